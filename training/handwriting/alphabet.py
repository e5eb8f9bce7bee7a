"""The network's characters, and where each lies on a line. Heights are in x-heights above the baseline."""

import string
import unicodedata

TIMES, DIVIDED_BY, SHARP_S = "\N{MULTIPLICATION SIGN}", "\N{DIVISION SIGN}", "\N{LATIN SMALL LETTER SHARP S}"
GRAVE, ACUTE, CIRCUMFLEX, TILDE, DIAERESIS, RING, CEDILLA = ACCENTS = "\u0300\u0301\u0302\u0303\u0308\u030a\u0327"
PLAIN = string.ascii_letters + string.digits + string.punctuation + TIMES + DIVIDED_BY + SHARP_S
PARTS = {  # of each accented letter of Latin-1: its base and its accent
    chr(code): parts for code in range(0xC0, 0x100) if len(parts := unicodedata.normalize("NFD", chr(code))) == 2
}
CHARACTERS = "\0 " + PLAIN + "".join(PARTS)  # the network's classes; the first is CTC's blank
BLANK, SPACE = 0, 1

_SPANS = {  # bottom and top
    "acemnorsuvwxz": (0, 1), "bdhkl": (0, 1.9), "t": (0, 1.7), "i": (0, 1.55), "f": (-0.3, 1.9), "gpqy": (-0.9, 1),
    "j": (-0.9, 1.5), string.ascii_uppercase + "!?&": (0, 1.9), string.digits + "#%": (0, 1.75), "JQ$": (-0.15, 1.9),
    "()[]{}|" + SHARP_S: (-0.35, 2), "/\\": (-0.15, 1.9), "@": (-0.05, 1.45), ":": (0.05, 1), ";": (-0.4, 1),
    "<>+" + DIVIDED_BY: (0.2, 1.3), TIMES: (0.3, 1.2), "*": (0.55, 1.7),
}  # fmt: skip
SPANS = {character: span for group, span in _SPANS.items() for character in group}
MARKS = {  # signs too small or flat to be scaled by their height: the height of the middle, and the longer side
    ".": (0.07, 0.12), ",": (-0.08, 0.55), "'": (1.65, 0.5), "`": (1.7, 0.45), '"': (1.7, 0.6), "-": (0.65, 0.8),
    "_": (-0.1, 1.3), "~": (0.85, 1.1), "=": (0.75, 1.0), "^": (1.5, 0.8),
}  # fmt: skip
SPANS |= {mark: (middle - 0.1, middle + 0.1) for mark, (middle, _) in MARKS.items()}


def usual_width(character: str) -> float:
    if character in "iljI1.,:;'!|":
        return 0.6
    return 1.5 if character in "mw" or character.isupper() else 0.85 if character in "cefrst" else 1.1
