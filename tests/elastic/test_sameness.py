"""The same ink gets the same answer, however it was sampled and whichever call is asked."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import squiggle
from bench.data import redrawn, resampled
from squiggle import Recognizer, builtin_templates

from ..shapes import LINE, V, arc, builtin, draw, name_of, score, scribble, seeds, taught, turned
from ..split.canvases import ROW, row_of

BUILT_IN = Recognizer(builtin_templates())
ONE_STROKE = [t for t in builtin_templates() if len(t.glyph) == 1 and t.name != "tap"]
angles = st.floats(0, 360)


def glitched(stroke, place, sizes, degrees):
    stroke = stroke.copy()
    stroke[place] += turned([(sizes * np.hypot(*np.ptp(stroke, axis=0)), 0)], degrees)[0]
    return stroke


@given(seeds, st.floats(20, 300), angles, st.integers(20, 3000), st.sampled_from([1, 0.5]))
def test_a_flick_on_whole_pixels_at_any_rate(seed, length, degrees, count, pixel):
    flick = turned(np.linspace((0, 0), (length, 0), count), degrees) + np.random.default_rng(seed).random(2)
    least = 0.95 if count > 2 * length else 0.75  # fewer samples show no stairs, and keep the noise of their rounding
    assert score(taught("elastic", flick=turned(LINE, degrees)), (flick / pixel).round() * pixel) > least


@given(seeds, st.sampled_from(ONE_STROKE), st.floats(0.3, 3), st.floats(0.8, 1.25), st.floats(-10, 10))
def test_a_glyph_on_whole_pixels_scores_alike_at_any_rate(seed, template, scale, aspect, degrees):
    stroke = turned(template.glyph[0] * (scale * aspect, scale), degrees) + np.random.default_rng(seed).random(2)
    scores = [score(Recognizer([template]), resampled(stroke, count).round()) for count in (60, 600, 6000)]
    assert np.ptp(scores) < 0.1


@given(st.sampled_from(ONE_STROKE), st.integers(8, 100), st.floats(0.2, 0.6), st.floats(0.8, 1.25), st.floats(-10, 10))
def test_exact_samples_score_alike_at_any_size(template, count, scale, aspect, degrees):
    stroke, recognizer = turned(resampled(template.glyph[0] * (aspect, 1), count), degrees), Recognizer([template])
    assert score(recognizer, stroke * scale) == pytest.approx(score(recognizer, stroke * 2.5), abs=0.03)


@given(st.floats(2, 3.5), st.integers(22, 48), st.floats(20, 40), st.floats(0.7, 1.4), angles)
def test_the_curls_of_a_small_glyph_are_no_noise(turns, count, size, aspect, degrees):
    along = np.linspace(0, 1, count)[:, None]
    curls = turned((arc(0, 360 * turns, 0.3, count) + along * (0.6, 0)) * (1, aspect), degrees)
    assert score(taught("elastic", curls=curls * 250), curls * size) > 0.97


def test_a_small_glyph_of_few_samples_is_still_rid_of_its_jitter():
    rng, recognizer = np.random.default_rng(0), taught("elastic", line=LINE)
    inks = [resampled(LINE / 5, count) + rng.normal(0, 0.8, (count, 2)) for count in range(20, 60)]
    assert np.mean([score(recognizer, ink) for ink in inks]) > 0.85


@given(st.floats(0.6, 2.5), st.floats(0.3, 5), st.sampled_from([0, 90]) | angles, st.integers(15, 200), st.booleans())
def test_a_typed_stem_beside_a_curve_is_no_glitch(stem, scale, degrees, count, retraced):
    bowl = arc(-90, 180, 50, count) + (0, 50)
    letter = np.vstack([(0, 0), (0, 100 * stem), bowl]) if retraced else np.vstack([(0, 100 * stem), bowl])
    letter = turned(letter * scale, degrees).round(9)
    assert score(taught("elastic", typed=letter), resampled(letter, 80)) > 0.95
    assert score(taught("elastic", traced=resampled(letter, 80)), letter) > 0.95


def test_a_typed_letter_is_not_its_bowl_alone():
    bowl = arc(-90, 180, 50, 40) + (0, 50)
    assert score(taught("elastic", d=np.vstack([(0, 0), (0, 100), bowl])), bowl) < 0.5


def test_the_d_of_a_drawing_program(shared):
    pytest.importorskip("svg.path", reason="needs the svg extra")
    (sample,) = squiggle.read(shared / "cases/typed-d.svg")
    assert score(taught("elastic", d=sample.glyph), resampled(sample.glyph[0], 100)) > 0.9


@given(st.floats(0.8, 20), angles, angles, st.integers(20, 300), st.sampled_from([0, 9, -1]))
def test_a_circle_taught_with_a_glitch_matches_a_circle(sizes, degrees, start, count, place):
    circle = arc(start, -360, count=count)
    assert score(taught("elastic", circle=glitched(circle, place, sizes, degrees + 0.1)), circle * 2) > 0.9


@given(st.floats(0.2, 8), angles, st.integers(3, 200), st.sampled_from([0, -1]), st.booleans())
def test_a_speck_at_either_end_changes_nothing(scale, degrees, count, end, before):
    v = resampled(V * scale, count | 1)
    speck = v[end] + turned([(1, 0), (1, 1)], degrees)
    bounced, u = [speck, v] if before else [v, speck], arc(180, -180)
    assert taught("elastic", v=bounced, u=u).recognize(v).distance < 0.01
    assert taught("elastic", v=v, u=u).recognize(bounced).distance < 0.01


@given(seeds, st.floats(0.05, 0.95))
def test_min_score_only_drops_answers(seed, least):
    rng = np.random.default_rng(seed)
    templates = builtin_templates() + builtin_templates("digits")
    glyph = redrawn(templates[rng.integers(len(templates))].glyph, rng, rng.integers(10, 90))
    glyph = [stroke * rng.uniform(0.6, 1.6, 2) for stroke in glyph] + [scribble(rng, 2) / 4 + 100] * rng.integers(2)
    free, strict = Recognizer(templates), Recognizer(templates, min_score=least)
    assert strict.rank(glyph) == [match for match in free.rank(glyph) if match.score >= least]
    assert draw(strict.pen(), *glyph).guess(3) == [m for m in draw(free.pen(), *glyph).guess(3) if m.score >= least]
    assert [(part.strokes, part.match) for part in strict.split(glyph)] == [
        (part.strokes, part.match if part.match and part.match.score >= least else None) for part in free.split(glyph)
    ]


@given(
    st.sampled_from(["Z", "S", "W", "circle", "triangle"]),
    st.floats(0.5, 4),
    st.integers(30, 300),
    st.floats(1, 10),
    st.sampled_from([0, 90, 180]) | angles,
    st.sampled_from([5, 17, -9]),
)
def test_a_glitch_does_not_change_what_ink_snaps_to(name, scale, count, sizes, degrees, place):
    stroke = resampled(builtin(name).glyph[0] * scale, count)
    clean, rough = squiggle.snap(stroke), squiggle.snap(glitched(stroke, place, sizes, degrees))
    assert (rough and rough.kind) == (clean and clean.kind)


@given(st.floats(0.5, 3), st.integers(20, 300), st.floats(300, 3000), st.floats(0, 90), st.sampled_from([0, -1]))
def test_a_z_with_an_end_at_the_origin_is_left_alone(scale, count, away, degrees, end):
    z = resampled(builtin("Z").glyph[0] * scale, count) + turned([(away * scale, 0)], degrees)
    z[end] = 0
    assert squiggle.snap(z) is None


@settings(max_examples=50)
@given(seeds, st.floats(0.5, 4), st.integers(20, 200), st.floats(2, 30), angles)
def test_a_glitch_moves_no_cut(seed, scale, count, sizes, degrees):
    rng = np.random.default_rng(seed)
    page = [resampled(np.array(stroke) * scale, count) for stroke in row_of(ROW).strokes]
    rough, chosen = list(page), rng.integers(len(page))
    rough[chosen] = glitched(page[chosen], rng.integers(3, count - 3), sizes, degrees)
    ours, theirs = ([(part.strokes, name_of(part.match)) for part in BUILT_IN.split(ink)] for ink in (rough, page))
    assert ours == theirs


def test_the_jumps_between_a_canvas_strokes_are_no_length():
    places = np.random.default_rng(0).uniform(0, (40_000, 30_000), (3000, 1, 2))
    recognizer = taught("elastic", v=V)
    assert sum(name_of(part.match) == "v" for part in recognizer.split(places + V / 5)) > 2950
    with pytest.raises(ValueError, match="too long"):
        recognizer.split([V, V + 1e9])
