"""Places worth exploring, for an expert who has named no attributes.

A place is a class with its subclasses and what they commonly have. What the ontology states picks a few dozen, and only
the classes in those are put to the reasoner, to count the likely gaps.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache

from assistant.conversation import class_examples
from assistant.conversation.answers import Attribute
from assistant.conversation.attributes import COMFORTABLE_ATTRIBUTES, novel, of_class
from assistant.conversation.class_examples import by_iri
from assistant.dialogues.exploration.leads import FEW_EXCEPTIONS, FEWEST_FITTING, confidence, is_gap
from assistant.dialogues.exploration.stated_hierarchy import StatedHierarchy
from assistant.errors import Undetermined
from assistant.owl import model as m
from assistant.owl.formats import manchester
from assistant.reasoning.health import Health

MOST_GROUPS = 5
MOST_CHECKED = 20
LARGEST_PLACE = 200
"""In classes."""
SMALL_ONTOLOGY = 8_000
"""In a larger one, a place has to show in what is stated of a class's own children."""
MOST_SIBLINGS = 8
MOST_SUBCLASSES = 5
MOST_FEATURES = 5


@dataclass(frozen=True)
class Group:
    title: str
    attributes: tuple[Attribute, ...]
    gaps: int = 0


@lru_cache(maxsize=1)
def suggest(health: Health, within: m.Class) -> list[Group]:
    """Families that individuals belong to come first, then the places with gaps, then other families."""
    stated = StatedHierarchy(health.ontology.axioms)
    classes = set(health.ontology.classes)
    if within != m.THING:
        classes = {within, *stated.descendants(within, len(classes))}
    classes -= health.known_unsatisfiable
    assertions = health.reasoner.layers(health.theory).assertions if health.ontology.individuals else ()
    told = Counter(axiom.type for axiom in assertions if isinstance(axiom, m.ClassAssertion))
    if 4 * told.total() < len(classes):  # A few individuals do not make an ontology of individuals.
        told.clear()
    families = _families(health, stated, classes, told, within)
    inhabited = [group for group in families if any(attribute.expression in told for attribute in group.attributes)]
    groups = [*inhabited, *_places(health, stated, classes), *families]
    if 0 < len(classes) <= COMFORTABLE_ATTRIBUTES or (classes and not groups):
        title = "all classes" if len(classes) <= COMFORTABLE_ATTRIBUTES else "some classes"
        groups.insert(0, _group(health, title, by_iri(classes)[:COMFORTABLE_ATTRIBUTES]))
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
        groups.append(_group(health, title, [*family, *shared]))
    return groups


def _places(health: Health, stated: StatedHierarchy, classes: set[m.Class]) -> list[Group]:
    """The classes of which nearly all subclasses have something that the rest lack, the likeliest gaps first."""
    if len(classes) <= SMALL_ONTOLOGY:
        promise = {cls: _promise(stated, cls) for cls in classes if cls in stated.children}
    else:
        parents = (cls for cls, children in stated.children.items() if len(children) >= FEWEST_FITTING)
        promise = {cls: _promise(stated, cls) for cls in classes.intersection(parents) if _is_hopeful(stated, cls)}
    hopeful = sorted((cls for cls in promise if promise[cls]), key=lambda cls: (-promise[cls], cls.iri))
    found: list[tuple[float, Group]] = []
    for cls in hopeful[:MOST_CHECKED]:
        health.reasoner.pulse("Looking for places worth exploring")
        try:
            found.append(_place(health, stated, cls, classes))
        except Undetermined:
            break
    return [group for score, group in sorted(found, key=lambda place: -place[0]) if score]


def _is_hopeful(stated: StatedHierarchy, cls: m.Class) -> bool:
    """Whether most of its children are said to have something that it is not."""
    children = stated.children[cls]
    counts = Counter(feature for child in children for feature in stated.features[child])
    return any(3 * number >= 2 * len(children) for feature, number in counts.items() if feature is not cls)


def _promise(stated: StatedHierarchy, cls: m.Class) -> float:
    """The score of a place by what is stated alone."""
    if not FEWEST_FITTING <= len(kinds := stated.descendants(cls, LARGEST_PLACE)) <= LARGEST_PLACE:
        return 0
    counts = stated.common(cls, kinds)
    return _score(set(counts.values()), len(kinds))


def _features(stated: StatedHierarchy, cls: m.Class, kinds: set[m.Class]) -> list[m.ClassExpression]:
    """What several of its descendants have, the most frequent first, without what only repeats a narrower class."""
    counts = stated.common(cls, kinds)
    frequent = [feature for feature in counts if counts[feature] > 2]
    classes = [feature for feature in frequent if isinstance(feature, m.Class)]
    implied = {
        f for narrow in classes for f in stated.inherited(narrow) if f is not narrow and counts[f] == counts[narrow]
    }
    small = (
        f for f in frequent if f not in implied and len(stated.descendants(f, 5 * LARGEST_PLACE)) <= 5 * LARGEST_PLACE
    )
    return sorted(small, key=lambda feature: (-counts[feature], str(feature)))


def _score(counts: Iterable[int], total: int) -> float:
    """What all of the classes have may belong on their parent, which is worth less than a gap."""
    return sum(
        confidence(fitting, total) * (1 if 0 < total - fitting <= FEW_EXCEPTIONS else 0.1)
        for fitting in sorted(counts)
        if fitting == total or is_gap(fitting, total)
    )


def _place(health: Health, stated: StatedHierarchy, cls: m.Class, classes: set[m.Class]) -> tuple[float, Group]:
    kinds = stated.descendants(cls, LARGEST_PLACE) & classes
    sizes = {child: len(stated.descendants(child, LARGEST_PLACE)) for child in stated.children[cls] & classes}
    large = sorted((child for child in sizes if sizes[child] > 2), key=lambda child: (-sizes[child], child.iri))
    features = _features(stated, cls, kinds)[:MOST_FEATURES]
    examples = kinds.difference(subclasses := large[:MOST_SUBCLASSES])
    columns = class_examples.columns_of(health, health.theory, features, [cls, *by_iri(examples)])
    fitting = {f: len(column) for f, column in zip(features, columns, strict=True) if cls not in column}
    gaps = [number for number in fitting.values() if is_gap(number, len(examples))]
    score = _score(fitting.values(), len(examples))
    title = f"kinds of {health.names.label(cls)}"
    return score, _group(health, title, [cls, *subclasses, *fitting], len(gaps))


def _group(health: Health, title: str, expressions: Iterable[m.ClassExpression], gaps: int = 0) -> Group:
    attributes: Sequence[Attribute] = [
        of_class(e, health) if isinstance(e, m.Class) else Attribute(manchester.render(e, health.names), e)
        for e in expressions
    ]
    return Group(title, novel(attributes, ()), gaps)
