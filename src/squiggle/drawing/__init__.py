"""Pictures of matches, explanations, libraries and evaluations, each as the text of an SVG file."""

from .glyphs import draw_explanation, draw_gallery, draw_match, draw_matches
from .matrix import draw_confusions

__all__ = ["draw_confusions", "draw_explanation", "draw_gallery", "draw_match", "draw_matches"]
