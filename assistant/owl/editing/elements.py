"""Where each element of an XML text is. The text has been read before, so it is known to be well-formed."""

from __future__ import annotations

import html
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

from assistant.owl.editing.file import NotInPlace
from assistant.owl.editing.splicing import Splices
from assistant.owl.formats.grammar import STANDARD_PREFIXES

_QUOTED = r""""[^"]*+"|'[^']*+'"""
_MARKUP = re.compile(
    rf"""<(?:(?P<close>/)[^>]*+>|(?P<tag>[^\s!?/>]++)(?:[^>"']++|{_QUOTED})*+>|!--.*?-->|!\[CDATA\[.*?\]\]>|\?.*?\?>
    |!DOCTYPE(?:[^\[>"']++|{_QUOTED})*+(?:\[(?:<!--.*?-->|{_QUOTED}|[^\]])*+\]\s*)?>)""",
    re.S | re.X,
)
_ATTRIBUTE = re.compile(rf"([^\s=]+)\s*=\s*({_QUOTED})")
_ENTITY = re.compile(rf"<!ENTITY\s+([^\s%]+)\s+({_QUOTED})")


@dataclass(slots=True, eq=False)
class Element:
    tag: str
    start: int
    content: int
    """Where the start tag ends."""
    closing: int
    """Where the end tag starts. For an empty element this is its end."""
    end: int
    children: list[Element] = field(default_factory=list)

    @property
    def name(self) -> str:
        return self.tag.rpartition(":")[2]


class Tree:
    def __init__(self, text: str) -> None:
        self.text = text
        stack = [Element("", 0, 0, 0, 0)]
        for found in _MARKUP.finditer(text):
            start, end = found.span()
            if found.lastgroup == "tag":
                stack[-1].children.append(element := Element(found["tag"], start, end, end, end))
                if text[end - 2] != "/":
                    stack.append(element)
            elif found.lastgroup == "close" and len(stack) > 1:
                element = stack.pop()
                element.closing, element.end = start, end
        if len(stack) != 1 or len(stack[0].children) != 1:
            raise NotInPlace("its XML is laid out in an unusual way")
        self.root = stack[0].children[0]

    def source(self, element: Element) -> str:
        return self.text[element.start : element.end]

    def around(self, body: str) -> str:
        """The text with nothing but this inside its root."""
        return f"{self.text[: self.root.content]}{body}</{self.root.tag}>"

    def spelled(self, element: Element) -> Iterator[tuple[str, str]]:
        """The attributes as they are written."""
        found = _ATTRIBUTE.findall(self.text, element.start + len(element.tag) + 1, element.content)
        return ((key, value[1:-1]) for key, value in found)

    def attributes(self, element: Element) -> dict[str, str]:
        """By their names without a prefix."""
        spelled = self.spelled(element)
        return {key.rpartition(":")[2]: self.expand(value) for key, value in spelled if not key.startswith("xmlns")}

    @cached_property
    def namespaces(self) -> dict[str, str]:
        """Those that the root binds."""
        bound = ((key, value) for key, value in self.spelled(self.root) if key.startswith("xmlns"))
        return {key.partition(":")[2]: self.expand(value) for key, value in bound}

    @cached_property
    def _entities(self) -> dict[str, str]:
        return STANDARD_PREFIXES | {name: value[1:-1] for name, value in _ENTITY.findall(self.text, 0, self.root.start)}

    def expand(self, value: str, depth: int = 0) -> str:
        def meaning(found: re.Match[str]) -> str:
            known = self._entities.get(found[1]) if depth < 10 else None
            return html.unescape(found[0]) if known is None else self.expand(known, depth + 1)

        return re.sub(r"&([^;\s]+);", meaning, value) if "&" in value else value

    def indents(self, splices: Splices) -> tuple[str, str]:
        """That of the root's children, and what each further level adds."""
        tops = [element for element in self.root.children if splices.starts_line(element.start)]
        outer = splices.indent(tops[0].start) if tops else "    "
        inner = (
            splices.indent(child.start).removeprefix(splices.indent(top.start))
            for top in tops
            for child in top.children
        )
        return outer, next(filter(None, inner), outer or "    ")


def open_up(splices: Splices, element: Element, lines: str) -> None:
    """Put lines at the end of an element, which may be an empty one."""
    indent = splices.indent(element.start)
    if element.content == element.end:
        slash = len(splices.text[element.start : element.end - 2].rstrip()) + element.start
        splices.replace(slash, element.end, f">\n{lines}{indent}</{element.tag}>")
    else:
        splices.before(element.closing, lines)


def reindented(lines: list[str], written_step: str, indent: str, step: str) -> str:
    """Lines from a writer, in the file's own indentation. A line may hold a text with line breaks of its own."""
    levels = ((len(line) - len(line.lstrip(" "))) // len(written_step) for line in lines)
    return "".join(f"{indent}{step * level}{line.lstrip(' ')}\n" for level, line in zip(levels, lines, strict=True))
