"""What the expert might be about to type: words, attributes and names."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import takewhile

from assistant.dialogue import words
from assistant.dialogue.session import Session
from assistant.exploration.position import Exploration
from assistant.owl import model as m

MOST = 20
MANCHESTER = ("SubClassOf", "EquivalentTo", "DisjointWith", "Type", "some", "only", "and", "or", "not")


def complete(session: Session, line: str) -> list[str]:
    """Whole lines that go on from this one. It asks no reasoner, so it can run on every key."""
    position = session.position
    exploring = isinstance(position, Exploration)
    lead = re.match(r"(?i)\s*(?:what if\s+)?(?:change\s+\d+\s+to\s+)?", line)
    head, rest = (line[: lead.end()], line[lead.end() :]) if lead else ("", line)
    keywords = [word for word in words.KEYWORDS if exploring or word not in ("yes only", "impossible", "add")]
    found = [head + word for word in keywords if word.startswith(rest.lower()) and word != rest.lower()]
    if exploring and (hit := re.fullmatch(r"(?i)(no\s+)([^:]*)", rest)):
        offered = position.prompt.offered if position.prompt else ()
        return [head + hit[1] + words.quote(name) for name in individuals(session, hit[2], offered)]
    if hit := re.fullmatch(r"(?i)((?:yes only\s|no\s[^:]*:)(?:.*,)?\s*(?:not\s+)?)(.*)", rest):
        attributes = [attribute.name for attribute in position.state.attributes]
        return [head + hit[1] + words.quote(name) for name in _starting(attributes, hit[2])]
    if hit := re.fullmatch(
        r"""(?i)((?:add|why|wrong|ask)\s(?:[^"]*"[^"]*")*?(?:[^"]*[\s,(])?)("[^"]*|[^\s,("]+)""", rest
    ):
        names = [words.quote(words.unquote(name)) for name in position.names.complete(hit[2].lstrip("\"'"), limit=MOST)]
        return [head + hit[1] + name for name in (*names, *_starting(list(MANCHESTER), hit[2]))]
    return found


def individuals(session: Session, typed: str, offered: Sequence[str] = ()) -> list[str]:
    """Known individuals whose names start so, the offered ones first."""
    others = session.position.names.complete(typed.lstrip('"'), m.NamedIndividual, MOST)
    return _starting([*offered, *others], typed)


def ending(typed: str, line: str) -> str:
    """The part of a completed line that is worth showing: from the start of the word or name being typed."""
    shared = "".join(a for a, _ in takewhile(lambda pair: pair[0] == pair[1], zip(line, typed, strict=False)))
    return line[shared.rfind('"') if shared.count('"') % 2 else shared.rfind(" ") + 1 :]


def _starting(names: list[str], typed: str) -> list[str]:
    prefix = typed.lstrip('"').casefold()
    return [name for name in dict.fromkeys(names) if name.casefold().startswith(prefix)][:MOST]
