"""The large ontologies, against OWL API with ELK as a whole process in the same run."""

import json
import os
import random
import shutil
import subprocess
import time
from dataclasses import dataclass

from assistant import cache
from tests.benchmarks import elk
from tests.benchmarks.program import ONTOTALK, Program, percentile
from tests.benchmarks.workloads import Review
from tests.data import DATA

LARGE = DATA / "large"
GO, MISTAKE = LARGE / "go.obo.gz", LARGE / "go-mistake.ofn"
REQUESTS = Review(("large/go.obo.gz",), "large/go-requests.ofn")
KINASES = ["kinase activity", "protein kinase activity", "lipid kinase activity", "carbohydrate kinase activity"]
ATTRIBUTES = [*KINASES, "phosphotransferase activity, alcohol group as acceptor", "nucleotide kinase activity"]
EXPLORED_TURNS = 30


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float
    output: str


def run(*command):
    started = time.perf_counter()
    with subprocess.Popen(map(str, command), stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as process:
        output = process.stdout.read()
        usage = os.wait4(process.pid, 0)[2]
    return Run(time.perf_counter() - started, usage.ru_maxrss * 1024 / 1e6, output)


def cold():
    shutil.rmtree(cache.folder(), ignore_errors=True)


def check(path):
    cold()
    result = run(ONTOTALK, "check", path, "--json")
    return result, json.loads(result.output)


def against(report, work, share, seconds, baseline):
    measured = f"{seconds:.1f} s, {seconds / baseline.seconds:.2f} of ELK's {baseline.seconds:.1f} s"
    report.finding(work, f"{share:g} of ELK's time", measured, seconds <= share * baseline.seconds)


def corrected_turns(program):
    """Undo and redo, and a change of an early answer with its undoing."""
    answers = program.reply["stats"]["answers"]
    waits = [program.send(word) for word in ["undo"] * min(10, answers) + ["redo"] * min(10, answers)]
    for number in random.Random(0).sample(range(1, answers + 1), min(10, answers)):
        waits.append(program.send(f"change {number} to unknown"))
        waits += [program.send("undo")] if program.reply["ok"] else []
    return waits


def large(report):
    expected, baselines = json.loads((LARGE / "expected.json").read_text()), {}
    for name, share in (("go.obo", 0.5), ("hp.obo", 0.5), ("envo.obo", 3), ("sio.owl", 3)):
        path = elk.unpacked(LARGE / f"{name}.gz", report.folder)
        baselines[name] = run(*elk.command(path))
        result, found = check(path)
        right = expected[f"large/{name}.gz"]
        assert found["complete"] and len(found["unsatisfiable"]) == right["unsatisfiable"], name
        assert found["logical_axioms"] == right.get("logical_axioms", found["logical_axioms"]), name
        against(report, f"`check` on {name.partition('.')[0]}", share, result.seconds, baselines[name])
    as_rdf = report.folder / "go.owl"
    run(*elk.command(report.folder / "go.obo", as_rdf))
    against(report, "`check` on go as RDF/XML", 1, check(as_rdf)[0].seconds, run(*elk.command(as_rdf)))
    _dialogues(report, baselines["go.obo"])


def _dialogues(report, baseline):
    reviewer, false = REQUESTS.expert(), {"GO_0016301", "GO_0016310"}
    dialogues = {
        "explore": (
            ["explore", GO, *(word for name in ATTRIBUTES for word in ("-a", name))],
            lambda question: "impossible" if "impossible" in question["text"] else "unknown",
        ),
        "revise": (REQUESTS.arguments(), reviewer),
        "repair": (["repair", GO, MISTAKE], lambda q: "no" if all(name in q["axiom"] for name in false) else "yes"),
    }
    for name, (arguments, expert) in dialogues.items():
        cold()
        with Program(*arguments) as program:
            report.dialogue(f"{name} go", program.converse(expert, most=EXPLORED_TURNS if name == "explore" else 10**6))
            waits, memory = [*program.waits, *corrected_turns(program)], program.peak_megabytes()
            state = program.state()
        if name == "revise":
            assert len(state["approved"]) == len(reviewer.valid) and all(map(reviewer.approves, state["approved"]))
        if name == "repair":
            assert [all(name in axiom for name in false) for axiom in state["remove"]] == [True]
        against(report, f"first question of {name} on go", 1 if name == "repair" else 0.5, program.startup, baseline)
        with Program("resume", program.session) as resumed:
            against(report, f"`resume` of that, after {len(program.waits):,} answers", 0.2, resumed.startup, baseline)
        wait, allowed = percentile(waits, 0.95), 1000 * baseline.seconds / 200
        target = f"95th percentile 1/200 of ELK's time, {allowed:.0f} ms"
        report.finding(f"a turn of {name} on go, undo and change included", target, f"{wait:.0f} ms", wait <= allowed)
        measured = f"{memory:.0f} MB against {baseline.megabytes:.0f} MB"
        report.finding(f"memory of {name} on go", "half of ELK's", measured, memory <= baseline.megabytes / 2)


def generated(path, size):
    """Branches of 2,000 terms, each with parents, parts and definitions as in an OBO ontology."""
    rng, stanzas = random.Random(0), ["format-version: 1.2\nontology: gen\n"]
    for number in range(size):
        first = number - number % 2000
        lines = [f'[Term]\nid: GEN:{number}\nname: term {number}\ndef: "What term {number} is." []']
        if number > first:
            parent, other = (first + rng.randrange((number - first) // 6, (number - first + 2) // 3) for _ in range(2))
            lines.append(f"is_a: GEN:{parent}")
            if number % 4 == 0:
                lines.append(f"relationship: part_of GEN:{other}")
            elif number % 4 == 1:
                lines.append(f"intersection_of: GEN:{parent}\nintersection_of: part_of GEN:{other}")
        elif number:
            lines.append("disjoint_from: GEN:0")
        stanzas.append("\n".join(lines) + "\n")
    path.write_text("\n".join([*stanzas, "[Typedef]\nid: part_of\nis_transitive: true\n"]))
    return path


def scaling(report):
    empty, small, big = (check(generated(report.folder / f"{size}.obo", size))[0] for size in (10, 10_000, 100_000))
    for what, unit, digits in (("seconds", "s", 1), ("megabytes", "MB", 0)):
        fixed, few, many = (getattr(result, what) for result in (empty, small, big))
        net = (many - fixed) / (few - fixed)
        measured = (
            f"{many / few:.1f} times ({many:.{digits}f} against {few:.{digits}f} {unit}); {net:.1f} net of start-up"
        )
        work = f"{'time' if unit == 's' else 'memory'} of `check` on 100,000 against 10,000 generated classes"
        report.finding(work, "12 times", measured, many <= 12 * few)
