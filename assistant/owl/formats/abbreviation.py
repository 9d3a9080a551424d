"""Writes IRIs with the user's prefixes, in the forms that every OWL parser takes."""

from __future__ import annotations

import re
from collections.abc import Mapping

from assistant.owl.formats.grammar import STANDARD_PREFIXES

_LETTER = "A-Za-z\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u02ff\u0370-\u037d\u037f-\u167f\u3001-\ud7ff"
_PREFIX = re.compile(rf"(?:[{_LETTER}][{_LETTER}0-9_.-]*(?<!\.))?")
_LOCAL = re.compile(r"[A-Za-z0-9_][A-Za-z0-9_-]*")


class Abbreviator:
    def __init__(self, prefixes: Mapping[str, str], *, complete: bool = True) -> None:
        """`complete` adds the standard prefixes, for a text that is going to declare them."""
        usable = {name: namespace for name, namespace in prefixes.items() if _PREFIX.fullmatch(name) and namespace}
        self.prefixes = dict(sorted({**(STANDARD_PREFIXES if complete else {}), **usable}.items()))
        self._longest_first = sorted(self.prefixes.items(), key=lambda item: -len(item[1]))
        self._seen: dict[str, str | None] = {}

    def shorten(self, iri: str) -> str | None:
        if iri not in self._seen:
            forms = (
                f"{name}:{iri[len(namespace) :]}"
                for name, namespace in self._longest_first
                if iri.startswith(namespace) and _LOCAL.fullmatch(iri, len(namespace))
            )
            self._seen[iri] = next(forms, None)
        return self._seen[iri]
