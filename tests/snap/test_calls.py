"""`snap`'s arguments, errors and limits, and `Shape` as a value."""

import copy
import itertools
import pickle
from xml.etree import ElementTree

import numpy as np
import pytest

from bench.data import resampled
from bench.diagrams import rounded
from squiggle import SHAPE_KINDS, Recognizer, Shape, snap
from squiggle.drawing import draw_shapes
from squiggle.page._shape import restore_shape

from ..core.test_input import BAD, FORMS, INFINITY, NAN, POINTS, error_of
from ..shapes import V
from . import hands

INKS = {
    "line": np.array([(0, 0), (120, 50)]),
    "arrow": np.array([(0, 0), (200, 0), (170, -20), (200, 0), (170, 20)]),
    "circle": hands.closed(hands.ellipse(100, 100)),
    "ellipse": hands.closed(hands.ellipse(200, 100)),
    "triangle": hands.closed(hands.triangle(100, 80, 0.4)),
    "square": hands.closed(hands.box(100, 100)),
    "rectangle": hands.closed(hands.box(200, 100)),
    "diamond": hands.closed(hands.diamond(200, 100)),
    "parallelogram": hands.closed(hands.leaning(200, 100, 30)),
    "star": hands.closed(hands.star(100)),
    "rounded_rectangle": hands.closed(rounded(200, 100, 30)),
    "polygon": hands.closed(hands.regular(6)),
    "polyline": np.array([(0, 0), (0, 150), (100, 150)]),
    "arc": hands.arc(150, 100),
    "bent_arrow": np.array([(0, 150), (0, 0), (200, 0), (170, -20), (200, 0), (170, 20)]),
    "curve": np.column_stack([np.linspace(0, 300, 60), 80 * np.sin(np.linspace(0, 2 * np.pi, 60))]),
    "double_arrow": np.array([(30, -20), (0, 0), (30, 20), (0, 0), (300, 0), (270, -20), (300, 0), (270, 20)]),
}
BOX = INKS["rectangle"]


@pytest.mark.parametrize("kind", SHAPE_KINDS)
def test_a_shape_is_a_value(kind):
    shape = snap(INKS[kind], kinds=SHAPE_KINDS)
    assert (snap(INKS[kind]) == shape) == (kind in SHAPE_KINDS[:10])
    assert (shape.kind, shape.score > 0.9) == (kind, True)
    for twin in (snap(INKS[kind].tolist(), kinds=SHAPE_KINDS), pickle.loads(pickle.dumps(shape)), copy.deepcopy(shape)):
        assert (twin, hash(twin)) == (shape, hash(shape))
        assert np.array_equal(np.vstack(twin.strokes), np.vstack(shape.strokes))
    assert shape not in (snap(INKS[kind] + 1, kinds=SHAPE_KINDS), kind, None)
    assert kind in repr(shape)
    assert len(ElementTree.fromstring(shape._repr_svg_()).findall(".//{*}polyline")) == len(shape.strokes)


@pytest.mark.parametrize("kind", SHAPE_KINDS)
def test_a_shapes_outline_snaps_to_itself(kind):
    shape = snap(hands.turned(INKS[kind], 0 if kind == "diamond" else 15), kinds=SHAPE_KINDS)
    again = snap(shape.strokes, kinds=SHAPE_KINDS)
    assert again.kind == kind
    if kind in ("triangle", "polygon"):  # its longest sides are equal, so rounding picks the first corner
        assert np.sort(again.vertices @ (1, 1j)) == pytest.approx(np.sort(shape.vertices @ (1, 1j)), abs=1.5)
    else:  # a curve's vertices are spaced along the curve anew
        assert np.vstack(again.strokes) == pytest.approx(np.vstack(shape.strokes), abs=3 if kind == "curve" else 1.5)


def test_a_shape_cannot_be_changed():
    shape = snap(BOX)
    for name in ("kind", "score", "centre", "width", "height", "angle", "radius", "vertices", "strokes", "colour"):
        with pytest.raises(AttributeError):
            setattr(shape, name, 0)
    shape.vertices[:] = shape.strokes[0][:] = 0
    assert (shape, shape.vertices.any(), shape.strokes[0].any()) == (snap(BOX), True, True)


def test_a_pickle_does_not_name_the_build():
    assert b"_core" not in pickle.dumps(snap(BOX))


def test_shapes_that_snap_did_not_make_are_harmless():
    with pytest.raises(TypeError, match="snap"):
        Shape()
    with pytest.raises(ValueError, match="corners"):
        restore_shape("star", 1, (0, 0), 1, 1, 0, [(0, 0)] * 15, 15, 0, False)
    for kind, corners, vertices, smooth in [
        ("bent_arrow", 4, 3, False),
        ("bent_arrow", 4, 2, True),
        ("arc", 3, 9, False),
        ("double_arrow", 5, 2, False),
    ]:
        with pytest.raises(ValueError, match="corners"):
            restore_shape(kind, 1, (0, 0), 1, 1, 0, [(0, 0)] * corners, vertices, 0, smooth)
    assert Shape.__new__(Shape).vertices.shape == (0, 2)


@pytest.mark.parametrize(
    ("drawn", "kinds", "given"),
    [
        ("square", ["rectangle", "circle"], "rectangle"),
        ("square", {"parallelogram"}, "parallelogram"),
        ("rectangle", ("parallelogram",), "parallelogram"),
        ("diamond", ["parallelogram", "rectangle"], "parallelogram"),
        ("circle", "ellipse", "ellipse"),
        ("ellipse", ["circle"], None),
        ("rectangle", ["square", "ellipse"], None),
        ("arrow", ["line"], None),
        ("line", [], None),
    ],
)
def test_kinds(drawn, kinds, given):
    shape = snap(INKS[drawn], kinds=kinds)
    assert (shape and shape.kind) == given


def test_pixel_sets_the_units():
    shape, small = snap(BOX + 300), snap((BOX + 300) / 1024, pixel=1 / 1024)
    assert (small.width * 1024, small.score) == (shape.width, shape.score)
    assert small.vertices * 1024 == pytest.approx(shape.vertices)
    with pytest.warns(UserWarning, match="pixel"):
        assert snap((BOX + 300) / 1024) is None


def test_min_size_is_the_diagonal_in_pixels():
    line = [(100, 100), (118, 124)]
    assert [bool(snap(line, min_size=size)) for size in (0, 30, 30.1)] == [True, True, False]
    assert snap(line, pixel=1.1) is None


def test_min_score():
    ink = hands.round_trip(hands.box(120, 80), np.random.default_rng(0), noise=3)
    shape = snap(ink)
    assert (snap(ink, min_score=shape.score), snap(ink, min_score=shape.score + 1e-6)) == (shape, None)
    assert snap(V) is None
    assert snap(V, min_score=0).score < 0.5


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_shape(form):
    assert snap(FORMS[form](), min_score=0) == snap(POINTS, min_score=0) is not None


@pytest.mark.parametrize("glyph", [bad[0] for bad in BAD], ids=range(len(BAD)))
def test_bad_glyphs_get_the_errors_of_recognize(glyph):
    assert error_of(snap, glyph) == error_of(Recognizer().recognize, glyph)


@pytest.mark.parametrize(
    ("options", "error"),
    [
        *(({"pixel": pixel}, ValueError) for pixel in (0, NAN, INFINITY)),
        *(({"min_score": least}, ValueError) for least in (-0.1, 50, NAN)),
        *(({"min_size": size}, ValueError) for size in (-1, NAN)),
        ({"min_size": "30"}, TypeError),
        ({"kinds": ["box"]}, ValueError),
        ({"kinds": itertools.repeat("line")}, ValueError),
        ({"kinds": [3]}, TypeError),
        ({"kinds": 3}, TypeError),
    ],
)
def test_bad_options_are_refused_by_name(options, error):
    with pytest.raises(error, match=next(iter(options)).removesuffix("s")):
        snap(BOX, **options)


@pytest.mark.parametrize(
    "glyph",
    [[(50, 50)], [(50, 50)] * 1000, np.full((1_000_000, 2), 50), [[(50, 50)], [(50, 50)]], BOX + 1e300],
    ids=["tap", "repeated", "a million times", "two taps", "rounded away"],
)
def test_a_point_is_no_shape_whatever_the_options(glyph):
    assert snap(glyph, min_size=0, min_score=0) is None


@pytest.mark.parametrize("kind", ["line", "arrow", "circle", "rectangle", "polygon", "bent_arrow"])
def test_a_million_points(kind):
    assert snap(resampled(INKS[kind] * 3, 1_000_000), kinds=[kind]).kind == kind


def test_scribbles_and_crowds_of_strokes_are_no_shape():
    noise = np.random.default_rng(0).uniform(0, 30, (1_000_000, 2))
    assert (snap(noise, min_score=0), snap(noise[:100_000].reshape(-1, 2, 2), min_score=0)) == (None, None)


@pytest.mark.filterwarnings("ignore:the glyph is under")
@pytest.mark.parametrize("kinds", [None, SHAPE_KINDS], ids=["usual", "all"])
def test_degenerate_ink_gives_finite_shapes(kinds):
    rng, found = np.random.default_rng(0), 0
    for _ in range(1200):
        scale = rng.choice([1e-3, 1, 30, 1e4])
        ink = [rng.integers(0, 3, (rng.integers(1, 7), 2)) * scale for _ in range(rng.choice([1, 1, 2, 3, 24]))]
        if shape := snap(ink, kinds=kinds, min_size=0, min_score=0):
            found += 1
            assert 0 <= shape.score <= 1
            assert np.isfinite([shape.width, shape.height, shape.angle, *np.vstack(shape.strokes).flat]).all()
    assert found > 400


def test_a_picture_has_the_ink_and_the_outline():
    picture = ElementTree.fromstring(draw_shapes([(BOX, snap(BOX)), (V, None)]))
    assert len(picture.findall(".//{*}polyline")) == 3
    assert {"rectangle", "no shape"} < {text.text for text in picture.findall(".//{*}text")}
