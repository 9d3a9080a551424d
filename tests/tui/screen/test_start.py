from dataclasses import replace

from assistant.errors import InputError
from assistant.session.options import choose
from tests.tui.screen.driving import on_file, running
from tui.screen import themes

OUTSIDE_DL = "TransitiveObjectProperty(:r) SubClassOf(:A ObjectMaxCardinality(1 :r)) SubClassOf(:B :A)"


async def open_file(user, name):
    await user.click("Open a file")
    await user.type(name)
    await user.press("enter")


async def test_a_file_is_found_in_its_folder_explored_and_later_resumed(pets, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path.parent)
    async with running(None) as user:
        await open_file(user, tmp_path.name)
        await user.click("pets.csv")
        await user.click("Complete it")
        await user.sees("Question 1")
        await user.say("yes")
    async with running(None) as user:
        await user.click("Complete pets.csv")
        await user.sees("Question 2")


async def test_a_review_asks_for_its_proposals(tmp_path, monkeypatch, one_jvm):
    monkeypatch.chdir(tmp_path)
    on_file(tmp_path / "o.ofn", "SubClassOf(:A :B) Declaration(Class(:C))")
    (tmp_path / "new.txt").write_text("C SubClassOf A\n")
    async with running(None) as user:
        await open_file(user, "o.ofn")
        await user.press("down", "enter")
        await user.type("ne")
        await user.press("tab", "enter")
        await user.sees("Reviewing o.ofn")


async def test_a_bad_file_is_explained_in_place_with_a_way_back(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "bad.cxt").write_text("nonsense")
    async with running(None) as user:
        await open_file(user, "bad.cxt")
        await user.press("enter")
        await user.sees("esc Back")
        assert "bad.cxt" in user.text
        await user.press("escape")
        await user.sees("Try a demo")
        assert user.app.failure is None


async def test_axioms_outside_dl_can_be_skipped_and_the_class_tree_follows(tmp_path, monkeypatch, one_jvm):
    monkeypatch.chdir(tmp_path)
    on_file(tmp_path / "full.ofn", OUTSIDE_DL)
    async with running(None) as user:
        await open_file(user, "full.ofn")
        await user.press("enter")
        await user.sees("Go on without those axioms")
        await user.press("enter")
        await user.sees("Choose the classes")
        assert user.session.setting.options.skip_non_dl


async def test_a_bad_launch_from_the_command_line_ends_the_app_with_its_error(pets):
    async with running(replace(pets, options=choose("explore", attributes=("gills",))), wait=False) as user:
        await user.until(lambda: user.app.failure)
    assert isinstance(user.app.failure, InputError)


async def test_the_chosen_theme_is_remembered(pets):
    async with running(pets) as user:
        assert user.app.current_theme.dark
        user.app.theme = themes.LIGHT.name
        await user.rest()
    async with running(None) as user:
        assert not user.app.current_theme.dark


async def test_without_colour_the_highlighted_line_is_underlined(pets, monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")
    async with running(None) as user:
        assert "Complete an ontology" in user.styled("underline")
    async with running(pets) as user:
        await user.say("no")
        assert "swims" not in user.styled("underline")
        await user.press("down")
        assert "swims" in user.styled("underline")
        await user.press("escape", "f5")
        assert "with swims" in user.styled("underline")
        await user.press("escape", "ctrl+p")
        await user.type("undo")
        await user.until(lambda: "Take back the last step" in user.styled("underline"))
