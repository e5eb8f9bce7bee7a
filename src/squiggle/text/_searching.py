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


class Index:
    """The folded readings of some words, each of which is given as its score and its texts."""

    def __init__(self, words: Sequence[tuple[Any, ...]]) -> None:
        self._readings = [(score, [_folded(each) for each in texts]) for score, *texts in words]
        self._joined = ["\n".join(texts) for _, texts in self._readings]
        self._halves: dict[str, list[int]] = {}  # a wide gap in a word is read as a space
        for i, ((_, left), (_, right)) in enumerate(pairwise(self._readings)):
            if _bare(left[0]) != (whole := _bare(left[0] + right[0])) != _bare(right[0]):
                self._halves.setdefault(whole, []).append(i)

    def _chances(self, term: str) -> dict[int, float]:
        pattern = re.compile(rf"(?<![^\W_]){re.escape(term)}(?![^\W_])")
        near = (i for i, texts in enumerate(self._joined) if term in texts)
        return {i: chance for i in near if (chance := _chance(pattern, *self._readings[i]))}

    def matches(self, text: str) -> list[int]:
        """Return the indices of the words that may say the text, the likeliest first."""
        terms = [_bare(term) for term in _folded(text).split()]
        found, chances = list(map(self._chances, terms)), dict[int, float]()
        for first in found[0] if terms else ():
            if chance := min(each.get(first + step, 0) for step, each in enumerate(found)):
                chances |= dict.fromkeys(range(first, first + len(terms)), chance)
        for i in self._halves.get(terms[0], ()) if len(terms) == 1 else ():
            chances |= dict.fromkeys((i, i + 1), 1 - max(self._readings[i][0], self._readings[i + 1][0]))
        return sorted(chances, key=lambda i: (-chances[i], i))
