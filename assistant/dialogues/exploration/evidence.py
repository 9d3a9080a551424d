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
    if fitting and total > 1 and " that " in kinds and (split := _in_two(question, total, fitting, names)):
        if not exceptions:
            return f"{split} {literal if short else 'Is that always so?'}"
        return f"{split} {_including(literal, short, table, exceptions, names)}"
    if not exceptions:
        who = f"The only {bare}, {listed(table, rows, names)}," if total == 1 else f"All {kinds}"
        return f"{f'Both {bare}' if total == 2 else who} {fit}. {literal if short else 'Is that always so?'}"
    if total == 1:
        return f"{literal} The only {bare}, {listed(table, rows, names)}, is not known to fit that."
    if not fitting:
        return f"{literal} Of the {kinds}, none is known to fit that."
    return f"{fitting:,} of the {kinds} {fit}. {_including(literal, short, table, exceptions, names)}"


def _in_two(question: ImplicationQuestion, total: int, fitting: int, names: Names) -> str:
    """The evidence with a sentence for each side. In one, nothing shows where the premise's clause ends."""
    parts = m.conjuncts(question.subject)
    nouns = [part for part in parts if isinstance(part, m.Class)]
    rest = [part for part in parts if not isinstance(part, m.Class)]
    noun = next((cls for cls in nouns if " that " not in english.kinds(total, cls, names)), m.THING)
    if not (rest := [*(cls for cls in nouns if cls != noun), *rest]):
        return ""
    have = _of_classes(english.plural_predicate(m.conjunction(rest), names))
    sup = all_of(question.conclusion)
    fit = _of_classes(english.plural_predicate(sup, names)) if fitting > 1 else english.predicate(sup, names)
    who = f"{fitting:,} of them" if fitting < total else "Both" if total == 2 else f"All {total:,}"
    return f"{_of_classes(english.kinds(total, noun, names))} {have}. {who} {fit}."


def _including(literal: str, short: bool, table: ClassTable, exceptions: int, names: Names) -> str:
    number = exceptions.bit_count()
    others = listed(table, exceptions, names) if number <= MOST_INLINE else f"the other {number:,}"
    return f"{literal.removesuffix('?') if short else 'Is that always so'}, {others} included?"


def _of_classes(plural: str) -> str:
    """A name with no sure plural is counted in instances, but here classes are counted."""
    return plural.replace("instances of “", "kinds of “")
