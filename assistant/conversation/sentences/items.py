"""A yes or a no for each of several things: `eggs yes, flying no`, `yes to the first, no to the second`."""

from __future__ import annotations

from typing import NamedTuple

from assistant.conversation.sentences import closed_words as closed
from assistant.conversation.sentences.phrases import Phrase
from assistant.conversation.sentences.remarks import FILLER

_YES = r"yes|sure|true|right|correct|fine|ok|agreed|holds|definitely|certainly|always|universal"
_NO = (
    r"no|not|false|wrong|incorrect|fails|never|(?:certainly|definitely|absolutely) not"
    r"|not (?:so much|always|necessarily|really|all|true)"
)
_SHAPES = (
    rf"(?P<verdict>{_YES}|{_NO}|i (?:dis)?agree|i am (?:fine|ok)) (?:to|for|on|of|about|with) (?P<topic>.+)",
    r"(?P<verdict>keep|accept|drop|reject|remove|lose) (?P<topic>the .+)",
    rf"(?P<topic>.+?) (?P<verdict>(?:is|are) (?:not )?(?:{_YES}|{_NO})|(?:is|does) not(?: hold| follow)?|{_YES}|{_NO})",
    r"(?P<verdict>not)(?: so)?(?: (?:sure|convinced) (?:about|by|of))? (?P<topic>.+)",
)


class Item(NamedTuple):
    topic: Phrase
    holds: bool | None
    """None where it is only named."""


def itemised(words: Phrase) -> list[Item]:
    found: list[Item] = []
    for _, piece in words.after(FILLER).split(r"[,;:.!-]|but|though|whereas|and(?= yes| no| not)"):
        if piece.match(f"{_YES}|{_NO}"):
            if found and found[-1].holds is None:
                found[-1] = Item(found[-1].topic, _holds(piece))
        elif shape := next(filter(None, map(piece.match, _SHAPES)), None):
            found.append(Item(shape["topic"], _holds(shape["verdict"])))
        else:
            found.append(Item(piece, None))
    return found


def _holds(words: Phrase) -> bool:
    return not (words.negative or words.has(closed.DISAPPROVING | {"fails", "lose"}))
