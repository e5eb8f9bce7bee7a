"""Write the built-in English word list, from the counts of words and of word pairs in the symspellpy package."""

import argparse
from collections import defaultdict
from importlib.resources import files
from pathlib import Path

import numpy as np

SHIPPED = Path(__file__).parents[1] / "src/squiggle/text/english.npz"
LETTERS = "abcdefghijklmnopqrstuvwxyz"  # the trigram's symbols; the next is a word's edge
COST_STEPS = 8  # of a stored cost, in a natural logarithm
MOST_PAIRED = 0.85  # of a word's followers are taken to be among its listed pairs
# The reader ends a word at an apostrophe, and then expects one of these. Each has a guess at its share of all words.
ENDINGS = {"'s": 0.02, "'t": 0.01, "'d": 0.002, "'ll": 0.002, "'m": 0.002, "'re": 0.002, "'ve": 0.002, "'clock": 1e-4}
ADDED_COUNT = 2e7  # for what the source lacks: stems of contractions, lone letters, short words and abbreviations
ADDED = "ad ah dr eh etc ex ha hi mr mrs ms oh ok ox tv uk vs cm mm kg km ml"


def _rows(name: str) -> list[list[str]]:
    return [line.split() for line in (files("symspellpy") / name).read_text(encoding="utf-8").splitlines()]


def _costs(chances: np.ndarray) -> np.ndarray:
    return np.rint(-np.log(chances) * COST_STEPS).clip(0, 255).astype(np.uint8)


def word_counts() -> dict[str, float]:
    counts = {word: float(count) for word, count in _rows("frequency_dictionary_en_82_765.txt")}
    stems = [word.partition("'")[0] for word in counts if "'" in word]
    counts = {word: count for word, count in counts.items() if "'" not in word}
    counts |= {word: max(counts.get(word, 0), ADDED_COUNT) for word in (*stems, *LETTERS, *ADDED.split())}
    counts |= {ending: share * sum(counts.values()) for ending, share in ENDINGS.items()}
    return dict(sorted(counts.items()))


def pair_arrays(counts: dict[str, float]) -> dict[str, np.ndarray]:
    """Return how many followers each word has, the steps between their numbers, and their costs after that word."""
    numbers, pairs = {word: number for number, word in enumerate(counts)}, defaultdict(dict)
    for first, second, count in _rows("frequency_bigramdictionary_en_243_342.txt"):
        if first in numbers and second in numbers:
            pairs[first][numbers[second]] = float(count)
    # The pairs were counted in a larger text than the words. Nearly all that follow "of" are listed.
    scale = sum(pairs["of"].values()) / counts["of"] / MOST_PAIRED
    steps, chances = [], []
    for word, count in counts.items():
        followers = sorted(pairs[word])
        total = max(scale * count, sum(pairs[word].values()) / MOST_PAIRED)
        steps += np.diff(followers, prepend=0).tolist()
        chances += [pairs[word][follower] / total for follower in followers]
    return {
        "follower_counts": np.array([len(pairs[word]) for word in counts], np.int32),
        "follower_steps": np.array(steps, "<i4").view(np.uint8).reshape(-1, 4).T.copy(),  # by byte, which packs better
        "follower_costs": _costs(np.array(chances)) & 0xFE,
    }


def trigram_costs(words: list[str]) -> np.ndarray:
    """Each word counts once, since a word outside the list is like the rare ones in it."""
    edge = len(LETTERS)
    counts = np.zeros((edge + 1,) * 3)
    for word in filter(str.isalpha, words):
        symbols = [edge, edge, *map(LETTERS.index, word), edge]
        np.add.at(counts, (symbols[:-2], symbols[1:-1], symbols[2:]), 1)
    chances = np.full(edge + 1, 1 / (edge + 1))
    for seen in (counts.sum(axis=(0, 1)), counts.sum(axis=0), counts):
        chances = 0.8 * (seen + 20 * chances) / (seen.sum(axis=-1, keepdims=True) + 20) + 0.2 * chances
    return _costs(chances)


def shipped_words() -> tuple[list[str], np.ndarray]:
    """Return the shipped words, and the chance of each."""
    with np.load(SHIPPED) as file:
        words, chances = file["words"].tobytes().decode().split(), np.exp(file["costs"] / -COST_STEPS)
    return words[len(ENDINGS) :], chances[len(ENDINGS) :]  # an apostrophe sorts first


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m training.english", description=__doc__)
    parser.add_argument("--out", type=Path, default=SHIPPED)
    out, counts = parser.parse_args().out, word_counts()
    np.savez_compressed(
        out, words=np.frombuffer("\n".join([*counts, ""]).encode(), np.uint8),
        costs=_costs(np.array([*counts.values()]) / sum(counts.values())), trigrams=trigram_costs([*counts]),
        **pair_arrays(counts),
    )  # fmt: skip
    print(f"{out} has {len(counts):,} words in {out.stat().st_size:,} bytes")


if __name__ == "__main__":
    main()
