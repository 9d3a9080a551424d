"""Answers in words, the same in a dialogue and on the command line."""

from __future__ import annotations

from collections.abc import Sequence

from assistant.conversation.answers import Attribute
from assistant.conversation.replies import Paragraph, listing
from assistant.lattice.concepts import Lattice, TooLarge
from assistant.lattice.context import shown
from assistant.lattice.knowledge import Knowledge
from assistant.lattice.queries import Members
from assistant.owl import english
from assistant.owl import model as m

METHODS = {
    "lattice": "the lattice",
    "reasoner": "the reasoner",
    "oxigraph": "Oxigraph over the materialised ontology",
}
OBJECTS_IN_A_LINE = 12


def answered_by(method: str) -> str:
    return f"Answered by {METHODS[method]}."


def members(knowledge: Knowledge, found: Members) -> list[Paragraph]:
    size = len(found.individuals)
    head = f"{english.count(size, 'individual')}:" if size else "No individual is known to be that."
    if not knowledge.individuals:
        head = "The ontology has no individuals."
    labels = sorted(map(knowledge.names.label, found.individuals), key=str.casefold)
    return [listing(head, labels, fold=True), Paragraph(" ".join((answered_by(found.method), *found.notes)))]


def attributes(
    knowledge: Knowledge, individuals: Sequence[m.NamedIndividual], shared: Sequence[Attribute]
) -> list[Paragraph]:
    who = english.join([knowledge.names.label(individual) for individual in individuals])
    verb = "is known to have" if len(individuals) == 1 else "are known to share"
    head = f"{who} {verb} {english.count(len(shared), 'attribute')}:" if shared else f"{who} {verb} no attribute."
    return [listing(head, shown(map(knowledge.name, shared)), fold=True), Paragraph(answered_by("lattice"))]


def summary(lattice: Lattice) -> str:
    context = lattice.context
    least = f" with at least {english.count(lattice.min_objects, 'object')}" if lattice.min_objects else ""
    return (
        f"{english.count(len(lattice.extents), 'concept')}{least}, from "
        f"{english.count(len(context.objects), 'object')} and {english.count(len(context.attributes), 'attribute')}"
    )


def concepts(lattice: Lattice) -> Paragraph:
    lines = []
    for concept, extent in enumerate(lattice.extents):
        intent, objects = shown(lattice.intent(concept)), shown(lattice.extent(concept))
        what = ", ".join(intent) or "(no shared attribute)"
        if not extent and len(intent) > 2:
            what = "(all attributes)"
        lines.append(f"{what}: {', '.join(abridged(objects, OBJECTS_IN_A_LINE)) or '(nothing known)'}")
    return listing(f"{summary(lattice)}{':' if lines else '.'}", lines, fold=True)


def abridged(names: Sequence[str], most: int) -> list[str]:
    return list(names) if len(names) <= most else [*names[: most - 1], f"and {len(names) - most + 1:,} more"]


def too_large(error: TooLarge, verb: str, attributes_flag: str, minimum_flag: str) -> str:
    minimum = f", or keep the larger concepts with `{minimum_flag} {error.min_objects}`" if error.min_objects else ""
    return (
        f"The lattice has more than {english.count(error.limit, 'concept')}, too many to {verb}. "
        f"Choose fewer attributes with `{attributes_flag}`{minimum}."
    )
