"""Axioms and class expressions in English. Where a name's word class is unclear, it is quoted rather than guessed."""

from assistant.owl.english.expressions import name, phrase, predicate
from assistant.owl.english.sentences import question, statement
from assistant.owl.english.words import count, join

__all__ = ["count", "join", "name", "phrase", "predicate", "question", "statement"]
