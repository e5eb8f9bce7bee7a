"""Lines of random text, put together from recorded characters. Their letters follow no language.

The ranges here are meant to be a little wider than people's, and none is fitted.
"""

import string
from typing import NamedTuple

import numpy as np

from bench.text.arranging import reordered, turned, with_late_marks
from bench.text.recordings import Strokes, Writing
from squiggle.text._labels import DIVIDED_BY, TIMES

from ..school_forms import FORMS, school_form, scribbled_dot
from .hands import LEARNED, Hands, Sample, sample_of

JOINED = "\N{REPLACEMENT CHARACTER}"  # the label of several letters in one stroke, which is no character
SIGNS = [label for label in LEARNED if not label.isalnum()]
OPERATORS = [*"+-=/()()..", TIMES, DIVIDED_BY]
THIN = "lI1i.-()"  # these come more often, and in twos, since two of them are easily taken for one character
STYLES = {"prose": 0.5, "capitals": 0.17, "sum": 0.2, "jumble": 0.13}


class Style(NamedTuple):
    """What stays the same along a line."""

    writer: str
    loyalty: float  # the share of characters that are that writer's own
    slant: float
    stretch: float
    letter_gap: float
    space: float
    unsteadiness: float
    schooled: float  # the share of characters that are school forms, where there are some


def _pick(items: str | list[str], rng: np.random.Generator, count: int = 1) -> str:
    return "".join(items[i] for i in rng.integers(len(items), size=count))


def _doubled(word: str, rng: np.random.Generator) -> str:
    return "".join(label * (1 + (rng.random() < (0.3 if label in THIN else 0.04))) for label in word)


def _word(style: str, rng: np.random.Generator) -> str:
    length = rng.integers(1, 8)
    if style == "jumble":
        return _doubled(_pick([*LEARNED, *SIGNS] if rng.random() < 0.8 else THIN, rng, length), rng)
    if style == "sum":
        numbers = [_pick(string.digits + "1", rng, rng.integers(1, 4)) for _ in range(length // 2 + 1)]
        return _doubled("".join(number + _pick(OPERATORS, rng) for number in numbers), rng)
    word = _doubled(_pick(string.ascii_lowercase + "ill", rng, length), rng)
    word = word.upper() if style == "capitals" else word.title() if rng.random() < 0.3 else word
    if rng.random() < 0.35:
        at = rng.choice([0, length, length, rng.integers(length)])
        word = word[:at] + _pick([*SIGNS, *".,.,'"], rng) + word[at:]
    return JOINED if style == "prose" and rng.random() < 0.08 else word


def random_text(rng: np.random.Generator) -> str:
    style = rng.choice(list(STYLES), p=list(STYLES.values()))
    text = " ".join(_word(style, rng) for _ in range(rng.integers(1, 4 if style == "sum" else 8)))
    return text[: rng.integers(1, 5)].strip() if rng.random() < 0.25 else text


def _joined(hands: Hands, rng: np.random.Generator) -> Sample:
    parts, x = [], 0.0
    for label in _pick(string.ascii_lowercase, rng, rng.choice([2, 2, 3, 3, 4, 6])):
        sample, place = hands.anyones(label, rng), hands.placements[label]
        parts.append(sample.points[: sample.ends[0]] + np.array([x, place.bottom + (place.slope - 1) * sample.height]))
        x += sample.width + rng.uniform(0, 0.25)
    links = [np.linspace(a[-1], b[0], 8) for a, b in zip(parts, parts[1:] + parts[-1:], strict=True)]
    return sample_of([np.vstack([piece for pair in zip(parts, links, strict=True) for piece in pair][:-1])])


def _sample(hands: Hands, label: str, style: Style, rng: np.random.Generator) -> Sample:
    if label == JOINED:
        return _joined(hands, rng)
    if label == "." and rng.random() < style.schooled:
        return sample_of(scribbled_dot(rng))
    if label in FORMS and rng.random() < style.schooled * (1.5 if label.isdigit() else 1):
        return sample_of(school_form(FORMS[label], hands.anyones(label, rng).height, rng))
    own = hands.by_writer[style.writer].get(label)
    return own[rng.integers(len(own))] if own and rng.random() < style.loyalty else hands.anyones(label, rng)


def _redrawn(sample: Sample, style: Style, rng: np.random.Generator) -> Strokes:
    """Bend and skew it, move its strokes a little, and now and then reverse, reorder, join or break them."""
    size = max(sample.width, sample.height, 0.05)
    noise, chance = rng.normal(0, style.unsteadiness, 17), rng.random(5)
    points = sample.points - [sample.width / 2, sample.height / 2]
    waves = np.sin(points @ (rng.normal(0, 3.5, (2, 3)) / size) + rng.uniform(0, 7, 3))
    points = points + waves @ noise[:6].reshape(3, 2) * (0.05 * size)
    skew = np.array([[style.stretch * (1 + 0.1 * noise[6]), 0.06 * noise[7]], [style.slant + 0.09 * noise[8], 1]])
    points = points @ (skew * np.exp(0.07 * noise[9]))
    starts = [0, *sample.ends[:-1]]
    strokes = [points[a:b] + rng.normal(0, 0.02 * size, 2) for a, b in zip(starts, sample.ends, strict=True)]
    one = rng.integers(len(strokes))
    if chance[0] < 0.03:
        strokes[one] = strokes[one][::-1]
    if chance[1] < 0.06:
        strokes.insert(0, strokes.pop(one))
    if chance[2] < 0.2 and (cut := int(len(strokes[one]) * 0.12 * chance[4])):
        strokes[one] = strokes[one][cut:] if noise[10] > 0 else strokes[one][:-cut]
    if chance[3] < 0.1 and one and np.hypot(*(strokes[one][0] - strokes[one - 1][-1])) < 0.4 * size:
        strokes[one - 1 : one + 1] = [
            np.vstack([strokes[one - 1], np.linspace(strokes[one - 1][-1], strokes[one][0], 4), strokes[one]])
        ]
    elif chance[3] > 0.985 and len(strokes[one]) > 20 and len(strokes) < 4:
        strokes[one : one + 1] = np.split(strokes[one], [rng.integers(7, len(strokes[one]) - 7)])
    return strokes


def generated_line(hands: Hands, rng: np.random.Generator) -> tuple[Writing, list[bool]]:
    """Return the line, and for each character whether its label may be in the wrong case."""
    writers = list(hands.by_writer)
    letter_gap = rng.uniform(0.02, 0.35) if rng.random() < 0.8 else rng.uniform(0.3, 0.9)
    style = Style(
        writers[rng.integers(len(writers))], rng.choice([0.5, 0.95]), rng.normal(0, 0.12), np.exp(rng.normal(0, 0.12)),
        letter_gap, rng.uniform(0.4, 1.1) + letter_gap / 2, rng.uniform(0.6, 1.7), rng.choice([0.03, 0.3]),
    )  # fmt: skip
    text, strokes, characters, doubts = random_text(rng), [], [], []
    x, baseline, operators, brackets = 0.0, 0.0, np.exp(rng.normal(0, 0.15)), rng.uniform(0.9, 1.5)
    for label in text:
        if label == " ":
            x += style.space * np.exp(rng.normal(0, 0.2))
            continue
        sample, place = _sample(hands, label, style, rng), hands.placements["x" if label == JOINED else label]
        drawn = _redrawn(sample, style, rng)
        if label in "()/":
            drawn = [stroke * [1, brackets] for stroke in drawn]
        elif label == '"':
            drawn = [stroke + np.array([i * rng.uniform(0, 0.15), 0]) for i, stroke in enumerate(drawn)]
        elif label in OPERATORS:
            drawn = [stroke * operators for stroke in drawn]
        points = np.vstack(drawn)
        low, high = points.min(axis=0), points.max(axis=0)
        bottom = (
            baseline + place.bottom + place.slope * (high[1] - low[1]) + rng.normal(0, min(place.scatter, 0.2) + 0.015)
        )
        if label == "." and rng.random() < 0.2:  # a decimal point is often raised
            bottom -= rng.uniform(0, 0.4)
        characters.append(list(range(len(strokes), len(strokes) + len(drawn))))
        strokes += [stroke + np.array([x - low[0], bottom - high[1]]) for stroke in drawn]
        doubts.append(sample.either_case)
        x += max(high[0] - low[0] + style.letter_gap + rng.normal(0, 0.07 + style.letter_gap / 5), 0.12)
        baseline += rng.normal(0, 0.025)
    size = np.exp(rng.uniform(np.log(20), np.log(100)))
    return Writing(text, [stroke * size + 100 for stroke in strokes], characters), doubts


def varied(line: Writing, rng: np.random.Generator) -> Writing:
    """Change the order of its strokes, now and then, and its slope."""
    chance = rng.random()
    if chance < 0.25:
        line = with_late_marks(line, chance < 0.12, "ijtf" if rng.random() < 0.7 else "ijtfxTAFEH7")
    elif chance < 0.28:
        line = reordered(line, rng.permutation(len(line.strokes)).tolist())
    return turned(line, rng.normal(0, 3))
