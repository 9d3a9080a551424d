"""What a curator of mappings is told, and the relations that are no plain yes or no."""

import pytest

from assistant.owl import loading
from assistant.owl import model as m
from assistant.owl.document import Source
from tests.dialogues.revision.mappings import PREFIXES, ask, card, ontology, review, same, sssom
from tests.sessions import accepted, begin
from tests.transcripts.talks import verified

RASHES = ontology("a", ["rash", "itchy rash", "cough"], "SubClassOf(a:2 a:1)")
ERUPTIONS = ontology("b", ["skin eruption", "tussis"])


def cls(curie):
    return m.Class(PREFIXES[curie[0]] + curie[2:])


def exported(session, folder):
    session.export(folder / "o.ofn")
    return loading.load(loading.gather([folder / "o.ofn"])).axioms - session.setting.ontology.axioms


def thesaurus(side):
    text = f"""@prefix skos: <http://www.w3.org/2004/02/skos/core#> . @prefix : <{PREFIXES[side]}> .
    :1 a skos:Concept; skos:prefLabel "boats" . :2 a skos:Concept; skos:prefLabel "canoes"; skos:broader :1 ."""
    return Source(f"{side}.ttl", text.encode())


def test_the_card_has_both_terms_with_ids_definitions_and_synonyms(reasoner):
    notes = """AnnotationAssertion(obo:IAO_0000115 a:1 "Red spots.") SubClassOf(a:1 ObjectSomeValuesFrom(a:part_of a:2))
    AnnotationAssertion(<http://www.w3.org/2004/02/skos/core#altLabel> a:1 "exanthem")"""
    right = ontology("b", ["skin eruption"], 'AnnotationAssertion(obo:IAO_0000115 b:1 "A change of the skin.")')
    shown = card(review(reasoner, ontology("a", ["rash", "body"], notes), right, "1 exact 1 0.8"))
    assert shown.startswith("Do “rash” (a:1) and “skin eruption” (b:1) mean the same?")
    assert all(text in shown for text in ("Red spots.", "exanthem", "A change of the skin.", "part of"))


def test_a_merge_is_flagged_before_a_yes_and_in_a_group(reasoner):
    session = review(reasoner, RASHES, ERUPTIONS, "1 exact 1 0.9", "2 exact 1 0.8")
    assert "merges" not in card(session) and "merges them" in accepted(session, "what if accept all").say
    accepted(session, "yes")
    assert "Warning: Yes would make “rash” (a:1) and “itchy rash” (a:2), both of a.ofn, equivalent" in card(session)


def test_a_new_order_within_one_ontology_is_flagged(reasoner):
    session = review(reasoner, RASHES, ERUPTIONS, "1 exact 1 0.9", "2 exact 2 0.8")
    accepted(session, "yes")
    assert "would also put “tussis” under “skin eruption”, which b.ofn does not" in card(session)


def test_a_yes_that_would_decline_confident_candidates_says_so_first(reasoner):
    left = ontology("a", ["system", *"pqrst"], " ".join(f"SubClassOf(a:{n} a:1)" for n in range(2, 7)))
    right = ontology("b", ["system", "part", *"pqrs"], " ".join(f"SubClassOf(b:{n} b:2)" for n in range(3, 7)))
    right = Source("b.ofn", right.data[:-1] + b" DisjointClasses(b:1 b:2))")
    rows = [f"{n} exact {n + 1} 0.9{n}" for n in range(2, 6)]
    session = review(reasoner, left, right, "1 exact 1 0.6", "6 exact 2 0.1", *rows)
    assert "it declines 4 confident candidates" in accepted(session, "what if accept all about system").say
    warning, most = ask(session, same(1, 1)).splitlines()[1:3]
    assert warning.startswith("Warning: Yes would decline 4 confident candidates") and "“s”" in most
    assert len(accepted(session, "yes").decided) == 5


def test_an_obsolete_term_is_marked_with_its_replacement(reasoner):
    notes = 'AnnotationAssertion(owl:deprecated a:1 "true"^^xsd:boolean) AnnotationAssertion(obo:IAO_0100001 a:1 a:2)'
    session = review(reasoner, ontology("a", ["cough", "coughing"], notes), ERUPTIONS, "1 exact 2 0.7")
    assert "“cough” (a:1) is obsolete (deprecated), and replaced by “coughing” (a:2)" in card(session)
    assert "obsolete term" in accepted(session, "list open").say and "obsolete" in accepted(session, "accept all").say


@pytest.mark.parametrize("sides", [(RASHES, ERUPTIONS), (thesaurus("a"), thesaurus("b"))], ids=["classes", "concepts"])
def test_one_to_one_declines_rivals_while_the_answer_stands(reasoner, tmp_path, sides):
    session = review(reasoner, *sides, "1 exact 1 0.9", "2 exact 1 0.5", "1 exact 2 0.5", one_to_one=True)
    first, *rivals = session.position.workload.candidates
    reply = accepted(session, f"accept {first}")
    assert [d.axiom for d in reply.decided if "--one-to-one" in d.because] == rivals
    assert "--one-to-one" in accepted(session, f"why {rivals[0]}").say
    assert "answer 1, now set aside" in accepted(session, f"accept {rivals[0]}").say
    for _ in range(2):
        accepted(session, "undo")
    accepted(session, "accept all")
    assert accepted(session, "status").state["approved"] == [str(first)]
    assert verified(session.journal, tmp_path, reasoner).ok


@pytest.mark.parametrize(
    ("word", "predicate", "axioms"),
    [
        ("narrower", "broadMatch", {m.SubClassOf(cls("a:2"), cls("b:1"))}),
        ("broader", "narrowMatch", {m.SubClassOf(cls("b:1"), cls("a:2"))}),
        ("close", "closeMatch", set()),
    ],
)
def test_another_relation_declines_the_mapping_and_takes_its_place(reasoner, tmp_path, word, predicate, axioms):
    session = review(reasoner, RASHES, ERUPTIONS, "2 exact 1 0.8")
    assert "In place of that mapping: “itchy rash”" in accepted(session, word).say
    assert exported(session, tmp_path) == axioms
    session.export(tmp_path / "d.sssom.tsv")
    declined, instead = (line.split("\t") for line in (tmp_path / "d.sssom.tsv").read_text().splitlines()[-2:])
    assert "Not" in declined and {"a:2", f"skos:{predicate}", "b:1"} <= set(instead) and "Not" not in instead
    assert verified(session.journal, tmp_path, reasoner).ok


def test_a_relation_is_reasoned_with(reasoner):
    session = review(reasoner, RASHES, ERUPTIONS, "1 exact 1 0.8", "2 broad 1 0.8", "2 exact 1 0.8")
    ask(session, same(1, 1))
    assert sorted(d.verdict for d in accepted(session, "narrower").decided) == ["approved", "declined"]


def test_a_relation_as_a_correction_sets_aside_what_it_contradicts(reasoner):
    session = review(reasoner, RASHES, ERUPTIONS, "1 exact 1 0.8", "2 broad 1 0.8")
    accepted(session, f"reject {m.SubClassOf(cls('a:2'), cls('b:1'))}")
    accepted(session, f"reject {same(1, 1)}")
    reply = accepted(session, "change 2 to narrower")
    assert "answer 1, now set aside" in reply.say


def test_mappings_without_logic_reach_neither_the_reasoner_nor_the_ontology(reasoner, tmp_path):
    for sources in (
        [RASHES, ERUPTIONS, sssom("1 close 1 0.9")],
        [thesaurus("a"), thesaurus("b"), sssom("2 broad 1 1")],
    ):
        session = begin(reasoner, "revise", sources)
        assert session.prompt.text in (
            "Are “rash” (a:1) and “skin eruption” (b:1) close in meaning?",
            "Is “canoes” (a) narrower than “boats” (b)?",
        )
        assert accepted(session, "yes").done and len(accepted(session, "status").state["approved"]) == 1
        assert session.position.theory == session.setting.theory and not exported(session, tmp_path)
        assert verified(session.journal, tmp_path, reasoner).ok


def test_a_templates_new_term_is_exported_with_its_definition(reasoner, tmp_path):
    rows = ["ID\tLabel\tDefinition\tParent", "ID\tLABEL\tA obo:IAO_0000115\tSC %"]
    rows += ["a:8\thives\tRaised welts.\trash", "a:9\twheeze\tA whistle.\trash"]
    session = begin(reasoner, "revise", [RASHES, Source("terms.tsv", "\n".join(rows).encode(), "candidates")])
    accepted(session, "accept all about hives")
    session.export(tmp_path / "o.ofn")
    text = (tmp_path / "o.ofn").read_text()
    assert text.count('"hives"') == text.count("Raised welts.") == 1 and "whistle" not in text
