"""The table of words. A word is declared once, with its spellings, help, completion and what it does or stores.

`C` is the context that a word's functions get: a `context.Context`, or the session's wider one.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Generic, Literal, TypeVar

from assistant.conversation.answers import Attribute, Question, Response
from assistant.conversation.replies import Paragraph, Said
from assistant.conversation.sentences.phrases import is_word, near_words
from assistant.errors import Refused
from assistant.owl import english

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
    def __init__(self, line: str, guess: str | None, examples: Sequence[str] = ()) -> None:
        shown = line if len(line) <= 60 else line[:57] + "..."
        ways = english.join([f"`{example}`" for example in (*examples, "help")], "or")
        hint = f"Did you mean `{guess}`?" if guess else f"You could say {ways}."
        super().__init__(f"I did not understand “{shown}”, so nothing has changed. {hint}")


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

    def check_length(self, line: str) -> None:
        if len(line) > LONGEST_LINE:
            raise Refused(f"That line has more than {LONGEST_LINE:,} characters, so nothing has changed. Shorten it.")

    def parse(self, line: str) -> Command:
        self.check_length(line)
        if command := self.read(line):
            return command
        line = line.strip().lstrip("\ufeff")
        raise NotUnderstood(line, self.hint(line))

    def answers(self, line: str) -> bool:
        """Whether the line is an answer to a question."""
        command = self.read(line)
        return command is not None and isinstance(command.word, AnswerWord)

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

    def guess(self, line: str) -> str | None:
        """The line with a slip in its keyword mended, if that makes it a command. A real word is no slip."""
        first, _, rest = line.partition(" ")
        near = self._near(first)
        mended = f"{near} {rest}".strip()
        return mended if near and near != first.lower().strip(",.!:?") and self.read(mended) else None

    def hint(self, line: str) -> str | None:
        """That, or an example of the word that the line starts with."""
        near = self._near(line.partition(" ")[0])
        example = next(iter(self[near].help)) if near and not isinstance(self[near], AnswerWord) else None
        return self.guess(line) or example

    def _near(self, typed: str) -> str | None:
        word = typed.lower().strip(",.!:?")[:20]
        if word in self.keywords:
            return word
        return None if len(word) < 3 or is_word(word) else next(iter(near_words(word, self.keywords)), None)
