"""Squiggle's jobs, each on generated rough ink: print the answers, and draw them all in one picture."""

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
    print(f"  {what:<36}{answer:<28}{'' if score is None else f'{score:.2f}'}".rstrip())


def recognize() -> drawing.Svg:
    recognizer = squiggle.Recognizer(squiggle.builtin_templates(), min_score=0.5)
    glitching = by_hand(glyph("pigtail"))
    glitching[0][30] = (-70, -20)
    inks = {
        "a star, through a webcam's jitter": by_hand(glyph("star"), jitter=2.5),
        "a pigtail, with a stray sample": glitching,
        "an asterisk, in another order": by_hand(glyph("asterisk")[::-1]),
        "a scribble": scribble(),
    }
    for what, ink in inks.items():
        match = recognizer.recognize(ink)
        say(what, *((match.name, match.score) if match else ("nothing known",)))
    return drawing.draw_matches((ink, recognizer.rank(ink, 1)) for ink in inks.values())


def transcribe() -> drawing.Svg:
    (note,) = squiggle.read(Path(__file__).with_name("note.csv"))
    transcript = squiggle.Transcriber().transcribe(note.glyph)
    say(f"a line of {len(note.glyph)} strokes", transcript.text, min(word.score for word in transcript.words))
    return drawing.draw_transcript(note.glyph, transcript)


def read_formula() -> drawing.Svg:
    (written,) = squiggle.read(Path(__file__).with_name("formula.csv"))
    formula = squiggle.Transcriber().transcribe_formula(written.glyph)
    say(f"a formula of {len(written.glyph)} strokes", formula.text, formula.score)
    return drawing.draw_formulas([(written.glyph, formula)])


def tidy() -> drawing.Svg:
    (page,) = squiggle.read(Path(__file__).with_name("board.csv"))
    board, transcriber = squiggle.Board(page.glyph), squiggle.Transcriber()
    names = [item.shape.kind if item.shape else "writing" for item in board.items]
    for item, name in zip(board.items, names, strict=True):
        tail, tip = item.ends
        if item.owner is not None:
            name = f"{transcriber.transcribe([board.strokes[i] for i in item.strokes])}, in the {names[item.owner]}"
        elif tail is not None and tip is not None:
            name += f", {names[tail]} to {names[tip]}"
        say(f"strokes {list(item.strokes)}", name, item.shape.score if item.shape else None)
    scratch = by_hand([np.array([(8 * leg, 60 * (leg % 2)) for leg in range(10)])], place=(290, 140))
    say("a scratch across the arrow", f"erases strokes {list(board.erased_by(scratch))}")
    return drawing.draw_page(board.strokes, board.items, transcriber)


def snap() -> drawing.Svg:
    inks = {
        "an oval with a gap": by_hand([traced(glyph("circle")[0], 60)[:-4] * (2, 1.2)]),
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


def waved(*gestures: Strokes) -> np.ndarray:
    """The track of a pointer that goes from each gesture to the next, with a short rest at both ends."""
    track = np.array([(-80.0, -40.0)])
    for drawn, place in zip(gestures, [(0, 0), (220, 30), (110, 220)], strict=True):
        (gesture,) = by_hand(drawn, jitter=1, place=place)
        track = np.vstack([track, held(traced(np.array([track[-1], gesture[0]]), 25), 6), held(gesture, 10)])
    return track


def spot() -> drawing.Svg:
    zap = [np.array([(0, 0), (90, 0), (0, 80), (90, 80), (45, 140)])]
    lesson, track = waved(zap, zap, zap), waved(glyph("star"), zap, glyph("heart"))
    takes = [squiggle.Template("zap", lesson[start:end]) for start, end in squiggle.find_repeats(lesson, times=3)]
    say("a new spell, made three times", f"{len(takes)} takes, taught as zap")
    spotter = squiggle.Recognizer([*squiggle.builtin_templates("star", "heart"), *takes]).spotter()
    spots = [found for x, y in track if (found := spotter.move(x, y))] + list(iter(spotter.lift, None))
    for found in spots:
        say(f"points {found.start} to {found.end} of {len(track)}", found.match.name, found.match.score)
    return drawing.draw_spots([(track, spots)])


def split() -> drawing.Svg:
    names = ("X", "plus", "heart", "equals")
    strokes = [stroke for i, name in enumerate(names) for stroke in by_hand(glyph(name), place=(150 * i, 0))]
    parts = squiggle.Recognizer(squiggle.builtin_templates()).split(strokes)
    say(f"a row of {len(strokes)} strokes", " ".join(part.match.name if part.match else "?" for part in parts))
    return drawing.draw_parts([(strokes, parts)])


def pair() -> drawing.Svg:
    left, frame = np.array([(0, 0), (0, 160)]), np.array([(0, 0), (100, 0), (100, 160)])
    upper, lower, foot = (np.array([(0, y), (100, y)]) for y in (52, 104, 156))
    eye, ink = [left, frame, upper, lower, foot], by_hand([left, frame, lower, upper[::-1], foot])
    pairings = squiggle.pair_strokes(ink, eye)
    marks = [
        "extra" if each.stroke is None else f"{each.stroke + 1}{' (backwards)' * each.backwards}" for each in pairings
    ]
    say("the kanji for eye, in the order", " ".join(marks))
    return drawing.draw_pairings(ink, eye, pairings)


pictures = {}
for heading, job in {
    "Recognize: name one glyph": recognize,
    "Transcribe: read a line of print": transcribe,
    "Formula: read it in two dimensions": read_formula,
    "Tidy: clean up a page": tidy,
    "Snap: make a shape clean": snap,
    "Spot: learn and find gestures in a pointer that never lifts": spot,
    "Split: read several glyphs on one canvas": split,
    "Pair: mark a learner's strokes": pair,
}.items():
    print(heading)
    pictures[heading] = job()

path = Path(sys.argv[1] if len(sys.argv) > 1 else "demo.svg")
path.write_text(drawing.stacked(pictures), encoding="utf-8")
print(f"The ink and the answers are drawn in {path}")
