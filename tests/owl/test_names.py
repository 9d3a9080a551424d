import pytest
from hypothesis import given
from hypothesis import strategies as st

from assistant.errors import InputError
from assistant.owl import model as m
from assistant.owl.document import Ontology, Statement
from assistant.owl.formats import manchester
from assistant.owl.loading import gather, load
from assistant.owl.names import AmbiguousName, Names, UnknownName
from tests.data import DATA, needs_data
from tests.owl.naming import NS, ZOO, document, names_of, names_with
from tests.owl.strategies import seeded

OBO = "http://purl.obolibrary.org/obo/"
OBO_IN_OWL = "http://www.geneontology.org/formats/oboInOwl#"
HEART = m.Class(OBO + "UBERON_0000948")
ANATOMY = f"""
    Class: <{HEART.iri}>
        Annotations: rdfs:label "heart"@en, rdfs:label "Herz"@de, <{OBO_IN_OWL}hasExactSynonym> "cardium",
            rdfs:comment "To do"@en, <{OBO}IAO_0000115> "A pump."
        SubClassOf: HollowOrgan and (part_of some Body)
    Class: HollowOrgan Annotations: rdfs:label "órgão oco"@pt, <{OBO_IN_OWL}hasDefinition> _:node
    Individual: _:node Annotations: rdfs:label "An organ with a cavity."
    Class: Body Annotations: <{m.SKOS}prefLabel> "whole body"@en-GB
    Individual: mine Types: <{HEART.iri}>
"""


def test_labels_follow_the_language_and_fall_back():
    english, german = names_of(ANATOMY), names_of(ANATOMY, "de")
    assert (english.label(HEART), german.label(HEART)) == ("heart", "Herz")
    assert english.label(m.Class(NS + "Body")) == german.label(m.Class(NS + "Body")) == "whole body"
    assert english.label(m.Class(NS + "HollowOrgan")) == "HollowOrgan"
    assert english.label(m.Class("http://elsewhere.example/Unheard")) == "Unheard"
    assert english.short(HEART) == "UBERON_0000948"


@pytest.mark.parametrize(
    "text",
    ["heart", " HEART ", '"heart"', "“Heart”", "Herz", "cardium", "UBERON:0000948", "uberon:0000948", "UBERON_0000948"],
)
def test_every_spelling_is_found(text):
    assert names_of(ANATOMY).find(text) == HEART


def test_iris_and_spaced_words_are_found():
    names = names_of(ANATOMY)
    assert names.find(HEART.iri) == names.find(str(HEART)) == HEART
    assert names.find("hollow organ") == names.find(":HollowOrgan") == m.Class(NS + "HollowOrgan")
    assert names.find("Part Of", m.ObjectProperty) == m.ObjectProperty(NS + "part_of")
    assert names.find("Thing") == names.find("owl:Thing") == m.THING


def test_definitions_synonyms_and_hierarchy():
    names, organ = names_of(ANATOMY), m.Class(NS + "HollowOrgan")
    assert (names.definition(HEART), names.definition(organ)) == ("A pump.", "An organ with a cavity.")
    assert names.definition(m.Class(NS + "Body")) == ""
    assert names.synonyms(HEART) == ("cardium",)
    assert (names.parents(HEART), names.children(organ)) == ((organ,), (HEART,))
    assert names.parents(m.NamedIndividual(NS + "mine")) == (HEART,)
    assert names.children(m.THING) == (organ, m.Class(NS + "Body"))


def test_a_cycle_of_subclasses_can_be_reached_from_the_top():
    assert names_of("Class: A SubClassOf: B Class: B SubClassOf: A").children(m.THING) == (m.Class(NS + "A"),)


def test_two_things_with_one_name_are_told_apart():
    names = Names(Ontology((document("Class: Person", "http://cmt#"), document("Class: Person", "http://ekaw#"))))
    assert names.label(m.Class("http://cmt#Person")) == names.short(m.Class("http://cmt#Person")) == "cmt:Person"
    assert names.find("EKAW:person") == m.Class("http://ekaw#Person")
    with pytest.raises(AmbiguousName, match="cmt:Person, ekaw:Person"):
        names.find("person")


def test_twins_in_one_namespace_show_their_short_names():
    names = names_of('Class: a1 Annotations: rdfs:label "cell" Class: a2 Annotations: rdfs:label "cell"')
    with pytest.raises(AmbiguousName) as error:
        names.find("cell")
    assert error.value.choices == ("cell (a1)", "cell (a2)")
    assert names.find("cell (a2)") == m.Class(NS + "a2")


def test_an_exact_match_wins_and_a_sign_is_part_of_a_name():
    names = names_of('Class: Cat Class: CAT Class: c Annotations: rdfs:label "CD4-" Class: CD4')
    assert [names.find(text).iri for text in ("Cat", "CAT", "cd4-", "cd4")] == [
        NS + n for n in ("Cat", "CAT", "c", "CD4")
    ]


def test_an_unknown_name_gets_a_guess_or_its_real_kind():
    with pytest.raises(UnknownName, match="Did you mean CheeseTopping"):
        ZOO.find("chese toping")
    with pytest.raises(UnknownName, match="is an individual, and a class is needed"):
        ZOO.find("Daisy", m.Class)


def test_an_overlay_adds_names_and_leaves_the_original_alone():
    cow = m.NamedIndividual(NS + "x1")
    more = ZOO.with_labels({cow: "Cow"})
    assert (more.label(cow), more.find("cow", m.NamedIndividual)) == ("Cow", cow)
    assert more.find("Cow") == m.Class(NS + "Cow")
    assert not ZOO.matches("Cow", m.NamedIndividual)


def test_extra_statements_add_entities_and_labels():
    new = m.Class(NS + "N1")
    extra = [m.Declaration(new), m.AnnotationAssertion(m.LABEL, m.IRI(new.iri), m.Literal("newt"))]
    assert Names(ZOO.ontology, extra=map(Statement, extra)).find("newt") == new


def test_completion_puts_beginnings_first():
    assert ZOO.complete("co", m.Class) == ["Copper", "Cow", "GraduateCourse", "sea cow"]
    assert ZOO.complete('"sea c') == ["sea cow"]
    assert len(ZOO.complete("", limit=3)) == 3


def test_control_characters_never_reach_a_label():
    assert names_of('Class: A Annotations: rdfs:label "a\x1b[2J\nb"').label(m.Class(NS + "A")) == "a [2J b"


TRICKY = ["a", "A", "b", "x:a", "a (a)", "and", "not a", "Type", "3", "it's", '"a"', "'a'", "<http://x#a>", "\\", "_:a"]
labelled = st.dictionaries(
    st.builds(
        lambda kind, space, name: kind(space + name),
        st.sampled_from([m.Class, m.Class, m.ObjectProperty, m.NamedIndividual]),
        st.sampled_from(["http://x#", "http://y/", OBO]),
        st.sampled_from(["a", "A", "b", "or", "a_b", "AB", "GO_1", "a%20b", ""]),
    ),
    st.none() | st.sampled_from(TRICKY) | st.text(max_size=6),
    max_size=6,
)


@seeded(400)
@given(labelled)
def test_whatever_is_shown_can_be_typed_back(labels):
    texts = (m.AnnotationAssertion(m.LABEL, m.IRI(e.iri), m.Literal(text)) for e, text in labels.items() if text)
    names = names_with(*map(m.Declaration, labels), *texts)
    for entity in labels:
        assert names.find(names.label(entity)).iri == entity.iri
        assert names.find(names.label(entity), type(entity)) == names.find(names.short(entity), type(entity)) == entity
        assert manchester.parse_axiom(manchester.render(m.Declaration(entity), names), names).entity == entity
        if isinstance(entity, m.Class):
            for term in (entity, m.ObjectComplementOf(entity)):
                assert manchester.parse_class(manchester.render(term, names), names) == term


@seeded(200)
@given(st.text(max_size=30))
def test_any_text_is_found_or_refused(text):
    assert all(ZOO.find(label) for label in ZOO.complete(text))
    try:
        assert ZOO.knows(ZOO.find(text))
    except InputError as error:
        assert str(error)


@needs_data
def test_the_conference_ontologies_share_names_without_confusion():
    ontology = load(gather([DATA / "conference" / name for name in ("cmt.owl", "ekaw.owl", "confOf.owl")]))
    names = Names(ontology)
    assert all(names.find(names.label(entity)) == entity for entity in ontology.entities)
    assert all(manchester.parse_axiom(manchester.render(axiom, names), names) == axiom for axiom in ontology.axioms)
