"""The networks' inputs and right answers, as the kernels describe them.

Which character some ink is, is learnt only from generated lines. Recorded lines teach only what is one character,
so the model cannot learn the few texts that all their writers copied.
"""

import warnings
from collections import defaultdict

import numpy as np

from bench.text.recordings import Writing
from squiggle.text._extension import compiled

from .generating import JOINED, generated_line, varied
from .hands import LEARNED, Hands

NO_CHARACTER, ANY_CHARACTER = len(LEARNED), len(LEARNED) + 1
WRONG_GROUPS = 0.3  # for each character
NEW_LINE = 75  # pixels, of characters 50 across: the pen goes back by more only to start a line


def _wrong_groups(line: Writing, rng: np.random.Generator) -> list[list[int]]:
    """Return parts of characters, and strokes of two neighbours together, the nearer the likelier."""
    spans = [(stroke[:, 0].min(), stroke[:, 0].max()) for stroke in line.strokes]
    height = np.median([np.ptp(stroke[:, 1]) for stroke in line.strokes]) + 1
    groups = []
    for own, following in zip(line.characters, [*line.characters[1:], []], strict=True):
        if len(own) > 1 and rng.random() < WRONG_GROUPS:
            groups.append(rng.permutation(own)[: rng.integers(1, len(own))].tolist())
        if following:
            gap = min(spans[i][0] for i in following) - max(spans[i][1] for i in own)
            if rng.random() < 2 * WRONG_GROUPS * np.exp(-3 * max(gap, 0) / height):
                parts = [own[rng.integers(len(own)) :], following[: rng.integers(len(following)) + 1]]
                groups.append([*parts[0], *parts[1]][:5])
    return groups


def _answers(labels: str, doubts: list[bool] | None) -> list[tuple[int, int]]:
    """Return two classes for each character, either of which is right."""
    if doubts is None:
        return [(ANY_CHARACTER, ANY_CHARACTER)] * len(labels)
    return [
        (NO_CHARACTER, NO_CHARACTER)
        if label == JOINED
        else (LEARNED.index(label), LEARNED.index(label.upper() if doubt else label))
        for label, doubt in zip(labels, doubts, strict=True)
    ]


def _add(tables: dict[str, list], line: Writing, doubts: list[bool] | None, rng: np.random.Generator) -> None:
    labels, wrong = "".join(line.label.split()), _wrong_groups(line, rng)
    with warnings.catch_warnings(action="ignore"):  # a lone dot looks like ink in the wrong units
        forms, places, numbers, pairs = compiled.symbol_features(line.strokes, line.characters + wrong)
    owners = {number: i for i, numbers in enumerate(line.characters) for number in numbers}
    tables["forms"].append(forms.astype(np.float16))
    tables["places"].append(places)
    tables["classes"].append(np.array(_answers(labels, doubts) + [(NO_CHARACTER, NO_CHARACTER)] * len(wrong)))
    tables["pairs"].append(pairs.astype(np.float16))
    tables["linked"].append(np.array([owners[a] == owners[b] for a, b in numbers], bool))


def single_lines(writing: Writing) -> list[Writing]:
    """Cut it where the pen goes back to the left."""
    lines, right, characters = [[]], -np.inf, iter(writing.characters)
    for word in writing.label.split():
        for i, label in enumerate(word):
            numbers = next(characters)
            x = writing.strokes[numbers[0]][0, 0]
            if x < right - NEW_LINE:
                lines.append([])
            right = x
            lines[-1].append((" " * (i == 0) + label, numbers))
    return [_line_of(writing, line) for line in lines]


def _line_of(writing: Writing, characters: list[tuple[str, list[int]]]) -> Writing:
    kept = sorted(number for _, numbers in characters for number in numbers)
    return writing._replace(
        label="".join(label for label, _ in characters).strip(),
        strokes=[writing.strokes[number] for number in kept],
        characters=[[kept.index(number) for number in numbers] for _, numbers in characters],
    )


def _skewed(line: Writing, rng: np.random.Generator) -> Writing:
    skew = np.array([[np.exp(rng.normal(0, 0.12)), 0], [rng.normal(0, 0.12), 1]]) * np.exp(rng.normal(0, 0.2))
    return line._replace(strokes=[stroke @ skew for stroke in line.strokes])


def make_examples(
    hands: Hands, recorded: list[Writing], generated: int, repeats: int, rng: np.random.Generator
) -> dict[str, np.ndarray]:
    tables: dict[str, list] = defaultdict(list)
    for _ in range(generated):
        line, doubts = generated_line(hands, rng)
        _add(tables, varied(line, rng), doubts, rng)
    for line in [line for writing in recorded for line in single_lines(writing)] * repeats:
        _add(tables, varied(_skewed(line, rng), rng), None, rng)
    return {name: np.concatenate(tables.pop(name)) for name in list(tables)}
