"""What an exploration knows, worked out the slow way."""

from itertools import combinations

from assistant.owl import model as m


def subsets(items):
    return [frozenset(chosen) for size in range(len(items) + 1) for chosen in combinations(items, size)]


def closure(implications, attributes):
    """Under implications as `status` lists them."""
    closed = set(attributes)
    while new := {a for i in implications if closed >= set(i["premise"]) for a in i["conclusion"]} - closed:
        closed |= new
    return closed


def entailed_closures(reasoner, theory, attributes, given=()):
    """For each set of attribute names, all the names that it entails. `attributes` maps names to expressions."""
    questions = {
        (premise, name): m.SubClassOf(m.conjunction([*given, *(attributes[a] for a in premise)]), attributes[name])
        for premise in subsets(attributes)
        for name in attributes
    }
    holding = reasoner.entailed(theory, questions.values())
    return {p: {name for name in attributes if questions[p, name] in holding} for p in subsets(attributes)}


def entailed_rows(reasoner, theory, attributes, individuals):
    cells = {
        (x, name, side): _is(x, cls if side == "has" else m.negation(cls))
        for x in individuals
        for name, cls in attributes.items()
        for side in ("has", "lacks")
    }
    holding = reasoner.entailed(theory, cells.values())
    return {
        x: {side: [name for name in attributes if cells[x, name, side] in holding] for side in ("has", "lacks")}
        for x in individuals
    }


def _is(example, cls):
    return m.SubClassOf(example, cls) if isinstance(example, m.Class) else m.ClassAssertion(cls, example)


def refuted(rows, premise):
    return {name for row in rows.values() if premise <= set(row["has"]) for name in row["lacks"]}
