"""A repair removes an axiom that cannot be kept, or that no minimal repair agreeing with the answers keeps."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import cached_property

from pysat.solvers import Solver

from assistant.bitsets import members
from assistant.conversation.answers import Answer
from assistant.conversation.setting import Setting
from assistant.dialogues.repair.conflicts import Budget, Findings, find_conflicts
from assistant.dialogues.repair.families import islands
from assistant.dialogues.repair.task import read_task
from assistant.errors import Undetermined
from assistant.owl.model import LogicalAxiom
from transcripts.rules.base import Answers, Rules, Support, confirmed, denied, is_about


class RepairRules(Rules):
    def __init__(self, setting: Setting) -> None:
        super().__init__(setting)
        task = read_task(setting)
        if task.obstacle:
            raise ValueError("its protected axioms allow no repair")
        self.faults = task.faults
        self.removable = setting.theory - self.faults.protected

    def objection(self, answer: Answer, answers: Answers) -> str:
        return "" if is_about(answer, self.removable) else "is no plain answer about an axiom that may be removed"

    def conflict(self, answers: Answers, sound: Answers) -> str:
        kept = confirmed(answers)
        if both := kept.keys() & denied(answers):
            return f"{self.quoted(min(both))} is both kept and removed"
        return "the axioms that are kept allow no repair" if self._faulty(kept) else ""

    def derive(self, claims: Mapping[LogicalAxiom, str], answers: Answers) -> dict[LogicalAxiom, Support]:
        kept, found = confirmed(answers), dict[LogicalAxiom, Support]()
        for axiom in (axiom for axiom in claims if claims[axiom] == "declined" and axiom in self.faults.index):
            if self._faulty([*kept, axiom]):
                found[axiom] = frozenset(kept.values())
            elif self._always_removed(axiom, answers):
                found[axiom] = None
        return found

    def _faulty(self, axioms: Iterable[LogicalAxiom]) -> bool:
        return bool(self.faults.empty(self.faults.protected.union(axioms)))

    @cached_property
    def _findings(self) -> Findings:
        return find_conflicts(self.faults, self.faults.parts, "auto", Budget())

    def _always_removed(self, axiom: LogicalAxiom, answers: Answers) -> bool:
        """Minimal repairs are the minimal hitting sets of the conflicts. Conflicts that share no axiom are apart."""
        if not self._findings.complete:
            raise Undetermined(f"Not every conflict of the ontology could be found. {self._findings.doubt}".strip())
        faults, number = self.faults, self.faults.index[axiom]
        kept, gone = faults.bits(confirmed(answers)), faults.bits(denied(answers))
        conflicts = [conflict.axioms for conflict in self._findings.conflicts]
        island = next((island for island in islands(conflicts) if island >> number & 1), 0)
        conflicts = [conflict for conflict in conflicts if conflict & island]
        # Variable n + 1 says that axiom n is removed. Once the expert's removals are each the only one in some
        # conflict, dropping any other needless removals leaves a minimal repair.
        clauses = [[n + 1 for n in members(conflict)] for conflict in conflicts]
        clauses += [[-n - 1] for n in members(kept)] + [[n + 1] for n in members(gone)]
        witness = len(faults.axioms)
        for removed in members(gone & island):
            options = []
            for conflict in (conflict for conflict in conflicts if conflict >> removed & 1):
                options.append(witness := witness + 1)
                clauses += [[-witness, -n - 1] for n in members(conflict) if n != removed]
            clauses.append(options)
        with Solver(name="minisat22", bootstrap_with=clauses) as solver:
            return bool(island and solver.solve() and not solver.solve([-number - 1]))


RULES = RepairRules
