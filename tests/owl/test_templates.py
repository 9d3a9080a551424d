import pytest

from assistant.errors import InputError
from assistant.owl import model as m
from assistant.owl.candidates import read_candidates
from assistant.owl.document import Ontology, Source
from assistant.owl.formats import functional
from assistant.owl.names import Names
from assistant.owl.well_known import OBO
from tests.owl.test_tables import workbook

TERMS = {
    1: "Class tool",
    2: "Class nut and bolt",
    3: "Class mallet",
    8: "DataProperty weight",
    9: "ObjectProperty part of",
}
STATED = "".join(
    'Declaration({1}(:{0})) AnnotationAssertion(rdfs:label :{0} "{2}")'.format(number, *term.split(" ", 1))
    for number, term in TERMS.items()
)
ONTOLOGY = Ontology((functional.read(f"Prefix(:=<{OBO}SH_>) Ontology({STATED})", "o"),))


def read(*rows, delimiter="\t"):
    headings = [f"Column {number}" for number, _ in enumerate(rows[0].split(";"))]
    cells = [headings, *(row.split(";") for row in rows)]
    data = "\r\n".join(map(delimiter.join, cells)).encode() if delimiter else workbook(cells)
    return read_candidates(Source("terms", data, "candidates"), ONTOLOGY, Names(ONTOLOGY))


def axioms(*texts):
    return [functional.parse_axiom(text, {"": OBO + "SH_"}) for text in texts]


@pytest.mark.parametrize(
    ("strings", "row", "expected"),
    [
        ("ID;SC %", "SH:3;tool", ["SubClassOf(:3 :1)"]),
        ("LABEL;SC % SPLIT=|", "mallet;SH:1 | nut and bolt", ["SubClassOf(:3 :1)", "SubClassOf(:3 :2)"]),
        ("ID;SC %", "SH:3;SH:77", ["SubClassOf(:3 :77)"]),
        ("ID;DC 'part of' some %", "SH:3;nut and bolt", ["DisjointClasses(:3 ObjectSomeValuesFrom(:9 :2))"]),
        (
            "ID;SC 'part of' only %",
            "SH:3;tool or SH:2",
            ["SubClassOf(:3 ObjectAllValuesFrom(:9 ObjectUnionOf(:1 :2)))"],
        ),
        (
            "ID;EC %;EC 'part of' some %",
            "SH:4;tool;mallet",
            ["EquivalentClasses(:4 ObjectIntersectionOf(:1 ObjectSomeValuesFrom(:9 :3)))"],
        ),
        ("ID;CLASS_TYPE;C %;CI", "SH:4;equivalent;tool;SH:3", ["EquivalentClasses(:4 ObjectIntersectionOf(:1 :3))"]),
        ("ID;C %", "SH:4;tool", ["SubClassOf(:4 :1)"]),
        (
            "ID;TYPE;SP %;DOMAIN;CHARACTERISTIC SPLIT=|",
            "SH:10;owl:ObjectProperty;part of;tool;transitive|inverse functional",
            [
                "SubObjectPropertyOf(:10 :9)",
                "ObjectPropertyDomain(:10 :1)",
                "TransitiveObjectProperty(:10)",
                "InverseFunctionalObjectProperty(:10)",
            ],
        ),
        ("ID;TYPE;PROPERTY_TYPE;P %", "SH:10;object property;inverse;part of", ["InverseObjectProperties(:10 :9)"]),
        ("ID;TYPE;RANGE", "SH:11;data property;xsd:string", ["DataPropertyRange(:11 xsd:string)"]),
        (
            "ID;TYPE;I part of;I weight;DI %",
            "SH:20;mallet;SH:21;5;SH:21",
            [
                "ClassAssertion(:3 :20)",
                "ObjectPropertyAssertion(:9 :20 :21)",
                'DataPropertyAssertion(:8 :20 "5")',
                "DifferentIndividuals(:20 :21)",
            ],
        ),
    ],
)
def test_each_template_string_gives_its_axioms(strings, row, expected):
    found = read(strings, row)
    assert ([item.axiom for item in found.items], found.rejected) == (axioms(*expected), ())


@pytest.mark.parametrize("delimiter", ["\t", ",", ""])
def test_new_terms_have_their_labels_and_definitions_and_may_be_used_above_their_row(delimiter):
    strings = "ID;LABEL;A IAO:0000115;;SC %;>A rdfs:comment"
    found = read(strings, "SH:4;gavel;A small one.;x;hammer;Seen", "SH:5;hammer;;;tool;", delimiter=delimiter)
    assert [item.axiom for item in found.items] == axioms("SubClassOf(:4 :5)", "SubClassOf(:5 :1)")
    assert [[note.value.value for note in item.annotations] for item in found.items] == [["Seen"], []]
    names, gavel = Names(ONTOLOGY, "en", found.document.statements), m.Class(OBO + "SH_4")
    assert (names.label(gavel), names.definition(gavel)) == ("gavel", "A small one.")


def test_a_cell_that_cannot_be_read_is_listed_and_takes_its_definition_along():
    found = read("ID;SC %;EC %;EC %;DOMAIN", "SH:3;tool;tool;tol;tool", "what;tool")
    assert [item.axiom for item in found.items] == axioms("SubClassOf(:3 :1)")
    assert sorted(place for place, _ in found.rejected) == ["cell C3: tool and tol", "cell E3: tool", "row 4: what"]


def test_an_unknown_template_string_is_refused():
    with pytest.raises(InputError, match="cell C2: “XC %” is no ROBOT template string"):
        read("ID;LABEL;XC %", "SH:3;mallet;tool")


def test_the_rows_of_some_other_table_are_not_taken_for_facts():
    with pytest.raises(InputError, match="line 1"):
        read("Term;Name;Kind;Parent", "SH:10;fixed part of;property;tool")


def test_a_definition_keeps_the_references_to_its_right():
    found = read("ID;LABEL;A IAO:0000115;>A rdfs:seeAlso SPLIT=|;SC %", "SH:5;saw;It cuts.;PMID:1|PMID:2;tool")
    said = {
        s.axiom.value.value: [note.value.value for note in s.annotations]
        for s in found.document.statements
        if isinstance(s.axiom, m.AnnotationAssertion)
    }
    assert said == {"saw": [], "It cuts.": ["PMID:1", "PMID:2"]}
