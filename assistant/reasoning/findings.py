"""What a check of the whole ontology finds, as far as the reasoner gets with it."""

from __future__ import annotations

from dataclasses import dataclass

from assistant.owl import english
from assistant.owl import model as m
from assistant.reasoning.health import Health


@dataclass(frozen=True)
class Findings:
    consistent: bool
    """Also where no contradiction was found, but the check is not complete."""
    unsatisfiable: tuple[m.Class, ...]
    undecided: tuple[m.Class, ...]
    complete: bool
    """Whether every axiom was reasoned with in full, and every question settled."""
    warnings: tuple[str, ...]


def findings(health: Health) -> Findings:
    reasoner, warnings, doubt = health.reasoner, list(health.warnings), health.consistency_doubt
    if not doubt and not health.consistent:
        return Findings(False, (), (), True, health.warnings)
    survey = reasoner.survey(health.theory, health.ontology.classes, None) if doubt else health.survey
    if doubt:
        warnings.append(f"The reasoner could not tell whether the ontology is consistent. {doubt}")
    elif survey.doubt:
        amount = english.count(len(survey.undecided), "class")
        warnings.append(f"The reasoner could not tell whether {amount} can have members. {survey.doubt}")
    missing = doubt or survey.undecided or health.untranslated or health.outside or reasoner.left_out(health.theory)
    ordered = (tuple(sorted(classes)) for classes in (survey.unsatisfiable, survey.undecided))
    return Findings(True, next(ordered), next(ordered), not missing, tuple(warnings))
