"""Telling writing from a doodle: by its size beside the writing, and by how well it reads."""

from collections.abc import Iterator
from math import log
from typing import Any

import numpy as np

from ..page.live.boxes import NOWHERE, Box, gap_between, middle_of
from ..text.transcript import Word
from .columns import MARK
from .sketches import BODY_BOTTOM, BODY_TOP, CORRECTED, DRAWN, ROLE, Ink, height_of, middles_of

TALLEST_LETTER, TALLEST_WORD = 3.0, 4.2  # a stroke's body and a word's box, in heights of the writing beside them
FIGURE_GAP, FIGURE_HEIGHT, FIGURE_ASPECT = 1.0, 3.2, 3.0  # strokes so near, so tall and no flatter may be a drawing,
FIGURE_ODDS = 3.5  # unless they have such log odds of being writing
ALONE, LONE_ODDS = 4.0, -1.0  # the same for a lower figure, with no writing this near beside it
SPACE = 3.0  # the widest from a tall word to the one that was written before or after it
SEQUENCE, TALLEST_NEXT = 3, 5.0  # strokes before and after it, and how many times as tall as them it may be
ONE_LINE = 2.0  # the most that the middles of one line's letters differ by
MOST_DRAWINGS = 64  # strokes or figures that are tested in a band

# A logistic model, in log odds. A doodle is read as a few doubtful letters or signs that are large and uneven.
BIAS = -7.0
SCORE_WEIGHT = 6.0  # of the letters' mean score
LETTERS_WEIGHT = 3.0  # of the logarithm of their number
ALPHANUMERIC_WEIGHT = 3.0  # of the share of them that are letters or digits
UNEVEN_WEIGHT = -1.3  # of the logarithm of the line's height over that of its writing
SCRIBBLE_WEIGHT, LONGEST_LETTER = -3.0, 3.5  # of the logarithm of a letter's ink over so many of the line's heights
TALL_WEIGHT, USUAL_LINE = -1.8, 50.0  # of the logarithm of its height over so many pixels, where it is higher


def _figures(boxes: list[Box], reach: float) -> Iterator[tuple[slice, Box]]:
    """Yield each run of strokes that were drawn one after another, and lie together."""
    start, (left, top, right, bottom) = 0, boxes[0]
    for end, (x, y, end_x, end_y) in enumerate([*boxes[1:], NOWHERE], 1):
        if x < right + reach and end_x > left - reach and y < bottom + reach and end_y > top - reach:
            left, top = x if x < left else left, y if y < top else top  # several times as quick as min and max
            right, bottom = end_x if end_x > right else right, end_y if end_y > bottom else bottom
        else:
            yield slice(start, end), (left, top, right, bottom)
            start, left, top, right, bottom = end, x, y, end_x, end_y


def _is_in_sequence(boxes: list[Box], figure: slice, box: Box, reach: float, height: float) -> bool:
    """Say whether it continues a line from the strokes drawn before it, or the next strokes continue it."""
    left, top, right, bottom = box
    before, after = boxes[max(figure.start - SEQUENCE, 0) : figure.start], boxes[figure.stop : figure.stop + SEQUENCE]
    near = [b for b in before if b[0] < left < b[2] + reach] + [b for b in after if b[0] - reach < right < b[2]]
    talls = [b[3] - b[1] for b in near if top < b[3] and b[1] < bottom]
    return bool(talls) and bottom - top < TALLEST_NEXT * max(height, *talls)


def _is_in_a_title(ink: Ink, figure: slice, box: Box) -> bool:
    """Say whether it is in one line of writing that it is not too tall for."""
    middles, tall = middles_of(ink), box[3] - box[1]
    beside = (box[1] < middles.imag) & (middles.imag < box[3]) & (abs(middles.real - middle_of(box).real) < 2 * tall)
    beside[figure] = False
    if not beside.any() or tall > TALLEST_WORD * (height := height_of(ink, beside)):
        return False
    rows = middles.imag[beside & (ink[:, BODY_BOTTOM] - ink[:, BODY_TOP] > MARK * height)]
    return bool(len(rows) and np.ptp(rows) < ONE_LINE * height)


def suspects(ink: Ink, height: float) -> Iterator[tuple[slice, Box, float]]:
    """Yield the figures that may be doodles, each with the log odds of writing that its reading must have."""
    boxes = ink[:, :BODY_TOP].tolist()
    for figure, box in _figures(boxes, FIGURE_GAP * height):
        left, top, right, bottom = box
        is_tall = bottom - top > max(FIGURE_HEIGHT * height, (right - left) / FIGURE_ASPECT)
        if _is_in_sequence(
            boxes, figure, box, max(SPACE * height, bottom - top) if is_tall else 4 * SPACE * height, height
        ):
            continue
        if CORRECTED in (roles := ink[figure, ROLE].tolist()):
            continue
        if DRAWN in roles or (is_tall and not _is_in_a_title(ink, figure, box)):
            yield figure, box, FIGURE_ODDS
        elif MARK * height < bottom - top and right - left < FIGURE_ASPECT**2 * height:
            near = (left - ALONE * height, top, right + ALONE * height, bottom)
            if sum(gap_between(near, other) < 0 for other in boxes) == figure.stop - figure.start:
                yield figure, box, LONE_ODDS


def are_too_tall(ink: Ink, height: float) -> Any:
    """Find the strokes that are no letters of the writing beside them, as a brace or a ring round a word is not."""
    bodies = ink[:, BODY_BOTTOM] - ink[:, BODY_TOP]
    found = (bodies > TALLEST_LETTER * height) & (ink[:, ROLE] != CORRECTED)
    if found.any():
        ys, boxes = middles_of(ink).imag, ink[:, :BODY_TOP].tolist()
        for number in found.nonzero()[0][:MOST_DRAWINGS].tolist():
            beside = (ink[number, BODY_TOP] <= ys) & (ys <= ink[number, BODY_BOTTOM])
            beside[number] = False
            if beside.any() and (tall := bodies[number] / height_of(ink, beside)) < 2 * TALLEST_LETTER:
                is_written = _is_in_sequence(boxes, slice(number, number + 1), boxes[number], SPACE * height, height)
                found[number] = tall > TALLEST_LETTER and not is_written
    return found | (ink[:, ROLE] == DRAWN)


def odds_of_writing(words: tuple[Word, ...], box: Box, height: float, length: float) -> float:
    """Return the log odds that a line is writing, given its reading, its box, and its strokes' height and length."""
    text, tall = "".join(word.text for word in words), max(box[3] - box[1], height)
    if not text:
        return BIAS
    score = sum(each.score * len(each.text) for word in words for each in word.characters) / len(text)
    odds = BIAS + SCORE_WEIGHT * score + LETTERS_WEIGHT * log(len(text))
    odds += ALPHANUMERIC_WEIGHT * sum(map(str.isalnum, text)) / len(text)
    odds += SCRIBBLE_WEIGHT * log(max(length / len(text) / (LONGEST_LETTER * tall), 1))
    return odds + UNEVEN_WEIGHT * log(tall / height) + TALL_WEIGHT * log(max(tall / USUAL_LINE, 1))
