"""The ink of each form: UNIPEN's characters by writer, generated signs, and letters that are joined up."""

from collections import defaultdict
from itertools import pairwise
from random import Random

import numpy as np

from squiggle.text._notation import SPELLED, splits

from .. import school_forms
from ..handwriting import alphabet
from ..handwriting.corpus import Ink, Recording, ink_of
from . import forms

Strokes = list[np.ndarray]

RECORDED = [label for label in alphabet.PLAIN if label not in (*forms.RECIPES.keys() - {"x"}, alphabet.SHARP_S)]
JOINED = sorted({piece for word in SPELLED.values() for split in splits(word) for piece in split if len(piece) > 1})
CLASSES = [*dict.fromkeys([*RECORDED, *forms.FORMS, *forms.RECIPES, "√", *JOINED])]  # in the network's order
WORD, SCRIBBLE = "word", "scribble"  # forms that are no symbol
SPANS = alphabet.SPANS | forms.SPANS


def strokes_of(ink: Ink) -> Strokes:
    return np.split(ink.points, ink.starts[1:])


def _spanned(label: str, strokes: Strokes) -> Ink:
    (bottom, top), ys = SPANS[label], np.vstack(strokes)[:, 1]
    scale = (top - bottom) / np.ptp(ys)
    return ink_of(label, [(stroke - [0, ys.min()]) * scale - [0, top] for stroke in strokes])


def _is_whole(ink: Ink) -> bool:
    """Some of UNIPEN's characters are only a bar of what their label says, and would teach that a dash may be a 1."""
    width, height = np.ptp(ink.points, axis=0)
    if ink.label in "-_=":
        return len(ink.starts) == 2 if ink.label == "=" else height < width / 2
    return ink.label in alphabet.MARKS or width < (3.5 if ink.label.islower() else 2.2) * height


def _scribble(rng: Random) -> str:
    """Return the form of a few random strokes, now and then with an outline, as a small drawing has."""
    count = rng.choice([1, 1, 2, 3])
    lengths = [rng.randint(max(7 // count, 3), 16 // count) for _ in range(count)]
    strokes = [" ".join(f"{rng.randrange(100):02}" for _ in range(length)) for length in lengths]
    outline = rng.choice([[], [], ["50 11 05 28 59 88 95 81 50"], ["00 09, 99, 90, 00"]])
    return f"{rng.uniform(0.5, 2)} {';'.join(outline + strokes)}"


class Hands:
    """`drawings` of each generated form are made."""

    def __init__(self, recordings: list[Recording], drawings: int, rng: Random) -> None:
        arrays = np.random.default_rng(rng.getrandbits(32))
        self.by_writer: dict[str, dict[str, list[Ink]]] = defaultdict(lambda: defaultdict(list))
        for _, writer, ink in recordings:
            if (ink.label in RECORDED and _is_whole(ink)) or ink.label in JOINED:
                self.by_writer[writer][ink.label].append(ink)
        self._recorded = {
            label: [hand[label] for hand in self.by_writer.values() if label in hand] for label in RECORDED
        }
        self.generated: dict[str, list[Ink]] = defaultdict(list)
        words = [ink for level, _, ink in recordings if level == "word" and len(ink.label) > 3 > len(ink.starts)]
        self.generated[WORD] = words
        for _ in range(drawings):
            for label in dict.fromkeys([*school_forms.FORMS, *forms.FORMS]):
                ways = school_forms.FORMS.get(label, []) + forms.FORMS.get(label, [])
                self.generated[label].append(_spanned(label, school_forms.school_form(ways, 1, arrays)))
            for label, recipes in forms.RECIPES.items():
                self.generated[label].append(self._put_together(label, rng.choice(recipes), rng))
            self.generated["."].append(ink_of(".", [rng.uniform(1, 3) * school_forms.scribbled_dot(arrays)[0]]))
            scribble = school_forms.school_form([_scribble(rng)], 1.8, arrays)
            self.generated[SCRIBBLE].append(ink_of(SCRIBBLE, [stroke - [0, 1.8] for stroke in scribble]))
        for label in JOINED:
            self.generated[label] = [self._joined(label, rng) for _ in range(drawings)]

    def anyones(self, label: str, rng: Random) -> Ink:
        """Choose the writer first, so that one who wrote much counts no more than another."""
        return rng.choice(rng.choice(self._recorded[label]) if label in self._recorded else self.generated[label])

    def _put_together(self, label: str, recipe: str, rng: Random) -> Ink:
        aspect, *parts = recipe.split()
        strokes = []
        for part in parts:
            ink, box = self.anyones(part[0], rng), np.array([*map(int, part[1:])]).reshape(2, 2) * [float(aspect), 1]
            low, extent, wanted = ink.points.min(axis=0), np.ptp(ink.points, axis=0), box[1] - box[0]
            evenly = wanted.max() / max(extent.max(), 0.1) if wanted.any() else 3
            scale = np.where(wanted > 0, wanted / extent.clip(0.1), evenly)
            middle = box.mean(axis=0) + np.array([rng.gauss(0, 0.45), rng.gauss(0, 0.35)])
            strokes += [(stroke - low - extent / 2) * scale + middle for stroke in strokes_of(ink)]
        return _spanned(label, strokes)

    def _joined(self, word: str, rng: Random) -> Ink:
        """Join the letters' longest strokes, and leave their dots and bars for last."""
        bodies, marks, x = [], [], 0.0
        for letter in word:
            schooled = letter in self.generated and rng.random() < 0.4
            ink = rng.choice(self.generated[letter]) if schooled else self.anyones(letter, rng)
            *others, body = sorted((stroke + np.array([x, 0]) for stroke in strokes_of(ink)), key=len)
            bodies, marks, x = [*bodies, body], marks + others[:1], body[:, 0].max() + rng.uniform(0, 0.4)
        links = [(a[-1] + b[0]) / 2 + np.array([0.1, 0.3]) * rng.random() for a, b in pairwise(bodies)]
        path = ink_of(
            word, [np.vstack([bodies[0], *(p for pair in zip(links, bodies[1:], strict=True) for p in pair)])]
        )
        for _ in range(rng.randint(1, 4)):
            path.points[1:-1] = (path.points[:-2] + path.points[1:-1] + path.points[2:]) / 3
        return ink_of(word, [path.points, *marks])
