"""Drawing and writing that go to and fro as a scratch does, and must erase nothing."""

from itertools import product

import numpy as np
import pytest

from bench.data import read_rows, resampled
from bench.scratches import joined_up, turned
from squiggle import Board, erased_by

from .inks import path, ring, zigzag

RULE = np.array([(-60.0, 0), (60, 0)])
ANGLES = np.radians(range(0, 360, 37))


def views(stroke, page, sizes, rates=(1, 4, 25)):
    """The stroke and its page at each size and angle, with each number of points to a segment of the stroke."""
    for size, angle, rate in product(sizes, ANGLES, rates):
        steps = np.arange((len(stroke) - 1) * rate + 1) / rate
        dense = np.column_stack([np.interp(steps, range(len(stroke)), column) for column in np.transpose(stroke)])
        yield turned(dense * size, angle), [turned(np.asarray(each) * size, angle) for each in page]


def erasures(*args, **options):
    return {erased_by(*view) for view in views(*args, **options)}


def filling(legs, reach):
    """A zigzag in the triangle (-0.5, 0), (0.5, 0), (0, 1), whose legs go this share of the way to its sides."""
    y = np.linspace(0.05, 0.9, legs + 1)
    return np.c_[np.resize([-0.5, 0.5], legs + 1) * (1 - y) * reach, y]


@pytest.mark.parametrize("word", ["m", "um", "mum", "null", "nun", "minimum"])
@pytest.mark.parametrize("level", [0, 0.25, 0.5, 0.8])
def test_a_joined_up_word_spares_the_line_that_it_is_written_on_or_across(word, level):
    for width, slant, rate in product((0.5, 0.7, 1.0), (0, 0.35), (8, 40)):
        written = joined_up(word, 1, width, slant, rate) + np.array([0, level])
        assert erasures(written, [RULE], (14, 40, 200), rates=[1]) == {()}


@pytest.mark.parametrize("width", [0.6, 1.0, 1.5])
@pytest.mark.parametrize("under", [RULE, [(0, 0)], [(-0.2, 0), (0.2, 0)]], ids=["line", "dot", "dash"])
def test_a_perfectly_even_m_or_w_spares_a_line_or_a_dot(width, under):
    assert erasures(zigzag(-width / 2, -0.5, width / 2, 0.5, 4), [under], (15, 50, 300)) == {()}


@pytest.mark.parametrize("legs", [6, 9, 20])
def test_a_zigzag_erases_a_line_that_it_crosses_and_not_one_that_it_stands_on(legs):
    across = zigzag(0, -0.5, legs / 5, 0.5, legs)
    assert erasures(across, [RULE], (20, 60, 300)) == {(0,)}
    assert erasures(across + np.array([0, 0.45]), [RULE], (20, 60, 300)) == {()}


@pytest.mark.parametrize("legs", [5, 6, 12])
@pytest.mark.parametrize("overlap", [0, 0.1, 0.2])
def test_a_thin_zigzag_spares_a_curve_at_its_end_as_a_beak_does_a_head(legs, overlap):
    beak = zigzag(-0.12, 1 - overlap, 0.12, 2 - overlap, legs)
    assert erasures(beak, [ring(0, 0, 1)], (30, 80, 300)) == {()}


def test_a_zigzag_spares_a_dot_where_it_begins_and_erases_one_in_its_middle():
    wave = zigzag(0, -0.5, 4, 0.5, 16)
    assert erasures(wave, [[(0.1, 0)]], (20, 100)) == {()}
    assert erasures(wave, [[(2, 0)]], (20, 100)) == {(0,)}


SHAFT, BARBS, BASE = [(0, -5), (0, 1)], [(-0.5, 0), (0, 1), (0.5, 0)], [(0.5, 0), (-0.5, 0)]
ARROWS = {
    "open": [SHAFT, BARBS],
    "closed": [SHAFT, BARBS + BASE],
    "in one stroke": [SHAFT + BARBS + BASE],
    "in four strokes": [[(0, -5), (0, 0)], BARBS[:2], BARBS[1:], BASE],
}


@pytest.mark.parametrize("arrow", ARROWS.values(), ids=ARROWS)
@pytest.mark.parametrize("legs", [6, 11, 24])
@pytest.mark.parametrize("reach", [0.8, 1.0])
def test_filling_in_an_arrowhead_spares_the_arrow(arrow, legs, reach):
    assert erasures(filling(legs, reach), arrow, (16, 30, 70, 200)) == {()}
    for stroke, page in views(filling(legs, reach), arrow, (30, 70), rates=[4]):
        assert Board([resampled(each, 200) for each in page]).erased_by(stroke) == ()


def test_a_scratch_that_overshoots_an_arrowhead_erases_it():
    assert all(1 in gone for gone in erasures(zigzag(-0.7, -0.2, 0.7, 1.2, 11), [SHAFT, BARBS], (16, 30, 70)))


@pytest.mark.parametrize("stretch", [0.4, 1, 2.5])
def test_colouring_in_a_ring_spares_it_and_scratching_over_it_erases_it(stretch):
    x = np.linspace(-0.9, 0.9, 16)
    inside, outline = np.c_[x, np.resize([-0.97, 0.97], 16) * np.sqrt(1 - x**2)], ring(0, 0, 1) * (stretch, 1)
    assert erasures(inside * (stretch, 1), [outline], (15, 40, 150)) == {()}
    assert erasures(zigzag(-1.1, -1.2, 1.1, 1.2, 15) * (stretch, 1), [outline], (15, 40, 150)) == {(0,)}


def test_separate_strokes_are_no_scratch_but_one_that_skips_is():
    tally = [path((x, -20), (x, 20)) for x in range(0, 40, 8)]
    assert len(Board([RULE]).after(tally).strokes) == 6
    assert erased_by(np.split(resampled(zigzag(0, -20, 40, 20), 120), 4), [RULE]) == (0,)


def test_recorded_arrowheads_are_filled_in_without_loss(shared):
    pages = read_rows(shared / "data/tasks/pages.jsonl.gz")
    for strokes in (pages[number].strokes for number in (59, 120, 232, 234)):
        assert [i for i, stroke in enumerate(strokes) if erased_by(stroke, strokes[:i])] == []
