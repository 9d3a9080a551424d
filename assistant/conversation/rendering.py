"""Axioms as the lines of a reply."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from assistant.conversation.replies import Decision, Line
from assistant.owl import english
from assistant.owl.formats import manchester
from assistant.owl.model import LogicalAxiom
from assistant.owl.names import Names


@dataclass(frozen=True)
class Renderer:
    names: Names

    def sentence(self, axiom: LogicalAxiom) -> str:
        """Without its full stop."""
        return english.statement(axiom, self.names).removesuffix(".")

    def line(self, axiom: LogicalAxiom, remark: str = "") -> Line:
        tail = f" ({remark})" if remark else ""
        return Line(english.statement(axiom, self.names) + tail, manchester.render(axiom, self.names) + tail, axiom)

    def decisions(self, decisions: Iterable[Decision]) -> tuple[Line, ...]:
        lines = ((decision.verdict.title(), decision, self.line(decision.axiom)) for decision in decisions)
        return tuple(
            Line(f"{head}: {line.text} {d.because}", f"{head}: {line.formal}. {d.because}", d.axiom)
            for head, d, line in lines
        )
