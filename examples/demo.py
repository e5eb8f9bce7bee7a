"""A tour of Squiggle on generated rough ink: print the answers on one screen, and draw them all in one picture."""

import runpy
import sys
import timeit
from pathlib import Path

import numpy as np

import squiggle
from squiggle import drawing

Strokes = list[np.ndarray]
HERE = Path(__file__).parent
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
    print(f"  {what:<36}{answer:<30}{'' if score is None else f'score {score:.2f}'}".rstrip())


def recognize() -> drawing.Svg:
    recognizer = squiggle.Recognizer(squiggle.builtin_templates(), min_score=0.5)
    inks = {
        "a star, through a webcam's jitter": by_hand(glyph("star"), jitter=2.5),
        "an asterisk, in another order": by_hand(glyph("asterisk")[::-1]),
        "a scribble": scribble(),
    }
    for what, ink in inks.items():
        match = recognizer.recognize(ink)
        say(what, *((match.name, match.score) if match else ("no match",)))
    return drawing.draw_matches((ink, recognizer.rank(ink, 1)) for ink in inks.values())


def transcribe() -> drawing.Svg:
    pages = []
    for what, file in {"a line of print": "note.csv", "a line of joined-up writing": "joined.csv"}.items():
        (note,) = squiggle.read(HERE / file)
        transcript = squiggle.Transcriber().transcribe(note.glyph)
        say(what, transcript.text, min(word.score for word in transcript.words))
        pages.append((note.glyph, transcript))
    return drawing.draw_transcripts(pages)


def read_formula() -> drawing.Svg:
    (written,) = squiggle.read(HERE / "formula.csv")
    formula = squiggle.Transcriber().transcribe_formula(written.glyph)
    say("a formula", formula.text, formula.score)
    say("the same formula in LaTeX", formula.latex)
    return drawing.draw_formulas([(written.glyph, formula)])


def tidy() -> drawing.Svg:
    (page,) = squiggle.read(HERE / "board.csv")
    board = squiggle.Board(page.glyph)
    _, *mermaid, _ = board.to_markdown().splitlines()  # without the code fence
    for number, line in enumerate(mermaid):
        say("" if number else "a diagram, exported to Mermaid", line)
    scratch = by_hand([np.array([(8 * leg, 60 * (leg % 2)) for leg in range(10)])], place=(290, 140))
    say("a scratch across its arrow", f"erases strokes {list(board.erased_by(scratch))}")
    return drawing.draw_page(board.strokes, board.items, squiggle.Transcriber())


def snap() -> drawing.Svg:
    oval = by_hand([traced(glyph("circle")[0], 60)[:-4] * (2, 1.2)])
    shape = squiggle.snap(oval)
    say("an oval with a gap", f"{shape.kind}, {shape.width:.0f} by {shape.height:.0f} pixels", shape.score)
    return drawing.draw_shapes([(oval, shape)])


def waved(*gestures: Strokes) -> np.ndarray:
    """The track of a pointer that goes from each gesture to the next, with a short rest at both ends."""
    track = np.array([(-80.0, -40.0)])
    for drawn, place in zip(gestures, [(0, 0), (220, 30), (110, 220)], strict=True):
        (gesture,) = by_hand(drawn, jitter=1, place=place)
        track = np.vstack([track, held(traced(np.array([track[-1], gesture[0]]), 25), 6), held(gesture, 10)])
    return track


def spot() -> drawing.Svg:
    """Learn "zap" from a track that repeats it three times, and then find it between two built-in gestures."""
    zap = [np.array([(0, 0), (90, 0), (0, 80), (90, 80), (45, 140)])]
    lesson, track = waved(zap, zap, zap), waved(glyph("star"), zap, glyph("heart"))
    takes = [squiggle.Template("zap", lesson[start:end]) for start, end in squiggle.find_repeats(lesson, times=3)]
    spotter = squiggle.Recognizer([*squiggle.builtin_templates("star", "heart"), *takes]).spotter()
    spots = [found for x, y in track if (found := spotter.move(x, y))] + list(iter(spotter.lift, None))
    say("a pointer that never lifts", " ".join(found.match.name for found in spots))
    return drawing.draw_spots([(track, spots)])


def split() -> drawing.Svg:
    names = ("X", "plus", "heart", "equals")
    strokes = [stroke for i, name in enumerate(names) for stroke in by_hand(glyph(name), place=(150 * i, 0))]
    parts = squiggle.Recognizer(squiggle.builtin_templates()).split(strokes)
    say("a row of four glyphs", " ".join(part.match.name if part.match else "?" for part in parts))
    return drawing.draw_parts([(strokes, parts)])


def pair() -> drawing.Svg:
    left, frame = np.array([(0, 0), (0, 160)]), np.array([(0, 0), (100, 0), (100, 160)])
    upper, lower, foot = (np.array([(0, y), (100, y)]) for y in (52, 104, 156))
    eye, ink = [left, frame, upper, lower, foot], by_hand([left, frame, lower, upper[::-1], foot])
    pairings = squiggle.pair_strokes(ink, eye)
    marks = [
        "extra" if each.stroke is None else f"{each.stroke + 1}{' (backwards)' * each.backwards}" for each in pairings
    ]
    say("the stroke order of a kanji", " ".join(marks))
    return drawing.draw_pairings(ink, eye, pairings)


def race() -> None:
    """Time the paper's algorithm against its pure-Python twin, on the same templates and strokes."""
    twin = runpy.run_path(str(HERE.parent / "bench/twins/triangle.py"))["TriangleTwin"]()
    compiled = squiggle.Recognizer(method="triangle")
    shapes = {each.name: each.glyph for each in squiggle.builtin_templates() if len(each.glyph) == 1}
    for name, (stroke,) in list(shapes.items())[:15]:  # as many as the paper has
        twin.add(name, stroke.tolist())
        compiled.add(name, stroke)
    strokes = [by_hand(template.glyph)[0].tolist() for template in compiled.templates]
    slow, fast = (
        min(timeit.repeat(lambda each=each: list(map(each.recognize, strokes)), number=1)) * 1e6 / len(strokes)
        for each in (twin, compiled)
    )
    say(f"{slow:,.0f} µs a stroke in pure Python", f"{fast:.1f} µs in Squiggle: {slow / fast:.0f} times as fast")


pictures = {}
for heading, jobs in {
    "Gestures": {"One glyph": recognize, "A pointer's track": spot, "A row of glyphs": split, "Stroke order": pair},
    "Handwriting": {"Handwriting": transcribe, "A formula": read_formula},
    "Shapes and boards": {"A shape": snap, "A board": tidy},
}.items():
    print(heading)
    pictures |= {title: job() for title, job in jobs.items()}
print("Speed of the paper's algorithm, with 15 templates")
race()

path = Path(sys.argv[1] if len(sys.argv) > 1 else "demo.svg")
path.write_text(drawing.stacked(pictures), encoding="utf-8")
print(f"The ink and the answers are drawn in {path}")
