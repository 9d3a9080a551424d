"""What a dialogue gives the session."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field
from typing import Any, Generic

from assistant.conversation.answers import Attribute, AxiomQuestion, Question, Response, State
from assistant.conversation.context import Context, P
from assistant.conversation.ledger import Ledger
from assistant.conversation.narrator import Narrator
from assistant.conversation.sentences.dialect import Dialect
from assistant.conversation.setting import Setting
from assistant.conversation.words import AnswerWord, StatementWord, Word
from assistant.owl.model import LogicalAxiom


@dataclass(frozen=True, kw_only=True)
class Engine(Generic[P]):
    position: Callable[[Setting, State, Collection[LogicalAxiom]], P]
    """The position for some answers, from nothing. The axioms are as for `Position.moved`."""
    narrator: Callable[[P], Narrator[P]]
    words: Sequence[Word[Context[Any]]]
    """They come before the session's words, and take the place of those with the same name."""
    method: str = ""
    """How it decides things without the reasoner, for the audit log."""
    questions: Sequence[type[Question]] = (AxiomQuestion,)
    attributes: Callable[[Setting], tuple[Attribute, ...]] = lambda setting: ()
    """Those that a new session starts with."""
    dialect: Dialect = field(default_factory=Dialect)
    """How its plain sentences are read."""

    @property
    def responses(self) -> list[type[Response]]:
        stored = (kind for word in self.words if isinstance(word, AnswerWord | StatementWord) for kind in word.stores)
        return list(dict.fromkeys(stored))

    def ledger(self) -> Ledger:
        return Ledger(self.questions, self.responses)
