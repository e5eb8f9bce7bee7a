"""signature_pad."""

import json

import pytest

from .helpers import TEE, found

POINTS = [[{"x": x, "y": y, "time": 5, "pressure": 0.5 * (i == 0)} for i, (x, y) in enumerate(s)] for s in TEE]
OPTIONS = {"penColor": "black", "dotSize": 0, "minWidth": 0.5, "maxWidth": 2.5, "compositeOperation": "source-over"}
SIGNATURE = [OPTIONS | {"points": points} for points in POINTS]


@pytest.mark.parametrize("options", [{"color": "black"}, OPTIONS])
def test_a_signature_is_one_glyph(options):
    assert found(json.dumps([options | {"points": points} for points in [*POINTS, []]])) == [(None, TEE)]


def test_signatures_as_applications_keep_them():
    assert found(json.dumps({"label": "t", "data": SIGNATURE})) == [("t", TEE)]
    assert found(json.dumps({"label": "t", "strokes": SIGNATURE})) == [("t", TEE)]
    assert found(json.dumps([SIGNATURE] * 2)) == found(f"{json.dumps(SIGNATURE)}\n" * 2) == [(None, TEE)] * 2


def test_labelled_objects_stay_glyphs():
    records = [OPTIONS | {"label": "a", "points": stroke} for stroke in TEE]
    assert found(json.dumps(records)) == [("a", [stroke]) for stroke in TEE]


def test_erasing_is_no_ink():
    eraser = SIGNATURE[0] | {"compositeOperation": "destination-out"}
    with pytest.warns(UserWarning, match="eraser"):
        assert found(json.dumps([*SIGNATURE, eraser])) == [(None, TEE)]
