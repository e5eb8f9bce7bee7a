"""Lay generated accents over recorded letters, since UNIPEN has none."""

from random import Random

import numpy as np

from ..school_forms import school_form, scribbled_dot
from .alphabet import ACUTE, CEDILLA, CIRCUMFLEX, DIAERESIS, GRAVE, PARTS, RING, TILDE, usual_width
from .corpus import SPACING, Ink, ink_of

DRAWINGS = 500  # of each accent
FORMS = {  # as school_forms.py writes them, and then the range of the longer side in x-heights
    ACUTE: (
        ["0.3 90 09", "0.6 90 09", "1 90 09", "1 09 90", "0.6 09 90", "1.6 90 09", "1.6 09 90", "0.6 90 33 09",
         "0.7 60 91 34 09", "1 09 33 90"], 0.4, 1.5,
    ),
    GRAVE: (
        ["0.6 00 99", "1 00 99", "1.6 00 99", "2.6 00 99", "4 00 99", "7 00 99", "2 00 46 99", "1.5 00 53 99",
         "3 03 20 99"], 0.4, 1.9,
    ),
    CIRCUMFLEX: (
        ["1.3 09 50, 99", "2 09 50, 99", "1.6 09 33 50 73 99", "1 09 60, 97", "2 09 41 61 96", "1.5 50 09; 50 99",
         "3 09 22 50 82 98", "4 09 31 60 94", "2 09 12 40 93", "2.5 06 30 73 99"], 0.5, 1.7,
    ),
    TILDE: (["3 08 21 45 68 91", "2 09 20, 59, 90", "2 09 31 57 77 90", "4 06 21 78 93", "1.5 09 32, 47 90"], 0.7, 1.8),
    RING: (["1 50 12 16 49 86 82 40", "1 40 82 86 49 16 12 50", "1.2 70 22 07 49 95 60 31"], 0.3, 0.65),
    CEDILLA: (
        ["0.6 50 43, 85 68 09", "0.4 80 75 09", "0.6 40 33 75 78 19", "0.3 70 29", "0.7 70 34, 94, 29"], 0.4, 0.9,
    ),
}  # fmt: skip


def _drawn(accent: str, rng: np.random.Generator) -> Ink:
    if accent == DIAERESIS:
        tick = rng.normal([0, 0.08], [0.06, 0.15])
        dots = [scribbled_dot(rng)[0] if rng.random() < 0.2 else np.array([0 * tick, tick]) for _ in range(2)]
        strokes = [dots[0], dots[1] + [rng.uniform(0.25, 0.7), rng.normal(0, 0.06)]]
    else:
        forms, least, most = FORMS[accent]
        strokes = school_form(forms, 1, rng)
        scale = least * (most / least) ** rng.random() / np.ptp(np.vstack(strokes), axis=0).max()
        strokes = [stroke * scale for stroke in strokes]
    ink = ink_of(accent, strokes)
    ink.points[:] -= [ink.width / 2, ink.points[:, 1].min() if accent == CEDILLA else ink.points[:, 1].max()]
    return ink


def _undotted(ink: Ink, x: float) -> Ink | None:
    """Remove the dot of the i at `x`. Return None if it has no dot of its own."""
    strokes = np.split(ink.points, ink.starts[1:])
    dots = [i for i, s in enumerate(strokes) if len(s) * SPACING < 1.5 and s[:, 1].max() < -0.9]
    if not dots or len(strokes) == 1:
        return None
    del strokes[min(dots, key=lambda i: abs(strokes[i][0, 0] - x))]
    counts = np.array([len(stroke) for stroke in strokes])
    return ink._replace(points=np.vstack(strokes), starts=np.cumsum(counts) - counts)


class Accents:
    def __init__(self, rng: np.random.Generator) -> None:
        self._marks = {accent: [_drawn(accent, rng) for _ in range(DRAWINGS)] for accent in (*FORMS, DIAERESIS)}

    def added(self, ink: Ink, label: str, rng: Random) -> Ink:
        """Give a character or a short word the accents of `label`. A letter's place is judged by the usual widths."""
        widths = np.array([usual_width(letter) for letter in ink.label])
        places = (np.cumsum(widths) - widths / 2) / widths.sum() * ink.width
        for i, letter in enumerate(label):
            if letter not in PARTS:
                continue
            (base, accent), x = PARTS[letter], places[i]
            if base == "i" and (accent == DIAERESIS or rng.random() < 0.75):  # some writers keep the dot
                if not (undotted := _undotted(ink, x)):
                    continue
                ink = undotted
            ink = self._marked(ink, i, letter, x, rng)
        return ink

    def _marked(self, ink: Ink, i: int, letter: str, x: float, rng: Random) -> Ink:
        base, accent = PARTS[letter]
        mark = rng.choice(self._marks[accent])
        top = ink.points[:, 1].min() if len(ink.label) == 1 else -1.9 if base.isupper() else -1.05
        y = rng.uniform(-0.1, 0.15) if accent == CEDILLA else top - 0.08 - rng.uniform(0, 1.1) ** 2
        shift = np.float32([x + rng.gauss(0, 0.1) + (accent != CEDILLA) * (rng.uniform(0, 1.1) ** 2 - 0.1), y])
        return ink._replace(
            label=ink.label[:i] + letter + ink.label[i + 1 :],
            points=np.vstack([ink.points, mark.points + shift]),
            starts=np.concatenate([ink.starts, mark.starts + len(ink.points)]),
        )
