"""Who is said to be or do what: `bats and bees can fly but don't lay eggs`."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from typing import Generic, TypeVar

from assistant.conversation.sentences import closed_words as closed
from assistant.conversation.sentences import denials, stances
from assistant.conversation.sentences.phrases import Phrase
from assistant.conversation.sentences.properties import Fact, Properties
from assistant.conversation.sentences.remarks import EXCEPT
from assistant.owl.english import dictionary, forms, word_classes

T = TypeVar("T")

_JOINT = rf"[,;:.!?()/-]|and|but|or|nor|yet|while|whereas|although|though|however|which|who|that(?= \w)|{EXCEPT}"
_JOINT += r"|such as|(?<=s )like|without(?= \w+ing )"
_EXAMPLE = r"(?:an? |one |the |another |my )?(?:good |obvious |classic )?(?:counterexamples?|exceptions?|examples?)"
_BEFORE = (
    r"for (?:example|instance|one)|like|such as|take|(?:one|two|three) words?|use"
    r"|both(?= \S+ (?:\S+ )?and )|both(?= \w+s$)|consider"
    r"|(?:what|how) about|think (?:of|about)|look at|say"
    r"|(?:it |that |they )?(?:could|might|may) (?:(?:just as|equally|very) )?(?:well |also |easily "
    r"|equally )?be(?= an? | the )"
    r"|tell (?:that|it) to|(?:go )?ask(?= an? | the | any )|witness|case in point|(?:i )?give you|meet"
    r"|not if it is|notably|especially|counting"
    r"|i (?:keep|breed|study|grow|work (?:on|with)|saw)|clearly|obviously|surely|as for|not to mention"
    r"|let us not forget"
    r"|try|(?:have you |you have )?(?:ever |never |not )?(?:seen|heard of|met)"
    rf"|there (?:is|are)|(?:you|i) (?:forgot|forget|are forgetting)(?: about)?|do not forget|remember|also|namely"
    rf"|{_EXAMPLE}(?: (?:is|are|would be))?|i (?:know(?: of)?|can think of|have seen)|just|even|including|in|for"
)
_AFTER = (
    rf"for (?:example|instance|one|a start)|(?:is|are|would be|being) {_EXAMPLE}|(?:comes?|springs?) to mind"
    rf"|exists?|too|fits?|qualif(?:y|ies)|will do|you (?:mention\w*|suggest\w*)"
    r"|as well|etc|so on|though|either|at all|(?:is|are) one|among others|after all|then"
    r"|(?:would )?(?:begs? to differ|disagrees?|like a word|says? (?:otherwise|hi|hello))"
    r"|(?:take your pick|you name it|to name .+)"
    r"|(?:breaks?|disproves?|refutes?|contradicts?|spoils?|violates?) (?:it|that|this|the rule)"
)
_DENYING = r"(?:it is (?:not true|false|not the case)|i (?:do not (?:think|believe)|doubt))(?: that)?"
_ANAPHORS = frozenset({"it", "they", "he", "she", "those", "these", "both", "that", "this"})
_QUANTIFIERS = closed.UNIVERSALS | closed.PARTIALS | {"none"}
_ASIDE = closed.PADDING | {"only"}


@dataclass
class Clause(Generic[T]):
    subjects: list[Phrase] = field(default_factory=list)
    facts: list[Fact[T]] = field(default_factory=list)
    echo: bool | None = None
    """True for a bare `does`, and False for `doesn't`."""
    neither: bool = False
    unread: bool = False
    """Whether it says something that is none of the properties."""

    @property
    def is_said(self) -> bool:
        return bool(self.facts) or self.echo is not None or self.unread


def clauses(words: Phrase, properties: Properties[T], is_name: Callable[[Phrase], bool]) -> list[Clause[T]]:
    found: list[Clause[T]] = []
    denying, has_article = False, words.after(_BEFORE).words[:1] in (("a",), ("an",), ("the",))
    if denied := words.match(rf"(?:neither(?= .+ nor )|{_DENYING}) (?P<said>.+)"):
        found = clauses(denied["said"], properties, is_name)
        for clause in found[:1]:
            clause.facts = [replace(fact, holds=not fact.holds, exact=False) for fact in clause.facts]
            clause.echo = None if clause.echo is None else not clause.echo
        return found
    for link, segment in _segments(denials.without_attitudes(words), properties, is_name):
        last, typed = found[-1] if found else None, segment
        if not is_name(segment):
            segment = segment.before(_AFTER).after(_BEFORE)
        if (
            not segment
            or segment.words[0] == "unlike"
            or segment.match(r"(?:it|that) (?:is|would be) (?:true|right|fine)")
        ):
            continue
        is_instance = link.says("such as|like") or (typed.words[:2] == ("for", "example") and "," in link.words)
        if is_instance and last and last.subjects and not last.is_said:
            # In `livebearers such as guppies` the examples are what is named. `flightless birds` still says something.
            last.subjects = [subject for subject in last.subjects if properties.fact(subject)]
        if link.says("without") and last and (fact := properties.fact(segment.after("being|having"))):
            last.facts.append(replace(fact, holds=not fact.holds, exact=False))
            continue
        if judged := _judged(segment, properties):
            found.append(Clause(facts=[judged]))
            continue
        continues = last is not None and (last.is_said or link.has({":", "which", "who", "that", "-"}))
        subject, predicate = _divided(segment, properties, is_name, continues)
        if last and subject.words[:1] and subject.words[0] in _ANAPHORS and len(subject) == 1:
            subject = subject[:0]
        if last is None or (subject and last.is_said):
            last, denying = Clause(), False
            found.append(last)
        # In `Nymphaea, a dicot` the second only describes the first.
        if last.subjects and link.plain == "," and typed.words[0] in ("a", "an") and not predicate and not has_article:
            last.unread = True
            continue
        last.subjects += [subject] if subject else []
        last.unread |= link.has({"or"}) and bool(
            subject or not properties.fact(predicate)
        )  # `bats or bees`, `or do they`
        if predicate:
            denying = _add(last, link if not subject else link[:0], predicate, properties, denying)
        if subject and last.echo is False and len(found) > 1 and link.has({"and", "nor"}):
            # `bats aren't birds, and bees aren't either`
            last.facts = [replace(fact, exact=False) for fact in found[-2].facts if not fact.holds]
        if subject and last.echo is False and not last.facts and len(found) > 1 and len(found[-2].facts) == 1:
            last.facts = [replace(found[-2].facts[0], holds=False, exact=False)]  # `geese fly but dodos don't`
    return found


def _judged(words: Phrase, properties: Properties[T]) -> Fact[T] | None:
    """`the flying part is wrong`, `only the bit about eggs`"""
    found = words.match(
        r"(?P<what>.+?)(?P<part> (?:part|bit|half)(?: of (?:that|it))?)?(?: (?P<verdict>(?:is|holds) ?.*))?"
    )
    if not found or not (found["part"] or found["verdict"].has(closed.APPROVING | closed.DISAPPROVING)):
        return None
    fact = properties.fact(found["what"].after("only|just|the|part about|bit about"))
    verdict = stances.verdict(found["verdict"]) if found["verdict"] else stances.Verdict("yes")
    return Fact(fact.property, fact.holds and verdict.stance == "yes", False) if fact and verdict else None


def _segments(
    words: Phrase, properties: Properties[T], is_name: Callable[[Phrase], bool]
) -> Iterator[tuple[Phrase, Phrase]]:
    """The pieces between commas and conjunctions, but not those that are inside a name."""
    pieces = list(words.split(_JOINT))
    while pieces:
        link, segment = pieces[0]
        joined, length = segment, 1
        for count, (joint, piece) in enumerate(pieces[1:4], 2):
            joined += joint + piece
            tails = (joined[cut:] for cut in range(len(pieces[0][1])) if pieces[0][1][cut:].key)
            if is_name(joined) or (piece.key and any((f := properties.fact(t)) and f.exact for t in tails)):
                segment, length = joined, count
        yield link, segment
        del pieces[:length]


def _divided(
    words: Phrase, properties: Properties[T], is_name: Callable[[Phrase], bool], continues: bool
) -> tuple[Phrase, Phrase]:
    """The subject and the predicate, either of which may be empty."""
    first, nothing = words.words[0], words[:0]
    verbal = closed.AUXILIARIES | closed.NEGATIONS
    whole = properties.fact(words.after("only|just"))
    if words.words[-1] == "only" and (fact := properties.fact(words[:-1])) and fact.exact:
        return nothing, words[:-1]
    if whole and first in ("only", "just", "to") and properties.cover(words[1:]) and not is_name(words[1:]):
        return nothing, words[1:]
    quantified = first in _QUANTIFIERS | _ANAPHORS or words.match(r"(?:not|only) (?:all|every|some) .+")
    if first in verbal and not quantified:
        if first == "not" and not whole and words.key and not continues:
            return words[1:].after(_BEFORE), words[:1]  # `not penguins`
        return nothing, words
    if is_name(words) and not (whole and continues):
        return words, nothing
    if forms.base_form(first) and properties.starts(words):
        return nothing, words
    for cut in range(1 + (first in ("not", "only")), len(words)):
        subject, rest = words[:cut], words[cut:]
        if rest.words[0] in verbal or _starts_predicate(subject, rest, properties, is_name):
            if whole and whole.exact and not quantified and (continues or subject.key):
                break
            return subject.before("|".join(closed.PADDING | closed.INTENSIFIERS | _floating(subject))), rest
    if words.plain in ("none", "both"):
        return nothing, words
    is_predicate = whole and (continues or len(words.key) == 1 or whole.exact or properties.abridge(words))
    is_predicate = is_predicate and not quantified
    return (nothing, words) if is_predicate or (continues and word_classes.is_mostly_verb(first)) else (words, nothing)


def _floating(subject: Phrase) -> set[str]:
    """As in `bats and bees both fly`."""
    return {"both", "all"} if subject[:-1].key else set()


def _starts_predicate(
    subject: Phrase, rest: Phrase, properties: Properties[T], is_name: Callable[[Phrase], bool]
) -> bool:
    """Whether a verb that agrees with the subject starts the rest. In `clown fish` and `fruit flies` none does."""
    verb = next((word for word in rest.words if not word_classes.is_adverb(word) and word not in _ASIDE), "")
    last = subject.words[-1]
    if rest.tokens[0].quoted:
        return True
    if not dictionary.lemmas(verb, "verb") or verb.endswith("ing") or last in closed.ARTICLES | closed.PREPOSITIONS:
        return False
    if last in _ANAPHORS | _QUANTIFIERS | {"them", "ones"}:
        fact = properties.fact(rest)
        is_noun = last not in _ANAPHORS | {"them"} and (is_name(rest[:1]) or rest[1:].has(closed.AUXILIARIES))
        is_noun |= last in ("every", "each", "any") or all(
            (f := properties.fact(p)) and f.exact for p in (rest[:1], rest[1:])
        )
        return not is_noun and (last in _ANAPHORS | {"them"} or fact is not None)
    if forms.is_plural(last) or is_name(subject):
        return True
    fact, kind = properties.fact(rest), properties.fact(subject)
    if fact and fact.exact and kind and kind.exact and forms.base_form(verb):
        return True  # `mammal flies`
    return len(rest) > 1 and (
        bool(fact and fact.exact) or (bool(forms.base_form(verb)) and word_classes.is_mostly_verb(verb))
    )


def _add(clause: Clause[T], link: Phrase, predicate: Phrase, properties: Properties[T], denying: bool) -> bool:
    """Returns whether a negation may reach on into the next predicate."""
    fact = properties.fact(predicate)
    if fact is None:
        if predicate.key:
            clause.unread = True
        else:
            clause.echo = not predicate.negative
            clause.neither = predicate.has({"neither", "none"})
        return predicate.negative
    bare = not predicate.has(closed.NEGATIONS) and predicate.words[0] not in closed.AUXILIARIES
    if (link.has({"nor"}) and not predicate.negative) or (denying and bare and link.has({"or"})):
        clause.facts.append(Fact(fact.property, not fact.holds, fact.exact))
        return True
    # In `does not fly and swim` it is unclear what is denied, and `flies or swims` says neither.
    finite = bool(forms.base_form(predicate.words[0]))
    unclear = (denying and bare and not finite and not link.has({"but", "yet"})) or link.has({"or"})
    clause.facts.append(Fact(fact.property, fact.holds, fact.exact and not unclear))
    return predicate.negative
