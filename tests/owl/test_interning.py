import copy
import pickle
import sys
import weakref
from concurrent.futures import ThreadPoolExecutor
from dataclasses import FrozenInstanceError

import pytest

from assistant.owl import model as m

A, B = m.Class("http://e/A"), m.Class("http://e/B")
R = m.ObjectProperty("http://e/r")


def test_equal_terms_are_one_object_however_they_are_made():
    both = m.ObjectIntersectionOf((B, A, B))
    assert both is m.ObjectIntersectionOf(operands=(A, B)) is pickle.loads(pickle.dumps(both)) is copy.deepcopy(both)
    assert m.ObjectMinCardinality(1, R) is m.ObjectMinCardinality(role=R, count=1, filler=None)
    assert m.Literal("a", m.XSD + "int", "en") is m.Literal("a", language="en")
    assert m.NamedIndividual(A.iri) is not A
    with pytest.raises(FrozenInstanceError):
        A.iri = "other"


def test_terms_that_nothing_uses_are_let_go_of():
    part = weakref.ref(m.SubClassOf(m.Class("http://e/passing"), A).sub)
    for number in range(1_000_000):
        if part() is None:
            break
        m.SubClassOf(m.Class(f"http://e/{number}"), B)
    assert part() is None
    assert m.Class("http://e/passing").iri == "http://e/passing"


def test_threads_that_make_the_same_terms_get_the_same_objects():
    iris = [f"http://e/race/{number}" for number in range(12_000)]
    for iri in iris[::2]:
        m.DataProperty(iri)  # These are dead at once, and so have to be replaced.
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(3) as pool:
            first, *others = pool.map(lambda _: [m.DataProperty(iri) for iri in iris], range(3))
    finally:
        sys.setswitchinterval(interval)
    assert others == [first, first]
