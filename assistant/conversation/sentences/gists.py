"""The stance of a line that is not understood as a whole, from those of its clauses that show one.

Each clause that shows one has to show the same. What comes of this is only ever proposed.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from assistant.conversation.sentences import closed_words as closed
from assistant.conversation.sentences import idioms, items, stances
from assistant.conversation.sentences.claims import denies
from assistant.conversation.sentences.phrases import Phrase
from assistant.conversation.sentences.remarks import FILLER
from assistant.conversation.sentences.scene import Scene
from assistant.conversation.sentences.stances import Stance
from assistant.owl import model as m
from assistant.owl.english import forms

MOST_UNKNOWN = 5
"""Of the words in a clause that is taken for a judgement."""
_JUDGEMENTS = (closed.APPROVING | closed.DISAPPROVING) - closed.DISCOURSE - {"hold", "stay", "sure", "certain"}
_JUDGEMENTS |= (
    closed.FAVOURABLE | closed.UNFAVOURABLE | {"exception", "exceptions", "counterexample", "counterexamples"}
)
_AGAINST = closed.DISAPPROVING | closed.UNFAVOURABLE
_TOGETHER = (
    r"both|overlaps?|overlapping|intersect|coexist|at once|same time|exists?|occurs?|happens?|possible|find one"
    r"|combined?"
)
_APART = (
    r"disjoint|exclusive|separate|distinct|different|incompatible|one or the other|impossible|excludes?|contradict\w*"
)
_ACTIONS = {"keep", "remove", "delete", "reject", "accept", "approve", "decline", "discard", "drop"}
_REPORTED = r"if|whether|unless|said|says|told|thought|thinks|claims?|wish|wonder|my|our|was|were|other|another|else"
_ADDING = closed.PREPOSITIONS - {"for", "about", "of"}
_MODEL = {
    "classic",
    "typical",
    "textbook",
    "perfect",
    "prime",
    "example",
    "archetypal",
    "quintessential",
    "true",
    "real",
}
_ANAPHORS = {"it", "they", "these", "those", "them"}
_BESIDE = closed.GRAMMATICAL | closed.PREPOSITIONS


@dataclass(frozen=True)
class Matter:
    """What the question says, by its key words."""

    subject: frozenset[str]
    predicate: frozenset[str]
    negative: bool
    excludes: bool = False
    """Whether it says that nothing can be several things at once."""


def matter_of(scene: Scene, axiom: m.LogicalAxiom) -> Matter:
    sentence = scene.sentence(axiom)
    about: m.Term | None = axiom.sub if isinstance(axiom, m.SubClassOf) else None
    about = axiom.individual if isinstance(axiom, m.ClassAssertion) else about
    entities = [part for part in about.walk() if isinstance(part, m.Entity)] if about else []
    subject = frozenset(word for entity in entities for word in scene.key_of(entity))
    return Matter(
        subject,
        frozenset(sentence.key) - subject - _BESIDE - {"value", "true", "false"},
        denies(sentence),
        isinstance(axiom, m.DisjointClasses),
    )


def gist(scene: Scene, words: Phrase, matter: Matter) -> Stance | None:
    if any(token.quoted for token in words.tokens):
        return None
    shown: set[Stance] = set()
    for clause in _clauses(words):
        found = _overlap(clause) if matter.excludes else None
        shown.update(filter(None, [found or _restated(scene, clause, matter) or _judged(scene, clause)]))
    return next(iter(shown)) if len(shown) == 1 else None


def itemised(words: Phrase, matter: Matter) -> Stance | None:
    """`fruit yes, citrus no`: the one that is about the question."""
    judged = [item for item in items.itemised(words) if item.holds is not None]
    own = {item.holds for item in judged if item.topic.key and set(item.topic.key) <= matter.predicate}
    own |= {item.holds for item in judged if item.topic.key and set(item.topic.key) == matter.subject}
    whole = {item.holds for item in judged if set(item.topic.key) in (matter.predicate, matter.subject)}
    if len(judged) < 2 or matter.negative or not own:
        return None
    return "no" if False in own else "yes" if whole else None


def _clauses(words: Phrase) -> Iterator[Phrase]:
    """Those that are asserted, and not asked."""
    for _, sentence in words.replaced(r"\?", "? .").split(r"[.!]"):
        pieces = list(sentence.split(r"[,;:()-]|but|so|though|although|because|and(?= it | they | that | i )"))
        for _, piece in pieces:
            clause = piece.after(FILLER)
            if clause and "?" not in clause.words and not clause.says(_REPORTED):
                contrast = clause.match(r"(?P<is>.+ (?:is|are) an? [^,]+) (?P<not>not an? .+)")
                yield from (contrast["is"], contrast["not"]) if contrast else (clause,)


def _judged(scene: Scene, clause: Phrase) -> Stance | None:
    """`that is patently absurd`, `must be a copy-paste error`, `hard no`"""
    if found := stances.verdict(clause):
        return None if found.echo else found.stance
    if clause.match(r"(?:(?:that|it) is |i will say |going with )?(?:an? )?(?:\w+ ){1,2}(?:yes|no)(?: from me| here)?"):
        is_object = clause[:-1].has(closed.NEGATIONS | closed.CONNECTIVES) or scene.mentioned(clause)
        return None if is_object or forms.is_plural(clause.words[-2]) else "yes" if "yes" in clause.words else "no"
    if voted := clause.match(
        r".+ (?:as|for|with|say|is|be|vote) (?:an? (?:\w+ )?)?(?P<word>yes|no)(?: from me| here)?"
    ):
        return None if clause[:-1].has(closed.NEGATIONS) else "yes" if voted["word"].plain == "yes" else "no"
    words = idioms.literally(clause.plain)
    unknown = [word for word in words if word not in stances.VOCABULARY]
    # What a preposition adds is no part of the judgement: `an error in the source`.
    main = next(
        (words[:n] for n, word in enumerate(words) if n and word in _ADDING and _JUDGEMENTS.intersection(words[:n])),
        words,
    )
    content = [word for word in main if word not in _BESIDE | closed.NEUTRAL]
    if not content or len(unknown) > MOST_UNKNOWN:
        return None
    # A judgement is what a clause ends with or orders. In `the right atrium` and `good question` it is neither.
    orders = content[0] in _ACTIONS and clause.has({"it", "this", "that"}) and not clause.has({"yet", "or", "and"})
    cue = content[0] if orders or (len(content) == 2 and content[0] in ("wrong", "bad", "poor")) else content[-1]
    asked = scene.question.axiom.signature if scene.question else frozenset()
    is_idiom = cue not in clause.words
    if cue not in _JUDGEMENTS or (scene.mentioned(clause) and not (is_idiom and scene.mentioned(clause) <= asked)):
        return None
    if cue in _ACTIONS and not orders:
        return None
    if cue in ("good", "fine", "ok", "right", "great", "grand", "sound", "safe", "brilliant") and not clause.has(
        closed.OPINIONS | {"that", "this"}
    ):
        return None
    denials = sum(word in closed.NEGATIONS for word in words)
    return "yes" if (cue in _AGAINST) == bool(denials % 2) else "no"


def _overlap(clause: Phrase) -> Stance | None:
    """`hovercraft are both`, `they are separate things`"""
    if len(clause) > 3 and not clause.has(closed.AUXILIARIES | _ANAPHORS | closed.NEGATIONS):
        return None
    together, apart = clause.says(_TOGETHER), clause.says(_APART)
    return None if together == apart else "yes" if apart != clause.negative else "no"


def _restated(scene: Scene, clause: Phrase, matter: Matter) -> Stance | None:
    """A clause that repeats part of the question, and leaves the rest to be understood."""
    key = set(clause.key) - _BESIDE
    agrees: Stance = "yes" if clause.negative == matter.negative else "no"
    if clause.match(r"(?:not|never) (?:in|on|where|under|by|at|around|according|since) .+"):
        return None if stances.verdict(clause) or clause.says(idioms.UNSURE) else agrees
    if clause.match(r"(?:nothing|no \w+|none|you can not|they can not) .*\bwithout .+"):
        needed = set(clause[clause.words.index("without") :].key)
        return "yes" if needed <= matter.predicate and not matter.negative else None
    limits = clause.match(r"not (?:all|every|each) .+") and key <= matter.subject | matter.predicate
    if (limits or clause.match(r"not (?:only|just) .+")) and not matter.negative:
        return "no"
    if (
        clause.words[0] in ("not", "nothing", "never")
        and key & matter.predicate
        and key <= matter.predicate | matter.subject
    ):
        return agrees if clause.negative else None
    if matter.negative and clause.match(r".+ (?:means|implies) (?:no|not|without) .+") and key & matter.predicate:
        return "yes"
    if (neither := clause.match(r"neither (?P<one>.+) nor .+")) and neither["one"].key:
        return agrees if set(neither["one"].key) <= matter.predicate else None
    is_domain = scene.question and isinstance(scene.question.axiom, m.ObjectPropertyDomain | m.DataPropertyDomain)
    if is_domain and clause.match(r"only \w+(?: .*)?") and not clause.negative:
        return "yes" if set(clause[1:2].key) <= matter.predicate and clause[1:2].key else None
    if is_domain and clause.match(r"(?:any|all|other)\w* (?:\w+ )?(?:can|could|may) .+") and not clause.negative:
        return None if set(clause[:2].key) & matter.predicate else "no"
    if not matter.negative and clause.match(
        r"(?:all|every|each|any)\b.* (?:i|we) (?:have |ever )*(?:\w+ )?\w+(?: (?:do|does|is|are|has|have))?"
    ):
        return "yes" if set(clause[:2].key) <= matter.subject and not clause.negative else None  # `all that I know do`
    if clause.words[0] == "even" and len(clause) > 2 and not clause.negative and not matter.negative:
        return "yes" if key & matter.predicate or clause.words[-1] in closed.AUXILIARIES else None
    verb = next((place for place, word in enumerate(clause.words) if word in closed.AUXILIARIES | {"never"}), 0)
    verb = verb or int(clause.words[0] in _ANAPHORS)
    subject, said = clause[:verb], set(clause[verb:].key) - _BESIDE
    if matter.negative and not clause.negative and said & matter.predicate and clause.has({"can", "some", "sometimes"}):
        return "no" if subject.key and set(subject.key) - _BESIDE <= matter.subject else None
    if said & matter.predicate and not clause.negative:
        said -= _MODEL - matter.predicate  # `it is the classic vegetable`
    is_elided = clause.match(r"(?:is|are|do|does|can|has|have) not .+") and said  # `... but aren't part of it`
    if (
        not (verb or is_elided)
        or not said <= matter.predicate
        or subject.has({"i", "we", "you", "there", "that", "this"})
    ):
        return None
    own = set(subject.key) - _BESIDE <= matter.subject or _is_subject(scene, subject, matter)
    if clause.says("too|as well|also"):
        # `animals can work hard too`, where only persons are said to
        return "no" if is_domain and said and not set(subject.key) & matter.predicate and not clause.negative else None
    if agrees == "no":
        # A word that the ontology lacks may be another name for the subject, or for a kind of it.
        return "no" if own or (said and not scene.named(subject)) else None
    if own and said == matter.predicate and clause.has(closed.PARTIALS) and not matter.negative:
        return "no"
    is_whole = said in (set(), matter.predicate) or (subject.has(_ANAPHORS) and clause.words[-1] in _ANAPHORS)
    return (
        "yes"
        if own and is_whole and (key or subject.has(_ANAPHORS)) and not clause.has(closed.PARTIALS | {"can"})
        else None
    )


def _is_subject(scene: Scene, words: Phrase, matter: Matter) -> bool:
    """Whether the words are a synonym of it."""
    mention = scene.named(words)
    return mention is not None and any(set(scene.key_of(entity)) == matter.subject for entity in mention.entities)
