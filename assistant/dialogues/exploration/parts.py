"""A remark that confirms or denies parts of a rule's conclusion."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from assistant.conversation.answers import Attribute
from assistant.conversation.attributes import readable
from assistant.conversation.quoting import quote
from assistant.conversation.sentences import closed_words as closed
from assistant.conversation.sentences import items
from assistant.conversation.sentences.clauses import Clause
from assistant.conversation.sentences.phrases import Phrase
from assistant.conversation.sentences.properties import Fact
from assistant.conversation.sentences.readings import Half, Reading
from assistant.conversation.sentences.remarks import Remark
from assistant.conversation.sentences.stances import Verdict
from assistant.dialogues.exploration.answers import ImplicationQuestion
from assistant.dialogues.exploration.hearing import Hearing

_LIMITING = closed.PARTIALS | closed.NEGATIONS | (closed.CONNECTIVES - {"and"})


@dataclass(frozen=True)
class Parts:
    hearing: Hearing
    question: ImplicationQuestion
    nothing_known: bool
    """Whether the question is if there can be such a thing at all."""

    def by_place(self, said: Remark) -> Attribute | None:
        judged = r"only|(?:is|does) (?:not )?(?:true|right|correct|wrong|false|hold|follow)|holds|follows"
        return self._place(said.rest.after("only|just").before(judged))

    def _place(self, words: Phrase) -> Attribute | None:
        found = words.match(
            r"(?:the )?(?P<place>first|former|second|third|latter|last|1st|2nd)(?: (?:one|part|bit|half))?"
        )
        if not found or len(self.question.conclusion) < 2:
            return None
        place = {"first": 0, "former": 0, "1st": 0, "second": 1, "2nd": 1, "third": 2}.get(found["place"].plain, -1)
        return next(iter(self.hearing.in_order_asked()[place:]), None)

    def itemised(self, said: Remark) -> Reading | None:
        """`eggs yes, flying no`, perhaps after the name of an example."""
        hearing, listed = self.hearing, items.itemised(said.whole)
        lead = listed.pop(0).topic if listed and listed[0].holds is None else None
        told: dict[Attribute, bool] = {}
        for topic, holds in listed:
            bare = topic.after("the|part about|bit about").before("part|bit|half")
            bare = bare.after("as for")
            fact = hearing.properties.fact(bare) if hearing.properties.cover(bare) and not bare.negative else None
            attribute = self._place(topic) or (fact.property if fact else None)
            if attribute is None or holds is None:
                return None
            told[attribute] = holds
        if lead and not hearing.example(lead) and (stated := hearing.properties.fact(lead)) and stated.exact:
            told, lead = {stated.property: stated.holds} | told, None  # `they lay eggs; as for flying, no`
        conclusion = self.question.conclusion
        if len(told) < 2 or all(told.get(attribute, True) for attribute in conclusion):
            return None
        if lead is None:
            return self._only(told, said, sure=False) if any(map(told.get, conclusion)) else None
        example = hearing.example(lead)
        words = example and hearing.spelled(replace(example, facts=told), self.question)
        return Reading(words, False, introduces=example.new) if example and words else None

    def reply(self, said: Remark, clauses: Sequence[Clause[Attribute]]) -> Reading | None:
        conclusion = self.question.conclusion
        if chosen := self.by_place(said):
            if said.rest.negative != said.rest.says("wrong|false") or (
                said.stance == "no" and not said.rest.says("only|just|is")
            ):
                return Reading("no", half=Half(facts=self.hearing.facts({chosen: False})))
            return self._only({chosen: True}, said, sure=False)
        facts = [self._universal(said, clause, fact) for clause in clauses for fact in clause.facts]
        if self.nothing_known:
            stated = {fact.property for fact in facts} <= {*self.question.premise}
            denies = not all(fact.holds for fact in facts) or (said.runs_on and not said.rest.negative)
            denies &= not said.rest.has(closed.PARTIALS)
            if facts and stated and not said.rest.says("not all"):
                return Reading("impossible", False) if denies else Reading("no", half=Half())
        told = {fact.property: fact.holds for fact in facts if fact.property in conclusion}
        if not told:
            return None
        sure = all(fact.exact for fact in facts) and not said.hedged and not any(c.unread for c in clauses)
        # `this bird` and `the bird` may be just one.
        sure &= not any(
            s.key and s.match("(?:this|that|the|these|those|my|our) .+") for c in clauses for s in c.subjects
        )
        if said.excepting and all(told.values()):
            told = dict.fromkeys(told, False)  # `yes, except flying`
        if all(told.get(attribute) for attribute in conclusion):
            return (
                None
                if said.stance in ("no", "partly") or said.rest.has({"or"})
                else Reading("yes", sure and not said.rest.has(_LIMITING), said.note)
            )
        if said.rest.match(r"not (?:all|every\w*) [^,;]+") and not said.rest.says("but|though|yet"):
            return Reading("no", half=Half(note=said.note))
        if any(told.values()):
            contrasted = not all(told.values()) or said.rest.says("only|just")
            return self._only(told, said, sure and contrasted and said.stance != "no")
        if len(told) < len(conclusion) and any(v == Verdict("yes") for v in said.verdicts):
            return self._only({a: a not in told for a in conclusion}, said, sure=False)
        denied = self.hearing.facts(told) if len(told) == 1 and len(conclusion) > 1 else ""
        return Reading("no", half=Half(facts=denied, note=said.note))

    def alluded(self, said: Remark) -> Reading | None:
        """`true as far as the eggs go`"""
        rest, named = said.rest, self.hearing.alluded(said.rest)
        limits = (
            said.stance in ("yes", None) and rest.says("only|just|as far as|when it comes to") and not rest.negative
        )
        is_part = 0 < len(named) < len(self.question.conclusion) and not self.nothing_known
        return self._only(dict.fromkeys(named, True), said, sure=False) if limits and is_part else None

    def _universal(self, said: Remark, clause: Clause[Attribute], fact: Fact[Attribute]) -> Fact[Attribute]:
        """The fact as said of all: of `most` or `not all` it does not hold."""
        limited = any(subject.has(closed.PARTIALS | closed.NEGATIONS) for subject in clause.subjects)
        limited |= said.runs_on and bool(clause.subjects) and not said.rest.has(closed.NEGATIONS | closed.PRONOUNS)
        return Fact(fact.property, fact.holds and not limited and not fact.partial, fact.exact)

    def _only(self, told: Mapping[Attribute, bool], said: Remark, sure: bool) -> Reading:
        confirmed = readable([a for a in self.question.conclusion if told.get(a)], self.hearing.scene.names)
        return Reading(f"yes only {', '.join(map(quote, confirmed))}", sure, said.note)
