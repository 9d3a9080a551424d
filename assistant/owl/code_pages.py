"""Settles a file's legacy encoding once, when it is first read, so that its session reads the same text for ever."""

from __future__ import annotations

import codecs
import re
import zlib
from dataclasses import replace

from assistant.errors import InputError
from assistant.owl.decoding import GUESSED, decode_with_guess
from assistant.owl.document import Source

_SAMPLE_BYTES = 500_000
# The earlier wins a tie. Code pages of Latin letters differ too little to be told apart, and stay Windows-1252.
_OTHER_SCRIPTS = (
    *("cp1251", "cp1253", "cp1255", "cp1256", "cp932", "gb18030", "cp950", "cp949"),
    *("cp874", "koi8_r", "euc_jp"),
)


def codec(name: str) -> str:
    """Python's name for a text encoding."""
    try:
        found = codecs.lookup(name.strip()).name
        if "a,b".encode(found).decode(found) and not re.search("escape|idna|punycode|charmap", found):
            return found
    except (LookupError, ValueError):
        pass
    raise InputError(f"“{name[:60]}” is no encoding. Give a name such as windows-1251, iso-8859-2 or shift_jis.")


def settled(source: Source, named: str = "") -> Source:
    """The source with the encoding that the user named or, for legacy text in another script, the likeliest one."""
    if named:
        return replace(source, encoding=codec(named))
    try:
        head = source.data[:_SAMPLE_BYTES]
        if head.startswith(b"\x1f\x8b"):
            head = zlib.decompressobj(wbits=31).decompress(head, _SAMPLE_BYTES)
        if head.isascii() or decode_with_guess(replace(source, data=head)).guess != "Windows-1252":
            return source
    except (InputError, zlib.error):
        return source  # Whichever reader is chosen will report it.
    runs = re.findall(rb"[\x80-\xff]+", head)
    if 2 * sum(len(run) for run in runs if len(run) > 2) < sum(map(len, runs)):
        return source
    from charset_normalizer import from_bytes  # Hardly any file gets this far.

    words = b" ".join(re.findall(rb"[\x80-\xff][\x40-\xff]*", head)[:2000])
    matches = from_bytes(words, cp_isolation=list(_OTHER_SCRIPTS), preemptive_behaviour=False)
    for *_, place in sorted((m.chaos, -m.coherence, _OTHER_SCRIPTS.index(m.encoding)) for m in matches):
        guessed = replace(source, encoding=codec(_OTHER_SCRIPTS[place]) + GUESSED)
        try:
            decode_with_guess(guessed)
        except InputError:
            continue
        return guessed
    return source
