"""The table of words. A word is declared once, with its spellings, help, completion and what it does or stores.

`C` is the context that a word's functions get: a `context.Context`, or the session's wider one.
"""

from __future__ import annotations

import difflib
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Generic, Literal, TypeVar

from assistant.conversation.answers import Attribute, Question, Response
from assistant.conversation.replies import Paragraph, Said
from assistant.errors import Refused

C = TypeVar("C")
LONGEST_LINE = 100_000
NUMBER = r"(?:answer\s*)?#?(?P<number>\d{1,9})"
GROUPS = ("Answer", "Correct", "Look", "Finish")


@dataclass(frozen=True, eq=False, kw_only=True)
class Word(Generic[C]):
    name: str
    """Its standard spelling."""
    group: Literal["Answer", "Correct", "Look", "Finish"]
    help: Mapping[str, str] = field(default_factory=dict)
    """Examples, each with its meaning. A word without any is neither listed nor suggested."""
    alone: str | None = None
    """A pattern for the whole line, in lower case and without its full stop."""
    forms: Sequence[str] = ()
    """Patterns for a line that says more, in groups called `text` and `number`."""
    complete: Callable[[C, str], Iterable[str]] | None = None
    """From what has been typed after the word to ways in which that could go on. It must ask no reasoner."""


@dataclass(frozen=True, eq=False, kw_only=True)
class AnswerWord(Word[C]):
    """Answers a question: the waiting one, or an earlier one after `change N to`."""

    stores: Sequence[type[Response]]
    respond: Callable[[C, Question, str], Response]


@dataclass(frozen=True)
class Statement:
    """An answer to a question that was not asked."""

    question: Question
    response: Response
    asked: str
    """The question in English, for the history."""
    corrects: bool = False
    """Whether it sets aside the answers that it contradicts, where a new answer would be refused."""


@dataclass(frozen=True, eq=False, kw_only=True)
class StatementWord(Word[C]):
    """Answers out of turn."""

    stores: Sequence[type[Response]]
    state: Callable[[C, str], Statement]


@dataclass(frozen=True, eq=False, kw_only=True)
class AttributeWord(Word[C]):
    """Adds attributes."""

    read: Callable[[C, str], tuple[Attribute, ...]]


@dataclass(frozen=True, eq=False, kw_only=True)
class LookupWord(Word[C]):
    """Changes no answer."""

    look: Callable[[C, str], Said]


@dataclass(frozen=True)
class Command:
    """A line, as a word and the rest. Names and expressions are left as text for the word to resolve."""

    word: Word[Any]
    text: str = ""
    number: int | None = None

    def is_bare(self, *names: str) -> bool:
        """Whether it is one of these words, with nothing after it."""
        return self.word.name in names and not self.text and self.number is None


class NotUnderstood(Refused):
    def __init__(self, line: str, guess: str | None) -> None:
        shown = line if len(line) <= 60 else line[:57] + "..."
        hint = f"Did you mean `{guess}`?" if guess else "Try `yes`, `no` or `help`, which lists all the words."
        super().__init__(f"I did not understand “{shown}”, so nothing has changed. {hint}")
        self.is_slip = (
            bool(guess) and difflib.SequenceMatcher(None, sorted(line.lower()), sorted(guess or "")).ratio() > 0.8
        )
        """Whether it is so near a keyword that it is hardly meant as a name."""


class Incomplete(Refused):
    """Half an answer. To the waiting question it is no error, and leads on to the other half."""

    def __init__(self, need: str, example: str, invitation: Sequence[Paragraph]) -> None:
        super().__init__(f"{need}, as in `{example}`.")
        self.need = need
        self.example = example
        self.invitation = invitation


class Vocabulary:
    """The words of one dialogue. Of two with the same name, the first counts."""

    def __init__(self, words: Iterable[Word[Any]]) -> None:
        self._named: dict[str, Word[Any]] = {}
        for word in words:
            self._named.setdefault(word.name, word)
        self.words = tuple(self._named.values())
        self.keywords = tuple(word.name for word in self.words if word.help)

    def __getitem__(self, name: str) -> Word[Any]:
        return self._named[name]

    def __contains__(self, name: str) -> bool:
        return name in self._named

    def parse(self, line: str) -> Command:
        if len(line) > LONGEST_LINE:
            raise Refused(f"That line has more than {LONGEST_LINE:,} characters, so nothing has changed. Shorten it.")
        if command := self.read(line):
            return command
        line = line.strip().lstrip("\ufeff")
        raise NotUnderstood(line, self._guess(line))

    def read(self, line: str) -> Command | None:
        """None where `parse` would refuse."""
        line = line.strip().lstrip("\ufeff")
        plain = " ".join(line.lower().replace("’", "'").split())
        plain = plain.rstrip(".!") or plain
        for word in self.words:
            if word.alone is not None and re.fullmatch(word.alone, plain):
                return Command(word)
        for word in self.words:
            for form in word.forms:
                if found := re.fullmatch(form, line, re.IGNORECASE | re.DOTALL):
                    number = found.groupdict().get("number")
                    return Command(word, found.groupdict().get("text") or "", int(number) if number else None)
        return None

    def help(self) -> dict[str, list[tuple[str, str]]]:
        """For each group, its examples with their meanings."""
        return {
            group: [entry for word in self.words if word.group == group for entry in word.help.items()]
            for group in GROUPS
        }

    def _guess(self, line: str) -> str | None:
        first, _, rest = line.partition(" ")
        first = first.lower().strip(",.!:")[:20]
        anagram = [name for name in self.keywords if sorted(name) == sorted(first)]
        near = anagram or difflib.get_close_matches(first, self.keywords, n=1, cutoff=0.7)
        if not near:
            return None
        word = self[near[0]]
        if word.name == "undo" and rest:
            return f"retract {rest if rest.isdecimal() else 3}"
        if (word.name == first or not rest) and not self.read(word.name):
            return next(iter(word.help))
        mended = f"{word.name} {rest[:60]}".strip()
        return mended if self.read(mended) else word.name
