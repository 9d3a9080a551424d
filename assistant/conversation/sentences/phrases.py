"""A line as words in a standard spelling, each of which remembers how it was typed."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from rapidfuzz.distance import OSA

from assistant.conversation.sentences import closed_words as closed
from assistant.owl import english
from assistant.owl.english import dictionary

_TOKEN = re.compile(
    r"""(?P<quoted>"(?:[^"\\]|\\.)*"|“[^“”]*”|`[^`]+`|(?<!\w)['‘][^'‘’]+['’](?!\w))
      | <\w+:[^\s<>]*> | https?://\S+ | (?i:e\.\s?g\b\.?|i\.e\b\.?) | [+]1\b | \d*\.\d+
      | \w+(?:(?:[-'’/+]|:(?=\w*\d))\w+)*\+? | [<>]= | \S""",
    re.VERBOSE,
)
_NEGATED = re.compile(r"(do|does|did|is|are|was|were|has|have|had|could|would|should|must|need)n'?t")
_CLITIC = re.compile(
    r"(i|we|you|it|they|that|there|what|who|where|how|why|here|this|those|one|answer)'(s|re|m|ve|d|ll)"
)
_DRAWN_OUT = re.compile(r"(?P<yes>y+e+s+|y+e+a+h+|y+[eu]+p+)|n+o{2,}|no+pe+|na+h+")
_CLITICS = {"s": "is", "re": "are", "m": "am", "ve": "have", "d": "would", "ll": "will"}
_SPELLINGS = {
    spelling: standard.split()
    for standard, spellings in {
        "yes": "yeah yea yep yup yeh yah ya aye yess yesss yessir yas ja oui +1 👍 👌 ✓ ✔ ✅",
        "no": "nope nah naw nay noo nooo nein nop 👎 ✗ ✘ ❌",
        "can not": "can't cant cannot",
        "will not": "won't wont",
        "is not": "ain't aint",
        "that is": "thats",
        "they are": "theyre",
        "there is": "theres",
        "what is": "whats",
        "i am": "im",
        "i have": "ive",
        "let us": "let's lets",
        "i do not know": "dunno idk",
        "for example": "e.g. e.g eg",
        "because": "cos coz cuz bc b/c",
        "i think": "imo imho iirc",
        "as far as i know": "afaik",
        "of course": "ofc",
        "probably": "prob prolly probs",
        "definitely": "def defo deffo totes",
        "obviously": "obv obvs",
        "please": "pls plz",
        "thanks": "thx ty cheers",
        "though": "tho",
        "honestly": "tbh",
        "ok": "okay k kk alright",
        "you": "u",
        "and": "&",
        "got to": "gotta",
        "going to": "gonna",
        "want to": "wanna",
        "you are": "youre",
        "without": "w/o",
        "not sure": "🤷",
        "": "\ufe0f",
        "counterexample": "counter-example",
        "-": "– — …",
    }.items()
    for spelling in spellings.split()
}
_KEYWORDS = closed.GRAMMATICAL | closed.APPROVING | closed.DISAPPROVING | closed.OPINIONS
_KEYWORDS |= {"yes", "nope", "skip", "know", "idea", "unknown", "what", "why", "undo", "example", "impossible", "meant"}
_KNOWN = _KEYWORDS | closed.PREPOSITIONS | {"how", "where", "hmm", "oops", "huh", "hey", "bye", "etc", "non", "wow"}
_KIND_OF = re.compile(r"\b(?:kind|type|sort|form|subclass|subtype)(?:e?s)? of\b|\( \S+ \)")
PUNCTUATION = frozenset(",;:.!?()-")
_UNCOUNTED = closed.GRAMMATICAL | closed.PREPOSITIONS | PUNCTUATION


@dataclass(frozen=True)
class Token:
    word: str
    """In lower case. A quotation is one token, with its quotes and without spaces."""
    start: int
    end: int
    mended: bool = False

    @property
    def quoted(self) -> bool:
        return self.word[0] == '"' and len(self.word) > 1


@dataclass(frozen=True)
class Phrase:
    line: str
    tokens: tuple[Token, ...] = ()

    def __len__(self) -> int:
        return len(self.tokens)

    def __getitem__(self, part: slice) -> Phrase:
        return Phrase(self.line, self.tokens[part])

    def __add__(self, other: Phrase) -> Phrase:
        return Phrase(self.line, self.tokens + other.tokens)

    @cached_property
    def words(self) -> tuple[str, ...]:
        return tuple(token.word for token in self.tokens)

    @cached_property
    def plain(self) -> str:
        """What patterns are matched against: the words and marks, with a space between any two."""
        return " ".join(self.words)

    @property
    def text(self) -> str:
        """As it was typed."""
        return self.line[self.tokens[0].start : self.tokens[-1].end] if self.tokens else ""

    @property
    def is_quotation(self) -> bool:
        return len(self) == 1 and self.tokens[0].quoted

    @property
    def name(self) -> str:
        """The text, without the quotes of a quotation."""
        return re.sub(r'\\(["\\])', r"\1", self.text[1:-1]) if self.is_quotation else self.text

    @property
    def mended(self) -> bool:
        return any(token.mended for token in self.tokens)

    @cached_property
    def unquoted(self) -> tuple[str, ...]:
        """The words, with those inside quotations."""
        parts = (self[place : place + 1] for place in range(len(self)))
        return tuple(word for part in parts for word in (phrase(part.name).words if part.is_quotation else part.words))

    @cached_property
    def key(self) -> tuple[str, ...]:
        """The words that carry content, without their inflections."""
        words = _KIND_OF.sub("", " ".join(self.unquoted)).split()
        # A letter at the end is a name, as in `vitamin A`.
        # `one` counts in `one seed leaf`, and not in `one of the marsupials`.
        counts = {p for p, word in enumerate(words[:-1]) if word == "one" and words[p + 1] not in _UNCOUNTED}
        kept = [word for place, word in enumerate(words[:-1]) if word not in closed.EMPTY or place in counts]
        kept += [word for word in words[-1:] if word not in closed.EMPTY or word in ("a", "i")]
        return tuple(english.normal_form(" ".join(kept)).split())

    @property
    def negative(self) -> bool:
        denials = sum(word in closed.NEGATIONS for word in self.unquoted)
        return bool((denials - ("nor" in self.unquoted and denials > 1)) % 2)

    def colours(self, own: Phrase) -> bool:
        """Whether it may say more or less than a phrase with the same key."""
        return self.mended or self.has(closed.COLOURING.difference(own.words))

    def has(self, words: Collection[str]) -> bool:
        return any(word in words for word in self.words)

    def match(self, pattern: str) -> dict[str, Phrase] | None:
        """If the pattern fits the whole phrase: its named groups, and the phrase itself under the empty name."""
        found = re.fullmatch(pattern, self.plain)
        return found and {"": self} | {name: self._between(*found.span(name)) for name in found.groupdict()}

    def says(self, pattern: str) -> bool:
        """Whether the pattern fits some run of whole words."""
        return re.search(rf"(?<!\S)(?:{pattern})(?!\S)", self.plain) is not None

    def after(self, pattern: str) -> Phrase:
        """Without as many repeats of the pattern as it starts with."""
        found = re.match(rf"(?:(?:{pattern})(?: |$))+", self.plain)
        return self._between(found.end(), len(self.plain)) if found else self

    def before(self, pattern: str) -> Phrase:
        """Without as many repeats of the pattern as it ends with."""
        found = re.search(rf"(?:^| )(?:{pattern})$", self.plain)
        return self._between(0, found.start()).before(pattern) if found and found[0] else self

    def trimmed(self) -> Phrase:
        return self.after(r"[,;:.!?-]").before(r"[,;:.!?-]")

    def split(self, pattern: str) -> Iterator[tuple[Phrase, Phrase]]:
        """The pieces between runs of the pattern, each after the run that leads to it."""
        link, start = self[:0], 0
        for found in re.finditer(rf"(?<!\S)(?:{pattern})(?: (?:{pattern}))*(?!\S)", self.plain):
            if piece := self._between(start, found.start()):
                yield link, piece
            link, start = self._between(*found.span()), found.end()
        if piece := self._between(start, len(self.plain)):
            yield link, piece

    def replaced(self, pattern: str, plainly: str) -> Phrase:
        """With these words, marked as mended, for each run that fits the pattern."""
        result, start = self[:0], 0
        for found in re.finditer(rf"(?<!\S)(?:{pattern})(?!\S)", self.plain):
            run = self._between(*found.span()).tokens
            put = tuple(Token(word, run[0].start, run[-1].end, mended=True) for word in plainly.split())
            result, start = result + self._between(start, found.start()) + Phrase(self.line, put), found.end()
        return result + self._between(start, len(self.plain))

    def _between(self, start: int, end: int) -> Phrase:
        kept, place = [], 0
        for token in self.tokens:
            if start <= place < end:
                kept.append(token)
            place += len(token.word) + 1
        return Phrase(self.line, tuple(kept))

    def without_slips(self, is_name: Callable[[str], bool]) -> Phrase:
        """With each non-word that is one keystroke from a keyword taken for that keyword."""

        def mend(token: Token) -> Token:
            word = token.word
            if not word.isalpha() or len(word) < 2 or is_word(word):
                return token
            # Of short words, too many are a keystroke apart: only swapped letters count, or a lone word.
            near = [k for k in near_words(word, _KEYWORDS) if len(word) > 4 or sorted(k) == sorted(word)]
            # A short keyword with a letter more is as likely a name: `lotus` is no slip for `lots`.
            near = [k for k in near if len(word) > 2 and (len(k) > 4 or len(word) <= len(k) or set(word) == set(k))]
            near = near or (near_words(word, ("yes", "no", "nope", "skip")) if len(self) == 1 else [])
            if len(near) != 1 or is_name(word):
                return token
            return replace(token, word=_SPELLINGS.get(near[0], near)[0], mended=True)

        return Phrase(self.line, tuple(map(mend, self.tokens)))


def is_word(word: str) -> bool:
    return word in _KNOWN or dictionary.knows(word)


def near_words(word: str, among: Iterable[str]) -> list[str]:
    """Those that a slip of the finger could have turned into the word, the likeliest alone if letters were swapped."""
    most = 1 + (len(word) > 8)
    near = sorted(other for other in among if OSA.distance(word, other, score_cutoff=most) <= most)
    return [other for other in near if sorted(other) == sorted(word)] or near


@lru_cache(maxsize=5000)
def phrase(line: str) -> Phrase:
    tokens = []
    for found in _TOKEN.finditer(line):
        typed = found[0].lower().replace("’", "'")
        words = ['"' + re.sub(r"\s", "_", typed[1:-1]) + '"'] if found["quoted"] else _spelled_out(typed)
        if re.match(r"(?i)\s+(?:an?|not|the)\b", line[found.end() :]) and len(words) == 1:
            words = ["it", "is"] if typed == "its" else [typed[:-2], "is"] if typed.endswith("'s") else words
        tokens += [Token(word, *found.span()) for word in words]
    return Phrase(line, tuple(tokens))


def _spelled_out(word: str) -> list[str]:
    if found := _DRAWN_OUT.fullmatch(word):
        return ["yes" if found["yes"] else "no"]
    if found := _NEGATED.fullmatch(word):
        return [found[1], "not"]
    if found := _CLITIC.fullmatch(word):
        return [found[1], _CLITICS[found[2]]]
    return _SPELLINGS.get(word.replace(" ", ""), [word.replace(" ", "")])
