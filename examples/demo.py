"""Squiggle's four jobs, each on generated rough ink: print the answers, and draw them all in one picture."""

import sys
from pathlib import Path

import numpy as np

import squiggle
from squiggle import drawing

Strokes = list[np.ndarray]
rng = np.random.default_rng(0)


def traced(corners: np.ndarray, count: int) -> np.ndarray:
    along = np.r_[0, np.cumsum(np.hypot(*np.diff(corners, axis=0).T))]
    return np.column_stack([np.interp(np.linspace(0, along[-1], count), along, column) for column in corners.T])


def by_hand(strokes: Strokes, jitter: float = 0.5, place: tuple[float, float] = (0, 0)) -> Strokes:
    """A little skewed, with a slow wobble and some jitter."""
    skew, drawn = np.eye(2) + rng.normal(0, 0.05, (2, 2)), []
    for stroke in strokes:
        count = 80 // len(strokes)
        wobble = 4 * np.sin(np.linspace(0, 1, count)[:, None] * rng.uniform(4, 12, 2) + rng.uniform(0, 6, 2))
        drawn.append(traced(stroke, count) @ skew + wobble + rng.normal(0, jitter, (count, 2)) + place)
    return drawn


def glyph(name: str) -> Strokes:
    return squiggle.builtin_templates(name)[0].glyph


def held(stroke: np.ndarray, samples: int) -> np.ndarray:
    return np.vstack([stroke, stroke[-1] + rng.normal(0, 0.7, (samples, 2))])


def scribble(place: tuple[float, float] = (0, 0)) -> Strokes:
    return by_hand([rng.uniform(0, 100, (9, 2))], place=place)


def say(what: str, answer: str, score: float | None = None) -> None:
    print(f"  {what:<36}{answer:<24}{'' if score is None else f'{score:.2f}'}".rstrip())


def recognize() -> drawing.Svg:
    recognizer = squiggle.Recognizer(squiggle.builtin_templates(), min_score=0.5)
    glitching = by_hand(glyph("pigtail"))
    glitching[0][30] = (-70, -20)
    inks = {
        "a star, through a webcam's jitter": by_hand(glyph("star"), jitter=2.5),
        "a check, then held still": [held(by_hand(glyph("check"))[0], 120)],
        "a pigtail, with a stray sample": glitching,
        "a wide box, drawn backwards": by_hand([glyph("rectangle")[0][::-1] * (3, 1)]),
        "an asterisk, in another order": by_hand(glyph("asterisk")[::-1]),
        "a scribble": scribble(),
    }
    for what, ink in inks.items():
        match = recognizer.recognize(ink)
        say(what, *((match.name, match.score) if match else ("nothing known",)))
    return drawing.draw_matches((ink, recognizer.rank(ink, 1)) for ink in inks.values())


def snap() -> drawing.Svg:
    box = np.array([(0, 0), (220, 0), (220, 120), (0, 120), (0, 0), (40, 0)])
    inks = {
        "a box that overshoots": by_hand([box]),
        "an oval with a gap": by_hand([traced(glyph("circle")[0], 60)[:-4] * (2, 1.2)]),
        "a triangle in three strokes": by_hand(
            list(np.array([(0, 0), (190, 0), (50, -120)])[[[0, 1], [2, 1], [2, 0]]])
        ),
        "a long arrow": by_hand([np.array([(0, 0), (300, -90)]), np.array([(255, -105), (300, -90), (270, -55)])]),
        "a star": by_hand([glyph("star")[0] * 1.5]),
        "a letter": by_hand(glyph("S")),
    }
    shapes = [squiggle.snap(ink) for ink in inks.values()]
    for what, shape in zip(inks, shapes, strict=True):
        say(
            what,
            *((f"{shape.kind}, {shape.width:.0f} by {shape.height:.0f}", shape.score) if shape else ("left alone",)),
        )
    return drawing.draw_shapes(zip(inks.values(), shapes, strict=True))


def spot() -> drawing.Svg:
    spells = {"star": (0, 0), "heart": (220, 30), "infinity": (190, 220), "triangle": (-10, 200)}
    track = np.array([(-80.0, -40.0)])
    for name, place in spells.items():
        (gesture,) = by_hand(glyph(name), jitter=1, place=place)
        track = np.vstack([track, held(traced(np.array([track[-1], gesture[0]]), 25), 6), held(gesture, 10)])
    spotter = squiggle.Recognizer(squiggle.builtin_templates(*spells)).spotter()
    spots = [found for x, y in track if (found := spotter.move(x, y))] + list(iter(spotter.lift, None))
    for found in spots:
        say(f"points {found.start} to {found.end} of {len(track)}", found.match.name, found.match.score)
    return drawing.draw_spots([(track, spots)])


def split() -> drawing.Svg:
    row = [by_hand(glyph(name), place=(150 * i, 0)) for i, name in enumerate(("X", "plus", "7", "equals"))]
    strokes = [stroke for ink in (*row, scribble(place=(600, 0))) for stroke in ink]
    parts = squiggle.Recognizer(squiggle.builtin_templates("digits", "X", "plus", "equals"), min_score=0.5).split(
        strokes
    )
    for part in parts:
        answer = (part.match.name, part.match.score) if part.match else ("nothing known",)
        say(f"strokes {list(part.strokes)}", *answer)
    return drawing.draw_parts([(strokes, parts)])


pictures = {}
for heading, job in {
    "Recognize: name one glyph": recognize,
    "Snap: make a shape clean": snap,
    "Spot: find gestures in a pointer that never lifts": spot,
    "Split: read several glyphs on one canvas": split,
}.items():
    print(heading)
    pictures[heading] = job()

path = Path(sys.argv[1] if len(sys.argv) > 1 else "demo.svg")
path.write_text(drawing.stacked(pictures), encoding="utf-8")
print(f"The ink and the answers are drawn in {path}")
