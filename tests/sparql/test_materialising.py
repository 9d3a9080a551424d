import random
from itertools import permutations, product

import pytest

from assistant.owl import model as m
from assistant.owl.formats.rdf.vocabulary import owl, rdf, rdfs, xsd
from assistant.sparql.materialising import materialised
from tests.lattice.worlds import CLASSES, INDIVIDUALS, ROLES, about, local, random_worlds
from tests.reasoning import judges, test_chains
from tests.sessions import NS


def pairs(known, predicate):
    triples = materialised(known).triples([predicate])
    return {(*local([s]), o if isinstance(o, m.Literal) else local([o])[0]) for s, p, o in triples if p == predicate}


@pytest.mark.parametrize("options", [{"depth": 1}, {"depth": 1, "beyond": 3}], ids=str)
def test_the_graph_holds_exactly_what_hermit_entails(reasoner, hermit, options):
    two = list(product(INDIVIDUALS, repeat=2))
    candidates = {m.ObjectPropertyAssertion(p, a, b): (a.iri, p.iri, b.iri) for p in ROLES for a, b in two}
    candidates |= {m.ClassAssertion(c, x): (x.iri, rdf.type, c.iri) for c in CLASSES for x in INDIVIDUALS}
    candidates |= {m.SubClassOf(a, b): (a.iri, rdfs.subClassOf, b.iri) for a, b in product(CLASSES, repeat=2)}
    candidates |= {m.SubObjectPropertyOf(p, q): (p.iri, rdfs.subPropertyOf, q.iri) for p, q in permutations(ROLES, 2)}
    candidates |= {m.SameIndividual((a, b)): (a.iri, owl.sameAs, b.iri) for a, b in permutations(INDIVIDUALS, 2)}
    for _, known in random_worlds(reasoner, range(5, 17), **options):
        expected = {candidates[axiom] for axiom in hermit.entailed(known.theory, candidates)}
        assert set(materialised(known).triples()) & set(candidates.values()) == expected, known.theory


def test_links_follow_transitive_inverse_and_narrower_properties(reasoner):
    axioms = """TransitiveObjectProperty(:in) SubObjectPropertyOf(:wingOf :in) InverseObjectProperties(:in :holds)
        ObjectPropertyAssertion(:wingOf :a :b) ObjectPropertyAssertion(:holds :c :b)"""
    assert pairs(about(reasoner, axioms), NS + "holds") == {("b", "a"), ("c", "b"), ("c", "a")}


def test_a_path_may_lead_through_something_unnamed(reasoner):
    axioms = "TransitiveObjectProperty(:p) SymmetricObjectProperty(:p) ClassAssertion(ObjectSomeValuesFrom(:p :A) :a)"
    assert pairs(about(reasoner, axioms), NS + "p") == {("a", "a")}


def test_data_values_come_from_subproperties_other_names_and_classes(reasoner):
    axioms = """Declaration(DataProperty(:age)) Declaration(DataProperty(:number)) SubDataPropertyOf(:age :number)
        DataPropertyAssertion(:age :a "05"^^xsd:integer) SameIndividual(:a :b)
        SubClassOf(:Baby DataHasValue(:age "0"^^xsd:integer)) ClassAssertion(:Baby :c)"""
    five, zero = m.Literal("05", xsd.integer), m.Literal("0", xsd.integer)
    assert pairs(about(reasoner, axioms), NS + "number") == {("a", five), ("b", five), ("c", zero)}


def test_blank_nodes_get_their_inferred_types_and_links(reasoner):
    known = about(reasoner, "ObjectPropertyRange(:p :A) SubObjectPropertyOf(:q :p) ObjectPropertyAssertion(:q :a _:x)")
    ((_, blank),) = pairs(known, NS + "p")
    assert blank.startswith("_:") and pairs(known, NS + "q") == {("a", blank)}
    assert (blank, "A") in pairs(known, rdf.type)


def test_links_equal_a_fixpoint_over_the_assertions(reasoner):
    rng = random.Random(7)
    for _ in range(25):
        axioms = test_chains.hierarchy(rng) | test_chains.web(rng)
        known = about(reasoner, axioms)
        expected = judges.links(axioms, known.individuals)
        for role in known.all(m.ObjectProperty):
            assert pairs(known, role.iri) == {tuple(local(x.iri for x in pair)) for pair in expected[role]}, axioms


def test_keys_see_implied_links_and_bind_no_blank_node(reasoner):
    axioms = """TransitiveObjectProperty(:t) HasKey(owl:Thing (:t) ()) ObjectPropertyAssertion(:t :b :c)
        ObjectPropertyAssertion(:t :a _:m) ObjectPropertyAssertion(:t _:m :c)
        ObjectPropertyAssertion(:t :d _:n) ObjectPropertyAssertion(:t :e _:n)"""
    assert pairs(about(reasoner, axioms), owl.sameAs) == {("a", "b"), ("b", "a")}
