"""From a file's bytes to its text: gzip, byte-order marks, declared encodings and legacy code pages."""

from __future__ import annotations

import codecs
import gzip
import io
import re
import zlib
from typing import NamedTuple

from assistant.errors import InputError
from assistant.owl import limits
from assistant.owl.document import Source

# UTF-32 comes first because its little-endian mark starts with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_ARCHIVES = {
    b"PK\x03\x04": "a zip archive or an Office document",
    b"BZh91AY": "a bzip2 archive",
    b"\xfd7zXZ\x00": "an xz archive",
    b"7z\xbc\xaf": "a 7-Zip archive",
    b"\x28\xb5\x2f\xfd": "a Zstandard archive",
}
_DECLARATION = re.compile(rb"\s*<\?xml[^>]*?encoding\s*=\s*[\"']([\w.:-]+)[\"']")
# As in browsers, Windows-1252 with its five unassigned bytes read as in Latin-1.
_WESTERN = "".join(bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(256))
_STRAY_BYTES = {0xDC00 + byte: _WESTERN[byte] for byte in range(128, 256)}
GUESSED = "?"
"""Follows the name in `Source.encoding` where it was detected rather than given."""


class Decoded(NamedTuple):
    text: str
    guess: str = ""
    """The encoding that was assumed, where the file did not truthfully say."""


def unpack(source: Source) -> bytes:
    """The bytes themselves, or what they hold if they are gzipped."""
    data = source.data
    for _ in range(2):  # Some web servers gzip a gzipped file again.
        if data.startswith(b"\x1f\x8b"):
            data = _gunzip(data, source.name)
    return data


def decode(source: Source) -> str:
    return decode_with_guess(source).text


def decode_with_guess(source: Source) -> Decoded:
    text, guess = _decode(unpack(source), source.name, source.encoding)
    if "\0" in text[:4096] and len(re.findall("[\0-\x08\x0e-\x1f]", text[:4096])) > min(len(text), 4096) // 20:
        raise InputError(f"{source.name} is not a text file. Save it from your editor as an ontology or a table.")
    return Decoded(_unify_line_ends(text.lstrip("\ufeff").removesuffix("\x1a")), guess)


def encoding_warning(name: str, guess: str) -> str:
    return (
        f"{name} was read as {guess}, which is a guess. If names look wrong, give its encoding with --encoding NAME "
        "(such as windows-1250 or shift_jis), or save the file as UTF-8."
    )


def _gunzip(data: bytes, name: str) -> bytes:
    # Past what real files unpack to, the size is found first and nothing is kept, so that a bomb costs no memory.
    try:
        size, likely, chunks = 0, 40 * len(data), []
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as stream:
            while chunk := stream.read(1 << 20):
                size += len(chunk)
                chunks += [chunk] if size <= likely else []
                if size > limits.MAX_UNPACKED_BYTES:
                    raise InputError(
                        f"{name} unpacks to more than {limits.megabytes(limits.MAX_UNPACKED_BYTES)}, the limit. "
                        "Extract the part that you need, for example with `robot extract`."
                    )
        return b"".join(chunks) if size <= likely else gzip.decompress(data)
    except EOFError:
        raise InputError(f"{name} is a gzip file cut off after {len(data):,} bytes. Download it again.") from None
    except (OSError, zlib.error) as error:
        raise InputError(f"{name} is a damaged gzip file ({error}). Download it again.") from None


def _decode(data: bytes, name: str, settled: str) -> Decoded:
    for start, kind in _ARCHIVES.items():
        if data.startswith(start):
            raise InputError(f"{name} is {kind}. Unpack or convert it first: only gzip is unpacked for you.")
    if settled and _applies(settled.removesuffix(GUESSED), data):
        return _decode_settled(data, settled, name)
    if wide := _wide_encoding(data):
        return Decoded(_decode_as(data, wide, name))
    marked = data.startswith(codecs.BOM_UTF8)
    declared = "" if marked else _declared_encoding(data)
    data = data.removeprefix(codecs.BOM_UTF8)
    if declared.startswith("iso2022"):  # These use ASCII bytes alone, and so would pass for UTF-8.
        return Decoded(_decode_as(data, declared, name))
    try:
        # Text in another encoding is hardly ever valid UTF-8, while editors often leave a stale declaration.
        return Decoded(data.decode(), "UTF-8" if declared and not data.isascii() else "")
    except UnicodeDecodeError:
        pass
    if declared in ("iso8859-1", "cp1252"):
        return Decoded(codecs.charmap_decode(data, "strict", _WESTERN)[0])
    return Decoded(_decode_as(data, declared, name)) if declared else _guess(data)


def _applies(encoding: str, data: bytes) -> bool:
    """One name goes for all of a command's files, so those that are plainly Unicode stay so."""
    if data.startswith((codecs.BOM_UTF8, *(mark for mark, _ in _MARKS))):
        return False
    if encoding.startswith(("utf-16", "utf-32")):
        return b"\0" in data
    if _wide_encoding(data):
        return False
    try:
        return data.decode().isascii()
    except UnicodeDecodeError:
        return True


def _decode_settled(data: bytes, settled: str, name: str) -> Decoded:
    encoding = settled.removesuffix(GUESSED)
    shown = re.sub(r"^CP(?=125)", "Windows-", encoding.upper())
    try:
        text = codecs.charmap_decode(data, "strict", _WESTERN)[0] if encoding == "cp1252" else data.decode(encoding)
    except (UnicodeError, LookupError) as error:
        raise InputError(
            f"{name}, byte {getattr(error, 'start', 0):,}: this is not valid {shown}. Give another --encoding, or "
            "save the file as UTF-8."
        ) from None
    return Decoded(text, shown if settled.endswith(GUESSED) else "")


def _wide_encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:512]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if odd > len(head) // 4 and even <= odd // 8:
        return "utf-16-le"
    return "utf-16-be" if even > len(head) // 4 and odd <= even // 8 else ""


def _declared_encoding(data: bytes) -> str:
    """The legacy encoding in an XML declaration, if it names one that can be true of these bytes."""
    if not (found := _DECLARATION.match(data[:512])):
        return ""
    try:
        encoding = codecs.lookup(found[1].decode()).name
        readable = b"<?xml".decode(encoding) == "<?xml"
    except (LookupError, UnicodeError):
        return ""
    return encoding if readable and not encoding.startswith(("utf", "ascii")) else ""


def _decode_as(data: bytes, encoding: str, name: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeError as error:
        raise InputError(
            f"{name}, byte {getattr(error, 'start', 0):,}: this is not valid {encoding.upper()}, which the file starts "
            "as. It may be cut off: download it again, or save it as UTF-8."
        ) from None


def _guess(data: bytes) -> Decoded:
    mixed = data.decode("utf-8", "surrogateescape")
    sample = re.findall("[^\0-\x7f]", mixed[: 4 * limits.MEGABYTE])
    if 2 * sum(ord(character) in _STRAY_BYTES for character in sample) <= len(sample):
        return Decoded(mixed.translate(_STRAY_BYTES), "UTF-8 with some Windows-1252")
    return Decoded(codecs.charmap_decode(data, "strict", _WESTERN)[0], "Windows-1252")


def _unify_line_ends(text: str) -> str:
    """Only a file that uses CRLF or CR throughout is changed: in any other, a CR is part of some quoted text."""
    if "\r" not in text:
        return text
    if "\n" not in text:
        return text.replace("\r", "\n")
    return text.replace("\r\n", "\n") if text.count("\r\n") == text.count("\n") else text
