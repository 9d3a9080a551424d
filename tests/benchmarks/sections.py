"""The benchmark's sections. Each adds dialogues and findings to the report."""

import statistics
import subprocess
from dataclasses import dataclass, field
from pathlib import Path

from assistant.owl import loading
from assistant.owl.formats import tables
from assistant.reasoning.reasoner import Reasoner
from tests.benchmarks import baselines, generated, queries
from tests.benchmarks.experts import TableExpert, bare_classes, converse, empty_table, table_rows
from tests.benchmarks.program import ONTOTALK, Program, percentile
from tests.benchmarks.repair_expert import RepairExpert
from tests.benchmarks.workloads import ANNOTATIONS, CONFERENCES, MOUSE_HUMAN, annotations
from tests.data import DATA
from tests.dialogues.exploration.test_completion import COUNTRIES
from tests.sessions import begin

THOUGHT = 1.0
THOUGHTFUL_TURNS = 25
UNIVERSITY = DATA / "ontologies/university0-0.owl"
UNIVERSITY_CLASSES = [
    *("Person", "Student", "GraduateStudent", "UndergraduateStudent", "Employee"),
    *("Professor", "Chair", "TeachingAssistant", "ResearchAssistant", "Course"),
]


@dataclass
class Report:
    folder: Path
    dialogues: list = field(default_factory=list)
    findings: list = field(default_factory=list)

    def dialogue(self, name, program):
        self.dialogues.append([name, *program.figures()])
        print(" ", *self.dialogues[-1], flush=True)

    def finding(self, work, target, measured, met):
        self.findings.append([work, target, measured, "yes" if met else "**no**"])
        print(" ", *self.findings[-1], sep=" | ", flush=True)


class Lasting(Reasoner):
    """For the sections that count questions in one process, over many sessions."""

    def close(self):
        pass


def flags(attributes):
    return [word for attribute in attributes for word in ("-a", attribute)]


def resume_seconds(session):
    with Program("resume", session) as program:
        return program.startup


def review(report, workload):
    expert = workload.expert()
    with Program(*workload.arguments()) as program:
        report.dialogue(f"revise {workload.name}", program.converse(expert))
        approved = program.state()["approved"]
    assert len(approved) == len(expert.valid) and all(map(expert.approves, approved)), workload.name
    return program


def against_sync_reasoner(report, workload, program):
    baseline, wait = baselines.sync_reasoner(workload.files), percentile(program.waits, 0.95)
    measured = f"{baseline / wait:.0f} times ({wait:.0f} ms against {baseline:.0f} ms)"
    target = "95th percentile 10 times faster than one `sync_reasoner`"
    report.finding(f"a turn on {workload.name}, no time to think", target, measured, baseline >= 10 * wait)


def corrections(report, name, arguments, expert, replacement):
    """Undo, redo, a change early in a long session, and a resume."""
    with Program(*arguments) as program:
        first = program.converse(expert, most=4).reply["question"]
        replay = program.converse(expert, most=500).total
        steps = [program.send(word) for word in ["undo"] * 5 + ["redo"] * 5]
        change = program.send(f"change 5 to {replacement(first)}")
        assert program.reply["ok"], program.reply["say"]
        program.send("undo")
    rebuild = 1000 * resume_seconds(program.session)
    report.finding(f"undo and redo on {name}", "50 ms", f"{max(steps):.1f} ms at worst", max(steps) < 50)
    measured = (
        f"{change:.0f} ms: {rebuild / change:.0f} times faster than `resume`, "
        f"{1000 * replay / change:.0f} times faster than answering again"
    )
    report.finding(
        f"changing answer 5 of 500 on {name}", "20 times faster than rebuilding", measured, rebuild >= 20 * change
    )
    with Program("resume", program.session) as program:
        answers = program.converse(expert, most=500).reply["stats"]["answers"]
    seconds = resume_seconds(program.session)
    report.finding(f"resuming {name} after {answers:,} answers", "3 s", f"{seconds:.1f} s", seconds < 3)


def opposite(expert):
    return lambda question: "no" if expert(question) == "yes" else "yes"


def conference(report):
    programs = [review(report, workload) for workload in CONFERENCES]
    asked = sum(len(program.waits) for program in programs)
    report.finding("questions on the three conference pairs", "222", asked, asked <= 222)
    against_sync_reasoner(report, CONFERENCES[2], programs[2])
    with Program(*CONFERENCES[2].arguments()) as program:
        program.converse(CONFERENCES[2].expert(), most=20)
        steps = [program.send(word) for word in ["undo"] * 20 + ["redo"] * 20]
    measured = f"{statistics.median(steps):.1f} ms median, {max(steps):.0f} ms at worst"
    report.finding("undo and redo on confof-ekaw", "50 ms", measured, max(steps) < 50)


def annotation_sets(report):
    asked = sum(len(review(report, workload).waits) for workload in ANNOTATIONS)
    report.finding("questions on s1 to s6", "110", asked, asked <= 110)
    large, huge = (review(report, annotations(name)).total for name in ("large", "huge"))
    measured = f"{huge / large:.1f} times ({huge:.1f} s against {large:.1f} s)"
    report.finding("huge.ofn against large.ofn", "15 times the total time", measured, huge <= 15 * large)
    workload = annotations("huge")
    corrections(report, "huge.ofn", workload.arguments(), workload.expert(), opposite(workload.expert()))


def ranking(report):
    reasoner = Lasting()

    def questions(workloads, strategy):
        return sum(
            len(converse(begin(reasoner, "revise", w.sources(), strategy=strategy), w.expert())) for w in workloads
        )

    others = [
        [generated.generate(*kind, seed, report.folder) for kind in generated.SIZES_AND_SHARES] for seed in range(3)
    ]
    auto, chance = ([questions(sets, strategy) for sets in others] for strategy in ("auto", "random"))
    measured = f"{', '.join(map(str, auto))} (`random`: {', '.join(map(str, chance))})"
    report.finding("questions on six such sets from each of 3 other seeds", "110", measured, max(auto) <= 110)
    counts = [baselines.calls_with_and_without_spaces(workload, reasoner) for workload in ANNOTATIONS]
    spaces, by_part, overall = map(sum, zip(*counts, strict=True))
    measured = (
        f"{1 - spaces / overall:.1%} ({spaces:,} checks against {overall:,}); "
        f"{1 - spaces / by_part:.1%} if both use independent parts"
    )
    report.finding("reasoner calls that decision spaces save on s1 to s6", "90%", measured, spaces <= 0.1 * overall)
    Reasoner.close(reasoner)


def anatomy(report):
    program = review(report, MOUSE_HUMAN)
    against_sync_reasoner(report, MOUSE_HUMAN, program)
    report.finding("first question on mouse-human", "10 s", f"{program.startup:.1f} s", program.startup < 10)
    memory = program.memory
    early, late = memory[len(memory) // 10], memory[-1]
    measured = f"{max(memory):.0f} MB at most; {early:.0f} MB after a tenth of the turns, {late:.0f} MB after all"
    report.finding("memory on mouse-human", "1.5 GB, not growing", measured, max(memory) < 1500 and late < 1.1 * early)
    expert = MOUSE_HUMAN.expert()
    corrections(report, "mouse-human", MOUSE_HUMAN.arguments(), expert, opposite(expert))


def seasoning(report):
    table = tables.read_table(loading.read_source(DATA / "contexts/seasoningplanner_de.cxt"))
    expert = TableExpert(table_rows(table), table.attributes)
    for form, start, target in (("an ontology", bare_classes(table), 50), ("a table", empty_table(table), 5)):
        (report.folder / start.name).write_bytes(start.data)
        arguments = ["explore", report.folder / start.name, *flags(table.attributes)]
        with Program(*arguments) as program:
            report.dialogue(f"explore seasoningplanner as {form}", program.converse(expert))
            assert len(program.state()["implications"]) == 553
        median = statistics.median(program.waits)
        report.finding(
            f"median turn on seasoningplanner as {form}", f"{target} ms", f"{median:.1f} ms", median < target
        )
    corrections(report, "seasoningplanner", arguments, expert, lambda question: "unknown")


def university_expert():
    """Takes whatever the ontology does not entail of an individual to be false."""
    with Program("explore", UNIVERSITY, *flags(UNIVERSITY_CLASSES)) as program:
        return TableExpert(
            {name: set(row["has"]) for name, row in program.state()["objects"].items()}, UNIVERSITY_CLASSES
        )


def university(report):
    expert = university_expert()
    with Program("explore", UNIVERSITY, *flags(UNIVERSITY_CLASSES)) as program:
        report.dialogue("explore 10 classes of university0-0", program.converse(expert))
    median = statistics.median(program.waits)
    report.finding("first question on university0-0", "10 s", f"{program.startup:.1f} s", program.startup < 10)
    report.finding("median turn on university0-0", "300 ms", f"{median:.0f} ms", median < 300)


def repair_expert(name):
    with begin(Reasoner(), "repair", loading.gather([DATA / name])) as session:
        false = set(map(str, RepairExpert.planted(session, 0).false))
    return lambda question: "no" if question["axiom"] in false else "yes"


def repair(report):
    for name in ("University", "pizza", "Economy", "proton"):
        expert = repair_expert(f"incoherent/{name}.owl")
        with Program("repair", DATA / f"incoherent/{name}.owl") as program:
            report.dialogue(f"repair {name}", program.converse(expert))
        coherent = (
            subprocess.run([ONTOTALK, "check", program.session], capture_output=True, check=False).returncode == 0
        )
        assert coherent, name
        if name in ("Economy", "proton"):
            report.finding(f"first question on {name}", "5 s", f"{program.startup:.1f} s", program.startup < 5)


def thought(report):
    countries = sorted(set().union(*COUNTRIES.values()))
    dialogues = {
        "explore countries": (
            ["explore", DATA / "ontologies/countries.owl", *flags(countries)],
            TableExpert(COUNTRIES, countries),
        ),
        "explore university0-0": (["explore", UNIVERSITY, *flags(UNIVERSITY_CLASSES)], university_expert()),
        **{f"revise {w.name}": (w.arguments(), w.expert()) for w in (CONFERENCES[2], MOUSE_HUMAN)},
        **{
            f"repair {n}": (["repair", DATA / f"incoherent/{n}.owl"], repair_expert(f"incoherent/{n}.owl"))
            for n in ("pizza", "Economy")
        },
    }
    for name, (arguments, expert) in dialogues.items():
        with Program(*arguments) as program:
            report.dialogue(f"{name}, with thought", program.converse(expert, THOUGHT, THOUGHTFUL_TURNS))
        wait = percentile(program.waits, 0.95)
        report.finding(f"{name}, after 1 s of thought", "95th percentile 50 ms", f"{wait:.0f} ms", wait < 50)


def demo(report):
    times = []
    for kind in ("explore", "revise", "repair"):
        with Program("demo", kind) as program:
            times.append(program.startup)
    report.finding("first question of the three demos", "2 s", ", ".join(f"{t:.1f} s" for t in times), max(times) < 2)


def lattice(report):
    found = queries.measure(DATA)
    measured = f"{found['lattice_ms']:.2f} ms, {found['speedup']:.0f} times faster"
    met = found["lattice_ms"] < 5 and found["speedup"] >= 10
    report.finding("a lattice query on university0-0", "5 ms, 10 times faster than rdflib's paths", measured, met)
