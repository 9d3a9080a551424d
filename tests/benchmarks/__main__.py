"""`make bench`, or `make bench ONLY="demo repair"` for some sections. It ends on the tables of docs/benchmark.md."""

import compileall
import os
import sys
import tempfile
from pathlib import Path

from tests.benchmarks import classes, faults, guesses, large, sections, sentences
from tests.data import DATA, EXPECTED

SECTIONS = [
    *(large.large, large.scaling),
    *(sections.demo, sections.seasoning, sections.university),
    *(sections.conference, sections.annotation_sets, sections.ranking, sections.anatomy),
    *(sections.repair, sections.thought, sections.lattice),
    *(classes.classes, classes.classes_of_go, guesses.guesses, faults.faults, sentences.sentences),
]
FINDINGS = ["work", "target", "measured", "met"]
DIALOGUES = ["dialogue", "questions", "reasoner calls", "start-up s", "median ms", "95% ms", "worst ms", "memory MB"]


def table(heading, rows):
    return "\n".join(f"| {' | '.join(map(str, row))} |" for row in (heading, ["---"] * len(heading), *rows))


def main(chosen):
    names = [section.__name__ for section in SECTIONS]
    if not EXPECTED:
        return print(f"Skipped: the benchmark reads {DATA}, which is absent.")
    if set(chosen) - set(names):
        return f"The sections are: {' '.join(names)}"
    for package in ("assistant", "storage", "transcripts", "tui"):  # As installing does.
        compileall.compile_dir(Path(__file__).parents[2] / package, quiet=1)
    with tempfile.TemporaryDirectory() as folder:
        os.environ["ONTOTALK_HOME"] = folder
        report = sections.Report(Path(folder))
        for section in SECTIONS:
            if not chosen or section.__name__ in chosen:
                print(section.__name__, flush=True)
                section(report)
    return print(f"\n{table(FINDINGS, report.findings)}\n\n{table(DIALOGUES, report.dialogues)}")


sys.exit(main(sys.argv[1:]))
