"""All that a revision knows before the first answer: the candidates in their parts, and the hierarchy."""

from __future__ import annotations

import contextlib
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

from assistant.conversation.setting import Setting
from assistant.dialogues.revision import edges
from assistant.dialogues.revision.judge import Judge
from assistant.dialogues.revision.known_order import KnownOrder
from assistant.dialogues.revision.partition import independent_parts
from assistant.dialogues.revision.taxonomy import is_role_inclusion, is_taxonomic
from assistant.errors import InputError, Undetermined
from assistant.owl import candidates
from assistant.owl import model as m
from assistant.owl.formats import manchester
from assistant.owl.names import Names
from assistant.reasoning import profile
from assistant.reasoning.classification import superclasses
from assistant.reasoning.theory import Theory, is_plain

CALL_BUDGET = 200
"""Reasoner calls for completing decision spaces at the start. Parts that do not fit keep what the hierarchy shows."""
WHOLE_HIERARCHY = 20_000
"""Of an ontology with more axioms, the hierarchy holds only what is above the candidates."""
CLOSED_EAGERLY = 24
"""In a part of up to this many candidates, the reasoner checks all that are open after each answer."""


@dataclass(frozen=True, eq=False)
class Part:
    """Its items are numbered from `first`: the candidates, and after them the unwanted axioms."""

    place: int
    first: int
    candidates: tuple[m.LogicalAxiom, ...]
    unwanted: tuple[m.LogicalAxiom, ...]
    taxonomic: bool
    """Whether the hierarchy misses nothing here, so that the reasoner is not needed."""
    exact: bool
    """Whether its decision space is kept complete."""
    eager: bool
    """Whether its closure is complete after every answer, rather than only for what is about to be asked."""
    logical: bool = True
    """False for the part of all the mappings that are no axioms. The reasoner never sees those."""

    @cached_property
    def items(self) -> tuple[m.LogicalAxiom, ...]:
        return self.candidates + self.unwanted

    @cached_property
    def index(self) -> dict[m.LogicalAxiom, int]:
        return {axiom: index for index, axiom in enumerate(self.candidates)}


class Workload:
    def __init__(self, setting: Setting) -> None:
        setting.health.require_consistent()
        self.setting = setting
        ((self.source, self.file),) = setting.axiom_files("candidates")
        self.candidates = {item.axiom: item for item in self.file.items if not item.negated}
        self.rejected = list(self.file.rejected)
        self.warnings = list(self.file.warnings)
        statements = self.file.document.statements if self.file.document else ()
        self.names = Names(setting.ontology, setting.options.language, statements) if statements else setting.names
        self._drop_unusable()
        self.denied = [item.axiom for item in self.file.items if item.negated]
        """The rows that the file itself says are false."""
        self.number = {axiom: number for number, axiom in enumerate(self.candidates)}
        self.without_logic = {item.axiom: item for item in self.file.items if not item.logical}
        self.pairs = dict(self._pairs())
        """The candidates that are mappings."""
        self.rivals: dict[m.LogicalAxiom, list[m.LogicalAxiom]] = defaultdict(list)
        """With --one-to-one, those that exclude each mapping without logic."""
        self.merges: dict[m.LogicalAxiom, m.Entity] = {}
        """With --one-to-one, the unwanted equivalence that any two other rivals entail, and their shared term."""
        if setting.options["one_to_one"]:
            self._find_rivals()
        self.unwanted = unwanted = self._read_unwanted() | self.merges.keys()
        if not self.candidates and not self.denied:
            first = (
                f" The first row that is none: {self.rejected[0][0]}: {self.rejected[0][1]}." if self.rejected else ""
            )
            raise InputError(
                f"{self.source.name} proposes no logical axiom about {setting.health.files}.{first} "
                "Check that these are the right files, and that every ontology that it maps is given."
            )
        mentioned = {e for axiom in self.candidates for e in axiom.signature if isinstance(e, m.Class)}
        watched = mentioned.union(setting.ontology.classes) - setting.health.known_unsatisfiable - {m.THING, m.NOTHING}
        self.judge = Judge(setting.reasoner, setting.theory, self.candidates, watched)
        setting.reasoner.pulse("Finding how the candidates depend on each other")
        self.parts = list(self._partition(unwanted))
        self.part_of = {axiom: part for part in self.parts for axiom in part.candidates}
        readings = [edges.read(a) if part.logical else edges.Reading() for part in self.parts for a in part.items]
        readings += map(edges.read, self._converses)
        self.hierarchy = KnownOrder(self._known_edges(), readings, self._satisfiable)
        if len(setting.theory) > WHOLE_HIERARCHY:
            setting.reasoner.forget()  # The first check has been through every class, and a review needs few.

    def approving(self, hierarchy: KnownOrder, axioms: Iterable[m.LogicalAxiom]) -> KnownOrder:
        """The axioms are candidates, or were given in place of mappings."""
        return hierarchy.approving([edges.read(axiom) for axiom in axioms if axiom not in self.without_logic])

    def _pairs(self) -> Iterator[tuple[m.LogicalAxiom, candidates.Pair]]:
        def known(term: m.Entity) -> m.Entity:
            kinds = (m.Class, m.ObjectProperty, m.DataProperty)
            return next(filter(self.names.knows, (kind(term.iri) for kind in kinds)), term)

        for item in self.file.items:
            if (item.axiom in self.candidates) and (pair := candidates.pair_of(item)):
                resolved = (
                    pair if item.logical else pair._replace(subject=known(pair.subject), object=known(pair.object))
                )
                yield item.axiom, resolved

    @cached_property
    def _converses(self) -> list[m.LogicalAxiom]:
        """What `narrower` or `broader` can assert though no candidate entails it."""
        inclusions = (a for a, pair in self.pairs.items() if pair.relation != "=" and a not in self.without_logic)
        return [type(axiom)(*reversed(axiom.fields)) for axiom in inclusions]

    def _find_rivals(self) -> None:
        for first, second, term, merge in candidates.rivalries(self.candidates.values()):
            if merge:
                self.merges.setdefault(merge, term)
            else:
                self.rivals[first].append(second)
                self.rivals[second].append(first)
        for merge in self.setting.reasoner.entailed(self.setting.theory, self.merges):
            del self.merges[merge]

    @cached_property
    def usage(self) -> dict[m.Term, list[m.LogicalAxiom]]:
        """The domain and range of each property, which say more about it than its parents do."""
        found: dict[m.Term, list[m.LogicalAxiom]] = defaultdict(list)
        kinds = (m.ObjectPropertyDomain, m.ObjectPropertyRange, m.DataPropertyDomain, m.DataPropertyRange)
        for axiom in sorted(axiom for axiom in self.setting.theory if isinstance(axiom, kinds)):
            found[next(axiom.parts)].append(axiom)
        return found

    @cached_property
    def links(self) -> dict[m.Term, list[m.ClassExpression]]:
        """What each mapped class is part of, and the like. In an anatomy that often says more than its parents do."""
        found: dict[m.Term, list[m.ClassExpression]] = {
            end: [] for pair in self.pairs.values() for end in (pair.subject, pair.object)
        }
        for axiom in self.setting.theory:
            if type(axiom) is m.SubClassOf and type(axiom.sup) is m.ObjectSomeValuesFrom and axiom.sub in found:
                found[axiom.sub].append(axiom.sup)
        return {term: sorted(links) for term, links in found.items() if links}

    @cached_property
    def _is_taxonomy(self) -> bool:
        """Whether the hierarchy can hold all that the ontology says."""
        setting = self.setting
        if not setting.reasoner.saturates or setting.health.known_unsatisfiable:
            return False
        if len(setting.theory) > WHOLE_HIERARCHY:  # Without disjointness, what is below the candidates cannot matter.
            return all(is_plain(axiom) and m.NOTHING not in axiom.signature for axiom in setting.theory)
        return all(map(is_taxonomic, setting.theory))

    def _satisfiable(self, classes: list[m.Class]) -> list[m.Class]:
        found = self.setting.reasoner.survey(self.setting.theory, [] if self._is_taxonomy else classes, time_outs=0)
        doubtful = found.unsatisfiable | found.undecided if found.doubt else found.unsatisfiable
        return [cls for cls in classes if cls not in doubtful]

    def _drop_unusable(self) -> None:
        unusable = profile.unreadable(self.candidates)
        if self.setting.options.format == 1:  # It took some malformed literals, and may hold answers about them.
            unusable = {axiom: reason for axiom, reason in unusable.items() if profile.misuse(axiom)}
        unusable |= {
            axiom: "SWRL rules are not reasoned with" for axiom in self.candidates if isinstance(axiom, m.DLSafeRule)
        }
        for axiom, reason in sorted(unusable.items()):
            self.rejected.append((manchester.render(axiom, self.names), reason))
            del self.candidates[axiom]

    def _read_unwanted(self) -> set[m.LogicalAxiom]:
        setting, unwanted = self.setting, set()
        for source, file in setting.axiom_files("unwanted"):
            if file.rejected:
                row, reason = file.rejected[0]
                raise InputError(f"{source.name}, {row}: {reason}. Correct that row or remove it.")
            stated = {item.axiom for item in file.items if item.logical}
            for axiom, reason in sorted(profile.unreadable(stated).items()):
                self.warnings.append(f"{source.name}: I leave out {manchester.render(axiom, self.names)}, as {reason}.")
                stated.remove(axiom)
            if already := setting.reasoner.entailed(setting.theory, stated):
                raise InputError(
                    f"{source.name} lists {manchester.render(min(already), self.names)} as unwanted, but the ontology "
                    "already entails it. Remove it from that file, or correct the ontology first."
                )
            unwanted |= stated
        unwanted.update(axiom for axiom in self.denied if axiom not in self.without_logic)
        for axiom in sorted(setting.reasoner.entailed(setting.theory, unwanted.intersection(self.denied))):
            self.warnings.append(
                f"{self.source.name} denies {manchester.render(axiom, self.names)}, which the ontology entails."
            )
            self.denied.remove(axiom)
            unwanted.remove(axiom)
        return unwanted

    def _partition(self, unwanted: set[m.LogicalAxiom]) -> Iterator[Part]:
        """The smallest parts come first: little is lost on them while the share of valid candidates is learnt."""
        setting = self.setting
        taxonomy = self._is_taxonomy
        logical = [axiom for axiom in self.candidates if axiom not in self.without_logic]
        items = list(dict.fromkeys([*logical, *sorted(unwanted), *self._converses]))
        about_roles = [axiom for axiom in items if is_role_inclusion(axiom)]
        about_classes = [axiom for axiom in items if edges.is_plain(axiom)]
        # In a taxonomy nothing follows from having a property, so those two kinds cannot bear on each other.
        apart = taxonomy and len(about_roles) + len(about_classes) == len(items)
        kinds = (about_classes, about_roles) if apart else (items,)
        groups = [group for kind in kinds if kind for group in independent_parts(setting.theory, kind)]
        first, budget = 0, CALL_BUDGET
        for place, group in enumerate(sorted(groups, key=len)):
            proposed = tuple(axiom for axiom in group if axiom in self.candidates)
            taxonomic = taxonomy and all(map(edges.is_plain, group))
            cost = len(proposed) * (len(proposed) + 3) // 2
            exact = setting.options["exact"] or (not taxonomic and cost <= min(budget, CALL_BUDGET // 4))
            budget -= cost * exact
            eager = exact or taxonomic or (len(proposed) <= CLOSED_EAGERLY and first < CALL_BUDGET)
            part = Part(place, first, proposed, tuple(a for a in group if a in unwanted), taxonomic, exact, eager)
            first += len(part.items)
            yield part
        if rest := tuple(axiom for axiom in self.candidates if axiom in self.without_logic):
            yield Part(len(groups), first, rest, (), taxonomic=True, exact=False, eager=True, logical=False)

    def _known_edges(self) -> list[edges.Edge]:
        setting = self.setting
        if not setting.reasoner.shortcuts:
            return []
        about = {entity for part in self.parts if part.logical for axiom in part.items for entity in axiom.signature}
        large = len(setting.theory) > WHOLE_HIERARCHY
        told = self._told(setting.reasoner.module(setting.theory, about) if large else setting.theory)
        found = [edge for axiom in told for edge in edges.of(axiom)]
        found += [(cls, m.NOTHING) for cls in setting.health.known_unsatisfiable]
        if not self._is_taxonomy:
            module = () if large else setting.reasoner.terminology(setting.theory, about)
            classes = sorted(
                {e for term in (*about, *module) for e in term.signature if isinstance(e, m.Class)}, key=str
            )
            with contextlib.suppress(Undetermined):
                above = superclasses(setting.reasoner, setting.theory, classes, complete=False)
                found += [(cls, parent) for cls, parents in above.items() for parent in parents]
        if large:
            ends = (edge for part in self.parts for axiom in part.items for edge in edges.of(axiom))
            return edges.upwards(found, {node for edge in ends for node in edge})
        return found

    def _told(self, theory: Theory) -> list[m.LogicalAxiom]:
        """The axioms, with one individual standing for all unmentioned ones that have the same classes."""
        layers = self.setting.reasoner.layers(theory)
        about = {term for axiom in (*self.candidates, *self.unwanted) for term in axiom.parts}
        types: dict[m.Term, list[m.ClassAssertion]] = defaultdict(list)
        told = list(layers.terminology)
        for axiom in layers.assertions:
            if isinstance(axiom, m.ClassAssertion) and axiom.individual not in about:
                types[axiom.individual].append(axiom)
            else:
                told.append(axiom)
        alike = {frozenset(axiom.type for axiom in types[who]): types[who] for who in sorted(types, key=str)}
        return told + [axiom for axioms in alike.values() for axiom in axioms]
