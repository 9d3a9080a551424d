"""The lines of an OBO file, as frames of clauses."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

_QUOTED = r'"(?:[^"\\]++|\\.)*+"'
_QUALIFIER = rf'([^\s=,{{}}"]++)\s*+=\s*+({_QUOTED}|[^,{{}}"]*+)'
_TRAILER = rf"(?:\{{(?P<qualifiers>(?:\s*+{_QUALIFIER}\s*+,?)*+)\s*+\}})?\s*+(?:!.*)?\Z"
# In a name or a comment, quotation marks are ordinary characters, and so is a "!" or "{" that starts no trailer.
_ENDS_TEXT = re.compile(rf"\\.|(?P<trailer>(?:(?<=\s)(?=!)|(?=\{{)){_TRAILER})")
_ENDS_WORDS = re.compile(rf"\\.|{_QUOTED}|(?P<trailer>(?=[!{{]){_TRAILER})")
_LIST = rf'\[(?:{_QUOTED}|\\.|\[[^\[\]]*+\]|[^\[\]"\\]++|\[)*+\]'
_ENDS_LIST = re.compile(rf"\\.|{_QUOTED}|{_LIST}|(?P<trailer>(?=[!{{]){_TRAILER})|\[.*")
_WORD = re.compile(rf'{_QUOTED}|(?:[^\s"\\]|\\.)++|(\S.*)')
_WORD_OR_LIST = re.compile(rf'{_QUOTED}|{_LIST}|(?:[^\s"\\\[]|\\.)++|(\S.*)')
_XREF = re.compile(rf'((?:[^,"\\]++|\\.)++)({_QUOTED})?')
_XREF_ALONE = re.compile(rf'((?:[^"\\]++|\\.)++)({_QUOTED})')
_TAG = re.compile(r"([\w.-]++)\s*+:(.*)", re.DOTALL)
_COMMENTED = re.compile(r'([^"\\\[{!]*+)(?<=\s)!')
_STANZA = re.compile(r"\[\s*+(\w++)\s*+\]\s*+(?:!.*)?")
_ESCAPES = {"n": "\n", "t": "\t", "W": " "}


class Fault(Exception):
    def __init__(self, line: int, cause: str) -> None:
        super().__init__(cause)
        self.line = line


def unescape(text: str) -> str:
    return re.sub(r"\\(.)", lambda found: _ESCAPES.get(found[1], found[1]), text) if "\\" in text else text


def unquote(word: str) -> str:
    return unescape(word[1:-1] if word.startswith('"') else word)


def xrefs(text: str) -> list[tuple[str, str]]:
    """Each reference in a bracketed list, with its description."""
    found = [(unescape(name.strip()), unquote(description)) for name, description in _XREF.findall(text[1:-1])]
    return [(name, description) for name, description in found if name]


@dataclass(slots=True)
class Clause:
    """A `tag: value` line. The tag decides whether its value is read as text or as words."""

    line: int
    tag: str
    value: str
    qualifiers: Sequence[tuple[str, str]] = ()
    """Filled in once the value has been read."""

    def text(self) -> str:
        return unescape(self._body(_ENDS_TEXT))

    def words(self, least: int, most: int, shape: str, *, lists: bool = False) -> list[str]:
        """The words, quoted strings and bracketed lists as they are written. `shape` is an example of them."""
        body = self._body(_ENDS_LIST if lists else _ENDS_WORDS)
        if not lists and '"' not in body and "\\" not in body and least <= len(plain := body.split()) <= most:
            return plain
        found = list((_WORD_OR_LIST if lists else _WORD).finditer(body))
        if any(word[1] for word in found):
            raise Fault(self.line, "a quotation mark or a bracket is never closed")
        if not least <= len(found) <= most:
            raise self.expected(shape)
        return [word[0] for word in found]

    def names(self, count: int) -> list[str]:
        shape = " ".join(["ID"] * count)
        words = self.words(count, count, shape)
        if any(word[0] in '"{' for word in words):
            raise self.expected(shape)
        return [unescape(word) for word in words]

    def xref(self) -> tuple[str, str]:
        body = self._body(_ENDS_WORDS)
        described = body.endswith('"') and _XREF_ALONE.fullmatch(body)
        return (unescape(described[1].strip()), unquote(described[2])) if described else (unescape(body), "")

    def flag(self) -> bool:
        word = self.words(1, 1, "true")[0].lower()
        if word not in ("true", "false"):
            raise self.expected("true")
        return word == "true"

    def expected(self, shape: str) -> Fault:
        return Fault(self.line, f"“{self.tag}:{self.value[:80]}” should look like “{self.tag}: {shape}”")

    def _body(self, end: re.Pattern[str]) -> str:
        if commented := _COMMENTED.match(self.value):
            return commented[1].strip()
        if "!" in self.value or "{" in self.value:
            for found in end.finditer(self.value):
                if found["trailer"] is not None:
                    pairs = re.findall(_QUALIFIER, found["qualifiers"] or "")
                    self.qualifiers = [(unescape(key), unquote(value.strip())) for key, value in pairs]
                    return self.value[: found.start()].strip()
        return self.value.strip()


@dataclass
class Frame:
    kind: str
    """Term, Typedef or Instance; empty for the header."""
    line: int
    clauses: list[Clause] = field(default_factory=list)
    id: str = ""

    def all(self, tag: str) -> list[Clause]:
        return [clause for clause in self.clauses if clause.tag == tag]

    def text(self, tag: str) -> str:
        return next((clause.text() for clause in self.all(tag)), "")

    def flag(self, tag: str) -> bool:
        return any(clause.flag() for clause in self.all(tag))


def _lines(text: str) -> Iterator[tuple[int, str]]:
    """The lines that say something. One that ends in a backslash goes on in the next."""
    pieces: list[str] = []
    for number, line in enumerate([*text.replace("\r\n", "\n").replace("\r", "\n").split("\n"), ""], 1):
        if line.endswith("\\") and (len(line) - len(line.rstrip("\\"))) % 2 and (pieces or line[0] not in "!#"):
            pieces.append(line[:-1])
            continue
        whole = ("".join(pieces) + line).strip()
        if whole and whole[0] not in "!#":
            yield number - len(pieces), whole
        pieces = []


def frames(text: str) -> tuple[Frame, list[Frame]]:
    """The header and the stanzas. Stanzas with one id are one frame."""
    found = [Frame("", 1)]
    for number, line in _lines(text):
        if tagged := _TAG.match(line):
            found[-1].clauses.append(Clause(number, tagged[1], tagged[2]))
        elif (stanza := _STANZA.fullmatch(line)) and stanza[1] in ("Term", "Typedef", "Instance"):
            found.append(Frame(stanza[1], number))
        else:
            raise Fault(number, f"“{line[:60]}” is neither “tag: value” nor [Term], [Typedef] or [Instance]")
    merged: dict[tuple[str, str], Frame] = {}
    for frame in found[1:]:
        ids = frame.all("id")
        if len(ids) != 1:
            raise Fault(ids[1].line if ids else frame.line, f"a [{frame.kind}] stanza needs one id, not {len(ids)}")
        if not (name := ids[0].text()):
            raise ids[0].expected("ID")
        frame.id = name
        if (first := merged.setdefault((frame.kind, name), frame)) is not frame:
            first.clauses += frame.clauses
    return found[0], list(merged.values())
