"""ontotalk sessions and ontotalk export"""

from __future__ import annotations

import argparse
import json

from assistant import shell
from assistant.owl import english
from storage import catalogue
from tui import inputs
from tui.text import printable


def describe(summary: catalogue.Summary) -> str:
    progress = f"{english.count(summary.answers, 'answer')}, {'finished' if summary.done else 'in progress'}"
    when = summary.time[:16].replace("T", " ")
    return f"{when} UTC  {summary.kind} {', '.join(summary.inputs)}  ({progress}, {summary.expert})"


def list_sessions(args: argparse.Namespace) -> int:
    found = catalogue.sessions()
    if args.json:
        print(json.dumps({"sessions": [vars(summary) | {"path": str(summary.path)} for summary in found]}))
    elif not found:
        print("No sessions yet. Start one with `ontotalk demo` or `ontotalk explore FILE`.")
    else:
        print(printable("\n".join(f"{describe(summary)}\n    {shell.quote(summary.path)}" for summary in found)))
        print("`ontotalk resume` goes on with the first, and `ontotalk resume PATH` with any other.")
    return 0


def export(args: argparse.Namespace) -> int:
    with inputs.looked_at(args) as session:
        paragraphs = session.export(
            args.output, changes_only=args.changes_only, keep_syntax=args.keep_syntax, no_examples=args.no_examples
        )
    said = "\n".join(paragraph.plain() for paragraph in paragraphs)
    print(json.dumps({"ok": True, "output": args.output, "say": said}) if args.json else printable(said))
    return 0
