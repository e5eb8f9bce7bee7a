"""Memory stays flat over many calls."""

import pytest

from squiggle import enclosed_by, erased_by

from ..core.test_memory import NAN, assert_flat
from ..shapes import HOOK
from .inks import ring, tick, zigzag

PAGE = [HOOK, [], tick(400, 400), [(400, 375)]]
SCRATCH, LOOP = zigzag(380, 385, 420, 415), ring(400, 400, 50)


@pytest.mark.parametrize(("call", "stroke"), [(erased_by, SCRATCH), (enclosed_by, LOOP)], ids=["erased", "enclosed"])
def test_nothing_leaks(call, stroke):
    assert 2 in call(stroke, PAGE)
    assert_flat(lambda: (call(stroke, PAGE), call(HOOK, PAGE), call(HOOK, [])), fails=False)
    assert_flat(lambda: call(stroke, [HOOK, [], [(0, NAN)]]), fails=True)
    assert_flat(lambda: call([], [HOOK]), fails=True)
