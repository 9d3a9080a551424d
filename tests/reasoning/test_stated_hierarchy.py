import random

from assistant.owl import model as m
from assistant.reasoning.stated_hierarchy import StatedHierarchy
from tests import worlds


def test_no_class_is_below_another_outside_the_stated_bound(reasoner):
    rng, narrowed = random.Random(2), 0
    for number in range(160):
        theory = worlds.consistent_theory(rng, worlds.STYLES[number % 4], reasoner, rng.randint(2, 5))
        stated, empty = StatedHierarchy(theory), reasoner.unsatisfiable(theory, worlds.CLASSES)
        for cls in worlds.CLASSES:
            if (bound := stated.at_most_below(cls)) is not None:
                outside = set(worlds.CLASSES) - bound - empty
                assert not reasoner.entailed(theory, (m.SubClassOf(other, cls) for other in outside)), theory
                narrowed += bool(outside)
    assert narrowed > 100
