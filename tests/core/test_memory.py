"""Memory stays flat over many calls of each entry point. SQUIGGLE_LEAK_CALLS=1000000 makes it a long soak."""

import gc
import os
import sys
import tracemalloc
from contextlib import suppress

import pytest

from squiggle import SHAPE_KINDS, Template, Transcriber, snap, tidy

from ..shapes import HOOK, LINE, SQUARE, V, taught
from ..spot.streams import drawn, feed

CALLS = int(os.environ.get("SQUIGGLE_LEAK_CALLS", "3000"))
WARM_UP = 1000
NAN = float("nan")
WAVED = drawn(HOOK, count=16).tolist()


def draw(recognizer):
    pen = recognizer.pen()
    pen.move(0, 0)
    pen.lift()
    pen.move(40, 90)
    return pen.guess(2), pen.glyph, pen.finish()


GOOD = {
    "recognize": lambda r: r.recognize(HOOK),
    "recognize and score": lambda r: r.recognize(HOOK).score,
    "lists and shadow": lambda r: r.recognize([[(0, 0), (50, 100)], iter([(100, 0)])]).shadow,
    "rank": lambda r: r.rank(HOOK, 40),
    "recognize_many": lambda r: r.recognize_many([HOOK, V]),
    "kind": lambda r: r.kind(LINE),
    "explain": lambda r: r.explain(V),
    "add and remove": lambda r: r.remove(r.add("spare", V)),
    "pen": draw,
    "snap": lambda _: (snap(SQUARE, kinds=["square"]).strokes, snap(HOOK)),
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
    "bad snap": lambda _: snap([HOOK, [(0, NAN)]]),
    "bad kinds": lambda _: snap(HOOK, kinds=["line", "box"]),
    "bad split": lambda r: r.split([HOOK, [], [(0, NAN)]]),
    "bad move": lambda r: r.pen().move(NAN, 0),
}


def wave(spotter):
    feed(spotter, WAVED)
    assert spotter.guess(2)
    assert spotter.lift().match.shadow


SPOTTING = {
    "new spotter": lambda r, _: wave(r.spotter()),
    "one spotter": lambda _, spotter: wave(spotter),
    "never lifted": lambda _, spotter: feed(spotter, WAVED),
    "changing templates": lambda r, spotter: (r.add("spare", V), spotter.move(9, 9), r.remove("spare")),
    "bad point": lambda _, spotter: spotter.move(NAN, 0),
    "bad setting": lambda r, _: r.spotter(min_score=2),
}


TRANSCRIBER = Transcriber([Template("hook", HOOK)], words=["vow"])
TRANSCRIBING = {
    "transcribe": lambda: TRANSCRIBER.transcribe([HOOK, [], V + 300]),
    "underlined": lambda: TRANSCRIBER.transcribe([V, HOOK + 110, [(-10, 230), (400, 230)]]).find("vow"),
    "new transcriber": lambda: Transcriber([Template("hook", HOOK)], words=["vow"]),
    "bad ink": lambda: TRANSCRIBER.transcribe([HOOK, [], [(0, NAN)]]),
    "bad template": lambda: Transcriber([Template("many", [HOOK] * 40)]),
}


TIDYING = {
    "tidy": lambda: [item.shape and item.shape.strokes for item in tidy([HOOK, [], SQUARE + 300, LINE])],
    "asked kinds": lambda: snap(HOOK, kinds=SHAPE_KINDS).strokes,
    "bad page": lambda: tidy([HOOK, [], [(0, NAN)]]),
    "bad kinds": lambda: tidy(HOOK, kinds=["line", "box"]),
}


def assert_flat(call, fails, share=1):
    def held_after(calls):
        failures = calls
        for _ in range(calls):
            with suppress(ValueError, TypeError, KeyError):
                call()
                failures -= 1
        assert failures == (calls if fails else 0)
        gc.collect()
        return tracemalloc.get_traced_memory()[0], sys.getrefcount(HOOK)

    tracemalloc.start()
    try:
        (before, references), (after, references_after) = held_after(WARM_UP // share), held_after(CALLS // share)
    finally:
        tracemalloc.stop()
    assert (after - before < 16_000, references_after) == (True, references)  # the least leak is 16 bytes a call


@pytest.mark.parametrize("name", [*GOOD, *BAD])
def test_nothing_leaks(method, name):
    recognizer = taught(method, v=V, hook=HOOK)
    assert_flat(lambda: (GOOD | BAD)[name](recognizer), fails=name in BAD or (name, method) == ("split", "triangle"))


@pytest.mark.parametrize("name", SPOTTING)
def test_no_spotter_leaks(name):
    recognizer = taught("elastic", v=V, hook=HOOK)
    spotter = recognizer.spotter()
    assert_flat(lambda: SPOTTING[name](recognizer, spotter), fails=name.startswith("bad"))


@pytest.mark.parametrize("name", TRANSCRIBING)
def test_no_transcriber_leaks(name):
    is_made = name in ("new transcriber", "bad template")  # which is slow, and would leak kilobytes a call
    assert_flat(TRANSCRIBING[name], fails=name.startswith("bad"), share=10 if is_made else 1)


@pytest.mark.parametrize("name", TIDYING)
def test_no_page_leaks(name):
    assert_flat(TIDYING[name], fails=name.startswith("bad"))
