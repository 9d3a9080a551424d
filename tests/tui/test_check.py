import json
import random

import pytest

import assistant
from assistant.errors import Undetermined
from assistant.reasoning import findings as findings_module
from tests.dialogues.repair import brute
from tests.sessions import NS, begin, ontology_text, source
from tui.cli import main

SHOP = """format-version: 1.2
ontology: sh

[Term]
id: SH:1
name: tool
disjoint_from: SH:2

[Term]
id: SH:2
name: event

[Term]
id: SH:3
name: maul <b>|*
is_a: SH:1
is_a: SH:2

[Term]
id: SH:4
name: carving maul
is_a: SH:3
"""
CLASH = "DisjointClasses(:P :Q) SubClassOf(:Root :P) SubClassOf(:Root :Q) "
TWINS = (
    "EquivalentClasses(:Cup ObjectSomeValuesFrom(:has :Ear)) EquivalentClasses(:Mug ObjectSomeValuesFrom(:has :Ear))"
)
DEAD = "DisjointClasses(:P :Q) ObjectPropertyDomain(:r :P) ObjectPropertyDomain(:s :Q) SubObjectPropertyOf(:r :s) "


@pytest.fixture
def check(tmp_path, capsys):
    def run(text, *flags, name="o.ofn"):
        (tmp_path / name).write_text(ontology_text(text) if name.endswith(".ofn") else text, encoding="utf-8")
        code = main(["check", str(tmp_path / name), *map(str, flags)])
        said = capsys.readouterr()
        return code, json.loads(said.out) if "--json" in flags else said.out + said.err

    return run


def short(iris):
    return [iri.removeprefix(NS) for iri in iris]


def test_the_root_cause_leads_with_its_id_and_conflict_and_heirs_are_counted(check):
    code, said = check(SHOP, name="shop.obo")
    assert code == 1
    assert said.index("(SH:3) can have no members") < said.index("3. No tool is an event.") < said.index("(SH:4)")
    assert "1 class merely inherits this fault: carving maul (SH:4)" in said


@pytest.mark.parametrize(
    ("more", "roots"),
    [
        ("SubClassOf(:A :Root) SubClassOf(:B ObjectSomeValuesFrom(:r :A))", ["Root"]),
        # A second route to one side of the clash is a conflict of its own, and yet no fault of its own.
        ("SubClassOf(:A :Root) SubClassOf(:A :P)", ["Root"]),
        ("SubClassOf(:A :Root) SubClassOf(:A :X) SubClassOf(:A :Y) DisjointClasses(:X :Y)", ["A", "Root"]),
        ("SubClassOf(ObjectSomeValuesFrom(:r :X) :Root) SubClassOf(:A ObjectSomeValuesFrom(:r :X))", ["Root"]),
        (
            "SubClassOf(ObjectSomeValuesFrom(:r :X) :Root) SubClassOf(:A ObjectSomeValuesFrom(:r :X))SubClassOf(:A :P)",
            ["Root"],
        ),
        ("SubClassOf(:Root ObjectSomeValuesFrom(:r :A)) SubClassOf(:A ObjectSomeValuesFrom(:s :Root))", ["Root"]),
        ("SubClassOf(:A :P) SubClassOf(:A :Q)", ["A", "Root"]),
    ],
)
def test_which_classes_are_root_causes(check, more, roots):
    assert short(check(CLASH + more, "--json")[1]["root_causes"]) == roots


def test_past_the_limit_root_causes_are_still_named(check, monkeypatch):
    monkeypatch.setattr(findings_module, "MOST_CONFLICTS", 2)
    many = "".join(f"SubClassOf(:A{n} :P) SubClassOf(:A{n} :Q) SubClassOf(:B{n} :A{n})" for n in range(5))
    assert short(check(CLASH + many, "--json")[1]["root_causes"]) == [*(f"A{n}" for n in range(5)), "Root"]


def test_every_fault_has_a_root_and_each_conflict_is_minimal(reasoner):
    for seed in random.Random(0).sample(range(1000, 1100), 8):
        axioms = brute.broken_terminology(seed, size=6)
        found = findings_module.findings(begin(reasoner, "repair", [source(axioms)]).setting.health)
        types, named = brute.Types(axioms), {entity for axiom in axioms for entity in axiom.signature}
        empty = {entity for entity in brute.EVERYTHING if entity in named and not types.sound(axioms, [entity])}
        if found.consistent:
            assert {*found.unsatisfiable, *found.properties} == empty
            assert {victim for root in found.roots for victim in (root.victim, *root.heirs)} == empty
        for cause in (root.cause for root in found.roots):
            assert not types.sound(cause.axioms, [cause.victim])
            assert all(types.sound(cause.axioms - {axiom}, [cause.victim]) for axiom in cause.axioms)


def test_equivalences_are_reported_unless_stated_and_fail_only_a_strict_check(check):
    stated = "EquivalentClasses(:A :B) EquivalentClasses(:B :C) SubClassOf(:X :Y) SubClassOf(:Y :X)"
    code, report = check(TWINS + stated, "--json")
    assert (code, list(map(short, report["equivalent"]))) == (0, [["Cup", "Mug"], ["X", "Y"]])
    code, said = check(TWINS, "--strict")
    assert code == 1
    assert "are inferred to be equivalent" in said and "`wrong Cup EquivalentTo Mug`" in said
    assert check("EquivalentClasses(:A :B)", "--strict")[0] == 0


def test_a_property_that_can_relate_nothing_fails_the_check(check):
    code, report = check(
        DEAD + "SubObjectPropertyOf(:t :r) DataPropertyDomain(:d :P) DataPropertyDomain(:d :Q)", "--json"
    )
    assert (code, short(report["unsatisfiable_properties"]), report["unsatisfiable"]) == (1, ["r", "t", "d"], [])
    code, said = check(DEAD + "SubClassOf(:A ObjectSomeValuesFrom(:r :B))")
    assert f"Root cause: r ({NS}r) can relate nothing" in said and "1 class merely inherits" in said


def test_a_missing_import_limits_the_verdict(check):
    text = "Import(<http://example.org/absent>) SubClassOf(:A :B)"
    code, said = check(text)
    assert code == 0
    assert "the whole ontology may have faults" in said and "every class can have members" not in said
    code, report = check(text, "--json", "--strict")
    assert (code, report["missing_imports"]) == (1, ["http://example.org/absent"])


def test_an_inconsistency_comes_with_its_conflict(check):
    code, said = check(CLASH + "ClassAssertion(:Root :x) SubClassOf(:Other :P)")
    assert code == 1
    assert "4. " in said and "5. " not in said and "ther is" not in said


def test_the_report_keeps_names_as_text_and_never_overwrites_an_input(check, tmp_path):
    assert check(SHOP, "-o", tmp_path / "bug.md", name="shop.obo")[0] == 1
    report = (tmp_path / "bug.md").read_text(encoding="utf-8")
    assert "| `tool DisjointWith event` | shop.obo |" in report and "`SH:3`" in report
    assert "<b>" not in report and "maul &lt;b&gt;\\|\\*" in report
    assert check(SHOP, "-o", tmp_path / "shop.md", name="shop.md")[0] == 2
    assert (tmp_path / "shop.md").read_text() == SHOP
    assert "ends in .md" in check(SHOP, "-o", tmp_path / "bug.pdf", name="shop.obo")[1]


def test_a_time_out_leaves_what_saturation_knows(check, monkeypatch):
    def give_up(reasoner, theory, classes, complete=True, equivalences=findings_module.equivalences):
        if complete:
            raise Undetermined("No answer in time.")
        return equivalences(reasoner, theory, classes, complete=False)

    monkeypatch.setattr(findings_module, "equivalences", give_up)
    report = check(TWINS, "--json")[1]
    assert (report["complete"], len(report["equivalent"])) == (False, 1)
    assert "No answer in time" in report["warnings"][-1]


def test_the_python_report_has_the_same_findings(tmp_path):
    (path := tmp_path / "o.ofn").write_text(ontology_text(f"Import(<urn:x>) {CLASH} {TWINS} {DEAD}"))
    report = assistant.check(path)
    assert (short(report.root_causes), short(report.unsatisfiable_properties)) == (["Root"], ["r"])
    assert (report.equivalent, report.missing_imports) == (((NS + "Cup", NS + "Mug"),), ("urn:x",))
