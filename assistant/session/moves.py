"""From a command that changes the answers to the step that it means, or to the reason for refusing it."""

from __future__ import annotations

from dataclasses import dataclass

from assistant.conversation import words
from assistant.conversation.answers import Answer, ImplicationQuestion, State
from assistant.conversation.encoding import Json, encode_answer, encode_attributes
from assistant.conversation.explanation import culprits, explanations, numbered
from assistant.conversation.ledger import Ledger, Record, Step
from assistant.conversation.position import Grounds, Position
from assistant.conversation.replies import Paragraph, listing, spelled
from assistant.dialogues.exploration.attributes import readable
from assistant.dialogues.exploration.position import Exploration
from assistant.dialogues.exploration.responses import example
from assistant.errors import Refused, Undetermined
from assistant.owl import english


class Contradicts(Refused):
    """A refusal with its reasons."""

    def __init__(self, paragraphs: list[Paragraph], grounds: Grounds, position: Position) -> None:
        super().__init__(paragraphs[0].text)
        self.paragraphs = paragraphs
        self.grounds = grounds
        self.position = position


@dataclass(frozen=True)
class Plan:
    """An event that is yet to be written, and the state that it leads to."""

    kind: str
    data: Json
    state: State
    paragraphs: list[Paragraph]
    answer: Answer | None = None
    withdrawn: tuple[Answer, ...] = ()


def plan(move: words.Move, position: Position, ledger: Ledger) -> Plan:
    match move:
        case words.Respond():
            return _answer(move, position, ledger)
        case words.Change():
            return _change(move, position, ledger)
        case words.Retract(number):
            record = _current(number, ledger)
            if record.standing != "live":
                raise Refused(f"Answer {number} was already {record.standing}. `history` shows the live answers.")
            step = Step(withdrawn=(record.answer,))
            text = f"Retracted answer {recall(record)}. {_kept(len(ledger.state.answers) - 1)}".strip()
            data = {"withdrawn": [record.answer.number]}
            return Plan("retract", data, step.forward(ledger.state), [Paragraph(text)], withdrawn=step.withdrawn)
        case words.Add(text):
            if not isinstance(position, Exploration):
                raise Refused("`add` widens an exploration. This dialogue has no attributes.")
            step = Step(attributes=position.read_attributes(text))
            told = Paragraph(f"Added {english.join(readable(step.attributes, position.names))}.")
            return Plan("add", {"attributes": encode_attributes(step.attributes)}, step.forward(ledger.state), [told])
        case words.Travel(direction):
            return _travel(direction, ledger)


def recall(record: Record) -> str:
    return f"{record.answer.number} ({record.asked} — {record.said})"


def find(number: int, ledger: Ledger) -> Record:
    if number not in ledger.records:
        known = f"The answers go from 1 to {len(ledger.records)}" if ledger.records else "Nothing is answered yet"
        raise Refused(f"There is no answer {number}. {known}: `history` lists them.")
    return ledger.records[number]


def _current(number: int, ledger: Ledger) -> Record:
    """The answer with this number, or the one that has taken its place."""
    record = find(number, ledger)
    while record.standing == "replaced" and record.successor:
        record = ledger.records[record.successor]
    return record


def _kept(count: int) -> str:
    return "" if not count else "Your other answer is kept." if count == 1 else f"Your other {count} answers are kept."


def _data(answer: Answer, asked: str, position: Position) -> Json:
    said = words.standard_words(answer.response, lambda attributes: readable(attributes, position.names))
    return encode_answer(answer) | {"asked": asked, "said": said}


def _answer(respond: words.Respond, position: Position, ledger: Ledger) -> Plan:
    prompt = position.prompt
    if prompt is None:
        raise Refused("No question is waiting. You can `export` the result, or `change` any answer in the `history`.")
    if prompt.question is None:
        raise Refused("First choose what to explore, as in `add A, B`.")
    answer = Answer(
        ledger.next_number, prompt.question, position.interpret(prompt.question, respond.verb, respond.rest)
    )
    data, paragraphs = _data(answer, prompt.text, position), [Paragraph(f"Recorded as answer {answer.number}.")]
    doubts = [prompt.caveat] if prompt.caveat else []
    try:
        if grounds := position.contradiction(ledger.state.answers, answer):
            raise _refusal(position, ledger, answer, grounds)
    except Undetermined as error:
        doubts.append(f"I could not check this answer against the others. {error}")
        paragraphs.append(Paragraph(doubts[-1], tone="warning"))
    if doubts:
        data["undetermined"] = " ".join(doubts)
    return Plan("answer", data, Step(answer).forward(ledger.state), paragraphs, answer)


def _refusal(position: Position, ledger: Ledger, answer: Answer, grounds: Grounds) -> Contradicts:
    involved: list[Answer] = []
    speaker = position.moved(Step(answer).forward(ledger.state)) if isinstance(position, Exploration) else position
    try:
        grounds = position.contradiction((), answer) or grounds
        involved = culprits(position.setting.reasoner, grounds)
        reason = next(explanations(speaker, grounds))
    except Undetermined as error:
        reason = Paragraph(f"{grounds.headline}. I could not work out why. {error}")
        return Contradicts([Paragraph("Not recorded.", tone="error"), reason], grounds, speaker)
    if not involved:
        source = "table" if position.setting.ontology.columns else "ontology"
        paragraphs = [Paragraph(f"Not recorded: that contradicts the {source}.", tone="error"), reason]
        advice = f"If the {source} is what is wrong, say `unknown` here and correct it there."
        return Contradicts([*paragraphs, Paragraph(advice)], grounds, speaker)
    head = Paragraph(f"Not recorded: that contradicts {numbered(involved)}.", tone="error")
    return Contradicts([head, reason, way_out(involved, ledger)], grounds, speaker)


def way_out(involved: list[Answer], ledger: Ledger, purpose: str = "To make room") -> Paragraph:
    number = involved[-1].number
    which = "that answer" if len(involved) == 1 else "one of these"
    text = f"{purpose}, correct {which}: `retract {number}`, or `change {number} to ...`."
    return listing(text, (f"Answer {recall(ledger.records[answer.number])}" for answer in involved))


def _change(change: words.Change, position: Position, ledger: Ledger) -> Plan:
    record = _current(change.number, ledger)
    question = record.answer.question
    if record.standing != "live":
        # The question can still be answered anew, in place of whatever has been said to it since.
        again = [answer for answer in ledger.state.answers if answer.question == question]
        record = ledger.records[again[-1].number] if again else record
    if change.to == words.Respond("no") and isinstance(question, ImplicationQuestion):
        raise Refused(
            f"Name a counterexample too, as in `change {change.number} to {example(question, position.names)}`."
        )
    withdrawn = (record.answer,) if record.standing == "live" else ()
    answer = Answer(ledger.next_number, question, position.interpret(question, change.to.verb, change.to.rest))
    if withdrawn and answer.response == record.answer.response:
        raise Refused(f"Answer {record.answer.number} already is `{record.said}`, so nothing has changed.")
    if grounds := position.contradiction((), answer):
        raise _refusal(position, ledger, answer, grounds)
    others = [other for other in ledger.state.answers if other.number != record.answer.number]
    step = Step(answer, withdrawn, _make_room(position, others, answer))
    data = _data(answer, record.asked, position) | {"corrects": record.answer.number}
    data |= {"withdrawn": [a.number for a in withdrawn], "set_aside": [a.number for a in step.set_aside]}
    text = f"Changed answer {recall(record)} to `{data['said']}`, which is answer {answer.number}."
    paragraphs = [Paragraph(f"{text} {_kept(len(others) - len(step.set_aside))}".strip())]
    if step.set_aside:
        text = f"That contradicts {numbered(step.set_aside)}, now set aside. I will ask again if need be:"
        paragraphs.append(listing(text, (f"Answer {recall(ledger.records[a.number])}" for a in step.set_aside)))
    return Plan("change", data, step.forward(ledger.state), paragraphs, answer, (*withdrawn, *step.set_aside))


def _make_room(position: Position, others: list[Answer], new: Answer) -> tuple[Answer, ...]:
    """A minimal set of answers without which the new one can stand. Older answers are kept first."""
    kept, aside = list(others), []
    while grounds := position.contradiction(kept, new):
        aside.append(culprits(position.setting.reasoner, grounds)[-1])
        kept.remove(aside[-1])
    # A later removal may have made an earlier one needless.
    for answer in sorted(aside[:-1], key=lambda a: a.number):
        trial = sorted([*kept, answer], key=lambda a: a.number)
        if not position.contradiction(trial, new):
            kept = trial
            aside.remove(answer)
    return tuple(sorted(aside, key=lambda a: a.number))


def _travel(direction: str, ledger: Ledger) -> Plan:
    steps = ledger.done if direction == "undo" else ledger.undone
    if not steps:
        raise Refused(f"There is nothing to {direction}.")
    step = steps[-1]
    out = (*step.withdrawn, *step.set_aside)
    if step.added:
        what = f"answer {recall(ledger.records[step.added.number])}"
    elif step.withdrawn:
        what = f"the retraction of {numbered(step.withdrawn)}"
    else:
        what = f"adding {english.join(spelled(step.attributes))}"
    if direction == "redo":
        text = f"Redone: {what}." + (f" That withdraws {numbered(out)} again." if out and step.added else "")
        return Plan("redo", {}, step.forward(ledger.state), [Paragraph(text)], withdrawn=out)
    text = f"Undone: {what}." + (f" That restores {numbered(out)}." if out else "")
    return Plan(
        "undo", {}, step.backward(ledger.state), [Paragraph(text)], withdrawn=(step.added,) if step.added else ()
    )
