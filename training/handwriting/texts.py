"""Random texts to write. Words come in no order, so that the network learns no sentences."""

import string
from itertools import accumulate
from random import Random

from ..english import shipped_words
from .alphabet import DIVIDED_BY, PARTS, PLAIN, SHARP_S, TIMES

RAISED = "\N{SUPERSCRIPT ONE}"  # in a text, it marks the digit after it as a power
OPERATORS = "++--==/" + TIMES * 2 + DIVIDED_BY
ACCENTED = {base: [letter for letter in PARTS if PARTS[letter][0] == base] for base, _ in PARTS.values()}
ENDINGS = {
    ",": 30,
    ".": 30,
    "?": 3,
    "!": 3,
    ":": 3,
    ";": 3,
    "'s": 4,
    "...": 1,
    '."': 2,
    ',"': 2,
    ")": 1,
    "-": 2,
    '"': 2,
}
WRAPPINGS = {'""': 8, "''": 3, "()": 6, "[]": 1, "{}": 0.5, "<>": 0.5, '" ': 4, "( ": 1, "' ": 1}
STYLES = {"prose": 30, "capitals": 13, "letters": 10, "foreign": 10, "sum": 28, "jumble": 17}


def weighted(rng: Random, weights: dict[str, float]) -> str:
    return rng.choices([*weights], [*weights.values()])[0]


def digits(rng: Random) -> str:
    return "".join(rng.choices(string.digits + "10", k=rng.choice([1, 1, 1, 2, 2, 3, 4])))


def number(rng: Random) -> str:
    """Return a number, a price, a date or a code."""
    text = digits(rng) + "".join(rng.choice("..,-/:") + digits(rng) for _ in range(rng.choice([0, 0, 0, 1, 1, 2])))
    code = "".join(rng.choices(string.ascii_uppercase, k=rng.randint(1, 2)))
    return rng.choice([text] * 8 + ["$" + text, "#" + text, text + "%", code + text, text + code, text + "th"])


def signs_round(rng: Random) -> tuple[str, str]:
    """Return what stands before a word of prose, and what stands after it."""
    before, after = weighted(rng, WRAPPINGS) if rng.random() < 0.06 else "  "
    return before.strip(), after.strip() + (weighted(rng, ENDINGS) if rng.random() < 0.2 else "")


def with_accents(word: str, rng: Random, share: float) -> str:
    def chance(letter: str) -> float:
        return share if letter in "aeiouAEIOU" else share / 3 if letter in ACCENTED else 0

    return "".join(rng.choice(ACCENTED[letter]) if rng.random() < chance(letter) else letter for letter in word)


def _sum(rng: Random, depth: int = 0) -> str:
    terms = []
    for _ in range(rng.randint(1, 4 - depth)):
        term = f"({_sum(rng, depth + 1)})" if depth < 2 and rng.random() < 0.12 else digits(rng)
        term = rng.choice("xxyznabct") if rng.random() < 0.06 else term
        term += f".{digits(rng)}" if term.isdigit() and rng.random() < 0.2 else ""
        term += "".join(RAISED + digit for digit in digits(rng)[:2]) if rng.random() < 0.16 else ""
        terms += [rng.choice(OPERATORS), term]
    return "".join(terms[terms[0] != "-" :])


class Texts:
    def __init__(self) -> None:
        self._words, chances = shipped_words()
        self._weights = list(accumulate(chances**0.65))

    def _word(self, style: str, rng: Random) -> str:
        if style == "jumble":
            pool = rng.choice([PLAIN, PLAIN, PLAIN + string.punctuation * 2, "lI1i.-()|/\\!'\",t"])
            return "".join(rng.choices(pool, k=rng.randint(1, 7)))
        if rng.random() < 0.1:
            return number(rng)
        word = rng.choices(self._words, cum_weights=self._weights)[0]
        if style == "letters" or (style != "prose" and rng.random() < 0.4):
            word = "".join(rng.choices(string.ascii_lowercase + "aeioul", k=rng.randint(1, 7)))
        if style == "foreign":
            word = with_accents(word, rng, 0.5)
            word = word.replace("s", SHARP_S, 1) if word[0] != "s" and rng.random() < 0.3 else word
        if style == "capitals" or rng.random() < (0.15 if style == "foreign" else 0.04):
            word = "".join(letter if letter in (SHARP_S, "ÿ") else letter.upper() for letter in word)
        elif rng.random() < 0.3 and word[0] != "ÿ":
            word = word[0].upper() + word[1:]
        return word.join(signs_round(rng))

    def random(self, rng: Random) -> tuple[str, str]:
        """Return a style and a text."""
        style = weighted(rng, STYLES)
        if style == "sum":
            text = _sum(rng) + rng.choice(["", "=", f"={digits(rng)}", f"={_sum(rng, 1)}"])
        else:
            text = " ".join(self._word(style, rng) for _ in range(rng.randint(1, 6)))
        if rng.random() < 0.12:  # nothing else shows the size of a lone character
            text = rng.choice([rng.choice(PLAIN), rng.choice(string.digits + "-=+.,:?!/")])
        elif rng.random() < 0.25:  # as a line is while it is being written
            text = text[: rng.randint(1, 5)]
        return style, text[:60].rstrip(" " + RAISED)
