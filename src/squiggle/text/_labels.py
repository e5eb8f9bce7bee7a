"""The texts that a character may have, and what print's habits say of each."""

import string
import unicodedata
from collections.abc import Iterable
from enum import IntEnum
from typing import NamedTuple

from ._alphabet import spelled_out
from ._letter_pairs import followers_of

TIMES, DIVIDED_BY = "\N{MULTIPLICATION SIGN}", "\N{DIVISION SIGN}"
LEARNED = string.ascii_letters + string.digits + ".,:;!?'\"-()/+=@#$%&*" + TIMES + DIVIDED_BY  # the network's order

LOW = set("acegmnopqrsuvwxyz")  # whose tops are at the height of an x
TALL = set(string.ascii_uppercase + string.digits + "bdfhkl!?#%&")
STANDING = set(string.ascii_uppercase + string.digits + "abcdehiklmnorstuvwxz.:!?&") - set("JQ")
RARE = set(";/+=@#$%&*" + TIMES + DIVIDED_BY)
# Characters that only their size, their place or their neighbours tell apart. Each maps to the next of its group.
SAME_FORMS = ("oO0", "lI1", "xX" + TIMES, ",'", *(letter + letter.upper() for letter in "cksuvwzpmy"))
TWINS = {text: group[(i + 1) % len(group)] for group in SAME_FORMS for i, text in enumerate(group)}
# Where an alphabet lacks one of these, its ink is read as the first of the others that the alphabet has.
LOOKALIKES = ("0Oo", "1lI", TIMES + "xX*", ".,", "9gq", "5Ss", "2Zz", "+t", "6b")


class Kind(IntEnum):
    """The kernels' model.pxd has the same order, and explains them."""

    SMALL = 0
    CAPITAL = 1
    DIGIT = 2
    CASELESS = 3
    OPENING = 4
    CLOSING = 5
    JOINING = 6
    OPERATOR = 7


SIGN_KINDS = {
    **dict.fromkeys("([{$#", Kind.OPENING),
    **dict.fromkeys(".,:;!?)]}%", Kind.CLOSING),
    **dict.fromkeys("'\"-*", Kind.JOINING),
}


class Label(NamedTuple):
    text: str
    spelling: str
    kind: Kind
    allowed: bool
    rare: bool
    stands_alone: bool
    twin: int
    heir: int
    nesting: int
    followers: tuple[int, int, int]
    low: bool
    tall: bool
    standing: bool


def spelling_of(text: str) -> str:
    """Return the form in which words are compared, whatever their case and however their accents are encoded."""
    return text.lower() if text.isascii() else unicodedata.normalize("NFD", text.casefold())


def kind_of(text: str) -> Kind:
    if len(unicodedata.normalize("NFC", text)) > 1:
        return Kind.CASELESS
    if text.islower() or text.isupper():
        return Kind.SMALL if text.islower() else Kind.CAPITAL
    if text.isalnum():
        return Kind.DIGIT if text.isdigit() else Kind.CASELESS
    return SIGN_KINDS.get(text, Kind.OPERATOR)


def _allowed(texts: list[str], alphabet: str | None) -> set[str]:
    if alphabet is None:
        return set(texts)
    if not isinstance(alphabet, str):
        raise TypeError(f"alphabet must be a string of characters, not {type(alphabet).__name__}")
    letters = {letter for letter in spelled_out(alphabet) if not letter.isspace()}
    if not letters:
        raise ValueError("alphabet has no characters: leave it out to allow them all")
    allowed = {text for text in texts if letters.issuperset("".join(text.split()))}
    if unknown := sorted(letters.difference(*allowed)):
        raise ValueError(f"alphabet has {unknown[0]!r}, which cannot be read: give a template with that name")
    return allowed


def _heir(text: str, allowed: set[str]) -> str | None:
    if text in allowed:
        return None
    others = text.swapcase() * (text in TWINS) + "".join(group for group in LOOKALIKES if text in set(group))
    return next((other for other in others if other in allowed), None)


def make_labels(taught: Iterable[str], alphabet: str | None) -> list[Label]:
    """Return the network's labels, and then those of the templates' names that it lacks."""
    texts = list(dict.fromkeys([*LEARNED, *taught]))
    numbers: dict[str | None, int] = {text: number for number, text in enumerate(texts)}
    allowed = _allowed(texts, alphabet)
    return [
        Label(
            text,
            spelling_of(text),
            kind_of(text),
            allowed=text in allowed,
            rare=text in RARE and alphabet is None,
            stands_alone=text in ("a", "A", "I") or text not in set(string.ascii_letters + "'\""),
            twin=numbers[TWINS.get(text, text)],
            heir=numbers.get(_heir(text, allowed), -1),
            nesting=(text == "(") - (text == ")"),
            followers=followers_of(spelling_of(text)),
            low=text in LOW,
            tall=text in TALL,
            standing=text in STANDING,
        )
        for text in texts
    ]
