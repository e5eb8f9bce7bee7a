"""The one place where a file becomes text: its size limits, gzip, and its encoding."""

import codecs
import gzip
import io
import re
import zlib
from typing import BinaryIO

MAX_BYTES = 256 * 2**20
MAX_POINTS = 1_000_000  # in one glyph, as in the recognizer
TOO_MANY_POINTS = f"over the limit of {MAX_POINTS:,} points a glyph"
CHUNK_BYTES = 2**20
HEAD_BYTES = 4096  # enough of a file to tell text from binary data
GZIP_MAGIC = b"\x1f\x8b"
CONTROL_CHARACTER = re.compile(r"[\x00-\x08\x0e-\x19]")
MAX_CONTROL_CHARACTERS = 8  # in the head of a text file: binary data has hundreds
ENCODING_ADVICE = "save it as UTF-8, or give its encoding, such as cp1252"
MAX_JSON_COMMAS = 8 * MAX_POINTS  # A point may have more values than its x and y.
MAX_JSON_BRACKETS = 2 * MAX_POINTS


def _read_limited(stream: io.BufferedIOBase | BinaryIO, name: str) -> bytes:
    data = io.BytesIO()
    while chunk := stream.read(CHUNK_BYTES):
        if data.write(chunk) and data.tell() > MAX_BYTES:
            limit = f"{MAX_BYTES // 2**20} MB a file, unpacked"
            raise ValueError(f"{name}: byte {MAX_BYTES}: over the limit of {limit}")
    return data.getvalue()


def read_bytes(stream: BinaryIO, name: str) -> bytes:
    """All of a stream, unpacked if it is gzipped. `name` is for messages."""
    data = _read_limited(stream, name)
    if not data.startswith(GZIP_MAGIC):
        return data
    try:
        return _read_limited(gzip.GzipFile(fileobj=io.BytesIO(data)), name)
    except (EOFError, OSError, zlib.error) as error:
        raise ValueError(f"{name}: gzip data: damaged or truncated ({error})") from None


def decode(data: bytes, name: str, encoding: str | None = None, errors: str = "strict") -> str:
    """Text by its byte-order mark, or else by `encoding`, or else as UTF-8."""
    import webencodings

    codec = encoding or "utf-8"
    try:
        "".encode(codec)  # This refuses codecs such as zlib, which are not for text.
        text: str = webencodings.decode(data, webencodings.Encoding(codec, codecs.lookup(codec)), errors)[0]
    except UnicodeDecodeError as error:
        line = 1 + error.object.count(b"\n", 0, error.start)
        raise ValueError(f"{name}: line {line}: not valid {error.encoding}; {ENCODING_ADVICE}") from None
    except (LookupError, UnicodeError):
        raise ValueError(f"{name}: encoding: {encoding!r} is not a known text encoding") from None
    return text


def is_binary(data: bytes, name: str, encoding: str | None) -> bool:
    """Whether a file that begins with `data` is an image, an archive or the like."""
    head = decode(data[:HEAD_BYTES], name, encoding, "replace").rstrip("\0")
    return head.startswith("%PDF-") or len(CONTROL_CHARACTER.findall(head)) > MAX_CONTROL_CHARACTERS


def has_oversize_glyph(json: str, glyph_start: re.Pattern[str]) -> bool:
    """Whether more values lie between two matches of `glyph_start` than a glyph may have.

    Parsed values take up to 30 times the memory of their text, so this is asked first.
    """
    commas = brackets = 0
    for start in range(0, len(json), CHUNK_BYTES):
        chunk = json[start : start + CHUNK_BYTES]
        if glyph_start.search(chunk):
            commas = brackets = 0
            continue
        commas += chunk.count(",")
        brackets += chunk.count("[") + chunk.count("{")
        if commas > MAX_JSON_COMMAS or brackets > MAX_JSON_BRACKETS:
            return True
    return False
