"""What the expert might be about to type: words, attributes, names and files."""

from __future__ import annotations

import glob
import os
import re
from collections.abc import Iterable, Sequence

from assistant.conversation import words
from assistant.owl import model as m
from assistant.session.session import Session

MOST = 20
LONGEST_LINE = 2000
MANCHESTER = ("SubClassOf", "EquivalentTo", "DisjointWith", "Type", "some", "only", "and", "or", "not")
ANSWERS = ("yes", "no", "yes only", "impossible", "skip", "unknown")
EXPLORING = ("yes only", "impossible", "add")
LEAD = re.compile(r"\s*(what if\s+)?(change\s+\d+\s+to\s+)?", re.IGNORECASE)
# Whole quoted names and other words, and then the name or word that is being typed.
EXPRESSION = re.compile(r"""((?:"[^"]*"|[^"])*?)("[^"]*|[^\s,("]+)""")


def complete(session: Session, line: str) -> list[str]:
    """Whole lines that go on from this one. It asks no reasoner, so it can run on every key."""
    lead = LEAD.match(line)
    if not lead or len(line) > LONGEST_LINE:
        return []
    head, rest, prompt = lead[0], line[lead.end() :], session.prompt
    exploring = session.setting.options.kind == "explore"
    if exploring and (hit := re.fullmatch(r"(?i)(no\s+)([^:]*)", rest)):
        offered = prompt.offered if prompt and not lead[2] else ()
        return [head + hit[1] + words.quote(name) for name in individuals(session, hit[2], offered)]
    if hit := re.fullmatch(r"(?i)((?:yes only\s|no\s[^:]*:)(?:.*,)?\s*(?:not\s+)?)(.*)", rest):
        attributes = (attribute.name for attribute in session.position.state.attributes)
        return [head + hit[1] + words.quote(name) for name in _starting(attributes, hit[2])]
    if hit := re.fullmatch(r"(?i)((?:change|retract)\s+)(\d*)", rest):
        numbers = (str(answer.number) for answer in reversed(session.position.state.answers))
        return [head + hit[1] + number for number in _starting(numbers, hit[2])]
    if hit := re.fullmatch(r"(?i)((?:export|transcript)\s+)(.+)", rest):
        return [head + hit[1] + path for path in _paths(hit[2])]
    if hit := re.fullmatch(r"(?i)((?:add|why|wrong|ask)\s+)(.*)", rest):
        return [head + hit[1] + text for text in _expressions(session, hit[2])]
    keywords = ANSWERS if lead[2] else (*ANSWERS, "change", "retract") if lead[1] else words.KEYWORDS
    found = [
        word for word in _starting(keywords, rest) if word != rest.lower() and (exploring or word not in EXPLORING)
    ]
    if prompt and prompt.question is None and not head:
        found = [*(word for word in found if word not in ANSWERS), *_expressions(session, rest)]
    return [head + word for word in found]


def individuals(session: Session, typed: str, offered: Sequence[str] = ()) -> list[str]:
    """Known individuals whose names start so, the offered ones first."""
    others = session.position.names.complete(typed.lstrip('"'), m.NamedIndividual, MOST)
    return _starting([*offered, *others], typed)


def ending(typed: str, line: str) -> str:
    """The part of a completed line that is worth showing: from the start of the word or name being typed."""
    shared = typed[: next((i for i, (a, b) in enumerate(zip(typed, line, strict=False)) if a != b), len(typed))]
    return line[shared.rfind('"') if shared.count('"') % 2 else shared.rfind(" ") + 1 :]


def _expressions(session: Session, typed: str) -> list[str]:
    if not (hit := EXPRESSION.fullmatch(typed)):
        return []
    labels = session.position.names.complete(hit[2].lstrip("\"'"), limit=MOST)
    keywords = _starting(MANCHESTER, hit[2]) if not hit[2].startswith('"') else []
    return [hit[1] + name for name in (*(words.quote(words.unquote(label)) for label in labels), *keywords)]


def _paths(typed: str) -> list[str]:
    found = sorted(glob.glob(glob.escape(os.path.expanduser(typed)) + "*"))[:MOST] if "\0" not in typed else []
    return [path + os.sep * os.path.isdir(path) for path in found]


def _starting(names: Iterable[str], typed: str) -> list[str]:
    prefix = typed.lstrip('"').casefold()
    return [name for name in dict.fromkeys(names) if name.casefold().startswith(prefix)][:MOST]
