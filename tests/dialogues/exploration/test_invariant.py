import os
import re

import pytest

from assistant.conversation.answers import spelled
from assistant.conversation.quoting import quote
from assistant.dialogues.exploration import leads
from assistant.dialogues.exploration import position as exploration
from assistant.dialogues.exploration.answers import ImplicationQuestion
from assistant.owl import model as m
from tests import worlds
from tests.dialogues.exploration import brute_force
from tests.dialogues.exploration.logs import require_verified
from tests.session.invariant import hold_to_invariant
from tests.sessions import NS, begin, source

EXAMPLES = int(os.environ.get("ONTOTALK_EXAMPLES", "8"))


def respond(rng, session, question):
    if not isinstance(question, ImplicationQuestion):
        return rng.choice(["yes", "no", "unknown", "all disjoint"])
    if rng.random() < 0.15:
        first, second = rng.sample("ABCE", 2)
        stated = rng.choice([f"{first} SubClassOf {second}", f"{rng.choice('xw')} Type {first}"])
        return rng.choice([f"accept {stated}", f"reject {stated}", "all disjoint", "all disjoint except A and B"])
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


KINDS = [m.Class(f"{NS}K{number}") for number in range(7)]


def respond_among_classes(rng, session, question):
    first, second = rng.sample("ABC", 2)
    kind = f"K{rng.randrange(len(KINDS))}"
    unasked = ["challenge all", f"challenge {first} SubClassOf {second}", f"accept {kind} SubClassOf {second}"]
    line = respond(rng, session, question)
    return rng.choice([line, line, re.sub(r"^no \w+", f"no {kind}", line), rng.choice(unasked)])


@pytest.mark.parametrize("style", worlds.STYLES)
def test_so_does_one_whose_examples_are_classes_and_its_log_verifies(reasoner, hermit, style, monkeypatch):
    monkeypatch.setattr(leads, "FEWEST_FITTING", 2)
    monkeypatch.setattr(leads, "LEAST_PERCENT", 60)

    def start(rng):
        rows = {m.SubClassOf(kind, cls) for kind in KINDS for cls in worlds.CLASSES if rng.random() < 0.45}
        axioms = worlds.consistent_theory(rng, style, hermit, 3) | rows
        within = rng.choice(["", "E"]) if hermit.satisfiable(axioms, worlds.CLASSES[-1]) else ""
        sources = [source([*worlds.DECLARATIONS, *map(m.Declaration, KINDS), *sorted(axioms)])]
        last = "D" if style == "taxonomy" else rng.choice(["D", "r some A", "not E"])
        session = begin(reasoner, "explore", sources, ["A", "B", "C", last], examples="classes", within=within)
        return session if session.prompt else start(rng)

    def check(session, reply):
        position = session.position
        scope, classes = position.scope.within, position.setting.ontology.classes
        attributes = {attribute.name: attribute.expression for attribute in position.state.attributes}
        theory = position.setting.theory.union(*(answer.axioms for answer in position.state.answers))
        assert hermit.consistent(theory)
        state = session.narrator.status()[1]
        given = [scope] * (scope not in attributes.values())
        follows = brute_force.entailed_closures(hermit, theory, attributes, given)
        assert {premise: brute_force.closure(state["implications"], premise) for premise in follows} == follows
        shown = [kind for kind in KINDS if position.names.short(kind) in state["objects"]]
        for kind, row in brute_force.entailed_rows(hermit, theory, attributes, shown).items():
            assert state["objects"][position.names.short(kind)] == row
        assert hermit.entailed(theory, position.decisions) == set(position.decisions)
        exported = position.setting.theory.union(position.outcome().added)
        assert hermit.entailed(exported, theory) == theory and hermit.entailed(theory, exported) == exported
        if session.prompt:
            question = session.prompt.question
            parts = (m.SubClassOf(question.subject, attribute.expression) for attribute in question.conclusion)
            assert not hermit.entailed(theory, parts)
            assert hermit.unsatisfiable(theory | {question.axiom}, classes) == hermit.unsatisfiable(theory, classes)
        if reply.changed and len(session.journal.events) % 4 == 0:
            require_verified(session, reasoner)

    hold_to_invariant(reasoner, start, respond_among_classes, check, EXAMPLES // 3, steps=12)
