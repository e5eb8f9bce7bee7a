"""The one place where a file becomes text: its size limit, gzip, and its encoding."""

import codecs
import gzip
import io
import warnings
import zlib
from typing import BinaryIO

MAX_BYTES = 256 * 2**20
CHUNK_BYTES = 2**20
GZIP_MAGIC = b"\x1f\x8b"
BYTE_ORDER_MARKS = (  # UTF-32 first: its mark begins like UTF-16's
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def _read_limited(stream: io.BufferedIOBase | BinaryIO, name: str) -> bytes:
    data = io.BytesIO()
    while chunk := stream.read(CHUNK_BYTES):
        if data.write(chunk) and data.tell() > MAX_BYTES:
            raise ValueError(f"{name}: over the limit of {MAX_BYTES // 2**20} MB a file, unpacked")
    return data.getvalue()


def read_bytes(stream: BinaryIO, name: str) -> bytes:
    """All of a stream, unpacked if it is gzipped. `name` is for messages."""
    data = _read_limited(stream, name)
    if not data.startswith(GZIP_MAGIC):
        return data
    try:
        return _read_limited(gzip.GzipFile(fileobj=io.BytesIO(data)), name)
    except (EOFError, OSError, zlib.error) as error:
        raise ValueError(f"{name}: the gzip data is damaged or truncated ({error})") from None


def decode(data: bytes, name: str, encoding: str | None = None) -> str:
    """Text by its byte-order mark, or else `encoding`, or else as UTF-8, or else, with a warning, as Windows-1252."""
    encoding = next((codec for mark, codec in BYTE_ORDER_MARKS if data.startswith(mark)), encoding)
    if encoding is None and b"\0" in data[:2]:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            raise ValueError(f"{name}: byte {error.start}: not valid {encoding} ({error.reason})") from None
    try:
        text = data.decode("cp1252")
    except UnicodeDecodeError as error:
        raise ValueError(f"{name}: byte {error.start}: neither UTF-8 nor Windows-1252; save it as UTF-8") from None
    warnings.warn(f"{name}: not UTF-8, so it was read as Windows-1252; check its labels", UnicodeWarning, stacklevel=2)
    return text
