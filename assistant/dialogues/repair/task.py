"""From a command's inputs to what is to be repaired, and what may not be touched."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from functools import cached_property

from assistant.conversation.setting import Setting
from assistant.dialogues.repair.conflicts import suits_tableau
from assistant.dialogues.repair.faults import Faults, named_in
from assistant.dialogues.repair.tableau import is_alc
from assistant.errors import InputError
from assistant.owl import english
from assistant.owl import model as m
from assistant.owl.formats import manchester
from assistant.reasoning import profile, victims
from assistant.reasoning.justification import justification, nearest_first, reading_order
from assistant.reasoning.theory import Axioms
from assistant.reasoning.victims import Victim

MOST_NAMED = 5


@dataclass(frozen=True, eq=False)
class Task:
    setting: Setting
    target: m.Class | None
    """None for the whole ontology."""
    protected: Axioms
    unwanted: tuple[m.LogicalAxiom, ...]
    warnings: tuple[str, ...]

    @cached_property
    def everything(self) -> tuple[Victim, ...]:
        """The ontology's classes and properties. A session of format 1 did not look at the properties."""
        ontology = self.setting.ontology
        return (*ontology.classes, *(victims.properties(ontology) if self.setting.options.format > 1 else ()))

    @cached_property
    def watched(self) -> tuple[Victim, ...]:
        """All that the result must spare."""
        return tuple(dict.fromkeys((m.THING, *([self.target] if self.target else self.everything), *self.unwanted)))

    @cached_property
    def faults(self) -> Faults:
        """This takes a complete check."""
        return Faults(self.setting.reasoner, self.setting.theory, self.watched, self.protected)

    def first_faults(self) -> Faults:
        """For a list of repairs: those of the properties only where nothing else is wrong."""
        others = [victim for victim in self.watched if not isinstance(victim, victims.Property)]
        faults = Faults(self.setting.reasoner, self.setting.theory, others, self.protected)
        return faults if faults.parts else self.faults

    def struck_by(self, axioms: Iterable[m.LogicalAxiom], among: Iterable[Victim]) -> list[Victim]:
        """Those that the axioms strike, with the protected ones and no others."""
        theory = self.protected.union(axioms)
        return victims.struck(self.setting.reasoner, theory, named_in(theory, among))

    def obstacle(self, struck: Collection[Victim]) -> str:
        """Why no repair can spare these. Empty if one can."""
        setting, names = self.setting, self.setting.names
        if not (hit := self.struck_by((), struck) if self.protected or self.unwanted else []):
            return ""
        victim, goal = hit[0], victims.goal(hit[0])
        reason = reading_order(justification(setting.reasoner, self.protected, goal) or (), goal)
        if isinstance(victim, m.LogicalAxiom):
            effect = f"entail the unwanted {manchester.render(victim, names)}"
            if not reason:
                rendered = manchester.render(victim, names)
                return f"{rendered} is true by logic alone. Take it out of {self._file('unwanted')}."
        elif victim == m.THING:
            effect = "contradict each other"
        else:
            effect = (
                f"leave {names.label(victim)} {'no members' if isinstance(victim, m.Class) else 'nothing to relate'}"
            )
        lines = "".join(f"\n  {manchester.render(axiom, names)}" for axiom in reason)
        return (
            f"No repair is possible, because the protected axioms alone {effect}:{lines}\n"
            f"Take one of them out of {self._file('protect')}."
        )

    def _file(self, role: str) -> str:
        return english.join([source.name for source in self.setting.sources if source.role == role])


def read_task(setting: Setting) -> Task:
    target = _target(setting)
    protected, warnings = _protected(setting)
    unwanted, more = _unwanted(setting)
    return Task(setting, target, frozenset(setting.theory & protected), unwanted, (*warnings, *more))


def require_alc(setting: Setting, faults: Faults) -> None:
    """Refuse the tableau unless every axiom that bears on a fault is ALC."""
    for part in faults.parts:
        if not suits_tableau(part):
            victim, names = part.victims[0], setting.names
            near = [*nearest_first(part.module, [victim]), *map(victims.goal, part.victims)]
            axiom = next((axiom for axiom in near if not is_alc(axiom)), victims.goal(victim))
            if isinstance(victim, m.LogicalAxiom):
                subject = "an unwanted consequence"
            else:
                subject = "the inconsistency" if victim == m.THING else names.label(victim)
            raise InputError(
                f"The tableau works on ALC without individuals, and this axiom of {setting.health.files}, which bears "
                f"on {subject}, is outside it:\n  {manchester.render(axiom, names)}\n  {axiom}\n"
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


def _protected(setting: Setting) -> tuple[Axioms, list[str]]:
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
    return frozenset(protected), warnings


def _unwanted(setting: Setting) -> tuple[tuple[m.LogicalAxiom, ...], list[str]]:
    unwanted: set[m.LogicalAxiom] = set()
    warnings: list[str] = []
    for source, found in setting.axiom_files("unwanted"):
        axioms = {item.axiom for item in found.items}
        rows = [(manchester.render(a, setting.names), why) for a in sorted(axioms) if (why := unusable(setting, a))]
        for row, reason in (*found.rejected, *rows):
            raise InputError(f"{source.name}, {row}: {reason}. Correct that row or remove it.")
        unwanted |= axioms
        warnings += [
            *found.warnings,
            *[f"{source.name} holds no logical axioms, so nothing is unwanted."] * (not axioms),
        ]
    return tuple(sorted(unwanted)), warnings


def unusable(setting: Setting, axiom: m.LogicalAxiom) -> str:
    """Why the reasoner cannot take an axiom along with the ontology. Empty if it can."""
    if axiom in setting.theory:
        return ""
    if isinstance(axiom, m.DLSafeRule):
        return "SWRL rules are not reasoned with"
    reasons = [*profile.unreadable([axiom]).values(), *profile.added_violations(setting.theory, [axiom])]
    return reasons[0] if reasons else ""
