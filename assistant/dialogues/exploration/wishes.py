"""Sentences that say what to explore, or that the attributes exclude each other."""

from __future__ import annotations

from assistant.conversation.quoting import quote
from assistant.conversation.sentences import closed_words as closed
from assistant.conversation.sentences.claims import ordinal
from assistant.conversation.sentences.enquiries import SHOW, stripped
from assistant.conversation.sentences.phrases import Phrase
from assistant.conversation.sentences.readings import Reading
from assistant.conversation.sentences.scene import Scene
from assistant.dialogues.exploration.hearing import Hearing
from assistant.owl import model as m

_WISH = (
    r"(?:(?:take|have) a )?look (?:at|into)|explore|work on|focus on|(?:start|begin|go) with|talk about|check|study"
    r"|complete|do|try|use|i am interested in|(?:what|how) about|something (?:about|on|with)|maybe"
)
_BELOW = r"(?:all )?(?:the )?(?:different )?(?:children|subclasses|kinds|types|sorts) of|everything (?:under|below)"
_EXCLUSIVE = (
    r"(?:yes ,? ?)?(?:(?:they|these|those|the \w+|all of \w+|all) (?:are )?)?(?:all )?(?:pairwise |mutually )?"
    r"(?:disjoint|exclusive|distinct|(?<=all )different|exclude (?:each other|one another))"
    r"|(?:they|these) (?:do not|never|can not) overlap"
    r"|none of (?:them|these) overlap|nothing (?:is|can be) (?:more than one|two) of (?:them|these)"
    r"|(?:make|mark|declare) (?:them|these) (?:all )?(?:as )?disjoint"
)


def request(scene: Scene, whole: Phrase) -> Reading | None:
    words = stripped(whole)
    if not scene.position.state.attributes:
        return _beginning(scene, words)
    if words.match(rf"(?:{SHOW}|what |which )(?:\w+ )*presum\w+(?: \w+)*"):
        return Reading("presumed")
    if found := words.match(rf"(?:{_EXCLUSIVE})(?:(?: ,)? (?:except(?: for)?|apart from|but not) (?P<but>.+))?"):
        hearing = Hearing(scene)
        facts = [hearing.properties.fact(part) for _, part in found["but"].split(",|and")]
        if scene.vocabulary.read(whole.line) and (";" in whole.words or all(fact and fact.exact for fact in facts)):
            return Reading(whole.line)
        excepted = " and ".join(hearing.facts({fact.property: True}) for fact in facts if fact)
        return Reading("all disjoint" + f" except {excepted}" * bool(facts), certain=False) if all(facts) else None
    wanted = words.match(
        r"(?:also )?(?:add|include|explore|ask(?: me)? about) (?P<names>.+?)(?: too| as well| to the \w+)?"
    )
    wanted = wanted or (words.match(r"(?:consider|look at) (?P<names>.+)") if whole.says("also") else None)
    if wanted and (names := _classes(scene, wanted["names"].before("as (?:an )?attributes?"))):
        return Reading(f"add {', '.join(names)}", certain=False)
    return None


def _beginning(scene: Scene, words: Phrase) -> Reading | None:
    if scene.names.matches(words.line, m.Class):
        return Reading(f"add {words.line}", obvious=True)
    if words.match(
        r"(?:where|what|which|how)\b.*\b(?:start|begin|suggest|recommend)\b.*|(?:any )?suggestions|you choose"
    ):
        return Reading("again")
    chosen = words.after(_WISH).match(r"(?:the |number |suggestion |option |# )*\S+(?: one| suggestion| option)?")
    if (
        chosen
        and not words.line.isdecimal()
        and chosen[""].says(r"\d\d?|\d(?:st|nd|rd|th)|first|second|third|fourth|fifth")
    ):
        return None if scene.named(chosen[""]) else Reading(f"add {ordinal(chosen[''], 0)}", certain=False)
    return topic(scene, words) if len(words.after(f"{_WISH}|{_BELOW}")) < len(words) else None


def topic(scene: Scene, words: Phrase) -> Reading | None:
    """What to explore, before anything has been chosen."""
    subject = words.after(_WISH)
    kinds = subject.after(_BELOW)
    if subject.text == words.line.rstrip("."):
        if subject.match("(?:the )?(?:children|subclasses|kinds) of .+") and scene.names.matches(kinds.text, m.Class):
            return Reading(f"add {words.line}", obvious=True)
        if len(kinds) == len(subject) and not (subject.has({"the"}) or scene.named(subject, m.Class)):
            return None  # Lists and expressions are for `add` to read.
    if names := _classes(scene, kinds):
        below = len(names) == 1 and scene.named(kinds, m.Class)
        if below and isinstance(parent := below.entities[0], m.Class) and scene.names.children(parent):
            return Reading(f"add subclasses of {names[0]}", certain=False)
        return Reading(f"add {', '.join(names)}", certain=False)
    if kinds.key:
        return Reading(f"find {' '.join(word for word in kinds.key if word not in closed.PREPOSITIONS)}")
    return None


def _classes(scene: Scene, words: Phrase) -> list[str]:
    """The classes in a list, or none if any is unknown."""
    whole = scene.named(words, m.Class)
    found = [whole] if whole else [scene.named(part, m.Class, slips=True) for _, part in words.split(",|and")]
    return [quote(scene.names.label(mention.entities[0])) for mention in found if mention] if all(found) else []
