"""The Python API: the same dialogues, on a path or an owlready2 ontology."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, Self, TypeAlias

from assistant.conversation.events import Journal, MemoryJournal
from assistant.conversation.options import Options
from assistant.conversation.replies import Reply
from assistant.conversation.setting import load_and_examine
from assistant.owl import loading, owlready
from assistant.owl.document import NO_ONTOLOGY, Source
from assistant.reasoning.findings import findings
from assistant.reasoning.reasoner import DEFAULT_TIMEOUT, Reasoner
from assistant.session import exporting, starting
from assistant.session.options import choose
from assistant.session.session import Session

if TYPE_CHECKING:
    import owlready2

Input: TypeAlias = "str | os.PathLike[str] | owlready2.Ontology"


@dataclass(frozen=True)
class Report:
    logical_axioms: int
    consistent: bool
    unsatisfiable: tuple[str, ...]
    """IRIs."""
    warnings: tuple[str, ...]
    complete: bool = True
    """If not, what was found is right, but there may be more."""
    root_causes: tuple[str, ...] = ()
    equivalent: tuple[tuple[str, ...], ...] = ()
    """Groups of classes that are inferred, not stated, to be equivalent."""
    unsatisfiable_properties: tuple[str, ...] = ()
    missing_imports: tuple[str, ...] = ()


def check(
    ontology: Input | Sequence[Input], *, encoding: str = "", reasoner: str = "auto", timeout: float = DEFAULT_TIMEOUT
) -> Report:
    """What `ontotalk check` reports."""
    with Reasoner(timeout) as used:
        health = load_and_examine(_sources(ontology, encoding), used, Options(skip_non_dl=True, reasoner=reasoner))
        found = findings(health)
    return Report(
        len(health.ontology.axioms),
        found.consistent,
        tuple(cls.iri for cls in found.unsatisfiable),
        found.warnings,
        found.complete,
        root_causes=tuple(cls.iri for cls in found.root_classes),
        equivalent=tuple(tuple(cls.iri for cls in group) for group in found.equivalent),
        unsatisfiable_properties=tuple(role.iri for role in found.properties),
        missing_imports=health.ontology.missing_imports,
    )


class Dialogue:
    """A running dialogue. Make one with `explore`, `revise`, `repair` or `resume`, and close it when done.

    Without a `journal` (see `storage.create`) it is kept in memory only.
    """

    def __init__(self, session: Session) -> None:
        self.session = session
        """To pass to `transcripts.write`. Its own attributes are not public."""

    @classmethod
    def explore(
        cls,
        ontology: Input | Sequence[Input],
        attributes: Sequence[str] = (),
        *,
        all_classes: bool = False,
        within: str = "",
        examples: str = "auto",
        expert: str = "",
        journal: Journal | None = None,
        language: str = "en",
        skip_non_dl: bool = False,
        encoding: str = "",
        reasoner: str = "auto",
        timeout: float = DEFAULT_TIMEOUT,
    ) -> Self:
        chosen = [attributes] if isinstance(attributes, str) else attributes
        options = choose(
            "explore",
            attributes=chosen,
            all_classes=all_classes,
            within=within,
            examples=examples,
            language=language,
            skip_non_dl=skip_non_dl,
            reasoner=reasoner,
        )
        return cls._begin(options, _sources(ontology, encoding), expert, journal, timeout)

    @classmethod
    def revise(
        cls,
        ontology: Input | Sequence[Input],
        candidates: Input,
        *,
        unwanted: Input | None = None,
        strategy: str = "auto",
        exact: bool = False,
        one_to_one: bool = False,
        expert: str = "",
        journal: Journal | None = None,
        language: str = "en",
        skip_non_dl: bool = False,
        encoding: str = "",
        reasoner: str = "auto",
        timeout: float = DEFAULT_TIMEOUT,
    ) -> Self:
        options = choose(
            "revise",
            strategy=strategy,
            exact=exact,
            one_to_one=one_to_one,
            language=language,
            skip_non_dl=skip_non_dl,
            reasoner=reasoner,
        )
        sources = _sources(ontology, encoding) or [NO_ONTOLOGY]
        sources += [*_axioms(candidates, "candidates", encoding), *_axioms(unwanted, "unwanted", encoding)]
        return cls._begin(options, sources, expert, journal, timeout)

    @classmethod
    def repair(
        cls,
        ontology: Input | Sequence[Input],
        *,
        target: str = "",
        protect: Input | None = None,
        since: Input | None = None,
        unwanted: Input | None = None,
        expert: str = "",
        journal: Journal | None = None,
        language: str = "en",
        skip_non_dl: bool = False,
        encoding: str = "",
        reasoner: str = "auto",
        timeout: float = DEFAULT_TIMEOUT,
    ) -> Self:
        options = choose("repair", target=target, language=language, skip_non_dl=skip_non_dl, reasoner=reasoner)
        sources = _sources(ontology, encoding)
        sources += [*_axioms(protect, "protect", encoding), *_axioms(unwanted, "unwanted", encoding)]
        sources += [] if since is None else [replace(source, role="since") for source in _sources(since, encoding)]
        return cls._begin(options, sources, expert, journal, timeout)

    @classmethod
    def resume(cls, journal: Journal, *, expert: str = "", timeout: float = DEFAULT_TIMEOUT) -> Self:
        return cls._open(journal, timeout, lambda reasoner: starting.resume(journal, reasoner, expert))

    @classmethod
    def _begin(
        cls,
        options: Options,
        sources: Sequence[Source],
        expert: str,
        journal: Journal | None,
        timeout: float,
    ) -> Self:
        kept = journal or MemoryJournal()
        return cls._open(kept, timeout, lambda reasoner: starting.begin(options, sources, kept, reasoner, expert))

    @classmethod
    def _open(cls, journal: Journal, timeout: float, start: Callable[[Reasoner], Session]) -> Self:
        reasoner = Reasoner(timeout)
        try:
            return cls(start(reasoner))
        except BaseException:
            reasoner.close()
            journal.close()
            raise

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    @property
    def greeting(self) -> Reply:
        return self.session.greeting

    @property
    def question(self) -> dict[str, Any] | None:
        """The waiting question, as in the JSON protocol. None once there is none left."""
        prompt = self.session.prompt
        return prompt.to_json() if prompt else None

    def send(self, line: str) -> Reply:
        """Anything that an expert can type. A line that is refused raises nothing: the reply's `ok` is false."""
        return self.session.send(line)

    def export(
        self,
        path: str | os.PathLike[str],
        *,
        changes_only: bool = False,
        keep_syntax: bool = False,
        no_examples: bool = False,
    ) -> str:
        """Returns what a dialogue would say of it, with any warnings."""
        said = self.session.export(
            os.fspath(path), changes_only=changes_only, keep_syntax=keep_syntax, no_examples=no_examples
        )
        return "\n".join(paragraph.plain() for paragraph in said)

    def ontology(self) -> owlready2.Ontology:
        """The ontology as the answers so far leave it, in a new owlready2 world. The input is not changed."""
        with self.session.attention():
            return owlready.from_ontology(loading.load(exporting.as_sources(self.session.context)))

    def close(self) -> None:
        self.session.close()


def _sources(given: Input | Sequence[Input], encoding: str) -> list[Source]:
    inputs = given if isinstance(given, list | tuple) else [given]
    paths = [os.fspath(item) for item in inputs if isinstance(item, str | os.PathLike)]
    loaded = [
        source for item in inputs if not isinstance(item, str | os.PathLike) for source in owlready.to_sources(item)
    ]
    return [*(loading.gather(paths, encoding=encoding) if paths else ()), *loaded]


def _axioms(given: Input | None, role: str, encoding: str) -> list[Source]:
    if given is None:
        return []
    if isinstance(given, str | os.PathLike):
        from assistant.owl import candidates  # Explorations start sooner without it.

        return candidates.gather(os.fspath(given), role, encoding)
    return owlready.to_sources(given, role)[:1]
