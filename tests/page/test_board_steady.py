"""A board keeps its work between edits: what is settled stays, and what has not changed is shared."""

import gc
import itertools
import tracemalloc

import numpy as np
import pytest

from bench.data import read_lines, strokes_of
from bench.diagrams import STYLES, diagram
from bench.printing import printed
from bench.tidying import verdicts
from squiggle import Board, tidy
from squiggle.page.live import window

from ..edit.inks import path, ring, zigzag
from .test_board import ARROW, BOX, PAGE, kinds_on


def drawn(strokes, board=None):
    return list(itertools.accumulate(strokes, Board.after, initial=board or Board()))


def many_pages(count):
    pages = (diagram(style, seed).strokes for seed in itertools.count() for style in STYLES)
    strokes = (stroke + np.array(divmod(i, 5)) * 4000 + 4000 for i, page in enumerate(pages) for stroke in page)
    return list(itertools.islice(strokes, count))


@pytest.fixture(scope="module")
def large():
    return Board(many_pages(1000))


@pytest.mark.parametrize("style", STYLES)
def test_drawing_stroke_by_stroke_is_as_right_as_tidying_at_once(style):
    page = diagram(style, 2)
    live = [right for _, right in verdicts(page, drawn(page.strokes)[-1].items)]
    assert sum(live) >= sum(right for _, right in verdicts(page, tidy(page.strokes)))


def test_a_line_gets_its_head_and_an_arrow_the_shape_that_is_drawn_at_its_tip():
    *_, line, arrow, joined = drawn([*BOX, *ARROW, PAGE[3]])
    assert [kinds_on(line), kinds_on(arrow)] == [["rectangle", "line"], ["rectangle", "arrow"]]
    assert (arrow.items[1].ends, joined.items[1].ends) == ((0, None), (0, 2))
    assert line.items[0] == joined.items[0]


def test_a_first_letter_that_looks_like_a_shape_joins_its_word():
    boards = drawn([ring(100, 100, 20), *(stroke + (128, 80) for stroke in printed("pen", 40))])
    assert (kinds_on(boards[1]), kinds_on(boards[-1])) == (["circle"], [None])


def test_a_side_that_is_drawn_again_goes_with_its_shape():
    board = Board(PAGE).after(path((70, 221), (210, 220)))
    assert (kinds_on(board), board.items[0].strokes[-1]) == (kinds_on(Board(PAGE)), len(PAGE))


def test_a_loop_owns_all_the_writing_that_it_is_drawn_round():
    lines = [stroke + (100, 100 + 45 * row) for row in range(10) for stroke in printed("many little words", 24)]
    assert len(lines) > window.MOST_SEARCHED
    board = drawn(lines)[-1].after(path((50, 50), (650, 50), (650, 620), (50, 620), (50, 52), count=200))
    assert [(item.shape and item.shape.kind, item.owner) for item in board.items] in (
        [(None, 1), (kind, None)] for kind in ("square", "rectangle")
    )


def test_a_loop_round_one_word_parts_it_from_its_line():
    first, second = [[stroke + (x, 100) for stroke in printed("menu", 24)] for x in (100, 190)]
    board = drawn(first + second)[-1]
    assert kinds_on(board) == [None]
    board = board.after(path((176, 70), (300, 70), (300, 160), (176, 160), (176, 72), count=80))
    assert ([len(item.strokes) for item in board.items], board.items[1].owner) == ([len(first), len(second), 1], 2)


def test_an_edit_looks_only_at_the_ink_near_it_and_shares_the_other_items(large, monkeypatch):
    sizes, tidy_page = [], window.tidy_page
    monkeypatch.setattr(window, "tidy_page", lambda ink, *rest: sizes.append(len(ink)) or tidy_page(ink, *rest))
    before, after = large.items, drawn(PAGE, large)[-1].items
    assert 0 < max(sizes) <= len(PAGE)
    assert all(old is new for old, new in zip(before, after, strict=False))
    assert [item.shape and item.shape.kind for item in after[len(before) :]] == kinds_on(Board(PAGE))


def test_a_pile_of_ink_gives_windows_of_bounded_size(monkeypatch):
    pile, sizes, tidy_page = Board(PAGE * 200), [], window.tidy_page
    monkeypatch.setattr(window, "tidy_page", lambda ink, *rest: sizes.append(len(ink)) or tidy_page(ink, *rest))
    drawn(PAGE[3:], pile)
    assert 0 < max(sizes) < len(pile.strokes) / 2


@pytest.mark.parametrize(
    "edit",
    [
        lambda board, step: board.after(PAGE[step % len(PAGE)] + (0, 300 * (step // len(PAGE)))),
        lambda board, step: board.without([step]),
        lambda board, step: board.moved(board.items[step].strokes, 30, 10),
    ],
    ids=["drawing", "erasing", "moving"],
)
def test_a_step_of_undo_holds_under_50_kb_among_1000_strokes(large, edit):
    history, steps = [large], 40
    tracemalloc.start()
    try:
        for step in range(steps):
            history.append(board := edit(history[-1], step))
            assert all((board.strokes, board.items, board.lines))
        gc.collect()
        held = tracemalloc.get_traced_memory()[0]
    finally:
        tracemalloc.stop()
    assert held / steps < 50_000


def test_a_scratch_on_a_large_board_takes_what_it_takes_on_a_small_one(large):
    board, small = drawn(PAGE, large)[-1], Board(PAGE)
    for stroke in (zigzag(100, 205, 180, 235), zigzag(95, 150, 140, 190), ring(480, 170, 90)):
        for taken in (Board.erased_by, Board.enclosed_by):
            assert tuple(i - 1000 for i in taken(board, stroke)) == taken(small, stroke)


def test_a_full_board_refuses_more_ink(monkeypatch):
    monkeypatch.setattr("squiggle.page.live.sheet.MAX_STROKES", len(BOX))
    with pytest.raises(ValueError, match="4 strokes, over the limit of 3"):
        Board(BOX).after(PAGE[3])
    monkeypatch.setattr("squiggle.page.live.sheet.MAX_POINTS", sum(map(len, BOX[:2])))
    with pytest.raises(ValueError, match=r"over the limit of \d+ points"):
        Board(BOX[:2]).after(BOX[2])


def test_a_speck_on_a_shape_waits_for_the_next_stroke():
    *_, waiting, taken = drawn([*PAGE, [(140, 221)], ring(900, 900, 60)])
    assert waiting.items[0].strokes == (0, 1, 2)
    assert taken.items[0].strokes == tidy(taken.strokes)[0].strokes


def test_the_first_sides_of_a_box_do_not_turn_a_short_arrow_back_into_ink():
    arrow = [path((222, 170), (282, 170)), path((268, 159), (282, 170), (268, 181))]
    sides = [path((286, 100), (286, 240)), path((286, 100), (470, 100), (470, 240)), path((286, 240), (470, 240))]
    boards = drawn([*BOX, *arrow, *sides])[5:]
    assert {(board.items[1].strokes, board.items[1].shape.kind) for board in boards} == {((3, 4), "arrow")}
    assert boards[-1].items[1].ends == (0, 2)


def test_recorded_doodles_can_be_drawn_and_each_stroke_is_in_one_item(shared):
    doodles = [row for row in read_lines(shared / "data/tasks/shapes.jsonl.gz") if row["source"] == "doodles"]
    for row in doodles[::5]:
        board = drawn(strokes_of(row))[-1]
        assert sorted(i for item in board.items for i in item.strokes) == list(range(len(board.strokes)))


@pytest.mark.parametrize("radius", [15, 30, 60])
def test_a_lone_circle_stays_one_as_a_shaft_leaves_it(radius):
    shaft = path((100, 102 + radius), (100, 102 + 3 * radius))
    assert kinds_on(drawn([ring(100, 100, radius), shaft])[-1])[0] == "circle"


def test_an_arrow_gets_a_shape_that_is_drawn_well_ahead_of_its_tip():
    far = path((500, 20), (900, 20), (900, 320), (500, 320), (500, 22), count=120)
    assert drawn([*BOX, *ARROW, far])[-1].items[1].ends == (0, 2)
