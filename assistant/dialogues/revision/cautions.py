"""What a curator wants to know before saying yes: obsolete terms, merged classes, and confident candidates lost."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import islice

from assistant.bitsets import bitset, members
from assistant.conversation.replies import Paragraph
from assistant.dialogues.revision import closure, wording
from assistant.dialogues.revision.known_order import KnownOrder
from assistant.dialogues.revision.position import Revision
from assistant.owl import english
from assistant.owl import model as m
from assistant.owl.candidates import namespace
from assistant.owl.names import Names

CONFIDENT = 0.8
SHOWN = 3
Terms = tuple[m.Entity, m.Entity]


def before_yes(position: Revision, axiom: m.LogicalAxiom) -> list[Paragraph]:
    """For an open candidate."""
    workload, hierarchy = position.workload, position.next.standing.hierarchy
    after = workload.approving(hierarchy, [axiom]) if axiom in workload.pairs else hierarchy
    texts = [*obsolete(position, axiom), *merges(position, hierarchy, after, [axiom], "Yes would make")]
    warnings = [Paragraph(text, tone="warning") for text in texts]
    return [*_losses(position, axiom), *warnings, *map(Paragraph, _orderings(position, axiom, after))]


def obsolete(position: Revision, axiom: m.LogicalAxiom) -> list[str]:
    names, pair = position.names, position.workload.pairs.get(axiom)
    found = []
    for entity in filter(names.obsolete, (pair.subject, pair.object) if pair else sorted(axiom.signature)):
        instead, others = (
            english.join([_identified(term, names) for term in terms], word)
            for terms, word in ((names.replacements(entity), "and"), (names.alternatives(entity), "or"))
        )
        advice = f", and replaced by {instead}" if instead else f". Consider {others}" if others else ""
        found.append(f"{_identified(entity, names)} is obsolete (deprecated){advice}.")
    return found


def _identified(entity: m.Entity, names: Names) -> str:
    mark = names.identifier(entity) or names.short(entity)
    return f"“{names.plain(entity)}” ({mark})" if names.labelled(entity) else mark


def merges(
    position: Revision, before: KnownOrder, after: KnownOrder, axioms: Iterable[m.LogicalAxiom], lead: str
) -> list[str]:
    """The terms of one ontology that these mappings make equivalent."""
    found: dict[frozenset[m.Entity], Terms] = {}
    for end, ontology in _ends(position, axioms) if after is not before else ():
        same = after.above(end) & after.below(end) & ontology
        terms = [node for place in members(same) if isinstance(node := after.nodes[place], m.Entity)]
        for other in terms[1:]:
            if not (before.above(other) & before.below(other)) >> before.number[terms[0]] & 1:
                found[frozenset((terms[0], other))] = terms[0], other
    names = position.names
    return [
        f"{lead} {_identified(first, names)} and {_identified(second, names)}, both of "
        f"{_ontology(position, first)}, equivalent: that merges them."
        for first, second in found.values()
    ]


def _orderings(position: Revision, axiom: m.LogicalAxiom, after: KnownOrder) -> list[str]:
    """The terms of one ontology that the mapping would put one below the other."""
    before, pair = position.next.standing.hierarchy, position.workload.pairs.get(axiom)
    found: list[tuple[int, int, m.Term, int]] = []
    for _, ontology in _ends(position, [axiom]) if pair and after is not before else ():
        assert pair
        for place in members((after.below(pair.subject) | after.below(pair.object)) & ontology):
            low = after.nodes[place]
            if new := after.above(low) & ~before.above(low) & ~after.below(low) & ontology:
                found.append((before.above(low).bit_count(), place, low, new))
    if not found:
        return []
    _, _, low, new = min(found, key=lambda entry: entry[:2])
    high = max((after.nodes[place] for place in members(new)), key=lambda node: before.above(node).bit_count())
    assert isinstance(low, m.Entity) and isinstance(high, m.Entity)
    more = sum(entry[3].bit_count() for entry in found) - 1
    return [
        f"Yes would also put “{position.names.plain(low)}” under “{position.names.plain(high)}”, which "
        f"{_ontology(position, low)} does not do itself{f', and likewise {more:,} more pairs' * (more > 1)}"
        f"{', and likewise 1 more pair' * (more == 1)}."
    ]


def _ends(position: Revision, axioms: Iterable[m.LogicalAxiom]) -> Iterator[tuple[m.Entity, int]]:
    """The terms of those mappings that are between two ontologies, each with all the nodes of its own."""
    ontologies = _ontologies(position.workload.hierarchy)
    for pair in filter(None, map(position.workload.pairs.get, axioms)):
        homes = namespace(pair.subject.iri), namespace(pair.object.iri)
        if homes[0] != homes[1]:
            yield pair.subject, ontologies[homes[0]]
            yield pair.object, ontologies[homes[1]]


@lru_cache(maxsize=1)
def _ontologies(hierarchy: KnownOrder) -> dict[str, int]:
    found: dict[str, int] = defaultdict(int)
    for node, place in hierarchy.number.items():
        if isinstance(node, m.Entity):
            found[namespace(node.iri)] |= 1 << place
    return found


def _ontology(position: Revision, entity: m.Entity) -> str:
    documents = position.setting.ontology.documents
    return next((d.name for d in documents if entity in d.outline.entities), position.names.source(entity))


@lru_cache(maxsize=1)
def declined_by_yes(position: Revision, axiom: m.LogicalAxiom) -> int:
    """In the open candidate's part, as far as that shows without the reasoner."""
    workload, standing = position.workload, position.next.standing
    state = standing.parts[workload.part_of[axiom].place]
    index = state.part.index[axiom]
    lost = state.space.against(index) | bitset(state.part.index[rival] for rival in workload.rivals.get(axiom, ()))
    if axiom in workload.pairs and state.part.logical:
        after = workload.approving(standing.hierarchy, [axiom])
        near = after.near(axiom.parts) >> state.part.first
        verdicts = closure.hierarchy_verdicts(after, state, state.space.open & near & ~(1 << index))
        lost |= bitset(other for other, objection in verdicts.items() if objection)
    return lost & state.space.open


def _losses(position: Revision, axiom: m.LogicalAxiom) -> list[Paragraph]:
    workload = position.workload
    lost = map(workload.part_of[axiom].candidates.__getitem__, members(declined_by_yes(position, axiom)))
    return confident(position, (other for other in lost if other not in position.decisions), "Yes would decline")


def confident(position: Revision, lost: Iterable[m.LogicalAxiom], lead: str) -> list[Paragraph]:
    """A warning, if any of these open candidates has a high confidence or guess."""
    workload, confidences = position.workload, {}
    for other in lost:
        guess = position.chance(other) if other in workload.pairs else 0
        if (confidence := max(guess, workload.candidates[other].confidence or 0)) >= CONFIDENT:
            confidences[other] = confidence
    if not confidences:
        return []
    ranked = sorted(confidences, key=lambda other: -confidences[other])
    lines = (position.renderer.line(other, _confidence(position, other)) for other in islice(ranked, SHOWN))
    most = ", the most confident being" if len(ranked) > SHOWN else ""
    text = f"{lead} {english.count(len(ranked), 'confident candidate')}{most}:"
    return [Paragraph(text, tuple(lines), tone="warning")]


def _confidence(position: Revision, axiom: m.LogicalAxiom) -> str:
    stated = position.workload.candidates[axiom].confidence
    return (
        f"confidence {stated:.2g}"
        if stated and stated >= CONFIDENT
        else f"{wording.percent(position.chance(axiom))} likely"
    )
