"""IRIs as OBO identifiers, and any text with OBO's escapes."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping

from assistant.owl.formats.grammar import STANDARD_PREFIXES
from assistant.owl.formats.obo_annotations import is_address
from assistant.owl.well_known import IN_OWL, OBO

_UNDECLARED = STANDARD_PREFIXES | {"obo": OBO, "oboInOwl": IN_OWL}
_FOUNDRY = re.compile(r"([A-Za-z][\w.-]*)(?:#_([^_]*_.*)|_([^_/#]+))")
_WORD = re.compile(r'[^\x00-\x20<>"{}|\\^`!\[\],]+')
_ESCAPES = {"\n": "\\n", "\r": "\\n", "\r\n": "\\n", "\t": "\\t", " ": "\\W"}


def _escaped(text: str, special: str) -> str:
    """A tab stays one where it can, since the OWL API reads its escape as a line break."""
    return re.sub(rf"\r\n?|[\\\n]|{special}", lambda found: _ESCAPES.get(found[0], "\\" + found[0]), text)


def unquoted(text: str) -> str:
    return _escaped(text, r'[!{}"]|\A[ \t]|[ \t]\Z')


def quoted(text: str) -> str:
    return '"' + _escaped(text, '"') + '"'


def reference(text: str) -> str:
    return _escaped(text, r'[!{}"\[\],]')


class Identifiers:
    def __init__(self, namespace: str, idspaces: Mapping[str, str]) -> None:
        """`namespace` is that of identifiers without a prefix."""
        self.namespace = namespace
        self.idspaces = dict(idspaces)
        self.chosen: dict[str, str] = {}
        """For an IRI, the identifier of its stanza."""

    def of(self, iri: str) -> str:
        """Empty if OBO has no way to name it."""
        if iri not in self.chosen:
            self.chosen[iri] = next(filter(_WORD.fullmatch, self.spellings(iri)), "")
        return self.chosen[iri]

    def spellings(self, iri: str) -> Iterator[str]:
        """Every identifier that stands for the IRI, the most usual first."""
        prefixes = {**_UNDECLARED, **self.idspaces}
        general = {prefix for prefix, start in _UNDECLARED.items() if prefixes[prefix] == start} - {"xsd"}
        if (found := iri.startswith(OBO) and _FOUNDRY.fullmatch(iri, len(OBO))) and found[1] not in prefixes:
            yield f"{found[1]}:{found[2] or found[3]}"
        if self.namespace and iri.startswith(self.namespace) and ":" not in iri[len(self.namespace) :]:
            yield iri[len(self.namespace) :]
        short = {p: f"{p}:{iri[len(start) :]}" for p, start in prefixes.items() if iri.startswith(start)}
        yield from (name for prefix, name in short.items() if prefix not in general)
        if is_address(iri):
            yield iri
        # The OWL API knows these prefixes only in its latest releases.
        yield from (name for prefix, name in short.items() if prefix in general)
