"""Beginning a session on its inputs, and resuming one from its journal."""

from __future__ import annotations

import getpass
from collections.abc import Sequence

from assistant.conversation.answers import State, decode_axiom
from assistant.conversation.encoding import encode_attributes
from assistant.conversation.events import Journal, describe, next_event
from assistant.conversation.options import Options
from assistant.conversation.replies import Paragraph, listing
from assistant.conversation.setting import Setting
from assistant.dialogues import table
from assistant.errors import InputError
from assistant.owl import english
from assistant.owl.document import Source
from assistant.reasoning.reasoner import Reasoner
from assistant.session import format1
from assistant.session import options as stored_options
from assistant.session.session import Session
from assistant.session.turn import report, versions

RECAPPED_ANSWERS = 3


def login_name() -> str:
    try:
        return getpass.getuser()
    except (OSError, KeyError):
        return "expert"


def begin(
    options: Options, sources: Sequence[Source], journal: Journal, reasoner: Reasoner, expert: str = ""
) -> Session:
    """The journal is not touched until the first question is ready. The session closes it, and the reasoner."""
    reasoner.deciders.clear()
    engine, setting = table.engine(options.kind), Setting.load(options, sources, reasoner)
    reasoner.prepare(setting.theory)
    position = engine.position(setting, State((), engine.attributes(setting)), ())
    narrator = engine.narrator(position)
    paragraphs = [*[Paragraph(options.greeting)] * bool(options.greeting), *narrator.opening(), *_warnings(setting)]
    decided = tuple(position.decisions.values())
    data = {
        **versions(reasoner, {*reasoner.deciders, *[engine.method] * bool(decided)}),
        "options": stored_options.encode(options),
        "inputs": describe(sources),
        "attributes": encode_attributes(position.state.attributes),
        "reply": report(narrator, paragraphs, decided, ()),
    }
    start, ledger = next_event((), "start", _named(expert), data), engine.ledger()
    journal.begin(sources, start)
    ledger.apply(start)
    if decided:
        text = f"Settled before I ask anything: {len(decided)}."
        paragraphs.append(Paragraph(text, position.renderer.decisions(decided), fold=True))
    return Session(journal, ledger, narrator, start.expert).greet(paragraphs, decided=decided, changed=True)


def resume(journal: Journal, reasoner: Reasoner, expert: str = "") -> Session:
    """Rebuild what is known from the inputs and the live answers. Nothing is written."""
    try:
        options = stored_options.decode(journal.events[0])
        engine = table.engine(options.kind)
        ledger = engine.ledger()
        for event in journal.events:
            ledger.apply(event)
        # What was announced before is checked afresh, so that it is not announced a second time.
        announced = [decode_axiom(text) for text in ledger.reported]
    except (ValueError, LookupError, TypeError, InputError) as error:
        raise InputError(
            f"{journal.path or 'The session'} has an event that makes no sense ({error}). "
            "`ontotalk verify` names it. Go back to an earlier copy of the file."
        ) from error
    setting = Setting.load(options, journal.sources, reasoner)
    if options.format == 1 and not table.DIALOGUES[options.kind].mends:
        setting = format1.without_contradictions(setting, ledger.state.answers)
    if not table.DIALOGUES[options.kind].mends:  # A repair may find all that it needs in the cache.
        reasoner.prepare(setting.theory)
    reasoner.pulse("Going over the answers so far")
    narrator = engine.narrator(engine.position(setting, ledger.state, announced))
    session = Session(journal, ledger, narrator, _named(expert))
    return session.greet([*_recap(session), *_warnings(setting)])


def _named(expert: str) -> str:
    return expert.encode("utf-8", "replace").decode() or login_name()


def _warnings(setting: Setting) -> list[Paragraph]:
    paragraphs = [Paragraph(warning, tone="warning") for warning in setting.health.warnings]
    if table.DIALOGUES[setting.options.kind].mends:
        return paragraphs
    if doubt := setting.health.consistency_doubt:
        text = f"I could not tell whether the ontology is consistent, and go on as if it were. {doubt}"
        paragraphs.append(Paragraph(text, tone="warning"))
    if empty := setting.health.known_unsatisfiable:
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
    text = (
        f"Resuming the {session.dialogue.noun} of {session.setting.health.files}, with "
        f"{english.count(len(ledger.state.answers), 'answer')}. {last.expert} last worked on it on {last.time[:10]}."
    )
    recent = [f"Answer {ledger.records[a.number].recalled}" for a in ledger.state.answers[-RECAPPED_ANSWERS:]]
    return [listing(text + " The latest:" * bool(recent), recent)]
