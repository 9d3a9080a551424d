"""Reads a Manchester syntax file: prefixes, the ontology's header, and frames."""

from __future__ import annotations

import difflib
import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import pairwise

from assistant.errors import InputError
from assistant.owl import model as m
from assistant.owl.document import Document, Statement
from assistant.owl.formats import functional, grammar
from assistant.owl.formats.manchester import stand_ins
from assistant.owl.formats.manchester.clauses import CLAUSES, LISTS, SWRLB, ClauseParser
from assistant.owl.formats.manchester.expressions import Kinds
from assistant.owl.formats.manchester.places import Frame, Outline, Section, Value
from assistant.owl.formats.manchester.tokens import (
    BARE_DATATYPES,
    FRAMES,
    OPERATORS,
    RESTRICTIONS,
    Mistake,
    Token,
    tokenize,
)

_FRAMES = {f"{name.lower()}:": kind for name, kind in FRAMES.items()}
_LISTS = {f"{name.lower()}:": read for name, read in LISTS.items()}
_CLAUSES = {kind: {f"{name.lower()}:": read for name, read in table.items()} for kind, table in CLAUSES.items()}
_HEADINGS = (*FRAMES, *LISTS, *(name for table in CLAUSES.values() for name in table), "Prefix", "Ontology", "Import")
_KEYWORDS = {f"{name.lower()}:": f"{name}:" for name in (*_HEADINGS, "Annotations")}
_WORDS = OPERATORS | {"o", "true", "false"}
# horned-owl puts what it cannot write in Manchester syntax after this line, in functional syntax.
_FUNCTIONAL_TAIL = "# General axioms"
# The OWL API knows these without being told, and so writes rules that use them without a line to declare them.
_CUSTOMARY_PREFIXES = grammar.STANDARD_PREFIXES | {
    "swrl": "http://www.w3.org/2003/11/swrl#",
    "swrlb": SWRLB,
    "dc": "http://purl.org/dc/elements/1.1/",
    "skos": m.SKOS,
}


def read(text: str, name: str) -> Document:
    return _parsed(text.removeprefix("\ufeff"), name)[1]


def outline(text: str, name: str) -> Outline:
    parser = _parsed(text, name)[0]
    originals = [Value(comment.start, comment.end, statement.axiom) for comment, statement in parser.originals()]
    return Outline(parser.prefixes, parser.frames, originals, parser.header_end, parser.reached)


def _parsed(text: str, name: str) -> tuple[_FileParser, Document]:
    try:
        parser = _FileParser(text, name)
        document = parser.document()
        # A property with no frame is typed by each use, and one use as a data property settles all the others.
        used = frozenset().union(*(statement.axiom.signature for statement in document.statements))
        if data := {e.iri for e in used if isinstance(e, m.DataProperty) and m.ObjectProperty(e.iri) in used}:
            parser = _FileParser(text, name, frozenset(data))
            document = parser.document()
    except Mistake as mistake:
        line = len(re.findall(r"\r\n?|\n", text[: min(mistake.token.start, len(text.rstrip()))])) + 1
        way_out = "If it is a download, it may be cut off." if mistake.token.kind == "end" else "Correct it there."
        raise InputError(f"{name}, line {line}: {mistake.cause} {way_out}") from None
    return parser, document


def _separated(tokens: list[Token]) -> Iterator[Token]:
    """The tokens, with `SubClassOf:B` as two. `class:B` stays one, since a prefix can have such a name."""
    for token in tokens:
        head, colon, rest = token.text.partition(":") if token.kind == "word" else ("", "", "")
        if rest and _KEYWORDS.get(head.lower() + colon) == head + colon:
            yield Token("word", head + colon, token.start, head.lower() + colon)
            yield Token("word", rest, token.start + len(head) + 1, rest.lower())
        else:
            yield token


class _FileParser(ClauseParser):
    def __init__(self, text: str, name: str, data_properties: frozenset[str] = frozenset()) -> None:
        tokens = tokenize(text, comments=True)
        self.comments = [token for token in tokens if token.kind == "comment"]
        self.undeclared = {a.start for a, b in pairwise(tokens) if b.text.rstrip() == stand_ins.UNDECLARED}
        self.tail = ""
        for comment, following in pairwise(tokens):
            if comment.text.rstrip() == _FUNCTIONAL_TAIL and following.text in grammar.KEYWORDS:
                self.tail = "\n" * text.count("\n", 0, comment.start) + text[comment.start :]
                tokens = [*(token for token in tokens if token.start < comment.start), tokens[-1]]
                break
        super().__init__(list(_separated([token for token in tokens if token.kind != "comment"])))
        self.file = name
        self.prefixes: dict[str, str] = {}
        self.default = ""
        self.bare_datatypes = set(BARE_DATATYPES)
        self.kinds: dict[str, set[type[m.Entity]]] = defaultdict(set)
        self.data_properties = data_properties
        self.statements: list[Statement] = []
        self.entities: dict[tuple[type[m.Entity], str], m.Entity] = {}
        self.frames: list[Frame] = []
        self.header_end = 0

    @property
    def reached(self) -> int:
        """Where the last token that was read ends."""
        return self.tokens[self.position - 1].end

    def document(self) -> Document:
        while self.accept("prefix:"):
            self._prefix()
        headed = self.accept("ontology:")
        iris: list[str] = []
        while headed and len(iris) < 2 and self.token.kind == "iri":
            iris.append(self.iri().iri)
        iri, version_iri = (*iris, "", "")[:2]
        self.default = self.prefixes.get("", iri + "#" * (not iri.endswith(("#", "/"))) if iri else "")
        self._find_frames()
        imports: list[str] = []
        annotations: list[m.Annotation] = []
        while self.token.key in ("import:", "annotations:"):
            if self.accept("import:"):
                imports.append(self.iri().iri)
            else:
                annotations += self._annotations()
        self.header_end = self.reached if self.position else 0
        while self.token.kind != "end":
            if self.accept("import:"):
                imports.append(self.iri().iri)
            else:
                self._frame()
        statements = stand_ins.restored((*self.statements, *self._functional_tail()), (s for _, s in self.originals()))
        if not (headed or statements):
            raise Mistake(self.token, "The file has neither “Ontology:” nor any frame.")
        marker = f"# {grammar.LEFTOVER}"
        leftovers = tuple(c.text.removeprefix(marker) for c in self.comments if c.text.startswith(marker))
        header = Document(statements, iri, version_iri, tuple(dict.fromkeys(imports)), grammar.distinct(annotations))
        return replace(header, prefixes=self.prefixes, leftovers=leftovers, name=self.file, syntax="Manchester")

    def _prefix(self) -> None:
        if self.token.kind != "word" or not re.fullmatch(r"[^:]*:", self.token.text):
            raise self.expected("a prefix with its colon, as in “Prefix: ex: <http://example.org/>”")
        name = self.take().text[:-1]
        if self.token.kind != "iri":
            raise self.expected("the prefix's <IRI>")
        self.prefixes[name] = self.take().text[1:-1]

    def _find_frames(self) -> None:
        """Note each frame's kind of entity first, since a name can be used before its frame."""
        frames = [
            (_FRAMES[heading.key], subject)
            for heading, subject, after in zip(self.tokens, self.tokens[1:], self.tokens[2:], strict=False)
            if heading.key in _FRAMES and (after.key in _KEYWORDS or after.kind == "end")
        ]
        subjects = {subject.text for kind, subject in frames if kind is not m.Datatype}
        self.bare_datatypes -= subjects
        for kind, subject in frames:
            if iri := self._spelled(subject):
                self.kinds[iri].add(kind)
        for iri in self.data_properties - set(self.kinds):
            self.kinds[iri].add(m.DataProperty)
        # Tools write a class called Value or Max as it is, and then it is no keyword.
        if names := {text for text in subjects if text.lower() in _WORDS and text != text.lower() and text != "Self"}:
            self.tokens = [token._replace(key="") if token.text in names else token for token in self.tokens]

    def _frame(self) -> None:
        key, opening = self.token.key, self.token.start
        if key in _LISTS:
            self.take()
            section = self._section(opening, key, [self._value(_LISTS[key])])
            self.frames.append(Frame(opening, self.reached, None, opening, [section]))
            return
        if key not in _FRAMES:
            raise self._unexpected()
        self.take()
        kind, annotations, start = _FRAMES[key], self._annotations(), self.token.start
        alone = self.peek().key in _KEYWORDS or self.peek().kind == "end"
        subject = self.named(kind) if alone and not self.token.key.startswith("_:") else self.subject(kind)
        if isinstance(subject, m.Entity) and start not in self.undeclared:
            self.statements.append(Statement(m.Declaration(subject), annotations))
        heading, sections = self.reached, []
        while True:
            keyword = self.token
            if keyword.key == "annotations:":
                first = self.peek().start
                self._assertions(subject)
                sections.append(self._section(keyword.start, keyword.key, [Value(first, self.reached, None)]))
            elif read := _CLAUSES[kind].get(keyword.key):
                self.take()
                values = self.listed(partial(self._value, read, subject))
                sections.append(self._section(keyword.start, keyword.key, list(values)))
            elif self.token.key in _KEYWORDS and self.token.key not in (*_FRAMES, *_LISTS, "import:"):
                raise Mistake(self.token, f"“{self.token.text}” cannot stand in a “{_KEYWORDS[key]}” frame.")
            else:
                self.frames.append(Frame(opening, self.reached, subject, heading, sections))
                return

    def _value(self, read: Callable[..., m.Axiom], *subject: m.Term) -> Value:
        start, annotations = self.token.start, self._annotations()
        self.statements.append(Statement(read(self, *subject), annotations))
        return Value(start, self.reached, self.statements[-1].axiom)

    def _section(self, start: int, keyword: str, values: list[Value]) -> Section:
        return Section(start, self.reached, keyword, values)

    def _unexpected(self) -> Mistake:
        mistake = self.expected("a comma, a keyword such as “SubClassOf:”, or the next frame")
        if self.token.key in _KEYWORDS:
            return self.expected("a frame such as “Class:”")
        if close := difflib.get_close_matches(self.token.key[:40].rstrip(":") + ":", _KEYWORDS, 1, 0.8):
            return Mistake(self.token, f"{mistake.cause} Did you mean “{_KEYWORDS[close[0]]}”?")
        return mistake

    def _assertions(self, subject: m.Term) -> None:
        if not isinstance(subject, m.Entity | m.AnonymousIndividual):
            raise Mistake(self.token, "Only a name can have annotations, and this frame is about an expression.")
        target = m.IRI(subject.iri) if isinstance(subject, m.Entity) else subject
        for annotation in self._annotations():
            assertion = m.AnnotationAssertion(annotation.property, target, annotation.value)
            self.statements.append(Statement(assertion, annotation.annotations))

    def _annotations(self) -> tuple[m.Annotation, ...]:
        if not self.accept("annotations:"):
            return ()
        with self.nested():
            return grammar.distinct(self.listed(self._annotation))

    def _annotation(self) -> m.Annotation:
        # The OWL API's older writer puts a comma too many between annotated values.
        while self.accept(","):
            pass
        inner = self._annotations()
        return m.Annotation(self.named(m.AnnotationProperty), self.annotation_value(), inner)

    def originals(self) -> Iterator[tuple[Token, Statement]]:
        for comment in self.comments:
            if comment.text.startswith(stand_ins.ORIGINAL):
                try:
                    yield comment, stand_ins.original(comment.text, self.file)
                except (ValueError, RecursionError, InputError):
                    raise Mistake(comment, "The axiom that this comment keeps is damaged.") from None

    def _functional_tail(self) -> tuple[Statement, ...]:
        if not self.tail:
            return ()
        prefixes = "".join(f"Prefix({name}:=<{namespace}>)" for name, namespace in self.prefixes.items())
        return functional.read(f"{prefixes}Ontology({self.tail}\n)", self.file).statements

    def literal(self) -> m.Literal:
        literal = super().literal()
        if literal.datatype != grammar.PLAIN_LITERAL:
            return literal
        value, at, language = literal.value.rpartition("@")
        tagged = at and re.fullmatch(r"[A-Za-z0-9-]*", language)
        return m.Literal(value, language=language) if tagged else m.Literal(literal.value)

    # Names

    def _spelled(self, token: Token) -> str:
        """The IRI that the token spells, or empty."""
        if token.kind == "iri":
            return token.text[1:-1] or self.default.rstrip("#")
        if token.kind != "word" or token.key in _KEYWORDS or not re.match(r"[\w:]", token.text):
            return ""
        prefix, colon, local = re.sub(r"\\(.)", r"\1", token.text).partition(":")
        if colon and prefix:
            namespace = self.prefixes.get(prefix) or _CUSTOMARY_PREFIXES.get(prefix)
            return namespace + local if namespace else ""
        own = self.default and self.default + (local if colon else prefix)
        return m.XSD + prefix if prefix in self.bare_datatypes else own

    def at_name(self) -> bool:
        token = self.token
        if token.key in _WORDS:
            return False
        return token.kind in ("iri", "quoted") or (token.kind == "word" and token.key not in _KEYWORDS)

    def restricted_name(self) -> int:
        return int(self.peek().key in RESTRICTIONS)

    def known(self, kinds: Kinds) -> list[m.Entity]:
        iri = self._spelled(self.token)
        found = self.kinds.get(iri) or _built_in_kinds(iri)
        return [kind(iri) for kind in kinds if kind in found]

    def _iri(self) -> str:
        token = self.token
        iri = self._spelled(token)
        if iri and (token.key not in _WORDS or iri in self.kinds):
            self.take()
            return iri
        if token.kind == "quoted":
            raise Mistake(token, "A file names things by IRI, not by a label in quotes.")
        if self.at_name() and re.match(r"[\w:]", token.text):
            prefix = token.text.partition(":")[0] if ":" in token.text else ""
            if token.text.endswith(":"):
                raise self._unexpected()
            raise Mistake(token, f"“{token.text[:60]}” needs a line “Prefix: {prefix[:60]}: <IRI>” at the top.")
        raise self.expected("a name")

    def iri(self) -> m.IRI:
        return m.IRI(self._iri())

    def entity(self, kinds: Kinds) -> m.Entity:
        kind = type(found[0]) if len(kinds) > 1 and (found := self.known(kinds)) else kinds[0]
        key = kind, self._iri()
        if key not in self.entities:
            self.entities[key] = kind(key[1])
        return self.entities[key]


def _built_in_kinds(iri: str) -> set[type[m.Entity]]:
    if iri in (m.TOP_DATA_ROLE.iri, m.BOTTOM_DATA_ROLE.iri):
        return {m.DataProperty}
    datatypes = (m.ANY_VALUE.iri, m.OWL + "real", m.OWL + "rational", m.RDF + "PlainLiteral", m.RDF + "XMLLiteral")
    return {m.Datatype} if iri.startswith(m.XSD) or iri in (*datatypes, m.RDF + "langString") else set()
