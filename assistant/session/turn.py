"""A move worked out in full, before anything is written: where it leads, and what there is to say."""

from __future__ import annotations

from collections import OrderedDict
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import Any

from assistant.conversation.answers import Answer, Json, State
from assistant.conversation.context import Context
from assistant.conversation.encoding import encode_paragraphs
from assistant.conversation.engine import Engine
from assistant.conversation.events import FORMAT_VERSION
from assistant.conversation.narrator import Narrator
from assistant.conversation.position import Position
from assistant.conversation.replies import Decision, Paragraph
from assistant.conversation.words import Command, Vocabulary
from assistant.dialogues import table
from assistant.errors import Undetermined
from assistant.owl import english
from assistant.owl.model import LogicalAxiom
from assistant.reasoning.reasoner import Reasoner
from assistant.session import moves
from assistant.session.moves import Plan
from assistant.version import __version__

REMEMBERED = 24
"""So many positions, and so many turns from the present one."""


@dataclass(frozen=True)
class Turn:
    plan: Plan
    narrator: Narrator[Any]
    """Of the position that it leads to."""
    decided: tuple[Decision, ...]
    reopened: tuple[LogicalAxiom, ...]
    remarks: tuple[Paragraph, ...]
    deciders: frozenset[str]
    """The back ends and methods that worked it out."""

    def consequences(self, *, would: bool = False) -> list[Paragraph]:
        paragraphs, renderer = [], self.narrator.position.renderer
        if self.decided:
            text = f"That {'would settle' if would else 'settles'} {len(self.decided)} more:"
            paragraphs.append(Paragraph(text, renderer.decisions(self.decided), fold=True))
        if self.reopened:
            text = f"That {'would reopen' if would else 'reopens'} {english.count(len(self.reopened), 'question')}:"
            paragraphs.append(Paragraph(text, tuple(map(renderer.line, self.reopened)), fold=True))
        return [*paragraphs, *self.remarks]


class Planner:
    """Works out moves without making them."""

    def __init__(self, vocabulary: Vocabulary, engine: Engine[Any]) -> None:
        self.vocabulary = vocabulary
        self._engine = engine
        self._visited: OrderedDict[State, tuple[Narrator[Any], frozenset[str]]] = OrderedDict()
        self._turns: dict[object, Turn] = {}

    def arrive(self, narrator: Narrator[Any], deciders: frozenset[str]) -> None:
        """The session is now here."""
        self._turns.clear()
        self._visited[narrator.position.state] = narrator, deciders
        self._visited.move_to_end(narrator.position.state)
        if len(self._visited) > REMEMBERED:
            self._visited.popitem(last=False)

    def turn(self, context: Context[Any], command: Command) -> Turn:
        key = (command, tuple(context.listed) if command.text else ())
        if key not in self._turns:
            context.position.setting.reasoner.deciders.clear()
            turn = self._work_out(moves.plan(context, command, self.vocabulary), context.position)
            if len(self._turns) > REMEMBERED:
                self._turns.clear()
            self._turns[key] = turn
        return self._turns[key]

    def _work_out(self, plan: Plan, before: Position) -> Turn:
        withdrawn = [answer for answer in plan.withdrawn if answer.definite]
        known, earlier = self._visited.get(plan.state, (None, frozenset[str]()))
        if known:
            later = before.decisions.keys() - known.position.decisions.keys()
            after = known.position.rechecked(later) if later else known.position
        else:
            after = before.moved(plan.state, _asked(withdrawn))
        if plan.answer:
            after.vet(plan.answer)
        narrator = known if known and known.position is after else self._engine.narrator(after)
        _ = narrator.prompt
        old, new = before.decisions, after.decisions
        decided = [
            d for axiom, d in new.items() if (was := old.get(axiom)) is not d and (not was or was.verdict != d.verdict)
        ]
        reopened: list[LogicalAxiom] = []
        # An answer that withdraws nothing can still undo what held of all minimal repairs.
        mends = table.DIALOGUES[after.setting.options.kind].mends
        if mends or plan.kind in ("change", "undo", "redo") or plan.state.since(before.state) is None:
            answered = set(_asked(answer for answer in plan.state.answers if answer.definite))
            reopened = [axiom for answer in withdrawn for axiom in after.left_open(answer.question)]
            reopened += [axiom for axiom in old if axiom not in new and axiom not in answered]
        try:
            remarks = narrator.remarks(before)
        except Undetermined as error:
            remarks = [Paragraph(f"I could not work out all that this changes. {error}", tone="warning")]
        deciders = frozenset(after.setting.reasoner.deciders).union([*earlier, self._engine.method] if decided else ())
        return Turn(plan, narrator, tuple(decided), tuple(dict.fromkeys(reopened)), tuple(remarks), deciders)


def _asked(answers: Iterable[Answer]) -> list[LogicalAxiom]:
    return [axiom for answer in answers for axiom in answer.question.axioms]


def report(
    narrator: Narrator[Any],
    paragraphs: Iterable[Paragraph],
    decided: Collection[Decision],
    reopened: Iterable[LogicalAxiom],
) -> Json:
    """What the assistant said, for the audit log. No later reasoning rests on it."""
    names, prompt = narrator.position.names, narrator.prompt

    def about(axiom: LogicalAxiom) -> Json:
        return {"axiom": str(axiom), "text": english.statement(axiom, names)}

    return {
        "say": encode_paragraphs(paragraphs),
        "decided": [about(d.axiom) | {"verdict": d.verdict, "because": d.because} for d in decided],
        "reopened": list(map(about, reopened)),
        "done": prompt is None,
        "next": prompt and {"text": prompt.text, "undetermined": prompt.caveat},
    }


def versions(reasoner: Reasoner, deciders: Collection[str]) -> Json:
    """Every event has these, as a session can outlast a release."""
    named = "; ".join(sorted(filter(None, deciders))) or "none"
    incomplete = " (--reasoner el, which can miss things)" * (reasoner.mode == "el")
    return {"format": FORMAT_VERSION, "program": f"ontotalk {__version__}", "reasoner": named + incomplete}
