"""What the assistant says, as styled text. Nothing is ever parsed as markup."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from textual.content import Content
from textual.css.styles import RulesMap
from textual.strip import Strip
from textual.style import Style
from textual.visual import RenderOptions, Visual

from assistant.conversation.replies import Line, Paragraph
from tui.text import printable

QUIET = "dim"
KEY = "bold $text-accent"
TYPED = "bold $text-primary"
GOOD, WARNING, ERROR = "$text-success", "$text-warning", "$text-error"
TONES = {"plain": ("", ""), "warning": ("! ", WARNING), "error": ("✗ ", ERROR)}

FOLDED_LINES = 4
UNFOLDED_LINES = 200
"""Any list is shown so many lines at a time, so that the longest costs no more to draw."""

FIRST_WORDS = {"ontotalk"}
"""Only what starts with a word of the dialogue loses its backticks. In a label or a note they are plain text."""
PLACEHOLDER = re.compile(r"\b(?:NAME|NUMBER|FILE|TEXT|AXIOM)\b.*|\.\.\.$")


def literal(text: str, style: str = "") -> Content:
    content = Content(printable(text).expandtabs(4))
    return content.stylize(style) if style else content


def one_line(text: str, style: str = "") -> Content:
    return literal(" ".join(text.splitlines()), style)


def clickable(content: Content, **meta: object) -> Content:
    """A click on it carries `meta` in its style."""
    return content.stylize(Style.from_meta(meta))


def sentence(text: str, style: str = "") -> Content:
    """A sentence of the assistant's. What it offers to type stands out, and a click types it."""
    parts = re.split(rf"`((?:{'|'.join(FIRST_WORDS)})\b[^`]*)`", text)
    pieces = [literal(part, style) for part in parts]
    for place in range(1, len(parts), 2):
        pieces[place] = literal(parts[place], TYPED)
        if not parts[place].startswith("ontotalk"):
            pieces[place] = clickable(pieces[place], words=PLACEHOLDER.sub("", parts[place]))
    return Content().join(pieces)


def key_hints(*pairs: tuple[str, str]) -> Content:
    return Content("  ").join(Content.assemble((key, KEY), " ", (meaning, QUIET)) for key, meaning in pairs)


@dataclass(frozen=True)
class Row:
    """Text that wraps under its own first word, clear of the mark before it."""

    body: Content
    mark: Content = Content()  # noqa: RUF009 - Content is immutable


BLANK = Row(Content())


class Rows(Visual):
    def __init__(self, rows: Iterable[Row]) -> None:
        self.rows = tuple(rows)

    def render_strips(self, width: int, height: int | None, style: Style, options: RenderOptions) -> list[Strip]:
        strips = []
        for row in self.rows:
            indent = row.mark.cell_length
            lines = row.body.render_strips(max(1, width - indent), None, style, options) or [Strip([])]
            if indent:
                mark = row.mark.render_strips(indent, 1, style, options)[0].adjust_cell_length(indent, style.rich_style)
                gap = Strip.blank(indent, style.rich_style)
                lines = [Strip.join([gap if place else mark, line]) for place, line in enumerate(lines)]
            strips += lines
        return strips[:height]

    def get_optimal_width(self, rules: RulesMap, container_width: int) -> int:
        return container_width

    def get_height(self, rules: RulesMap, width: int) -> int:
        return sum(max(1, row.body.get_height(rules, max(1, width - row.mark.cell_length))) for row in self.rows)


def wording(line: Line, formal: bool) -> str:
    return line.formal if formal and line.formal else line.text


def lines_shown(paragraph: Paragraph, unfolded: int = 0) -> int:
    """How many of its lines show after it has been unfolded so many times."""
    most = UNFOLDED_LINES * (unfolded + (not paragraph.fold)) or FOLDED_LINES
    return most if len(paragraph.lines) > most + 1 else len(paragraph.lines)


def paragraph_rows(
    paragraphs: Sequence[Paragraph],
    formal: bool,
    *,
    indent: str = "",
    unfolded: Mapping[int, int] | None = None,
    spaced: bool = False,
) -> list[Row]:
    """With `unfolded`, which goes by the paragraph's place, long lists are folded and a click opens them."""
    rows: list[Row] = []
    for place, paragraph in enumerate(paragraphs):
        mark, style = TONES[paragraph.tone]
        if spaced and rows:
            rows.append(BLANK)
        if paragraph.text:
            rows.append(Row(sentence(paragraph.text, style), literal(indent + mark, style)))
        shown = lines_shown(paragraph, 1 if unfolded is None else unfolded.get(place, 0))
        for line in paragraph.lines[:shown]:
            text = wording(line, formal)
            numbered = re.match(r"\d+\. ", text)
            bullet = numbered[0] if numbered else "• " if paragraph.text and not text.startswith(" ") else ""
            rows.append(
                Row(sentence(text.removeprefix(bullet) if numbered else text), literal(f"{indent}  {bullet}", QUIET))
            )
        if rest := len(paragraph.lines) - shown:
            more = literal(f"{rest:,} more", TYPED if unfolded is not None else QUIET)
            rows.append(Row(clickable(more, unfold=place), literal(f"{indent}  ▸ ", QUIET)))
    return rows
