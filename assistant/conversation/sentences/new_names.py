"""Whether words can be the name of something that the ontology does not have yet."""

from __future__ import annotations

import re

from assistant.conversation.sentences import closed_words as closed
from assistant.conversation.sentences.phrases import PUNCTUATION, Phrase, is_word
from assistant.conversation.sentences.scene import DETERMINER
from assistant.owl.english import dictionary, forms, word_classes


def is_about_the_conversation(words: Phrase) -> bool:
    """As `strong preference` and `such thing` are, and `boiling point` and `counterexample 2` are not."""
    heads = closed.DISCOURSE - {"change", "data", "matter", "point", "sense", "time"}
    marked = bool(words) and (words.words[0] in closed.DISCOURSE or words.words[-1] in heads)
    return marked and not re.search(r"\d", words.text)


def new_name(words: Phrase) -> str:
    """The words as the name of one new thing: `guppy` for `some guppies`. Empty if they are no noun phrase."""
    words = words.after(DETERMINER)
    if words.is_quotation:
        return words.name
    closed_words = closed.GRAMMATICAL | closed.APPROVING | closed.DISAPPROVING | PUNCTUATION | {"yes", "what", "why"}
    if not words or len(words) > 5 or any(word in closed_words for word in words.words if word not in ("a", "the")):
        return ""
    first, parts = words.words[0], words.text.split()
    if is_about_the_conversation(words):
        return ""
    if words.words[-1] in closed.PREPOSITIONS | {"out", "up", "off", "back", "away"} or words.has(
        {"your", "his", "her"}
    ):
        return ""
    if first in closed.PREPOSITIONS or (len(words) > 1 and word_classes.is_mostly_verb(first) and words.text.islower()):
        return ""
    place = next((n - 1 for n, part in enumerate(parts) if n and part in closed.PREPOSITIONS), len(parts) - 1)
    head = parts[place].lower()
    if 0 < place < len(parts) - 1 and parts[place + 1] != "of" and forms.base_form(head):
        return ""  # `the rule breaks on penguins`
    one = _singular(head)
    if parts[place].islower() and one.isalpha():
        is_thing = (
            word_classes.is_noun(one) and not word_classes.is_adjective(one) and not word_classes.is_only_verb(one)
        )
        if is_word(one) and not is_thing:
            return ""
    # A capital may be that of a proper name, such as Wales, or only that of the sentence.
    if one != head and (parts[place].islower() or dictionary.knows(head)):
        parts[place] = one
    return " ".join(parts)


def _singular(noun: str) -> str:
    """`emus` and `kiwis` are plurals, though `walrus` and `ibis` are not."""
    if noun.endswith(("us", "is")) and noun not in dictionary.lemmas(noun, "noun") and dictionary.knows(noun[:-1]):
        return noun[:-1]
    return forms.singular(noun)
