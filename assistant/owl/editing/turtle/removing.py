"""Cutting an axiom's triples out of Turtle."""

from __future__ import annotations

import re

from assistant.owl import model as m
from assistant.owl.editing import rdf
from assistant.owl.editing.file import File, NotInPlace
from assistant.owl.editing.splicing import Splices
from assistant.owl.editing.turtle.outline import Group, Outline, Sentence, Term, groups_of, labels_in, terms_in

_STATING = re.compile(r"(subClassOf|equivalentClass|disjointWith|hasKey|subPropertyOf|domain|range)>?\Z")


def remove(text: str, axioms: frozenset[m.Axiom], file: File) -> str:
    remover = _Remover(Outline(text, file), axioms)
    for number in set().union(*map(remover.pieces.suspects, axioms)):
        remover.visit(remover.pieces.pieces[number])
    text = remover.splices.result()
    if not remover.loosened:
        return text
    remover, loosened = _Remover(Outline(text, file), axioms), remover.loosened
    for sentence in remover.pieces.unused(loosened, remover.is_general):
        remover.splices.cut(sentence.start, sentence.end, block=True)
    return remover.splices.result()


class _Remover:
    def __init__(self, outline: Outline, axioms: frozenset[m.Axiom]) -> None:
        self.outline, self.axioms = outline, axioms
        self.entities = frozenset().union(*(axiom.signature for axiom in axioms))
        self.pieces = rdf.Pieces(outline.text, outline.sentences, labels_in, self._defines)
        self.splices = Splices(outline.text)
        self.loosened: set[str] = set()

    @staticmethod
    def _defines(sentence: Sentence) -> str:
        return sentence.subject.text if sentence.subject.text.startswith("_:") else ""

    def _all_groups(self, sentence: Sentence) -> list[Group]:
        subject = sentence.subject
        inside = list(terms_in(self.outline.text, subject.start + 1, subject.end - 1)) if subject.text[0] == "[" else []
        return groups_of(inside) + sentence.groups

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
            self.loosened.update(labels_in(whole))
            self.splices.cut(sentence.start, sentence.end, block=True)
        elif gone:
            self.loosened.update(labels_in(" ".join((label, *(term.text for term in gone)))))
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
