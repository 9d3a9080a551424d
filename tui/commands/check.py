"""ontotalk check"""

from __future__ import annotations

import argparse
import json

from assistant import shell
from assistant.owl import english
from assistant.reasoning.findings import findings
from tui import inputs
from tui.text import printable


def check(args: argparse.Namespace) -> int:
    with inputs.loaded(args, skip_non_dl=True) as setting:
        health, ontology = setting.health, setting.ontology
        found = findings(health)
    consistent, empty = found.consistent, found.unsatisfiable
    failed = not consistent or bool(empty) or (bool(health.outside) and not args.skip_non_dl)
    if args.json:
        report = {
            "logical_axioms": len(ontology.axioms),
            "consistent": consistent,
            "unsatisfiable": [cls.iri for cls in empty],
            "warnings": list(found.warnings),
            "complete": found.complete,
            "undecided": [cls.iri for cls in found.undecided],
            "owl2_dl": not health.outside,
            "outside_dl": [str(axiom) for axiom in sorted(health.outside)],
        }
        print(json.dumps(report))
        return int(failed)
    sizes = [(ontology.axioms, "logical axiom"), (ontology.classes, "class"), (ontology.individuals, "individual")]
    lines = [f"{health.files}: {', '.join(english.count(len(things), noun) for things, noun in sizes)}."]
    lines += [f"Warning: {warning}" for warning in found.warnings]
    if not consistent:
        lines.append("Inconsistent: its axioms contradict each other.")
    elif empty:
        lines.append(f"Consistent, but {english.count(len(empty), 'class')} can have no members (unsatisfiable):")
        lines += sorted(f"  {health.names.label(cls)}" for cls in empty)
    elif not found.complete:
        lines.append("No contradiction and no unsatisfiable class was found, but the check is not complete.")
    else:
        lines.append("Consistent, and every class can have members.")
    if not consistent or empty:
        flags = ["--skip-non-dl"] * bool(health.outside) + ["--encoding", args.encoding] * bool(args.encoding)
        lines.append(f"`{shell.command('repair', *args.files, *flags)}` finds the faulty axioms.")
    print(printable("\n".join(lines)))
    return int(failed)
