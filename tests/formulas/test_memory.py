"""Memory stays flat over many formulas. SQUIGGLE_LEAK_CALLS=1000000 makes it a long soak."""

import pytest

from squiggle import Template, Transcriber

from ..core.test_memory import assert_flat
from ..shapes import HOOK
from .hand import ink

TRANSCRIBER = Transcriber([Template("hook", HOOK)])
FRACTION, DEEP = [*ink("frac{2}{√{3}}", step=6), [], HOOK + 200], ink("frac{2}{3+" * 9 + "5" + "}" * 9, step=6)
CALLS = {  # each with the share of the usual number of calls that it has time for
    "formula": (lambda: TRANSCRIBER.transcribe_formula(FRACTION), 4),
    "new reader": (lambda: Transcriber([Template("hook", HOOK)]).transcribe_formula(HOOK), 30),
    "bad ink": (lambda: TRANSCRIBER.transcribe_formula([HOOK, [], [(0, float("nan"))]]), 1),
    "bad count": (lambda: TRANSCRIBER.transcribe_formula([HOOK] * 257), 4),
    "bad depth": (lambda: TRANSCRIBER.transcribe_formula(DEEP), 20),
    "bad alphabet": (lambda: Transcriber(alphabet="@").transcribe_formula(HOOK), 30),
}


@pytest.mark.parametrize("name", CALLS)
def test_no_formula_leaks(name):
    call, share = CALLS[name]
    assert_flat(call, fails=name.startswith("bad"), share=share)
