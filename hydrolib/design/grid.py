"""Find the least cost on a grid that is refined about its best point."""

from collections.abc import Callable

import numpy as np

from hydrolib.input_checks import Array

SLOWEST = 0.05  # [m/s] where a search starts
FIRST_POINTS = 128
_PASSES = 8

_Score = Callable[[Array], tuple[Array, Array]]


def least(score: _Score, slowest: Array, fastest: Array) -> Array:
    """For each range, the velocity of least cost, or NaN if none is allowed.

    `score` takes a row of velocities for each range. It gives their cost, which is infinite where
    a limit is broken, and how badly.
    """
    velocities = np.geomspace(slowest, fastest, FIRST_POINTS, axis=-1)
    best, cost, _ = refine_fully(score, velocities)
    return np.where(np.isfinite(cost), best, np.nan)


def refine_fully(score: _Score, trials: Array) -> tuple[Array, Array, Array]:
    """:func:`refine` until the grid is 2^28 times as fine as it was.

    A pass over one row costs much the same however long the row is, so that takes fewer, wider
    passes. Both ways end on the same grid, as 128^4 = 16^7.
    """
    if len(trials) == 1:
        return refine(score, trials, points=129, passes=5)
    return refine(score, trials, points=17)


def refine(
    score: _Score, trials: Array, points: int, passes: int = _PASSES
) -> tuple[Array, Array, Array]:
    """The best value within each row of `trials`, with its cost and its shortfall.

    A grid that is refined about its best point copes with the jumps that limits make. While no
    point is allowed, it closes in on the least bad, and so finds a window narrower than the grid.
    """
    for _ in range(passes):
        cost, shortfall = score(trials)
        allowed = np.isfinite(cost).any(axis=-1)
        index = np.where(allowed, cost.argmin(axis=-1), shortfall.argmin(axis=-1))
        best = np.take_along_axis(trials, index[..., None], axis=-1)
        below = np.where(trials < best, trials, trials[..., :1]).max(axis=-1)
        above = np.where(trials > best, trials, trials[..., -1:]).min(axis=-1)
        halves = np.linspace([below, best[..., 0]], [best[..., 0], above], points, axis=-1)
        trials = np.concatenate([halves[0], halves[1, ..., 1:]], axis=-1)
    return best[..., 0], cost.min(axis=-1), shortfall.min(axis=-1)
