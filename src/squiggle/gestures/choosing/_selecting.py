"""Picking candidates greedily, and then swapping them, for the fewest drawings that are nearer to a wrong label."""

from typing import Any, TypeAlias

import numpy as np

from ._comparing import Table, log_distance
from ._drawings import Report

# These were picked from a few values, on the letters of every second writer. Near them, little changes.
SOFTNESS = 0.12  # of the logarithm of a distance: a near miss counts in part, so that a choice holds for new drawings
CLOSENESS = 0.2  # of that logarithm, against one mistake: it keeps scores high, and decides where there is no rival
SWEEPS = 3  # over all the labels: later ones change little

Floats: TypeAlias = np.ndarray[Any, np.dtype[np.float32]]


def _losses(table: Table, nearest: Floats, refusal: float) -> tuple[Floats, Floats]:
    """What each drawing would lose if each candidate were the label's nearest to it, and the sign to give that.

    The nearest template of a set decides. It is the best for the label's own drawings and the worst for the others, so
    their losses are negated: a set's loss is then always the least of its members'.
    """
    others = nearest[table.drawings]
    others[np.arange(len(others)), table.places] = np.inf
    own, rival = others[:, :1], others[:, 1:].min(axis=1, keepdims=True, initial=refusal)
    is_own, distances = table.places[:, None] == 0, table.distances.astype(np.float32)
    margins = np.where(is_own, distances - rival, own - np.minimum(distances, rival))
    mistakes = np.tanh(margins / (2 * SOFTNESS)) / 2
    return np.where(is_own, mistakes + CLOSENESS * distances, -mistakes), np.where(is_own, 1, -1).astype(np.float32)


def _improved(chosen: list[int], count: int, losses: Floats, signs: Floats) -> list[int]:
    """Replace each chosen candidate in turn by the best one, or choose greedily if there are none yet."""
    for _ in range(count):
        kept = chosen[len(chosen) == count :]
        least = losses[:, kept].min(axis=1, keepdims=True, initial=np.inf)
        totals = (np.minimum(losses, least) * signs).sum(axis=0, dtype=np.float64)
        totals[kept] = np.inf
        chosen = [*kept, int(totals.argmin())]
    return chosen


def select(
    tables: list[Table], shape: tuple[int, ...], per_name: int, min_score: float, report: Report
) -> list[list[int]]:
    """The columns to keep of each table. `shape` is that of the drawings' rivals."""
    nearest = np.full(shape, log_distance(0.0), np.float32)  # for each drawing, of each of its labels' templates
    for table in tables:
        nearest[table.drawings, table.places] = table.distances[:, :per_name].min(axis=1)
    chosen: list[list[int]] = [[] for _ in tables]
    for sweep in range(SWEEPS):
        for label, table in enumerate(tables):
            count = min(per_name, table.distances.shape[1])
            chosen[label] = _improved(chosen[label], count, *_losses(table, nearest, float(log_distance(min_score))))
            nearest[table.drawings, table.places] = table.distances[:, chosen[label]].min(axis=1)
            report((sweep + label / len(tables)) / SWEEPS)
    return chosen
