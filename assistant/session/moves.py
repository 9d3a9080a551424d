"""From a command that changes the answers to the step that it means, or to the reason for refusing it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from assistant.conversation.answers import Answer, Json, State, itemised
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
        case StatementWord() as word:
            return _statement(context, word.state(context, command.text))
        case AnswerWord() as word:
            return _answer(context, word, command.text)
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
    if ledger.records[number].answer.question != involved[-1].question and len(ledger.records[number].answer.parts) > 2:
        purpose = f"{purpose}, correct one member of a group with `accept` or `reject`. Or else"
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
        raise Incomplete(half.need, f"change {number} to {half.example}", half.invitation) from None
    withdrawn = (record.answer,) if record.standing == "live" else ()
    if withdrawn and answer.response == record.answer.response:
        raise Refused(f"Answer {record.answer.number} already is `{record.said}`, so nothing has changed.")
    others = [other for other in ledger.state.answers if other.number != record.answer.number]
    step = replace(_make_room(position, ledger, others, answer), withdrawn=withdrawn)
    data = _data(answer, record.asked, position) | {"corrects": record.answer.number}
    data |= {"withdrawn": [a.number for a in withdrawn]} | _room_data(step)
    text = f"Changed answer {record.recalled} to `{data['said']}`, which is answer {answer.number}."
    paragraphs = [Paragraph(f"{text} {_kept(len(others) - len(step.set_aside))}".strip()), *_aside(step, context)]
    return Plan(
        "change", data, step.forward(ledger.state), paragraphs, answer, (*withdrawn, *step.set_aside, *step.released)
    )


def undo(context: Context[Any], command: Command, vocabulary: Vocabulary) -> Plan:
    if not context.ledger.done:
        raise Refused("There is nothing to undo.")
    step = context.ledger.done[-1]
    out = (*step.withdrawn, *step.set_aside, *step.released)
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
    return Plan("redo", {}, step.forward(context.ledger.state), [Paragraph(text)], withdrawn=(*out, *step.released))


def _answer(context: Context[Any], word: AnswerWord[Any], text: str) -> Plan:
    prompt = context.narrator.prompt
    if prompt is None:
        raise Refused("No question is waiting. You can `export` the result, or `change` any answer in the `history`.")
    if prompt.question is None:
        raise Refused(f"First choose what to explore, as in `{prompt.implied} A, B`.")
    answer = Answer(context.ledger.next_number, prompt.question, word.respond(context, prompt.question, text))
    if prompt.corrects and answer.definite:
        return _statement(context, Statement(answer.question, answer.response, prompt.text, corrects=True))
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
    step = _make_room(position, ledger, ledger.state.answers, answer)
    data |= _room_data(step)
    paragraphs = [Paragraph(told), *_aside(step, context)]
    return Plan("answer", data, step.forward(ledger.state), paragraphs, answer, (*step.set_aside, *step.released))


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


def _make_room(position: Position, ledger: Ledger, others: Sequence[Answer], new: Answer) -> Step:
    """Sets aside a minimal set of answers, or of a group's members, without which the new one can stand.

    What the expert has seen is kept first, and then what is older.
    """

    def precedence(part: Answer) -> tuple[bool, int]:
        return ledger.records[part.number].answer.response.unseen, part.number

    if grounds := position.contradiction((), new):
        raise _refusal(position, ledger, new, grounds)
    kept, aside = itemised(others), []
    while grounds := position.contradiction(kept, new):
        culprit = max(reversed(culprits(position.setting.reasoner, grounds)), key=precedence)
        whole = ledger.records[culprit.number].answer
        aside.append((culprit,) if whole.question.without(culprit.question.axioms) else whole.parts)
        kept = [part for part in kept if part not in aside[-1]]
    # A later removal may have made an earlier one needless.
    for parts in sorted(aside[:-1], key=lambda parts: precedence(parts[0])):
        trial = sorted([*kept, *parts], key=lambda a: a.number)
        if not position.contradiction(trial, new):
            kept = trial
            aside.remove(parts)
    gone, trimmed = [], []
    for number in sorted({parts[0].number for parts in aside}):
        whole = ledger.records[number].answer
        left = whole.question.without({parts[0].question.axiom for parts in aside if parts[0].number == number})
        gone += [] if left else [whole]
        trimmed += [(whole, replace(whole, question=left))] if left else []
    return Step(new, set_aside=tuple(gone), trimmed=tuple(trimmed))


def _room_data(step: Step) -> Json:
    released = step.released
    trimmed = [
        {"number": whole.number, "axioms": [str(p.question.axiom) for p in released if p.number == whole.number]}
        for whole, _ in step.trimmed
    ]
    return {"set_aside": [answer.number for answer in step.set_aside]} | ({"trimmed": trimmed} if trimmed else {})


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


def _aside(step: Step, context: Context[Any]) -> list[Paragraph]:
    paragraphs = []
    if step.set_aside:
        text = f"That contradicts {numbered(step.set_aside)}, now set aside. I will ask again if need be:"
        paragraphs.append(_recalling(text, step.set_aside, context.ledger))
    if released := step.released:
        text = f"That takes {len(released):,} out of the group of {numbered(released)}, and keeps the rest:"
        lines = (context.position.renderer.line(p.question.axiom, f"was {p.response.verdict}") for p in released)
        paragraphs.append(Paragraph(text, tuple(lines), fold=True))
    return paragraphs


def _recalling(text: str, answers: Sequence[Answer], ledger: Ledger) -> Paragraph:
    return listing(text, dict.fromkeys(f"Answer {ledger.records[answer.number].recalled}" for answer in answers))


def _kept(count: int) -> str:
    return "" if not count else "Your other answer is kept." if count == 1 else f"Your other {count} answers are kept."
