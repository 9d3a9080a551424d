"""Going through the events again, holding each to the rules of its dialogue.

Logic is monotone, which keeps this short for a long session. While answers are only added, the last
state stands for all before it, and bisection finds the first bad one. A decision needs a second look
only when an answer that it may rest on is withdrawn.
"""

from __future__ import annotations

import bisect
import contextlib
from collections.abc import Iterator

from assistant.conversation.answers import Answer, Question, decode_axiom
from assistant.conversation.attributes import readable, readable_in_format_1
from assistant.conversation.events import Event, Journal
from assistant.conversation.ledger import Ledger, Step
from assistant.conversation.setting import Setting
from assistant.dialogues import table
from assistant.errors import InputError, OutsideDL, Undetermined
from assistant.owl.model import LogicalAxiom
from assistant.reasoning.reasoner import Reasoner
from assistant.session import options
from transcripts import schema
from transcripts.rules import Answers, Rules, Support, rules_for

MOST_DOUBTS = 3
"""Each can cost a whole time-out, so the replay stops after so many."""


class Fault(Exception):
    def __init__(self, seq: int, reason: str) -> None:
        super().__init__(f"event {seq} {reason}")
        self.seq = seq


class Replay:
    rules: Rules

    def __init__(self, journal: Journal, reasoner: Reasoner) -> None:
        self.journal = journal
        self.reasoner = reasoner
        self.ledger = Ledger((), ())
        self.derived = 0
        self.doubts: list[Fault] = []
        """Where the reasoner gave no answer."""
        self._standing: dict[LogicalAxiom, tuple[str, Support]] = {}
        self._sound: Answers = ()
        self._unchecked: list[tuple[Event, Answers]] = []

    def run(self) -> None:
        """Raises Fault for the first event that cannot be."""
        try:
            for event in self.journal.events:
                self.reasoner.pulse(f"Checking event {event.seq:,} of {len(self.journal.events):,}")
                with self._checking(event):
                    self._take(event)
                if len(self.doubts) >= MOST_DOUBTS or not hasattr(self, "rules"):
                    break
        except Fault:
            self._check_answers()  # An earlier fault comes first.
            raise
        self._check_answers()
        self.doubts.sort(key=lambda doubt: doubt.seq)

    @contextlib.contextmanager
    def _checking(self, event: Event) -> Iterator[None]:
        try:
            yield
        except Undetermined as error:
            self.doubts.append(Fault(event.seq, f"could not be checked. {error}"))
        except (ValueError, LookupError, TypeError, InputError, OutsideDL) as error:
            reason = f"it refers to {error}, which is not there" if isinstance(error, KeyError) else error
            raise Fault(event.seq, f"makes no sense: {reason}") from error

    def _take(self, event: Event) -> None:
        schema.check(event, self.ledger)
        if event.seq == 1:
            self.ledger = table.engine(options.decode(event).kind).ledger()
        ledger, before = self.ledger, self.ledger.state
        if event.kind in ("undo", "redo") and not (ledger.done if event.kind == "undo" else ledger.undone):
            raise ValueError(f"there is nothing to {event.kind}")
        ledger.apply(event)
        if event.kind == "start":
            self.rules = rules_for(Setting.load(options.decode(event), self.journal.sources, self.reasoner))
        answers = ledger.state.answers
        kept = answers[: len(before.answers)] == before.answers
        lost = set() if kept else _numbers(tuple(set(before.answers).difference(answers)))
        if lost:
            self._check_answers()
        if answers != before.answers:
            self._unchecked.append((event, answers))
        if event.kind in ("answer", "change", "retract"):
            with self._checking(event):
                self._check_step(event, ledger.done[-1])
        self._check_decisions(event, lost)

    def _check_step(self, event: Event, step: Step) -> None:
        new, answers = step.added, self.ledger.state.answers
        if new is None:
            if len(step.withdrawn) != 1 or step.set_aside or step.trimmed:
                raise ValueError("a retraction withdraws one answer")
            return
        spell = readable_in_format_1 if event.format == 1 else readable
        labelled = new.response.words(lambda attributes: spell(attributes, self.rules.setting.names))
        if event.data["said"] not in (new.response.words(), labelled):
            raise ValueError("its words are not those of its response")
        if event.kind == "answer" and (step.withdrawn or (step.set_aside and event.format == 1)):
            raise ValueError("a new answer withdraws no other")
        if event.kind == "change":
            corrected = self.ledger.records[event.data["corrects"]].answer
            if corrected is new or corrected.question != new.question or step.withdrawn not in ((), (corrected,)):
                raise ValueError(f"answer {new.number} does not answer the question that it corrects")
        if objection := self.rules.objection(new, answers):
            raise Fault(event.seq, f"does not follow: answer {new.number} {objection}")
        for aside in (*step.set_aside, *step.released):
            repeated = new.definite and aside.definite and bool(_questions(aside) & _questions(new))
            if not repeated and not self.rules.conflict((*answers, aside), answers):
                what = f"answer {aside.number}" if aside in step.set_aside else self.rules.quoted(aside.question.axiom)
                raise Fault(event.seq, f"does not follow: it sets aside {what}, which could have stayed")

    def _check_answers(self) -> None:
        """Each state in `_unchecked` holds the one before it."""
        states, self._unchecked = self._unchecked, []
        if not states or _numbers(states[-1][1]) <= _numbers(self._sound):
            return
        with self._checking(states[-1][0]):
            if self.rules.conflict(states[-1][1], self._sound):
                first = bisect.bisect_left(states, True, key=lambda s: bool(self.rules.conflict(s[1], self._sound)))
                event, answers = states[first]
                excuse = ". It was recorded as undetermined at the time" * ("undetermined" in event.data)
                reason = self.rules.conflict(answers, self._sound)
                record = self.ledger.records.get(event.data.get("number", 0))
                after = f"after answer {record.recalled}" if record else "with the answers as they then stand"
                if self.rules.conflict((), ()):
                    after = "even before any answer"
                raise Fault(event.seq, f"does not follow: {after}, {reason}{excuse}")
            self._sound = states[-1][1]

    def _check_decisions(self, event: Event, lost: set[int]) -> None:
        reply, answers = event.data["reply"], self.ledger.state.answers
        announced = {decode_axiom(item["axiom"]): item["verdict"] for item in reply["decided"]}
        if len(announced) < len(reply["decided"]):
            raise ValueError("it decides one axiom twice")
        for item in reply["reopened"]:
            self._standing.pop(decode_axiom(item["axiom"]), None)
        shaken = {
            axiom: verdict
            for axiom, (verdict, support) in self._standing.items()
            if support is None or (lost and not support.isdisjoint(lost))
        }
        for axiom in (*shaken, *announced):
            self._standing.pop(axiom, None)
        # An expert's own word on an axiom takes the place of the automatic one.
        answered = {axiom for x in answers if x.definite for axiom in x.question.axioms} if shaken else set()
        claims = {axiom: verdict for axiom, verdict in shaken.items() if axiom not in answered} | announced
        supports = self.rules.derive(claims, answers) if claims else {}
        for axiom, verdict in claims.items():
            if axiom not in supports:
                what = self.rules.quoted(axiom)
                claim = f"has {what} {verdict}" if axiom in announced else f"leaves {what} standing as {verdict}"
                raise Fault(event.seq, f"does not follow: it {claim}, which the live answers do not bear out")
            self._standing[axiom] = verdict, supports[axiom]
        self.derived += len(announced)


def _questions(answer: Answer) -> set[Question]:
    return {part.question for part in answer.parts}


def _numbers(answers: Answers) -> set[int]:
    return {answer.number for answer in answers}
