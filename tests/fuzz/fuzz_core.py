"""Fuzz the core's entry points: `make fuzz` runs this on the sanitized build."""

import contextlib
import math
import pickle
import sys
import warnings

import atheris
import numpy as np

with atheris.instrument_imports(include=["squiggle"]):
    from squiggle import Recognizer

EXTREMES = [0.0, -0.0, 3.0, 9.0, 1e-300, 5e-324, 1e-8, 2.0**30, 1e17, 1e300, -1.7e308, math.inf, math.nan]
SYMMETRIES = ("rotate", "mirror", "skew", "reverse", "any_start", "stretch")


def number(source):
    kind = source.ConsumeIntInRange(0, 31)
    if kind < 2:
        return source.ConsumeFloat() if kind else source.PickValueInList(EXTREMES)
    return source.ConsumeIntInRange(0, 3) * 30 if kind < 16 else source.ConsumeIntInRange(-128, 127)


def glyph(source):
    most = source.PickValueInList([7, 7, 40, 200])  # the longer ones are cleaned, and fill a pen's digest
    counts = [source.ConsumeIntInRange(0, most) for _ in range(source.PickValueInList([1, 1, 1, 2, 3, 40]))]
    strokes = [[(number(source), number(source)) for _ in range(count)] for count in counts]
    dtype = source.PickValueInList([None, None, "f8", "f4", "i2", "O"])
    with contextlib.suppress(OverflowError):
        return [np.array(stroke, dtype) for stroke in strokes] if dtype else strokes
    return strokes


def sound(matches):
    for match in filter(None, matches):
        assert 0 <= match.score <= 1
        assert 0 <= match.distance < math.inf
        assert np.isfinite(match.transform).all() or np.abs(np.vstack(match.template.glyph)).max() > 1e290
    return matches


def split(recognizer, ink):
    parts = recognizer.split(ink)
    numbers = [number for part in parts for number in part.strokes]
    assert sorted(numbers) == list(range(len(numbers)))
    assert [part.strokes for part in parts] == sorted(tuple(sorted(part.strokes)) for part in parts)
    sound([part.match for part in parts])


def act(source, recognizer, pen):
    action, name = source.ConsumeIntInRange(0, 11), str(source.ConsumeIntInRange(0, 40))
    k = source.PickValueInList([1, 2, 9, 50])
    if action < 3:
        recognizer.add(name, glyph(source), **{symmetry: source.ConsumeBool() for symmetry in SYMMETRIES})
    elif action == 3:
        recognizer.remove(name)
    elif action < 6:
        ink = glyph(source)
        best = recognizer.recognize(ink)
        assert sound(recognizer.rank(ink, k))[:1] == ([best] if best else [])
        assert recognizer.recognize_many([ink]) == [best]
    elif action == 6:
        ink = glyph(source)
        steps = recognizer.explain(ink)
        sound([outcome.match for outcome in steps.outcomes])
        assert steps.kind == recognizer.kind(ink)
    elif action == 7:
        assert pickle.loads(pickle.dumps(recognizer)).templates == recognizer.templates
    elif action < 10:
        split(recognizer, glyph(source))
    else:
        ink = glyph(source)
        pen.clear()
        for stroke in ink:
            for x, y in stroke:
                pen.move(x, y)
                sound(pen.guess(k))
            pen.lift()
        assert pen.finish() == recognizer.recognize(ink)


@atheris.instrument_func
def fuzz(data):
    source = atheris.FuzzedDataProvider(data)
    recognizer = Recognizer(
        method=source.PickValueInList(["elastic", "triangle"]),
        pixel=source.PickValueInList([1, 1, 1, 0.25, 7, 1e-300, 1e298]),
        min_size=source.PickValueInList([0, 0, 40]),
        milestones=source.PickValueInList([16, 4, 5, 17, 33]),
        triangles=source.PickValueInList([8, 1, 3, 600]),
    )
    pen = recognizer.pen()
    for _ in range(30):
        with contextlib.suppress(ValueError, KeyError):
            act(source, recognizer, pen)


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    atheris.Setup(sys.argv, fuzz)
    atheris.Fuzz()
