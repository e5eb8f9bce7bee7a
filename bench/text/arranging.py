"""The same writing in another order, or at another slope."""

import numpy as np

from .recordings import Writing


def reordered(line: Writing, order: list[int]) -> Writing:
    place = {old: new for new, old in enumerate(order)}
    characters = [sorted(place[number] for number in numbers) for numbers in line.characters]
    return line._replace(strokes=[line.strokes[number] for number in order], characters=characters)


def with_late_marks(line: Writing, by_word: bool, marked: str = "ijtf") -> Writing:
    """Move the dots and bars to the end of each word, or of the whole writing."""
    order, late, characters = [], [], iter(line.characters)
    for word in line.label.split():
        for label in word:
            numbers = next(characters)
            body = max(numbers, key=lambda number: np.ptp(line.strokes[number][:, 1]))
            order += [body] if label in marked else numbers
            late += [number for number in numbers if number != body and label in marked]
        if by_word:
            order, late = order + late, []
    return reordered(line, order + late)


def turned(line: Writing, degrees: float) -> Writing:
    cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    return line._replace(strokes=[stroke @ np.array([[cos, sin], [-sin, cos]]) for stroke in line.strokes])
