"""Grounds as the expert reads them: the few answers involved, and a justification in reading order."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from assistant.conversation.answers import Answer
from assistant.conversation.position import Grounds, Position
from assistant.conversation.rendering import Renderer
from assistant.conversation.replies import Paragraph
from assistant.errors import Refused
from assistant.owl import english
from assistant.reasoning.justification import justification, justifications, minimal, reading_order
from assistant.reasoning.reasoner import Reasoner
from assistant.reasoning.theory import Theory


class Contradicts(Refused):
    """A refusal with its reasons."""

    def __init__(self, paragraphs: list[Paragraph], grounds: Grounds, position: Position) -> None:
        super().__init__(paragraphs[0].text)
        self.paragraphs = paragraphs
        self.grounds = grounds
        self.position = position

    def other_reasons(self) -> Iterator[Paragraph]:
        reasons = explanations(self.position, self.grounds)
        next(reasons, None)
        yield from reasons


def culprits(reasoner: Reasoner, grounds: Grounds) -> list[Answer]:
    """A minimal set of answers that the grounds rest on, oldest first."""
    involved = [grounds.denied_by] if grounds.denied_by else []
    goal = grounds.goal
    if goal is None:
        return [*grounds.answers, *involved]
    module = reasoner.module(_with(grounds.base | grounds.supposed, grounds.answers), [goal])
    given = (grounds.base | grounds.supposed) & module
    suspects = [answer for answer in grounds.answers if not module.isdisjoint(answer.axioms)]
    involved += minimal(suspects, lambda answers: reasoner.entails(_with(given, list(answers)), goal))
    return sorted(involved, key=lambda answer: answer.number)


def explanations(position: Position, grounds: Grounds) -> Iterator[Paragraph]:
    """One paragraph for each minimal justification. The first leans on as few answers as it can."""
    reasoner, goal = position.setting.reasoner, grounds.goal
    if goal is None:
        yield Paragraph(f"{grounds.headline}.")
        return
    needed = [answer for answer in culprits(reasoner, grounds) if answer is not grounds.denied_by]
    first = justification(reasoner, _with(grounds.base, needed) | grounds.supposed, goal)
    if first is not None:
        yield _paragraph(position, grounds, f"{grounds.headline}, because:", first, needed)
    for reason in justifications(reasoner, _with(grounds.base, grounds.answers) | grounds.supposed, goal):
        if reason != first:
            yield _paragraph(position, grounds, "Another reason:", reason, grounds.answers)


def numbered(answers: Sequence[Answer]) -> str:
    numbers = list(dict.fromkeys(str(answer.number) for answer in answers))
    return f"answer{'s' * (len(numbers) > 1)} {english.join(numbers)}"


def _with(theory: Theory, answers: Sequence[Answer]) -> Theory:
    return theory.union(*(answer.axioms for answer in answers))


def _paragraph(position: Position, grounds: Grounds, text: str, reason: Theory, answers: Sequence[Answer]) -> Paragraph:
    assert grounds.goal
    if not reason:
        return Paragraph(f"{grounds.headline}. That is true by logic alone.")
    origin = {axiom: f"from answer {answer.number}" for answer in reversed(answers) for axiom in answer.axioms}
    origin |= dict.fromkeys(reason & grounds.supposed, "supposed")
    ontology = position.setting.ontology
    for axiom in reason & grounds.base:
        files = ontology.files_stating(axiom) if ontology.is_split else []
        origin[axiom] = f"from the ontology{', in ' * bool(files)}{english.join(files) if files else ''}"
    renderer = Renderer(grounds.names or position.names)
    return Paragraph(text, tuple(renderer.line(axiom, origin[axiom]) for axiom in reading_order(reason, grounds.goal)))
