import pytest

from assistant.errors import InputError
from assistant.lattice import knowledge, queries
from assistant.owl import model as m
from assistant.owl.formats import manchester
from tests.data import DATA, EXPECTED, needs_data
from tests.lattice.worlds import INDIVIDUALS, PAPER, about, from_file, local, random_worlds

PETS = """
SubClassOf(:Pet ObjectUnionOf(:Cat :Dog)) DisjointClasses(:Cat :Dog) ClassAssertion(:Pet :unseen)
ClassAssertion(:Cat :tom) ClassAssertion(:Pet :tom) ClassAssertion(:Dog :rex) ClassAssertion(:Pet :rex)
"""


def ask(known, text):
    found = queries.members(known, queries.parse(text, known.names))
    return local(found.individuals), found.method


def by_hermit(hermit, known, expression):
    holding = hermit.entailed(known.theory, [m.ClassAssertion(expression, x) for x in INDIVIDUALS])
    return sorted(axiom.individual for axiom in holding)


def test_example_1_gives_the_papers_context_and_implications(reasoner):
    transformation = about(reasoner, PAPER).transformation
    assert {local([cls])[0]: rows for cls, rows in transformation.crosses.items()} == {"ActorsFromNewYork": 1}
    assert {tuple(local([*premise, conclusion])) for premise, conclusion in transformation.implications} == {
        ("ActorsFromNewYork", "Actor"),
        ("FilmProducer", "Artist"),
        ("Actor", "Artist"),
        ("Artist", "Person"),
    }
    assert transformation.complete


def test_example_2_finds_that_tom_cruise_is_an_artist(reasoner):
    known = about(reasoner, PAPER)
    assert ask(known, "Artist") == (["tomCruise"], "lattice")
    assert ask(known, "FilmProducer") == ([], "lattice")
    shared = queries.shared_attributes(known, known.individuals)
    assert [a.name for a in shared] == ["Actor", "ActorsFromNewYork", "Artist", "Person"]


def test_the_reasoner_completes_what_the_papers_table_misses(reasoner):
    axioms = "SubClassOf(ObjectSomeValuesFrom(:has :C) :D) ObjectPropertyAssertion(:has :a :b) ClassAssertion(:C :b)"
    known = about(reasoner, axioms)
    assert not known.transformation.complete
    table = known.context().table()
    assert table.attributes == ("C", "D", "has some Thing", "inverse has some Thing")
    assert dict(zip(table.objects, table.rows, strict=True)) == {"a": "-++-", "b": "+--+"}
    assert all(manchester.parse_class(a.name, known.names) == a.expression for a in known.attributes)


@pytest.mark.parametrize("options", [{"depth": 0}, {"depth": 2}, {"depth": 1, "beyond": 3}], ids=str)
def test_lattice_answers_equal_hermits_on_random_ontologies(reasoner, hermit, options):
    methods, found_any = set(), False
    for dice, known in random_worlds(reasoner, range(12), **options):
        for expression in [*(a.expression for a in known.attributes), *(dice.boolean() for _ in range(4))]:
            found = queries.members(known, expression)
            assert found.individuals == by_hermit(hermit, known, expression), (expression, known.theory)
            if "beyond" not in options and not any(isinstance(t, m.ObjectComplementOf) for t in expression.walk()):
                assert found.method == "lattice"
            methods.add(found.method)
            found_any |= bool(found.individuals)
    assert found_any and methods == {"lattice", "reasoner"}


@pytest.mark.parametrize(
    ("text", "expected", "method"),
    [
        ("Cat or Dog", ["rex", "tom", "unseen"], "reasoner"),
        ("Cat union Dog", ["rex", "tom"], "lattice"),
        ("Pet and not Cat", ["rex"], "reasoner"),
        ("Pet minus Cat", ["rex", "unseen"], "lattice"),
        ("Pet EXCEPT Cat minus Dog", ["unseen"], "lattice"),
        ("Pet minus (Cat union Dog)", ["unseen"], "lattice"),
        ("Pet minus Cat union Cat and Pet", ["rex", "tom", "unseen"], "lattice"),
        ("Pet and (Thing minus Dog) and (Cat ∪ Dog)", ["tom"], "lattice"),
        ("(Cat or Dog) minus not Cat", ["tom", "unseen"], "reasoner"),
    ],
)
def test_logic_and_set_operations_have_their_own_words(reasoner, text, expected, method):
    assert ask(about(reasoner, PETS), text) == (expected, method)


def test_a_name_may_hold_an_operator_word(reasoner):
    axioms = """AnnotationAssertion(rdfs:label :EU "European Union") ClassAssertion(:EU :a) ClassAssertion(:EU :b)
        ClassAssertion(:European :b) ClassAssertion(:European :c)"""
    assert ask(about(reasoner, axioms), "European Union minus European")[0] == ["a"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        ("Pet minus", "needs a class on each side"),
        ("union Pet", "needs a class on each side"),
        ("Pet minus Caat", "character 11.*Did you mean Cat"),
        ("not (Cat union Dog)", "cannot stand inside"),
        ("Cat or Pet and (Cat union Dog)", "cannot stand inside"),
        ("(" * 300 + "Cat" + ")" * 300, "too many parts"),
    ],
)
def test_a_bad_query_says_what_is_wrong(reasoner, text, message):
    with pytest.raises(InputError, match=message):
        ask(about(reasoner, PETS), text)


def test_a_query_outside_owl_2_dl_is_refused(reasoner):
    with pytest.raises(InputError, match="outside OWL 2 DL"):
        ask(about(reasoner, "TransitiveObjectProperty(:p) ObjectPropertyAssertion(:p :a :b)"), "p max 1 Thing")


def test_a_repeated_query_needs_no_reasoner_and_memory_is_bounded(reasoner, monkeypatch):
    monkeypatch.setattr(knowledge, "REMEMBERED_EXPRESSIONS", 1)
    known = about(reasoner, PETS)
    ask(known, "Pet and not Cat")
    before = reasoner.calls
    ask(known, "Pet and not Cat")
    assert reasoner.calls == before
    assert ask(known, "not Dog union not Cat")[0] == ["rex", "tom"]
    assert len(known._recent) == 1


@needs_data
def test_instance_counts_of_the_university(university):
    expected = EXPECTED["ontologies/university0-0.owl"]["instances"]
    assert {name: len(ask(university, name)[0]) for name in expected} == expected
    assert len(ask(university, "Student minus UndergraduateStudent")[0]) == 678 - 532


@needs_data
def test_the_context_of_countries_has_the_expected_crosses(reasoner):
    expected = EXPECTED["ontologies/countries.owl"]
    table = from_file(reasoner, DATA / "ontologies/countries.owl").context().table()
    places = [table.attributes.index(name) for name in expected["attributes"]]
    found = {name: "".join(row[place] for place in places) for name, row in zip(table.objects, table.rows, strict=True)}
    assert found == {name: row.replace("?", "-") for name, row in expected["partial_context"].items()}
