"""The built-in word list and a user's, as the kernels read them. A word there is a run of letters and digits."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cache

import numpy as np

from ._extension import compiled
from ._labels import DIVIDED_BY, TIMES, spelling_of
from ._weights import shipped_arrays

COST_STEPS = 8  # of a stored cost, in a natural logarithm
FEWEST_WORDS = 50  # a shorter list counts as part of one this long, so that its few words are not seen everywhere
WORD = re.compile(rf"[^\s!-/:-@\[-`{{-~{TIMES}{DIVIDED_BY}\N{{RIGHT SINGLE QUOTATION MARK}}]+")


@cache
def built_in_words(language: str | None) -> compiled.WordList:
    """training/english.py writes the file."""
    if language is None:
        return compiled.WordList("", [])
    arrays = shipped_arrays("english")
    counts, chances = arrays["follower_counts"], np.exp(np.arange(256) / -COST_STEPS)
    totals = np.append(0, np.cumsum(np.ascontiguousarray(arrays["follower_steps"].T).view("<i4")))
    followers = totals[1:] - np.repeat(totals[np.cumsum(counts) - counts], counts)
    pairs = counts, followers, chances[arrays["follower_costs"]]
    return compiled.WordList(
        arrays["words"].tobytes().decode(), chances[arrays["costs"]], arrays["trigrams"] / COST_STEPS, pairs
    )


def own_words(words: Iterable[str] | Mapping[str, float]) -> compiled.WordList:
    """Words without counts are equally likely."""
    counts: dict[str, float] = defaultdict(float)
    if isinstance(words, Mapping):
        greatest = max(words.values(), default=0) or 1  # so that no sum overflows
        for text, count in words.items():
            for word in WORD.findall(spelling_of(text)):
                counts[word] += count / greatest
    else:
        counts = dict.fromkeys(WORD.findall(spelling_of(" ".join(words))), 1)
    spellings = sorted(word for word in counts if counts[word])
    chances = np.array([counts[word] for word in spellings], float)
    total = chances.sum() * max(FEWEST_WORDS / max(len(spellings), 1), 1)
    return compiled.WordList("\n".join([*spellings, ""]), chances / total)
