import numpy as np
import pytest

from bench.data import redrawn, resampled
from bench.printing import printed
from bench.scratches import STYLES, scratch_over, turned
from squiggle import builtin_templates, erased_by

from .inks import box_of, path, ring, sentence, tick, zigzag

BOX = path((0, 0), (300, 0), (300, 160), (0, 160), (0, 0))


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize("height", [20, 50, 400])
def test_a_scratch_erases_its_word_in_any_direction_and_at_any_size(style, height):
    rng, right = np.random.default_rng(height), 0
    for seed in range(40):
        strokes, words = sentence(height, seed)
        word, angle = words[seed % 3], rng.uniform(0, 2 * np.pi)
        scratch = scratch_over(*box_of(strokes, word), rng, style)
        right += erased_by(turned(scratch, angle), [turned(stroke, angle) for stroke in strokes]) == word
    assert right >= 35


@pytest.mark.parametrize("legs", [4, 5, 6, 11, 40, 301, 5000])
@pytest.mark.parametrize("rate", [1, 3, 60])
def test_any_number_of_legs_at_any_sample_rate(legs, rate):
    strokes, (_, word, _) = sentence()
    (left, top), (right, bottom) = box_of(strokes, word)
    scratch = zigzag(top - 4, left - 8, bottom + 4, right + 8, legs)[:, ::-1]
    assert erased_by(resampled(scratch, legs * rate + 1), strokes) == word


@pytest.mark.parametrize("degrees", range(0, 180, 11))
def test_a_long_thin_scratch_between_two_axes(degrees):
    ticks = [tick(x, 0) for x in range(0, 1500, 50)]
    page, angle = [*ticks, tick(700, 40)], np.radians(degrees)
    scratch = turned(zigzag(-20, -12, 1500, 12, 200), angle)
    assert erased_by(scratch, [turned(stroke, angle) for stroke in page]) == tuple(range(len(ticks)))


def test_dots_and_bars_go_with_their_word_and_not_with_the_next():
    stems = [path((x, 0), (x, 30)) for x in (0, 25, 50, 100)]
    marks = [[(0, -18)], [(21, -15)], [(29, -15)], path((38, -12), (62, -12)), [(100, -18)]]
    stems[2] = path((50, -12), (50, 30))
    assert erased_by(zigzag(-8, 0, 58, 32), stems + marks) == (0, 1, 2, 4, 5, 6, 7)


def test_one_letter_of_a_word():
    strokes = printed("mood")
    (left, top), (right, bottom) = box_of(strokes, [1])
    assert erased_by(zigzag(left - 2, top - 4, right + 2, bottom + 4), strokes) == (1,)


@pytest.mark.parametrize("style", STYLES)
def test_scratching_a_side_erases_the_shape_and_spares_its_label(style):
    rng, page = np.random.default_rng(0), [BOX, *(stroke + (90, 60) for stroke in printed("yes", 40))]
    found = [erased_by(scratch_over((100, -15), (200, 15), rng, style), page) for _ in range(30)]
    assert set(found) <= {(0,), ()}
    assert found.count((0,)) >= 26


def test_scratching_an_arrow_spares_the_boxes_that_it_joins():
    page = [BOX, path((300, 80), (500, 80), (485, 70), (500, 80), (485, 90)), BOX + (500, 0)]
    assert erased_by(zigzag(370, 55, 420, 105), page) == (1,)
    assert erased_by(zigzag(296, 60, 504, 100, 21), page) == (1,)


def test_scratching_a_word_spares_the_line_through_it_and_the_box_round_it():
    word = [stroke + (20, -10) for stroke in printed("menu")]
    (left, top), (right, bottom) = box_of(word, range(len(word)))
    page = [*word, BOX, path((-200, 28), (600, 28))]
    assert erased_by(zigzag(left - 5, top - 16, right + 5, bottom + 5, 15), page) == tuple(range(len(word)))


def test_scratching_a_label_up_to_its_box_spares_the_box():
    label = [stroke + (20, 20) for stroke in printed("go to\nnext", 40)]
    (left, top), (right, bottom) = box_of(label, range(len(label))) + np.array([[-12], [12]])
    box = path((left, top), (right, top), (right, bottom), (left, bottom), (left, top))
    assert erased_by(zigzag(left + 2, top + 2, right - 2, bottom - 2, 21), [*label, box]) == tuple(range(len(label)))


def test_scratching_a_side_spares_an_arrow_that_meets_it_and_a_dot_that_is_far_off():
    assert erased_by(zigzag(100, -20, 200, 20, 13), [BOX, path((150, -200), (150, 20)), [(290, 150)]]) == (0,)


def test_a_scratch_along_a_curve_spares_what_is_inside_the_curve():
    angle, radius = np.linspace(-0.9, 0.9, 61), np.resize([285, 315], 61)
    assert erased_by(np.c_[radius * np.cos(angle), radius * np.sin(angle)], [ring(0, 0, 300), tick(225, 0)]) == (0,)


def test_the_way_to_a_scratch_erases_nothing():
    scratch = np.vstack([[(0, -150)], zigzag(0, 40, 90, 0, 13)])
    assert erased_by(scratch, [tick(40, 20), tick(8, -60)]) == (0,)


def test_colouring_in_a_box_leaves_it():
    assert erased_by(zigzag(3, 3, 297, 157, 30), [BOX]) == ()


@pytest.mark.parametrize("laps", [1, 2, 3, 5])
def test_laps_of_a_loop_erase_nothing(laps):
    word = printed("no")
    assert erased_by(ring(30, 35, 60, laps) * (1.3, 1), word) == ()


def test_a_scratch_over_nothing_erases_nothing():
    assert erased_by(zigzag(100, 50, 200, 100), [BOX, tick(500, 500)]) == ()


def test_letters_and_shapes_across_a_line_seldom_erase_it():
    rng, erasers = np.random.default_rng(0), []
    templates = builtin_templates() + builtin_templates("digits", "lowercase", "uppercase", "signs")
    for template in templates:
        for stroke in redrawn(template.glyph, rng):
            x, y = stroke.mean(axis=0)
            if erased_by(stroke, [path((x - 500, y), (x + 500, y))]):
                erasers.append(template.name)
    assert set(erasers) <= {"M", "W", "m", "w", "zigzag"}


@pytest.mark.parametrize("seed", range(3))
def test_print_erases_nothing_as_it_is_written(seed):
    strokes = printed("minimum WWW 3B8\nMummy was zigzagging", seed=seed)
    assert [i for i, stroke in enumerate(strokes) if erased_by(stroke, strokes[:i])] == []


def test_the_order_of_the_page_and_the_direction_of_the_scratch_do_not_matter():
    strokes, (_, _, word) = sentence()
    scratch = scratch_over(*box_of(strokes, word), np.random.default_rng(1), "across")
    assert erased_by(scratch[::-1], strokes) == word
    assert erased_by(scratch, strokes[::-1]) == tuple(range(len(word)))


@pytest.mark.parametrize("height", [20, 50, 300])
@pytest.mark.parametrize("slant", [-0.2, 0, 0.4])
@pytest.mark.parametrize("gap", [0.2, 0.5, 0.9])
@pytest.mark.parametrize("legs", [7, 12])
def test_a_scratch_over_the_stem_of_a_j_takes_its_dot_and_leaves_that_of_the_i_beside_it(height, slant, gap, legs):
    j, i = [path((0, 0), (0, 1.5), (-0.15, 1.7), (-0.35, 1.6)), [(0, -gap)]], [path((0.9, 0), (0.9, 1)), [(0.9, -gap)]]
    shear = height * np.array([[1, 0], [-slant, 1]])
    for scratch in (zigzag(-0.45, -0.05, 0.2, 1.75, legs), zigzag(-0.05, -0.45, 1.75, 0.2, legs)[:, ::-1]):
        assert erased_by(scratch @ shear, [stroke @ shear for stroke in j + i]) == (0, 1)
