"""What things are called: from an entity to the name that is shown, and from what a user types to the entity."""

from __future__ import annotations

import copy
import difflib
import heapq
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import chain
from typing import TypeVar, cast

from assistant.errors import InputError
from assistant.owl import minting
from assistant.owl.document import Ontology, Statement
from assistant.owl.model import Class, Entity, NamedIndividual
from assistant.owl.search import Hit, Index
from assistant.owl.vocabulary import BUILT_IN, KIND_WORDS, Spellings, Vocabulary, fold, local_name, tidy
from assistant.owl.well_known import CONSIDER, OBO, REPLACED_BY

E = TypeVar("E", bound=Entity)
Kind = type[Entity] | tuple[type[Entity], ...]

_QUOTES = {'"': '"', "'": "'", "“": "”", "‘": "’", "„": "“", "`": "`"}
_BRACKETED = re.compile(r"(.+) \(([^()]+)\)")
_RANK = {kind: rank for rank, kind in enumerate(KIND_WORDS)}


class UnknownName(InputError):
    """Nothing has this name. `guesses` are the nearest names, best first."""

    def __init__(self, message: str, guesses: tuple[str, ...] = ()) -> None:
        super().__init__(message)
        self.guesses = guesses


class AmbiguousName(InputError):
    """Several things have this name. `choices` are their labels."""

    def __init__(self, message: str, choices: tuple[str, ...] = ()) -> None:
        super().__init__(message)
        self.choices = choices


class Names:
    """The names of an ontology's entities in one language. Indexes are built on first use."""

    def __init__(self, ontology: Ontology, language: str = "en", extra: Iterable[Statement] = ()) -> None:
        self.ontology = ontology
        self.language = language
        self._vocabulary = Vocabulary(ontology, language, tuple(extra))
        self._added: dict[Entity, str] = {}
        self._chosen: dict[tuple[str, Entity], str] = {}
        self._last_overlay: Names | None = None

    def with_labels(self, labels: Mapping[Entity, str]) -> Names:
        """These names and some more, sharing the indexes."""
        added = {**self._added, **labels}
        # The same labels come turn after turn, and keep what has been worked out for them.
        if self._last_overlay and self._last_overlay._added == added:
            return self._last_overlay
        names = self._last_overlay = copy.copy(self)
        names._added, names._last_overlay = added, None
        names._chosen = {}
        for stale in ("_added_spellings", "_iris"):
            vars(names).pop(stale, None)
        return names

    @cached_property
    def _added_spellings(self) -> Spellings:
        return Spellings((tidy(text), entity) for entity, text in self._added.items())

    # From an entity to its names

    def knows(self, entity: Entity) -> bool:
        return entity in self._added or entity in self._vocabulary.entities

    def plain(self, entity: Entity) -> str:
        """The label or else the local name, which other things may share."""
        return tidy(self._added.get(entity, "")) or self._vocabulary.plain(entity)

    def labelled(self, entity: Entity) -> bool:
        """Whether a person wrote the name for people to read, rather than as part of an IRI."""
        return entity in self._added or self.plain(entity) != local_name(entity.iri)

    def column(self, cls: Class) -> int | None:
        """The class's position among the columns, if the input is a table."""
        return self._vocabulary.columns.get(cls)

    @property
    def capitals_matter(self) -> bool:
        """Whether most classes have names in lower case, so that a capital marks a proper name."""
        return self._vocabulary.mostly_lower_case

    def label(self, entity: Entity) -> str:
        """The name to show. No other entity has it, and `find` takes it back."""
        return self._choose("label", entity, self._labels(entity))

    def short(self, entity: Entity) -> str:
        """The IRI's local name, with a prefix where it would stand for something else too."""
        local = local_name(entity.iri)
        alone = all(e.iri == entity.iri for e in _only(self._vocabulary.locals.exact(local), type(entity)))
        return self._choose("short", entity, (local if alone else "", self._vocabulary.curie(entity.iri)))

    def qualifier(self, entity: Entity) -> str:
        """What tells the entity from others of its kind that read the same: empty if there are none."""
        if ("qualifier", entity) not in self._chosen:
            self._chosen["qualifier", entity] = self._qualifier(entity)
        return self._chosen["qualifier", entity]

    def _qualifier(self, entity: Entity) -> str:
        twins = self._twins(entity)
        if not twins:
            return ""
        tag = self._vocabulary.tag(entity.iri)
        if tag and all(self._vocabulary.tag(twin.iri) != tag for twin in twins):
            return tag
        return self.short(entity)

    def source(self, entity: Entity) -> str:
        """A word for the namespace, such as `cmt`."""
        return self._vocabulary.tag(entity.iri)

    def apart(self, first: Entity, second: Entity) -> bool:
        """Whether the two come from different files that the user gave, as the two sides of a mapping do."""
        homes = self._vocabulary.homes(first), self._vocabulary.homes(second)
        return all(homes) and not homes[0] & homes[1] and self.source(first) != self.source(second)

    def definition(self, entity: Entity) -> str:
        return self._vocabulary.definition(entity)

    def synonyms(self, entity: Entity) -> tuple[str, ...]:
        return self._vocabulary.synonyms(entity)

    def identifier(self, entity: Entity) -> str:
        """The ID, such as GO:0016301. Empty where the IRI ends in a name rather than a number."""
        return self._vocabulary.identifier(entity.iri)

    def obsolete(self, entity: Entity) -> bool:
        return entity.iri in self._vocabulary.obsolete

    def replacements(self, entity: Entity) -> tuple[Entity, ...]:
        """What to use in place of an obsolete term, or of an ID that was merged. It may be in another ontology."""
        return tuple(map(type(entity), self._vocabulary.pointed_to(entity, REPLACED_BY)))

    def alternatives(self, entity: Entity) -> tuple[Entity, ...]:
        """What the ontology says to consider in place of an obsolete term."""
        return tuple(map(type(entity), self._vocabulary.pointed_to(entity, CONSIDER)))

    def parents(self, entity: Entity) -> tuple[Entity, ...]:
        """The named superclasses, superproperties or types that the ontology states."""
        return tuple(sorted(self._vocabulary.parents.get(entity, ()), key=self._order))

    def children(self, cls: Class) -> tuple[Class, ...]:
        """The named subclasses that the ontology states. Those of owl:Thing are the roots."""
        return tuple(sorted(self._vocabulary.children.get(cls, ()), key=self._order))

    def _order(self, entity: Entity) -> tuple[str, Entity]:
        return self.plain(entity).casefold(), entity

    def _twins(self, entity: Entity) -> list[Entity]:
        key = fold(self.plain(entity))
        found = [*self._vocabulary.labels.loose(key), *self._added_spellings.loose(key)]
        return [e for e in found if type(e) is type(entity) and e != entity and fold(self.plain(e)) == key]

    def _labels(self, entity: Entity) -> Iterator[str]:
        plain, qualifier = self.plain(entity), self.qualifier(entity)
        if not qualifier or qualifier == plain:
            yield plain
        elif qualifier == self.source(entity):
            yield f"{qualifier}:{plain}"
        if qualifier and plain != local_name(entity.iri):
            yield f"{plain} ({self.short(entity)})"
        yield self._vocabulary.curie(entity.iri)

    def _choose(self, purpose: str, entity: Entity, candidates: Iterable[str]) -> str:
        """The first candidate that leads back to the entity."""
        if (purpose, entity) not in self._chosen:
            usable = (text for text in candidates if text and self._leads_to(text, entity))
            self._chosen[purpose, entity] = next(usable, f"<{entity.iri}>")
        return self._chosen[purpose, entity]

    def _leads_to(self, text: str, entity: Entity) -> bool:
        found = self.matches(text, type(entity))
        if found != (entity,):
            return not found and not self.knows(entity)
        # An expert's frog stays `frog` beside a class of that name: the place where it is typed tells which is meant.
        # So does a table's row beside a column.
        return (
            entity in self._added or bool(self.ontology.columns) or {e.iri for e in self.matches(text)} == {entity.iri}
        )

    # From a name to its entity

    def find(self, text: str, kind: type[E] = Entity) -> E:  # type: ignore[assignment]
        """The entity of this kind that a label, synonym, short name, CURIE or IRI stands for."""
        return cast(E, self.one_of(text, kind))

    def one_of(self, text: str, kind: Kind) -> Entity:
        """As `find`, for any of several kinds."""
        found = self.matches(text, kind)
        if not found:
            raise self._unknown(unquote(tidy(text)), kind)
        if len({entity.iri for entity in found}) > 1:
            choices = tuple(dict.fromkeys(self.label(entity) for entity in found))
            listed = ", ".join(map(quote, choices[:12])) + (", …" if len(choices) > 12 else "")
            raise AmbiguousName(f"“{unquote(tidy(text))}” could mean several things. Type one of: {listed}.", choices)
        return found[0]

    def matches(self, text: str, kind: Kind = Entity) -> tuple[Entity, ...]:
        """The entities that fit the text best. Where the kinds differ, a class goes before the rest."""
        text = text.strip()
        for spelling in dict.fromkeys((text, tidy(text), unquote(tidy(text)))):
            for found in self._readings(spelling, exact=True):
                if best := _best(found, kind):
                    return best
        for found in self._readings(unquote(tidy(text)), exact=False):
            if best := _best(found, kind):
                return best
        return ()

    def search(self, text: str, kind: Kind = Entity, limit: int = 20) -> list[Hit]:
        """The entities whose ID, label or synonym has these words, best first and each once."""
        text = unquote(tidy(text))
        added = Index([(label, entity) for entity, label in self._added.items()], (), (), frozenset())
        spelled = [Hit(e, self.identifier(e) or text, "id", True) for e in self._at(self.expand(text))]
        hits: dict[Entity, Hit] = {}
        for hit in chain(spelled, added.search(text), self._vocabulary.index(issubclass(Class, kind)).search(text)):
            if len(hits) >= limit:
                break
            if isinstance(hit.entity, kind):
                hits.setdefault(hit.entity, hit)
        return sorted(hits.values(), key=lambda hit: not hit.exact)

    def expand(self, text: str) -> str:
        """The IRI that an <IRI>, a bare IRI or a CURIE spells, known or not. Empty for any other text."""
        return self._vocabulary.expand(text)

    def new_individual(self, name: str) -> NamedIndividual:
        """An individual for a name that the ontology does not have."""
        return NamedIndividual(minting.mint(name, self._namespace, self._iris))

    @cached_property
    def _namespace(self) -> str:
        return minting.namespace_of(self.ontology)

    @cached_property
    def _iris(self) -> frozenset[str]:
        return frozenset(entity.iri for entity in (*self._vocabulary.entities, *self._added))

    def _readings(self, text: str, *, exact: bool) -> Iterator[Iterable[Entity]]:
        """What the text could stand for, from the closest reading to the loosest."""
        words, key = self._vocabulary, text if exact else fold(text)
        found: Sequence[Entity]
        look = Spellings.exact if exact else Spellings.loose
        if exact and text.startswith("<"):
            yield self._at(self.expand(text))
        yield [*look(self._added_spellings, key), *look(words.labels, key)]
        if exact:
            yield self._at(self.expand(text))
            yield self._at(text)
        elif obo := re.fullmatch(r"(\w+):(\w+)", text):
            found = words.locals.loose(fold(obo[1] + obo[2]))
            yield (e for e in found if e.iri.startswith(OBO))
            yield (e for e in found if self.identifier(e).casefold() == text.casefold())
        yield look(words.locals, key)
        tag, colon, rest = text.partition(":")
        if colon:
            for spellings in (self._added_spellings, words.labels, words.locals):
                found = look(spellings, rest if exact else fold(rest))
                yield (e for e in found if self.source(e).casefold() == tag.casefold())
        if bracketed := _BRACKETED.fullmatch(text):
            plain, mark = fold(bracketed[1]), bracketed[2]
            found = [*self._added_spellings.loose(plain), *words.labels.loose(plain)]
            yield (e for e in found if mark in (local_name(e.iri), self.source(e), words.curie(e.iri), f"<{e.iri}>"))
        if not exact and (not key or words.others.loose(key)):
            yield words.others.exact(text)
            yield words.others.loose(key)

    def _at(self, iri: str) -> list[Entity]:
        if not iri:
            return []
        return [entity for kind in KIND_WORDS if self.knows(entity := kind(iri))]

    def _unknown(self, text: str, kind: Kind) -> UnknownName:
        kinds = kind if isinstance(kind, tuple) else (kind,)
        wanted = " or ".join(dict.fromkeys(KIND_WORDS.get(k, "name") for k in kinds))
        wanted = "property" if wanted.count("property") > 1 else wanted
        shown = text if len(text) <= 80 else text[:80] + "…"
        if other := self.matches(text):
            actual = KIND_WORDS[type(other[0])]
            return UnknownName(f"“{shown}” is {_a(actual)}, and {_a(wanted)} is needed here.")
        missing = f"I know no {wanted} “{shown}”."
        guesses = self._nearest(fold(text[:80]), kind)
        if not guesses:
            return UnknownName(f"{missing} Use a label, a short name, a CURIE or an <IRI> from the ontology.")
        return UnknownName(f"{missing} Did you mean {' or '.join(map(quote, guesses))}?", guesses)

    def _nearest(self, key: str, kind: Kind) -> tuple[str, ...]:
        # Counting shared pairs of letters first leaves difflib, which is slow, a few dozen names to compare.
        pairs = {key[i : i + 2] for i in range(len(key) - 1)} or {key}
        words = self._vocabulary
        pool = [
            (sum(pair in known for pair in pairs) / (len(known) + len(key)), known, entity)
            for spellings in (self._added_spellings, words.labels, words.locals)
            for known, entities in spellings.folded.items()
            if known and len(key) <= 2 * len(known) <= 6 * len(key)
            for entity in entities
            if isinstance(entity, kind)
        ]
        scored = sorted(
            (-difflib.SequenceMatcher(None, key, known).ratio(), entity)
            for _, known, entity in heapq.nlargest(40, pool)
        )
        close = (self.label(entity) for score, entity in scored if score <= min(-0.6, scored[0][0] + 0.03))
        return tuple(dict.fromkeys(close))[:3]

    @property
    def prefixes(self) -> Mapping[str, str]:
        """Those that a name can be typed with: the files' own, the standard ones and `obo:`."""
        return {"obo": OBO} | self._vocabulary.prefixes

    def complete(self, prefix: str, kind: Kind = Entity, limit: int = 20) -> list[str]:
        """Labels for a name being typed: those that start so, then other names that do, then those that contain it."""
        key = fold(prefix.lstrip("".join(_QUOTES)))
        tag, colon, rest = key.partition(":")
        words = self._vocabulary
        ranked: list[tuple[int, str, Entity]] = []
        for rank, spellings in ((0, self._added_spellings), (0, words.labels), (1, words.locals), (1, words.others)):
            for known, entities in spellings.folded.items():
                if key in known:
                    place = rank if known.startswith(key) else rank + 2
                    ranked += ((place, known, e) for e in entities if isinstance(e, kind))
                elif colon and known.startswith(rest):
                    ranked += ((rank, known, e) for e in _only(entities, kind) if fold(self.source(e)) == tag)
        heapq.heapify(ranked)
        labels: dict[str, None] = {}
        while ranked and len(labels) < limit:
            entity = heapq.heappop(ranked)[2]
            if entity not in BUILT_IN or colon:
                labels[self.label(entity)] = None
        return list(labels)


def quote(label: str) -> str:
    """The label as it can be typed in a sentence."""
    if re.fullmatch(r"[\w:.+-]+|<[^<>\s]+>", label):
        return label
    return '"' + label.replace("\\", "\\\\").replace('"', '\\"') + '"'


def unquote(text: str) -> str:
    if len(text) > 1 and _QUOTES.get(text[0]) == text[-1]:
        return re.sub(r"""\\([\\"'])""", r"\1", text[1:-1]).strip()
    return text


def _a(noun: str) -> str:
    return f"an {noun}" if noun[0] in "aeiou" else f"a {noun}"


def _only(entities: Iterable[Entity], kind: Kind) -> list[Entity]:
    return [entity for entity in entities if isinstance(entity, kind)]


def _best(entities: Iterable[Entity], kind: Kind) -> tuple[Entity, ...]:
    found = _only(entities, kind)
    if len(found) < 2:
        return tuple(found)
    found = [entity for entity in found if entity not in BUILT_IN] or found
    rank = min(_RANK[type(entity)] for entity in found)
    return tuple(sorted({entity for entity in found if _RANK[type(entity)] == rank}))
