"""What an exploration takes for its examples, and the class that its questions stay within."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import islice

from assistant.conversation import class_examples
from assistant.conversation.answers import Attribute
from assistant.conversation.class_examples import by_iri
from assistant.conversation.setting import Setting
from assistant.errors import InputError
from assistant.owl import model as m
from assistant.owl.formats import manchester
from assistant.reasoning import classification
from assistant.reasoning.health import Health

FEWEST_FITTING = 5
LEAST_PERCENT = 80
"""A rule with exceptions among the classes is asked only if so many fit it, and so large a share."""
MOST_PLAIN = 400
"""A scope can hold many classes with no attribute. So many are listed, or enough to miss that share."""


@dataclass(frozen=True)
class Examples:
    within: m.Class
    individuals: Sequence[m.NamedIndividual]
    classes: Sequence[m.Class] = ()
    """Those below an attribute, and then the rest of the scope."""
    uses_classes: bool = False
    """Whether classes are meant to have members, and choose the questions. If not, the method is the paper's."""
    passed_over: bool = False
    """Whether classes could be examples, in an ontology that has more individuals to go by."""
    crowded: bool = False
    """Whether the scope has more classes without any attribute than are listed."""


def given_scope(setting: Setting) -> m.Class | None:
    if not (text := setting.options["within"].strip()):
        return None
    columns = dict(setting.ontology.columns)
    try:
        within = columns.get(text) or manchester.parse_class(text, setting.names)
    except InputError as error:
        raise InputError(f"--within: {error}") from None
    if not isinstance(within, m.Class):
        raise InputError(f"--within takes the name of a class, and “{text}” is an expression. Name a class.")
    return _inhabited(setting, within)


def _inhabited(setting: Setting, within: m.Class) -> m.Class:
    if not setting.reasoner.satisfiable(setting.theory, within):
        raise InputError(
            f"{setting.names.label(within)} can have no members, so there is nothing to explore within it. "
            "Choose another class, or run `ontotalk repair` first."
        )
    return within


def choose(setting: Setting, attributes: Sequence[Attribute]) -> Examples:
    health, wish, given = setting.health, setting.options["examples"], given_scope(setting)
    expressions = [attribute.expression for attribute in attributes]
    for attribute in attributes:
        if attribute.is_scope and isinstance(attribute.expression, m.Class):
            given = _inhabited(setting, attribute.expression)
    everyone = setting.ontology.individuals
    paper = Examples(given or m.THING, everyone)
    if not expressions or wish == "individuals" or (wish == "auto" and setting.ontology.columns):
        return paper
    if wish == "auto" and len(everyone) >= len(setting.ontology.classes):  # What is stated is quicker, and may do.
        named = (expression for expression in expressions if isinstance(expression, m.Class))
        stated = {kind for cls in named for kind in class_examples.descendants(health, cls)} - {*expressions}
        if _stated_members(health, {*stated, *expressions}) >= max(1, len(stated)):
            return replace(paper, passed_over=bool(stated))
    within = given or common_parent(health, expressions)
    classes = class_examples.below(health, expressions, within)
    members, in_scope = _members(health, expressions, within)
    if wish == "auto" and len(members) >= len(classes) and (members or in_scope or within == m.THING):
        return replace(paper, passed_over=bool(classes))
    plain, crowded = _rest_of_scope(health, within, expressions, classes)
    individuals = [individual for individual in everyone if individual in members | in_scope]
    return Examples(within, individuals, [*classes, *plain], uses_classes=True, crowded=crowded)


def common_parent(health: Health, expressions: Sequence[m.ClassExpression]) -> m.Class:
    """The nearest class that includes all the attributes or, failing that, the named ones. It may be one of them."""
    reasoner, theory = health.reasoner, health.theory
    named = [e for e in expressions if isinstance(e, m.Class) and e not in (m.THING, m.NOTHING)]
    above = classification.subsumers(reasoner, theory, named)
    lineages = [above[cls] | {cls} for cls in named if m.NOTHING not in above[cls]]
    others = [expression for expression in expressions if not isinstance(expression, m.Class)]
    if lineages:
        shared = set(frozenset.intersection(*lineages))
    else:
        module = reasoner.terminology(theory, others[:1])
        shared = {e for axiom in module for e in axiom.signature if isinstance(e, m.Class)} - {m.THING, m.NOTHING}
    holding = reasoner.entailed(theory, (m.SubClassOf(e, cls) for e in others for cls in shared))
    common = {cls for cls in shared if all(m.SubClassOf(e, cls) in holding for e in others)}
    if len(expressions) == 1:
        common -= {*named}
    if not common and len(lineages) > 1:
        common = shared
    depths = classification.subsumers(reasoner, theory, by_iri(common))
    usable = (cls for cls in depths if m.NOTHING not in depths[cls])
    return max(usable, key=lambda cls: (len(depths[cls]), cls in named), default=m.THING)


def _stated_members(health: Health, classes: set[m.ClassExpression]) -> int:
    assertions = health.reasoner.layers(health.theory).assertions if health.ontology.individuals else ()
    return len({a.individual for a in assertions if isinstance(a, m.ClassAssertion) and a.type in classes})


def _members(
    health: Health, expressions: Sequence[m.ClassExpression], within: m.Class
) -> tuple[frozenset[m.Individual], frozenset[m.Individual]]:
    """The individuals that have an attribute, and those that are in the scope if there is one."""
    everyone, unbounded = health.ontology.individuals, within == m.THING
    theory = health.theory.union(*map(class_examples.definitions, expressions))
    found = health.reasoner.memberships(theory, [*expressions, *[within] * (not unbounded)], everyone)
    members = frozenset().union(*(having for having, _ in found[: len(expressions)]))
    return members, frozenset() if unbounded else found[-1][0]


def _rest_of_scope(
    health: Health, within: m.Class, expressions: Sequence[m.ClassExpression], examples: Sequence[m.Class]
) -> tuple[list[m.Class], bool]:
    """Classes that have no attribute, which speak against a rule about the whole scope. And are there more?"""
    most = max(MOST_PLAIN, len(examples) * (100 - LEAST_PERCENT) // LEAST_PERCENT + 1)
    theory = health.theory.union(*map(class_examples.definitions, expressions))
    taken = {*examples, *class_examples.synonyms(health, theory, [within, *expressions])}
    stated = health.ontology.classes if within == m.THING else class_examples.descendants(health, within)
    listed = list(islice((cls for cls in stated if cls not in taken), most + 1))
    if len(listed) <= most and within != m.THING:
        inferred = by_iri(class_examples.maybe_below(health, [within]).difference(taken, listed))
        empty, in_scope = class_examples.columns_of(health, theory, [m.NOTHING, within], inferred[: 2 * most])
        listed += by_iri(in_scope - empty)
    empty, in_scope = class_examples.columns_of(health, theory, [m.NOTHING, within], listed[:most])
    return by_iri(in_scope - empty), len(listed) > most
