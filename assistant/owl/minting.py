"""IRIs for the names that people type."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Container
from itertools import count

from assistant.owl.document import Ontology
from assistant.owl.vocabulary import split_iri

FALLBACK_NAMESPACE = "http://example.org/ontotalk/ontology#"

_LONGEST = 80
_SPOKEN = {"+": "plus", "#": "sharp", "%": "percent", "&": "and", "<": "lt", ">": "gt", "≤": "le", "≥": "ge"}
# What an XML name, a Turtle local name and an IRI all allow.
_PORTABLE = re.compile(
    "[0-9A-Za-z\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u037d\u037f-\u1fff\u2070-\u218f\u2c00-\u2fef\u3001-\ud7ff"
    "\uf900-\ufdcf\ufdf0-\uffef\U00010000-\U0003fffd]"
)
_NAMESPACE = re.compile(r'[A-Za-z][A-Za-z0-9+.-]*:[^\x00-\x20<>"{}|\\^`#]*[#/:]')


def slug(text: str) -> str:
    """The text's letters and digits in their own script, with underscores for all else."""
    pieces = []
    for character in unicodedata.normalize("NFKC", text):
        category = unicodedata.category(character)
        if category[0] in "LNM" and _PORTABLE.match(character):
            pieces.append(character)
        elif category == "So":
            pieces.append("_" + re.sub("[ -]", "_", unicodedata.name(character, "").lower()) + "_")
        else:
            pieces.append(f"_{_SPOKEN.get(character, '')}_")
    name = re.sub("_+", "_", "".join(pieces)).strip("_")[:_LONGEST].rstrip("_") or "unnamed"
    return name if name[0].isalpha() else "_" + name


def mint(text: str, namespace: str, taken: Container[str]) -> str:
    """A readable IRI that is not taken. It may drop punctuation, so keep the text itself as the label."""
    iri = namespace + slug(text)
    choices = (iri if number == 1 else f"{iri}_{number}" for number in count(1))
    return next(choice for choice in choices if choice not in taken)


def namespace_of(ontology: Ontology) -> str:
    """Where new entities go: beside the first file's own, and never in a namespace that it only borrows."""
    if not ontology.documents:
        return FALLBACK_NAMESPACE
    document = ontology.documents[0]
    counts = Counter(split_iri(entity.iri)[0] for entity in document.outline.entities)
    used = sorted(counts, key=lambda namespace: (-counts[namespace], namespace))
    base = document.iri.partition("#")[0]
    own = [namespace for namespace in used if base and namespace.rstrip("#/") == base.rstrip("#/")]
    default = [namespace for namespace in used if namespace == document.prefixes.get("")]
    borrowed = re.compile(r"http://www\.w3\.org/(1999/02|2000/01|2001/XMLSchema|2002/07|2004/02)|.*/obo/$")
    choices = [*own, *default, base if base.endswith("/") else base + "#", *used]
    return next((c for c in choices if _NAMESPACE.fullmatch(c) and not borrowed.match(c)), FALLBACK_NAMESPACE)
