"""Statements that standard Manchester syntax has no form for, such as general class axioms.

Each is written as an equivalent that every reader takes, where there is one, and the statement itself goes in a
comment. On reading, the comment replaces its stand-in. If the stand-in was edited or deleted, the comment is void.
"""

from __future__ import annotations

import json
from collections.abc import Container, Iterable
from typing import Any

from assistant.owl import model as m
from assistant.owl.document import Statement
from assistant.owl.formats import functional
from assistant.owl.formats.manchester.clauses import is_built_in

ORIGINAL = "# ontotalk keeps this axiom, which Manchester syntax cannot state as it is: "
UNDECLARED = "# used in this file, but not declared by it"

_JUNCTIONS = (m.ObjectIntersectionOf, m.ObjectUnionOf, m.DataIntersectionOf, m.DataUnionOf)
_EMPTY: dict[type[m.Term], m.Term] = {
    m.ObjectIntersectionOf: m.THING,
    m.ObjectUnionOf: m.NOTHING,
    m.ObjectOneOf: m.NOTHING,
    m.DataIntersectionOf: m.ANY_VALUE,
    m.DataUnionOf: m.DataComplementOf(m.ANY_VALUE),
    m.DataOneOf: m.DataComplementOf(m.ANY_VALUE),
}


def stand_in(statement: Statement, framed: Container[str]) -> Statement | None:
    """What is written for the statement: mostly itself. `framed` holds the IRIs that have a frame."""
    axiom = statement.axiom
    match axiom:
        case m.AnnotationAssertion(_, subject, _):
            return statement if not isinstance(subject, m.IRI) or subject.iri in framed else None
        case m.Declaration():
            return Statement(axiom)
        case m.DLSafeRule(body, head):
            foreign = any(isinstance(a.predicate, m.IRI) and not is_built_in(a.predicate) for a in (*body, *head))
            constant = any(a.kind == "DataRangeAtom" and type(a.arguments[0]) is m.Literal for a in (*body, *head))
            return None if foreign or constant or not (body and head) else Statement(_regular(axiom))
        case m.DatatypeDefinition():  # The OWL API takes no annotations here.
            return Statement(_regular(axiom))
    equivalent = _with_named_subject(_regular(axiom))
    return Statement(equivalent, statement.annotations) if equivalent else None


def _regular(term: Any) -> Any:
    """The term without lists of one operand or none, which RDF files can have, and with no filler left out."""
    if isinstance(term, tuple):
        return tuple(map(_regular, term))
    if not isinstance(term, m.Term) or isinstance(term, m.Named | m.Literal):
        return term
    fields = _regular(term.fields)
    if fields[-1] is None and isinstance(fields[0], int):
        # The syntax allows a cardinality without one, but the OWL API before version 4 does not.
        fields = (*fields[:2], m.ANY_VALUE if isinstance(fields[1], m.DataProperty) else m.THING)
    if type(term) in _EMPTY and not fields[0]:
        return _EMPTY[type(term)]
    if isinstance(term, (*_JUNCTIONS, m.ObjectPropertyChain)) and len(fields[0]) == 1:
        return fields[0][0]
    return term if fields == term.fields else type(term)(*fields)


def _with_named_subject(axiom: m.Axiom) -> m.Axiom | None:
    match axiom:
        case m.SubClassOf(sub, sup) if not isinstance(sub, m.Class):
            # Unlike a form with `not`, this one keeps an ontology within the EL profile.
            return m.EquivalentClasses((sub, m.ObjectIntersectionOf((sub, sup))))
        case m.DisjointUnion(whole, parts) if len(parts) < 2:
            return m.EquivalentClasses((whole, parts[0] if parts else m.NOTHING))
        case m.HasKey(owner, roles, data_roles):
            return axiom if isinstance(owner, m.Class) and (roles or data_roles) else None
        case m.SubObjectPropertyOf(m.ObjectPropertyChain(roles), m.ObjectInverseOf(role)):
            return m.SubObjectPropertyOf(m.ObjectPropertyChain(tuple(map(m.inverse, reversed(roles)))), role)
        case m.SubObjectPropertyOf(m.ObjectInverseOf(role), sup):
            return m.SubObjectPropertyOf(role, m.inverse(sup))
        case m.InverseObjectProperties((m.ObjectInverseOf(first), m.ObjectInverseOf(second))):
            return m.InverseObjectProperties((first, second))
        case m.ObjectPropertyDomain(m.ObjectInverseOf(role), domain):
            return m.ObjectPropertyRange(role, domain)
        case m.ObjectPropertyRange(m.ObjectInverseOf(role), values):
            return m.ObjectPropertyDomain(role, values)
        case m.FunctionalObjectProperty(m.ObjectInverseOf(role)):
            return m.InverseFunctionalObjectProperty(role)
        case m.InverseFunctionalObjectProperty(m.ObjectInverseOf(role)):
            return m.FunctionalObjectProperty(role)
    first, *rest = axiom.fields
    if isinstance(first, tuple):
        return axiom if len(first) > 1 else None
    if isinstance(first, m.ObjectInverseOf) and not isinstance(axiom, m.SubObjectPropertyOf):
        # The remaining characteristics hold of a property and its inverse alike. An assertion swaps its individuals.
        make: Any = type(axiom)
        turned: m.Axiom = make(first.property, *reversed(rest))
        return turned
    return axiom


def comment(statement: Statement) -> str:
    keyword, _, rest = str(statement.axiom).partition("(")
    text = f"{keyword}({' '.join((*map(str, statement.annotations), rest))}"
    return ORIGINAL + json.dumps(text)


def original(text: str, name: str) -> Statement:
    """The statement in a comment. Raises ValueError or InputError if the comment is damaged."""
    (statement,) = functional.read(f"Ontology({json.loads(text.removeprefix(ORIGINAL))})", name).statements
    return statement


def restored(statements: Iterable[Statement], originals: Iterable[Statement]) -> tuple[Statement, ...]:
    written = dict.fromkeys(statements)
    pairs = [(statement, stand_in(statement, ())) for statement in originals]
    live = [(statement, other) for statement, other in pairs if other is None or other in written]
    replaced = {other for _, other in live}
    return tuple(dict.fromkeys((*(s for s in written if s not in replaced), *(statement for statement, _ in live))))
