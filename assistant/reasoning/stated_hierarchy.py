"""What an ontology states of each class, read in one pass and without reasoning."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import lru_cache
from itertools import chain, permutations

from assistant.owl import model as m
from assistant.owl.document import Ontology
from assistant.owl.interning import uncollected
from assistant.reasoning.theory import is_plain

MERGING = (
    *(m.FunctionalObjectProperty, m.InverseFunctionalObjectProperty, m.ReflexiveObjectProperty, m.HasKey),
    *(m.ObjectMinCardinality, m.ObjectMaxCardinality, m.ObjectExactCardinality),
    *(m.ObjectOneOf, m.ObjectHasValue, m.ObjectHasSelf),
)


def _is_el(expression: m.Term) -> bool:
    if type(expression) is m.ObjectSomeValuesFrom:
        return m.property_of(expression.role) is not m.TOP_ROLE and _is_el(expression.filler)
    return type(expression) is m.Class or (
        type(expression) is m.ObjectIntersectionOf and all(map(_is_el, expression.operands))
    )


def _named_conjuncts(expression: m.Term) -> tuple[m.Class, ...]:
    if type(expression) is m.ObjectIntersectionOf:
        return tuple(cls for operand in expression.operands for cls in _named_conjuncts(operand))
    return (expression,) if type(expression) is m.Class and expression is not m.THING else ()


class StatedHierarchy:
    def __init__(self, axioms: Iterable[m.LogicalAxiom]) -> None:
        self.features: dict[m.Class, set[m.ClassExpression]] = defaultdict(set)
        """A class's parents, and the restrictions that relate it to some named class or individual."""
        self.children: dict[m.Class, set[m.Class]] = defaultdict(set)
        self.defined: set[m.Class] = set()
        """Those that can have subclasses which are not stated."""
        self.users: dict[m.Class, list[m.Class]] = defaultdict(list)
        """For a class, those that have it in a restriction."""
        self._inherited: dict[m.Class, set[m.ClassExpression]] = {}
        self._genera: dict[m.Class, list[tuple[m.Class, ...]]] = defaultdict(list)
        """For each way into a class other than from a child, the classes that a thing has to be in for it."""
        self._merges = False
        """Whether a thing can turn out to be its own filler, and so come into a class in yet another way."""
        for axiom in axioms:
            if type(axiom) is m.SubClassOf and type(axiom.sub) is m.Class and axiom.sub is not m.THING:
                self._note(axiom.sub, axiom.sup)
                if not is_plain(axiom):
                    self._note_ways_in(axiom)
                continue
            if type(axiom) is m.EquivalentClasses:
                for cls in (operand for operand in axiom.operands if isinstance(operand, m.Class)):
                    for definition in (operand for operand in axiom.operands if not isinstance(operand, m.Class)):
                        self.defined.add(cls)
                        self._note(cls, definition)
            if not isinstance(axiom, m.Assertion):
                self._note_ways_in(axiom)

    def _note_ways_in(self, axiom: m.LogicalAxiom) -> None:
        if type(axiom) in (m.SubClassOf, m.EquivalentClasses, m.DisjointClasses) and all(map(_is_el, axiom.parts)):
            sides = [] if type(axiom) is m.DisjointClasses else list(map(_named_conjuncts, axiom.parts))
            for premise, conclusion in [sides] if type(axiom) is m.SubClassOf else permutations(sides, 2):
                for cls in conclusion:
                    self._genera[cls].append(premise)
            return
        self._merges |= any(isinstance(term, MERGING) or term is m.TOP_ROLE for term in axiom.walk())
        for entity in axiom.signature:
            if isinstance(entity, m.Class):
                self._genera[entity].append(())

    def at_most_below(self, cls: m.Class) -> set[m.Class] | None:
        """At least the satisfiable classes below this one. None where that could be any.

        Nothing else is below it: a tree model of any other class stays one if its root is taken out of all of these.
        """
        found, waiting = {cls}, [cls]
        while waiting and not self._merges:
            ways = self._genera.get(above := waiting.pop(), ())
            if () in ways:
                return None
            genera = (min(way, key=lambda genus: (len(self.children.get(genus, ())), genus.iri)) for way in ways)
            new = {*self.children.get(above, ()), *genera} - found
            found |= new
            waiting += new
        return None if self._merges else found

    def _note(self, cls: m.Class, above: m.ClassExpression) -> None:
        if type(above) is m.Class:
            if above is not m.THING and above is not cls:
                self.features[cls].add(above)
                self.children[above].add(cls)
        elif type(above) is m.ObjectHasValue or (
            type(above) is m.ObjectSomeValuesFrom and type(above.filler) is m.Class
        ):
            self.features[cls].add(above)
            if type(above) is m.ObjectSomeValuesFrom and type(above.filler) is m.Class:
                self.users[above.filler].append(cls)
        elif type(above) is m.ObjectIntersectionOf:
            for part in above.operands:
                self._note(cls, part)
        else:
            for other in above.signature:
                if isinstance(other, m.Class):
                    self.users[other].append(cls)

    def leaning_on(self, classes: Iterable[m.Class]) -> set[m.Class]:
        """Those that have one of the classes in a restriction, their subclasses, and so on."""
        found: set[m.Class] = set()
        waiting = [user for cls in classes for user in self.users.get(cls, ())]
        while waiting:
            if (cls := waiting.pop()) not in found:
                found.add(cls)
                waiting += (*self.users.get(cls, ()), *self.children.get(cls, ()))
        return found

    def descendants(self, cls: m.ClassExpression, most: int) -> set[m.Class]:
        """It stops as soon as it has more than `most`."""
        found: set[m.Class] = set()
        waiting = [cls] if isinstance(cls, m.Class) else []
        while waiting and len(found) <= most:
            new = self.children.get(waiting.pop(), set()) - found
            found |= new
            waiting += new
        return found - {cls}

    def inherited(self, cls: m.Class) -> set[m.ClassExpression]:
        """The class, its features, and theirs."""
        if cls not in self._inherited:
            found = self._inherited[cls] = {cls}
            waiting = [cls]
            while waiting:
                new = self.features.get(waiting.pop(), set()) - found
                found |= new
                waiting += (feature for feature in new if isinstance(feature, m.Class))
        return self._inherited[cls]

    def common(self, cls: m.Class, kinds: set[m.Class]) -> Counter[m.ClassExpression]:
        """How many of a class's descendants have each feature that one of them is said to have, and it has not."""
        outside = set().union(*(self.features[kind] for kind in kinds)) - self.inherited(cls) - kinds
        return Counter(chain.from_iterable(outside & self.inherited(kind) for kind in kinds))


@lru_cache(maxsize=1)
def stated_in(ontology: Ontology) -> StatedHierarchy:
    with uncollected():
        return StatedHierarchy(ontology.axioms)
