import contextlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from assistant.conversation import quoting
from assistant.conversation import words as w
from assistant.dialogues import table
from assistant.errors import Refused
from assistant.session.words import WORDS

VOCABULARY = w.Vocabulary([*table.engine("explore").words, *WORDS])


@pytest.mark.parametrize(
    ("line", "command"),
    [
        ("  YES. ", ("yes", "", None)),
        ("yep", ("yes", "", None)),
        ("Nope", ("no", "", None)),
        ("not sure", ("unknown", "", None)),
        ("no idea", ("unknown", "", None)),
        ("I don’t know", ("unknown", "", None)),
        ('no frog: "has limbs", not Plant', ("no", 'frog: "has limbs", not Plant', None)),
        ("Yes, only A, B", ("yes only", "A, B", None)),
        ("I was wrong about 3", ("retract", "", 3)),
        ("I was wrong about 3, it should be no", ("change", "no", 3)),
        ("change answer 12 to no Frog", ("change", "no Frog", 12)),
        ("what if retract 2", ("what if", "retract 2", None)),
        ("note 3 of them were “seen”", ("note", "3 of them were “seen”", None)),
        ("note 3: Smith", ("note", "Smith", 3)),
        ("WHY 3", ("why", "3", None)),
        ("why?", ("why", "", None)),
        ("?", ("help", "", None)),
    ],
)
def test_everyday_forms(line, command):
    read = VOCABULARY.parse(line)
    assert (read.word.name, read.text, read.number) == command


@pytest.mark.parametrize(("line", "guess"), [("yse", "yes"), ("udno", "undo"), ("retrct 2", "retract 2")])
def test_a_slip_gets_the_nearest_guess(line, guess):
    with pytest.raises(w.NotUnderstood, match=f"Did you mean `{guess}`"):
        VOCABULARY.parse(line)


@pytest.mark.parametrize("line", ["yes but not really", "yes no", "nothing", "notes", "yesterday"])
def test_a_line_that_only_starts_like_an_answer_is_none(line):
    with pytest.raises(Refused):
        VOCABULARY.parse(line)


@given(st.lists(st.text(min_size=1), min_size=1, max_size=4))
def test_quoted_names_come_back_from_a_list(names):
    assert [quoting.unquote(piece) for piece in quoting.split_list(", ".join(map(quoting.quote, names)))] == names


@given(st.lists(st.sampled_from([*VOCABULARY.keywords, "3", "to", '"', ":"]) | st.text(max_size=5)))
def test_any_text_is_a_command_or_a_refusal(pieces):
    with contextlib.suppress(Refused):
        assert isinstance(VOCABULARY.parse(" ".join(pieces)), w.Command)
