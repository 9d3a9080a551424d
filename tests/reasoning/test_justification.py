import random
from itertools import combinations

import pytest

from assistant.reasoning.justification import justifications, reading_order
from tests import worlds
from tests.sessions import theory


@pytest.mark.parametrize("style", ["taxonomy", "boolean", "roles"])
def test_justifications_are_all_the_minimal_subsets(reasoner, style):
    rng, checked = random.Random(style), 0
    while checked < 8:
        axioms, goal = worlds.theory(rng, style), worlds.axiom(rng, style)
        if goal in axioms or not reasoner.entails(axioms, goal):
            continue
        subsets = (frozenset(subset) for size in range(len(axioms) + 1) for subset in combinations(axioms, size))
        enough = [subset for subset in subsets if reasoner.entails(subset, goal)]
        found = list(justifications(reasoner, axioms, goal))
        assert len(found) == len(set(found))
        assert set(found) == {subset for subset in enough if not any(other < subset for other in enough)}
        checked += 1


def test_a_reason_reads_as_a_chain_from_the_subject():
    chain = ["ClassAssertion(:Z :x)", "SubClassOf(:Z :M)", "SubClassOf(:M :Y)", "SubClassOf(:Y :A)"]
    lines = [next(iter(theory(text))) for text in chain]
    assert reading_order(set(lines), *theory("ClassAssertion(:A :x)")) == lines
