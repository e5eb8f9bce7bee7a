"""Lines to train on: recorded ones, and new ones put together from one writer's words or characters.

The ranges here are meant to be a little wider than people's, and none is fitted.
"""

import math
import string
from collections import defaultdict
from itertools import accumulate
from random import Random
from typing import NamedTuple

import numpy as np

from .. import school_forms
from .accents import Accents
from .alphabet import DIVIDED_BY, MARKS, PARTS, SHARP_S, TIMES
from .corpus import Ink, Recording, ink_of, placed_character
from .texts import OPERATORS, RAISED, Texts, number, signs_round, weighted, with_accents

KINDS = {"words": 42, "recorded": 16, "characters": 42}
GENERATED = 250  # drawings of each character that has generated forms
LONGEST_ACCENTED = 6  # letters in a word, beyond which a letter's place is too uncertain


class Piece(NamedTuple):
    """A character, a word or a whole recorded line, in its place on a line."""

    ink: Ink
    starts_word: bool
    raised: bool
    scale: float
    x: float
    y: float


class Style(NamedTuple):
    """What stays the same along a line."""

    hand: dict[str, list[Ink]]  # the writer's characters
    loyalty: float  # the share of characters that are that writer's own
    schooled: float  # the share that are generated forms, where there are some
    letter_gap: float
    space: float
    unsteadiness: float


class _Pool:
    """Inks by writer. One who wrote much is chosen more often, but far less than in proportion."""

    def __init__(self, recordings: list[Recording]) -> None:
        self.inks = defaultdict(list)
        for recording in recordings:
            self.inks[recording.writer].append(recording.ink)
        self._writers = list(self.inks)
        self._weights = list(accumulate(len({ink.label for ink in inks}) ** 0.5 for inks in self.inks.values()))

    def writer(self, rng: Random) -> str:
        return rng.choices(self._writers, cum_weights=self._weights)[0]


def _strokes(ink: Ink) -> list[np.ndarray]:
    return np.split(ink.points, ink.starts[1:])


def _divided_by(bar: Ink, dots: list[Ink], rng: Random) -> Ink:
    strokes = [(bar.points - bar.points.mean(axis=0)) * rng.uniform(0.9, 1.9)]
    for side, dot in zip((-1, 1), dots, strict=True):
        strokes.append(dot.points - dot.points.mean(axis=0) + [rng.gauss(0, 0.12), side * rng.uniform(0.25, 0.7)])
    return ink_of(DIVIDED_BY, [stroke - [0, 0.8] for stroke in strokes])


class Composer:
    def __init__(self, recordings: list[Recording], seed: int) -> None:
        rng, arrays = Random(seed), np.random.default_rng(seed)
        self._characters, self._words, self._lines = (
            _Pool([each for each in recordings if each.level == level]) for level in ("character", "word", "text")
        )
        self._hands: dict[str, dict[str, list[Ink]]] = defaultdict(dict)
        self._everyones: dict[str, list[list[Ink]]] = defaultdict(list)
        for writer, inks in self._characters.inks.items():
            for ink in inks:
                if not (own := self._hands[writer].setdefault(ink.label, [])):
                    self._everyones[ink.label].append(own)
                own.append(ink)
        self._texts, self._accents = Texts(), Accents(arrays)
        self._generated = {
            label: [placed_character(label, school_forms.school_form(forms, 1, arrays)) for _ in range(GENERATED)]
            for label, forms in (school_forms.FORMS | {SHARP_S: school_forms.SHARP_S}).items()
        }
        self._generated["."] = [
            ink_of(".", [rng.uniform(1, 4) * school_forms.scribbled_dot(arrays)[0]]) for _ in range(GENERATED)
        ]
        for _ in range(GENERATED):
            cross, bar, *dots = (self._anyones(label, rng) for label in (rng.choice("xX"), *"-.."))
            self._everyones[TIMES].append([placed_character(TIMES, _strokes(cross))])
            self._everyones[DIVIDED_BY].append([_divided_by(bar, dots, rng)])
        self._everyones[SHARP_S] = [self._generated[SHARP_S]]

    def _anyones(self, label: str, rng: Random) -> Ink:
        return rng.choice(rng.choice(self._everyones[label]))

    def _character(self, label: str, style: Style, rng: Random) -> Ink:
        if label in PARTS:
            return self._accents.added(self._character(PARTS[label][0], style, rng), label, rng)
        if label in self._generated and rng.random() < style.schooled:
            return rng.choice(self._generated[label])
        if label in style.hand and rng.random() < style.loyalty:
            return rng.choice(style.hand[label])
        return self._anyones(label, rng)

    def _style(self, writer: str, letter_gap: float, rng: Random) -> Style:
        hand = self._hands.get(writer) or self._hands[self._characters.writer(rng)]
        space = rng.uniform(0.65, 2.2) + 1.3 * max(letter_gap, 0)
        return Style(hand, rng.choice([0.5, 0.95]), rng.choice([0.03, 0.35]), letter_gap, space, rng.uniform(0.4, 1.5))

    def _laid_out(self, items: list[Ink | str], style: Style, rng: Random, is_sum: bool = False) -> list[Piece]:
        """Set recorded words and the characters of texts in a row."""
        pieces, x, starts_word, raised = [], 0.0, True, False
        operator_gap = rng.choice([0, 0.5, 1.2, 2.2]) * rng.random() * is_sum
        operators, brackets = (math.exp(rng.gauss(0.05, 0.3)), rng.uniform(0.85, 1.45)) if is_sum else (1, 1)
        power, rise = rng.uniform(0.4, 0.8), rng.uniform(0.95, 1.7)
        for item in (each for part in items for each in (part if isinstance(part, str) else [part])):
            if item == " ":
                x, starts_word = x + style.space * math.exp(rng.gauss(0, 0.22)), True
            elif item == RAISED:
                raised = True
            else:
                ink = self._character(item, style, rng) if isinstance(item, str) else item
                label, apart = ink.label, operator_gap * (ink.label in OPERATORS)
                scale = math.exp(rng.gauss(0, (0.1 if is_sum else 0.07) * style.unsteadiness))
                scale *= power if raised else brackets if label in "()/" else operators if label in OPERATORS else 1
                y = (
                    rng.gauss(0, (0.13 if label in MARKS else 0.07) * style.unsteadiness * (1 + 0.6 * is_sum))
                    - rise * raised
                )
                y += rng.uniform(0, 0.6) * (is_sum and label in "-=" and rng.random() < 0.25)
                y += 0.8 * (scale - 1) * (label in OPERATORS + "()")  # these grow about their middles
                y -= rng.uniform(-0.2, 0.9) * (is_sum and label == "." and rng.random() < 0.4)
                if label in ".,:;!?" and not starts_word and not is_sum:
                    x += rng.choice([0, 0.2, 0.9]) * rng.random()
                pieces.append(Piece(ink, starts_word, raised, scale, x + apart, y))
                gap = style.letter_gap + rng.gauss(0, 0.1 + abs(style.letter_gap) / 5) + 2 * apart
                x, starts_word, raised = x + max(ink.width * scale + gap, 0.3), False, False
        return pieces

    def _of_characters(self, rng: Random) -> tuple[list[Piece], float]:
        kind, text = self._texts.random(rng)
        joined = kind in ("prose", "letters", "foreign") and rng.random() < 0.45
        widest = 0.3 if joined else 1.3 if rng.random() < 0.15 else 0.8 if kind == "sum" else 0.55
        style = self._style(self._characters.writer(rng), rng.uniform(-0.03, widest), rng)
        if kind == "sum":  # few of UNIPEN's writers have Europe's digits
            style = style._replace(schooled=rng.choice([0.05, 0.4, 0.7]))
        return self._laid_out([text], style, rng, kind == "sum"), rng.uniform(0.2, 1) if joined else 0

    def _of_words(self, rng: Random) -> tuple[list[Piece], float]:
        writer, foreign, items = self._words.writer(rng), rng.random() < 0.22, []
        inks = self._words.inks[writer]
        for _ in range(rng.choice([1, 1, 1, 2, 3, 4] if foreign else [1, 1, 2, 3, 4, 5, 6, 7])):
            word, chance = rng.choice(inks), rng.random()
            if foreign:
                word = min(word, rng.choice(inks), rng.choice(inks), key=lambda ink: len(ink.label))
                if len(word.label) <= LONGEST_ACCENTED:
                    word = self._accents.added(word, with_accents(word.label, rng, 0.6), rng)
            # New words of two parts keep the network from trusting UNIPEN's vocabulary, and show it more capitals.
            parts = [word]
            if chance < 0.04:
                parts = [number(rng) if chance < 0.025 else rng.choice("aaI--&")]
            elif chance < 0.14 and word.label.islower():
                parts = [rng.choice(string.ascii_uppercase), word]
            elif chance < 0.22 and word.label.isalpha() and (other := rng.choice(inks)).label.islower():
                parts = [word, "-" * (chance < 0.16), other]
            before, after = signs_round(rng) if word.label.isalpha() else ("", "")
            items += [" ", before, *parts, after]
        style = self._style(writer, rng.uniform(-0.05, 0.3), rng)
        breadth = max(word.width / len(word.label), 1.0)  # a hand that spreads its letters spreads its words
        return self._laid_out(items[1:], style._replace(space=style.space * min(breadth, 2.5) ** 0.8), rng), 0

    def line(self, rng: Random) -> tuple[list[Piece], float]:
        """Return a line's pieces, and the share of its letters to join up."""
        kind = weighted(rng, KINDS)
        if kind == "recorded":
            return [Piece(rng.choice(self._lines.inks[self._lines.writer(rng)]), True, False, 1, 0, 0)], 0
        return self._of_words(rng) if kind == "words" else self._of_characters(rng)
