"""Putting new triples into Turtle, beside those about the same subject."""

from __future__ import annotations

from collections.abc import Sequence

from assistant.owl import model as m
from assistant.owl.document import Document, Statement
from assistant.owl.editing import rdf
from assistant.owl.editing.file import File
from assistant.owl.editing.splicing import Ranking, Splices
from assistant.owl.editing.turtle.outline import TYPE, Group, Outline, Sentence, Term
from assistant.owl.formats.rdf.graph import legal_iri, quoted, spell, to_line
from assistant.owl.formats.rdf.layout import Description, ShortNames, Value
from assistant.owl.formats.rdf.to_graph import Triples


def add(text: str, statements: Sequence[Statement], file: File) -> str:
    if file.document.syntax == "N-Triples":
        lines = sorted(map(to_line, Triples(Document(tuple(statements)), whole=False).triples))
        return text + "\n" * (not text.endswith("\n")) + "".join(line + "\n" for line in lines)
    adder = _Adder(Outline(text, file))
    for addition in rdf.additions(statements, adder.homes):
        adder.add(addition)
    return adder.splices.result()


class _Adder:
    def __init__(self, outline: Outline) -> None:
        self.outline, self.splices = outline, Splices(outline.text)
        self.names = ShortNames({p: iri for p, iri in outline.prefixes.items() if p not in outline.rebound}, "<{}>")
        self.typing = "a"
        self.homes: dict[str, int] = {}
        ranked = []
        for number, sentence in enumerate(outline.sentences):
            if iri := outline.iri(sentence.subject.text):
                typing = [group for group in sentence.groups if outline.iri(group.verb.text) == TYPE]
                types = [outline.iri(term.text) for group in typing for term in group.objects]
                if iri not in self.homes:
                    self.homes[iri] = number
                if typing:
                    self.typing = typing[0].verb.text
                ranked.append(((-1 if m.OWL + "Ontology" in types else rdf.section(types), iri), number))
        self.ranked = Ranking(ranked)
        self.banners = "\n###  " in outline.text

    def _value(self, value: Value, column: str) -> str:
        inner = column + "  "
        if isinstance(value, Description):
            return f"[ {self._properties(value, inner)}\n{column}]"
        if isinstance(value, tuple):
            return "( " + f"\n{inner}".join(self._value(item, inner) for item in value) + f"\n{column})"
        if not isinstance(value, m.Literal):
            return self.names[value]
        plain = value.language or value.datatype == m.XSD + "string"
        return spell(value) if plain else f"{quoted(value.value)}^^{self.names[legal_iri(value.datatype)]}"

    def _group(self, predicate: str, values: list[Value], column: str) -> str:
        verb = self.typing if predicate == TYPE else self.names[predicate]
        inner = column + " " * (len(verb) + 1)
        return f"{verb} " + f" ,\n{inner}".join(self._value(value, inner) for value in values)

    def _properties(self, description: Description, column: str) -> str:
        return f" ;\n{column}".join(self._group(*pair, column) for pair in description.properties.items())

    def _sentence(self, description: Description) -> str:
        if not description.subject:
            return self._value(description, "") + " ."
        subject = self.names[description.subject]
        return f"{subject} {self._properties(description, ' ' * (len(subject) + 1))} ."

    def add(self, addition: rdf.Addition) -> None:
        sentences, subject = self.outline.sentences, addition.subject
        blocks = [self._sentence(description) for description in addition.beside]
        number = len(sentences) - 1
        if subject and subject.subject in self.homes:
            number = self.homes[subject.subject]
            for predicate, values in sorted(subject.properties.items(), key=lambda item: rdf.rank(item[0])):
                self._extend(sentences[number], predicate, values)
        elif subject:
            blocks.insert(0, f"###  {subject.subject}\n" * self.banners + self._sentence(subject))
            previous = self.ranked.predecessor((addition.section, subject.subject))
            number = number if previous is None else previous
        while number + 1 < len(sentences) and sentences[number + 1].subject.text[0] in "[_":
            if "#" in self.outline.text[sentences[number].end : sentences[number + 1].start]:
                break
            number += 1
        end = sentences[number].end if sentences else len(self.outline.text.rstrip())
        self.splices.after(end, "".join("\n\n" + block for block in blocks))

    def _column(self, items: Sequence[Term | Group]) -> str:
        """Where the items of a list start, going by one that has a line to itself."""
        return self.splices.column(next((i for i in items if self.splices.starts_line(i.start)), items[0]).start)

    def _extend(self, sentence: Sentence, predicate: str, values: list[Value]) -> None:
        iri = self.outline.iri
        ranked = Ranking((rdf.rank(iri(group.verb.text)), group) for group in sentence.groups)
        group = ranked.predecessor(rdf.rank(predicate)) or sentence.groups[-1]
        if iri(group.verb.text) != predicate:
            column = self._column(sentence.groups)
            self._join(sentence.groups, group, self._group(predicate, values, column), f" ;\n{column}")
            return
        column = self._column(group.objects)
        objects = Ranking((rdf.rank(predicate, iri(term.text) or None), term) for term in group.objects)
        for value in values:
            previous = objects.predecessor(rdf.rank(predicate, value))
            self._join(group.objects, previous, self._value(value, column), f" ,\n{column}")

    def _join(self, items: Sequence[Term | Group], previous: Term | Group | None, new: str, separator: str) -> None:
        """Before the next item if there is one, which leaves the lines above as they are."""
        number = items.index(previous) + 1 if previous else 0
        if number < len(items):
            self.splices.insert(items[number].start, new + separator)
        else:
            self.splices.insert(items[-1].end, separator + new)
