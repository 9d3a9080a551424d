"""The `ontotalk` command. Everything slow is imported by the command that needs it, so `--help` is instant."""

from __future__ import annotations

import contextlib
import gc
import importlib
import io
import os
import signal
import sys
from collections.abc import Sequence
from types import ModuleType

from assistant.errors import Cancelled, Inconsistent, OntotalkError, unexpected
from tui.arguments import parser
from tui.text import printable


def main(arguments: Sequence[str] | None = None) -> int:
    gc.set_threshold(200_000)  # Reading an ontology makes many objects and no garbage.
    _set_up_streams()
    with contextlib.suppress(ValueError):  # Not on the main thread.
        signal.signal(signal.SIGTERM, lambda *_: sys.exit(143))
    try:
        args = parser().parse_args(arguments)
        module, function = args.run.split(":")
        code: int = getattr(_command(module), function)(args)
        sys.stdout.flush()
        gc.freeze()  # Or Python looks through the whole ontology for garbage as it exits.
        return code
    except (KeyboardInterrupt, Cancelled):
        return _fail("Cancelled.", 130)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # Or Python complains again as it exits.
        return 0
    except OntotalkError as error:
        return _fail(str(error), 1 if isinstance(error, Inconsistent) else 2)
    except Exception as error:
        return _fail(unexpected(error), 2)


def _command(module: str) -> ModuleType:
    """sqlite-utils imports pandas wherever that is installed, which takes half a second and is of no use here."""
    hidden = "pandas" not in sys.modules
    if hidden:
        sys.modules["pandas"] = None  # type: ignore[assignment]
    try:
        return importlib.import_module(f"tui.commands.{module}")
    finally:
        if hidden:
            del sys.modules["pandas"]


def _set_up_streams() -> None:
    """On Windows a pipe would have the system's code page, and turn the CRLF of CSV into CRCRLF."""
    for stream in (sys.stdin, sys.stdout, sys.stderr):
        if not isinstance(stream, io.TextIOWrapper):
            continue
        if stream.isatty():
            stream.reconfigure(errors="replace")
        elif stream is sys.stdin:  # PowerShell starts what it pipes with a byte-order mark.
            stream.reconfigure(encoding="utf-8-sig", errors="replace")
        else:
            stream.reconfigure(encoding="utf-8", errors="replace", newline="\n")


def _fail(message: str, code: int) -> int:
    print(f"ontotalk: {printable(message)}", file=sys.stderr)
    return code
