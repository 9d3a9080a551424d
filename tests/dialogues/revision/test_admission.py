"""Candidates at the edge of OWL 2 DL, and about anonymous individuals. Each review's log must pass its check."""

import pytest

from assistant.reasoning import profile
from tests.sessions import accepted, begin, source, theory
from transcripts.replay import Replay

UNUSED = "ObjectPropertyDomain(:r :A) ObjectPropertyRange(:r :B) DisjointClasses(:A :B) "
"""So no path has two links of r."""


def review(reasoner, ontology, candidates, *answers):
    """Each answer is a word and a candidate. Gives those that are approved, declined and open."""
    session = begin(reasoner, "revise", [source(ontology), source(candidates, "candidates")])
    for word, axiom in answers:
        accepted(session, f"{word} {min(theory(axiom))}")
    Replay(session.journal, reasoner).run()
    state = accepted(session, "status").state
    verdicts = [theory("\n".join(state[key])) if state[key] else set() for key in ("approved", "declined", "open")]
    assert not profile.violations({*theory(ontology), *verdicts[0]})
    return verdicts


@pytest.mark.parametrize(
    ("ontology", "candidate"),
    [
        (UNUSED + "FunctionalObjectProperty(:r)", "TransitiveObjectProperty(:r)"),
        (UNUSED, "SubObjectPropertyOf(ObjectPropertyChain(:r :r :r) :r)"),
        ("TransitiveObjectProperty(:r) SubClassOf(:A owl:Nothing)", "SubClassOf(:A ObjectMaxCardinality(1 :r))"),
    ],
)
def test_what_follows_is_still_declined_if_it_leaves_owl_2_dl(reasoner, ontology, candidate):
    assert review(reasoner, ontology, candidate) == [set(), theory(candidate), set()]


def test_the_expert_chooses_between_candidates_that_follow_but_exclude_each_other(reasoner):
    transitive, irreflexive = "TransitiveObjectProperty(:r)", "IrreflexiveObjectProperty(:r)"
    both = f"{transitive} {irreflexive}"
    assert review(reasoner, UNUSED, transitive) == [theory(transitive), set(), set()]
    assert review(reasoner, UNUSED, both) == [set(), set(), theory(both)]
    assert review(reasoner, UNUSED, both, ("accept", irreflexive)) == [theory(irreflexive), theory(transitive), set()]


def test_a_mapping_that_the_hierarchy_already_holds_is_approved_among_rivals(reasoner):
    ontology = "SubObjectPropertyOf(:r :s) SubObjectPropertyOf(:s :t) TransitiveObjectProperty(:u)"
    held, rivals = "SubObjectPropertyOf(:r :t)", "SubObjectPropertyOf(:u :r) FunctionalObjectProperty(:t)"
    assert review(reasoner, ontology, f"{held} {rivals}") == [theory(held), set(), theory(rivals)]


def test_a_chain_through_an_equivalent_property_stays_open(reasoner):
    chain = "SubObjectPropertyOf(ObjectPropertyChain(:u :r) :t)"
    assert review(reasoner, "EquivalentObjectProperties(:t :u)", chain) == [set(), set(), theory(chain)]


@pytest.mark.parametrize(
    ("ontology", "candidates", "follow"),
    [
        ("ClassAssertion(:A :a)", "ClassAssertion(:A _:x)", True),
        ("SubClassOf(:B :A)", "ClassAssertion(:A _:x)", False),
        ("ClassAssertion(ObjectSomeValuesFrom(:r :A) :a)", "ClassAssertion(:A _:x)", True),
        ("ClassAssertion(ObjectSomeValuesFrom(:r :A) :a)", "ObjectPropertyAssertion(:r :a _:x)", True),
        ("ClassAssertion(ObjectSomeValuesFrom(:r :A) :a)", "ObjectPropertyAssertion(:r _:x :a)", False),
        ("ObjectPropertyAssertion(:r :a :b)", "ObjectPropertyAssertion(:r _:x _:y)", True),
        ('DataPropertyAssertion(:d :a "1")', 'DataPropertyAssertion(:d _:x "1")', True),
        ("ClassAssertion(:A :a) ClassAssertion(:B :b)", "ClassAssertion(:A _:x) ClassAssertion(:B _:y)", True),
        ("ClassAssertion(:A :a) ClassAssertion(:B :b)", "ClassAssertion(:A _:x) ClassAssertion(:B _:x)", False),
        ("ClassAssertion(:A :a) ClassAssertion(:B :a)", "ClassAssertion(:A _:x) ClassAssertion(:B _:x)", True),
        (
            "ClassAssertion(:A :a) SubClassOf(:A ObjectSomeValuesFrom(:r :A))",
            "ObjectPropertyAssertion(:r :a _:x) ObjectPropertyAssertion(:r _:x _:y) ClassAssertion(:A _:y)",
            True,
        ),
        ("ObjectPropertyAssertion(:r :a :b)", "ObjectPropertyAssertion(:r _:x _:x)", False),
    ],
)
def test_an_anonymous_individual_means_something(reasoner, ontology, candidates, follow):
    assert review(reasoner, ontology, candidates)[0 if follow else 2] == theory(candidates)


def test_an_answer_about_anything_can_settle_what_is_said_of_something(reasoner):
    both = "ClassAssertion(:A :a) ClassAssertion(:A _:x)"
    assert review(reasoner, "SubClassOf(:A :B)", both, ("accept", "ClassAssertion(:A :a)"))[0] == theory(both)


def test_candidates_that_share_an_anonymous_individual_speak_of_one_thing(reasoner):
    ontology = "ClassAssertion(:C :c) ObjectPropertyDomain(:r :B) DisjointClasses(:B :D)"
    link = "ObjectPropertyAssertion(:r _:x :c)"
    b, c, d = (f"ClassAssertion(:{name} _:x)" for name in "BCD")
    verdicts = review(reasoner, ontology, f"{link} {b} {c} {d}", ("accept", link), ("reject", c))
    assert verdicts == [theory(f"{link} {b}"), theory(f"{c} {d}"), set()]


def test_one_odd_literal_stops_no_review(reasoner):
    odd, fine = 'DataPropertyAssertion(:d :a "x"^^xsd:int)', 'DataPropertyAssertion(:d :a "x"@x-foo)'
    ontology = 'FunctionalDataProperty(:d) DataPropertyAssertion(:d :a "x") DataPropertyAssertion(:d :b "?"^^xsd:int)'
    assert review(reasoner, ontology, f"{odd} {fine}") == [set(), theory(fine), set()]


def test_nor_does_one_among_the_unwanted(reasoner):
    unwanted = source('DataPropertyAssertion(:d :a "x"^^xsd:int)', "unwanted")
    candidate = source('DataPropertyAssertion(:d :a "1"^^xsd:int)', "candidates")
    session = begin(reasoner, "revise", [source("FunctionalDataProperty(:d)"), candidate, unwanted])
    assert accepted(session, "yes").done
    Replay(session.journal, reasoner).run()
