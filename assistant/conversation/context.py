"""What a word can see: where the conversation stands, and what has just been shown."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from assistant.conversation.ledger import Ledger
from assistant.conversation.narrator import Narrator
from assistant.conversation.position import Position
from assistant.conversation.quoting import unquote
from assistant.errors import InputError, Refused
from assistant.owl import model as m
from assistant.owl.formats import functional, manchester

P = TypeVar("P", bound=Position)


@dataclass(frozen=True)
class Context(Generic[P]):
    narrator: Narrator[P]
    ledger: Ledger
    listed: Sequence[m.LogicalAxiom]
    """The numbered lines that were shown last."""

    @property
    def position(self) -> P:
        return self.narrator.position

    def axiom(self, text: str, *, or_class: bool = False) -> m.LogicalAxiom:
        """A line's number, functional or Manchester syntax, a sentence that I have said, or `CLASS is empty`.

        With `or_class`, a class alone will do for the last.
        """
        if number := re.fullmatch(r"(?i)(?:line\s*|#)?(\d{1,9})\.?", text):
            return self._numbered(int(number[1]))
        if re.match(r"[A-Za-z]+\(", text) and text.partition("(")[0] in m.KINDS:
            axiom = self._in_functional(text)
        else:
            axiom = self._as_said(text) or self._in_manchester(text, or_class)
        if not isinstance(axiom, m.LogicalAxiom):
            raise Refused("That is no logical axiom. Try one such as `A SubClassOf B` or `x Type A`.")
        return axiom

    def _numbered(self, number: int) -> m.LogicalAxiom:
        if not self.listed:
            raise Refused("No numbered list is showing, so nothing has changed. Give the axiom itself.")
        if not 1 <= number <= len(self.listed):
            raise Refused(f"The list has no line {number}: its lines go from 1 to {len(self.listed)}.")
        return self.listed[number - 1]

    def _in_functional(self, text: str) -> m.Axiom:
        """With full IRIs as I write them, or with the prefixes of the loaded files."""
        try:
            return functional.parse_axiom(text)
        except InputError:
            return functional.parse_axiom(text, self.position.names.prefixes)

    def _in_manchester(self, text: str, or_class: bool) -> m.Axiom:
        names = self.position.names
        try:
            return manchester.parse_axiom(text, names)
        except InputError as error:
            subject = re.sub(r"(?i)^is\s+|\s+(?:is\s+)?(?:unsatisfiable|empty)\??$", "", text)
            if subject.lower() in ("inconsistent", "inconsistency"):
                return m.INCONSISTENCY
            if subject == text and not or_class:
                raise
            try:
                return m.SubClassOf(manchester.parse_class(subject, names), m.NOTHING)
            except InputError:
                raise error from None

    def _as_said(self, text: str) -> m.LogicalAxiom | None:
        if re.search(r"(?i)\b(?:SubClassOf|EquivalentTo|DisjointWith|Type)\b", text):
            return None
        position, wanted = self.position, unquote(text).casefold().rstrip(".?")
        if found := re.fullmatch(r"(?:is )?(?:every|an?) (.+?) (?:is )?an? (.+)", wanted):
            sub, sup = (position.names.matches(name, m.Class) for name in found.groups())
            if len(sub) == len(sup) == 1 and isinstance(sub[0], m.Class) and isinstance(sup[0], m.Class):
                return m.SubClassOf(sub[0], sup[0])
        answered = (axiom for answer in position.state.answers for axiom in answer.question.axioms)
        known = [*self.listed, *position.decisions, *answered]
        return next((axiom for axiom in known if position.renderer.sentence(axiom).casefold() == wanted), None)
