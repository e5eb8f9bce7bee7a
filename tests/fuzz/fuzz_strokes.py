"""Fuzz the pairing of strokes, by itself and in the search: `make fuzz` runs this on the sanitized build."""

import contextlib
import math
import sys
import warnings

import atheris
import numpy as np

with atheris.instrument_imports(include=["squiggle"]):
    from squiggle import Recognizer, Template, pair_strokes

EXTREMES = [0.0, 1e-300, 1e-8, 1e5, 2.0**30, 1e300, math.inf, math.nan]
COUNTS = [1, 2, 3, 5, 5, 6, 8, 9, 17, 63, 64, 65]  # round the vectors' widths, and the limit
SYMMETRIES = ("rotate", "mirror", "reverse", "stretch")
CROWD = [Template(str(i), glyph) for i, glyph in enumerate(np.random.default_rng(0).uniform(0, 90, (600, 5, 2, 2)))]


def number(source):
    kind = source.ConsumeIntInRange(0, 255)
    return source.PickValueInList(EXTREMES) if kind == 255 else kind % 4 * 30 if kind < 128 else kind - 128


def glyph(source):
    most = source.PickValueInList([2, 2, 4, 12])
    counts = [source.ConsumeIntInRange(-1, most) % (most + 1) for _ in range(source.PickValueInList(COUNTS))]
    return [[(number(source), number(source)) for _ in range(count)] for count in counts]


def pair(source):
    ink, template = glyph(source), glyph(source)
    pairings = pair_strokes(ink, template, pixel=source.PickValueInList([1, 1, 1e-3, 1e298]))
    paired = [pairing.stroke for pairing in pairings if pairing.stroke is not None]
    assert len(pairings) == len(ink)
    assert len(set(paired)) == len(paired)
    assert all(template[stroke] for stroke in paired)
    assert all(0 <= pairing.score <= 1 for pairing in pairings)


def sound(matches):
    assert len({match.name for match in matches}) == len(matches)
    for match in matches:
        assert 0 <= match.score <= 1
        assert 0 <= match.distance < math.inf
        assert 0 < match.progress <= 1
        assert np.isfinite(match.transform).all() or np.abs(np.vstack(match.template.glyph)).max() > 1e290


def act(source, recognizer, pen):
    action, name, k = (
        source.ConsumeIntInRange(0, 6),
        source.PickValueInList(list("abc7")),
        source.PickValueInList([1, 3, 40]),
    )
    if action < 2:
        recognizer.add(
            name, glyph(source), **{symmetry: source.ConsumeIntInRange(0, 7) == 7 for symmetry in SYMMETRIES}
        )
    elif action == 2:
        recognizer.remove(name)
    elif action == 3:
        sound(recognizer.rank(glyph(source), k))
    elif action == 4:
        pair(source)
    else:
        pen.clear()
        for stroke in glyph(source)[: source.PickValueInList([1, 2, 4, 70])]:
            for point in stroke:
                pen.move(*point)
            pen.lift()
        sound(pen.guess(k))


@atheris.instrument_func
def fuzz(data):
    source = atheris.FuzzedDataProvider(data)
    recognizer = Recognizer(CROWD[: source.PickValueInList([0, 0, 0, 0, 5, 5, 90, 600])])
    pen = recognizer.pen()
    for _ in range(12):
        with contextlib.suppress(ValueError, KeyError):
            act(source, recognizer, pen)


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    atheris.Setup(sys.argv, fuzz)
    atheris.Fuzz()
