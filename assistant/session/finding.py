"""`find TEXT`: the classes, properties and individuals whose label, synonym or ID has some words."""

from __future__ import annotations

from assistant.conversation.quoting import quote
from assistant.conversation.replies import Paragraph, Said, listing
from assistant.errors import Refused
from assistant.owl import english
from assistant.owl import model as m
from assistant.owl.names import Names, UnknownName, unquote
from assistant.owl.search import Hit
from assistant.owl.vocabulary import KIND_WORDS
from assistant.session.context import SessionContext

MOST_FOUND = 50
MOST_PARENTS = 2
KINDS = (m.Class, m.ObjectProperty, m.DataProperty, m.NamedIndividual)


def find(context: SessionContext, text: str) -> Said:
    if not (text := unquote(text.strip().removesuffix("?").strip())):
        raise Refused("Say what to look for, as in `find limb bone`.")
    names = context.position.names
    singular = " ".join(map(english.normal_form, text.split()))
    hits = names.search(text, KINDS, MOST_FOUND + 1) or names.search(singular, KINDS, MOST_FOUND + 1)
    shown = text if len(text) <= 80 else text[:80] + "…"
    state = {"found": [{"iri": hit.entity.iri, "label": names.label(hit.entity)} for hit in hits[:MOST_FOUND]]}
    if not hits:
        return Said([Paragraph(f"No label, synonym or ID has “{shown}”.{_guess(text, names)}")], state)
    number = f"More than {MOST_FOUND} names" if len(hits) > MOST_FOUND else english.count(len(hits), "name")
    lines = (_line(hit, names) for hit in hits[:MOST_FOUND])
    paragraphs = [listing(f"{number} for “{shown}”:", lines, fold=True)]
    prompt, best = context.narrator.prompt, hits[0].entity
    if prompt and prompt.implied == "add" and isinstance(best, m.Class):
        words = f"add {'subclasses of ' * (len(names.children(best)) > 1)}{quote(names.label(best))}"
        paragraphs.append(Paragraph(f"To explore one, say for example `{words}`."))
    return Said(paragraphs, state)


def _line(hit: Hit, names: Names) -> str:
    entity, label = hit.entity, names.label(hit.entity)
    about = [identifier] if (identifier := names.identifier(entity)) and identifier not in label else []
    about += [f"also called “{hit.text}”"] * (hit.field == "synonym") + ["obsolete"] * names.obsolete(entity)
    if not isinstance(entity, m.Class):
        about.append(KIND_WORDS[type(entity)])
    elif parents := names.parents(entity)[:MOST_PARENTS]:
        about.append(f"below {english.join([names.label(parent) for parent in parents])}")
    if isinstance(entity, m.Class) and (children := names.children(entity)):
        about.append(english.count(len(children), "subclass"))
    return f"{label} ({'; '.join(about)})" if about else label


def _guess(text: str, names: Names) -> str:
    try:
        return f" Did you mean {quote(names.label(names.one_of(text, KINDS)))}?"
    except UnknownName as error:
        return f" Did you mean {' or '.join(map(quote, error.guesses))}?" if error.guesses else " Try fewer words."
