"""Fuzz `find_repeats` and `choose_templates`: `make fuzz` runs this on the sanitized build."""

import contextlib
import itertools
import sys
import warnings
from collections import Counter

import atheris
import numpy as np
from fuzz_core import SYMMETRIES, glyph, number

with atheris.instrument_imports(include=["squiggle"]):
    from squiggle import choose_templates, find_repeats


def repeating(source):
    """Some legs made again and again, so that there are takes to find."""
    corners = np.array([(number(source), number(source)) for _ in range(source.ConsumeIntInRange(1, 9))])
    legs = [np.linspace(a, b, source.PickValueInList([1, 2, 9])) for a, b in itertools.pairwise([*corners, corners[0]])]
    drift = np.array([number(source), 0])
    points = np.vstack([np.vstack(legs) + lap * drift for lap in range(source.PickValueInList([1, 2, 3, 4, 7, 110]))])
    return np.array_split(points, source.PickValueInList([1, 1, 3, 50]))


def find(source, pixel):
    track, times = source.PickValueInList([glyph, repeating])(source), source.PickValueInList([2, 3, 3, 3, 7, 100])
    cuts = find_repeats(track, times, pixel=pixel)
    assert len(cuts) in (0, times)
    assert all(a <= b for a, b in itertools.pairwise([0, *itertools.chain(*cuts), sum(map(len, track))]))
    assert all(end - start > 1 for start, end in cuts)


def choose(source, pixel):
    samples = [
        (source.PickValueInList(["a", "b", "c"]), glyph(source), source.PickValueInList([None, "ann", "bob"]))
        for _ in range(source.ConsumeIntInRange(0, 9))
    ]
    per_name = source.ConsumeIntInRange(1, 3)
    chosen = choose_templates(
        samples,
        per_name=per_name,
        symmetries={symmetry: source.ConsumeBool() for symmetry in SYMMETRIES},
        method=source.PickValueInList(["elastic", "triangle"]),
        min_score=source.PickValueInList([0, 0.5, 1]),
        pixel=pixel,
    )
    names = Counter(template.name for template in chosen)
    assert set(names) == {label for label, _, _ in samples}
    assert max(names.values(), default=0) <= per_name
    assert len(set(chosen)) == len(chosen)


@atheris.instrument_func
def fuzz(data):
    source = atheris.FuzzedDataProvider(data)
    with contextlib.suppress(ValueError):
        source.PickValueInList([find, find, choose])(source, source.PickValueInList([1, 1, 1, 0.25, 7, 1e-300, 1e298]))


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    atheris.Setup(sys.argv, fuzz)
    atheris.Fuzz()
