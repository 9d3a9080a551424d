import random

from assistant.dialogues.exploration.implications import Implications

SIZE = 6
EVERYTHING = (1 << SIZE) - 1


def random_rules(rng):
    def sparse():
        return rng.getrandbits(SIZE) & rng.getrandbits(SIZE)

    return [(sparse(), 1 << SIZE if rng.random() < 0.1 else sparse()) for _ in range(rng.randrange(7))]


def closed_sets(rules):
    return [s for s in range(EVERYTHING) if all(p & ~s or not c & ~s for p, c in rules)] + [EVERYTHING]


def test_next_closed_gives_the_closed_sets_in_lectic_order():
    rng = random.Random(1)
    for _ in range(200):
        rules = random_rules(rng)
        implications, closed = Implications(SIZE, rules), closed_sets(rules)
        for start in range(EVERYTHING):
            assert implications.next_closed(start) == min(s for s in closed if s > start)


def test_the_canonical_base_has_the_pseudo_closed_sets_as_premises():
    rng = random.Random(2)
    for _ in range(200):
        rules = random_rules(rng)
        closed, base = closed_sets(rules), []
        for s in range(EVERYTHING):
            if s not in closed and all(p & ~s or not c & ~s for p, c in base):
                base.append((s, min(c for c in closed if not s & ~c) & ~s))
        assert Implications(SIZE, rules).canonical_base() == base
