import pyoxigraph
import pytest
from hypothesis import given
from hypothesis import strategies as st

from assistant.owl import model as m
from assistant.owl.document import Document, Ontology, Statement
from assistant.owl.minting import FALLBACK_NAMESPACE, mint, namespace_of
from assistant.owl.well_known import OBO
from tests.owl.strategies import seeded


@pytest.mark.parametrize(
    ("text", "local"),
    [
        ("tree frog", "tree_frog"),
        ("Ko\u0308ln <b>", "Köln_lt_b_gt"),
        ("हिन्दी", "हिन्दी"),
        ("CD4+", "CD4_plus"),
        ("🐸", "frog_face"),
        ("3 toes", "_3_toes"),
        ("?!", "unnamed"),
    ],
)
def test_names_stay_readable(text, local):
    assert mint(text, "http://e/#", ()) == "http://e/#" + local


@seeded(300)
@given(st.text())
def test_any_name_gives_an_iri_that_a_strict_parser_takes_and_that_is_free(text):
    first = mint(text, "http://e/#", ())
    second = mint(text, "http://e/#", {first})
    turtle = f"@prefix : <http://e/#> . <{first}> a :{second.partition('#')[2]} ."
    (triple,) = pyoxigraph.parse(turtle, pyoxigraph.RdfFormat.TURTLE)
    assert first == triple.subject.value != triple.object.value == second


@pytest.mark.parametrize(
    ("iri", "classes", "namespace"),
    [
        ("http://e/o", ["http://e/o/A", "http://x#A", "http://x#B"], "http://e/o/"),
        (OBO + "go.owl", [OBO + "GO_1"], OBO + "go.owl#"),
        ("", ["http://x#A", m.OWL + "Thing", m.OWL + "Nothing"], "http://x#"),
        ("not an IRI", [], FALLBACK_NAMESPACE),
    ],
)
def test_new_entities_go_in_the_ontologys_own_namespace(iri, classes, namespace):
    document = Document(tuple(Statement(m.Declaration(m.Class(name))) for name in classes), iri)
    assert namespace_of(Ontology((document,))) == namespace
