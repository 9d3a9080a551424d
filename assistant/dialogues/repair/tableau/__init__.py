"""The labelled tableau for ALC with general inclusions.

Lee, Meyer and Pan: Computing Maximally Satisfiable Terminologies for the Description Logic ALC with GCIs.
"""

from assistant.dialogues.repair.tableau.abox import OverBudget, Steps
from assistant.dialogues.repair.tableau.expansion import clash_formula
from assistant.dialogues.repair.tableau.terminology import Terminology, is_alc

__all__ = ["OverBudget", "Steps", "Terminology", "clash_formula", "is_alc"]
