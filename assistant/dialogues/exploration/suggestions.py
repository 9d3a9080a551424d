"""Places worth exploring, for an expert who has named no attributes.

A place is a class with its subclasses and what they commonly have. What the ontology states picks a few dozen, and only
the classes in those are put to the reasoner, to count the likely gaps.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import chain

from assistant.conversation import class_examples
from assistant.conversation.answers import Attribute
from assistant.conversation.attributes import COMFORTABLE_ATTRIBUTES, novel, of_class
from assistant.conversation.class_examples import by_iri
from assistant.dialogues.exploration.examples import FEWEST_FITTING
from assistant.dialogues.exploration.leads import FEW_EXCEPTIONS, confidence, is_gap
from assistant.errors import Undetermined
from assistant.owl import model as m
from assistant.owl.formats import manchester
from assistant.reasoning.health import Health
from assistant.reasoning.stated_hierarchy import StatedHierarchy, stated_in
from assistant.reasoning.theory import Theory

MOST_GROUPS = 5
MOST_CHECKED = 20
LARGEST_PLACE = 200
"""In classes."""
SMALL_ONTOLOGY = 8_000
"""In a larger one, places are first sought in what is stated of each class's own children."""
MOST_SIBLINGS = 8
MOST_SUBCLASSES = 5
MOST_FEATURES = 5


@dataclass(frozen=True)
class Group:
    title: str
    attributes: tuple[Attribute, ...]
    gaps: int = 0


@dataclass(frozen=True)
class Place:
    score: float
    gaps: int
    within: m.Class
    attributes: Sequence[m.ClassExpression]


@lru_cache(maxsize=1)
def suggest(health: Health, within: m.Class) -> list[Group]:
    """Places with gaps and then families of classes or, in an ontology of individuals, the families that hold most."""
    stated = stated_in(health.ontology)
    classes = set(health.ontology.classes)
    if within != m.THING:
        classes = {within, *stated.descendants(within, len(classes))}
    classes -= health.known_unsatisfiable
    assertions = health.reasoner.layers(health.theory).assertions if health.ontology.individuals else ()
    told = Counter(axiom.type for axiom in assertions if isinstance(axiom, m.ClassAssertion))
    if 4 * told.total() < len(classes):  # A few individuals do not make an ontology of individuals.
        told.clear()
    groups = [] if told or len(classes) <= SMALL_ONTOLOGY else _places(health, stated, classes, deep=False)
    if not told and len(groups) < 2:
        groups = _places(health, stated, classes, deep=True)
    if len(groups) < MOST_GROUPS:
        groups += _families(health, stated, classes, told, within)
    if 0 < len(classes) <= COMFORTABLE_ATTRIBUTES or (classes and not groups):
        title = "all classes" if len(classes) <= COMFORTABLE_ATTRIBUTES else "some classes"
        groups.insert(0, Group(title, _attributes(health, by_iri(classes)[:COMFORTABLE_ATTRIBUTES])))
    distinct: list[Group] = []
    for group in groups:
        if all(group.title != other.title and {*group.attributes} != {*other.attributes} for other in distinct):
            distinct.append(group)
    return distinct[:MOST_GROUPS]


def _families(
    health: Health, stated: StatedHierarchy, classes: set[m.Class], told: Counter[m.ClassExpression], within: m.Class
) -> list[Group]:
    """Sibling classes make good attributes, the more so if they have members or subclasses."""
    families = {
        cls: children & classes for cls, children in stated.children.items() if len(children) > 1 and cls in classes
    }
    if within == m.THING:
        families[m.THING] = classes.difference(*stated.children.values())

    def rank(parent: m.Class) -> tuple[int, int, int, str]:
        family = families[parent]
        telling = sum(cls in stated.children or cls in stated.defined for cls in family)
        return -sum(cls in told for cls in family), -min(telling, 6), abs(len(family) - 6), str(parent)

    groups = []
    for parent in sorted((parent for parent, family in families.items() if len(family) > 1), key=rank)[:MOST_GROUPS]:
        title = "the top-level classes" if parent == m.THING else f"kinds of {health.names.label(parent)}"
        family, shared = by_iri(families[parent]), []
        if len(family) > COMFORTABLE_ATTRIBUTES or not told:
            sizes = {cls: len(stated.descendants(cls, LARGEST_PLACE)) + 2 * (cls in stated.defined) for cls in family}
            family = sorted(family, key=lambda cls: (-told[cls], -sizes[cls]))[
                : COMFORTABLE_ATTRIBUTES if told else MOST_SIBLINGS
            ]
        if not told and len(kinds := stated.descendants(parent, 5 * LARGEST_PLACE)) <= 5 * LARGEST_PLACE:
            shared = [f for f in _features(stated, parent, kinds) if not isinstance(f, m.Class)][:3]
        family.sort(key=lambda cls: health.names.plain(cls).casefold())
        groups.append(Group(title, _attributes(health, [*family, *shared])))
    return groups


def _places(health: Health, stated: StatedHierarchy, classes: set[m.Class], deep: bool) -> list[Group]:
    """The classes of which nearly all subclasses have something that the rest lack, the likeliest gaps first."""
    promise = {cls: _promise(stated, cls, deep) for cls in classes.intersection(stated.children)}
    hopeful = sorted((cls for cls in promise if promise[cls]), key=lambda cls: (-promise[cls], cls.iri))[:MOST_CHECKED]
    features = (_features(stated, cls, stated.descendants(cls, LARGEST_PLACE))[: 2 * MOST_FEATURES] for cls in hopeful)
    theory = health.theory.union(*map(class_examples.definitions, chain.from_iterable(features)))
    health.reasoner.pulse("Looking for places worth exploring")
    try:
        places = sorted((_place(health, theory, stated, cls, classes) for cls in hopeful), key=lambda p: -p.score)
    except Undetermined:
        return []
    groups: list[Group] = []
    covered: set[m.Class] = set()
    for place in places:
        kinds = stated.descendants(place.within, LARGEST_PLACE)
        if place.gaps and len(groups) < MOST_GROUPS and 2 * len(kinds & covered) < len(kinds):
            covered |= kinds
            scope = replace(of_class(place.within, health), is_scope=True)
            attributes = novel([scope, *_attributes(health, place.attributes)], ())
            groups.append(Group(f"kinds of {health.names.label(place.within)}", attributes, place.gaps))
    return groups


def _promise(stated: StatedHierarchy, cls: m.Class, deep: bool) -> float:
    """The score of a place by what is stated alone, of all its classes or else of its children."""
    kinds = stated.descendants(cls, LARGEST_PLACE) if deep else stated.children[cls]
    if not FEWEST_FITTING <= len(kinds) <= LARGEST_PLACE:
        return 0
    if deep:
        return _score(set(stated.common(cls, kinds).values()), len(kinds))
    counts = Counter(chain.from_iterable(map(stated.features.__getitem__, kinds)))
    common = {feature for feature, number in counts.items() if is_gap(number, len(kinds))}
    if not common or len(stated.descendants(cls, LARGEST_PLACE)) > LARGEST_PLACE:
        return 0
    return _score({counts[feature] for feature in common - stated.inherited(cls)}, len(kinds))


def _features(stated: StatedHierarchy, cls: m.Class, kinds: set[m.Class]) -> list[m.ClassExpression]:
    """What several of its descendants have, the most frequent first."""
    counts = stated.common(cls, kinds)
    return sorted((feature for feature in counts if counts[feature] > 2), key=lambda f: (-counts[f], str(f)))


def _score(counts: Iterable[int], total: int) -> float:
    """What all of the classes have may belong on their parent, which is worth less than a gap."""
    return sum(
        confidence(fitting, total) * (1 if 0 < total - fitting <= FEW_EXCEPTIONS else 0.1)
        for fitting in sorted(counts)
        if fitting == total or is_gap(fitting, total)
    )


def _place(health: Health, theory: Theory, stated: StatedHierarchy, cls: m.Class, classes: set[m.Class]) -> Place:
    kinds = stated.descendants(cls, LARGEST_PLACE) & classes
    sizes = {child: len(stated.descendants(child, LARGEST_PLACE)) for child in stated.children[cls] & classes}
    large = sorted((child for child in sizes if sizes[child] > 2), key=lambda child: (-sizes[child], child.iri))
    examples = kinds.difference(subclasses := large[:MOST_SUBCLASSES])
    features = _features(stated, cls, kinds)[: 2 * MOST_FEATURES]
    columns = class_examples.columns_of(health, theory, features, [cls, *by_iri(examples)])
    # Of features that pick out the same classes, one is enough, and a subclass may do for them.
    taken = [stated.descendants(child, LARGEST_PLACE) & examples for child in subclasses]
    fitting: dict[m.ClassExpression, int] = {}
    for feature, column in zip(features, columns, strict=True):
        if cls not in column and column not in taken and len(fitting) < MOST_FEATURES:
            taken.append(set(column))
            fitting[feature] = len(column)
    gaps = sum(is_gap(number, len(examples)) for number in fitting.values())
    return Place(_score(fitting.values(), len(examples)), gaps, cls, [*subclasses, *fitting])


def _attributes(health: Health, expressions: Iterable[m.ClassExpression]) -> tuple[Attribute, ...]:
    names = health.names
    chosen = (
        of_class(e, health) if isinstance(e, m.Class) else Attribute(manchester.render(e, names), e)
        for e in expressions
    )
    return novel(chosen, ())
