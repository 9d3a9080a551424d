"""Reading the attributes that the expert names, for an exploration or a lattice."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import TypeVar

from assistant.conversation.answers import Attribute
from assistant.conversation.quoting import split_list, unquote
from assistant.errors import InputError, OntotalkError
from assistant.owl import model as m
from assistant.owl.formats import manchester
from assistant.owl.limits import MAX_ATTRIBUTES
from assistant.owl.names import Names
from assistant.reasoning import profile
from assistant.reasoning.health import Health

T = TypeVar("T")

COMFORTABLE_ATTRIBUTES = 12


def resolve(text: str, health: Health) -> Attribute:
    """A column heading, a class by any of its names, or a Manchester class expression."""
    columns = dict(health.ontology.columns)
    for heading in (text, unquote(text)):
        if heading in columns:
            return Attribute(heading, columns[heading])
    expression = manchester.parse_class(text.strip(), health.names)
    if broken := profile.added_violations(health.theory, [m.SubClassOf(expression, m.THING)]):
        raise InputError(f"“{text}” is outside OWL 2 DL: {broken[0]}. Choose another attribute.")
    return Attribute(text, expression)


def of_class(cls: m.Class, health: Health) -> Attribute:
    heading = next((heading for heading, column in health.ontology.columns if column == cls), None)
    return Attribute(heading or health.names.short(cls), cls)


def readable(attributes: Iterable[Attribute], names: Names) -> list[str]:
    """Their spellings, but with the label of whatever goes by an identifier. Either can be typed."""
    return [_in_labels(a, names) if _has_identifier(a, names) else a.name for a in attributes]


def readable_in_format_1(attributes: Iterable[Attribute], names: Names) -> list[str]:
    """As such a session's answers were said back: only a class with a long number or an IRI got its label."""
    return [
        readable([a], names)[0] if isinstance(a.expression, m.Class) and re.search(r"\d{3}|^<", a.name) else a.name
        for a in attributes
    ]


def _has_identifier(attribute: Attribute, names: Names) -> bool:
    if not re.search(r"[\d<]", attribute.name):
        return False
    opaque = re.search(r"\d{3}|<[^\s=]", attribute.name) is not None
    columns = (e for e in attribute.expression.signature if isinstance(e, m.Class) and names.column(e) is not None)
    entities = (e for e in attribute.expression.signature if names.labelled(e))
    return not any(columns) and any(opaque or re.search(r"\d", names.short(e)) for e in entities)


def _in_labels(attribute: Attribute, names: Names) -> str:
    expression = attribute.expression
    return names.label(expression) if isinstance(expression, m.Class) else manchester.render(expression, names)


def initial(texts: Sequence[str], all_classes: bool, health: Health) -> tuple[Attribute, ...]:
    chosen = [resolve(text, health) for text in texts]
    if health.ontology.columns and (all_classes or not texts):
        chosen += [Attribute(heading, cls) for heading, cls in health.ontology.columns]
    elif all_classes:
        chosen += [of_class(cls, health) for cls in health.ontology.classes]
    return novel(chosen, ())


def novel(chosen: Iterable[Attribute], present: Sequence[Attribute]) -> tuple[Attribute, ...]:
    """Without those that repeat another's name or meaning."""
    names, expressions = {a.name for a in present}, {a.expression for a in present}
    result = []
    for attribute in chosen:
        if attribute.name not in names and attribute.expression not in expressions:
            result.append(attribute)
            names.add(attribute.name)
            expressions.add(attribute.expression)
    if len(names) > MAX_ATTRIBUTES:
        raise InputError(
            f"That makes {len(names):,} attributes, and an exploration takes at most {MAX_ATTRIBUTES}. The number of "
            f"questions can double with each one: choose about {COMFORTABLE_ATTRIBUTES} related ones with -a or `add`."
        )
    return tuple(result)


def read_list(text: str, read: Callable[[str], T]) -> list[T]:
    """Read items between commas. A name with a comma in it may do without quotes."""
    pieces, items = split_list(text), []
    while pieces:
        first_error = None
        for length in range(1, min(len(pieces), 6) + 1):
            if not (item := ",".join(pieces[:length]).strip()):
                break
            try:
                items.append(read(item))
                break
            except OntotalkError as error:
                first_error = first_error or error
        else:
            assert first_error
            raise first_error
        pieces = pieces[length:]
    return items


def read_typed(text: str, health: Health) -> list[Attribute]:
    """What follows `add`."""

    def read(item: str) -> list[Attribute]:
        try:
            attribute = resolve(item, health)
        except InputError:
            if re.fullmatch(r"(?i)all(?: classes)?", item):
                return list(initial((), True, health))
            if parent := re.fullmatch(r"(?i)(?:the )?(?:children|subclasses|kinds) of (.+)", item):
                return [of_class(c, health) for c in health.names.children(health.names.find(parent[1], m.Class))]
            if scope := re.fullmatch(r"(?i)within (.+)", item):
                return [replace(of_class(health.names.find(scope[1], m.Class), health), is_scope=True)]
            if unquote(item) == item:
                raise
            attribute = resolve(unquote(item), health)
        return [Attribute(unquote(item), attribute.expression)]

    return [attribute for group in read_list(text, read) for attribute in group]


def spelling(individual: m.Entity, health: Health) -> str:
    """How an individual of the input is written in JSON and tables: a row's heading, or the short name."""
    return health.names.label(individual) if health.ontology.columns else health.names.short(individual)
