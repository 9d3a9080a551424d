"""The commands and their flags. `run` names the function in tui.commands that carries one out."""

from __future__ import annotations

import argparse
from collections.abc import Callable
from functools import partial
from typing import Any, NoReturn

from assistant.conversation.dialogue import Dialogue, Option
from assistant.dialogues.exploration import ATTRIBUTES, EXAMPLES
from assistant.dialogues.table import DIALOGUES
from assistant.errors import InputError
from assistant.reasoning.modes import MODES
from assistant.version import __version__

FILE = "an ontology, a cross table or a session file"


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}. See `{self.prog} --help`.")


def positive(text: str) -> int:
    if not text.isdecimal() or not 0 < int(text) < 10**9:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number above 0")
    return int(text)


def seconds(text: str) -> float:
    if not float(text) > 0:
        raise argparse.ArgumentTypeError(f"{text!r} is not a time above 0")
    return float(text)


def _reasoning(command: Parser) -> None:
    group = command.add_argument_group("reasoner")
    group.add_argument("--timeout", type=seconds, default=60, metavar="SECONDS", help="for each test (default: 60)")
    group.add_argument("--memory", type=positive, default=1024, metavar="MB", help="its heap (default: 1024)")


def _mode(command: Parser) -> None:
    modes = "; ".join(f"{name} is {meaning}" for name, meaning in MODES.items())
    command.add_argument("--reasoner", choices=MODES, default="auto", help=f"{modes} (default: auto)")


def _files(command: Parser, optional: bool = False) -> None:
    command.add_argument("files", nargs="*" if optional else "+", metavar="FILE", help=FILE)
    command.add_argument(
        "--encoding", default="", metavar="NAME", help="of files that are not Unicode (default: a guess)"
    )
    command.add_argument("--language", default="en", metavar="TAG", help="of the labels to show (default: en)")
    _mode(command)
    command.add_argument("--skip-non-dl", action="store_true", help="reason without axioms that are outside OWL 2 DL")


def _json(command: Parser) -> None:
    command.add_argument("--json", action="store_true", help="print one JSON object")


def _dialogue(command: Parser) -> None:
    group = command.add_argument_group("dialogue")
    group.add_argument("--session", metavar="PATH", help="the new session's file (default: in your data folder)")
    group.add_argument("--expert", default="", metavar="NAME", help="who answers (default: your login name)")
    front_end = group.add_mutually_exclusive_group()
    front_end.add_argument("--plain", action="store_true", help="line by line, which suits a screen reader")
    front_end.add_argument("--json", action="store_true", help="one JSON object for each line, for programs")


def _option(command: Parser, option: Option) -> None:
    match option.default:
        case bool():
            how: dict[str, Any] = {"action": "store_true"}
        case tuple():
            how = {"action": "append", "default": [], "metavar": option.metavar}
        case _:
            how = {"default": option.default, "metavar": option.metavar, "choices": option.choices}
    command.add_argument(*option.flags, dest=option.name, help=option.help, **how)


def _own(dialogue: Dialogue, command: Parser) -> None:
    command.set_defaults(kind=dialogue.kind)
    for file in dialogue.files:
        command.add_argument(f"--{file.role}", required=file.required, metavar=file.metavar, help=file.help)
    for option in dialogue.options:
        _option(command, option)
    if dialogue.mends:
        _listing(command)


def _attributes(command: Parser) -> None:
    _option(command, ATTRIBUTES)
    _option(command, EXAMPLES)


def _listing(command: Parser) -> None:
    command.set_defaults(run="repairs:repair")
    command.add_argument(
        "--list", action="store_true", help="print the minimal repairs, smallest first, and ask nothing"
    )
    command.add_argument("--limit", type=positive, metavar="N", help="with --list: at most so many (default: 1000)")
    command.add_argument("--method", choices=("auto", "tableau", "blackbox"), help="with --list (default: auto)")


def _check(command: Parser) -> None:
    command.add_argument("--strict", action="store_true", help="also fail on inferred equivalences and missing imports")
    command.add_argument("-o", "--output", metavar="REPORT.md", help="also write a report to paste into a bug tracker")


def _query(command: Parser) -> None:
    kind = command.add_mutually_exclusive_group(required=True)
    kind.add_argument("--class", dest="expression", metavar="EXPRESSION", help="list the members of a class expression")
    kind.add_argument("--sparql", metavar="QUERY_OR_FILE", help="run a SELECT or ASK query, with inferred answers")
    help_text = "list an individual's attributes; give it several times for those that they share"
    kind.add_argument("--object", dest="objects", action="append", metavar="NAME", help=help_text)
    command.add_argument("--format", choices=("table", "csv", "json"), help="of the answer (default: table)")
    command.epilog = (
        "In EXPRESSION, `and`, `or` and `not` are logic's. `A union B` joins the known members of two classes, "
        "and `A minus B` keeps the members of A that are not known to be B."
    )


def _lattice(command: Parser) -> None:
    command.add_argument("-o", "--output", metavar="OUT", help="write .svg, .dot, .json, or the context as .cxt")
    command.add_argument("--min-objects", type=positive, default=0, metavar="N", help="leave out smaller concepts")
    command.add_argument("--hierarchy", action="store_true", help="also show classes that no individual tells apart")
    command.add_argument("--limit", type=positive, metavar="N", help="the most concepts to list or draw")


def _export(command: Parser) -> None:
    command.add_argument("session", metavar="SESSION")
    command.add_argument("-o", "--output", required=True, metavar="OUT", help="its extension picks the format")


def _export_flags(command: Parser) -> None:
    command.add_argument("--changes-only", action="store_true", help="without the original's axioms")
    command.add_argument("--no-examples", action="store_true", help="without the individuals that answers made up")
    command.add_argument("--keep-syntax", action="store_true", help="in the input's syntax, whatever OUT's extension")


def _verify(command: Parser) -> None:
    command.add_argument("session", metavar="SESSION_OR_JSONL")
    command.add_argument("--head", metavar="HASH", help="the hash that the last event must have")


def _demo(command: Parser) -> None:
    kinds = [kind for kind, dialogue in DIALOGUES.items() if dialogue.demo]
    command.add_argument("kind", nargs="?", choices=kinds, default=kinds[0])


def _resume(command: Parser) -> None:
    command.add_argument("resumed", nargs="?", metavar="SESSION", help="or a JSON Lines log (default: the latest)")


Entry = tuple[str, str, str, tuple[Callable[[Parser], None], ...]]
COMMANDS: list[Entry] = [
    ("resume", "dialogues:resume", "go on with a session", (_resume, _dialogue)),
    ("sessions", "sessions:list_sessions", "list your sessions", (_json,)),
    ("check", "check:check", "find faults and their root causes", (_files, _check, _json)),
    ("query", "queries:query", "ask what is known about individuals", (_files, _query, _json)),
    ("lattice", "queries:lattice", "list or draw the concept lattice", (_files, _attributes, _lattice, _json)),
    ("export", "sessions:export", "write a session's result", (_export, _export_flags, _json)),
    ("transcript", "audit:transcript", "write a session's audit log", (_export, _json)),
    ("verify", "audit:verify", "check a session or a log, and re-derive its decisions", (_verify, _json)),
]


def parser() -> Parser:
    top = Parser(
        prog="ontotalk",
        description="Complete, review and repair an OWL ontology by answering plain questions.",
        epilog="With no command, ontotalk opens its start screen. New here? Try `ontotalk demo`.",
    )
    top.add_argument("--version", action="version", version=f"ontotalk {__version__}")
    top.add_argument("--plain", dest="plain_start", action="store_true", help="a line-by-line start screen")
    top.set_defaults(run="dialogues:start")
    commands = top.add_subparsers(title="commands", metavar="COMMAND", parser_class=Parser)
    demo: Entry = ("demo", "dialogues:demo", "try a dialogue on a small ontology", (_demo, _mode, _dialogue))
    dialogues: list[Entry] = [
        (
            d.kind,
            "dialogues:hold",
            d.summary,
            (partial(_files, optional=any(file.required for file in d.files)), partial(_own, d), _dialogue),
        )
        for d in DIALOGUES.values()
    ]
    for name, run, summary, groups in (demo, *dialogues, *COMMANDS):
        command = commands.add_parser(name, help=summary, description=f"{summary[0].upper()}{summary[1:]}.")
        command.set_defaults(run=run)
        for add in (*groups, *[_reasoning] * (name != "sessions")):
            add(command)
    return top
