"""From CURIEs to IRIs, and back."""

from __future__ import annotations

import re
from collections.abc import Mapping
from itertools import count

from assistant.owl.candidates.items import NoAxiom
from assistant.owl.candidates.mappings import RELATIONS, SKOS_MATCHES, Signature
from assistant.owl.candidates.sssom.schema import BUILT_IN
from assistant.owl.well_known import OBO

_PREDICATES = {iri.casefold(): iri for iri in (*RELATIONS, *SKOS_MATCHES)}


class Expander:
    def __init__(self, declared: Mapping[str, str], inherited: Mapping[str, str], signature: Signature) -> None:
        self.declared, self.inherited, self.signature = BUILT_IN | dict(declared), inherited, signature

    def iri(self, curie: str) -> str:
        """By the curie_map. A prefix that it lacks counts only if it leads to something in the ontology."""
        if curie.startswith("<") and curie.endswith(">"):
            return curie[1:-1]
        prefix, _, local = curie.partition(":")
        if local.startswith("//"):
            return curie
        if prefix in self.declared:
            return self.declared[prefix] + local
        guesses = [f"{OBO}{prefix}_{local}", curie]
        if prefix in self.inherited:
            guesses.insert(0, self.inherited[prefix] + local)
        if known := next(filter(None, map(self.signature.known, guesses)), None):
            return known
        if not local:
            raise NoAxiom(f"“{curie[:60]}” is neither a CURIE nor an IRI")
        raise NoAxiom(f"the prefix {prefix[:60]} is not in the curie_map, and the ontology has no {curie[:100]}")

    def predicate(self, curie: str) -> str:
        prefix, _, local = curie.partition(":")
        if prefix not in self.declared and prefix.casefold() in BUILT_IN:
            curie = f"{prefix.casefold()}:{local}"
        try:
            iri = self.iri(curie)
        except NoAxiom:
            raise NoAxiom(f"the predicate {curie[:100]} has no meaning that is known here") from None
        return _PREDICATES.get(iri.casefold(), iri)


class Compressor:
    """Makes CURIEs, and a prefix where there is none."""

    def __init__(self, prefixes: Mapping[str, str]) -> None:
        usable = {name: iri for name, iri in prefixes.items() if re.fullmatch(r"[A-Za-z_][\w.-]*", name) and iri}
        self.prefixes = BUILT_IN | {name: iri for name, iri in usable.items() if name not in BUILT_IN}
        self.used: set[str] = set()

    @property
    def curie_map(self) -> dict[str, str]:
        return {name: self.prefixes[name] for name in sorted(self.used)}

    def curie(self, iri: str, written: str = "") -> str:
        """The CURIE that was `written` for the IRI stays, if its prefix means that or is still free to."""
        prefix, _, local = written.partition(":")
        if local and not local.startswith("//") and iri.endswith(local) and re.fullmatch(r"[A-Za-z_][\w.-]*", prefix):
            namespace = iri.removesuffix(local)
            if namespace and self.prefixes.setdefault(prefix, namespace) == namespace:
                self.used.add(prefix)
                return written
        obo = re.fullmatch(rf"({re.escape(OBO)}([A-Za-z]+)_)\w+", iri)
        least = len(obo[1]) if obo else 1
        fitting = [n for n, start in self.prefixes.items() if least <= len(start) < len(iri) and iri.startswith(start)]
        if fitting:
            prefix = max(fitting, key=lambda name: len(self.prefixes[name]))
        else:
            namespace = obo[1] if obo else iri[: max(map(iri[:-1].rfind, "#/:")) + 1]
            words = re.findall(r"[A-Za-z][A-Za-z0-9]*", re.sub(r"^\w+://|\.(owl|rdf|ttl|org|com)\b", "", namespace))
            stem = words[-1] if words else "ns"
            choices = (f"{stem}{number if number > 1 else ''}" for number in count(1))
            prefix = next(name for name in choices if name not in self.prefixes)
            self.prefixes[prefix] = namespace
        self.used.add(prefix)
        return f"{prefix}:{iri[len(self.prefixes[prefix]) :]}"

    def keep(self, text: str) -> str:
        """Text from the input, whose CURIEs need their prefixes declared."""
        self.used.update(prefix for part in text.split("|") if (prefix := part.partition(":")[0]) in self.prefixes)
        return text
