"""Sentences that ask for something to be done with many candidates: group answers, lists and spot checks."""

from __future__ import annotations

import re

from assistant.conversation.sentences import closed_words as closed
from assistant.conversation.sentences.enquiries import SHOW, stripped
from assistant.conversation.sentences.phrases import Phrase, phrase
from assistant.conversation.sentences.readings import Reading
from assistant.conversation.sentences.scene import DETERMINER, Scene

_ACCEPT = r"accept|approve|keep|confirm|take|adopt|use|trust|go with|(?:say )?yes (?:to|for)"
_REJECT = (
    r"reject|decline|drop|remove|discard|delete|(?:throw|chuck|kick) (?:out|away)|get rid of|bin|ditch|dump"
    r"|toss|cut|turn down|(?:say )?no (?:to|for)"
)
_DELEGATING = (
    r"(?:.* )?(?:you (?:can )?(?:decide|do|finish|handle|fill in)"
    r"|(?:auto-?complete|guess)) (?:all )?the (?:rest|others|remain\w+)(?: \w+)*"
    r"|(?:.* )?leave the (?:rest|others|remain\w+(?: \w+)?) (?:up )?to you|finish (?:it |them )?(?:off "
    r"|up )?(?:yourself|for me|automatically)"
)
_ALL = (
    r"all|everything|anything|whatever|every|any|the|of|them|these|those|rest|remaining|others?|open|else"
    r"|ones?|that|which"
    r"|is|are"
    r"|has|have|with|where|whose|an?|candidates?|mappings?|matches|pairs?|axioms?|rows?|left|remain|its|their"
)
_ALIKE = r"same|identical|equivalent|equal|match|matches|matching|exact|exactly"
_SCORE = r"(?:confidences?|scores?|scoring|scored|similarity|probability|of|is|value)"
_ABOVE = r"above|over|>=?|(?:greater|more|higher|better) than|at least|from|exceeding"
_BELOW = r"below|under|<=?|(?:less|lower|worse) than|at most|up to"
_AMOUNT = r"(?P<n>\d*\.?\d+)(?P<percent> %| percent)?"
_FILTER = r"(?:above|below) (?:0?\.\d+|[01](?:\.0+)?|[\d.]+ ?%)|same label|about (?!the |an? ).+"
_STANDARD = rf"(?i)(?:accept|reject) all (?:{_FILTER})(?:,? (?:and )?(?:{_FILTER}))*|spot check(?: \d+)?|list unseen.*"
_COUNTS = {word: str(number) for number, word in enumerate(closed.CARDINALS[1:], 2)}
_COUNTS |= {"dozen": "12", "fifteen": "15", "twenty": "20", "thirty": "30", "fifty": "50", "hundred": "100"}
_LISTS = {
    "open": r"open|remaining|left|pending|undecided|next(?: \w+)?|upcoming|coming(?: up)?|rest|unanswered",
    "approved": r"approved?|accepted|accept|kept|confirmed",
    "declined": r"declined?|rejected|reject|removed|refused|thrown out|turned down|dropped|discarded",
}


def request(scene: Scene, whole: Phrase) -> Reading | None:
    command, words = scene.vocabulary.read(whole.line), stripped(whole)
    if command and command.word.name in ("accept guesses", "confirm"):
        return Reading(whole.line)
    if command and re.fullmatch(_STANDARD, whole.line):
        return Reading(whole.line)
    if words.match(rf"(?:do not|never) (?:{_ACCEPT}|{_REJECT}) (?:them )?(?:all|everything|the rest)\b.*"):
        return Reading("again")
    reading = (
        _group(scene, words) or _list(words) or _spot_check(words) or _in_a_clause(scene, words) or _by_cues(words)
    )
    if reading and phrase(reading.words).plain == whole.trimmed().plain:
        return Reading(whole.line.rstrip(".!"))
    return reading


def _in_a_clause(scene: Scene, words: Phrase) -> Reading | None:
    """`I am tired, take your guesses`"""
    if words.match(_DELEGATING):
        return Reading("accept guesses", certain=False)
    clauses = [stripped(clause).after("i|we|then|you can|go ahead and") for _, clause in words.split(r"[,;.!-]|so")]
    found = [reading for clause in clauses if (reading := _group(scene, clause))]
    is_limited = words.says("except|but|unless|apart|only|not")
    return found[0] if len(found) == 1 and not is_limited else None


def _by_cues(words: Phrase) -> Reading | None:
    """One verdict and one filter, in any order: `if the score is over 0.9, just accept it`."""
    accepts = words.says(rf"{_ACCEPT}|fine|ok|good|right|correct|safe|through|yes")
    rejects = words.says(rf"{_REJECT}|wrong|bad|junk|noise|rubbish|garbage|can go")
    many = words.says(
        r"all|any\w*|every\w*|whatever|where\w*|when\w*|if|bulk|lot|ones|those|mappings|candidates|matches"
    )
    if accepts == rejects or not many or words.says("except|but|unless|apart|not|never|and|about|why|what|how|which"):
        return None
    word = "accept" if accepts else "reject"
    bound = words.match(rf".*?(?:(?P<above>{_ABOVE})|{_BELOW}) (?:an? |{_SCORE} )*{_AMOUNT}\D*") or words.match(
        rf"\D*? {_AMOUNT} (?:or|\+) (?:(?P<above>higher|more|above|better|up|over)|lower|less|below|worse|under)\D*"
    )
    if bound:
        return _bounded(word, bound)
    is_alike = words.says(_ALIKE) and words.says("names?|labels?|spelled|spelt")
    return Reading(f"{word} all same label", certain=False) if is_alike else None


def _bounded(word: str, bound: dict[str, Phrase]) -> Reading:
    number = float(bound["n"].text)
    number /= 100 if bound["percent"] or number > 1 else 1
    return Reading(f"{word} all {'above' if bound['above'] else 'below'} {number:g}", certain=False)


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
    if not which.says(
        "all|everything|anything|whatever|every|rest|remaining|others|ones|those|mappings|candidates|matches"
    ):
        return None
    if bound := rest.match(rf"(?:{_SCORE} )*(?:(?P<above>{_ABOVE})|{_BELOW}) (?:{_SCORE} )*{_AMOUNT}(?: {_SCORE})?"):
        return _bounded(word, bound)
    if rest.says(_ALIKE) and (rest.says("names?|labels?|strings?") or len(rest) < 3):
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
    sampling |= words.says(r"(?:audit|test|check|verify|try) (?:\w+ ){0,4}guesses")
    if not sampling or words.words[0] in ("yes", "no", "why", "what") or words.has(closed.AUXILIARIES - {"do"}):
        return None
    number = next(filter(None, (_COUNTS.get(w) or (w.isdecimal() and w) for w in words.words)), "20")
    return Reading(f"spot check {number}", certain=False)
