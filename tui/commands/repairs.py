"""ontotalk repair, which with --list asks nothing."""

from __future__ import annotations

import argparse
import json
from collections.abc import Iterator

from assistant.conversation.setting import Setting
from assistant.dialogues.repair.listing import Listing, minimal_repairs
from assistant.dialogues.repair.task import Task, read_task, require_alc
from assistant.dialogues.repair.wording import METHODS
from assistant.errors import InputError
from assistant.owl import english
from assistant.owl.formats import manchester
from assistant.reasoning.victims import Property
from tui import inputs
from tui.commands import dialogues
from tui.progress import progress_line
from tui.text import printable


def repair(args: argparse.Namespace) -> int:
    if args.list:
        return _list_repairs(args)
    if args.limit or args.method:
        raise InputError("--limit and --method go with --list. Add it, or leave them out.")
    return dialogues.hold(args)


def _list_repairs(args: argparse.Namespace) -> int:
    if args.since:
        raise InputError("--since orders the questions, and --list asks none. Leave out one of them.")
    if args.session:
        raise InputError("--list asks nothing, so it keeps no session. Leave out --session or --list.")
    launch = dialogues.on_files(args)
    assert launch.options
    with launch.reasoner() as reasoner, progress_line(reasoner):
        setting = Setting.load(launch.options, inputs.sources(launch, reasoner), reasoner)
        task = read_task(setting)
        obstacle = task.obstacle(task.faults.victims)
        if args.method == "tableau":
            require_alc(setting, task.faults)
        listing = minimal_repairs(task.faults, args.limit, args.method or "auto")
    warnings = [*setting.health.warnings, *task.warnings]
    warnings += [f"The list stops early. {listing.doubt}"] if listing.doubt and args.json else []
    if args.json:
        report = {
            "repairs": [[str(axiom) for axiom in repair] for repair in listing.repairs],
            "complete": listing.complete,
            "method": listing.method,
            "warnings": warnings,
        }
        print(json.dumps(report | ({"problem": obstacle} if obstacle else {})))
    else:
        print(
            printable(
                "\n".join(
                    [
                        *(f"Warning: {text}" for text in warnings),
                        *([obstacle] if obstacle else _lines(setting, task, listing)),
                    ]
                )
            )
        )
    return int(not listing.repairs)


def _lines(setting: Setting, task: Task, listing: Listing) -> Iterator[str]:
    files, names = setting.health.files, setting.names
    subject = names.label(task.target) if task.target else "every class"
    if not task.faults.parts:
        yield f"There is nothing to repair: {files} is consistent, and {subject} can have members."
        return
    yield f"Removing the axioms of any one repair leaves {files} consistent, and lets {subject} have members."
    if any(isinstance(victim, Property) for victim in task.faults.victims):
        yield "It also lets every property relate something."
    if task.unwanted:
        yield "Nothing unwanted follows then."
    rendered = {axiom: manchester.render(axiom, names) for axiom in set().union(*listing.repairs)}
    for number, repair in enumerate(listing.repairs, 1):
        yield f"\nRepair {number} ({english.count(len(repair), 'axiom')}):"
        yield from (f"  {rendered[axiom]}" for axiom in repair)
    extent = "The list is complete." if listing.complete else "There are more: --limit N lists up to N."
    extent = f"There may be more. {listing.doubt}" if listing.doubt else extent
    amount = english.count(len(listing.repairs), "minimal repair")
    yield f"\n{amount}, smallest first, found with {METHODS[listing.method]}. {extent}"
    if len(listing.repairs) > 1 or not listing.complete:
        yield "Without --list, a few questions pick the right one."
