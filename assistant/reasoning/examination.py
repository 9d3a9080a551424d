"""Setting apart the axioms that cannot be reasoned with."""

from __future__ import annotations

from assistant.errors import InputError
from assistant.owl import english
from assistant.owl import model as m
from assistant.owl.document import Ontology
from assistant.owl.formats import manchester
from assistant.owl.names import Names
from assistant.reasoning import profile
from assistant.reasoning.health import Health
from assistant.reasoning.reasoner import Reasoner

MOST_NAMED = 10


def examine(ontology: Ontology, names: Names, reasoner: Reasoner, *, skip_non_dl: bool = False) -> Health:
    """Set apart what cannot be reasoned with. Axioms outside OWL 2 DL are an error unless they may be skipped."""
    rules = {axiom for axiom in ontology.axioms if isinstance(axiom, m.DLSafeRule)}
    theory = ontology.axioms - rules
    outside = profile.outside(reasoner, theory)
    warnings = list(ontology.warnings)
    if rules:
        warnings.append(f"Not reasoned with, and kept in exports: {english.count(len(rules), 'SWRL rule')}.")
    if datatypes := profile.unsupported_datatypes(theory):
        listed = ", ".join(iri.replace(m.XSD, "xsd:") for iri in datatypes[:MOST_NAMED])
        warnings.append(
            f"The reasoner does not compare values of {english.count(len(datatypes), 'datatype')} outside OWL 2 "
            f"({listed}). Exports keep them."
        )
    if outside:
        lines = "".join(f"\n  {manchester.render(a, names)}: {outside[a]}" for a in sorted(outside)[:MOST_NAMED])
        lines += f"\n  and {len(outside) - MOST_NAMED} more" if len(outside) > MOST_NAMED else ""
        amount = english.count(len(outside), "axiom")
        if not skip_non_dl:
            raise InputError(
                f"{', '.join(d.name for d in ontology.documents)} has {amount} outside OWL 2 DL:{lines}\n"
                "Add --skip-non-dl to reason without them. Exports keep them."
            )
        warnings.append(f"Outside OWL 2 DL, so not reasoned with, and kept in exports: {amount}.{lines}")
    return Health(ontology, names, reasoner, theory.difference(outside), outside, tuple(warnings))
