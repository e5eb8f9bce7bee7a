"""The texts that a character may have, and what the language model knows of each."""

import unicodedata
from collections.abc import Iterable
from enum import IntEnum
from typing import NamedTuple

from ._alphabet import spelled_out

TIMES, DIVIDED_BY = "\N{MULTIPLICATION SIGN}", "\N{DIVISION SIGN}"
RARE = set("+=@#$%&*<>[]{}\\|^_`~" + TIMES + DIVIDED_BY)
# Characters that only their size, their place or their neighbours tell apart. Each maps to the next of its group.
SAME_FORMS = ("oO0", "lI1", "xX" + TIMES, ",'", *(letter + letter.upper() for letter in "cksuvwzpmy"))
TWINS = {text: group[(i + 1) % len(group)] for group in SAME_FORMS for i, text in enumerate(group)}
# Where an alphabet lacks one of these, its ink is read as the first of the others that the alphabet has.
LOOKALIKES = ("0Oo", "1lI|", TIMES + "xX*", ".,", "9gq", "5Ss", "2Zz", "+t", "6b", "-_~", "([{", ")]}", "'`")


class Kind(IntEnum):
    """The kernels' labels.pxd has the same order, and explains them."""

    SMALL = 0
    CAPITAL = 1
    DIGIT = 2
    CASELESS = 3
    OPENING = 4
    STOP = 5
    CLOSING = 6
    APOSTROPHE = 7
    JOINING = 8
    OPERATOR = 9
    EDGE = 10


SIGN_KINDS = {
    **dict.fromkeys("([{$#", Kind.OPENING),
    **dict.fromkeys(".,", Kind.STOP),
    **dict.fromkeys(";!?)]}%", Kind.CLOSING),
    **dict.fromkeys('"-*_:`', Kind.JOINING),
    "'": Kind.APOSTROPHE,
}
NESTING = {**dict.fromkeys("([{", 1), **dict.fromkeys(")]}", -1)}


class Label(NamedTuple):
    text: str
    spelling: str
    kind: Kind
    allowed: bool
    rare: bool
    heir: int
    nesting: int


def composed(text: str) -> str:
    return unicodedata.normalize("NFC", text)


def spelling_of(text: str) -> str:
    """Return the form in which words are compared, whatever their case and however their accents are encoded."""
    return text.lower() if text.isascii() else unicodedata.normalize("NFD", text.casefold())


def kind_of(text: str) -> Kind:
    if len(composed(text)) > 1:
        return Kind.CASELESS
    if text.islower() or text.isupper():
        return Kind.SMALL if text.islower() else Kind.CAPITAL
    if text.isalnum():
        return Kind.DIGIT if text.isdigit() else Kind.CASELESS
    return SIGN_KINDS.get(text, Kind.OPERATOR)


def allowed_texts(texts: Iterable[str], alphabet: str | None) -> set[str]:
    """Return those that the alphabet can spell. It is an error for it to have a letter that is in none of them."""
    if alphabet is None:
        return set(texts)
    if not isinstance(alphabet, str):
        raise TypeError(f"alphabet must be a string of characters, not {type(alphabet).__name__}")
    letters = {letter for letter in spelled_out(composed(alphabet)) if not letter.isspace()}
    if not letters:
        raise ValueError("alphabet has no characters: leave it out to allow them all")
    allowed = {text for text in texts if letters.issuperset("".join(composed(text).split()))}
    if unknown := sorted(letters.difference(*map(composed, allowed))):
        raise ValueError(f"alphabet has {unknown[0]!r}, which cannot be read: give a template with that name")
    return allowed


def heir_of(text: str, allowed: set[str]) -> str | None:
    """Return the allowed text, if any, that the ink of a forbidden one is read as."""
    if text in allowed:
        return None
    base = unicodedata.normalize("NFD", text)[0]
    others = text.swapcase(), base, base.swapcase(), *"".join(group for group in LOOKALIKES if text in set(group))
    return next((other for other in others if other in allowed), None)


def make_labels(classes: str, taught: Iterable[str], allowed: set[str], has_alphabet: bool) -> list[Label]:
    """Return the labels of the network's classes, and then those of the templates' names that it lacks."""
    breaks, texts = classes[:2], list(dict.fromkeys([*classes[2:], *taught]))  # the blank and the space come first
    numbers: dict[str | None, int] = {text: number for number, text in enumerate(texts, len(breaks))}
    return [Label(text, text, Kind.EDGE, True, False, -1, 0) for text in breaks] + [
        Label(
            text,
            spelling_of(text),
            kind_of(text),
            allowed=text in allowed,
            rare=text in RARE and not has_alphabet,
            heir=numbers.get(heir_of(text, allowed), -1),
            nesting=NESTING.get(text, 0),
        )
        for text in texts
    ]
