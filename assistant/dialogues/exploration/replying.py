"""A remark as the answer to a question about a rule."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from assistant.conversation.answers import Attribute
from assistant.conversation.attributes import readable
from assistant.conversation.quoting import quoted
from assistant.conversation.sentences import closed_words as closed
from assistant.conversation.sentences.clauses import Clause
from assistant.conversation.sentences.dialect import ALWAYS, OR_UNKNOWN
from assistant.conversation.sentences.phrases import is_word, phrase
from assistant.conversation.sentences.readings import Half, Reading
from assistant.conversation.sentences.remarks import Remark
from assistant.dialogues.exploration import spotting
from assistant.dialogues.exploration.answers import ImplicationQuestion
from assistant.dialogues.exploration.hearing import Example, Hearing
from assistant.dialogues.exploration.parts import Parts
from assistant.owl import english
from assistant.owl import model as m

Clauses = Sequence[Clause[Attribute]]


@dataclass(frozen=True)
class Replying:
    hearing: Hearing
    question: ImplicationQuestion

    @property
    def nothing_known(self) -> bool:
        """Whether the question is if there can be such a thing at all."""
        return self.hearing.scene.asked.endswith(("Is that impossible?", "What would be an example?"))

    @property
    def _wants_a_name(self) -> bool:
        return self.nothing_known or self.hearing.scene.asked.startswith(("I know of no", "Nothing can be all"))

    @property
    def _parts(self) -> Parts:
        return Parts(self.hearing, self.question, self.nothing_known)

    def facing(self, said: Remark) -> Remark:
        negative = self.nothing_known or self.hearing.scene.sentence(self.question.axiom).negative
        said = said.elided(self.hearing.subject).facing(negative)
        if self.nothing_known and (echoes := tuple(verdict for verdict in said.verdicts if verdict.echo)):
            return replace(said, verdicts=echoes)  # In `yes, there are` and `no, never` only the echo tells.
        return said

    def reply(self, said: Remark) -> Reading | None:
        hearing, explains = self.hearing, said.stance != "yes" and said.reason.says("because|since")
        clauses = hearing.clauses(said.rest or (said.grounds if explains else said.rest))
        if said.rest and said.stance != "yes" and said.reason.match(r"(?:because|since|as) (?:it|they) .+|\( \w+ \)"):
            # `not the kiwi, because it can't fly`
            explained = hearing.clauses(said.grounds)
            if len(clauses) == len(explained) == 1 and not clauses[0].is_said:
                clauses[0].facts += [replace(fact, exact=False) for fact in explained[0].facts]
        if reading := self._parts.itemised(said):
            return reading
        if said.runs_on and len(said.verdicts) == 1 and said.rest.has({"without"}) and not self.nothing_known:
            return Reading("yes", False, said.whole.text)  # `no life without it`
        if reading := self._exceptions(said, clauses):
            return reading
        if reading := self._spotted(said, clauses):
            return reading
        if said.verdicts and said.stance is None and said.rest:
            clauses = hearing.clauses(said.whole)  # `yes to eggs, no to flying`
        general = [clause for clause in clauses if all(map(hearing.is_general, clause.subjects))]
        if said.rest and (reading := self._parts.reply(said, general)):
            return reading.doubted(len(general) < len(clauses))
        return self._parts.alluded(said) or self._stance(said, general)

    def sure_part(self, said: Remark) -> Reading | None:
        """`they all lay eggs, not sure about flying`"""
        clauses = [c for c in self.hearing.clauses(said.rest) if all(map(self.hearing.is_general, c.subjects))]
        reading = self._parts.reply(said, clauses)
        return reading.doubted() if reading and reading.words.startswith("yes only") else None

    def _stance(self, said: Remark, general: Clauses) -> Reading | None:
        says_none = any(verdict.echo and verdict.stance == "yes" for verdict in said.verdicts)
        outright = said.whole.says("impossible") and not said.whole.says(r"not (?:\w+ )?impossible")
        if self.question.premise and ((says_none and self.nothing_known) or (outright and not said.rest)):
            sure = self.nothing_known and outright and said.stance == "yes" and not (said.hedged or said.rest)
            return Reading("impossible", sure, said.comment, "" if outright else OR_UNKNOWN)
        if said.stance == "yes" and self.nothing_known and said.whole.says("any|one|none|nothing|mind"):
            return Reading("unknown", False, said.comment, "If you are sure that there can be none, say `impossible`.")
        if said.stance == "yes" and not said.rest and self.hearing.scene.asked.endswith("an example?"):
            return Reading(remark="Nothing has changed. Name an example, or say `impossible` if there can be none.")
        if said.stance in ("no", "partly") or (not said.verdicts and any(c.echo is False for c in general)):
            several = len(self.question.conclusion) > 1 and not self.nothing_known
            advice = f"{ALWAYS}{' `yes only` confirms a part of it.' * several}" if said.stance == "partly" else ""
            return Reading("no", remark=advice, half=Half(note=said.note or said.comment * bool(said.rest.key)))
        if said.is_conditional:
            return Reading("no", remark=ALWAYS, half=Half(note=said.comment))
        if said.stance == "yes" and not (said.rest.negative and self.hearing.repeats(said.rest)):
            advice = "" if said.certain else OR_UNKNOWN
            return Reading("yes", said.certain and not said.rest, said.comment, advice)
        return None

    # Named exceptions

    def _exceptions(self, said: Remark, clauses: Clauses) -> Reading | None:
        hearing, half, conclusion = self.hearing, self.hearing.scene.half, self.question.conclusion
        against = said.stance in ("no", "partly") or said.contrasting or (half is not None and not said.verdicts)
        against |= not said.verdicts and said.rest.match(r"(?:\S+ ){1,4}[,.:!-] (?:it|they) .+") is not None
        examples: dict[str, Example] = {}
        sure, unread = bool(said.rest) and not said.hedged, False
        for clause in clauses:
            named = [hearing.example(subject) for subject in clause.subjects]
            facts = self._facts(said, clause, only=len(clauses) == 1)
            lacks = any(facts.get(attribute) is False for attribute in conclusion) or clause.echo is False
            if self._wants_a_name:
                refutes = lacks or (clause.echo is not False and all(facts.get(a, True) for a in self.question.premise))
                refutes &= not (clause.unread and said.rest.negative and not (said.verdicts or facts))
            elif lacks or (facts and clause.echo is None and not against):
                refutes = lacks
            else:
                offered = not said.verdicts and self._is_offered(said, clause, named)
                refutes = (against or offered) and not clause.echo and not all(facts.get(a) for a in conclusion)
            if said.runs_on and self.nothing_known and clause.is_said and not clause.echo:
                refutes = False  # `no mammal lays eggs`
            if refutes and any(named):
                examples |= {e.name: replace(e, facts=facts) for e in named if e}
            sure &= refutes and all(named) and bool(named) and all(fact.exact for fact in clause.facts)
            unread |= clause.unread or not all(named) or not refutes
        if not examples:
            return None
        found = list(examples.values())
        if any(self._lacks(e) for e in found):  # `geese fly but dodos don't` sets one off against the other.
            fitting = [e for e in found if not self._lacks(e) and any(map(e.facts.get, conclusion))]
            found, unread = [e for e in found if e not in fitting], unread or bool(fitting)
        sure &= not unread and all(e.entity and e.exact and not e.is_attribute for e in found)
        sure &= not said.whole.says("neither|counts") or all(clause.is_said for clause in clauses)
        sure &= not any(verdict.hedged for verdict in said.verdicts) and (said.stance != "yes" or said.contrasting)
        if not (said.verdicts or said.excepting or half) or (
            said.runs_on and any(clause.is_said for clause in clauses)
        ):
            # Nothing but the facts says that this is an answer, so the example has to be known to fit the question.
            sure &= all(clause.is_said for clause in clauses) and all(map(self._has_premise, found))
            sure &= not said.runs_on or (said.rest.has(closed.NEGATIONS) and said.rest.has({":"}))
            sure &= not any(s.has(closed.PARTIALS | closed.COLOURING) for clause in clauses for s in clause.subjects)
        note = said.comment if unread else said.note
        words = [self._spelled(example, half.facts if half else "") for example in found]
        complete = all(self._lacks(e) for e in found) or bool(half and half.facts)
        note = note or (half.note if half else "")
        new = tuple(name for example in found for name in example.new)
        hint = "If you mean a new name, put it in quotes." * any(e.entity is not None and not e.exact for e in found)
        return Reading("; ".join(words), sure, note, hint, new, half=None if complete else self.half(found, note))

    def _spotted(self, said: Remark, clauses: Clauses) -> Reading | None:
        hearing = self.hearing
        of_all = any(c.facts and c.subjects and all(map(hearing.is_general, c.subjects)) for c in clauses)
        if said.stance == "yes" or self._wants_a_name or of_all:
            return None
        found = spotting.exception(hearing, said.rest)
        if found is None:
            return None
        return Reading(hearing.spelled(found, self.question), False, said.comment, introduces=found.new)

    def _facts(self, said: Remark, clause: Clause[Attribute], only: bool) -> dict[Attribute, bool]:
        hearing = self.hearing
        facts = {fact.property: fact.holds and not fact.partial for fact in clause.facts}
        # `the flightless ones, like the kiwi`
        described = (hearing.properties.fact(s) for s in clause.subjects if s.key and not hearing.example(s))
        facts = {fact.property: False for fact in described if fact and not fact.holds} | facts
        if clause.neither or (not facts and said.whole.says(r"neither(?!.* nor )|on (?:both|all) counts")):
            return dict.fromkeys(self.question.conclusion, False) | facts
        # In `no ostrich can fly` the `no` denies the fact, and so does the `except` of `all except the kiwi fly`.
        denied = said.runs_on or said.whole.match(r"(?:all|every\w*) (?:\w+ )?except .+") is not None
        if denied and only and len(facts) == 1 and not said.rest.has(closed.NEGATIONS):
            return {a: holds and a not in self.question.conclusion for a, holds in facts.items()}
        return facts

    def _is_offered(self, said: Remark, clause: Clause[Attribute], named: Sequence[Example | None]) -> bool:
        """Whether names are put forward as exceptions, and are neither stray words nor cases that fit the rule."""
        if clause.is_said:
            fits = said.whole.says("even|also|too|all|certainly|i|we|you") or self.hearing.repeats(said.rest)
            kinds = all(
                e and (e.entity or e.name != s.text.lower()) for e, s in zip(named, clause.subjects, strict=True)
            )
            return clause.unread and not fits and bool(named) and kinds
        if not all(example and example.entity for example in named) and self.hearing.repeats(said.rest):
            return False
        return all(named) and all(
            example and (example.entity or example.name != said.rest.text or all(map(is_word, said.rest.words)))
            for example in named
        )

    def _has_premise(self, example: Example) -> bool:
        return all(self.hearing.grounds(example, attribute, True) for attribute in self.question.premise)

    def _lacks(self, example: Example) -> bool:
        conclusion = self.question.conclusion
        return len(conclusion) == 1 or any(example.facts.get(attribute) is False for attribute in conclusion)

    def _spelled(self, example: Example, facts: str) -> str:
        words = self.hearing.spelled(example, self.question)
        return words if self._lacks(example) or not facts else f"{words}{',' if ':' in words else ':'} {facts}"

    def half(self, examples: Sequence[Example], note: str = "") -> Half | None:
        """What to ask of examples that are not yet said to lack anything. None if one of them can lack nothing."""
        names, hearing = self.hearing.scene.names, self.hearing
        open_ = [
            attribute
            for attribute in self.question.conclusion[:12]
            if not any(e.facts.get(attribute) or hearing.grounds(e, attribute, True) for e in examples)
        ]
        if not open_:
            return None
        who, one = english.join([example.name for example in examples]), len(examples) == 1
        which = english.join([f"“{name}”" for name in readable(open_, names)], "or")
        lacking = (english.predicate if one else english.plural_predicate)(m.negation(open_[0].expression), names)
        ways = f"`{'it' if one else 'they'} {lacking}`"
        if len(open_) > 1:
            ways += f", or `{'both' if len(self.question.conclusion) == 2 else 'all of them'}`"
        invitation = (
            f"So far {who} refute{'s' * one} nothing. What {'does it' if one else 'do they'} lack: {which}? "
            f"You could say {ways}."
        )
        had = {a: holds for a, holds in examples[0].facts.items() if one and a not in self.question.premise}
        return Half(tuple(example.name for example in examples), hearing.facts(had), invitation, note)

    def other_half(self, said: Remark, half: Half) -> Reading | None:
        """What the examples that were just named lack."""
        hearing, words, conclusion = self.hearing, said.whole.trimmed(), self.question.conclusion
        examples = [hearing.known(phrase(quoted(name)), inflected=False) or Example(name) for name in half.names]
        facts: dict[Attribute, bool] = {}
        sure = True
        if words.match(
            r"(?:(?:it|they) (?:lacks?|has|have|is|are|does|do) )?(?:both|neither|none|all|everything)(?: of \w+)?"
        ):
            if words.says("has|have|is|are|does|do") and not words.negative:
                return None
            facts = dict.fromkeys(conclusion, False)
        elif chosen := self._parts.by_place(said):
            facts, sure = {chosen: False}, False
        else:
            clauses = hearing.clauses(said.rest)
            subjects = [subject for clause in clauses for subject in clause.subjects if subject.key]
            if any(not (e := hearing.example(subject)) or e.name not in half.names for subject in subjects):
                return None
            found = [fact for clause in clauses for fact in clause.facts]
            # An attribute alone answers `what does it lack?`.
            bare = all(fact.holds for fact in found) and not any(clause.subjects for clause in clauses)
            facts = {fact.property: fact.holds and not bare for fact in found}
            sure = not bare and all(fact.exact for fact in found) and not any(clause.unread for clause in clauses)
        if not any(facts.get(attribute) is False for attribute in conclusion):
            return None
        lines = [
            hearing.spelled(replace(e, facts=facts), self.question) + f", {half.facts}" * bool(half.facts)
            for e in examples
        ]
        new = tuple(name for example in examples for name in example.new)
        return Reading("; ".join(lines), sure and not said.hedged and not new, said.note or half.note, introduces=new)
