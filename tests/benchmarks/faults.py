"""Repair as curators meet it: one false axiom planted in a real ontology, and weakening against removal."""

import random
import statistics
from dataclasses import replace
from fractions import Fraction

from assistant.conversation.setting import Setting
from assistant.dialogues.repair.conflicts import Budget
from assistant.dialogues.repair.counting import Tallies
from assistant.dialogues.repair.implicants import prime_implicants
from assistant.dialogues.repair.narrowing import Narrowing, Verdicts
from assistant.dialogues.repair.offers import strongest
from assistant.dialogues.repair.search import Search
from assistant.dialogues.repair.suspicion import Suspicion
from assistant.dialogues.repair.task import read_task
from assistant.owl import loading
from assistant.owl import model as m
from assistant.owl.document import Source
from assistant.reasoning import profile, victims
from assistant.reasoning.classification import subsumers
from assistant.reasoning.reasoner import Reasoner
from assistant.session.options import choose
from tests.data import DATA
from tests.sessions import accepted, begin

CURATED = {"eco": "curated/eco/eco-edit.owl", "ro": "curated/ro/ro-edit.owl", "go": "large/go.obo.gz"}
SEEDS = range(10)
OTHER_CHANGES, NEARBY_CHANGES = 30, 5
"""Of the true axioms that the earlier version lacks, some are from the false one's module."""
MOST_QUESTIONS = 100


def mistakes(generator, own, theory):
    """For each kind of slip, a way to draw one: the axiom, and what it may leave empty."""
    named = {entity for axiom in own for entity in axiom.signature}
    classes = sorted(e for e in named if isinstance(e, m.Class) and not e.iri.startswith(m.OWL))
    roles = sorted(e for e in named if isinstance(e, m.ObjectProperty) and not e.iri.startswith(m.OWL))
    parents, links, pick = {}, [], generator.choice
    for axiom in sorted((a for a in theory if isinstance(a, m.SubClassOf) and isinstance(a.sub, m.Class)), key=str):
        if isinstance(axiom.sup, m.Class):
            parents.setdefault(axiom.sub, []).append(axiom.sup)
        elif isinstance(axiom.sup, m.ObjectSomeValuesFrom):
            links.append(axiom)
    forks = [cls for cls, above in parents.items() if len(above) > 1]

    def parent():
        return m.SubClassOf(cls := pick(classes), pick(classes)), cls

    def relation():
        return m.SubClassOf(cls := pick(classes), m.ObjectSomeValuesFrom(pick(roles), pick(classes))), cls

    def disjointness():
        return m.DisjointClasses(tuple(generator.sample(parents[cls := pick(forks)], 2))), cls

    def domain():
        link = pick(links)
        return pick([m.ObjectPropertyDomain, m.ObjectPropertyRange])(link.sup.role, pick(classes)), link.sub

    def superproperty():
        return m.SubObjectPropertyOf(role := pick(roles), pick(roles)), role

    return [parent, relation, disjointness, parent, domain, superproperty]


def plant(setting, seed):
    """The kinds take turns by seed. One that this ontology gives no chance to conflict makes way for the next."""
    generator, theory = random.Random(seed), setting.theory
    own = sorted({axiom for document in setting.ontology.documents for axiom in document.outline.axioms}, key=str)
    kinds, roles = mistakes(generator, own, theory), profile.about_roles(theory)
    for turn in range(seed, seed + len(kinds)):
        for false, victim in (kinds[turn % len(kinds)]() for _ in range(40)):
            module = setting.reasoner.module(theory.union([false]), [victim])
            if false not in module or profile.added_violations(roles, [false]):
                continue
            if victims.refuted(setting.reasoner, module, [victim]):
                near = sorted(module.intersection(own))
                nearby = generator.sample(near, min(NEARBY_CHANGES, len(near)))
                return false, {*nearby, *generator.sample(own, OTHER_CHANGES - len(nearby))}, own
    raise AssertionError("no slip makes a conflict")


def as_file(name, role, axioms, imports=()):
    lines = [*(f"Import(<{iri}>)" for iri in imports), *map(str, axioms)]
    return Source(name, "\n".join(["Ontology(", *lines, ")"]).encode(), role)


def released_choice(diagnosis):
    """The order of version 1.0.0: the most even split, with a little weight on size where there are many repairs."""
    board, even, chances = diagnosis.board, diagnosis.tally, {}
    kept, gone = board.bits(diagnosis.verdicts.kept), board.bits(diagnosis.verdicts.denied)
    part, by_size = 1, even
    if diagnosis.complete and even.total and (board.at_first[0] or 0) > 1000:
        tallies = Tallies(lambda: None, lambda number: Fraction(1, 20))
        by_size = tallies.tally(board.sets, kept, gone, complete=True)
        sized = by_size.total / 20 ** gone.bit_count() / tallies.tally(board.sets, 0, 0, complete=True).total
        part = (evenly := Fraction(7 * even.total, board.at_first[0])) / (evenly + sized)
    for number, share in even.shares.items():
        chances[board.axioms[number]] = part * Fraction(*share) + (1 - part) * Fraction(*by_size.shares[number])
    return min(chances, key=lambda axiom: (abs(2 * chances[axiom] - 1), -len(diagnosis.involving(axiom)), axiom))


def questions(search, setting, false, choice=lambda diagnosis: diagnosis.question):
    """Until the false axiom is removed, for a simulated expert who holds all others true."""
    narrowing, verdicts = Narrowing(search, Suspicion(setting)), Verdicts()
    for asked in range(MOST_QUESTIONS):
        diagnosis = narrowing.diagnosis(verdicts)
        if diagnosis.removed:
            assert diagnosis.removed == {false}
            return asked
        axiom = choice(diagnosis)
        if axiom == false:
            return asked + 1
        verdicts = verdicts.saying(True, axiom)
    return MOST_QUESTIONS


def planted(name, reasoner, seeds=SEEDS):
    """For each seed: the questions with --since, without it, and in the released order."""
    sources, options = loading.gather([DATA / CURATED[name]]), choose("repair", skip_non_dl=True)
    sound = Setting.load(options, sources, reasoner)
    imports = [iri for document in sound.ontology.documents for iri in document.imports]
    for seed, (false, changes, own) in [(seed, plant(sound, seed)) for seed in seeds]:
        setting = Setting.load(options, [*sources, as_file("planted.ofn", "input", [false])], reasoner)
        earlier = as_file("earlier.ofn", "since", (axiom for axiom in own if axiom not in changes), imports)
        with_earlier = replace(setting, sources=(*setting.sources, earlier))
        search = Search(read_task(setting), Budget())
        counts = [questions(search, with_earlier, false), questions(search, setting, false)]
        if search.staged:  # That release checked every ontology in full, and searched from the smallest module up.
            search = Search(read_task(replace(setting, options=replace(options, format=1))), Budget())
        counts.append(questions(search, setting, false, released_choice) if search.first.causes else None)
        print("   ", name, seed, counts, type(false).__name__, len(search.first.struck), "struck", flush=True)
        yield counts


def hierarchy(reasoner, theory, classes):
    return sum(map(len, subsumers(reasoner, frozenset(theory), classes).values()))


def kept_by_weakening(reasoner, name):
    """For each minimal repair: the subsumptions left after removal, and after the best weakenings."""
    session = begin(reasoner, "repair", loading.gather([DATA / f"incoherent/{name}.owl"]))
    board, classes = session.position.diagnosis.board, session.setting.ontology.classes
    for repair in prime_implicants(board.sets):
        for axiom in board.listed(repair):
            accepted(session, f"reject {axiom}")
        removal = hierarchy(reasoner, session.position.theory, classes)
        for axiom in board.listed(repair):
            position = session.position
            if options := strongest(position.search, position.trial(axiom), axiom):
                best = max(options, key=lambda option: hierarchy(reasoner, position.theory.union(option), classes))
                accepted(session, f"replace {axiom} with {'; '.join(map(str, best))}")
        assert not session.prompt and not reasoner.unsatisfiable(session.position.theory, classes)
        yield removal, hierarchy(reasoner, session.position.theory, classes)
        while session.ledger.state.answers:
            accepted(session, "undo")


def faults(report):
    with Reasoner() as reasoner:
        for name in CURATED:
            since, without, released = zip(*planted(name, reasoner), strict=True)
            mean = statistics.mean(since)
            report.finding(f"questions to a planted fault in {name}, with `--since`", "2", f"{mean:.1f}", mean <= 2)
            found = [count for count in released if count is not None]
            now, before = statistics.mean(without), statistics.mean(found)
            bound = "at least " * (MOST_QUESTIONS in found)
            missed = f", which misses {len(released) - len(found)}" * (None in released)
            measured = f"{now:.1f}, against {bound}{before:.1f} in the order of 1.0.0{missed}"
            report.finding(f"the same in {name}, without `--since`", "reported", measured, True)
        for name in ("pizza", "koala", "University"):
            removal, weakening = map(statistics.mean, zip(*kept_by_weakening(reasoner, name), strict=True))
            work = f"subsumptions kept on {name}, mean over its minimal repairs"
            measured = f"{weakening:.1f} by weakening, {removal:.1f} by removal"
            report.finding(work, "more by weakening", measured, weakening > removal)
