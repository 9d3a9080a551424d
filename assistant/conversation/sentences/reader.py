"""From a line to standard words. A line that is in standard words already is left as it is."""

from __future__ import annotations

import re
from dataclasses import replace

from assistant.conversation.ledger import Record
from assistant.conversation.quoting import quoted
from assistant.conversation.sentences import claims, corrections, enquiries, stances
from assistant.conversation.sentences import closed_words as closed
from assistant.conversation.sentences.dialect import Dialect
from assistant.conversation.sentences.phrases import Phrase, phrase
from assistant.conversation.sentences.readings import Reading, chained
from assistant.conversation.sentences.remarks import remark
from assistant.conversation.sentences.scene import Scene
from assistant.conversation.words import Command, LookupWord

LONGEST_SENTENCE = 80
"""In words and marks. Of a longer line only so many are read, and the reading is never certain."""
_FORMAL = re.compile(
    r"(?i:\b(?:SubClassOf|EquivalentTo|DisjointWith|SubPropertyOf|InverseOf|SameAs|DifferentFrom)\b)"
    r"|\b(?:Type|Domain|Range)\b|^[A-Za-z]+[(:]|^(?i:line\s*|answer\s*|#)?\d+[.?]?$"
)
_TAKE_AN_AXIOM = ("accept", "reject", "weaken", "wrong", "why")
_TAKE_ANY_TEXT = ("note", "transcript", "lattice", "add", "find", "challenge", "presumed", "replace", "ids")
_ALARM = r"oops|whoops|wait|correction|second|misread|earlier|before"
_NOTING = r"(?:(?:add|make|attach|leave) (?:a )?(?:note|comment)|for the record)(?: [:,]| that)? (?P<text>.+)"
_SUPPOSING = (
    r"what (?:if|(?:would|will|does) happen if|happens if|would change if)(?: i| we)?"
    r"(?: (?:say|said|answer|answered|were to say))? (?P<rest>.+)"
    r"|(?:suppose|supposing|if) i (?:say|said|answer|answered) (?P<supposed>yes|no)\b.*"
    r"|what (?:would|does|will) (?:an? |saying |answering )?(?P<word>yes|no) (?:do|mean|change|imply|decide|settle).*"
)


def read(scene: Scene, dialect: Dialect, line: str) -> Reading | None:
    """None where the line is to be taken as it stands, for better or worse."""
    command = scene.vocabulary.read(line)
    if command and not command.text and command.word.name not in ("change", "wrong"):
        return None
    record = scene.context.ledger.records.get(scene.half.correcting or 0) if scene.half else None
    if record and command and command.word.name == "no" and (reading := _for_earlier(scene, dialect, record, line)):
        return reading
    answers, note = chained(line)
    if (
        (note or len(answers) > 1)
        and command
        and not (isinstance(command.word, LookupWord) or command.word.name == "note")
    ):
        parts = [read(scene, dialect, answer) or Reading(answer) for answer in answers]
        if [part.words for part in parts] == answers and all(map(scene.vocabulary.read, answers)):
            new = tuple(name for part in parts for name in part.introduces)
            return Reading("; ".join(answers), all(part.certain for part in parts), note, introduces=new)
    if command and command.word.name in ("yes", "no", "yes only"):
        if reading := dialect.literal(scene, command, line):
            return reading
    elif command and _is_standard(command):
        return None
    if scene.half and not command and (reading := _other_half(scene, dialect, line)):
        return reading
    words = phrase(line[: 40 * LONGEST_SENTENCE])
    reading = _sentence(scene, dialect, words[:LONGEST_SENTENCE].without_slips(lambda w: _is_name(scene, w)), command)
    if reading is None or (len(words) <= LONGEST_SENTENCE and words.line == line):
        return reading
    return replace(reading, certain=False, note=line[line.find(reading.note) :] if reading.note else "")


def _is_name(scene: Scene, word: str) -> bool:
    return scene.named(phrase(word)) is not None


def _is_standard(command: Command) -> bool:
    """Whether what follows the word can be left to the word."""
    name, text = command.word.name, phrase(command.text[:200])
    if name in _TAKE_AN_AXIOM:
        return _FORMAL.search(command.text) is not None
    if name == "export":
        return not text.match(r"(?:the|my|it|everything|results?|changes) (?:\w+ )*(?:to|as|in|into) .+|(?:the|my) \w+")
    if name == "expert":
        return not (text.has(closed.AUXILIARIES | closed.DISCOURSE) and text.text.islower())
    if name in ("ask", "help"):
        return not text.match(r"(?:me|us|again|later|someone|something|another)(?: .*)?")
    return name in _TAKE_ANY_TEXT and not text.match(r"(?:a )?note .+")


def _other_half(scene: Scene, dialect: Dialect, line: str) -> Reading | None:
    """A name alone, or a name and its facts, after a `no`."""
    assert scene.half
    if scene.half.names or scene.half.facts or scene.half.correcting or scene.vocabulary.guess(line):
        return None
    words = phrase(line[:200])
    if enquiries.enquiry(scene, dialect, words) or corrections.correction(scene, dialect, words):
        return None
    if remark(words.without_slips(lambda word: _is_name(scene, word))).verdicts:
        return None
    return dialect.literal(scene, Command(scene.vocabulary["no"], line), f"no {line}")


def _sentence(scene: Scene, dialect: Dialect, words: Phrase, command: Command | None) -> Reading | None:
    name = command.word.name if command else ""
    if command and name == "change" and command.text:
        return _change(scene, dialect, command)
    bare = enquiries.stripped(words)
    if found := bare.match(_SUPPOSING):
        return _supposed(scene, dialect, (found["rest"] or found["word"] or found["supposed"]).text)
    if found := bare.match(_NOTING):
        return Reading(f"note {words.line[found['text'].tokens[0].start :]}")
    reading = (
        dialect.request(scene, words)
        or corrections.correction(scene, dialect, words)
        or enquiries.enquiry(scene, dialect, words)
    )
    if reading:
        return reading
    if command and name in _TAKE_AN_AXIOM and (reading := _about_an_axiom(scene, dialect, command)):
        return reading
    if command and name == "expert":
        return Reading(remark=f"To hand over to someone of that name, say `expert {quoted(command.text)}`.")
    if command and name not in ("yes", "no", "yes only", "accept", "reject", "wrong", "ask"):
        return None
    guess = None if command or (words.mended and len(words) > 1) else scene.vocabulary.guess(words.line)
    if guess and not _is_name(scene, words.words[0]):
        return Reading(guess, certain=False)
    if bare.match(r"(?:which|who|why|where|when|what|how)(?! about\b).*"):
        return _inside(scene, dialect, words)
    return _answer(scene, dialect, words)


def _answer(scene: Scene, dialect: Dialect, words: Phrase) -> Reading | None:
    said = remark(words)
    record = scene.context.ledger.records.get(scene.half.correcting or 0) if scene.half else None
    if record and said.rest and (reading := _for_earlier(scene, dialect, record, words.line)):
        return reading
    regrets = words[:4].says(corrections.REGRET) and bool(scene.live())
    change = dialect.statement(scene, said.rest) if regrets and said.rest else None
    if change and change.words.startswith("change"):
        # A new name may be an exception to either question, and a mere `actually` does not say which.
        reading = dialect.answer(scene, said) if change.introduces and not words.says(_ALARM) else None
        if reading and scene.vocabulary.answers(reading.words):
            return replace(
                reading, certain=False, remark=f"To correct an earlier answer instead, say `{change.words}`."
            )
        return change
    if said.rest and said.stance in ("skip", "unknown") and (reading := _inside(scene, dialect, words)):
        return reading
    reading = dialect.answer(scene, said)
    if regrets and reading and scene.vocabulary.answers(reading.words) and not scene.half:
        return _second_thought(scene, dialect, words, reading)
    return reading or _inside(scene, dialect, words) or _gist(scene, dialect, words)


def _gist(scene: Scene, dialect: Dialect, words: Phrase) -> Reading | None:
    """The stance of a short judgement that names nothing, although some word of it is unknown."""
    known = stances.gist(words.trimmed()) if scene.question and "?" not in words.words else None
    if known is None or any(token.quoted for token in words.tokens) or scene.mentioned(words):
        return None
    reading = dialect.answer(scene, remark(known))
    return reading.doubted() if reading and reading.words else None


def _for_earlier(scene: Scene, dialect: Dialect, record: Record, line: str) -> Reading | None:
    """The other half of a correction. Another question is showing meanwhile, so that is never certain."""
    reading = corrections.changed(scene, dialect, record, line)
    if reading is None or not reading.words:
        return None
    return replace(reading, certain=False, remark=f"That corrects answer {record.recalled}.")


def _second_thought(scene: Scene, dialect: Dialect, words: Phrase, answer: Reading) -> Reading:
    """`actually no` may be about the last question, or about this one."""
    last = scene.live()[0]
    change = None if remark(words).rest else corrections.changed(scene, dialect, last, answer.words)
    if not change or not change.words or answer.words == last.said:
        return answer.doubted(words.says(_ALARM))
    if words.says(_ALARM) or scene.question is None:
        return replace(change, certain=False, remark=f"I take that to correct answer {last.recalled}.")
    return replace(answer, certain=False, remark=f"To correct your last answer instead, say `{change.words}`.")


def _inside(scene: Scene, dialect: Dialect, words: Phrase) -> Reading | None:
    """An enquiry or a correction that is only one clause of the line."""
    for _, clause in list(words.split(r"[,;.!?-]"))[::-1]:
        if len(clause) < len(words.trimmed()):
            reading = corrections.correction(scene, dialect, clause) or enquiries.enquiry(scene, dialect, clause)
            if reading and reading.words != "again":
                return reading.doubted()
    return None


def _change(scene: Scene, dialect: Dialect, command: Command) -> Reading | None:
    record = scene.context.ledger.records.get(command.number or 0)
    return corrections.changed(scene, dialect, record, command.text) if record else None


def _supposed(scene: Scene, dialect: Dialect, text: str) -> Reading:
    reading = read(scene, dialect, text)
    return Reading(f"what if {chained(reading.words)[0][0] if reading and reading.words else text}")


def _about_an_axiom(scene: Scene, dialect: Dialect, command: Command) -> Reading | None:
    """`keep koalas are marsupials`, `wrong penguin can fly`."""
    name, words = command.word.name, phrase(command.text)[:LONGEST_SENTENCE]
    if (
        not words
        or closed.GRAMMATICAL.issuperset(words.trimmed().words)
        or (name == "wrong" and words.words[0] in (",", ".", "!", "-", ";"))
    ):
        return None
    said = remark(words)
    found = claims.referent(scene, words[: len(words) - len(said.reason)], dialect.axioms(scene))
    if found is None:
        vague = name in ("accept", "reject") and words.match(r"the .+ (?:one|axiom|line)|the (?:one|axiom|line) .+")
        return Reading(remark="I cannot tell which axiom that is. Give its line's number.") if vague else None
    axiom = scene.spelled(found.axiom)
    if name == "why":
        return Reading(f"why {axiom}")
    if name == "wrong":
        return dialect.wrong(scene, found) if found.holds else None
    if not found.holds:
        # In `reject: eggs are not cheese` the sentence is the reason.
        return Reading(f"reject {axiom}", certain=False) if name == "reject" else None
    # Against the expert's own answer, the word would only be refused.
    reading = dialect.claimed(scene, replace(found, holds=name == "accept")) if name != "weaken" else Reading()
    if reading.words.startswith("change"):
        return reading
    return Reading(f"{name} {axiom}", found.exact, said.note)
