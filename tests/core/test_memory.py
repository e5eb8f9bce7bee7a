"""Memory stays flat over many calls of each entry point. SQUIGGLE_LEAK_CALLS=1000000 makes it a long soak."""

import gc
import os
import sys
import tracemalloc
from contextlib import suppress

import pytest

from squiggle import Template

from ..shapes import HOOK, LINE, V, taught

CALLS = int(os.environ.get("SQUIGGLE_LEAK_CALLS", "3000"))
WARM_UP = 1000
NAN = float("nan")


def draw(recognizer):
    pen = recognizer.pen()
    pen.move(0, 0)
    pen.lift()
    pen.move(40, 90)
    return pen.guess(2), pen.glyph, pen.finish()


GOOD = {
    "recognize": lambda r: r.recognize(HOOK),
    "lists and shadow": lambda r: r.recognize([[(0, 0), (50, 100)], iter([(100, 0)])]).shadow,
    "rank": lambda r: r.rank(HOOK, 40),
    "recognize_many": lambda r: r.recognize_many([HOOK, V]),
    "kind": lambda r: r.kind(LINE),
    "explain": lambda r: r.explain(V),
    "add and remove": lambda r: r.remove(r.add("spare", V)),
    "pen": draw,
    "split": lambda r: r.split([HOOK, [], V + 300, LINE]),
}
BAD = {
    "NaN": lambda r: r.recognize([HOOK, [(0, NAN)]]),
    "text": lambda r: r.rank([(0, 0), ("1", 2)]),
    "too long": lambda r: r.kind(HOOK * 1e30),
    "bad batch": lambda r: r.recognize_many([HOOK, []]),
    "bad explain": lambda r: r.explain([]),
    "bad template": lambda _: Template("bad", [(0, 0), (1,)]),
    "bad remove": lambda r: r.remove("absent"),
    "bad split": lambda r: r.split([HOOK, [], [(0, NAN)]]),
    "bad move": lambda r: r.pen().move(NAN, 0),
}


@pytest.mark.parametrize("name", [*GOOD, *BAD])
def test_nothing_leaks(method, name):
    recognizer, call = taught(method, v=V, hook=HOOK), (GOOD | BAD)[name]

    def held_after(calls):
        failures = calls
        for _ in range(calls):
            with suppress(ValueError, TypeError, KeyError):
                call(recognizer)
                failures -= 1
        assert failures == (calls if name in BAD or (name, method) == ("split", "triangle") else 0)
        gc.collect()
        return tracemalloc.get_traced_memory()[0], sys.getrefcount(HOOK)

    tracemalloc.start()
    try:
        (before, references), (after, references_after) = held_after(WARM_UP), held_after(CALLS)
    finally:
        tracemalloc.stop()
    assert (after - before < 16_000, references_after) == (True, references)  # the least leak is 16 bytes a call
