"""Pictures of matches, shapes, spots, parts, text, libraries and evaluations, each as the text of an SVG file."""

from .canvas import draw_part, draw_parts
from .glyphs import draw_gallery, draw_match, draw_matches
from .matrix import draw_confusions
from .shapes import draw_shape, draw_shapes
from .spots import draw_spot, draw_spots
from .stack import stacked
from .steps import draw_explanation
from .svg import Svg
from .text import draw_text, draw_transcript, draw_transcripts

__all__ = [
    "Svg",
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
    "draw_text",
    "draw_transcript",
    "draw_transcripts",
    "stacked",
]
