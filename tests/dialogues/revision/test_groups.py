"""Group answers, and what becomes of them in exports and logs."""

import csv
import os
import random

import pytest
import rdflib

import transcripts
from assistant.conversation.answers import State
from assistant.conversation.events import MemoryJournal
from assistant.dialogues.revision import judge, workload
from assistant.dialogues.revision.answers import Group
from assistant.dialogues.revision.engine import ENGINE
from assistant.session import starting
from tests import worlds
from tests.dialogues.revision.brute_force import Definitions
from tests.dialogues.revision.mappings import ontology, review, same
from tests.dialogues.revision.test_invariant import candidates
from tests.sessions import accepted, begin, source
from tests.transcripts.talks import rehashed, verified

LEFT = ontology("a", ["heart", "liver", "left lung", "hair"])
RIGHT = ontology("b", ["Heart", "Liver", "Lung", "Kidney"], "DisjointClasses(b:1 b:2)")
ROWS = ("1 exact 1 0.95", "2 exact 2 0.9", "1 exact 2 0.6", "3 exact 3 0.5", "4 exact 4 0.1")


@pytest.fixture
def session(reasoner):
    return review(reasoner, LEFT, RIGHT, *ROWS)


def verdicts(session):
    state = accepted(session, "status").state
    return {axiom: verdict for verdict in ("approved", "declined", "open") for axiom in state[verdict]}


@pytest.mark.parametrize(
    ("words", "members"),
    [
        ("accept all above 0.9", [(1, 1)]),
        ("accept all above 85%", [(1, 1), (2, 2)]),
        ("reject all below 0.55", [(3, 3), (4, 4)]),
        ("accept all same label", [(1, 1), (2, 2)]),
        ("reject all about liver", [(2, 2), (1, 2)]),
        ("reject all about a:1", [(1, 1), (1, 2)]),
        ('reject all below 0.7 and about "heart"', [(1, 2)]),
        ("reject all", [(1, 1), (2, 2), (1, 2), (3, 3), (4, 4)]),
    ],
)
def test_a_filter_picks_the_members(session, words, members):
    assert accepted(session, words).answer == 1
    assert list(map(str, session.ledger.state.answers[0].question.axioms)) == [same(*pair) for pair in members]


@pytest.mark.parametrize(
    "words",
    ["accept all above 7", "accept all above 0.99", "reject all about spleen", "spot check 0", "confirm 1-2"],
)
def test_a_group_that_makes_no_sense_changes_nothing(session, words):
    assert not session.send(words).ok and not session.ledger.records


def test_the_least_likely_of_conflicting_members_gives_way_and_one_undo_takes_all_back(session):
    before = verdicts(session)
    preview = accepted(session, "what if accept all").say
    assert "4 approved" in preview and "1 gave way" in preview and verdicts(session) == before
    reply = accepted(session, "accept all")
    assert reply.done and "1 gave way" in reply.say
    assert [(str(d.axiom), d.verdict) for d in reply.decided] == [(same(1, 2), "declined")]
    assert len(accepted(session, "undo").reopened) == 5 and verdicts(session) == before


def test_a_correction_takes_only_the_members_that_it_contradicts(session):
    accepted(session, "accept all")
    adopted = verdicts(session)
    assert "takes 1 out of the group" in accepted(session, f"accept {same(1, 2)}").say
    assert verdicts(session)[same(1, 1)] == "declined" and verdicts(session)[same(3, 3)] == "approved"
    accepted(session, "undo")
    assert verdicts(session) == adopted
    accepted(session, f"reject {same(4, 4)}")
    assert verdicts(session) == adopted | {same(4, 4): "declined"}
    assert not session.send("change 1 to no").ok


def test_what_was_called_unknown_stays_open(session):
    unknown = str(session.prompt.question.axiom)
    accepted(session, "unknown")
    assert "stays open" in accepted(session, "reject all").say
    assert accepted(session, "status").state["open"] == [unknown]


def test_listed_guesses_are_confirmed_as_seen(session):
    listed = accepted(session, "list open lung").say
    assert "Open, with “lung”: 1" in listed and "heart" not in listed
    guesses = accepted(session, "status").state["guesses"]
    accepted(session, "list open")
    first, second = sorted(guesses, key=guesses.get, reverse=True)[:2]
    accepted(session, "confirm 1-2 flip 2")
    state = accepted(session, "status").state
    assert first in state["approved"] and second in state["declined"] and not state["unseen"]
    assert "your answer 1" in accepted(session, "list approved").say


def test_exports_and_logs_tell_apart_seen_unseen_and_logic(session, tmp_path):
    for line in (f"accept {same(1, 1)}", "accept all above 0.4", f"accept {same(3, 3)}", "reject all"):
        accepted(session, line)
    for name in ("d.csv", "d.sssom.tsv", "o.ofn"):
        session.export(tmp_path / name)
    for name in ("log.csv", "log.md", "log.ttl"):
        transcripts.write(session, tmp_path / name)

    def rows(name, **dialect):
        lines = (tmp_path / name).read_text("utf-8-sig").splitlines()
        return list(csv.DictReader((line for line in lines if not line.startswith("#")), **dialect))

    deciders = ["expert", "group", "reasoner", "expert", "group"]
    assert [row["decided_by"] for row in rows("d.csv")] == deciders
    live = {row["axiom"]: row["decided_by"] for row in rows("log.csv") if row["standing"] == "live"}
    assert [live[row["axiom"]] for row in rows("d.csv")] == deciders
    manual = ["Manual" in row["mapping_justification"] for row in rows("d.sssom.tsv", delimiter="\t")]
    assert manual == [decider == "expert" for decider in deciders]
    written = [line for line in (tmp_path / "o.ofn").read_text().splitlines() if line.startswith("Equivalent")]
    assert sorted("Adopted unseen" in line for line in written) == [False, False, True]
    assert "Approved unseen, as" in (tmp_path / "log.md").read_text("utf-8")
    query = "SELECT ?a { ?m ot:unseen true; ot:standing 'live'; ot:axiom ?a }"
    unseen = rdflib.Graph().parse(tmp_path / "log.ttl").query(query)
    assert {str(row[0]) for row in unseen} == {same(2, 2), same(4, 4)}


@pytest.mark.parametrize(
    ("seq", "forge", "problem"),
    [
        (1, lambda data: data["question"]["approve"].append(same(1, 2)), "follows, which is declined or unwanted"),
        (1, lambda data: data["question"]["decline"].append(same(4, 1)), "no candidate"),
        (2, lambda data: data["trimmed"][0]["axioms"].append(same(3, 3)), "could have stayed"),
        (2, lambda data: data["trimmed"][0]["axioms"].append(same(4, 1)), "no member"),
        (2, lambda data: data.pop("trimmed"), "follows, which is declined or unwanted"),
    ],
)
def test_a_forged_group_is_caught(session, reasoner, tmp_path, seq, forge, problem):
    accepted(session, "accept all")
    accepted(session, f"reject {same(4, 4)}")
    assert verified(session.journal, tmp_path, reasoner).ok
    report = verified(rehashed(session.journal, lambda events: forge(events[seq].data)), tmp_path, reasoner)
    assert report.event == seq + 1 and problem in report.problem


def random_mappings(rng, reasoner):
    def side(name):
        pairs = [sorted(rng.sample(range(1, 6), 2)) for _ in range(4)]
        axioms = [f"SubClassOf({name}:{low} {name}:{high})" for low, high in pairs[:3]]
        axioms += [f"DisjointClasses({name}:{pairs[3][0]} {name}:{pairs[3][1]})"] * (rng.random() < 0.7)
        axioms += [f"ObjectPropertyDomain({name}:r {name}:1)"] * (rng.random() < 0.3)
        return ontology(name, [f"{rng.choice(['red', 'big'])} part {n}" for n in range(5)], " ".join(axioms))

    kinds = ["exact"] * 4 + ["broad", "narrow", "close"]
    rows = [f"{rng.randint(1, 5)} {rng.choice(kinds)} {rng.randint(1, 5)} {rng.random():.2f}" for _ in range(10)]
    return review(reasoner, side("a"), side("b"), *rows, one_to_one=rng.random() < 0.4, exact=rng.random() < 0.2)


def random_line(rng, session):
    axiom = rng.choice(list(session.position.workload.candidates))
    number, size = rng.randint(1, session.ledger.next_number), len(session.position.workload.candidates)
    plain = ["yes", "no", "yes", "no", "skip", "unknown", "narrower", "broader", "close"]
    groups = ["accept guesses", "accept all", "accept all above 0.5", "reject all below 0.4", "spot check 3"]
    groups.append(f"confirm rows yes {rng.randint(1, size)} no {rng.randint(1, size)}")
    corrections = [f"accept {axiom}", f"reject {axiom}", f"change {number} to {rng.choice(plain)}"] * 2
    return rng.choice(rng.choice([plain, groups, corrections, corrections, ["undo", "redo", f"retract {number}"]]))


@pytest.mark.parametrize("seed", range(int(os.environ.get("ONTOTALK_EXAMPLES", "12"))))
def test_any_mix_of_groups_and_corrections_is_coherent_and_depends_on_the_live_answers_alone(
    reasoner, hermit, seed, tmp_path, monkeypatch
):
    rng = random.Random(seed)
    if seed % 4 == 1:
        monkeypatch.setattr(workload, "CALL_BUDGET", 0)
    if seed % 2:
        monkeypatch.setattr(judge, "WORTH_SCREENING", 2)
    if seed % 3:
        session = random_mappings(rng, reasoner)
    else:
        style = rng.choice(["taxonomy", "boolean", "roles"])
        base = source([*worlds.DECLARATIONS, *sorted(worlds.consistent_theory(rng, style, hermit, 3))])
        session = begin(reasoner, "revise", [base, source(candidates(rng, style), "candidates")])
    for _ in range(20):
        reply = session.send(line := random_line(rng, session))
        assert "Something went wrong" not in reply.say, line
        if not reply.changed:
            continue
        position, status = session.position, session.narrator.status()[1]
        definitions = Definitions(hermit, position)
        assert not definitions.harmful()
        logical = set(map(str, definitions.candidates))
        for verdict, axioms in definitions.closure().items():
            assert logical.intersection(status[verdict]) == set(map(str, axioms)), line
        assert set(map(str, reply.reopened)) <= set(status["open"])
        fresh = ENGINE.narrator(ENGINE.position(position.setting, State(position.state.answers), ()))
        assert fresh.status()[1] == status and fresh.position.outcome() == position.outcome()
        assert fresh.position.next.axiom == position.next.axiom
        if reply.answer and isinstance((answer := position.state.answers[-1]).question, Group):
            assert not set(map(str, answer.response.gave_way)).intersection(status["open"])
    assert verified(session.journal, tmp_path, reasoner).problem == ""
    resumed = starting.resume(MemoryJournal(session.journal.sources, session.journal.events), reasoner)
    assert resumed.narrator.status()[1] == session.narrator.status()[1]
    for name in ("log.csv", "log.html", "log.ttl"):
        transcripts.write(session, tmp_path / name)
