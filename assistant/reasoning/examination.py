"""Setting apart the axioms that cannot be reasoned with."""

from __future__ import annotations

from collections.abc import Mapping

from assistant.errors import InputError
from assistant.owl import english
from assistant.owl import model as m
from assistant.owl.document import Ontology
from assistant.owl.formats import manchester
from assistant.owl.names import Names
from assistant.reasoning import profile
from assistant.reasoning.datatypes.patterns import Unsupported
from assistant.reasoning.datatypes.subsets import short
from assistant.reasoning.health import Health
from assistant.reasoning.reasoner import Reasoner
from assistant.reasoning.theory import Amended

MOST_NAMED = 10
MOST_EXAMPLES = 3


def examine(ontology: Ontology, names: Names, reasoner: Reasoner, *, skip_non_dl: bool = False) -> Health:
    """Set apart what cannot be reasoned with, without asking the reasoner.

    Axioms outside OWL 2 DL are an error unless they may be skipped. A fault in data is only ever a warning.
    """
    unusual = set(profile.unusual(ontology.axioms))
    rules = {axiom for axiom in unusual if isinstance(axiom, m.DLSafeRule)}
    unusual -= rules
    faults = {axiom: fault for axiom in unusual if (fault := profile.data_fault(axiom))}
    odd = {axiom: str(fault) for axiom, fault in faults.items()} | profile.bad_definitions(unusual - faults.keys())
    illegal = {axiom: reason for axiom in unusual if (reason := profile.misuse(axiom))}
    illegal |= profile.violations(unusual.difference(odd, illegal))
    unknown = profile.unknown_datatypes(unusual.difference(odd, illegal))

    warnings = list(ontology.warnings)
    if rules:
        warnings.append(f"Not reasoned with, and kept in exports: {english.count(len(rules), 'SWRL rule')}.")
    if unknown:
        listed = ", ".join(map(short, sorted(unknown)[:MOST_NAMED]))
        users = {axiom: f"it uses {short(iri)}" for iri in sorted(unknown) for axiom in unknown[iri]}
        warnings.append(
            f"The reasoner does not compare values of {english.count(len(unknown), 'datatype')} outside OWL 2 "
            f"({listed}), so it may miss what follows from {_listed(users, names, '.', MOST_EXAMPLES)}"
        )
    if odd:
        warnings.append(f"Not reasoned with for their data, and kept in exports: {_listed(odd, names, '.')}")
    if illegal and not skip_non_dl:
        raise InputError(
            f"{', '.join(d.name for d in ontology.documents)} has {_listed(illegal, names, ' outside OWL 2 DL:')}\n"
            "Add --skip-non-dl to reason without them. Exports keep them."
        )
    if illegal:
        warnings.append(f"Outside OWL 2 DL, so not reasoned with, and kept in exports: {_listed(illegal, names, '.')}")

    left_out = rules.union(odd, illegal)
    theory = Amended(ontology.axioms - left_out if left_out else ontology.axioms)
    untranslated = {axiom: odd[axiom] for axiom, fault in faults.items() if isinstance(fault, Unsupported)}
    outside = {axiom: reason for axiom, reason in odd.items() if axiom not in untranslated} | illegal
    untranslated |= {
        axiom: f"values of {short(iri)} are not compared"
        for iri in sorted(unknown)
        for axiom in unknown[iri]
        if any(isinstance(term, m.Literal) and term.datatype == iri for term in axiom.walk())
    }
    return Health(ontology, names, reasoner, theory, outside, tuple(warnings), untranslated)


def incompleteness(health: Health) -> list[str]:
    """The warning that goes with --reasoner el, if it makes a difference."""
    if not (left_out := health.reasoner.left_out(health.theory)):
        return []
    listed = _listed(dict.fromkeys(left_out, ""), health.names, " only in part, or not at all:")
    return [f"With --reasoner el, what I decide is right, but I can miss things. I use {listed}"]


def _listed(reasons: Mapping[m.LogicalAxiom, str], names: Names, words: str, most: int = MOST_NAMED) -> str:
    """How many axioms, then the words, then a line for each of the first."""
    lines = [
        f"{manchester.render(axiom, names)}: {reasons[axiom]}".removesuffix(": ") for axiom in sorted(reasons)[:most]
    ]
    if len(reasons) > most:
        lines.append(f"and {len(reasons) - most:,} more")
    return "\n  ".join([english.count(len(reasons), "axiom") + words, *lines])
