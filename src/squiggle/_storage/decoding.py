"""The one place where a file becomes text: its size limit, gzip, and its encoding."""

import codecs
import gzip
import io
import re
import warnings
import zlib
from typing import BinaryIO

MAX_BYTES = 256 * 2**20
MAX_POINTS = 1_000_000  # in one glyph, as in the recognizer
TOO_MANY_POINTS = f"over the limit of {MAX_POINTS:,} points a glyph"
CHUNK_BYTES = 2**20
HEAD_BYTES = 4096  # enough of a file to tell text from binary data
GZIP_MAGIC = b"\x1f\x8b"
BYTE_ORDER_MARKS = (  # UTF-32 first: its mark begins like UTF-16's
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
BINARY_MAGIC = (b"%PDF-", b"PK\x03\x04", b"\x89PNG", b"\xff\xd8\xff", b"GIF87a", b"GIF89a", b"\x93NUMPY")
CONTROL_BYTE = re.compile(rb"[\x00-\x08\x0e-\x19]")
BINARY_SHARE = 0.05  # of control bytes: random data has 8%, and text only a stray one
STRAY_CONTROL_BYTES = 8
WIDE_SHARE = 0.5  # of UTF-16 units whose high byte is zero: ink is mostly digits, whatever the script of its labels
XML_ENCODING = re.compile(rb"""\s*+<\?xml[^>]{0,80}?encoding\s*+=\s*+["']([\w.-]{1,40})["']""")
# A declaration that was legible as ASCII is wrong to claim UTF-16, as .NET's often do. The rest are no character sets.
UNTRUSTED_DECLARATIONS = ("utf", "ascii", "idna", "punycode", "unicode", "raw", "undefined")
ENCODING_ADVICE = "save it as UTF-8, or give its encoding"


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


def _marked_encoding(data: bytes) -> str | None:
    return next((codec for mark, codec in BYTE_ORDER_MARKS if data.startswith(mark)), None)


def _unmarked_utf16(data: bytes) -> str | None:
    even, odd = data[0:HEAD_BYTES:2], data[1:HEAD_BYTES:2]
    for high, low, codec in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if high.count(0) > WIDE_SHARE * len(high) and low.count(0) <= BINARY_SHARE * len(low):
            return codec
    return None


def _declared_encoding(data: bytes) -> str | None:
    if not (declaration := XML_ENCODING.match(data, 0, HEAD_BYTES)):
        return None
    try:
        codec = codecs.lookup(declaration[1].decode()).name
    except LookupError:
        return None
    return None if codec.startswith(UNTRUSTED_DECLARATIONS) else codec


def is_binary(head: bytes) -> bool:
    """Whether a file that begins so is an image, an archive or the like. Gzip is not: it may hold text."""
    if head.startswith(BINARY_MAGIC):
        return True
    if head.startswith(GZIP_MAGIC) or _marked_encoding(head) or _unmarked_utf16(head):
        return False
    head = head[:HEAD_BYTES]
    return len(CONTROL_BYTE.findall(head)) > max(STRAY_CONTROL_BYTES, BINARY_SHARE * len(head))


def _place(data: bytes, offset: int) -> str:
    line = 1 + (data.count(b"\n", 0, offset) or data.count(b"\r", 0, offset))
    return f"line {line}, byte {offset}"


def _decode_as(data: bytes, name: str, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        raise ValueError(f"{name}: byte {error.start}: not valid {encoding} ({error.reason})") from None
    except (LookupError, UnicodeError):
        raise ValueError(f"{name}: encoding: {encoding!r} is not a known text encoding") from None


def _is_mostly_utf8(data: bytes) -> bool:
    valid = data.decode("utf-8", "ignore")
    return len(valid) - len(valid.encode("ascii", "ignore")) >= len(data) - len(valid.encode())


def decode_with_doubt(data: bytes, name: str, encoding: str | None = None) -> tuple[str, str | None]:
    """The text, and the message of a warning if its encoding is a guess."""
    if encoding := _marked_encoding(data) or encoding or _unmarked_utf16(data):
        return _decode_as(data, name, encoding), None
    declared = _declared_encoding(data)
    try:
        text = data.decode()
    except UnicodeDecodeError as error:
        place = _place(data, error.start)
    else:
        if declared and not text.isascii():  # an editor saved it again and left the declaration
            return text, f"{name}: line 1: declared as {declared} but valid UTF-8, and read so; check its labels"
        return text, None
    if declared:
        return _decode_as(data, name, declared), None
    if _is_mostly_utf8(data):
        raise ValueError(f"{name}: {place}: not UTF-8, though most of the file is; {ENCODING_ADVICE}")
    try:
        text = data.decode("cp1252")
    except UnicodeDecodeError:
        raise ValueError(f"{name}: {place}: neither UTF-8 nor Windows-1252; {ENCODING_ADVICE}") from None
    return text, f"{name}: {place}: not UTF-8, so it was read as Windows-1252; if labels look wrong, {ENCODING_ADVICE}"


def decode(data: bytes, name: str, encoding: str | None = None) -> str:
    """Text by its byte-order mark, `encoding`, UTF-8 or its XML declaration, or else, with a warning, Windows-1252."""
    text, doubt = decode_with_doubt(data, name, encoding)
    if doubt:
        warnings.warn(doubt, UnicodeWarning, stacklevel=2)
    return text
