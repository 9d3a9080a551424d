"""A simulated expert for the repair dialogue. It holds one minimal repair's axioms false and all others true."""

import random
from dataclasses import dataclass

from assistant.dialogues.repair.conflicts import Budget, find_conflicts
from assistant.dialogues.repair.counting import Tallies
from assistant.dialogues.repair.families import union
from assistant.reasoning.justification import minimal


def plant(faults, seed):
    """A seeded minimal repair. Where the repairs can be counted, each is as likely as any other."""
    generator = random.Random(seed)
    findings = find_conflicts(faults, faults.parts, "auto", Budget())
    conflicts = [conflict.axioms for conflict in findings.conflicts]
    tallies, kept, gone = Tallies(faults.reasoner.pulse), 0, 0
    while findings.complete and (tally := tallies.tally(conflicts, kept, gone, complete=True)).total:
        if not tally.shares:
            return frozenset(faults.listed(gone | tally.certain))
        number = generator.choice(sorted(tally.shares))
        some, total = tally.shares[number]
        if generator.randrange(total) < some:
            gone |= 1 << number
        else:
            kept |= 1 << number
    return _by_shrinking(faults, generator, faults.listed(union(conflicts)))


def _by_shrinking(faults, generator, suspects):
    others = [axiom for axiom in faults.axioms if axiom not in suspects]
    order = [*generator.sample(suspects, len(suspects)), *generator.sample(others, len(others))]
    return frozenset(minimal(order, lambda removed: not faults.struck_without(faults.bits(removed))))


@dataclass
class RepairExpert:
    false: frozenset

    @classmethod
    def planted(cls, session, seed):
        with session.attention() as position:
            return cls(plant(position.task.faults, seed))

    def answer(self, prompt):
        return "no" if prompt.question.axiom in self.false else "yes"

    def finish(self, session):
        """Answer until the dialogue is done. Returns the number of questions."""
        asked = 0
        while session.prompt:
            reply = session.send(self.answer(session.prompt))
            assert reply.ok, reply.say
            asked += 1
        return asked
