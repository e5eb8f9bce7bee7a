"""Working through many glyphs a batch at a time, so that an iterator's are never all in memory."""

from collections.abc import Iterable, Iterator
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
    """Recognize on `workers` threads. Only the caller's advances `glyphs`, as an iterator may be tied to its thread."""
    batch = core.Batch(engine)
    if workers == 1:
        for some in _batches(glyphs):
            batch.load(some, 1)
            batch.run()
        return batch.results()

    from concurrent.futures import ThreadPoolExecutor  # slow to import, and most programs never need it

    with ThreadPoolExecutor(workers - 1) as pool:
        for some in _batches(glyphs):
            batch.load(some, workers)
            helpers = [pool.submit(batch.run) for _ in range(workers - 1)]
            batch.run()
            for helper in helpers:
                helper.result()
    return batch.results()
