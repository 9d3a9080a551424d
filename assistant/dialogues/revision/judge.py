"""The complete reasoner's word on a candidate (Definition 2)."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache

from assistant.conversation.answers import Answer
from assistant.errors import OutsideDL, Undetermined
from assistant.owl import model as m
from assistant.reasoning import profile
from assistant.reasoning.admission import Admission
from assistant.reasoning.justification import minimal
from assistant.reasoning.layers import is_exposed
from assistant.reasoning.reasoner import Reasoner
from assistant.reasoning.theory import Theory

WORTH_SCREENING = 250
"""So many candidates. Screening looks at every class, and checking one candidate only at those that it reaches."""


@dataclass(frozen=True)
class Objection:
    """Something unwanted that would follow."""

    goal: m.LogicalAxiom | None
    """None if the ontology would leave OWL 2 DL."""
    reason: str = ""


@dataclass(frozen=True)
class Screening:
    """What can go wrong among some candidates, whichever of them are approved."""

    suspects: Collection[m.LogicalAxiom]
    """The others have no part in anything unwanted."""
    risky: Collection[m.LogicalAxiom]
    """Those suspects that may have a part in emptying a class."""
    threatened: Sequence[m.LogicalAxiom]
    """The unwanted axioms that may come to follow."""


class Judge:
    def __init__(
        self, reasoner: Reasoner, base: Theory, candidates: Collection[m.LogicalAxiom], watched: Collection[m.Class]
    ) -> None:
        """`watched` are the classes that must stay satisfiable, if the base allows them to be."""
        self.reasoner = reasoner
        self.base = base
        self._watched = {cls.iri: cls for cls in watched}
        self._was_satisfiable = cache(lambda cls: reasoner.satisfiable(reasoner.terminology(base, [cls]), cls))
        self._admission = Admission(reasoner, base, candidates)
        self.outside_dl = self._admission.outside_dl

    def leaving_dl(self, approving: Sequence[Answer], axiom: m.LogicalAxiom) -> list[Answer]:
        """A minimal set of the answers with which the axiom is outside OWL 2 DL."""

        def outside(answers: Iterable[Answer]) -> bool:
            return self.outside_dl([axiom, *(answer.question.axiom for answer in answers)]) is not None

        return minimal(approving, outside) if outside(approving) else list(approving)

    def entailed(self, approved: Collection[m.LogicalAxiom], axioms: Collection[m.LogicalAxiom]) -> Theory:
        approved = profile.readable(approved)
        return self._admission.entailed(self.base.union(approved), approved, axioms)

    def approvable(self, approved: Collection[m.LogicalAxiom], axioms: Collection[m.LogicalAxiom]) -> Theory:
        approved = profile.readable(approved)
        return self._admission.approvable(self.base.union(approved), approved, axioms)

    def screen(
        self, approved: Collection[m.LogicalAxiom], new: Collection[m.LogicalAxiom], unwanted: Sequence[m.LogicalAxiom]
    ) -> Screening:
        """Supposes all the new axioms at once. One that is in no module of what then goes wrong is harmless."""
        together, everything = [*profile.readable(approved), *new], frozenset(new)
        if len(new) >= WORTH_SCREENING and not self.outside_dl(together):
            theory = self.base.union(together)
            with suppress(Undetermined, OutsideDL):
                if self.reasoner.consistent(theory):
                    found = self.reasoner.survey(theory, self._watched.values(), time_outs=None)
                    risky = everything & self.reasoner.module(theory, found.unsatisfiable | found.undecided)
                    entailed = self.entailed(together, unwanted)
                    suspects = risky | (everything & self.reasoner.module(theory, entailed))
                    return Screening(suspects, risky, [axiom for axiom in unwanted if axiom in entailed])
        return Screening(everything, everything, unwanted)

    def objection(
        self,
        approved: Collection[m.LogicalAxiom],
        new: Sequence[m.LogicalAxiom],
        unwanted: Collection[m.LogicalAxiom],
        *,
        risky: bool = True,
    ) -> Objection | None:
        """What speaks against adding the new axioms to approved ones, which on their own entail nothing unwanted."""
        together = [*profile.readable(approved), *new]
        if reason := self.outside_dl(together if any(map(profile.concerns_roles, new)) else new):
            return Objection(None, reason)
        theory = self.base.union(together)
        reaches = [self.reasoner.affected(theory, axiom) for axiom in new] if risky else [None]
        reach = None if None in reaches else frozenset[str]().union(*filter(None, reaches))
        named = frozenset[m.Entity]().union(*(axiom.signature for axiom in new))
        exposed = () if not risky else self._watched.keys() if reach is None else self._watched.keys() & reach
        classes = [self._watched[iri] for iri in exposed]
        try:
            if not self.reasoner.consistent(theory):
                return Objection(m.INCONSISTENCY)
            # The worst first, and then what is nearest to the new axioms.
            empty = sorted(self.reasoner.unsatisfiable(theory, classes), key=lambda c: (c not in named, c))
            if victim := next(filter(self._was_satisfiable, empty), None):
                return Objection(m.SubClassOf(victim, m.NOTHING))
            found = self.entailed(together, [other for other in unwanted if is_exposed(other, reach)])
        except OutsideDL as error:
            return Objection(None, f"the reasoner refuses it: {str(error).splitlines()[0].rstrip('.')}")
        return Objection(min(found, key=lambda goal: (goal.signature.isdisjoint(named), goal))) if found else None
