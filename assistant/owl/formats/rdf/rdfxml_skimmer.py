"""The outline of a large RDF/XML file, from its plain annotations, subclasses and definitions.

What is not plain goes to the reader, and so does the first use of each property, language and datatype.
"""

from __future__ import annotations

import re
from xml.etree.ElementTree import Element

from assistant.owl import model as m
from assistant.owl.formats.rdf.rdfxml_reader import Tidier
from assistant.owl.formats.rdf.skimmed import SkimmedGraph, may_annotate
from assistant.owl.formats.rdf.vocabulary import Namespace, rdf, rdfs
from assistant.owl.formats.xml import XML, XmlReader, begin, is_space, replay
from assistant.owl.outline import NODE, Skimmed, Unusual

_owl, _rdf, _rdfs = (Namespace(f"{{{iri}}}") for iri in (m.OWL, m.RDF, m.RDFS))
_ABOUT, _RESOURCE, _DATATYPE, _LANGUAGE = _rdf.about, _rdf.resource, _rdf.datatype, f"{{{XML}}}lang"
_PARTS = (_owl.annotatedSource, _owl.annotatedProperty, _owl.annotatedTarget)
_WATCHED = {m.OWL + word: getattr(_owl, word) for word in ("AnnotationProperty", "ObjectProperty", "Ontology")}
_MAKE_NO_BLANK = frozenset((_RESOURCE, _DATATYPE, _LANGUAGE))
_ABSOLUTE = re.compile(r'[a-z][a-z0-9+.-]*:(?!.*/\.)[^\x00-\x20<>"{}|\\^`]*').fullmatch


def skim(text: str, name: str, base: str) -> SkimmedGraph:
    reader = XmlReader(text, name)
    tidy = Tidier(reader, base)
    elements = reader.elements()
    root = next(elements)
    if root.tag != _rdf.RDF or _LANGUAGE in root.attrib:
        raise Unusual
    begin(root, tidy)
    skimmer = _Skimmer(tidy.base)
    for element in elements:
        if not skimmer.takes(element):
            if skimmer.blanks:
                tidy.skip_blanks(skimmer.blanks)
                skimmer.blanks = 0
            replay(element, tidy)
    return SkimmedGraph(tidy.graph(), skimmer.found, skimmer.subjects)


def _blanks(plain: Element) -> int:
    """One for each expression, and one for each cell of a list."""
    cells = sum(map(len, plain.iter(_owl.intersectionOf)))
    return cells + sum([inner.tag in (_owl.Class, _owl.Restriction) for inner in plain.iter()])


class _Iris(dict[str | None, str]):
    """Each reference as an IRI. Empty where only the reader can tell."""

    def __init__(self, base: str) -> None:
        self._base = base.partition("#")[0]

    def __missing__(self, reference: str | None) -> str:
        iri = self._base + reference if reference and reference[0] == "#" else reference or ""
        plain = self[reference] = iri if _ABSOLUTE(iri) else ""
        return plain


class _Skimmer:
    def __init__(self, base: str) -> None:
        self.found = Skimmed()
        self.subjects: set[str] = set()
        self.blanks = 0
        """How many blank nodes have been taken since the reader last got something."""
        self._iris = _Iris(base)
        self._declared: dict[str, set[str]] = {tag: set() for tag in _WATCHED.values()}
        self._keys: dict[str, str] = {}
        """The annotation properties that have been met, by IRI and by tag."""
        self._met: set[tuple[str, str]] = set()
        self._recent: set[tuple[str, str, str, str]] = set()
        """The notes of the last subject, which its owl:Axiom elements repeat."""

    def takes(self, element: Element) -> bool:
        """Take out of the element what is plain, and say whether that was all."""
        tag, attributes = element.tag, element.attrib
        if not (is_space(element.text) and is_space(element.tail)):
            return False
        if tag == _owl.Axiom:
            if attributes or not self._annotated(element):
                return False
            self.blanks += 1 + (_blanks(element[2]) if len(element[2]) else 0)
            return True
        reference = "#" + attributes[_rdf.ID] if _rdf.ID in attributes else attributes.get(_ABOUT)
        if len(attributes) != 1 or not (subject := self._iris[reference]):
            return False
        if tag in self._declared:
            self._declared[tag].add(subject)
        elif tag == _owl.Class:
            self.found.declared.add(self.found.classes[subject])
        elif tag == _rdf.Description:
            for typing in element.findall(_rdf.type):
                if kind := _WATCHED.get(self._resource(typing)):
                    self._declared[kind].add(subject)
        if subject in self._declared[_owl.Ontology]:
            return False
        self.subjects.add(subject)
        self._recent.clear()
        left = [child for child in element if not self._property(subject, child)]
        if any(len(child) or not _MAKE_NO_BLANK.issuperset(child.attrib) for child in left):
            # The reader numbers blank nodes as they come, so it gets all of this element's or none.
            kept = set(left)
            left = [child for child in element if len(child) or child in kept]
        else:
            self.blanks += sum([_blanks(child) for child in element if len(child)])
        element[:] = left
        return not left and tag in (_owl.Class, _rdf.Description)

    def _property(self, subject: str, element: Element) -> bool:
        tag, tail = element.tag, element.tail
        if tail and not tail.isspace():
            return False
        if key := self._keys.get(tag):
            if not (value := self._value(element)):
                return False
            self.found.keys.add(key)
            if key in self.found.notes:
                self.found.notes[key] += subject, *value
                self._recent.add((key, subject, *value))
            return True
        if tag == _rdfs.subClassOf:
            return self._subclass(subject, element)
        if tag == _owl.equivalentClass:
            if other := self._expression(element):
                self.found.axioms.append(m.EquivalentClasses((self.found.classes[subject], other)))
            return bool(other)
        key = self._iris[tag[1:].replace("}", "", 1)] if tag[0] == "{" else ""
        if key and may_annotate(key, key in self._declared[_owl.AnnotationProperty]) and self._value(element):
            self._keys[tag] = self._keys[key] = key
        return False

    def _value(self, element: Element) -> tuple[str, str] | None:
        """An annotation's value and its tag, as `outline.Notes` has them."""
        text, attributes = element.text, element.items()
        if len(element) or len(attributes) > 1:
            return None
        if not attributes:
            return (text, "") if text and not text.isspace() else None
        name, value = pair = attributes[0]  # type: ignore[index]
        if name == _RESOURCE:
            return (self._iris[value], NODE) if text is None and self._iris[value] else None
        if pair not in self._met:
            if (name == _LANGUAGE and re.fullmatch(r"[\w-]+", value) and "_" not in value) or (
                name == _DATATYPE and self._iris[value] not in ("", rdf.PlainLiteral)
            ):
                self._met.add(pair)
            return None
        return (text, value if name == _LANGUAGE else "") if text and not text.isspace() else None

    def _annotated(self, element: Element) -> bool:
        if len(element) < 3:
            return False
        source, word, target, *remarks = element
        if (source.tag, word.tag, target.tag) != _PARTS:
            return False
        for child in element:
            if (tail := child.tail) and not tail.isspace():
                return False
        subject, key = self._resource(source), self._resource(word)
        if not subject or not all(self._remark(remark) for remark in remarks):
            return False
        self.subjects.add(subject)
        if key == rdfs.subClassOf:
            return self._subclass(subject, target)
        if key not in self._keys or not (value := self._value(target)):
            return False
        self.found.keys.add(key)
        if key in self.found.notes and (key, subject, *value) not in self._recent:
            self.found.notes[key] += subject, *value
        return True

    def _remark(self, element: Element) -> bool:
        """Whatever annotates an axiom is an annotation, unless it is one of OWL's own words."""
        tag = element.tag
        known = tag in self._keys or (tag[0] == "{" and may_annotate(tag[1:].replace("}", "", 1), True))
        return known and self._value(element) is not None

    def _resource(self, element: Element) -> str:
        plain = element.text is None and not len(element) and len(element.attrib) == 1
        return self._iris[element.get(_RESOURCE)] if plain else ""

    def _subclass(self, subject: str, element: Element) -> bool:
        if parent := self._expression(element):
            self.found.axioms.append(m.SubClassOf(self.found.classes[subject], parent))
        return bool(parent)

    def _expression(self, element: Element) -> m.ClassExpression | None:
        """The value of a property element, if it is made of named classes, `and` and `some`."""
        if iri := self._resource(element):
            return self.found.classes[iri]
        expression = self._inside(element, 0) if is_space("".join(element.itertext())) else None
        for entity in m.found_in((expression,), m.Entity) if expression else ():
            (self.found.classes if type(entity) is m.Class else self.found.roles)[entity.iri] = entity
        return expression

    def _inside(self, element: Element, depth: int) -> m.ClassExpression | None:
        if iri := self._resource(element):
            return m.Class(iri)
        return self._node(element[0], depth + 1) if len(element) == 1 and not element.attrib else None

    def _node(self, node: Element, depth: int) -> m.ClassExpression | None:
        if node.attrib:
            if node.tag != _rdf.Description or len(node) or len(node.attrib) > 1:
                return None
            return m.Class(iri) if (iri := self._iris[node.get(_ABOUT)]) else None
        shape = (node.tag, *[child.tag for child in node]) if depth < 8 else ()
        if shape == (_owl.Restriction, _owl.onProperty, _owl.someValuesFrom):
            role = self._resource(node[0])
            if role in self._declared[_owl.ObjectProperty] and (filler := self._inside(node[1], depth)):
                return m.ObjectSomeValuesFrom(m.ObjectProperty(role), filler)
        elif shape == (_owl.Class, _owl.intersectionOf) and node[0].attrib == {_rdf.parseType: "Collection"}:
            operands = [operand for member in node[0] if (operand := self._node(member, depth + 1))]
            if len(operands) == len(node[0]) > 1:
                return m.ObjectIntersectionOf(tuple(operands))
        return None
