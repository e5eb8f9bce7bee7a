"""Finding a text among the readings of some words."""

import re
import unicodedata
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

PUNCTUATION = re.compile(r"^[\W_]+|[\W_]+$")
APOSTROPHES = str.maketrans("\N{LEFT SINGLE QUOTATION MARK}\N{RIGHT SINGLE QUOTATION MARK}", "''")


def _folded(text: str) -> str:
    return unicodedata.normalize("NFC", text.casefold()).translate(APOSTROPHES)


def _bare(word: str) -> str:
    """Return it without the punctuation round it, unless it is nothing else."""
    return PUNCTUATION.sub("", word) or word


def _chance(term: re.Pattern[str], score: float, texts: Sequence[str]) -> float:
    """The alternatives share the doubt, each half as much as the one before. Any match is above 0."""
    shares = (score if rank == 0 else (1 - score) / 2**rank for rank, text in enumerate(texts) if term.search(text))
    return sum(share + 1e-9 for share in shares)


def matches(text: str, words: Sequence[tuple[Any, ...]]) -> list[int]:
    """Return the indices of the words that may say the text, the likeliest first. A word is its score and its texts."""
    terms = [_bare(term) for term in _folded(text).split()]
    readings = [(score, [_folded(each) for each in texts]) for score, *texts in words]
    patterns = [re.compile(rf"(?<![^\W_]){re.escape(term)}(?![^\W_])") for term in terms]
    chances: dict[int, float] = {}
    for first in range(len(words) - len(terms) + 1 if terms else 0):
        run = range(first, first + len(terms))
        if all(_chance(pattern, *readings[i]) for pattern, i in zip(patterns, run, strict=True)):
            chances |= dict.fromkeys(run, min(_chance(p, *readings[i]) for p, i in zip(patterns, run, strict=True)))
    for i, ((score, left), (other, right)) in enumerate(pairwise(readings)):  # a wide gap in a word is read as a space
        if [_bare(left[0] + right[0])] == terms and _bare(left[0]) != terms[0] != _bare(right[0]):
            chances |= dict.fromkeys((i, i + 1), 1 - max(score, other))
    return sorted(chances, key=lambda i: (-chances[i], i))
