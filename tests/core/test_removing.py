"""A template that was removed leaves no trace in any answer."""

import numpy as np
from hypothesis import given, settings

from bench.data import resampled
from squiggle import Recognizer, Template

from ..shapes import LINE, draw, scribble, seeds

SYMMETRIES = ("rotate", "mirror", "reverse", "any_start", "stretch")


def any_template(rng, name):
    strokes = [scribble(rng) for _ in range(rng.choice([1, 2, 3]))]
    glyph = [strokes, [(5, 5)], resampled(np.tile(LINE, (6, 1)), 90)][rng.choice(3, p=[0.8, 0.1, 0.1])]
    return Template(name, glyph, **{symmetry: bool(rng.random() < 0.3) for symmetry in SYMMETRIES})


def answers(recognizer, glyphs):
    found = [(recognizer.rank(glyph), draw(recognizer.pen(), *glyph).guess(3)) for glyph in glyphs]
    return found, recognizer.method == "elastic" and recognizer.split([s for glyph in glyphs for s in glyph])


@settings(max_examples=40)
@given(seed=seeds)
def test_adding_and_then_removing_equals_never_adding(method, seed):
    rng = np.random.default_rng(seed)
    kept = [Template(str(rng.integers(6)), scribble(rng)) for _ in range(10)]
    passing = [any_template(rng, str(rng.integers(9))) for _ in range(4)]
    glyphs = [[template.glyph[0] * (1, 1.6)] for template in kept[:2]]
    glyphs += [[scribble(rng) for _ in range(count)] for count in (1, 1, 1, 1, 2, 3)]

    mixed = list(kept)
    for template in passing:
        mixed.insert(rng.integers(len(mixed) + 1), template)
    used = Recognizer(mixed, method=method)
    answers(used, glyphs[:1])  # so that whatever is made on first use has been made
    for template in passing:
        used.remove(template)
    assert answers(used, glyphs) == answers(Recognizer(kept, method=method), glyphs)
