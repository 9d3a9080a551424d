"""From a query as typed to one that is safe to run: every name a full IRI, and nothing that fetches or writes."""

from __future__ import annotations

import difflib
import re
from dataclasses import dataclass
from urllib.parse import urljoin

from assistant.errors import InputError
from assistant.lattice.knowledge import Knowledge
from assistant.owl import model as m
from assistant.owl.formats.rdf.graph import legal_iri, quoted
from assistant.owl.formats.rdf.vocabulary import rdf
from assistant.owl.names import UnknownName
from assistant.owl.vocabulary import local_name, split_iri
from assistant.sparql import standard
from assistant.sparql.materialising import materialised
from assistant.sparql.tokens import KEYWORDS, SCHEME, Token, mistake, tokenize

_UPDATE = "is part of an update, and a query changes nothing. Use SELECT or ASK."
REFUSED = {
    **dict.fromkeys(("INSERT", "DELETE", "LOAD", "CLEAR", "DROP", "CREATE", "ADD", "MOVE", "COPY", "WITH"), _UPDATE),
    "SERVICE": "is refused, since ontotalk opens no network connection. Download the data and give it as a file.",
    "FROM": "is refused, since a query runs on the loaded files and fetches nothing. Leave it out.",
    "GRAPH": "is refused, since the loaded files form one graph without a name. Leave it out.",
    **dict.fromkeys(("CONSTRUCT", "DESCRIBE"), "is not supported. Use SELECT or ASK."),
}


@dataclass(frozen=True)
class Query:
    text: str
    tokens: list[Token]
    """Without the prologue. No `name` or `word` is left among them."""

    def spelled(self, token: Token) -> str:
        """The token for an engine, which never sees the text as it was typed."""
        if token.kind == "string":
            return quoted(token.value)
        return {"iri": f"<{token.value}>", "variable": f"?{token.value}"}.get(token.kind, token.value)

    def typed(self, token: Token) -> str:
        return self.text[token.start : token.end][:80]


def read(text: str, knowledge: Knowledge) -> Query:
    return _Reader(text.removeprefix("\ufeff").encode("utf-8", "replace").decode(), knowledge).query()


class _Reader:
    def __init__(self, text: str, knowledge: Knowledge) -> None:
        self.text = text
        self.knowledge = knowledge
        self.names = knowledge.names
        self.prefixes: dict[str, str] = {}
        self.base = ""

    def fail(self, token: Token, cause: str) -> InputError:
        return mistake(self.text, token.start, cause)

    def query(self) -> Query:
        tokens = self.after_prologue(tokenize(self.text))
        if not tokens:
            raise InputError("The SPARQL query is empty. Try `SELECT ?x WHERE { ?x a owl:Thing }`.")
        # What is refused comes first, or the address after SERVICE would be reported as an unknown name.
        words = [self.keyword(token, tokens[index - 1 : index]) for index, token in enumerate(tokens)]
        if words[0].key not in ("SELECT", "ASK"):
            guess = _nearest(words[0].value.upper(), ["SELECT", "ASK", "PREFIX"])
            raise self.fail(words[0], f"a query starts with SELECT or ASK, not “{words[0].value[:80]}”.{guess}")
        resolved: list[Token] = []
        brackets: list[str] = []
        for token, following in zip(words, [*words[1:], words[0]], strict=True):
            before = resolved[-1] if resolved else token
            if token.key in ("(", "{"):
                brackets.append(before.key)
            elif token.key in (")", "}"):
                brackets.pop()
            if token.kind in ("iri", "name", "word"):
                made_up = before.key == "^^" or "BIND" in brackets or (following.key == "(" and len(brackets) != 1)
                token = token._replace(kind="iri", value=self.iri(token, before, made_up or before.key == "FILTER"))
            resolved.append(token)
        return Query(self.text, resolved)

    def after_prologue(self, tokens: list[Token]) -> list[Token]:
        at = 0
        while at < len(tokens) and tokens[at].kind == "word" and tokens[at].value.upper() in ("PREFIX", "BASE"):
            match tokens[at].value.upper(), tokens[at + 1 : at + 3]:
                case "BASE", [Token("iri", iri), *_]:
                    self.base, at = self.absolute(iri), at + 2
                case "PREFIX", [Token("name", name), Token("iri", iri)] if name.find(":") == len(name) - 1:
                    self.prefixes[name[:-1]], at = self.absolute(iri), at + 3
                case _:
                    raise self.fail(tokens[at], "write this as `PREFIX ex: <http://example.org/>` or `BASE <...>`.")
        return tokens[at:]

    def keyword(self, token: Token, before: list[Token]) -> Token:
        if token.kind != "word":
            return token
        if token.value == "a":
            return token._replace(kind="iri", value=rdf.type)
        word = token.value.upper()
        if before and before[0].value in ("a", "rdf:type") and self.names.matches(token.value, m.Class):
            return token  # Group and Service are common names for a class.
        if word in REFUSED:
            raise self.fail(token, f"{word} {REFUSED[word]}")
        if word in KEYWORDS:
            return token._replace(kind="keyword", value=word.lower() if word in ("TRUE", "FALSE") else word)
        return token

    def absolute(self, iri: str) -> str:
        if SCHEME.match(iri):
            return iri
        if not self.base:
            return self.knowledge.health.namespace + iri.removeprefix("#")
        try:
            return urljoin(self.base, iri) + "#" * (iri.endswith("#"))
        except ValueError:
            return self.base + iri

    def iri(self, token: Token, before: Token, may_be_new: bool) -> str:
        kind = m.Class if before.value == rdf.type else m.Entity
        if token.kind == "word":
            return self.named(token, token.value, kind)
        prefix, _, local = token.value.partition(":")
        if token.kind == "iri":
            iri = self.absolute(token.value)
        elif prefix in self.prefixes:
            iri = self.prefixes[prefix] + local
        else:
            iri = self.names.expand(token.value)
            if not prefix and not (iri and self.is_known(iri)):
                return self.named(token, local, kind)
            if not iri and prefix not in standard.PREFIXES:
                raise self.unknown_prefix(token, prefix, local)
            iri = iri or standard.PREFIXES[prefix] + local
        if not SCHEME.match(iri):
            raise self.fail(token, f"“{iri[:80]}” is no full IRI. Start it with a scheme such as http:.")
        if not may_be_new and not self.is_known(iri := legal_iri(iri)):
            raise self.unknown(token, iri, kind)
        return legal_iri(iri)

    def named(self, token: Token, name: str, kind: type[m.Entity]) -> str:
        """A name without a prefix, as in the paper's `?x a Artist`."""
        try:
            return legal_iri(self.names.find(name, kind).iri)
        except InputError as error:
            keyword = _nearest(name.upper(), sorted(KEYWORDS), 0.75) if token.kind == "word" else ""
            if keyword and isinstance(error, UnknownName) and (name.isupper() or not error.guesses):
                raise self.fail(token, f"“{name}” is neither a keyword nor a name.{keyword}") from None
            missing = f"“{name}” is neither a keyword nor a name. A variable starts with “?”."
            raise self.fail(token, self.guess(name, kind, missing if token.kind == "word" else str(error))) from None

    def is_known(self, iri: str) -> bool:
        kinds = (m.Class, m.NamedIndividual, m.ObjectProperty, m.DataProperty, m.AnnotationProperty)
        return (
            standard.is_standard(iri)
            or any(self.names.knows(kind(iri)) for kind in kinds)
            or iri in materialised(self.knowledge).nodes
        )

    def unknown(self, token: Token, iri: str, kind: type[m.Entity]) -> InputError:
        typed = self.text[token.start : token.end][:200]
        missing = f"the ontology has nothing called {typed}" + (f" (<{iri}>)." if token.kind == "name" else ".")
        namespace, local = split_iri(iri)
        if namespace in standard.WORDS:
            prefix = next(name for name, known in standard.PREFIXES.items() if known == namespace)
            words = [f"{prefix}:{word}" for word in standard.WORDS[namespace]]
            return self.fail(token, missing + (_nearest(f"{prefix}:{local}", words) or " Check the spelling."))
        return self.fail(
            token, self.guess(local_name(iri), kind, f"{missing} Check the spelling and the prefix.", missing)
        )

    def guess(self, name: str, kind: type[m.Entity], otherwise: str, missing: str = "") -> str:
        """A message that suggests names as a query would have to spell them."""
        found = self.names.matches(name, kind)
        if not found:
            try:
                self.names.find(name, kind)
            except UnknownName as error:
                found = tuple(entity for label in error.guesses for entity in self.names.matches(label, kind))
        if not (found := tuple(entity for entity in found if not isinstance(entity, m.Datatype))):
            return otherwise
        if not missing:
            missing = f"“{name}” names {'several things' if self.names.matches(name, kind) else 'nothing known'}."
        return f"{missing} Did you mean {' or '.join(self.spelling(entity) for entity in found[:3])}?"

    def spelling(self, entity: m.Entity) -> str:
        namespace, local = split_iri(entity.iri)
        plain = re.fullmatch(r"\w+(?:[.\-]\w+)*", local)
        prefix = next((name for name, known in self.prefixes.items() if known == namespace), None)
        if plain and prefix is not None:
            return f"{prefix}:{local}"
        alone = plain and "" not in self.prefixes and self.names.short(entity) == local
        return f":{local}" if alone else f"<{entity.iri}>"

    def unknown_prefix(self, token: Token, prefix: str, local: str) -> InputError:
        found = self.names.matches(local)
        namespace = split_iri(found[0].iri)[0] if found else self.knowledge.health.namespace
        guess = _nearest(f"{prefix}:", [f"{name}:" for name in (*self.prefixes, *standard.PREFIXES)], 0.75)
        return self.fail(
            token, f"the prefix “{prefix}:” is not declared.{guess or f' Start with `PREFIX {prefix}: <{namespace}>`.'}"
        )


def _nearest(word: str, known: list[str], cutoff: float = 0.6) -> str:
    close = difflib.get_close_matches(word[:80], known, 1, cutoff)
    return f" Did you mean {close[0]}?" if close else ""
