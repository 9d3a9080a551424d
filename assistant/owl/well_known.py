"""The namespaces and annotation properties that ontologies have in common. Each tuple has the better ones first."""

from __future__ import annotations

from assistant.owl.model import OWL, RDF, RDFS, SKOS, XSD

STANDARD_PREFIXES = {"owl": OWL, "rdf": RDF, "rdfs": RDFS, "xsd": XSD}
OBO = "http://purl.obolibrary.org/obo/"
IN_OWL = "http://www.geneontology.org/formats/oboInOwl#"

LABELS = (RDFS + "label", SKOS + "prefLabel")
DEFINITIONS = (
    OBO + "IAO_0000115",
    SKOS + "definition",
    IN_OWL + "hasDefinition",
    "http://purl.org/dc/terms/description",
    "http://purl.org/dc/elements/1.1/description",
    RDFS + "comment",
)
SYNONYMS = (
    *(f"{IN_OWL}has{scope}Synonym" for scope in ("Exact", "", "Related", "Narrow", "Broad")),
    SKOS + "altLabel",
    OBO + "IAO_0000118",
)
HIDDEN_LABEL = SKOS + "hiddenLabel"
DEPRECATED = OWL + "deprecated"
REPLACED_BY = OBO + "IAO_0100001"
CONSIDER = IN_OWL + "consider"

NAMING = frozenset((*LABELS, *DEFINITIONS, *SYNONYMS, HIDDEN_LABEL, DEPRECATED, REPLACED_BY, CONSIDER))
"""The annotations that a conversation reads. Only an export or a query wants the others."""

BUILT_IN_ANNOTATIONS = frozenset(
    [RDFS + word for word in ("label", "comment", "seeAlso", "isDefinedBy")]
    + [OWL + word for word in ("deprecated", "versionInfo", "priorVersion")]
    + [OWL + word for word in ("backwardCompatibleWith", "incompatibleWith")]
)
"""OWL 2 makes these annotation properties, however a file declares them."""

ANNOTATION_VOCABULARIES = (OWL, RDF, RDFS, XSD, SKOS, "http://purl.org/dc/", IN_OWL)
"""Namespaces whose properties are often used as annotations without being declared."""
