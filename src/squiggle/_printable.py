"""Text to show: a user's made safe, its width in type, and a number with its noun."""

import unicodedata

# Controls, surrogates, unassigned code points and line separators: they act on a terminal, or are not allowed in XML.
UNSAFE_CATEGORIES = frozenset({"Cc", "Cs", "Cn", "Zl", "Zp"})
DIRECTION_OVERRIDES = frozenset("\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069")
LETTER_WIDTH = 0.56  # of the font's size, on average


def printable(text: str) -> str:
    """With such characters spelled out as escapes. Joiners and marks stay, as many scripts need them."""
    if text.isprintable():
        return text
    return "".join(
        ascii(char)[1:-1] if unicodedata.category(char) in UNSAFE_CATEGORIES or char in DIRECTION_OVERRIDES else char
        for char in text
    )


def text_width(words: str, size: float = 12) -> float:
    return size * sum(1 if unicodedata.east_asian_width(char) in "WF" else LETTER_WIDTH for char in words)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"
