import asyncio
import threading

import pytest
from textual import events

from assistant.conversation.options import Launch
from assistant.session.options import choose
from storage.journal import SqliteJournal
from tests import sessions
from tests.tui.screen.driving import WIDE, on_file, running
from tests.tui.terminal import PETS, answers
from tui.screen import dispatcher
from tui.screen.conversation import Conversation


def slow_down(user, monkeypatch):
    """Make every answer take until the returned event is set, or until it is cancelled."""
    session, go = user.session, threading.Event()
    make = session._make

    def slowly(*arguments):
        while not go.wait(0.01):
            session.setting.reasoner.pulse("Counting the stars")
        return make(*arguments)

    monkeypatch.setattr(session, "_make", slowly)
    return go


async def test_a_letter_answers_only_when_it_is_the_whole_line(pets):
    async with running(pets) as user:
        await user.type("yns")
        assert user.answers == []
        await user.press("escape")
        await user.say("s", "u", "y")
        assert [said for said, _ in user.answers] == ["skip", "unknown", "yes"]


async def test_the_buttons_work_by_keyboard_and_typing_returns_to_the_line(pets):
    async with running(pets) as user:
        await user.press("tab", "right", "right", "enter")
        assert user.answers == [("skip", "live")]
        await user.press("tab")
        await user.say("note seen it")
        assert user.session.ledger.records[1].notes[0].data["text"] == "seen it"


async def test_a_double_click_answers_once(pets):
    async with running(pets) as user:
        await user.click("y Yes", times=2)
        assert user.answers == [("yes", "live")]


async def test_answers_typed_ahead_are_withheld_with_the_note_meant_for_them(pets):
    async with running(pets) as user:
        await user.type("yes\nyes\nnote a guess\n")
        assert user.answers == [("yes", "live")]
        assert not user.session.ledger.records[1].notes
        assert "Not sent" in user.text
        await user.press("enter")
        assert len(user.answers) == 2


async def test_a_line_begun_while_busy_does_not_answer_the_next_question(pets, monkeypatch):
    async with running(pets) as user:
        go = slow_down(user, monkeypatch)
        user.burst("yes\nye")
        await user.sees("Counting the stars")
        assert user.chat.line.value == "ye"
        go.set()
        await user.rest()
        await user.type("s\n")
        assert user.answers == [("yes", "live")]


async def test_an_answer_typed_ahead_counts_if_the_question_is_still_the_same(pets):
    async with running(pets) as user:
        await user.type("why\nyes\nundo\n")
        assert user.answers == [("yes", "undone")]


@pytest.mark.parametrize("key", ["escape", "ctrl+c"])
async def test_long_work_shows_progress_and_can_be_cancelled(pets, monkeypatch, key):
    async with running(pets) as user:
        slow_down(user, monkeypatch)
        user.burst("yes\nundo\n")
        await user.sees("Counting the stars")
        await user.press(key)
        assert "Cancelled" in user.text
        assert "undo" not in user.text
        assert user.answers == []


async def test_answers_that_no_longer_stand_are_struck_through_and_say_so(pets):
    async with running(pets, WIDE) as user:
        await user.say("yes", "skip")
        assert user.styled("strike") == ""
        await user.say("change 1 to no emu")
        assert user.styled("strike").endswith("?yes")
        assert "answer 1, replaced by answer 3" in user.text
        await user.press("ctrl+z")
        assert "no emu" in user.styled("strike")
        assert "?yes" not in user.styled("strike")


async def test_one_key_switches_everything_to_manchester_syntax(pets):
    async with running(pets, WIDE) as user:
        await user.say("yes")
        await user.press("f3")
        assert user.text.count("feathered SubClassOf flies") == 2
        assert "flies SubClassOf feathered" in user.text
        await user.say("formal")
        assert "SubClassOf" not in user.text


async def test_tab_completes_and_cycles_and_the_arrows_recall(pets):
    async with running(pets) as user:
        await user.type("no emu: not f")
        assert "tab  feathered  flies  furry" in user.text
        await user.press("tab", "tab", "enter", "enter")
        assert user.answers == [("no emu: not flies", "live")]
        await user.type("dra")
        await user.press("up")
        assert user.chat.line.value == "no emu: not flies"
        await user.press("down")
        assert user.chat.line.value == "dra"


@pytest.mark.parametrize("how", ["click", "key", "word"])
async def test_long_lists_are_folded_until_asked_for(tmp_path, how):
    rows = "".join(f"thing{n},x,?\n" for n in range(12))
    async with running(on_file(tmp_path / "t.csv", f",a,b\n{rows}other,,\n"), (90, 40)) as user:
        await user.say("yes")
        assert user.text.count("• thing") == 4
        await {"click": user.click, "key": user.press, "word": user.say}[how](
            {"click": "8 more", "key": "ctrl+o", "word": "more"}[how]
        )
        assert user.text.count("• thing") == 12


async def test_markup_and_escape_codes_show_as_text(tmp_path):
    table = ",[bold]a[/],[@click=app.quit]b\n[red]x,x,x\ny,,\n"
    async with running(on_file(tmp_path / "[i]t.csv", table), WIDE) as user:
        assert all(text in user.text for text in ("[i]t.csv", "[bold]a[/]", "[@click=app.quit]b", "[red]x"))
        await user.say("no")
        assert "[bold]a[/]" in user.text
        await user.press("escape")
        await user.say("yes")
        await asyncio.to_thread(user.session.send, "note [/b] `tick` \x1b[2J\u202e")
        user.app.post_message(events.Paste("\x1b[31m\nred"))
        await user.rest()
        assert user.chat.line.value == "\\x1b[31m red"
        await user.press("f2")
        assert "[/b] `tick` \\x1b[2J\\u202e" in user.text
        assert "\x1b" not in user.text


async def test_a_click_on_suggested_words_types_them(pets):
    async with running(pets) as user:
        await user.say("blorp")
        await user.click("help.")
        assert user.chat.line.value == "help"


async def test_it_survives_resizing_and_shows_the_panel_where_it_fits(pets):
    async with running(pets, WIDE) as user:
        await user.say("yes")
        for size, has_panel in (((80, 24), False), ((20, 6), False), ((160, 45), True)):
            await user.pilot.resize_terminal(*size)
            await user.rest()
            assert ("robin" in user.text) == has_panel
        assert "✓ answer 1" in user.text
        await user.press("f4")
        assert "robin" not in user.text


async def test_the_palette_runs_commands(pets):
    async with running(pets) as user:
        await user.press("ctrl+p")
        await user.type("answer skip")
        await user.sees("Answer: Skip")
        await user.press("enter")
        await user.until(lambda: user.answers == [("skip", "live")])


async def test_a_long_reply_shows_from_its_start_and_pages(pets):
    async with running(pets) as user:
        await user.say("help")
        assert "› help" in user.text
        assert "more below" in user.text
        await user.press(*["pagedown"] * 8)
        assert "Leave." in user.text
        assert "more below" not in user.text


async def test_only_the_visible_part_of_5000_turns_is_ever_drawn(tmp_path, reasoner, monkeypatch):
    long = sessions.begin(reasoner, "explore", [sessions.Source("pets.csv", PETS.encode())])
    for line in ("yes", "undo") * 2500:
        sessions.accepted(long, line)
    journal = SqliteJournal.create(tmp_path / "long.ontotalk")
    journal.restore(long.journal.sources, long.journal.events)
    journal.close()
    drawn, block = [], Conversation.block
    monkeypatch.setattr(Conversation, "block", lambda self, *place: drawn.append(place) or block(self, *place))

    async with running(Launch(files=(str(journal.path),))) as user:
        assert "Resuming" in user.text
        assert "answer 2500, undone" in user.text
        await user.press("pageup", "pageup")
        assert "answer 2500" not in user.text
        before = user.text
        await user.press("pageup", "pagedown")
        assert user.text == before
        await user.press("ctrl+home")
        assert "Let us complete" in user.text
        await user.say("yes")
        assert "✓ answer 2501" in user.text
        await user.press("f2")
        await user.type("1234")
        assert "History: 1 of" in user.text
    assert len(drawn) < 100


async def test_resuming_shows_the_earlier_turns_with_what_they_settled(tmp_path, one_jvm):
    (tmp_path / "c.txt").write_text("C SubClassOf A\nC SubClassOf B\n")
    launch = on_file(tmp_path / "o.ofn", "SubClassOf(:A :B) Declaration(Class(:C))")
    launch = Launch(
        choose("revise", strategy="approval"), launch.files, axiom_files=(("candidates", str(tmp_path / "c.txt")),)
    )
    async with running(launch) as user:
        await user.say("yes")
    async with running(Launch(), WIDE) as user:
        await user.press("f3")
        assert "? C SubClassOf A" in user.text
        assert "Approved: C SubClassOf B" in user.text


async def test_an_answer_entered_just_before_quitting_is_recorded(pets, monkeypatch):
    monkeypatch.setattr(dispatcher, "GRACE_SECONDS", 60)
    async with running(pets) as user:
        user.burst("yes\n")
        await user.press("ctrl+q")
    assert answers() == ["yes"]


async def test_a_fault_in_the_app_is_left_to_the_command_line_to_report(pets, monkeypatch):
    monkeypatch.delenv("ONTOTALK_DEBUG")
    async with running(pets) as user:
        monkeypatch.setattr(user.session, "panel", lambda: 1 / 0)
        user.burst("yes\n")
        await user.until(lambda: user.app.failure)
    assert isinstance(user.app.failure, ZeroDivisionError)
    assert answers() == ["yes"]


async def test_a_proposal_waits_in_the_line_and_the_chat_shows_how_a_sentence_was_read(pets):
    async with running(pets, WIDE) as user:
        await user.type("no, emus\n")
        assert (user.chat.line.value, user.answers) == ("no emu", [])
        await user.press("enter")
        assert user.answers == [("no emu: not flies", "live")]
        await user.say("not my field")
        assert "not my field  read as unknown" in user.text
