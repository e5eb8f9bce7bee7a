"""Threads that all begin at once on one object. These bite hardest without the GIL: `make test-free-threaded`."""

import pickle
import subprocess
import sys
import sysconfig
import threading
import tracemalloc
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import partial

import numpy as np
import pytest

from bench.data import resampled
from squiggle import Recognizer, Template, builtin_templates, snap, too_simple_to_spot

from ..conftest import PATIENCE
from ..shapes import HOOK, SQUARE, ZIGZAG, V, draw, scribble, taught
from ..spot.streams import drawn, feed, rested

pytestmark = pytest.mark.usefixtures("eager_switching")

THREADS = 4
ROUNDS = 200
INK = resampled(HOOK, 40)
TRACK = rested(drawn(HOOK, count=20), 12).tolist()


def together(job, meddle=None):
    """What `job` returns in each thread. One more thread calls `meddle` until they have all ended."""
    start, done = threading.Barrier(THREADS + 1), threading.Event()

    def work():
        start.wait()
        return job()

    def interfere():
        start.wait()
        while meddle and not done.is_set():
            meddle()

    with ThreadPoolExecutor(THREADS + 1) as pool:
        meddler, workers = pool.submit(interfere), [pool.submit(work) for _ in range(THREADS)]
        try:
            return [worker.result() for worker in workers]
        finally:
            done.set()
            meddler.result()


def add_and_remove(recognizer):
    for _ in range(5):  # enough to move the rows and the list of templates
        recognizer.add("other", ZIGZAG)
    recognizer.remove("other")


def test_a_free_threaded_python_stays_so():
    has_gil = getattr(sys, "_is_gil_enabled", lambda: True)()
    assert has_gil != bool(sysconfig.get_config_var("Py_GIL_DISABLED"))


def spotted(recognizer):
    spotter = recognizer.spotter()
    return [spot.match.name for spot in [*feed(spotter, TRACK), *iter(spotter.lift, None)]]


CALLS = {
    "recognize": lambda r: r.recognize(INK),
    "rank": lambda r: r.rank(INK.tolist(), 1),
    "recognize_many": lambda r: r.recognize_many([INK, SQUARE] * 3),
    "kind": lambda r: r.kind(INK),
    "explain": lambda r: r.explain(INK).outcomes[0],
    "guess": lambda r: draw(r.pen(), INK).guess()[0].name,
    "finish": lambda r: draw(r.pen(), INK).finish(),
    "templates": lambda r: (r.templates[:2], len(r) >= 2, r.settings),
    "pickle": lambda r: pickle.loads(pickle.dumps(r)).templates[:2],
    "snap": lambda _: (snap(SQUARE), snap(SQUARE).strokes[0].tolist()),
    "too_simple_to_spot": lambda r: too_simple_to_spot(r.templates[:2]),
}
ELASTIC_CALLS = {"spot": spotted, "split": lambda r: r.split([INK, SQUARE + 300])}


@pytest.mark.parametrize(
    ("method", "name"),
    [*(("elastic", name) for name in CALLS | ELASTIC_CALLS), *(("triangle", name) for name in CALLS)],
)
def test_a_call_answers_as_it_would_alone(method, name):
    call = (CALLS | ELASTIC_CALLS)[name]
    recognizer, alone = taught(method, hook=HOOK, square=SQUARE), call(taught(method, hook=HOOK, square=SQUARE))
    answers = together(lambda: [call(recognizer) for _ in range(ROUNDS // 4)], partial(add_and_remove, recognizer))
    assert answers == [[alone] * (ROUNDS // 4)] * THREADS


def test_no_add_is_lost_and_each_remove_succeeds_once(method):
    recognizer = Recognizer(method=method)
    together(lambda: [recognizer.add(str(i), V) for i in range(ROUNDS)], partial(recognizer.rank, V))
    assert len(recognizer) == THREADS * ROUNDS
    assert len(recognizer.rank(V, 2 * ROUNDS)) == ROUNDS

    def remove_all():
        removed = []
        for i in range(ROUNDS):
            with suppress(KeyError):
                recognizer.remove(str(i))
                removed.append(i)
        return removed

    removals = together(remove_all, partial(recognizer.rank, V))
    assert sorted(i for removed in removals for i in removed) == list(range(ROUNDS))
    assert recognizer.templates == []


def test_recognizing_while_the_recognizer_is_initialized_again():
    templates = [Template("hook", HOOK)]
    recognizer = Recognizer(templates)

    def initialize():
        for method in ("triangle", "elastic"):
            recognizer.__init__(templates, method=method)

    answers = together(lambda: {recognizer.recognize(INK) for _ in range(10 * ROUNDS)}, initialize)
    possible = {None, *(Recognizer(templates, method=method).recognize(INK) for method in ("triangle", "elastic"))}
    assert set().union(*answers) <= possible


def test_a_shared_pen_keeps_every_point(method):
    pen = taught(method, hook=HOOK).pen()
    together(lambda: [draw(pen, INK, INK) for _ in range(25)], lambda: (pen.guess(), pen.glyph, pen.passes))
    assert sorted(np.vstack(pen.glyph).tolist()) == sorted(INK.tolist() * 50 * THREADS)


def test_a_shared_pen_is_sound_after_any_mixture(method):
    recognizer = taught(method, hook=HOOK)
    pen = recognizer.pen()
    together(lambda: [(draw(pen, INK).guess(), pen.glyph, pen.finish()) for _ in range(ROUNDS)], pen.clear)
    assert draw(pen, INK).finish() == recognizer.recognize(INK)


def test_a_shared_spotter_counts_every_point():
    recognizer = taught("elastic", hook=HOOK)
    shared = recognizer.spotter()
    rounds = ROUNDS // 4
    together(
        lambda: [(feed(shared, TRACK), shared.guess(2), shared.lift()) for _ in range(rounds)],
        partial(add_and_remove, recognizer),
    )
    list(iter(shared.lift, None))
    found = [*feed(shared, TRACK), *iter(shared.lift, None)]
    assert [(spot.match.name, spot.start // len(TRACK)) for spot in found] == [("hook", THREADS * rounds)]


@pytest.mark.parametrize("name", ["guess", "spot", "split"])
def test_first_calls_on_a_large_library_end_while_it_changes(name):
    """They prepare the templates a few hundred at a time, and let go of their locks in between."""
    rng = np.random.default_rng(0)
    recognizer = taught("elastic", hook=HOOK, square=SQUARE)
    for _ in range(600):
        recognizer.add("filler", scribble(rng, 12))
    call = partial((CALLS | ELASTIC_CALLS)[name], recognizer)
    template, changes = Template("other", ZIGZAG), iter(range(ROUNDS))

    def change():
        if next(changes, None) is not None:
            recognizer.remove(recognizer.add_template(template))

    assert together(call, change) == [call()] * THREADS


def test_a_match_makes_one_shadow():
    matches = Recognizer(builtin_templates()).recognize_many([INK] * 10 * ROUNDS)
    shadows = together(lambda: [match.shadow for match in matches])
    assert all(shadow is match.shadow for seen in shadows for shadow, match in zip(seen, matches, strict=True))


def refill(items, fresh):
    items.clear()  # frees its memory, and its items too
    items.extend(fresh())


def fresh_rows():
    return INK.tolist()


LIST_CHANGES = {
    "strokes": lambda glyph: refill(glyph, lambda: [fresh_rows()]),
    "points": lambda glyph: refill(glyph[0], fresh_rows),
    "coordinates": lambda glyph: [refill(row, np.array(row).tolist) for row in glyph[0]],
    "one point": lambda glyph: glyph[0].__setitem__(5, tuple(INK[5].tolist())),
    "one coordinate": lambda glyph: glyph[0][5].__setitem__(0, float(INK[5, 0])),
}


@pytest.mark.parametrize("name", LIST_CHANGES)
def test_a_list_that_another_thread_changes_is_read_or_refused(name):
    glyph = [fresh_rows()]

    def read():
        seen = set()
        while not seen:
            for _ in range(5 * ROUNDS):
                with suppress(ValueError):
                    seen.update(map(tuple, np.vstack(Template("ink", glyph).glyph).tolist()))
        return seen

    assert set().union(*together(read, partial(LIST_CHANGES[name], glyph))) <= set(map(tuple, INK.tolist()))


@pytest.mark.parametrize("kind", ["pen", "spotter"])
def test_a_signal_handler_may_use_what_is_refusing_a_point(kind):
    # Both steps run within one call of `map`, so the handler runs while the refusal is being worded.
    program = f"""
import _thread, functools, operator, signal, squiggle
follower = squiggle.Recognizer().{kind}()
follower.move(0, 0)
signal.signal(signal.SIGINT, lambda *_: print(follower.lift()))
list(map(operator.call, [_thread.interrupt_main, functools.partial(follower.move, 1e30, 0)]))"""
    result = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, timeout=PATIENCE)
    assert (result.stdout, "the path is too long" in result.stderr) == ("None\n", True)


def test_a_thread_that_ends_leaves_no_memory():
    recognizer = taught("elastic", hook=HOOK)

    def held_after(threads):
        for _ in range(threads):
            thread = threading.Thread(target=recognizer.split, args=[[INK, INK + 300]])
            thread.start()
            thread.join()
        return tracemalloc.get_traced_memory()[0]

    tracemalloc.start()
    try:
        before, after = held_after(20), held_after(100)
    finally:
        tracemalloc.stop()
    assert after - before < 200_000  # one thread's workspace alone is tens of kilobytes
