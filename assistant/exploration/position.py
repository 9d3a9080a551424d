"""An exploration as a dialogue."""

from __future__ import annotations

import contextlib
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from assistant.dialogue import answers as a
from assistant.dialogue.position import Grounds, Outcome, Position
from assistant.dialogue.replies import Decision, Panel, Paragraph, Prompt, Section, spelled
from assistant.dialogue.setting import Setting
from assistant.dialogue.words import quote
from assistant.errors import Refused, Undetermined
from assistant.exploration import attributes, base, completion, wording
from assistant.exploration.implications import Implication
from assistant.exploration.knowledge import Knowledge
from assistant.exploration.responses import Reader, spelling
from assistant.exploration.scope import Scope
from assistant.owl import english
from assistant.owl import model as m
from assistant.owl.document import Table
from assistant.owl.names import Names

FEW_CELLS = 400
"""Up to this size the whole cross table is kept exact on every turn. A larger one is filled in as questions need."""
PANEL_ROWS = 200
PANEL_LINES = 30

Entailed = dict[m.LogicalAxiom, Implication | None]
"""What was not asked because it follows, with the rule where it was found in this run."""


@dataclass(frozen=True)
class Progress:
    """The result of walking to the next question."""

    knowledge: Knowledge
    entailed: Entailed
    cursor: int = 0
    provisional: Sequence[Implication] = ()
    question: Implication | None = None
    caveat: str = ""


class Exploration(Position):
    def __init__(self, setting: Setting, state: a.State, origin: Knowledge, start: Progress, doubted: Entailed) -> None:
        super().__init__(setting, state)
        self._origin = origin
        self._start = start
        self._doubted = doubted
        self.scope = origin.scope

    @classmethod
    def begin(cls, setting: Setting, chosen: tuple[a.Attribute, ...]) -> Exploration:
        setting.health.require_consistent()
        origin = Knowledge(Scope(setting, chosen))
        setting.reasoner.pulse("Finding what is known of each individual")
        with contextlib.suppress(Undetermined):
            origin.settle()
        return cls(setting, a.State((), chosen), origin, Progress(origin.extended(), {}), {})

    def moved(self, state: a.State, recheck: Collection[m.LogicalAxiom] = ()) -> Exploration:
        # An unfinished walk has nothing to hand down but what it started from.
        known: Progress = vars(self).get("progress", self._start)
        doubted: Entailed = dict.fromkeys(recheck)
        added = state.since(self.state)
        if added is not None and "progress" in vars(self):
            start = Progress(known.knowledge.extended(added), known.entailed, known.cursor, known.provisional)
            return Exploration(self.setting, state, self._origin, start, doubted)
        origin = self._origin
        if state.attributes != self.state.attributes:
            origin, doubted = (
                Exploration.begin(self.setting, state.attributes)._origin,
                doubted | dict.fromkeys(known.entailed),
            )
        else:
            doubted |= known.entailed
        return Exploration(self.setting, state, origin, Progress(origin.extended(state.answers), {}), doubted)

    @cached_property
    def progress(self) -> Progress:
        start = self._start
        entailed = start.entailed | self._still_entailed()
        knowledge = start.knowledge.extended(rules=filter(None, (entailed[x] for x in self._doubted if x in entailed)))
        if self._is_small:
            with contextlib.suppress(Undetermined):
                knowledge.settle()
        skipped, unknown = (completion.still_open(knowledge, answers) for answers in self.state.deferred())
        provisional = [*skipped, *unknown]
        cursor = start.cursor if completion.covers(knowledge, provisional, start.provisional) else 0
        if self.state.answers and isinstance(self.state.answers[-1].response, a.YesOnly):
            premise, rest = completion.remainder(knowledge, self.state.answers[-1].question)
            if rest := rest & ~completion.held_back(provisional, premise):
                return Progress(knowledge, entailed, cursor, provisional, (premise, rest))
        walk = completion.Walk(knowledge, cursor, provisional)
        question, doubt = walk.next_undecided()
        entailed |= {self.scope.axiom(self.scope.essential(p), c): (p, c) for p, c in walk.entailed}
        if question is None:
            returning = ((p, c & ~completion.held_back([u for u in unknown if u[0] == p], p)) for p, c in skipped)
            question = next((implication for implication in returning if implication[1]), None)
        caveat = f"I could not tell whether this is already settled. {doubt}" if doubt else ""
        return Progress(knowledge, entailed, walk.premise, provisional, question, caveat)

    def _still_entailed(self) -> Entailed:
        doubted = self._doubted
        if self.scope.self_contained or not doubted:
            return {}  # Closures settle everything, so there are no decisions to keep.
        try:
            holding = self.setting.reasoner.entailed(self.theory, doubted)
        except Undetermined:
            return {}
        stated = {axiom for answer in self.state.answers for axiom in answer.axioms}
        return {axiom: rule for axiom, rule in doubted.items() if axiom in holding and axiom not in stated}

    @property
    def _is_small(self) -> bool:
        return len(self._start.knowledge.context.objects) * len(self.state.attributes) <= FEW_CELLS

    @cached_property
    def theory(self) -> frozenset[m.LogicalAxiom]:
        return self._start.knowledge.theory

    @cached_property
    def named(self) -> dict[m.Entity, str]:
        """The individuals that the expert introduced."""
        examples = (answer.response for answer in self.state.answers if isinstance(answer.response, a.Counterexample))
        return {e.individual: e.name for e in examples if e.individual not in self.scope.context.places}

    @cached_property
    def names(self) -> Names:
        return self.setting.names.with_labels(self.named)

    def spell(self, individual: m.Individual) -> str:
        assert isinstance(individual, m.NamedIndividual)
        return self.named.get(individual) or spelling(individual, self.setting.health)

    @cached_property
    def suggestions(self) -> list[attributes.Group]:
        return attributes.suggest(self.setting.health)

    @cached_property
    def prompt(self) -> Prompt | None:
        if not self.state.attributes:
            return wording.ask_for_attributes(self.suggestions, self.names)
        found = self.progress
        if found.question is None:
            return None
        return wording.ask(found.knowledge, *found.question, self.names, self.spell, found.caveat)

    @cached_property
    def decisions(self) -> Mapping[m.LogicalAxiom, Decision]:
        because = "It follows from what is already known."
        return {axiom: Decision(axiom, "approved", because) for axiom in self.progress.entailed}

    def is_open(self, question: a.Question) -> bool:
        return bool(completion.remainder(self.progress.knowledge.extended(), question)[1])

    def remainder(self, question: a.Question) -> m.LogicalAxiom:
        assert isinstance(question, a.ImplicationQuestion)
        _, conclusion = completion.remainder(self.progress.knowledge.extended(), question)
        return self.scope.axiom(self.scope.bits(question.premise), conclusion)

    @property
    def reader(self) -> Reader:
        return Reader(self.setting.health, self.state.attributes, self.names, self.named)

    def interpret(self, question: a.Question, verb: str, rest: str) -> a.Response:
        assert isinstance(question, a.ImplicationQuestion)
        if missing := set(question.premise + question.conclusion).difference(self.state.attributes):
            name = quote(min(spelled(missing)))
            raise Refused(f"That question is about {name}, which is no longer an attribute. First `add {name}`.")
        return self.reader.response(question, verb, rest)

    def read_attributes(self, text: str) -> tuple[a.Attribute, ...]:
        if not self.state.attributes and text in map(str, range(1, len(self.suggestions) + 1)):
            return self.suggestions[int(text) - 1].attributes
        typed = attributes.read_typed(text, self.setting.health)
        if not typed:
            raise Refused("That names no class. Try `add A, B`, `add hasPart some C` or `add subclasses of A`.")
        if not (new := attributes.novel(typed, self.state.attributes)):
            raise Refused(f"The exploration already has {english.join(spelled(typed))}.")
        return new

    def knowledge_of(self, answers: Sequence[a.Answer]) -> Knowledge:
        """A private copy of what these answers would make known."""
        added = a.State(tuple(answers), self.state.attributes).since(self.state)
        return self._origin.extended(answers) if added is None else self._start.knowledge.extended(added)

    def contradiction(self, others: Sequence[a.Answer], new: a.Answer) -> Grounds | None:
        if not new.axioms or self.knowledge_of((*others, new)).consistent():
            return None
        return Grounds("It cannot be true", m.INCONSISTENCY, self.setting.theory, others, frozenset(new.axioms))

    def vet(self, answer: a.Answer) -> None:
        question, offer = answer.question, answer.response
        if not isinstance(offer, a.Counterexample) or not isinstance(question, a.ImplicationQuestion):
            return
        if not set(offer.lacks).isdisjoint(question.conclusion):
            return
        knowledge = self._start.knowledge.extended()
        knowledge.settle([offer.individual])
        place, conclusion = knowledge.context.places[offer.individual], self.scope.bits(question.conclusion)
        if not knowledge.context.lacks[place] & conclusion:
            unknown = self.scope.named(conclusion & ~knowledge.context.has[place])
            if not unknown:
                raise Refused(f"Not recorded: {offer.name} refutes nothing, as it has all that the question asks for.")
            wanting = [quote(name) for name in attributes.readable(unknown, self.names)]
            raise Refused(
                f"Not recorded: {offer.name} refutes nothing yet. It has to lack {english.join(wanting, 'or')}. "
                f"If it does, say so, as in `no {quote(offer.name)}: not {wanting[0]}`."
            )

    def remarks(self, before: Position) -> list[Paragraph]:
        assert isinstance(before, Exploration)
        if before.state.attributes != self.state.attributes:
            return []
        paragraphs = []
        if emptied := sorted(self._newly_empty(before)):
            listed = english.join([self.names.label(cls) for cls in emptied[:10]] + ["others"] * (len(emptied) > 10))
            text = f"{listed} can now have no members (unsatisfiable). If you did not mean that, say `undo`."
            paragraphs.append(Paragraph(text, tone="warning"))
        if self._is_small and before._is_small:
            now, then = self.progress.knowledge, before.progress.knowledge
            told = {axiom for answer in {*self.state.answers} ^ {*before.state.answers} for axiom in answer.axioms}
            if gained := wording.cell_changes(now, then, told, self.names):
                paragraphs.append(Paragraph("That also tells me:", tuple(gained), fold=True))
            remaining = [line for line in wording.cell_changes(then, now, told, before.names) if line]
            if remaining:
                paragraphs.append(Paragraph("No longer known:", tuple(remaining), fold=True))
        return paragraphs

    def _newly_empty(self, before: Exploration) -> set[m.Class]:
        added = self.state.since(before.state)
        new = set(self.state.answers).difference(before.state.answers) if added is None else added
        axioms = [axiom for answer in new for axiom in answer.axioms]
        scope, reasoner, emptied = self.scope, self.setting.reasoner, set()
        if scope.self_contained:
            axioms = [axiom for axiom in axioms if isinstance(axiom, m.SubClassOf)]
            now, then = self._start.knowledge.rules, before._start.knowledge.rules
            for index, cls in enumerate(scope.expressions if axioms else ()):
                if now.closure(1 << index) & scope.impossible and not then.closure(1 << index) & scope.impossible:
                    assert isinstance(cls, m.Class)
                    emptied.add(cls)
        if axioms and scope.bystanders:
            reach = [reasoner.affected(self.theory, axiom) for axiom in axioms]
            suspects = [c for c in scope.bystanders if any(iris is None or c.iri in iris for iris in reach)]
            empty = reasoner.unsatisfiable(reasoner.terminology(self.theory, suspects), suspects)
            emptied |= empty - reasoner.unsatisfiable(reasoner.terminology(before.theory, empty), empty)
        return emptied

    def opening(self) -> list[Paragraph]:
        chosen, individuals = self.state.attributes, len(self.scope.context.objects)
        files = self.setting.health.files
        if not chosen:
            return [
                Paragraph(
                    f"Let us complete {files}. It has {english.count(len(self.setting.ontology.classes), 'class')}."
                )
            ]
        listed = (
            f" ({', '.join(attributes.readable(chosen, self.names))})"
            if len(chosen) <= attributes.COMFORTABLE_ATTRIBUTES
            else ""
        )
        return [
            Paragraph(
                f"Let us complete {files} for {english.count(len(chosen), 'attribute')}{listed}, starting from "
                f"{english.count(individuals, 'known example')}. Say `yes` if a rule always holds, or `no` and name "
                "an exception. You can correct any answer later, and `help` tells how."
            )
        ]

    def closing(self) -> list[Paragraph]:
        rules = sum(isinstance(x.response, a.Yes | a.YesOnly | a.Impossible) for x in self.state.answers)
        examples = {x.response.individual for x in self.state.answers if isinstance(x.response, a.Counterexample)}
        gains = (
            f"You confirmed {english.count(rules, 'rule')} and gave {english.count(len(examples), 'counterexample')}."
        )
        if unknown := self._open_axioms():
            text = f"There is nothing more to ask. {gains} The result is not complete: you did not know whether"
            return [Paragraph(f"{text} these hold, and they stay open:", tuple(map(self.line, unknown)), fold=True)]
        return [
            Paragraph(f"The exploration is complete: every rule about these attributes follows or is refuted. {gains}")
        ]

    def _open_axioms(self) -> list[m.LogicalAxiom]:
        return list(dict.fromkeys(self.scope.axiom(self.scope.essential(p), c) for p, c in self.progress.provisional))

    def why_asked(self) -> list[Paragraph]:
        if self.progress.question is None or not self.state.attributes:
            return [Paragraph("I look for rules among the classes that you choose, so I need some to start with.")]
        context, (premise, _) = self.progress.knowledge.context, self.progress.question
        having = [self.spell(x) for x, has in zip(context.objects, context.has, strict=True) if not premise & ~has]
        evidence = "nothing known fits its first part"
        if having:
            shown = ", ".join(having[:8]) + (", ..." if len(having) > 8 else "")
            evidence = f"of the examples that it is about ({shown}), none is known to be an exception"
        return [
            Paragraph(
                f"It does not follow from what is known, and nothing refutes it: {evidence}. So only you can say."
            )
        ]

    def status(self) -> tuple[list[Paragraph], dict[str, Any]]:
        knowledge, complete = self.progress.knowledge.extended(), False
        with contextlib.suppress(Undetermined):
            knowledge.settle()
            complete = self.prompt is None or base.learn_all_rules(knowledge)
        scope, context, rules = self.scope, knowledge.context, knowledge.rules.canonical_base()
        shown = tuple(self.line(self._short_axiom(knowledge, *rule)) for rule in rules)
        unsettled = self._open_axioms()
        paragraphs = [
            Paragraph(f"{self.panel().progress}."),
            Paragraph(f"Established so far: {english.count(len(rules), 'rule')}.", shown, fold=True),
        ]
        if unsettled:
            paragraphs.append(Paragraph("Skipped or unknown:", tuple(map(self.line, unsettled)), fold=True))
        if not complete:
            paragraphs.append(Paragraph("The ontology may entail more rules than I could list.", tone="warning"))
        return paragraphs, {
            "implications": [
                {"premise": spelled(scope.named(p)), "conclusion": spelled(scope.named(c))} for p, c in rules
            ],
            "objects": {
                self.spell(individual): {"has": spelled(scope.named(has)), "lacks": spelled(scope.named(lacks))}
                for individual, has, lacks in zip(context.objects, context.has, context.lacks, strict=True)
            },
            "attributes": spelled(scope.attributes),
            "open": [str(axiom) for axiom in unsettled],
            "all_implications": complete,
        }

    def _short_axiom(self, knowledge: Knowledge, premise: int, conclusion: int) -> m.LogicalAxiom:
        if knowledge.rules.closure(premise) & self.scope.impossible:
            conclusion = self.scope.impossible
        elif (essential := self.scope.essential(premise)) and not self.scope.rules.closure(essential) & conclusion:
            premise = essential
        return self.scope.axiom(premise, conclusion)

    def outcome(self) -> Outcome:
        facts = [answer for answer in self.state.answers if isinstance(answer.response, a.Counterexample)]
        added: dict[m.LogicalAxiom, a.Answer | None] = {}
        for answer in (*base.needed(self._start.knowledge), *facts):
            added |= {
                axiom: answer for axiom in answer.axioms if axiom not in added and axiom not in self.setting.theory
            }
        waiting = [self.prompt.question.axiom] if self.prompt and self.prompt.question else []
        return Outcome(added, labels=self.named, open=tuple(dict.fromkeys([*waiting, *self._open_axioms()])))

    def table(self, most_rows: int | None = None) -> Table:
        """The cross table. If it is cut short, the rows that the expert gave come first."""
        knowledge = self.progress.knowledge.extended()
        context, places = knowledge.context, list(range(len(knowledge.context.objects)))
        if most_rows is not None and len(places) > most_rows:
            places = sorted(places, key=lambda p: (context.objects[p] not in self.named, not context.has[p]))[
                :most_rows
            ]
        if most_rows is None or self.scope.self_contained:
            knowledge.settle([context.objects[place] for place in places])
        columns = range(len(self.state.attributes))
        rows = (
            "".join("+" if context.has[p] >> c & 1 else "-" if context.lacks[p] >> c & 1 else "?" for c in columns)
            for p in places
        )
        return Table(
            tuple(self.spell(context.objects[p]) for p in places), tuple(spelled(self.state.attributes)), tuple(rows)
        )

    def panel(self) -> Panel:
        rules = [x for x in self.state.answers if x.axioms and not isinstance(x.response, a.Counterexample)]
        examples = len(self.progress.knowledge.context.objects)
        progress = (
            f"{english.count(len(self.state.answers), 'answer')}, {english.count(len(rules), 'rule')} confirmed, "
            f"{english.count(examples, 'example')}"
        )
        unsettled = self._open_axioms()
        sections = (
            Section("Confirmed", len(rules), tuple(self.line(x.axioms[0]) for x in reversed(rules[-PANEL_LINES:]))),
            Section("Skipped or unknown", len(unsettled), tuple(map(self.line, unsettled[:PANEL_LINES]))),
        )
        # The walk passes one attribute after another, which is the only honest measure of the way still to go.
        fraction = 1.0 if self.prompt is None else self.progress.cursor.bit_length() / (len(self.state.attributes) + 1)
        return Panel(progress, fraction, self.table(PANEL_ROWS), sections)
