"""Whole explorations with a simulated expert."""

import random

import pytest

from assistant.conversation.quoting import quote
from assistant.owl import loading
from assistant.owl import model as m
from assistant.owl.document import Source
from assistant.owl.formats import tables
from assistant.reasoning.reasoner import Reasoner
from tests.benchmarks.experts import TableExpert, bare_classes, converse, empty_table, table_rows
from tests.data import DATA, EXPECTED, needs_data
from tests.dialogues.exploration import brute_force
from tests.sessions import accepted, begin

CONTEXTS = [name for name in EXPECTED if name.startswith("contexts/")]


def explore(reasoner, table, as_ontology, told=1.0):
    start = bare_classes(table) if as_ontology else empty_table(table)
    session = begin(reasoner, "explore", [start], [quote(a) for a in table.attributes] if as_ontology else ())
    spelling = dict(zip(table.attributes, (a.name for a in session.position.state.attributes), strict=True))
    rows = {name: {spelling[a] for a in has} for name, has in table_rows(table).items()}
    typed = converse(session, TableExpert(rows, spelling.values(), told))
    return typed, accepted(session, "status").state


@needs_data
@pytest.mark.parametrize("as_ontology", [False, True])
@pytest.mark.parametrize("name", CONTEXTS)
def test_the_expert_confirms_exactly_the_canonical_base(reasoner, name, as_ontology):
    typed, state = explore(reasoner, tables.read_table(loading.read_source(DATA / name)), as_ontology)
    assert typed.count("yes") == len(state["implications"]) == EXPECTED[name]["base"]


@needs_data
@pytest.mark.parametrize("name", CONTEXTS)
def test_partial_counterexamples_lead_to_the_same_theory(reasoner, name):
    table = tables.read_table(loading.read_source(DATA / name))
    assert (
        explore(reasoner, table, False, told=0.3)[1]["implications"]
        == explore(reasoner, table, False)[1]["implications"]
    )


def test_on_random_tables_exactly_the_valid_implications_are_established(reasoner):
    rng, attributes = random.Random(3), tuple("abcde")
    for seed in range(25):
        rows = {f"o{i}": {a for a in attributes if rng.random() < 0.55} for i in range(rng.randint(1, 7))}
        cells = "".join(
            f"{n}," + ",".join(rng.choice(["?", "x" if a in has else ""]) for a in attributes) + "\n"
            for n, has in rows.items()
        )
        session = begin(reasoner, "explore", [Source("t.csv", f"name,{','.join(attributes)}\n{cells}".encode())])
        converse(session, TableExpert(rows, attributes, 0.4, seed))
        state = accepted(session, "status").state
        for premise in brute_force.subsets(attributes):
            valid = set(attributes).intersection(*(has for has in rows.values() if premise <= has))
            assert brute_force.closure(state["implications"], premise) == valid
            assert brute_force.refuted(state["objects"], premise) == set(attributes) - valid


COUNTRIES = {
    "China": {"AsianCountry"},
    "France": {"EUmember", "EuropeanCountry", "G8member", "MediterraneanCountry"},
    "Germany": {"EUmember", "EuropeanCountry", "G8member"},
    "Italy": {"EUmember", "EuropeanCountry", "G8member", "MediterraneanCountry"},
    "Montenegro": {"EuropeanCountry", "MediterraneanCountry"},
    "Russia": {"AsianCountry", "EuropeanCountry", "G8member"},
    "Syria": {"AsianCountry", "MediterraneanCountry"},
    "Japan": {"AsianCountry", "G8member"},
    "Spain": {"EUmember", "EuropeanCountry", "MediterraneanCountry"},
    "Canada": {"G8member"},
    "Morocco": {"MediterraneanCountry"},
}


@needs_data
def test_countries_has_the_published_context_and_its_export_is_complete(reasoner, tmp_path):
    expected = EXPECTED["ontologies/countries.owl"]
    names = expected["attributes"]
    session = begin(reasoner, "explore", loading.gather([DATA / "ontologies/countries.owl"]), names)
    rows = accepted(session, "status").state["objects"]
    marks = {
        x: "".join("+" if a in r["has"] else "-" if a in r["lacks"] else "?" for a in names) for x, r in rows.items()
    }
    assert marks == expected["partial_context"]

    converse(session, TableExpert(COUNTRIES, names))
    session.export(tmp_path / "complete.owl")
    result = loading.load(loading.gather([tmp_path / "complete.owl"]))
    assert result.axioms > session.setting.ontology.axioms
    attributes = {name: m.Class("file:/tmp/countries.owl#" + name) for name in names}
    with Reasoner(cache=False, shortcuts=False) as fresh:
        follows = brute_force.entailed_closures(fresh, result.axioms, attributes)
        context = brute_force.entailed_rows(fresh, result.axioms, attributes, result.individuals)
    for premise, entailed in follows.items():  # Definition 3.4
        holds = set(names).intersection(*(has for has in COUNTRIES.values() if premise <= has))
        assert holds == entailed == set(names) - brute_force.refuted(context, premise)
