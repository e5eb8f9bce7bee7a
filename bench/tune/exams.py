"""What a set of constants is judged on: recorded ink, the same ink made rough, and the promises of the docs."""

from collections.abc import Callable, Iterator
from itertools import permutations
from typing import NamedTuple

import numpy as np

from squiggle import Match, Recognizer, Template, builtin_templates

from ..accuracy import trials
from ..data import Row, alphabet_trials
from ..troubles import TROUBLES, troubled

SOFTNESS = 0.04  # of a score: a near miss counts in part, which gives the search a slope to follow
POLYGONS = {"circle": 60, "rectangle": 4, "triangle": 3}
NEAR_POLYGONS = ("x", "star", "pigtail", "v", "delete_mark")
FREE = dict.fromkeys(("stretch", "rotate", "reverse", "any_start"), True)
DIRECTIONS = {"up": (0, -1), "down": (0, 1), "left": (-1, 0), "right": (1, 0)}


class Exam(NamedTuple):
    name: str
    weight: float
    trials: list[tuple[list[Template], list[Row]]]
    fault: Callable[[Match | None, Row], float]

    def per_cent_wrong(self) -> float:
        faults: list[float] = []
        for taught, tests in self.trials:
            faults += map(self.fault, Recognizer(taught).recognize_many(row.strokes for row in tests), tests)
        return 100 * sum(faults) / len(faults)


def accepted(match: Match | None, _: Row) -> float:
    return 0 if match is None else min(max(0.5 + (match.score - 0.5) / (2 * SOFTNESS), 0), 1)


def misnamed(match: Match | None, row: Row) -> float:
    return match is None or match.name != row.label


def missed(match: Match | None, row: Row) -> float:
    return misnamed(match, row) or 1 - accepted(match, row)


def polygon(sides: int, laps: float = 1) -> np.ndarray:
    angles = np.linspace(0, 2 * np.pi * laps, sides + 1)
    return 50 * np.column_stack([np.cos(angles), np.sin(angles)])


def taught(pairs: list[tuple[list[Row], list[Row]]]) -> list[tuple[list[Template], list[Row]]]:
    return [([Template(row.label, row.strokes) for row in rows], tests) for rows, tests in pairs]


def recorded_exams(name: str, rows: list[Row]) -> Iterator[Exam]:
    rng, labels = np.random.default_rng(0), set(sorted({row.label for row in rows})[::2])
    own = taught(list(trials(rows, "own1")))
    yield Exam(f"{name}, own1", 3, own, misnamed)
    yield Exam(f"{name}, other1", 6, taught(list(trials(rows, "other1"))), misnamed)
    yield Exam(f"{name}, other5", 2, taught(list(trials(rows, "other5"))), misnamed)
    some = [([t for t in templates if t.name in labels], tests) for templates, tests in own[::2]]
    yield Exam(f"{name}, taught", 1, [(ts, [r for r in tests if r.label in labels]) for ts, tests in some], missed)
    untaught = [(ts, [r for r in tests if r.label not in labels]) for ts, tests in some]
    yield Exam(f"{name}, untaught", 4.5, untaught, accepted)  # as much as all the misses, or leniency would pay
    for number, trouble in enumerate(TROUBLES):
        rough = [
            (templates, [row._replace(strokes=troubled(row.strokes, trouble, rng)) for row in tests])
            for templates, tests in own[number % 3 :: 3]
        ]
        yield Exam(f"{name}, {trouble}", 1 if trouble == "hooks" else 0.5, rough, missed)
    known = {template.name for template in builtin_templates()}
    if known >= {row.label for row in rows}:
        yield Exam(f"{name}, built-in", 2, [(builtin_templates(), rows)], missed)
        polygons = [Template(label, polygon(sides), **FREE) for label, sides in POLYGONS.items()]
        stretched = [row._replace(strokes=[row.strokes[0] * rng.permutation([1, rng.uniform(1, 6)])]) for row in rows]
        yield Exam(f"{name}, stretched", 1, [(polygons, [r for r in stretched if r.label in POLYGONS])], missed)
        yield Exam(f"{name}, no polygon", 3, [(polygons, [r for r in stretched if r.label in NEAR_POLYGONS])], accepted)
        backwards = [(ts, [r._replace(strokes=[r.strokes[0][::-1]]) for r in tests]) for ts, tests in own[::3]]
        yield Exam(f"{name}, backwards", 1, backwards, misnamed)


def library_exam(name: str, templates: list[Row], rows: list[Row]) -> Exam:
    known = {row.label for row in templates}
    return Exam(name, 12, taught([(templates, [row for row in rows if row.label in known])]), misnamed)


def alphabet_exam(rows: list[Row]) -> Exam:
    return Exam("alphabets", 12, taught(alphabet_trials(rows, others=3)), misnamed)


def notes_exam(rows: list[Row]) -> Exam:
    return Exam("generated notes", 3, taught(list(trials(rows, "other1"))), misnamed)


def legs(*moves: tuple[str, float]) -> np.ndarray:
    return np.cumsum([(0, 0), *(np.multiply(DIRECTIONS[way], length) for way, length in moves)], axis=0)


def broken_promises() -> float:
    """By how much the scores that the docs promise are off, with a margin."""
    ways = [*((way,) for way in DIRECTIONS), *permutations(DIRECTIONS, 2)]
    mouse = Recognizer(Template(" ".join(w), legs(*((way, 100) for way in w)), stretch=True) for w in ways)
    box, hook = legs(("down", 100), ("right", 100), ("up", 100), ("left", 100)), legs(("down", 100), ("right", 60))
    bar, plus = legs(("down", 100)), [legs(("down", 100)) - (0, 50), legs(("right", 100)) - (50, 0)]

    def score(template: object, glyph: object, **symmetries: bool) -> float:
        match = Recognizer([Template("it", template, **symmetries)]).recognize(glyph)
        return match.score if match else 0

    refused = [
        mouse.recognize(legs(("down", 200), ("right", 200), ("up", 80))).score,
        score(bar, legs(("down", 400), ("right", 100))),
        score(bar, [bar, [(0, 115)]]),
        score(box, box * (2, 1), skew=False),
        score(box, box @ [[1, 1], [-1, 1]]),
        score(hook, hook @ [[1, 1], [-1, 1]]),
    ]
    passed = [score(box, box * (2, 1)), score(plus, [stroke * (2, 1) for stroke in plus])]
    refused.append(score(legs(("down", 100), ("right", 100)), [(0, 0), (0, 200), (140, 60)], stretch=True))
    passed.append(score(polygon(60), polygon(60, laps=305 / 360), any_start=True) - 0.2)
    return sum(max(s - 0.45, 0) for s in refused) + sum(max(0.53 - s, 0) for s in passed)
