"""How far the guesses can be trusted: the wrong ones to expect, the spot check's bound, and the doubtful answers."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

from assistant.conversation.replies import Paragraph, numbered
from assistant.dialogues.revision import spot_check, wording
from assistant.dialogues.revision.groups import Member
from assistant.dialogues.revision.position import Revision
from assistant.owl import english
from assistant.owl import model as m

TOLERABLE = 0.01
"""Stopping is reasonable once this share of all candidates is expected to be guessed wrong."""
ENOUGH_ANSWERS = 30
"""With fewer, the expectation is mostly the prior's."""
WORTH_GUESSING = 30
"""So many open candidates."""
DOUBTFUL = 0.25
"""An answer is doubted if all the others give it no more chance than this."""


def expected_wrong(position: Revision, members: Iterable[Member]) -> float:
    chance = position.guesses.chance
    return math.fsum(1 - chance(axiom) if approved else chance(axiom) for axiom, approved in members)


def wrong_guesses(position: Revision, undecided: Sequence[m.LogicalAxiom]) -> float:
    chances = map(position.guesses.chance, undecided)
    return math.fsum([chance if chance < 0.5 else 1 - chance for chance in chances])


def can_stop(position: Revision, wrong: float) -> bool:
    return len(position.given.seen) >= ENOUGH_ANSWERS and wrong <= TOLERABLE * len(position.workload.candidates)


def about(wrong: float) -> str:
    return "hardly any" if wrong < 0.5 else f"about {round(wrong):,}"


def forecast(position: Revision, undecided: Sequence[m.LogicalAxiom]) -> str:
    wrong = wrong_guesses(position, undecided)
    rough = ", which is a rough figure so far" * (len(position.given.seen) < ENOUGH_ANSWERS)
    text = f"Of my guesses at the other {len(undecided):,}, I expect {about(wrong)} to be wrong{rough}."
    advice = " Stopping is reasonable now: `spot check` tests the guesses, and `accept guesses` adopts them."
    return text + advice * (can_stop(position, wrong) and not position.next.sampled)


def spot_check_result(finding: spot_check.Finding) -> str:
    bound = math.ceil(finding.bound * 1000) / 1000
    put_off = f", and I count the {finding.unanswered} that you left open as wrong too" * bool(finding.unanswered)
    return (
        f"The spot check found {english.count(finding.wrong, 'wrong guess')} in {finding.size:,}{put_off}. With 95% "
        f"confidence, at most {bound:.1%} of the {finding.among:,} guesses that it tested are wrong: "
        f"{math.floor(finding.bound * finding.among):,} or fewer."
    )


def doubted(position: Revision) -> dict[m.LogicalAxiom, float]:
    """The answers that the others speak against, each with the chance that they give it. The most doubted first."""
    lessons = position.given.lessons
    if len(lessons) < ENOUGH_ANSWERS // 3:
        return {}
    known = [(axiom, said) for axiom, said in lessons if axiom in position.workload.number]
    chances = {axiom: position.chance(axiom) if said else 1 - position.chance(axiom) for axiom, said in known}
    return {axiom: chances[axiom] for axiom in sorted(chances, key=chances.__getitem__) if chances[axiom] <= DOUBTFUL}


def doubts(position: Revision) -> list[Paragraph]:
    lines, given = [], position.given
    for axiom, chance in doubted(position).items():
        said = f"{'approved' if given.seen[axiom] else 'declined'} in answer {given.by[axiom].number}"
        lines.append(position.renderer.line(axiom, f"{said}, which I think {wording.percent(chance)} likely"))
    text = "Going by your other answers, I doubt these most. If I am right, say `change N to yes` or `no` for answer N:"
    return [numbered(text, lines, fold=True)] if lines else []


def doubts_hint(position: Revision) -> list[Paragraph]:
    found = [position.given.by[axiom].number for axiom in doubted(position)]
    most = english.join([str(number) for number in list(dict.fromkeys(found))[:3]])
    text = f"Some of your answers go against the others, above all {most}. `doubts` lists them for a second look."
    return [Paragraph(text)] if found else []
