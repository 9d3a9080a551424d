"""Names in a typed line: labels, which may be quoted, or run over several words."""

from __future__ import annotations

import difflib
import re
from collections.abc import Iterator
from enum import Enum, auto
from typing import Self

from assistant.errors import InputError
from assistant.owl import model as m
from assistant.owl.formats.manchester.clauses import CLAUSE_WORDS, NAME_BREAKS, ClauseParser
from assistant.owl.formats.manchester.expressions import PROPERTIES, Kinds
from assistant.owl.formats.manchester.tokens import OPERATORS, RESTRICTIONS, Mistake, Token, keyword
from assistant.owl.names import AmbiguousName, Names, UnknownName
from assistant.owl.vocabulary import tidy

_NO_AXIOM = "This is no axiom. Write, for example, “A SubClassOf B”, “x Type C” or “x p y”."
_MAX_NAME_TOKENS = 24
_ESCAPE = re.compile(r"""\\(?:[\\"'nrt]|x[0-9a-f]{2}|u[0-9a-f]{4}|U00(?:0[0-9a-f]|10)[0-9a-f]{4})""")


class Reach(Enum):
    """How far a name without quotes may run."""

    WORD = auto()
    WORDS = auto()
    """Up to the next keyword or punctuation."""
    ANYTHING = auto()


class BadName(Mistake):
    """A name that stands for nothing, or for several things. The search for a guess waits until it is reported."""

    def __init__(self, token: Token, name: str, kinds: Kinds, *, ambiguous: bool = False) -> None:
        super().__init__(token, "")
        self.name = name
        self.kinds = kinds
        self.ambiguous = ambiguous

    def error(self, names: Names, text: str) -> InputError:
        place = "" if tidy(self.name) == tidy(text).strip("'\"") else LineParser.place(text, self.token)
        try:
            names.one_of(self.name, self.kinds)
        except AmbiguousName as error:
            return AmbiguousName(f"{error} {place}".strip(), error.choices)
        except UnknownName as error:
            return UnknownName(f"{self._missing_keyword(names) or error} {place}".strip(), error.guesses)
        return InputError(f"Put “{self.name}” in quotes. {place}".strip())

    def _missing_keyword(self, names: Names) -> str:
        """The cause, if what looks like one long name is a shorter one without the keyword that should follow it."""
        words = tidy(self.name)[:200].split()
        for cut in range(len(words) - 1, 0, -1):
            first = " ".join(words[:cut])
            if self.kinds == (m.Class,) and names.matches(first, PROPERTIES):
                return f"“{first}” is a property, so some, only, value, min, max or exactly must follow it."
        return ""


def spells_label(text: str, names: Names) -> tuple[m.Entity, ...]:
    """What has the text as its label. That `not plant` could spell NotPlant is too little to overrule `not`."""
    found = (*names.matches(text, m.Class), *names.matches(text))
    return tuple(dict.fromkeys(e for e in found if names.plain(e).casefold() == tidy(text).casefold()))


class LineParser(ClauseParser):
    def __init__(self, text: str, tokens: list[Token], names: Names, reach: Reach, *, allow_new: bool) -> None:
        super().__init__(tokens)
        self.text = text
        self.names = names
        self.reach = reach
        self.allow_new = allow_new
        self.in_assertion = False
        self.limit = len(tokens) - 1
        """No name runs into this token."""

    @staticmethod
    def place(text: str, token: Token) -> str:
        before = tidy(text[: max(token.start, 0)])
        if not before:
            return "(At the start.)" if text.strip() else ""
        return f"(At character {token.start + 1}, after “{'…' * (len(before) > 30)}{before[-30:]}”.)"

    def skip_keyword(self) -> Self:
        self.take()
        self.accept(":")
        return self

    def finish(self) -> None:
        if self.token.key == ",":
            raise Mistake(self.token, "Give one at a time, or join the parts with “and”.")
        if self.token.key == ")":
            raise Mistake(self.token, "This bracket closes nothing.")
        if self.token.kind != "end":
            raise self.expected("“and”, “or” or the end")

    def require_axiom(self) -> None:
        """Refuse, as no axiom at all, a line with neither an axiom's keyword nor the look of `x p y`."""
        if self.reach is Reach.WORDS:
            for token in self.tokens[1:_MAX_NAME_TOKENS]:
                close = difflib.get_close_matches(keyword(token)[:40], CLAUSE_WORDS, 1, 0.85) if token.key else []
                if close and close[0] != keyword(token) and not self.names.matches(token.text):
                    raise Mistake(token, f"“{token.text}” is no keyword. Did you mean {CLAUSE_WORDS[close[0]]}?")
        keys = {token.key for token in self.tokens}
        if len(self.tokens) < 4 or (self.reach is not Reach.ANYTHING and keys & (RESTRICTIONS | {"and", "or"})):
            raise Mistake(self.token, _NO_AXIOM)

    def subject_of_fact(self) -> m.Individual:
        """The `x` of `x p y`, which ends where a property starts."""
        start, limit = self.position, self.limit
        if self.reach is not Reach.WORD:
            for length in range(1, self._run()):
                self.position = start + length
                if self.known(PROPERTIES) or self.names.expand(self.token.text):
                    self.limit = self.position
                    break
            self.position = start
            if self.limit == limit == start + self._run() and not self.known((m.NamedIndividual,)):
                raise Mistake(self.token, _NO_AXIOM)
        subject = self.individual()
        self.limit = limit
        return subject

    def string(self, token: Token) -> str:
        """A line cannot hold a line break or a control character, so these are escaped as in Python."""
        return _ESCAPE.sub(lambda found: found[0].encode().decode("unicode_escape"), token.text[1:-1])

    # Names

    def at_name(self) -> bool:
        token = self.token
        if self.position >= self.limit:
            return False
        return token.kind in ("iri", "quoted", "string") or (token.kind == "word" and keyword(token) not in NAME_BREAKS)

    def _run(self) -> int:
        """How many tokens from the cursor are plain words, none of them a keyword."""
        length = 0
        while self.position + length < self.limit and length < _MAX_NAME_TOKENS:
            token = self.peek(length)
            if token.kind != "word" or keyword(token) in NAME_BREAKS:
                break
            length += 1
        return length

    def _spans(self) -> Iterator[tuple[int, str]]:
        """Each name that could start at the cursor, with its length in tokens, longest first."""
        if self.reach is Reach.ANYTHING:
            longest = min(self.limit - self.position, _MAX_NAME_TOKENS)
        elif self.token.kind == "word" and self.reach is Reach.WORDS:
            longest = self._run()
        else:
            longest = int(self.at_name())
        head = self._known_head() if self.reach is Reach.ANYTHING else False
        for length in range(longest, 0, -1):
            name = self._spelling(length)
            operators = head and any(self.peek(ahead).key in OPERATORS for ahead in range(length))
            if not operators or spells_label(name, self.names):
                yield length, name

    def _known_head(self) -> bool:
        """Whether the words up to the next operator, after any `not`, are a name by themselves."""
        start = self.position
        self.accept("not")
        found = bool((run := self._run()) and self.names.matches(self._spelling(run)))
        self.position = start
        return found

    def _spelling(self, length: int) -> str:
        return self.token.content if length == 1 else self.text[self.token.start : self.peek(length - 1).end]

    def known(self, kinds: Kinds) -> list[m.Entity]:
        for _, name in self._spans():
            if found := self.names.matches(name, kinds):
                puns = (kind(found[0].iri) for kind in kinds if kind is not m.Entity)
                return [entity for entity in puns if self.names.knows(entity)] or list(found)
        return []

    def restricted_name(self) -> int:
        spans = [(length, name) for length, name in self._spans() if self.peek(length).key in RESTRICTIONS]
        if self.reach is Reach.ANYTHING:
            spans = [(length, name) for length, name in spans if self.names.matches(name, PROPERTIES)]
        return spans[0][0] if spans else 0

    def primary(self) -> m.ClassExpression:
        if self.reach is Reach.ANYTHING and self.token.key in ("not", "inverse", "(") and self.known((m.Class,)):
            return self.named(m.Class)
        return super().primary()

    def entity(self, kinds: Kinds) -> m.Entity:
        run = self._run() if self.reach is not Reach.WORD else 0
        for length, name in self._spans():
            # A class's name is never followed by another name, so a part of the words would only hide the mistake.
            if length < run and kinds == (m.Class,):
                break
            found = self.names.matches(name, kinds)
            if len({entity.iri for entity in found}) > 1:
                raise BadName(self.token, name, kinds, ambiguous=True)
            if found:
                self.position += length
                return found[0]
        if not self.at_name():
            wanted = {m.Class: "a class", m.NamedIndividual: "an individual", m.Datatype: "a datatype"}
            raise self.expected(wanted.get(kinds[0], "a name" if kinds[0] is m.Entity else "a property"))
        length = max(run, 1)
        if not (entity := self._new(self._spelling(length), kinds)):
            raise BadName(self.token, self._spelling(length), kinds)
        self.position += length
        return entity

    def _new(self, name: str, kinds: Kinds) -> m.Entity | None:
        if not self.allow_new or not tidy(name):
            return None
        other = self.names.matches(name)
        if iri := self.names.expand(name):
            # OWL lets a class share its IRI with an individual. Any other clash of kinds is a slip.
            return kinds[0](iri) if not other or kinds[0] is m.NamedIndividual else None
        taken = any(self.names.plain(entity) == name for entity in other)
        if kinds == (m.NamedIndividual,) and self.in_assertion and not taken:
            return self.names.new_individual(name)
        return None

    def iri(self) -> m.IRI:
        if not self.known((m.Entity,)) and (iri := self.names.expand(self.token.content)):
            self.take()
            return m.IRI(iri)
        return m.IRI(self.entity((m.Entity,)).iri)
