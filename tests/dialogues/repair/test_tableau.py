import pytest

from assistant.bitsets import members
from assistant.dialogues.repair.implicants import prime_implicants
from assistant.dialogues.repair.tableau import OverBudget, Steps, Terminology, clash_formula, is_alc, rules
from assistant.owl import model as m
from tests.dialogues.repair import brute
from tests.sessions import theory

A = brute.CLASSES[0]


def run(axioms, cls=A, budget=10**7, **options):
    """The conflicts and the repairs."""
    ordered = sorted(axioms)
    terminology = Terminology(ordered, {axiom: number for number, axiom in enumerate(ordered)})
    terms = clash_formula(terminology, cls, Steps(budget), **options)
    return [
        {frozenset(ordered[n] for n in members(bits)) for bits in sets} for sets in (terms, prime_implicants(terms))
    ]


@pytest.mark.parametrize("first", range(0, 90, 30))
def test_conflicts_and_prime_implicants_match_brute_force(first):
    for seed in range(first, first + 30):
        axioms = brute.broken_terminology(seed)
        for cls in brute.CLASSES:
            assert run(axioms, cls) == [brute.conflicts(axioms, (cls,)), brute.repairs(axioms, (cls,))], (seed, cls)


def test_classical_blocking_loses_a_conflict_that_refined_blocking_finds():
    """The successor's one concept, B, is also the first individual's, but there only by the last axiom."""
    deep = theory("SubClassOf(:A ObjectSomeValuesFrom(:r :B)) SubClassOf(:B :C) DisjointClasses(:B :C)")
    direct = theory("SubClassOf(:A :B)")
    axioms = deep | direct

    def classical(abox, x, y):
        return y.concepts.keys() <= x.concepts.keys()

    assert run(axioms, blocks=rules.blocks) == [brute.conflicts(axioms, (A,)), brute.repairs(axioms, (A,))]
    conflicts, repairs = run(axioms, blocks=classical)
    assert deep not in conflicts
    assert direct in repairs
    assert deep not in brute.sound_parts(axioms, (A,))


def test_blocking_ends_a_cycle():
    axioms = theory("SubClassOf(:A ObjectSomeValuesFrom(:r :A)) SubClassOf(owl:Thing ObjectSomeValuesFrom(:s :B))")
    assert run(axioms, budget=1000) == [set(), {frozenset()}]
    with pytest.raises(OverBudget):
        run(axioms, budget=1000, blocks=lambda abox, x, y: False)


def test_choices_that_no_clash_depends_on_do_not_multiply():
    idle = "".join(f"SubClassOf(owl:Thing ObjectUnionOf(:P{n} :Q{n}))" for n in range(60))
    steered = "".join(f"SubClassOf(:A ObjectUnionOf(:U{n} :V{n})) DisjointClasses(:A :U{n})" for n in range(25))
    conflict = theory("SubClassOf(:A ObjectSomeValuesFrom(:r :B)) ObjectPropertyRange(:r ObjectComplementOf(:B))")
    assert run(theory(idle + steered) | conflict, budget=200_000)[0] == {conflict}


@pytest.mark.parametrize(
    "text",
    [
        "ClassAssertion(:A :x)",
        "SubObjectPropertyOf(:r :s)",
        "SubClassOf(:A ObjectMaxCardinality(1 :r))",
        "SubClassOf(:A ObjectOneOf(:x))",
        "SubClassOf(:A ObjectSomeValuesFrom(ObjectInverseOf(:r) :B))",
        "SubClassOf(:A ObjectAllValuesFrom(owl:topObjectProperty :B))",
        "ObjectPropertyDomain(ObjectInverseOf(:r) :A)",
    ],
)
def test_what_is_beyond_alc_is_recognised(text):
    (axiom,) = theory(text)
    assert not is_alc(axiom)


def test_disjointness_domain_and_range_are_alc():
    kinds = {type(a) for seed in range(50) for a in brute.broken_terminology(seed) if is_alc(a)}
    assert kinds >= {m.DisjointClasses, m.DisjointUnion, m.ObjectPropertyDomain, m.ObjectPropertyRange}


def test_branches_that_could_only_repeat_a_known_clash_are_pruned():
    axioms = brute.broken_terminology(97)
    assert run(axioms, brute.CLASSES[2], budget=200_000)[0] == brute.conflicts(axioms, (brute.CLASSES[2],))
