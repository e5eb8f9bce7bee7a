"""Generated musical notes, which differ only in a head's fill and in the number of their flags."""

from typing import NamedTuple

import numpy as np

from .data import Row

NAMES = ("half", "quarter", "eighth", "16th", "32nd", "64th")  # the first is hollow, and each after two has a flag more
FILLS = ("spiral", "zigzag", "outlined")


class Hand(NamedTuple):
    """A writer's habits. Lengths are in stems."""

    head: float
    fill: str
    start: float  # the angle at which a head begins
    way: int  # round the head
    joins_stem: bool
    flag: complex
    bow: float  # of a flag
    spacing: float
    lean: float


def some_hand(rng: np.random.Generator) -> Hand:
    return Hand(
        head=rng.uniform(0.1, 0.19),
        fill=FILLS[rng.integers(len(FILLS))],
        start=rng.uniform(-2.5, 0),
        way=1 if rng.random() < 0.3 else -1,
        joins_stem=rng.random() < 0.25,
        flag=rng.uniform(0.22, 0.42) * np.exp(1j * rng.uniform(0.3, 1)),
        bow=rng.uniform(0, 0.25),
        spacing=rng.uniform(0.1, 0.17),
        lean=rng.normal(0, 0.07),
    )


def head_strokes(hand: Hand, filled: bool, rng: np.random.Generator) -> list[np.ndarray]:
    """Return a head of unit radius, as complex points."""
    along = np.linspace(0, 1, 120)

    def round_trip(laps: float) -> np.ndarray:
        return np.exp(1j * (hand.start + rng.normal(0, 0.3) + hand.way * 2 * np.pi * laps * along))

    if not filled:
        return [round_trip(rng.uniform(0.9, 1.2))[::4]]
    if hand.fill == "spiral":
        return [round_trip(rng.uniform(3, 6)) * (1 - 0.85 * along)]
    across = 1.8 * along - 0.9
    zigzag = (across + 1j * np.sqrt(1 - across**2) * np.sin(np.pi * rng.uniform(6, 13) * along)) * np.exp(
        1j * hand.start
    )
    return [zigzag] if hand.fill == "zigzag" else [round_trip(1)[::4], zigzag]


def note(name: str, hand: Hand, rng: np.random.Generator) -> list[np.ndarray]:
    def varied(spread: float) -> float:
        return float(np.exp(rng.normal(0, spread)))

    def slip(spread: float) -> complex:
        return complex(*rng.normal(0, spread, 2))

    along, radius, flags = np.linspace(0, 1, 14), hand.head * varied(0.12), max(NAMES.index(name) - 1, 0)
    top = -1j * varied(0.1) * (1 + 0.06 * flags)
    strokes = [radius * (head.real - 1 + 0.75j * head.imag) for head in head_strokes(hand, name != "half", rng)]
    stem = top * along + slip(0.015) + rng.normal(0, 0.08) * along * (1 - along)
    strokes = [*strokes[:-1], np.r_[strokes[-1], stem]] if hand.joins_stem else [*strokes, stem[::-1]]
    for place in np.cumsum([0, *(hand.spacing * varied(0.15) for _ in range(flags))])[:flags]:
        reach = hand.flag * varied(0.15) * np.exp(1j * rng.normal(0, 0.1))
        strokes.append(top + 1j * place + slip(0.012) + reach * (along - 4j * hand.bow * along * (1 - along)))
    lean = hand.lean + rng.normal(0, 0.04)
    return [100 * np.column_stack([stroke.real + lean * stroke.imag, stroke.imag]) for stroke in strokes]


def generated_notes(writers: int, seed: int) -> list[Row]:
    """Return ten drawings of each note by each writer."""
    rng = np.random.default_rng(seed)
    hands = [some_hand(rng) for _ in range(writers)]
    return [
        Row(name, note(name, hand, rng), str(writer), rep)
        for writer, hand in enumerate(hands)
        for name in NAMES
        for rep in range(10)
    ]
