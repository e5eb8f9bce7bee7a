"""Underlines, strike-throughs and ruled lines."""

import numpy as np
import pytest

from bench.data import resampled
from bench.joining import joined
from bench.text.arranging import turned
from bench.text.recordings import Writing
from squiggle import Transcriber

from .printing import ink

READ = Transcriber().transcribe
HANDS = {"print": (ink("the cold water"), 148, 132), "joined": (joined("the cold water"), 54, 41)}  # baseline, middle


def line(left, right, y, points=20):
    return resampled(np.array([(left, y + 1), (right, y - 1)], float), points)


def marks(transcript):
    return [(word.text, "under" * word.underlined + "struck" * word.struck) for word in transcript.words]


@pytest.mark.parametrize(("size", "degrees", "points"), [(1, 0, 2), (0.4, 8, 20), (9, -15, 300)])
@pytest.mark.parametrize("mark", ["under", "struck"])
@pytest.mark.parametrize("hand", HANDS)
def test_a_marked_word_is_read_all_the_same(hand, mark, size, degrees, points):
    strokes, baseline, middle = HANDS[hand]
    left, _, right, _ = READ(strokes).words[1].box
    rule = line(left - 3, right + 3, baseline + 10 if mark == "under" else middle, points)
    transcript = READ(turned(Writing("", [stroke * size for stroke in (rule, *strokes)], []), degrees).strokes)
    assert (marks(transcript), transcript.rules) == ([("the", ""), ("cold", mark), ("water", "")], (0,))


def test_a_double_underline_and_one_that_goes_there_and_back():
    strokes = ink("the cold")
    for rules in ([line(95, 420, 158), line(95, 420, 166)], [np.vstack([line(95, 420, 158), line(420, 95, 162)])]):
        transcript = READ(strokes + rules)
        assert (marks(transcript), len(transcript.rules)) == ([("the", "under"), ("cold", "under")], len(rules))


def test_the_rule_above_a_total():
    transcript = READ([*ink("12\n+34"), line(90, 260, 262), *(stroke + [30, 185] for stroke in ink("47"))])
    assert (transcript.text, len(transcript.rules)) == ("12\n+34\n47", 1)


def test_ruled_paper_and_its_margin():
    paper = [line(0, 900, y) for y in (60, 400, 500)] + [np.array([(50, 0), (52, 600)])]
    transcript = READ(paper + ink("the cat\nsat"))
    assert (marks(transcript), transcript.rules) == ([("the", ""), ("cat", ""), ("sat", "")], (0, 1, 2, 3))


@pytest.mark.parametrize("text", ["-", "=", "4-2=2", "LET THE", "attest - it", "TELL\nTO"])
def test_bars_and_dashes_are_no_rules(text):
    assert READ(ink(text)).rules == ()


def test_an_empty_stroke_after_a_rule_goes_with_it():
    strokes = ink("cold")
    assert READ([*strokes, line(95, 260, 158), []]).rules == (len(strokes), len(strokes) + 1)
