"""From a command that changes the answers to the step that it means, or to the reason for refusing it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from assistant.conversation.answers import Answer, Json, State
from assistant.conversation.attributes import readable
from assistant.conversation.context import Context
from assistant.conversation.encoding import encode_answer, encode_attributes
from assistant.conversation.explanation import Contradicts, culprits, explanations, numbered
from assistant.conversation.ledger import Ledger, Record, Step
from assistant.conversation.position import Grounds, Position
from assistant.conversation.replies import Paragraph, listing
from assistant.conversation.words import (
    AnswerWord,
    AttributeWord,
    Command,
    Incomplete,
    Statement,
    StatementWord,
    Vocabulary,
    Word,
)
from assistant.errors import Refused, Undetermined
from assistant.owl import english


@dataclass(frozen=True)
class Plan:
    """An event that is yet to be written, and the state that it leads to."""

    kind: str
    data: Json
    state: State
    paragraphs: list[Paragraph]
    answer: Answer | None = None
    withdrawn: tuple[Answer, ...] = ()


@dataclass(frozen=True, eq=False, kw_only=True)
class CorrectionWord(Word[Any]):
    """Takes answers back, or puts them back."""

    plan: Callable[[Context[Any], Command, Vocabulary], Plan]


def is_move(command: Command) -> bool:
    return isinstance(command.word, AnswerWord | StatementWord | AttributeWord | CorrectionWord)


def plan(context: Context[Any], command: Command, vocabulary: Vocabulary) -> Plan:
    match command.word:
        case AnswerWord() as word:
            return _answer(context, word, command.text)
        case StatementWord() as word:
            return _statement(context, word.state(context, command.text))
        case AttributeWord() as word:
            step = Step(attributes=word.read(context, command.text))
            told = Paragraph(f"Added {english.join(readable(step.attributes, context.position.names))}.")
            data = {"attributes": encode_attributes(step.attributes)}
            return Plan("add", data, step.forward(context.ledger.state), [told])
        case CorrectionWord() as word:
            return word.plan(context, command, vocabulary)
    raise TypeError(f"`{command.word.name}` is no move")


def find(number: int | None, ledger: Ledger) -> Record:
    if number is None or number not in ledger.records:
        known = f"The answers go from 1 to {len(ledger.records)}" if ledger.records else "Nothing is answered yet"
        raise Refused(f"There is no answer {number}. {known}: `history` lists them.")
    return ledger.records[number]


def way_out(involved: list[Answer], ledger: Ledger, purpose: str = "To make room") -> Paragraph:
    number = involved[-1].number
    which = "that answer" if len(involved) == 1 else "one of these"
    return _recalling(f"{purpose}, correct {which}: `retract {number}`, or `change {number} to ...`.", involved, ledger)


def retract(context: Context[Any], command: Command, vocabulary: Vocabulary) -> Plan:
    ledger = context.ledger
    record = _current(command.number, ledger)
    if record.standing != "live":
        raise Refused(f"Answer {command.number} was already {record.standing}. `history` shows the live answers.")
    step = Step(withdrawn=(record.answer,))
    text = f"Retracted answer {record.recalled}. {_kept(len(ledger.state.answers) - 1)}".strip()
    data = {"withdrawn": [record.answer.number]}
    return Plan("retract", data, step.forward(ledger.state), [Paragraph(text)], withdrawn=step.withdrawn)


def change(context: Context[Any], command: Command, vocabulary: Vocabulary) -> Plan:
    position, ledger, number = context.position, context.ledger, command.number
    to = vocabulary.parse(command.text)
    if not isinstance(to.word, AnswerWord):
        raise Refused(
            f"Say what answer {number} should be, as in `change {number} to no`. `retract {number}` withdraws it."
        )
    record = _current(number, ledger)
    question = record.answer.question
    if record.standing != "live":
        # The question can still be answered anew, in place of whatever has been said to it since.
        again = [answer for answer in ledger.state.answers if answer.question == question]
        record = ledger.records[again[-1].number] if again else record
    position.admit(question)
    try:
        answer = Answer(ledger.next_number, question, to.word.respond(context, question, to.text))
    except Incomplete as half:
        raise Refused(f"{half.need}, as in `change {number} to {half.example}`.") from None
    withdrawn = (record.answer,) if record.standing == "live" else ()
    if withdrawn and answer.response == record.answer.response:
        raise Refused(f"Answer {record.answer.number} already is `{record.said}`, so nothing has changed.")
    others = [other for other in ledger.state.answers if other.number != record.answer.number]
    step = Step(answer, withdrawn, _make_room(position, ledger, others, answer))
    data = _data(answer, record.asked, position) | {"corrects": record.answer.number}
    data |= {"withdrawn": [a.number for a in withdrawn], "set_aside": [a.number for a in step.set_aside]}
    text = f"Changed answer {record.recalled} to `{data['said']}`, which is answer {answer.number}."
    paragraphs = [Paragraph(f"{text} {_kept(len(others) - len(step.set_aside))}".strip()), *_aside(step, ledger)]
    return Plan("change", data, step.forward(ledger.state), paragraphs, answer, (*withdrawn, *step.set_aside))


def undo(context: Context[Any], command: Command, vocabulary: Vocabulary) -> Plan:
    if not context.ledger.done:
        raise Refused("There is nothing to undo.")
    step = context.ledger.done[-1]
    out = (*step.withdrawn, *step.set_aside)
    text = f"Undone: {_described(step, context)}." + (f" That restores {numbered(out)}." if out else "")
    withdrawn = (step.added,) if step.added else ()
    return Plan("undo", {}, step.backward(context.ledger.state), [Paragraph(text)], withdrawn=withdrawn)


def redo(context: Context[Any], command: Command, vocabulary: Vocabulary) -> Plan:
    if not context.ledger.undone:
        raise Refused("There is nothing to redo.")
    step = context.ledger.undone[-1]
    out = (*step.withdrawn, *step.set_aside)
    again = f" That withdraws {numbered(out)} again." if out and step.added else ""
    text = f"Redone: {_described(step, context)}.{again}"
    return Plan("redo", {}, step.forward(context.ledger.state), [Paragraph(text)], withdrawn=out)


def _answer(context: Context[Any], word: AnswerWord[Any], text: str) -> Plan:
    prompt = context.narrator.prompt
    if prompt is None:
        raise Refused("No question is waiting. You can `export` the result, or `change` any answer in the `history`.")
    if prompt.question is None:
        raise Refused(f"First choose what to explore, as in `{prompt.implied} A, B`.")
    answer = Answer(context.ledger.next_number, prompt.question, word.respond(context, prompt.question, text))
    return _new(context, answer, prompt.text, f"Recorded as answer {answer.number}.", prompt.caveat)


def _statement(context: Context[Any], statement: Statement) -> Plan:
    position, ledger = context.position, context.ledger
    position.admit(statement.question)
    answer = Answer(ledger.next_number, statement.question, statement.response)
    for other in ledger.state.answers:
        if (other.question, other.response) == (answer.question, answer.response):
            raise Refused(f"Answer {other.number} already says so, and nothing has changed.")
    data = _data(answer, statement.asked, position)
    told = f"Recorded as answer {answer.number} ({statement.asked} — {data['said']})."
    if not statement.corrects:
        return _new(context, answer, statement.asked, told, "")
    step = Step(answer, set_aside=_make_room(position, ledger, ledger.state.answers, answer))
    data["set_aside"] = [aside.number for aside in step.set_aside]
    paragraphs = [Paragraph(told), *_aside(step, ledger)]
    return Plan("answer", data, step.forward(ledger.state), paragraphs, answer, step.set_aside)


def _new(context: Context[Any], answer: Answer, asked: str, told: str, caveat: str) -> Plan:
    """An answer that is refused if it contradicts the others."""
    position, ledger = context.position, context.ledger
    data, paragraphs, doubts = _data(answer, asked, position), [Paragraph(told)], [caveat] * bool(caveat)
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
    try:
        grounds = position.contradiction((), answer) or grounds
        involved = culprits(position.setting.reasoner, grounds)
        reason = next(explanations(position, grounds))
    except Undetermined as error:
        reason = Paragraph(f"{grounds.headline}. I could not work out why. {error}")
        return Contradicts([Paragraph("Not recorded.", tone="error"), reason], grounds, position)
    if not involved:
        source = "table" if position.setting.ontology.columns else "ontology"
        paragraphs = [Paragraph(f"Not recorded: that contradicts the {source}.", tone="error"), reason]
        advice = f"If the {source} is what is wrong, say `unknown` here and correct it there."
        return Contradicts([*paragraphs, Paragraph(advice)], grounds, position)
    head = Paragraph(f"Not recorded: that contradicts {numbered(involved)}.", tone="error")
    return Contradicts([head, reason, way_out(involved, ledger)], grounds, position)


def _make_room(position: Position, ledger: Ledger, others: Sequence[Answer], new: Answer) -> tuple[Answer, ...]:
    """A minimal set of answers without which the new one can stand. Older answers are kept first."""
    if grounds := position.contradiction((), new):
        raise _refusal(position, ledger, new, grounds)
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


def _current(number: int | None, ledger: Ledger) -> Record:
    """The answer with this number, or the one that has taken its place."""
    record = find(number, ledger)
    while record.standing == "replaced" and record.successor:
        record = ledger.records[record.successor]
    return record


def _data(answer: Answer, asked: str, position: Position) -> Json:
    said = answer.response.words(lambda attributes: readable(attributes, position.names))
    return encode_answer(answer) | {"asked": asked, "said": said}


def _described(step: Step, context: Context[Any]) -> str:
    if step.added:
        return f"answer {context.ledger.records[step.added.number].recalled}"
    if step.withdrawn:
        return f"the retraction of {numbered(step.withdrawn)}"
    return f"adding {english.join(readable(step.attributes, context.position.names))}"


def _aside(step: Step, ledger: Ledger) -> list[Paragraph]:
    if not step.set_aside:
        return []
    text = f"That contradicts {numbered(step.set_aside)}, now set aside. I will ask again if need be:"
    return [_recalling(text, step.set_aside, ledger)]


def _recalling(text: str, answers: Sequence[Answer], ledger: Ledger) -> Paragraph:
    return listing(text, (f"Answer {ledger.records[answer.number].recalled}" for answer in answers))


def _kept(count: int) -> str:
    return "" if not count else "Your other answer is kept." if count == 1 else f"Your other {count} answers are kept."
