"""A revision's questions and reasons in words."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from assistant.conversation.answers import Answer
from assistant.conversation.rendering import Renderer
from assistant.conversation.replies import Line, Paragraph
from assistant.dialogues.revision.closure import CONFLICT, RIVAL
from assistant.dialogues.revision.judge import Objection
from assistant.dialogues.revision.workload import Workload
from assistant.owl import english
from assistant.owl import model as m
from assistant.owl.candidates import Pair, Relation, pair_of
from assistant.owl.english.words import split
from assistant.owl.formats import manchester
from assistant.owl.names import Names
from assistant.owl.vocabulary import fold

MOST_DESCRIBED = 6
LONGEST_DEFINITION = 400
UNTELLING = (m.THING, m.Class(m.SKOS + "Concept"))
SIGNS = {"narrower": "<", "broader": ">", "close": "closeMatch"}
RELATIONS = {
    "=": ("{} and {} mean the same.", "Do {} and {} mean the same?"),
    "<": ("{} is narrower than {}.", "Is {} narrower than {}?"),
    ">": ("{} is broader than {}.", "Is {} broader than {}?"),
    "closeMatch": ("{} and {} are close in meaning.", "Are {} and {} close in meaning?"),
    "relatedMatch": ("{} and {} are related.", "Are {} and {} related?"),
}


@dataclass(frozen=True)
class MappingRenderer(Renderer):
    """It words exact mappings as they are asked, and also those that are no axioms."""

    workload: Workload

    def sentence(self, axiom: m.LogicalAxiom) -> str:
        return self.line(axiom).text.removesuffix(".")

    def line(self, axiom: m.LogicalAxiom, remark: str = "") -> Line:
        pair, item = self.workload.pairs.get(axiom), self.workload.without_logic.get(axiom)
        pair = (pair or pair_of(item)) if item else pair
        if not pair or not (item or (pair.relation == "=" and is_across(axiom, self.workload))):
            return super().line(axiom, remark)
        text, tail = _related(pair, self.names)[0], f" ({remark})" * bool(remark)
        return Line(text + tail, (text if item else manchester.render(axiom, self.names)) + tail, axiom)


def term(entity: m.Entity, names: Names) -> str:
    """With its ID or else its ontology, since the two terms of a mapping often read the same."""
    mark = names.identifier(entity) or names.source(entity)
    return f"“{names.plain(entity)}”" + f" ({mark})" * (
        mark != "" and mark not in (names.plain(entity), names.plain(entity).partition(":")[0])
    )


def _related(pair: Pair, names: Names) -> tuple[str, str]:
    """As a statement and as a question."""
    ends = term(pair.subject, names), term(pair.object, names)
    if pair.relation in RELATIONS:
        statement, question = (pattern.format(*ends) for pattern in RELATIONS[pair.relation])
        return statement, question
    claim = f"{ends[0]} has the relation “{' '.join(split(pair.relation)).lower()}” to {ends[1]}"
    return f"{claim}.", f"Is it true that {claim}?"


def question(axiom: m.LogicalAxiom, workload: Workload) -> str:
    pair = workload.pairs.get(axiom)
    if pair and (pair.relation == "=" or axiom in workload.without_logic) and is_across(axiom, workload):
        return _related(pair, workload.names)[1]
    return english.question(axiom, workload.names)


def is_across(axiom: m.LogicalAxiom, workload: Workload) -> bool:
    """Whether it is between two ontologies, rather than an equivalence within one."""
    pair = workload.pairs[axiom]
    return bool(workload.candidates[axiom].correspondence) or workload.names.apart(pair.subject, pair.object)


def consequence(objection: Objection, denier: Answer | None, workload: Workload) -> str:
    """What would go wrong, to follow "It would"."""
    goal, names = objection.goal, workload.names
    if goal is None:
        return f"take the ontology out of OWL 2 DL, as {objection.reason}"
    if objection.reason == RIVAL:
        rival = _related(workload.pairs[goal], names)[0].removesuffix(".")
        return f"give a term a second match, which --one-to-one forbids: {rival}"
    if goal in workload.merges and not denier:
        return f"give {names.label(workload.merges[goal])} a second match, which --one-to-one forbids"
    if denier or goal in workload.unwanted:
        source = f"answer {denier.number} declined" if denier else "is unwanted"
        return f"imply “{english.statement(goal, names).removesuffix('.')}”, which {source}"
    if goal == m.INCONSISTENCY:
        return "make the ontology inconsistent"
    if isinstance(goal, m.SubClassOf) and isinstance(goal.sub, m.Class) and goal.sup == m.NOTHING:
        return f"leave {names.label(goal.sub)} with no possible members"
    return f"imply “{english.statement(goal, names).removesuffix('.')}”, which you say is not so"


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


def describe(axiom: m.LogicalAxiom, workload: Workload) -> list[Line]:
    """What the things in a question are, so that it can be answered without another tool."""
    lines, names, pair = [], workload.names, workload.pairs.get(axiom)
    entities = (pair.subject, pair.object) if pair else (part for part in axiom.walk() if isinstance(part, m.Entity))
    for entity in list(dict.fromkeys(entities))[:MOST_DESCRIBED]:
        facts, across = [], pair is not None and is_across(axiom, workload)
        called = names.plain if across else names.label
        if parents := [called(parent) for parent in names.parents(entity) if parent not in UNTELLING][:4]:
            facts.append(f"{'a kind of' if isinstance(entity, m.Class) else 'under'} {english.join(parents)}.")
        if links := [english.predicate(link, names) for link in workload.links.get(entity, ())[:3]] if across else []:
            facts.append(f"It {english.join(links)}.")
        if definition := " ".join(names.definition(entity).split()):
            facts.append(
                definition if len(definition) <= LONGEST_DEFINITION else definition[:LONGEST_DEFINITION] + "..."
            )
        if synonyms := names.synonyms(entity)[: 8 if pair else 4]:
            facts.append(f"Also called {english.join(synonyms, 'or')}.")
        if facts:
            name = term(entity, names) if across else names.label(entity)
            lines.append(Line(f"{name}: {' '.join(facts)}"))
    return lines


def other_relations(axiom: m.LogicalAxiom, workload: Workload) -> list[Paragraph]:
    pair = workload.pairs.get(axiom)
    if not pair or not is_across(axiom, workload):
        return []
    names, ends = workload.names, (pair.subject, pair.object)
    alike = fold(names.plain(pair.subject)) == fold(names.plain(pair.object))
    subject, other = (term(end, names) if alike else f"“{names.plain(end)}”" for end in ends)
    offers = {
        "<": f"`narrower` ({subject} is a kind of {other})",
        ">": f"`broader` ({other} is a kind of {subject})",
        "closeMatch": "`close`",
    }
    return [Paragraph(f"If not quite: {english.join([offers[key] for key in offers if key != pair.relation], 'or')}.")]


def instead(pair: Pair, relation: Relation, names: Names) -> str:
    return f"In place of that mapping: {_related(pair._replace(relation=SIGNS[relation]), names)[0]}"


def percent(chance: float) -> str:
    """A guess is never certain."""
    return f"{min(max(chance, 0.01), 0.99):.0%}"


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
