"""What follows from an exploration's answers, up to the next question."""

from __future__ import annotations

import contextlib
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from assistant.bitsets import members
from assistant.conversation import answers as a
from assistant.conversation import attributes
from assistant.conversation.attributes import spelling
from assistant.conversation.position import Grounds, Outcome, Position
from assistant.conversation.quoting import quote
from assistant.conversation.replies import Decision
from assistant.conversation.setting import Setting
from assistant.dialogues.exploration import base, completion, presumptions
from assistant.dialogues.exploration.answers import (
    Challenge,
    Counterexample,
    ImplicationQuestion,
    Presumptions,
    YesOnly,
    introduced,
)
from assistant.dialogues.exploration.class_table import ClassTable
from assistant.dialogues.exploration.group_answers import Disjointness
from assistant.dialogues.exploration.implications import Implication
from assistant.dialogues.exploration.knowledge import Knowledge
from assistant.dialogues.exploration.responses import Reader
from assistant.dialogues.exploration.scope import Scope
from assistant.errors import Refused, Undetermined
from assistant.owl import english
from assistant.owl import model as m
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
    table: ClassTable | None = None
    """The classes as they were when the cursor got where it is."""


def _walk(state: a.State, start: Progress, doubted: Entailed) -> Progress:
    """`doubted` is what was entailed by other answers, and is kept where it still is."""
    scope = start.knowledge.scope
    entailed = start.entailed | _still_entailed(state, start.knowledge, doubted)
    knowledge = start.knowledge.extended(rules=filter(None, (entailed[x] for x in doubted if x in entailed)))
    if _is_small(knowledge):
        with contextlib.suppress(Undetermined):
            knowledge.settle()
    skipped, unknown = (completion.still_open(knowledge, answers) for answers in state.deferred())
    provisional = [*skipped, *unknown]
    cursor, table = _resumable(knowledge, provisional, start), knowledge.table
    last = state.answers[-1] if state.answers else None
    wanted = [completion.remainder(knowledge, last.question)] if last and isinstance(last.response, YesOnly) else []
    wanted += reversed(knowledge.challenged)
    if knowledge.classes and table:
        wanted += knowledge.classes.leads(table, knowledge.challenges_all)
    walk = completion.Walk(knowledge, cursor, provisional)
    question, doubt = walk.first_of(wanted)
    if question is None:
        question, doubt = walk.next_undecided()
    entailed |= {scope.axiom(scope.essential(p), c): (p, c) for p, c in walk.entailed}
    if question is None:
        returning = ((p, c & ~completion.held_back([u for u in unknown if u[0] == p], p)) for p, c in skipped)
        question, doubt = completion.Walk(knowledge, 0, ()).first_of(returning)
    caveat = f"I could not tell whether this is already settled. {doubt}" if doubt else ""
    return Progress(knowledge, entailed, walk.premise, provisional, question, caveat, table)


def _resumable(knowledge: Knowledge, provisional: Sequence[Implication], start: Progress) -> int:
    """Where the walk can go on from: its old place, unless something that it passed over may be open again."""
    if knowledge.classes:
        challenged = knowledge.answers and isinstance(knowledge.answers[-1].response, Challenge)
        same = (knowledge.table, provisional) == (start.table, start.provisional)
        return start.cursor if same and not challenged and not knowledge.barred else 0
    return start.cursor if completion.covers(knowledge, provisional, start.provisional) else 0


def _still_entailed(state: a.State, given: Knowledge, doubted: Entailed) -> Entailed:
    if given.self_contained or not doubted:
        return {}  # Closures settle everything, so there are no decisions to keep.
    try:
        holding = given.scope.setting.reasoner.entailed(given.theory, doubted)
    except Undetermined:
        return {}
    stated = {axiom for answer in state.answers for axiom in answer.axioms}
    return {axiom: rule for axiom, rule in doubted.items() if axiom in holding and axiom not in stated}


def _is_small(knowledge: Knowledge) -> bool:
    return len(knowledge.context.objects) * len(knowledge.scope.attributes) <= FEW_CELLS


def _origin(setting: Setting, chosen: tuple[a.Attribute, ...]) -> Knowledge:
    setting.health.require_consistent()
    origin = Knowledge(Scope(setting, chosen))
    setting.reasoner.pulse("Finding what is known of each individual")
    with contextlib.suppress(Undetermined):
        origin.settle()
    return origin


@dataclass(frozen=True, eq=False)
class Exploration(Position):
    origin: Knowledge
    """What the ontology alone says."""
    given: Knowledge
    """What the answers say, before the walk to the next question adds to it."""
    progress: Progress

    @classmethod
    def begin(cls, setting: Setting, state: a.State, recheck: Collection[m.LogicalAxiom] = ()) -> Exploration:
        return cls._afresh(setting, state, _origin(setting, state.attributes), dict.fromkeys(recheck))

    @classmethod
    def _afresh(cls, setting: Setting, state: a.State, origin: Knowledge, doubted: Entailed) -> Exploration:
        given = origin.extended(state.answers)
        return cls(setting, state, origin, given, _walk(state, Progress(given, {}), doubted))

    def moved(self, state: a.State, recheck: Collection[m.LogicalAxiom] = ()) -> Exploration:
        known = self.progress
        doubted: Entailed = dict.fromkeys(recheck)
        if (added := state.since(self.state)) is not None:
            start = replace(known, knowledge=known.knowledge.extended(added))
            return Exploration(self.setting, state, self.origin, start.knowledge, _walk(state, start, doubted))
        if state.attributes != self.state.attributes:
            return self.begin(self.setting, state, [*recheck, *known.entailed])
        return self._afresh(self.setting, state, self.origin, doubted | known.entailed)

    def make_ready(self) -> None:
        self.given.consistent()
        self.reader.individual("an example")  # The first new name has the ontology's names indexed.

    def rechecked(self, axioms: Collection[m.LogicalAxiom]) -> Exploration:
        return self.moved(self.state, sorted(axioms))

    @property
    def scope(self) -> Scope:
        return self.origin.scope

    @property
    def is_small(self) -> bool:
        return _is_small(self.given)

    @property
    def is_done(self) -> bool:
        return bool(self.state.attributes) and self.progress.question is None

    @cached_property
    def named(self) -> dict[m.Entity, str]:
        """The individuals that the expert introduced."""
        return self._introduced(self.state.answers)

    def _introduced(self, answers: Sequence[a.Answer]) -> dict[m.Entity, str]:
        found = (item for answer in answers for item in introduced(answer).items())
        return {individual: name for individual, name in found if not self.setting.names.knows(individual)}

    def names_with(self, new: a.Answer) -> Names:
        return self.setting.names.with_labels(self._introduced((*self.state.answers, new)))

    @cached_property
    def names(self) -> Names:
        return self.setting.names.with_labels(self.named)

    def spell(self, individual: m.Individual) -> str:
        assert isinstance(individual, m.NamedIndividual)
        return self.named.get(individual) or spelling(individual, self.setting.health)

    @cached_property
    def decisions(self) -> Mapping[m.LogicalAxiom, Decision]:
        because = "It follows from what is already known."
        return {axiom: Decision(axiom, "approved", because) for axiom in self.progress.entailed}

    def left_open(self, question: a.Question) -> list[m.LogicalAxiom]:
        if not isinstance(question, ImplicationQuestion) or self._missing(question):
            return []
        _, conclusion = completion.remainder(self.progress.knowledge.extended(), question)
        return [m.SubClassOf(question.subject, a.all_of(self.scope.named(conclusion)))] if conclusion else []

    @cached_property
    def presumed(self) -> presumptions.Presumed:
        return presumptions.presumed(self.progress.knowledge, self.progress.provisional)

    @property
    def class_examples(self) -> Sequence[m.Class]:
        table = self.given.table
        return list(table.named(self.shown_classes)) if table else ()

    @property
    def shown_classes(self) -> int:
        """The rows of the examples that have some attribute."""
        scope, table, rows = self.scope, self.given.table, 0
        for attribute in members(scope.everything & ~scope.always) if table else ():
            rows |= table.examples(1 << attribute | scope.always) if table else 0
        return rows

    @property
    def reader(self) -> Reader:
        return Reader(self.setting.health, self.state.attributes, self.names, self.named, self.scope.uses_classes)

    def admit(self, question: a.Question) -> None:
        if missing := self._missing(question):
            name = quote(min(attributes.readable(missing, self.names)))
            raise Refused(f"That question is about {name}, which is no longer an attribute. First `add {name}`.")

    def _missing(self, question: a.Question) -> set[a.Attribute]:
        rule = question.premise + question.conclusion if isinstance(question, ImplicationQuestion) else ()
        return set(question.attributes if isinstance(question, Disjointness) else rule).difference(
            self.state.attributes
        )

    def knowledge_of(self, answers: Sequence[a.Answer]) -> Knowledge:
        """A private copy of what these answers would make known."""
        added = a.State(tuple(answers), self.state.attributes).since(self.state)
        return self.origin.extended(answers) if added is None else self.given.extended(added)

    def contradiction(self, others: Sequence[a.Answer], new: a.Answer) -> Grounds | None:
        if not new.axioms or self.knowledge_of((*others, new)).consistent():
            return None
        names, supposed = self.names_with(new), frozenset(new.axioms)
        return Grounds("It cannot be true", m.INCONSISTENCY, self.setting.theory, others, supposed, names=names)

    def vet(self, answer: a.Answer) -> None:
        question, offer = answer.question, answer.response
        if isinstance(question, Presumptions) and not isinstance(offer, Challenge):
            raise Refused("That was a request, and takes no answer. To have those rules left unasked, `retract` it.")
        if not isinstance(offer, Counterexample) or not isinstance(question, ImplicationQuestion):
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

    def rule(self, premise: int, conclusion: int) -> m.LogicalAxiom:
        return self.scope.axiom(self.given.shortest(premise), conclusion)

    def open_axioms(self) -> list[m.LogicalAxiom]:
        return list(dict.fromkeys(self.rule(p, c) for p, c in self.progress.provisional))

    def outcome(self) -> Outcome:
        added: dict[m.LogicalAxiom, a.Answer | None] = {}
        for answer in base.needed(self.given):
            axioms = base.exported(self.given, answer)
            added |= {axiom: answer for axiom in axioms if axiom not in added and axiom not in self.setting.theory}
        asked = self.progress.question if self.state.attributes else None
        waiting = [self.rule(*asked)] if asked else []
        return Outcome(added, labels=self.named, open=tuple(dict.fromkeys([*waiting, *self.open_axioms()])))
