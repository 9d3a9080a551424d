"""ontotalk transcript and ontotalk verify"""

from __future__ import annotations

import argparse
import json
from pathlib import Path

import transcripts
from assistant.owl import english, writing
from assistant.reasoning.reasoner import Reasoner
from assistant.session.exporting import require_harmless
from storage import catalogue
from transcripts import jsonl, verification
from tui import inputs
from tui.text import printable


def transcript(args: argparse.Namespace) -> int:
    output = Path(args.output)
    if transcripts.format_for(output) == "jsonl":
        # The log needs no reasoning, so it can be had even from a session that is too hard to resume.
        journal = inputs.read_journal(catalogue.locate(args.session))
        require_harmless(output, journal.sources)
        writing.write_atomically(output, jsonl.render(journal))
        last = journal.events[-1]
    else:
        with inputs.looked_at(args) as session:
            transcripts.write(session, output)
            last = session.journal.events[-1]
    if args.json:
        print(json.dumps({"ok": True, "output": args.output, "events": last.seq, "head": last.hash}))
    else:
        print(printable(f"Wrote the audit log to {output}. Head hash: {last.hash}"))
    return 0


def verify(args: argparse.Namespace) -> int:
    path = catalogue.locate(args.session)
    with Reasoner(args.timeout, args.memory, cache=False) as reasoner:
        report = verification.verify(path, args.head, reasoner)
    print(json.dumps(report.to_json()) if args.json else printable(_in_words(report, path, args.head is not None)))
    return int(not report.ok)


def _in_words(report: verification.Report, path: Path, anchored: bool) -> str:
    if report.undetermined:
        return f"Undetermined: the hash chain of {path} is intact and no fault was found, but {report.problem}"
    if not report.ok:
        return f"Failed: {path}: {report.problem.removesuffix('.')}."
    ending = "It is the head that you gave."
    if not anchored:
        ending = (
            "Only a head noted earlier, given with --head, shows that the log was not cut short or rewritten whole."
        )
    return (
        f"Verified: {path} has an intact chain of {english.count(report.events, 'event')}. "
        f"Replayed {english.count(report.answers, 'answer')} and derived "
        f"{english.count(report.decisions, 'automatic decision')} again.\nHead hash: {report.head}\n{ending}"
    )
