"""Pictures of matches, parts, explanations, libraries and evaluations, each as the text of an SVG file."""

from .canvas import draw_part, draw_parts
from .glyphs import draw_explanation, draw_gallery, draw_match, draw_matches
from .matrix import draw_confusions

__all__ = ["draw_confusions", "draw_explanation", "draw_gallery", "draw_match", "draw_matches", "draw_part", "draw_parts"]
