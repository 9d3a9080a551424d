"""The regular expressions of XML Schema 1.1 (part 2, appendix G). A set of characters is a bitset of code points."""

from __future__ import annotations

import re
import sys
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache, reduce
from itertools import groupby
from operator import or_

from assistant.bitsets import bitset, members
from assistant.reasoning.automata import MOST_STATES, Nfa, TooLarge, blocks


class Malformed(ValueError):
    """A literal, facet or pattern that OWL 2 does not allow. The message says why."""


class Unsupported(ValueError):
    """One that it allows, and that cannot be reasoned with all the same."""


def _spans(*limits: int) -> int:
    return sum((2 << last) - (1 << first) for first, last in zip(limits[::2], limits[1::2], strict=True))


def _characters(text: str) -> int:
    return bitset(map(ord, text))


CHARACTERS = _spans(0x1, 0xD7FF, 0xE000, 0xFFFD, 0x10000, 0x10FFFF)
_NAME_START = (
    _characters(":_")
    | _spans(0x41, 0x5A, 0x61, 0x7A, 0xC0, 0xD6, 0xD8, 0xF6, 0xF8, 0x2FF, 0x370, 0x37D, 0x37F, 0x1FFF, 0x200C, 0x200D)
    | _spans(0x2070, 0x218F, 0x2C00, 0x2FEF, 0x3001, 0xD7FF, 0xF900, 0xFDCF, 0xFDF0, 0xFFFD, 0x10000, 0xEFFFF)
)
_NAME = _NAME_START | _characters("-.0123456789\xb7") | _spans(0x300, 0x36F, 0x203F, 0x2040)
_ESCAPED = {"n": "\n", "r": "\r", "t": "\t"} | {sign: sign for sign in "\\|.?*+(){}-[]^"}
_QUANTITY = re.compile(r"[?*+]|\{([0-9]+)(,([0-9]*))?\}")
_PROPERTY = re.compile(r"\{([A-Za-z0-9-]+)\}")


@dataclass(frozen=True)
class Choice:
    branches: list[list[Node]]


@dataclass(frozen=True)
class Repeat:
    part: Node
    least: int
    most: int | None


Node = int | Choice | Repeat


@cache
def _categories() -> dict[str, int]:
    digits: dict[str, bytearray] = {}
    first = 0
    for name, run in groupby(map(unicodedata.category, map(chr, range(sys.maxunicode + 1)))):
        size = len(list(run))
        if name not in digits:
            digits[name] = bytearray(b"0" * (sys.maxunicode + 1))
        digits[name][first : first + size] = b"1" * size
        first += size
    return {name: int(bits[::-1], 2) for name, bits in digits.items()}


def _category(*names: str) -> int:
    return reduce(or_, (points for name, points in _categories().items() if name in names or name[0] in names), 0)


def _block(name: str) -> int:
    from elementpath.regex import unicode_block  # Slow to import, and seldom needed.

    try:
        parts = unicode_block(name).codepoints
    except KeyError:
        raise Unsupported(f"its pattern names the Unicode block {name}, which is not known") from None
    return sum(1 << part if isinstance(part, int) else _spans(part[0], part[1] - 1) for part in parts)


class _Parser:
    def __init__(self, text: str) -> None:
        self.text = text
        self.place = 0

    def whole(self) -> Node:
        choice = self.choice()
        if self.place < len(self.text):
            raise self.fault("a ) closes nothing")
        return choice

    def fault(self, reason: str) -> Malformed:
        return Malformed(f"its pattern is no regular expression of XML Schema: {reason}")

    def sees(self, *signs: str) -> bool:
        return self.text.startswith(signs, self.place)

    def takes(self, sign: str) -> bool:
        seen = self.sees(sign)
        self.place += seen * len(sign)
        return seen

    def next(self) -> str:
        if self.place == len(self.text):
            raise self.fault("it ends too soon")
        self.place += 1
        return self.text[self.place - 1]

    def choice(self) -> Choice:
        branches: list[list[Node]] = [[]]
        while self.place < len(self.text) and not self.sees(")"):
            if self.takes("|"):
                branches.append([])
            else:
                branches[-1].append(self.piece())
        return Choice(branches)

    def piece(self) -> Node:
        atom = self.atom()
        if not (quantity := _QUANTITY.match(self.text, self.place)):
            return atom
        self.place = quantity.end()
        if quantity[1] is None:
            return Repeat(atom, int(quantity[0] == "+"), 1 if quantity[0] == "?" else None)
        least = int(quantity[1])
        most = int(quantity[3]) if quantity[3] else None if quantity[2] else least
        if most is not None and most < least:
            raise self.fault(f"{quantity[0]} counts backwards")
        return Repeat(atom, least, most)

    def atom(self) -> Node:
        match sign := self.next():
            case "(":
                inside = self.choice()
                self.next()
                return inside
            case "[":
                return self.group()
            case ".":
                return CHARACTERS & ~_characters("\n\r")
            case "\\":
                return self.escape()
            case "?" | "*" | "+" | "{" | "}" | "]":
                raise self.fault(f"{sign} at place {self.place} needs a \\ before it")
        return CHARACTERS & _characters(sign)

    def escape(self) -> int:
        if (sign := self.next()) in _ESCAPED:
            return _characters(_ESCAPED[sign])
        match sign.lower() if sign.isascii() else "":
            case "s":
                points = _characters(" \t\n\r")
            case "i":
                points = _NAME_START
            case "c":
                points = _NAME
            case "d":
                points = _category("Nd")
            case "w":
                points = ~_category("P", "Z", "C")
            case "p" if name := _PROPERTY.match(self.text, self.place):
                self.place = name.end()
                points = _block(name[1][2:]) if name[1].startswith("Is") else _category(name[1])
                if not points:
                    raise self.fault(f"{name[1]} is no category of characters")
            case _:
                raise self.fault(f"\\{sign} is no escape")
        return CHARACTERS & (~points if sign.isupper() else points)

    def group(self) -> int:
        """From after the opening bracket to after the closing one."""
        negated, points = self.takes("^"), self.group_part()
        while not self.sees("]", "-["):
            points |= self.group_part()
        points = CHARACTERS & (~points if negated else points)
        if self.takes("-["):
            points &= ~self.group()
        if self.next() != "]":
            raise self.fault("a subtraction must end its class")
        return points

    def group_part(self) -> int:
        if self.sees("\\") and self.text[self.place + 1 : self.place + 2] not in _ESCAPED:
            self.next()
            return self.escape()
        first = last = self.group_character()
        if not self.sees("-]", "-[", "--[") and self.takes("-"):
            last = self.group_character()
        if last < first:
            raise self.fault(f"the range {first}-{last} runs backwards")
        return _spans(ord(first), ord(last))

    def group_character(self) -> str:
        if (sign := self.next()) in "[]":
            raise self.fault(f"{sign} at place {self.place} needs a \\ before it")
        if sign == "\\" and (sign := _ESCAPED.get(self.next(), "")) == "":
            raise self.fault("a range must end in a single character")
        return sign


def _sets(node: Node) -> Iterator[int]:
    match node:
        case Choice(branches):
            yield from (points for branch in branches for part in branch for points in _sets(part))
        case Repeat(part):
            yield from _sets(part)
        case _:
            yield node


class Matcher:
    """One automaton for several patterns. Its letters are the sets of characters that no pattern tells apart."""

    def __init__(self, patterns: Sequence[str]) -> None:
        self.patterns = patterns
        try:
            trees = [*(_Parser(pattern).whole() for pattern in patterns), Repeat(CHARACTERS, 0, None)]
            sets = dict.fromkeys(points for tree in trees for points in _sets(tree))
            self._alphabet = blocks(sets)
            spelled = {s: bitset(n for n, block in enumerate(self._alphabet) if block & s) for s in sets}
            self._spelled = {id(points): spelled[points] for tree in trees for points in _sets(tree)}
            self._nfa = Nfa()
            start = self._nfa.state()
            self.dfa = self._nfa.determinised(start, {self._follow(start, t): 1 << n for n, t in enumerate(trees)})
        except (TooLarge, RecursionError):
            raise Unsupported("its pattern is too intricate to reason with") from None
        sizes = [block.bit_count() for block in self._alphabet]
        self.fan_out = [
            {target: sum(sizes[letter] for letter in members(letters)) for target, letters in moves.items()}
            for moves in self.dfa.moves
        ]
        """For each state, how many characters lead to each next state."""
        self._letters: dict[str, int] = {}

    def _follow(self, source: int, node: Node) -> int:
        """A new state, which the node's strings lead to from the source. Nothing leads back to the source."""
        nfa = self._nfa
        end = nfa.state()
        match node:
            case Choice(branches):
                for branch in branches:
                    nfa.skip(reduce(self._follow, branch, source), end)
            case Repeat(part, least, most):
                if max(least, most or 0) > MOST_STATES:
                    raise TooLarge
                for count in range(most or least):
                    if count >= least:
                        nfa.skip(source, end)
                    source = self._follow(source, part)
                nfa.skip(source, end)
                if most is None:
                    nfa.skip(source, loop := nfa.state())
                    nfa.skip(self._follow(loop, part), loop)
                    nfa.skip(loop, end)
            case _:
                nfa.move(source, self._spelled[id(node)], end)
        return end

    def matched_at(self, state: int) -> frozenset[str]:
        return frozenset(pattern for n, pattern in enumerate(self.patterns) if self.dfa.accepts[state] >> n & 1)

    def matched(self, text: str) -> frozenset[str]:
        """The patterns that the whole text matches. It holds only CHARACTERS."""
        state = 0
        for sign in text if self.patterns else ():
            if sign not in self._letters:
                point = 1 << ord(sign)
                self._letters[sign] = next(1 << n for n, block in enumerate(self._alphabet) if block & point)
            state = next(target for target, letters in self.dfa.moves[state].items() if letters & self._letters[sign])
        return self.matched_at(state)


@lru_cache(maxsize=64)
def matcher(*patterns: str) -> Matcher:
    return Matcher(patterns)
