import random
from fractions import Fraction
from itertools import islice

from assistant.bitsets import bitset, members
from assistant.dialogues.repair.counting import Tallies
from assistant.dialogues.repair.families import islands, least
from assistant.dialogues.repair.implicants import prime_implicants

AXIOMS = 9


def family(generator):
    sizes = (generator.randint(1, 4) for _ in range(generator.randint(0, 7)))
    return least(bitset(generator.sample(range(AXIOMS), size)) for size in sizes)


def hitting_sets(conflicts):
    hitting = {bits for bits in range(1 << AXIOMS) if all(bits & conflict for conflict in conflicts)}
    return {bits for bits in hitting if not any(bits ^ 1 << number in hitting for number in members(bits))}


def remaining(conflicts, kept, gone, complete):
    """Group by group: the minimal repairs that agree with the answers, or else the minimal repairs of what is left."""
    repairs = [0]
    for island in islands(conflicts):
        here = [conflict for conflict in conflicts if conflict & island]
        agreeing = [bits & ~gone for bits in hitting_sets(here) if not bits & kept and not gone & island & ~bits]
        fallback = hitting_sets([conflict & ~kept for conflict in here if not conflict & gone])
        repairs = [a | b for a in repairs for b in (agreeing if complete and agreeing else fallback)]
    return repairs


def test_prime_implicants_are_the_minimal_hitting_sets_smallest_first():
    for seed in range(150):
        conflicts = family(random.Random(seed))
        found = list(prime_implicants(conflicts))
        assert sorted(found) == sorted(hitting_sets(conflicts))
        assert found == sorted(found, key=int.bit_count)


def test_counts_match_brute_force_whatever_is_answered():
    tallies = Tallies(lambda: None)
    for seed in range(400):
        generator = random.Random(seed)
        conflicts, complete = family(generator), seed % 4 > 0
        kept = bitset(generator.sample(range(AXIOMS), generator.randint(0, 3)))
        gone = bitset(generator.sample(range(AXIOMS), generator.randint(0, 2))) & ~kept
        if any(not conflict & ~kept for conflict in conflicts):
            continue
        tally, repairs = (
            tallies.tally(conflicts, kept, gone, complete=complete),
            remaining(conflicts, kept, gone, complete),
        )
        removing = {number: sum(bits >> number & 1 for bits in repairs) for number in range(AXIOMS)}
        assert tally.total == len(repairs), seed
        assert tally.certain == bitset(number for number, some in removing.items() if some == len(repairs))
        shares = {number: some * tally.total // total for number, (some, total) in tally.shares.items()}
        assert shares == {number: some for number, some in removing.items() if 0 < some < len(repairs)}


def test_separate_conflicts_are_counted_and_listed_without_multiplying_out():
    conflicts = [0b111 << 3 * place for place in range(60)]
    assert Tallies(lambda: None).tally(conflicts, 0, 0, complete=True).total == 3**60
    assert len(set(islice(prime_implicants(conflicts), 500))) == 500


def test_past_the_budget_the_total_is_unknown_and_only_what_logic_forces_is_certain():
    ring = [0b11 << place for place in range(8)]
    tally = Tallies(lambda: None, steps=1).tally([*ring, 1 << 20], 0, 0, complete=True)
    assert (tally.total, tally.certain, sorted(tally.shares)) == (None, 1 << 20, list(range(9)))


def test_weighted_counts_match_brute_force():
    weight = Fraction(1, 7)
    for seed in range(60):
        conflicts = family(random.Random(seed))
        tally, repairs = (
            Tallies(lambda: None, lambda _: weight).tally(conflicts, 0, 0, complete=True),
            hitting_sets(conflicts),
        )
        assert tally.total == sum(weight ** bits.bit_count() for bits in repairs)
        for number, (some, total) in tally.shares.items():
            assert some / total * tally.total == sum(weight ** b.bit_count() for b in repairs if b >> number & 1)
