"""Simulated experts for exploration and revision. Each maps a question, as JSON, to the line that answers it."""

import random
import re
from pathlib import Path

from assistant.conversation.quoting import quote
from assistant.owl import writing
from assistant.owl.document import Source, Table
from assistant.owl.formats import tables


class TableExpert:
    """Knows a full table: {object: set of attributes}. Tells each cell of a counterexample with probability `told`."""

    def __init__(self, rows, attributes, told=1.0, seed=0):
        self.rows = rows
        self.attributes = list(attributes)
        self.told = told
        self.random = random.Random(seed)

    def __call__(self, question):
        premise, conclusion = set(question["premise"]), set(question["conclusion"])
        for name, has in self.rows.items():
            if premise <= has and not conclusion <= has:
                crucial = self.random.choice(sorted(conclusion - has))
                shown = [a for a in self.attributes if a == crucial or self.random.random() < self.told]
                return f"no {quote(name)}: " + ", ".join(("" if a in has else "not ") + quote(a) for a in shown)
        return "yes"


def table_rows(table):
    cells = zip(table.objects, table.rows, strict=True)
    return {name: {a for a, c in zip(table.attributes, row, strict=True) if c == "+"} for name, row in cells}


def empty_table(table):
    return Source("empty.cxt", tables.write_table(Table((), table.attributes, ()), "empty.cxt"))


def bare_classes(table):
    """An ontology with a labelled class for each column, and no logical axiom."""
    ontology = tables.table_ontology(Table((), table.attributes, ()), "bare")
    return Source("bare.ofn", writing.serialise(ontology.documents[0], "bare.ofn"))


class ReferenceExpert:
    """Approves a candidate exactly when its two IRIs are a line of a *.valid.tsv."""

    def __init__(self, valid_file):
        self.valid = {frozenset(line.split("\t")) for line in Path(valid_file).read_text().splitlines()}

    def approves(self, axiom):
        return frozenset(re.findall(r"<([^>]*)>", axiom)) in self.valid

    def __call__(self, question):
        return "yes" if self.approves(question["axiom"]) else "no"


def converse(session, expert):
    """Answer every question. Returns the lines that were typed."""
    typed = []
    while session.prompt:
        typed.append(expert(session.prompt.to_json()))
        reply = session.send(typed[-1])
        assert reply.ok, f"{typed[-1]}: {reply.say}"
    return typed
