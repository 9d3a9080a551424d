"""What an ontology states of each class, read in one pass and without reasoning."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import lru_cache
from itertools import chain

from assistant.owl import model as m
from assistant.owl.document import Ontology
from assistant.owl.interning import uncollected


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
        for axiom in axioms:
            if type(axiom) is m.SubClassOf and type(axiom.sub) is m.Class:
                self._note(axiom.sub, axiom.sup)
            elif type(axiom) is m.EquivalentClasses:
                for cls in (operand for operand in axiom.operands if isinstance(operand, m.Class)):
                    for definition in (operand for operand in axiom.operands if not isinstance(operand, m.Class)):
                        self.defined.add(cls)
                        self._note(cls, definition)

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
