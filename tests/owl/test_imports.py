import gzip

import pytest

from assistant.errors import InputError
from assistant.owl.loading import gather, load
from assistant.owl.writing import merge, serialise
from tests.owl.rdf_cases import DECLARED, PREFIXES, logical

SCHEMA = "http://example.invalid/schema.owl"
FACT = {"ObjectPropertyAssertion(r a b)"}
RIGHT = f'<uri name="{SCHEMA}" uri="my lib/schema.owl"/>'


def ontology(path, iri, imports=(), body=""):
    path.parent.mkdir(exist_ok=True)
    lines = [f"<{iri}> a owl:Ontology .", *(f"<{iri}> owl:imports <{other}> ." for other in imports)]
    path.write_text(PREFIXES + " ".join(lines) + " " + body)
    return path


def catalog(folder, entries, name="catalog-v001.xml"):
    (folder / name).write_text(f'<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">{entries}</catalog>')


@pytest.fixture
def data(tmp_path):
    return ontology(tmp_path / "data.ttl", "http://e/data", [SCHEMA], ":a :r :b .")


@pytest.mark.parametrize(
    ("name", "iri"),
    [("schema.owl", "http://e/moved"), ("Schema.ttl", "http://e/moved"), ("x.ttl", SCHEMA), ("imports/y.owl", SCHEMA)],
)
def test_a_file_alongside_is_found_by_iri_or_name_and_types_its_importer(data, name, iri):
    ontology(data.parent / name, iri, body=DECLARED)
    (data.parent / "broken.owl").write_text(f"<{SCHEMA}> <")
    sources = gather([data])
    assert [(source.role, source.iri) for source in sources] == [("input", ""), ("import", SCHEMA)]
    assert logical(load(sources)) == FACT
    assert load(sources).warnings == ()


def test_the_iri_outweighs_the_name(data):
    ontology(data.parent / "schema.owl", "http://e/other", body=":X rdfs:subClassOf :Y .")
    right = ontology(data.parent / "right.ttl", SCHEMA, body=DECLARED)
    right.with_suffix(".ttl.gz").write_bytes(gzip.compress(right.read_bytes()))
    right.unlink()
    assert logical(load(gather([data]))) == FACT


def test_a_namesake_with_nothing_in_common_is_a_warning(data):
    ontology(data.parent / "schema.owl", "http://e/other", body=":X rdfs:subClassOf :Y .")
    assert "calls itself http://e/other" in load(gather([data])).warnings[0]


def test_one_file_does_not_stand_for_two_ontologies_of_one_name(tmp_path):
    main = ontology(tmp_path / "main.ttl", "http://e/main", ["http://e/b/core.owl", "http://e/a/core.owl"])
    ontology(tmp_path / "core.owl", "http://e/a/core.owl", body=DECLARED)
    [warning] = load(gather([main])).warnings
    assert "http://e/b/core.owl, which was not found" in warning


@pytest.mark.parametrize(
    "entry",
    [
        f'<uri name="{SCHEMA}" uri="my%20lib/schema.owl"/>',
        f'<group xml:base="my lib/"><uri name="duplicate:{SCHEMA}" uri="schema.owl"/></group>',
        '<rewriteURI uriStartString="http://example.invalid/" rewritePrefix="my lib/"/>',
        '<nextCatalog catalog="catalog-v001.xml"/><nextCatalog catalog="more.xml"/>',
        f'<uri name="duplicate:{SCHEMA}" uri="schema.owl"/>{RIGHT}',
        f'<uri name="{SCHEMA}/" uri="schema.owl"/>{RIGHT}',
        f'<rewriteURI uriStartString="http://example.invalid/" rewritePrefix="./"/>{RIGHT}',
        f'<nextCatalog catalog="wrong.xml"/>{RIGHT}',
        f'{RIGHT}<uri name="{SCHEMA}" uri="schema.owl"/>',
        f'<x:old xmlns:x="urn:x"><uri name="{SCHEMA}" uri="schema.owl"/></x:old>{RIGHT}',
        '<rewriteURI uriStartString="http://example" rewritePrefix="short"/>'
        '<rewriteURI uriStartString="http://example.invalid/" rewritePrefix="my lib/"/>',
        '<uriSuffix uriSuffix=".owl" uri="schema.owl"/><uriSuffix uriSuffix="/schema.owl" uri="my lib/schema.owl"/>',
        '<nextCatalog catalog="wrong.xml"/><delegateURI uriStartString="http://example" catalog="more.xml"/>',
        f'<group xml:base="my lib/index.xml"><uri name="{SCHEMA}" uri="schema.owl"/></group>',
    ],
)
def test_the_catalog_comes_first(data, entry):
    ontology(data.parent / "my lib" / "schema.owl", "http://e/any", body=DECLARED)
    ontology(data.parent / "schema.owl", SCHEMA, body=":X rdfs:subClassOf :Y .")
    ontology(data.parent / "short.invalid" / "schema.owl", SCHEMA, body=":X rdfs:subClassOf :Y .")
    catalog(data.parent, entry)
    catalog(data.parent, f'<uri name="{SCHEMA}" uri="schema.owl"/>', "wrong.xml")
    catalog(data.parent, f'<uri name="{SCHEMA}" uri="my lib/schema.owl"/>', "more.xml")
    assert logical(load(gather([data]))) == FACT


def test_neither_of_two_duplicates_is_followed(data):
    for folder in ("backup", "current"):
        ontology(data.parent / folder / "schema.owl", SCHEMA, body=DECLARED)
    catalog(
        data.parent, "".join(f'<uri name="duplicate:{SCHEMA}" uri="{f}/schema.owl"/>' for f in ("backup", "current"))
    )
    assert "which was not found" in load(gather([data])).warnings[0]


def test_a_missing_import_is_named(data):
    catalog(data.parent, f'<uri name="{SCHEMA}" uri="{SCHEMA}"/>')
    assert f"data.ttl imports {SCHEMA}, which was not found" in load(gather([data])).warnings[0]


def test_an_export_without_the_import_is_read_rightly_with_it(data):
    data.write_bytes(serialise(load(gather([data])).documents[0], "data.ttl"))
    ontology(data.parent / "schema.owl", SCHEMA, body=DECLARED)
    assert logical(load(gather([data]))) == FACT


def test_a_damaged_import_is_refused_with_its_importer(data):
    (data.parent / "schema.owl").write_text("<html></html>")
    with pytest.raises(InputError, match=r"schema\.owl.*HTML.*data\.ttl imports"):
        gather([data])


def test_a_relative_import_is_found(tmp_path):
    ontology(tmp_path / "lib" / "s.ttl", "", body=DECLARED)
    assert logical(load(gather([ontology(tmp_path / "d.ttl", "", ["lib/s.ttl"], ":a :r :b .")]))) == FACT


@pytest.mark.parametrize("iri", [SCHEMA, "http://e/known-by-catalog"])
def test_a_given_file_that_is_imported_is_not_exported(data, iri):
    schema = ontology(data.parent / "far" / "s.ttl", iri, body=DECLARED)
    catalog(data.parent, f'<uri name="{SCHEMA}" uri="far/s.ttl"/>' if iri != SCHEMA else "")
    loaded = load(gather([schema, data]))
    assert ([d.name for d in loaded.documents], [d.name for d in loaded.imported]) == (["data.ttl"], ["s.ttl"])
    assert merge(loaded.documents).imports == (SCHEMA,)


@pytest.mark.parametrize("given", [1, 3])
def test_a_cycle_of_imports_reads_each_file_once(tmp_path, given):
    paths = [
        ontology(tmp_path / f"{n}.ttl", f"http://e/o{n}", [f"http://e/o{(n + 1) % 3}"], f":A{n} rdfs:subClassOf :B .")
        for n in range(3)
    ]
    loaded = load(gather(paths[:given]))
    assert (len(loaded.documents), len(loaded.imported), len(loaded.axioms), loaded.warnings) == (1, 2, 3, ())
