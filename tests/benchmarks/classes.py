"""Exploring ontologies whose examples are classes: how many questions it takes, and whether it finds the gaps."""

import random
from itertools import combinations

from assistant.conversation.quoting import quote
from assistant.owl import loading
from assistant.owl import model as m
from assistant.owl.formats import tables
from assistant.reasoning.reasoner import Reasoner
from tests.benchmarks.experts import TableExpert, converse, table_rows
from tests.benchmarks.program import Program, percentile
from tests.data import DATA, EXPECTED
from tests.dialogues.exploration.brute_force import closure, subsets
from tests.sessions import NS, accepted, begin, source

TABLES = ("livingbeings_en", "music_en")
DROPPED = 0.04
SEEDS = 25
GO = DATA / "large/go.obo.gz"
GO_PLACES = ('add subclasses of "protein kinase activity"', 'add subclasses of "cell death"')


def read(name):
    """The table's rows and columns, under names that can be typed as they are."""
    table = tables.read_table(loading.read_source(DATA / f"contexts/{name}.cxt"))
    columns = {heading: f"A{index}" for index, heading in enumerate(table.attributes)}
    rows = {f"K{index}": {columns[a] for a in has} for index, has in enumerate(table_rows(table).values())}
    return rows, list(columns.values())


def crosses(rows):
    return [(name, attribute) for name, has in rows.items() for attribute in sorted(has)]


def explore(reasoner, rows, attributes, dropped=(), told=1.0):
    """Each row becomes a class, with a subclass axiom for each cross. Returns the lines typed and the last state."""
    axioms = [m.Declaration(m.Class(NS + name)) for name in (*rows, *attributes)]
    axioms += [m.SubClassOf(m.Class(NS + a), m.Class(NS + b)) for a, b in crosses(rows) if (a, b) not in dropped]
    session = begin(reasoner, "explore", [source(axioms)], list(map(quote, attributes)))
    typed = converse(session, TableExpert(rows, attributes, told))
    return typed, accepted(session, "status").state


def valid(rows, attributes, premise):
    return set(attributes).intersection(*(has for has in rows.values() if set(premise) <= has))


def is_exact(state, rows, attributes):
    return all(closure(state["implications"], p) == valid(rows, attributes, p) for p in subsets(attributes))


def recoverable(rows, attributes, dropped):
    """The dropped crosses that a true rule with one or two premises implies, if five classes and 80% still fit it."""
    left = {name: {a for a in has if (name, a) not in dropped} for name, has in rows.items()}

    def implies(premise, name, attribute):
        having = [has for has in left.values() if set(premise) <= has]
        fitting = sum(attribute in has for has in having)
        true = attribute in valid(rows, attributes, premise)
        return true and set(premise) <= left[name] and fitting >= 5 and 5 * fitting >= 4 * len(having)

    premises = [premise for size in (1, 2) for premise in combinations(attributes, size)]
    return {cross for cross in dropped if any(implies(premise, *cross) for premise in premises)}


def drop(rows, seed, share=DROPPED):
    return set(random.Random(seed).sample(crosses(rows), max(1, round(share * len(crosses(rows))))))


def classes(report):
    with Reasoner() as reasoner:
        for name in TABLES:
            (rows, attributes), base = read(name), EXPECTED[f"contexts/{name}.cxt"]["base"]
            typed, state = explore(reasoner, rows, attributes)
            sparing, other = explore(reasoner, rows, attributes, told=0)
            exact = is_exact(state, rows, attributes) and is_exact(other, rows, attributes)
            measured = f"{len(typed)}; {len(sparing)} if a counterexample tells one cell only"
            report.finding(f"questions on {name} as classes", f"{2 * base}", measured, exact and len(typed) <= 2 * base)
            due = found = gone = back = 0
            for seed in range(SEEDS):
                dropped = drop(rows, seed)
                objects = explore(reasoner, rows, attributes, dropped)[1]["objects"]
                restored = {(row, a) for row, a in dropped if a in objects.get(row, {"has": ()})["has"]}
                wanted = recoverable(rows, attributes, dropped)
                due, found = due + len(wanted), found + len(wanted & restored)
                gone, back = gone + len(dropped), back + len(restored)
            measured = f"{found} of {due} over {SEEDS} seeds; {back} of all {gone} dropped"
            report.finding(f"dropped axioms of {name} brought back", "all with evidence", measured, found == due)


def classes_of_go(report):
    """Three suggestions and two choices of its own, with an expert who answers at random and often thinks again."""
    rng, waits = random.Random(0), []
    with Program("explore", GO) as program:
        for place in ("1", "2", "3", *GO_PLACES):
            program.send(place)
            for _ in range(20):
                if question := program.reply["question"]:
                    name = quote(question["offered"][0]) if question["offered"] else f"x{len(waits)}"
                    agreed = "impossible" if "I know of nothing" in question["text"] else "yes"
                    waits.append(program.send(rng.choice([agreed, agreed, f"no {name}: none", "unknown"])))
                    if (number := program.reply["answer"]) and rng.random() < 0.2:
                        waits.append(program.send(rng.choice(["undo", f"change {max(1, number - 2)} to skip"])))
            while program.reply["question"] is None or program.reply["question"]["kind"] != "attributes":
                program.send("undo")
    wait = percentile(waits, 0.95)
    measured = f"{wait:.0f} ms over {len(waits)} turns"
    report.finding("a turn of explore on go, no time to think", "95th percentile 60 ms", measured, wait <= 60)
