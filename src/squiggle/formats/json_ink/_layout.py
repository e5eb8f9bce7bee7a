"""A page's "glyphs", each with a label and the indices of its strokes."""

from typing import Any

from .._source import Layout, Source
from ._values import Record, tag


def read_layout(page: Record, items: Any, label: str | None, place: str, source: Source) -> Layout:
    count = sum(len(stroke) > 0 for stroke in page.strokes)
    if page.listed > 1 and count != page.listed:
        raise source.fault(place, "a stroke is empty or has a gap, so the glyphs' indices cannot be followed")
    glyphs = []
    for number, item in enumerate(items):
        where = f"{place}, glyph {number}"
        if not isinstance(item, Record) or not item.indices or not all(0 <= index < count for index in item.indices):
            raise source.fault(where, f'"strokes" must list indices from 0 to {count - 1}')
        glyphs.append((tag(item.fields, "label", where, source), tuple(sorted(set(item.indices)))))
    return Layout(1, [(number,) for number in range(count)], label, glyphs)
