"""Beginning a session on its inputs, and resuming one from its journal."""

from __future__ import annotations

import getpass
from collections.abc import Sequence
from dataclasses import asdict

from assistant.conversation.answers import Attribute
from assistant.conversation.encoding import decode_attributes, decode_axiom, encode_attributes
from assistant.conversation.events import FORMAT_VERSION, Event, Journal, describe, next_event
from assistant.conversation.ledger import Ledger
from assistant.conversation.position import Position
from assistant.conversation.replies import Paragraph, listing
from assistant.conversation.setting import Options, Setting
from assistant.dialogues.exploration.attributes import initial
from assistant.dialogues.exploration.position import Exploration
from assistant.errors import InputError
from assistant.owl import english
from assistant.owl.document import Source
from assistant.reasoning.reasoner import Reasoner
from assistant.session.moves import recall
from assistant.session.session import Session
from assistant.session.turn import decision_lines, report, versions

RECAPPED_ANSWERS = 3


def login_name() -> str:
    try:
        return getpass.getuser()
    except (OSError, KeyError):
        return "expert"


def begin(
    options: Options,
    sources: Sequence[Source],
    journal: Journal,
    reasoner: Reasoner,
    expert: str = "",
    attributes: Sequence[str] = (),
    all_classes: bool = False,
) -> Session:
    """The journal is not touched until the first question is ready. The session closes it, and the reasoner."""
    setting = Setting.load(options, sources, reasoner)
    chosen = initial(attributes, all_classes, setting.health) if options.kind == "explore" else ()
    position = first_position(setting, chosen)
    _ = position.prompt
    paragraphs = [*[Paragraph(options.greeting)] * bool(options.greeting), *position.opening(), *_warnings(setting)]
    decided = tuple(position.decisions.values())
    data = {
        "format": FORMAT_VERSION,
        **versions(),
        "options": asdict(options),
        "inputs": describe(sources),
        "attributes": encode_attributes(chosen),
        "reply": report(position, paragraphs, decided, ()),
    }
    expert = expert.encode("utf-8", "replace").decode() or login_name()
    journal.begin(sources, next_event((), "start", expert, data))
    if decided:
        text = f"Settled before I ask anything: {len(decided)}."
        paragraphs.append(Paragraph(text, decision_lines(position, decided), fold=True))
    return Session(journal, Ledger(journal.events), position, expert).greet(paragraphs, decided=decided, changed=True)


def resume(journal: Journal, reasoner: Reasoner, expert: str = "") -> Session:
    """Rebuild what is known from the inputs and the live answers. Nothing is written."""
    try:
        ledger = Ledger(journal.events)
        options, chosen = read_start(journal.events[0])
        # What was announced before is checked afresh, so that it is not announced a second time.
        announced = [decode_axiom(text) for text in ledger.reported]
    except (ValueError, LookupError, TypeError, InputError) as error:
        raise InputError(
            f"{journal.path or 'The session'} has an event that makes no sense ({error}). "
            "`ontotalk verify` names it. Go back to an earlier copy of the file."
        ) from error
    setting = Setting.load(options, journal.sources, reasoner)
    reasoner.pulse("Going over the answers so far")
    position = first_position(setting, ledger.state.attributes or chosen).moved(ledger.state, announced)
    session = Session(journal, ledger, position, expert.encode("utf-8", "replace").decode() or login_name())
    return session.greet([*_recap(session), *_warnings(setting)])


def read_start(event: Event) -> tuple[Options, tuple[Attribute, ...]]:
    options = Options(**event.data["options"])
    if options.kind not in ("explore", "revise", "repair"):
        raise ValueError(f"unknown kind of dialogue {options.kind!r}")
    return options, decode_attributes(event.data["attributes"])


def first_position(setting: Setting, attributes: tuple[Attribute, ...]) -> Position:
    # Each dialogue starts sooner without the imports of the other two.
    if setting.options.kind == "revise":
        from assistant.dialogues.revision.position import Revision

        return Revision.begin(setting)
    if setting.options.kind == "repair":
        from assistant.dialogues.repair.position import Repair

        return Repair.begin(setting)
    return Exploration.begin(setting, attributes)


def _warnings(setting: Setting) -> list[Paragraph]:
    paragraphs = [Paragraph(warning, tone="warning") for warning in setting.health.warnings]
    if setting.options.kind == "repair":
        return paragraphs
    if (empty := setting.health.unsatisfiable_if_known) is None:
        text = "The reasoner could not tell whether every class can have members. --timeout gives it longer."
        paragraphs.append(Paragraph(text, tone="warning"))
    elif empty:
        labels = sorted(map(setting.names.label, empty))
        listed = english.join(labels if len(labels) <= 8 else [*labels[:7], f"{len(labels) - 7} more"])
        text = (
            f"The ontology has {english.count(len(empty), 'unsatisfiable class')}, which can have no members: "
            f"{listed}. Say `repair` to mend that first, or go on as it is."
        )
        paragraphs.append(Paragraph(text, tone="warning"))
    return paragraphs


def _recap(session: Session) -> list[Paragraph]:
    ledger, last = session.ledger, session.journal.events[-1]
    task = {"explore": "exploration", "revise": "review", "repair": "repair"}[session.setting.options.kind]
    text = (
        f"Resuming the {task} of {session.setting.health.files}, with "
        f"{english.count(len(ledger.state.answers), 'answer')}. {last.expert} last worked on it on {last.time[:10]}."
    )
    recent = [f"Answer {recall(ledger.records[a.number])}" for a in ledger.state.answers[-RECAPPED_ANSWERS:]]
    return [listing(text + " The latest:" * bool(recent), recent)]
