"""What the reasoner can take: the global restrictions of OWL 2 DL, and the datatypes that HermiT knows."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache

from assistant.errors import OutsideDL
from assistant.owl import model as m
from assistant.reasoning.backend import Theory
from assistant.reasoning.justification import minimal
from assistant.reasoning.reasoner import Reasoner

DATATYPES = {m.RDFS + "Literal", m.RDF + "PlainLiteral", m.RDF + "XMLLiteral", m.OWL + "real", m.OWL + "rational"} | {
    m.XSD + name
    for group in (
        "decimal integer nonNegativeInteger nonPositiveInteger positiveInteger negativeInteger long int short byte",
        "unsignedLong unsignedInt unsignedShort unsignedByte double float boolean hexBinary base64Binary anyURI",
        "string normalizedString token language Name NCName NMTOKEN dateTime dateTimeStamp",
    )
    for name in group.split()
}
"""The OWL 2 datatype map."""

COUNTING = (m.ObjectMinCardinality, m.ObjectMaxCardinality, m.ObjectExactCardinality, m.ObjectHasSelf)
RESTRICTING = (
    m.FunctionalObjectProperty,
    m.InverseFunctionalObjectProperty,
    m.IrreflexiveObjectProperty,
    m.AsymmetricObjectProperty,
)
ROLE_STRUCTURE = (
    m.SubObjectPropertyOf,
    m.EquivalentObjectProperties,
    m.InverseObjectProperties,
    m.TransitiveObjectProperty,
)

NOT_SIMPLE = "it counts or restricts a property that is transitive or has a chain or a transitive property below it"
IRREGULAR = "its property chain depends on itself"


def unsupported_datatypes(theory: Theory) -> list[str]:
    defined = {axiom.datatype.iri for axiom in theory if isinstance(axiom, m.DatatypeDefinition)}
    return sorted({iri for axiom in theory for iri in _datatypes(axiom)} - DATATYPES - defined)


def _datatypes(axiom: m.LogicalAxiom) -> Iterator[str]:
    if isinstance(axiom, m.DataPropertyAssertion | m.NegativeDataPropertyAssertion):
        terms: Iterable[m.Term] = (axiom.value,)
    elif any(isinstance(entity, m.DataProperty | m.Datatype) for entity in axiom.signature):
        terms = axiom.walk()
    else:
        return
    for term in terms:
        if isinstance(term, m.Datatype):
            yield term.iri
        elif isinstance(term, m.Literal) and not term.language:
            yield term.datatype


@lru_cache(maxsize=200_000)
def needs_simple(axiom: m.LogicalAxiom) -> frozenset[m.ObjectProperty]:
    if isinstance(axiom, RESTRICTING):
        return frozenset([m.property_of(axiom.role)])
    if isinstance(axiom, m.DisjointObjectProperties):
        return frozenset(map(m.property_of, axiom.operands))
    if "Cardinality(" not in axiom.text and "HasSelf(" not in axiom.text:
        return frozenset()  # Far quicker than walking the many axioms that have neither.
    return frozenset(m.property_of(term.role) for term in axiom.walk() if isinstance(term, COUNTING))


def concerns_roles(axiom: m.LogicalAxiom) -> bool:
    """Whether the global restrictions have anything to say about this axiom."""
    return isinstance(axiom, ROLE_STRUCTURE) or bool(needs_simple(axiom))


def violations(axioms: Iterable[m.LogicalAxiom]) -> dict[m.LogicalAxiom, str]:
    """The axioms that break the global restrictions, with the reason. The rest keep them."""
    relevant = sorted(filter(concerns_roles, axioms))
    above: dict[m.ObjectProperty, set[m.ObjectProperty]] = defaultdict(set)
    composite: set[m.ObjectProperty] = set()
    chains: dict[m.LogicalAxiom, tuple[set[m.ObjectProperty], m.ObjectProperty]] = {}
    for axiom in relevant:
        match axiom:
            case m.TransitiveObjectProperty(role):
                composite.add(m.property_of(role))
            case m.SubObjectPropertyOf(m.ObjectPropertyChain(roles), sup) if sup != m.TOP_ROLE:
                composite.add(m.property_of(sup))
                chains[axiom] = ({m.property_of(role) for role in _inner(roles, sup)}, m.property_of(sup))
            case m.SubObjectPropertyOf(m.ObjectProperty() | m.ObjectInverseOf() as sub, sup):
                above[m.property_of(sub)].add(m.property_of(sup))
            case m.EquivalentObjectProperties(operands) | m.InverseObjectProperties(operands):
                for role in operands:
                    above[m.property_of(role)].update(map(m.property_of, operands))
    composite = _reach(composite, above) | {m.TOP_ROLE}
    found = {axiom: NOT_SIMPLE for axiom in relevant if needs_simple(axiom) & composite}
    for axiom, (lower, upper) in chains.items():
        if lower & _reach({upper}, above):
            found[axiom] = IRREGULAR
        else:
            for role in lower:
                above[role].add(upper)
    return found


def _inner(roles: tuple[m.Role, ...], sup: m.Role) -> tuple[m.Role, ...]:
    """The links of a chain that must come strictly below its superproperty."""
    if roles == (sup, sup):
        return ()
    return roles[1:] if roles[0] == sup else roles[:-1] if roles[-1] == sup else roles


def _reach(start: set[m.ObjectProperty], above: dict[m.ObjectProperty, set[m.ObjectProperty]]) -> set[m.ObjectProperty]:
    reached, frontier = set(start), list(start)
    while frontier:
        new = above.get(frontier.pop(), set()) - reached
        reached |= new
        frontier += new
    return reached


def added_violations(theory: Theory, axioms: Iterable[m.LogicalAxiom]) -> list[str]:
    """Why a theory that the reasoner takes cannot take these axioms as well."""
    new = frozenset(filter(concerns_roles, axioms))
    if not new:
        return []
    found, before = violations(theory | new), violations(theory)
    return [reason for axiom, reason in found.items() if axiom not in before]


def outside(reasoner: Reasoner, theory: Theory) -> dict[m.LogicalAxiom, str]:
    """The axioms without which the reasoner takes the theory, each with the reason.

    On property chains HermiT has the last word: it takes some that the standard does not, and the reverse.
    """
    suspects = violations(theory)
    found = {axiom: reason for axiom, reason in suspects.items() if reason == NOT_SIMPLE}
    roles = sorted((a for a in theory if isinstance(a, ROLE_STRUCTURE)), key=lambda a: (_is_chain(a), a in suspects, a))
    while any(map(_is_chain, roles)) and _refusal(reasoner, roles):
        culprit = max(minimal(roles, lambda part: bool(_refusal(reasoner, part))), key=roles.index)
        found[culprit] = IRREGULAR
        roles.remove(culprit)
    return found | unreadable(reasoner, theory.difference(found))


def _is_chain(axiom: m.LogicalAxiom) -> bool:
    return isinstance(axiom, m.SubObjectPropertyOf) and isinstance(axiom.sub, m.ObjectPropertyChain)


def _refusal(reasoner: Reasoner, axioms: Iterable[m.LogicalAxiom]) -> str | None:
    try:
        reasoner.authority.call("satisfiable", frozenset(axioms), [])
    except OutsideDL as error:
        return str(error).partition("\n")[0].rstrip(".") or "no reason given"
    return None


def unreadable(reasoner: Reasoner, theory: Theory) -> dict[m.LogicalAxiom, str]:
    """The axioms that HermiT refuses on their own, such as one with the integer "abc", with its reason."""

    def refused(axioms: list[m.LogicalAxiom]) -> dict[m.LogicalAxiom, str]:
        if not axioms or not (reason := _refusal(reasoner, axioms)):
            return {}
        if len(axioms) == 1:
            return {axioms[0]: f"the reasoner cannot read it: {reason}"}
        return refused(axioms[: len(axioms) // 2]) | refused(axioms[len(axioms) // 2 :])

    return refused(sorted(filter(_risky, theory), key=str))


def _risky(axiom: m.LogicalAxiom) -> bool:
    if isinstance(axiom, m.DLSafeRule):
        return False
    unnamed = "_:" in axiom.text and not (isinstance(axiom, m.ClassAssertion) and isinstance(axiom.type, m.Class))
    return unnamed or any(sign in axiom.text for sign in ("^^", "DatatypeRestriction(", m.TOP_DATA_ROLE.iri))
