import pytest

from assistant.conversation.options import Options
from assistant.conversation.setting import load_and_examine
from assistant.errors import InputError
from assistant.owl import loading
from assistant.reasoning.reasoner import Reasoner
from tests.data import DATA, EXPECTED, needs_data
from tests.sessions import source, theory

XSD = "http://www.w3.org/2001/XMLSchema#"


def health(reasoner, axioms, skip=False):
    return load_and_examine([source(axioms)], reasoner, Options(skip_non_dl=skip))


@needs_data
@pytest.mark.parametrize("name", [name for name, facts in EXPECTED.items() if "consistent" in facts])
def test_consistency_and_unsatisfiable_classes_of_public_ontologies(reasoner, name):
    found = load_and_examine(loading.gather([DATA / name]), reasoner, Options(skip_non_dl=False))
    assert found.consistent == EXPECTED[name]["consistent"]
    assert len(found.unsatisfiable) == EXPECTED[name].get("unsatisfiable", 0)


@pytest.mark.parametrize(
    ("fine", "offending"),
    [
        ("TransitiveObjectProperty(:r)", "FunctionalObjectProperty(:r)"),
        ("TransitiveObjectProperty(:s) InverseObjectProperties(:s :r)", "SubClassOf(:A ObjectMaxCardinality(1 :r))"),
        ("SubObjectPropertyOf(ObjectPropertyChain(:a :b) :c)", "SubObjectPropertyOf(ObjectPropertyChain(:c :d) :b)"),
        ("SubObjectPropertyOf(:t :u)", "SubObjectPropertyOf(ObjectPropertyChain(:u :r) :t)"),
        ("ClassAssertion(:A _:x)", "SameIndividual(:a _:x)"),
    ],
)
def test_axioms_outside_owl_2_dl_are_named_and_can_be_skipped(reasoner, fine, offending):
    with pytest.raises(InputError, match="--skip-non-dl"):
        health(reasoner, f"{fine} {offending}")
    skipping = health(reasoner, f"{fine} {offending}", skip=True)
    assert set(skipping.outside) == theory(offending)
    assert skipping.consistent
    assert not health(reasoner, fine).outside


def test_unsupported_datatypes_are_reported_and_do_not_stop_reasoning(reasoner):
    found = health(
        reasoner, f'DataPropertyRange(:p <{XSD}date>) DataPropertyAssertion(:p :x "2020-01-01"^^<{XSD}date>)'
    )
    assert found.consistent
    assert "xsd:date" in found.warnings[0]


def restricted(datatype, facet, value):
    return f"DataPropertyRange(:p DatatypeRestriction(<{XSD}{datatype}> <{XSD}{facet}> {value}))"


@pytest.mark.parametrize(
    ("odd", "reason", "in_dl"),
    [
        (f'DataPropertyAssertion(:p :y "abc"^^<{XSD}integer>)', "“abc” is not a value of xsd:integer", False),
        (restricted("integer", "pattern", '"1"'), "no facet xsd:pattern for xsd:integer", False),
        (restricted("double", "minInclusive", f'"0"^^<{XSD}integer>'), "cannot be the xsd:integer “0”", False),
        (restricted("string", "pattern", '"a(b"'), "no regular expression", False),
        (restricted("string", "pattern", '".*a.{30}"'), "too intricate", True),
        (restricted("string", "pattern", r'"\\p{IsElvish}"'), "Elvish", True),
        (f"DatatypeDefinition(:T DataUnionOf(:T <{XSD}int>))", "by itself", False),
    ],
)
def test_odd_data_is_left_out_and_named_and_stops_nothing(reasoner, odd, reason, in_dl):
    fine = 'FunctionalDataProperty(:p) DataPropertyAssertion(:p :x "a") DataPropertyAssertion(:p :x "b")'
    found = health(reasoner, f"{fine} {odd}")
    assert found.theory == theory(fine)
    assert not found.consistent
    assert reason in found.warnings[0]
    assert (set(found.untranslated), set(found.outside)) == ((theory(odd), set()) if in_dl else (set(), theory(odd)))


def test_examining_starts_no_java():
    axioms = (
        "EquivalentObjectProperties(:t :u) SubObjectPropertyOf(ObjectPropertyChain(:u :r) :t) ClassAssertion(:A _:x) "
        + restricted("string", "pattern", '"a+"')
    )
    with Reasoner() as idle:
        assert health(idle, axioms).theory == theory(axioms)
        assert idle.authority.process is None
