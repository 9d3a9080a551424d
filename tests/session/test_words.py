import contextlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from assistant.conversation import words as w
from assistant.errors import Refused


@pytest.mark.parametrize(
    ("line", "command"),
    [
        ("  YES. ", w.Respond("yes")),
        ("yep", w.Respond("yes")),
        ("Nope", w.Respond("no")),
        ("not sure", w.Respond("unknown")),
        ("no idea", w.Respond("unknown")),
        ("I don’t know", w.Respond("unknown")),
        ('no frog: "has limbs", not Plant', w.Respond("no", 'frog: "has limbs", not Plant')),
        ("Yes, only A, B", w.Respond("yes only", "A, B")),
        ("I was wrong about 3", w.Retract(3)),
        ("I was wrong about 3, it should be no", w.Change(3, w.Respond("no"))),
        ("change answer 12 to no Frog", w.Change(12, w.Respond("no", "Frog"))),
        ("what if I say no?", w.WhatIf(w.Respond("no"))),
        ("what if retract 2", w.WhatIf(w.Retract(2))),
        ("note 3 of them were “seen”", w.Note("3 of them were “seen”")),
        ("note 3: Smith", w.Note("Smith", 3)),
        ("WHY 3", w.Request("why", "3")),
        ("why?", w.Request("why")),
        ("?", w.Request("help")),
    ],
)
def test_everyday_forms(line, command):
    assert w.parse(line) == command


@pytest.mark.parametrize(
    ("line", "guess"), [("yse", "yes"), ("udno", "undo"), ("retrct 2", "retract 2"), ("undo 4", "retract 4")]
)
def test_a_slip_gets_the_nearest_guess(line, guess):
    with pytest.raises(w.NotUnderstood, match=f"Did you mean `{guess}`"):
        w.parse(line)


@pytest.mark.parametrize("line", ["yes but not really", "yes no", "nothing", "notes", "yesterday"])
def test_a_line_that_only_starts_like_an_answer_is_none(line):
    with pytest.raises(Refused):
        w.parse(line)


@given(st.lists(st.text(min_size=1), min_size=1, max_size=4))
def test_quoted_names_come_back_from_a_list(names):
    assert [w.unquote(piece) for piece in w.split_list(", ".join(map(w.quote, names)))] == names


@given(st.lists(st.sampled_from([*w.KEYWORDS, "3", "to", '"', ":"]) | st.text(max_size=5)))
def test_any_text_is_a_command_or_a_refusal(pieces):
    with contextlib.suppress(Refused):
        assert isinstance(w.parse(" ".join(pieces)), w.Command)
