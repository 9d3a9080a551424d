"""Testing the guesses on a random sample, with the exact upper bound of Clopper and Pearson (1934)."""

from __future__ import annotations

import hashlib
import math
from collections.abc import Mapping
from dataclasses import dataclass

from assistant.conversation.replies import Decision
from assistant.dialogues.revision.answers import Sample
from assistant.dialogues.revision.given import Given
from assistant.owl import model as m

RISK = 0.05


def draw(guesses: Mapping[m.LogicalAxiom, bool], size: int, given: Given) -> Sample:
    """The order is a hash of the answers and each candidate: unrelated to the guesses, and the same on every run."""
    seed = hashlib.sha256(ascii([size, *((str(axiom), said) for axiom, said in given.seen.items())]).encode()).digest()
    drawn = sorted(guesses, key=lambda axiom: hashlib.sha256(seed + ascii(str(axiom)).encode()).digest())[:size]
    return Sample(tuple(drawn), tuple(guesses[axiom] for axiom in drawn), len(guesses))


@dataclass(frozen=True)
class Finding:
    size: int
    wrong: int
    unanswered: int
    """Skipped or unknown. The bound counts them as wrong."""
    among: int

    @property
    def bound(self) -> float:
        return upper_bound(self.wrong + self.unanswered, self.size)


def finding(given: Given, decisions: Mapping[m.LogicalAxiom, Decision]) -> Finding | None:
    """That of the latest spot check, once it is complete."""
    if not (sample := given.sample):
        return None
    wrong = unanswered = 0
    for axiom, guess in zip(sample.drawn, sample.guessed, strict=True):
        if axiom in given.seen:
            wrong += given.seen[axiom] != guess
        elif axiom in given.put_off:
            unanswered += 1
        elif axiom in decisions:
            wrong += (decisions[axiom].verdict == "approved") != guess
        else:
            return None
    return Finding(len(sample.drawn), wrong, unanswered, sample.among)


def upper_bound(wrong: int, size: int) -> float:
    """The share at which so few wrong ones would turn up in only one sample of twenty."""
    if wrong >= size:
        return 1.0
    ways = [math.lgamma(size + 1) - math.lgamma(k + 1) - math.lgamma(size - k + 1) for k in range(wrong + 1)]
    low, high = 0.0, 1.0
    for _ in range(30):
        share = (low + high) / 2
        logs = (way + k * math.log(share) + (size - k) * math.log1p(-share) for k, way in enumerate(ways))
        low, high = (share, high) if math.fsum(map(math.exp, logs)) > RISK else (low, share)
    return high
