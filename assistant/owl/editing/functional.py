"""Functional syntax, which Protégé writes an axiom a line, under a comment for each name."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

from assistant.owl import model as m
from assistant.owl.document import Statement
from assistant.owl.editing import order
from assistant.owl.editing.file import File, NotInPlace, clues
from assistant.owl.editing.splicing import Ranking, Splices, suspects
from assistant.owl.formats.functional import Writer
from assistant.owl.formats.grammar import STANDARD_PREFIXES

_STRING = r'"(?:[^"\\]++|\\.)*+"'
_WORD = r'(?:[^\s()<>"\\]++|\\.)++'
_TOKEN = re.compile(rf"(?P<open>[A-Za-z]*+)\s*+\(|(?P<close>\))|<[^<>\n]*+>|{_STRING}|#[^\r\n]*+|{_WORD}", re.S)
# Most axioms have no brackets inside, and are passed over in one step.
_FLAT = re.compile(rf'(?:[^()<"#\\]++|<[^<>\n]*+>|{_STRING})*+\)', re.S)
_PREFIX = re.compile(r"\(\s*([^\s:]*):\s*=\s*<([^>]*)>")
_HEADING = re.compile(r"^# (Class|(?:Object|Data|Annotation) Property|Datatype|Individual): (\S+)", re.M)
_TITLES = dict(
    zip(
        order.SECTIONS,
        ("Annotation Property", "Object Property", "Data Property", "Datatype", "Class", "Individual"),
        strict=True,
    )
)


class Piece(NamedTuple):
    start: int
    end: int
    keyword: str
    operands: int
    """Where the operands start, after any annotations."""


class Outline:
    def __init__(self, text: str) -> None:
        self.text = text
        self.prefixes: dict[str, str] = {}
        self.axioms: list[Piece] = []
        self.opening = self.closing = -1
        """Where `Ontology(` starts, and where its closing bracket is."""
        stack: list[list[Any]] = []
        at = 0
        while token := _TOKEN.search(text, at):
            at = token.end()
            if token.lastgroup == "open":
                stack.append([token.start(), token["open"], at])
                if not (len(stack) > 1 and (flat := _FLAT.match(text, at))):
                    continue
                at = flat.end()
            elif token.lastgroup != "close" or not stack:
                continue
            start, keyword, operands = stack.pop()
            if keyword == "Prefix" and (prefix := _PREFIX.search(text, start, at)):
                self.prefixes[prefix[1]] = prefix[2]
            elif keyword == "Ontology":
                self.opening, self.closing = start, at - 1
            elif keyword == "Annotation" and stack:
                stack[-1][2] = at
            elif keyword in order.RANKS:
                self.axioms.append(Piece(start, at, keyword, operands))

    def expand(self, name: str) -> str:
        if name.startswith("<"):
            return name[1:-1]
        prefix, _, local = name.partition(":")
        namespace = self.prefixes.get(prefix, STANDARD_PREFIXES.get(prefix))
        return order.ANONYMOUS if namespace is None else namespace + local

    def names(self, piece: Piece) -> tuple[str, ...]:
        """As `order.names`. A declaration has its kind first."""
        stack: list[tuple[str, list[str]]] = [(piece.keyword, [])]
        for token in _TOKEN.finditer(self.text, piece.operands, piece.end - 1):
            if token.lastgroup == "open":
                stack.append((token["open"], []))
            elif token.lastgroup:
                keyword, operands = stack.pop()
                declared = piece.keyword == "Declaration"
                stack[-1][1].extend((keyword, *operands) if declared else (order.expression(keyword, operands),))
            elif token[0][0] == '"':
                stack[-1][1].append(order.expression("Literal", ()))
                if not stack[1:]:
                    break
            elif token[0][0] not in "#@^" and not token[0].isdigit():
                stack[-1][1].append(self.expand(token[0]))
        return order.by_subject(*stack[0])


def pieces(text: str, file: File) -> Sequence[Piece]:
    return Outline(text).axioms


def remove(text: str, axioms: frozenset[m.Axiom], file: File) -> str:
    return cut(text, axioms, file.states)


def cut(text: str, axioms: frozenset[m.Axiom], states: Callable[[str], set[m.Axiom]]) -> str:
    """`states` says what an excerpt means."""
    outline, splices = Outline(text), Splices(text)
    frame = (f"{text[: outline.opening]}Ontology(", ")") if outline.opening >= 0 else ("", "")
    for number in {n for axiom in axioms for n in suspects(text, outline.axioms, clues(axiom))}:
        piece = outline.axioms[number]
        if axioms & states(text[piece.start : piece.end].join(frame)):
            splices.cut(piece.start, piece.end)
    return splices.result()


def add(text: str, statements: Sequence[Statement], file: File) -> str:
    placer = _Placer(Outline(text), file.label)
    kinds = {e.iri: type(e).__name__ for s in statements for e in s.axiom.signature}
    groups: dict[str, list[Statement]] = defaultdict(list)
    for statement in statements:
        subject = order.subject(statement.axiom)
        declares = isinstance(statement.axiom, m.Declaration)
        groups["Declaration" if declares else subject.iri if subject else ""].append(statement)
    placer.declare(groups.pop("Declaration", []))
    general = groups.pop("", [])
    for iri in sorted(groups):
        placer.describe(iri, kinds.get(iri, ""), groups[iri])
    placer.append(general)
    return placer.splices.result()


def _rank(keyword: str) -> int:
    """Under a name, its annotations come first."""
    return -1 if keyword == "AnnotationAssertion" else order.RANKS[keyword]


class _Placer:
    def __init__(self, outline: Outline, label: Callable[[str], str]) -> None:
        if outline.closing < 0:
            raise NotInPlace("the end of its Ontology(…) was not found")
        self.outline, self.label = outline, label
        self.splices = Splices(outline.text)
        self.writer = Writer(outline.prefixes, complete=False)
        self.declarations: list[tuple[Any, Piece]] = []
        self.about: dict[str, list[tuple[Any, Piece]]] = defaultdict(list)
        for piece in outline.axioms:
            names = outline.names(piece)
            if piece.keyword != "Declaration":
                self.about[names[0] if names else order.ANONYMOUS].append((names, piece))
            elif names[0] in order.ENTITIES:
                self.declarations.append(((order.ENTITIES.index(names[0]), names[1]), piece))
        titles = list(_TITLES.values())
        self.headings = list(_HEADING.finditer(outline.text))
        self.headed = {outline.expand(heading[2]): heading for heading in self.headings}
        self.ranked_headings = Ranking(((titles.index(h[1]), outline.expand(h[2])), h) for h in self.headings)
        self.first_headings = {order.SECTIONS[titles.index(h[1])]: h for h in reversed(self.headings)}
        self.general: dict[str, Ranking[Piece]] = {}

    def _line(self, statement: Statement) -> str:
        return self.writer.term(statement.axiom, statement.annotations)

    def _place(self, statements: Iterable[Statement], key: Callable[[Any], Any], among: Ranking[Piece]) -> None:
        for statement in sorted(statements, key=lambda s: (key(s.axiom), s.axiom.text)):
            if previous := among.predecessor(key(statement.axiom)):
                self.splices.after(previous.end, f"\n{self.splices.indent(previous.start)}{self._line(statement)}")
            else:
                start = among.first.start if among.first else self.outline.closing
                self.splices.before(start, f"{self.splices.indent(start)}{self._line(statement)}\n")

    def declare(self, statements: list[Statement]) -> None:
        def key(axiom: m.Declaration) -> tuple[int, str]:
            return order.ENTITIES.index(type(axiom.entity).__name__), axiom.entity.iri

        first = [((len(order.ENTITIES),), piece) for piece in self.outline.axioms[:1]]
        self._place(statements, key, Ranking(self.declarations or first))

    def describe(self, iri: str, kind: str, statements: list[Statement]) -> None:
        def key(axiom: m.Axiom) -> tuple[int, tuple[str, ...]]:
            return _rank(type(axiom).__name__), order.names(axiom)

        among = self.about.get(iri, [])
        if heading := self.headed.get(iri):
            among = self._block(heading.end(), among)
        lines = "".join(self._line(s) + "\n" for s in sorted(statements, key=lambda s: (key(s.axiom), s.axiom.text)))
        if among and (heading or not self.headings or not kind):
            self._place(statements, key, Ranking(((_rank(piece.keyword), names), piece) for names, piece in among))
        elif heading:
            self.splices.insert(self.outline.text.index("\n", heading.end()), "\n\n" + lines.removesuffix("\n"))
        elif self.headings and kind:
            self._new_block(iri, kind, lines)
        else:
            self.append(statements)

    def _block(self, start: int, pieces: list[tuple[Any, Piece]]) -> list[tuple[Any, Piece]]:
        """Of a name's axioms, those that stand together under its heading."""
        following = _HEADING.search(self.outline.text, start)
        inside = [entry for entry in pieces if start < entry[1].start < (following.start() if following else 1e18)]
        for number in range(1, len(inside)):
            if "\n\n" in self.outline.text[inside[number - 1][1].end : inside[number][1].start]:
                return inside[:number]
        return inside

    def _end_of_block(self, heading: re.Match[str]) -> int:
        pieces = self._block(heading.end(), self.about.get(self.outline.expand(heading[2]), []))
        return pieces[-1][1].end if pieces else self.outline.text.index("\n", heading.end())

    def _new_block(self, iri: str, kind: str, lines: str) -> None:
        name = self.writer.name(iri)
        block = f"# {_TITLES[kind]}: {name} ({' '.join(self.label(iri).split()) or name})\n\n{lines}"
        previous = self.ranked_headings.predecessor((order.SECTIONS.index(kind), iri))
        if previous and (previous[1] == _TITLES[kind] or kind not in self.first_headings):
            self.splices.after(self._end_of_block(previous), "\n\n" + block.removesuffix("\n"))
        else:
            self.splices.before(self.first_headings.get(kind, self.headings[0]).start(), block + "\n")

    def append(self, statements: list[Statement]) -> None:
        """Among the axioms that come under no heading, or where there are none of its type, at the end."""
        for statement in sorted(statements, key=lambda s: (order.RANKS[type(s.axiom).__name__], s.axiom.text)):
            if (keyword := type(statement.axiom).__name__) not in self.general:
                start = self._end_of_block(self.headings[-1]) if self.headings else 0
                alike = (piece for piece in self.outline.axioms if piece.keyword == keyword and piece.start > start)
                self.general[keyword] = Ranking((self.outline.names(piece), piece) for piece in alike)
            self._place([statement], order.names, self.general[keyword])
