"""A library in NumPy's format: each template is a glyph, as in a library of JSON."""

import numpy as np

from ..gestures import library
from ._source import Source, composed


def read(data: bytes, source: Source) -> None:
    templates = library.parse_library(data, source.name).templates
    if not templates:
        raise source.not_ink("byte 0", "the library has no templates")
    for index, template in enumerate(templates):
        strokes, options = map(np.copy, template.glyph), {"pixel": template.pixel, **template.symmetries}
        source.add(f"template {index}", strokes, composed(template.name), None, options)
        source.advance(index + 1, len(templates))
