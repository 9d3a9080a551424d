"""`ask` and `lattice` inside a dialogue, on the knowledge as it stands."""

from __future__ import annotations

import contextlib
import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from assistant import shell
from assistant.conversation.answers import Attribute
from assistant.conversation.attributes import read_typed
from assistant.conversation.position import Position
from assistant.conversation.quoting import quoted, unquote
from assistant.conversation.replies import Paragraph
from assistant.errors import InputError, Refused
from assistant.lattice import concepts, files, knowledge, queries, wording
from assistant.lattice.knowledge import Knowledge
from assistant.owl import model as m
from assistant.session.exporting import require_harmless

MOST_LISTED = 600

_SPARQL = re.compile(
    r"(?:select\s*(?:distinct|reduced|[?$*(])|(?:prefix\s+\S*:|base)\s*<|(?:describe|load|drop|clear|create)\s+[<?]"
    r"|(?:select|ask|construct|insert|delete|with)\b(?:\s*\{|.*\b(?:where|data|from)\s*[{<]))",
    re.IGNORECASE | re.DOTALL,
)
_BARE_ASK = re.compile(r"(?:where\s*)?\{(?=.*?(?:[?$]\w|\sa\s|\S:\S*\s+[^\s,}]|>\s*<))", re.IGNORECASE | re.DOTALL)
_MINIMUM = re.compile(
    r"(?:^|\s)(?:with\s+)?(?:(?:--)?min(?:imum|-objects)?|at least)[\s=]+([0-9]{1,9})(?:\s+objects?)?"
    r"(?=\s*$|\s+(?:(?:to|-o|-a|with|of|for|on|over)\s|-*hierarchy|\S+\.\w+(?:\s|$)))",
    re.IGNORECASE,
)
_HIERARCHY = re.compile(r"(?:^|\s)(?:--)?hierarchy(?=\s|$)")
_FILE = re.compile(r'(?:^|\s)(?:(?:to|-o)\s+)?("[^"]+\.(\w+)"|[^\s"]+\.(\w+))(?=\s|$)')


def ask(position: Position, text: str) -> list[Paragraph]:
    text = text.strip()
    if not text:
        raise Refused(
            "Say what to look up: `ask A and B` lists the members of a class, `ask NAME` gives an individual's "
            "attributes, and `ask SELECT ...` runs SPARQL."
        )
    known = knowledge.of_position(position)
    if _SPARQL.match(text) or _BARE_ASK.match(text):
        from assistant import sparql  # Only SPARQL needs the RDF libraries, which are slow to import.

        return sparql.answer(known, text if _SPARQL.match(text) else f"ASK {text}").paragraphs(known.names)
    text = text.removesuffix("?").strip() if not known.names.matches(text) else text
    attributes = position.state.attributes
    if wanted := re.fullmatch(r"(?i)(?:(?:the )?attributes of|about)\s+(.+)", text):
        return _describe(known, queries.read_individuals(wanted[1], known.names), attributes)
    try:
        query = queries.parse(text, known.names)
    except InputError as error:
        return _describe(known, _individuals_instead(text, known, error), attributes)
    paragraphs = wording.members(known, queries.members(known, query))
    namesakes = [e for e in known.names.matches(text, m.NamedIndividual) if isinstance(e, m.NamedIndividual)]
    if len(namesakes) == 1 and known.names.plain(namesakes[0]) == unquote(text):
        if isinstance(query, m.Class) and known.names.plain(query) == unquote(text):
            return [*paragraphs, Paragraph(f"An individual has that name too: `ask about {text}`.")]
        return _describe(known, namesakes, attributes)
    return paragraphs


def _individuals_instead(text: str, known: Knowledge, error: InputError) -> list[m.NamedIndividual]:
    """The individuals that the text names, now that it is no class. Otherwise the more helpful complaint."""
    try:
        return queries.read_individuals(text, known.names)
    except InputError as other:
        with contextlib.suppress(InputError):
            if " and " in text:
                return queries.read_individuals(text.replace(" and ", ", "), known.names)
        closer = getattr(other, "choices", ()) or (getattr(other, "guesses", ()) and "Did you mean" not in str(error))
        raise other if closer and "I know no" in f"{error}{other}" and " " not in unquote(text) else error from None


def _describe(
    known: Knowledge, individuals: list[m.NamedIndividual], attributes: tuple[Attribute, ...]
) -> list[Paragraph]:
    return wording.attributes(known, individuals, queries.shared_attributes(known, individuals, attributes))


@dataclass(frozen=True)
class Request:
    """The words after `lattice`, which may come in any order."""

    path: Path | None
    min_objects: int
    hierarchy: bool
    attributes: str

    @classmethod
    def read(cls, text: str, is_name: Callable[[str], bool]) -> Request:
        hierarchy = not is_name("hierarchy") or "--hierarchy" in text
        text, wanted = _HIERARCHY.subn(" ", text) if hierarchy else (text, 0)
        least = _MINIMUM.search(text)
        text = _MINIMUM.sub(" ", text)
        path = None
        for found in _FILE.finditer(text):
            kind, name = (found[2] or found[3]).lower(), unquote(found[1])
            if f".{kind}" in files.EXTENSIONS or (kind.isalpha() and not is_name(name)):
                path, text = Path(shell.typed_path(found[1])), f"{text[: found.start()]} {text[found.end() :]}"
                break
        text = text.strip()
        if not is_name(text.partition(",")[0]):
            text = re.sub(r"(?i)^(?:with|of|for|on|over|list|-a)(?:\s+|$)", "", text)
        return cls(path, int(least[1]) if least else 0, bool(wanted), text.replace(" -a ", ", "))


def lattice(position: Position, text: str) -> list[Paragraph]:
    request = Request.read(text, lambda name: bool(position.names.matches(name)))
    if request.path:
        require_harmless(request.path, position.setting.sources)
        files.extension(request.path)
    known = knowledge.of_position(position)
    chosen = read_typed(request.attributes, known.health) if request.attributes else position.state.attributes
    classes = position.class_examples
    if classes and request.attributes:
        classes = known.class_examples(chosen, "classes")
    context = known.context(chosen, hierarchy=request.hierarchy, classes=classes)
    try:
        if request.path:
            return [Paragraph(files.write(request.path, context, request.min_objects))]
        listed = wording.concepts(concepts.build(context, MOST_LISTED, request.min_objects))
    except concepts.TooLarge as error:
        start = (
            f"lattice {quoted(str(request.path)) if ' ' in str(request.path) else request.path}"
            if request.path
            else "lattice"
        )
        message = wording.too_large(error, "draw" if request.path else "list", f"{start} with A, B", f"{start} min")
        if text:
            raise Refused(message) from None
        return [Paragraph(message)]  # A front end with a browser opens it all the same.
    if not context.objects and not request.hierarchy:
        return [listed, Paragraph("There are no individuals yet. `lattice hierarchy` shows how the classes relate.")]
    return [listed, Paragraph("`lattice diagram.svg` draws it. `lattice with A, B` and `lattice min 2` narrow it.")]
