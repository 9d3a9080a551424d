import json
import os

import pytest

from assistant.owl.document import Source
from assistant.owl.formats import tables
from tests.lattice.worlds import PAPER
from tests.sessions import NS, ontology_text, run
from tui.cli import main


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "paper.ofn").write_text(ontology_text(PAPER))
    (tmp_path / "t.csv").write_text(",is red,round\nred apple,x,x\nbrick,x,\nball,,x\n")


@pytest.fixture
def ontotalk(capsys):
    def call(*arguments, code=0):
        assert main(arguments) == code
        return capsys.readouterr()

    return call


def test_a_class_query_in_each_format(ontotalk):
    query = ("query", "paper.ofn", "--class", "Artist")
    assert json.loads(ontotalk(*query, "--json").out) == {"instances": [NS + "tomCruise"], "method": "lattice"}
    assert ontotalk(*query).out == "1 individual:\n  tomCruise\nAnswered by the lattice.\n"
    assert ontotalk(*query, "--format", "csv").out == f"instance,label\n{NS}tomCruise,tomCruise\n"


def test_the_attributes_that_objects_share(ontotalk):
    out = ontotalk("query", "t.csv", "--object", "red apple", "--object", "brick", "--json").out
    assert json.loads(out)["attributes"] == ["is red"]


def test_sparql_from_a_file_keeps_the_method_out_of_the_w3c_format(ontotalk, tmp_path):
    (tmp_path / "q.rq").write_text("\ufeff# Is he?\nASK { :tomCruise a :Person }")
    out, err = ontotalk("query", "paper.ofn", "--sparql", "q.rq", "--json")
    assert (json.loads(out), err) == ({"head": {}, "boolean": True}, "Answered by the lattice.\n")
    assert "neither a file nor" in ontotalk("query", "paper.ofn", "--sparql", "missing.rq", code=2).err


def test_the_lattice_as_json_spells_attributes_as_given(ontotalk):
    found = json.loads(ontotalk("lattice", "t.csv", "-a", "is red", "-a", "not round", "--json").out)
    assert found["concepts"] == [
        {"extent": ["red apple", "brick", "ball"], "intent": []},
        {"extent": ["red apple", "brick"], "intent": ["is red"]},
        {"extent": ["brick"], "intent": ["is red", "not round"]},
    ]
    assert found["edges"] == [[0, 1], [1, 2]]


def test_the_written_context_is_the_completed_one(ontotalk, tmp_path):
    ontotalk("lattice", "paper.ofn", "-o", "out.cxt")
    table = tables.read_table(Source("out.cxt", (tmp_path / "out.cxt").read_bytes()))
    assert (table.objects, table.attributes[3], table.rows) == (("tomCruise",), "FilmProducer", ("+++-+",))


def test_too_large_a_lattice_gets_a_way_to_narrow_it_that_works(ontotalk, tmp_path):
    rows = [",".join([f"o{row}", *("" if row == column else "x" for column in range(40))]) for row in range(40)]
    (tmp_path / "big.csv").write_text("\n".join([",".join(["", *(f"a{n}" for n in range(40))]), *rows]))
    assert "--min-objects 39" in ontotalk("lattice", "big.csv", "-o", "big.svg", code=2).err
    assert not (tmp_path / "big.svg").exists()
    assert "41 concepts" in ontotalk("lattice", "big.csv", "-o", "big.svg", "--min-objects", "39").out


def test_what_cannot_be_done_is_refused_with_its_exit_code(ontotalk, tmp_path):
    assert "never overwritten" in ontotalk("lattice", "t.csv", "-o", "t.csv", code=2).err
    assert "Use .svg" in ontotalk("lattice", "t.csv", "-o", "t.png", code=2).err
    assert "Ask for fewer" in ontotalk("lattice", "t.csv", "-o", "t.svg", "--min-objects", "9", code=2).err
    (tmp_path / "bad.ofn").write_text(ontology_text(PAPER + " ClassAssertion(ObjectComplementOf(:Person) :tomCruise)"))
    assert "ontotalk repair" in ontotalk("query", "bad.ofn", "--class", "Artist", code=1).err


def test_a_drawing_does_not_depend_on_the_hash_seed(tmp_path):
    for seed in "12":
        result = run(
            "lattice", "paper.ofn", "--hierarchy", "-o", f"{seed}.svg", env=os.environ | {"PYTHONHASHSEED": seed}
        )
        assert result.returncode == 0, result.stderr
    assert (tmp_path / "1.svg").read_bytes() == (tmp_path / "2.svg").read_bytes()
