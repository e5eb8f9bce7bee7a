"""Fuzz `erased_by` and `enclosed_by`: `make fuzz` runs this on the sanitized build."""

import contextlib
import sys
import warnings

import atheris
import numpy as np
from fuzz_core import glyph, number

from squiggle import enclosed_by, erased_by


def repeated(source):
    """A few points over and over, moving on a little each time, since random ones are seldom a scratch or a loop."""
    unit = np.array([(number(source), number(source)) for _ in range(source.ConsumeIntInRange(2, 5))], dtype=float)
    times = source.PickValueInList([1, 2, 3, 5, 64, 700])
    advance = np.array([number(source), number(source)]) * source.PickValueInList([0, 0.01, 0.2, 1])
    return np.vstack([unit + advance * time for time in range(times)])


@atheris.instrument_func
def fuzz(data):
    source = atheris.FuzzedDataProvider(data)
    pixel = source.PickValueInList([1, 1, 1, 0.25, 7, 1e-300, 1e298])
    with contextlib.suppress(ValueError):
        stroke = repeated(source) if source.ConsumeIntInRange(0, 3) < 3 else glyph(source)
        page = [[], *glyph(source), *[[(number(source), number(source))]] * source.PickValueInList([0, 1, 600])]
        for call in (erased_by, enclosed_by):
            found = call(stroke, page, pixel=pixel)
            assert list(found) == sorted(set(found))
            assert all(len(page[i]) for i in found)
            assert call(stroke, [[], *page], pixel=pixel) == tuple(i + 1 for i in found)


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    atheris.Setup(sys.argv, fuzz)
    atheris.Fuzz()
