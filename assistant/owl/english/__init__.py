"""Axioms and class expressions in English. Where a name's word class is unclear, it is quoted rather than guessed."""

from assistant.owl.english.expressions import kinds, name, phrase, plural_phrase, plural_predicate, predicate
from assistant.owl.english.forms import base_forms, normal_form
from assistant.owl.english.sentences import question, statement
from assistant.owl.english.words import count, join, plural

__all__ = [
    "base_forms",
    "count",
    "join",
    "kinds",
    "name",
    "normal_form",
    "phrase",
    "plural",
    "plural_phrase",
    "plural_predicate",
    "predicate",
    "question",
    "statement",
]
