"""The commands that hold a dialogue, and the choice of front end."""

from __future__ import annotations

import argparse
import sys
from dataclasses import replace

from assistant.conversation.setting import Kind, Options
from assistant.errors import InputError
from tui import launching, lines
from tui.arguments import parser
from tui.launching import Launch


def start(args: argparse.Namespace) -> int:
    if not sys.stdin.isatty():
        parser().print_help()
        return 0
    return _converse(None, plain=args.plain_start)


def demo(args: argparse.Namespace) -> int:
    return _run(launching.demo(args.kind, _launch(args)), args)


def explore(args: argparse.Namespace) -> int:
    return _run(
        replace(_on_files("explore", args), attributes=tuple(args.attributes), all_classes=args.all_classes), args
    )


def revise(args: argparse.Namespace) -> int:
    return _run(_on_files("revise", args), args)


def repair(args: argparse.Namespace) -> int:
    if args.list:
        from tui.commands.repairs import list_repairs

        return list_repairs(args)
    if args.limit or args.method:
        raise InputError("--limit and --method go with --list. Add it, or leave them out.")
    return _run(_on_files("repair", args), args)


def resume(args: argparse.Namespace) -> int:
    return _run(replace(_launch(args), files=(args.resumed,) if args.resumed else ()), args)


def _launch(args: argparse.Namespace) -> Launch:
    return Launch(session=args.session, expert=args.expert, timeout=args.timeout, memory=args.memory)


def _on_files(kind: Kind, args: argparse.Namespace) -> Launch:
    given = vars(args)
    choices = {key: given[key] for key in ("strategy", "exact", "target", "language", "skip_non_dl") if key in given}
    extra = tuple((role, given[role]) for role in ("candidates", "unwanted", "protect") if given.get(role))
    return replace(_launch(args), options=Options(kind, **choices), files=tuple(args.files), axiom_files=extra)


def _run(launch: Launch, args: argparse.Namespace) -> int:
    if args.json or not sys.stdin.isatty():
        return lines.run(launch, as_json=args.json)
    return _converse(launch, plain=args.plain or args.plain_start)


def _converse(launch: Launch | None, *, plain: bool) -> int:
    # Either library takes a while to import, so only the one in use is.
    if plain or not sys.stdout.isatty():
        from tui import plain as front_end

        return front_end.run(launch)
    from tui.screen import run

    return run(launch)
