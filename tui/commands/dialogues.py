"""The commands that hold a dialogue, and the choice of front end."""

from __future__ import annotations

import argparse
import sys
from dataclasses import replace

from assistant.conversation.options import Launch
from assistant.dialogues.table import DIALOGUES
from assistant.session.options import choose
from tui import launching, lines
from tui.arguments import parser


def start(args: argparse.Namespace) -> int:
    if not sys.stdin.isatty():
        parser().print_help()
        return 0
    return _converse(None, plain=args.plain_start)


def demo(args: argparse.Namespace) -> int:
    return _run(launching.demo(args.kind, _launch(args), args.reasoner), args)


def hold(args: argparse.Namespace) -> int:
    return _run(on_files(args), args)


def resume(args: argparse.Namespace) -> int:
    return _run(replace(_launch(args), files=(args.resumed,) if args.resumed else ()), args)


def _launch(args: argparse.Namespace) -> Launch:
    return Launch(session=args.session, expert=args.expert, timeout=args.timeout, memory=args.memory)


def on_files(args: argparse.Namespace) -> Launch:
    given = vars(args)
    extra = tuple((file.role, given[file.role]) for file in DIALOGUES[args.kind].files if given[file.role])
    launch = replace(_launch(args), options=choose(**given), encoding=args.encoding)
    return replace(launch, files=tuple(args.files), axiom_files=extra)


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
