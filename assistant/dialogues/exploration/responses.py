"""The expert's words as a response to an implication question."""

from __future__ import annotations

import difflib
import re
from collections.abc import Mapping, Sequence

from assistant.conversation import answers as a
from assistant.conversation.attributes import read_list, readable, spelling
from assistant.conversation.quoting import QUOTED, quote, unquote
from assistant.dialogues.exploration import members
from assistant.dialogues.exploration.answers import Counterexample, ImplicationQuestion, YesOnly
from assistant.errors import InputError, Refused
from assistant.owl import english, minting
from assistant.owl import model as m
from assistant.owl.formats import manchester
from assistant.owl.names import Names
from assistant.reasoning.health import Health

DENIAL = r"(?:(?:is|has|does)\s+not|isn'?t|hasn'?t|doesn'?t|has\s+no|not|no|lacks|without)\s+|[-!¬~]\s*"
AFFIRMATION = r"(?:has|is|an?)\s+|\+\s*"
NONE = r"(?i)(?:none|neither)(?: of (?:them|these|those))?\.?|lacks (?:them )?all"


class NoAttribute(Refused):
    """Words stand where an attribute should, and are not its name."""


class Reader:
    def __init__(
        self,
        health: Health,
        attributes: Sequence[a.Attribute],
        names: Names,
        named: Mapping[m.Entity, str],
        classes: bool,
    ) -> None:
        """`named` holds the individuals that the live answers have introduced, and `classes` lets one name a class."""
        self.classes = classes
        self.health = health
        self.attributes = attributes
        self.names = names
        self.named = named
        self._by_name = {attribute.name: attribute for attribute in attributes}

    def no(self, question: ImplicationQuestion, rest: str) -> a.Response:
        name, facts = self._split(rest)
        if re.fullmatch(NONE, facts.strip()) and not self._lookup(facts.strip()):
            return self.counterexample(question, name, [], list(question.conclusion))
        stated = read_list(facts, self._fact)
        has = [attribute for attribute, value in stated if value is True]
        return self.counterexample(question, name, has, [attribute for attribute, value in stated if value is False])

    def counterexample(
        self, question: ImplicationQuestion, name: str, has: list[a.Attribute], lacks: list[a.Attribute]
    ) -> Counterexample:
        cls = members.class_named(name.strip(), self.health, self.named) if self.classes else None
        individual, label = members.new_member(cls, self.health, self.named) if cls else self.individual(name)
        name, label = (self.names.label(cls), label) if cls else (label, "")
        for attribute, shown in zip(lacks, map(quote, readable(lacks, self.names)), strict=True):
            if attribute in question.premise:
                raise Refused(
                    f"Not recorded: that refutes nothing. The question is only about things with "
                    f"{shown}, and you say that {name} lacks it. Name something that has it."
                )
            if attribute in has:
                raise Refused(f"Not recorded: you say that {name} both has and lacks {shown}.")
        if len(question.conclusion) == 1 and question.conclusion[0] not in has:
            lacks = [*lacks, *question.conclusion]
        return Counterexample(
            individual, name, self._in_order(set(has) - {*question.premise}), self._in_order({*lacks}), cls, label
        )

    def individual(self, name: str) -> tuple[m.NamedIndividual, str]:
        """The known individual of this name or else a new one, with its spelling."""
        name = name.strip()
        if not name:
            raise Refused("A counterexample needs a name, as in `no NAME`.")
        found = next((entity for entity, label in self.named.items() if label == name), None)
        if found is None and self.health.names.matches(name, m.NamedIndividual):
            found = self.health.names.find(name, m.NamedIndividual)
        elif found is None:
            found = next((e for e, label in self.named.items() if label.casefold() == name.casefold()), None)
        if isinstance(found, m.NamedIndividual):
            return found, self.named.get(found) or spelling(found, self.health)
        if re.fullmatch(r"<[A-Za-z][\w+.-]*:[^\s<>\"{}|\\^`]+>", name):
            return m.NamedIndividual(name[1:-1]), name
        taken = self.health.iris | {entity.iri for entity in self.named}
        return m.NamedIndividual(minting.mint(name, self.health.namespace, taken)), name

    def attribute(self, text: str) -> a.Attribute:
        if found := self._lookup(text):
            return found
        try:
            manchester.parse_class(text, self.names)
        except InputError:
            shown = readable(self.attributes, self.names)
            near = difflib.get_close_matches(unquote(text)[:100], shown, n=1, cutoff=0.5)
            known = ", ".join(map(quote, shown[:20]))
            hint = f"Did you mean {quote(near[0])}?" if near else f"The attributes are {known}."
            raise NoAttribute(
                f"“{unquote(text)[:100]}” is not one of the attributes, so nothing has changed. {hint}"
            ) from None
        raise NoAttribute(f"{text} is not one of the attributes, so nothing has changed. `add {text}` makes it one.")

    def _lookup(self, text: str) -> a.Attribute | None:
        bare = unquote(text)
        if found := self._by_name.get(text) or self._by_name.get(bare):
            return found
        alike = [attribute for attribute in self.attributes if attribute.name.casefold() == bare.casefold()]
        if len(alike) == 1:
            return alike[0]
        for spelt in dict.fromkeys((text, bare)):
            if spelt.isalnum() and not self.names.matches(spelt):
                continue  # The error would guess at what was meant, which is slow in a large ontology.
            try:
                expression = manchester.parse_class(spelt, self.names)
            except InputError:
                continue
            return next((attribute for attribute in self.attributes if attribute.expression == expression), None)
        return None

    def _fact(self, text: str) -> tuple[a.Attribute, bool | None]:
        """An attribute's own name wins over reading its first word as "not" or "has"."""
        if found := self._by_name.get(unquote(text)):
            return found, True
        text = re.sub(r"(?i)^(?:and|but)\s+", "", text)
        prefixes = ((DENIAL, False), (r"\?\s*|maybe\s+", None), (AFFIRMATION, True))
        prefixed = [(text[hit.end() :], value) for p, value in prefixes if (hit := re.match(p, text, re.IGNORECASE))]
        bare = [(re.sub(r"(?i)^(?:an?|have)\s+", "", rest), value) for rest, value in prefixed]
        for rest, value in prefixed:
            if found := self._by_name.get(unquote(rest)):
                return found, value
        for rest, value in ((text, True), *prefixed, *bare):
            if found := self._lookup(rest):
                return found, value
        for attribute in self.attributes:
            for expression, value in ((attribute.expression, True), (m.negation(attribute.expression), False)):
                if english.predicate(expression, self.names).casefold() == text.casefold():
                    return attribute, value
        return self.attribute(prefixed[0][0] if prefixed else text), True

    def _split(self, text: str) -> tuple[str, str]:
        """A counterexample's name, and what is said of it."""
        if found := re.match(rf"({QUOTED}|<[^\s<>]+>)\s*:?(.*)", text, re.DOTALL):
            return unquote(found[1]), found[2]
        spaced = re.fullmatch(r"(.*?):(?:\s+(.*))?", text, re.DOTALL)
        name, facts = (spaced[1], spaced[2] or "") if spaced else (text, "")
        if spaced or self._is_known(name):
            return name, facts
        if ":" in name:
            name, _, facts = text.partition(":")
            return name, facts
        name = name.rstrip(".!") or name
        if self._is_known(bare := re.sub(r"(?i)^(?:an?|the)\s+", "", name)):
            return bare, ""
        return name, ""

    def _is_known(self, name: str) -> bool:
        given = {label.casefold() for label in self.named.values()}
        kinds = (m.NamedIndividual, m.Class) if self.classes else m.NamedIndividual
        return name.casefold() in given or bool(self.health.names.matches(name, kinds))

    def yes_only(self, question: ImplicationQuestion, rest: str) -> a.Response:
        chosen = set(read_list(rest, self.attribute))
        asked = ", ".join(map(quote, readable(question.conclusion, self.names)))
        if not chosen or not chosen <= set(question.conclusion):
            raise Refused(f"`yes only` takes some of what was asked, which is: {asked}.")
        return a.Yes() if chosen == set(question.conclusion) else YesOnly(self._in_order(chosen))

    def _in_order(self, chosen: set[a.Attribute]) -> tuple[a.Attribute, ...]:
        return tuple(attribute for attribute in self.attributes if attribute in chosen)


def example(question: ImplicationQuestion, names: Names, name: str = "NAME") -> str:
    first, *others = readable(question.conclusion, names)
    return f"no {name}: not {quote(first)}" if others else f"no {name}"
