"""An exploration as a dialogue."""

from __future__ import annotations

import contextlib
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from assistant.conversation import answers as a
from assistant.conversation.position import Grounds, Outcome, Position
from assistant.conversation.replies import Decision, Panel, Paragraph, Prompt, spelled
from assistant.conversation.setting import Setting
from assistant.conversation.words import quote
from assistant.dialogues.exploration import attributes, base, changes, completion, overview, wording
from assistant.dialogues.exploration.implications import Implication
from assistant.dialogues.exploration.knowledge import Knowledge
from assistant.dialogues.exploration.responses import Reader, spelling
from assistant.dialogues.exploration.scope import Scope
from assistant.errors import Refused, Undetermined
from assistant.owl import english
from assistant.owl import model as m
from assistant.owl.document import Table
from assistant.owl.names import Names

FEW_CELLS = 400
"""Up to this size the whole cross table is kept exact on every turn. A larger one is filled in as questions need."""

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
        self.given = start.knowledge
        """What the answers say, before the walk to the next question adds to it."""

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

    def rechecked(self, axioms: Collection[m.LogicalAxiom]) -> Exploration:
        return self.moved(self.state, sorted(axioms))

    @cached_property
    def progress(self) -> Progress:
        start = self._start
        entailed = start.entailed | self._still_entailed()
        knowledge = start.knowledge.extended(rules=filter(None, (entailed[x] for x in self._doubted if x in entailed)))
        if self.is_small:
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
    def is_small(self) -> bool:
        return len(self.given.context.objects) * len(self.state.attributes) <= FEW_CELLS

    @cached_property
    def theory(self) -> frozenset[m.LogicalAxiom]:
        return self.given.theory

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
        return self._origin.extended(answers) if added is None else self.given.extended(added)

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
        knowledge = self.given.extended()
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
        return changes.remarks(self, before)

    def opening(self) -> list[Paragraph]:
        return overview.opening(self)

    def closing(self) -> list[Paragraph]:
        return overview.closing(self)

    def open_axioms(self) -> list[m.LogicalAxiom]:
        return list(dict.fromkeys(self.scope.axiom(self.scope.essential(p), c) for p, c in self.progress.provisional))

    def why_asked(self) -> list[Paragraph]:
        return overview.why_asked(self)

    def status(self) -> tuple[list[Paragraph], dict[str, Any]]:
        return overview.status(self)

    def outcome(self) -> Outcome:
        facts = [answer for answer in self.state.answers if isinstance(answer.response, a.Counterexample)]
        added: dict[m.LogicalAxiom, a.Answer | None] = {}
        for answer in (*base.needed(self.given), *facts):
            added |= {
                axiom: answer for axiom in answer.axioms if axiom not in added and axiom not in self.setting.theory
            }
        waiting = [self.prompt.question.axiom] if self.prompt and self.prompt.question else []
        return Outcome(added, labels=self.named, open=tuple(dict.fromkeys([*waiting, *self.open_axioms()])))

    def table(self) -> Table:
        return overview.table(self)

    def panel(self) -> Panel:
        return overview.panel(self)
