"""A file's text, and the way back to bytes with the file's own encoding, marks and line ends."""

from __future__ import annotations

import codecs
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

from assistant.owl.decoding import GUESSED, decode_with_guess, unpack
from assistant.owl.document import Source
from assistant.owl.editing.file import NotInPlace

_DECLARED = re.compile(r"""\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.:-]+)["']""")
_WIDE = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")


@dataclass(frozen=True)
class Text:
    content: str
    """With line feeds for the file's usual line ends."""
    codec: str
    line_end: str
    opening: str
    closing: str
    swapped: bool = False
    """Whether CRLF and LF have changed places, in a file that has mostly CRLF and some bare LF."""

    @classmethod
    def of(cls, source: Source) -> Text:
        text = cls._decoded(source)
        if text.content.count("\n") < 2 * text.content.count("\r\n") and "\r\r\n" not in text.content:
            return replace(text, content=_swap(text.content), swapped=True)
        return text

    @classmethod
    def _decoded(cls, source: Source) -> Text:
        data = unpack(source)
        known, guess = decode_with_guess(source)[:2]
        for codec in _candidates(known, source.encoding.removesuffix(GUESSED) or guess):
            with suppress(UnicodeError, LookupError):
                if (text := cls._split(data.decode(codec), codec)).content == known and text.encode(known) == data:
                    return text
        # Bytes that fit no one encoding pass through as they are.
        return cls._split(data.decode("utf-8", "surrogateescape"), "utf-8")

    @classmethod
    def _split(cls, raw: str, codec: str) -> Text:
        content = raw.lstrip("\ufeff")
        opening, closing = raw[: len(raw) - len(content)], "\x1a" * raw.endswith("\x1a")
        feeds = content.count("\n")
        end = "\n" if "\r" not in content or feeds != content.count("\r\n") else "\r\n" if feeds else "\r"
        return cls(content.removesuffix("\x1a").replace(end, "\n"), codec, end, opening, closing)

    def encode(self, content: str, *, xml: bool = False) -> bytes:
        raw = self.opening + (_swap(content) if self.swapped else content.replace("\n", self.line_end)) + self.closing
        errors = "surrogateescape" if self.codec == "utf-8" else "xmlcharrefreplace" if xml else "strict"
        try:
            return raw.encode(self.codec, errors)
        except UnicodeEncodeError as error:
            raise NotInPlace(f"its encoding, {self.codec}, has no {raw[error.start]!r}") from None


def _swap(text: str) -> str:
    return "\n".join(part.replace("\n", "\r\n") for part in text.split("\r\n"))


def _candidates(text: str, guess: str) -> Iterator[str]:
    # A declaration comes first, since plain ASCII cannot show what new characters have to be written in.
    if declared := _DECLARED.match(text):
        with suppress(LookupError):
            if not (name := codecs.lookup(declared[1]).name).startswith("utf"):
                yield name
    yield from ("utf-8", guess, "cp1252", *_WIDE)
