"""SVG's shapes as path data, and path data as points."""

import math
import re
from collections.abc import Iterator, Mapping

from svg.path import Linear, Move, parse_path

from .._source import CURVE_POINTS, quoted
from ._geometry import NUMBER, Size, length

SHAPES = ("path", "line", "polyline", "polygon", "rect", "circle", "ellipse")
COMMAND = re.compile(r"([MLHVCSQTAZ])([^MLHVCSQTAZ]*+)", re.IGNORECASE)
ARGUMENTS = {"m": 2, "l": 2, "h": 1, "v": 1, "c": 6, "s": 4, "q": 4, "t": 2, "a": 7, "z": 1}
CURVES = "csqta"
VALUE = rf"[\s,]*+{NUMBER.pattern}"
RADIUS = rf"[\s,]*+-?({NUMBER.pattern})"
ARC = re.compile(rf"{RADIUS}{RADIUS}({VALUE}(?:[\s,]*+[01]){{2}}{VALUE}{VALUE})")
# The parser stops silently at some faults. A move to this x is appended to each path, to tell that it reached the end.
LAST_MOVE = 1.25e-300


def _ellipse(x: float, y: float, rx: float, ry: float) -> str:
    """From its right, clockwise, as the specification draws it."""
    ends = ((x, y + ry), (x - rx, y), (x, y - ry), (x + rx, y))
    return f"M{x + rx} {y}" + "".join(f"A{rx} {ry} 0 0 1 {end_x} {end_y}" for end_x, end_y in ends)


def _rectangle(left: float, top: float, width: float, height: float, rx: float, ry: float) -> str:
    right, bottom, rx, ry = left + width, top + height, min(rx, width / 2), min(ry, height / 2)
    if min(rx, ry) <= 0:
        return f"M{left} {top}H{right}V{bottom}H{left}Z"
    corner = f"A{rx} {ry} 0 0 1"
    return (
        f"M{left + rx} {top}H{right - rx}{corner} {right} {top + ry}V{bottom - ry}{corner} {right - rx} {bottom}"
        f"H{left + rx}{corner} {left} {bottom - ry}V{top + ry}{corner} {left + rx} {top}"
    )


def path_data(tag: str, attributes: Mapping[str, str], viewport: Size) -> str:
    """Empty for a shape that draws nothing."""

    def across(name: str, default: float = 0.0) -> float:
        return length(attributes, name, viewport.width, default)

    def down(name: str, default: float = 0.0) -> float:
        return length(attributes, name, viewport.height, default)

    if tag == "path":
        return "" if (data := attributes.get("d", "").strip()) == "none" else data
    if tag in ("polyline", "polygon"):
        points = attributes.get("points", "").strip()
        return points and f"M{points}{'Z' if tag == 'polygon' else ''}"
    if tag == "line":
        return f"M{across('x1')} {down('y1')}L{across('x2')} {down('y2')}"
    rx, ry = across("rx", -1), down("ry", -1)  # a radius that is negative or missing follows the other
    rx, ry = rx if rx >= 0 else ry, ry if ry >= 0 else rx
    if tag == "rect":
        width, height = across("width"), down("height")
        return _rectangle(across("x"), down("y"), width, height, rx, ry) if min(width, height) > 0 else ""
    if tag == "circle":
        rx = ry = length(attributes, "r", math.hypot(*viewport) / math.sqrt(2))
    return _ellipse(across("cx"), down("cy"), rx, ry) if min(rx, ry) > 0 else ""


def count_points(data: str) -> Iterator[int]:
    """About how many points each command will give, without the cost of parsing it."""
    for command in COMMAND.finditer(data):
        letter = command[1].lower()
        segments = max(1, NUMBER.subn("", command[2])[1] // ARGUMENTS[letter])
        yield segments * (CURVE_POINTS if letter in CURVES else 1)


def _with_positive_radii(command: re.Match[str]) -> str:
    """The specification drops the sign of an arc's radius, where the parser would refuse it."""
    if command[1] not in "Aa":
        return command[0]
    parts, position = [command[1]], 0
    while arc := ARC.match(command[2], position):
        parts.append(" {} {}{}".format(*arc.groups()))
        position = arc.end()
    return "".join(parts) + command[2][position:]


def subpaths(data: str) -> list[list[complex]]:
    """Straight segments give only their ends. A move that nothing follows is no ink."""
    found: list[list[complex]] = []
    try:
        path = COMMAND.sub(_with_positive_radii, data) if "a" in data or "A" in data else data
        segments = list(parse_path(f"{path}M{LAST_MOVE} 0")) if data[0] in "Mm" else []
        is_whole = bool(segments) and segments[-1].end == LAST_MOVE
        for segment in segments:
            if isinstance(segment, Move):
                found.append([])
            elif not isinstance(segment, Linear):
                found[-1] += (segment.point(step / CURVE_POINTS) for step in range(1, CURVE_POINTS))
            found[-1].append(segment.end)
    except (ValueError, ArithmeticError, AssertionError, IndexError):  # svg.path raises all of these for bad data
        is_whole = False
    if not is_whole:
        raise ValueError(f"the path or points {quoted(data)} are damaged")
    return [points for points in found if len(points) > 1]


def is_closed(tag: str, data: str) -> bool:
    return tag in ("rect", "circle", "ellipse") or data[-1] in "Zz"


def is_piece(tag: str, data: str, points: int) -> bool:
    """Whether it has a form in which pen apps write part of a stroke: a line, a polyline or a path of one segment."""
    if tag == "path" and points <= 1 + CURVE_POINTS:
        commands = "".join(command[1] for command in COMMAND.finditer(data)).lower()
        return (points == 2 and commands in ("m", "ml", "mh", "mv")) or commands in ("mc", "mq")
    return tag in ("line", "polyline")


def is_upright_rectangle(data: str) -> bool:
    """Whether a short path visits the four corners of its box, and nothing else."""
    found = subpaths(data)
    corners = {(round(point.real, 6), round(point.imag, 6)) for points in found for point in points}
    return len(found) == 1 and len(corners) == 4 and all(len(set(axis)) == 2 for axis in zip(*corners, strict=True))
