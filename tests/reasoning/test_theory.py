import operator

from hypothesis import given
from hypothesis import strategies as st

from assistant.reasoning.theory import Amended, Newcomers

SETS = st.frozensets(st.integers(0, 9))


@given(SETS, st.tuples(SETS, SETS, SETS, SETS))
def test_an_amended_theory_behaves_as_the_set_that_it_stands_for(base, changes):
    start = Amended(base)
    first, second = (start | changes[0]) - changes[1], start.difference(changes[2]).union(changes[3])
    plain = (base | changes[0]) - changes[1], (base - changes[2]) | changes[3]
    assert (sorted(first), len(first), [n in first for n in range(10)]) == (
        sorted(plain[0]),
        len(plain[0]),
        [n in plain[0] for n in range(10)],
    )
    for operation in (operator.or_, operator.and_, operator.sub, operator.xor, operator.eq, operator.le):
        for left, right in ((first, second), (plain[0], second), (first, plain[1]), (first, Amended(plain[1]))):
            assert operation(left, right) == operation(*plain)
    assert first.isdisjoint(second) == plain[0].isdisjoint(plain[1])
    assert first != second or hash(first) == hash(second)


@given(st.lists(st.tuples(SETS, SETS, st.booleans())))
def test_each_axiom_is_a_newcomer_once(theories):
    newcomers, met, wanted = Newcomers(), [], set()
    for base, added, amended in theories:
        met += newcomers.among(Amended(base) | added if amended else base | added)
        wanted |= base | added
    assert sorted(met) == sorted(wanted)
