"""Small ontologies for the tests of names and renderings."""

from assistant.owl.document import Document, Ontology, Statement
from assistant.owl.formats.manchester import files
from assistant.owl.model import Class, Declaration
from assistant.owl.names import Names

NS = "http://example.org/zoo#"


def document(frames, namespace=NS):
    return files.read(f"Prefix: : <{namespace}>\nOntology: <{namespace.rstrip('#')}>\n{frames}", "test.omn")


def names_of(frames, language="en"):
    return Names(Ontology((document(frames),)), language)


def names_with(*axioms):
    return Names(Ontology((Document(tuple(map(Statement, axioms))),)))


def table(*headings):
    """The names of a cross table, and its columns' classes."""
    columns = tuple((heading, Class(f"{NS}c{-number}")) for number, heading in enumerate(headings))
    declared = Document(tuple(Statement(Declaration(cls)) for _, cls in columns))
    return Names(Ontology((declared,), columns=columns)), [cls for _, cls in columns]


ZOO = names_of("""
    Class: Animal  Class: Plant  Class: Cow  Class: Copper  Class: Metal  Class: Pizza  Class: CheeseTopping
    Class: Wing  Class: EUMember  Class: University  Class: Green  Class: Topping  Class: GraduateCourse
    Class: Range  Class: NotPlant
    Class: c1 Annotations: rdfs:label "lives in water and on land"
    Class: c2 Annotations: rdfs:label "Bowman's capsule"
    Class: c3 Annotations: rdfs:label "sea cow"
    ObjectProperty: eats  ObjectProperty: hasPart  ObjectProperty: part_of  ObjectProperty: hasTopping
    ObjectProperty: locatedIn  ObjectProperty: worksFor  ObjectProperty: takesCourse  ObjectProperty: eatenBy
    ObjectProperty: topping  ObjectProperty: BFO_0000050
    DataProperty: hasAge  DataProperty: name  Datatype: Percent
    Individual: Daisy  Individual: CzechRepublic
""")
