"""The rules that are not asked because too many classes are not known to fit them.

A presumption only withholds a question. It is worked out afresh from the classes, and nothing is derived from it.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from assistant.bitsets import members
from assistant.dialogues.exploration.class_table import ClassTable
from assistant.dialogues.exploration.completion import held_back
from assistant.dialogues.exploration.implications import Implication
from assistant.dialogues.exploration.knowledge import Knowledge
from assistant.dialogues.exploration.leads import confidence

MOST_PREMISES = 2_000


@dataclass(frozen=True)
class Presumption:
    premise: int
    """All that its classes have in common."""
    conclusion: int
    """One attribute."""
    fitting: int
    total: int


@dataclass(frozen=True)
class Presumed:
    rules: Sequence[Presumption] = ()
    """Those that most classes fit come first."""
    complete: bool = True


def presumed(knowledge: Knowledge, provisional: Sequence[Implication]) -> Presumed:
    """One rule for each set of attributes that some classes share, and each other attribute that they may have."""
    scope, table = knowledge.scope, knowledge.table
    if not table or not knowledge.classes or knowledge.challenges_all:
        return Presumed()
    lacking, coming = knowledge.classes.lacking(table, knowledge.told), dict[int, int]()
    for premise, conclusion in (*knowledge.classes.leads(table, False), *knowledge.challenged):
        if rows := table.examples(premise):
            coming[rows] = coming.get(rows, 0) | conclusion
    extents, found = list(islice(_extents(table, scope.always), MOST_PREMISES + 1)), []
    for rows in extents[:MOST_PREMISES]:
        premise = table.shared(rows)
        rest = scope.everything & ~premise & ~coming.get(rows, 0) & ~held_back(provisional, premise)
        everyone = table.extent(premise)
        for attribute in members(rest & ~knowledge.context.refuted(premise, rest)):
            if not everyone & lacking[attribute]:
                fitting = (rows & table.having[attribute]).bit_count()
                found.append(Presumption(premise, 1 << attribute, fitting, rows.bit_count()))
    found.sort(key=lambda rule: (-confidence(rule.fitting, rule.total) if rule.fitting else 0, rule.total))
    return Presumed(found, len(extents) <= MOST_PREMISES)


def _extents(table: ClassTable, always: int) -> Iterator[int]:
    """The sets of examples that some premise picks out, those of the shortest premises first."""
    waiting = [rows] if (rows := table.examples(always)) else []
    seen = {0, *waiting}
    for rows in waiting:
        yield rows
        for column in table.having:
            if (part := rows & column) not in seen:
                seen.add(part)
                waiting.append(part)
