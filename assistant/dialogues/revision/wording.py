"""A revision's questions and reasons in words."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from assistant.conversation.answers import Answer
from assistant.conversation.replies import Line, Paragraph
from assistant.dialogues.revision.closure import CONFLICT
from assistant.dialogues.revision.judge import Objection
from assistant.dialogues.revision.workload import Workload
from assistant.owl import english
from assistant.owl import model as m
from assistant.owl.names import Names

MOST_DESCRIBED = 6
LONGEST_DEFINITION = 400


def consequence(objection: Objection, denier: Answer | None, workload: Workload) -> str:
    """What would go wrong, to follow "It would"."""
    goal, names = objection.goal, workload.names
    if goal is None:
        return f"take the ontology out of OWL 2 DL, as {objection.reason}"
    if denier or goal in workload.unwanted:
        source = f"answer {denier.number} declined" if denier else "is unwanted"
        return f"imply “{english.statement(goal, names).removesuffix('.')}”, which {source}"
    if isinstance(goal, m.SubClassOf) and isinstance(goal.sub, m.Class) and goal != m.INCONSISTENCY:
        return f"leave {names.label(goal.sub)} with no possible members"
    return "make the ontology inconsistent"


def because(
    objection: Objection | None, denier: Answer | None, cause: Answer | None, answered: bool, workload: Workload
) -> str:
    """`cause` is the approval that has just settled it, if one has."""
    if objection is None:
        if cause:
            return f"It follows, given answer {cause.number}."
        return "It follows from the ontology and what you approved." if answered else "The ontology already entails it."
    if objection is CONFLICT:
        return f"It conflicts with answer {cause.number}." if cause else "It conflicts with what you approved."
    return f"{f'Given answer {cause.number}, it' if cause else 'It'} would {consequence(objection, denier, workload)}."


def describe(axiom: m.LogicalAxiom, names: Names, confidence: float | None) -> list[Paragraph]:
    """What the things in a question are, so that it can be answered without another tool."""
    lines = []
    entities = dict.fromkeys(term for term in axiom.walk() if isinstance(term, m.Entity))
    for entity in list(entities)[:MOST_DESCRIBED]:
        facts = []
        if parents := [names.label(parent) for parent in names.parents(entity) if parent != m.THING][:4]:
            facts.append(f"{'a kind of' if isinstance(entity, m.Class) else 'under'} {english.join(parents)}.")
        if definition := " ".join(names.definition(entity).split()):
            facts.append(
                definition if len(definition) <= LONGEST_DEFINITION else definition[:LONGEST_DEFINITION] + "..."
            )
        if synonyms := names.synonyms(entity)[:4]:
            facts.append(f"Also called {english.join(synonyms, 'or')}.")
        if facts:
            lines.append(Line(f"{names.label(entity)}: {' '.join(facts)}"))
    stated = f"Proposed with confidence {confidence:.2g}." if confidence is not None else ""
    return [Paragraph(stated, tuple(lines))] if lines or stated else []


def stakes(
    on_yes: Sequence[Line], yes_count: int, on_no: Sequence[Line], no_count: int, exact: bool
) -> list[Paragraph]:
    if not yes_count and not no_count:
        return [Paragraph("Neither answer settles another candidate" + ("." if exact else ", as far as I know yet."))]
    return [_stake("Yes", on_yes, yes_count, exact), _stake("No", on_no, no_count, exact)]


def _stake(word: str, lines: Iterable[Line], count: int, exact: bool) -> Paragraph:
    shown = tuple(lines)
    if not count:
        return Paragraph(f"{word} settles nothing else" + ("." if exact else " that I know of."))
    return Paragraph(
        f"{word} settles {'' if exact else 'at least '}{count} more{', such as' * (count > len(shown))}:", shown
    )
