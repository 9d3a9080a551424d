"""Sentences in a review: how two terms are related, and answers to many candidates at once."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace

from assistant.conversation.sentences import claims
from assistant.conversation.sentences import closed_words as closed
from assistant.conversation.sentences.dialect import Dialect
from assistant.conversation.sentences.phrases import Phrase, phrase
from assistant.conversation.sentences.readings import Reading
from assistant.conversation.sentences.remarks import Remark
from assistant.conversation.sentences.scene import Scene
from assistant.dialogues.revision import requests
from assistant.dialogues.revision.position import Revision
from assistant.dialogues.revision.workload import Workload
from assistant.owl import english
from assistant.owl import model as m
from assistant.owl.candidates.pairs import Pair

_SAME = r"same|identical|equivalent|equal|synonyms?|synonymous|match|matches|exact|interchangeable"
_SAME += (
    r"|exactmatch|both (?:ways|directions)|either direction|one-to-one|equate|corresponds?|counterparts?"
    r"|merged?|map|link(?:ed)?"
    r"|lines? up|twins|duplicates?"
    r"|(?:names|words) for one"
)
_DIFFERENT = r"different|differences?|differ|distinct|unrelated|mismatch|separate"
_NARROWER = r"narrow(?:er)?|more (?:specific|specialised|specialized)|too specific|less general|subclass|subtype|child"
_NARROWER += r"|subset|special case|(?:more )?restrict(?:ed|ive)|smaller|stricter|covers less|narrowmatch"
_BROADER = r"broad(?:er)?|wider|more (?:general|generic)|too (?:general|generic|wide)|less specific|superclass|parent"
_BROADER += r"|superset|bigger|larger|more inclusive|umbrella|subsumes|broadmatch"
_CLOSE = r"close|similar|related|near|nearly|almost|roughly|approximate(?:ly)?|overlap|overlapping|closematch"
_CLOSE += r"|skos:closematch|cousins|akin|ballpark|loosely"
_TOLD_APART = (
    r"(?:no [,.-] )?(?:one (?:is|means) .+ the other (?:one )?(?:is|an?|means)\b.*"
    r"|.+ is (?:just |only )?(?:an? )?part of .+)"
)
_NOT_CONVERSELY = r"not (?:the (?:other way|reverse|converse)|vice versa|conversely|every|all)"
_SAID_OF_TERMS = r"thing|things|concept|concepts|structure|terms?|class|classes|names?|labels?|meaning|means?|two"


class RevisionDialect(Dialect):
    def axioms(self, scene: Scene) -> Collection[m.LogicalAxiom]:
        return _workload(scene).candidates

    def listing(self, scene: Scene, name: str, verdict: str) -> Reading | None:
        """Without a verdict: the first list that has the name."""
        position = scene.position
        assert isinstance(position, Revision)
        mention = scene.named(phrase(name))
        concerning = set(claims.about(scene, mention.entities, self.axioms(scene))) if mention else set()
        groups = position.grouped(position.decisions)
        verdicts = [kind for kind in ("declined", "approved", "open") if concerning.intersection(groups[kind])]
        first, *others = [verdict] if verdict else verdicts or ["open"]
        more = english.join([f"`list {other} {name}`" for other in others])
        return Reading(f"list {first} {name}", remark=f"See also {more}." * bool(others))

    def request(self, scene: Scene, whole: Phrase) -> Reading | None:
        return requests.request(scene, whole)

    def answer(self, scene: Scene, said: Remark) -> Reading | None:
        pair = _workload(scene).pairs.get(scene.question.axiom) if scene.question else None
        return (_relation(scene, pair, said) if pair else None) or super().answer(scene, said)

    def rephrased(self, scene: Scene) -> list[str]:
        pair = _workload(scene).pairs.get(scene.question.axiom) if scene.question else None
        if pair is None or pair.relation != "=":
            return []
        first, second = (f"“{scene.names.label(term)}”" for term in (pair.subject, pair.object))
        return [
            f"In other words: could {first} and {second} be used in each other's place, in every case? If the first "
            "is only one kind of the second, say `narrower`, and if it covers more, `broader`. If they merely overlap, "
            "say `close`."
        ]


def _workload(scene: Scene) -> Workload:
    position = scene.position
    assert isinstance(position, Revision)
    return position.workload


def _relation(scene: Scene, pair: Pair, said: Remark) -> Reading | None:
    """`narrower` and `broader` are said of the first term that the question names."""
    words = said.whole[: len(said.whole) - len(said.reason)].trimmed()
    if said.stance in ("skip", "unknown"):
        return None
    narrower = words.match(rf"(?P<who>.*?) ?\b(?:{_NARROWER}|(?<=a )(?:kind|type|sort) of(?= \w))\b(?P<than>.*)")
    broader = words.match(rf"(?P<who>.*?) ?\b(?:{_BROADER}|includes|covers more)\b(?P<than>.*)")
    if (found := narrower or broader) and not found["who"][-2:].has(closed.NEGATIONS - {"no"}):
        side = _side(scene, pair, found["who"])
        side = side if side is not None else {0: 1, 1: 0, None: 0}[_side(scene, pair, found["than"])]
        word = "narrower" if (found is narrower) == (side == 0) else "broader"
        terms = [f"“{scene.names.label(term)}”" for term in (pair.subject, pair.object)]
        return Reading(word, False, said.note, f"That says that {terms[0]} is {word} than {terms[1]}.")
    if one_way := words.match(
        rf"(?:yes , )?(?P<who>.+?) (?:is|are) (?P<what>.+?) (?:, )?(?:but|though) {_NOT_CONVERSELY}.*"
    ):
        side = _side(scene, pair, one_way["who"])
        if side is not None and not (one_way["who"] + one_way["what"]).negative:
            return Reading("broader" if side else "narrower", False, said.note)
    if one_way := words.match(r".*\bone (?:direction|way)(?: only)?(?: [,:-])?(?: from)? (?P<who>.+?) (?:to|into) .+"):
        side = _side(scene, pair, one_way["who"])
        return None if side is None else Reading("broader" if side else "narrower", False, said.note)
    if words.match(_TOLD_APART) and pair.relation == "=" and not said.rest.negative and said.stance != "yes":
        return Reading("no", False, words.text)
    if words.match(r"(?:yes ,? ?)?(?:close|near) enough(?: for me)?"):
        return Reading("yes", False, remark="If they only overlap, say `close`.")
    if words.says(_CLOSE) and not words.says(rf"not (?:even |very |really |at all )?(?:{_CLOSE})|almost certainly"):
        return Reading("close", False, said.note)
    if pair.relation != "=" or not said.rest.says(f"{_SAME}|{_DIFFERENT}|{_CLOSE}"):
        return None
    rest = said.rest
    agrees = rest.says(f"{_SAME}|{_CLOSE}") and not rest.says(_DIFFERENT)
    if rest.says("only|just") and rest.says("names?|labels?|spelling|words?") and not rest.says(_DIFFERENT):
        agrees = False  # `only the labels match`
    elif rest.says("only|just") and rest.says("names?|labels?|spelling|words?"):
        agrees = not rest.negative
    elif rest.says(_SAME) and rest.says(_DIFFERENT):
        # `same thing, different name` and `same name, different things`
        agrees = rest.says(r"different (?:names?|labels?|spellings?|wording|words)")
    else:
        agrees ^= (rest.negative != rest.has(closed.DISAPPROVING | {"poor", "terrible"})) or (
            said.runs_on and rest.says("match|differences?")
        )
    answer = "yes" if agrees else "no"
    if said.verdicts and said.stance != answer and not (said.runs_on and rest.says("differences?")):
        return None
    bare = all(phrase(word).match(f"{_SAME}|{_DIFFERENT}|{_SAID_OF_TERMS}|mean") for word in rest.key)
    sure = (
        bare
        and not rest.says("differences?")
        and not said.hedged
        and not rest.says("names?|labels?")
        and (said.certain or not said.verdicts)
    )
    return replace(Reading(answer, sure), note=said.note if bare else said.comment)


def _side(scene: Scene, pair: Pair, words: Phrase) -> int | None:
    """Which of the two terms the words point to."""
    if words.says("first|former|left|subject|source"):
        return 0
    if words.says("second|latter|right|object|target|other"):
        return 1
    said, terms = {*words.key, *(word.removesuffix("'s") for word in words.words)}, (pair.subject, pair.object)
    sources = [{*phrase(scene.names.source(term)).words} for term in terms]
    keys = [set(scene.key_of(term)) for term in terms]
    by_source = [side for side in (0, 1) if (sources[side] - sources[1 - side]) & said]
    # Of `paper` and `rejected paper`, the longer name is meant if all of it is there.
    by_word = [side for side in (0, 1) if (keys[side] - keys[1 - side]) & said]
    by_name = sorted(
        (side for side in (0, 1) if keys[side] <= said and keys[0] != keys[1]), key=lambda s: -len(keys[s])
    )
    return next(iter(by_source if len(by_source) == 1 else by_name or by_word[: len(by_word) == 1]), None)
