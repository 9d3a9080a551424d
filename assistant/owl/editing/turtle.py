"""Turtle, which Protégé writes a statement a subject, with predicates and objects lined up, and N-Triples."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from assistant.owl import model as m
from assistant.owl.document import Document, Statement
from assistant.owl.editing import rdf
from assistant.owl.editing.file import File, NotInPlace
from assistant.owl.editing.splicing import Ranking, Splices
from assistant.owl.formats.rdf.graph import legal_iri, quoted, spell, to_line
from assistant.owl.formats.rdf.layout import Description, ShortNames, Value
from assistant.owl.formats.rdf.to_graph import Triples

_STRING = "|".join((r'"""(?:[^"\\]++|\\.|"(?!""))*+"""', r"'''(?:[^'\\]++|\\.|'(?!''))*+'''", r'"(?:[^"\\]++|\\.)*+"'))
_NAME = r"""<[^<>]*+>|(?:[^\s<>"'#;,.()\[\]{}\\]++|\\.|\.++(?=[\w%:\\-]))++"""
_TOKEN = re.compile(
    rf"""\#[^\r\n]*+|(?P<term>(?:{_STRING}|'(?:[^'\\]++|\\.)*+')(?:\s*+@[\w-]++|\s*+\^\^\s*+(?:{_NAME}))?|{_NAME})"""
    r"|(?P<mark>\S)",
    re.S,
)
_TYPE = m.RDF + "type"
_STATING = re.compile(r"(subClassOf|equivalentClass|disjointWith|hasKey|subPropertyOf|domain|range)>?\Z")


class Term(NamedTuple):
    """A name, a literal, or all that is between two brackets."""

    start: int
    end: int
    text: str


@dataclass
class Group:
    """A predicate with its objects."""

    verb: Term
    objects: list[Term] = field(default_factory=list)

    @property
    def start(self) -> int:
        return self.verb.start

    @property
    def end(self) -> int:
        return self.objects[-1].end


class Sentence(NamedTuple):
    start: int
    end: int
    subject: Term
    groups: list[Group]


def _terms(text: str, start: int, end: int) -> Iterator[Term]:
    depth = opened = 0
    for token in _TOKEN.finditer(text, start, end):
        mark = token["mark"]
        if mark in ("[", "("):
            opened, depth = opened if depth else token.start(), depth + 1
        elif mark in ("]", ")"):
            if not (depth := depth - 1):
                yield Term(opened, token.end(), text[opened : token.end()])
        elif mark == "{":
            raise NotInPlace("it has named graphs")
        elif token.lastgroup and not depth:
            yield Term(*token.span(), token[0])


def _groups(terms: Sequence[Term]) -> list[Group]:
    groups: list[Group] = []
    for previous, term in zip((None, *terms), terms, strict=False):
        if term.text not in (";", ",") and (previous is None or previous.text == ";"):
            groups.append(Group(term))
        elif term.text not in (";", ","):
            groups[-1].objects.append(term)
    return groups


def _labels(text: str) -> list[str]:
    return [token[0] for token in _TOKEN.finditer(text) if token[0].startswith("_:")] if "_:" in text else []


class _Outline:
    def __init__(self, text: str, file: File) -> None:
        self.text, self.file = text, file
        self.sentences: list[Sentence] = []
        self.directives: list[tuple[int, str]] = []
        self.prefixes: dict[str, str] = {}
        self.base = file.base
        self.rebound: set[str] = set()
        """The prefixes that do not hold, or do not mean the same, throughout the statements."""
        terms: list[Term] = []
        for term in _terms(text, 0, len(text)):
            terms.append(term)
            opening = terms[0].text.lower()
            if term.text == "." or (opening, len(terms)) in (("prefix", 3), ("base", 2)):
                if opening.removeprefix("@") in ("prefix", "base"):
                    self._directive(terms)
                else:
                    self.sentences.append(Sentence(terms[0].start, term.end, terms[0], _groups(terms[1:-1])))
                terms = []

    def _directive(self, terms: list[Term]) -> None:
        self.directives.append((terms[0].start, self.text[terms[0].start : terms[-1].end] + "\n"))
        if terms[0].text.lower().endswith("base"):
            self.base = self.iri(terms[1].text)
        else:
            self.prefixes[terms[1].text[:-1]] = self.iri(terms[2].text)
            if self.sentences:
                self.rebound.add(terms[1].text[:-1])

    def iri(self, name: str) -> str:
        """Empty for what is no name."""
        if name.startswith("<"):
            return rdf.resolve(self.base, name[1:-1])
        prefix, colon, local = name.partition(":")
        known = colon and prefix in self.prefixes
        return _TYPE if name == "a" else self.prefixes[prefix] + local.replace("\\", "") if known else ""


def pieces(text: str, file: File) -> Sequence[Sentence]:
    return _Outline(text, file).sentences


def remove(text: str, axioms: frozenset[m.Axiom], file: File) -> str:
    remover = _Remover(_Outline(text, file), axioms)
    for number in set().union(*map(remover.pieces.suspects, axioms)):
        remover.visit(remover.pieces.pieces[number])
    text = remover.splices.result()
    if not remover.loosened:
        return text
    remover, loosened = _Remover(_Outline(text, file), axioms), remover.loosened
    for sentence in remover.pieces.unused(loosened, remover.is_general):
        remover.splices.cut(sentence.start, sentence.end, block=True)
    return remover.splices.result()


class _Remover:
    def __init__(self, outline: _Outline, axioms: frozenset[m.Axiom]) -> None:
        self.outline, self.axioms = outline, axioms
        self.entities = frozenset().union(*(axiom.signature for axiom in axioms))
        self.pieces = rdf.Pieces(outline.text, outline.sentences, _labels, self._defines)
        self.splices = Splices(outline.text)
        self.loosened: set[str] = set()

    @staticmethod
    def _defines(sentence: Sentence) -> str:
        return sentence.subject.text if sentence.subject.text.startswith("_:") else ""

    def _all_groups(self, sentence: Sentence) -> list[Group]:
        subject = sentence.subject
        inside = list(_terms(self.outline.text, subject.start + 1, subject.end - 1)) if subject.text[0] == "[" else []
        return _groups(inside) + sentence.groups

    def _definition(self, sentence: Sentence) -> str:
        """What a blank node is, without any general axiom that it is the subject of."""
        groups = (group for group in self._all_groups(sentence) if not _STATING.search(group.verb.text))
        return " ; ".join(self.outline.text[group.start : group.end] for group in groups)

    def _logical(self, sentence: Sentence, excerpt: str) -> set[m.Axiom]:
        needed = (self.outline.sentences[number] for number in self.pieces.needed(excerpt))
        rest = "".join(f"{s.subject.text} {found} .\n" for s in needed if (found := self._definition(s)))
        directives = "".join(text for start, text in self.outline.directives if start < sentence.start)
        stated = self.outline.file.states(f"@prefix ontotalk: <urn:> .\n{directives}{excerpt} .\n{rest}", self.entities)
        return {axiom for axiom in stated if isinstance(axiom, m.LogicalAxiom)}

    def is_general(self, sentence: Sentence) -> bool:
        return any(_STATING.search(group.verb.text) for group in self._all_groups(sentence))

    def visit(self, sentence: Sentence) -> None:
        subject, label = sentence.subject.text, self._defines(sentence)
        blank = bool(label) or subject[0] == "["
        groups = self._all_groups(sentence)
        stating = [group for group in groups if not blank or _STATING.search(group.verb.text)]
        opening = f"[] {self._definition(sentence)} ;" if subject[0] == "[" else subject
        gone = {
            term
            for group in stating
            for term in group.objects
            if self.axioms & self._logical(sentence, f"{opening} {group.verb.text} {term.text}")
        }
        whole = self.outline.text[sentence.start : sentence.end]
        doomed = stating if subject[0] == "[" else groups
        emptied = gone and all(term in gone for group in doomed for term in group.objects)
        if emptied or (blank and self._is_axiom(sentence)):
            self.loosened.update(_labels(whole))
            self.splices.cut(sentence.start, sentence.end, block=True)
        elif gone:
            self.loosened.update(_labels(" ".join((label, *(term.text for term in gone)))))
            self._cut(sentence.groups, gone)
            self._cut(groups[: len(groups) - len(sentence.groups)], gone)

    def _is_axiom(self, sentence: Sentence) -> bool:
        """Whether its blank subject is the node of an axiom that is to go, or annotates one."""
        label = self._defines(sentence)
        excerpt = f"{label} ontotalk:is []" if label else f"[] {self._definition(sentence)}"
        return not self.is_general(sentence) and bool(self.axioms & self._logical(sentence, excerpt))

    def _cut(self, groups: list[Group], gone: set[Term]) -> None:
        emptied = {number for number, group in enumerate(groups) if gone.issuperset(group.objects)}
        if emptied and len(emptied) == len(groups):
            raise NotInPlace("a blank node is described both inside and after its brackets")
        if emptied:
            self.splices.cut_from_list(groups, emptied)
        for number, group in enumerate(groups):
            if number not in emptied:
                self.splices.cut_from_list(group.objects, {n for n, term in enumerate(group.objects) if term in gone})


def add(text: str, statements: Sequence[Statement], file: File) -> str:
    if file.document.syntax == "N-Triples":
        lines = sorted(map(to_line, Triples(Document(tuple(statements)), whole=False).triples))
        return text + "\n" * (not text.endswith("\n")) + "".join(line + "\n" for line in lines)
    adder = _Adder(_Outline(text, file))
    for addition in rdf.additions(statements, adder.homes):
        adder.add(addition)
    return adder.splices.result()


class _Adder:
    def __init__(self, outline: _Outline) -> None:
        self.outline, self.splices = outline, Splices(outline.text)
        self.names = ShortNames({p: iri for p, iri in outline.prefixes.items() if p not in outline.rebound}, "<{}>")
        self.typing = "a"
        self.homes: dict[str, int] = {}
        ranked = []
        for number, sentence in enumerate(outline.sentences):
            if iri := outline.iri(sentence.subject.text):
                typing = [group for group in sentence.groups if outline.iri(group.verb.text) == _TYPE]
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
        verb = self.typing if predicate == _TYPE else self.names[predicate]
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
