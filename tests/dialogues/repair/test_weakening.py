import pytest

from assistant.dialogues.repair.offers import strongest
from assistant.owl import model as m
from tests.dialogues.repair import brute
from tests.dialogues.repair.test_dialogue import start
from tests.sessions import accepted, theory

SPLIT = "DisjointClasses(:P :Q) "


def offered(session, old):
    position = session.position
    return strongest(position.search, position.trial(old), old)


@pytest.mark.parametrize(
    ("old", "rest", "expected"),
    [
        (
            "SubClassOf(:A ObjectIntersectionOf(:P :Q :R))",
            SPLIT,
            ["SubClassOf(:A ObjectIntersectionOf(:P :R))", "SubClassOf(:A ObjectIntersectionOf(:Q :R))"],
        ),
        (
            "DisjointClasses(:P :Q :R :S)",
            "SubClassOf(:A :P) SubClassOf(:A :Q)",
            ["DisjointClasses(:P :R :S) DisjointClasses(:Q :R :S)"],
        ),
        ("EquivalentClasses(:A :P)", SPLIT + "SubClassOf(:B :A) SubClassOf(:B :Q)", ["SubClassOf(:P :A)"]),
        (
            "SubClassOf(:A :B)",
            SPLIT + "SubClassOf(:B :P) SubClassOf(:P :T) SubClassOf(:T :U) SubClassOf(:A :Q)",
            ["SubClassOf(:A :T)"],
        ),
        (
            "ObjectPropertyDomain(:r :P)",
            SPLIT + "SubClassOf(:P :T) SubClassOf(:Q ObjectSomeValuesFrom(:r :B))",
            ["ObjectPropertyDomain(:r :T)"],
        ),
        (
            "ObjectPropertyRange(:r :P)",
            SPLIT + "SubClassOf(:P :T) SubClassOf(:A ObjectSomeValuesFrom(:r :Q))",
            ["ObjectPropertyRange(:r :T)"],
        ),
        (
            "SubClassOf(:A ObjectMaxCardinality(1 :r))",
            "SubClassOf(:A ObjectMinCardinality(3 :r))",
            ["SubClassOf(:A ObjectMaxCardinality(3 :r))"],
        ),
        (
            "SubClassOf(:A ObjectMinCardinality(5 :r))",
            "SubClassOf(:A ObjectMaxCardinality(2 :r))",
            ["SubClassOf(:A ObjectMinCardinality(2 :r))"],
        ),
        (
            "SubClassOf(:A ObjectExactCardinality(1 :r))",
            "SubClassOf(:A ObjectMinCardinality(2 :r))",
            ["SubClassOf(:A ObjectIntersectionOf(ObjectMinCardinality(1 :r) ObjectMaxCardinality(2 :r)))"],
        ),
        (
            "FunctionalObjectProperty(:r)",
            "SubClassOf(:A ObjectMinCardinality(2 :r))",
            ["SubClassOf(owl:Thing ObjectMaxCardinality(2 :r))"],
        ),
        (
            "SubClassOf(:Q ObjectSomeValuesFrom(:r :B))",
            SPLIT + "ObjectPropertyDomain(:r :P) SubObjectPropertyOf(:r :s)",
            ["SubClassOf(:Q ObjectSomeValuesFrom(:s :B))"],
        ),
        ("ClassAssertion(:P :x)", SPLIT + "ClassAssertion(:Q :x) SubClassOf(:P :T)", ["ClassAssertion(:T :x)"]),
        (
            'DataPropertyRange(:d DatatypeRestriction(xsd:integer xsd:minInclusive "0"^^xsd:integer '
            'xsd:maxInclusive "9"^^xsd:integer))',
            'SubClassOf(:A DataHasValue(:d "12"^^xsd:integer))',
            ['DataPropertyRange(:d DatatypeRestriction(xsd:integer xsd:minInclusive "0"^^xsd:integer))'],
        ),
        ("DisjointClasses(:P :Q)", "SubClassOf(:P :Q)", []),
        (
            SPLIT,
            "SubClassOf(:A :B) SubClassOf(:C :B) SubClassOf(:B :P) SubClassOf(:D :P) SubClassOf(:A :Q)",
            ["DisjointClasses(:C :Q) DisjointClasses(:D :Q)"],
        ),
    ],
)
def test_the_strongest_weakenings_of_each_kind(reasoner, old, rest, expected):
    found = offered(start(reasoner, old + rest), *theory(old))
    assert set(map(frozenset, found)) == set(map(theory, expected))


def test_another_open_conflict_hides_no_harm(reasoner):
    old = "SubClassOf(:A ObjectIntersectionOf(:Q :R))"
    session = start(reasoner, f"{old} {SPLIT} SubClassOf(:A :P) SubClassOf(:A :X) DisjointClasses(:X :P)")
    assert offered(session, *theory(old)) == [tuple(theory("SubClassOf(:A :R)"))]


def follows(premises, axiom):
    """By brute force: no type that the premises allow breaks the axiom."""
    types = brute.Types({*premises, axiom})
    return not types.alive(premises) & ~types.obeying[axiom]


def test_every_offer_follows_from_its_axiom_and_resolves_all_its_conflicts(reasoner):
    tried = 0
    for seed in range(2000, 2030):
        axioms = brute.broken_terminology(seed, size=6)
        session, conflicts = start(reasoner, axioms), brute.conflicts(axioms, brute.EVERYTHING)
        for old in sorted(frozenset().union(*conflicts)):
            links = (m.SubClassOf(a, b) for a in brute.CLASSES for b in brute.CLASSES)
            stays = session.position.trial(old).settled
            hierarchy = [link for link in links if follows(set(stays), link)]
            for option in offered(session, old):
                tried += 1
                assert all(follows({old, *hierarchy}, axiom) for axiom in option)
                for conflict in (conflict for conflict in conflicts if old in conflict):
                    mended = conflict - {old} | set(option)
                    assert brute.Types(mended).sound(mended, brute.EVERYTHING)
                accepted(session, f"replace {old} with {'; '.join(map(str, option))}")
                while session.prompt:
                    accepted(session, "yes")
                result = set(session.position.theory)
                assert result.issuperset(option) and brute.Types(result).sound(result, brute.EVERYTHING)
                while session.ledger.state.answers:
                    accepted(session, "undo")
    assert tried > 20
