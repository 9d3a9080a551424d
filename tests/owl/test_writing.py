import errno
import gzip
import os
import subprocess
import sys
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import pytest
from hypothesis import assume, given

from assistant.errors import InputError, NotSaved
from assistant.owl import model as m
from assistant.owl.document import Document, Source, Statement
from assistant.owl.loading import gather, load, read_document
from assistant.owl.writing import losses, merge, serialise, write_atomically
from tests.data import DATA, needs_data
from tests.owl.rdf_cases import DECLARED, read, without_declarations
from tests.owl.strategies import documents, seeded
from tests.owl.test_loading import ONTOLOGIES

RDF = [".owl", ".ttl", ".nt", ".jsonld"]
ALL = [*RDF, ".owx", ".ofn", ".omn"]
CHAINED = (m.EquivalentClasses, m.EquivalentObjectProperties, m.EquivalentDataProperties, m.SameIndividual)


def through(document, extension):
    return read_document(Source("again", serialise(document, "out" + extension)))


def as_rdf_has_it(statements):
    """RDF links equal things two at a time, and has no way to assert an inverse."""
    result = set()
    for statement in statements:
        axioms = [axiom := statement.axiom]
        if isinstance(axiom, CHAINED):
            operands = sorted(axiom.operands, key=lambda operand: not isinstance(operand, m.Named))
            axioms = [type(axiom)(pair) for pair in pairwise(operands)]
        elif isinstance(axiom, m.ObjectPropertyAssertion) and isinstance(axiom.role, m.ObjectInverseOf):
            axioms = [m.ObjectPropertyAssertion(axiom.role.property, axiom.value, axiom.subject)]
        result |= {Statement(axiom, statement.annotations) for axiom in axioms}
    annotated = {statement.axiom for statement in result if statement.annotations}
    return {statement for statement in result if statement.annotations or statement.axiom not in annotated}


@seeded(100)
@given(documents(anonymous=True, rules=True))
def test_generated_documents_come_back_from_each_rdf_syntax(document):
    # Nor can RDF have one annotation twice, with and without annotations of its own.
    assume(all(len({a.fields[:2] for a in s.annotations}) == len(s.annotations) for s in document.statements))
    bare = replace(document, statements=tuple(without_declarations(document)))
    for extension in RDF:
        again = through(document, extension)
        assert set(again.statements) == as_rdf_has_it(document.statements)
        assert (again.iri, again.version_iri, again.imports) == (document.iri, document.version_iri, document.imports)
        assert (again.annotations, again.leftovers) == (document.annotations, ())
        assert extension == ".nt" or document.prefixes.items() <= again.prefixes.items()
    assert without_declarations(through(bare, ".ttl")) == as_rdf_has_it(bare.statements)


@needs_data
@pytest.mark.parametrize("path", ONTOLOGIES)
def test_public_ontologies_come_back_from_every_syntax(path):
    """Files of over 200 kB take one syntax each, unless ONTOTALK_ALL_SYNTAXES is set."""
    [document] = load(gather([DATA / path])).documents
    everything = (DATA / path).stat().st_size < 200_000 or os.environ.get("ONTOTALK_ALL_SYNTAXES")
    for extension in ALL if everything else [RDF[ONTOLOGIES.index(path) % len(RDF)]]:
        again = through(document, extension)
        assert without_declarations(again) == without_declarations(document), extension
        assert (again.iri, again.imports) == (document.iri, document.imports)
        assert again.annotations == document.annotations
        assert again.leftovers == document.leftovers


SAMPLE = DECLARED + ':A rdfs:subClassOf [ owl:unionOf (:B :C) ], :B . [] a :A ; :r [ :d 1 ] . :A rdfs:odd "x" .'


@pytest.mark.parametrize("extension", [*RDF, ".ttl.gz"])
def test_output_does_not_depend_on_order_and_is_a_fixed_point(extension):
    document, name = read(SAMPLE), "out" + extension
    data = serialise(document, name)
    assert serialise(replace(document, statements=document.statements[::-1]), name) == data
    assert serialise(through(document, extension), name) == data


def test_output_does_not_depend_on_the_hash_seed():
    script = (
        "from tests.owl.rdf_cases import read; from assistant.owl.writing import serialise;"
        f"print([serialise(read({SAMPLE!r}), 'x' + extension) for extension in {RDF}])"
    )
    root = Path(__file__).parents[2]
    outputs = {
        subprocess.check_output([sys.executable, "-c", script], cwd=root, env={**os.environ, "PYTHONHASHSEED": seed})
        for seed in "12"
    }
    assert len(outputs) == 1


@pytest.mark.parametrize("extension", RDF)
def test_a_new_axiom_leaves_the_other_lines_alone(extension):
    before = serialise(read(SAMPLE), "x" + extension).splitlines()
    after = iter(
        serialise(read(SAMPLE + " :A rdfs:subClassOf [ owl:complementOf :C ] ."), "x" + extension).splitlines()
    )
    assert all(any(line.rstrip(b",;. ") == other.rstrip(b",;. ") for other in after) for line in before)


@pytest.mark.parametrize("extension", RDF)
def test_awkward_prefixes_and_names_do_not_change_the_meaning(extension):
    names = ["urn:x:a.", "http://e/a(b)&c", "http://e/é#1", "http://e/", "http://e/a/../b"]
    axioms = [m.SubClassOf(m.Class(name), m.THING) for name in names]
    axioms.append(
        m.DataPropertyRange(m.DataProperty("http://e/d"), m.DataOneOf(tuple(map(m.Literal, map(str, range(3000))))))
    )
    prefixes = {"rdf": "http://e/", "owl": "http://e/é#", "urn": "http://e/u#", "1x": "http://e/a", "xml": "urn:x:"}
    document = Document(tuple(map(Statement, axioms)), prefixes=prefixes)
    assert without_declarations(through(document, extension)) == set(document.statements)


@pytest.mark.parametrize("body", [':A rdfs:label "bell\\u0007" .', ':A <http://e/123> "x" .'])
def test_what_xml_cannot_hold_is_refused_with_another_syntax_to_use(body):
    with pytest.raises(InputError, match=r"\.ttl"):
        serialise(read(body), "x.owl")
    assert without_declarations(through(read(body), ".ttl")) == without_declarations(read(body))


def test_the_extension_picks_the_syntax():
    document = read(SAMPLE)
    assert gzip.decompress(serialise(document, "X.RDF.GZ")) == serialise(document, "x.owl")
    with pytest.raises(InputError, match=r"x\.txt.*\.owl, .*\.omn"):
        serialise(document, "x.txt")


def test_losses_are_the_leftovers_outside_rdf():
    assert losses(read(SAMPLE), "x.ttl") == losses(read(DECLARED), "x.ofn") == ()
    assert "1 triple" in losses(read(SAMPLE), "x.ofn")[0]


def test_a_kept_triple_that_was_edited_into_nonsense_is_just_a_comment():
    data = serialise(read(SAMPLE), "x.ofn")
    assert len(read_document(Source("x", data)).leftovers) == 1
    assert load([Source("x", data.replace(b'odd> "x" .', b""))]).documents[0].leftovers == ()


def test_merging_keeps_every_statement_and_namespace():
    one, two = (Statement(m.Declaration(m.Class(f"urn:{name}"))) for name in "ab")
    merged = merge(
        [
            Document((one,), "urn:one", imports=("urn:two", "urn:far"), prefixes={"": "urn:1#"}),
            Document((one, two), "urn:two", prefixes={"": "urn:2#"}),
        ]
    )
    assert (merged.statements, merged.iri, merged.imports) == ((one, two), "urn:one", ("urn:far",))
    assert merged.prefixes == {"": "urn:1#", "ns2": "urn:2#"}


def test_a_written_file_has_normal_permissions_or_keeps_its_own(tmp_path):
    path, ordinary = tmp_path / "out.ttl", tmp_path / "ordinary"
    ordinary.touch()
    write_atomically(path, b"one")
    assert path.stat().st_mode == ordinary.stat().st_mode
    path.chmod(0o640)
    write_atomically(path, b"two")
    assert (path.read_bytes(), path.stat().st_mode & 0o777) == (b"two", 0o640)


def test_a_full_disk_leaves_the_old_file_and_nothing_else(tmp_path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    path = tmp_path / "out.ttl"
    path.write_bytes(b"old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(NotSaved, match=r"out\.ttl.*No space left"):
        write_atomically(path, b"new")
    assert (list(tmp_path.iterdir()), path.read_bytes()) == ([path], b"old")


def test_a_place_that_cannot_be_written_is_named(tmp_path):
    with pytest.raises(NotSaved, match="does not exist"):
        write_atomically(tmp_path / "absent" / "out.ttl", b"")
    with pytest.raises(NotSaved, match="is a folder"):
        write_atomically(tmp_path, b"")
