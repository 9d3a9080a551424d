"""ontotalk check"""

from __future__ import annotations

import argparse
import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from assistant import shell
from assistant.conversation.setting import Setting
from assistant.errors import InputError
from assistant.owl import model as m
from assistant.owl import writing
from assistant.owl.formats import manchester
from assistant.reasoning.findings import Findings, findings
from assistant.session.exporting import require_harmless
from tui import inputs
from tui.check_report import CheckReport
from tui.text import printable


def check(args: argparse.Namespace) -> int:
    output = Path(args.output) if args.output is not None else None
    if output and output.suffix.lower() not in (".md", ".markdown"):
        raise InputError(
            f"{args.output}: the report is Markdown, so its name ends in .md. For programs there is --json."
        )
    with inputs.loaded(args, skip_non_dl=True) as setting:
        if output:
            require_harmless(output, setting.sources)
        found = findings(setting.health)
        report = CheckReport(setting, found) if output or not args.json else None
    if report and output:
        writing.write_atomically(output, report.markdown())
    outside = bool(setting.health.outside) and not args.skip_non_dl
    failed = not found.consistent or bool(found.unsatisfiable or found.properties) or outside
    doubtful = bool(found.equivalent or setting.ontology.missing_imports)
    if args.json:
        print(json.dumps(_as_json(setting, found)))
    elif report:
        ending = ["That fails the check, because of --strict."] * (args.strict and doubtful and not failed)
        ending += [f"Wrote the report to {output}."] * bool(output)
        print(printable("\n".join([*report.text(), *_advice(args, setting, found), *ending])))
    return int(failed or (args.strict and doubtful))


def _as_json(setting: Setting, found: Findings) -> dict[str, Any]:
    return {
        "logical_axioms": len(setting.ontology.axioms),
        "consistent": found.consistent,
        "unsatisfiable": [cls.iri for cls in found.unsatisfiable],
        "warnings": list(found.warnings),
        "complete": found.complete,
        "root_causes": [cls.iri for cls in found.root_classes],
        "equivalent": [[cls.iri for cls in group] for group in found.equivalent],
        "unsatisfiable_properties": [role.iri for role in found.properties],
        "missing_imports": list(setting.ontology.missing_imports),
        "undecided": [cls.iri for cls in found.undecided],
        "owl2_dl": not setting.health.outside,
        "outside_dl": [str(axiom) for axiom in sorted(setting.health.outside)],
    }


def _advice(args: argparse.Namespace, setting: Setting, found: Findings) -> Iterator[str]:
    flags = ["--skip-non-dl"] * bool(setting.health.outside) + ["--encoding", args.encoding] * bool(args.encoding)
    repair = shell.command("repair", *args.files, *flags, *["--reasoner", args.reasoner] * (args.reasoner != "auto"))
    if not found.consistent or found.unsatisfiable or found.properties:
        yield f"`{repair}` finds the faulty axioms."
    if found.equivalent:
        unwanted = manchester.render(m.EquivalentClasses(tuple(found.equivalent[0])), setting.names)
        yield f"If an equivalence is not meant, run `{repair}` and say so, as in `wrong {unwanted}`."
