"""Excalidraw."""

import json
import math

import numpy as np
import pytest

from squiggle.formats import read

from .helpers import TEE, assert_refused, found, samples

BAR = {"type": "freedraw", "x": 0, "y": 0, "points": TEE[0], "pressures": []}
STEM = {"type": "line", "x": 20, "y": 5, "angle": 0, "points": [[0, 0], [0, 25], [0, 55]]}


def board(*elements, kind="excalidraw"):
    return json.dumps({"type": kind, "version": 2, "elements": elements, "appState": {"name": "a"}, "files": {}})


@pytest.mark.parametrize("kind", ["excalidraw", "excalidraw/clipboard"])
def test_a_board_is_one_glyph(kind):
    text = board({"type": "text", "x": 1, "y": 1}, BAR, STEM | {"isDeleted": True}, STEM, kind=kind)
    assert found(text) == [(None, TEE)]


def test_an_element_turns_clockwise_about_the_middle_of_its_box():
    (sample,) = samples(board(BAR | {"x": 100, "angle": math.pi / 2, "points": [[0, 0], [-10, 0], [-40, 0]]}))
    np.testing.assert_allclose(sample.glyph[0], [[80, 20], [80, 10], [80, -20]])


def test_shapes_are_named():
    with pytest.warns(UserWarning, match="no 'rectangle', 'arrow'"):
        assert found(board(BAR, {"type": "rectangle"}, STEM | {"type": "arrow"}, STEM)) == [(None, TEE)]


@pytest.mark.parametrize(
    ("element", "message"),
    [
        (BAR | {"x": None}, "element 0: x is null"),
        (BAR | {"points": [[0, 0], [1]]}, "element 0: point 1"),
        (BAR | {"x": 1e308, "points": [[1e308, 0]]}, "not a finite number"),
        ({"type": "freedraw"}, 'no "points"'),
    ],
)
def test_faults(element, message):
    assert_refused(board(element), message)


def test_a_board_without_ink_is_skipped_in_a_folder(tmp_path):
    (tmp_path / "tee").write_text(board(BAR, STEM))
    (tmp_path / "blank").write_text(board(BAR | {"isDeleted": True}))
    with pytest.warns(UserWarning, match="'blank'"):
        assert len(read(tmp_path)) == 1


@pytest.mark.parametrize("style", [{"roundness": {"type": 2}}, {"strokeSharpness": "round"}])
def test_a_rounded_line_is_a_spline_through_its_points(style):
    bend = {"type": "line", "x": 0, "y": 0, "points": [[0, 0], [160, 0], [160, 160]]}
    ((curve,),) = (sample.glyph for sample in samples(board(bend | style)))
    assert curve[::8].tolist() == [[0, 0], [80, -10], [160, 0], [170, 80], [160, 160]]
    for straight in (bend | {"roundness": None, "strokeSharpness": "sharp"}, bend | style | {"type": "freedraw"}):
        assert found(board(straight)) == [(None, [bend["points"]])]


def test_curves_count_towards_the_limit(monkeypatch):
    monkeypatch.setattr("squiggle.formats.json_ink.excalidraw.MAX_POINTS", 50)
    assert_refused(board(*[STEM | {"roundness": {"type": 2}}] * 2), "element 1: over the limit")


@pytest.mark.parametrize("unseen", [{"opacity": 0}, {"strokeColor": "transparent"}])
def test_a_line_with_no_paint_is_no_ink(unseen):
    assert found(board(BAR | unseen, BAR, STEM)) == [(None, TEE)]
