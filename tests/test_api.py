import socket

import owlready2
import pytest

import assistant
import storage
from assistant import Dialogue, InputError
from assistant.examples import FOLDER
from tests.sessions import ontology_text


@pytest.fixture(autouse=True)
def no_network(monkeypatch):
    monkeypatch.setattr(socket.socket, "connect", lambda *_: pytest.fail("opened a connection"))


def test_every_public_name_resolves():
    assert all(getattr(assistant, name) for name in assistant.__all__)


def test_an_owlready_ontology_with_an_import_goes_in_and_a_completed_copy_comes_out():
    world = owlready2.World()
    upper, pets = world.get_ontology("http://example.org/upper#"), world.get_ontology("http://example.org/pets#")
    pets.imported_ontologies.append(upper)
    with upper:
        animal = type("Animal", (owlready2.Thing,), {})
        mammal = type("Mammal", (animal,), {})
    with pets:
        dog = type("Dog", (mammal,), {})
        type("Pet", (owlready2.Thing,), {})
        dog("rex")
    with Dialogue.explore(pets, ["Dog", "Pet", "Animal"], expert="tester") as dialogue:
        assert dialogue.send("no rock: not Dog, not Pet, not Animal").ok
        while question := dialogue.question:
            assert not ("Dog" in question["premise"] and "Animal" in question["conclusion"])
            assert dialogue.send("yes" if question["premise"] == ["Dog"] else "unknown").ok
        result = dialogue.ontology()
    assert result.world is not world
    assert result.Pet in result.Dog.is_a
    assert result.rock.label == ["rock"]
    assert [other.base_iri for other in result.imported_ontologies] == [upper.base_iri]
    assert result.world["http://example.org/upper#Animal"] in result.Dog.ancestors()
    assert pets.rock is None


def test_a_missing_import_is_kept_and_never_fetched(tmp_path):
    path = tmp_path / "o.ofn"
    path.write_text(ontology_text("Import(<http://example.org/absent>) SubClassOf(:A :B)"))
    with Dialogue.explore(path, ["A", "B"]) as dialogue:
        assert "http://example.org/absent" in dialogue.greeting.say
        assert len(dialogue.ontology().imported_ontologies) == 1


def test_a_journaled_review_can_be_resumed(tmp_path):
    journal = storage.create(tmp_path / "s.ontotalk")
    with Dialogue.revise(FOLDER / "kitchen.ofn", FOLDER / "kitchen-proposals.txt", journal=journal) as first:
        assert first.send("yes").answer == 1
        state = first.send("status").state
    with Dialogue.resume(storage.open(tmp_path / "s.ontotalk")) as second:
        assert second.send("status").state == state
        assert second.question == first.question


def test_a_repair_gives_a_coherent_ontology():
    assert assistant.check(FOLDER / "vehicles.ofn").unsatisfiable
    with Dialogue.repair(FOLDER / "vehicles.ofn") as dialogue:
        while dialogue.question:
            dialogue.send("no")
        report = assistant.check(dialogue.ontology())
    assert report.consistent and not report.unsatisfiable


def test_bad_input_raises_with_the_cause():
    with pytest.raises(InputError, match="Did you mean"):
        Dialogue.explore(FOLDER / "animals.ofn", ["Brid"])
    with pytest.raises(InputError, match="path or an owlready2 ontology"):
        assistant.check(42)
