"""Memory stays flat over many calls."""

import pytest

from bench.data import resampled
from squiggle import choose_templates, find_repeats

from ..core.test_memory import NAN, assert_flat
from ..shapes import HOOK, V

TAKES = [resampled(HOOK, 8) + (shift, 0) for shift in (0, 200)]
SAMPLES = [("a", HOOK), ("a", V), ("b", V * 2)]
CALLS = {
    "repeats": lambda: find_repeats(TAKES, 2)[1],
    "no repeats": lambda: find_repeats(HOOK),
    "choose": lambda: choose_templates(SAMPLES, per_name=1),
    "bad track": lambda: find_repeats([HOOK, [(0, NAN)]]),
    "bad times": lambda: find_repeats(HOOK, 1000),
    "bad sample": lambda: choose_templates([*SAMPLES, ("b", [(0, NAN)])]),
}


@pytest.mark.parametrize("name", CALLS)
def test_nothing_leaks(name):
    assert_flat(CALLS[name], fails=name.startswith("bad"), share=10 if name in ("repeats", "choose") else 1)
