"""From a command's inputs to the faults that are to be repaired."""

from __future__ import annotations

from dataclasses import dataclass

from assistant.conversation.setting import Setting
from assistant.dialogues.repair.faults import Faults
from assistant.dialogues.repair.tableau import is_alc
from assistant.errors import InputError
from assistant.owl import english
from assistant.owl import model as m
from assistant.owl.formats import manchester
from assistant.reasoning.justification import justification, nearest_first, reading_order

MOST_NAMED = 5


@dataclass(frozen=True)
class Task:
    faults: Faults
    target: m.Class | None
    """None for the whole ontology."""
    warnings: tuple[str, ...]
    obstacle: str
    """Why no repair is possible. Empty if one is."""


def read_task(setting: Setting) -> Task:
    target = _target(setting)
    protected, warnings = _protected(setting)
    classes = [target] if target else setting.ontology.classes
    faults = Faults(setting.reasoner, setting.theory, classes, frozenset(protected))
    return Task(faults, target, tuple(warnings), _obstacle(setting, faults))


def require_alc(setting: Setting, faults: Faults) -> None:
    """Refuse the tableau unless every axiom that bears on an empty class is ALC."""
    for part in faults.parts:
        if not all(map(is_alc, part.module)):
            cls = part.classes[0]
            axiom = next(axiom for axiom in nearest_first(part.module, [cls]) if not is_alc(axiom))
            subject = "the inconsistency" if cls == m.THING else setting.names.label(cls)
            raise InputError(
                f"The tableau works on ALC without individuals, and this axiom of {setting.health.files}, which bears "
                f"on {subject}, is outside it:\n  {manchester.render(axiom, setting.names)}\n  {axiom}\n"
                "Use --method auto or --method blackbox."
            )


def _target(setting: Setting) -> m.Class | None:
    if not setting.options["target"]:
        return None
    try:
        target = setting.names.find(setting.options["target"], m.Class)
    except InputError as error:
        raise InputError(f"--class takes a class of {setting.health.files}. {error}") from error
    if target == m.NOTHING:
        raise InputError("owl:Nothing has no members by definition. Give --class one of the ontology's own classes.")
    return target


def _protected(setting: Setting) -> tuple[set[m.LogicalAxiom], list[str]]:
    protected: set[m.LogicalAxiom] = set()
    warnings: list[str] = []
    for source, found in setting.axiom_files("protect"):
        axioms = {item.axiom for item in found.items if not item.negated}
        protected |= axioms
        warnings += found.warnings
        idle = [f"{row}: {reason}" for row, reason in found.rejected]
        idle += [
            f"{manchester.render(axiom, setting.names)}: the ontology does not state this, in these words"
            for axiom in sorted(axioms - setting.ontology.axioms)
        ]
        if idle:
            shown = idle[:MOST_NAMED] + [f"and {len(idle) - MOST_NAMED} more"] * (len(idle) > MOST_NAMED)
            head = f"Nothing is protected by {english.count(len(idle), 'entry')} of {source.name}:"
            warnings.append("\n  ".join([head, *shown]))
        elif not axioms:
            warnings.append(f"{source.name} holds no logical axioms, so it protects nothing.")
    return protected, warnings


def _obstacle(setting: Setting, faults: Faults) -> str:
    empty = faults.empty(faults.protected) if faults.protected and faults.parts else []
    if not empty:
        return ""
    goal = m.SubClassOf(empty[0], m.NOTHING)
    reason = reading_order(justification(faults.reasoner, faults.protected, goal) or (), goal)
    effect = "contradict each other" if empty[0] == m.THING else f"leave {setting.names.label(empty[0])} no members"
    files = english.join([source.name for source in setting.sources if source.role == "protect"])
    lines = "".join(f"\n  {manchester.render(axiom, setting.names)}" for axiom in reason)
    return (
        f"No repair is possible, because the protected axioms alone {effect}:{lines}\nTake one of them out of {files}."
    )
