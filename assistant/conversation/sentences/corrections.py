"""Sentences about an earlier answer: `oops, I meant no`, `I was wrong about the birds`."""

from __future__ import annotations

import re
from dataclasses import replace

from assistant.conversation.ledger import Record
from assistant.conversation.sentences import claims
from assistant.conversation.sentences import closed_words as closed
from assistant.conversation.sentences.dialect import Dialect
from assistant.conversation.sentences.enquiries import POLITE
from assistant.conversation.sentences.phrases import Phrase, phrase
from assistant.conversation.sentences.readings import Half, Reading
from assistant.conversation.sentences.remarks import FILLER, remark
from assistant.conversation.sentences.scene import Scene

REGRET = (
    r"oops|whoops|actually|wait|hang on|hold on|on second thoughts?|correction|misread|my (?:bad|mistake)"
    r"|earlier|before|on reflection|come to think of it"
    r"|(?:just )?(?:realised|realized|remembered)"
)
MOST_RECALLED = 4
_LEAD = rf"{FILLER}|{POLITE}|{REGRET}|no(?= [,.!-]| wait| sorry| i me| undo| go)|i think|damn|argh|ugh"
_PREVIOUS = r"(?:last|previous|latest|earlier|preceding)"
_ANSWER = r"(?:answer|one|question|reply|response|decision)"
_NTH = rf"(?:\d+(?:st|nd|rd|th)|{'|'.join(closed.ORDINALS)})"
_NUMBER = rf"(?:\d+|{'|'.join(closed.CARDINALS)})"
_WHICH = (
    rf"(?P<which>(?:(?:my answer|what i said) (?:to|for|in|on) )?(?:(?:the|my|that) )?"
    rf"(?:(?:{_PREVIOUS}|{_NTH}) {_ANSWER}|{_ANSWER} before|(?:answer|question|number|q) (?:number |# )?{_NUMBER}"
    rf"|(?:# )?q?\d+|what i just said|that|it|my answer"
    rf"|(?:{_ANSWER}|what i said) (?:about|on|for|regarding) .+?|\S+(?: \S+)? (?:answer|question|one)))"
)
_NEW = r"(?: [,;:.-])*(?: (?:it|that|the answer) (?:is|was|should be|should have been))? (?P<new>.+)"
_UNDO = (
    r"(?:undo|revert|scratch|scrap|strike|cancel|ignore|disregard)(?: that| it| this)?(?: (?:the |my )?(?:last"
    r"|previous)"
    rf"(?: {_ANSWER}| step| thing)?)?|(?:i )?take (?:that|it) back|(?:go|step) back(?: one| a step| one step)?|back up"
    rf"|go back to the {_PREVIOUS} {_ANSWER}|previous(?: question)?|(?:one|a) step back|rewind|roll ?back"
    rf"|ctrl ?[-+]? ?z"
)
_SLIP = (
    r"that is not what i (?:said|meant)|(?:i )?did not mean (?:that|it|to.*)|wrong (?:key|button)"
    r"|(?:i )?(?:mis-?clicked|mistyped|misread(?: it| that| the question)?|(?:hit|pressed|typed|clicked) the wrong .*)"
    r"|(?:i )?(?:\w+ ){1,4}by (?:accident|mistake)|(?:i )?accidentally .+|(?:that was an? )?(?:typo"
    r"|slip)(?: of the \w+)?(?<!^typo)"
    r"|fat[- ]finger\w*(?: \w+)?|(?:my )?finger slipped|(?:i )?(?:spoke|answered|was|hit \w+) too (?:soon"
    r"|fast|quick\w*|hasty)(?: just now| there)?"
    r"|(?:that|my|the) (?:last |previous )?(?:yes|no) was (?:wrong|an? (?:mistake|slip|error|accident|typo))"
)
_RETURNING = (
    r"(?:(?:going|to go|go|coming|getting) )?back (?:to|on)|about|regarding|re|as for"
    r"|did i (?:just |really )?say(?: that)?"
    r"|(?:earlier|before) i said(?: that)?|(?:when )?i said(?: that)?"
)
_CHANGES = (
    r"i (?:meant|should have (?:said|answered|typed))(?: to (?:say|type|answer))? (?P<new>.+?) (?:for|on|to"
    rf"|in) {_WHICH}",
    r"(?:i )?(?:only |really |actually )?(?:meant|should have (?:said|answered|typed))(?: to (?:say|type"
    r"|answer)| that(?= \S+ \S))? (?P<new>.+?)(?:(?: ,)? not (?:yes|no|skip))?",
    rf"(?:change|correct|fix|switch|set|update|amend|make) {_WHICH}(?: from \w+)? (?:to|into|:) (?P<new>.+)",
    rf"make {_WHICH} (?P<new>.+)",
    rf"(?:for|on|to) {_WHICH}(?: ,)? (?:i meant|put|it should (?:be|have been)|the answer is) (?P<new>.+)",
    rf"{_WHICH} (?:should (?:have been|be)|was (?:meant|supposed) to be|ought to be) (?P<new>.+)",
    rf"{_WHICH} (?:was|is) (?:wrong|a mistake|incorrect)(?: because(?: of)?)?{_NEW}",
    rf"i (?:got|answered) {_WHICH} wrong(?:ly)?{_NEW}",
    rf"i (?:was wrong|made a mistake|changed my mind) (?:about|on|in|with) {_WHICH}{_NEW}",
    rf"i (?:have )?changed my mind{_NEW}",
)
_WITHDRAWALS = (
    rf"(?P<sure>retract|withdraw|take back|forget) {_WHICH}",
    rf"(?:undo|change|correct|fix|redo|revisit|revise|edit|amend|reconsider|reopen|go back to|return to) {_WHICH}",
    r"i should (?:not|never) have (?:said \w+ (?:to|for|about|on)|accepted|rejected|approved"
    r"|agreed (?:to|with)) (?P<topic>.+)",
    r"i should (?:not|never) have (?:said|accepted|rejected|approved|agreed)(?: \w+)?",
    r"i (?:am no longer sure|have (?:second thoughts|doubts)"
    r"|am having second thoughts) about (?P<topic>.+ (?:answer|one|question))",
    rf"(?:remove|delete|drop|scrap|scratch|strike|cancel|ignore|disregard) (?=.*(?:answer|said)){_WHICH}",
    rf"(?!that is|it is){_WHICH} (?:was|is) (?:wrong|a mistake|incorrect|not right|an error)",
    r"(?:revisit|reconsider|reopen|go back to|return to) (?P<topic>.+)",
    rf"i (?:got|answered) {_WHICH} (?:wrong|wrongly|incorrectly)|i got (?P<topic>.+) wrong",
    r"i (?:was|am|may have been|might have been) (?:wrong|mistaken)(?: earlier| before)?"
    r"(?: (?:about|on|in|with|regarding) (?P<topic>.+))?",
    r"i (?:have )?(?:made (?:a|an) (?:mistake|error)|changed my mind|messed up|goofed)(?: earlier| before)?"
    r"(?: (?:about|on|in|with|regarding) (?P<topic>.+))?",
)


def correction(scene: Scene, dialect: Dialect, whole: Phrase) -> Reading | None:
    if reading := _looking_back(scene, dialect, whole):
        return reading
    words = whole.after(_LEAD).before(r"[,.!?]|please|sorry|instead|actually|thanks")
    sure = not whole.mended and "no" not in whole[: len(whole) - len(whole.after(_LEAD))].words
    if words.match(_UNDO) and not words.match("(?:strike|scrap) (?:it|this)"):
        return Reading("undo", sure and not words.says("cancel|ignore|disregard|previous"))
    if words.match(r"undo (?:all|everything|(?:the |my )?last \w+ \w+)|start (?:over|again)"):
        return Reading("undo", False, remark="Each `undo` takes back one step.")
    if words.match(_SLIP) or (not words and whole.says(r"oops|whoops|misread|my (?:bad|mistake)")):
        return Reading("undo", False)
    if words.match(r"redo (?:that|it)|put (?:it|that) back"):
        return Reading("redo", sure and words.words[0] == "redo")
    for found in filter(None, map(words.match, _CHANGES)):
        which = found.get("which", words[:0])
        # `it should be no` may be about the waiting question.
        if which.plain in ("it", "that") and words.says("is|should be|make it") and not whole.says(f"{REGRET}|sorry"):
            continue
        records = _records(scene, which)
        if not records and which.says("answer|question"):
            return _withdrawn(records, which, sure=False)
        if records and (reading := changed(scene, dialect, records[0], found["new"].text)):
            return reading.doubted(not sure or not (which.says(r"\d+|last|previous") or words.says("meant|said")))
    if (
        words.says("is (?:wrong|a mistake|incorrect|not right|an error)")
        and not words.says("answer|question|said|i")
        and claims.claim(scene, words, dialect.axioms(scene))
    ):
        return None  # `the first one is wrong` is about the list that is showing.
    for found in filter(None, map(words.match, _WITHDRAWALS)):
        which = found.get("which") or found.get("topic") or words[:0]
        if words.plain == "forget it":
            return None
        records = _records(scene, which)
        return _withdrawn(records, which, sure and bool(found.get("sure")) and which.says(r"\d+|last"))
    return None


def _looking_back(scene: Scene, dialect: Dialect, whole: Phrase) -> Reading | None:
    """A line that first says which answer it is about: `going back to fish, guppies don't`."""
    words = whole.after(rf"{FILLER}|ok").trimmed()
    if found := words.match(r"(?:i )?(?:take (?:it|that) back|was wrong|spoke too soon) [,;:.-] (?P<new>.+)"):
        stated = dialect.statement(scene, found["new"])
        if stated and stated.words.startswith("change"):
            return stated.doubted()
        records = scene.live()[:1] if remark(found["new"]).verdicts else []
    elif found := words.match(rf"(?P<new>.+?) [,;.!-] (?:so |please )*(?:fix|change|correct|amend|update) {_WHICH}"):
        records = _records(scene, found["which"])
    elif found := words.match(rf"(?:{_RETURNING}) (?P<which>.+?) [,;:.?-] (?P<new>.+)"):
        asked = set(phrase(scene.asked).key)
        is_waiting = set(found["which"].key) <= asked and not words.says("back|earlier|said|say|answer")
        records = [] if is_waiting else _recalled(scene, found["which"])
    else:
        return None
    if not records:
        return None
    new = (
        found["new"]
        .after(rf"{FILLER}|i (?:only |really )?meant(?: that)?|(?:that|it) should (?:be|have been)|make (?:it|that)")
        .before("after all|[,.!]")
    )
    text = f"only {new.text}" if found["new"].says("only meant") else new.text
    reading = changed(scene, dialect, records[0], re.sub(r"^only (?:they|it) ", "only ", text))
    if reading is None or not reading.words:
        return (
            _withdrawn(records, words[:0], sure=False)
            if words.says("back|wrong|mistake|did i|fix|change|correct")
            else None
        )
    return replace(reading, certain=False, remark=f"That corrects answer {records[0].recalled}.")


def _recalled(scene: Scene, which: Phrase) -> list[Record]:
    """As `_records`, but a loose wording will do."""
    key = set(which.key)
    shared = {record.answer.number: len(key.intersection(phrase(record.asked).key)) for record in scene.live()}
    loosely = [record for record in scene.live() if 2 * shared[record.answer.number] > len(key)]
    return _records(scene, which) or loosely


def changed(scene: Scene, dialect: Dialect, record: Record, text: str) -> Reading | None:
    """The text as a new answer to an earlier question."""
    earlier, number = replace(scene, correcting=record), record.answer.number
    command = scene.vocabulary.read(text)
    reading = dialect.literal(earlier, command, text) if command and command.text else None
    if command and not command.text and scene.vocabulary.answers(text):
        reading = Reading(command.word.name)
    reading = reading or dialect.answer(earlier, remark(phrase(text).after(r"an?(?= yes| no)")))
    if reading is None or not reading.words:
        return reading
    if not scene.vocabulary.answers(reading.words):
        return None
    half = replace(reading.half or Half(), correcting=number)
    return replace(reading, words=f"change {number} to {reading.words}", half=half)


def _records(scene: Scene, which: Phrase) -> list[Record]:
    """The answers that could be meant, the likeliest first."""
    live, records = scene.live(), scene.context.ledger.records
    if not which or which.match(rf"that|it|my answer|that {_ANSWER}|.*(?:{_PREVIOUS} {_ANSWER}|before|just said)"):
        return live[:1]
    if numbered := which.match(rf"(?:.* )?(?:{_NTH} {_ANSWER}|(?:answer|question) {_NUMBER})|(?:number |# |q )?q?\d+"):
        number = claims.ordinal(phrase(numbered[""].plain.replace("q", " ")), 0) or int(which.words[-1] == "one")
        return [records[number]] if number in records else []
    topic = which.after(rf"the|my|that|{_ANSWER}|what i said|about|on|for|regarding").before(_ANSWER)
    key = set(topic.key)

    def rank(record: Record) -> tuple[int, ...]:
        said = phrase(f"{record.said} {record.asked}").key
        return not record.answer.definite, min(said.index(word) for word in key)

    fitting = (record for record in live if key and key <= set(phrase(f"{record.said} {record.asked}").key))
    return sorted(fitting, key=rank)


def _withdrawn(records: list[Record], which: Phrase, sure: bool) -> Reading:
    if not records:
        about = f" that fits “{which.text}”" if which else ""
        return Reading(remark=f"I find no answer{about}, so nothing has changed. `history` lists them all.")
    first, *others = records
    number = first.answer.number
    told = f"That is answer {first.recalled}. Retract it and I ask again, or say `change {number} to ...`."
    if others:
        told += f" It could also be answer {'; '.join(record.recalled for record in others[:MOST_RECALLED])}."
    return Reading(f"retract {number}", sure, remark="" if sure else told)
