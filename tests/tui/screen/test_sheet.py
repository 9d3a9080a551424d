import pytest

from assistant.conversation.options import Launch
from assistant.session.options import choose
from tests.dialogues.revision.mappings import ontology, same, sssom
from tests.sessions import accepted
from tests.tui.screen.driving import demo, running

NAMES = ["[bold]heart", *(f"bone {n}" for n in range(2, 31))]


@pytest.fixture
def bones(tmp_path):
    definition = 'AnnotationAssertion(obo:IAO_0000115 b:1 "It pumps.")'
    rows = (f"{n} exact {n} {1 - n / 100}" for n in range(1, 31))
    sources = [ontology("a", NAMES), ontology("b", NAMES, definition), sssom(*rows)]
    for source in sources:
        (tmp_path / source.name).write_bytes(source.data)
    *files, mappings = (str(tmp_path / source.name) for source in sources)
    return Launch(choose("revise"), tuple(files), (("candidates", mappings),), expert="Ada")


def state(user):
    return accepted(user.session, "status").state


async def test_one_key_flips_a_row_and_one_confirms_just_the_page(bones):
    async with running(bones) as user:
        await user.press("f7", "o", "o")
        assert "It pumps." in user.text
        shown = user.text.count("[x] ")
        assert "[x] [bold]heart" in user.text and 5 < shown < 30
        await user.press("down", "space")
        assert "[ ] bone 2" in user.text and "1 flip to confirm" in user.text and not user.answers
        await user.press("enter")
        await user.sees(f"of {30 - shown}")
        after = state(user)
        assert (len(after["approved"]), after["declined"], after["unseen"]) == (shown - 1, [same(2, 2)], [])
        await user.press("ctrl+z")
        await user.sees("of 30")
        await user.press("escape")
        assert user.answers == [("confirm", "undone")] and "Approve" in user.text


async def test_a_search_and_a_filter_find_rows_to_correct_and_to_mark_as_seen(bones):
    async with running(bones) as user:
        await user.say("accept all", "sheet")
        await user.sees("f All")
        await user.press("slash")
        await user.type("bone 3\n")
        assert "1 to 4 of 4" in user.text
        await user.press("space", "escape")
        assert "not recorded yet" in user.text
        await user.press("enter")
        await user.until(lambda: len(user.answers) == 3)
        await user.rest()
        after = state(user)
        assert after["declined"] == [same(3, 3)] and len(after["unseen"]) == 26
        await user.press("f", "f", "f")
        assert "f Declined" in user.text and "1 to 1 of 1" in user.text


async def test_only_a_review_has_a_sheet():
    async with running(demo("explore")) as user:
        await user.press("f7")
        assert "Sheet" not in user.text
