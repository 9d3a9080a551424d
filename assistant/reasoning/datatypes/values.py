"""From the text of a literal to its value, in one of the disjoint value spaces."""

from __future__ import annotations

import base64
import math
import re
import struct
from collections.abc import Callable, Hashable
from datetime import date
from decimal import Decimal
from enum import Enum, auto
from fractions import Fraction
from typing import NamedTuple
from xml.etree import ElementTree


class Space(Enum):
    REAL = auto()
    FLOAT = auto()
    DOUBLE = auto()
    TIME = auto()
    BOOLEAN = auto()
    TEXT = auto()
    URI = auto()
    HEX = auto()
    BASE64 = auto()
    XML = auto()


class Kind(Enum):
    """What datatypes tell apart within a space, besides order and patterns."""

    INTEGER = auto()
    DECIMAL = auto()
    FRACTION = auto()
    IRRATIONAL = auto()
    ZONED = auto()
    LOCAL = auto()
    NAN = auto()
    ORDINARY = auto()


class Value(NamedTuple):
    """Equal exactly if they are one value. So 0 and -0 differ, as does one instant in two time zones."""

    space: Space
    measure: Fraction | int
    """What facets compare: the number, its rank among floating-point numbers, the instant in seconds, or the length."""
    kind: Kind = Kind.ORDINARY
    content: Hashable = None
    language: str = ""


Reader = Callable[[str], Value | None]
"""Gives None for a text that is not of the datatype."""

_DECIMAL = r"[+-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)"
_DATE_TIME = re.compile(
    r"(-?(?:[1-9][0-9]{3,}|0[0-9]{3}))-(\d\d)-(\d\d)T(\d\d):([0-5]\d):([0-5]\d(?:\.\d+)?)(Z|[+-]\d\d:[0-5]\d)?",
    re.ASCII,
)
_NO_CHARACTER = re.compile("[\0\ud800-\udfff\ufffe\uffff]")
_CODES = {Space.FLOAT: (">f", ">i"), Space.DOUBLE: (">d", ">q")}
WIDEST_ZONE = 14 * 3600
DAYS_IN_400_YEARS = 146_097


def number(amount: Fraction | int) -> Value:
    below = amount.denominator
    kind = Kind.INTEGER if below == 1 else Kind.FRACTION if pow(10, below.bit_length(), below) else Kind.DECIMAL
    return Value(Space.REAL, amount, kind)


def integer(text: str) -> Value | None:
    return number(int(Decimal(text))) if re.fullmatch(r"[+-]?[0-9]+", text) else None


def decimal(text: str) -> Value | None:
    return number(Fraction(Decimal(text))) if re.fullmatch(_DECIMAL, text) else None


def rational(text: str) -> Value | None:
    parts = re.fullmatch(r"([+-]?[0-9]+)/(0*[1-9][0-9]*)", text)
    return number(Fraction(int(Decimal(parts[1])), int(Decimal(parts[2])))) if parts else None


def rank(space: Space, amount: float) -> int:
    """How many steps the nearest number of the space is from zero."""
    as_float, as_integer = _CODES[space]
    try:
        return int(struct.unpack(as_integer, struct.pack(as_float, abs(amount)))[0])
    except OverflowError:
        return rank(space, math.inf)


def floating(space: Space, text: str) -> Value | None:
    if text == "NaN":
        return Value(space, 0, Kind.NAN)
    if not re.fullmatch(rf"{_DECIMAL}([eE][+-]?[0-9]+)?|[+-]?INF", text):
        return None
    amount, negative = abs(float(text)), text.startswith("-")
    if space is Space.FLOAT and 0 < amount < math.inf and rank(Space.DOUBLE, amount) % 2 == 0:
        # Rounding to an odd double first keeps the second rounding, to single precision, from going astray.
        exact = Decimal(text).copy_abs()
        if exact != Decimal(amount):
            amount = math.nextafter(amount, math.inf if exact > Decimal(amount) else 0)
    return Value(space, -rank(space, amount) if negative else rank(space, amount), content=negative)


def date_time(text: str) -> Value | None:
    if not (parts := _DATE_TIME.fullmatch(text)):
        return None
    year, month, day, hour, minute = (int(Decimal(part)) for part in parts.groups()[:5])
    clock, zone = hour * 3600 + minute * 60 + Fraction(Decimal(parts[6])), parts[7]
    offset = 0 if zone in (None, "Z") else int(zone[0] + "1") * (int(zone[1:3]) * 3600 + int(zone[4:]) * 60)
    cycles, year = divmod(year, 400)
    try:
        days = date(400 + year, month, day).toordinal() + cycles * DAYS_IN_400_YEARS
    except ValueError:
        return None
    if clock > 86400 or abs(offset) > WIDEST_ZONE:
        return None
    return Value(Space.TIME, days * 86400 + clock - offset, Kind.ZONED if zone else Kind.LOCAL, offset)


def boolean(text: str) -> Value | None:
    return Value(Space.BOOLEAN, int(text in ("true", "1"))) if text in ("true", "false", "1", "0") else None


def string(text: str, language: str = "", space: Space = Space.TEXT) -> Value | None:
    if _NO_CHARACTER.search(text + language):
        return None
    return Value(space, len(text), content=text, language=language.lower())


def plain_literal(text: str) -> Value | None:
    words, sign, language = text.rpartition("@")
    return string(words, language) if sign else None


def hex_binary(text: str) -> Value | None:
    return Value(Space.HEX, len(text) // 2, content=text.lower()) if re.fullmatch("([0-9a-fA-F]{2})*", text) else None


def base64_binary(text: str) -> Value | None:
    packed = re.sub("[ \t\n\r]", "", text)
    try:
        octets = base64.b64decode(packed, validate=True)
    except ValueError:
        return None
    return Value(Space.BASE64, len(octets), content=octets) if base64.b64encode(octets).decode() == packed else None


def xml_literal(text: str) -> Value | None:
    try:
        return Value(Space.XML, 0, content=ElementTree.canonicalize(f"<x>{text}</x>", with_comments=True))
    except (ElementTree.ParseError, ValueError):
        return None
