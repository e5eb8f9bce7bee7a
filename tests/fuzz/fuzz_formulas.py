"""Fuzz the reading of formulas: `make fuzz` runs this on the sanitized build."""

import contextlib
import math
import re
import sys
import warnings
from functools import cache

import atheris
import numpy as np

with atheris.instrument_imports(include=["squiggle"]):
    from squiggle import Template, Transcriber, builtin_templates

# Random points seldom look like a symbol, so most strokes are real forms, and the fuzzer lays them out.
FORMS = [
    *([stroke / 100 for stroke in each.glyph] for each in builtin_templates("digits", "lowercase", "signs")),
    *[[np.array([(0, 0.5), (1, 0.5)])]] * 12,  # a bar
    *[[np.array([(0, 0.6), (0.1, 1), (0.2, 0), (1, 0)])]] * 8,  # a root
    *[[np.array([(1, 0), (0, 0), (0.5, 0.5), (0, 1), (1, 1)])]] * 4,  # a sum
    *[[np.zeros((1, 2))], [np.zeros((0, 2))]] * 2,
]
SIZES = [40, 40, 40, 25, 12, 90, 300, 0]
EXTREMES = [0.0, 5e-324, 1e-8, 2.0**30, 1e17, -1.7e308, math.inf, math.nan]
ALPHABETS = [None, None, "0-9+-=()√", "√", "|", "sinlm", "αβ∑∫", ".…", "@"]
NAMES = ["x", "-", "√", "sin", "…", "|", "≈", "%", "12", "}$\\", "a\nb"]


@cache
def transcriber(alphabet, name, y_up, pixel):
    templates = [Template(name, [50 * stroke for stroke in form]) for form in FORMS[4:60:18]] if name else []
    return Transcriber(templates, alphabet=alphabet, y_up=y_up, pixel=pixel)


def laid_out(source):
    strokes, place = [], np.zeros(2)
    for _ in range(source.PickValueInList([1, 3, 8, 8, 20, 20, 60, 250])):
        size = [source.PickValueInList(SIZES), source.PickValueInList(SIZES)] if source.ConsumeBool() else 40
        place = place + [source.ConsumeIntInRange(-40, 87), source.ConsumeIntInRange(-64, 63)]
        form = source.PickValueInList(FORMS)
        if source.ConsumeIntInRange(0, 15) == 15:
            form = [np.reshape([source.ConsumeIntInRange(0, 4) / 4 for _ in range(10)], (5, 2))]
        strokes += [stroke * size + place for stroke in form]
    if source.ConsumeIntInRange(0, 15) == 15:
        strokes.append([(0, 0), (source.PickValueInList(EXTREMES), source.PickValueInList(EXTREMES))])
    return strokes


@atheris.instrument_func
def fuzz(data):
    source = atheris.FuzzedDataProvider(data)
    alphabet, name = source.PickValueInList(ALPHABETS), source.PickValueInList([None] * len(NAMES) + NAMES)
    y_up, pixel = source.ConsumeBool(), source.PickValueInList([1, 1, 1, 0.25, 1e298])
    reader, strokes, formula = transcriber(alphabet, name, y_up, pixel), laid_out(source), None
    with contextlib.suppress(ValueError):
        formula = reader.transcribe_formula(strokes)
    if formula:
        assert sorted(stroke for each in formula.characters for stroke in each.strokes) == list(range(len(strokes)))
        assert all(0 <= formula.score <= each.score <= 1 for each in formula.characters)
        bare = re.sub(r"\\.", "", formula.latex)
        assert bare.count("{") == bare.count("}")
        assert (formula.latex + formula.text).isprintable()
        assert reader.transcribe_formula(strokes) == formula


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    atheris.Setup(sys.argv, fuzz)
    atheris.Fuzz()
