import random
from itertools import combinations

import pytest

from assistant.lattice import concepts
from assistant.lattice.browsing import Browser
from assistant.lattice.context import Context, Name, shown
from assistant.reasoning.reasoner import Reasoner
from tests.data import DATA, EXPECTED, needs_data
from tests.lattice.worlds import PAPER, about, from_file, random_context


def brute_force(context):
    """Close every set of objects, with plain sets."""
    objects = range(len(context.objects))
    columns = [{row for row in objects if column >> row & 1} for column in context.columns]
    subsets = (set(chosen) for size in range(len(objects) + 1) for chosen in combinations(objects, size))
    return {frozenset(set(objects).intersection(*(c for c in columns if subset <= c))) for subset in subsets}


def rows_of(lattice):
    return [frozenset(map(lattice.context.objects.index, lattice.extent(c))) for c in range(len(lattice.extents))]


@pytest.mark.parametrize("seed", range(40))
def test_concepts_and_edges_are_those_of_the_definition(seed):
    context = random_context(seed, random.Random(seed).randint(0, 7), seed % 7)
    for least in (0, 2):
        lattice = concepts.build(context, 1000, least)
        found = rows_of(lattice)
        assert len(found) == len(set(found))
        assert set(found) == {extent for extent in brute_force(context) if len(extent) >= least}
        covers = {(a, b) for a in found for b in found if b < a and not any(b < c < a for c in found)}
        assert {(found[a], found[b]) for a, b in lattice.edges} == covers
        assert all(above < below for above, below in lattice.edges)


@pytest.mark.parametrize("seed", range(10))
def test_reduced_labelling_writes_each_name_once_and_loses_nothing(seed):
    lattice = concepts.build(random_context(seed, 7, 6), 1000)
    extents, everything = rows_of(lattice), range(len(lattice.extents))
    assert sorted(n for c in everything for n in lattice.own_objects(c)) == sorted(lattice.context.objects)
    assert sorted(n for c in everything for n in lattice.own_attributes(c)) == sorted(lattice.context.attributes)
    for concept in everything:
        inherited = {n for c in everything if extents[concept] <= extents[c] for n in lattice.own_attributes(c)}
        assert inherited == set(lattice.intent(concept))


@pytest.mark.parametrize("seed", range(10))
def test_browsing_walks_the_same_lattice_down_and_up(seed):
    context = random_context(seed, 7, 6)
    lattice, browser = concepts.build(context, 1000), Browser(context)
    edges = {(shown(lattice.extent(a)), shown(lattice.extent(b))) for a, b in lattice.edges}
    for start, step, flip in ((browser.top, browser.lower, 1), (browser.bottom, browser.upper, -1)):
        seen, pending = set(), [start]
        for concept in pending:
            seen |= {(concept.extent, other.extent)[::flip] for other in step(concept)}
            pending += [other for other in step(concept) if other not in pending]
        assert seen == edges


def exponential(size):
    names = tuple(Name(f"n{i}", f"n{i}") for i in range(size))
    return Context(names, names, tuple((1 << size) - 1 ^ 1 << i for i in range(size)))


def test_a_lattice_of_two_to_the_eighty_concepts_can_be_browsed():
    browser = Browser(exponential(80))
    first = browser.lower(browser.top)[0]
    assert (len(browser.lower(first)), browser.upper(first), len(browser.upper(browser.bottom))) == (
        79,
        (browser.top,),
        80,
    )


def test_too_large_a_lattice_gives_the_least_minimum_that_fits():
    with pytest.raises(concepts.TooLarge) as caught:
        concepts.build(exponential(80), 300)
    assert caught.value.min_objects == 79
    assert len(concepts.build(exponential(80), 300, 79).extents) == 81


@pytest.mark.parametrize("seed", range(10))
def test_the_suggested_minimum_fits_and_one_less_does_not(seed):
    context = random_context(seed, 9, 8)
    sizes = [len(extent) for extent in brute_force(context)]
    with pytest.raises(concepts.TooLarge) as caught:
        concepts.build(context, 8)
    assert caught.value.min_objects == min(n for n in range(10) if sum(size >= n for size in sizes) <= 8)


@needs_data
@pytest.mark.parametrize("path", sorted(path for path in EXPECTED if path.startswith("contexts/")))
def test_tables_have_the_expected_concepts_and_need_no_jvm(path):
    with Reasoner() as own:
        context = from_file(own, DATA / path).context()
        assert own.authority.process is None
    found = len(context.objects), len(context.attributes), len(concepts.build(context, 1000).extents)
    assert found == tuple(EXPECTED[path][key] for key in ("objects", "attributes", "concepts"))


def test_the_hierarchy_keeps_apart_what_only_the_individuals_make_alike(reasoner):
    knowledge = about(reasoner, PAPER)
    assert len(concepts.build(knowledge.context(), 100).extents) == 2
    lattice = concepts.build(knowledge.context(hierarchy=True), 100)
    label = [" ".join(shown(lattice.own_attributes(c))) for c in range(len(lattice.extents))]
    assert {(label[a], label[b]) for a, b in lattice.edges if label[a] and label[b]} == {
        ("Person", "Artist"),
        ("Artist", "Actor"),
        ("Artist", "FilmProducer"),
        ("Actor", "ActorsFromNewYork"),
    }
    assert shown(lattice.own_objects(label.index("ActorsFromNewYork"))) == ("tomCruise",)
