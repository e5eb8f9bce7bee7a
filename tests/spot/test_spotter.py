"""A spotter's units, errors and templates, and a Spot as a value."""

import copy
import pickle
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from squiggle import Recognizer, Spot, builtin_templates
from squiggle.drawing import draw_spots

from ..shapes import HOOK, seeds, taught
from .streams import REST, SPELLS, drawn, feed, names, rested, spells, spots

STAR = rested(drawn("star"))


@pytest.mark.parametrize(("pixel", "offset"), [(1, 300), (1 / 800, 0.4), (1, 1e12), (1e200, 0), (1e-200, 0)])
def test_the_shadow_is_in_the_streams_units(pixel, offset):
    (spot,) = spots(Recognizer(builtin_templates(*SPELLS), pixel=pixel), STAR * pixel + offset)
    shadow = (spot.match.shadow[0] - offset) / pixel
    assert np.vstack([shadow.min(0), shadow.max(0)]) == pytest.approx(np.vstack([STAR.min(0), STAR.max(0)]), abs=12)


def test_fractions_without_pixel_give_one_warning():
    spotter = spells().spotter()
    assert feed(spotter, [(0, 0)] * 100) == []
    with pytest.warns(UserWarning, match="set pixel") as warned:
        feed(spotter, np.vstack([STAR / 800 + 0.4] * 2))
    assert len(warned) == 1


@pytest.mark.parametrize(
    ("bad", "error"),
    [
        (np.nan, ValueError),
        (np.inf, ValueError),
        (1e300, ValueError),
        (4e7, ValueError),
        ("1", TypeError),
        (None, TypeError),
    ],
)
def test_a_bad_point_changes_nothing(bad, error):
    spotter = spells().spotter()
    feed(spotter, STAR[:50])
    for point in ((bad, 0), (0, bad)):
        with pytest.raises(error):
            spotter.move(*point)
    assert feed(spotter, STAR[50:]) == spots(spells(), STAR) != []


@pytest.mark.parametrize(
    ("options", "error"),
    [
        ({"min_size": -1}, ValueError),
        ({"min_size": np.inf}, ValueError),
        ({"min_size": "40"}, TypeError),
        ({"min_score": 1.5}, ValueError),
        ({"min_score": np.nan}, ValueError),
    ],
)
def test_bad_settings(options, error):
    with pytest.raises(error, match=next(iter(options))):
        spells().spotter(**options)


def test_the_triangle_method_cannot_spot():
    with pytest.raises(ValueError, match="elastic method"):
        Recognizer(method="triangle").spotter()


def test_a_recognizer_that_is_initialized_again():
    recognizer = spells()
    spotter = recognizer.spotter()
    recognizer.__init__(method="triangle")
    with pytest.raises(RuntimeError, match="get a new spotter"):
        spotter.move(0, 0)


def test_a_stream_may_be_longer_than_any_glyph():
    spotter = spells().spotter()
    for _ in range(1_000_001):
        spotter.move(5, 5)
    assert feed(spotter, [(2e7, 5), (4e7, 5), (2e7, 5)]) == []
    (spot,) = feed(spotter, STAR)
    assert (spot.match.name, spot.start) == ("star", pytest.approx(1_000_004 + REST, abs=3))


def test_templates_come_and_go():
    recognizer = Recognizer()
    spotter = recognizer.spotter()
    assert (feed(spotter, STAR), spotter.guess(), spotter.lift()) == ([], [], None)
    feed(spotter, STAR[:50])
    recognizer.add("late", drawn("star"))
    assert [spot.match.name for spot in feed(spotter, STAR[50:])] == ["late"]
    recognizer.remove("late")
    assert feed(spotter, STAR) == []


@pytest.mark.parametrize(("removed", "expected"), [("star", []), ("circle", ["star"])])
def test_removing_a_template_while_a_spot_waits(removed, expected):
    recognizer = Recognizer(builtin_templates("circle", "star"))
    spotter = recognizer.spotter()
    assert feed(spotter, np.vstack([drawn("star"), (8, 0)])) == []
    recognizer.remove(removed)
    assert [spot.match.name for spot in iter(spotter.lift, None)] == expected


@given(seeds, st.sampled_from([0, 40, 1e300]), st.sampled_from([0, 0.5, 1]), st.sampled_from([1e-3, 3, 1e4]))
def test_spots_in_any_wandering_are_sound_and_in_order(seed, min_size, min_score, pace):
    rng = np.random.default_rng(seed)
    steps = np.exp(1j * np.cumsum(rng.normal(0, 0.5, 300))) * rng.choice([0, 1, 2, 30], 300, p=[0.2, 0.5, 0.29, 0.01])
    points = np.cumsum(np.column_stack([steps.real, steps.imag]), axis=0) * pace + 50
    end = 0
    for spot in spots(spells(), points, min_size=min_size, min_score=min_score):
        assert end <= spot.start < spot.end <= len(points)
        assert min_score <= spot.match.score <= 1
        assert np.isfinite(spot.match.transform).all()
        end = spot.end


def test_a_spot_is_a_value():
    (spot,), (twin,) = spots(spells(), STAR), spots(spells(), STAR)
    assert spot == twin == pickle.loads(pickle.dumps(spot)) == copy.deepcopy(spot)
    assert len({spot, twin, Spot(spot.match, spot.start, spot.end + 1)}) == 2
    assert spot != spots(spells(), STAR + 1)[0]
    assert b"_core" not in pickle.dumps(spot)
    assert repr(spot) == f"<Spot 'star', score {spot.match.score:.2f}, points {spot.start} to {spot.end}>"
    for name in ("match", "start", "end", "other"):
        with pytest.raises(AttributeError):
            setattr(spot, name, spot.match)
    with pytest.raises(ValueError, match="start < end"):
        Spot(spot.match, 5, 5)
    with pytest.raises(TypeError):
        pickle.dumps(spells().spotter())


def test_pictures_keep_a_name_as_text():
    name, points = "<b>&\x07", rested(drawn(HOOK))
    recognizer = taught("elastic", **{name: HOOK})
    assert names(recognizer, points) == [name]
    (spot,) = spots(recognizer, points)
    for picture in (spot._repr_svg_(), draw_spots([(points, [spot])])):
        texts = [text.text for text in ElementTree.fromstring(picture).findall(".//{*}text")]
        assert {r"<b>&\x07", f"{spot.start} to {spot.end}"} <= set(texts)
    with pytest.raises(ValueError, match="beyond its track"):
        draw_spots([(points[:20], [spot])])
