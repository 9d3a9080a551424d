"""The six expansion rules and refined blocking."""

from __future__ import annotations

from collections.abc import Iterable

from assistant.dialogues.repair.tableau.abox import ABox, Individual, Label
from assistant.dialogues.repair.tableau.terminology import Concept, Trigger


def and_rule(abox: ABox, x: Individual, conjunction: Concept, label: Label) -> None:
    """⊓: each conjunct holds under the conjunction's label."""
    for operand in conjunction.operands:
        abox.insert(x, operand, label)


def or_rule(abox: ABox, x: Individual, disjunction: Concept) -> Label:
    """⊔: the label under which every disjunct is insertable, and so each gets a branch. Empty if there is none."""
    label = x.concepts[disjunction]
    for operand in disjunction.operands:
        label = abox.beyond(label, x.concepts.get(operand, ()))
    return abox.beyond(label, abox.clashes)


def exists_rule(abox: ABox, x: Individual, restriction: Concept) -> tuple[Individual, Label]:
    """∃: the one successor for this restriction, and the label of the role assertion that leads to it.

    It is applied once the labels of x are final, so that the successor's never have to be widened.
    """
    y, edge = Individual((*x.path, restriction)), abox.beyond(x.concepts[restriction], abox.clashes)
    abox.insert(y, restriction.operands[0], edge)
    return y, edge


def forall_rule(abox: ABox, x: Individual, restriction: Concept, y: Individual, edge: Label) -> None:
    """∀: the filler holds of a successor under both the restriction's label and the role assertion's."""
    abox.insert(y, restriction.operands[0], abox.both(x.concepts[restriction], edge))


def inclusion_rule(abox: ABox, x: Individual, trigger: Trigger, label: Label) -> None:
    """⊑: ¬C ⊔ D holds of x under the axiom's label. It is added once x has what could make it false."""
    _unfold(abox, x, abox.terminology.inclusions.get(trigger, ()), label)


def equivalence_rule(abox: ABox, x: Individual, trigger: Trigger, label: Label) -> None:
    """≐: (¬C ⊔ D) ⊓ (C ⊔ ¬D) holds of x under the axiom's label. Each half is added as lazily as an inclusion."""
    _unfold(abox, x, abox.terminology.equivalences.get(trigger, ()), label)


def _unfold(abox: ABox, x: Individual, axioms: Iterable[tuple[Concept, int]], label: Label) -> None:
    for concept, atom in axioms:
        abox.insert(x, concept, [term | atom for term in label])


def blocks(abox: ABox, x: Individual, y: Individual) -> bool:
    """Refined blocking: the older x has every concept of y, under a label that y's label implies.

    Classical blocking asks for the concepts alone. Then x may have one only by an axiom that y does not need,
    and a repair that removes that axiom would leave the clash below y.
    """
    return y.concepts.keys() <= x.concepts.keys() and not any(
        abox.insertable(x, concept, label) for concept, label in y.concepts.items()
    )
