import os

import pytest

from assistant.conversation.answers import spelled
from assistant.conversation.quoting import quote
from assistant.dialogues.exploration import position as exploration
from tests import worlds
from tests.dialogues.exploration import brute_force
from tests.session.invariant import hold_to_invariant
from tests.sessions import begin, source

EXAMPLES = int(os.environ.get("ONTOTALK_EXAMPLES", "8"))


def respond(rng, session, question):
    free = [name for name in spelled(session.position.state.attributes) if name not in spelled(question.premise)]
    lacking = rng.choice(spelled(question.conclusion))
    facts = [rng.choice(["", "not "]) + quote(name) for name in free if name != lacking and rng.random() < 0.4]
    example = f"no {rng.choice('xyzuvw')}: {', '.join([f'not {quote(lacking)}', *facts])}"
    return rng.choice([example] * 5 + ["yes", "yes", f"yes only {quote(lacking)}", "impossible", "skip", "unknown"])


@pytest.mark.parametrize("style", ["bare", "large", *worlds.STYLES])
def test_an_exploration_knows_exactly_what_its_live_answers_entail(reasoner, hermit, style, monkeypatch):
    if style == "large":
        monkeypatch.setattr(exploration, "FEW_CELLS", 0)

    def start(rng):
        axioms = [] if style == "bare" else worlds.consistent_theory(rng, style.replace("large", "roles"), hermit, 4)
        last = "D" if style in ("bare", "taxonomy") else rng.choice(["D", "r some A", "not E", "A or E"])
        sources = [source([*worlds.DECLARATIONS, *sorted(axioms)])]
        return begin(reasoner, "explore", sources, ["A", "B", "C", last], examples="individuals")

    def check(session, reply):
        position = session.position
        attributes = {attribute.name: attribute.expression for attribute in position.state.attributes}
        theory = position.setting.theory.union(*(answer.axioms for answer in position.state.answers))
        assert hermit.consistent(theory)
        state = session.narrator.status()[1]
        follows = brute_force.entailed_closures(hermit, theory, attributes)
        rows = brute_force.entailed_rows(hermit, theory, attributes, [*worlds.INDIVIDUALS, *position.named])
        assert state["objects"] == {position.spell(individual): row for individual, row in rows.items()}
        assert {premise: brute_force.closure(state["implications"], premise) for premise in follows} == follows
        assert hermit.entailed(theory, position.decisions) == set(position.decisions)
        exported = position.setting.theory.union(position.outcome().added)
        assert hermit.entailed(exported, theory) == theory
        if session.narrator.prompt:
            asked = session.narrator.prompt.to_json()
            premise = frozenset(asked["premise"])
            assert not set(asked["conclusion"]) & (follows[premise] | brute_force.refuted(rows, premise))
        elif not state["open"]:
            assert all(follows[p] | brute_force.refuted(rows, p) == set(attributes) for p in follows)

    hold_to_invariant(reasoner, start, respond, check, EXAMPLES)
