import pytest

from assistant.conversation.setting import load_and_examine
from assistant.errors import InputError
from assistant.owl import loading
from tests.data import DATA, EXPECTED, needs_data
from tests.sessions import source, theory

XSD = "http://www.w3.org/2001/XMLSchema#"


def health(reasoner, axioms, skip=False):
    return load_and_examine([source(axioms)], reasoner, "en", skip)


@needs_data
@pytest.mark.parametrize("name", [name for name, facts in EXPECTED.items() if "consistent" in facts])
def test_consistency_and_unsatisfiable_classes_of_public_ontologies(reasoner, name):
    found = load_and_examine(loading.gather([DATA / name]), reasoner, "en", False)
    assert found.consistent == EXPECTED[name]["consistent"]
    assert len(found.unsatisfiable) == EXPECTED[name].get("unsatisfiable", 0)


@pytest.mark.parametrize(
    ("fine", "offending"),
    [
        ("TransitiveObjectProperty(:r)", "FunctionalObjectProperty(:r)"),
        ("TransitiveObjectProperty(:s) InverseObjectProperties(:s :r)", "SubClassOf(:A ObjectMaxCardinality(1 :r))"),
        ("SubObjectPropertyOf(ObjectPropertyChain(:a :b) :c)", "SubObjectPropertyOf(ObjectPropertyChain(:c :d) :b)"),
        (f'DataPropertyAssertion(:p :x "1"^^<{XSD}integer>)', f'DataPropertyAssertion(:p :y "abc"^^<{XSD}integer>)'),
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
