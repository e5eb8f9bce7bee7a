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


@pytest.mark.parametrize("sides", ["one stroke", "a ring", "four strokes"])
@pytest.mark.parametrize("size", [0.5, 1, 6])
def test_a_frame_round_writing_is_set_aside(sides, size):
    corners = np.array([(75, 80), (440, 82), (438, 172), (77, 170), (76, 83)], float)
    ring = np.exp(1j * np.linspace(0, 6.4, 60))
    frame = {
        "one stroke": [corners],
        "a ring": [np.column_stack([255 + 215 * ring.real, 126 + 65 * ring.imag])],
        "four strokes": [corners[i : i + 2] for i in range(4)],
    }[sides]
    transcript = READ([stroke * size for stroke in frame + ink("the cold")])
    assert (transcript.text, transcript.rules) == ("the cold", tuple(range(len(frame))))


def test_a_short_rule_between_two_numbers_and_a_long_one_over_a_word():
    assert READ([*ink("42"), line(92, 190, 172), *(stroke + [0, 85] for stroke in ink("42"))]).text == "42\n42"
    assert READ([*ink("cold"), line(95, 260, 90)]).text == "cold"


def test_a_short_word_is_struck():
    assert marks(READ([*ink("the 42"), line(252, 350, 121)]))[1] == ("42", "struck")


def test_a_letter_from_one_ruled_line_to_the_next_is_kept():
    assert READ([line(0, 900, 99), line(0, 900, 149), *ink("all cold")]).text == "all cold"


def wall(x, top, bottom):
    return np.array([(x, top), (x + 1, bottom)], float)


@pytest.mark.parametrize("count", [1, 3, 30])
@pytest.mark.parametrize("has_margin", [False, True])
def test_blank_ruled_paper_has_no_text(count, has_margin):
    paper = [line(0, 900, 40 * row) for row in range(count)] + [wall(60, -40, 40 * count)] * (has_margin and count > 1)
    assert (READ(paper).lines, READ(paper).rules) == ((), tuple(range(len(paper))))


@pytest.mark.parametrize("text", ["E", "=", "H", "+"])
def test_a_large_character_of_straight_strokes_is_no_ruled_paper(text):
    assert READ([8 * stroke for stroke in ink(text)]).text == text


@pytest.mark.parametrize(("text", "right", "y"), [("42", 180, 86), ("ace", 225, 102)])
def test_a_short_overline(text, right, y):
    assert READ([*ink(text), line(98, right, y)]).text == text


@pytest.mark.parametrize("frame", ["four strokes", "one stroke"])
def test_a_tables_short_inner_wall(frame):
    corners = np.array([(70, 80), (330, 80), (330, 168), (70, 168), (70, 80)], float)
    sides = [corners[i : i + 2] for i in range(4)] if frame == "four strokes" else [corners]
    cells = [*ink("42"), *(stroke + [130, 0] for stroke in ink("37"))]
    assert READ([*sides, wall(205, 80, 168), *cells]).text.replace(" ", "") == "4237"


def test_the_cross_between_four_numbers_is_no_plus():
    numbers = [
        stroke + place
        for text, place in zip("3247", [(0, 0), (100, 0), (0, 96), (100, 96)], strict=True)
        for stroke in ink(text)
    ]
    assert READ([line(70, 262, 172), wall(166, 76, 268), *numbers]).text.replace(" ", "") == "32\n47"
