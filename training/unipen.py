"""Read UNIPEN's release train_r01_v07 from its archive.

A file under data/ lists labelled segments, and includes a file of pen components under include/. A segment names
its components by number, as in `4-7,9`, and may start or end at a point within one, as in `4:10-7:35`.
"""

import re
import tarfile
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

KEYWORD = re.compile(r"^\.([A-Z_]+)", re.MULTILINE)
SEGMENT = re.compile(r'^\.SEGMENT\s+\S+\s+([\d:,-]+)\s+(\S+)\s+"(.*)"\s*$', re.MULTILINE)
LEVELS = {"2": "character", "7": "word", "8": "text"}  # the categories, of which the others are subsets


class Segment(NamedTuple):
    level: str
    source: str
    writer: str
    file: str  # of its pen components
    label: str
    strokes: list[np.ndarray]  # with y down, in units that are equal along both axes
    components: list[int]  # the number of each stroke in its file


def _setting(name: str, text: str, default: str) -> str:
    found = re.search(rf"^\.{name}[ \t]+(\S.*)", text, re.MULTILINE)
    return found[1].strip() if found else default


def _components(text: str) -> list[np.ndarray | None]:
    """Return the points of each component, or None where the pen was up. One with no points has no number."""
    x, y = (float(_setting(f"{axis}_POINTS_PER_(?:INCH|MM)", text, "1").split()[0]) for axis in "XY")
    parts = KEYWORD.split(text)
    components: list[np.ndarray | None] = []
    for keyword, body in zip(parts[1::2], parts[2::2], strict=True):
        if keyword == "PEN_UP" and body.strip():
            components.append(None)
        elif keyword == "PEN_DOWN" and body.strip():
            points = np.loadtxt(body.splitlines(), np.float32, usecols=(0, 1), ndmin=2)
            components.append(points * np.float32([1, -x / y]))
    return components


def _strokes(delineation: str, components: list[np.ndarray | None]) -> dict[int, np.ndarray]:
    strokes = {}
    for span in delineation.split(","):
        (first, _, start), (last, _, end) = (span.split("-")[side].partition(":") for side in (0, -1))
        for number in range(int(first), min(int(last) + 1, len(components))):
            if (points := components[number]) is not None:
                points = points[: int(end) + 1] if end and number == int(last) else points
                points = points[int(start) :] if start and number == int(first) else points
                if len(points):
                    strokes[number] = points
    return strokes


def read_segments(archive: Path) -> Iterator[Segment]:
    """Yield every segment that has ink and is not marked as bad."""
    with tarfile.open(archive, "r|*") as members:
        files = {
            member.name.partition("/")[2]: members.extractfile(member).read().decode("latin-1")
            for member in members
            if member.isfile()
        }
    parsed: dict[str, list[np.ndarray | None]] = {}
    for name in sorted(name for name in files if name.startswith("data/")):
        _, category, source, *_ = name.split("/")
        included = [f"include/{path}" for path in re.findall(r"^\.INCLUDE\s+(\S+)", files[name], re.MULTILINE)]
        text = "\n".join([*(files.get(path, "") for path in included), files[name]])
        if (file := included[-1]) not in parsed:
            parsed[file] = _components(text)
        writer = f"{source}/{_setting('WRITER_ID', text, file)}"
        for delineation, quality, label in SEGMENT.findall(files[name]):
            if quality != "BAD" and (strokes := _strokes(delineation, parsed[file])):
                label = re.sub(r"\\(.)", lambda escape: " " if escape[1] in "nt" else escape[1], label)
                yield Segment(LEVELS[category], source, writer, file, label, list(strokes.values()), list(strokes))
