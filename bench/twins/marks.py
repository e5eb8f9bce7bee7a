"""Ink as short even marks in plain Python, and where they go in a picture."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from math import sqrt

from ..constants import K
from .cloud import list_strokes
from .ink import Ink

GROUND, BANDS = 20, 8


@dataclass
class Mark:
    place: complex
    chord: complex
    begins: bool
    extent: float  # from 0 for a dot towards 1 for a stroke that has a direction
    share: float = 1  # of the ground that it is on
    filled: float = 0  # how far it is inside a fill, where direction means nothing

    @property
    def ink(self) -> float:
        return (abs(self.chord) + (1 - self.extent) * K.DOT_INK) * self.share


def take_marks(ink: Ink) -> list[Mark]:
    """In the glyph's sizes."""
    (strokes, radius), size, marks = list_strokes(ink), ink.size, []
    step = max(K.MARK_STEP * size, sum(length for _, length in strokes) / K.MOST_MARKS)
    for start, length in strokes:
        count, extent = int(length / step + 0.013) + 1, length**2 / (length**2 + (K.DOT_SIZE * radius) ** 2)
        points = [ink.at(start + length * i / count) / size for i in range(count + 1)]
        marks += [Mark((p + q) / 2, q - p, i == 0, extent) for i, (p, q) in enumerate(pairwise(points))]
    return marks


def sideways(chord: complex) -> complex:
    """From a cell to its neighbour across this direction."""
    level, upright = chord.real**2, chord.imag**2
    if level > 6 * upright or upright > 6 * level:
        return 1j if level > upright else 1
    return 1j - 1 if chord.real * chord.imag > 0 else 1j + 1


def share_ground(marks: list[Mark]) -> float:
    """Where the pen passes n times, each pass counts for an nth. Return how overdrawn the glyph is, from 0 to 1."""
    corner = complex(min(m.place.real for m in marks), min(m.place.imag for m in marks))
    places = [(m.place - corner) * GROUND + (1.37 + 1.37j) for m in marks]
    cells = [complex(int(p.real), int(p.imag)) for p in places]
    passes = Counter(cell for i, cell in enumerate(cells) if marks[i].begins or cell != cells[i - 1])
    for mark, cell in zip(marks, cells, strict=True):
        if passes[cell] > 1:
            sides = sum(passes[cell + way * sideways(mark.chord)] > 0 for way in (-1, 1))
            mark.share, mark.filled = 1 / passes[cell], sides / 2 if sides + passes[cell] > 3 else 0
    twice = sum((1 - m.share) * m.extent for m in marks) / (sum(m.extent for m in marks) + 1)
    return min(max((twice - K.OVERDRAWN) / (K.FULLY_OVERDRAWN - K.OVERDRAWN), 0), 1)


def square_up(marks: list[Mark]) -> None:
    """Centre them, stand them more upright, and bring them towards a square from -1 to 1."""
    mass = sum(m.ink for m in marks)
    centre = sum(m.ink * m.place for m in marks) / mass
    offsets = [(m.ink / mass, (m.place - centre).real, (m.place - centre).imag) for m in marks]
    xx, yy = max(sum(w * x * x for w, x, _ in offsets), 1e-6), max(sum(w * y * y for w, _, y in offsets), 1e-6)
    xy, floor = sum(w * x * y for w, x, y in offsets), K.FRAME_FLOOR * (xx + yy)
    lean = K.UPRIGHTING * xy / (yy + floor)
    xx = max(xx - lean * (2 * xy - lean * yy), 1e-6)
    widen = ((yy + floor) / (xx + floor)) ** (K.SQUARING / 2)
    scale = sqrt(2 / (xx * widen**2 + yy)) / K.FRAME_REACH
    for m in marks:
        m.place, m.chord = (
            complex((p.real - lean * p.imag) * widen, p.imag) * scale for p in (m.place - centre, m.chord)
        )


def spreading(crossings: list[tuple[float, float]]) -> Callable[[float], float]:
    """From a place on an axis to one in cells, with more cells where more ink crosses it."""
    bands = [((min(max(place, -1), 1) + 1) * BANDS / 2, ink) for place, ink in crossings]
    crowds = [
        K.BAND_FLOOR + sum(max(K.BAND_REACH - abs(band - i - 0.5), 0) * ink for band, ink in bands)
        for i in range(BANDS)
    ]
    widths = [crowd * K.SPREADING / sum(crowds) + (1 - K.SPREADING) / BANDS for crowd in crowds]

    def cell_of(place: float) -> float:
        share = sum(min(max((place + 1) * BANDS / 2 - i, 0), 1) * width for i, width in enumerate(widths))
        return min(max(share * K.CELLS - 0.5, 0), K.CELLS - 1.001)

    return cell_of
