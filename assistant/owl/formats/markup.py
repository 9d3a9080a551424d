"""Any text at all inside XML, including the characters that XML 1.0 cannot hold even escaped."""

from __future__ import annotations

import re

from assistant.owl.formats.xml import escape_attribute

UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def escape(text: str) -> str:
    """The text for an element or a double-quoted attribute, with U+FFFD for what XML cannot hold."""
    return UNWRITABLE.sub("\ufffd", escape_attribute(text))
