"""Ranges in an alphabet, such as the three in "A-Za-z0-9"."""

import re
from unicodedata import category

DASHED = re.compile(r"(?=(.)-(.))")  # a lookahead, so that a pair which is no range does not use up the start of one
RANGE_CATEGORIES = ("Nd", "Ll", "Lu", "Lo")  # digits, and small, capital and caseless letters


def spelled_out(alphabet: str) -> str:
    """Return the alphabet with each range replaced by its characters.

    A range rises from a digit to a digit, or from a letter to one of the same case. Any other dash stands for itself,
    as in "0123456789+-=".
    """
    alphabet = re.sub("A-z|a-Z", "A-Za-z", alphabet)
    parts, done = [], 0
    for pair in DASHED.finditer(alphabet):
        first, last = pair.groups()
        kind = category(first)
        if pair.start() >= done and first < last and kind == category(last) and kind in RANGE_CATEGORIES:
            between = map(chr, range(ord(first), ord(last) + 1))
            parts += [alphabet[done : pair.start()], *(each for each in between if category(each) == kind)]
            done = pair.start() + len("a-z")
    return "".join(parts) + alphabet[done:]
