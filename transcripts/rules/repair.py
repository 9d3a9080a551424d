"""A repair removes an axiom that cannot be kept, or that no minimal repair agreeing with the answers keeps."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from functools import cached_property

from pysat.solvers import Solver

from assistant.bitsets import members
from assistant.conversation.answers import Answer, AxiomQuestion
from assistant.conversation.setting import Setting
from assistant.dialogues.repair.answers import Replace, Stance
from assistant.dialogues.repair.conflicts import Budget
from assistant.dialogues.repair.families import islands, least
from assistant.dialogues.repair.faults import Numbering
from assistant.dialogues.repair.search import Search
from assistant.dialogues.repair.task import read_task, unusable
from assistant.errors import Undetermined
from assistant.owl.model import LogicalAxiom
from transcripts.rules.base import Answers, Rules, Support


class RepairRules(Rules):
    def __init__(self, setting: Setting) -> None:
        super().__init__(setting)
        self.task = read_task(setting)
        if self.task.obstacle(self.task.watched):
            raise ValueError("its protected axioms allow no repair")
        self.removable = setting.theory - self.task.protected
        self._ever = setting.theory

    def objection(self, answer: Answer, answers: Answers) -> str:
        setting, asked = self.setting, answer.question.axioms
        if not self.task.protected.isdisjoint(asked):
            return "is about a protected axiom, and not about an axiom that may be removed"
        for axiom in (*asked, *answer.axioms):
            if reason := unusable(setting, axiom):
                return f"has {self.quoted(axiom)}, which cannot be reasoned with: {reason}"
        if isinstance(answer.response, Replace):
            stated = isinstance(answer.question, AxiomQuestion) and asked[0] in self.removable
            return "" if stated and asked[0] not in answer.axioms else "replaces no axiom that may be removed"
        # An answer may be changed after the replacement that made its axiom follow has been withdrawn.
        self._ever = self._ever.union(*(other.axioms for other in answers if other.number != answer.number))
        if len(self.reasoner.entailed(self._ever, asked)) < len(set(asked)):
            return "is neither about an axiom that may be removed nor about one that followed"
        return ""

    def conflict(self, answers: Answers, sound: Answers) -> str:
        stance = Stance(self.setting.theory, answers)
        if both := stance.true.keys() & stance.false.keys():
            return f"{self.quoted(min(both))} is both kept and removed"
        replaced = [answer.question.axiom for answer in answers if isinstance(answer.response, Replace)]
        if len(replaced) > len(stance.replaced):
            return "one axiom is replaced twice"
        return "the axioms that are kept allow no repair" if self._faulty(stance) else ""

    def derive(self, claims: Mapping[LogicalAxiom, str], answers: Answers) -> dict[LogicalAxiom, Support]:
        stance, found = Stance(self.setting.theory, answers), dict[LogicalAxiom, Support]()
        for axiom in (axiom for axiom in claims if claims[axiom] == "declined" and axiom in self.removable):
            if self._faulty(stance, [axiom]):
                found[axiom] = frozenset(a.number for a in (*stance.true.values(), *stance.unwanted.values()))
            elif self._always_removed(axiom, stance):
                found[axiom] = None
        return found

    def _faulty(self, stance: Stance, more: Collection[LogicalAxiom] = ()) -> bool:
        return bool(self.task.struck_by([*stance.true, *more], (*self.task.watched, *stance.unwanted)))

    @cached_property
    def _search(self) -> Search:
        return Search(self.task, Budget())

    def _always_removed(self, axiom: LogicalAxiom, stance: Stance) -> bool:
        """Minimal repairs are the minimal hitting sets of the conflicts. Conflicts that share no axiom are apart."""
        found = [self._search.first, *map(self._search.of_unwanted, stance.unwanted)]
        if not all(each.complete for each in found):
            if self._search.staged and not self._search.first.doubt:
                return False  # In stages, nothing is removed on this ground.
            doubt = max(each.doubt for each in found)
            raise Undetermined(f"Not every conflict of the ontology could be found. {doubt}".strip())
        sets = [cause.axioms for each in found for cause in each.causes]
        numbering = Numbering(frozenset([axiom]).union(*sets))
        number, kept, gone = numbering.index[axiom], numbering.bits(stance.true), numbering.bits(stance.denied)
        conflicts = least(map(numbering.bits, sets))
        island = next((island for island in islands(conflicts) if island >> number & 1), 0)
        conflicts = [conflict for conflict in conflicts if conflict & island]
        # Variable n + 1 says that axiom n is removed. Once the expert's removals are each the only one in some
        # conflict, dropping any other needless removals leaves a minimal repair.
        clauses = [[n + 1 for n in members(conflict)] for conflict in conflicts]
        clauses += [[-n - 1] for n in members(kept)] + [[n + 1] for n in members(gone)]
        witness = len(numbering.axioms)
        for removed in members(gone & island):
            options = []
            for conflict in (conflict for conflict in conflicts if conflict >> removed & 1):
                options.append(witness := witness + 1)
                clauses += [[-witness, -n - 1] for n in members(conflict) if n != removed]
            clauses.append(options)
        with Solver(name="minisat22", bootstrap_with=clauses) as solver:
            return bool(island and solver.solve() and not solver.solve([-number - 1]))


RULES = RepairRules
