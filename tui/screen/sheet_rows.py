"""What the sheet shows of a review, and the words that a confirmed page amounts to. Nothing here draws."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from assistant.conversation.replies import Paragraph
from assistant.dialogues.revision import card, rows
from assistant.dialogues.revision.answers import Group
from assistant.dialogues.revision.position import Revision
from assistant.dialogues.revision.rows import Row
from assistant.owl.model import LogicalAxiom
from assistant.session.session import Session

FILTERS: dict[str, Callable[[Row], bool]] = {
    "Open": lambda row: row.verdict == "open",
    "Approved": lambda row: row.verdict == "approved",
    "Declined": lambda row: row.verdict == "declined",
    "Unseen": lambda row: row.by == "unseen",
    "All": lambda row: True,
}
ORDERS: dict[str, Callable[[Row], float]] = {
    "Likeliest first": lambda row: 0,
    "Least sure first": lambda row: 1 if row.chance is None else abs(row.chance - 0.5),
    "As in the file": lambda row: row.number,
}


class SheetRows:
    """`load` and `details` may reason, so they belong on another thread than the screen's."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self._rows: list[Row] = []
        self._sides: dict[LogicalAxiom, tuple[str, str, str]] = {}
        self._searchable: dict[LogicalAxiom, str] = {}
        self._obsolete: set[LogicalAxiom] = set()

    @property
    def _position(self) -> Revision:
        position = self._session.position
        assert isinstance(position, Revision)
        return position

    def load(self) -> list[Row]:
        with self._session.attention():
            position = self._position
            loaded = list(rows.rows(position, position.decisions))
            for axiom in (row.axiom for row in loaded if row.axiom not in self._sides):
                terms = rows.terms(position, axiom)
                self._searchable[axiom] = "\n".join(rows.searchable(term, position.names) for term in terms)
                self._obsolete.update([axiom] * any(map(position.names.obsolete, terms)))
                self._sides[axiom] = rows.sides(position, axiom)
        self._rows = loaded
        return loaded

    def select(self, shown: str, order: str, text: str) -> list[Row]:
        found = (row for row in filter(FILTERS[shown], self._rows) if rows.mentions(self._searchable[row.axiom], text))
        return sorted(found, key=ORDERS[order])

    def sides(self, row: Row) -> tuple[str, str, str]:
        return self._sides[row.axiom]

    def is_obsolete(self, row: Row) -> bool:
        return row.axiom in self._obsolete

    def details(self, row: Row) -> list[Paragraph]:
        with self._session.attention():
            position, axiom = self._position, row.axiom
            decision, answer = position.decisions.get(axiom), position.given.by.get(axiom)
            fate = f" {decision.verdict.title()}: {decision.because}" if decision else ""
            fate += (
                f" {row.verdict.title()}{' unseen' * (row.by == 'unseen')} in answer {answer.number}." if answer else ""
            )
            head = Paragraph(position.renderer.line(axiom).text + fate)
            facts = [Paragraph("", paragraph.lines) for paragraph in card.facts(position, axiom, guess=False)]
            return [head, *card.warnings(position, axiom), *facts]

    def words(self, page: Sequence[tuple[Row, bool]]) -> list[str]:
        """One answer for the page, and then a correction for each decided row that was flipped."""
        new = [(row, tick) for row, tick in page if not row.by or (row.by == "unseen" and tick == row.ticked)]
        sides = {word: [str(row.number) for row, tick in new if tick == (word == "yes")] for word in ("yes", "no")}
        listed = " ".join(f"{word} {', '.join(numbers)}" for word, numbers in sides.items() if numbers)
        lines = [f"confirm rows {listed}"] if new else []
        for row, tick in page:
            if row.by and tick != row.ticked:
                answer = self._position.given.by.get(row.axiom)
                if answer and not isinstance(answer.question, Group):
                    lines.append(f"change {answer.number} to {'yes' if tick else 'no'}")
                else:
                    lines.append(f"{'accept' if tick else 'reject'} {row.axiom}")
        return lines
