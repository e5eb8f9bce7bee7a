"""Pictures of matches, shapes, spots, parts, libraries and evaluations, each as the text of an SVG file."""

from .canvas import draw_part, draw_parts
from .glyphs import draw_explanation, draw_gallery, draw_match, draw_matches, draw_spot, draw_spots
from .matrix import draw_confusions
from .shapes import draw_shape, draw_shapes

__all__ = [
    "draw_confusions",
    "draw_explanation",
    "draw_gallery",
    "draw_match",
    "draw_matches",
    "draw_part",
    "draw_parts",
    "draw_shape",
    "draw_shapes",
    "draw_spot",
    "draw_spots",
]
