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
