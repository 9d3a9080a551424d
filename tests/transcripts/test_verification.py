import itertools
import json
import random
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

from assistant.conversation.answers import Answer, AxiomQuestion, No, Yes
from assistant.conversation.setting import Setting
from assistant.errors import InputError, Undetermined
from assistant.owl import model as m
from assistant.reasoning.reasoner import Reasoner
from assistant.session.options import choose
from tests.sessions import NS, accepted, begin, run, source, theory
from tests.transcripts.talks import KINDS, demo, eventful, rehashed, verified, wander
from transcripts import jsonl, read_log
from transcripts.rules import rules_for
from transcripts.verification import verify


@pytest.fixture(scope="module")
def fresh():
    with Reasoner(cache=False) as reasoner:
        yield reasoner


@pytest.fixture(scope="module")
def lines(reasoner):
    return jsonl.render(eventful("revise", reasoner).journal).splitlines(keepends=True)


@pytest.fixture
def check(tmp_path, fresh):
    def check(lines, head=None):
        (tmp_path / "log").write_bytes(b"".join(lines))
        return verify(tmp_path / "log", head, fresh)

    return check


def sub(left, right):
    return f"SubClassOf(<{NS}{left}> <{NS}{right}>)"


@pytest.mark.parametrize(("kind", "seed"), list(itertools.product(KINDS, range(3))))
def test_an_honest_session_passes(kind, seed, reasoner, fresh, tmp_path):
    journal = wander(demo(kind, reasoner), seed, 60).journal
    report = verified(journal, tmp_path, fresh, journal.events[-1].hash.upper())
    assert (report.problem, report.events, report.head) == ("", len(journal.events), journal.events[-1].hash)
    assert report.decisions == sum(len(event.data["reply"]["decided"]) for event in journal.events)


def test_a_removal_that_held_of_all_minimal_repairs_is_reopened_by_a_further_answer(reasoner, fresh, tmp_path):
    axioms = "SubClassOf(:A ObjectIntersectionOf(:B :C)) DisjointClasses(:A :B) DisjointClasses(:A :C)"
    session = begin(reasoner, "repair", [source(axioms)])
    accepted(session, "skip")
    (decision,) = accepted(session, "no").decided
    accepted(session, "retract 1")
    assert accepted(session, "change 1 to no").reopened == (decision.axiom,)
    assert verified(session.journal, tmp_path, fresh).ok
    forged = rehashed(session.journal, lambda events: events[-1].data["reply"]["reopened"].clear())
    assert verified(forged, tmp_path, fresh).event == 5


def test_the_program_in_the_manual_recomputes_the_head(lines, tmp_path):
    manual = (Path(__file__).parents[2] / "docs" / "audit.md").read_text(encoding="utf-8")
    (tmp_path / "food.jsonl").write_bytes(b"".join(lines))
    command = [sys.executable, "-c", manual.split("```python")[1].split("```")[0]]
    assert subprocess.check_output(command, cwd=tmp_path, text=True).strip() == json.loads(lines[-1])["hash"]


def test_the_first_event_that_was_tampered_with_is_named(lines, check):
    for place, line in enumerate(lines[:-1]):
        before, after = lines[:place], lines[place + 1 :]
        tampered = {
            "was edited": [line.replace(b'"expert":"expert', b'"expert":"other'), *after[:-1], b"{"],
            "was dropped": after,
            "is out of order": [after[0], line, *after[1:]],
            "was cut short": [line[:-9] + b"\n", *after],
            "unknown key": [line.replace(b'"seq"', b'"approved_by":"a board","seq"', 1), *after],
            "not valid JSON": [line.replace(b'"seq"', b'"expert":"other","seq"', 1), *after],
            "wrong type": [line.replace(b'"time":', b'"time":[', 1).replace(b'Z","prev', b'Z"],"prev', 1), *after],
        }
        for what, rest in tampered.items():
            report = check([*before, *rest])
            assert (report.ok, report.event) == (False, place + 1), what
            assert report.problem.startswith(f"event {place + 1} ") and what in report.problem
    assert "event 2 is repeated" in check([*lines[:2], *lines[1:]]).problem


def test_an_edited_input_is_found(lines, check):
    first = json.loads(lines[0])
    first["files"][0]["text"] += " "
    assert check([json.dumps(first).encode() + b"\n", *lines[1:]]).event == 1


def test_other_spacing_and_key_order_are_no_edit(lines, check):
    again = [json.dumps(json.loads(line), sort_keys=True, ensure_ascii=False).encode() + b"\r\n" for line in lines]
    assert check([b"\xef\xbb\xbf", *again, b"\r\n"]).ok


def test_only_the_head_shows_a_log_cut_short_or_rewritten_whole(lines, check, tmp_path):
    head = check(lines).head
    rewritten = rehashed(
        read_log(tmp_path / "log"), lambda events: events.insert(0, replace(events.pop(0), expert="x"))
    )
    for forged in (lines[:-1], [jsonl.render(rewritten)]):
        assert check(forged).ok
        assert "cut short" in check(forged, head).problem
    assert "event 4 was added since" in check(lines, json.loads(lines[2])["hash"]).problem
    assert not check(lines, "").ok


def test_a_newer_log_is_not_called_forged(lines, check):
    with pytest.raises(InputError, match="newer ontotalk"):
        check([lines[0].replace(b'"version":2', b'"version":3'), *lines[1:]])


def with_a_hidden_rule(reasoner):
    """Only the reasoner sees that A and B together give C."""
    some = "ObjectSomeValuesFrom(:r :D)"
    axioms = [f"SubClassOf(:A {some})", f"SubClassOf(ObjectIntersectionOf(:B {some}) :C)"]
    for name, first, second in ("ABC", "BAC", "CAB"):
        lacks = f"ObjectComplementOf(ObjectUnionOf(:{first} :{second}))"
        axioms.append(f"ClassAssertion(ObjectIntersectionOf(:{name} {lacks}) :only{name})")
    session = begin(reasoner, "explore", [source(axioms)], ["A", "B", "C"])
    while session.prompt:
        accepted(session, "unknown")
    return session


@pytest.mark.parametrize("kind", KINDS)
def test_every_reversed_decision_is_caught_though_rehashed(kind, reasoner, fresh, tmp_path):
    journal = (with_a_hidden_rule(reasoner) if kind == "explore" else eventful(kind, reasoner)).journal
    places = [(e.seq, i) for e in journal.events for i in range(len(e.data["reply"]["decided"]))]
    assert places
    for seq, index in places[:2] + places[-2:]:

        def reverse(events, seq=seq, index=index):
            item = events[seq - 1].data["reply"]["decided"][index]
            item["verdict"] = "declined" if item["verdict"] == "approved" else "approved"

        report = verified(rehashed(journal, reverse), tmp_path, fresh)
        assert (report.event, report.undetermined) == (seq, False) and "does not follow" in report.problem


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("verdict", ["approved", "declined"])
def test_a_decision_on_an_open_question_is_caught(kind, verdict, reasoner, fresh, tmp_path):
    session = demo(kind, reasoner)
    accepted(session, "yes")
    item = {"axiom": str(session.prompt.question.axiom), "text": "", "verdict": verdict, "because": "It follows."}
    forged = rehashed(session.journal, lambda events: events[1].data["reply"]["decided"].append(item))
    assert verified(forged, tmp_path, fresh).event == 2


def test_an_implication_left_standing_without_its_answer_is_caught(reasoner, fresh, tmp_path):
    session = demo("explore", reasoner)
    question = session.prompt.question
    weaker = m.SubClassOf(m.conjunction([question.axiom.sub, m.Class(NS + "New")]), question.axiom.sup)
    accepted(session, "yes")
    accepted(session, "undo")
    item = {"axiom": str(weaker), "text": "", "verdict": "approved", "because": "It follows."}
    forged = rehashed(session.journal, lambda events: events[1].data["reply"]["decided"].append(item))
    assert verified(forged, tmp_path, fresh).event == 3


@pytest.mark.parametrize("kind", ["revise", "repair"])
def test_a_decision_left_standing_without_its_grounds_is_caught(kind, reasoner, fresh, tmp_path):
    session = demo(kind, reasoner)
    while not accepted(session, "yes").decided:
        pass
    accepted(session, "undo")
    forged = rehashed(session.journal, lambda events: events[-1].data["reply"]["reopened"].clear())
    report = verified(forged, tmp_path, fresh)
    assert report.event == len(forged.events) and "standing" in report.problem


def scripted(reasoner, kind, sources, script):
    """A log of any answers at all, with no decisions: (axiom, yes or no, extra keys)."""
    session = begin(reasoner, kind, sources)
    accepted(session, "unknown")

    def write(events):
        model = events.pop()
        for number, (axiom, said, extra) in enumerate(script, 1):
            data = {"number": number, "question": {"kind": "axiom", "axiom": axiom}, "response": {"kind": said}}
            data |= {"said": said, "reply": model.data["reply"] | {"decided": []}, **extra}
            events.append(replace(model, kind="change" if extra else "answer", data=model.data | data))

    return rehashed(session.journal, write)


CANDIDATES = [sub("A", "B"), sub("B", "C"), sub("A", "C"), sub("A", "D"), sub("D", "E"), sub("E", "F")]
REVIEW = [source("DisjointClasses(:C :D)"), source(CANDIDATES, "candidates"), source([sub("D", "F")], "unwanted")]
FAULTY = [source([sub("A", "B"), sub("A", "C"), "DisjointClasses(:B :C)", sub("E", "F")])]


@pytest.mark.parametrize(
    ("answers", "event"),
    [
        ("AB yes, BC yes, AC no, DE yes", 4),
        ("AC no, AB yes, DE no, BC yes, EF no", 5),
        ("AC yes, AD yes, AB no", 3),
        ("DE yes, AB no, EF yes", 4),
        ("AB yes, AB no", 3),
        ("AB yes, FA yes", 3),
        ("AB yes, BC no, DE yes, EF no", None),
    ],
)
def test_answers_of_a_revision_must_be_possible_in_any_order(answers, event, reasoner, fresh, tmp_path):
    script = [(sub(*pair), said, {}) for pair, said in map(str.split, answers.split(", "))]
    assert verified(scripted(reasoner, "revise", REVIEW, script), tmp_path, fresh).event == event


def test_a_repair_cannot_keep_a_whole_conflict(reasoner, fresh, tmp_path):
    script = [
        (str(axiom), "yes", {}) for axiom in sorted(theory([sub("A", "B"), sub("A", "C"), "DisjointClasses(:B :C)"]))
    ]
    assert verified(scripted(reasoner, "repair", FAULTY, script[:2]), tmp_path, fresh).ok
    assert verified(scripted(reasoner, "repair", FAULTY, script), tmp_path, fresh).event == 4


@pytest.mark.parametrize(("aside", "event"), [([2], None), ([2, 3], 5), ([3], 5), ([], 5)])
def test_a_correction_sets_aside_what_it_must_and_no_more(aside, event, reasoner, fresh, tmp_path):
    script = [(sub("A", "C"), "no", {}), (sub("A", "D"), "yes", {}), (sub("E", "F"), "yes", {})]
    script.append((sub("A", "C"), "yes", {"corrects": 1, "withdrawn": [1], "set_aside": aside}))
    assert verified(scripted(reasoner, "revise", REVIEW, script), tmp_path, fresh).event == event


def test_a_counterexample_must_refute_and_be_possible(reasoner, fresh, tmp_path):
    axioms = "SubClassOf(:B :C) ClassAssertion(:A :x) ClassAssertion(:B :x)"
    session = begin(reasoner, "explore", [source(axioms)], ["A", "B"])
    accepted(session, "no y: not A")

    def forged(said, **response):
        def edit(events):
            events[1].data["response"].update(response)
            events[1].data["said"] = said

        return verified(rehashed(session.journal, edit), tmp_path, fresh).problem

    assert "refutes nothing" in forged("no y", lacks=[])
    assert "inconsistent" in forged("no x: not A", individual=NS + "x", name="x")
    assert "not those of its response" in forged("yes")


@pytest.mark.parametrize("kind", KINDS)
def test_rehashed_nonsense_is_a_failed_check_and_never_a_crash(kind, reasoner, fresh, tmp_path):
    journal, generator = eventful(kind, reasoner).journal, random.Random(1)

    def spoil(events):
        holder = generator.choice(events).data
        while isinstance(holder[key := generator.choice(sorted(holder))], dict) and generator.random() < 0.8:
            holder = holder[key]
        holder[key] = generator.choice([None, -1, 99, "x(", [], [99], {}, [{}]])

    reports = []
    for _ in range(40):
        try:
            reports.append(verified(rehashed(journal, spoil), tmp_path, fresh))
        except InputError as error:
            assert "newer" in str(error)
    assert sum(not report.ok for report in reports) > 20


def test_a_reasoner_that_gives_up_is_not_evidence_of_forgery(lines, tmp_path):
    class GivesUp(Reasoner):
        def entailed(self, theory, axioms):
            raise Undetermined("No time.")

    (tmp_path / "log").write_bytes(b"".join(lines))
    with GivesUp(cache=False) as reasoner:
        report = verify(tmp_path / "log", reasoner=reasoner)
    assert (report.ok, report.undetermined) == (False, True) and "could not be checked" in report.problem


@pytest.mark.parametrize("seed", range(12))
def test_the_rules_of_repair_agree_with_brute_force(seed, reasoner):
    generator = random.Random(seed)
    pairs = generator.sample(list(itertools.combinations("ABCDE", 2)), 6)
    inputs = [source([*(sub(*pair) for pair in pairs), "DisjointClasses(:D :E)", "DisjointClasses(:C :E)"])]
    setting = Setting.load(choose("repair"), inputs, reasoner)
    axioms, rules = sorted(setting.theory), rules_for(setting)
    subsets = [frozenset(s) for size in range(len(axioms) + 1) for s in itertools.combinations(axioms, size)]
    repairs = [s for s in subsets if not reasoner.unsatisfiable(setting.theory - s, setting.ontology.classes)]
    repairs = [repair for repair in repairs if not any(other < repair for other in repairs)]
    for _ in range(15):
        truth, asked = generator.choice(repairs), generator.sample(axioms, generator.randrange(4))
        answers = [Answer(n, AxiomQuestion(x), No() if x in truth else Yes()) for n, x in enumerate(asked)]
        agreeing = [repair for repair in repairs if all((x in repair) == (x in truth) for x in asked)]
        claims = {axiom: "declined" for axiom in axioms if axiom not in asked}
        assert rules.derive(claims, answers).keys() == frozenset.intersection(*agreeing).difference(asked)


@pytest.mark.parametrize("seed", range(6))
def test_the_rules_of_revision_agree_with_hermit_on_the_whole_theory(seed, reasoner, hermit):
    generator = random.Random(seed)
    shapes = ["SubClassOf(:{} :{})"] * 4 + ["DisjointClasses(:{} :{})", "SubClassOf(:{} ObjectSomeValuesFrom(:r :{}))"]
    shapes += ["SubClassOf(ObjectSomeValuesFrom(:r :{}) :{})", "ClassAssertion(:{} :x)"]
    texts = list(dict.fromkeys(generator.choice(shapes).format(*generator.sample("ABCDE", 2)) for _ in range(14)))
    inputs = [source(["Declaration(ObjectProperty(:r))", "DisjointClasses(:A :E)"]), source(texts, "candidates")]
    setting = Setting.load(choose("revise"), inputs, reasoner)
    rules, answers = rules_for(setting), []
    axioms = sorted(theory(texts))

    def bad(answers):
        held = setting.theory.union(*(answer.axioms for answer in answers))
        unwanted = [m.SubClassOf(m.Class(NS + name), m.NOTHING) for name in "ABCDE"]
        return bool(hermit.entailed(held, unwanted + [x.question.axiom for x in answers if x.response == No()]))

    for number, axiom in enumerate(generator.sample(axioms, len(axioms))):
        options = {"declined": Yes(), "approved": No()}
        trials = {verdict: [*answers, Answer(number, AxiomQuestion(axiom), said)] for verdict, said in options.items()}
        for verdict, trial in trials.items():
            assert bool(rules.conflict(trial, answers)) == bool(rules.derive({axiom: verdict}, answers)) == bad(trial)
        answers = generator.choice([trial for trial in trials.values() if not bad(trial)])


def test_the_command_exits_as_the_interface_says(lines, tmp_path):
    (tmp_path / "good.jsonl").write_bytes(b"".join(lines))
    (tmp_path / "bad.jsonl").write_bytes(b"".join(lines)[:-20])
    (tmp_path / "other.jsonl").write_text('{"a": 1}\n')
    head = json.loads(lines[-1])["hash"]
    good = run("verify", tmp_path / "good.jsonl", "--head", head, "--json")
    assert good.returncode == 0
    assert json.loads(good.stdout).items() >= {"ok": True, "events": len(lines), "head": head}.items()
    assert "problem" not in json.loads(good.stdout)
    bad = run("verify", tmp_path / "bad.jsonl")
    assert bad.returncode == 1 and f"event {len(lines)} was cut short" in bad.stdout
    for command in (["verify", "other.jsonl"], ["verify", "missing"], ["resume", "bad.jsonl"]):
        result = run(*command, cwd=tmp_path)
        assert (result.returncode, result.stdout) == (2, "") and command[1] in result.stderr
