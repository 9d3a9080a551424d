"""Sessions with every kind of event in them, and ways to forge their logs."""

import json
import random
from dataclasses import replace

from assistant.conversation.events import NO_HASH, MemoryJournal
from assistant.conversation.options import Launch
from assistant.session import starting
from tests.sessions import accepted
from transcripts import jsonl
from transcripts.verification import verify
from tui import inputs, launching

KINDS = ("explore", "revise", "repair")


def demo(kind, reasoner, journal=None):
    launch = launching.demo(kind, Launch())
    return starting.begin(
        launch.options, inputs.sources(launch, reasoner), journal or MemoryJournal(), reasoner, "expert-a"
    )


def denial(question, name):
    return f'no {name}: not "{question.conclusion[0].name}"' if hasattr(question, "conclusion") else "no"


def eventful(kind, reasoner, journal=None):
    """Answer 1 is replaced by 3 and answer 2 is undone, whatever is asked. It then runs to the end."""
    session = demo(kind, reasoner, journal)
    for line in ("unknown", "skip", "undo", "expert expert-b", "change 1 to yes", "note Smith 2020, table 3"):
        accepted(session, line)
    for line in ("retract 3", "undo", "redo", "undo"):
        accepted(session, line)
    while session.prompt:
        accepted(session, "yes")
    return session


def wander(session, seed, steps):
    """Any line at all, refused or not."""
    generator = random.Random(seed)
    for step in range(steps):
        number = generator.randint(1, session.ledger.next_number)
        record = session.ledger.records.get(number)
        no = denial(session.prompt and session.prompt.question, f"thing{step % 7}")
        correction = generator.choice(["yes", "unknown", denial(record and record.answer.question, f"thing{step % 7}")])
        others = ["skip", "unknown", "undo", "undo", "redo", f"retract {number}", "note why not"]
        session.send(generator.choice(["yes"] * 4 + [no] * 3 + [f"change {number} to {correction}"] * 4 + others))
    return session


def rehashed(journal, edit):
    """What a forger who knows the format would make. `edit` changes a list of events in place."""
    events = [replace(event, data=json.loads(json.dumps(event.data))) for event in journal.events]
    edit(events)
    previous = NO_HASH
    for place, event in enumerate(events):
        linked = replace(event, seq=place + 1, previous=previous)
        events[place] = replace(linked, hash=(previous := linked.digest()))
    return MemoryJournal(journal.sources, events)


def verified(journal, folder, reasoner, head=None):
    (folder / "log.jsonl").write_bytes(jsonl.render(journal))
    return verify(folder / "log.jsonl", head, reasoner)
