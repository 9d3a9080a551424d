"""The outline of a large OWL/XML file, from its plain annotations, declarations and subclasses."""

from __future__ import annotations

import re
from xml.etree.ElementTree import Element

from assistant.owl import model as m
from assistant.owl.document import Document
from assistant.owl.formats import grammar, owlxml
from assistant.owl.formats.rdf.vocabulary import Namespace
from assistant.owl.formats.xml import XML, begin, is_space, replay
from assistant.owl.outline import NODE, Outline, Skimmed, Unusual

_owl = Namespace(f"{{{m.OWL}}}")
_LANGUAGE = f"{{{XML}}}lang"
_ABSOLUTE = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:").match


def skim(text: str, name: str) -> tuple[Document, Outline]:
    """What the reader made of the rest, and the outline of the whole."""
    reader = owlxml.Reader(text, name)
    elements = reader.xml.elements()
    skimmer = _Skimmer(reader)
    try:
        begin(next(elements), reader)
        for element in elements:
            if not skimmer.takes(element):
                replay(element, reader)
                if element.tag == _owl.Prefix:
                    skimmer.iris.clear()
        reader.end("")
    except grammar.Malformed:
        raise Unusual from None
    document = reader.document(text)
    return document, skimmer.found.with_rest(document.outline)


class _Iris(dict[tuple[str, str], str]):
    """By the attribute or element that spells it, and the spelling. Empty where only the reader can tell."""

    def __init__(self, reader: owlxml.Reader) -> None:
        self._reader = reader

    def __missing__(self, spelled: tuple[str, str]) -> str:
        way, text = spelled
        if text != text.strip() or not text:
            return ""
        if way in ("IRI", _owl.IRI):
            self[spelled] = self._reader.stack[-1].resolve(text)
        elif way in ("abbreviatedIRI", _owl.AbbreviatedIRI):
            self[spelled] = self._reader.expand(text)
        return self.get(spelled, "")


class _Skimmer:
    def __init__(self, reader: owlxml.Reader) -> None:
        self.found = Skimmed()
        self.iris = _Iris(reader)

    def takes(self, element: Element) -> bool:
        found, tag, parts = self.found, element.tag, element[:]
        if element.items() or not (is_space(element.text) and is_space(element.tail)):
            return False
        while parts and parts[0].tag == _owl.Annotation and self._is_plain_remark(parts[0]):
            del parts[0]
        if tag == _owl.AnnotationAssertion and len(parts) == 3:
            key, subject, value = self._named(parts[0], _owl.AnnotationProperty), *map(self._value, parts[1:])
            if not (key and subject and subject[1] == NODE and value):
                return False
            found.keys.add(key)
            if key in found.notes:
                found.notes[key] += subject[0], *value
            return True
        if tag == _owl.Declaration and len(parts) == 1 and (iri := self._named(parts[0], _owl.Class)):
            found.declared.add(found.classes[iri])
            return True
        if tag == _owl.SubClassOf and len(parts) == 2 and (iri := self._named(parts[0], _owl.Class)):
            if parent := self._named(parts[1], _owl.Class):
                found.axioms.append(m.SubClassOf(found.classes[iri], found.classes[parent]))
            return bool(parent)
        return False

    def _is_plain_remark(self, element: Element) -> bool:
        if len(element) != 2 or element.items() or not (is_space(element.text) and is_space(element.tail)):
            return False
        return bool(self._named(element[0], _owl.AnnotationProperty) and self._value(element[1]))

    def _named(self, element: Element, kind: str) -> str:
        attributes, tail = element.items(), element.tail
        if element.tag != kind or len(attributes) != 1 or len(element) or element.text or (tail and not tail.isspace()):
            return ""
        return self.iris[attributes[0]]  # type: ignore[index]

    def _value(self, element: Element) -> tuple[str, str] | None:
        """An annotation's value and its tag, as `outline.Notes` has them."""
        attributes, tail = element.items(), element.tail
        if len(element) or (tail and not tail.isspace()):
            return None
        if element.tag != _owl.Literal:
            return (iri, NODE) if not attributes and (iri := self.iris[element.tag, element.text or ""]) else None
        for name, value in attributes:
            if name != _LANGUAGE and not (name == "datatypeIRI" and _ABSOLUTE(value)):
                return None
        return element.text or "", element.get(_LANGUAGE, "")
