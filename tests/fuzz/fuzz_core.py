"""Fuzz the core's entry points: `make fuzz` runs this on the sanitized build."""

import contextlib
import itertools
import math
import pickle
import sys
import warnings

import atheris
import numpy as np

with atheris.instrument_imports(include=["squiggle"]):
    from squiggle import SHAPE_KINDS, Recognizer, Transcriber, snap, tidy

EXTREMES = [0.0, -0.0, 3.0, 9.0, 1e-300, 5e-324, 1e-8, 2.0**30, 1e17, 1e300, -1.7e308, math.inf, math.nan]
KINDS = [None, SHAPE_KINDS, ["parallelogram", "ellipse"], ["square", "arrow"], ["polygon", "arc", "bent_arrow"]]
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


def sound_shape(shape, kinds):
    if shape:
        assert 0 <= shape.score <= 1
        assert kinds is None or shape.kind in kinds
        assert np.isfinite([shape.width, shape.height, shape.angle, *np.vstack(shape.strokes).flat]).all()
        assert pickle.loads(pickle.dumps(shape)) == shape


def try_snap(source, pixel):
    kinds = source.PickValueInList(KINDS)
    shape = snap(glyph(source), kinds=kinds, pixel=pixel, min_size=source.PickValueInList([0, 30]), min_score=0)
    sound_shape(shape, kinds)


def try_tidy(source, pixel):
    kinds, ink = source.PickValueInList(KINDS), [*glyph(source), *glyph(source), *glyph(source)]
    items = tidy(ink, kinds=kinds, pixel=pixel)
    numbers = [number for item in items for number in item.strokes]
    assert sorted(numbers) == list(range(len(numbers)))
    for index, item in enumerate(items):
        sound_shape(item.shape, kinds)
        assert {*item.ends, item.owner} <= {None, *range(len(items))} - {index}
    assert tidy(ink, kinds=kinds, pixel=pixel) == items


def transcribe(source, recognizer):
    words = [source.ConsumeUnicode(3) for _ in range(source.ConsumeIntInRange(0, 5))]
    alphabet = source.PickValueInList([None, None, "0123456789+.()", "l", source.ConsumeUnicode(2)])
    if source.ConsumeBool():
        words = {word: number(source) for word in words}
    settings = {
        "language": source.PickValueInList(["en", None]),
        "y_up": source.ConsumeBool(),
        "pixel": recognizer.pixel,
    }
    transcriber = Transcriber(recognizer.templates, alphabet=alphabet, words=words, **settings)
    ink = glyph(source)
    transcript = transcriber.transcribe(ink)
    for items in (transcript.words, transcript.characters):
        numbers = [*transcript.rules, *(number for item in items for number in item.strokes)]
        assert sorted(numbers) == list(range(len(numbers)))
        assert all(0 <= item.score <= 1 for item in items)
    assert set(transcript.find(transcript.words[0].text)) <= set(transcript.words)
    assert transcriber.transcribe(ink) == transcript


def wave(source, recognizer, spotter, k):
    """Along straight legs, so that there are gestures to find: half of the time, those of a template."""
    templates, steps = recognizer.templates, source.PickValueInList([1, 3, 9])
    ink = source.PickValueInList(templates).glyph if templates and source.ConsumeBool() else glyph(source)
    spots = []
    for stroke in ink:
        for start, end in itertools.pairwise(stroke):
            spots += [spotter.move(x, y) for x, y in np.linspace(np.float64(start), np.float64(end), steps)]
        sound(spotter.guess(k))
        spots += iter(spotter.lift, None) if source.ConsumeBool() else []
    spots = list(filter(None, spots))
    sound([spot.match for spot in spots])
    assert all(first.end <= second.start for first, second in itertools.pairwise(spots))


def act(source, recognizer, pen, spotter):
    action, name = source.ConsumeIntInRange(0, 18 if spotter else 15), str(source.ConsumeIntInRange(0, 40))
    k = source.PickValueInList([1, 2, 9, 50])
    if action < 3:
        recognizer.add(name, glyph(source), **{symmetry: source.ConsumeBool() for symmetry in SYMMETRIES})
    elif action == 3:
        recognizer.remove(name)
    elif action < 6:
        ink = glyph(source)
        best, unread = recognizer.recognize(ink), recognizer.recognize(ink)
        assert sound(recognizer.rank(ink, k))[:1] == ([best] if best else [])
        assert recognizer.recognize_many([ink]) == [best]
        if best and source.ConsumeBool():  # a match that is first read after its template has gone
            recognizer.remove(best.template)
            recognizer.rank(ink, k)
            assert unread == best
    elif action == 6:
        ink = glyph(source)
        steps = recognizer.explain(ink)
        sound([outcome.match for outcome in steps.outcomes])
        assert steps.kind == recognizer.kind(ink)
    elif action == 7:
        assert pickle.loads(pickle.dumps(recognizer)).templates == recognizer.templates
    elif action in (10, 11):
        (try_snap if action == 10 else try_tidy)(source, recognizer.pixel)
    elif action in (12, 13):
        split(recognizer, glyph(source))
    elif action in (14, 15):
        transcribe(source, recognizer)
    elif action > 15:
        wave(source, recognizer, spotter, k)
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
    pen, spotter = recognizer.pen(), None
    if recognizer.method == "elastic":
        least_size, least_score = source.PickValueInList([40, 0, 300, 1e300]), source.PickValueInList([0.5, 0, 1])
        spotter = recognizer.spotter(min_size=least_size, min_score=least_score)
    for _ in range(30):
        with contextlib.suppress(ValueError, KeyError):
            act(source, recognizer, pen, spotter)


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    atheris.Setup(sys.argv, fuzz)
    atheris.Fuzz()
