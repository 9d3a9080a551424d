"""`all disjoint`: one answer for what would take a question for each pair of attributes."""

from __future__ import annotations

import re
from itertools import combinations

from assistant.bitsets import members
from assistant.conversation.answers import Attribute
from assistant.conversation.attributes import read_list, readable
from assistant.conversation.quoting import QUOTED
from assistant.dialogues.exploration.group_answers import AllDisjoint, MostlyDisjoint
from assistant.dialogues.exploration.knowledge import Knowledge
from assistant.dialogues.exploration.position import Exploration
from assistant.dialogues.exploration.scope import Scope
from assistant.errors import OntotalkError, Refused
from assistant.owl import english
from assistant.owl.names import Names

MOST_EXCEPTIONS = 3
"""With more, it is not offered."""
MOST_SIBLINGS = 40


def concerned(scope: Scope) -> int:
    """The attributes that it is about: the named classes if there are two, and none that includes all the others."""
    every = scope.explored & ~scope.above(scope.always)
    for chosen in (every & scope.classes, every):
        kept = sum(1 << a for a in members(chosen) if any(not scope.above(1 << b) >> a & 1 for b in members(chosen)))
        if kept.bit_count() > 1:
            return kept
    return 0


def offer(knowledge: Knowledge, names: Names) -> str:
    """The words for the largest set of siblings, less the pairs that overlap. Empty if it would not help."""
    scope = knowledge.scope
    if not scope.families or len(scope.attributes) > MOST_SIBLINGS:
        return ""
    chosen = concerned(scope)
    family = max((family & chosen for family in scope.families), key=int.bit_count)
    unsettled = [pair for pair in _pairs(scope, family) if not knowledge.told.closure(pair) & scope.impossible]
    overlapping = [pair for pair in unsettled if _overlaps(knowledge, pair)]
    exceptions = [*(1 << a for a in members(chosen & ~family)), *overlapping]
    if 2 * len(overlapping) >= len(unsettled) or len(exceptions) > MOST_EXCEPTIONS:
        return ""
    response = AllDisjoint(scope.named(chosen), tuple(map(scope.named, exceptions)))
    return response.words(lambda attributes: readable(attributes, names))


def read(position: Exploration, text: str) -> AllDisjoint:
    """`text` is what follows `except`."""
    scope = position.scope
    if not (chosen := concerned(scope)):
        raise Refused("`all disjoint` needs two attributes of which neither includes the other. `add` some first.")
    groups = [scope.bits(group) for group in _groups(position, text)]
    if strangers := scope.named(sum({1 << a for group in groups for a in members(group & ~chosen)})):
        raise Refused(
            f"`all disjoint` is about {english.join(readable(scope.named(chosen), position.names))}, so there is no "
            f"need to except {english.join(readable(strangers, position.names))}. Nothing has changed."
        )
    nested = {a | b for a, b in combinations([1 << a for a in members(chosen)], 2)}.difference(_pairs(scope, chosen))
    exceptions = tuple(map(scope.named, dict.fromkeys((*groups, *sorted(nested)))))
    response = (MostlyDisjoint if exceptions else AllDisjoint)(scope.named(chosen), exceptions)
    if not response.pairs:
        raise Refused("Those exceptions leave no two attributes to exclude each other, so nothing has changed.")
    _require_members(position, response, groups)
    return response


def _pairs(scope: Scope, among: int) -> list[int]:
    """Those of which the ontology has neither below the other."""
    pairs = combinations([1 << a for a in members(among)], 2)
    return [first | second for first, second in pairs if not scope.above(first) & second | scope.above(second) & first]


def _overlaps(knowledge: Knowledge, pair: int) -> bool:
    return bool(knowledge.context.extent(pair) or (knowledge.table and knowledge.table.extent(pair)))


def _groups(position: Exploration, text: str) -> list[list[Attribute]]:
    """`A and B; C and D` and `A and B, C and D` are two groups, `A, B and C` is one, and `A, B` leaves both out."""

    def group(item: str) -> list[Attribute]:
        try:
            return [position.reader.attribute(item)]
        except OntotalkError:
            if len(parts := _split(item, r"\s+(?:and|with|&)\s+|^and\s+")) == 1 and parts[0] == item:
                raise
            return [position.reader.attribute(part) for part in parts]

    groups = []
    for piece in _split(text, ";"):
        found = read_list(piece, group)
        is_one = len(found[-1]) > 1 or re.search(r"(?i),\s*and\s", piece)
        groups += [[a for part in found for a in part]] if is_one and all(len(g) == 1 for g in found[:-1]) else found
    return groups


def _split(text: str, separator: str) -> list[str]:
    """At separators outside quotes."""
    parts, start = [], 0
    for found in re.finditer(rf"{QUOTED}|({separator})", text, re.IGNORECASE):
        if found[1]:
            parts.append(text[start : found.start()])
            start = found.end()
    return [part.strip() for part in (*parts, text[start:]) if part.strip(" ,")]


def _require_members(position: Exploration, response: AllDisjoint, groups: list[int]) -> None:
    """Refuses what would empty a class that the ontology has below two of the attributes."""
    scope, names, classes = position.scope, position.names, position.origin.classes
    table = classes.original if classes else None
    shared = {pair: rows for pair in map(scope.bits, response.pairs) if table and (rows := table.extent(pair))}
    if table and shared:
        pair, rows = next(iter(shared.items()))
        mended = AllDisjoint(response.attributes, tuple(map(scope.named, (*groups, *shared))))
        raise Refused(
            f"Not recorded: {names.label(next(table.named(rows)))} is below both "
            f"{english.join(readable(scope.named(pair), names))}, and would be left without members. "
            f"`{mended.words(lambda attributes: readable(attributes, names))}` leaves room for it."
        )
