"""Pictures of matches, shapes, spots, parts, pages, text, libraries and evaluations, as the text of SVG files."""

from .canvas import draw_parts
from .glyphs import draw_gallery, draw_matches
from .matrix import draw_confusions
from .page import draw_item, draw_page, draw_pages
from .pairing import draw_pairings
from .shapes import draw_shapes
from .spots import draw_spots
from .stack import stacked
from .steps import draw_explanation
from .svg import Svg
from .text import draw_formulas, draw_text, draw_transcript, draw_transcripts

__all__ = [
    "Svg",
    "draw_confusions",
    "draw_explanation",
    "draw_formulas",
    "draw_gallery",
    "draw_item",
    "draw_matches",
    "draw_page",
    "draw_pages",
    "draw_pairings",
    "draw_parts",
    "draw_shapes",
    "draw_spots",
    "draw_text",
    "draw_transcript",
    "draw_transcripts",
    "stacked",
]
