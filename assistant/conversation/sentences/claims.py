"""Which axiom a statement is about, and whether it says that the axiom holds."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import islice

from assistant.conversation.sentences import closed_words as closed
from assistant.conversation.sentences import stances
from assistant.conversation.sentences.phrases import Phrase, is_word, near_words, phrase
from assistant.conversation.sentences.remarks import FILLER
from assistant.conversation.sentences.scene import Mention, Scene
from assistant.owl import model as m
from assistant.owl.english import dictionary

MOST_COMPARED = 200
MOST_CLAUSES = 4
_SYMMETRIC = (m.EquivalentClasses, m.DisjointClasses)
_SAME = {"same", "equivalent", "identical", "synonym", "equal", "mean"}
_FRAME = {word: word for word in ("and", "or", "if", "only", "can", "something", "was", "were", "had", "will", "would")}
_FRAME |= {"is": "be", "are": "be", "be": "be", "has": "have", "have": "have"}
_COPULA = r"is|are|be|not|no|never|always|all|really|also|necessarily|do|does|can|count as|counts as|ever"
_NUMBER = rf"\d{{1,4}}(?:st|nd|rd|th)?|{'|'.join(closed.ORDINALS + closed.CARDINALS[1:])}|last|top|bottom"
_ITEM = r"one|line|axiom|statement|item|claim|sentence|number|candidate|mapping|#"


@dataclass(frozen=True)
class Claim:
    axiom: m.LogicalAxiom
    holds: bool
    exact: bool = True
    """Whether the statement says just that, and no more or less."""


def ordinal(words: Phrase, last: int) -> int:
    """The number in `3`, `3rd`, `third` or `three`, or 0."""
    for word in words.words:
        if digits := word.rstrip("stndrh") if word[0].isdecimal() else "":
            return int(digits) if digits.isdecimal() and len(digits) < 10 else 0
        if word in closed.ORDINALS or word in closed.CARDINALS[1:]:
            return (closed.ORDINALS + closed.CARDINALS).index(word) % 10 + 1
        if word in ("last", "bottom", "top"):
            return 1 if word == "top" else last
    return 0


def claim(scene: Scene, words: Phrase, pool: Collection[m.LogicalAxiom] = ()) -> Claim | None:
    """`pool` has the axioms that the dialogue is about, beyond those that have been shown, answered or decided."""
    words = words.trimmed().after(rf"{FILLER}|but|surely|of course")
    if words.is_quotation:
        words = phrase(words.name).trimmed()
    if not words or stances.verdict(words) or words.says("said no one|said nobody"):
        return None
    if found := _stated(scene, words, pool):
        return found
    for judgement, about in _judged(words):
        verdict = stances.verdict(judgement)
        if verdict and verdict.stance in ("yes", "no") and not verdict.echo and (found := referent(scene, about, pool)):
            # `the problem is that whales are not fish` and `the problem is that whales are fish` blame the same axiom.
            blames = judgement.match("the (?:problem|mistake|error|bug|culprit) is.*")
            holds = not blames and found.holds == (verdict.stance == "yes")
            return Claim(found.axiom, holds, found.exact and not (verdict.hedged or blames))
    return None


def among(scene: Scene, words: Phrase, pool: Collection[m.LogicalAxiom] = ()) -> Claim | None:
    """Of several clauses, the one that answers the question or else denies something: `it is a fruit, not a nut`."""
    parts = [part for _, part in words.split(r"[,;.!-]|but|and|so")][:MOST_CLAUSES]
    if len(parts) < 2 or words.says("said no one|said nobody"):
        return None
    found: list[Claim] = []
    subject = words[:0]
    for part in parts:
        verb = next((place for place, word in enumerate(part.words) if word in closed.AUXILIARIES | {"not"}), None)
        if (verb and part[:verb].key) or (verb and not subject):
            subject = part[:verb]
        elif verb is not None and subject:
            part = phrase(f"{subject.text} {'is ' * (part.words[verb] == 'not')}{part[verb:].plain}")
        found += filter(None, [claim(scene, part, pool)])
    known = [c for c in found if c.axiom in scene.shown or c.axiom in pool]
    best = min(known, key=lambda c: (c.axiom not in scene.shown[:1] or not scene.question, c.holds), default=None)
    return replace(best, exact=False) if best else None


def _judged(words: Phrase) -> Iterable[tuple[Phrase, Phrase]]:
    """Ways to divide `it is false that ...` or `... is wrong` into a judgement and what is judged."""
    if cleft := words.match(r"it is (?P<what>.+) (?P<verdict>(?:that|which) .+)"):
        yield phrase(f"that {cleft['verdict'][1:].plain}"), cleft["what"]
    judging = closed.APPROVING | closed.DISAPPROVING | closed.OPINIONS | {"rid", "go", "sense"}
    for cut in range(min(len(words) - 1, 6), 0, -1):
        if words[:cut].has(judging) and words.words[cut - 1] not in closed.ARTICLES | closed.UNIVERSALS | {"no", "not"}:
            yield words[:cut].before("that"), words[cut:]
    for cut in range(max(1, len(words) - 6), len(words)):
        if words[cut:].has(judging) and words.words[cut] in closed.AUXILIARIES | closed.OPINIONS | judging | {"that"}:
            yield phrase(f"that {words[cut:].plain}"), words[:cut]


def referent(scene: Scene, words: Phrase, pool: Collection[m.LogicalAxiom] = ()) -> Claim | None:
    """The axiom that the words state, or point to: `the second one`, `the one about boats`."""
    words = words.trimmed().after(r"that(?= \S+ \S)")
    if words.is_quotation:
        words = phrase(words.name).trimmed()
    if words.match(rf"(?:the )?(?:(?:{_ITEM}) )*(?:{_NUMBER})(?: (?:{_ITEM}))?(?: (?:in|on|of) the list)?"):
        listed = scene.context.listed
        number = ordinal(words, len(listed))
        return Claim(listed[number - 1], True, exact=False) if 1 <= number <= len(listed) else None
    if found := _stated(scene, words, pool):
        return found
    pointed = words.match(
        rf"(?:the |that )?(?:(?:{_ITEM}|bit|part) (?:about|with|on|for|that says|saying) (?P<a>.+)"
        rf"|(?P<b>.+) (?:{_ITEM}|bit|part))"
    )
    if not pointed or not (key := set((pointed["a"] or pointed["b"]).key)):
        return None
    for axioms in (scene.shown, _concerning(scene, words, pool)):
        fitting = [axiom for axiom in axioms if key <= {*scene.sentence(axiom).key, *_jargon(axiom)}]
        if len(fitting) == 1:
            return Claim(fitting[0], True, exact=False)
    return None


def _jargon(axiom: m.LogicalAxiom) -> list[str]:
    kinds = ("domain", "range", "disjoint", "inverse", "functional", "transitive", "symmetric")
    return [kind for kind in kinds if kind in type(axiom).__name__.lower()]


def about(scene: Scene, entities: Collection[m.Entity], pool: Iterable[m.LogicalAxiom] = ()) -> list[m.LogicalAxiom]:
    """The axioms of the conversation that have any of these names, those with most of them first."""
    position, wanted = scene.position, frozenset(entities)
    answered = (axiom for answer in reversed(position.state.answers) for axiom in answer.question.axioms)
    known = dict.fromkeys([*scene.shown, *answered, *position.decisions, *pool]) if wanted else {}
    found = [axiom for axiom in known if not wanted.isdisjoint(axiom.signature)]
    return sorted(found, key=lambda axiom: -len(wanted.intersection(axiom.signature)))


def _concerning(scene: Scene, words: Phrase, pool: Collection[m.LogicalAxiom]) -> list[m.LogicalAxiom]:
    return list(islice(about(scene, scene.mentioned(words), pool), MOST_COMPARED))


def _stated(scene: Scene, words: Phrase, pool: Collection[m.LogicalAxiom]) -> Claim | None:
    """The words are compared with my own sentences for the axioms at hand, and failing that parsed."""
    if not words.key or (words.has(closed.APPROVING | closed.DISAPPROVING) and not scene.mentioned(words)):
        return None
    if words.says(r"(?:is|are|do|does)(?: not)? [,;]"):
        return None  # `eggs aren't, cheese is` has two clauses.
    for axiom in scene.shown:
        if found := _restated(scene, words, axiom):
            return found
    concerning = _concerning(scene, words, pool)
    if found := next(filter(None, (_restated(scene, words, axiom) for axiom in concerning)), None):
        return found
    if found := _membership(scene, words, concerning):
        return found
    loose = [c for axiom in dict.fromkeys([*scene.shown, *concerning]) if (c := _restated(scene, words, axiom, True))]
    return loose[0] if len(loose) == 1 or (loose and loose[0].axiom in scene.shown[:1]) else None


def _restated(scene: Scene, words: Phrase, axiom: m.LogicalAxiom, loosely: bool = False) -> Claim | None:
    sentence = scene.sentence(axiom)
    own, exact = sentence.key, not loosely and not words.has(closed.HEDGES)
    key = tuple(k for k in words.key if k in own or k not in closed.PARTIALS | closed.HEDGES | {"only"})
    if words.words[0] in ("it", "they") and isinstance(axiom, m.SubClassOf) and axiom in scene.shown[:1]:
        key = (*scene.key_of(axiom.sub), *key) if isinstance(axiom.sub, m.Class) else key
    if isinstance(axiom, m.EquivalentClasses):
        # That every A is a B is only half of it.
        exact &= words.negative or bool(_SAME.intersection(key)) or words.says("vice versa")
        key = tuple(k for k in key if k in own or k not in _SAME)
    if loosely:
        key = tuple(_meant(word, own) for word in key)
        key = tuple(k for k in key if k not in closed.PREPOSITIONS)
        remaining = iter(own)
        fits = len(key) > 1 and words.has(closed.AUXILIARIES) and all(k in remaining for k in key)
        fits = fits or (len(key) > 2 and key[0] == own[0] and set(key) <= set(own))
        if fits and isinstance(axiom, m.SubClassOf) and isinstance(axiom.sub, m.Class):
            fits = key[0] in scene.key_of(axiom.sub)
    else:
        fits = key == own or (isinstance(axiom, _SYMMETRIC) and sorted(key) == sorted(own))
    if not fits or (words.says("only") and not sentence.says("only") and not words.says("only some")):
        return None
    # The content words alone would take `whales and fish` for `whales are fish`.
    frame, own_frame = _frame(words), _frame(sentence)
    exact &= sum(map(closed.NEGATIONS.__contains__, words.words)) <= 1 + sentence.negative
    exact &= not words.colours(sentence)
    exact &= frame == own_frame or (isinstance(axiom, _SYMMETRIC) and frame <= own_frame and "be" in frame)
    return _quantified(words, Claim(axiom, denies(words) == denies(sentence), exact), sentence)


def denies(words: Phrase) -> bool:
    """To have the value false is to lack something."""
    return words.negative != words.says("value false")


def _frame(words: Phrase) -> set[str]:
    return {_FRAME[word] for word in words.words if word in _FRAME}


def _meant(word: str, among: Sequence[str]) -> str:
    """The word, or the one of these that it misspells or cuts short."""
    if word in among or is_word(word):
        return word
    longer = [other for other in among if len(word) > 2 and other.startswith(word)]
    return next(iter(near_words(word, among) or longer), word)


def _quantified(words: Phrase, found: Claim, sentence: Phrase) -> Claim | None:
    """That some are, or that not all are, can refute an axiom and never confirm one."""
    partial = any(word in closed.PARTIALS and word not in sentence.words for word in words.words)
    partial |= words.says(r"not (?:all|every|always|necessarily)|can be") and not sentence.says("can be")
    if not partial or not found.holds:
        return found
    return replace(found, holds=False, exact=False) if words.says("only some|most|mostly|usually") else None


def _membership(scene: Scene, words: Phrase, concerning: Collection[m.LogicalAxiom]) -> Claim | None:
    """`A is a B`, or `A flies` where B is named by a verb."""
    lead = words.after(r"not|no|only(?= some)|is|are|does|do|can")
    for slips in (False, True):
        for cut in range(1, len(lead)):
            rest = lead[cut:]
            is_verbal = rest.words[0] in closed.AUXILIARIES | closed.NEGATIONS | {"all", "always", "really", "also"}
            is_verbal |= words.words[0] in closed.AUXILIARIES  # `is a lemon a fruit`
            if not is_verbal and (slips or not dictionary.lemmas(rest.words[0], "verb")):
                continue
            subject = _subject(scene, lead[:cut], slips)
            named = class_said(scene, rest, slips) if subject else None
            if subject and named:
                axioms = [_member(one, other) for one in subject[0] for other in named[0] if one != other]
                if axiom := next((a for a in axioms if a in concerning), axioms[0] if axioms else None):
                    told = scene.sentence(axiom)
                    exact = subject[1] and named[1] and len(axioms) == 1 and not words.colours(told)
                    exact &= sum(map(closed.NEGATIONS.__contains__, words.words)) <= 1
                    return _quantified(words, Claim(axiom, words.negative == told.negative, exact), told)
    return None


def _subject(scene: Scene, words: Phrase, slips: bool) -> tuple[tuple[m.Entity, ...], bool] | None:
    asked = scene.question.axiom if scene.question else None
    if words.plain in ("it", "they", "that") and isinstance(asked, m.SubClassOf) and isinstance(asked.sub, m.Class):
        return (asked.sub,), True
    return scene.named(words, (m.Class, m.NamedIndividual), slips=slips)


def class_said(scene: Scene, words: Phrase, slips: bool = False) -> Mention | None:
    """The class in a predicate, whatever its polarity: `are not birds`, `lay eggs`, `fly`."""
    bare = words.after(_COPULA)
    named = scene.named(words, m.Class) or scene.named(bare, m.Class, slips=slips)
    return named or scene.named(phrase(f"can {bare.text}"), m.Class)


def _member(subject: m.Entity, cls: m.Entity) -> m.LogicalAxiom:
    assert isinstance(cls, m.Class) and isinstance(subject, m.Class | m.NamedIndividual)
    return m.SubClassOf(subject, cls) if isinstance(subject, m.Class) else m.ClassAssertion(cls, subject)
