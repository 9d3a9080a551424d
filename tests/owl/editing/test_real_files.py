"""On the files that curators keep in git: no change gives the same bytes, and one axiom a small diff that OWL API 5
reads as intended. Set ONTOTALK_ALL_FILES to go through all of them, which takes some minutes."""

import os
import random
import re

import pytest

from assistant.owl import loading
from assistant.owl import model as m
from assistant.owl.decoding import unpack
from assistant.owl.document import Ontology, Statement
from assistant.owl.editing import Change, File, edit
from assistant.owl.editing.patch import unified
from assistant.owl.formats.functional import read
from assistant.owl.formats.manchester.stand_ins import stand_in
from tests.data import DATA, needs_data
from tests.owl.editing import owlapi5

pytestmark = needs_data
EVERY = bool(os.environ.get("ONTOTALK_ALL_FILES"))
SOME = ["curated/bfo-core.ttl", "curated/ro/components/core.owl", "curated/ro/imports/cob_import.owl"]
SOME += ["ontologies/example.obo", "ontologies/intersection.omn", "incoherent/pizza.owl"]
CURATED = [str(p.relative_to(DATA)) for p in sorted(DATA.glob("curated/**/*.*")) if not p.name.startswith("catalog")]
NAMES = [*dict.fromkeys((*SOME, *CURATED, "large/go.obo.gz"))] if EVERY else SOME
NOTE = (m.Annotation(m.AnnotationProperty(m.RDFS + "comment"), m.Literal('Confirmed by Zoë, who says "yes!" {1}')),)


def opened(path):
    sources = loading.gather([path])
    ontology = loading.load(sources)
    imports = {source.iri: source.path for source in sources if source.role == "import"}
    return File(sources[0], ontology.documents[0], Ontology(ontology.imported)), imports


def changes(file):
    """One removal, and one addition of each shape that a dialogue makes."""
    chance, own = random.Random(1), Ontology((file.document,))
    stated = sorted(a for a in own.axioms if len(list(a.walk())) <= 5 and not isinstance(a, m.DLSafeRule))
    found = [Change(frozenset([chance.choice(stated)]))] if stated else []
    fresh = [m.Class(f"http://example.org/new#{name}") for name in "ABC"]
    a, b, c = chance.sample(own.classes, 3) if len(own.classes) > 2 else fresh
    axioms = [m.SubClassOf(a, b), m.SubClassOf(m.conjunction((a, b)), c)]
    axioms += [m.SubClassOf(a, m.ObjectSomeValuesFrom(role, c)) for role in own.all(m.ObjectProperty)[:1]]
    for axiom in (axiom for axiom in axioms if axiom not in own.axioms):
        declarations = [Statement(m.Declaration(entity)) for entity in sorted(axiom.signature - own.entities)]
        found.append(Change(added=(*declarations, Statement(axiom, NOTE))))
    return found[:2] if len(own.classes) < 3 or len(own.classes) > 10_000 else found


def size(before, after):
    return len(re.findall(rb"^[-+]", unified("f", before, after), re.M)) - 2


@pytest.mark.parametrize("name", NAMES)
def test_no_change_keeps_every_byte_and_one_axiom_changes_few_lines(name):
    file, _ = opened(DATA / name)
    before = unpack(file.source)
    assert edit(file, Change()) == before
    for change in changes(file):
        assert 0 < size(before, edit(file, change)) <= 20


def as_read(text):
    assert not text.startswith("REFUSED"), text
    statements = read(text, "OWL API").statements
    return {s for s in statements if not isinstance(s.axiom, m.Declaration) and "_:" not in s.axiom.text}


@pytest.mark.skipif(not owlapi5.JARS.is_dir(), reason="ONTOTALK_JARS names no folder with OWL API 5")
def test_owl_api_reads_each_edit_as_intended(tmp_path):
    written = {"OWL/XML": "pizza.owx", "Manchester": "pizza.omn", "Turtle": "pizza.ttl"}
    jobs = [(DATA / "incoherent/pizza.owl", "RDF/XML", {}, syntax) for syntax in written]
    for name, text in zip(written.values(), owlapi5.convert(jobs), strict=True):
        (tmp_path / name).write_text(text, "utf-8")
    jobs, expected = [], []
    for path in (*(tmp_path / name for name in written.values()), *(DATA / name for name in NAMES)):
        file, imports = opened(path)
        before = unpack(file.source)
        for change in (Change(), *changes(file)):
            data = edit(file, change)
            assert size(before, data) <= 20 if change else data == before
            (tmp_path / str(len(jobs))).write_bytes(data)
            jobs.append((tmp_path / str(len(jobs)), file.document.syntax, imports, "functional"))
            expected.append((path.name, change))
    for (name, change), result in zip(expected, map(as_read, owlapi5.convert(jobs)), strict=True):
        if not change:
            original = result
        added = {s for s in change.added if not isinstance(s.axiom, m.Declaration)}
        if name.endswith(".omn"):  # It has no general axioms, so an equivalent stands in.
            added = {stand_in(statement, ()) for statement in added}
        assert {s.axiom for s in original - result} == change.removed, name
        assert {s for s in result - original if not isinstance(s.axiom, m.AnnotationAssertion)} == added, name
