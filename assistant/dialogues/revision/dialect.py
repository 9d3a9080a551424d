"""Sentences in a review: how two terms are related, and answers to many candidates at once."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import replace

from assistant.conversation.sentences import claims
from assistant.conversation.sentences import closed_words as closed
from assistant.conversation.sentences.dialect import Dialect
from assistant.conversation.sentences.enquiries import SHOW, stripped
from assistant.conversation.sentences.phrases import Phrase, phrase
from assistant.conversation.sentences.readings import Reading
from assistant.conversation.sentences.remarks import Remark
from assistant.conversation.sentences.scene import DETERMINER, Scene
from assistant.dialogues.revision.position import Revision
from assistant.dialogues.revision.workload import Workload
from assistant.owl import english
from assistant.owl import model as m
from assistant.owl.candidates.pairs import Pair

_SAME = r"same|identical|equivalent|equal|synonyms?|synonymous|match|matches|exact|interchangeable"
_DIFFERENT = r"different|differences?|differ|distinct|unrelated|mismatch|separate"
_NARROWER = r"narrow(?:er)?|more (?:specific|specialised|specialized)|too specific|less general|subclass|subtype|child"
_BROADER = r"broad(?:er)?|wider|more (?:general|generic)|too (?:general|generic|wide)|less specific|superclass|parent"
_CLOSE = r"close|similar|related|near|nearly|almost|roughly|approximate(?:ly)?|overlap|overlapping|closematch"
_SAID_OF_TERMS = r"thing|things|concept|concepts|structure|terms?|class|classes|names?|labels?|meaning|means?|two"
_ACCEPT = r"accept|approve|keep|confirm|take|adopt|use|trust|go with|(?:say )?yes (?:to|for)"
_REJECT = r"reject|decline|drop|remove|discard|delete|throw (?:out|away)|(?:say )?no (?:to|for)"
_ALL = (
    r"all|everything|anything|every|any|the|of|them|these|those|rest|remaining|others?|open|else|ones?|that|which"
    r"|is|are"
    r"|has|have|with|where|whose|an?|candidates?|mappings?|matches|pairs?|axioms?|rows?|left|remain|its|their"
)
_SCORE = r"(?:confidences?|scores?|scoring|scored|similarity|probability|of|is|value)"
_ABOVE = r"above|over|>=?|(?:greater|more|higher|better) than|at least|from|exceeding"
_BELOW = r"below|under|<=?|(?:less|lower|worse) than|at most|up to"
_FILTER = r"(?:above|below) (?:0?\.\d+|[01](?:\.0+)?|[\d.]+ ?%)|same label|about (?!the |an? ).+"
_STANDARD = rf"(?i)(?:accept|reject) all (?:{_FILTER})(?:,? (?:and )?(?:{_FILTER}))*|spot check(?: \d+)?|list unseen.*"
_LISTS = {
    "open": r"open|remaining|left|pending|undecided|next(?: \w+)?|upcoming|coming(?: up)?|rest|unanswered",
    "approved": r"approved?|accepted|accept|kept|confirmed",
    "declined": r"declined?|rejected|reject|removed|refused",
}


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
        command, words = scene.vocabulary.read(whole.line), stripped(whole)
        if command and command.word.name in ("accept guesses", "confirm"):
            return Reading(whole.line)
        if command and re.fullmatch(_STANDARD, whole.line):
            return Reading(whole.line)
        reading = _group(scene, words) or _list(words) or _spot_check(words)
        if reading and phrase(reading.words).plain == whole.trimmed().plain:
            return Reading(whole.line.rstrip(".!"))
        return reading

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
    narrower = words.match(rf"(?P<who>.*?) ?\b(?:{_NARROWER}|(?:kind|type|sort) of(?= \w))\b(?P<than>.*)")
    broader = words.match(rf"(?P<who>.*?) ?\b(?:{_BROADER}|includes|covers more)\b(?P<than>.*)")
    if (found := narrower or broader) and not found["who"][-2:].has(closed.NEGATIONS - {"no"}):
        side = _side(scene, pair, found["who"])
        side = side if side is not None else {0: 1, 1: 0, None: 0}[_side(scene, pair, found["than"])]
        word = "narrower" if (found is narrower) == (side == 0) else "broader"
        terms = [f"“{scene.names.label(term)}”" for term in (pair.subject, pair.object)]
        return Reading(word, False, said.note, f"That says that {terms[0]} is {word} than {terms[1]}.")
    if words.match(r"(?:yes ,? ?)?(?:close|near) enough"):
        return Reading("yes", False, remark="If they only overlap, say `close`.")
    if words.says(_CLOSE) and not words.says(rf"not (?:even |very |really |at all )?(?:{_CLOSE})|almost certainly"):
        return Reading("close", False, said.note)
    if pair.relation != "=" or not said.rest.says(f"{_SAME}|{_DIFFERENT}|{_CLOSE}"):
        return None
    rest = said.rest
    agrees = rest.says(f"{_SAME}|{_CLOSE}") and not rest.says(_DIFFERENT)
    if rest.says(_SAME) and rest.says(_DIFFERENT):
        # `same thing, different name` and `same name, different things`
        agrees = rest.says(r"different (?:names?|labels?|spellings?|wording|words)")
    else:
        agrees ^= rest.negative or (said.runs_on and rest.says("match|differences?"))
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
    said, terms = {*words.key, *words.words}, (pair.subject, pair.object)
    sources = [{*phrase(scene.names.source(term)).words} for term in terms]
    keys = [set(scene.key_of(term)) for term in terms]
    by_source = [side for side in (0, 1) if (sources[side] - sources[1 - side]) & said]
    # Of `paper` and `rejected paper`, the longer name is meant if all of it is there.
    by_name = sorted(
        (side for side in (0, 1) if keys[side] <= said and keys[0] != keys[1]), key=lambda s: -len(keys[s])
    )
    return next(iter(by_source if len(by_source) == 1 else by_name), None)


def _group(scene: Scene, words: Phrase) -> Reading | None:
    found = words.match(rf"(?:(?P<accept>{_ACCEPT})|{_REJECT}) (?P<which>.+)") or words.match(
        r"(?P<which>(?:all|everything|anything|the rest)\b.*?) (?:is|are|looks?) (?:all )?"
        r"(?:(?P<accept>fine|ok|right|correct|good|true)|wrong|false|bad|incorrect)"
    )
    if not found:
        return None
    word, which = "accept" if found["accept"] else "reject", found["which"]
    if found["accept"] and which.says(r"guess(?:es)?|predictions|suggestions|your judge?ment") and not which.negative:
        return None if which.says(r"\d\S*|\.\d+|about|only|except") else Reading("accept guesses", certain=False)
    rest = which.after(_ALL)
    if not which.says("all|everything|anything|every|rest|remaining|others|ones|those|mappings|candidates|matches"):
        return None
    bound = rest.match(
        rf"(?:{_SCORE} )*(?:(?P<above>{_ABOVE})|{_BELOW}) (?:{_SCORE} )*(?P<n>\d*\.?\d+)(?P<percent> %"
        rf"| percent)?(?: {_SCORE})?"
    )
    if bound:
        number = float(bound["n"].text)
        number /= 100 if bound["percent"] or number > 1 else 1
        return Reading(f"{word} all {'above' if bound['above'] else 'below'} {number:g}", certain=False)
    if rest.says(rf"{_SAME}|matching|exactly") and (rest.says("names?|labels?|strings?") or len(rest) < 3):
        return None if rest.negative else Reading(f"{word} all same label", certain=False)
    if about := rest.match(r"(?:about|involving|mentioning|mentions?|concerning|containing|for|on) (?P<name>.+)"):
        name = about["name"].after(DETERMINER)
        mention = None if scene.names.matches(name.text) else scene.named(name)
        return Reading(f"{word} all about {scene.names.plain(mention.entities[0]) if mention else name.text}", False)
    return None if rest else Reading(f"{word} all", certain=False)


def _list(words: Phrase) -> Reading | None:
    if words.words[:1] == ("list",) and words[1:2].plain in (*_LISTS, "unseen"):
        return Reading(words.text)
    for kind, pattern in _LISTS.items():
        found = words.match(
            rf"(?:{SHOW}|what |which )(?:(?:{_ALL}|what|was|were|been|did|i|we|you|still|so far|got|comes) )*"
            rf"(?:{pattern})(?: (?:{_ALL}|so far|questions))*(?: (?:about|for|with|on) (?P<name>.+))?"
        )
        if found and not words.match("what is (?:left|remaining)"):
            return Reading(f"list {kind} {found['name'].after(DETERMINER).text}".strip())
    return None


def _spot_check(words: Phrase) -> Reading | None:
    sampling = words.says(r"spot-?check|spot check|sample|at random|random(?:ly)?")
    if not sampling or words.words[0] in ("yes", "no", "why", "what") or words.has(closed.AUXILIARIES - {"do"}):
        return None
    number = next((word for word in words.words if word.isdecimal()), "20")
    return Reading(f"spot check {number}", certain=False)
