"""The answers out of turn: accept, reject, wrong, replace and keep all."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from assistant.conversation.answers import AxiomQuestion, No, Response, Yes
from assistant.conversation.context import Context
from assistant.conversation.explanation import Contradicts, explanations
from assistant.conversation.position import Grounds
from assistant.conversation.quoting import QUOTED
from assistant.conversation.replies import Paragraph
from assistant.conversation.words import Statement
from assistant.dialogues.repair import reasons
from assistant.dialogues.repair.answers import LossesQuestion, Replace, Wrong
from assistant.dialogues.repair.narrator import RepairNarrator
from assistant.dialogues.repair.offers import Offer
from assistant.dialogues.repair.position import Repair
from assistant.dialogues.repair.task import unusable
from assistant.errors import OntotalkError, Refused
from assistant.owl import english
from assistant.owl import model as m
from assistant.owl.formats import manchester
from assistant.reasoning import victims

Talk = Context[Repair]
_NUMBER = re.compile(r"(?i)(?:line\s*|number\s*|#)?(\d{1,9})\.?")
_THIS = re.compile(r"(?i)|it|this|that|(?:this|that|the) (?:one|axiom)")


def out_of_turn(context: Talk, axiom: m.LogicalAxiom, response: Yes | No) -> Statement:
    repair = context.position
    if (offer := showing(context)) and axiom in offer.listed:
        if response == No():
            raise Refused("That is only on offer, so nothing has changed. `again` goes back to the list before.")
        return _replacing(repair, offer.old, offer.options[offer.listed.index(axiom)])
    if axiom in repair.setting.theory:
        _require_open(repair, axiom)
        return _statement(repair, axiom, response, corrects=axiom in repair.decisions)
    if response == No():
        return _ruling_out(repair, axiom, response)
    _require_lost(repair, [axiom])
    return _statement(repair, axiom, response)


def wrong(context: Talk, text: str) -> Statement:
    if not text:
        raise Refused("Say what is wrong, as in `wrong Cup EquivalentTo Mug`. To reject the question, say `no`.")
    repair, axiom = context.position, context.axiom(text, or_class=True)
    if axiom in repair.setting.theory:
        _require_open(repair, axiom)
    return _ruling_out(repair, axiom, Wrong())


def keep_all(context: Talk, text: str) -> Statement:
    narrator = context.narrator
    assert isinstance(narrator, RepairNarrator)
    if narrator.prompt or not (lost := narrator.result.worth_keeping):
        raise Refused(
            "Nothing is on offer to keep, so nothing has changed. At the end I list what a repair would lose."
        )
    _require_lost(context.position, lost)
    asked = " ".join(english.question(axiom, context.position.names) for axiom in lost)
    return Statement(LossesQuestion(tuple(lost)), Yes(), asked)


def replacement(context: Talk, text: str) -> Statement:
    """From `OLD with NEW`. A name may have a `with` in it, so each is tried."""
    errors = []
    for old, new in _halves(text):
        try:
            axioms = _read_replacement(context, old, new)
        except OntotalkError as error:
            errors.append(error)
        else:
            return _replacing(context.position, *axioms)
    raise errors[0] if errors else Refused("Say both axioms, as in `replace 2 with Bicycle SubClassOf Vehicle`.")


def meant(context: Talk, text: str) -> m.LogicalAxiom:
    """A stated axiom that may go. Where none is named, it is the one in hand."""
    repair, offer = context.position, showing(context)
    if not _THIS.fullmatch(text.strip()):
        # Beside a list of weaker axioms, the number of a stated one is still its number in the list before.
        axiom = (replace(context, listed=offer.listed_before) if offer else context).axiom(text.strip())
    elif offer:
        axiom = offer.old
    elif repair.diagnosis.question:
        axiom = repair.diagnosis.question
    elif len(repair.removed) == 1:
        (axiom,) = repair.removed
    else:
        raise Refused("Say which axiom, by its line's number or as in `Bicycle SubClassOf Boat`.")
    if axiom not in repair.setting.theory:
        _require_usable(repair, axiom)
        raise Refused(
            f"The ontology does not state {_quoted(repair, axiom)} in these words, so nothing has changed. "
            "If it follows and should not, say `wrong` with it."
        )
    _require_open(repair, axiom)
    return axiom


def _halves(text: str) -> Iterator[tuple[str, str]]:
    for found in re.finditer(rf"(?i){QUOTED}|<[^\s<>]*>|(?P<cut>(?:^|\s)(?:with|by)\s)", text):
        if found["cut"]:
            yield text[: found.start()].strip(), text[found.end() :].strip()


def _read_replacement(context: Talk, old_text: str, new_text: str) -> tuple[m.LogicalAxiom, Sequence[m.LogicalAxiom]]:
    old, offer = meant(context, old_text), showing(context)
    if number := _NUMBER.fullmatch(new_text):
        if not offer or offer.old != old:
            raise Refused("No weaker axioms are showing for that one, so nothing has changed. `weaken` lists them.")
        context.axiom(new_text)
        return old, offer.options[int(number[1]) - 1]
    if len(parts := re.findall(rf"(?:{QUOTED}|<[^\s<>]*>|[^;])+", new_text)) > 1:
        with suppress(OntotalkError):
            return old, list(dict.fromkeys(context.axiom(part.strip()) for part in parts))
    return old, [context.axiom(new_text)]


def _replacing(repair: Repair, old: m.LogicalAxiom, new: Sequence[m.LogicalAxiom]) -> Statement:
    if old in new:
        raise Refused("That is the same axiom, so nothing has changed. `accept` keeps an axiom as it is.")
    for axiom in new:
        _require_usable(repair, axiom)
    _require_harmless(repair, new, old)
    text = "; ".join(manchester.render(axiom, repair.names) for axiom in new)
    return _statement(repair, old, Replace(tuple(new), text), corrects=True)


def _ruling_out(repair: Repair, axiom: m.LogicalAxiom, response: Response) -> Statement:
    _require_usable(repair, axiom)
    reasoner, quoted = repair.setting.reasoner, _quoted(repair, axiom)
    if axiom not in repair.setting.theory and not reasoner.entails(repair.theory, axiom):
        raise Refused(f"There is nothing to correct. This does not follow: {quoted}.")
    if reasoner.entails(frozenset(), axiom):
        raise Refused(f"{quoted} is true by logic alone, so no repair can be rid of it. Nothing has changed.")
    return _statement(repair, axiom, response)


def _statement(repair: Repair, axiom: m.LogicalAxiom, response: Response, *, corrects: bool = False) -> Statement:
    return Statement(AxiomQuestion(axiom), response, english.question(axiom, repair.names), corrects)


def showing(context: Talk) -> Offer | None:
    return next((offer for offer in context.position.offers if offer.listed == list(context.listed)), None)


def _quoted(repair: Repair, axiom: m.LogicalAxiom) -> str:
    return f"“{repair.renderer.sentence(axiom)}”"


def _require_open(repair: Repair, axiom: m.LogicalAxiom) -> None:
    if axiom in repair.task.protected:
        raise Refused(f"{_quoted(repair, axiom)} is protected, and stays in any case. Nothing has changed.")


def _require_usable(repair: Repair, axiom: m.LogicalAxiom) -> None:
    setting = repair.setting
    if axiom in setting.ontology.axioms and axiom not in setting.theory:
        raise Refused(f"{_quoted(repair, axiom)} is not reasoned with, so a repair leaves it as it is.")
    if reason := unusable(setting, axiom):
        raise Refused(f"I cannot reason with {_quoted(repair, axiom)}: {reason}. Nothing has changed.")


def _require_lost(repair: Repair, axioms: Sequence[m.LogicalAxiom]) -> None:
    """A repair adds only what the ontology used to entail."""
    entails = repair.setting.reasoner.entails
    for axiom in axioms:
        _require_usable(repair, axiom)
        if axiom in repair.stance.true or axiom in repair.stance.false:
            return  # The session names the answer.
        if not entails(repair.setting.theory, axiom):
            raise Refused(
                f"The ontology neither states nor entails {_quoted(repair, axiom)}, so there is nothing to keep. "
                "`replace AXIOM with AXIOM` puts a new axiom in the place of a faulty one."
            )
        if entails(repair.theory, axiom):
            raise Refused(
                f"The ontology does not state {_quoted(repair, axiom)}, and it still follows, so nothing has changed. "
                "If the repair loses it, you can `keep` it at the end."
            )
    _require_harmless(repair, axioms, None)


def _require_harmless(repair: Repair, new: Sequence[m.LogicalAxiom], old: m.LogicalAxiom | None) -> None:
    if not (harm := repair.trial(old).harm(new)):
        return
    true = repair.stance.true
    answers = list(dict.fromkeys(answer for axiom, answer in true.items() if axiom in harm.theory))
    headline = f"That {reasons.harm(repair.renderer, harm.victim)}"
    grounds = Grounds(headline, victims.goal(harm.victim), harm.theory.difference(true), answers, frozenset(new))
    advice = (
        "`weaken` lists axioms that would do. " * bool(old) + "If another of these is false, `reject` that one first."
    )
    head = Paragraph(f"Not recorded: the new axiom{'s' * (len(new) > 1)} would be in a conflict too.", tone="error")
    raise Contradicts([head, next(explanations(repair, grounds)), Paragraph(advice)], grounds, repair)
