"""Working through many glyphs a batch at a time, so that an iterator's are never all in memory."""

from collections.abc import Iterable, Iterator
from contextlib import ExitStack, suppress
from typing import Any

from .._dispatch import core
from .._types import Glyph, Match

BATCH_GLYPHS = 4096  # enough that starting and joining the workers costs little
BATCH_NUMBERS = 1_000_000


def _numbers_in(glyph: Any) -> int:
    """Estimate how many numbers a glyph holds, without reading it."""
    if isinstance(glyph, list | tuple) and glyph:
        return len(glyph) * _size(glyph[0])
    return _size(glyph)


def _size(item: Any) -> int:
    size = len(item) if isinstance(item, list | tuple) else getattr(item, "size", 1)
    return size if isinstance(size, int) else 1


def _batches(glyphs: Iterable[Glyph]) -> Iterator[tuple[Glyph, ...]]:
    if isinstance(glyphs, list | tuple):
        yield tuple(glyphs)
        return
    batch, numbers = [], 0
    for glyph in glyphs:
        batch.append(glyph)
        numbers += _numbers_in(glyph)
        if len(batch) == BATCH_GLYPHS or numbers >= BATCH_NUMBERS:
            yield tuple(batch)
            batch, numbers = [], 0
    yield tuple(batch)


def recognize_in_batches(engine: core.Engine, glyphs: Iterable[Glyph], workers: int) -> list[Match | None]:
    """Use up to `workers` threads. Only the caller's advances `glyphs`, as an iterator may be tied to its thread."""
    batch = core.Batch(engine)
    if workers == 1:
        for some in _batches(glyphs):
            batch.load(some, 1)
            batch.run()
        return batch.results()

    from concurrent.futures import ThreadPoolExecutor  # slow to import, and most programs never need it

    with ExitStack() as stack:
        # Each helper has its own queue, so no work waits for a thread that could not be started.
        helpers: list[ThreadPoolExecutor] = []
        with suppress(RuntimeError):  # the system gives no more threads, and a browser gives none
            while len(helpers) < workers - 1:
                helper = stack.enter_context(ThreadPoolExecutor(1))
                helper.submit(int)  # the first job starts the thread
                helpers.append(helper)
        for some in _batches(glyphs):
            batch.load(some, len(helpers) + 1)
            runs = [helper.submit(batch.run) for helper in helpers]
            batch.run()
            for run in runs:
                run.result()
    return batch.results()
