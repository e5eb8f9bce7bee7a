"""Text to show: a user's made safe, and a number with its noun."""

import unicodedata

# Controls, surrogates, unassigned code points and line separators: they act on a terminal, or are not allowed in XML.
UNSAFE_CATEGORIES = frozenset({"Cc", "Cs", "Cn", "Zl", "Zp"})
DIRECTION_OVERRIDES = frozenset("\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069")


def printable(text: str) -> str:
    """With such characters spelled out as escapes. Joiners and marks stay, as many scripts need them."""
    if text.isprintable():
        return text
    return "".join(
        ascii(char)[1:-1] if unicodedata.category(char) in UNSAFE_CATEGORIES or char in DIRECTION_OVERRIDES else char
        for char in text
    )


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"
