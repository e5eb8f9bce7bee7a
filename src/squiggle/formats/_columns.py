"""What the name of a table's column, or of a JSON point's field, stands for."""

import re
from collections.abc import Iterable

NUMBERED = ("", "id", "index", "idx", "number", "num", "no", "nr")
ROLES = {  # the names of each column, the likeliest first
    "x": ("x", "posx", "xpos", "positionx", "xcoord", "xcoordinate"),
    "y": ("y", "posy", "ypos", "positiony", "ycoord", "ycoordinate"),
    "label": ("label", "gesture", "class", "symbol", "name"),
    "writer": ("writer", "writerid", "subject", "subjectid", "participant", "user", "userid"),
    "glyph": (
        *("glyphid", "gestureid", "sampleid", "id", "glyph", "sample", "rep", "trial"),
        *(stem + ending for stem in ("glyph", "gesture", "trial") for ending in NUMBERED[1:]),
    ),
    "stroke": tuple(stem + ending for stem in ("stroke", "trace") for ending in NUMBERED),
}
TAG_ROLES = ("label", "writer", "glyph", "stroke")
NAME_NOISE = re.compile(r"[(\[].*|[\s_#.\ufeff-]", re.DOTALL)  # a unit in brackets, and what joins words
HARMLESS = re.compile(  # columns that can be ignored, as they never mark where a stroke or a glyph ends
    r"""d?t | t?m?s | .*time.* | date | elapsed.* | millis.* | sec(ond)?s? | frame | notes? | comments?
    | .*tilt.* | twist | azimuth.* | altitude.* | elevation | angle | rotation | orientation | tangentialpressure
    | (line|stroke|pen)?(width|height|size|colou?r) | radius.* | thickness | opacity | speed.* | velocity.* | accel.*
    | (v|client|screen|page|offset|movement|raw)[xy]""",
    re.VERBOSE,
)
COUNTER = re.compile(  # columns that can be ignored if they change on every row
    rf"i | n | seq(uence)? | order | step | unnamed.* | (point|row|sample)?({'|'.join(NUMBERED)})", re.VERBOSE
)
PRESSURE = re.compile(r"(pen)?(pressure|force) | p | f", re.VERBOSE)


def plain_name(name: str) -> str:
    return NAME_NOISE.sub("", name).casefold()


def find_roles(names: Iterable[str]) -> dict[str, int]:
    """The position of each column that has a meaning."""
    positions = {plain_name(name): position for position, name in enumerate(names)}
    found = {role: [positions[name] for name in aliases if name in positions] for role, aliases in ROLES.items()}
    return {role: candidates[0] for role, candidates in found.items() if candidates}


def is_harmless(name: str) -> bool:
    return bool(HARMLESS.fullmatch(plain_name(name)))
