"""A winner that the scan settles is fitted when it is first read, and nothing but time and memory shows that."""

import copy
import gc
import pickle
import tracemalloc

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bench.data import redrawn
from squiggle import Recognizer, Template

from ..shapes import HOOK, LINE, SQUARE, V, draw, scribble, seeds, taught, turned

DRAWN = turned(HOOK * (1.1, 1), 3) + 40
READERS = {
    "score": lambda match: match.score,
    "distance": lambda match: match.distance,
    "transform": lambda match: match.transform.tolist(),
    "shadow": lambda match: match.shadow[0].tolist(),
    "hash": hash,
    "repr": repr,
    "pickle": lambda match: pickle.loads(pickle.dumps(match)),
    "copy": copy.copy,
    "equality": lambda match: match,
}


def is_deferred(recognizer, glyph):
    """Such a match holds two traces, which it frees once it is read."""
    tracemalloc.start()
    try:
        matches = [recognizer.recognize(glyph) for _ in range(20)]
        held = tracemalloc.get_traced_memory()[0]
        assert all(match.score > 0 for match in matches)
        return held - tracemalloc.get_traced_memory()[0] > 20 * 300
    finally:
        tracemalloc.stop()


def test_only_a_clear_winner_waits():
    templates = [Template("hook", HOOK), Template("v", V)]
    assert is_deferred(Recognizer(templates), DRAWN)
    assert not is_deferred(Recognizer(templates), SQUARE)
    assert not is_deferred(Recognizer([*templates, Template("alike", HOOK * (1.2, 1))]), DRAWN)
    assert not is_deferred(Recognizer(templates, min_score=0.1), DRAWN)


@pytest.mark.parametrize("reader", READERS)
def test_the_first_reading_may_come_after_the_template_the_ink_and_the_recognizer_have_gone(reader):
    recognizer, ink = taught("elastic", v=V, hook=HOOK), DRAWN.copy()
    (at_once,), match = recognizer.recognize_many([ink]), recognizer.recognize(ink)
    ink[:] = 0
    recognizer.remove("hook")
    recognizer.add("square", SQUARE)
    assert recognizer.recognize(V).name == "v"
    del recognizer
    gc.collect()
    assert READERS[reader](match) == READERS[reader](at_once)


@given(seeds, st.sampled_from([1, 0.01, 7]), st.sampled_from([0, 1e12]))
def test_every_call_gives_the_same_winner_in_any_pose_and_units(seed, pixel, away):
    rng = np.random.default_rng(seed)
    allowed = {name: bool(rng.random() < 0.4) for name in ("rotate", "mirror", "reverse")}
    glyphs = [scribble(rng), scribble(rng), np.vstack([LINE, LINE[::-1]])]
    templates = [Template(str(i), glyph * 3, pixel=3, **allowed) for i, glyph in enumerate(glyphs)]
    (ink,) = redrawn([glyphs[rng.integers(3)]], rng)
    ink = turned(ink * (-1 if allowed["mirror"] else 1, 1), 70 * allowed["rotate"])[:: -1 if allowed["reverse"] else 1]
    ink, recognizer = (ink + away) * pixel, Recognizer(templates, pixel=pixel)
    match = recognizer.recognize(ink)
    assert [match] == recognizer.rank(ink)[:1] == recognizer.recognize_many([ink])
    assert match == draw(recognizer.pen(), ink).finish()
    assert match == Recognizer(templates, pixel=pixel, min_score=match.score).recognize(ink)
    assert Recognizer(templates, pixel=pixel, min_score=np.nextafter(match.score, 1)).recognize(ink) is None
