"""What the classes say for a rule, and against it, in words."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import islice

from assistant.conversation.answers import all_of
from assistant.dialogues.exploration.answers import ImplicationQuestion
from assistant.dialogues.exploration.class_table import ClassTable
from assistant.owl import english
from assistant.owl import model as m
from assistant.owl.names import Names

LONGEST_REPEATED = 80
"""A question longer than this is not spelled out after the evidence, which has just said the same."""
MOST_INLINE = 2
MOST_NAMED = 10


def labels(classes: Iterable[m.Class], names: Names, most: int) -> list[str]:
    return sorted(map(names.label, islice(classes, most)), key=str.casefold)


def listed(table: ClassTable, rows: int, names: Names, most: int = MOST_NAMED) -> str:
    more = rows.bit_count() - most
    return english.join([*labels(table.named(rows), names, most), *[f"{more:,} more"] * (more > 0)])


def ask(question: ImplicationQuestion, table: ClassTable, rows: int, exceptions: int, names: Names) -> str:
    """The evidence, then the question. `rows` are the examples with the premise."""
    literal, total = english.question(question.axiom, names), rows.bit_count()
    fitting, sup = total - exceptions.bit_count(), all_of(question.conclusion)
    kinds = _of_classes(english.kinds(total, question.subject, names))
    bare = kinds.partition(" ")[2]
    fit = _of_classes(english.plural_predicate(sup, names)) if fitting > 1 else english.predicate(sup, names)
    short = len(literal) <= LONGEST_REPEATED
    if not exceptions:
        who = f"The only {bare}, {listed(table, rows, names)}," if total == 1 else f"All {kinds}"
        return f"{f'Both {bare}' if total == 2 else who} {fit}. {literal if short else 'Is that always so?'}"
    if not fitting:
        return f"{literal} Of the {kinds}, none is known to fit that."
    others = listed(table, exceptions, names) if total - fitting <= MOST_INLINE else f"the other {total - fitting:,}"
    asked = literal.removesuffix("?") if short else "Is that always so"
    return f"{fitting:,} of the {kinds} {fit}. {asked}, {others} included?"


def _of_classes(plural: str) -> str:
    """A name with no sure plural is counted in instances, but here classes are counted."""
    return plural.replace("instances of “", "kinds of “")
