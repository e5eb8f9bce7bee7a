"""The text of an InkML trace: values, their differences, and wildcards."""

import math
import re
from dataclasses import dataclass

import numpy as np

from .._pen import Mask
from .._source import Stroke, quoted

VALUE = re.compile(
    r"""\s*+(?:
        ([!'"]?) \s*+ (?: ([-+]?) \s*+ ((?:\d++\.?\d*+|\.\d++)(?:[eE][-+]?\d++)? | \#[0-9A-Fa-f]++) | ([TF*?]) )
        | (\S++)
    )""",
    re.VERBOSE,
)
PLAIN = re.compile(r"[-0-9.,\s]*+")
EXPLICIT, FIRST_DIFFERENCE, SECOND_DIFFERENCE = "!", "'", '"'
UNDECLARED_VALUES = 2  # CROHME files add time or force to the channels that they declare


@dataclass(frozen=True)
class Axis:
    position: int  # among a point's values
    sign: float = 1.0
    default: float = 0.0


@dataclass(frozen=True)
class TraceFormat:
    x: Axis = Axis(0)
    y: Axis = Axis(1)
    regular: int = 2  # channels that every point has
    total: int = 2  # with the intermittent ones
    tip: Axis | None = None  # the switch that is on while the pen touches
    units: tuple[str, str] = ("", "")  # of x and y
    unknown: tuple[str, ...] = ()  # channels that are not understood


@dataclass
class Decoded:
    points: Stroke  # NaN where a `?` leaves a coordinate unknown
    odd_count: int | None  # the number of values in each point, if the format declares another
    touching: Mask | None = None


class _Channel:
    """One coordinate along a trace. A prefix selects explicit values or differences, until the next prefix."""

    def __init__(self, default: float) -> None:
        self.value = default
        self._order = EXPLICIT
        self._known = 0
        self._velocity = self._acceleration = 0.0

    def read(self, order: str, sign: str, digits: str, symbol: str) -> float:
        self._order = order or self._order
        if symbol == "?":
            return math.nan
        if symbol not in ("", "*"):
            raise ValueError(f"a coordinate is {symbol!r}, not a number")
        given = None if symbol else float.fromhex(sign + digits[1:]) if digits[0] == "#" else float(sign + digits)
        if self._order == EXPLICIT:
            value = self.value if given is None else given
            velocity = value - self.value
        elif self._known < (1 if self._order == FIRST_DIFFERENCE else 2):
            raise ValueError("a difference comes before the values that it would be added to")
        else:
            if self._order == FIRST_DIFFERENCE:
                velocity = self._velocity if given is None else given
            else:
                velocity = self._velocity + (self._acceleration if given is None else given)
            value = self.value + velocity
        if not math.isfinite(value):
            raise ValueError("a coordinate is not a finite number")
        self._known += 1
        if self._known > 1:
            self._acceleration, self._velocity = velocity - self._velocity, velocity
        self.value = value
        return value


def _touches(before: bool, digits: str, symbol: str) -> bool:
    if symbol:
        return before if symbol in "*?" else symbol == "T"
    return bool(int(digits[1:], 16) if digits[0] == "#" else float(digits))


def _decode_plain(points: list[str], layout: TraceFormat) -> Decoded | None:
    """The usual case at NumPy's speed: every channel given, explicitly, with spaces between."""
    try:
        values = np.array([point.split() for point in points], dtype=np.float64)
    except ValueError:
        return None
    if values.shape[1] != layout.total or not np.isfinite(values).all():
        return None
    touching = values[:, layout.tip.position] != 0 if layout.tip else None
    return Decoded(np.ascontiguousarray(values[:, [layout.x.position, layout.y.position]]), None, touching)


def _decode_any(points: list[str], layout: TraceFormat) -> Decoded:
    channels = [(axis.position, _Channel(axis.default)) for axis in (layout.x, layout.y)]
    fewest = min(layout.regular, max(layout.x.position, layout.y.position) + 1)
    decoded = Decoded(np.empty((len(points), 2)), None, np.empty(len(points), bool) if layout.tip else None)
    touches = bool(layout.tip and layout.tip.default)
    for index, point in enumerate(points):
        try:
            values = VALUE.findall(point.strip())
            if junk := next((value[-1] for value in values if value[-1]), None):
                raise ValueError(f"{quoted(junk)} is not a finite number")
            count = len(values)
            declared = layout.regular <= count <= layout.total
            if index == 0 and not declared and fewest <= count <= layout.total + UNDECLARED_VALUES:
                decoded.odd_count = count
            if not (declared if decoded.odd_count is None else count == decoded.odd_count):
                raise ValueError(f"{count} values, where {decoded.odd_count or layout.regular} were expected")
            decoded.points[index] = [
                channel.read(*values[position][:-1]) if position < count else channel.value
                for position, channel in channels
            ]
            if layout.tip and decoded.touching is not None:
                if layout.tip.position < count:
                    touches = _touches(touches, *values[layout.tip.position][2:4])
                decoded.touching[index] = touches
        except OverflowError:
            raise ValueError(f"point {index}: a coordinate is not a finite number") from None
        except ValueError as error:
            raise ValueError(f"point {index}: {error}") from None
    return decoded


def _trimmed(text: str) -> str:
    return text.strip().removesuffix(",")


def count_points(text: str) -> int:
    text = _trimmed(text)
    return text.count(",") + 1 if text else 0


def decode(text: str, layout: TraceFormat) -> Decoded:
    if not (text := _trimmed(text)):
        return Decoded(np.empty((0, 2)), None)
    points = text.split(",")
    decoded = (_decode_plain(points, layout) if PLAIN.fullmatch(text) else None) or _decode_any(points, layout)
    decoded.points *= (layout.x.sign, layout.y.sign)
    return decoded
