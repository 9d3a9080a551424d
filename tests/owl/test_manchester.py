import re
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from assistant.errors import InputError
from assistant.owl import english
from assistant.owl import model as m
from assistant.owl.formats import functional
from assistant.owl.formats.manchester import parse_axiom, parse_class, render
from assistant.owl.limits import MAX_NESTING
from assistant.owl.names import UnknownName
from tests.owl import strategies as gen
from tests.owl.naming import NS, ZOO, names_of, names_with, table


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Cow or Plant and not Metal", "ObjectUnionOf(:Cow ObjectIntersectionOf(:Plant ObjectComplementOf(:Metal)))"),
        ("eats some Plant and Cow", "ObjectIntersectionOf(:Cow ObjectSomeValuesFrom(:eats :Plant))"),
        ("cow THAT Eats ONLY plant", "ObjectIntersectionOf(:Cow ObjectAllValuesFrom(:eats :Plant))"),
        ("has topping some cheese topping", "ObjectSomeValuesFrom(:hasTopping :CheeseTopping)"),
        ("'part of' some \"sea cow\"", "ObjectSomeValuesFrom(:part_of :c3)"),
        ("inverse eats value czech republic", "ObjectHasValue(ObjectInverseOf(:eats) :CzechRepublic)"),
        ("eats min 2 and eats Self", "ObjectIntersectionOf(ObjectMinCardinality(2 :eats) ObjectHasSelf(:eats))"),
        ("lives in water and on land", ":c1"),
        ("Cow and lives in water and on land", "ObjectIntersectionOf(:Cow :c1)"),
        ("Bowman's capsule or 'Bowman's capsule'", "ObjectUnionOf(:c2 :c2)"),
        ("not plant", "ObjectComplementOf(:Plant)"),
        ("Range", ":Range"),
        ("hasAge value 1.5f", 'DataHasValue(:hasAge "1.5"^^xsd:float)'),
        ('name value "a\\nb"@en', 'DataHasValue(:name "a\nb"@en)'),
        (
            "hasAge some double[<5,>=1]",
            "DataSomeValuesFrom(:hasAge "
            'DatatypeRestriction(xsd:double xsd:maxExclusive "5"^^xsd:double xsd:minInclusive "1"^^xsd:double))',
        ),
    ],
)
def test_class_expressions(text, expected):
    assert parse_class(text, ZOO) == functional.parse_class(expected, {"": NS})


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("sea cow subclassof: Animal", "SubClassOf(:c3 :Animal)"),
        ("Class: Cow SubClassOf: Animal", "SubClassOf(:Cow :Animal)"),
        ("Range SubClassOf Range", "SubClassOf(:Range :Range)"),
        ("eats some Plant SubClassOf Animal", "SubClassOf(ObjectSomeValuesFrom(:eats :Plant) :Animal)"),
        ("DisjointClasses: Cow, Plant, Metal", "DisjointClasses(:Cow :Metal :Plant)"),
        ("Daisy Type Cow", "ClassAssertion(:Cow :Daisy)"),
        ("Daisy located in czech republic", "ObjectPropertyAssertion(:locatedIn :Daisy :CzechRepublic)"),
        ("not Daisy hasAge 3", 'NegativeDataPropertyAssertion(:hasAge :Daisy "3"^^xsd:integer)'),
        ("eats Range Range", "ObjectPropertyRange(:eats :Range)"),
        ("hasAge Domain Animal", "DataPropertyDomain(:hasAge :Animal)"),
        ("Transitive: part of", "TransitiveObjectProperty(:part_of)"),
        ("hasAge Characteristics: Functional", "FunctionalDataProperty(:hasAge)"),
        ("eats o hasPart SubPropertyOf eats", "SubObjectPropertyOf(ObjectPropertyChain(:eats :hasPart) :eats)"),
        ("Cow HasKey name, eats", "HasKey(:Cow (:eats) (:name))"),
    ],
)
def test_axioms(text, expected):
    assert parse_axiom(text, ZOO) == functional.parse_axiom(expected, {"": NS})


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Cow SubClassOf Animl", "Did you mean Animal? (At character 16"),
        ("Cow SubClasOf Animal", "Did you mean SubClassOf?"),
        ("Cow SubClassOf eats Plant", "“eats” is a property, so some, only"),
        ("Cow SubClassOf (Animal", "The text ends where “)” should follow"),
        ("Cow SubClassOf Animal, Plant", "one at a time"),
        ("Cow SubClassOf eats min many", "Expected a whole number"),
        ("Cow is an Animal", "This is no axiom"),
        ("Cow and Animal", "This is no axiom"),
        ("Transitive: hasAge", "can only be Functional"),
        ("", "This is no axiom"),
    ],
)
def test_mistakes_are_explained(text, message):
    with pytest.raises(InputError, match=re.escape(message)):
        parse_axiom(text, ZOO)


def test_new_entities_are_typed_by_position():
    axiom = parse_axiom("<urn:A> SubClassOf <urn:p> some GO:0000001 and <urn:d> some xsd:int", ZOO, allow_new=True)
    assert axiom.signature == {
        m.Class("urn:A"),
        m.ObjectProperty("urn:p"),
        m.Class("http://purl.obolibrary.org/obo/GO_0000001"),
        m.DataProperty("urn:d"),
        m.Datatype(m.XSD + "int"),
    }
    assert parse_axiom("old Bess eats Daisy", ZOO, allow_new=True).subject == m.NamedIndividual(NS + "old_Bess")


@pytest.mark.parametrize("text", ["Caw SubClassOf Animal", "Bess Type Caw", "Cow eats Plant"])
def test_a_slip_never_becomes_a_new_entity(text):
    with pytest.raises(UnknownName):
        parse_axiom(text, ZOO, allow_new=True)


def test_rendering_uses_labels_and_quotes_where_needed():
    axiom = parse_axiom("c3 SubClassOf c2 and Range and eats min 2 (not Plant)", ZOO)
    assert render(axiom, ZOO) == "'sea cow' SubClassOf 'Range' and 'Bowman\\'s capsule' and (eats min 2 (not Plant))"


def test_an_expression_that_spells_a_heading_is_bracketed():
    names, (red, _, both) = table("red", "not red", "Gemüse(Gruppierung)")
    assert render(m.ObjectComplementOf(red), names) == "(not red)"
    assert parse_class("(not red)", names) == m.ObjectComplementOf(red)
    assert parse_class("red and Gemüse(Gruppierung)", names) == m.conjunction([red, both])


def test_a_name_that_is_both_class_and_property_keeps_its_kind():
    names = names_of("Class: a Class: b ObjectProperty: a ObjectProperty: b")
    axiom = m.EquivalentObjectProperties((m.ObjectProperty(NS + "a"), m.ObjectProperty(NS + "b")))
    assert parse_axiom(render(axiom, names), names) == axiom


@pytest.mark.parametrize("opening", ["(", "not ", "eats some ", "Cow or Plant and eats some (", "inverse ("])
def test_deep_nesting_is_refused(opening):
    with pytest.raises(InputError, match="nested deeper"):
        parse_class(opening * 2000 + "Cow", ZOO)


def test_the_limit_counts_levels_and_not_brackets():
    assert parse_class("eats some (" * MAX_NESTING + "Cow" + ")" * MAX_NESTING, ZOO)
    with pytest.raises(InputError, match="nested deeper"):
        parse_class("Cow or Plant and eats some (" * 40 + "Cow" + ")" * 40, ZOO)


@gen.seeded(500)
@given(gen.axioms(anonymous=True, rules=True) | gen.annotation_axioms())
def test_rendered_axioms_parse_back(axiom):
    names = names_with(axiom)
    text = render(axiom, names)
    assert "\n" not in text
    assert parse_axiom(text, names) == axiom


PIZZA_CLASSES = """Pizza VegetarianPizza MeatTopping FishTopping CheeseTopping PizzaBase PizzaTopping Food DeepPanBase
ThinAndCrispyBase Country Hot"""
WORDS = """Cow eats hasAge Daisy xsd:int and or not some only value min 2 Self inverse o SubClassOf Type Range HasKey
EquivalentTo Class: Rule: Functional: DisjointClasses: ( ) { } [ ] , ? -> >= < ' " "a" ^^ @en
<urn:x> _:b \\ : rdfs:label"""


@gen.seeded(600)
@given(st.text(max_size=40) | st.lists(st.sampled_from(WORDS.split()), max_size=9).map(" ".join), st.booleans())
def test_any_text_is_parsed_or_refused(text, allow_new):
    for parse in (lambda: parse_class(text, ZOO), lambda: parse_axiom(text, ZOO, allow_new=allow_new)):
        try:
            assert render(parse(), ZOO)
        except InputError as error:
            assert str(error)


def test_the_examples_in_the_manual_parse_and_read_as_it_says():
    names = names_of(f"""
        {" ".join(f"Class: {name}" for name in PIZZA_CLASSES.split())}
        ObjectProperty: hasTopping  ObjectProperty: hasBase  ObjectProperty: hasIngredient
        ObjectProperty: hasCountryOfOrigin  ObjectProperty: hasSpiciness  DataProperty: hasCalories
        Individual: Italy  Individual: France  Individual: England
    """)
    sections = (Path(__file__).parents[2] / "docs" / "names.md").read_text(encoding="utf-8").split("\n## ")
    expressions, axioms, readings = (re.findall(r"(?m)^\| `(.*?)` \| ?(.*?) ?\|$", text) for text in sections[3:6])
    assert min(map(len, (expressions, axioms, readings))) > 3
    assert all(parse_class(text, names) for text, _ in expressions)
    assert all(parse_axiom(text, names) for text, _ in axioms)
    assert [english.predicate(parse_class(text, names), names) for text, _ in readings] == [r for _, r in readings]
