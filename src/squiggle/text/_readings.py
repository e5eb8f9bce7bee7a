"""From the extension's readings of each word to a transcript."""

from typing import TypeAlias

from .transcript import MOST_ALTERNATIVES, Box, Character, Transcript, Word

Readings: TypeAlias = list[tuple[str, float]]  # texts with their chances; the first is the one that was chosen
ReadCharacter: TypeAlias = tuple[str, tuple[int, ...], Box, list[str]]
ReadWord: TypeAlias = tuple[bool, tuple[int, ...], Box, bool, bool, float, Readings, list[ReadCharacter]]


def alternatives_to(text: str, others: list[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys([text, *others]))[1 : 1 + MOST_ALTERNATIVES]


def _characters(found: list[ReadCharacter], readings: Readings, legibility: float) -> tuple[Character, ...]:
    """A character has the chance of every reading that keeps it. Its alternatives are those that change it alone."""
    (whole, chosen), *others = readings
    characters, start = [], 0
    for text, strokes, box, seen in found:
        end = start + len(text)
        before, after, chance, changes = whole[:start], whole[end:], chosen, []
        for other, share in others:
            if other.startswith(before) and other.endswith(after) and len(other) > len(before) + len(after):
                change = other[start : len(other) - len(after)]
                if " " not in change and (len(change) == 1 or len(text) > 1):
                    changes.append(change)
            elif other.startswith(whole[:end]) or other.endswith(whole[start:]):
                chance += share
        score = legibility * min(chance, 1.0)
        characters.append(Character(text, strokes, score, alternatives_to(text, changes + seen), box))
        start = end
    return tuple(characters)


def transcript_of(words: list[ReadWord], rules: tuple[int, ...]) -> Transcript:
    lines: list[list[Word]] = []
    for starts_line, strokes, box, underlined, struck, legibility, readings, found in words:
        if starts_line:
            lines.append([])
        text, chance = readings[0]
        others = alternatives_to(text, [other for other, _ in readings])
        characters = _characters(found, readings, legibility)
        lines[-1].append(Word(text, strokes, legibility * chance, others, characters, box, underlined, struck))
    return Transcript(tuple(map(tuple, lines)), rules)
