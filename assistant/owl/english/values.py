"""Literals and data ranges in English."""

from __future__ import annotations

import re

from assistant.owl import model as m
from assistant.owl.english import words
from assistant.owl.english.grammar import NounPhrase, Predicate, VerbPhrase, alternatives, coordinate, taking
from assistant.owl.english.readings import Noun, common_words
from assistant.owl.names import Names
from assistant.owl.vocabulary import local_name, tidy

_TYPES = {
    m.XSD + "string": "piece of text",
    m.XSD + "boolean": "true-or-false value",
    m.XSD + "decimal": "decimal number",
    m.XSD + "float": "floating-point number",
    m.XSD + "double": "double-precision number",
    m.XSD + "int": "32-bit integer",
    m.XSD + "long": "64-bit integer",
    m.XSD + "short": "16-bit integer",
    m.XSD + "nonNegativeInteger": "non-negative integer",
    m.XSD + "nonPositiveInteger": "non-positive integer",
    m.XSD + "dateTime": "date with a time",
    m.XSD + "gYear": "year",
    m.XSD + "anyURI": "URI",
    m.OWL + "real": "real number",
    m.OWL + "rational": "rational number",
    m.RDFS + "Literal": "value",
}
_FACETS = {
    "minInclusive": ("be", "at least {}"),
    "minExclusive": ("be", "greater than {}"),
    "maxInclusive": ("be", "at most {}"),
    "maxExclusive": ("be", "less than {}"),
    "length": ("have", "length {}"),
    "minLength": ("have", "length at least {}"),
    "maxLength": ("have", "length at most {}"),
    "pattern": ("match", "the pattern {}"),
    "langRange": ("be", "in the language {}"),
    "totalDigits": ("have", "at most {} digits"),
    "fractionDigits": ("have", "at most {} decimal places"),
}


def literal(value: m.Literal) -> str:
    text = tidy(value.value)
    if value.language:
        return f"{words.quoted(text)} ({value.language})"
    bare = value.datatype != m.XSD + "string" and re.fullmatch(r"[+-]?\d[\w.:+-]*|true|false", text)
    return text if bare else words.quoted(text)


def datatype_noun(datatype: m.Datatype, names: Names) -> Noun:
    name = local_name(datatype.iri) if datatype.iri.startswith((m.XSD, m.RDF)) else names.plain(datatype)
    text = _TYPES.get(datatype.iri) or " ".join(common_words(name))
    qualifier = names.qualifier(datatype)
    return Noun(text, words.plural(text)).marked(f"({qualifier})" if qualifier else "")


def in_range(values: m.DataRange, names: Names, plural: bool = False, negated: bool = False) -> Predicate:
    """What is said of a value that lies in the range, or with `negated`, outside it."""
    match values:
        case m.Datatype():
            noun = datatype_noun(values, names)
            return VerbPhrase("be", noun.many if plural else noun.indefinite, negated, simple=True)
        case m.DataComplementOf(operand):
            return in_range(operand, names, plural, not negated)
        case m.DataOneOf(operands):
            listed = alternatives([NounPhrase(literal(value)) for value in operands], "any of" if negated else "either")
            return taking(VerbPhrase("be", negated=negated), listed)
        case m.DataIntersectionOf(operands) | m.DataUnionOf(operands):
            word = "and" if isinstance(values, m.DataIntersectionOf) != negated else "or"
            return coordinate(word, [in_range(operand, names, plural, negated) for operand in dict.fromkeys(operands)])
    assert isinstance(values, m.DatatypeRestriction)
    noun = datatype_noun(values.datatype, names)
    lower_first = sorted(set(values.facets), key=lambda facet: ("#min" not in facet.iri, facet))
    limits = [_facet(facet) for facet in lower_first]
    if all(limit.verb == "be" for limit in limits):
        bounds = words.join([limit.rest for limit in limits])
        joint = "of" if bounds.startswith("at ") else ""
    else:
        bounds, joint = coordinate("and", limits).finite(plural), "that"
    text = " ".join(filter(None, (noun.many if plural else noun.indefinite, joint, bounds)))
    return taking(VerbPhrase("be", negated=negated), NounPhrase(text, open=len(limits) > 1 or joint == "that"))


def _facet(facet: m.Facet) -> VerbPhrase:
    name = local_name(facet.iri)
    if name not in _FACETS:
        return VerbPhrase("have", f"{words.quoted(name)} {literal(facet.value)}")
    verb, rest = _FACETS[name]
    return VerbPhrase(verb, rest.format(literal(facet.value)))
