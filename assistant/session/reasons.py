"""The look-ups that explain: why, wrong, more and what if."""

from __future__ import annotations

import re
from collections.abc import Iterator

from assistant import shell
from assistant.conversation.explanation import Contradicts, culprits, explanations, numbered
from assistant.conversation.ledger import Record
from assistant.conversation.position import Grounds
from assistant.conversation.replies import Paragraph, Said, listing
from assistant.conversation.words import NUMBER, Command, Incomplete
from assistant.errors import OntotalkError, Refused
from assistant.session import moves
from assistant.session.context import SessionContext

ANOTHER = Paragraph("`more` looks for another reason.")


def why(context: SessionContext, text: str) -> Said:
    narrator, position = context.narrator, context.position
    refusal, context.recent.refusal = context.recent.refusal, None
    if not text and refusal:
        return Said(_explain(context, refusal.grounds))
    if not text:
        return Said(narrator.why_asked() if narrator.prompt else narrator.closing())
    if number := re.fullmatch(rf"{NUMBER}\??", text, re.IGNORECASE):
        return Said(_rests_on(context, moves.find(int(number[1]), context.ledger)))
    axiom = context.axiom(text, or_class=True)
    if grounds := position.grounds(axiom):
        return Said(_explain(context, grounds))
    return Said([Paragraph(f"That does not follow from what is known: “{position.renderer.sentence(axiom)}”.")])


def more(context: SessionContext, text: str) -> Said:
    recent = context.recent
    if recent.folded:
        folded, recent.folded = recent.folded, []
        return Said(folded)
    if recent.reasons is None:
        raise Refused("There is nothing more to show. `more` follows a `why` or a shortened list.")
    try:
        reason = next(recent.reasons, None)
    except OntotalkError:
        recent.reasons = None  # An interrupted search must not pass for a finished one.
        raise
    return Said([reason, ANOTHER] if reason else [Paragraph("There is no other reason.")])


def wrong(context: SessionContext, text: str) -> Said:
    if not text:
        raise Refused("Say what is wrong, as in `wrong every A is a B`.")
    position, axiom = context.position, context.axiom(text, or_class=True)
    grounds, reasoner = position.grounds(axiom), position.setting.reasoner
    if grounds is None:
        sentence = position.renderer.sentence(axiom)
        return Said([Paragraph(f"There is nothing to correct. This does not follow: “{sentence}”.")])
    involved = culprits(reasoner, grounds)
    reason = _explain(context, grounds)[0]
    if not involved:
        files = [source.path or source.name for source in position.setting.sources if source.role == "input"]
        words = f"wrong {position.renderer.line(axiom).formal}"
        how = f" To be rid of it, run `{shell.command('repair', *files)}` and say `{words}` there."
        mendable = grounds.goal == axiom and not position.setting.ontology.columns
        told = "None of your answers causes that. It comes from the ontology itself."
        return Said([reason, Paragraph(told + how * mendable)])
    purpose = f"That rests on {numbered(involved)}. To be rid of it"
    paragraphs = [reason, moves.way_out(involved, context.ledger, purpose)]
    rest = [answer for answer in grounds.answers if answer not in involved]
    theory = (grounds.base | grounds.supposed).union(*(answer.axioms for answer in rest))
    if grounds.goal and len(rest) < len(grounds.answers) and reasoner.entails(theory, grounds.goal):
        paragraphs.append(Paragraph("Other answers lead there too. Say `wrong` again after correcting this one."))
    return Said(paragraphs)


def what_if(context: SessionContext, text: str) -> Said:
    text = re.sub(r"(?i)^i\s+(?:(?:say|said|answer)\s+)?(?!was|don|can)", "", text).removesuffix("?")
    command = context.planner.vocabulary.parse(text)
    if not moves.is_move(command):
        raise Refused("Try `what if yes`, `what if no`, `what if retract 3` or `what if change 3 to no`.")
    try:
        turn = context.planner.turn(context, command)
    except Contradicts as refusal:
        return Said([Paragraph("I would have to refuse that."), *refusal.paragraphs[1:]])
    except Incomplete as half:
        return Said([Paragraph(f"{half.need}, as in `what if {half.example}`, to see what that would do.")])
    paragraphs = turn.consequences(would=True) or [Paragraph("That would settle nothing else, and reopen nothing.")]
    if aside := turn.plan.data.get("set_aside"):
        recalled = (f"Answer {context.ledger.records[number].recalled}" for number in aside)
        paragraphs.insert(0, listing("That would set aside:", recalled))
    coming = turn.narrator.prompt
    after = f"I would ask next: {coming.text}" if coming else "There would be nothing left to ask."
    return Said([*paragraphs, Paragraph(f"Nothing is recorded. {after}")])


def _explain(context: SessionContext, grounds: Grounds) -> list[Paragraph]:
    found: Iterator[Paragraph] = explanations(context.position, grounds)
    first = next(found)
    context.recent.reasons, context.recent.folded = found, []
    return [first, ANOTHER] if grounds.goal and first.lines else [first]


def _rests_on(context: SessionContext, record: Record) -> list[Paragraph]:
    head, position = Paragraph(f"Answer {record.entry}"), context.position
    if record.standing != "live":
        return [head, Paragraph("Nothing rests on it any more.")]
    turn = context.planner.turn(context, Command(context.planner.vocabulary["retract"], number=record.answer.number))
    lost = tuple(position.renderer.line(axiom) for axiom in turn.reopened if axiom in position.decisions)
    paragraphs = [Paragraph("Without it these would be open again:", lost, fold=True)] if lost else []
    if turn.remarks:
        paragraphs += [Paragraph("If it were retracted:"), *turn.remarks]
    return [head, *(paragraphs or [Paragraph("Nothing else rests on it.")])]
