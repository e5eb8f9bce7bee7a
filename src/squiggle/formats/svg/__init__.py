"""SVG: the paths and basic shapes of a picture are one glyph. It needs the `svg` extra.

Each subpath and basic shape is a stroke, in the file's order, and a curve gives 16 points. No other file is opened. A
picture that carries InkML traces is read from those, and one that Squiggle drew is refused.

- Style rules that select by tag, class, id, `*`, `:root`, child or descendant are applied, with `!important` and
  `currentColor`. A `switch` acts as in a viewer that is set to English and has no extensions.
- Other selectors, `@media`, clips, masks, markers, `transform-origin`, and CSS transforms in other units than `px` and
  `deg` are not applied. A warning says so where they may matter.
- Lines, polylines and one-segment paths of one colour are one stroke if each starts where the last ended, because pen
  apps divide strokes in that way to vary their width.
- Text, images, and shapes that are hidden, transparent or stroked with no width are not ink. Nor is a straight line
  with no stroke, unless no shape in the picture has one.
- A filled rectangle that covers the canvas is the background, and so are bare patches of its colour. Shapes off the
  canvas are still ink, except for filled rectangles.
- Any other filled shape with no stroke gives its outline, with a warning unless the picture sets no paint at all.
- Style sheets are refused beyond 1 MB without embedded fonts, or a few seconds of matching. So are `use` elements that
  repeat over about 10 MB.
"""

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
