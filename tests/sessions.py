"""Short ways to write an ontology and to start a session on it."""

import json
import subprocess
import sys

from assistant.conversation.events import MemoryJournal
from assistant.owl import loading
from assistant.owl.document import Source
from assistant.session import starting
from assistant.session.options import choose

NS = "http://e/"
PROGRAM = [sys.executable, "-m", "tui"]


def ontology_text(axioms):
    """Functional syntax from axioms or their text, in which :name is short for an IRI."""
    body = axioms if isinstance(axioms, str) else "\n".join(map(str, axioms))
    return f"Prefix(:=<{NS}>)\nPrefix(rdfs:=<http://www.w3.org/2000/01/rdf-schema#>)\nOntology(<http://e/o>\n{body}\n)"


def source(axioms, role="input"):
    return Source(f"{role}.ofn", ontology_text(axioms).encode(), role)


def theory(axioms):
    return loading.load([source(axioms)]).axioms


def begin(reasoner, kind, sources, attributes=(), all_classes=False, journal=None, mode="auto", **options):
    journal = journal or MemoryJournal()
    chosen = choose(kind, attributes=attributes, all_classes=all_classes, reasoner=mode, **options)
    return starting.begin(chosen, sources, journal, reasoner, "tester")


def accepted(session, line):
    reply = session.send(line)
    assert reply.ok, f"{line}: {reply.say}"
    return reply


def run(*arguments, lines=(), **options):
    """The real program, in a process of its own."""
    typed = "".join(f"{line}\n" for line in lines)
    return subprocess.run([*PROGRAM, *map(str, arguments)], input=typed, capture_output=True, text=True, **options)


def replies(result):
    assert result.returncode == 0, result.stderr
    return [json.loads(line) for line in result.stdout.splitlines()]
