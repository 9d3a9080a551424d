"""The expansion tree, searched depth first, and the formula that its clashes make."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from assistant.dialogues.repair.tableau import rules
from assistant.dialogues.repair.tableau.abox import TRUE, ABox, Individual, Label, Steps
from assistant.dialogues.repair.tableau.terminology import Concept, Terminology, Trigger
from assistant.owl import model as m

Blocking = Callable[[ABox, Individual, Individual], bool]


def clash_formula(
    terminology: Terminology,
    cls: m.ClassExpression,
    steps: Steps,
    known: Iterable[int] = (),
    blocks: Blocking = rules.blocks,
) -> list[int]:
    """The terms of "every complete ABox has a clash", which are the minimal sets of axioms that leave the class empty.

    Its negation is the clash-resolve formula, with one clause for each term. Terms that contain a known conflict are
    left out, and so is all the work that would lead to them.
    """
    abox, first = ABox(terminology, steps, list(known)), Individual()
    start = len(abox.clashes)
    abox.insert(first, terminology.concept(cls), TRUE)
    _enter(abox, first)
    choices: list[BranchPoint] = []
    harmless: dict[tuple[Concept, ...], Concept] = {}
    while True:
        if branching := _saturate(abox, blocks):
            choices.append(BranchPoint.at(abox, *branching, len(choices), harmless))
        else:
            while choices and choices[-1].close(abox.clashes, harmless):
                abox = choices.pop().abox
            if not choices:
                return abox.simplified(abox.clashes[start:])
        abox = choices[-1].branch()


@dataclass
class BranchPoint:
    """An application of the ⊔-rule. Its ABox gathers the clashes that all of its branches have."""

    abox: ABox
    place: tuple[Concept, ...]
    disjuncts: deque[Concept]
    label: Label
    mark: int
    """The bit of the terms that depend on this choice."""
    blamed: Label = TRUE
    """When all the disjuncts tried so far lead to a clash."""
    inherited: int = 0
    """How many clashes the present branch started with."""

    @classmethod
    def at(
        cls, abox: ABox, disjunction: Concept, label: Label, depth: int, harmless: dict[tuple[Concept, ...], Concept]
    ) -> BranchPoint:
        """A disjunct that leads to no clash makes the other branches needless, so the likeliest goes first."""
        x = abox.current
        assert x
        place, opposite = (*x.path, disjunction), abox.terminology.opposite
        order = sorted(
            disjunction.operands,
            key=lambda c: (c is not harmless.get(place), opposite.get(c) in x.concepts, c.kind not in ("not", "all")),
        )
        return cls(abox, place, deque(order), label, 1 << abox.terminology.width + depth)

    def branch(self) -> ABox:
        abox = self.abox.copy()
        assert abox.current
        if self.blamed is not TRUE:
            # This branch matters only where the earlier ones clash, so what then gives a known clash counts as one.
            idle = TRUE
            for blame in self.blamed:
                idle = abox.simplified(abox.both(idle, abox.simplified([term & ~blame for term in abox.clashes])))
            abox.clashes = abox.simplified([*abox.clashes, *idle])
        self.inherited = len(abox.clashes)
        abox.insert(abox.current, self.disjuncts[0], [term | self.mark for term in self.label])
        return abox

    def close(self, clashes: list[int], harmless: dict[tuple[Concept, ...], Concept]) -> bool:
        """Take in the clashes of the finished branch. True if no other branch is needed."""
        abox, disjunct = self.abox, self.disjuncts.popleft()
        new = clashes[self.inherited :]
        abox.clashes += [term for term in new if not term & self.mark]
        own = abox.beyond([term ^ self.mark for term in new if term & self.mark], abox.clashes)
        if not own:
            harmless[self.place] = disjunct
        self.blamed = abox.simplified(abox.beyond(abox.both(self.blamed, own), abox.clashes))
        if self.blamed and self.disjuncts:
            return False
        abox.clashes += self.blamed
        return True


def _saturate(abox: ABox, blocks: Blocking) -> tuple[Concept, Label] | None:
    """Apply the rules until the ⊔-rule has to branch, or the ABox is complete. A clash does not stop it."""
    while x := abox.current:
        while x.news:
            _expand(abox, x, *x.news.popleft())
        while x.disjunctions:
            disjunction = x.disjunctions.popleft()
            if label := rules.or_rule(abox, x, disjunction):
                return disjunction, label
        _add_successors(abox, x)
        abox.complete.append(x)
        abox.current = None
        while abox.waiting and not abox.current:
            y = abox.waiting.popleft()
            abox.steps.take(1 + len(abox.complete) // 8)
            if not any(blocks(abox, older, y) for older in abox.complete):
                _enter(abox, y.copy())
    return None


def _enter(abox: ABox, x: Individual) -> None:
    abox.current = x
    _unfold(abox, x, None, TRUE)


def _expand(abox: ABox, x: Individual, concept: Concept, label: Label) -> None:
    match concept.kind:
        case "and":
            rules.and_rule(abox, x, concept, label)
        case "atom":
            _unfold(abox, x, concept, label)
        case "some":
            _unfold(abox, x, concept.name, label)


def _unfold(abox: ABox, x: Individual, trigger: Trigger, label: Label) -> None:
    rules.inclusion_rule(abox, x, trigger, label)
    rules.equivalence_rule(abox, x, trigger, label)


def _add_successors(abox: ABox, x: Individual) -> None:
    universals = [concept for concept in x.concepts if concept.kind == "all"]
    for restriction in [concept for concept in x.concepts if concept.kind == "some"]:
        y, edge = rules.exists_rule(abox, x, restriction)
        for universal in universals:
            if universal.name == restriction.name:
                rules.forall_rule(abox, x, universal, y, edge)
        abox.waiting.append(y)
