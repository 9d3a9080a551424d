"""What the SSSOM standard (1.0 and 1.1) says of its slots, as far as reading and writing need it."""

from __future__ import annotations

import re

from assistant.owl import model as m
from assistant.owl.candidates.mappings import SSSOM

BUILT_IN = {
    "owl": m.OWL,
    "rdf": m.RDF,
    "rdfs": m.RDFS,
    "semapv": "https://w3id.org/semapv/vocab/",
    "skos": m.SKOS,
    "sssom": SSSOM,
    "xsd": m.XSD,
}
TRIPLE = ("subject_id", "predicate_id", "object_id")
NO_TERM = SSSOM + "NoTermFound"
SLOT = re.compile(
    r"license|comment|other|see_also|issue_tracker\w*|extension_definitions|sssom_version|publication_date"
    r"|(?:mapping|subject|object|predicate|creator|curation|similarity|cardinality)_\w+"
)
"""The slots of a set, other than its curie_map and its mappings."""
ROW_SLOT = re.compile(rf"{SLOT.pattern}|confidence|match_string|record_id|(?:author|review|reviewer)_\w+")
REFERENCE = re.compile(
    r"(?:record|subject|predicate|object|author|reviewer|creator|mapping_tool)_id|(?:subject|object|mapping)_source"
    r"|(?:subject|object)_(?:match_field|preprocessing)|mapping_justification|curation_rule|issue_tracker_item"
)
"""The slots whose values are CURIEs."""
LIST = re.compile(
    r"mapping_set_source|creator_\w+|cardinality_scope|see_also|curation_rule\w*|\w+_(?:match_field|preprocessing)"
)
"""The slots of a set that have several values."""
ENTITY_TYPES: dict[str, tuple[str, type[m.Entity]]] = {
    "owl class": (m.OWL + "Class", m.Class),
    "rdfs class": (m.RDFS + "Class", m.Class),
    "owl object property": (m.OWL + "ObjectProperty", m.ObjectProperty),
    "rdf property": (m.RDF + "Property", m.ObjectProperty),
    "owl data property": (m.OWL + "DatatypeProperty", m.DataProperty),
    "owl annotation property": (m.OWL + "AnnotationProperty", m.AnnotationProperty),
    "owl named individual": (m.OWL + "NamedIndividual", m.NamedIndividual),
    "skos concept": (m.SKOS + "Concept", m.NamedIndividual),
    "rdfs datatype": (m.RDFS + "Datatype", m.Datatype),
}
"""The values of subject_type and object_type, each with its IRI and the kind of entity that it is in OWL."""
