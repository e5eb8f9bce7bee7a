"""SVG: the paths and basic shapes of a picture are one glyph. It needs the `svg` extra."""

import re
from collections.abc import Iterator
from importlib import import_module

from .._source import FileFault, NotInk, Source
from .._xml import Event, Start

EXTRA = ("svg.path", "tinycss2", "cssselect2")
OWN_PICTURE = re.compile(  # the start of every picture that squiggle.drawing writes
    rb'\s*+<svg [^>]{0,200}font-family="Inter, [^>]{0,200}+>\s*+<rect width="100%"'
)


class Unreadable(NotInk):
    """A picture that cannot be read. A folder's other files still are, as most pictures are not meant as ink."""


def read(root: Start, events: Iterator[Event], source: Source, data: bytes) -> None:
    if OWN_PICTURE.match(data):
        raise source.not_ink(f"line {root.line}", "not ink but a picture that Squiggle drew")
    source.is_picture = True
    try:
        for module in EXTRA:
            import_module(module)
    except ImportError:
        advice = f'in Squiggle\'s folder run pip install ".[svg]", or pip install {" ".join(EXTRA)}'
        raise Unreadable(f"{source.name}: line {root.line}: reading SVG needs an extra: {advice}") from None
    from ._picture import read_picture

    try:
        read_picture(root, events, source)
    except FileFault as fault:
        raise Unreadable(*fault.args) from None
