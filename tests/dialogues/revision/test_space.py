"""Algorithms 2 to 4 on a logic of their own: axioms are sets of atoms, and some sets are unwanted."""

import random

from assistant.bitsets import bitset, members
from assistant.dialogues.revision.space import DecisionSpace


class HornOracle:
    def __init__(self, rng, size=9, atoms=9):
        self.axioms = [bitset(rng.sample(range(atoms), rng.randint(1, 2))) for _ in range(size)]
        self.rules = [
            (bitset(rng.sample(range(atoms), rng.randint(1, 2))), 1 << rng.randrange(atoms)) for _ in range(7)
        ]
        self.unwanted = [bitset(rng.sample(range(atoms), 3))]
        self.approved = 0

    def consequences(self, *axioms):
        known = self.approved
        for axiom in axioms:
            known |= self.axioms[axiom]
        while new := [head for body, head in self.rules if not body & ~known and not head & known]:
            known |= new[0]
        return known

    def entailed(self, axiom, among):
        return bitset(other for other in members(among) if not self.axioms[other] & ~self.consequences(axiom))

    def conflict(self, first, second, unwanted=None):
        goals = self.unwanted if unwanted is None else [self.axioms[unwanted]]
        return any(not goal & ~self.consequences(first, second) for goal in goals)

    def open(self):
        unsettled = (a for a, atoms in enumerate(self.axioms) if atoms & ~self.consequences())
        return bitset(a for a in unsettled if not self.conflict(a, a))


def test_an_updated_space_is_the_one_that_the_definition_gives():
    rng = random.Random(4)
    for _ in range(300):
        oracle = HornOracle(rng)
        space = DecisionSpace(oracle.open(), [0] * 9, [0] * 9).completed(oracle)
        while space.open:
            assert space.open == oracle.open()
            for axiom in members(space.open):
                assert space.up(axiom) == oracle.entailed(axiom, space.open)
                assert space.against(axiom) == bitset(b for b in members(space.open) if oracle.conflict(axiom, b))
            chosen = rng.choice(list(members(space.open)))
            if rng.random() < 0.5:
                oracle.approved |= oracle.axioms[chosen]
                space = space.approved(chosen).completed(oracle)
            else:
                oracle.unwanted.append(oracle.axioms[chosen])
                space = space.declined(chosen).completed(oracle, chosen)
        assert not oracle.open()
