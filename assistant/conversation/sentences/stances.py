"""The stance of a clause that names nothing, such as `that doesn't sound right` or `most do`."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Literal

from assistant.conversation.sentences import closed_words as closed
from assistant.conversation.sentences.phrases import Phrase

Stance = Literal["yes", "no", "partly", "unknown", "skip"]


@dataclass(frozen=True)
class Verdict:
    stance: Stance
    hedged: bool = False
    echo: bool = False
    """Whether it repeats the verb, as `they never do` does. That agrees with a question that is itself negative."""


_DEGREE = r"(?:(?:really|quite|entirely|totally|completely|too|so|very|at all|honestly|exactly|actually|100 %) )*"
UNSURE = (
    rf"(?:not|never) {_DEGREE}(?:sure|certain|confident|qualified|familiar|know(?! of| any| an? )|remember|recall)"
    rf"|(?:can|could) not {_DEGREE}(?:say(?! (?:that )?(?:it|they) \w)|tell|decide|judge|answer|be sure)"
    r"|(?:no|not (?:have |got )?(?:an?|any|the)) (?:\w+ )?(?:idea|clue|opinion|view|knowledge|foggiest|faintest)"
    r"|(?:no|not enough) (?:evidence|data|information|preference|experience|way (?:to|of) (?:know|tell)\w*)|^no sure"
    r"|(?:hard|difficult|impossible) to (?:say|tell|know|judge)|who knows|nobody knows|no one knows|beats me"
    r"|(?:not|outside|beyond|out of)(?: of)? my (?:\w+ )?(?:area|field|expertise|speciali?ty|domain|knowledge|depth)"
    r"|not an expert|unsure|uncertain|unclear|unknown|undecided|(?:leave|keep) (?:it|this|that)(?: one)? open"
    r"|not known|open question|either way|on the fence|your guess|beyond me|over my head|no longer sure"
)
LATER = (
    r"skip|pass(?! \w{5})|later|postpone|defer|park (?:it|this|that)|come back|get back to|move on|moving on|not now"
    r"|no comment|^no answer$|(?:next|another|different|other) (?:one|question)|something else|next(?= please|$)"
    r"|for now"
    r"|(?:need|have|want|like|got) to (?:check|look|think|ask|consult|verify|read)|rather not"
    r"|(?:let me|i will|i must|i should) (?:check|look|think|ask|consult|verify)"
)
_IDIOMS = {
    r"(?:not|never) (?:think of|know(?: of)?|aware of|come up with|seen|heard of|name|find) (?:any|one|anything)$"
    r"|(?:not|never) (?:\w+ ){1,2}(?:one|any) (?:that|which) \w+ not$"
    r"|(?:none|nothing) (?:that i know of|(?:comes?|springs?) to mind)": "probably true",
    r"(?:no|without(?: a| any)?|beyond(?: any)?) (?:(?:known|real|obvious|such|other|further) )?"
    r"(?:doubts?|question|(?:exceptions?|counterexamples?)(?: known| exists?)?|objections?|hesitation|reservations)"
    r"(?: about (?:it|that)| whatsoever)?"
    r"|by definition|by all means|(?:can|could) not agree more"
    r"|spot on|you bet|for sure|sure thing|100 %|go ahead|go for it": "true",
    r"no (?:problems?|worries|kidding|argument|complaints?|issues?|concerns?|surprise|reason to doubt)"
    r"|why not|fair enough|lgtm": "probably true",
    r"no (?:way(?: \w+)?|chance|guarantee|sir)|by no means|not in the (?:least|slightest)|far from it"
    r"|on the contrary|get rid of|not (?:by a long \w+|even close|remotely)|false friends?|in your dreams"
    r"|(?:throw|take) (?:it|that|this) out"
    r"|(?:has|have|needs) to go|(?:should|must|can) go": "false",
    r"makes? (?:any |perfect )?sense|the case|follows?|checks out|works for me|leave (?:it|that|this)(?: in)?": "true",
    r"makes no sense": "false",
    r"as far as (?:i|we|anyone) (?:knows?|can tell|am aware)|last (?:time )?i (?:checked|looked|heard)"
    r"|to (?:the best of )?my knowledge|that i (?:know|am aware) of"
    r"|(?:think|know|aware) of|come up with|comes? to mind|lean(?:ing)?(?: towards?)?": "probably",
    r"in general|as a rule|more or less|(?:kind|sort) of|kinda|sorta|by and large|for the most part"
    r"|(?:up )?to (?:a point|some extent)|in part|yes and no": "mostly",
    r"of course": "certainly",
    r"at all|in fact|on (?:both|all) counts|right now|at the moment|afraid"
    r"|thank you|thanks|sorry|(?:to|for|by|with|from) me|to be|as (?:it is|is|stated)": "",
    r"no such \w+": "none",
    r"impossible": "not possible",
}
_EXISTENCE = frozenset({"exist", "exists", "possible", "happen", "happens", "occur", "occurs"})
_VOCABULARY = (closed.GRAMMATICAL - closed.CONNECTIVES) | closed.OPINIONS | closed.APPROVING | closed.DISAPPROVING
_VOCABULARY |= _EXISTENCE | closed.NEUTRAL
_FAINT = {"doubt", "doubts", "doubtful", "dubious", "unlikely", "plausible", "reasonable", "you", "which", "who"}


def verdict(clause: Phrase) -> Verdict | None:
    """None if the clause says more than a stance, or nothing at all."""
    plain = re.sub(r"\bits\b", "it is", clause.plain)
    for pattern, stance in ((UNSURE, "unknown"), (LATER, "skip")):
        rest, found = re.subn(rf"\b(?:{pattern})\b", "", plain)
        if found and set(rest.split()) <= _VOCABULARY | {"about", "on", "for", "ask", "let", "us", "up", "question"}:
            # `don't skip` says the opposite.
            if closed.NEGATIONS.intersection(rest.split()) and stance == "skip":
                return None
            judges = not (closed.APPROVING | closed.DISAPPROVING | closed.NEGATIONS).isdisjoint(rest.split())
            return Verdict("unknown" if stance == "unknown" else "skip", hedged=judges or "you" in rest.split())
    for pattern, meaning in _IDIOMS.items():
        plain = re.sub(rf"(?<!\S)(?:{pattern})(?!\S)", meaning, plain)
    words = plain.split()
    return _composed(words) if words and _VOCABULARY.issuperset(words) else None


def gist(words: Phrase) -> Phrase | None:
    """A judgement without the word or two that I do not know: `that is patently absurd`."""
    known = Phrase(words.line, tuple(token for token in words.tokens if token.word in _VOCABULARY))
    judgements = (closed.APPROVING | closed.DISAPPROVING) - closed.DISCOURSE - {"good", "keep", "hold", "stay", "sure"}
    return known if known.has(judgements) and len(words) - len(known) <= 2 else None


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
        return Verdict("yes" if agrees else "no", hedged or bool(bad and (good or denials)) or said <= {"good", "fine"})
    stance: Stance = "no" if denials % 2 else "yes"
    about_the_question = re.search(r"\b(?:it|that|this) is(?: not)?$", plain)
    repeats = closed.AUXILIARIES | closed.UNIVERSALS | _EXISTENCE | {"never", "none", "nothing", "neither"}
    opinion = bool(said & (closed.OPINIONS | closed.HEDGES))
    if said & {"yes", "no"} and not said & (_EXISTENCE | {"there"}):
        return Verdict(stance, hedged or "one" in said)
    if said & repeats and not (opinion and said & {"i", "we"} and not said & (_EXISTENCE | {"they", "there", "any"})):
        vague = bool(said & {"i", "we", "possible", "both", "any", "anything", "everything", "can"}) and not denials
        return Verdict(stance, hedged or vague or opinion, echo=not about_the_question)
    if opinion or denials or said & (closed.INTENSIFIERS | {"certainly"}):
        return Verdict(stance, hedged or (opinion and not said & {"so", "not"}) or words == ["not"])
    return None
