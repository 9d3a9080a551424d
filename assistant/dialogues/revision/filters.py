"""The filters of `accept all` and `reject all`."""

from __future__ import annotations

import re
from collections.abc import Callable

from assistant.dialogues.revision.position import Revision
from assistant.dialogues.revision.rows import terms
from assistant.errors import Refused
from assistant.owl import model as m
from assistant.owl.candidates.items import read_confidence
from assistant.owl.names import unquote
from assistant.owl.vocabulary import fold

Test = Callable[[m.LogicalAxiom], bool]
NAMES = ("above 0.9", "below 0.3", "same label", "about ")
_CLAUSE = re.compile(
    r"(?:(?:with |of )?(?:a |the )?(?:confidence |score )?(?P<side>above|over|>=?|at least|below|under|<=?|at most)"
    r"\s*(?P<limit>\d*[.,]?\d+\s*%?)|(?:with )?(?:the )?(?P<same>same|equal|identical) (?:label|name)s?"
    r"|about\s+(?P<name>.+))(?:[\s,]+and\s+|[\s,]+|\.?$)",
    re.IGNORECASE,
)


def parse(position: Revision, text: str) -> list[Test]:
    """A candidate has to pass all of them. `about` takes the rest of the line."""
    tests, rest = [], text.strip()
    while rest:
        if not (clause := _CLAUSE.match(rest)):
            raise Refused(
                f"“{rest[:60]}” is no filter, so nothing has changed. Use `above 0.9`, `below 0.3`, `same label` or "
                "`about NAME`, or none for all that is open."
            )
        if clause["side"]:
            tests.append(_by_confidence(position, clause["side"].lower(), clause["limit"]))
        else:
            tests.append(_about(position, clause["name"]) if clause["name"] else lambda a: same_label(position, a))
        rest = rest[clause.end() :]
    return tests


def _by_confidence(position: Revision, side: str, text: str) -> Test:
    """The file's own confidence, or the guess where the file gives none at all."""
    if (limit := read_confidence(text)) is None:
        raise Refused(f"A confidence goes from 0 to 1, as in `above 0.9` or `above 90%`, and {text[:20]} does not.")
    candidates = position.workload.candidates
    stated = any(candidate.confidence is not None for candidate in candidates.values())

    def passes(axiom: m.LogicalAxiom) -> bool:
        value = candidates[axiom].confidence if stated else position.chance(axiom)
        if value is None or value == limit:
            return value is not None and side in (">=", "at least", "<=", "at most")
        return (value > limit) == (side in ("above", "over", ">", ">=", "at least"))

    return passes


def same_label(position: Revision, axiom: m.LogicalAxiom) -> bool:
    """Apart from letter case and the joints between words."""
    pair, names = position.workload.pairs.get(axiom), position.names
    if not pair or not all(names.labelled(end) or not names.identifier(end) for end in (pair.subject, pair.object)):
        return False
    first, second = (fold(names.plain(end)) for end in (pair.subject, pair.object))
    return first == second and not first.isdecimal()


def _about(position: Revision, name: str) -> Test:
    names = position.names
    # The two ontologies may write one name in different ways, and both are meant.
    spelled = fold(unquote(name))
    iris = {e.iri for a in position.workload.candidates for e in terms(position, a) if fold(names.plain(e)) == spelled}
    iris = iris or {
        entity.iri for entity in names.matches(name) or names.matches(name.rstrip(".")) or [names.find(name)]
    }
    return lambda axiom: any(entity.iri in iris for entity in axiom.signature)
