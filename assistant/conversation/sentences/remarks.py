"""An answer taken apart: its stances, what else it says, and the reason that it gives."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import lru_cache

from assistant.conversation.sentences import closed_words as closed
from assistant.conversation.sentences import idioms, stances
from assistant.conversation.sentences.phrases import Phrase
from assistant.conversation.sentences.stances import Stance, Verdict

FILLER = (
    r"well|oh|ah|hm+|um+|uh+|erm?|so|now|sorry|please|thanks|thank you|actually|honestly|in fact|to be honest"
    r"|look(?= ,)|i mean|hey|and|also|lol|ha(?:ha)*|oops|whoops|wait|hang on|hold on|i misread(?: it| that)?"
    r"|on second thoughts?"
    r"|as you (?:say|said|suggest|mention)|correction|hello(?= \? \w)|by the way"
    r"|btw|(?:mate|dude|buddy|pal|my friend|come on|good grief|gosh"
    r"|ugh|wow|ooh|aha|alas|easy)(?= [,.!])"
    r"|(?:good|tricky|tough|interesting|nice) (?:question|one)(?= [,.!-] \w)|[,;:.!-]"
)
EXCEPT = (
    r"except(?: for| in| that)?|apart from|aside from|other than|with the exception of|excluding|save for"
    r"|(?<=^everything )but|(?<!^)unless(?! i )(?: (?:you|we) (?:count|include))?"
)
EXCEPT += (
    r"|(?:(?:that|it|this) )?(?:(?:is |does )?not (?:true|the case|hold|apply)|fails(?! to)|is false) (?:of|for|to|in)"
)
EXCEPT += (
    r"|(?<!nothing )(?<!not )(?:false|untrue|wrong|breaks down) (?:for|of)|(?<=but )not (?:for|in|when)|barring"
    r"|not counting"
)
EXCEPT += (
    r"|(?:only )?(?:if|provided|as long as) (?:you|we) (?:ignore|exclude|forget(?: about)?|leave out|do not count)"
)
EXCEPT += (
    r"|not if (?:you|we) (?:count|include|consider)|ignoring|leaving (?:out|aside)"
    r"|with (?:one|a few|some|two) exceptions?"
)
_CONTRAST = r"but|although|though|however|yet"
_REASON = (
    r"because(?: of)?|since|as(?= (?:it|they|there|these|those|shown|described|reported|per|in|stated in) )|due to"
    r"|(?<!not )(?<!i )(?<!can )see(?= \w)|cf|according to|per(?! se)|(?<=[,;.(-] )(?:source|ref|reference|note)"
    r"|(?:pmid|doi|https?)\S*"
)
_PARTICLE = r"yes|no|(?:y|n)(?= )|true|false|correct|incorrect|wrong|sure|agreed"
_OPINION = r"(?:i|we) (?:would |am )?(?:think|believe|guess|suppose|say|reckon|pretty sure|fairly sure)(?: that)?"
_EMPHASIS = rf"(?:i am )?(?:\w+ )?(?:sure|certain)|of course|{'|'.join(closed.INTENSIFIERS)}"
_REVERSED = r"(?:other|wrong) way (?:round|around)|opposite|reversed?|backwards?|vice versa|inverted"
_RETRACTING = (
    r"i meant?|or rather|make that|actually|wait|sorry|scratch that|correction"
    r"|on (?:second thoughts?|reflection)|hang on|oops|(?:but )?seriously"
)
_JOKE = r"(?<=[,.!-] )(?:just |only )?(?:kidding|joking|jk)"
_HOLDS = r"(?:true|holds|applies|works|the case|valid|correct|right)"
_WHERE = r"(?:for|in|of|to|when|if|during) .+"
_RESTRICTED = rf"(?:only {_HOLDS}|{_HOLDS} only) {_WHERE}|{_HOLDS} {_WHERE} only"
_ABSURD = r"i am (?:the|an?) |pigs |the (?:moon|earth|pope) is |my \w+ is "
_THEREFORE = r"so|therefore|hence|thus|which (?:means|makes it)"
_HEDGE = rf"{_OPINION}|probably|maybe|perhaps|possibly|as far as i know"


@dataclass(frozen=True)
class Remark:
    whole: Phrase
    verdicts: tuple[Verdict, ...]
    rest: Phrase
    """What is neither stance nor reason."""
    reason: Phrase
    """With the word that introduces it."""
    hedged: bool
    excepting: bool
    """Whether the rest is given as an exception."""
    contrasting: bool
    """Whether the rest follows a `but`."""
    runs_on: bool
    """Whether a `no` runs straight into the rest, and so may belong to it: `no ostrich can fly`."""
    concluded: bool = False
    """Whether the stance is drawn from the rest, as in `it has no wheels, so no`."""

    @property
    def grounds(self) -> Phrase:
        return self.reason.after(r"because(?: of)?|since|as(?= it| they| there)|note(?: that)?|[:(]").before(r"[.)]")

    @property
    def note(self) -> str:
        return self.grounds.text

    @property
    def comment(self) -> str:
        """All but the stance, for a note."""
        start, end = (self.rest or self.grounds).tokens[:1], self.whole.before(r"[.!]").tokens[-1:]
        return Phrase(self.whole.line, start + end).text if start else ""

    @property
    def is_conditional(self) -> bool:
        """Whether it is a yes with a condition: `yes, but not in adults`, `only if it is alive`."""
        limited = (
            self.rest.match(
                r"only \S+(?: \S+)?|(?:(?:only )?(?:if|when)|only (?:in|for|on|with)|provided|assuming|as long as"
                r"|so long as|depending)\b.*"
            )
            is not None
        )
        return self.stance in ("yes", None) and (limited or (self.contrasting and self.rest.says("only|not|never|if")))

    def elided(self, subject: Collection[str]) -> Remark:
        """With `some birds don't` taken as `some don't`, given the key words of the question's subject."""
        rest = self.rest
        bare = Phrase(rest.line, tuple(t for t in rest.tokens if t.word in closed.GRAMMATICAL | {"of"}))
        names_no_more = set(rest.key) - closed.GRAMMATICAL <= set(subject) and rest.key
        if self.runs_on or not names_no_more or rest.words[-1] not in closed.AUXILIARIES | {"not"}:
            return self
        found = stances.verdict(bare)
        if found is None:
            return self
        hedged = found.hedged or not bare.has(closed.UNIVERSALS | closed.PARTIALS | closed.NEGATIONS)
        return replace(self, rest=rest[:0], verdicts=(*self.verdicts, replace(found, hedged=hedged)))

    def facing(self, negative: bool) -> Remark:
        """As an answer to a question of this polarity."""
        turned: dict[Stance, Stance] = {"yes": "no", "no": "yes"}
        verdicts = (Verdict(turned[v.stance], True, True) if v.echo and negative else v for v in self.verdicts)
        return replace(self, verdicts=tuple(verdicts))

    @property
    def stance(self) -> Stance | None:
        """None if there is none, or if they are at odds."""
        found: set[Stance] = {verdict.stance for verdict in self.verdicts}
        if self.excepting:
            found.add("partly")
        if found & {"skip", "unknown"}:
            last = next(v.stance for v in reversed(self.verdicts) if v.stance in ("skip", "unknown"))
            # `yes, but I'm not sure` leans one way. `no, no idea` does not.
            return "yes" if found == {"yes", "unknown"} else last
        if "partly" in found:
            return "no" if "no" in found and "yes" not in found else "partly"
        if found == {"yes", "no"} and self.whole.says(rf"(?:{_CONTRAST}) (?:\w+ )?not (?:all|always|necessarily)"):
            return "partly"
        if found == {"yes", "no"}:
            return self._spelled_out()
        return next(iter(found)) if found else None

    def _spelled_out(self) -> Stance | None:
        """In `yes, that is the mistake` and `no, keep it` the first word only takes the floor."""
        first, *others = self.verdicts
        is_particle = not (first.judges or first.echo or self.rest)
        agreed = len({verdict.stance for verdict in others}) == 1 and any(verdict.judges for verdict in others)
        return others[0].stance if is_particle and agreed else None

    @property
    def certain(self) -> bool:
        """Of the stance."""
        unanimous = len({"no" if v.stance == "partly" else v.stance for v in self.verdicts}) == 1
        doubts = any(v.hedged and not (v.stance == "partly" and self.stance == "no") for v in self.verdicts)
        return unanimous and not (doubts or self.hedged)


@lru_cache(maxsize=1000)
def remark(whole: Phrase) -> Remark:
    if second := whole.match(
        rf"(?P<first>.+?) (?:[,.!-] )*(?:{_RETRACTING}|(?P<joke>{_JOKE})) (?:[,.!:-] )*(?P<said>.+)"
    ):
        first, later = remark(second["first"]), remark(second["said"])
        if first.stance and (second["joke"] or later.stance not in (None, first.stance)):
            return replace(later, hedged=True)
    if whole.match(rf"(?:oh |yes |sure |right |of course |, )+(?:and (?:{_ABSURD}).*|when .*(?:freezes|pigs fly).*)"):
        return Remark(whole, (Verdict("no", hedged=True),), whole[:0], whole[:0], True, False, False, False)
    if whole.match(r"yes right(?: .*)?") and whole.text[:4].lower() == "yeah":  # As often ironic as not.
        return Remark(whole, (Verdict("yes"), Verdict("no")), whole[:0], whole[:0], True, False, False, False)
    if (
        whole.match(r"yes(?: ,)? no(?: .*)?")
        and whole.text[:4].lower() == "yeah"
        and remark(whole[1:].trimmed()).stance == "no"
    ):
        return replace(remark(whole[1:].trimmed()), hedged=True)
    body, reason = _without_reason(whole)
    if concluded := body.trimmed().match(rf"(?P<grounds>.+?)(?: [,;.-])? (?:{_THEREFORE}) (?P<end>.+)"):
        end = remark(concluded["end"])
        if end.stance and not end.rest and not concluded["grounds"].match(rf".*\b(?:{_OPINION}|not|think|is)"):
            rest = concluded["grounds"].after(rf"{FILLER}|{end.stance} ,")
            return replace(end, whole=whole, rest=rest, reason=reason, hedged=True, runs_on=False, concluded=True)
    verdicts: list[Verdict] = []
    rest = whole[:0]
    hedged = whole.mended or "?" in whole.words or whole.words[:1] == ("so",)
    excepting = contrasting = runs_on = False
    clauses = list(body.split(rf"[,;:.!?-]|{_CONTRAST}|{EXCEPT}"))
    for place, (link, clause) in enumerate(clauses):
        excepting |= link.says(EXCEPT)
        if place < len(clauses) - 1 and not place and clause.plain in ("ok", "right", "fine", "good"):
            continue  # It only takes the floor.
        if place and clause.match(r".+ or (?:not|otherwise)"):
            continue  # `flying or not`
        if rest and ":" in link.words:
            rest += link + clause
            continue
        if len(clauses) > 1 and clause.match(_EMPHASIS) and any(other.has({"no"}) for _, other in clauses):
            continue
        found, content = _clause(clause)
        if rest and content and clause.words[0] == "no" and len(content) == len(clause) - 1:
            found, content = [], clause  # `bats fly, no eggs either`
        if found and rest and not (verdicts or content or reason) and link.says(_CONTRAST) and len(rest) < 3:
            rest, reason = rest[:0], rest  # `tempting, but no`
        verdicts += found
        if content:
            bare = content.after(_HEDGE).before(_HEDGE)
            hedged |= len(bare) < len(content)
            contrasting |= link.says(_CONTRAST) and bool(verdicts)
            runs_on |= not rest and clause[: len(clause) - len(content)].words[-1:] == ("no",)
            rest += (link if rest else link[:0]) + bare
    said = Remark(whole, tuple(verdicts), rest, reason, hedged, excepting, contrasting, runs_on)
    # A reason that is itself a stance may be the other one, or a joke.
    given = filter(None, (stances.verdict(part) for _, part in said.grounds.split("[,;.!]")))
    is_odd = any(v.stance != said.stance and not (v.stance == "partly" and said.stance == "no") for v in given)
    is_odd |= said.stance == "yes" and whole.says(r"lol|(?:ha)+")
    return replace(said, hedged=True) if is_odd or reason.match("see if .*") else said


def _without_reason(whole: Phrase) -> tuple[Phrase, Phrase]:
    found = whole.match(rf"(?P<body>.+?) (?P<reason>(?:{_REASON})(?: .*)?)")
    if found and (len(found["reason"]) > 1 or found["reason"].says(r"(?:pmid|doi|https?)\S*")):
        return found["body"].before(r"\("), found["reason"]
    if found := whole.match(r"(?P<body>.+?) (?P<reason>\( (?P<aside>[^()]+) \))(?: [.!])?"):
        body, aside = found["body"], found["aside"]
        if stances.verdict(aside) or not remark(body).rest:
            return body + Phrase(whole.line, (replace(found["reason"].tokens[0], word=","),)) + aside, whole[:0]
        return body, found["reason"]
    return whole, whole[:0]


def _clause(clause: Phrase) -> tuple[list[Verdict], Phrase]:
    """The stances that the clause starts with, and what follows them."""
    if (
        clause.match(r"(?:yes|no) (?:mate|dude|buddy|pal|chef|boss|man|my friend)")
        and clause.words[0] != clause[:1].text.lower()
    ):
        clause = clause[:1]  # `nah mate`
    clause = clause.after(rf"{FILLER}|ok(?= )").before(r"please|thanks|thank you|sorry|actually|lol|then")
    if not clause:
        return [], clause
    first = clause[:1]
    if clause.plain in ("y", "n"):
        return [Verdict("yes" if clause.plain == "y" else "no")], clause[:0]
    # In `no doubt` and `no idea` the `no` is no answer. In `no it isn't` it is.
    leads = clause.match(rf"(?:{_PARTICLE}) .+") and (
        clause.words[1] in (closed.GRAMMATICAL | closed.DISAPPROVING | {"yes", "sorry", "wait"}) - closed.DISCOURSE
    )
    if (
        not leads
        or clause.match(r"yes and no|no one (?:really |would |could )?\w+(?: \w+){0,2}|no \w+ fails to.*|no can do")
    ) and (found := stances.verdict(clause)):
        return [found], clause[:0]
    if clause.match(rf"(?:{_PARTICLE}) (?:or|me|/) .+"):
        return [], clause  # `yes or no`, `correct me if I am wrong`
    if clause.match(rf"(?:{_PARTICLE}) .+") and (leads or first.plain in ("yes", "no", "y", "n")):
        others, content = _clause(clause[1:])
        if clause[1:].match(_OPINION) or (closed.INTENSIFIERS | closed.PADDING | {"of"}).issuperset(clause.words[1:]):
            others = []
        return [*_clause(first)[0], *others], content
    if clause.says(idioms.UNSURE) and clause.has(closed.PRONOUNS | closed.NEGATIONS | {"unsure", "hard"}):
        return [Verdict("unknown", hedged=True)], clause
    puts_off = clause.says(f"{idioms.LATER}|{idioms.CHECKING}|^ask me") and not clause.negative
    if puts_off and clause.match(r"(?:i|we|let|ask|skip|come|need|have|will|can|could|park|leave|put|save|remind) .+"):
        return [Verdict("skip", hedged=True)], clause
    if clause.match(rf"(?:(?:it|that|this) is )?(?:the |exactly |just )*(?:{_REVERSED})"):
        return [Verdict("no", hedged=True)], clause
    if ending := clause.match(
        r"(?:\w+ly(?: speaking)?|hell|heck|god|gosh|heavens|goodness|lord"
        r"|i (?:am |will |would |have )(?:\w+ ){0,3}(?:with|say"
        r"|vote)|i (?:say|vote)) (?P<end>yes|no|not)"
    ):
        return [Verdict("yes" if ending["end"].plain == "yes" else "no", hedged=True)], clause[:0]
    if clause.match(rf"(?:it |that )?(?:all |really )?depends .+|(?:(?:it|that|this) )?(?:is )?(?:{_RESTRICTED})"):
        return [Verdict("partly", hedged=True)], clause[:0]
    return [], clause[:0] if closed.GRAMMATICAL.issuperset(clause.words) and len(clause) < 2 else clause
