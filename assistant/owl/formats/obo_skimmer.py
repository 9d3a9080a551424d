"""The outline of a large OBO file, from the plain lines of its [Term] stanzas. `obo.read` gets all the rest.

OBO declares whatever it uses. So the first line of each shape also goes to the reader, to declare its properties.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable

from assistant.owl import model as m
from assistant.owl import progress, well_known
from assistant.owl.document import Document
from assistant.owl.formats import obo, obo_syntax
from assistant.owl.formats.obo_annotations import LOGICAL_QUALIFIERS, synonym_property
from assistant.owl.formats.obo_syntax import Fault, unescape
from assistant.owl.outline import NODE, Outline, Skimmed, Unusual

_ID = r'[^\s"\\!{}]++'
_END = r"(?: ! .*)?"
_QUOTED = r'"([^"\\]*+(?:\\.[^"\\]*+)*+)"'
_REFERENCES = r'\[(?:(\w)[^"\\\[\]]*+(?:\\.[^"\\\[\]]*+)*+)?\]'
_OPENING = re.compile(rf"Term\]\nid: ({_ID})(?:\n|\Z)").match
_ONE = re.compile(rf"({_ID}){_END}").fullmatch
_TWO = re.compile(rf"({_ID}) ({_ID}){_END}").fullmatch
_DEFINITION = re.compile(rf"{_QUOTED} {_REFERENCES}").fullmatch
_SYNONYM = re.compile(rf"{_QUOTED} (EXACT|BROAD|NARROW|RELATED) (?:(\w)[\w:.-]*+ )?{_REFERENCES}").fullmatch
_PROPERTY_VALUE = re.compile(rf"({_ID}) (?:{_ID}|{_QUOTED}(?: {_ID})?){_END}").fullmatch
_QUALIFIER = r'([\w:.-]++)="[^"\\]*+"'
_QUALIFIED = re.compile(rf'((?:[^"\\!{{]++|"[^"\\!{{]*+")++)\{{((?:{_QUALIFIER}(?:, )?)++)\}}{_END}').fullmatch
_KEYS = re.compile(_QUALIFIER).findall
_LOGICAL = frozenset((*LOGICAL_QUALIFIERS, "gci_relation", "gci_filler"))
_STAYS_IN_ITS_STANZA = re.compile(r"\s*+(?:[!#]|\Z|(?!id\s*:)[\w.-]++\s*+:)").match

_UNREAD = frozenset(("xref", "namespace", "subset", "created_by", "creation_date"))
"""Tags that name nothing and cannot be malformed."""
_STANDARD = (m.OWL, m.RDF, m.RDFS, m.XSD)


def skim(text: str, name: str) -> tuple[Document, Outline]:
    """What the reader made of the rest, and the outline of the whole."""
    if "\r" in text or "\\\n" in text or text.endswith("\\"):
        raise Unusual
    header, *stanzas = ("\n" + text if text.startswith("[") else text).split("\n[")
    others = [stanza for stanza in stanzas if not _OPENING(stanza)]
    rest = "\n[".join((header, *others))
    try:
        skimmer = _Skimmer(obo.Translator(*obo_syntax.frames(rest), name))
    except Fault:
        raise Unusual from None
    total = len(stanzas) - len(others)
    stanzas.reverse()
    while stanzas:  # Each is let go of as it is read.
        stanza = stanzas.pop()
        if opening := _OPENING(stanza):
            skimmer.term(opening[1], stanza[opening.end() :].split("\n"))
            if not skimmer.count % 2_000:
                progress.report(f"Reading {name}", skimmer.count, total, "terms")
    document = obo.read(rest + skimmer.finish(), name)
    return document, skimmer.found.with_rest(document.outline)


class _Skimmer:
    def __init__(self, translator: obo.Translator) -> None:
        self.found = Skimmed()
        self.count = 0
        self._translator = translator
        self._iri = translator.iri
        self._special = translator.metadata | translator.class_level
        self._left: dict[str, list[str]] = defaultdict(list)
        self._definitions: dict[str, list[str]] = defaultdict(list)
        self._shapes: set[object] = set()
        notes = self.found.notes
        self._synonyms = {scope: notes[synonym_property(scope)] for scope in ("EXACT", "BROAD", "NARROW", "RELATED")}
        self._texts = {"name": notes[m.RDFS + "label"], "comment": notes[m.RDFS + "comment"]}
        self._pointers = {"replaced_by": notes[well_known.REPLACED_BY], "consider": notes[well_known.CONSIDER]}
        self._takers: dict[str, Callable[[str, str, str], object]] = {
            "is_a": self._is_a,
            "relationship": self._relationship,
            "def": self._definition,
            "synonym": self._synonym,
            "property_value": self._property_value,
            "alt_id": self._alternative,
            "is_obsolete": self._obsolete,
            **dict.fromkeys(self._texts, self._text),
            **dict.fromkeys(self._pointers, self._pointer),
        }
        """Each takes in a line if it is plain, and then gives its shape."""

    def term(self, name: str, lines: list[str]) -> None:
        iri, shapes, takers = self._iri(name), self._shapes, self._takers
        self.found.declared.add(self.found.classes[iri])
        # The reader declares the properties of any stanza, and looks up those without a prefix for `owl-axioms`.
        if not self.count or ":" not in name:
            self._left[name].append("")
        self.count += 1
        for line in lines:
            tag, _, value = line.partition(": ")
            if "{" in value and (tag in takers or tag in _UNREAD):
                shape = self._qualified(iri, tag, value)
            elif tag in takers:
                shape = takers[tag](iri, tag, value)
            elif tag in _UNREAD:
                shape = value and tag
            elif not line:
                continue
            elif tag == "intersection_of":
                self._definitions[name].append(value)
                continue
            elif not _STAYS_IN_ITS_STANZA(line):
                raise Unusual
            else:
                shape = None
            if shape not in shapes:
                self._left[name].append(line)
                if shape:
                    shapes.add(shape)

    def finish(self) -> str:
        """The stanzas with the lines that are left to the reader."""
        # All of a term's intersection_of lines make one axiom, so they are taken together or not at all.
        split = {frame.id for frame in self._translator.frames}
        split.update(name for name, lines in self._left.items() if any("intersection_of" in line for line in lines))
        for name, values in self._definitions.items():
            if name in split or not self._intersection(self._iri(name), values):
                self._left[name] += [f"intersection_of: {value}" for value in values]
        found = self.found
        found.declared.update(cls for iri, cls in found.classes.items() if not iri.startswith(_STANDARD))
        return "".join("\n".join((f"\n[Term]\nid: {name}", *lines)) for name, lines in self._left.items())

    def _qualified(self, iri: str, tag: str, value: str) -> object:
        """A line that ends in {source="…"} or the like, which only annotates what it says."""
        if not (plain := _QUALIFIED(value)) or not _LOGICAL.isdisjoint(keys := frozenset(_KEYS(plain[2]))):
            return None
        shape = tag if tag in _UNREAD else self._takers[tag](iri, tag, plain[1].rstrip())
        return shape and (shape, keys)

    def _is_a(self, iri: str, tag: str, value: str) -> object:
        if plain := _ONE(value):
            classes = self.found.classes
            self.found.axioms.append(m.SubClassOf(classes[iri], classes[self._iri(plain[1])]))
        return plain and tag

    def _relationship(self, iri: str, tag: str, value: str) -> object:
        if not (plain := _TWO(value)):
            return None
        relation = self._iri(plain[1])
        if relation in self._translator.metadata and relation not in well_known.NAMING:
            return relation
        if relation in self._special:
            return None
        self.found.axioms.append(m.SubClassOf(self.found.classes[iri], self._some(relation, plain[2])))
        return relation

    def _some(self, relation: str, filler: str) -> m.ClassExpression:
        return m.ObjectSomeValuesFrom(self.found.roles[relation], self.found.classes[self._iri(filler)])

    def _intersection(self, iri: str, values: list[str]) -> bool:
        operands: list[m.ClassExpression] = []
        for value in values:
            if plain := _ONE(value):
                operands.append(self.found.classes[self._iri(plain[1])])
            elif not (plain := _TWO(value)) or (relation := self._iri(plain[1])) in self._special:
                return False
            elif relation not in self._shapes:
                self._shapes.add(relation)
                return False
            else:
                operands.append(self._some(relation, plain[2]))
        self.found.axioms.append(m.EquivalentClasses((self.found.classes[iri], m.conjunction(operands))))
        return True

    def _text(self, iri: str, tag: str, value: str) -> object:
        if not value or "!" in value:
            return None
        self._texts[tag] += iri, unescape(value.strip()), ""
        return tag

    def _definition(self, iri: str, tag: str, value: str) -> object:
        if not (plain := _DEFINITION(value)):
            return None
        self.found.notes[well_known.DEFINITIONS[0]] += iri, unescape(plain[1]), ""
        return tag, not plain[2]

    def _synonym(self, iri: str, tag: str, value: str) -> object:
        if not (plain := _SYNONYM(value)):
            return None
        text, scope, typed, referenced = plain.groups()
        self._synonyms[scope] += iri, unescape(text), ""
        return scope, not typed, not referenced

    def _property_value(self, iri: str, tag: str, value: str) -> object:
        plain = _PROPERTY_VALUE(value)
        return plain and self._iri(plain[1]) not in well_known.NAMING and (tag, plain[1])

    def _obsolete(self, iri: str, tag: str, value: str) -> object:
        if value != "true":
            return None
        self.found.notes[well_known.DEPRECATED] += iri, value, ""
        return tag

    def _pointer(self, iri: str, tag: str, value: str) -> object:
        if plain := _ONE(value):
            self._pointers[tag] += iri, self._iri(plain[1]), NODE
        return plain and tag

    def _alternative(self, iri: str, tag: str, value: str) -> object:
        if not (plain := _ONE(value)) or (old := self._iri(plain[1])) == iri:
            return None
        self.found.declared.add(self.found.classes[old])
        self._obsolete(old, tag, "true")
        self._pointers["replaced_by"] += old, iri, NODE
        return tag
