"""Class expressions as noun phrases and verb phrases.

Negation is pushed inwards first, by De Morgan's laws and the duality of `some` and `only`, since English has no safe
way to negate a whole list.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from assistant.owl import model as m
from assistant.owl.english import lexicon, readings, relations, values, words
from assistant.owl.english.grammar import (
    NounPhrase,
    Predicate,
    VerbPhrase,
    alternatives,
    coordinate,
    modified,
    spaced,
    taking,
)
from assistant.owl.english.readings import Heading, Noun
from assistant.owl.english.relations import Relation
from assistant.owl.names import Names
from assistant.owl.vocabulary import local_name

Property = m.Role | m.DataProperty
Filler = m.ClassExpression | m.DataRange

_BUILT_IN = {
    m.TOP_ROLE: Relation(VerbPhrase("coexist", "with")),
    m.BOTTOM_ROLE: Relation(VerbPhrase("be", "related by the empty relation to")),
}
_THINGS = {"a": "something", "some": "something", "any": "anything", "no": "nothing", "every": "everything"}
_THEY = {"its": "their", "itself": "themselves"}
_COUNTS: dict[type[m.Term], tuple[str, str]] = {
    **dict.fromkeys((m.ObjectMinCardinality, m.DataMinCardinality), ("at least", "fewer than")),
    **dict.fromkeys((m.ObjectMaxCardinality, m.DataMaxCardinality), ("at most", "more than")),
    **dict.fromkeys((m.ObjectExactCardinality, m.DataExactCardinality), ("exactly", "exactly")),
}


def name(entity: m.Entity | m.AnonymousIndividual, names: Names) -> str:
    """The name as it reads inside a sentence, without an article."""
    return Speaker(names).name(entity)


def phrase(expression: m.ClassExpression, names: Names) -> str:
    """A noun phrase with its article: `a pizza that has a cheese topping`."""
    return Speaker(names).noun_phrase(expression).text


def predicate(expression: m.ClassExpression, names: Names) -> str:
    """A verb phrase in the third person singular: `is a mammal`, `has limbs`."""
    return Speaker(names).predicate(expression).finite()


def plural_predicate(expression: m.ClassExpression, names: Names) -> str:
    """A verb phrase for a plural subject, which holds of each: `are mammals`, `lay eggs`, `are part of some limb`."""
    return Speaker(names).predicate(expression, plural=True).finite(plural=True)


def plural_phrase(expression: m.ClassExpression, names: Names) -> str:
    """A plural noun phrase with no article: `limb bones`, `things that lay eggs`, `instances of “vitamin B12”`."""
    return Speaker(names).noun_phrase(expression, "", plural=True).text


def kinds(number: int, expression: m.ClassExpression, names: Names) -> str:
    """So many classes below the expression: `33 kinds of limb bone`, `2 kinds of thing that lay eggs`."""
    noun, clause = Speaker(names).divide(expression, plural=number != 1)
    return modified(f"{words.count(number, 'kind')} of {noun.bare if noun else 'thing'}", clause, number != 1).text


@dataclass(frozen=True)
class Speaker:
    names: Names
    sourced: frozenset[m.Entity] = frozenset()
    """Entities that are shown with their ontology even if their names are unique, as the two sides of a mapping are."""
    alike: frozenset[m.Entity] = frozenset()
    """Entities whose names differ and yet read the same, as `author` and `hasAuthor` do."""

    # Names

    def mark(self, entity: m.Entity) -> str:
        qualifier = self.names.qualifier(entity) or (self.names.source(entity) if entity in self.sourced else "")
        qualifier = qualifier or (self.names.short(entity) if entity in self.alike else "")
        return f"({qualifier})" if qualifier else ""

    def name(self, entity: m.Entity | m.AnonymousIndividual) -> str:
        if isinstance(entity, m.AnonymousIndividual):
            return f"the unnamed individual {entity.name}"
        if entity in (m.THING, m.NOTHING):
            return local_name(entity.iri).lower()
        if isinstance(entity, m.Datatype):
            return values.datatype_noun(entity, self.names).one
        plain = self.names.plain(entity)
        if isinstance(entity, m.NamedIndividual):
            text = plain if self.names.labelled(entity) else " ".join(words.split(plain))
            text = words.quoted(text) if lexicon.CONNECTIVES.intersection(text.split()) or "," in text else text
        elif isinstance(entity, m.Class):
            heading = self.names.column(entity) is not None
            text = plain if heading else " ".join(readings.common_words(plain, self.names.capitals_matter))
        else:
            text = " ".join(relations.property_words(local_name(entity.iri) if plain.startswith("rdfs:") else plain))
        return spaced(text, self.mark(entity))

    def reading(self, cls: m.Class) -> Noun | VerbPhrase | Heading:
        heading = self.names.column(cls) is not None
        reading = readings.read_class(self.names.plain(cls), self.names.capitals_matter, heading)
        if not (mark := self.mark(cls)):
            return reading
        if isinstance(reading, Noun):
            return reading.marked(mark)
        if isinstance(reading, Heading):
            return Heading(spaced(reading.text, mark))
        return replace(reading, rest=spaced(reading.rest, mark))

    def relation(self, role: m.ObjectProperty | m.DataProperty) -> Relation:
        read = relations.read_data_property if isinstance(role, m.DataProperty) else relations.read_object_property
        relation = _BUILT_IN[role] if isinstance(role, m.ObjectProperty) and role in _BUILT_IN else None
        return relation or read(self.names.plain(role))

    def _marked(self, relation: Relation, role: m.Entity) -> Relation:
        if not (mark := self.mark(role)):
            return relation
        if relation.noun:
            return replace(relation, noun=relation.noun.marked(mark))
        return replace(relation, verb=replace(relation.verb, rest=spaced(relation.verb.rest, mark)))

    def directed(self, role: Property) -> tuple[Relation, bool]:
        """The words for the property, and whether they run from its object back to its subject."""
        if not isinstance(role, m.ObjectInverseOf):
            return self._marked(self.relation(role), role), False
        forward = self.relation(role.property)
        backward = relations.reversed_relation(forward)
        if backward is None and forward.noun and forward.verb.rest:
            # `Something that it is treated by as a substance` is past reading.
            forward = relations.quoted_relation(self.names.plain(role.property))
        return self._marked(backward or forward, role.property), backward is None

    # Verb phrases

    def predicate(self, expression: Filler, plural: bool = False, negated: bool = False) -> Predicate:
        match expression:
            case m.DataRange():
                return values.in_range(expression, self.names, plural, negated)
            case m.Class():
                return self._class(expression, plural, negated)
            case m.ObjectComplementOf(operand):
                return self.predicate(operand, plural, not negated)
            case m.ObjectIntersectionOf():
                return self.listed(m.conjuncts(expression), "or" if negated else "and", plural, negated)
            case m.ObjectUnionOf(operands):
                return self.listed(operands, "and" if negated else "or", plural, negated)
            case m.ObjectOneOf(()):
                return self._class(m.NOTHING, plural, negated)
            case m.ObjectOneOf(operands):
                members = [NounPhrase(self.name(member)) for member in operands]
                return taking(
                    VerbPhrase("be", negated=negated), alternatives(members, "any of" if negated else "either")
                )
            case m.ObjectSomeValuesFrom() | m.DataSomeValuesFrom():
                return self._some(expression.role, expression.filler, plural, negated)
            case m.ObjectAllValuesFrom(role, filler) if negated:
                return self._some(role, m.negation(filler), plural, False)
            case m.DataAllValuesFrom(data_role, data_range) if negated:
                return self._some(data_role, m.DataComplementOf(data_range), plural, False)
            case m.ObjectAllValuesFrom() | m.DataAllValuesFrom():
                return self._only(expression.role, expression.filler, plural)
            case m.ObjectHasValue(role, individual):
                return self.link(role, self.name(individual), plural, negated)
            case m.DataHasValue(data_role, literal):
                return self.link(data_role, values.literal(literal), plural, negated)
            case m.ObjectHasSelf(role):
                named = m.property_of(role)
                return self.link(named, "themselves" if plural else "itself", plural, negated, pronoun=True)
        return self._counted(expression, plural, negated)

    def listed(self, operands: Sequence[m.ClassExpression], word: str, plural: bool, negated: bool) -> Predicate:
        if not operands:
            return self._class(m.THING, plural, word == "or")
        items: list[Predicate] = []
        headings: dict[bool, list[str]] = {False: [], True: []}
        for operand in sorted(dict.fromkeys(operands), key=self._position):
            inner = operand.operand if isinstance(operand, m.ObjectComplementOf) else operand
            if isinstance(inner, m.Class) and word == "and" and isinstance(found := self.reading(inner), Heading):
                headings[negated != (inner is not operand)].append(found.text)
            else:
                items.append(self.predicate(operand, plural, negated))
        items += (_attributes(texts, lacking) for lacking, texts in headings.items() if texts)
        return coordinate(word, items)

    def _position(self, expression: m.ClassExpression) -> int:
        """A table's attributes come in the order of its columns."""
        inner = expression.operand if isinstance(expression, m.ObjectComplementOf) else expression
        return self.names.column(inner) or 0 if isinstance(inner, m.Class) else 0

    def _class(self, cls: m.Class, plural: bool, negated: bool) -> VerbPhrase:
        if cls in (m.THING, m.NOTHING):
            possible = (cls == m.THING) != negated
            return VerbPhrase("be", "things" if plural else "a thing") if possible else VerbPhrase("can", "exist", True)
        match self.reading(cls):
            case Noun() as noun:
                return VerbPhrase("be", noun.many if plural else noun.indefinite, negated, simple=True)
            case Heading(text):
                return _attributes([text], negated)
            case verb:
                assert isinstance(verb, VerbPhrase)
                verb = verb.opposite() if negated else verb
                if plural:
                    verb = replace(verb, rest=re.sub(r"\bits(?:elf)?\b", lambda it: _THEY[it[0]], verb.rest))
                return verb if verb.negated else replace(verb, rest=verb.rest.removeprefix("any "))

    def link(self, role: Property, other: str, plural: bool, negated: bool, *, pronoun: bool = False) -> VerbPhrase:
        """That something is related to one given thing."""
        relation, backwards = self.directed(role)
        verb, noun = replace(relation.verb, negated=negated), relation.noun
        if backwards:
            return _gap(relation, NounPhrase(other), False, plural, negated)
        if noun is None:
            return taking(verb, NounPhrase(other), relation.tail)
        if isinstance(role, m.DataProperty) or not (relation.possessive or pronoun):
            return taking(verb, NounPhrase(f"the {noun.one} {other}"))
        return taking(verb, NounPhrase(other), f"as {noun.indefinite}")

    def _restriction(
        self, role: Property, filler: Filler, determiner: str, many: bool, plural: bool, negated: bool = False
    ) -> VerbPhrase:
        relation, backwards = self.directed(role)
        if backwards:
            return _gap(relation, self.noun_phrase(filler, determiner, many), many, plural, negated)
        taken = self.noun_phrase(filler, determiner, many, relation.noun)
        return taking(replace(relation.verb, negated=negated), taken, relation.tail)

    def _some(self, role: Property, filler: Filler, plural: bool, negated: bool) -> VerbPhrase:
        if negated and self.directed(role)[0].possessive:
            return self._restriction(role, filler, "no", False, plural)
        # `Bones are part of a limb` would suggest that they share one.
        return self._restriction(role, filler, "any" if negated else "some" if plural else "a", False, plural, negated)

    def _only(self, role: Property, filler: Filler, plural: bool) -> VerbPhrase:
        """`only` in English suggests that there is at least one, so this says that there is nothing else."""
        if isinstance(filler, m.ObjectComplementOf | m.DataComplementOf):
            return self._some(role, filler.operand, plural, True)
        if filler == m.NOTHING:
            return self._some(role, m.THING, plural, True)
        relation, backwards = self.directed(role)
        allowed = self.noun_phrase(filler, "", True)
        noun = None if backwards else relation.noun
        if noun and allowed.text.startswith("things that "):
            allowed = replace(allowed, text="ones" + allowed.text.removeprefix("things"))
        others = replace(allowed, text=f"{f'no {noun.many}' if noun else 'nothing'} other than {allowed.text}")
        if backwards:
            return _gap(relation, others, False, plural, False)
        return taking(relation.verb, others, relation.tail)

    def _counted(self, expression: m.ClassExpression, plural: bool, negated: bool) -> VerbPhrase:
        number, role, filler = expression.fields
        filler = filler or (m.ANY_VALUE if isinstance(role, m.DataProperty) else m.THING)
        bound = _COUNTS[type(expression)][negated]
        if (bound, number) == ("fewer than", 1) or (number == 0 and bound in ("at most", "exactly", "more than")):
            return self._some(role, filler, plural, bound == "fewer than" or not negated)
        determiner = f"{bound} {'one' if number == 1 else number}"
        verb = self._restriction(role, filler, determiner, number != 1, plural, negated and bound == "exactly")
        return replace(verb, counted=True)

    # Noun phrases

    def noun_phrase(
        self, expression: Filler, determiner: str = "a", plural: bool = False, noun: Noun | None = None
    ) -> NounPhrase:
        """`noun` is what the property calls its objects, as `topping` is for hasTopping."""
        if (
            noun is None
            and determiner in ("a", "some", "")
            and (choices := self._choices(expression, determiner, plural))
        ):
            return choices
        if expression == m.NOTHING and determiner in ("a", "some") and noun is None:
            return NounPhrase("something that cannot exist", open=True)
        main, clause = self.divide(expression, plural, noun)
        if main:
            text = spaced(determiner, main.many) if plural else main.after(determiner)
        else:
            text = spaced(determiner, "things") if plural else _THINGS.get(determiner, f"{determiner} thing")
        return modified(text, clause, plural)

    def _choices(self, expression: Filler, determiner: str, plural: bool) -> NounPhrase | None:
        match expression:
            case m.ObjectOneOf(members):
                return alternatives([NounPhrase(self.name(member)) for member in members])
            case m.DataOneOf(literals):
                return alternatives([NounPhrase(values.literal(literal)) for literal in literals])
            case m.ObjectUnionOf(operands):
                return alternatives([self.noun_phrase(one, determiner, plural) for one in dict.fromkeys(operands)])
            case m.Datatype():
                noun = values.datatype_noun(expression, self.names)
                return NounPhrase(noun.many if plural else noun.indefinite)
        return None

    def divide(
        self, expression: Filler, plural: bool, noun: Noun | None = None
    ) -> tuple[Noun | None, Predicate | None]:
        """A noun to head the expression, and all that is left to say."""
        if not isinstance(expression, m.ClassExpression):
            return noun, None if expression == m.ANY_VALUE else self.predicate(expression, plural)
        parts = sorted(dict.fromkeys(m.conjuncts(expression)), key=self._position)
        for part in parts:
            found = self.reading(part) if isinstance(part, m.Class) and part != m.NOTHING else None
            if isinstance(found, Noun) and (noun is None or found.one.replace("-", " ").endswith(f" {noun.one}")):
                noun = found
                parts.remove(part)
                break
        return noun, self.listed(parts, "and", plural, False) if parts else None


def _attributes(headings: Sequence[str], lacking: bool) -> VerbPhrase:
    listed = words.join([words.quoted(heading) for heading in headings])
    return VerbPhrase("lack" if lacking else "have", f"the attribute{'s' * (len(headings) > 1)} {listed}")


def _gap(relation: Relation, subject: NounPhrase, many: bool, plural: bool, negated: bool) -> VerbPhrase:
    """An inverse property that has no words of its own: `is something that a student works for`."""
    role = f"as {relation.noun.indefinite}" if relation.noun else relation.tail
    text = spaced("things" if plural else "something", "that", subject.shut, relation.verb.finite(many), role)
    clause = NounPhrase(text, open=True)
    return taking(VerbPhrase("be", negated=negated), clause)
