import pytest

from assistant.lattice.browsing import browse
from assistant.owl.document import Source
from assistant.reasoning.reasoner import Reasoner
from assistant.session.queries import Request
from tests.sessions import accepted, begin, source

BIRDS = (
    "SubClassOf(:Bird :Animal) Declaration(Class(:Flies)) ClassAssertion(:Bird :tweety) ClassAssertion(:Flies :moth)"
)
TABLE = b",red,round fruit\napple,x,x\nbrick,x,\n"


@pytest.fixture
def session(reasoner):
    return begin(reasoner, "explore", [source(BIRDS)], ["Bird", "Flies"])


def listed(session, line):
    return [row.text for row in accepted(session, line).paragraphs[0].lines]


def answer_until(session, premise):
    while [a.name for a in session.prompt.question.premise] != premise:
        accepted(session, "unknown")


def test_queries_reflect_the_answers_and_follow_an_undo(session):
    answer_until(session, ["Bird"])
    before = listed(session, "lattice")
    accepted(session, "yes")
    assert listed(session, "ask Flies") == ["moth", "tweety"]
    assert listed(session, "ask SELECT ?c { :Bird rdfs:subClassOf ?c }") == [
        "?c",
        "Animal",
        "Bird",
        "Flies",
        "owl:Thing",
    ]
    assert listed(session, "lattice") == ["Flies: moth, tweety", "Bird, Flies: tweety"]
    accepted(session, "undo")
    assert listed(session, "ask Flies") == ["moth"]
    assert listed(session, "lattice") == before


def test_an_individual_that_the_expert_names_is_known_until_it_is_undone(session):
    answer_until(session, ["Bird"])
    accepted(session, 'no "Emperor penguin"')
    assert listed(session, "ask Animal and not Flies") == ["Emperor penguin"]
    assert listed(session, "ask emperor penguin") == ["Animal", "Bird"]
    assert listed(session, "ask SELECT ?l { ?x a :Animal ; rdfs:label ?l }") == ["?l", "Emperor penguin"]
    assert "Emperor penguin" in browse(session.position).top.extent
    accepted(session, "undo")
    assert not session.send("ask emperor penguin").ok
    assert browse(session.position).top.extent == ("moth", "tweety")


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("ask ASK { :tweety a :Animal }", "Yes (true)"),
        ("ask { :moth a :Animal }", "not known to hold"),
        ("ASK WHERE { ?x a Bird }", "Yes (true)"),
        ("ask {tweety, moth} and Bird", "1 individual"),
        ("ask Animal minus Flies?", "not known to be"),
        ("ask tweety and moth", "share no attribute"),
        ("ask attributes of tweety", "2 attributes"),
        ("ask", "Say what to look up"),
        ("ask twety", "Did you mean tweety"),
        ("ask Brid", "Did you mean Bird"),
        ("ask DELETE WHERE { ?s ?p ?o }", "a query changes nothing"),
        ("lattice with Animal", "1 attribute"),
        ("lattice min 2", "1 concept with at least 2 objects"),
        ("lattice out.png", "Use .svg or .dot"),
    ],
)
def test_what_the_words_after_ask_and_lattice_mean(session, line, said):
    reply = session.send(line)
    assert said in reply.say and not reply.changed


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('to "my file.svg" with A, B min 3', ("my file.svg", 3, False, "A, B")),
        ("at least 2 objects hierarchy out.dot", ("out.dot", 2, True, "")),
        ("--min-objects 2 -a A -a B -o x.cxt", ("x.cxt", 2, False, "A, B")),
        ("with hasPart min 2 Leg, B", (None, 0, False, "hasPart min 2 Leg, B")),
        ("St.Bernard, <http://e/a.b>", (None, 0, False, "St.Bernard, <http://e/a.b>")),
    ],
)
def test_the_words_after_lattice_come_in_any_order(text, expected):
    request = Request.read(text, lambda name: name == "St.Bernard")
    assert (request.path and str(request.path), request.min_objects, request.hierarchy, request.attributes) == expected


def test_a_table_is_asked_and_drawn_without_a_jvm_and_never_overwritten(tmp_path):
    original = tmp_path / "t.csv"
    original.write_bytes(TABLE)
    with Reasoner() as own:
        session = begin(own, "explore", [Source("t.csv", TABLE, path=str(original))])
        assert listed(session, "ask red and not round fruit") == ["brick"]
        assert listed(session, "ask round fruit or not red") == ["apple"]
        accepted(session, f"lattice {tmp_path}/out.svg hierarchy")
        assert "never overwritten" in session.send(f"lattice {original}").say
        assert own.authority.process is None
    assert "round fruit" in (tmp_path / "out.svg").read_text()
    assert original.read_bytes() == TABLE


def test_a_review_shows_what_has_been_approved(reasoner):
    session = begin(reasoner, "revise", [source(BIRDS), source("ClassAssertion(:Bird :moth)", "candidates")])
    assert listed(session, "ask Animal") == ["tweety"]
    accepted(session, "yes")
    assert listed(session, "ask Animal") == ["moth", "tweety"]


def test_a_repair_says_that_an_inconsistent_ontology_cannot_be_asked(reasoner):
    session = begin(reasoner, "repair", [source(BIRDS + " ClassAssertion(ObjectComplementOf(:Animal) :tweety)")])
    for line in ("ask Bird", "lattice", "ask SELECT * { ?s ?p ?o }"):
        reply = session.send(line)
        assert not reply.ok and "inconsistent" in reply.say
    while session.prompt:
        accepted(session, "no")
    assert listed(session, "ask Flies") == ["moth"]
