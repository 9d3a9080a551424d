"""Edit, read back, compare: on random ontologies in every syntax, judged here and not by the edit's own check."""

from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from assistant.owl import model as m
from assistant.owl.document import Statement
from assistant.owl.editing import Change, edit
from assistant.owl.writing import serialise
from tests.owl import strategies as s
from tests.owl.editing.files import opened

COMMENT = m.AnnotationProperty(m.RDFS + "comment")
notes = st.just(()) | s.texts.map(lambda text: (m.Annotation(COMMENT, m.Literal(text)),))
additions = st.lists(st.builds(Statement, s.axioms(depth=1), notes), max_size=3, unique_by=lambda new: new.axiom)


def logical(document):
    return {statement for statement in document.statements if isinstance(statement.axiom, m.LogicalAxiom)}


def other(document):
    kept = (x for x in document.statements if not isinstance(x.axiom, m.LogicalAxiom | m.Declaration))
    return {x for x in kept if "oboInOwl#id" not in x.axiom.text}


@pytest.mark.parametrize("name", ["t.ofn", "t.obo", "t.owl", "t.ttl", "t.nt", "t.owx", "t.omn"])
@s.seeded(20)
@given(document=s.documents(), added=additions, picks=st.sets(st.integers(0, 5), max_size=3))
def test_an_edit_says_what_a_rewrite_says(name, document, added, picks):
    file = opened(serialise(document, name), name)
    present = sorted({statement.axiom for statement in logical(file.document)})
    removed = frozenset(axiom for number, axiom in enumerate(present) if number in picks)
    added = [statement for statement in added if statement.axiom not in present]
    used = {entity for statement in added for entity in statement.axiom.signature}
    fresh = {Statement(m.Declaration(entity)) for entity in used if not entity.iri.startswith(s.BUILT_IN)}
    added += sorted(fresh - set(file.document.statements), key=str)

    result = opened(edit(file, Change(removed, tuple(added))), name).document

    kept = (statement for statement in file.document.statements if statement.axiom not in removed)
    rewritten = opened(serialise(replace(file.document, statements=(*kept, *added)), name), name).document
    assert logical(result) == logical(rewritten)
    assert other(result) >= other(file.document)
    assert (result.iri, result.imports, result.annotations) == (
        file.document.iri,
        file.document.imports,
        file.document.annotations,
    )
