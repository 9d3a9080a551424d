"""The waiting question, with all that is needed to answer it."""

from __future__ import annotations

from assistant.bitsets import members
from assistant.conversation.answers import AxiomQuestion
from assistant.conversation.replies import Line, Paragraph, Prompt
from assistant.dialogues.revision import cautions, wording
from assistant.dialogues.revision.closure import PartState
from assistant.dialogues.revision.position import Revision
from assistant.owl import model as m

EXAMPLES = 3


def prompt(position: Revision) -> Prompt | None:
    upcoming, given = position.next, position.given
    if upcoming.part is None or (axiom := upcoming.axiom) is None:
        return None
    adopted = axiom in given.unseen
    details = [Paragraph(upcoming.caveat, tone="warning")] if upcoming.caveat else []
    details += warnings(position, axiom)
    if upcoming.sampled and given.sample:
        place = given.sample.drawn.index(axiom) + 1
        details.append(Paragraph(f"Spot check, {place} of {len(given.sample.drawn)}."))
    # A spot check is blind, or the guess would sway the answer that tests it.
    details += facts(position, axiom, guess=position.ranking.follows_guesses and not upcoming.sampled)
    details += wording.other_relations(axiom, position.workload)
    details += [] if adopted else _stakes(position, upcoming.part, upcoming.index)
    text, formal = wording.question(axiom, position.workload), position.renderer.line(axiom).formal
    return Prompt(AxiomQuestion(axiom), text, formal, tuple(details), caveat=upcoming.caveat, corrects=adopted)


def warnings(position: Revision, axiom: m.LogicalAxiom) -> list[Paragraph]:
    if axiom in position.given.by or axiom in position.decisions:
        return [Paragraph(text, tone="warning") for text in cautions.obsolete(position, axiom)]
    return cautions.before_yes(position, axiom)


def facts(position: Revision, axiom: m.LogicalAxiom, *, guess: bool) -> list[Paragraph]:
    workload = position.workload
    confidence = workload.candidates[axiom].confidence if axiom in workload.candidates else None
    stated = [f"Proposed with confidence {confidence:.2g}."] if confidence is not None else []
    stated += [f"I think that is {wording.percent(position.chance(axiom))} likely."] if guess else []
    lines = wording.describe(axiom, workload)
    paragraphs = [Paragraph(" ".join(stated), tuple(lines))] if stated or lines else []
    properties = sorted(e for e in axiom.signature if isinstance(e, m.ObjectProperty | m.DataProperty))
    if usage := [other for entity in properties for other in workload.usage.get(entity, ())]:
        paragraphs.append(Paragraph("", tuple(map(position.renderer.line, usage[: wording.MOST_DESCRIBED]))))
    return paragraphs


def _stakes(position: Revision, state: PartState, index: int) -> list[Paragraph]:
    space, axioms = state.space, state.part.candidates

    def others(bits: int, verb: str) -> list[tuple[str, m.LogicalAxiom]]:
        return [(verb, axioms[i]) for i in members(bits & ~(1 << index)) if axioms[i] not in position.decisions]

    def shown(settled: list[tuple[str, m.LogicalAxiom]]) -> list[Line]:
        return [position.renderer.line(other, verb) for verb, other in settled[:EXAMPLES]]

    on_yes = others(space.up(index), "approved") + others(cautions.declined_by_yes(position, axioms[index]), "declined")
    on_no = others(space.down(index), "declined")
    if not on_yes and not on_no and position.ranking.follows_guesses:
        return []
    return wording.stakes(shown(on_yes), len(on_yes), shown(on_no), len(on_no), state.part.exact)
