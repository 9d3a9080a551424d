"""The classes below some attributes, found without classifying the rest of the ontology."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import islice

from assistant.owl import model as m
from assistant.owl.interning import uncollected
from assistant.reasoning import classification
from assistant.reasoning.health import Health
from assistant.reasoning.naming import is_atomic, name_of
from assistant.reasoning.refutation import MARK
from assistant.reasoning.stated_hierarchy import stated_in
from assistant.reasoning.theory import Theory

FEW = 500
HORN = (m.Entity, m.ObjectSomeValuesFrom, m.ObjectIntersectionOf)


def by_iri(classes: Iterable[m.Class]) -> list[m.Class]:
    return sorted(classes, key=lambda cls: cls.iri)


def reached(health: Health, theory: Theory, axioms: Iterable[m.LogicalAxiom]) -> Collection[m.Class]:
    """The only classes of which these axioms of the theory can say anything."""
    return _classes(health, [health.reasoner.affected(theory, axiom) for axiom in axioms])


@lru_cache(maxsize=64)
def _dependents(health: Health, expression: m.ClassExpression) -> frozenset[str] | None:
    """The IRIs of the classes and properties whose module can give the expression a member. None for all."""
    probe = m.SubClassOf(expression, MARK)
    return health.reasoner.affected(health.theory | {probe}, probe)


def maybe_below(health: Health, expressions: Iterable[m.ClassExpression]) -> set[m.Class]:
    """At least the satisfiable classes that are below one of the expressions. This takes no reasoning."""
    stated, found = stated_in(health.ontology), set[m.Class]()
    for expression in expressions:
        bound = stated.at_most_below(expression) if is_atomic(expression) else None
        found.update(_classes(health, [_dependents(health, expression)]) if bound is None else bound)
    return found - {m.NOTHING}


def _classes(health: Health, reach: list[frozenset[str] | None]) -> Collection[m.Class]:
    if None in reach:
        return health.ontology.classes
    mentioned = map(m.Class, frozenset[str]().union(*filter(None, reach)) - {m.THING.iri, m.NOTHING.iri})
    return [cls for cls in mentioned if cls in health.ontology.entities]


def _is_small(health: Health, cls: m.Class) -> bool:
    """Whether it has so few subclasses that they are the place to look."""
    return cls != m.THING and next(islice(descendants(health, cls), FEW, None), None) is None


def definitions(expression: m.ClassExpression) -> list[m.LogicalAxiom]:
    """What the reasoner adds to ask about a restriction. With that in the theory, it has nothing to take back."""
    if isinstance(expression, m.Class) or not all(isinstance(term, HORN) for term in expression.walk()):
        return []
    name, opposite = name_of(expression), m.negation(expression)
    both_ways = [
        m.SubClassOf(name, expression),
        m.SubClassOf(expression, name),
        m.EquivalentClasses((name, expression)),
    ]
    return [*both_ways, m.SubClassOf(name_of(opposite), opposite)]


def below(health: Health, expressions: Sequence[m.ClassExpression], within: m.Class = m.THING) -> list[m.Class]:
    """The satisfiable classes in the scope that are below one of the expressions, and are not themselves one."""
    theory = health.theory.union(*map(definitions, expressions))
    if _is_small(health, within):
        candidates = maybe_below(health, [within])
    else:
        candidates = maybe_below(health, (expression for expression in expressions if expression != within))
    health.reasoner.pulse("Finding the classes below the attributes")
    listed = by_iri(candidates.difference(expressions))
    empty, in_scope, *columns = columns_of(health, theory, [m.NOTHING, within, *expressions], listed)
    found = frozenset().union(*(c for e, c in zip(expressions, columns, strict=True) if e != within))
    return by_iri((found & in_scope) - empty - synonyms(health, theory, [within, *expressions]))


def columns_of(
    health: Health, theory: Theory, expressions: Sequence[m.ClassExpression], among: Sequence[m.Class]
) -> list[frozenset[m.Class]]:
    """For each expression, those of the classes that are below it."""
    asked = [expression for expression in expressions if expression not in (m.THING, m.NOTHING)]
    # Nothing is said of MARK, so only an empty class is below it.
    with uncollected():
        found = classification.classes_below(health.reasoner, theory, [*asked, MARK], among) if among else []
    columns = dict(zip((*asked, m.NOTHING), found, strict=False)) | {m.THING: frozenset(among)}
    return [columns.get(expression, frozenset()) for expression in expressions]


def synonyms(health: Health, theory: Theory, expressions: Sequence[m.ClassExpression]) -> set[m.Class]:
    """The classes among the expressions, and those that are equivalent to one of these."""
    named = [e for e in expressions if isinstance(e, m.Class) and e not in (m.THING, m.NOTHING)]
    above = classification.subsumers(health.reasoner, theory, named)
    higher = classification.subsumers(health.reasoner, theory, by_iri(set().union(*above.values()) - {m.NOTHING}))
    return {*named, *(other for cls in named for other in above[cls] if cls in higher.get(other, ()))}


def descendants(health: Health, cls: m.Class) -> Iterator[m.Class]:
    """The classes that are stated to be below this one, nearest first."""
    children, waiting, seen = stated_in(health.ontology).children, [cls], {cls}
    for parent in waiting:
        for child in by_iri(children.get(parent, ())):
            if child not in seen:
                seen.add(child)
                waiting.append(child)
                yield child
