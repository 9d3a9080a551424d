"""What the expert types, as commands. Names and expressions are left as text for the dialogue to resolve."""

from __future__ import annotations

import difflib
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from assistant.conversation.answers import Attribute, Counterexample, Response, YesOnly
from assistant.conversation.replies import spelled
from assistant.errors import Refused

LONGEST_LINE = 100_000


@dataclass(frozen=True)
class Respond:
    verb: str
    """yes, yes only, no, impossible, skip or unknown."""
    rest: str = ""


@dataclass(frozen=True)
class Change:
    number: int
    to: Respond


@dataclass(frozen=True)
class Retract:
    number: int


@dataclass(frozen=True)
class Add:
    text: str


@dataclass(frozen=True)
class Travel:
    direction: str
    """undo or redo."""


Move = Respond | Change | Retract | Add | Travel


@dataclass(frozen=True)
class WhatIf:
    move: Move


@dataclass(frozen=True)
class Note:
    text: str
    number: int | None = None


@dataclass(frozen=True)
class Request:
    """A word that changes no answer."""

    word: str
    text: str = ""


Command = Move | WhatIf | Note | Request


class NotUnderstood(Refused):
    def __init__(self, line: str, guess: str | None) -> None:
        shown = line if len(line) <= 60 else line[:57] + "..."
        hint = f"Did you mean `{guess}`?" if guess else "Try `yes`, `no` or `help`, which lists all the words."
        super().__init__(f"I did not understand “{shown}”, so nothing has changed. {hint}")
        self.is_slip = (
            bool(guess) and difflib.SequenceMatcher(None, sorted(line.lower()), sorted(guess or "")).ratio() > 0.8
        )
        """Whether it is so near a keyword that it is hardly meant as a name."""


PLAIN_ANSWERS = {
    "yes": "y|yes|yep|yeah|yup|yes please|sure|true|correct|right|ok|okay|always|accept|approve|agreed?|of course"
    "|keep(?: it)?|(?:yes,? )?i think so|yes,? (?:always|it is|it does|of course|sure)",
    "no": "n|no|nope|nah|no way|no,? thanks|false|incorrect|decline|reject|(?:remove|delete)(?: it)?"
    "|(?:no,? )?(?:not (?:true|always|really|necessarily|at all)|never"
    "|it (?:is ?n'?o?t|does ?n'?o?t)|i don'?t think so)",
    "impossible": "impossible|(?:that's|that is|it's|it is) impossible|no such thing|there (?:is|are) none",
    "skip": "s|skip|skip (?:it|this|that)|later|pass|next|ask me later|not now",
    "unknown": "u|unknown|unsure|(?:i'm |i am )?not sure|no (?:idea|clue)|dunno|idk|maybe"
    "|(?:i )?(?:don'?t|do not) know|(?:i )?(?:can'?t|cannot) (?:say|tell)",
}
PLAIN_REQUESTS = {
    "history": "(?:show (?:the |my )?)?(?:history|answers|log)",
    "status": "(?:show )?status|save|progress|summary|where are we",
    "quit": "q|quit|exit|bye|goodbye|stop",
    "why": r"explain|what does (?:this|that|it) mean\??",
    "more": "more|why more|why else|another|another reason|show more",
    "again": r"|again|repeat|question|continue|go on|cancel|never ?mind|sorry|wait|what\?*",
    "formal": "formal|axiom|manchester|show (?:the )?axiom",
    "table": "table|panel",
    "repair": "repair|repair (?:it )?first|repair it",
}
KEYWORDS = (
    *("yes", "no", "yes only", "impossible", "skip", "unknown", "undo", "redo", "change", "retract", "why", "what if"),
    *("wrong", "note", "add", "ask", "lattice", "history", "status", "table", "export", "transcript", "more", "formal"),
    *("expert", "help", "quit"),
)
NUMBER = r"(?:answer\s*)?#?(\d{1,9})"


def _change(number: str, words: str) -> Change:
    to = _parse(words) if words and not words.lower().startswith(("change", "what")) else None
    if not isinstance(to, Respond):
        raise Refused(
            f"Say what answer {number} should be, as in `change {number} to no`. `retract {number}` withdraws it."
        )
    return Change(int(number), to)


def _what_if(words: str) -> WhatIf:
    words = re.sub(r"(?i)^i\s+(?:(?:say|said|answer)\s+)?(?!was|don|can)", "", words).removesuffix("?")
    move = None if words.lower().startswith("what") else _parse(words)
    if not isinstance(move, Move):
        raise Refused("Try `what if yes`, `what if no`, `what if retract 3` or `what if change 3 to no`.")
    return WhatIf(move)


def _reason_follows() -> Command:
    raise Refused("Nothing has changed. Say `yes` alone, and then give the reason with `note TEXT`.")


FORMS: list[tuple[str, Callable[..., Command]]] = [
    (r"(?:undo|undo that|oops|back|go back)[.!]*", lambda: Travel("undo")),
    (r"redo[.!]*", lambda: Travel("redo")),
    (r"(?:yes[\s,]+(?:but\s+)?)?only\b[\s:]*(.*)", lambda rest: Respond("yes only", rest)),
    (r"(?:no|n|nope|counterexample)[\s,:]+(.+)", lambda rest: Respond("no", rest)),
    (rf"(?:retract|withdraw|forget|take back|i was wrong (?:about|on|in))\s+{NUMBER}[.!]*", lambda n: Retract(int(n))),
    (rf"(?:change|correct|replace)\s+{NUMBER}\b[\s:,]*(?:(?:to|with)\b\s*)?(.*)", _change),
    (rf"i was wrong (?:about|on|in)\s+{NUMBER}\b[\s:,;]+(?:it(?:'s| is| should be)\s+)?(.+)", _change),
    (r"yes[\s,:]+(?:because|since|as|see)\b.*", _reason_follows),
    (r"what\s*if\b\s*(.*)", _what_if),
    (rf"note\s+(?:on\s+)?{NUMBER}:\s+(.+)", lambda n, text: Note(text, int(n))),
    (r"note\b:?\s*(.*)", Note),
    (r"add\b\s*(.*)", Add),
    (r"(?:help|h|\?)(?:\s+(.*))?", lambda topic: Request("help", topic or "")),
    (r"(why|wrong|ask|lattice|export|transcript|expert)\b[?:]?\s*(.*)", lambda word, text: Request(word.lower(), text)),
]


def parse(line: str) -> Command:
    if len(line) > LONGEST_LINE:
        raise Refused(f"That line has more than {LONGEST_LINE:,} characters, so nothing has changed. Shorten it.")
    return _parse(line)


def _parse(line: str) -> Command:
    line = line.strip().lstrip("\ufeff")
    plain = " ".join(line.lower().replace("’", "'").split())
    plain = plain.rstrip(".!") or plain
    for verb, pattern in PLAIN_ANSWERS.items():
        if re.fullmatch(pattern, plain):
            return Respond(verb)
    for word, pattern in PLAIN_REQUESTS.items():
        if re.fullmatch(pattern, plain):
            return Request(word)
    for pattern, make in FORMS:
        if found := re.fullmatch(pattern, line, re.IGNORECASE | re.DOTALL):
            return make(*found.groups())
    raise NotUnderstood(line, _guess(line))


def _guess(line: str) -> str | None:
    first, _, rest = line.partition(" ")
    first = first.lower().strip(",.!:")[:20]
    anagram = [word for word in KEYWORDS if sorted(word) == sorted(first)]
    near = anagram or difflib.get_close_matches(first, KEYWORDS, n=1, cutoff=0.7)
    if not near:
        return None
    number = rest if rest.isdecimal() else "3"
    if near[0] in ("change", "retract") and (near[0] == first or not rest):
        return "change 3 to no" if near[0] == "change" else "retract 3"
    if near[0] == "undo" and rest:
        return f"retract {number}"
    takes_more = near[0] in ("no", "change", "retract", "why", "note", "add", "ask", "wrong", "export", "transcript")
    return f"{near[0]} {rest[:60]}".strip() if takes_more else near[0]


def quote(name: str) -> str:
    """A name as it can be typed in any answer."""
    return name if re.fullmatch(r"\w[\w-]*", name) else quoted(name)


def quoted(name: str) -> str:
    return '"' + name.replace("\\", "\\\\").replace('"', '\\"') + '"'


QUOTED = r'(?:"(?:[^"\\]|\\.)*"|“[^“”"]*”)'


def unquote(text: str) -> str:
    text = text.strip()
    found = re.fullmatch(QUOTED, text, re.DOTALL)
    return re.sub(r'\\(["\\])', r"\1", text[1:-1]) if found else text


def split_list(text: str) -> list[str]:
    """Split at the commas that are outside quotes and brackets. Joined by commas, the pieces are the text."""
    pieces, depth = [""], 0
    for token in re.finditer(rf"{QUOTED}|<[^\s<>]*>|.", text, re.DOTALL):
        depth += (token[0] in ("(", "{", "[")) - (token[0] in (")", "}", "]"))
        if token[0] == "," and depth <= 0:
            pieces.append("")
        else:
            pieces[-1] += token[0]
    return pieces


def standard_words(response: Response, spell: Callable[[Iterable[Attribute]], list[str]] = spelled) -> str:
    """A response as it could be typed."""
    match response:
        case YesOnly(attributes):
            return "yes only " + ", ".join(map(quote, spell(attributes)))
        case Counterexample(_, name, has, lacks):
            facts = [*map(quote, spell(has)), *(f"not {quote(lacked)}" for lacked in spell(lacks))]
            return f"no {quote(name)}" + (f": {', '.join(facts)}" if facts else "")
    return type(response).__name__.lower()
