"""Entailment as unsatisfiability: the ways in which an axiom could be false."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations, permutations

from assistant.owl import model as m
from assistant.owl.model import negation
from assistant.reasoning.rolling_up import rolled_up

PRIVATE = "urn:ontotalk:internal:"
MARK = m.Class(PRIVATE + "mark")
"""Occurs in no ontology, so it can stand for any set, a single thing included."""
ROLE = m.ObjectProperty(PRIVATE + "role")
DATA_ROLE = m.DataProperty(PRIVATE + "dataRole")
SOMEONE = m.AnonymousIndividual("ontotalk-someone")
"""Unnamed, since keys bind named individuals."""


@dataclass(frozen=True)
class Situation:
    """Things with their classes (None is some unnamed thing), and axioms about private symbols."""

    facts: tuple[tuple[m.Individual | None, m.ClassExpression], ...] = ()
    axioms: frozenset[m.LogicalAxiom] = frozenset()


def something(*classes: m.ClassExpression, given: tuple[m.LogicalAxiom, ...] = ()) -> Situation:
    return Situation(tuple((None, cls) for cls in classes), frozenset(given))


def inclusions(axiom: m.LogicalAxiom) -> list[m.SubClassOf] | None:
    """A class axiom as the inclusions that say the same. None for other axioms."""
    match axiom:
        case m.SubClassOf():
            return [axiom]
        case m.EquivalentClasses(operands):
            return [m.SubClassOf(a, b) for a, b in zip(operands, (*operands[1:], operands[0]), strict=True)]
        case m.DisjointClasses(operands):
            return [m.SubClassOf(m.conjunction(pair), m.NOTHING) for pair in combinations(operands, 2)]
        case m.DisjointUnion(whole, operands):
            parts = (m.EquivalentClasses((whole, m.ObjectUnionOf(operands))), m.DisjointClasses(operands))
            return [inclusion for part in parts for inclusion in inclusions(part) or ()]
    return None


@lru_cache(maxsize=50_000)
def refutations(axiom: m.LogicalAxiom) -> tuple[Situation, ...]:
    """A theory entails the axiom exactly if it allows none of these. Not for keys and rules.

    An anonymous individual in the axiom means "something", whether or not the theory has one of the same name.
    """
    if (parts := inclusions(axiom)) is not None:
        return tuple(something(p.sub, negation(sup)) for p in parts for sup in m.conjuncts(p.sup))
    if isinstance(axiom, m.Assertion):
        claim = rolled_up([axiom])
        if claim and isinstance(claim.individual, m.AnonymousIndividual):
            return (something(m.ObjectAllValuesFrom(m.TOP_ROLE, negation(claim.type))),)
        return tuple(_against_assertion(claim or axiom))
    return tuple(_against_property_axiom(axiom))


def denials(axiom: m.LogicalAxiom) -> list[frozenset[m.LogicalAxiom]]:
    """The ways in which an assertion could be false of its very individuals, anonymous or not."""
    ways = (situation.facts for situation in _against_assertion(axiom))
    return [frozenset(m.ClassAssertion(cls, individual) for individual, cls in facts if individual) for facts in ways]


def _against_assertion(axiom: m.LogicalAxiom) -> list[Situation]:
    match axiom:
        case m.ClassAssertion(cls, individual):
            return [Situation(((individual, negation(part)),)) for part in m.conjuncts(cls)]
        case m.ObjectPropertyAssertion(role, subject, value):
            return [Situation(((subject, m.ObjectAllValuesFrom(role, negation(MARK))), (value, MARK)))]
        case m.NegativeObjectPropertyAssertion(role, subject, value):
            return [Situation(((subject, m.ObjectHasValue(role, value)),))]
        case m.DataPropertyAssertion(data_role, subject, literal):
            return [Situation(((subject, negation(m.DataHasValue(data_role, literal))),))]
        case m.NegativeDataPropertyAssertion(data_role, subject, literal):
            return [Situation(((subject, m.DataHasValue(data_role, literal)),))]
        case m.SameIndividual((first, *others)):
            return [Situation(((first, MARK), (other, negation(MARK)))) for other in others]
        case m.DifferentIndividuals(operands):
            return [Situation(((a, m.ObjectOneOf((b,))),)) for a, b in combinations(operands, 2)]
    raise TypeError(axiom)


def against_key(key: m.HasKey) -> frozenset[m.LogicalAxiom]:
    """Two different named things that agree on the key. A theory entails it exactly if it rules these out."""
    twins = tuple(m.NamedIndividual(f"{PRIVATE}twin{number}") for number in range(2))
    facts: list[m.LogicalAxiom] = [m.DifferentIndividuals(twins)]
    for twin in twins:
        facts.append(m.ClassAssertion(key.owner, twin))
        for number, role in enumerate(key.roles):
            facts.append(m.ObjectPropertyAssertion(role, twin, m.NamedIndividual(f"{PRIVATE}value{number}")))
        for number, data_role in enumerate(key.data_roles):  # A literal of an unknown datatype may be any value.
            facts.append(m.DataPropertyAssertion(data_role, twin, m.Literal(str(number), PRIVATE + "datatype")))
    return frozenset(facts)


def _escapes(path: tuple[m.Role, ...], sup: m.Role) -> Situation:
    """The path leads to something that `sup` does not."""
    reached: m.ClassExpression = MARK
    for role in reversed(path):
        reached = m.ObjectSomeValuesFrom(role, reached)
    return something(reached, m.ObjectAllValuesFrom(sup, negation(MARK)))


def _overlap(a: m.Role, b: m.Role) -> Situation:
    given = (m.SubObjectPropertyOf(ROLE, a), m.SubObjectPropertyOf(ROLE, b))
    return something(m.ObjectSomeValuesFrom(ROLE, m.THING), given=given)


def _value_of(data_role: m.DataProperty, that: m.LogicalAxiom) -> Situation:
    given = (m.SubDataPropertyOf(DATA_ROLE, data_role), that)
    return something(m.DataSomeValuesFrom(DATA_ROLE, m.ANY_VALUE), given=given)


def _against_property_axiom(axiom: m.LogicalAxiom) -> list[Situation]:
    match axiom:
        case m.SubObjectPropertyOf(sub, sup):
            return [_escapes(sub.roles if isinstance(sub, m.ObjectPropertyChain) else (sub,), sup)]
        case m.EquivalentObjectProperties(roles):
            return [_escapes((a,), b) for a, b in permutations(roles, 2)]
        case m.InverseObjectProperties((first, second)):
            return [_escapes((first,), m.inverse(second)), _escapes((second,), m.inverse(first))]
        case m.DisjointObjectProperties(roles):
            return [_overlap(a, b) for a, b in combinations(roles, 2)]
        case m.ObjectPropertyDomain(role, cls):
            return [something(m.ObjectSomeValuesFrom(role, m.THING), negation(cls))]
        case m.ObjectPropertyRange(role, cls):
            return [something(m.ObjectSomeValuesFrom(role, negation(cls)))]
        case m.FunctionalObjectProperty(role):
            return [something(m.ObjectSomeValuesFrom(role, MARK), m.ObjectSomeValuesFrom(role, negation(MARK)))]
        case m.InverseFunctionalObjectProperty(role):
            return _against_property_axiom(m.FunctionalObjectProperty(m.inverse(role)))
        case m.ReflexiveObjectProperty(role):
            return [_escapes((), role)]
        case m.IrreflexiveObjectProperty(role):
            return [Situation(axioms=frozenset([m.ObjectPropertyAssertion(role, SOMEONE, SOMEONE)]))]
        case m.SymmetricObjectProperty(role):
            return [_escapes((role,), m.inverse(role))]
        case m.AsymmetricObjectProperty(role):
            return [_overlap(role, m.inverse(role))]
        case m.TransitiveObjectProperty(role):
            return [_escapes((role, role), role)]
        case m.SubDataPropertyOf(data_sub, data_sup):
            if data_sup == m.TOP_DATA_ROLE:
                return []
            return [_value_of(data_sub, m.DisjointDataProperties((DATA_ROLE, data_sup)))]
        case m.EquivalentDataProperties(data_roles):
            return [s for a, b in permutations(data_roles, 2) for s in refutations(m.SubDataPropertyOf(a, b))]
        case m.DisjointDataProperties(data_roles):
            return [_value_of(a, m.SubDataPropertyOf(DATA_ROLE, b)) for a, b in combinations(data_roles, 2)]
        case m.DataPropertyDomain(data_role, cls):
            return [something(m.DataSomeValuesFrom(data_role, m.ANY_VALUE), negation(cls))]
        case m.DataPropertyRange(data_role, values):
            return [something(negation(m.DataAllValuesFrom(data_role, values)))]
        case m.FunctionalDataProperty(data_role):
            return [something(m.DataMinCardinality(2, data_role))]
        case m.DatatypeDefinition(datatype, values):
            gaps = (m.DataIntersectionOf((a, m.DataComplementOf(b))) for a, b in permutations((datatype, values)))
            return [something(m.DataSomeValuesFrom(DATA_ROLE, gap)) for gap in gaps]
    raise TypeError(axiom)
