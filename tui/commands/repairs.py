"""ontotalk repair, which with --list asks nothing."""

from __future__ import annotations

import argparse
import json
from collections.abc import Iterator

from assistant.conversation.setting import Setting
from assistant.dialogues.repair.faults import Faults
from assistant.dialogues.repair.listing import Listing, minimal_repairs
from assistant.dialogues.repair.task import Task, read_task, require_alc
from assistant.dialogues.repair.wording import METHODS
from assistant.errors import InputError
from assistant.owl import english
from assistant.owl.formats import manchester
from assistant.reasoning.victims import Property, refuted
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
        faults = task.first_faults()
        obstacle = task.obstacle(faults.victims)
        if args.method == "tableau":
            require_alc(setting, faults)
        listing = minimal_repairs(faults, args.limit, args.method or "auto")
        warnings = [*setting.health.warnings, *task.warnings, *_properties_left(task, listing)]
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
                        *([obstacle] if obstacle else _lines(task, faults, listing)),
                    ]
                )
            )
        )
    return int(not listing.repairs)


def _properties_left(task: Task, listing: Listing) -> Iterator[str]:
    setting, roles = task.setting, [victim for victim in task.watched if isinstance(victim, Property)]
    if listing.repairs and (left := refuted(setting.reasoner, setting.theory.difference(listing.repairs[0]), roles)):
        yield (
            f"After the first of these repairs, {english.count(len(left), 'property')} can still relate nothing. "
            "--list on the result lists the repairs for that, and the dialogue mends both at once."
        )


def _lines(task: Task, faults: Faults, listing: Listing) -> Iterator[str]:
    files, names = task.setting.health.files, task.setting.names
    subject = names.label(task.target) if task.target else "every class"
    if not faults.parts:
        yield f"There is nothing to repair: {files} is consistent, and {subject} can have members."
        return
    yield f"Removing the axioms of any one repair leaves {files} consistent, and lets {subject} have members."
    if any(isinstance(victim, Property) for victim in faults.victims):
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
