"""Moving shapes on a board, with their connectors and those connectors' labels following."""

import itertools

import numpy as np
import pytest

from bench.printing import printed
from squiggle import SHAPE_KINDS, Board
from squiggle.page.live.figures import HEADS, gap_to, is_inside, places_of

from ..edit.inks import path, ring
from .test_board import PAGE, kinds_on

SHIFTS = [shift for shift in itertools.product((-900, -130, 0, 45, 300), (-420, -60, 0, 150, 500)) if any(shift)]


def box(x, y, width=160, height=100):
    return path((x, y), (x + width, y), (x + width, y + height), (x, y + height), (x, y + 2), count=80)


def arrow(*corners):
    (before, tip), turn = places_of(corners[-2:]), np.exp(0.6j)
    back = 22 * (before - tip) / abs(before - tip)
    return [path(*corners, count=60), path(*((p.real, p.imag) for p in (tip + back * turn, tip, tip + back / turn)))]


ELBOW = [box(0, 0), box(400, 300), *arrow((80, 102), (80, 350), (398, 350))]
STEPS = [box(0, 0), box(500, 300), *arrow((162, 50), (330, 50), (330, 350), (498, 350))]


def assert_joined(board, index):
    """Both ends are on their outlines, and the shaft does not run through either loop."""
    item = board.items[index]
    shaft = places_of(item.shape.strokes[0])
    for end, place in zip(item.ends, shaft[[0, -1]], strict=True):
        outline = places_of(board.items[end].shape.strokes[0])
        assert gap_to(outline, place) < 1
        between = np.concatenate([np.linspace(a, b, 20) for a, b in itertools.pairwise(shaft[:: 1 + len(shaft) // 30])])
        assert not any(is_inside(outline, place) and gap_to(outline, place) > 12 for place in between)


@pytest.mark.parametrize("kind", sorted(HEADS.keys() & set(SHAPE_KINDS)))
@pytest.mark.parametrize("pixel", [1, 0.01])
def test_every_kind_of_connector_follows_either_end(kind, pixel):
    board = Board([stroke * pixel for stroke in PAGE], pixel=pixel).with_kind(2, kind)
    for (dx, dy), node in itertools.product([(40, 150), (30, -300), (-900, 260), (800, 400)], (0, 1)):
        moved = board.moved(board.items[node].strokes, dx * pixel, dy * pixel)
        assert (kinds_on(moved), moved.items[2].ends) == (kinds_on(board), (0, 1))
        for side in (0, 1):
            outline = places_of(moved.items[side].shape.strokes[0])
            assert gap_to(outline, places_of(moved.items[2].shape.vertices)[-side]) < pixel


@pytest.mark.parametrize("shift", SHIFTS)
def test_a_straight_arrow_stays_straight_with_its_head_at_its_tip(shift):
    board = Board(PAGE)
    moved = board.moved([3], *shift)
    old, new = board.items[2].shape, moved.items[2].shape
    assert (new.kind, len(new.vertices)) == ("arrow", 2)
    assert_joined(moved, 2)
    heads = [(places_of(s.strokes[1]) - complex(*s.vertices[1])) / np.exp(1j * np.radians(s.angle)) for s in (old, new)]
    assert heads[1] == pytest.approx(heads[0], abs=1e-6)
    assert new.width == pytest.approx(np.linalg.norm(np.diff(new.vertices, axis=0)))


@pytest.mark.parametrize("page", [ELBOW, STEPS], ids=["one bend", "two bends"])
@pytest.mark.parametrize("node", [0, 1])
def test_an_elbow_stays_square(page, node):
    board = Board(page)
    assert kinds_on(board) == ["rectangle", "rectangle", "bent_arrow"]
    for shift in [*SHIFTS, (-400, 0), (400, 0), (0, 300), (0, -300)]:
        for moved in (once := board.moved([node], *shift), once.moved([node], 17, -23)):
            assert_joined(moved, 2)
            assert np.abs(np.diff(moved.items[2].shape.vertices, axis=0)).min(axis=1).max() < 1e-6


def test_a_label_follows_its_arrow_and_writing_that_is_left_behind_has_no_owner():
    label = [stroke + (290, 135) for stroke in printed("yes", 22)]
    board = Board([*PAGE, *label])
    assert [item.owner for item in board.items[3:]] == [0, 2]
    moved = board.moved([0, 1, 2], 0, 300)
    assert [item.owner for item in moved.items[3:]] == [None, 2]
    shifts = np.vstack([new - old for old, new in zip(label, moved.strokes[len(PAGE) :], strict=True)])
    assert shifts == pytest.approx(np.tile((0, 150), (len(shifts), 1)), abs=35)
    assert np.ptp(shifts, axis=0).max() < 1e-9
    shaft = places_of(moved.items[2].shape.vertices)
    assert min(gap_to(shaft, place) for place in places_of(np.vstack(moved.strokes[len(PAGE) :]))) > 5
    assert all(map(np.array_equal, moved.strokes[3 : len(PAGE)], PAGE[3:]))


def test_writing_that_is_dragged_into_a_shape_belongs_to_it():
    board = Board(PAGE)
    assert board.moved(board.items[3].strokes, 360, 0).items[3].owner == 1
    assert board.moved(board.items[3].strokes, 0, 400).items[3].owner is None


def test_an_arrow_that_stops_on_another_stays_on_it():
    page = [box(0, 0), box(0, 500), box(400, 220), *arrow((80, 102), (80, 498)), *arrow((398, 270), (84, 270))]
    board = Board(page)
    assert [item.ends for item in board.items[3:]] == [(0, 1), (2, 1)]
    for node in (0, 1):
        first, second = (item.shape for item in board.moved([node], -150, 0).items[3:])
        assert gap_to(places_of(first.vertices), complex(*second.vertices[1])) < 1


def test_moving_everything_shifts_everything():
    board = Board(ELBOW)
    moved = board.moved(range(len(ELBOW)), 1000, -50)
    for old, new in zip(board.lines, moved.lines, strict=True):
        assert new.points == pytest.approx(old.points + (1000, -50))


def test_an_arrow_that_is_dragged_alone_keeps_its_ends_unless_it_has_none():
    moved = Board(PAGE).moved([4, 5], 0, 200)
    assert_joined(moved, 2)
    free = Board(PAGE[4:6])
    assert free.moved([0, 1], 0, 200).items[0].shape.vertices == pytest.approx(free.items[0].shape.vertices + (0, 200))


def test_a_part_of_a_shape_that_is_moved_leaves_it():
    assert "rectangle" not in kinds_on(Board(PAGE).moved([1], 0, 600))


def test_a_rerouted_arrow_lasts_through_more_ink_and_is_erased_where_it_is_shown():
    moved = Board(PAGE).moved([3], 0, 300)
    later = moved.after(ring(330, 120, 12)).after(ring(700, 470, 60))
    assert later.items[2] == moved.items[2]
    x, y = moved.items[2].shape.centre
    assert moved.erased_by(path(*((x + 25 * (-1) ** k, y - 30 + 6 * k) for k in range(11)), count=110)) == (4, 5)


def test_a_move_that_floats_cannot_hold_is_refused():
    with pytest.raises(ValueError, match="from the origin"):
        Board(PAGE).moved([3], 1e308, 0)


@pytest.mark.parametrize("kind", sorted(HEADS.keys() & set(SHAPE_KINDS)))
def test_a_connectors_line_paints_nothing_but_its_shape(kind):
    line = Board(ELBOW).with_kind(2, kind).moved([1], 50, 90).lines[2]
    points, strokes = places_of(line.points), [places_of(stroke) for stroke in line.shape.strokes]
    assert len(strokes) == 1 + HEADS[kind]
    assert max(min(gap_to(stroke, middle) for stroke in strokes) for middle in (points[1:] + points[:-1]) / 2) < 1e-6


def test_a_line_that_has_followed_a_move_can_get_its_head_unless_it_was_corrected():
    board = Board(PAGE[:5]).moved([3], 0, 120)
    head = arrow(*board.items[2].shape.vertices)[1]
    assert [(item.shape.kind, item.ends) for item in board.after(head).items[2:]] == [("arrow", (0, 1))]
    assert kinds_on(board.with_kind(2, "line").after(head))[2] == "line"
