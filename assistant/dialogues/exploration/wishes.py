"""Sentences that say what to explore, or that the attributes exclude each other."""

from __future__ import annotations

from assistant.conversation.quoting import quote
from assistant.conversation.sentences import closed_words as closed
from assistant.conversation.sentences.enquiries import stripped
from assistant.conversation.sentences.phrases import Phrase
from assistant.conversation.sentences.readings import Reading
from assistant.conversation.sentences.scene import Scene
from assistant.owl import model as m

_WISH = (
    r"(?:(?:take|have) a )?look (?:at|into)|explore|work on|focus on|(?:start|begin|go) with|talk about|check|study"
    r"|complete|do|try|use|i am interested in|(?:what|how) about|something (?:about|on|with)|maybe"
)
_BELOW = r"(?:all )?(?:the )?(?:different )?(?:children|subclasses|kinds|types|sorts) of|everything (?:under|below)"
_EXCLUSIVE = (
    r"(?:yes ,? ?)?(?:(?:they|these|those|the \w+|all of \w+|all) (?:are )?)?(?:all )?(?:pairwise |mutually )?"
    r"(?:disjoint|exclusive|exclude (?:each other|one another))|(?:they|these) (?:do not|never|can not) overlap"
    r"|none of (?:them|these) overlap|nothing (?:is|can be) (?:more than one|two) of (?:them|these)"
    r"|(?:make|mark|declare) (?:them|these) (?:all )?(?:as )?disjoint"
)


def request(scene: Scene, whole: Phrase) -> Reading | None:
    words = stripped(whole)
    if not scene.context.position.state.attributes:
        return Reading(f"add {whole.line}") if scene.names.matches(whole.line, m.Class) else None
    exclusive = words.match(rf"(?:{_EXCLUSIVE})(?:(?: ,)? (?:except(?: for)?|apart from|but not) (?P<but>.+))?")
    if exclusive and "all disjoint" in scene.vocabulary and words.words[:2] != ("all", "disjoint"):
        pair = _classes(scene, exclusive["but"])
        if pair or not exclusive["but"]:
            return Reading("all disjoint" + f" except {' and '.join(pair)}" * bool(pair), certain=False)
    wanted = words.match(r"(?:also )?(?:add|include|explore|ask(?: me)? about) (?P<names>.+?)(?: too| as well)?")
    if wanted and (names := _classes(scene, wanted["names"].before("as (?:an )?attributes?"))):
        return Reading(f"add {', '.join(names)}", certain=False)
    return None


def topic(scene: Scene, words: Phrase) -> Reading | None:
    """What to explore, before anything has been chosen."""
    subject = words.after(_WISH)
    kinds = subject.after(_BELOW)
    if subject.text == words.line.rstrip(".") and (len(kinds) < len(subject) or not subject.has({"the"})):
        return None  # Names and expressions are for `add` to read.
    if names := _classes(scene, kinds):
        below = len(names) == 1 and scene.named(kinds, m.Class)
        if below and isinstance(parent := below.entities[0], m.Class) and scene.names.children(parent):
            return Reading(f"add subclasses of {names[0]}", certain=False)
        return Reading(f"add {', '.join(names)}", certain=False)
    if "find" in scene.vocabulary and kinds.key:
        return Reading(f"find {' '.join(word for word in kinds.key if word not in closed.PREPOSITIONS)}")
    return None


def _classes(scene: Scene, words: Phrase) -> list[str]:
    """The classes in a list, or none if any is unknown."""
    whole = scene.named(words, m.Class)
    found = [whole] if whole else [scene.named(part, m.Class, slips=True) for _, part in words.split(",|and")]
    return [quote(scene.names.label(mention.entities[0])) for mention in found if mention] if all(found) else []
