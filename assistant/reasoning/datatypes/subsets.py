"""The datatypes of OWL 2 and their restrictions, each as a subset of one value space."""

from __future__ import annotations

import operator
import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache, partial
from typing import NamedTuple

from assistant.owl import model as m
from assistant.reasoning.datatypes import values
from assistant.reasoning.datatypes.patterns import Malformed, matcher
from assistant.reasoning.datatypes.values import WIDEST_ZONE, Kind, Reader, Space, Value

Comparison = Callable[[Fraction | int, Fraction | int], bool]

ORDERED = (Space.REAL, Space.FLOAT, Space.DOUBLE, Space.TIME)
WRITTEN = (Space.TEXT, Space.URI)
ORDER_FACETS: dict[str, Comparison] = {
    m.XSD + "minInclusive": operator.ge,
    m.XSD + "minExclusive": operator.gt,
    m.XSD + "maxInclusive": operator.le,
    m.XSD + "maxExclusive": operator.lt,
}
LENGTH_FACETS: dict[str, Comparison] = {
    m.XSD + "length": operator.eq,
    m.XSD + "minLength": operator.ge,
    m.XSD + "maxLength": operator.le,
}
PLAIN_LITERAL = m.RDF + "PlainLiteral"


class Traits(NamedTuple):
    """All that a subset can tell about a value of its space."""

    measure: Fraction | int
    kind: Kind = Kind.ORDINARY
    patterns: frozenset[str] = frozenset()
    """Those that its text matches."""
    languages: frozenset[str] = frozenset()
    """The patterns that its language tag matches."""


@dataclass(frozen=True)
class Subset:
    space: Space
    kinds: frozenset[Kind] = frozenset(Kind)
    bounds: tuple[tuple[Comparison, Value], ...] = ()
    patterns: frozenset[str] = frozenset()
    languages: frozenset[str] = frozenset()
    """Patterns for the language tag. The empty one allows no tag."""

    def admits(self, traits: Traits) -> bool:
        return (
            traits.kind in self.kinds
            and self.patterns <= traits.patterns
            and self.languages <= traits.languages
            and all(_within(traits, *bound) for bound in self.bounds)
        )


def _within(traits: Traits, compare: Comparison, bound: Value) -> bool:
    kinds = {traits.kind, bound.kind}
    if kinds == {Kind.ZONED, Kind.LOCAL}:
        # A time without a zone is before or after another only if it is so in every zone.
        apart = not -WIDEST_ZONE <= traits.measure - bound.measure <= WIDEST_ZONE
        return apart and compare(traits.measure, bound.measure)
    return Kind.NAN not in kinds and compare(traits.measure, bound.measure)


def traits_of(value: Value, patterns: tuple[str, ...], languages: tuple[str, ...]) -> Traits:
    if value.space not in WRITTEN:
        return Traits(value.measure, value.kind)
    matched = matcher(*patterns).matched(str(value.content))
    return Traits(value.measure, value.kind, matched, matcher(*languages).matched(value.language))


def _integers(least: int | None, most: int | None) -> tuple[Reader, Subset]:
    limits = ((operator.ge, least), (operator.le, most))
    bounds = tuple((compare, values.number(limit)) for compare, limit in limits if limit is not None)
    return values.integer, Subset(Space.REAL, frozenset([Kind.INTEGER]), bounds)


def _strings(*patterns: str) -> tuple[Reader, Subset]:
    return values.string, Subset(Space.TEXT, patterns=frozenset(patterns), languages=frozenset([""]))


_WIDTHS = {"Byte": 8, "Short": 16, "Int": 32, "Long": 64}
_XSD: dict[str, tuple[Reader, Subset]] = {
    "decimal": (values.decimal, Subset(Space.REAL, frozenset([Kind.INTEGER, Kind.DECIMAL]))),
    "integer": _integers(None, None),
    "nonNegativeInteger": _integers(0, None),
    "positiveInteger": _integers(1, None),
    "nonPositiveInteger": _integers(None, 0),
    "negativeInteger": _integers(None, -1),
    **{name.lower(): _integers(-(2 ** (bits - 1)), 2 ** (bits - 1) - 1) for name, bits in _WIDTHS.items()},
    **{f"unsigned{name}": _integers(0, 2**bits - 1) for name, bits in _WIDTHS.items()},
    "float": (partial(values.floating, Space.FLOAT), Subset(Space.FLOAT)),
    "double": (partial(values.floating, Space.DOUBLE), Subset(Space.DOUBLE)),
    "dateTime": (values.date_time, Subset(Space.TIME)),
    "dateTimeStamp": (values.date_time, Subset(Space.TIME, frozenset([Kind.ZONED]))),
    "boolean": (values.boolean, Subset(Space.BOOLEAN)),
    "string": _strings(),
    "normalizedString": _strings(r"[^\t\n\r]*"),
    "token": _strings(r"(\S+( \S+)*)?"),
    "language": _strings("[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*"),
    "Name": _strings(r"\i\c*"),
    "NCName": _strings(r"[\i-[:]][\c-[:]]*"),
    "NMTOKEN": _strings(r"\c+"),
    "anyURI": (partial(values.string, space=Space.URI), Subset(Space.URI)),
    "hexBinary": (values.hex_binary, Subset(Space.HEX)),
    "base64Binary": (values.base64_binary, Subset(Space.BASE64)),
}
DATATYPES: dict[str, tuple[Reader, Subset]] = {m.XSD + name: entry for name, entry in _XSD.items()} | {
    m.OWL + "real": (lambda _: None, Subset(Space.REAL)),
    m.OWL + "rational": (values.rational, Subset(Space.REAL, frozenset(Kind) - {Kind.IRRATIONAL})),
    PLAIN_LITERAL: (values.plain_literal, Subset(Space.TEXT)),
    m.RDF + "XMLLiteral": (values.xml_literal, Subset(Space.XML)),
}
"""The OWL 2 datatype map, but for rdfs:Literal."""


def is_known(iri: str) -> bool:
    return iri in DATATYPES or iri == m.ANY_VALUE.iri


def short(iri: str) -> str:
    return iri.replace(m.XSD, "xsd:").replace(m.OWL, "owl:").replace(m.RDFS, "rdfs:").replace(m.RDF, "rdf:")


@lru_cache(maxsize=50_000)
def value_of(literal: m.Literal) -> Value | None:
    """None if its datatype is outside the map. Raises Malformed."""
    if literal.datatype not in DATATYPES:
        return None
    read, subset = DATATYPES[literal.datatype]
    if literal.datatype == m.XSD + "string":
        value = values.string(literal.value, literal.language)
    else:
        # Files are often laid out with white space around a number, which XML Schema ignores.
        value = read(literal.value if subset.space in (Space.TEXT, Space.XML) else literal.value.strip(" \t\n\r"))
        if value and not subset.admits(traits_of(value, tuple(subset.patterns), tuple(subset.languages))):
            value = None
    if value is None:
        raise Malformed(f"“{literal.value[:60]}” is not a value of {short(literal.datatype)}")
    return value


@lru_cache(maxsize=10_000)
def subset_of(data_range: m.Datatype | m.DatatypeRestriction) -> Subset:
    """Of a datatype in DATATYPES, or of any restriction. Raises Malformed or Unsupported."""
    if isinstance(data_range, m.Datatype):
        return DATATYPES[data_range.iri][1]
    iri = data_range.datatype.iri
    if iri not in DATATYPES:
        raise Malformed(f"OWL 2 has no facets for {short(iri)}")
    subset = DATATYPES[iri][1]
    for facet in data_range.facets:
        subset = _restricted(subset, iri, facet)
    return subset


def _restricted(subset: Subset, iri: str, facet: m.Facet) -> Subset:
    value, space, text = value_of(facet.value), subset.space, facet.value.value
    is_string = value is not None and value.space is Space.TEXT and not value.language
    if facet.iri in ORDER_FACETS and space in ORDERED:
        if value and value.space is space:
            return replace(subset, bounds=(*subset.bounds, (ORDER_FACETS[facet.iri], value)))
    elif facet.iri in LENGTH_FACETS and space in (*WRITTEN, Space.HEX, Space.BASE64):
        if value and value.kind is Kind.INTEGER and value.measure >= 0:
            return replace(subset, bounds=(*subset.bounds, (LENGTH_FACETS[facet.iri], value)))
    elif facet.iri == m.XSD + "pattern" and space in WRITTEN:
        if value and is_string:
            matcher(pattern := str(value.content))
            return replace(subset, patterns=subset.patterns | {pattern})
    elif facet.iri == m.RDF + "langRange" and iri == PLAIN_LITERAL:
        if value and is_string and (tags := _language_pattern(str(value.content).lower())):
            return replace(subset, languages=subset.languages | {tags})
    else:
        raise Malformed(f"OWL 2 has no facet {short(facet.iri)} for {short(iri)}")
    raise Malformed(f"the {short(facet.iri)} of {short(iri)} cannot be the {short(facet.value.datatype)} “{text[:60]}”")


def _language_pattern(language_range: str) -> str | None:
    """The tags that it matches by extended filtering (RFC 4647, section 3.3.2)."""
    if not re.fullmatch(r"([a-z]{1,8}|\*)(-([a-z0-9]{1,8}|\*))*", language_range):
        return None
    first, *others = language_range.split("-")
    later = "".join(rf"(-[^\-]{{2,}})*-{subtag}" for subtag in others if subtag != "*")
    return (r"[^\-]+" if first == "*" else first) + later + "(-.*)?"
