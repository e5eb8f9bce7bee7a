"""The loggers' XML."""

import pytest

from .helpers import INK, assert_refused, found, samples


def test_decimal_commas_and_empty_strokes():
    text = '<Gesture><Stroke><Point X="1,5" Y="2"/><Point X="3" Y="4"/></Stroke><Stroke/></Gesture>'
    assert found(text) == [(None, INK)]


def test_a_wrong_count_warns():
    with pytest.warns(UserWarning, match="NumPts"):
        assert len(samples('<Gesture NumPts="2"><Point X="1" Y="2"/></Gesture>')) == 1


def test_a_missing_coordinate():
    assert_refused('<Gesture>\n<Point X="1"/></Gesture>', "line 2: y is missing")


@pytest.mark.parametrize(
    ("attributes", "label"),
    [('Name="pig_tail_10"', "pig_tail"), ('Name="F1~02"', "F1"), ('Name="F103" Number="3"', "F1"), ('Name="7"', "7")],
)
def test_logger_names(attributes, label):
    (sample,) = samples(f'<Gesture {attributes} Subject="02"><Point X="1" Y="2"/></Gesture>')
    assert (sample.label, sample.writer) == (label, "02")


@pytest.mark.parametrize("name", ["StrokeID", "ID", "PenDown"])
def test_an_attribute_that_may_part_strokes_is_named(name):
    first, second = f'<Point X="1" Y="2" T="1" {name}="0"/>', f'<Point X="3" Y="4" T="2" {name}="1"/>'
    with pytest.warns(UserWarning, match=f"not understood.*'{name.lower()}'"):
        assert found(f"<Gesture>{first}{second}</Gesture>") == [(None, [[[1, 2], [3, 4]]])]
    assert len(found(f"<Gesture><Stroke>{first * 2}</Stroke><Stroke>{second}</Stroke></Gesture>")[0][1]) == 2
