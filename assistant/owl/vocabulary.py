"""The lazy indexes behind `names.Names`: labels, synonyms, definitions, prefixes and the stated hierarchy."""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import count
from urllib.parse import unquote

from assistant.owl import model as m
from assistant.owl.document import Ontology, Statement

OBO = "http://purl.obolibrary.org/obo/"
_OBO_IN_OWL = "http://www.geneontology.org/formats/oboInOwl#"
STANDARD_PREFIXES = {"owl": m.OWL, "rdf": m.RDF, "rdfs": m.RDFS, "xsd": m.XSD}

_LABELS = (m.RDFS + "label", m.SKOS + "prefLabel")
_DEFINITIONS = (
    OBO + "IAO_0000115",
    m.SKOS + "definition",
    _OBO_IN_OWL + "hasDefinition",
    "http://purl.org/dc/terms/description",
    "http://purl.org/dc/elements/1.1/description",
    m.RDFS + "comment",
)
_SYNONYMS = (
    *(f"{_OBO_IN_OWL}has{scope}Synonym" for scope in ("Exact", "", "Related", "Narrow", "Broad")),
    m.SKOS + "altLabel",
    OBO + "IAO_0000118",
)

KIND_WORDS: dict[type[m.Entity], str] = {
    m.Class: "class",
    m.NamedIndividual: "individual",
    m.ObjectProperty: "object property",
    m.DataProperty: "data property",
    m.Datatype: "datatype",
    m.AnnotationProperty: "annotation property",
}
"""Each kind of entity, in the order in which they claim a name that several share."""

_XSD_TYPES = """anyURI base64Binary boolean byte date dateTime dateTimeStamp decimal double duration float gDay gMonth
gMonthDay gYear gYearMonth hexBinary int integer language long Name NCName negativeInteger NMTOKEN nonNegativeInteger
nonPositiveInteger normalizedString positiveInteger short string time token unsignedByte unsignedInt unsignedLong
unsignedShort"""
BUILT_IN: frozenset[m.Entity] = frozenset(
    (
        *(m.THING, m.NOTHING, m.TOP_ROLE, m.BOTTOM_ROLE, m.TOP_DATA_ROLE, m.BOTTOM_DATA_ROLE, m.ANY_VALUE),
        *(m.Datatype(m.XSD + name) for name in _XSD_TYPES.split()),
        *(m.Datatype(m.RDF + name) for name in ("PlainLiteral", "XMLLiteral", "langString")),
        *(m.Datatype(m.OWL + name) for name in ("real", "rational")),
        *(m.AnnotationProperty(m.RDFS + name) for name in ("label", "comment", "seeAlso", "isDefinedBy")),
        *(m.AnnotationProperty(m.OWL + name) for name in ("deprecated", "versionInfo", "priorVersion")),
    )
)

_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
# A hyphen at the end of a name, as in CD4-, is part of it.
_JOINERS = re.compile(r"[\s_]+|(?<=\w)-(?=\w)")
_OBO_ID = re.compile(r"([A-Za-z][A-Za-z0-9]*)_(\w+)")


def tidy(text: str) -> str:
    """One line with single spaces, and nothing that a terminal would act on."""
    return " ".join(_CONTROLS.sub(" ", text).split())


def fold(text: str) -> str:
    """What is left of a name without its letter case and the joints between its words."""
    return _JOINERS.sub("", unicodedata.normalize("NFKC", text).casefold().replace("’", "'"))


def split_iri(iri: str) -> tuple[str, str]:
    """The namespace and the rest."""
    body = iri.rstrip("/#")
    cut = body.rfind("#") + 1 or body.rfind("/") + 1 or body.rfind(":") + 1
    return iri[:cut], iri[cut:]


def local_name(iri: str) -> str:
    return tidy(unquote(split_iri(iri)[1].rstrip("/#"))) or tidy(iri)


class Spellings:
    """Entities by name, both as spelled and folded."""

    def __init__(self, pairs: Iterable[tuple[str, m.Entity]]) -> None:
        self.spelled: dict[str, list[m.Entity]] = {}
        self.folded: dict[str, list[m.Entity]] = {}
        for text, entity in pairs:
            if text:
                self.spelled.setdefault(text, []).append(entity)
                self.folded.setdefault(fold(text), []).append(entity)

    def exact(self, text: str) -> Sequence[m.Entity]:
        return self.spelled.get(text, ())

    def loose(self, key: str) -> Sequence[m.Entity]:
        return self.folded.get(key, ()) if key else ()


class Vocabulary:
    def __init__(self, ontology: Ontology, language: str, extra: tuple[Statement, ...]) -> None:
        self._ontology = ontology
        self._language = language.lower()
        self._extra = extra
        self._plain: dict[m.Entity, str] = {cls: tidy(heading) for heading, cls in ontology.columns}

    @cached_property
    def entities(self) -> frozenset[m.Entity]:
        columns = (cls for _, cls in self._ontology.columns)
        return self._ontology.entities.union(BUILT_IN, columns, *(s.axiom.signature for s in self._extra))

    @cached_property
    def columns(self) -> dict[m.Class, int]:
        return {cls: position for position, (_, cls) in enumerate(self._ontology.columns)}

    @cached_property
    def mostly_lower_case(self) -> bool:
        initials = [self.plain(cls)[:1] for cls in self._ontology.classes]
        return sum(map(str.islower, initials)) > sum(map(str.isupper, initials))

    @cached_property
    def labels(self) -> Spellings:
        return Spellings((self.plain(entity), entity) for entity in self.entities)

    @cached_property
    def locals(self) -> Spellings:
        return Spellings((local_name(entity.iri), entity) for entity in self.entities)

    @cached_property
    def others(self) -> Spellings:
        """Synonyms, and labels in every language."""
        properties = (*_LABELS, *_SYNONYMS, m.SKOS + "hiddenLabel")
        return Spellings((tidy(text.value), e) for e in self.entities for _, text in self._texts(e.iri, properties))

    # Annotations

    @cached_property
    def _annotations(self) -> dict[str, list[m.AnnotationAssertion]]:
        found = defaultdict(list)
        for statement in (*self._ontology.statements, *self._extra):
            if isinstance(axiom := statement.axiom, m.AnnotationAssertion):
                found[_node(axiom.subject)].append(axiom)
        return dict(found)

    def _texts(self, node: str, properties: tuple[str, ...]) -> Iterator[tuple[int, m.Literal]]:
        """The values of these properties, each with its property's position."""
        for axiom in self._annotations.get(node, ()):
            if axiom.property.iri not in properties:
                continue
            values = [axiom.value]
            if not isinstance(axiom.value, m.Literal):
                # Older OBO exports put the text on a node of its own.
                values = [a.value for a in self._annotations.get(_node(axiom.value), ()) if a.property == m.LABEL]
            position = properties.index(axiom.property.iri)
            yield from ((position, v) for v in values if isinstance(v, m.Literal) and tidy(v.value))

    def _distance(self, text: m.Literal) -> int:
        """0 in the chosen language, 1 in a variety of it, 2 untagged, 3 in English, and 4 in any other."""
        tag = text.language.lower()
        main = tag.partition("-")[0]
        fits = (tag == self._language, main == self._language.partition("-")[0], not tag, main == "en", True)
        return fits.index(True)

    def plain(self, entity: m.Entity) -> str:
        if not self._plain.get(entity):
            self._plain[entity] = self._label(entity)
        return self._plain[entity]

    def _label(self, entity: m.Entity) -> str:
        if entity in BUILT_IN:
            return self.curie(entity.iri)
        ranked = ((self._distance(t), position, tidy(t.value)) for position, t in self._texts(entity.iri, _LABELS))
        distance, _, text = min(ranked, default=(5, 0, ""))
        local = local_name(entity.iri)
        # A local name made of words says more to an English reader than a label in some other language.
        if distance == 4 and self._language.startswith("en") and not re.search(r"\d\d", local):
            return local
        return text or local

    def definition(self, entity: m.Entity) -> str:
        texts = self._texts(entity.iri, _DEFINITIONS)
        # An untagged definition goes before a comment in the chosen language.
        ranked = ((max(self._distance(t), 2), position, self._distance(t), tidy(t.value)) for position, t in texts)
        return min(ranked, default=(0, 0, 0, ""))[-1]

    def synonyms(self, entity: m.Entity) -> tuple[str, ...]:
        texts = self._texts(entity.iri, (*_LABELS, *_SYNONYMS))
        ranked = sorted((position, tidy(text.value)) for position, text in texts if self._distance(text) <= 2)
        return tuple(dict.fromkeys(text for _, text in ranked if text != self.plain(entity)))

    # Prefixes

    @cached_property
    def _prefixes(self) -> dict[str, str]:
        """The files' prefixes, and one made up for each namespace that they leave without."""
        prefixes = dict(STANDARD_PREFIXES)
        for document in (*self._ontology.documents, *self._ontology.imported):
            for name, namespace in sorted(document.prefixes.items()):
                prefixes.setdefault(name, namespace)
        named = {namespace for name, namespace in prefixes.items() if not _generated(name)}
        for namespace in sorted({split_iri(entity.iri)[0] for entity in self.entities} - named - {""}):
            prefixes[next(name for name in _made_up(namespace) if name not in prefixes)] = namespace
        return prefixes

    @cached_property
    def _tags(self) -> dict[str, str]:
        return {space: name for name, space in reversed(self._prefixes.items()) if not _generated(name)}

    def tag(self, iri: str) -> str:
        namespace, rest = split_iri(iri)
        if namespace == OBO and (identifier := _OBO_ID.fullmatch(rest)):
            return identifier[1]
        return self._tags.get(namespace, "")

    def curie(self, iri: str) -> str:
        namespace, rest = split_iri(iri)
        if namespace == OBO and (identifier := _OBO_ID.fullmatch(rest)):
            return f"{identifier[1]}:{identifier[2]}"
        return f"{self._tags[namespace]}:{rest}" if namespace in self._tags and rest == tidy(rest) else ""

    def expand(self, text: str) -> str:
        if text.startswith("<") and text.endswith(">"):
            return text[1:-1]
        prefix, colon, rest = text.partition(":")
        if not colon or not rest or " " in text:
            return ""
        if rest.startswith("//") or prefix == "urn":
            return text
        obo = f"{OBO}{prefix}_{rest}"
        if prefix in self._prefixes and not any(kind(obo) in self.entities for kind in KIND_WORDS):
            return self._prefixes[prefix] + rest
        known = rest.isdigit() or any(kind(obo) in self.entities for kind in KIND_WORDS)
        return obo if known and _OBO_ID.fullmatch(f"{prefix}_{rest}") else ""

    def homes(self, entity: m.Entity) -> set[int]:
        """Which of the user's files mention the entity, if there are several."""
        return {number for number, signature in enumerate(self._signatures) if entity in signature}

    @cached_property
    def _signatures(self) -> list[frozenset[m.Entity]]:
        documents = self._ontology.documents
        return [Ontology((document,)).entities for document in documents] if len(documents) > 1 else []

    # The stated hierarchy

    @cached_property
    def parents(self) -> dict[m.Entity, set[m.Entity]]:
        found = defaultdict(set)
        for axiom in self._ontology.axioms:
            for child, parent in _links(axiom):
                if isinstance(child, m.Entity) and isinstance(parent, m.Entity) and child != parent:
                    found[child].add(parent)
        return dict(found)

    @cached_property
    def children(self) -> dict[m.Entity, set[m.Class]]:
        found: dict[m.Entity, set[m.Class]] = defaultdict(set)
        for cls in self._ontology.classes:
            for parent in self.parents.get(cls, (m.THING,)):
                found[parent].add(cls)
        # Classes that are only each other's subclasses would be out of reach from the top.
        reached: set[m.Class] = set()
        for root in (m.THING, *self._ontology.classes):
            if root not in reached and root != m.THING:
                found[m.THING].add(root)
            waiting = [root]
            while waiting:
                if (cls := waiting.pop()) not in reached:
                    reached.add(cls)
                    waiting += found.get(cls, ())
        return dict(found)


def _links(axiom: m.Axiom) -> Iterator[tuple[m.Term, m.Term]]:
    match axiom:
        case m.SubClassOf(child, parent) | m.ClassAssertion(parent, child):
            yield from ((child, part) for part in m.conjuncts(parent))
        case m.SubObjectPropertyOf() | m.SubDataPropertyOf():
            yield axiom.sub, axiom.sup
        case m.EquivalentClasses(operands):
            definitions = [operand for operand in operands if isinstance(operand, m.ObjectIntersectionOf)]
            yield from ((named, part) for named in operands for d in definitions for part in m.conjuncts(d))
        case m.DisjointUnion(whole, operands):
            yield from ((operand, whole) for operand in operands)


def _node(node: m.IRI | m.AnonymousIndividual) -> str:
    return node.iri if isinstance(node, m.IRI) else str(node)


def _generated(prefix: str) -> bool:
    """Whether a prefix tells a reader nothing, as those that tools make up."""
    return bool(re.fullmatch(r"|(ns|j\.|p|default)\d*", prefix))


def _made_up(namespace: str) -> Iterator[str]:
    """Prefixes for a namespace, best first: `mouse` for http://mouse.owl#, then longer ones, then numbered ones."""
    noise = {"http", "https", "urn", "file", "www", "owl", "rdf", "ttl", "org", "com", "net", "edu", "ns"}
    words = [word for word in re.findall(r"[^\W\d_][\w-]*", namespace) if word.lower() not in noise]
    telling = [word for word in words if word.lower() not in ("ontology", "ontologies")] or ["onto"]
    yield telling[-1]
    yield "-".join(words[-2:] or telling)
    yield from (f"{telling[-1]}{number}" for number in count(2))
