"""The stance of a clause that names nothing, such as `that doesn't sound right` or `most do`."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from typing import Literal

from assistant.conversation.sentences import closed_words as closed
from assistant.conversation.sentences import idioms
from assistant.conversation.sentences.phrases import Phrase

Stance = Literal["yes", "no", "partly", "unknown", "skip"]


@dataclass(frozen=True)
class Verdict:
    stance: Stance
    hedged: bool = False
    echo: bool = False
    """Whether it repeats the verb, as `they never do` does. That agrees with a question that is itself negative."""
    judges: bool = False
    """Whether it is spelled out, as in `that is wrong` and `keep it`, and no mere yes or no."""


_EXISTENCE = frozenset({"exist", "exists", "possible", "happen", "happens", "occur", "occurs"})
VOCABULARY = (closed.GRAMMATICAL - closed.CONNECTIVES) | closed.OPINIONS | closed.APPROVING | closed.DISAPPROVING
VOCABULARY |= _EXISTENCE | closed.NEUTRAL
_OF_ASKING = {
    "put",
    "about",
    "on",
    "for",
    "ask",
    "let",
    "us",
    "up",
    "question",
    "first",
    "myself",
    "at",
    "again",
    "mark",
    "as",
}
_FAINT = {"doubt", "doubts", "doubtful", "dubious", "unlikely", "plausible", "reasonable", "you", "which", "who"}
_FAINT |= {
    "convinced",
    "unconvinced",
    "sceptical",
    "skeptical",
    "implausible",
    "improbable",
    "typo",
    "obvious",
    "perfect",
}
_FAINT |= {"crazy", "nuts", "insane", "sensible", "seriously"}


_NO_STANCE = (
    r"(?:is|are|was|does|do|did|can|could|should|would|will) (?:i|we|you|it|they|that|this) .+|neither .+ nor .+"
    r"|(?:i am|we are) (?:not )?(?:right|wrong|fine|ok|good)|that is (?:it|all)|(?:there|here) it is|hold it|will do"
    r"|(?:accept|keep|reject|remove|delete) (?:none|nothing)(?: of them)?|(?:i|we) (?:was|were|almost) .*"
)
_OUTRIGHT = {
    "unknown": r"sure|certain|knows?|known|idea|clue|opinion|evidence|say|tell|unknown|unsure|area|field"
    r"|expertise|open",
    "skip": r"skip|pass|later|next|back|comment|answer|postpone|defer|now|move on|park",
}
"""Without one of these, it is hard to tell not knowing from putting off."""
_EMPHATIC = (closed.PADDING | closed.INTENSIFIERS) - {"here", "now", "so", "either", "even", "too", "ever", "course"}
_THAT = r"(?:it|that|this|they|them|those|these|(?:that|this|the) (?:one|axiom|statement|claim|rule|mapping|candidate))"
_EACH = r"(?:not )?(?:always|necessarily|never|(?:all|none|both|each|every one|each one)(?: of them)?)"
_VERB = r"(?:is|are|does|do|has|have|can|must|must be)"
_JUDGED = "|".join(sorted(closed.APPROVING | closed.DISAPPROVING))
_PLAINLY = re.compile(
    rf"|yes|no|not|(?:i|we) (?:do not )?think(?: not| so)?"
    rf"|(?:i (?:do not )?think (?:that )?)?(?:{_THAT} )?(?:{_VERB} )?(?:not )?(?:(?:sounds?|looks?|be) )?(?:{_EACH} )?"
    rf"(?:(?:an?|the) )?(?!(?:problem|error|bug|stay|hold|doubt|exception|objection"
    rf"|counterexample)s?$)(?:{_JUDGED})(?: enough)?"
    rf"|{_THAT} is (?:an?|the) (?:{_JUDGED})|{_THAT} (?:(?:does|do|must|should|can) )?(?:not )?(?:holds?|stays?)"
    rf"|(?:(?:i|we) )?(?:{_JUDGED})(?<!hold)(?<!stay)(?: with)? {_THAT}|(?:i|we) (?:{_JUDGED})"
    rf"|(?:{_THAT} )?(?:{_EACH} )?(?:{_VERB} )?(?:{_EACH}|not)|(?:{_THAT} {_EACH}|{_THAT}|{_EACH}) {_VERB}(?: not)?"
    rf"|(?:{_THAT} )?(?:{_VERB} )?(?:not )?possible|there (?:is|are) (?:none|not any)"
    rf"|(?:none|{_THAT} do(?:es)?(?: not)?) exists?"
)
"""The shapes of a stance that leave no doubt. The same words in another order may mean anything."""


def verdict(clause: Phrase) -> Verdict | None:
    """None if the clause says more than a stance, or nothing at all."""
    plain = re.sub(r"\bits\b", "it is", clause.plain)
    if re.fullmatch(r"(?:neither|nor) (?:do|can|have) (?:i|we)|(?:me|us) neither|nor me|same here", plain):
        return Verdict("unknown", hedged=True)  # It answers `I know of nothing that ...`.
    for pattern, stance in ((idioms.UNSURE, "unknown"), (idioms.LATER, "skip"), (idioms.CHECKING, "skip")):
        rest, found = re.subn(rf"\b(?:{pattern})\b", "", plain)
        if found and set(rest.split()) <= VOCABULARY | _OF_ASKING:
            # `don't skip` says the opposite.
            if closed.NEGATIONS.intersection(rest.split()) and stance == "skip":
                return None
            judges = not (closed.APPROVING | closed.DISAPPROVING | closed.NEGATIONS).isdisjoint(rest.split())
            hedged = judges or "you" in rest.split() or not clause.says(_OUTRIGHT[stance])
            return Verdict("unknown" if stance == "unknown" else "skip", hedged)
    words = idioms.literally(plain)
    if not words or not VOCABULARY.issuperset(words) or re.fullmatch(_NO_STANCE, " ".join(words)):
        return None
    # `isn't that obvious` expects a yes.
    if rhetorical := re.fullmatch(r"(?:is|are|does|do) not (it|that|they) (.+)", " ".join(words)):
        words = ["probably", rhetorical[1], "is", *rhetorical[2].split()]
    stated = _composed(words)
    core = " ".join(word for word in words if word not in _EMPHATIC)
    is_clear = stated is None or stated.stance == "partly" or _PLAINLY.fullmatch(core)
    return replace(stated, hedged=True) if stated and not is_clear else stated


def _composed(words: list[str]) -> Verdict | None:
    said, plain = set(words), " ".join(words)
    denials = sum(word in closed.NEGATIONS for word in words)
    hedged = bool(said & (closed.HEDGES | _FAINT)) or denials > 1 or words[0] in closed.AUXILIARIES - {"must"}
    hedged |= bool(said & closed.OPINIONS - {"think", "sounds", "sound", "looks", "look"})
    # The past may be that of an earlier answer, and `that one` may point anywhere.
    hedged |= bool(said & {"was", "were", "almost", "would"}) or plain in ("not that one", "nothing", "i am sure")
    if re.fullmatch(r"(?:i|we) (?:can|could|do) not", plain):
        return Verdict("no" if "do" in said else "unknown", hedged=True)
    good, bad = said & closed.APPROVING, said & closed.DISAPPROVING
    if said & closed.PARTIALS and not (said & {"almost"} and said & closed.INTENSIFIERS):
        return Verdict("no" if bad and not denials else "partly", hedged=hedged or not (denials or "only" in said))
    if re.search(r"\bnot (?:\w+ )?(?:all|always|every|necessarily|entirely|quite)\b", plain):
        return Verdict("no", hedged or bool(bad))
    if said & {"maybe", "perhaps", "possibly", "might", "may", "could"} and not (denials or good or bad):
        return Verdict("yes", True) if "yes" in said else Verdict("unknown", hedged=len(words) > 1)
    if good or bad:
        agrees = bool(bad) == bool(denials % 2)
        hedged |= (
            bool(bad and (good or denials)) or said <= {"good", "fine"} or bool(said & closed.UNIVERSALS and denials)
        )
        return Verdict("yes" if agrees else "no", hedged, judges=len(words) > 1)
    stance: Stance = "no" if denials % 2 else "yes"
    about_the_question = re.search(r"\b(?:it|that|this) is(?: not)?$", plain)
    repeats = closed.AUXILIARIES | closed.UNIVERSALS | _EXISTENCE | {"never", "none", "nothing", "neither"}
    opinion = bool(said & (closed.OPINIONS | closed.HEDGES))
    if said & {"yes", "no"} and not said & (_EXISTENCE | {"there"}):
        return Verdict(stance, hedged or "one" in said)
    if said & repeats and not (opinion and said & {"i", "we"} and not said & (_EXISTENCE | {"they", "there", "any"})):
        vague = bool(said & {"i", "we", "possible", "both", "any", "anything", "everything", "can"}) and not denials
        return Verdict(stance, hedged or vague or opinion, echo=not about_the_question)
    if opinion or denials or said & (closed.INTENSIFIERS | {"certainly"}) or plain in ("quite so", "just so"):
        return Verdict(stance, hedged or (opinion and not said & {"so", "not"}) or words == ["not"])
    return None
