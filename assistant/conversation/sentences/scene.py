"""What a sentence is read against: a question, the names on its card, and then the ontology's names."""

from __future__ import annotations

import contextlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from assistant.conversation.answers import Question
from assistant.conversation.context import Context
from assistant.conversation.ledger import Record
from assistant.conversation.position import Position
from assistant.conversation.sentences import closed_words as closed
from assistant.conversation.sentences.phrases import Phrase, is_word, near_words, phrase
from assistant.conversation.sentences.readings import Half
from assistant.conversation.words import Vocabulary
from assistant.errors import InputError
from assistant.owl import english
from assistant.owl import model as m
from assistant.owl.english import words as english_words
from assistant.owl.formats import manchester
from assistant.owl.names import Kind, Names

LONGEST_NAME = 12
"""In words, for a name that has to be found inside a sentence."""
DETERMINER = (
    r"(?:the )?(?:class|term|concept|individual|word)(?= \S)|(?:kinds?|types?|sorts?|species|instances?|one) of"
    r"|(?:an?|my|our)(?= )|the|every|each|all(?: of)?|any|some(?: of)?|many|most|several|certain|few|lots of|plenty of"
)


class Mention(NamedTuple):
    entities: tuple[m.Entity, ...]
    exact: bool = True
    """False if a slip had to be mended."""


@dataclass(frozen=True)
class Scene:
    context: Context[Any]
    vocabulary: Vocabulary
    half: Half | None = None
    correcting: Record | None = None
    """The answer whose question is meant, if not the waiting one."""

    @property
    def position(self) -> Position:
        position: Position = self.context.position
        return position

    @property
    def names(self) -> Names:
        return self.position.names

    @property
    def question(self) -> Question | None:
        prompt = self.context.narrator.prompt
        return self.correcting.answer.question if self.correcting else prompt.question if prompt else None

    @property
    def asked(self) -> str:
        prompt = self.context.narrator.prompt
        return self.correcting.asked if self.correcting else prompt.text if prompt else ""

    @cached_property
    def shown(self) -> list[m.LogicalAxiom]:
        """The axioms that the expert has in view, the question's first."""
        prompt = self.context.narrator.prompt
        details = [line.axiom for part in prompt.details for line in part.lines if line.axiom] if prompt else []
        asked = [self.question.axiom] if self.question else []
        return list(dict.fromkeys([*asked, *details, *self.context.listed[:100]]))

    @cached_property
    def _card(self) -> dict[tuple[str, ...], list[m.Entity]]:
        attributes = (attribute.expression for attribute in self.position.state.attributes)
        terms: list[m.Term] = [*self.shown, *attributes]
        card: dict[tuple[str, ...], list[m.Entity]] = {}
        for entity in dict.fromkeys(part for term in terms for part in term.walk() if isinstance(part, m.Entity)):
            card.setdefault(self.key_of(entity), []).append(entity)
        return card

    def key_of(self, entity: m.Entity) -> tuple[str, ...]:
        return phrase(" ".join(english_words.split(self.names.plain(entity)))).key

    def sentence(self, axiom: m.LogicalAxiom) -> Phrase:
        return phrase(english.statement(axiom, self.names)).trimmed()

    def named(self, words: Phrase, kind: Kind = m.Entity, *, slips: bool = False) -> Mention | None:
        """What the words are the name of, with any article and in any inflection."""
        if (words.text, words.words, kind, slips) not in self._found:
            self._found[words.text, words.words, kind, slips] = self._named(words.trimmed(), kind, slips)
        return self._found[words.text, words.words, kind, slips]

    @cached_property
    def _found(self) -> dict[object, Mention | None]:
        return {}

    def _named(self, words: Phrase, kind: Kind, slips: bool) -> Mention | None:
        bare = words.after(DETERMINER)
        if not words or (len(words) == 1 and not bare):
            return None
        is_plain = closed.NEGATIONS.isdisjoint(bare.words) and not bare.has(closed.AUXILIARIES | {"and"})
        on_card = [e for e in self._card.get(bare.key, ()) if isinstance(e, kind)] if is_plain and bare.key else []
        for text in dict.fromkeys([words.name, bare.name, *_inflections(bare.name)]):
            found = self.names.matches(text, kind) if text else ()
            if found and (not on_card or text in (words.name, bare.name)):
                return Mention(tuple(dict.fromkeys([*(e for e in on_card if e in found), *found])))
        if on_card:
            return Mention(tuple(on_card))
        return self._misspelt(bare, kind) if slips else None

    def _misspelt(self, words: Phrase, kind: Kind) -> Mention | None:
        if all(is_word(word) or not word.isalpha() or len(word) < 4 for word in words.words):
            return None
        ontology, answers = self.names.ontology, self.position.state.answers
        given = (entity for answer in answers[-200:] for axiom in answer.axioms for entity in axiom.signature)
        pool = [*given, *(ontology.entities if len(ontology.entities) < 1000 else ())]
        known = {" ".join(self.key_of(e)): e for e in sorted(pool) if isinstance(e, kind)}
        known |= {" ".join(key): e for key, entities in self._card.items() for e in entities if isinstance(e, kind)}
        near = near_words(" ".join(words.key), known)
        return Mention((known[near[0]],), exact=False) if near else None

    def mentioned(self, words: Phrase) -> set[m.Entity]:
        """Whatever any run of the words is the name of."""
        content = [place for place, word in enumerate(words.words) if word not in closed.GRAMMATICAL]
        spans = (words[i : j + 1] for i in content for j in content if i <= j < i + LONGEST_NAME)
        spans = (span for span in spans if not span[1:].has(closed.AUXILIARIES))
        return {entity for span in spans if (found := self.named(span)) for entity in found.entities}

    def spelled(self, axiom: m.LogicalAxiom) -> str:
        """The axiom as it can follow a standard word."""
        text = manchester.render(axiom, self.names)
        with contextlib.suppress(InputError):
            if manchester.parse_axiom(text, self.names) == axiom:
                return text
        return str(axiom)

    def live(self) -> list[Record]:
        """The answers that stand, latest first."""
        ledger = self.context.ledger
        return [ledger.records[answer.number] for answer in reversed(ledger.state.answers)]

    def offers(self, *names: str) -> str:
        """The first of these words that the dialogue has, or nothing."""
        return next((name for name in names if name in self.vocabulary), "")


def _inflections(text: str) -> Iterator[str]:
    """The text with one of its words in another number, and with `of` turned round: `hand bone`."""
    words = text.split()
    for place in reversed(range(min(len(words), LONGEST_NAME))):
        others: Iterable[str] = sorted(english.base_forms(words[place]) - {words[place].casefold()})
        if not words[place].lower().endswith(("ing", "ed")):
            yield from (" ".join([*words[:place], other, *words[place + 1 :]]) for other in others)
    if words:
        yield english.plural(text)
    if "the" in words[1:]:
        shorter = " ".join(word for word in words if word != "the")
        yield from (shorter, *_inflections(shorter))
    elif words.count("of") == 1 and words[0] != "of" != words[-1]:
        turned = " ".join([*words[words.index("of") + 1 :], *words[: words.index("of")]])
        yield from (turned, *_inflections(turned))
