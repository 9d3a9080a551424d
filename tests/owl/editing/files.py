"""Files to edit, made from text."""

import difflib

from assistant.owl.document import Ontology, Source
from assistant.owl.editing import Change, File, edit
from assistant.owl.formats.functional import read
from assistant.owl.parsing import parse

NS = "http://example.org/t#"


def opened(data, name="in.owl", labels=None):
    source = Source(name, data.encode() if isinstance(data, str) else data)
    return File(source, parse(source).document(), Ontology(()), lambda iri: (labels or {}).get(iri, ""))


def statements(text, namespace=NS):
    return read(f"Prefix(:=<{namespace}>) Ontology({text})", "test").statements


def edited(text, remove="", add="", namespace=NS, **more):
    change = Change(frozenset(s.axiom for s in statements(remove, namespace)), statements(add, namespace))
    return edit(opened(text, **more), change).decode()


def diff(before, after):
    """The lines that go and come, marked as in a patch."""
    lines = difflib.unified_diff(before.splitlines(), after.splitlines(), n=0, lineterm="")
    return [line for line in list(lines)[2:] if not line.startswith("@@")]
