"""From a line to standard words. A line that is in standard words already is left as it is."""

from __future__ import annotations

import re
from dataclasses import replace

from assistant.conversation.ledger import Record
from assistant.conversation.quoting import quoted
from assistant.conversation.sentences import claims, corrections, denials, enquiries, idioms, stances
from assistant.conversation.sentences import closed_words as closed
from assistant.conversation.sentences.dialect import Dialect
from assistant.conversation.sentences.phrases import Phrase, phrase
from assistant.conversation.sentences.readings import Reading, chained
from assistant.conversation.sentences.remarks import FILLER, remark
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
_NOTING = (
    r"(?:(?:add|make|attach|leave|put) (?:a |this )?(?:note|comment)(?: saying)?|for the (?:record|log)"
    r"|(?:write|jot|put) down"
    r"|(?:log|record|note)(?= that \S+ \S)|nb|fyi)(?: [:,]| that)? (?P<text>.+)"
    r"|(?P<source>(?:my |the )?(?:source|reference|citation|evidence)(?: for (?:that|this|it"
    r"|the last \w+))? (?:is|was|:) .+)"
)
_SUPPOSING = (
    r"(?:what (?:\w+ ){0,6}if|suppose|supposing|if)(?: i| we)(?: were to| had)?"
    r" (?:(?:say|said|answer|answered|go with|went with|pick|picked|choose|chose) (?P<said>.+?)|(?P<done>.+?))"
    r"(?: (?:, )?(?:what|how|which|would|will|does|then)\b.*| here| now)?"
    r"|what (?:if|(?:would|will|does) happen if|happens if|would change if) (?P<rest>.+)"
    r"|what (?:would|does|will) (?:an? |saying |answering )?(?P<word>yes|no|\w+ing (?:it|this|that))(?: here)?"
    r" (?:do|mean|change|imply|decide|settle|cost|lead|break|entail|commit|affect|rule).*"
)
_DOING = {
    "yes": r"(?:accept|approv|agree|keep|kept|confirm)\w*",
    "no": r"(?:reject|declin|disagree|remov|delet|drop|refus)\w*|turn\w* (?:it|this|that)(?: one)? down",
}


def read(scene: Scene, dialect: Dialect, line: str) -> Reading | None:
    """None where the line is to be taken as it stands, for better or worse."""
    command = scene.vocabulary.read(line)
    if command and not command.text and command.word.name not in ("change", "wrong"):
        return dialect.alone(scene, command, line)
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
        defers = text.match(r"(?:me|us|again|later|someone|somebody|something|another|my|our)(?: .*)?")
        return not (defers or phrase(f"ask {command.text[:200]}").says(idioms.UNSURE))
    if name == "find" and stances.verdict(phrase(f"find {command.text[:200]}").trimmed()) and text.negative:
        return False  # `find me one that doesn't`
    if name == "add" and text.trimmed().match(r"it|(?:that|this)(?: one)?"):
        return False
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
    if words.trimmed().match("nonsense|nonsensical|garbage|rubbish|gibberish"):
        return Reading(remark="Say `no` if the claim is false, or `I don't understand` if the question makes no sense.")
    if (found := bare.match(_SUPPOSING)) and (reading := _supposed(scene, dialect, found)):
        return reading
    if found := bare.match(_NOTING):
        text = words.line[(found["text"] or found["source"]).tokens[0].start :]
        return Reading(f"note {text}", certain=bool(found["text"]) and not bare.match("(?:fyi|nb|record|log) .+"))
    if words.says(idioms.CHECKING) and words.says("(?:it|this|that) up|get back|come back|later") and not command:
        return _answer(scene, dialect, words)  # `let me look it up` is no search.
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
    if command and name not in ("yes", "no", "yes only", "accept", "reject", "wrong", "ask", "add", "find"):
        return None
    guess = (
        None
        if command or (words.mended and (len(words) > 1 or words.plain == "wrong"))
        else scene.vocabulary.guess(words.line)
    )
    if guess and not _is_name(scene, words.words[0]):
        return Reading(guess, certain=False)
    if bare.match(r"(?:which|who|why|where|when|what|how)(?! about\b).*") and not stances.verdict(bare):
        exclaims = words.words[-1] != "?" and bare.match(r"(?:what|how) (?!is|are|do|does|did|can|should|would).+")
        reading = dialect.gist(scene, words) if exclaims else None
        return reading or _inside(scene, dialect, words) or enquiries.nearest(scene, bare)
    if "?" in words.words and words.after(FILLER).match(
        r"(?:is|are|do|does|has|have) (?:they|it|these|those|there|this|that) .+"
    ):
        return _inside(scene, dialect, words) or enquiries.nearest(scene, bare)
    return _answer(scene, dialect, words)


def _answer(scene: Scene, dialect: Dialect, words: Phrase) -> Reading | None:
    said = remark(words)
    if said.rest:
        words = denials.spelled_out(words)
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
    return reading or _inside(scene, dialect, words) or dialect.gist(scene, words)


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


def _supposed(scene: Scene, dialect: Dialect, found: dict[str, Phrase]) -> Reading | None:
    text = found["said"] or found["done"] or found["rest"] or found["word"]
    if found[""].words[0] == "if" and not found[""].says("what|how|which|would|will|does"):
        return None  # `if I remember rightly, yes`
    for answer, verbs in _DOING.items():
        if text.match(rf"(?:{verbs})(?: (?:it|this|that)(?: one| axiom| mapping)?)?"):
            return Reading(f"what if {answer}")
    reading = read(scene, dialect, text.text)
    return Reading(f"what if {chained(reading.words)[0][0] if reading and reading.words else text.text}")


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
