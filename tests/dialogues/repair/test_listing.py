import json
import random

import pytest

from assistant.conversation.options import Launch
from assistant.dialogues.repair import checking
from assistant.dialogues.repair.conflicts import Budget
from assistant.dialogues.repair.faults import Faults
from assistant.dialogues.repair.listing import minimal_repairs
from assistant.errors import Undetermined
from assistant.owl import loading
from assistant.owl import model as m
from tests.data import DATA, EXPECTED, needs_data
from tests.dialogues.repair import brute
from tests.sessions import NS, ontology_text, theory
from tui import cli

NO_BUDGET = Budget(0, 0, 0)
CHAIN = "SubClassOf(:A :B) SubClassOf(:A :C) DisjointClasses(:B :C) SubClassOf(:D :A)"


def as_sets(listing):
    sizes = [len(repair) for repair in listing.repairs]
    assert sizes == sorted(sizes)
    assert len(set(listing.repairs)) == len(sizes)
    return set(map(frozenset, listing.repairs))


@pytest.mark.parametrize("seed", range(24))
def test_tableau_black_box_and_brute_force_agree(reasoner, seed):
    axioms = brute.broken_terminology(seed)
    classes = brute.CLASSES if seed % 3 else brute.CLASSES[:1]
    protected = frozenset(random.Random(seed).sample(sorted(axioms), 3 * (seed % 2)))
    faults, expected = Faults(reasoner, axioms, classes, protected), brute.repairs(axioms, classes, protected)
    for method, ran in (("auto", "tableau"), ("tableau", "tableau"), ("blackbox", "blackbox")):
        listing = minimal_repairs(faults, method=method)
        assert (as_sets(listing), listing.complete, listing.method) == (expected, True, ran)
    starved = minimal_repairs(faults, budget=NO_BUDGET)
    assert (as_sets(starved), starved.complete) == (expected, True)


@pytest.mark.parametrize(
    "extra",
    [
        "ClassAssertion(:D :x)",
        "ClassAssertion(:E :x) ClassAssertion(ObjectComplementOf(:E) :x)",
        "ClassAssertion(:B :x) SubClassOf(:E ObjectOneOf(:x)) SubClassOf(:E :C) ClassAssertion(:C :x)",
        "SubClassOf(:E ObjectHasValue(:r :x)) ObjectPropertyRange(:r :B) ClassAssertion(:C :x)",
    ],
)
@pytest.mark.parametrize("budget", [Budget(), NO_BUDGET])
def test_with_individuals_a_repair_gives_consistency_and_satisfiable_classes(reasoner, hermit, extra, budget):
    axioms, classes = theory(CHAIN + extra), [m.Class(NS + name) for name in "ABCDE"]
    expected = []
    for removed in brute.subsets(axioms):
        if not any(known <= removed for known in expected) and not hermit.unsatisfiable(axioms - removed, classes):
            expected.append(removed)
    listing = minimal_repairs(Faults(reasoner, axioms, classes), budget=budget)
    assert (as_sets(listing), listing.complete, listing.method) == (set(expected), True, "blackbox")


def test_the_quick_check_agrees_with_brute_force(reasoner):
    changed = 0
    for seed in range(40):
        axioms = brute.broken_terminology(seed)
        changed += any(checking.strengthened(axiom) != (axiom,) for axiom in axioms)
        part = axioms - {min(axioms)}
        expected = [cls for cls in brute.CLASSES if part not in brute.sound_parts(axioms, (cls,))]
        assert checking.still_struck(reasoner, part, brute.CLASSES) == expected
    assert changed


def test_a_stronger_theory_without_a_model_is_not_taken_for_the_answer(reasoner):
    axioms = theory(
        "SubClassOf(ObjectIntersectionOf(ObjectSomeValuesFrom(:r :B) ObjectAllValuesFrom(:r :B)) :C)"
        "SubClassOf(:A ObjectSomeValuesFrom(:r :B)) DisjointClasses(:A :C)"
    )
    assert reasoner.unsatisfiable(frozenset(p for a in axioms for p in checking.strengthened(a)), brute.CLASSES)
    assert checking.still_struck(reasoner, axioms, brute.CLASSES) == []


def test_hard_checks_cut_the_list_short_unless_a_limit_is_given(reasoner, monkeypatch):
    monkeypatch.setattr("assistant.dialogues.repair.listing.DEFAULT_EFFORT", 0)
    hard = "SubClassOf(ObjectIntersectionOf(:B ObjectSomeValuesFrom(:r :B) ObjectAllValuesFrom(:r :B)) :E)"
    faults = Faults(reasoner, theory(CHAIN + hard + "SubClassOf(:A ObjectSomeValuesFrom(:r :B))"), brute.CLASSES)
    short, full = minimal_repairs(faults, budget=NO_BUDGET), minimal_repairs(faults, 1000, budget=NO_BUDGET)
    assert (len(short.repairs), short.complete, len(full.repairs), full.complete) == (1, False, 3, True)
    assert "--limit" in short.doubt


def test_a_time_out_lists_nothing_unchecked_and_is_not_called_complete(reasoner, monkeypatch):
    faults = Faults(reasoner, theory(CHAIN), brute.CLASSES)

    def give_up(*arguments):
        raise Undetermined("No answer in time.")

    monkeypatch.setattr(reasoner, "unsatisfiable", give_up)
    listing = minimal_repairs(faults, method="blackbox")
    assert (listing.repairs, listing.complete, listing.doubt) == ((), False, "No answer in time.")


@needs_data
@pytest.mark.parametrize("path", [p for p, facts in EXPECTED.items() if "smallest_repair" in facts])
def test_real_ontologies_have_the_expected_repairs(reasoner, path):
    facts, ontology = EXPECTED[path], loading.load(loading.gather([str(DATA / path)]))
    faults = Faults(reasoner, ontology.axioms, ontology.classes)
    listing = minimal_repairs(faults, facts.get("repairs_more_than", 1000))
    assert faults.consistent == facts["consistent"]
    assert not faults.consistent or len(faults.victims) == facts["unsatisfiable"]
    assert len(as_sets(listing)) == facts.get("repairs", facts.get("repairs_more_than"))
    assert (len(listing.repairs[0]), listing.complete) == (facts["smallest_repair"], "repairs" in facts)
    repair = frozenset(listing.repairs[-1])
    assert not reasoner.unsatisfiable(ontology.axioms - repair, ontology.classes)
    assert all(faults.struck(ontology.axioms - repair | {axiom}) for axiom in repair)


@pytest.fixture
def listed(tmp_path, capsys, reasoner, monkeypatch):
    monkeypatch.setattr(Launch, "reasoner", lambda launch: reasoner)
    monkeypatch.setattr(reasoner, "on_progress", reasoner.on_progress)

    def command(axioms, *flags, protect=None):
        (tmp_path / "o.ofn").write_text(ontology_text(axioms))
        if protect:
            (tmp_path / "keep.txt").write_text(protect)
            flags += ("--protect", str(tmp_path / "keep.txt"))
        code = cli.main(["repair", str(tmp_path / "o.ofn"), "--list", *flags])
        out, err = capsys.readouterr()
        return code, json.loads(out) if "--json" in flags else out + err

    return command


def test_the_command_lists_as_json_and_as_text(listed):
    code, report = listed(CHAIN, "--json")
    assert (code, report["complete"], report["method"]) == (0, True, "tableau")
    assert report["repairs"] == [[str(axiom)] for axiom in sorted(theory(CHAIN) - theory("SubClassOf(:D :A)"))]
    code, text = listed(CHAIN, "--limit", "2")
    assert "Repair 2 (1 axiom):\n  A SubClassOf B" in text
    assert "There are more" in text
    assert listed(CHAIN, "--json", "--limit", "3")[1]["complete"]


def test_one_class_can_be_repaired_alone(listed):
    assert len(listed(CHAIN, "--json", "--class", "D")[1]["repairs"]) == 4
    assert listed(CHAIN, "--json", "--class", "B")[1]["repairs"] == [[]]
    assert "nothing to repair" in listed(CHAIN, "--class", "B")[1]
    code, text = listed(CHAIN, "--class", "Zebra")
    assert code == 2
    assert "Zebra" in text


def test_protected_axioms_stay_and_may_leave_no_repair(listed):
    _, report = listed(CHAIN, "--json", protect="A SubClassOf B\nA SubClassOf C\nB SubClassOf D")
    assert report["repairs"] == [[f"DisjointClasses(<{NS}B> <{NS}C>)"]]
    assert "B SubClassOf D: the ontology does not state this" in report["warnings"][0]
    code, report = listed(CHAIN, "--json", protect="A SubClassOf B\nA SubClassOf C\nB DisjointWith C")
    assert (code, report["repairs"], report["complete"]) == (1, [], True)
    assert report["problem"].startswith("No repair is possible")


def test_the_tableau_is_refused_outside_alc_naming_the_axiom(listed):
    axioms = "SubClassOf(:A ObjectMinCardinality(2 :r)) SubClassOf(:A ObjectMaxCardinality(1 :r))"
    code, text = listed(axioms, "--method", "tableau")
    assert code == 2
    assert "A SubClassOf r max 1" in text
    assert listed(axioms, "--json")[1]["method"] == "blackbox"
    elsewhere = CHAIN + "TransitiveObjectProperty(:r) ClassAssertion(:B :x)"
    assert listed(elsewhere, "--json", "--method", "tableau")[1]["method"] == "tableau"
