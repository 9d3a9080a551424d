"""The attributes and the examples that a sentence names."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from assistant.conversation.answers import Attribute
from assistant.conversation.attributes import readable
from assistant.conversation.position import Grounds
from assistant.conversation.quoting import quote
from assistant.conversation.sentences import clauses
from assistant.conversation.sentences import closed_words as closed
from assistant.conversation.sentences.clauses import Clause
from assistant.conversation.sentences.new_names import new_name
from assistant.conversation.sentences.phrases import Phrase, phrase
from assistant.conversation.sentences.properties import Properties
from assistant.conversation.sentences.scene import DETERMINER, Scene
from assistant.dialogues.exploration.answers import ImplicationQuestion
from assistant.dialogues.exploration.position import Exploration
from assistant.owl import english
from assistant.owl import model as m
from assistant.owl.english import word_classes
from assistant.owl.english import words as english_words

_PLACE = r"(?:first|second|third|last|former|latter)(?: (?:one|part|bit|half))?$|\w+ (?:part|bit|half)$"
_VAGUE = frozenset({"thing", "kind", "type", "species", "case", "other", "example", "counterexample", "exception"})
_VAGUE |= {
    "nature",
    "practice",
    "theory",
    "reality",
    "principle",
    "combination",
    "world",
    "planet",
    "rule",
    "given",
    "hello",
}


@dataclass(frozen=True)
class Example:
    name: str
    entity: m.Entity | None = None
    """None if the name is new."""
    exact: bool = True
    is_attribute: bool = False
    facts: Mapping[Attribute, bool] = field(default_factory=dict)

    @property
    def new(self) -> tuple[str, ...]:
        return () if self.entity else (self.name,)


@dataclass(frozen=True)
class Hearing:
    scene: Scene

    @cached_property
    def _asked(self) -> ImplicationQuestion:
        question = self.scene.question
        return question if isinstance(question, ImplicationQuestion) else ImplicationQuestion((), ())

    @property
    def _kinds(self) -> tuple[type[m.Entity], ...]:
        """Of the things that can be examples."""
        position = self.scene.position
        assert isinstance(position, Exploration)
        return (m.NamedIndividual, m.Class) if position.scope.uses_classes else (m.NamedIndividual,)

    @cached_property
    def _wordings(self) -> dict[Attribute, list[Phrase]]:
        names, attributes = self.scene.names, self.scene.position.state.attributes
        wordings = {}
        for attribute in dict.fromkeys([*self._asked.conclusion, *self._asked.premise, *attributes]):
            spellings = [
                " ".join(english_words.split(name)) for name in (attribute.name, *readable([attribute], names))
            ]
            spellings.append(english.predicate(attribute.expression, names))
            wordings[attribute] = [phrase(spelling) for spelling in dict.fromkeys([attribute.name, *spellings])]
        return wordings

    @cached_property
    def keys(self) -> set[tuple[str, ...]]:
        return {words.key for ways in self._wordings.values() for words in ways}

    @cached_property
    def properties(self) -> Properties[Attribute]:
        return Properties(self._wordings, self._asked.conclusion)

    def clauses(self, words: Phrase) -> list[Clause[Attribute]]:
        return clauses.clauses(words, self.properties, self._is_name)

    def _is_name(self, words: Phrase) -> bool:
        known = self.known(words)
        return known is not None and known.exact and not known.is_attribute

    def in_order_asked(self) -> list[Attribute]:
        """The conclusion, as the question's English has it."""
        key = phrase(self.scene.asked).key

        def place(attribute: Attribute) -> int:
            last = self._wordings[attribute][-1].key[-1:]
            return max((place for place, word in enumerate(key) if (word,) == last), default=0)

        return sorted(self._asked.conclusion, key=place)

    def known(self, words: Phrase, *, inflected: bool = True) -> Example | None:
        """An individual of this name, or else a class."""
        scene = self.scene
        for kind in self._kinds:
            if inflected:
                mention = scene.named(words, kind)
                entities, exact = mention or ((), True)
            else:
                entities, exact = scene.names.matches(words.name, kind), True
            if entities:
                return self._known(entities[0], exact and len(entities) == 1)
        return None

    def attribute_class(self, words: Phrase) -> Example | None:
        """The attribute that the words name, if it is a class."""
        mention = self.scene.named(words, m.Class)
        known = self._known(mention.entities[0], mention.exact) if mention else None
        return known if known and known.is_attribute else None

    def _known(self, entity: m.Entity, exact: bool) -> Example:
        is_attribute = isinstance(entity, m.Class) and any(
            a.expression == entity for a in self.scene.position.state.attributes
        )
        return Example(self.scene.names.label(entity), entity, exact, is_attribute)

    @cached_property
    def subject(self) -> set[str]:
        """The key words of what the question is about."""
        premise = {
            word for attribute in self._asked.premise for words in self._wordings[attribute] for word in words.key
        }
        return premise | set(self.scene.key_of(self._asked.within))

    def repeats(self, words: Phrase) -> bool:
        """Whether the words have any of the conclusion's."""
        return any(set(way.key).intersection(words.key) for a in self._asked.conclusion for way in self._wordings[a])

    def alluded(self, words: Phrase) -> set[Attribute]:
        """The parts of the conclusion that some word belongs to."""
        said = (self.properties.fact(words[place : place + 1]) for place in range(len(words)))
        return {fact.property for fact in said if fact and fact.property in self._asked.conclusion}

    def is_general(self, subject: Phrase) -> bool:
        """Whether it stands for the things that the question is about: `they`, `not all birds`."""
        return not subject.is_quotation and set(subject.key) <= self.subject | closed.PARTIALS | {
            "only",
            "thing",
            "lot",
        }

    def example(self, subject: Phrase) -> Example | None:
        """None if the words name no one kind of thing, as `the flightless ones` do not."""
        known = self.known(subject)
        if known and not known.is_attribute:
            return known
        if self.is_general(subject):
            return None
        if known or ((fact := self.properties.fact(subject)) and fact.exact):
            return known
        if mention := self.scene.named(subject, self._kinds, slips=True):
            return self._known(mention.entities[0], exact=False)
        bare = subject.after(DETERMINER)
        if len(bare) > 1 and self.is_general(bare[-1:]) and (known := self.known(bare[:-1])) and not known.is_attribute:
            return replace(known, exact=False)  # `the Four Seasons pizza`
        if not bare.is_quotation:
            if self.properties.abridge(bare) or bare.says(_PLACE):
                return None  # `the seed leaf` and `the first part` are parts of the question.
            described = len(bare) > 1 and self.is_general(bare[-1:]) and self.properties.fact(bare[:-1])
            head = "".join(bare.key[-1:])
            if (described and not described.holds) or head in _VAGUE or head in ("male", "female", "young"):
                return None
            if word_classes.is_adjective(head) and bare.words[-1] == head and bare.text.islower():
                return None
        name = new_name(subject)
        return Example(name) if name else None

    def axiom(self, example: Example, facts: Mapping[Attribute, bool]) -> m.LogicalAxiom | None:
        """That a known example has and lacks these."""
        cls = m.conjunction(a.expression if holds else m.negation(a.expression) for a, holds in facts.items())
        if isinstance(example.entity, m.NamedIndividual):
            return m.ClassAssertion(cls, example.entity)
        return m.SubClassOf(example.entity, cls) if isinstance(example.entity, m.Class) else None

    def grounds(self, example: Example, attribute: Attribute, holds: bool) -> Grounds | None:
        axiom = self.axiom(example, {attribute: holds})
        return self.scene.position.grounds(axiom) if axiom else None

    def facts(self, facts: Mapping[Attribute, bool]) -> str:
        """In standard words."""
        names = readable(facts, self.scene.names)
        return ", ".join("not " * (not holds) + quote(name) for name, holds in zip(names, facts.values(), strict=True))

    def spelled(self, example: Example, question: ImplicationQuestion) -> str:
        """As a counterexample, in standard words."""
        facts = {a: holds for a, holds in example.facts.items() if not (holds and a in question.premise)}
        return f"no {quote(example.name)}" + f": {self.facts(facts)}" * bool(facts)
