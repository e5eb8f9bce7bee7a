"""A library in NumPy's format, with no pickle: all the points in one array, and where each stroke and template ends."""

import io
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from itertools import pairwise
from math import prod
from typing import IO, Any, TypeAlias
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile

import numpy as np
from numpy.lib import format as npy
from numpy.typing import NDArray

from ..._storage import decoding
from ..._types import PackedGlyph, Template
from .._symmetries import SYMMETRIES
from ._contents import Library, dumped, encoded, extras_of, head_of, parse_document

HEAD = "squiggle_library"  # the array of UTF-8 JSON, whose "templates" are the names
MARK = f"{HEAD}.npy".encode()  # an archive spells out its members' names, though it be compressed or cut short
POINT_BYTES = 16
FLAGS = tuple(symmetry.name for symmetry in SYMMETRIES)
ARRAYS = (HEAD, "points", "stroke_ends", "template_ends", "pixel", *FLAGS)
ZIP_MAGIC, MEMBER_MAGIC = b"PK\x03\x04", b"PK\x01\x02"
MOST_MEMBERS = 1000  # a directory of millions would take a minute to parse

Arrays: TypeAlias = dict[str, NDArray[Any]]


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
        "stroke_ends": ends + np.repeat(np.cumsum(points) - points, strokes.astype(np.intp)),
        "template_ends": np.cumsum(strokes),
        "pixel": np.array([template.pixel for template in templates], np.float64),
        **{flag: np.array([getattr(template, flag) for template in templates], np.bool_) for flag in FLAGS},
    }
    file = io.BytesIO()
    np.savez(file, **arrays)
    yield file.getvalue()


def _over_the_limit(how: str) -> ValueError:
    return ValueError(f"over the limit of {decoding.MAX_BYTES // 2**20} MB a file, {how}")


def _claimed_bytes(stream: IO[bytes]) -> int:
    """Return the size that an array's header gives, with its own. NumPy would allocate it before reading any data."""
    read_header = npy.read_array_header_1_0 if npy.read_magic(stream) == (1, 0) else npy.read_array_header_2_0
    shape, _, dtype = read_header(stream)
    return stream.tell() + prod(shape) * dtype.itemsize


def _arrays_in(data: bytes) -> Arrays:
    """Unpack the archive, once its directory shows that it is not too large."""
    damaged = ValueError("the archive is truncated or damaged")
    if data.count(MEMBER_MAGIC) > MOST_MEMBERS:
        raise damaged
    try:
        archive = ZipFile(io.BytesIO(data))
    except Exception:  # neither zipfile nor NumPy has one exception for bad data
        raise damaged from None
    members = {member.filename.removesuffix(".npy"): member for member in archive.infolist()}
    if HEAD not in members:
        raise ValueError(f"not a Squiggle library: the archive has no array {HEAD!r}")
    if sum(member.file_size for member in members.values()) > decoding.MAX_BYTES:
        raise _over_the_limit("unpacked")
    arrays = {}
    for name, member in members.items():
        # Other methods than NumPy's two unpack all at once, whatever size the directory gives.
        if member.compress_type in (ZIP_STORED, ZIP_DEFLATED):
            with suppress(Exception), archive.open(member) as stream:
                if _claimed_bytes(stream) == member.file_size:  # so it is read to the end, where its checksum is tested
                    stream.seek(0)
                    arrays[name] = npy.read_array(stream, allow_pickle=False)
        if name not in arrays:
            raise ValueError(f"the array {name!r} is damaged, is not of plain numbers, or does not fit in memory")
    return arrays


def _checked(arrays: Arrays, name: str, dtype: type[np.generic], shape: tuple[int | None, ...]) -> NDArray[Any]:
    """Return an array as this type, to which the stored one must convert safely. None in `shape` is any length."""
    if (array := arrays.get(name)) is None:
        raise ValueError(f"the array {name!r} is missing")
    fits = array.ndim == len(shape) and all(want in (None, got) for want, got in zip(shape, array.shape, strict=True))
    if not fits or not np.can_cast(array.dtype, dtype):
        wanted = f"{np.dtype(dtype)} of shape {str(shape).replace('None', 'n')}"
        raise ValueError(f"the array {name!r} must be {wanted}, not {array.dtype} of shape {array.shape}")
    if array.size * np.dtype(dtype).itemsize > decoding.MAX_BYTES:
        raise _over_the_limit(f"with {name!r} as {np.dtype(dtype)}")
    return np.ascontiguousarray(array, dtype)


def _edges(arrays: Arrays, name: str, count: int | None, total: int) -> NDArray[np.int64]:
    """Its ends, after a 0."""
    edges = np.concatenate([np.zeros(1, np.int64), _checked(arrays, name, np.int64, (count,))])
    if edges[-1] != total or (edges[1:] <= edges[:-1]).any():
        raise ValueError(f"the array {name!r} must rise from above 0 to {total:,}")
    return edges


def _glyphs(arrays: Arrays, count: int) -> Iterator[tuple[bytes, bytes]]:
    """The arguments of each `PackedGlyph`."""
    points = _checked(arrays, "points", np.float64, (None, 2))
    point_edges = _edges(arrays, "stroke_ends", None, len(points))
    stroke_edges = _edges(arrays, "template_ends", count, len(point_edges) - 1)
    starts = point_edges[stroke_edges]
    ends = (point_edges[1:] - np.repeat(starts[:-1], np.diff(stroke_edges).astype(np.intp))).astype(np.intc)
    for (start, end), (first, last) in zip(pairwise(starts.tolist()), pairwise(stroke_edges.tolist()), strict=True):
        yield points[start:end].tobytes(), ends[first:last].tobytes()


@cache
def _symmetries(allowed: tuple[bool, ...]) -> dict[str, bool]:
    return dict(zip(FLAGS, allowed, strict=True))


def parse(data: bytes) -> Library:
    arrays = _arrays_in(data)
    try:
        document = parse_document(_checked(arrays, HEAD, np.uint8, (None,)).tobytes().decode())
    except UnicodeDecodeError:
        raise ValueError(f"the array {HEAD!r} is not UTF-8") from None
    if unknown := arrays.keys() - ARRAYS:
        raise ValueError(f"unknown arrays {sorted(unknown)[:10]}")
    names = document["templates"]
    pixels = _checked(arrays, "pixel", np.float64, (len(names),)).tolist()
    flags = zip(*(_checked(arrays, flag, np.bool_, (len(names),)).tolist() for flag in FLAGS), strict=True)
    templates: list[Template] = []
    for name, glyph, pixel, allowed in zip(names, _glyphs(arrays, len(names)), pixels, flags, strict=True):
        try:
            templates.append(Template(name, PackedGlyph(*glyph), pixel=pixel, **_symmetries(allowed)))
        except (TypeError, ValueError) as error:
            raise ValueError(f"template {len(templates)}: {error}") from None
    return Library(document["settings"], templates, extras_of(document))
