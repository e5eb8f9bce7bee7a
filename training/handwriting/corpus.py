"""UNIPEN's characters, words and lines, brought to one scale so that new lines can be put together from them."""

import re
from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ..unipen import Segment, read_segments
from .alphabet import MARKS, PLAIN, SPANS

SPACING = 0.13  # x-heights between stored points
RESOLUTION = 100  # steps of a stored coordinate in an x-height
LONGEST_LINE = 130  # characters
PROMPTED = ("apb", "ced")  # sources whose labels follow the prompt's case and spacing, and not the writer's
NO_LINES = (*PROMPTED, "att", "atu")  # the others wrote a token a box, and never lifted the pen
SPACED_SIGNS = ("cea", "ceb", "cec", "dar", "hpb", "hpp", "sta")  # whose labels have a space round every sign


class Ink(NamedTuple):
    """In x-heights, with y down, the baseline at 0 and the left edge at 0."""

    label: str
    points: np.ndarray
    starts: np.ndarray  # the index of each stroke's first point
    width: float


class Recording(NamedTuple):
    level: str
    writer: str
    ink: Ink


def ink_of(label: str, strokes: list[np.ndarray]) -> Ink:
    """Space the points evenly, so that an amount of smoothing or noise means the same for every device."""
    even = []
    for stroke in strokes:
        along = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(stroke, axis=0).T))])
        at = np.linspace(0, along[-1], 2 + int(along[-1] / SPACING))
        even.append(np.column_stack([np.interp(at, along, stroke[:, axis]) for axis in (0, 1)]))
    points, counts = np.vstack(even), np.array([len(stroke) for stroke in even])
    points[:, 0] -= points[:, 0].min()
    return Ink(label, points.astype(np.float32), np.cumsum(counts) - counts, points[:, 0].max())


def placed_character(label: str, strokes: list[np.ndarray], x_height: float | None = None) -> Ink:
    """Give a character its usual place, and a size near its usual one. `x_height` is its writer's."""
    points = np.vstack(strokes)
    (bottom, top), extent = SPANS[label], np.ptp(points, axis=0)
    size, usual = (extent.max(), MARKS[label][1]) if label in MARKS else (extent[1], top - bottom)
    size, leeway = max(size, extent[0] / 3, 1e-6), 2.2 if label == "." else 1.5 if label in MARKS else 1.2
    scale = np.clip(1 / x_height, usual / size / leeway, usual / size * leeway) if x_height else usual / size
    middle = bottom + extent[1] * scale / 2 if bottom == 0 else (bottom + top) / 2
    if label in "gpqy":
        middle = top - extent[1] * scale / 2
    centre = points.min(axis=0) + extent / 2
    return ink_of(label, [(stroke - centre) * scale - [0, middle] for stroke in strokes])


def _usual_spread(label: str) -> tuple[float, float]:
    """Return the mean and the deviation of y that ink with this text has, in x-heights."""
    bottom, top = np.array([SPANS[character] for character in label if character != " "]).T
    weights, middles = top - bottom + 0.5 * (top - bottom > 0.5), -(top + bottom) / 2
    mean = np.average(middles, weights=weights)
    return mean, np.sqrt(np.average((middles - mean) ** 2 + (top - bottom) ** 2 / 11, weights=weights))


def _spread(strokes: list[np.ndarray]) -> tuple[float, float, float]:
    """Return the slope of the ink, and the mean and the deviation of y about that slope."""
    middles = np.vstack([(stroke[1:] + stroke[:-1]) / 2 for stroke in strokes] + [strokes[0][:1]]).astype(float)
    weights = np.concatenate([np.hypot(*np.diff(stroke, axis=0).T) for stroke in strokes] + [[1e-3]])
    (xx, xy), (_, yy) = np.cov(middles.T, aweights=weights, ddof=0) if len(middles) > 1 else np.zeros((2, 2))
    slope = xy / (xx + 30 * yy + 1e-9)
    y = middles @ [-slope, 1]
    mean = np.average(y, weights=weights)
    return slope, mean, np.sqrt(np.average((y - mean) ** 2, weights=weights))


def _x_height(segment: Segment) -> float:
    if len(segment.label) > 1:
        return _spread(segment.strokes)[2] / _usual_spread(segment.label)[1]
    return np.ptp(np.vstack(segment.strokes)[:, 1]) / np.ptp(SPANS[segment.label])


def _placed_text(segment: Segment, own: float, writers: float) -> Ink:
    x_height = np.clip(writers, own / 1.2, own * 1.2)
    slope, mean, _ = _spread(segment.strokes)
    shear, baseline = np.array([[1, -slope], [0, 1]]), mean / x_height - _usual_spread(segment.label)[0]
    return ink_of(segment.label, [stroke @ shear / x_height - [0, baseline] for stroke in segment.strokes])


def _is_plausible(ink: Ink) -> bool:
    """Say whether it is one line of about the right length for its label."""
    middles = np.add.reduceat(ink.points, ink.starts) / np.diff([*ink.starts, len(ink.points)])[:, None]
    returns = np.maximum.accumulate(middles[:, 0]) - middles[:, 0] > 0.3 * ink.width
    big = np.diff([*ink.starts, len(ink.points)]) * SPACING > 3
    several_lines = " " in ink.label and ((returns & big).any() or ink.width < 0.6 * len(ink.label))
    return not several_lines and 5 < len(ink.points) / len(ink.label) < 120 and ink.width < 4 * len(ink.label)


def _relabelled(segment: Segment) -> Segment | None:
    """Return it with the label that a reader would give, or None if that is not known."""
    label, source = " ".join(segment.label.split()), segment.source
    if not label or not set(label) <= {*PLAIN, " "} or label == "--" or len(label) > LONGEST_LINE:
        return None
    if segment.level == "text":
        if source in NO_LINES or len(label) < 3 or (source in SPACED_SIGNS and re.search(r"[^A-Za-z .,;:!?']", label)):
            return None
        label = re.sub(r" ?' ", "'", re.sub(r" ([.,;:!?])", r"\1", label)) if source in SPACED_SIGNS else label
    elif source in PROMPTED and label.islower():
        return None
    return segment._replace(label=label, level="character" if len(label) == 1 else segment.level)


def _unstepped(stroke: np.ndarray) -> np.ndarray:
    """Smooth the stairs that a coarse tablet leaves."""
    if len(stroke) < 5 or np.mean((np.diff(stroke, axis=0) == 0).any(axis=1)) < 0.5:
        return stroke
    return np.vstack([stroke[:1], (stroke[:-2] + stroke[1:-1] + stroke[2:]) / 3, stroke[-1:]])


def read_corpus(archive: Path) -> list[Recording]:
    groups = defaultdict(list)
    for segment in filter(None, map(_relabelled, read_segments(archive))):
        groups[segment.writer].append(segment._replace(strokes=[*map(_unstepped, segment.strokes)]))
    recordings = []
    for writer, segments in groups.items():
        heights = [_x_height(segment) for segment in segments]
        sure = [height for height, segment in zip(heights, segments, strict=True) if segment.label not in MARKS]
        usual = float(np.median(sure or heights))
        for segment, height in zip(segments, heights, strict=True):
            if segment.level == "character" and (height > 0 or segment.label in MARKS):
                ink = placed_character(segment.label, segment.strokes, usual)
                if len(ink.starts) <= 5 and len(ink.points) < 250:
                    recordings.append(Recording(segment.level, writer, ink))
            elif height > 0 and _is_plausible(ink := _placed_text(segment, height, usual)):
                recordings.append(Recording(segment.level, writer, ink))
    return recordings


def save_corpus(recordings: list[Recording], path: Path) -> None:
    levels, writers, inks = zip(*recordings, strict=True)
    points = np.rint(np.vstack([ink.points for ink in inks]) * RESOLUTION)
    np.savez_compressed(
        path, levels=levels, writers=writers, labels=[ink.label for ink in inks],
        steps=np.diff(points, axis=0, prepend=0).astype(np.int16).T.copy(),
        starts=np.concatenate([ink.starts for ink in inks]), sizes=[(len(i.points), len(i.starts)) for i in inks],
    )  # fmt: skip


def load_corpus(path: Path) -> list[Recording]:
    with np.load(path) as file:
        ends = np.cumsum(file["sizes"], axis=0)[:-1].T
        points = np.split(np.cumsum(file["steps"].T, axis=0).astype(np.float32) / RESOLUTION, ends[0])
        rows = zip(
            *(file[name].tolist() for name in ("levels", "writers", "labels")), points,
            np.split(file["starts"], ends[1]), strict=True,
        )  # fmt: skip
    return [Recording(level, writer, Ink(label, p, starts, p[:, 0].max())) for level, writer, label, p, starts in rows]


def cached_corpus(archive: Path, folder: Path) -> list[Recording]:
    """Reading the archive takes minutes, so the corpus is kept in the folder."""
    folder.mkdir(parents=True, exist_ok=True)
    if not (path := folder / "corpus.npz").exists():
        save_corpus(read_corpus(archive), path)
    return load_corpus(path)
