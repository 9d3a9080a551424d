import csv
import io
import json
import threading
from collections import Counter

import pyoxigraph as ox
import pytest
import rdflib

from assistant import sparql
from assistant.errors import Cancelled, InputError, Undetermined
from assistant.owl import model as m
from assistant.owl.document import Source
from assistant.owl.formats.rdf.graph import to_line
from assistant.reasoning.reasoner import Reasoner
from assistant.sparql import oxigraph
from assistant.sparql.materialising import materialised
from tests.data import DATA, needs_data
from tests.lattice.worlds import PAPER, Dice, about, from_file, known, local
from tests.sessions import NS

PROLOGUE = f"PREFIX : <{NS}> PREFIX rdfs: <{m.RDFS}> PREFIX owl: <{m.OWL}> PREFIX xsd: <{m.XSD}>\n"
SCHOOL = """
SubClassOf(:Student :Person) SubClassOf(:Teacher :Person) SubClassOf(:Person :Agent)
EquivalentClasses(:Student ObjectSomeValuesFrom(:takes :Course)) ObjectPropertyRange(:takes :Course)
InverseObjectProperties(:takes :takenBy) ObjectPropertyDomain(:teaches :Teacher) Declaration(Class(:Service))
SubObjectPropertyOf(:teaches :knows) SubObjectPropertyOf(:takes :knows) Declaration(DataProperty(:age))
ObjectPropertyAssertion(:takes :ann :logic) ObjectPropertyAssertion(:takes :bob :logic)
ObjectPropertyAssertion(:takenBy :art :bob) ObjectPropertyAssertion(:teaches :bob :art)
ObjectPropertyAssertion(:teaches :cy :logic) DataPropertyAssertion(:age :ann "31"^^xsd:integer)
DataPropertyAssertion(:age :bob "-4"^^xsd:int) AnnotationAssertion(rdfs:label :ann "Änn \\"A\\""@de)
AnnotationAssertion(rdfs:label :bob "=Bob, # SERVICE")
"""


@pytest.fixture(scope="module")
def school(reasoner):
    return about(reasoner, SCHOOL)


@pytest.fixture(scope="module")
def second_opinion(school):
    return rdflib.Graph().parse(data="\n".join(map(to_line, materialised(school).triples())), format="nt")


def parsed(results):
    """Through rdflib's reader of the W3C format."""
    return rdflib.query.Result.parse(io.StringIO(json.dumps(results.to_json())), format="json")


def solutions(result):
    return [frozenset(row.items()) for row in result.bindings]


@pytest.mark.parametrize(
    "query",
    [
        "SELECT ?x WHERE {?x a Artist .}",
        "select * { ?x rdf:type :Artist }",
        f"PREFIX e: <{NS}> SELECT DISTINCT ?x WHERE {{ ?x a/rdfs:subClassOf* e:Artist }}",
    ],
)
def test_example_2_is_answered_on_the_lattice(reasoner, query):
    results = sparql.answer(about(reasoner, PAPER), query)
    assert results.method == "lattice"
    binding = {"x": {"type": "uri", "value": NS + "tomCruise"}}
    assert results.to_json() == {"head": {"vars": ["x"]}, "results": {"bindings": [binding]}}


@pytest.mark.parametrize(
    ("method", "query"),
    [
        ("lattice", "SELECT ?x { ?x a :Student, :Teacher }"),
        ("lattice", "SELECT ?x { { ?x a :Student } UNION { ?x a :Teacher } }"),
        ("lattice", "SELECT ?x ?unbound { ?x a :Person MINUS { ?x a :Student } }"),
        (
            "lattice",
            "SELECT ?x { ?x a owl:Thing FILTER NOT EXISTS { ?x a :Course } } ORDER BY DESC(?x) OFFSET 1 LIMIT 1",
        ),
        ("lattice", "SELECT ?c { :bob a ?c }"),
        ("lattice", "ASK { :ann a :Agent . :cy a :Teacher }"),
        ("lattice", "ASK { :ann a :Teacher }"),
        ("lattice", "ASK { ?x a :Service }"),
        ("oxigraph", "SELECT ?x { ?x a :Student ; :takes :logic . }"),
        ("oxigraph", "SELECT ?x ?y { ?x :knows ?c . ?c :takenBy ?y } ORDER BY DESC(?y) ?x"),
        ("oxigraph", "SELECT ?p ?o { :bob ?p ?o }"),
        ("oxigraph", "SELECT ?c { ?c rdfs:subClassOf :Agent . ?c a owl:Class . ?x a ?c . ?x :age ?age }"),
        ("oxigraph", 'SELECT ?x { ?x rdfs:label "=Bob, # SERVICE" }'),
        ("oxigraph", "SELECT * { ?x rdfs:label ?l ; :age ?n }"),
        ("oxigraph", "ASK { ?x :teaches ?c ; :takes ?c }"),
        ("oxigraph", "ASK { :cy :takes ?c }"),
        ("oxigraph", "ASK { :art :takenBy :bob }"),
        ("oxigraph", "SELECT ?x { MINUS { ?x a :Student } ?x a :Person }"),
        ("oxigraph", "SELECT * { ?x a :Person OPTIONAL { ?x :age ?n ; rdfs:label ?l } }"),
        ("oxigraph", "SELECT ?x ?n { ?x :age ?n } ORDER BY ?n"),
        ("oxigraph", "SELECT ?x { ?x :age ?n FILTER(?n<40&&?n>0) }"),
        ("oxigraph", "SELECT ?c (COUNT(?x) AS ?n) { ?x :knows ?c } GROUP BY ?c HAVING (COUNT(?x) > 1)"),
        ("oxigraph", "SELECT DISTINCT ?y { :ann (:takes/:takenBy)+ ?y }"),
        ("oxigraph", "SELECT DISTINCT ?y { :art !(a|:takes) ?y }"),
        ("oxigraph", "SELECT ?x { ?x :takes [ a :Course ; ^:teaches :cy ] }"),
        ("oxigraph", "SELECT ?c { VALUES ?c { :Agent :Service } ?x a ?c }"),
        ("oxigraph", "SELECT ?x { { SELECT ?x { ?x :knows ?y } ORDER BY ?x LIMIT 1 } ?x a :Agent }"),
        ("oxigraph", "SELECT ?s { ?x rdfs:label ?l FILTER(LANG(?l) = 'de') BIND(CONCAT(STR(?l), '''\\t\n''') AS ?s) }"),
        ("oxigraph", "SELECT (COALESCE (?u, isBlank(BNODE ())) AS ?b) { ?x :age ?n }"),
        ("oxigraph", "SELECT (xsd:double(?n) > 1e1 AS ?old) { ?x :age ?n }"),
    ],
)
def test_every_method_agrees_with_rdflib_on_the_whole_materialised_graph(school, second_opinion, method, query):
    results = sparql.answer(school, PROLOGUE + query)
    ours, theirs = parsed(results), second_opinion.query(PROLOGUE + query)
    assert results.method == method
    if query.startswith("ASK"):
        assert results.to_json() == {"head": {}, "boolean": theirs.askAnswer}
    else:
        arrange = list if "ORDER BY" in query else Counter
        assert solutions(theirs) and arrange(solutions(ours)) == arrange(solutions(theirs))
        assert set(ours.vars) == set(theirs.vars)


def random_group(dice, depth):
    parts = [f"?x a :{dice.choice('ABCDE')} ."]
    for _ in range(dice.randint(0, 2) if depth else 0):
        first, second = random_group(dice, depth - 1), random_group(dice, depth - 1)
        parts.append(dice.choice([f"{first} UNION {second}", f"MINUS {first}", f"FILTER NOT EXISTS {first}", first]))
    return f"{{ {' '.join(parts[::-1] if parts[-1][0] == '{' else parts)} }}"


def random_join(dice):
    def term():
        return dice.choice(["?x", "?y", "?z", "?x", "?y", f":i{dice.randrange(5)}"])

    def pattern():
        return dice.choice([f"{term()} {dice.choice([':p', ':q', ':r', '?p'])} {term()}", f"{term()} a :A"])

    return f"{{ ?x {dice.choice([':p', '?p'])} {term()} . {' . '.join(pattern() for _ in range(dice.randint(0, 2)))} }}"


@pytest.mark.parametrize("seed", range(4))
def test_random_queries_agree_with_oxigraph(reasoner, seed):
    dice = Dice(seed)
    world, store = about(reasoner, dice.ontology()), ox.Store()
    store.load("\n".join(map(to_line, materialised(world).triples())), ox.RdfFormat.N_TRIPLES)
    for method, group in [("lattice", random_group(dice, 2)) for _ in range(30)] + [
        ("oxigraph", random_join(dice)) for _ in range(3)
    ]:
        query = f"{PROLOGUE} SELECT {dice.choice(['', 'DISTINCT'])} ?x WHERE {group}"
        results = sparql.answer(world, query)
        assert results.method == method
        blank_free = Counter(row[0] if row[0].startswith("http") else "_" for row in results.rows)
        assert blank_free == Counter(s[0].value if isinstance(s[0], ox.NamedNode) else "_" for s in store.query(query))


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("INSERT DATA { :ann a :Teacher }", "line 1, column 1: INSERT is part of an update"),
        ("PREFIX e: <http://e/>\n  delete where { ?s ?p ?o }", "line 2, column 3: DELETE is part of an update"),
        ("LOAD <urn:example:file>", "LOAD is part of an update"),
        ("SELECT * { ?s ?p ?o } ; CLEAR ALL", "CLEAR is part of an update"),
        ("SELECT * { sErViCe SILENT <urn:example:endpoint> { ?s ?p ?o } }", "column 12: SERVICE is refused"),
        ("SELECT * FROM <urn:example:file> { ?s ?p ?o }", "column 10: FROM is refused"),
        ("SELECT * { \\u0053ERVICE <urn:example:endpoint> {} }", "has no meaning here"),
        ("SELECT * { SERVICE:x { ?s ?p ?o } }", "prefix “SERVICE:” is not declared"),
        ("CONSTRUCT { ?s ?p ?o } { ?s ?p ?o }", "CONSTRUCT is not supported"),
        ("  # nothing", "is empty"),
        ("SELCT ?x { ?x a :Person }", "column 1: .*Did you mean SELECT"),
        ("SELECT ?x WHER { ?x a :Person }", "column 11: .*Did you mean WHERE"),
        ("SELECT ?x {\n ?x a :Studnet }", "line 2, column 7: .*Did you mean :Student"),
        (PROLOGUE + "SELECT ?x { ?x :taks ?y }", "line 2, column 16: .*Did you mean :takes"),
        ("PREFIX e: <http://other/> SELECT ?x { ?x a e:Student }", "nothing called e:Student.*Did you mean :Student"),
        ("SELECT ?x { ?x a ex:Student }", "Start with `PREFIX ex: <http://e/>`"),
        ("SELECT ?x { ?x rdfs:subclassOf ?y }", "Did you mean rdfs:subClassOf"),
        ("SELECT ?x { ?x a :Person", "column 11: this “{” is never closed"),
        ('SELECT ?x { ?x rdfs:label "a }', "column 27: this quotation mark is never closed"),
        ("SELECT ?x { ?x a :Person ?x :age ?n }", "column 26: “\\?x” was not expected here. Is a “.” missing"),
        ("SELECT ?x { ?x :age }", "column 21: “}” was not expected.*subject, a predicate and an object"),
        ("SELECT ?x { ?x :age ?n } ORDER ?n", "column 32: .*Write ORDER BY"),
        ("SELECT ?x { ?x :age ?n FILTER(?n > ) }", "column 36: “\\)” was not expected"),
        ("SELECT WHERE { ?x :age ?n }", "column 8: .*List variables"),
        ("SELECT ?x (COUNT(?n) AS ?c) { ?x :age ?n }", "GROUP BY"),
        ("SELECT x { ?x a :Person }", "column 8: .*A variable starts with"),
        ("SELECT ?x { ?x :age ?n BIND(1 AS ?n) }", "already in use"),
        ("SELECT ?x", "ends too soon"),
        ("SELECT ?x { ?x :age ?n FILTER(<urn:example:f>(?n)) }", "cannot be run"),
        ("ASK " + "{" * 100 + "}" * 100, "more than 40 deep"),
    ],
)
def test_a_refusal_or_a_mistake_gets_its_place_and_a_way_out(school, query, message):
    with pytest.raises(InputError, match=message):
        sparql.answer(school, query)


def test_csv_quotes_text_and_disarms_formulas_but_not_numbers(school):
    results = sparql.answer(school, "SELECT ?l ?n ?none { ?x rdfs:label ?l ; :age ?n }")
    rows = list(csv.reader(io.StringIO(results.to_csv())))
    assert rows == [["l", "n", "none"], ["'=Bob, # SERVICE", "-4", ""], ['Änn "A"', "31", ""]]


def test_a_table_is_queried_without_a_jvm():
    with Reasoner() as own:
        table = known(own, Source("t.csv", b",red,round\napple,x,x\nbrick,x,\n"))
        assert len(sparql.answer(table, "SELECT ?x { ?x a :red }").rows) == 2
        rows = sparql.answer(table, "SELECT ?l { ?x ?p :round ; rdfs:label ?l }").rows
        assert rows == [(m.Literal("apple"),), (m.Literal("round"),)]
        assert own.authority.process is None


ENDLESS = "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l . ?m ?o ?p . ?q ?r ?s }"


def test_an_endless_query_times_out_or_is_cancelled(school, monkeypatch):
    materialised(school).triples()
    with monkeypatch.context() as patch, pytest.raises(Undetermined, match="share variables"):
        patch.setattr(school.reasoner, "timeout", 0.5)
        sparql.answer(school, ENDLESS)
    threading.Timer(0.3, school.reasoner.cancel).start()
    try:
        with pytest.raises(Cancelled):
            sparql.answer(school, ENDLESS)
    finally:
        school.reasoner.stop.clear()


def test_too_many_rows_are_refused_rather_than_cut_short(school, monkeypatch):
    monkeypatch.setattr(oxigraph, "MOST_ROWS", 10)
    with pytest.raises(InputError, match="more than 10 rows"):
        sparql.answer(school, "SELECT * { ?s ?p ?o }")
    assert len(sparql.answer(school, "SELECT * { ?s ?p ?o } LIMIT 10").rows) == 10


@needs_data
def test_joins_on_the_university_use_inferred_types_and_properties(reasoner):
    university = from_file(reasoner, DATA / "ontologies/university0-0.owl")
    department = "http://www.Department0.University0.edu"
    query = f"SELECT ?x {{ ?x a ub:GraduateStudent ; ub:takesCourse <{department}/GraduateCourse0> }}"
    results = sparql.answer(university, query)
    assert results.method == "oxigraph"
    assert local(row[0] for row in results.rows) == [f"{department}/GraduateStudent{n}" for n in (101, 124, 142, 44)]
    members = sparql.answer(university, f"SELECT ?x {{ <{department}> ub:member ?x . ?x a ub:Person }}")
    assert len(members.rows) == 719
    groups = "SELECT ?x { ?x a ub:ResearchGroup ; ub:subOrganizationOf <http://www.University0.edu> }"
    assert len(sparql.answer(university, groups).rows) == 10
