"""Telling what a file is, when it is none of the kinds that are read."""

import os
import re

KINDS_READ = (
    "JSON, CSV, InkML, SVG, and the files of the $1 and $N loggers, Quick Draw, Make Me a Hanzi, signature_pad, "
    "Excalidraw and Xournal++"
)
ZIPPED_XOURNAL, REMARKABLE = "a zipped Xournal++ notebook", "a reMarkable page"
SIGNATURES = {  # within a file's first few thousand bytes
    ZIPPED_XOURNAL: rb"(?s)\APK\x03\x04.*(?:application/xournal|META-INF/version)",
    REMARKABLE: rb"\AreMarkable \.?lines",
    "UNIPEN": rb"(?m)^\.(?:PEN_DOWN|COORD|SEGMENT|HIERARCHY)\b",
    "Zinnia's S-expressions": rb"\A\s*+\(character\s*+\(",
    "IAM's whiteboard XML": rb"<WhiteboardCaptureSession",
    "Tegaki's XML": rb"(?s)<character>.*<strokes>",
    "a tldraw board": rb'"tldrawFileFormatVersion"',
}
ENDINGS = {
    ".xopp": ZIPPED_XOURNAL,
    ".rm": REMARKABLE,
    ".rmdoc": "a reMarkable notebook",
    ".one": "a OneNote section",
    ".isf": "Microsoft's Ink Serialized Format",
    ".will": "Wacom's WILL",
    ".uim": "Wacom's Universal Ink Model",
    ".rnote": "an Rnote notebook",
    ".goodnotes": "a Goodnotes notebook",
    ".sdocx": "a Samsung note",
}
SPREADSHEET = re.compile(rb"(?s)\APK\x03\x04.*(?:xl/|opendocument\.spreadsheet)")
SPREADSHEET_ENDINGS = (".xlsx", ".xlsm", ".xls", ".ods", ".numbers")


def _ending(file: str) -> str:
    return os.path.splitext(file)[1].lower()


def unread_kind(head: bytes, file: str) -> str | None:
    """The kind of ink, if a file that begins so and has this name is of one that is not read."""
    if signed := next((kind for kind, signature in SIGNATURES.items() if re.search(signature, head)), None):
        return signed
    kind = ENDINGS.get(_ending(file))
    return None if kind == ZIPPED_XOURNAL and not head.startswith(b"PK") else kind


def describe_binary(head: bytes, file: str) -> str:
    if SPREADSHEET.search(head) or _ending(file) in SPREADSHEET_ENDINGS:
        return "a spreadsheet is not read: save it as CSV"
    return "binary data, such as an image, an archive or another program's ink"
