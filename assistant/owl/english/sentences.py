"""Axioms as statements and as questions. To a question, `yes` always means that the axiom holds."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from assistant.owl import model as m
from assistant.owl.english import values, words
from assistant.owl.english.expressions import Property, Speaker
from assistant.owl.english.grammar import Predicate, VerbPhrase, spaced
from assistant.owl.english.readings import Noun
from assistant.owl.names import Names
from assistant.owl.vocabulary import KIND_WORDS, local_name

_MAPPINGS = (
    m.SubClassOf,
    m.EquivalentClasses,
    m.DisjointClasses,
    m.SubObjectPropertyOf,
    m.EquivalentObjectProperties,
    m.SubDataPropertyOf,
    m.EquivalentDataProperties,
    m.SameIndividual,
)


class Sentence(NamedTuple):
    """Both forms, as they would stand in the middle of a longer sentence."""

    statement: str
    question: str = ""
    """Empty where `is it true that` is the best way to ask."""
    named: bool = False
    """Whether the statement starts with a name, whose letter case must stay."""


def statement(axiom: m.Axiom, names: Names) -> str:
    """`Every copper is a metal.`"""
    sentence = _sentence(axiom, _speaker(axiom, names))
    return (sentence.statement if sentence.named else _capital(sentence.statement)) + "."


def question(axiom: m.Axiom, names: Names) -> str:
    """`Is every copper a metal?`"""
    sentence = _sentence(axiom, _speaker(axiom, names))
    return _capital(sentence.question or f"is it true that {sentence.statement}") + "?"


def _capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def _speaker(axiom: m.Axiom, names: Names) -> Speaker:
    sides = [part for part in axiom.parts if isinstance(part, m.Entity)] if isinstance(axiom, _MAPPINGS) else []
    speaker = Speaker(names, frozenset(sides if len(sides) == 2 and names.apart(*sides) else ()))
    wordings: dict[object, list[m.Entity]] = {}
    for entity in axiom.signature:
        if isinstance(entity, m.ObjectProperty | m.DataProperty):
            wordings.setdefault(speaker.relation(entity), []).append(entity)
        elif isinstance(entity, m.Class):
            wordings.setdefault(speaker.reading(entity), []).append(entity)
    return replace(speaker, alike=frozenset(entity for group in wordings.values() if group[1:] for entity in group))


def _sentence(axiom: m.Axiom, speaker: Speaker) -> Sentence:
    match axiom:
        case m.SubClassOf(sub, sup):
            return _inclusion(sub, sup, speaker)
        case m.EquivalentClasses(operands):
            return _equivalence(sorted(operands, key=lambda operand: not isinstance(operand, m.Class)), speaker)
        case m.DisjointClasses(operands) if len(operands) == 2:
            return _impossible(m.conjunction(operands), speaker)
        case m.DisjointClasses(operands):
            return Sentence(f"nothing is more than one of these: {_kinds(operands, speaker)}")
        case m.DisjointUnion(whole, parts):
            every = speaker.noun_phrase(whole, "every").shut
            listed = _kinds(parts, speaker)
            return Sentence(f"{every} is exactly one of these, and nothing else is any of them: {listed}")
        case m.HasKey(owner, roles, data_roles):
            keys = words.join([_role_name(role, speaker) for role in (*roles, *data_roles)])
            two = speaker.noun_phrase(owner, "no two named", plural=True).shut
            each = "each of " if len(roles) + len(data_roles) > 1 else ""
            return Sentence(f"{two} share a value for {each}{keys}" if keys else f"there are {two}")
        case m.DatatypeDefinition(datatype, definition):
            defined = speaker.predicate(datatype).finite()
            return Sentence(f"a value {defined} exactly when it {speaker.predicate(definition).finite()}")
        case m.Assertion():
            return _assertion(axiom, speaker)
        case m.DLSafeRule(body, head):
            then = words.join([_atom(atom, speaker) for atom in head]) or "there is a contradiction"
            return _conditional(words.join([_atom(atom, speaker) for atom in body]), then) if body else Sentence(then)
        case m.LogicalAxiom():
            return _about_properties(axiom, speaker)
    return _about_annotations(axiom, speaker)


# Classes


def _inverted(subject: str, predicate: Predicate, adverb: str = "") -> str:
    """The question with its verb in front. Empty where that would blur a `not`, an `and` or an `or`."""
    if not isinstance(predicate, VerbPhrase) or predicate.negated:
        return ""
    if adverb and predicate.verb == "can":
        predicate = VerbPhrase("be", f"able to {predicate.rest}")
    return spaced(predicate.auxiliary, subject, adverb, predicate.remainder)


def _inclusion(sub: m.ClassExpression, sup: m.ClassExpression, speaker: Speaker) -> Sentence:
    if sup == m.NOTHING:
        return _impossible(sub, speaker)
    if isinstance(sub, m.ObjectOneOf) and len(sub.operands) == 1:
        return _said_of(speaker.name(sub.operands[0]), speaker.predicate(sup))
    noun, condition = speaker.divide(sub, False)
    conclusion = speaker.predicate(sup)
    negative = isinstance(conclusion, VerbPhrase) and conclusion.negated
    if condition is None:
        if isinstance(conclusion, VerbPhrase) and negative:
            # `Every bird is not a pet` is often taken to mean that not all are.
            return Sentence(f"{noun.after('no') if noun else 'nothing'} {conclusion.opposite().finite()}")
        subject = noun.after("every") if noun else "everything"
        return Sentence(f"{subject} {conclusion.finite()}", _inverted(subject, conclusion))
    premise = f"{noun.indefinite if noun else 'something'} {condition.finite()}"
    # With `something` twice, `it` could be either.
    premise = premise.removesuffix(" something") + " anything" * premise.endswith(" something")
    asked = _inverted("it", conclusion, "necessarily") or f"does it follow that it {conclusion.finite()}"
    if isinstance(condition, VerbPhrase) and not condition.shut and not negative:
        told = f"{speaker.noun_phrase(sub, 'every').text} {conclusion.finite()}"
    else:
        told = f"if {premise}, then it {conclusion.finite()}"
    return Sentence(told, f"if {premise}, {asked}")


def _impossible(expression: m.ClassExpression, speaker: Speaker) -> Sentence:
    if not m.conjuncts(expression):
        return Sentence("nothing at all can exist")
    noun, condition = speaker.divide(expression, False)
    if noun and condition is None:
        return Sentence(f"nothing is {noun.indefinite}")
    if noun and isinstance(condition, VerbPhrase) and condition.simple and not condition.negated:
        return Sentence(f"{noun.after('no')} {condition.finite()}")
    return Sentence(f"there is {speaker.noun_phrase(expression, 'no').text}")


def _equivalence(operands: Sequence[m.ClassExpression], speaker: Speaker) -> Sentence:
    if len(operands) != 2:
        return Sentence(f"whatever is one of these is all of them: {_kinds(operands, speaker)}")
    first, second = operands[::-1] if operands[0] in (m.THING, m.NOTHING) else operands
    if second == m.NOTHING:
        return _impossible(first, speaker)
    if second == m.THING:
        return _inclusion(second, first, speaker)
    one, other = (speaker.reading(side) if isinstance(side, m.Class) else None for side in (first, second))
    if isinstance(one, Noun) and isinstance(other, Noun):
        return Sentence(
            f"{one.after('every')} is {other.indefinite}, and vice versa",
            f"is {one.after('every')} {other.indefinite}, and vice versa",
        )
    left = speaker.predicate(first)
    told = left.closed().finite() if isinstance(left, VerbPhrase) else f"({left.finite()})"
    return Sentence(f"something {told} if and only if it {speaker.predicate(second).finite()}")


def _kinds(operands: Sequence[m.ClassExpression], speaker: Speaker) -> str:
    phrases = [speaker.noun_phrase(operand) for operand in operands]
    return ("; " if any(phrase.open for phrase in phrases) else ", ").join(phrase.text for phrase in phrases)


# Individuals


def _said_of(subject: str, predicate: Predicate) -> Sentence:
    named = not subject.startswith("the unnamed individual")
    return Sentence(f"{subject} {predicate.finite()}", _inverted(subject, predicate), named)


def _assertion(axiom: m.Assertion, speaker: Speaker) -> Sentence:
    if isinstance(axiom, m.ClassAssertion):
        return _said_of(speaker.name(axiom.individual), speaker.predicate(axiom.type))
    if isinstance(axiom, m.SameIndividual | m.DifferentIndividuals):
        listed = words.join([speaker.name(operand) for operand in axiom.operands])
        different = "all different" if len(axiom.operands) > 2 else "different"
        claim = "one and the same" if isinstance(axiom, m.SameIndividual) else f"{different} from each other"
        return Sentence(f"{listed} are {claim}", f"are {listed} {claim}", named=True)
    role, subject, value = axiom.fields
    if isinstance(role, m.ObjectInverseOf):
        role, subject, value = role.property, value, subject
    negated = isinstance(axiom, m.NegativeObjectPropertyAssertion | m.NegativeDataPropertyAssertion)
    return _said_of(speaker.name(subject), speaker.link(role, _argument(value, speaker), False, negated))


# Properties


def _related(role: Property, subject: str, other: str, speaker: Speaker, *, negated: bool = False) -> str:
    if isinstance(role, m.ObjectInverseOf):
        role, subject, other = role.property, other, subject
    return f"{subject} {speaker.link(role, other, False, negated).finite()}"


def _conditional(premise: str, conclusion: str) -> Sentence:
    return Sentence(f"if {premise}, then {conclusion}", f"if {premise}, does it follow that {conclusion}")


def _role_name(role: Property, speaker: Speaker) -> str:
    if isinstance(role, m.ObjectInverseOf):
        return f"the inverse of {_role_name(role.property, speaker)}"
    return words.quoted(speaker.name(role))


def _about_properties(axiom: m.LogicalAxiom, speaker: Speaker) -> Sentence:
    def said(role: Property, subject: str = "X", other: str = "Y", negated: bool = False) -> str:
        return _related(role, subject, other, speaker, negated=negated)

    match axiom:
        case m.SubObjectPropertyOf(m.ObjectPropertyChain(roles), sup):
            things = list("XYZ") if len(roles) == 2 else [f"X{n}" for n in range(1, len(roles) + 2)]
            steps = [said(role, things[i], things[i + 1]) for i, role in enumerate(roles)]
            return _conditional(words.join(steps), said(sup, things[0], things[-1]))
        case m.SubObjectPropertyOf() | m.SubDataPropertyOf():
            return _conditional(said(axiom.fields[0]), said(axiom.sup))
        case m.EquivalentObjectProperties() | m.EquivalentDataProperties():
            first, *others = [said(role) for role in axiom.operands]
            if len(others) == 1:
                return Sentence(f"{first} if and only if {others[0]}")
            return Sentence(f"if one of these holds, they all do: {'; '.join([first, *others])}")
        case m.DisjointObjectProperties() | m.DisjointDataProperties():
            if len(axiom.operands) == 2:
                return _conditional(said(axiom.operands[0]), said(axiom.operands[1], negated=True))
            return Sentence(f"at most one of these holds: {'; '.join(said(role) for role in axiom.operands)}")
        case m.InverseObjectProperties(pair):
            return Sentence(f"{said(pair[0])} if and only if {said(pair[-1], 'Y', 'X')}")
        case m.ObjectPropertyDomain(role, domain):
            return _inclusion(m.ObjectSomeValuesFrom(role, m.THING), domain, speaker)
        case m.DataPropertyDomain(data_role, domain):
            return _inclusion(m.DataSomeValuesFrom(data_role, m.ANY_VALUE), domain, speaker)
        case m.ObjectPropertyRange() | m.DataPropertyRange():
            return _conditional(said(axiom.role), f"Y {speaker.predicate(axiom.range).finite()}")
        case m.FunctionalObjectProperty(role):
            return _inclusion(m.THING, m.ObjectMaxCardinality(1, role), speaker)
        case m.FunctionalDataProperty(data_role):
            return _inclusion(m.THING, m.DataMaxCardinality(1, data_role), speaker)
        case m.InverseFunctionalObjectProperty(role):
            return _conditional(f"{said(role, 'X', 'Z')} and {said(role, 'Y', 'Z')}", "X and Y are the same")
        case m.ReflexiveObjectProperty(role):
            return _inclusion(m.THING, m.ObjectHasSelf(role), speaker)
        case m.IrreflexiveObjectProperty(role):
            return _inclusion(m.THING, m.ObjectComplementOf(m.ObjectHasSelf(role)), speaker)
        case m.SymmetricObjectProperty(role) | m.AsymmetricObjectProperty(role):
            return _conditional(said(role), said(role, "Y", "X", isinstance(axiom, m.AsymmetricObjectProperty)))
    assert isinstance(axiom, m.TransitiveObjectProperty)
    return _about_properties(m.SubObjectPropertyOf(m.ObjectPropertyChain((axiom.role,) * 2), axiom.role), speaker)


# Rules, declarations and annotations


def _argument(term: m.Term, speaker: Speaker) -> str:
    match term:
        case m.Variable(iri):
            return f"?{local_name(iri)}"
        case m.Literal():
            return values.literal(term)
        case m.IRI():
            known = speaker.names.matches(str(term))
            return words.quoted(speaker.name(known[0])) if known else str(term)
    assert isinstance(term, m.Entity | m.AnonymousIndividual)
    return speaker.name(term)


def _atom(atom: m.Atom, speaker: Speaker) -> str:
    arguments = [_argument(argument, speaker) for argument in atom.arguments]
    match atom.predicate:
        case m.ClassExpression() | m.DataRange():
            said = speaker.predicate(atom.predicate)
            return f"{arguments[0]} {said.closed().finite() if isinstance(said, VerbPhrase) else f'({said.finite()})'}"
        case m.ObjectProperty() | m.ObjectInverseOf() | m.DataProperty():
            return _related(atom.predicate, arguments[0], arguments[1], speaker)
        case m.Named(iri):
            return f"{local_name(iri)}({', '.join(arguments)}) holds"
    return f" is {'the same as' if atom.kind == 'SameIndividualAtom' else 'different from'} ".join(arguments)


def _about_annotations(axiom: m.Axiom, speaker: Speaker) -> Sentence:
    def called(entity: m.Entity) -> str:
        return words.quoted(speaker.name(entity))

    match axiom:
        case m.Declaration(entity):
            return _said_of(called(entity), VerbPhrase("be", words.with_article(KIND_WORDS[type(entity)])))
        case m.AnnotationAssertion(kind, subject, value):
            annotated = VerbPhrase("have", f"the {called(kind)} annotation {_argument(value, speaker)}")
            return _said_of(_argument(subject, speaker), annotated)
        case m.SubAnnotationPropertyOf(sub, sup):
            return Sentence(f"every {called(sub)} annotation is also {words.with_article(called(sup))} annotation")
    kind, target = axiom.fields
    place = "is put on" if isinstance(axiom, m.AnnotationPropertyDomain) else "takes its values from"
    return Sentence(f"the annotation {called(kind)} {place} members of {_argument(target, speaker)}")
