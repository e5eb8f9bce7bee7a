"""Calls work on the template set as it stood when they began."""

import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from bench.data import resampled
from squiggle import Template, Transcriber, snap

from ..shapes import HOOK, SQUARE, V, scribble, taught
from ..spot.streams import drawn, feed, rested
from ..text.printing import ink

pytestmark = pytest.mark.usefixtures("eager_switching")


def test_recognizing_while_another_thread_adds_and_removes(method):
    rng = np.random.default_rng(0)
    recognizer = taught(method, hook=HOOK, square=SQUARE)
    long_hook = resampled(HOOK * 50, 30_000)  # long enough to let go of the GIL
    done = threading.Event()

    def read():
        rounds = 0
        while not done.is_set() or not rounds:
            assert recognizer.recognize(long_hook).name == "hook"
            assert recognizer.rank(SQUARE)[0].name == "square"
            assert {match.name for match in recognizer.recognize_many([HOOK] * 50, 2)} == {"hook"}
            rounds += 1

    with ThreadPoolExecutor(3) as pool:
        readers = [pool.submit(read) for _ in range(3)]
        try:
            for _ in range(30):
                for i in range(20):
                    recognizer.add(f"other{i % 2}", scribble(rng, 8))
                recognizer.remove("other0")
                recognizer.remove("other1")
        finally:
            done.set()
    for reader in readers:
        reader.result()
    assert len(recognizer) == 2


def test_threads_that_first_read_a_match_together_get_the_same_numbers():
    recognizer = taught("elastic", hook=HOOK, square=SQUARE)
    glyphs = [HOOK * (1 + i / 5000, 1) for i in range(1000)]
    matches, start = [recognizer.recognize(glyph) for glyph in glyphs], threading.Barrier(4)

    def read(all_of):
        return [(match.score, match.distance, match.shadow[0].tobytes()) for match in all_of]

    def read_with_the_others(_):
        start.wait()
        return read(matches)

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(read_with_the_others, range(4))) == [read(recognizer.recognize_many(glyphs))] * 4


def test_snapping_on_several_threads():
    inks = [resampled(SQUARE * (2, 1 + i), count) for i in range(4) for count in (100, 30_000)]  # with the GIL, or not
    alone = [snap(ink) for ink in inks]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(snap, inks * 20)) == alone * 20
    assert all(alone)


def test_a_change_during_a_call_waits_for_the_next(method):
    recognizer = taught(method, old=V)

    def meddling_points():
        recognizer.add("new", V)
        recognizer.remove("old")
        yield from V

    assert [match.name for match in recognizer.rank(meddling_points())] == ["old"]
    assert [match.name for match in recognizer.rank(V)] == ["new"]


def test_spotting_while_another_thread_adds_and_removes():
    recognizer, points = taught("elastic", hook=HOOK), rested(drawn(HOOK)).tolist()
    shared, done = recognizer.spotter(), threading.Event()

    def spot():
        own, rounds = recognizer.spotter(), 0
        while not done.is_set() or rounds < 5:
            assert [found.match.name for found in [*feed(own, points), *iter(own.lift, None)]] == ["hook"]
            feed(shared, points)  # the threads' points mix, so it may find anything
            shared.guess(2)
            rounds += 1
        return rounds

    with ThreadPoolExecutor(3) as pool:
        spotters = [pool.submit(spot) for _ in range(3)]
        try:
            for _ in range(300):
                recognizer.add("other", SQUARE * (1, -1))
                recognizer.recognize(HOOK)
                recognizer.remove("other")
        finally:
            done.set()
    taken = len(points) * sum(spotter.result() for spotter in spotters)
    list(iter(shared.lift, None))
    (last,) = feed(shared, points)
    assert taken < last.start < last.end < taken + len(points)


def test_splitting_while_another_thread_adds_and_removes():
    rng = np.random.default_rng(0)
    recognizer = taught("elastic", hook=HOOK, square=SQUARE)
    done = threading.Event()

    def read(pairs):  # enough to let go of the GIL, and different in each thread
        canvas, rounds = [shape + (200 * i, 0) for i, shape in enumerate([HOOK, SQUARE] * pairs)], 0
        while not done.is_set() or not rounds:
            assert [part.match.name for part in recognizer.split(canvas)] == ["hook", "square"] * pairs
            rounds += 1

    with ThreadPoolExecutor(3) as pool:
        readers = [pool.submit(read, pairs) for pairs in (20, 30, 40)]
        try:
            for _ in range(30):
                for _ in range(10):
                    recognizer.add("other", [scribble(rng, 8), scribble(rng, 8)])
                recognizer.remove("other")
        finally:
            done.set()
    for reader in readers:
        reader.result()


def test_a_change_during_a_split_waits_for_the_next():
    recognizer = taught("elastic", old=V)

    def meddling_strokes():
        recognizer.add("new", V)
        recognizer.remove("old")
        recognizer.split([HOOK, SQUARE])
        yield from (V, V + 200)

    assert [part.match.name for part in recognizer.split(meddling_strokes())] == ["old", "old"]
    assert [part.match.name for part in recognizer.split(V)] == ["new"]


def test_threads_share_a_transcriber():
    transcriber = Transcriber([Template("hook", HOOK)], words=["cat", "nest"])
    pages = [ink(text) for text in ("the cat sat", "in the\nlittle nest", "2+2=4", "a")]
    expected = [transcriber.transcribe(page) for page in pages]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(transcriber.transcribe, pages * 25)) == expected * 25
        assert list(pool.map(lambda page: Transcriber().transcribe(page).text, pages)) == [t.text for t in expected]


@pytest.mark.parametrize("granted", [0, 1, 2])
def test_recognize_many_makes_do_with_the_threads_that_it_gets(granted, monkeypatch):
    recognizer, start, asked = taught("elastic", hook=HOOK, square=SQUARE), threading.Thread.start, []

    def start_or_refuse(thread):
        asked.append(thread)
        if len(asked) > granted:
            raise RuntimeError("can't start new thread")
        start(thread)

    monkeypatch.setattr(threading.Thread, "start", start_or_refuse)
    monkeypatch.setattr("os.cpu_count", lambda: 8)
    glyphs = [HOOK, SQUARE] * 5000  # several batches
    assert recognizer.recognize_many(iter(glyphs), 4) == recognizer.recognize_many(glyphs)
    assert asked
    with pytest.raises(ValueError, match="glyph 10000"):
        recognizer.recognize_many(iter([*glyphs, []]), 4)
    assert not any(thread.is_alive() for thread in asked)
