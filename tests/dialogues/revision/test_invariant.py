import os

import pytest

from assistant.bitsets import members
from assistant.dialogues.revision import workload
from assistant.owl import model as m
from tests import worlds
from tests.dialogues.revision.brute_force import Definitions
from tests.session.invariant import hold_to_invariant
from tests.sessions import begin, source

EXAMPLES = int(os.environ.get("ONTOTALK_EXAMPLES", "5"))


def candidates(rng, style):
    def plain():
        pair, fact = (
            rng.sample(worlds.CLASSES, 2),
            m.ClassAssertion(rng.choice(worlds.CLASSES), rng.choice(worlds.INDIVIDUALS)),
        )
        return fact if facts_only else rng.choice([m.SubClassOf(*pair), m.EquivalentClasses(tuple(pair)), fact])

    facts_only = rng.random() < 0.3
    return sorted({plain() if style == "taxonomy" or facts_only else worlds.axiom(rng, style) for _ in range(8)})


def respond(rng, session, question):
    return rng.choice(["yes", "no"] * 4 + ["skip", "unknown"])


@pytest.mark.parametrize("mode", ["exact", "budgeted", "lazy"])
@pytest.mark.parametrize("style", ["taxonomy", "boolean", "roles", "nominals"])
def test_a_revision_is_closed_and_asks_only_what_is_open(reasoner, hermit, style, mode, monkeypatch):
    if mode == "lazy":
        monkeypatch.setattr(workload, "CALL_BUDGET", 0)

    def start(rng):
        base = worlds.consistent_theory(rng, style, hermit, 3)
        sources = [source([*worlds.DECLARATIONS, *sorted(base)]), source(candidates(rng, style), "candidates")]
        if not hermit.entails(base, unwanted := candidates(rng, style)[0]) and rng.random() < 0.4:
            sources.append(source([unwanted], "unwanted"))
        return begin(
            reasoner, "revise", sources, exact=mode == "exact", strategy=rng.choice(["auto", "auto", "approval"])
        )

    def check(session, reply):
        position = session.position
        definitions = Definitions(hermit, position)
        assert not definitions.harmful()
        closure = definitions.closure()
        state = session.narrator.status()[1]
        assert {key: set(state[key]) for key in closure} == {
            key: set(map(str, axioms)) for key, axioms in closure.items()
        }
        assert all(axiom in closure[decision.verdict] for axiom, decision in position.decisions.items())
        if session.narrator.prompt:
            assert session.narrator.prompt.question.axiom in closure["open"]
        assert set(reply.reopened) <= closure["open"]
        if mode == "exact":
            found = [set(), set()]
            for state in position.next.standing.parts:
                axioms, space = state.part.candidates, state.space
                for pairs, related in zip(found, (space.up, space.against), strict=True):
                    pairs |= {(axioms[a], axioms[b]) for a in members(space.open) for b in members(related(a))}
            assert tuple(found) == definitions.space(closure["open"])

    hold_to_invariant(reasoner, start, respond, check, EXAMPLES, steps=10)
