"""Turn a line's pieces into ink, as another hand and another device might have written it."""

from typing import NamedTuple

import numpy as np

from .composing import Piece


class Drawn(NamedTuple):
    points: np.ndarray
    lifted: np.ndarray  # whether each point starts a stroke
    owners: np.ndarray  # each point's piece

    def taken(self, indices: np.ndarray) -> "Drawn":
        return Drawn(self.points[indices], self.lifted[indices], self.owners[indices])

    def ends(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Return each stroke's first and last point, and each point's stroke."""
        firsts = np.flatnonzero(self.lifted)
        return firsts, np.append(firsts[1:], len(self.lifted)) - 1, np.cumsum(self.lifted) - 1


def _assembled(pieces: list[Piece]) -> Drawn:
    counts = np.array([len(piece.ink.points) for piece in pieces])
    owners, offsets = np.repeat(np.arange(len(pieces)), counts), np.cumsum(counts) - counts
    places = np.array([(piece.x, piece.y, piece.scale) for piece in pieces])[owners]
    lifted = np.zeros(len(owners), bool)
    lifted[np.concatenate([piece.ink.starts + at for piece, at in zip(pieces, offsets, strict=True)])] = True
    return Drawn(np.concatenate([p.ink.points for p in pieces]) * places[:, 2:] + places[:, :2], lifted, owners)


def _restroked(ink: Drawn, pieces: list[Piece], rng: np.random.Generator) -> Drawn:
    """Reverse some strokes, clip their ends, and leave out some dots."""
    firsts, lasts, strokes = ink.ends()
    sizes, numbers = lasts - firsts + 1, np.arange(len(strokes))
    chords = np.hypot(*(ink.points[lasts] - ink.points[firsts]).T)
    backwards = rng.random(len(firsts)) < np.where(chords > 0.1 * sizes, rng.choice([0.02, 0.2]), 0.015)
    numbers = np.where(backwards[strokes], (firsts + lasts)[strokes] - numbers, numbers)
    ink = Drawn(ink.points[numbers], ink.lifted, ink.owners)
    clipped = (rng.random((2, len(firsts))) ** 3 * np.minimum(sizes // 6, 3) * rng.uniform(0, 1.4)).astype(int)
    dotted = np.array([piece.ink.label.isalpha() and "i" in piece.ink.label for piece in pieces])[ink.owners[firsts]]
    dotted &= np.bincount(ink.owners[firsts])[ink.owners[firsts]] > 1
    plain = np.array([piece.ink.label.isascii() for piece in pieces])[ink.owners[firsts]]
    lost = dotted & plain & (sizes < 6) & (ink.points[firsts, 1] < -1.1) & (rng.random() < 0.15)
    numbers = np.arange(len(strokes))
    kept = (numbers >= (firsts + clipped[0])[strokes]) & (numbers <= (lasts - clipped[1])[strokes]) & ~lost[strokes]
    ink.lifted[firsts + clipped[0]] = True
    return ink.taken(kept) if len(np.unique(ink.owners[kept])) == len(pieces) else ink


def _moved(ink: Drawn, rng: np.random.Generator) -> Drawn:
    """Shift, scale and skew each stroke a little, and bend it along its path."""
    firsts, lasts, strokes = ink.ends()
    middles = (np.add.reduceat(ink.points, firsts) / (lasts - firsts + 1)[:, None])[strokes]
    noise, (x, y) = rng.normal(0, rng.uniform(0.2, 1.2), (len(firsts), 6))[strokes].T, (ink.points - middles).T
    x = x.clip(-1, 1)
    shift = np.column_stack([
        0.07 * noise[0] + 0.1 * noise[1] * x + 0.08 * noise[2] * y,
        0.06 * noise[3] + 0.06 * noise[4] * x + 0.08 * noise[5] * y,
    ])  # fmt: skip
    along = np.arange(len(strokes)) / rng.uniform(4, 10)
    knots = rng.normal(0, rng.uniform(0, 0.085), (2, int(along[-1]) + 2))
    shift += np.column_stack([np.interp(along, np.arange(len(axis)), axis) for axis in knots])
    return ink._replace(points=ink.points + shift)


def _dragged(ink: Drawn, pieces: list[Piece], joined: float, rng: np.random.Generator) -> Drawn:
    """Keep the pen down between some strokes, lift it inside others, and leave hooks where it lands and leaves."""
    firsts, lasts, _ = ink.ends()
    before, after = lasts[:-1], firsts[1:]
    jumps = ink.points[after] - ink.points[before]
    lengths, large = np.hypot(*jumps.T), (lasts - firsts) > 6
    lettered = np.array([piece.ink.label.isalpha() for piece in pieces])[ink.owners[firsts]]
    words = np.cumsum([piece.starts_word for piece in pieces])[ink.owners[firsts]]
    within = ink.owners[before] == ink.owners[after]
    may_join = large[:-1] & large[1:] & (words[:-1] == words[1:]) & (within | (lettered[:-1] & lettered[1:]))
    may_join &= (lengths < 2.3) & (jumps[:, 0] > -1) & (jumps[:, 0] < (0.3 if " " in pieces[0].ink.label else 2))
    dragging = rng.choice([0, 0.05, 0.4]) * np.exp(-lengths / 1.5)
    joins = may_join & (rng.random(len(jumps)) < np.where(within, dragging + joined / 3, dragging / 2 + joined))
    hook = rng.choice([0, 0.1, 0.35]) * rng.random((2, len(jumps))) ** 2
    shares = np.where(joins, 0.4, np.minimum(hook / (lengths + 1e-6), 0.3))[..., None]
    sag = np.outer(joins * lengths * rng.uniform(0, 0.25, len(jumps)), [0.5, 1])
    added = np.stack([ink.points[before] + shares[0] * jumps + sag, ink.points[after] - shares[1] * jumps + sag], 1)
    lifted = ink.lifted | (rng.random(len(ink.lifted)) < rng.choice([0, 0, 0.004, 0.012]))
    lifted[after], at = False, np.repeat(after, 2)
    return Drawn(
        np.insert(ink.points, at, added.reshape(-1, 2), axis=0),
        np.insert(lifted, at, np.column_stack([np.zeros_like(joins), ~joins]).ravel()),
        np.insert(ink.owners, at, np.column_stack([ink.owners[before], ink.owners[after]]).ravel()),
    )


def _resampled(ink: Drawn, rng: np.random.Generator) -> Drawn:
    """Round the corners as a quick hand does, and add a device's noise and its low rate."""
    points, inner = ink.points, ~(ink.lifted | np.append(ink.lifted[1:], True))
    for _ in range(rng.choice([0, 1, 1, 2, 4, 7])):
        points[1:-1] += (points[:-2] + points[2:] - 2 * points[1:-1]) * (inner[1:-1, None] / 3)
    points += rng.normal(0, rng.choice([0.001, 0.008, 0.02]), points.shape)
    return ink.taken(~inner | (np.arange(len(inner)) % rng.choice([1, 1, 1, 2, 2, 3]) == 0))


def _warped(points: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """Change the heights of the ascenders and descenders, the slant and the width, and let them and the line wander."""
    x, y = points.T
    y = y + (y + 1).clip(max=0) * rng.uniform(-0.4, 0.55) + y.clip(0) * rng.uniform(-0.4, 0.55)
    knots = np.arange(x.min(), x.max() + 16, 0.5)
    waves = np.sin(knots[:, None] / rng.uniform([0.5, 1, 2, 2, 3, 0.7], [1.5, 4, 8, 8, 12, 2]) + rng.uniform(0, 7, 6))
    waves *= rng.normal(0, [0.06, 0.15, 0.07, 0.1, 0.3, 0.05])
    shift, size, slant, rise = (
        np.interp(x, knots, wave)
        for wave in (waves[:, 0] + waves[:, 1], waves[:, 2], waves[:, 3], waves[:, 4] + waves[:, 5])
    )
    x = (x + shift) * np.exp(rng.normal(0, 0.19)) + y * (slant + rng.normal(0.03, 0.2))
    angle = rng.normal(0, 0.2 if rng.random() < 0.08 and np.ptp(x) > 4 else 0.045)
    y = y * (1 + size) + rise
    return np.column_stack([x * np.cos(angle) - y * np.sin(angle), x * np.sin(angle) + y * np.cos(angle)])


def drawn(pieces: list[Piece], joined: float, rng: np.random.Generator) -> Drawn:
    ink = _moved(_restroked(_assembled(pieces), pieces, rng), rng)
    ink = _resampled(_dragged(ink, pieces, joined, rng), rng)
    return ink._replace(points=_warped(ink.points, rng))
