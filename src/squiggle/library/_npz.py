"""A library in NumPy's format, with no pickle: all the points in one array, and where each stroke and template ends."""

import io
from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._symmetries import SYMMETRIES
from .._types import PackedGlyph, Template
from ._archive import Archive
from ._contents import Library, dumped, encoded, extras_of, head_of, parse_document

HEAD = "squiggle_library"  # the array of UTF-8 JSON, whose "templates" are the names
MARK = f"{HEAD}.npy".encode()  # an archive spells out its members' names, though it be compressed or cut short
POINT_BYTES = 16
FLAGS = tuple(symmetry.name for symmetry in SYMMETRIES)
ARRAYS = (HEAD, "points", "stroke_ends", "template_ends", "pixel", *FLAGS)


def chunks(library: Library) -> Iterator[bytes]:
    templates = library.templates
    glyphs = [template._packed for template in templates]
    ends = np.frombuffer(b"".join(glyph.ends for glyph in glyphs), np.intc)  # each counts from its template's start
    strokes = np.array([len(glyph.ends) // ends.itemsize for glyph in glyphs], np.int64)
    points = np.array([len(glyph.points) // POINT_BYTES for glyph in glyphs], np.int64)
    head = head_of(library) | {"templates": [template.name for template in templates]}
    arrays: dict[str, Any] = {
        HEAD: np.frombuffer(encoded(dumped(head)), np.uint8),
        "points": np.frombuffer(b"".join(glyph.points for glyph in glyphs)).reshape(-1, 2),
        "stroke_ends": ends + np.repeat(np.cumsum(points) - points, strokes),
        "template_ends": np.cumsum(strokes),
        "pixel": np.array([template.pixel for template in templates], np.float64),
        **{flag: np.array([getattr(template, flag) for template in templates], np.bool_) for flag in FLAGS},
    }
    file = io.BytesIO()
    np.savez(file, **arrays)
    yield file.getvalue()


def _edges(archive: Archive, name: str, count: int | None, total: int) -> NDArray[np.int64]:
    """Its ends, after a 0."""
    edges = np.concatenate([np.zeros(1, np.int64), archive.array(name, np.int64, (count,))])
    if edges[-1] != total or (edges[1:] <= edges[:-1]).any():
        raise ValueError(f"the array {name!r} must rise from above 0 to {total:,}")
    return edges


def _glyphs(archive: Archive, count: int) -> Iterator[tuple[bytes, bytes]]:
    """The arguments of each `PackedGlyph`."""
    points = archive.array("points", np.float64, (None, 2))
    point_edges = _edges(archive, "stroke_ends", None, len(points))
    stroke_edges = _edges(archive, "template_ends", count, len(point_edges) - 1)
    starts = point_edges[stroke_edges]
    ends = (point_edges[1:] - np.repeat(starts[:-1], np.diff(stroke_edges))).astype(np.intc)
    for (start, end), (first, last) in zip(pairwise(starts.tolist()), pairwise(stroke_edges.tolist()), strict=True):
        yield points[start:end].tobytes(), ends[first:last].tobytes()


@cache
def _symmetries(allowed: tuple[bool, ...]) -> dict[str, bool]:
    return dict(zip(FLAGS, allowed, strict=True))


def _parse(archive: Archive) -> Library:
    if HEAD not in archive.names:
        raise ValueError(f"not a Squiggle library: the archive has no array {HEAD!r}")
    try:
        document = parse_document(archive.array(HEAD, np.uint8, (None,)).tobytes().decode())
    except UnicodeDecodeError:
        raise ValueError(f"the array {HEAD!r} is not UTF-8") from None
    if unknown := archive.names - ARRAYS:
        raise ValueError(f"unknown arrays {sorted(unknown)[:10]}")
    names = document["templates"]
    pixels = archive.array("pixel", np.float64, (len(names),)).tolist()
    flags = zip(*(archive.array(flag, np.bool_, (len(names),)).tolist() for flag in FLAGS), strict=True)
    templates: list[Template] = []
    for name, glyph, pixel, allowed in zip(names, _glyphs(archive, len(names)), pixels, flags, strict=True):
        try:
            templates.append(Template(name, PackedGlyph(*glyph), pixel=pixel, **_symmetries(allowed)))
        except (TypeError, ValueError) as error:
            raise ValueError(f"template {len(templates)}: {error}") from None
    return Library(document["settings"], templates, extras_of(document))


def parse(data: bytes, name: str) -> Library:
    try:
        return _parse(Archive(data))
    except ValueError as error:
        raise ValueError(f"{name}: {error}") from None
