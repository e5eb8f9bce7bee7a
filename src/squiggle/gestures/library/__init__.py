"""The library file: a recognizer's settings and its templates as drawn, in JSON or in NumPy's .npz."""

import gzip
import os
import re
import zlib
from collections.abc import Iterator
from contextlib import suppress

from ..._storage import decoding, saving
from ..._types import PathLike
from . import _json, _npz
from ._contents import FORMAT, MAX_TEMPLATES, MIGRATIONS, TOO_MANY_TEMPLATES, VERSION, Library
from ._units import warn_of_units

__all__ = ["FORMAT", "MIGRATIONS", "VERSION", "Library", "warn_of_units"]  # what other modules define

NPZ_ENDINGS = (".npz", ".npz.gz")
FORMAT_FIELD = re.compile(rf'"format"\s*+:\s*+"{FORMAT}"'.encode())
FORMAT_FIELD_BYTES = 256  # at the most, with any spacing that a formatter would give it


def write_library(path: PathLike, library: Library) -> None:
    """Write a library atomically, as .npz or JSON according to the file's name."""
    if len(library.templates) > MAX_TEMPLATES:
        raise ValueError(f"{path}: not saved, as it would be {TOO_MANY_TEMPLATES}")
    data = bytearray()
    for chunk in (_npz if saving.has_ending(path, NPZ_ENDINGS) else _json).chunks(library):
        data += chunk
        if len(data) > decoding.MAX_BYTES:
            limit = f"{decoding.MAX_BYTES // 2**20} MB"
            raise ValueError(f"{path}: not saved, as it would be over the limit of {limit} that can be loaded")
    saving.write_atomically(path, data)


def parse_library(data: bytes, name: str) -> Library:
    """Parse a library, whose format is told from its content. `name` is for messages."""
    try:
        return _npz.parse(data) if data.startswith(_npz.ZIP_MAGIC) else _json.parse(data)
    except ValueError as error:
        raise ValueError(f"{name}: {error}") from None


def read_library(path: PathLike) -> Library:
    with saving.when_unshared(lambda: open(os.fspath(path), "rb")) as file:
        data = decoding.read_bytes(file, str(path))
    return parse_library(data, str(path))


def is_npz_library(data: bytes) -> bool:
    return data.startswith(_npz.ZIP_MAGIC) and _npz.MARK in data


def _pieces(path: PathLike) -> Iterator[bytes]:
    """As much of a file as can be read, unpacked if it is gzipped."""
    with open(path, "rb") as file, suppress(EOFError, gzip.BadGzipFile, zlib.error):
        stream = gzip.GzipFile(fileobj=file) if file.peek().startswith(decoding.GZIP_MAGIC) else file
        while stream.tell() < decoding.MAX_BYTES and (piece := stream.read1(decoding.CHUNK_BYTES)):
            yield piece


def is_library(path: PathLike) -> bool:
    """Whether a file says that it is a library, though it be damaged, gzipped, reordered or in another Unicode."""
    tail = b""
    for piece in _pieces(path) if os.path.isfile(path) else ():
        text = tail + piece.replace(b"\0", b"")
        if FORMAT_FIELD.search(text) or _npz.MARK in text:
            return True
        tail = text[-FORMAT_FIELD_BYTES:]
    return False
