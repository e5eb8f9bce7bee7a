"""The twin of `_kernels/text/sequence/frames.pxd`: a line of ink as the network's inputs. Training uses it too."""

from typing import NamedTuple

import numpy as np

LEAST_UNIT, WIDEST_STROKE = 2.5, 50
SCATTER_PRIOR, HEIGHT_PRIOR, SLANT_PRIOR = 8, 2, 10
FRAME_LENGTH, STEPS, MOST_FRAMES = 1.8, 6, 256
KEY_FRAMES, LONG_STROKE, LAG = 3, 5, 1.0
CELL, COLUMNS, ROWS, GRID_ROWS, FARTHEST = 0.7, 7, 11, 24, 6.0
PATCH_REACH, SHORT_STEP = 4.0, 0.05
FEATURES = 2 * (STEPS + 1) + 2 * STEPS + 9 + COLUMNS * ROWS


class Frames(NamedTuple):
    features: np.ndarray
    strokes: np.ndarray  # each frame's stroke, or -1 for a gap between strokes
    sources: np.ndarray  # the index of a given point near each frame's middle
    x: np.ndarray  # of each frame's middle, in units
    points: np.ndarray  # the given points, level and in units


def levelled(points: np.ndarray, starts: np.ndarray, least_unit: float) -> tuple[np.ndarray, np.ndarray]:
    """Return the points, centred, level and in units of the ink's deviation in y; and the length of each step."""
    steps = np.diff(points, axis=0, prepend=points[:1])
    steps[starts] = 0
    lengths = np.hypot(*steps.T)
    weights = lengths.copy()
    weights[starts] = least_unit
    weights /= weights.sum()
    mean = weights @ (points - steps / 2)
    middles = points - steps / 2 - mean
    moments = (middles.T * weights) @ middles + (steps.T * weights) @ steps / 12
    (xx, xy), (_, yy) = moments
    xx += least_unit**2
    slope = xy / (xx + SCATTER_PRIOR * (yy - xy * xy / xx) + HEIGHT_PRIOR * yy)
    turn = np.array([[1, -slope], [slope, 1]]) / np.hypot(1, slope)
    points = (points - mean) @ turn
    widest = (np.maximum.reduceat(points[:, 0], starts) - np.minimum.reduceat(points[:, 0], starts)).max()
    unit = max(np.sqrt(max(turn[:, 1] @ moments @ turn[:, 1], 0)), widest / WIDEST_STROKE, least_unit)
    return points / unit, lengths / unit


def reading_order(pieces: np.ndarray, steps: np.ndarray, counts: np.ndarray, strokes: np.ndarray) -> np.ndarray:
    """Sort strokes from left to right, and put each short one inside the long one that runs past it."""
    dx, dy = steps.reshape(-1, 2).T
    steep = (np.abs(dy) - np.abs(dx) / 2).clip(0) / (dy * dy + 1e-9)
    slant = steep @ (dx * dy) / (steep @ (dy * dy) + SLANT_PRIOR)
    along = pieces.mean(axis=1) @ [1, -slant]
    firsts = np.cumsum(counts) - counts
    early = np.arange(len(strokes)) - firsts[strokes] < KEY_FRAMES
    keys = np.add.reduceat(along * early, firsts) / np.minimum(counts, KEY_FRAMES)
    apart = strokes * (np.ptp(along) + 1)
    reach = np.maximum.accumulate(along + apart) - apart - LAG
    long = np.flatnonzero(counts >= LONG_STROKE)
    long = long[np.argsort(keys[long], kind="stable")]
    limits = keys.copy()
    limits[long[:-1]], limits[long[-1:]] = keys[long[1:]], np.inf
    places = reach.clip(keys[strokes], limits[strokes])
    places[firsts] = keys
    return np.lexsort((keys[strokes], places))


def patches(pieces: np.ndarray, steps: np.ndarray, dots: np.ndarray, middles: np.ndarray) -> np.ndarray:
    """Return a small picture of all the ink round each middle."""
    at = (pieces[:, 1:] - steps / 2).reshape(-1, 2)
    ink = (np.hypot(steps[..., 0], steps[..., 1]) + dots[:, None] * (CELL / 2 / STEPS)).ravel() / CELL
    left = pieces[..., 0].min()

    def cells(points: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        x = (points[:, 0] - left) / CELL + COLUMNS // 2 + 1
        y = points[:, 1].clip(-PATCH_REACH, PATCH_REACH) if points is middles else points[:, 1]
        y = (y / CELL + GRID_ROWS / 2).clip(0, GRID_ROWS - 1.001)
        column, row = x.astype(int), y.astype(int)
        return column * GRID_ROWS + row, x - column, y - row

    cell, x, y = cells(at)
    size = (int((pieces[..., 0].max() - left) / CELL) + COLUMNS + 3) * GRID_ROWS
    corners = np.concatenate([cell, cell + 1, cell + GRID_ROWS, cell + GRID_ROWS + 1])
    shares = np.concatenate([ink * (1 - x) * (1 - y), ink * (1 - x) * y, ink * x * (1 - y), ink * x * y])
    grid = np.sqrt(np.bincount(corners, shares, size)).astype(np.float32)
    cell, x, y = cells(middles)
    offsets = (np.arange(COLUMNS + 1)[:, None] - COLUMNS // 2) * GRID_ROWS + np.arange(ROWS + 1) - ROWS // 2
    near, x, y = grid[cell[:, None, None] + offsets], np.float32(x)[:, None, None], np.float32(y)[:, None, None]
    near = near[:, :-1] + x * (near[:, 1:] - near[:, :-1])
    return (near[..., :-1] + y * (near[..., 1:] - near[..., :-1])).reshape(len(middles), -1)


def frames_of(points: np.ndarray, starts: np.ndarray, least_unit: float = LEAST_UNIT) -> Frames:
    """`points` has every stroke's, end to end, and `starts` has the index of each stroke's first."""
    points, lengths = levelled(points, starts, least_unit)
    totals = np.add.reduceat(lengths, starts)
    counts = (totals / FRAME_LENGTH + 0.5).astype(int).clip(1, MOST_FRAMES)
    strokes = np.repeat(np.arange(len(starts)), counts)
    numbers = np.arange(len(strokes)) - (np.cumsum(counts) - counts)[strokes]
    lengths[starts] = 1
    along = np.cumsum(lengths)
    shares = (numbers[:, None] + np.arange(STEPS + 1) / STEPS) / counts[strokes, None]
    at = along[starts][strokes, None] + shares * totals[strokes, None]
    pieces = np.stack([np.interp(at, along, points[:, axis]) for axis in (0, 1)], axis=2)
    sources = np.searchsorted(along, at[:, STEPS // 2] - 1e-6).clip(max=len(along) - 1)

    order = reading_order(pieces, np.diff(pieces, axis=1), counts, strokes)
    pieces, strokes, numbers, sources = pieces[order], strokes[order], numbers[order], sources[order]
    steps, middles = np.diff(pieces, axis=1), pieces.mean(axis=1)
    first, last = numbers == 0, numbers == counts[strokes] - 1
    inserted = np.cumsum(first) - np.cumsum(last) + last > 1
    right = np.maximum.accumulate(pieces[..., 0].max(axis=1))
    left = np.minimum.accumulate(pieces[::-1, :, 0].min(axis=1))[::-1]
    right = np.concatenate([left[:1], right[:-1]])  # of the ink before each frame
    jumps = pieces[:, 0] - np.concatenate([pieces[:1, 0], pieces[:-1, -1]])
    step_lengths = np.hypot(steps[..., 0], steps[..., 1])

    after_gap = first & ~inserted
    after_gap[0] = False
    places = np.arange(len(strokes)) + np.cumsum(after_gap)
    gaps, count = places[after_gap] - 1, places[-1] + 1
    centres, features = np.zeros((count, 2)), np.zeros((count, FEATURES), np.float32)
    centres[places], centres[gaps, 0] = middles, (left + right)[after_gap] / 2
    shared = np.arcsinh(np.column_stack([jumps, left - right]).clip(-4 * FARTHEST, 4 * FARTHEST))
    features[gaps, :3], features[gaps, 3] = shared[after_gap], 1
    features[places, : -COLUMNS * ROWS] = np.column_stack([
        shared, np.zeros(len(places)), first, last, inserted, middles[:, 1].clip(-FARTHEST, FARTHEST) / 2,
        step_lengths.sum(axis=1).clip(max=FARTHEST) / 2,
        2 * (pieces - middles[:, None]).clip(-2, 2).reshape(len(places), -1),
        (steps / np.maximum(step_lengths, SHORT_STEP)[..., None]).reshape(len(places), -1),
    ])  # fmt: skip
    features[:, -COLUMNS * ROWS :] = patches(pieces, steps, counts[strokes] == 1, centres).clip(max=2)
    of_stroke, of_point = np.full(count, -1), np.zeros(count, int)
    of_stroke[places], of_point[places], of_point[gaps] = strokes, sources, sources[after_gap]
    return Frames(features, of_stroke, of_point, centres[:, 0], points)
