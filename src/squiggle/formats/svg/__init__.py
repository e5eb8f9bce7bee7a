"""SVG: the paths and basic shapes of a picture are one glyph. It needs the `svg` extra."""

import re
from collections.abc import Iterator
from importlib import import_module

from .._source import FileFault, NotInk, Source
from .._xml import Event, Start

OWN_PICTURE = re.compile(rb'<svg [^>]*font-family="Inter, [^>]*>\s*+<rect width="100%"')  # how squiggle.drawing begins


class Unreadable(NotInk):
    """A picture that cannot be read. A folder's other files still are, as most pictures are not meant as ink."""


def read(root: Start, events: Iterator[Event], source: Source) -> None:
    try:
        import_module("svg.path")
    except ImportError:
        advice = 'in Squiggle\'s folder run pip install ".[svg]", or pip install svg.path'
        raise Unreadable(f"{source.name}: line {root.line}: reading SVG needs an extra: {advice}") from None
    from ._picture import read_picture

    try:
        read_picture(root, events, source)
    except FileFault as fault:
        raise Unreadable(*fault.args) from None
