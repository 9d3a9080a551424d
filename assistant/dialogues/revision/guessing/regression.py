"""Bayesian logistic regression by Laplace's approximation, for an expert who sometimes slips.

A fit starts from the prior and takes a fixed number of steps, so it is a smooth function of the answers alone.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indexes = NDArray[np.intp]

SLIPS = 0.01
"""The assumed share of wrong answers. It keeps one slip from bending the weights."""
TAG_VARIANCE = 2.0
MODERATION = 0.06
"""MacKay (1992) has π/8. With that, generated alignments had a fifth of the wrong guesses that were expected."""
TRUSTING_STEPS = 5
LONGEST_STEP = 3.0
"""In log-odds, on average. Newton's method can overshoot."""
BLOCK = 128
"""Rows multiplied at a time. For more, BLAS starts threads, which cost far more than they save here."""


@dataclass(frozen=True)
class Tags:
    """Row `rows[i]` has tag `tags[i]`, with the value `values[i]`."""

    rows: Indexes
    tags: Indexes
    values: Floats
    count: int

    def among(self, rows: Indexes, size: int) -> Tags:
        """Those of some rows, which are numbered anew."""
        place = np.full(size, -1)
        place[rows] = np.arange(len(rows))
        kept = place[self.rows] >= 0
        return Tags(place[self.rows[kept]], self.tags[kept], self.values[kept], self.count)

    def by_row(self, effects: Floats, size: int, power: int = 1) -> Floats:
        return np.bincount(self.rows, effects[self.tags] * self.values**power, size).astype(float)

    def by_tag(self, weights: Floats, power: int = 1) -> Floats:
        return np.bincount(self.tags, weights[self.rows] * self.values**power, self.count).astype(float)


@dataclass(frozen=True)
class Fit:
    odds: Floats
    """The log-odds of each row. Those of an answered row are as if it had not been answered."""
    variance: Floats

    @property
    def moderated(self) -> Floats:
        """The log-odds, drawn towards even as far as they are uncertain."""
        return self.odds / np.sqrt(1 + MODERATION * self.variance)


def sigmoid(odds: Floats) -> Floats:
    return 0.5 + 0.5 * np.tanh(odds / 2)


def fit(features: Floats, prior: tuple[Floats, Floats], tags: Tags, rows: Indexes, said: Floats, steps: int) -> Fit:
    """`prior` is the mean and the precision of each weight, and `said` is 1 or 0 for each of the answered `rows`."""
    mean, precision = prior
    size, known, own = len(features), features[rows], tags.among(rows, len(features))
    weights, effects = mean.copy(), np.zeros(tags.count)
    odds = np.einsum("ij,j", known, weights)
    for done in range(steps if len(rows) else 0):
        # At first every answer is believed, or a prior that is confidently wrong would write them off as slips.
        slips = SLIPS if done >= TRUSTING_STEPS else 0.0
        error, curvature = _residuals(odds, said, slips)
        gradient = np.einsum("ij,i", known, error) - precision * (weights - mean)
        step = np.linalg.solve(_hessian(known, curvature, precision), gradient)
        shift = np.einsum("ij,j", known, step)
        damping = 1 / max(1.0, float(np.sqrt(np.mean(shift**2))) / LONGEST_STEP)
        weights += damping * step
        odds += damping * shift
        error, curvature = _residuals(odds, said, slips)
        # All tags move at once, and a row may have several, so each goes only part of its way.
        step = (own.by_tag(error) - effects / TAG_VARIANCE) / (2 * own.by_tag(curvature, 2) + 1 / TAG_VARIANCE)
        step = np.clip(step, -1, 1)
        effects += step
        odds += own.by_row(step, len(rows))
    error, curvature = _residuals(odds, said, SLIPS)
    covariance = np.linalg.inv(_hessian(known, curvature, precision))
    spread = (_blocks(features) @ covariance).reshape(-1, len(mean))[:size]
    variance = np.einsum("ij,ij->i", spread, features)
    variance += tags.by_row(1 / (own.by_tag(curvature, 2) + 1 / TAG_VARIANCE), size, 2)
    result = np.einsum("ij,j", features, weights) + tags.by_row(effects, size)
    result[rows] -= error * variance[rows] / np.maximum(1 - curvature * variance[rows], 0.2)
    return Fit(result, variance)


def _residuals(odds: Floats, said: Floats, slips: float) -> tuple[Floats, Floats]:
    """The first derivative of each answer's log-likelihood, and a positive stand-in for the second."""
    chance = sigmoid(odds)
    true, false = chance * np.abs(said - slips), (1 - chance) * np.abs(1 - said - slips)
    return (true / (true + false) if slips else said) - chance, chance * (1 - chance)


def _hessian(known: Floats, curvature: Floats, precision: Floats) -> Floats:
    blocks = _blocks(known * np.sqrt(curvature)[:, None])
    hessian: Floats = (blocks.transpose(0, 2, 1) @ blocks).sum(axis=0) + np.diag(precision)
    return hessian


def _blocks(matrix: Floats) -> Floats:
    padding = np.zeros((-len(matrix) % BLOCK, matrix.shape[1]))
    return np.concatenate([matrix, padding]).reshape(-1, BLOCK, matrix.shape[1])
