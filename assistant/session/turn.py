"""A move worked out in full, before anything is written: where it leads, and what there is to say."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass

from assistant import __version__
from assistant.conversation.answers import State
from assistant.conversation.encoding import Json, encode_paragraphs
from assistant.conversation.position import Position
from assistant.conversation.replies import Decision, Line, Paragraph
from assistant.errors import Undetermined
from assistant.owl import english
from assistant.owl.model import LogicalAxiom
from assistant.reasoning.backends.hermit import client
from assistant.session.moves import Plan


@dataclass(frozen=True)
class Turn:
    plan: Plan
    position: Position
    decided: tuple[Decision, ...]
    reopened: tuple[LogicalAxiom, ...]
    remarks: tuple[Paragraph, ...]

    def consequences(self, *, would: bool = False) -> list[Paragraph]:
        paragraphs = []
        if self.decided:
            text = f"That {'would settle' if would else 'settles'} {len(self.decided)} more:"
            paragraphs.append(Paragraph(text, decision_lines(self.position, self.decided), fold=True))
        if self.reopened:
            text = f"That {'would reopen' if would else 'reopens'} {english.count(len(self.reopened), 'question')}:"
            paragraphs.append(Paragraph(text, tuple(map(self.position.line, self.reopened)), fold=True))
        return [*paragraphs, *self.remarks]


def decision_lines(position: Position, decisions: Iterable[Decision]) -> tuple[Line, ...]:
    lines = ((decision, position.line(decision.axiom)) for decision in decisions)
    return tuple(
        Line(f"{d.verdict.title()}: {line.text} {d.because}", f"{d.verdict.title()}: {line.formal}. {d.because}")
        for d, line in lines
    )


def work_out(plan: Plan, before: Position, remembered: Callable[[State], Position | None]) -> Turn:
    withdrawn = [answer for answer in plan.withdrawn if answer.definite]
    if after := remembered(plan.state):
        later = before.decisions.keys() - after.decisions.keys()
        after = after.rechecked(later) if later else after
    else:
        after = before.moved(plan.state, [answer.question.axiom for answer in withdrawn])
    if plan.answer:
        after.vet(plan.answer)
    _ = after.prompt
    old, new = before.decisions, after.decisions
    decided = [
        d for axiom, d in new.items() if (was := old.get(axiom)) is not d and (not was or was.verdict != d.verdict)
    ]
    reopened: list[LogicalAxiom] = []
    # Answering an old question anew withdraws nothing, yet can undo what held of all minimal repairs.
    if plan.kind in ("change", "undo", "redo") or plan.state.since(before.state) is None:
        answered = {answer.question.axiom for answer in plan.state.answers if answer.definite}
        reopened = [after.remainder(answer.question) for answer in withdrawn if after.is_open(answer.question)]
        reopened += [axiom for axiom in old if axiom not in new and axiom not in answered]
    try:
        remarks = after.remarks(before)
    except Undetermined as error:
        remarks = [Paragraph(f"I could not work out all that this changes. {error}", tone="warning")]
    return Turn(plan, after, tuple(decided), tuple(dict.fromkeys(reopened)), tuple(remarks))


def report(
    position: Position, paragraphs: Iterable[Paragraph], decided: Collection[Decision], reopened: Iterable[LogicalAxiom]
) -> Json:
    """What the assistant said, for the audit log. No later reasoning rests on it."""
    return {
        "say": encode_paragraphs(paragraphs),
        "decided": [
            {"axiom": str(d.axiom), "text": position.line(d.axiom).text, "verdict": d.verdict, "because": d.because}
            for d in decided
        ],
        "reopened": [{"axiom": str(axiom), "text": position.line(axiom).text} for axiom in reopened],
        "done": position.prompt is None,
        "next": position.prompt and {"text": position.prompt.text, "undetermined": position.prompt.caveat},
    }


def versions() -> Json:
    """Every event has these, as a session can outlast a release."""
    return {"program": f"ontotalk {__version__}", "reasoner": client.Hermit.name}
