"""How far each drawing is from the candidates of its own label, and of the few labels that it may be taken for."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from ...recognizer import Recognizer
from ._drawings import Drawings, Numbers, Report

RIVALS = 3  # labels for each drawing: on letters, two did nearly as well as four
ROUGH_EXAMPLES, ROUGH_TEMPLATES = 16, 10_000  # of a label, and in all, in the library that finds them
NEAR, FAR = 0.05, 8.0  # times the distance that scores 0.5: nearer or farther than these makes no difference
NO_LABEL = -1


class Table(NamedTuple):
    """A row for each drawing that has a label as its own or as a rival, and a column for each candidate of that."""

    drawings: Numbers
    places: Numbers  # of the label among each one's rivals, where 0 is its own
    distances: np.ndarray[Any, np.dtype[np.float16]]  # as `log_distance` gives them


def log_distance(scores: Any) -> Any:
    """Return the logarithm of the distance that gives a score, so that one scale serves both methods."""
    return np.log(NEAR + (1 / np.maximum(scores, 1 / (1 + FAR**4)) - 1) ** 0.25)


def _numbered(drawings: Drawings, named: list[tuple[int, int]], settings: dict[str, Any]) -> Recognizer:
    """Return a recognizer of some drawings, given as pairs of a number to use as the name and the drawing's index."""
    return Recognizer((drawings.templates[number].replace(name=str(name)) for name, number in named), **settings)


def find_rivals(drawings: Drawings, settings: dict[str, Any], report: Report) -> Numbers:
    """A row for each drawing: its own label, and then the nearest others in a rough library, or NO_LABEL."""
    examples = min(max(ROUGH_TEMPLATES // len(drawings.members), 1), ROUGH_EXAMPLES)
    named = [(label, number) for label, own in enumerate(drawings.candidates) for number in own[:examples]]
    rough = _numbered(drawings, named, settings)
    rivals, done = np.full((len(drawings.templates), 1 + RIVALS), NO_LABEL, np.intp), 0
    for label, members in enumerate(drawings.members):
        for number in members:
            nearest = (int(match.name) for match in rough.rank(drawings.glyph(number, rough.pixel), 1 + RIVALS))
            row = list(dict.fromkeys([label, *nearest]))[: 1 + RIVALS]
            rivals[number, : len(row)] = row
            done += 1
            report(done / len(rivals))
    return rivals


def _rows_by_label(rivals: Numbers, labels: int) -> Iterator[tuple[Numbers, Numbers]]:
    order = np.argsort(rivals, axis=None, kind="stable")
    for cells in np.split(order, np.searchsorted(rivals.flat[order], range(labels)))[1:]:
        yield cells // rivals.shape[1], cells % rivals.shape[1]


def compare(drawings: Drawings, rivals: Numbers, settings: dict[str, Any], report: Report) -> list[Table]:
    """A table for each label. A drawing is far from itself, and from its writer's others if the label has more."""
    tables, done, total = [], 0, int(np.count_nonzero(rivals != NO_LABEL))
    for own, (rows, places) in zip(drawings.candidates, _rows_by_label(rivals, len(drawings.members)), strict=True):
        recognizer = _numbered(drawings, list(enumerate(own)), settings)
        candidates, writers = np.array(own), drawings.writers[own]
        several_writers = writers.min() != writers.max()
        distances = np.empty((len(rows), len(own)), np.float16)
        for row, number in enumerate(rows):
            scores = np.zeros(len(own))
            matches = recognizer.rank(drawings.glyph(number, recognizer.pixel), len(own))
            scores[[int(match.name) for match in matches]] = [match.score for match in matches]
            scores[writers == drawings.writers[number] if several_writers else candidates == number] = 0
            distances[row] = log_distance(scores)
            done += 1
            report(done / total)
        tables.append(Table(rows, places, distances))
    return tables
