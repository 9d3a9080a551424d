"""The lazy indexes behind `names.Names`: labels, synonyms, definitions, prefixes and the stated hierarchy."""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain, count
from operator import attrgetter
from urllib.parse import unquote

from assistant.owl import model as m
from assistant.owl.document import Document, Ontology, Statement
from assistant.owl.interning import uncollected
from assistant.owl.outline import NODE
from assistant.owl.search import Index
from assistant.owl.well_known import DEFINITIONS, DEPRECATED, HIDDEN_LABEL, LABELS, OBO, STANDARD_PREFIXES, SYNONYMS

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
        *(m.THING, m.NOTHING, *m.BUILT_IN_ROLES, m.ANY_VALUE),
        *(m.Datatype(m.XSD + name) for name in _XSD_TYPES.split()),
        *(m.Datatype(m.RDF + name) for name in ("PlainLiteral", "XMLLiteral", "langString")),
        *(m.Datatype(m.OWL + name) for name in ("real", "rational")),
        *(m.AnnotationProperty(m.RDFS + name) for name in ("label", "comment", "seeAlso", "isDefinedBy")),
        *(m.AnnotationProperty(m.OWL + name) for name in ("deprecated", "versionInfo", "priorVersion")),
    )
)

_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
# A hyphen at the end of a name, as in CD4-, is part of it.
_INNER_HYPHEN = re.compile(r"-(?<=\w-)(?=\w)")
_OBO_ID = re.compile(r"([A-Za-z][A-Za-z0-9]*)_(\w+)")
_NUMBERED = re.compile(r"([A-Z][A-Za-z0-9]*)_([A-Z]?[0-9]+)")


def tidy(text: str) -> str:
    """One line with single spaces, and nothing that a terminal would act on."""
    if text.isprintable() and "  " not in text:
        return text.strip()
    return " ".join(_CONTROLS.sub(" ", text).split())


def fold(text: str) -> str:
    """What is left of a name without its letter case and the joints between its words."""
    text = text.lower() if text.isascii() else unicodedata.normalize("NFKC", text).casefold().replace("’", "'")
    if "-" in text:
        text = _INNER_HYPHEN.sub("", text)
    return "".join(text.split()).replace("_", "")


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
        self._texts: list[str] = []
        self._entities: list[m.Entity] = []
        with uncollected():
            for text, entity in pairs:
                if text:
                    self._texts.append(text)
                    self._entities.append(entity)

    @cached_property
    def spelled(self) -> dict[str, list[m.Entity]]:
        return self._by(self._texts)

    @cached_property
    def folded(self) -> dict[str, list[m.Entity]]:
        return self._by(map(fold, self._texts))

    def _by(self, keys: Iterable[str]) -> dict[str, list[m.Entity]]:
        found: dict[str, list[m.Entity]] = {}
        with uncollected():
            for key, entity in zip(keys, self._entities, strict=True):
                found.setdefault(key, []).append(entity)
        return found

    def exact(self, text: str) -> Sequence[m.Entity]:
        return self.spelled.get(text, ())

    def loose(self, key: str) -> Sequence[m.Entity]:
        return self.folded.get(key, ()) if key else ()


class Vocabulary:
    def __init__(self, ontology: Ontology, language: str, extra: tuple[Statement, ...]) -> None:
        self._ontology = ontology
        self._language = language.lower()
        self._extra = Document(extra).outline
        self._indexes: dict[bool, Index] = {}
        self._values: dict[str, dict[str, list[str]]] = {}
        self._plain: dict[m.Entity, str] = {cls: tidy(heading) for heading, cls in ontology.columns}

    @cached_property
    def entities(self) -> frozenset[m.Entity]:
        columns = (cls for _, cls in self._ontology.columns)
        return self._ontology.entities.union(BUILT_IN, columns, self._extra.entities)

    @cached_property
    def _in_order(self) -> list[m.Entity]:
        """Much as the file has them, and so as they lie in memory: a walk in this order is quicker than in a set's."""
        return sorted(self.entities, key=attrgetter("iri"))

    @cached_property
    def columns(self) -> dict[m.Class, int]:
        return {cls: position for position, (_, cls) in enumerate(self._ontology.columns)}

    @cached_property
    def mostly_lower_case(self) -> bool:
        initials = [self.plain(cls)[:1] for cls in self._ontology.classes]
        return sum(map(str.islower, initials)) > sum(map(str.isupper, initials))

    @cached_property
    def labels(self) -> Spellings:
        return Spellings((self.plain(entity), entity) for entity in self._in_order)

    @cached_property
    def locals(self) -> Spellings:
        return Spellings((local_name(entity.iri), entity) for entity in self._in_order)

    def index(self, classes: bool) -> Index:
        """Without the classes, which are nearly all that a large ontology has, it is small."""
        if classes not in self._indexes:
            chosen = [e for e in self.entities - BUILT_IN if classes or type(e) is not m.Class]
            entities = sorted(chosen, key=lambda entity: (entity.iri, type(entity).__name__))
            with uncollected():
                names = [(self.plain(entity), entity) for entity in entities]
                others = [pair for pair in self._other_names(entities) if pair[0] != self._plain[pair[1]]]
                identifiers = [(self.identifier(entity.iri) or local_name(entity.iri), entity) for entity in entities]
                self._indexes[classes] = Index(names, others, identifiers, self.obsolete)
        return self._indexes[classes]

    @cached_property
    def others(self) -> Spellings:
        """Synonyms, and labels in every language."""
        return Spellings(self._other_names(self._in_order))

    def _other_names(self, entities: Iterable[m.Entity]) -> Iterator[tuple[str, m.Entity]]:
        for key in (*LABELS, *SYNONYMS, HIDDEN_LABEL):
            values = self.values(key)
            for entity in [entity for entity in entities if entity.iri in values] if values else ():
                said = values[entity.iri]
                if NODE in said:
                    yield from [(text, entity) for _, text, _ in self._texts(entity.iri, (key,))]
                else:
                    yield from [(text, entity) for text in map(tidy, said[::2]) if text]

    # Annotations

    def values(self, key: str) -> dict[str, list[str]]:
        """For a property in `well_known.NAMING`, each subject's values and their tags in turn."""
        if key not in self._values:
            found: dict[str, list[str]] = {}
            with uncollected():
                for outline in (*self._ontology.outlines, self._extra):
                    items = iter(outline.notes.get(key, ()))
                    for subject, value, tag in zip(items, items, items, strict=True):
                        if subject in found:
                            found[subject] += value, tag
                        else:
                            found[subject] = [value, tag]
            self._values[key] = found
        return self._values[key]

    def _said(self, node: str, key: str) -> Iterable[tuple[str, str]]:
        items = self.values(key).get(node)
        return zip(items[::2], items[1::2], strict=True) if items else ()

    def _texts(self, node: str, properties: tuple[str, ...]) -> Iterator[tuple[int, str, str]]:
        """The texts that these properties give, each after its property's position and before its language."""
        for position, key in enumerate(properties):
            for said in self._said(node, key):
                # Older OBO exports put the text on a node of its own.
                for value, tag in self._said(said[0], LABELS[0]) if said[1] == NODE else (said,):
                    if tag != NODE and (text := tidy(value)):
                        yield position, text, tag

    def _distance(self, language: str) -> int:
        """0 in the chosen language, 1 in a variety of it, 2 untagged, 3 in English, and 4 in any other."""
        tag = language.lower()
        main = tag.partition("-")[0]
        fits = (tag == self._language, main == self._language.partition("-")[0], not tag, main == "en", True)
        return fits.index(True)

    @cached_property
    def obsolete(self) -> frozenset[str]:
        """IRIs."""
        said = self.values(DEPRECATED).items()
        return frozenset(iri for iri, items in said if any(v.strip().lower() in ("true", "1") for v in items[::2]))

    def pointed_to(self, entity: m.Entity, key: str) -> list[str]:
        """The IRIs that a property gives, as such or as IDs in a text."""
        found = (value if tag == NODE else self.expand(value.strip()) for value, tag in self._said(entity.iri, key))
        return sorted(set(found) - {"", entity.iri})

    def plain(self, entity: m.Entity) -> str:
        if not (text := self._plain.get(entity)):
            text = self._plain[entity] = self._label(entity)
        return text

    def _label(self, entity: m.Entity) -> str:
        if entity in BUILT_IN:
            return self.curie(entity.iri)
        said = self.values(LABELS[0]).get(entity.iri, [])
        alone = len(said) == 2 and said[1] in ("", "en") and entity.iri not in self.values(LABELS[1])
        if alone and (text := tidy(said[0])):
            return text
        ranked = ((self._distance(tag), position, text) for position, text, tag in self._texts(entity.iri, LABELS))
        distance, _, text = min(ranked, default=(5, 0, ""))
        local = local_name(entity.iri)
        # A local name made of words says more to an English reader than a label in some other language.
        if distance == 4 and self._language.startswith("en") and not re.search(r"\d\d", local):
            return local
        return text or local

    def definition(self, entity: m.Entity) -> str:
        texts = self._texts(entity.iri, DEFINITIONS)
        # An untagged definition goes before a comment in the chosen language.
        ranked = ((max(self._distance(tag), 2), position, self._distance(tag), text) for position, text, tag in texts)
        return min(ranked, default=(0, 0, 0, ""))[-1]

    def synonyms(self, entity: m.Entity) -> tuple[str, ...]:
        texts = self._texts(entity.iri, (*LABELS, *SYNONYMS))
        ranked = sorted((position, text) for position, text, tag in texts if self._distance(tag) <= 2)
        return tuple(dict.fromkeys(text for _, text in ranked if text != self.plain(entity)))

    # Prefixes

    @cached_property
    def prefixes(self) -> dict[str, str]:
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
        return {space: name for name, space in reversed(self.prefixes.items()) if not _generated(name)}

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

    def identifier(self, iri: str) -> str:
        """The ID by which curators know a term: GO:0016301, or EFO:0000001 outside the OBO namespace."""
        namespace, rest = split_iri(iri)
        if identifier := (_OBO_ID if namespace == OBO else _NUMBERED).fullmatch(rest):
            return f"{identifier[1]}:{identifier[2]}"
        return self.curie(iri) if any(map(str.isdigit, rest)) and namespace in self._declared_namespaces else ""

    @cached_property
    def _declared_namespaces(self) -> set[str]:
        documents = (*self._ontology.documents, *self._ontology.imported)
        return {space for d in documents for name, space in d.prefixes.items() if not _generated(name)}

    def expand(self, text: str) -> str:
        if text.startswith("<") and text.endswith(">"):
            return text[1:-1]
        prefix, colon, rest = text.partition(":")
        if not colon or not rest or " " in text:
            return ""
        if rest.startswith("//") or prefix == "urn":
            return text
        obo = f"{OBO}{prefix}_{rest}"
        if prefix in self.prefixes and not any(kind(obo) in self.entities for kind in KIND_WORDS):
            return self.prefixes[prefix] + rest
        known = rest.isdigit() or any(kind(obo) in self.entities for kind in KIND_WORDS)
        return obo if known and _OBO_ID.fullmatch(f"{prefix}_{rest}") else ""

    def homes(self, entity: m.Entity) -> set[int]:
        """Which of the user's files mention the entity, if there are several."""
        return {number for number, signature in enumerate(self._signatures) if entity in signature}

    @cached_property
    def _signatures(self) -> list[set[m.Entity]]:
        documents = self._ontology.documents
        return [document.outline.entities for document in documents] if len(documents) > 1 else []

    # The stated hierarchy

    @cached_property
    def parents(self) -> dict[m.Entity, set[m.Entity]]:
        found = defaultdict(set)
        with uncollected():
            for axiom in chain.from_iterable(outline.axioms for outline in self._ontology.outlines):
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


def _links(axiom: m.Axiom) -> Iterable[tuple[m.Term, m.Term]]:
    if type(axiom) is m.SubClassOf and type(axiom.sup) is not m.ObjectIntersectionOf:  # nearly all, and `match` is slow
        return () if axiom.sup is m.THING else (axiom.fields,)
    match axiom:
        case m.EquivalentClasses(operands):
            definitions = [operand for operand in operands if isinstance(operand, m.ObjectIntersectionOf)]
            return [(named, part) for d in definitions for part in m.conjuncts(d) for named in operands]
        case m.SubClassOf(child, parent) | m.ClassAssertion(parent, child):
            return [(child, part) for part in m.conjuncts(parent)]
        case m.SubObjectPropertyOf() | m.SubDataPropertyOf():
            return ((axiom.sub, axiom.sup),)
        case m.DisjointUnion(whole, operands):
            return [(operand, whole) for operand in operands]
    return ()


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
