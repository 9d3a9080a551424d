"""A new word, and a whole new dialogue, need nothing but their own declarations and one entry in a table."""

import sys
from dataclasses import dataclass, replace
from functools import cached_property
from types import SimpleNamespace

import pytest

import transcripts
from assistant.conversation import common_words
from assistant.conversation.answers import AxiomQuestion, Response
from assistant.conversation.dialogue import Dialogue, MenuItem, Option
from assistant.conversation.engine import Engine
from assistant.conversation.narrator import Narrator
from assistant.conversation.position import Outcome, Position
from assistant.conversation.replies import Panel, Paragraph, Prompt
from assistant.conversation.words import AnswerWord
from assistant.dialogues.table import DIALOGUES
from assistant.session import starting
from assistant.session.completion import complete
from tests.sessions import accepted, begin, source
from transcripts.rules import Rules
from transcripts.verification import verify
from tui.arguments import parser


@dataclass(frozen=True)
class Doubtful(Response):
    key, verdict = "doubtful", "doubted"


DOUBTFUL = AnswerWord(
    name="doubtful",
    group="Answer",
    help={"doubtful": "Somebody should look at it."},
    alone="doubtful|fishy",
    stores=[Doubtful],
    respond=common_words.plainly(Doubtful()),
)


@dataclass(frozen=True, eq=False)
class Proofreading(Position):
    """Goes through the ontology's axioms."""

    @property
    def unread(self):
        return sorted(self.setting.theory - {answer.question.axiom for answer in self.state.answers})

    @property
    def decisions(self):
        return {}

    def moved(self, state, recheck=()):
        return replace(self, state=state)

    def contradiction(self, others, new):
        return None

    def outcome(self):
        return Outcome(open=tuple(self.unread))


class Proofreader(Narrator):
    @cached_property
    def prompt(self):
        asked = self.position.unread[:1]
        return Prompt(AxiomQuestion(*asked), f"{self.position.renderer.sentence(*asked)}?") if asked else None

    def opening(self):
        return [Paragraph(f"Reading in a {self.position.setting.options['mood']} mood.")]

    closing = why_asked = opening

    def status(self):
        return [], {"unread": len(self.position.unread)}

    def panel(self):
        return Panel("Reading")


class Anything(Rules):
    def objection(self, answer, answers):
        return "" if answer.question.axiom in self.setting.theory else "is about no axiom of the ontology"

    def conflict(self, answers, sound):
        return ""

    def derive(self, claims, answers):
        return {}


@pytest.fixture
def session(monkeypatch, reasoner):
    engine = Engine(
        position=lambda setting, state, recheck: Proofreading(setting, state),
        narrator=Proofreader,
        words=[*common_words.ANSWERS, DOUBTFUL],
    )
    labels = {"noun": "proofreading", "verb": "Proofread", "gerund": "Proofreading", "participle": "proofread"}
    entry = Dialogue(
        kind="proofread",
        package="toy",
        summary="read every axiom",
        menu=(MenuItem("Proofread it", ""),),
        options=(Option("mood", ("--mood",), "how to read", "calm"),),
        **labels,
    )
    monkeypatch.setitem(sys.modules, "toy.engine", SimpleNamespace(ENGINE=engine))
    monkeypatch.setitem(sys.modules, "transcripts.rules.toy", SimpleNamespace(RULES=Anything))
    monkeypatch.setitem(DIALOGUES, entry.kind, entry)
    return begin(reasoner, "proofread", [source("SubClassOf(:A :B) SubClassOf(:B :C)")], mood="strict")


def test_a_new_dialogue_has_its_command_corrections_and_audit(session, reasoner, tmp_path):
    assert parser().parse_args(["proofread", "a.owl", "--mood", "strict"]).mood == "strict"
    for line in ("yes", "no", "change 1 to no", "undo", "retract 2", "note 1: checked"):
        accepted(session, line)
    resumed = starting.resume(session.journal, reasoner)
    assert accepted(resumed, "status").state == {"unread": 1}
    assert "strict mood" in accepted(resumed, "why").say
    for name in ("log.md", "log.jsonl"):
        transcripts.write(resumed, tmp_path / name)
    assert "proofreading of" in (tmp_path / "log.md").read_text()
    assert verify(tmp_path / "log.jsonl", reasoner=reasoner).problem == ""


def test_a_new_word_is_read_listed_completed_stored_and_audited(session, reasoner, tmp_path):
    assert "`doubtful`" in session.send("doubtfull").say
    assert "Somebody should look" in accepted(session, "help").say
    assert complete(session.context, "change 1 to dou") == ["change 1 to doubtful"]
    accepted(session, "Fishy.")
    assert session.journal.events[-1].data["response"] == {"kind": "doubtful"}
    assert starting.resume(session.journal, reasoner).ledger.state.answers[0].response == Doubtful()
    transcripts.write(session, tmp_path / "log.csv")
    assert "doubted" in (tmp_path / "log.csv").read_text()
