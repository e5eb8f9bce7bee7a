"""The symbols of formulas, and the tree that they make."""

import string
from enum import IntEnum
from typing import NamedTuple

from ._labels import DIVIDED_BY, TIMES


class Role(IntEnum):
    """How a symbol lies on its row. The kernels' grammar.pxd has the same order."""

    SMALL = 0
    ASCENDING = 1
    DESCENDING = 2
    CAPITAL = 3
    DIGIT = 4
    LONG = 5
    CLOSING = 6
    OPENING = 7
    OPERATOR = 8
    FLAT = 9
    LOW = 10
    DOT = 11
    PRIME = 12
    FRACTION = 13
    ROOT = 14
    SUM = 15
    INTEGRAL = 16
    LIMIT = 17


class Symbol(NamedTuple):
    text: str
    role: Role
    form: str  # what its ink looks like: a fraction's bar and a minus share one


class Node(NamedTuple):
    """A symbol with the rows that belong to it."""

    symbol: Symbol
    upper: tuple["Node", ...] = ()  # a power, a numerator, or an upper limit
    lower: tuple["Node", ...] = ()  # a subscript, a denominator, a lower limit, or a root's index
    inside: tuple["Node", ...] = ()  # under a root


_TEXTS = {
    Role.SMALL: [*"acemnorsuvwxzαπσ∞", "cos"],
    Role.ASCENDING: [*"bdhikltθλ", "sin", "tan", "ln"],
    Role.DESCENDING: [*"gjpqyγμ"],
    Role.CAPITAL: [*string.ascii_uppercase, *"Δ∀∃!"],
    Role.DIGIT: [*string.digits],
    Role.LONG: [*"fβφ/", "log"],
    Role.CLOSING: [*")]}"],
    Role.OPENING: [*"([{"],
    Role.OPERATOR: [*"+±*<>≤≥≠∈", TIMES, DIVIDED_BY],
    Role.FLAT: [*"-=→"],
    Role.LOW: [*".,…"],
    Role.PRIME: ["'"],
    Role.ROOT: ["√"],
    Role.SUM: ["∑"],
    Role.INTEGRAL: ["∫"],
    Role.LIMIT: ["lim"],
}
# The language model in symbols.npz has this order.
SYMBOLS = {text: Symbol(text, role, text) for role, texts in _TEXTS.items() for text in texts} | {
    "·": Symbol("·", Role.DOT, "."),
    "(|": Symbol("|", Role.OPENING, "|"),
    "|)": Symbol("|", Role.CLOSING, "|"),
    "frac": Symbol("/", Role.FRACTION, "-"),
}
SYMBOL_TEXTS = {symbol.text for symbol in SYMBOLS.values()}
FUNCTIONS = ("sin", "cos", "tan", "log", "ln")
SPELLED = {name: name for name in (*FUNCTIONS, "lim")} | {"…": "..."}  # symbols that are written in several pieces


def splits(word: str) -> list[tuple[str, ...]]:
    """Return the ways to write a word in pieces, where letters in one piece are joined up."""
    if not word:
        return [()]
    ends = range(1, len(word) + 1 if word.isalpha() else 2)
    return [(word[:end], *rest) for end in ends for rest in splits(word[end:])]
