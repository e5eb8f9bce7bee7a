"""Redraw each built-in glyph with an unsteady hand, print what Squiggle makes of it, and draw the shadows."""

import sys
from pathlib import Path

import numpy as np

import squiggle
from squiggle.drawing import draw_matches

rng = np.random.default_rng(0)
recognizer = squiggle.Recognizer(squiggle.builtin_templates())
inks = []

print(f"{'drawn':<20}{'found':<20}score")
for template in recognizer.templates:
    skew = 2 * np.eye(2) + rng.normal(0, 0.12, (2, 2))
    glyph = [stroke @ skew + rng.normal(0, 1, stroke.shape) for stroke in template.glyph]
    match = recognizer.recognize(glyph)
    print(f"{template.name:<20}" + (f"{match.name:<20}{match.score:.2f}" if match else "nothing"))
    inks.append((glyph, recognizer.rank(glyph, 3)))

picture = Path(sys.argv[1] if len(sys.argv) > 1 else "demo.svg")
picture.write_text(draw_matches(inks), encoding="utf-8")
print(f"\nThe ink and its shadows are in {picture}")
