"""The kernels for lines against their twins in NumPy, which training uses."""

import numpy as np
import pytest

from bench.joining import joined
from bench.twins.convolutions import outputs_of
from bench.twins.frames import frames_of
from squiggle.text._extension import compiled
from squiggle.text._weights import shipped_arrays, shipped_line_network

from .printing import ink

pytestmark = pytest.mark.skipif(not hasattr(compiled, "line_frames"), reason="a released wheel has no hooks")

ARRAYS = shipped_arrays("handwriting")
NETWORK = shipped_line_network()[0]


def tilted(strokes):
    """Exact verticals and equal lengths would leave the order of two strokes to rounding."""
    return [stroke @ [[1.03, 0.04], [0.11, 0.97]] + 0.37 * i for i, stroke in enumerate(strokes)]


LINES = {
    "print": tilted(ink("The cat, (4+2)=7.")),
    "joined": tilted(joined("the little kitten is still just sitting")),
    "far apart": tilted([*ink("cat"), *(stroke + [900, 0] for stroke in ink("it"))]),
    "dot": ink("."),
    "dash": ink("-"),
}


@pytest.mark.parametrize("name", LINES)
def test_frames(name):
    strokes, features, _ = compiled.line_frames(LINES[name], NETWORK, 400)
    expected = frames_of(np.vstack(strokes), np.cumsum([0, *map(len, strokes[:-1])])).features
    np.testing.assert_allclose(features, expected, atol=2e-3)


@pytest.mark.parametrize("window", [1, 37, 400])
@pytest.mark.parametrize("name", ["joined", "dot"])
def test_the_network_in_windows_of_any_size(name, window):
    _, features, outputs = compiled.line_frames(LINES[name], NETWORK, window)
    expected = outputs_of(ARRAYS, features)
    np.testing.assert_allclose(outputs[:, : expected.shape[1]], expected, atol=0.02)
