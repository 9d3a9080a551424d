"""OWL API and owlready2 as second readers: of the files that ontotalk reads, and of those that it writes."""

import io
import re

import pyoxigraph as ox
import pytest

from assistant.owl import model as m
from assistant.owl.formats import owlxml
from assistant.owl.loading import read_document, read_source
from assistant.owl.writing import serialise
from tests.data import DATA, EXPECTED, needs_data
from tests.owl import owlapi
from tests.owl.rdf_cases import AS_IN_OWL_API, DECLARED, HEADER, logical, read
from tests.owl.test_loading import UNSTEADY

EVERYTHING = (
    DECLARED
    + " ".join(body for body in AS_IN_OWL_API if ":p" not in body and '"text"' not in body)
    + """:A rdfs:subClassOf _:x . _:x owl:onProperty :r ; owl:someValuesFrom :B .
    [] a owl:Axiom ; owl:annotatedSource :A ; owl:annotatedProperty rdfs:subClassOf ; owl:annotatedTarget _:x ;
       rdfs:comment "<why> & \\"how\\"" ."""
)


def by_owl_api(paths):
    return [owlxml.read(text, "OWL API") for text in owlapi.convert(paths)]


def comparable(document):
    """OWL API keeps a union or intersection of one operand, and makes any range that is no datatype a class."""

    def plain(value):
        if isinstance(value, tuple):
            return tuple(map(plain, value))
        if isinstance(value, m.ObjectIntersectionOf | m.ObjectUnionOf) and len(value.operands) == 1:
            return plain(value.operands[0])
        return type(value)(*plain(value.fields)) if isinstance(value, m.Term) else value

    texts = (str(plain(s.axiom)) for s in document.statements if isinstance(s.axiom, m.LogicalAxiom))
    return {re.sub(r"^(Sub)?(Object|Data)(Property(?:Range|Domain|Of))|file:/+", r"\3", text) for text in texts}


def test_owl_api_reads_the_careless_forms_the_same_way(tmp_path):
    paths = [tmp_path / f"{number}.owl" for number in range(len(AS_IN_OWL_API))]
    for path, body in zip(paths, AS_IN_OWL_API, strict=True):
        quads = ox.parse(HEADER + DECLARED + body, ox.RdfFormat.TURTLE)
        path.write_bytes(ox.serialize((quad.triple for quad in quads), format=ox.RdfFormat.RDF_XML))
    assert [logical(document) for document in by_owl_api(paths)] == list(AS_IN_OWL_API.values())


def test_owl_api_opens_exports(tmp_path):
    document, paths = read(EVERYTHING), [tmp_path / "x.owl", tmp_path / "x.ttl"]
    for path in paths:
        path.write_bytes(serialise(document, path.name))
    for theirs in by_owl_api(paths):
        assert logical(theirs) == logical(document)
        assert [s for s in theirs.statements if s.annotations] == [s for s in document.statements if s.annotations]


@pytest.mark.parametrize("extension", [".owl", ".nt"])
def test_owlready2_opens_exports(extension):
    import owlready2

    world = owlready2.World()
    world.get_ontology("http://e/onto").load(fileobj=io.BytesIO(serialise(read(EVERYTHING), "x" + extension)))
    assert world["http://e/r"].some(world["http://e/B"]) in world["http://e/A"].is_a
    assert world["http://e/r"][world["http://e/a"]] == [world["http://e/b"]]


@needs_data
def test_public_files_have_the_axioms_that_owl_api_finds():
    # The university's data means nothing without its import, which the second reader is not given.
    paths = [p for p in sorted(DATA.glob("*/*.owl")) if p.stat().st_size < 1_000_000 and p.stem != "university0-0"]
    for path, theirs in zip(paths, by_owl_api(paths), strict=True):
        assert comparable(read_document(read_source(path))) == comparable(theirs), path.name


@needs_data
def test_dbpedia_differs_only_where_owl_api_disagrees_with_itself(tmp_path):
    """Where a domain is an undeclared class, OWL API keeps or drops the axiom according to the hashes of the IRIs."""
    renamed = tmp_path / "renamed.owl"
    renamed.write_bytes((DATA / UNSTEADY).read_bytes().replace(b"dbpedia.org/ontology/", b"dbpedia.org/ontologya/"))
    theirs, theirs_renamed = map(comparable, by_owl_api([DATA / UNSTEADY, renamed]))
    assert len(theirs) == EXPECTED[UNSTEADY]["logical_axioms"] != len(theirs_renamed)
    ours = comparable(read_document(read_source(DATA / UNSTEADY)))
    # OWL API's own OWL/XML shortens these names into something else.
    ours, theirs = ({text for text in axioms if not re.search("Wikidata:|%3C", text)} for axioms in (ours, theirs))
    assert theirs <= ours
    assert {text.partition("(")[0] for text in ours - theirs} == {"PropertyDomain"}
