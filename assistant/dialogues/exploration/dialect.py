"""Sentences in an exploration: exceptions, parts of a conclusion, and facts that go against an earlier answer."""

from __future__ import annotations

import re
from dataclasses import replace

from assistant.conversation.answers import Yes
from assistant.conversation.attributes import readable
from assistant.conversation.explanation import culprits
from assistant.conversation.quoting import QUOTED, quote
from assistant.conversation.sentences import closed_words as closed
from assistant.conversation.sentences import enquiries
from assistant.conversation.sentences.claims import Claim
from assistant.conversation.sentences.dialect import Dialect
from assistant.conversation.sentences.gists import Matter
from assistant.conversation.sentences.new_names import is_about_the_conversation
from assistant.conversation.sentences.phrases import Phrase, phrase
from assistant.conversation.sentences.readings import Reading
from assistant.conversation.sentences.remarks import Remark, remark
from assistant.conversation.sentences.scene import Scene
from assistant.conversation.sentences.stances import Stance
from assistant.conversation.words import AnswerWord, Command
from assistant.dialogues.exploration import wishes
from assistant.dialogues.exploration.answers import Counterexample, ImplicationQuestion, YesOnly
from assistant.dialogues.exploration.hearing import Example, Hearing
from assistant.dialogues.exploration.literal_names import is_name_as_it_stands
from assistant.dialogues.exploration.replying import Replying
from assistant.dialogues.exploration.responses import NoAttribute
from assistant.errors import OntotalkError
from assistant.owl import english
from assistant.owl import model as m

_NAME_AND_FACTS = re.compile(
    rf"(?P<name>{QUOTED}|<[^\s<>]+>)\s*:?(?P<facts>.*)|(?P<bare>.*?):(?:\s+|$)(?P<rest>.*)", re.S
)


class ExplorationDialect(Dialect):
    def alone(self, scene: Scene, command: Command, line: str) -> Reading | None:
        """`they are disjoint` may be said of the few attributes that the question names."""
        if command.word.name != "all disjoint" or phrase(line).says("all") or not _seeks_any(scene):
            return super().alone(scene, command, line)
        question = scene.question
        assert isinstance(question, ImplicationQuestion)
        if len(question.premise) == len(scene.position.state.attributes):
            return None
        return Reading("impossible", False, remark="If all the attributes exclude each other, say `all disjoint`.")

    def literal(self, scene: Scene, command: Command, line: str) -> Reading | None:
        question, word = scene.question, command.word
        if word.name == "all disjoint":
            return Reading(line)
        if not isinstance(question, ImplicationQuestion) or word.name == "yes" or not isinstance(word, AnswerWord):
            return None
        hearing, parts = Hearing(scene), _NAME_AND_FACTS.fullmatch(command.text)
        name = phrase((parts["name"] or parts["bare"] if parts else command.text)[:500]).before(r"[.!]")
        facts = (parts["facts"] or parts["rest"] or "").strip(" .!") if parts else ""
        if word.name == "no" and not is_name_as_it_stands(
            hearing, name, bool(facts), "," in line.removesuffix(command.text)
        ):
            return None
        try:
            response = word.respond(scene.context, question, command.text)
        except NoAttribute:
            # The word's own refusal is the best there is for an attribute that the grammar cannot place either.
            said = hearing.clauses(phrase(f"x: {facts[:500]}"))
            unplaced = any(c.unread for c in said) or sum(len(c.subjects) for c in said) > 1
            return Reading(line) if facts and unplaced and not is_about_the_conversation(name) else None
        except OntotalkError:
            return Reading(line)
        if word.name != "no":
            return Reading(line)
        known = hearing.known(name, inflected=False)
        example = known or Example(name.name)
        half = None if getattr(response, "lacks", ()) else Replying(hearing, question).half([example])
        note = scene.half.note if scene.half else ""
        return Reading(line, note=note, introduces=() if known else (name.name,), half=half)

    def request(self, scene: Scene, words: Phrase) -> Reading | None:
        return wishes.request(scene, words)

    def examples(self, scene: Scene) -> list[str]:
        prompt, question = scene.context.narrator.prompt, scene.question
        if prompt is None or not isinstance(question, ImplicationQuestion):
            return []
        name = prompt.offered[0] if prompt.offered else "NAME"
        lacking = english.predicate(m.negation(question.conclusion[0].expression), scene.names)
        part = [f"only {readable(question.conclusion, scene.names)[-1]}"] * (len(question.conclusion) > 1)
        if Replying(Hearing(scene), question).nothing_known:
            return ["impossible", "no NAME", "not sure"]
        return ["yes", f"no, {name} {lacking}", *part, "not sure"]

    def rephrased(self, scene: Scene) -> list[str]:
        question = scene.question
        if not isinstance(question, ImplicationQuestion) or not Replying(Hearing(scene), question).nothing_known:
            return []
        sought = english.phrase(question.subject, scene.names)
        return [f"In other words: could there be {sought}? If you know of one, name it. If not, say `impossible`."]

    def answer(self, scene: Scene, said: Remark) -> Reading | None:
        question = scene.question
        if not scene.position.state.attributes:
            return wishes.topic(scene, enquiries.stripped(said.whole))
        if not isinstance(question, ImplicationQuestion):
            return super().answer(scene, said)
        hearing = Hearing(scene)
        replying = Replying(hearing, question)
        if scene.half and scene.half.names and (reading := replying.other_half(said, scene.half)):
            return reading
        said = replying.facing(said)
        if scene.half and said.stance == "yes" and said.whole.negative and not (said.certain or replying.nothing_known):
            return Reading("unknown", certain=False)  # `I can't think of one`, when asked for an exception
        if said.stance == "unknown" and (reading := replying.sure_part(said)):
            return reading
        if said.stance in ("skip", "unknown") or (said.stance == "yes" and not (said.rest or replying.nothing_known)):
            return self.plain(said)
        reading = replying.reply(said)
        subjects = [subject for clause in hearing.clauses(said.rest) for subject in clause.subjects]
        # In `no bird is a fish`, when the question is about neither, the `no` is no answer.
        aside = said.runs_on and all(hearing.attribute_class(s) and not hearing.is_general(s) for s in subjects)
        if aside and subjects and not scene.correcting and (statement := self.statement(scene, said.whole)):
            return statement
        if not (said.verdicts or said.excepting or scene.half or scene.correcting):
            # With no yes or no, the line may be about something else altogether.
            statement = self.statement(scene, said.whole)
            is_answer = reading and reading.introduces and hearing.repeats(said.rest)
            if statement and not (reading and (not statement.words.startswith("change") or is_answer)):
                return replace(statement, note=said.note)
        return reading or self.at_odds(scene, said)

    def matter(self, scene: Scene) -> Matter:
        return Matter(frozenset(), frozenset(), True, excludes=True) if _seeks_any(scene) else super().matter(scene)

    def put(self, scene: Scene, stance: Stance) -> str:
        return "there are not any" if stance == "yes" and _seeks_any(scene) else super().put(scene, stance)

    def statement(self, scene: Scene, words: Phrase) -> Reading | None:
        hearing, whole = Hearing(scene), remark(words)
        said = hearing.clauses(whole.rest)
        if len(said) != 1 or len(said[0].subjects) != 1 or not said[0].facts or said[0].unread:
            return super().statement(scene, words)
        (subject,), facts = said[0].subjects, {fact.property: fact.holds for fact in said[0].facts}
        if whole.runs_on and not whole.rest.negative:
            facts = dict.fromkeys(facts, False)  # `no bird is a fish`
        bare = subject.after("not|only")
        example = hearing.known(bare) or hearing.attribute_class(bare) or hearing.example(subject)
        if example is None:
            return super().statement(scene, words)
        some = subject.has(closed.PARTIALS | {"not"}) or any(fact.partial for fact in said[0].facts)
        if not (some and isinstance(example.entity, m.Class)):
            return _fact(hearing, replace(example, facts=facts))
        # That some lack it, or not all have it, only denies a rule.
        denied = [attribute for attribute, holds in facts.items() if not holds or subject.says("not|only")]
        axiom = hearing.axiom(example, dict.fromkeys(denied[:1], True)) if denied else None
        return self.claimed(scene, Claim(axiom, holds=False)) if axiom else None

    def claimed(self, scene: Scene, found: Claim) -> Reading:
        position = scene.position
        grounds = None if found.holds else position.grounds(found.axiom)
        if grounds and (involved := culprits(position.setting.reasoner, grounds)):
            record = scene.context.ledger.records[involved[-1].number]
            told = f"That goes against answer {record.recalled}. Retract it, and I ask again."
            return Reading(f"retract {record.answer.number}", False, remark=told)
        return super().claimed(scene, found)


def _seeks_any(scene: Scene) -> bool:
    """Whether the question is if there can be such a thing at all."""
    question = scene.question
    return isinstance(question, ImplicationQuestion) and Replying(Hearing(scene), question).nothing_known


def _fact(hearing: Hearing, example: Example) -> Reading | None:
    """The correction that a fact calls for, or else the fact as an answer out of turn."""
    scene, position = hearing.scene, hearing.scene.position
    against = {a: hearing.grounds(example, a, not holds) for a, holds in example.facts.items()}
    grounds = next(filter(None, against.values()), None)
    involved = culprits(position.setting.reasoner, grounds) if grounds else []
    if grounds and grounds.goal and not involved:
        return Reading(f"why {scene.spelled(grounds.goal)}", remark="Nothing has changed: the ontology says otherwise.")
    lacked = {attribute for attribute, holds in example.facts.items() if not holds}
    suspects = involved[::-1] if example.entity else [record.answer for record in scene.live()]
    for answer in suspects:
        question, response = answer.question, answer.response
        if not isinstance(question, ImplicationQuestion):
            continue
        mended = None
        if response == Yes() or isinstance(response, YesOnly):
            confirmed = response.attributes if isinstance(response, YesOnly) else question.conclusion
            mended = example if lacked.intersection(confirmed) and not example.is_attribute else None
        elif isinstance(response, Counterexample) and response.individual == example.entity:
            facts = dict.fromkeys(response.has, True) | dict.fromkeys(response.lacks, False) | dict(example.facts)
            refutes = any(facts.get(a) is False for a in question.conclusion) and lacked.isdisjoint(question.premise)
            mended = replace(example, facts=facts) if refutes else None
        if mended:
            told = f"That goes against answer {scene.context.ledger.records[answer.number].recalled}."
            words = f"change {answer.number} to {hearing.spelled(mended, question)}"
            return Reading(words, False, remark=told, introduces=example.new)
    if involved:
        recalled = scene.context.ledger.records[involved[-1].number].recalled
        return Reading(f"retract {involved[-1].number}", False, remark=f"That goes against answer {recalled}.")
    if example.entity is None:
        told = f"I know of no {quote(example.name)} yet, so nothing has changed. Name it where it is an exception."
        return Reading(remark=told)
    if all(hearing.grounds(example, attribute, holds) for attribute, holds in example.facts.items()):
        return Reading(remark="I know that already, so nothing has changed.")
    axiom = hearing.axiom(example, example.facts)
    if axiom is None or "accept" not in scene.vocabulary:
        return None
    return Reading(f"accept {scene.spelled(axiom)}", False, remark=f"That would state: “{scene.sentence(axiom).text}”.")
