"""A state machine that holds a dialogue to the invariant: it knows what its live answers alone would tell it."""

import random

from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

from assistant.conversation.answers import State
from assistant.conversation.events import MemoryJournal
from assistant.dialogues import table
from assistant.session import starting

SEEDS = st.integers(0, 10**6)


def hold_to_invariant(reasoner, start, respond, check, examples, steps=14):
    """`start(rng)` makes a session, `respond(rng, session, question)` a line, and `check(session, reply)` asserts."""

    class Dialogue(RuleBasedStateMachine):
        @initialize(seed=SEEDS)
        def begin(self, seed):
            self.rng = random.Random(seed)
            self.session = start(self.rng)
            self.reply = self.session.greeting
            self.past, self.future = [], []

        def send(self, line):
            before, events = self.session.ledger.state, len(self.session.journal.events)
            self.reply = self.session.send(line)
            assert len(self.session.journal.events) == events + self.reply.changed
            assert self.reply.changed or self.session.ledger.state == before
            return before

        def move(self, line):
            before = self.send(line)
            if self.reply.changed:
                self.past.append(before)
                self.future.clear()
            return before

        @precondition(lambda self: self.session.prompt)
        @rule(times=st.integers(1, 3))
        def answer(self, times):
            for _ in range(times):
                if self.session.prompt:
                    self.move(respond(self.rng, self.session, self.session.prompt.question))

        @precondition(lambda self: self.session.ledger.records)
        @rule()
        def change(self):
            record = self.rng.choice(list(self.session.ledger.records.values()))
            line = respond(self.rng, self.session, record.answer.question)
            before = self.move(f"change {record.answer.number} to {line}")
            if self.reply.changed:
                data, position = self.session.journal.events[-1].data, self.session.position
                *kept, new = position.state.answers
                gone = {*data["withdrawn"], *data["set_aside"]}
                trimmed = {item["number"] for item in data.get("trimmed", ())}
                whole = [answer for answer in kept if answer.number not in trimmed]
                assert whole == [answer for answer in before.answers if answer.number not in gone | trimmed]
                for number in data["set_aside"]:
                    assert position.contradiction([*kept, self.session.ledger.records[number].answer], new)

        @precondition(lambda self: self.session.ledger.state.answers)
        @rule()
        def retract(self):
            target = self.rng.choice(self.session.ledger.state.answers)
            before = self.move(f"retract {target.number}")
            assert self.session.ledger.state.answers == tuple(answer for answer in before.answers if answer != target)

        @precondition(lambda self: self.past)
        @rule()
        def undo(self):
            self.future.append(self.send("undo"))
            assert self.session.ledger.state == self.past.pop()

        @precondition(lambda self: self.future)
        @rule()
        def redo(self):
            self.past.append(self.send("redo"))
            assert self.session.ledger.state == self.future.pop()

        @precondition(lambda self: self.past)
        @rule()
        def resume(self):
            journal = self.session.journal
            self.session = starting.resume(MemoryJournal(journal.sources, journal.events), reasoner)
            self.reply = self.session.greeting

        @invariant()
        def knows_what_a_fresh_session_would(self):
            position = self.session.position
            state = position.state
            assert state == self.session.ledger.state
            engine = table.engine(self.session.dialogue.kind)
            fresh = engine.position(position.setting, State((), state.attributes), ())
            for count in range(1, len(state.answers) + 1):
                fresh = fresh.moved(State(state.answers[:count], state.attributes))
            told, prompt = engine.narrator(fresh), self.session.prompt
            assert (told.prompt and told.prompt.question) == (prompt and prompt.question)
            assert told.status()[1] == self.session.narrator.status()[1]
            assert fresh.outcome() == position.outcome()
            check(self.session, self.reply)

    run_state_machine_as_test(Dialogue, settings=settings(max_examples=examples, stateful_step_count=steps))
