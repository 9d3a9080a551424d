"""Expressions and axioms on one line, as Protégé shows them and as users type them."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from functools import partial
from operator import itemgetter
from typing import Any, TypeVar

from assistant.errors import InputError
from assistant.owl import model as m
from assistant.owl.formats.manchester.clauses import CLAUSE_WORDS, CLAUSES, KEYWORDS, LISTS, characteristic
from assistant.owl.formats.manchester.tokens import CHARACTERISTICS, FRAMES, Mistake, Token, keyword, tokenize
from assistant.owl.formats.manchester.typed import BadName, LineParser, Reach, spells_label
from assistant.owl.formats.manchester.writing import Writer
from assistant.owl.names import Names

T = TypeVar("T")
Reading = Callable[[LineParser], T]

_FRAMES = {name.lower(): kind for name, kind in FRAMES.items()}
_LISTS = {name.lower(): read for name, read in LISTS.items()}
_CHARACTERISTICS = {name.lower() for name in CHARACTERISTICS}
_BARE = re.compile(r"(?!_:)[^\W\d](?:[\w:./+-]*[\w+-])?|<[A-Za-z][\w+.-]*:[^<>]*>")
_MAX_SPLITS = 8


def parse_class(text: str, names: Names) -> m.ClassExpression:
    """A class expression, or a text that as a whole is a class's name."""
    if whole := _whole_name(text, names):
        return whole
    return _parse(text, tokenize(text), names, [LineParser.description], allow_new=False)


def parse_axiom(text: str, names: Names, *, allow_new: bool = False) -> m.Axiom:
    """One axiom. With `allow_new`, unknown IRIs, CURIEs and individuals in assertions become new entities."""
    tokens = tokenize(text)
    return _parse(text, tokens, names, list(_readings(text, tokens, names)), allow_new=allow_new)


def _whole_name(text: str, names: Names) -> m.Class | None:
    found = [entity for entity in spells_label(text, names) if isinstance(entity, m.Class)]
    return found[0] if len(found) == 1 else None


def _parse(text: str, tokens: list[Token], names: Names, readings: list[Reading[T]], *, allow_new: bool) -> T:
    """The first reading that takes the whole text. Short names go before long ones, and known ones before new."""
    mistakes = []
    for new in (False, True) if allow_new else (False,):
        for reach in Reach:
            for reading in readings:
                parser = LineParser(text, tokens, names, reach, allow_new=new)
                try:
                    result = reading(parser)
                    parser.finish()
                except Mistake as mistake:
                    ambiguous = isinstance(mistake, BadName) and mistake.ambiguous
                    if reach is Reach.WORDS or ambiguous:
                        # A reading that found its keyword knows best what is wrong, and then the one that got furthest.
                        mistakes.append(((reading not in _WITHOUT_KEYWORD, mistake.token.start, ambiguous), mistake))
                else:
                    return result
    _, furthest = max(mistakes, key=itemgetter(0))
    if isinstance(furthest, BadName):
        raise furthest.error(names, text)
    raise InputError(f"{furthest.cause} {LineParser.place(text, furthest.token)}".strip())


def _readings(text: str, tokens: list[Token], names: Names) -> Iterator[Reading[m.Axiom]]:
    """The ways to read an axiom. There can be several, since a keyword such as Type may also be part of a name."""
    first = keyword(tokens[0])
    if first in _LISTS:
        yield lambda parser: _LISTS[first](parser.skip_keyword())
    if first in _CHARACTERISTICS:
        yield _characteristic
    if first in _FRAMES:
        yield partial(_frame, _FRAMES[first])
    splits = [i for i, token in enumerate(tokens) if i and keyword(token) in CLAUSE_WORDS][:_MAX_SPLITS]
    for split in splits:
        word = CLAUSE_WORDS[keyword(tokens[split])]
        if word == "SubPropertyOf" and any(token.key == "o" for token in tokens[:split]):
            yield _chain
        known = names.matches(text[: tokens[split].start])
        kinds = [kind for kind, clauses in CLAUSES.items() if word in clauses]
        for kind in sorted(kinds, key=lambda kind: not any(isinstance(entity, kind) for entity in known)):
            yield partial(_clause, kind, split)
    yield from _WITHOUT_KEYWORD


def _characteristic(parser: LineParser) -> m.Axiom:
    word = parser.token
    return characteristic(word, parser.skip_keyword().property())


def _frame(kind: type[m.Entity], parser: LineParser) -> m.Axiom:
    parser.skip_keyword().in_assertion = kind is m.NamedIndividual
    subject = parser.subject(kind)
    if parser.token.kind == "end" and isinstance(subject, m.Entity):
        return m.Declaration(subject)
    return _value(kind, subject, parser)


def _clause(kind: type[m.Entity], split: int, parser: LineParser) -> m.Axiom:
    parser.in_assertion = kind is m.NamedIndividual
    parser.limit = split
    subject = parser.subject(kind)
    parser.limit = len(parser.tokens) - 1
    return _value(kind, subject, parser)


def _value(kind: type[m.Entity], subject: m.Term, parser: LineParser) -> m.Axiom:
    word = CLAUSE_WORDS.get(keyword(parser.token), "")
    if word not in CLAUSES[kind]:
        raise parser.expected(" or ".join(list(CLAUSES[kind])[:3]))
    return CLAUSES[kind][word](parser.skip_keyword(), subject)


def _chain(parser: LineParser) -> m.Axiom:
    chain = parser.chain()
    if keyword(parser.token) != "subpropertyof":
        raise parser.expected("SubPropertyOf")
    return m.SubObjectPropertyOf(chain, parser.skip_keyword().role())


def _fact(parser: LineParser) -> m.Axiom:
    parser.require_axiom()
    negative = parser.accept("not")
    bracketed = negative and parser.accept("(")
    parser.in_assertion = True
    axiom = parser.fact(parser.subject_of_fact(), negative=negative)
    if bracketed:
        parser.expect(")")
    return axiom


def _annotation(parser: LineParser) -> m.Axiom:
    start = parser.token
    try:
        subject = parser.annotation_subject()
        parser.allow_new = False
        annotation_property = parser.named(m.AnnotationProperty)
    except Mistake:
        # Few lines are meant as annotations, so any other reading's complaint is more to the point.
        raise Mistake(start._replace(start=-1), "") from None
    return m.AnnotationAssertion(annotation_property, subject, parser.annotation_value())


_WITHOUT_KEYWORD: tuple[Reading[Any], ...] = (_fact, _annotation)


def render(term: m.Term, names: Names) -> str:
    """The term on one line, with labels. It parses back to the same term."""
    writer = Writer(partial(_name, names))
    if not isinstance(term, m.Axiom):
        text = writer.text(term)
        misread = isinstance(term, m.ClassExpression) and not isinstance(term, m.Class) and _whole_name(text, names)
        return f"({text})" if misread else text
    frames = {kind: name for name, kind in FRAMES.items()}
    if isinstance(term, m.Declaration):
        return f"{frames[type(term.entity)]}: {writer.text(term.entity)}"
    subject, word, value = writer.clause(term)
    if subject is None:
        return f"{word}: {value}"
    left = writer.text(subject)
    match word:
        case "Characteristics":
            return f"{value}: {left}"
        case "SubPropertyChain":
            return f"{value} SubPropertyOf {left}"
        case "Facts" if isinstance(term, m.NegativeObjectPropertyAssertion | m.NegativeDataPropertyAssertion):
            return f"not ({left} {value.removeprefix('not ')})"
        case "Facts" | "Annotations":
            return f"{left} {value}"
        case "Types":
            return f"{left} Type {value}"
    if isinstance(subject, m.Entity) and any(type(e) is not type(subject) for e in names.matches(names.label(subject))):
        shared = sum(word in clauses for clauses in CLAUSES.values()) > 1
        if shared:
            return f"{frames[type(subject)]}: {left} {word}: {value}"
    return f"{left} {word} {value}"


def _name(names: Names, named: m.Named) -> str:
    if not isinstance(named, m.Entity):
        known = names.matches(str(named))
        return _name(names, known[0]) if known else str(named)
    label = names.label(named)
    if _BARE.fullmatch(label) and label.lower() not in KEYWORDS:
        return label
    return "'" + label.replace("\\", "\\\\").replace("'", "\\'") + "'"
