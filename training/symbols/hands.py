"""Each writer's characters, and where on a line people put each character."""

import string
from collections import defaultdict
from typing import NamedTuple

import numpy as np

from bench.text.recordings import FORMS, Strokes, Writing
from squiggle.text._labels import DIVIDED_BY, TIMES

LEARNED = string.ascii_letters + string.digits + ".,:;!?'\"-()/+=@#$%&*" + TIMES + DIVIDED_BY  # the network's order
TALL = set(string.ascii_uppercase + string.digits + "bdfhkl!?#%&")
STANDING = set(string.ascii_uppercase + string.digits + "abcdehiklmnorstuvwxz.:!?&") - set("JQ")
FEWEST_STANDING = 4  # characters that show a line's baseline
BASELINE_SCATTER = 0.2  # of a capital's height: with more, the writing is on several lines
GENERATED_SIGNS = 600  # of each sign that UNIPEN lacks


class Sample(NamedTuple):
    """A character, in heights of its writer's capitals, with its top left corner at the origin."""

    points: np.ndarray
    ends: np.ndarray
    width: float
    height: float
    either_case: bool = False  # whether its label may be in the wrong case


class Placement(NamedTuple):
    """A character's bottom lies at `bottom + slope * height` below the baseline, give or take `scatter`."""

    bottom: float
    slope: float
    scatter: float


def sample_of(strokes: Strokes, unit: float = 1, either_case: bool = False) -> Sample:
    points = np.vstack(strokes) / unit
    width, height = np.ptp(points, axis=0)
    return Sample(points - points.min(axis=0), np.cumsum([len(s) for s in strokes]), width, height, either_case)


def _characters(letters: list[Writing], lines: list[Writing]) -> list[Writing]:
    """Return each character once, though some are in both sets."""
    rows = list(letters)
    for line in lines:
        for label, numbers in zip("".join(line.label.split()), line.characters, strict=True):
            rows.append(line._replace(label=label, strokes=[line.strokes[number] for number in numbers]))
    return list({(row.writer, row.label, *map(len, row.strokes), *np.ptp(row.strokes[0], axis=0).round()): row
                 for row in rows if row.label in set(LEARNED)}.values())  # fmt: skip


def _capital_heights(rows: list[Writing]) -> dict[str, float]:
    heights = defaultdict(list)
    for row in rows:
        if row.label in TALL:
            heights[row.writer].append(np.ptp(np.vstack(row.strokes)[:, 1]))
    return {writer: float(np.median(each)) for writer, each in heights.items()}


def _placements(lines: list[Writing], units: dict[str, float]) -> dict[str, Placement]:
    seen = defaultdict(list)
    for line in (line for line in lines if line.writer in units and line.source != "apb"):
        labels = "".join(line.label.split())
        inks = [np.vstack([line.strokes[i] for i in numbers]) / units[line.writer] for numbers in line.characters]
        x, bottom, height = np.array([(p[:, 0].mean(), p[:, 1].max(), np.ptp(p[:, 1])) for p in inks]).T
        standing = np.array([label in STANDING for label in labels])
        if standing.sum() >= FEWEST_STANDING:
            bottom = bottom - np.polyval(np.polyfit(x[standing], bottom[standing], 1), x)
            if bottom[standing].std() < BASELINE_SCATTER:
                for label, *place in zip(labels, height, bottom, strict=True):
                    seen[label].append(place)
    placements = dict.fromkeys(TIMES + DIVIDED_BY + "+=", Placement(-0.45, 0.5, 0.11))  # about a digit's middle
    for label in set(LEARNED) - set(placements):
        height, bottom = np.array(seen[label]).T
        slope = np.cov(height, bottom)[0, 1] / (height.var() + 0.1 / len(height))
        rest = bottom - slope * height
        placements[label] = Placement(np.median(rest), slope, 1.5 * np.median(np.abs(rest - np.median(rest))))
    return placements


def _strokes(sample: Sample) -> Strokes:
    return np.split(sample.points, sample.ends[:-1])


class Hands:
    def __init__(self, letters: list[Writing], lines: list[Writing], rng: np.random.Generator) -> None:
        rows = _characters(letters, lines)
        units = _capital_heights(rows)
        self.placements = _placements(lines, units)
        self.by_writer: dict[str, dict[str, list[Sample]]] = defaultdict(lambda: defaultdict(list))
        for row in (row for row in rows if row.writer in units):
            either_case = row.source in FORMS and row.label.islower()
            self.by_writer[row.writer][row.label].append(sample_of(row.strokes, units[row.writer], either_case))
        self.by_label = {label: [hand[label] for hand in self.by_writer.values() if label in hand] for label in LEARNED}
        self.by_label[TIMES] = [[self._times(rng)] for _ in range(GENERATED_SIGNS)]
        self.by_label[DIVIDED_BY] = [[self._divided_by(rng)] for _ in range(GENERATED_SIGNS)]

    def anyones(self, label: str, rng: np.random.Generator) -> Sample:
        """Choose the writer first, so that one who wrote much counts no more than another."""
        samples = self.by_label[label][rng.integers(len(self.by_label[label]))]
        return samples[rng.integers(len(samples))]

    def _times(self, rng: np.random.Generator) -> Sample:
        cross = self.anyones(rng.choice(["x", "X"]), rng)
        size = rng.uniform(0.35, 0.8) * np.array([rng.uniform(0.8, 1.2), 1])
        return sample_of([stroke / [cross.width, cross.height] * size for stroke in _strokes(cross)])

    def _divided_by(self, rng: np.random.Generator) -> Sample:
        bar, width = self.anyones("-", rng), rng.uniform(0.45, 1.0)
        strokes = [(bar.points - bar.points.mean(axis=0)) * width / max(bar.width, bar.height, 0.1)]
        for side in (-1, 1):
            dot = self.anyones(".", rng)
            points = (dot.points - dot.points.mean(axis=0)) * min(1, 0.2 / max(dot.width, dot.height, 0.01))
            strokes.append(points + np.array([rng.normal(0, 0.07), side * rng.uniform(0.15, 0.42)]))
        return sample_of([strokes[i] for i in [(0, 1, 2), (0, 1, 2), (1, 0, 2), (0, 2, 1)][rng.integers(4)]])
