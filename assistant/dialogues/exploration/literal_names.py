"""Whether what follows `no` is a name as it stands. Programs may use almost any, so only English is ruled out."""

from __future__ import annotations

import re

from assistant.conversation.sentences import closed_words as closed
from assistant.conversation.sentences import stances
from assistant.conversation.sentences.new_names import is_about_the_conversation
from assistant.conversation.sentences.phrases import Phrase, phrase
from assistant.conversation.sentences.remarks import remark
from assistant.dialogues.exploration.hearing import Hearing
from assistant.owl.english import forms, word_classes


def is_name_as_it_stands(hearing: Hearing, name: Phrase, has_facts: bool, after_comma: bool) -> bool:
    is_known = bool(name) and hearing.known(name, inflected=False) is not None
    if name.is_quotation or name.text.startswith("<"):
        return not after_comma or has_facts or is_known
    if not after_comma and re.fullmatch(r"[^\W_]|thing|May|Will|See", name.text):
        return True
    if not after_comma and name.plain in closed.NOUNS_TOO:
        return True
    if not name or (not has_facts and _is_idiom(name)):
        return False
    if is_known:
        return True
    if (inflected := hearing.known(name)) and inflected.exact and len(name.text) > 3:
        return False
    if has_facts:
        return not after_comma or not name.has(closed.GRAMMATICAL | {"for", "like"})
    return not after_comma and not _is_english(hearing, name)


def _is_idiom(name: Phrase) -> bool:
    return stances.verdict(phrase(f"no {name.text}")) is not None and not name.text[1:].isupper()


def _is_english(hearing: Hearing, name: Phrase) -> bool:
    if not name.words[0][0].isalnum() or name.words[-1] == "?":
        return True
    if name.text.islower() and is_about_the_conversation(name):
        return True
    if all(part[0].isupper() for part in name.text.split() if part not in ("and", "of")) and not name.text.isupper():
        return "," in name.words or any(hearing.known(part) for _, part in name.split("and"))
    if remark(phrase(f"no {name.text}")).rest.words != name.words:
        return True
    if name.has(closed.GRAMMATICAL - {"a", "i"} | {",", "undo", "like", "exist"}):
        return True
    if any(
        hearing.is_general(name[:cut])
        and name[:cut].key
        and name[cut:].key in hearing.keys
        and forms.base_form(name.words[cut])
        for cut in range(1, len(name))
    ):
        return True  # `no mammal flies`
    if len(name) == 1:
        return word_classes.is_adverb(name.plain)
    if name.words[0] in closed.ARTICLES | closed.PREPOSITIONS:
        return True
    has_verb = any(clause.is_said and clause.subjects for clause in hearing.clauses(name))
    return has_verb and (any(map(forms.is_plural, name.words[:-1])) or name[1:].key in hearing.keys)
