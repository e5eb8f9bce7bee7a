"""Only an end moves to meet an outline, and not far."""

import numpy as np
import pytest

from squiggle import tidy

from ..edit.inks import path

BOXES = [[(x, 140), (x + 200, 140), (x + 200, 240), (x, 240), (x, 140)] for x in (40, 460)]


def tidied(lines, scale, angle, count):
    """The last item, and its vertices in the frame that the lines were given in."""
    turn = scale * np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])
    item = tidy([path(*corners, count=count) @ turn for corners in (*BOXES, *lines)])[-1]
    return item, item.shape.vertices @ np.linalg.inv(turn)


@pytest.fixture(params=[(0.5, 0, 80), (1, 0, 40), (1, np.pi / 2, 400), (1, 0.6, 80), (5, 3.6, 200)], ids=str)
def view(request):
    return request.param


@pytest.mark.parametrize("y", [90, 110, 125, 132])
@pytest.mark.parametrize("ends", [(50, 650), (140, 560), (200, 500)])
def test_a_rule_above_boxes_stays_where_it_is_and_joins_nothing(view, y, ends):
    rule = [(x, y) for x in ends]
    item, vertices = tidied([rule], *view)
    assert vertices == pytest.approx(np.array(rule), abs=1)
    assert item.ends == (None, None)


@pytest.mark.parametrize("y", [110, 130])
def test_an_arrow_above_boxes_stays_too(view, y):
    shaft = [(140, y), (560, y)]
    _, vertices = tidied([shaft, [(545, y - 7), (560, y), (545, y + 7)]], *view)
    assert vertices == pytest.approx(np.array(shaft), abs=2)


@pytest.mark.parametrize("gap", [-8, 5, 20])
def test_a_line_between_boxes_is_lengthened_or_shortened_along_itself(view, gap):
    item, vertices = tidied([[(240 + gap, 170), (460 - gap, 170)]], *view)
    assert vertices == pytest.approx(np.array([(240, 170), (460, 170)]), abs=2)
    assert item.ends == (0, 1)


def test_a_head_that_stops_far_short_stays_there(view):
    item, vertices = tidied([[(242, 190), (405, 190)], [(390, 180), (405, 190), (390, 200)]], *view)
    assert vertices[-1] == pytest.approx((405, 190), abs=2)
    assert item.ends == (0, 1)


@pytest.mark.parametrize("gap", [10, 35])
def test_lengthening_the_tail_of_a_curve_does_not_turn_its_head(gap):
    along = np.linspace(0, 1, 60)
    shaft = np.c_[240 + gap + (218 - gap) * along, 200 - 120 * along * (1 - along)]
    arrow = [shaft, path((441, 183), (458, 200), (434, 200))]
    alone, joined = (tidy([*boxes, *arrow])[-1].shape for boxes in ([], [path(*box) for box in BOXES]))
    assert joined.vertices[0][0] == pytest.approx(240, abs=1)
    assert joined.strokes[-1] - joined.vertices[-1] == pytest.approx(alone.strokes[-1] - alone.vertices[-1], abs=2)
