"""What `check` has found, for the terminal and as Markdown for a bug report."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass

from assistant.conversation.setting import Setting
from assistant.errors import Undetermined
from assistant.owl import english
from assistant.owl import model as m
from assistant.owl.formats import manchester
from assistant.reasoning import victims
from assistant.reasoning.findings import Findings, Root
from assistant.reasoning.justification import justification, reading_order
from assistant.reasoning.victims import Victim
from assistant.version import __version__
from transcripts import markdown
from transcripts.layout import Block, Bullets, Code, Prose, Section, Table, Text

MOST_EXPLAINED = 20
"""Of each kind of finding. The others are only named."""
HEIRS_ON_SCREEN = 10
HEIRS_IN_REPORT = 100


@dataclass(frozen=True)
class Entry:
    """One finding, with the axioms that lead to it in reading order."""

    subject: str
    claim: str
    axioms: Sequence[m.LogicalAxiom] = ()
    heirs: Sequence[Victim] = ()


class CheckReport:
    """Making one can ask the reasoner for explanations."""

    def __init__(self, setting: Setting, found: Findings) -> None:
        self.setting, self.found, self.names = setting, found, setting.names
        self.faults = [self._root(root, place) for place, root in enumerate(found.roots)]
        if not found.consistent:
            self.faults = [Entry("Contradiction", "These cannot all hold", self._reason(m.INCONSISTENCY))]
        self.equivalences = [self._equivalence(group, place) for place, group in enumerate(found.equivalent)]

    def text(self) -> Iterator[str]:
        yield self._sizes()
        yield from self._verdict()
        for entry in (*self.faults, *self.equivalences):
            yield from ["", f"{entry.subject}. {entry.claim}:"] if entry.axioms else [f"{entry.subject}."]
            for number, axiom in enumerate(entry.axioms, 1):
                files = self._files(axiom) if self.setting.ontology.is_split else ""
                yield f"  {number}. {english.statement(axiom, self.names)}{f' (in {files})' * bool(files)}"
            yield from [f"  {self._heirs(entry, HEIRS_ON_SCREEN)}"] * bool(entry.heirs)
        yield from [""] * bool(self.faults or self.equivalences)
        yield from (f"Warning: {warning}" for warning in self.found.warnings)

    def markdown(self) -> bytes:
        blocks: list[Block] = [Prose([" ".join(self._verdict())]), Prose([self._sizes()])]
        for title, entries in (("Faults", self.faults), ("Inferred equivalences", self.equivalences)):
            blocks += [Section(title, list(map(self._section, entries)))] * bool(entries)
        blocks += [Section("Warnings", [Bullets([[text] for text in self.found.warnings])])] * bool(self.found.warnings)
        files: list[Text] = [
            [s.name, " ", Code(f"sha256:{s.sha256[:16]}")] for s in self.setting.sources if s.role != "origin"
        ]
        how = f"By ontotalk {__version__}, with the reasoner {self.setting.options.reasoner}, on these files:"
        blocks.append(Section("How it was checked", [Prose([how]), Bullets(files)]))
        return markdown.document(Section(f"Check of {self.setting.health.files}", blocks))

    def _sizes(self) -> str:
        ontology = self.setting.ontology
        sizes = [(ontology.axioms, "logical axiom"), (ontology.classes, "class"), (ontology.individuals, "individual")]
        return f"{self.setting.health.files}: {', '.join(english.count(len(things), noun) for things, noun in sizes)}."

    def _verdict(self) -> Iterator[str]:
        found, missing = self.found, self.setting.ontology.missing_imports
        without = f"{english.count(len(missing), 'import')} could not be found"
        amounts = [
            *[f"{english.count(len(found.unsatisfiable), 'class')} can have no members"] * bool(found.unsatisfiable),
            *[f"{english.count(len(found.properties), 'property')} can relate nothing"] * bool(found.properties),
        ]
        if not found.consistent:
            yield "Inconsistent: its axioms contradict each other."
        elif amounts:
            lead = "Consistent, but " if found.complete and not missing else "At least "
            heirs = len(found.unsatisfiable) + len(found.properties) - len(found.roots)
            inherited = f", and {heirs:,} merely inherit{'s' * (heirs == 1)} a fault" * bool(heirs)
            roots = f"{len(found.roots):,} {'is a root cause' if len(found.roots) == 1 else 'are root causes'}"
            yield f"{lead}{english.join(amounts)} (unsatisfiable)." + f" Of these, {roots}{inherited}." * bool(heirs)
            yield from [f"There may be more: {without}."] * bool(missing)
        elif missing:
            yield f"No fault was found in what could be loaded, but {without}, so the whole ontology may have faults."
        elif not found.complete:
            yield "No contradiction and no unsatisfiable class was found, but the check is not complete."
        else:
            yield "Consistent, and every class can have members."
        if groups := len(found.equivalent):
            verb = "is" if groups == 1 else "are"
            yield f"{english.count(groups, 'group')} of classes {verb} equivalent without being stated to be."

    def _root(self, root: Root, place: int) -> Entry:
        goal = victims.goal(root.victim)
        axioms = reading_order(root.cause.axioms, goal) if root.cause and place < MOST_EXPLAINED else ()
        what = "have no members" if isinstance(root.victim, m.Class) else "relate nothing"
        subject = f"Root cause: {self._named([root.victim])} can {what}"
        return Entry(subject, "One of these is false", axioms, root.heirs)

    def _equivalence(self, group: Sequence[m.Class], place: int) -> Entry:
        axioms = self._reason(m.EquivalentClasses(tuple(group))) if place < MOST_EXPLAINED else ()
        return Entry(f"{self._named(group)} are inferred to be equivalent", "That follows from", axioms)

    def _reason(self, goal: m.LogicalAxiom) -> Sequence[m.LogicalAxiom]:
        with suppress(Undetermined):
            return reading_order(justification(self.setting.reasoner, self.setting.theory, goal) or (), goal)
        return ()

    def _named(self, entities: Collection[Victim], most: int = HEIRS_ON_SCREEN) -> str:
        names = self.names
        shown = sorted((e for e in entities if isinstance(e, m.Entity)), key=lambda e: (names.plain(e), e.iri))[:most]
        texts = [f"{names.plain(entity)} ({self._id(entity)})" for entity in shown]
        return english.join(texts + [f"{len(entities) - most:,} more"] * (len(entities) > most))

    def _id(self, entity: m.Entity) -> str:
        return self.names.identifier(entity) or entity.iri

    def _heirs(self, entry: Entry, most: int) -> str:
        classes = sum(isinstance(heir, m.Class) for heir in entry.heirs)
        amounts = ((classes, "class"), (len(entry.heirs) - classes, "property"))
        amount = english.join([english.count(number, noun) for number, noun in amounts if number])
        return f"{amount} merely inherit{'s' * (len(entry.heirs) == 1)} this fault: {self._named(entry.heirs, most)}."

    def _files(self, axiom: m.LogicalAxiom) -> str:
        return ", ".join(self.setting.ontology.files_stating(axiom))

    def _section(self, entry: Entry) -> Section:
        blocks: list[Block] = []
        if entry.axioms:
            rows: list[list[Text]] = [
                [
                    [str(number)],
                    [english.statement(a, self.names)],
                    [Code(manchester.render(a, self.names))],
                    [self._files(a)],
                ]
                for number, a in enumerate(entry.axioms, 1)
            ]
            terms = {
                t: None
                for a in entry.axioms
                for t in a.walk()
                if isinstance(t, m.Entity) and not t.iri.startswith((m.OWL, m.XSD))
            }
            ids: Text = ["Terms: "]
            for term in terms:
                ids += [*[", "] * (len(ids) > 1), f"{self.names.plain(term)} ", Code(self._id(term))]
            blocks += [Prose([f"{entry.claim}:"]), Table(["line", "says", "axiom", "file"], rows), Prose(ids)]
        blocks += [Prose([self._heirs(entry, HEIRS_IN_REPORT)])] * bool(entry.heirs)
        return Section(entry.subject, blocks)
