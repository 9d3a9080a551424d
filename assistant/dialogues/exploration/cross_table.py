"""The examples and their attributes as one table: the individuals, then the classes."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator, Sequence
from itertools import islice

from assistant.bitsets import members
from assistant.conversation.answers import spelled
from assistant.conversation.attributes import readable
from assistant.dialogues.exploration.knowledge import Knowledge
from assistant.dialogues.exploration.position import Exploration
from assistant.errors import Undetermined
from assistant.owl import model as m
from assistant.owl.document import Table

Row = tuple[m.Individual | m.Class, int, int]
"""An example, with what it has and what it lacks."""


def rows(position: Exploration, knowledge: Knowledge) -> list[Row]:
    """Every cell of a class that is entailed is filled in. Those of the individuals are as the knowledge has them."""
    context, scope, classes = knowledge.context, position.scope, knowledge.table
    found: list[Row] = list(zip(context.objects, context.has, context.lacks, strict=True))
    if classes:
        lacking = classes.lacking(knowledge.told)
        with contextlib.suppress(Undetermined):
            theory = knowledge.class_theory
            lacking = classes.entailed_lacking(knowledge.reasoner, theory, scope.expressions, knowledge.told)
        found += _class_rows(position, position.shown_classes, lacking)
    return found


def table(position: Exploration, most_rows: int | None = None) -> Table:
    """If it is cut short, it is filled in only as far as is known, and has first the rows that matter now."""
    knowledge = position.progress.knowledge.extended()
    if most_rows is None:
        knowledge.settle()
    found = rows(position, knowledge) if most_rows is None else _first_rows(position, knowledge, most_rows)
    chosen = position.state.attributes
    columns = range(len(chosen))
    return Table(
        tuple(position.names.label(x) if isinstance(x, m.Class) else position.spell(x) for x, _, _ in found),
        tuple(spelled(chosen) if most_rows is None else readable(chosen, position.names)),
        tuple(
            "".join("+" if has >> c & 1 else "-" if lacks >> c & 1 else "?" for c in columns) for _, has, lacks in found
        ),
    )


def _first_rows(position: Exploration, knowledge: Knowledge, most: int) -> list[Row]:
    context, places = knowledge.context, list(range(len(knowledge.context.objects)))
    if len(places) > most:
        places = sorted(places, key=lambda p: (context.objects[p] not in position.named, not context.has[p]))[:most]
    if knowledge.self_contained:
        knowledge.settle([context.objects[place] for place in places])
    found: list[Row] = [(context.objects[p], context.has[p], context.lacks[p]) for p in places]
    if not knowledge.classes or not (classes := knowledge.table):
        return found
    premise, conclusion = position.progress.question or (0, 0)
    lacking, asked_about = (
        knowledge.classes.lacking(classes, knowledge.told),
        classes.examples(premise) if conclusion else 0,
    )
    doubtful = classes.exceptions(premise, conclusion) & (-1 if premise else position.shown_classes)
    shown = position.shown_classes & ~doubtful
    groups = (doubtful, shown & asked_about, shown & ~asked_about)
    kinds = list(islice((row for group in groups for row in _class_rows(position, group, lacking)), most))
    return [*kinds, *found]


def _class_rows(position: Exploration, chosen: int, lacking: Sequence[int]) -> Iterator[Row]:
    classes = position.given.table
    assert classes
    for place in members(chosen):
        lacks = sum(1 << attribute for attribute, column in enumerate(lacking) if column >> place & 1)
        yield classes.classes[place], classes.shared(1 << place), lacks
