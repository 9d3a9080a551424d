"""What a check of the whole ontology finds, as far as the reasoner gets with it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from assistant.errors import Undetermined
from assistant.owl import english
from assistant.owl import model as m
from assistant.reasoning import victims
from assistant.reasoning.causes import Cause, Lineage, root_causes
from assistant.reasoning.classification import equivalences
from assistant.reasoning.graphs import reachable
from assistant.reasoning.health import TIME_OUTS, Health
from assistant.reasoning.reasoner import Reasoner
from assistant.reasoning.theory import Theory
from assistant.reasoning.victims import Property, Victim

MOST_CONFLICTS = 100
"""Past so many, a class that is not stated to need another unsatisfiable one is taken to be a root cause."""


@dataclass(frozen=True)
class Root:
    victim: Victim
    cause: Cause | None
    """None if it was not looked for, or not found in time."""
    heirs: tuple[Victim, ...]
    """The classes and properties that inherit its fault. One may inherit from several."""


@dataclass(frozen=True)
class Findings:
    consistent: bool
    """Also where no contradiction was found, but the check is not complete."""
    complete: bool
    """Whether every axiom that was loaded was reasoned with in full, and every question settled."""
    warnings: tuple[str, ...]
    unsatisfiable: tuple[m.Class, ...] = ()
    undecided: tuple[m.Class, ...] = ()
    properties: tuple[Property, ...] = ()
    """Those that can relate nothing."""
    roots: tuple[Root, ...] = ()
    """Of classes and of properties, those with the most heirs first."""
    root_classes: tuple[m.Class, ...] = ()
    """The unsatisfiable classes that inherit from no other class."""
    equivalent: Sequence[Sequence[m.Class]] = field(default_factory=list)
    """Groups that are inferred, and not just stated, to be equivalent."""


def findings(health: Health) -> Findings:
    reasoner, theory, ontology = health.reasoner, health.theory, health.ontology
    warnings, doubt = list(health.warnings), health.consistency_doubt
    if not doubt and not health.consistent:
        return Findings(False, True, health.warnings)
    if doubt:
        warnings.append(f"The reasoner could not tell whether the ontology is consistent. {doubt}")
        classes = victims.toll(reasoner, theory, ontology.classes, None)
        empty, undecided = _classes(classes.struck), _classes(classes.undecided)
    else:
        survey = health.survey
        empty, undecided = _classes(survey.unsatisfiable), _classes(survey.undecided)
        if doubt := survey.doubt:
            warnings.append(_could_not_tell(english.count(len(undecided), "class"), "have members", doubt))
    # After one time-out, the rest of the check makes do with saturation.
    groups: list[list[m.Class]] | None = None
    if not doubt:
        try:
            groups = equivalences(reasoner, theory, ontology.classes)
        except Undetermined as error:
            doubt = error
            warnings.append(f"The reasoner could not tell all classes that are equivalent. {error}")
    if groups is None:
        groups = []
        with suppress(Undetermined):
            groups = equivalences(reasoner, theory, ontology.classes * (reasoner.mode != "hermit"), complete=False)
    roles = victims.toll(reasoner, theory, victims.properties(ontology), None if doubt else TIME_OUTS)
    if roles.doubt and not doubt:
        doubt = roles.doubt
        warnings.append(_could_not_tell(english.count(len(roles.undecided), "property"), "relate anything", doubt))
    roots, root_classes = _roots(reasoner, theory, [*empty, *roles.struck])
    missing = doubt or undecided or health.untranslated or health.outside or reasoner.left_out(theory)
    return Findings(
        consistent=True,
        complete=not missing,
        warnings=tuple(warnings),
        unsatisfiable=empty,
        undecided=undecided,
        properties=tuple(role for role in roles.struck if isinstance(role, Property)),
        roots=roots,
        root_classes=root_classes,
        equivalent=_not_stated(theory, groups),
    )


def _classes(found: Collection[Victim]) -> tuple[m.Class, ...]:
    return tuple(sorted(victim for victim in found if isinstance(victim, m.Class)))


def _could_not_tell(amount: str, what: str, doubt: Undetermined) -> str:
    return f"The reasoner could not tell whether {amount} can {what}. {doubt}"


def _roots(reasoner: Reasoner, theory: Theory, struck: list[Victim]) -> tuple[tuple[Root, ...], tuple[m.Class, ...]]:
    lineage = Lineage(theory, struck)
    causes: list[Cause] = []
    heads: Mapping[Victim, Cause | None] = dict.fromkeys(lineage.heads(struck))
    with suppress(Undetermined):
        causes, heads = root_causes(reasoner, theory, lineage, _still_struck, MOST_CONFLICTS)
    found: dict[Victim, Cause | None] = {**lineage.roots(causes)}
    found |= {head: None for head, cause in heads.items() if cause is None and head not in found}
    followers: dict[Victim, list[Victim]] = defaultdict(list)
    for head, cause in heads.items():
        if cause and head not in found:
            followers[cause.victim].append(head)
    roots = []
    for victim, cause in found.items():
        heirs = lineage.heirs([victim, *followers[victim]]).difference(found)
        roots.append(Root(victim, cause, tuple(sorted(heirs, key=str))))
    # A class that has its fault from a property has it from no other class.
    of_properties = [head for victim in found if isinstance(victim, Property) for head in followers[victim]]
    return tuple(sorted(roots, key=lambda root: (-len(root.heirs), root.victim))), _classes([*found, *of_properties])


def _still_struck(reasoner: Reasoner, theory: Theory, among: Collection[Victim]) -> list[Victim]:
    return list(victims.toll(reasoner, theory, among, 0).struck)


def _not_stated(theory: Theory, groups: list[list[m.Class]]) -> list[list[m.Class]]:
    same: dict[m.Term, set[m.Term]] = defaultdict(set)
    for axiom in theory if groups else ():
        if isinstance(axiom, m.EquivalentClasses):
            named = [operand for operand in axiom.operands if isinstance(operand, m.Class)]
            for cls in named:
                same[cls].update(named)
    return [group for group in groups if not reachable([group[0]], same).issuperset(group)]
