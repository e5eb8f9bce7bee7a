"""Canvases that the tests of splitting share."""

import numpy as np

from bench.data import Row, redrawn
from bench.pages import laid_out
from squiggle import builtin_templates

from ..shapes import name_of

ROW = ["plus", "v", "X", "equals", "flick_right"]


def drawn(name, rng, scale=1):
    return Row(name, [stroke * scale for stroke in redrawn(builtin_templates(name)[0].glyph, rng, 40)])


def row_of(names, seed=0, heading=(1, 0), space=0.4):
    rng = np.random.default_rng(seed)
    return laid_out([drawn(name, rng) for name in names], heading, [space] * len(names))


def reading(recognizer, strokes):
    """As a page's `glyphs`."""
    return {part.strokes: name_of(part.match) for part in recognizer.split(strokes)}
