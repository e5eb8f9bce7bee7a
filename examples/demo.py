"""Redraw each built-in glyph with an unsteady hand, and print what Squiggle makes of it."""

import numpy as np

import squiggle

rng = np.random.default_rng(0)
recognizer = squiggle.Recognizer(squiggle.builtin_templates())

print(f"{'drawn':<20}{'found':<20}score")
for template in recognizer.templates:
    skew = 2 * np.eye(2) + rng.normal(0, 0.12, (2, 2))
    glyph = [stroke @ skew + rng.normal(0, 1, stroke.shape) for stroke in template.glyph]
    match = recognizer.recognize(glyph)
    print(f"{template.name:<20}" + (f"{match.name:<20}{match.score:.2f}" if match else "nothing"))
