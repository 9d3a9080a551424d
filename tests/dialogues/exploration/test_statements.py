"""What the expert says unasked: all disjoint, accept, reject and find."""

import pytest

from assistant.owl import loading
from assistant.owl import model as m
from assistant.owl.document import Source
from tests.dialogues.exploration.logs import require_verified
from tests.sessions import accepted, begin, source, theory

TOOLS = ["Mallet", "Saw", "Drill", "Plane", "Rasp", "Awl"]
SHOP = " ".join(f"SubClassOf(:{tool} :Tool)" for tool in TOOLS)


def shop(reasoner, more="", attributes=TOOLS):
    return begin(reasoner, "explore", [source(f"{SHOP} {more}")], attributes)


def added(session):
    return set(session.position.outcome().added)


def test_all_disjoint_is_offered_for_siblings_and_settles_them_in_one_answer(reasoner):
    session = shop(reasoner)
    assert "all disjoint" in [choice.words for choice in session.prompt.choices]
    reply = accepted(session, "all disjoint")
    assert reply.done and reply.answer == 1
    assert added(session) == theory(f"DisjointClasses({' '.join(f':{tool}' for tool in TOOLS)})")
    assert not accepted(session, "undo").done


@pytest.mark.parametrize(
    ("exceptions", "overlapping"),
    [
        ("Saw and Rasp", ["Saw Rasp"]),
        ('"Saw" and rasp; Drill and Awl', ["Saw Rasp", "Drill Awl"]),
        ("Saw and Rasp, Drill and Awl", ["Saw Rasp", "Drill Awl"]),
        ("Saw, Rasp and Plane", ["Saw Rasp", "Saw Plane", "Plane Rasp"]),
        ("Awl", [f"{tool} Awl" for tool in TOOLS[:-1]]),
    ],
)
def test_exceptions_leave_just_those_pairs_open(reasoner, exceptions, overlapping):
    session = shop(reasoner)
    accepted(session, f"all disjoint except {exceptions}")
    assert all(isinstance(axiom, m.DisjointClasses) for axiom in added(session))
    for place, first in enumerate(TOOLS):
        for second in TOOLS[place + 1 :]:
            (pair,) = theory(f"DisjointClasses(:{first} :{second})")
            assert reasoner.entails(frozenset(added(session)), pair) == (f"{first} {second}" not in overlapping)
    assert " ".join(session.prompt.to_json()["premise"]) in overlapping
    assert "already says so" in session.send(session.ledger.records[1].said).say


def test_all_disjoint_empties_no_class(reasoner):
    session = shop(reasoner, "SubClassOf(:Surform :Rasp) SubClassOf(:Surform :Plane) SubClassOf(:Awl :Drill)")
    refusal = session.send("all disjoint")
    assert not refusal.ok and "Surform" in refusal.say and "`all disjoint except Plane and Rasp`" in refusal.say
    assert "no members" not in accepted(session, "all disjoint except Plane and Rasp").say
    assert not reasoner.unsatisfiable(session.position.theory, session.setting.ontology.classes)


def test_an_impossible_pair_is_exported_as_disjoint_and_all_disjoint_can_replace_it(reasoner):
    session = shop(reasoner)
    first, second = session.prompt.to_json()["premise"]
    accepted(session, "impossible")
    assert added(session) == theory(f"DisjointClasses(:{first} :{second})")
    assert accepted(session, "change 1 to all disjoint").done
    assert len(added(session)) == 1
    require_verified(session, reasoner)


def test_accept_and_reject_state_rules_and_facts(reasoner):
    session = shop(reasoner, "Declaration(ObjectProperty(:cuts)) Declaration(Class(:Wood))")
    for line in (
        "accept Saw SubClassOf cuts some Wood",
        "accept cuts some Wood SubClassOf Plane",
        "accept old faithful Type Saw",
        'reject "old faithful" Type Drill',
        "reject Plane SubClassOf Saw",
    ):
        accepted(session, line)
    state = accepted(session, "status").state
    assert {"premise": ["Saw"], "conclusion": ["Plane"]} in state["implications"]
    assert state["objects"] == {
        "old faithful": {"has": ["Saw", "Plane"], "lacks": ["Drill"]},
        "some Plane": {"has": ["Plane"], "lacks": ["Saw"]},
    }
    assert "contradicts answer 5" in session.send("accept Plane SubClassOf Saw").say
    assert "contradicts the ontology" in session.send("reject Saw SubClassOf Tool").say
    assert "contradicts answer 1" in session.send("reject Saw SubClassOf cuts some Wood").say
    for line in ("accept Saw SubClassOf Nonesuch", "accept SubClassOf(<urn:a> <urn:b>)", "reject cuts Transitive"):
        assert not session.send(line).ok
    accepted(session, "change 5 to yes")
    accepted(session, "change 3 to unknown")
    assert "some Plane" not in accepted(session, "status").state["objects"]
    require_verified(session, reasoner)


@pytest.mark.parametrize("line", ["accept surform Type Saw and Rasp", "reject Saw DisjointWith Rasp"])
def test_a_statement_against_all_disjoint_takes_out_just_that_pair(reasoner, line):
    session = shop(reasoner)
    accepted(session, "all disjoint")
    whole = added(session)
    assert "takes 1 out of the group of answer 1" in accepted(session, line).say
    assert {axiom for axiom in added(session) if isinstance(axiom, m.DisjointClasses)} == theory(
        "DisjointClasses(:Mallet :Saw :Drill :Plane :Awl) DisjointClasses(:Mallet :Rasp :Drill :Plane :Awl)"
    )
    accepted(session, "change 1 to all disjoint except Awl")
    require_verified(session, reasoner)
    accepted(session, "undo")
    accepted(session, "undo")
    assert added(session) == whole


def test_rejecting_a_consequence_is_a_correction(reasoner):
    session = shop(reasoner)
    accepted(session, "accept Saw SubClassOf Rasp")
    accepted(session, "accept Rasp SubClassOf Plane")
    assert "contradicts answer 2, now set aside" in accepted(session, "reject Saw SubClassOf Plane").say
    require_verified(session, reasoner)


def test_no_examples_leaves_out_what_was_made_up_and_nothing_else(reasoner, tmp_path):
    session = shop(reasoner, "Declaration(NamedIndividual(:mine))")
    for line in (
        "no gadget: none",
        "accept mine Type Awl",
        "reject Tool SubClassOf Awl",
        "accept Rasp SubClassOf Plane",
    ):
        accepted(session, line)
    accepted(session, f"export {tmp_path / 'new.ofn'} --changes-only --no-examples")
    result = loading.load(loading.gather([tmp_path / "new.ofn"]))
    assert result.axioms == theory("ClassAssertion(:Awl :mine) SubClassOf(:Rasp :Plane)")
    assert "gadget" not in (tmp_path / "new.ofn").read_text()


def obo(digits):
    terms = [(1, "tool", ""), (3, "mallet", 'synonym: "wooden hammer" EXACT []\n'), (4, "saw", "")]
    stanzas = (
        f"\n[Term]\nid: SH:{n:0{digits}}\nname: {name}\n{more}" + f"is_a: SH:{1:0{digits}}\n" * (n > 1)
        for n, name, more in terms
    )
    return Source("shop.obo", f"format-version: 1.2\nontology: sh\n{''.join(stanzas)}".encode())


@pytest.mark.parametrize("digits", [1, 7])
def test_replies_use_labels_however_short_the_ids(reasoner, digits):
    session = begin(reasoner, "explore", [obo(digits)])
    said = [*session.prompt.to_json()["details"]]
    for line in (
        "add subclasses of tool",
        "table",
        "no x: none",
        "history",
        "undo",
        "all disjoint",
        "undo",
        "undo",
        "redo",
    ):
        said.append(accepted(session, line).say)
    assert said[2].startswith("Added mallet and saw") and said[-2].startswith("Undone: adding mallet and saw")
    assert not [text for text in said if "SH" in text]


def test_find_searches_labels_synonyms_and_ids(reasoner):
    session = begin(reasoner, "explore", [obo(7)])
    for line in ("find hammer", "find mallets", "search SH:0000003"):
        assert [hit["label"] for hit in accepted(session, line).state["found"]] == ["mallet"]
    assert "also called “wooden hammer”; below tool" in accepted(session, "find hammer").say
    assert "Did you mean mallet?" in accepted(session, "find malet").say
    assert not session.send("find").ok and not session.ledger.done
