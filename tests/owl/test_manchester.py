from hypothesis import given

from assistant.owl import english, manchester
from assistant.owl.document import Document, Ontology, Statement
from assistant.owl.names import Names
from tests.owl import strategies as gen


@gen.seeded(500)
@given(gen.axioms(anonymous=True, rules=True) | gen.annotation_axioms())
def test_rendered_axioms_parse_back(axiom):
    names = Names(Ontology((Document((Statement(axiom),)),)))
    english.question(axiom, names), english.statement(axiom, names)
    assert manchester.parse_axiom(manchester.render(axiom, names), names) == axiom
