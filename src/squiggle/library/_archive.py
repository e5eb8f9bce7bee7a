"""The arrays of a .npz file. NumPy's own reader would allocate whatever a header claims, so each is checked first."""

import io
import math
import zipfile
from typing import Any

import numpy as np
from numpy.lib import format as npy
from numpy.typing import NDArray

from .._storage import decoding

ZIP_MAGIC = b"PK\x03\x04"
METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)  # NumPy's two, and the only ones that unpack a piece at a time
HEADER_READERS = {(1, 0): npy.read_array_header_1_0, (2, 0): npy.read_array_header_2_0}
MAX_HEADER_BYTES = 4096  # NumPy writes 128 for a plain array
LONGEST_READ = 2**18


class _ShortReads(io.BytesIO):
    """The zip module reads a directory in one piece, and one of millions of entries would take a minute to parse."""

    def read(self, size: int | None = -1, /) -> bytes:
        if size is not None and size > LONGEST_READ:
            raise zipfile.BadZipFile
        return super().read(size)


class Archive:
    """Every fault is a ValueError."""

    def __init__(self, data: bytes) -> None:
        try:
            self._zip = zipfile.ZipFile(_ShortReads(data))
        except Exception:  # it has no one exception for bad data
            raise ValueError("the archive is truncated or damaged") from None
        self._members = {member.filename.removesuffix(".npy"): member for member in self._zip.infolist()}
        self.names = self._members.keys()

    def _unpack(self, member: zipfile.ZipInfo) -> NDArray[Any] | None:
        """None if its header and its size disagree, or if it holds anything but numbers."""
        with self._zip.open(member) as stream:
            head = io.BytesIO(stream.read(MAX_HEADER_BYTES))
            shape, is_fortran, dtype = HEADER_READERS[npy.read_magic(head)](head)
            size = member.file_size - head.tell()
            if dtype.kind not in "biuf" or min(shape, default=0) < 0 or math.prod(shape) * dtype.itemsize != size:
                return None
            values, filled, piece = np.empty(size, np.uint8), 0, head.read()
            while piece:
                values.data[filled : filled + len(piece)] = piece
                filled, piece = filled + len(piece), stream.read(LONGEST_READ)
        return values.view(dtype).reshape(shape, order="F" if is_fortran else "C") if filled == size else None

    def array(self, name: str, dtype: type[np.generic], shape: tuple[int | None, ...]) -> NDArray[Any]:
        """Packed and of this type, to which the stored one must convert safely. None in `shape` is any length."""
        if not (member := self._members.get(name)):
            raise ValueError(f"the array {name!r} is missing")
        if sum(other.file_size for other in self._members.values()) > decoding.MAX_BYTES:
            raise ValueError(f"over the limit of {decoding.MAX_BYTES // 2**20} MB a file, unpacked")
        try:
            values = self._unpack(member) if member.compress_type in METHODS else None
        except MemoryError:
            raise
        except Exception:  # nor has NumPy, which parses a header as Python
            values = None
        if values is None:
            raise ValueError(f"the array {name!r} is damaged, or is not one of plain numbers")
        fits = values.ndim == len(shape) and all(
            want in (None, got) for want, got in zip(shape, values.shape, strict=True)
        )
        if not fits or not np.can_cast(values.dtype, dtype):
            wanted = f"{np.dtype(dtype)} of shape {str(shape).replace('None', 'n')}"
            raise ValueError(f"the array {name!r} must be {wanted}, not {values.dtype} of shape {values.shape}")
        if values.size * np.dtype(dtype).itemsize > decoding.MAX_BYTES:
            raise ValueError(
                f"the array {name!r} is over the limit of {decoding.MAX_BYTES // 2**20} MB, as {np.dtype(dtype)}"
            )
        return np.ascontiguousarray(values, dtype)
