"""The loggers' XML."""

import pytest

from .helpers import INK, assert_refused, found, samples


@pytest.mark.parametrize(
    "text",
    [
        '<Gesture><Stroke><Point X="1,5" Y="2"/><Point X="3" Y="4"/></Stroke><Stroke/></Gesture>',
    ],
)
def test_spellings_of_one_stroke(text):
    assert found(text) == [(None, INK)]


@pytest.mark.parametrize(
    ("text", "doubt", "count"),
    [
        ('<Gesture NumPts="2"><Point X="1" Y="2"/></Gesture>', "NumPts", 1),
    ],
)
def test_guesses_warn(text, doubt, count):
    with pytest.warns(UserWarning, match=doubt):
        assert len(samples(text)) == count


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('<Gesture>\n<Point X="1"/></Gesture>', "line 2: y is missing"),
    ],
)
def test_faults(text, message):
    assert_refused(text, message)


@pytest.mark.parametrize(
    ("attributes", "label"),
    [('Name="pig_tail_10"', "pig_tail"), ('Name="F1~02"', "F1"), ('Name="F103" Number="3"', "F1"), ('Name="7"', "7")],
)
def test_logger_names(attributes, label):
    (sample,) = samples(f'<Gesture {attributes} Subject="02"><Point X="1" Y="2"/></Gesture>')
    assert (sample.label, sample.writer) == (label, "02")
