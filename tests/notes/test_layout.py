"""A board's blocks are what a reader would see, in reading order."""

import numpy as np
import pytest

from bench.data import resampled
from squiggle import Board, Transcriber, tidy

from ..edit.inks import ring
from .pages import (
    TITLE,
    box,
    check_box,
    dash,
    dot,
    drawn,
    flowchart,
    flower,
    listed,
    meeting,
    moved,
    outline,
    rule,
    table,
    write,
)

BODY = "the ferry leaves\nbefore nine and\nwe must be there"
OTHER = "bring some water\nand a warm coat\nfor the night"
MEETING = [
    ("heading", "Monday notes"),
    ("paragraph", "the ferry leaves\nbefore nine"),
    *(("-", text) for text in ("buy milk", "call home")),
    *(("cell", text) for text in ("name", "room", "Anna", "42")),
    *(("label", text) for text in ("start", "test", "yes", "done")),
]


def turned(strokes, degrees):
    cosine, sine = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    return [stroke @ [[cosine, sine], [-sine, cosine]] for stroke in strokes]


BOARDS = {
    "plain": Board,
    "stroke by stroke": drawn,
    "sloping": lambda strokes: Board(turned(strokes, 3)),
    "rising": lambda strokes: Board(turned(strokes, -3)),
    "in inches": lambda strokes: Board([stroke / 96 for stroke in strokes]),
    "in given units": lambda strokes: Board([stroke * 30 for stroke in strokes], pixel=30),
    "far off": lambda strokes: Board(moved(strokes, 3e8, -2e8)),
    "densely sampled": lambda strokes: Board([resampled(stroke, 5 * len(stroke)) for stroke in strokes]),
    "y up": lambda strokes: Board([stroke * (1, -1) for stroke in strokes], transcriber=Transcriber(y_up=True)),
}


@pytest.mark.parametrize("way", BOARDS)
def test_a_page_with_something_of_everything(way):
    board = BOARDS[way](meeting())
    assert outline(board) == MEETING
    assert board.text == "\n\n".join(text for _, text in MEETING)


@pytest.mark.parametrize(("height", "is_underlined"), [(TITLE, False), (TITLE, True), (40, True)])
def test_a_title(height, is_underlined):
    title = write("Trip to the sea", 0, 0, height)
    underline = [rule((-5, 1.5 * height), (np.vstack(title)[:, 0].max(), 1.5 * height))] * is_underlined
    board = Board(title + underline + write(BODY, 0, height + 60))
    assert outline(board) == [("heading", "Trip to the sea"), ("paragraph", BODY)]
    assert board.blocks[0].transcript.rules == (len(title),) * is_underlined


def test_a_smaller_heading_is_under_a_larger():
    strokes = write("Plans", 0, 0, 110) + write("Monday", 0, 220, 68) + write(BODY, 0, 360)
    assert [(block.kind, block.level) for block in Board(strokes).blocks] == [
        ("heading", 0),
        ("heading", 1),
        ("paragraph", 0),
    ]


def test_tidy_keeps_a_title_whole_and_gives_no_paragraph_to_an_underline():
    title = write("Trip", 0, 0, TITLE) + write("home", 330, 0, TITLE)
    strokes = [*title, rule((-5, 190), (900, 190)), *write("\n".join([BODY, OTHER] * 2), 0, 215)]
    for items in (tidy(strokes), drawn(strokes).items):
        assert items[0].strokes == tuple(range(len(title)))
        assert [item.owner for item in items if len(item.strokes) > 60] in ([None], [])


@pytest.mark.parametrize("way", ["plain", "sloping", "rising"])
@pytest.mark.parametrize("offset", [0, 37])
@pytest.mark.parametrize("count", [2, 3])
def test_columns_between_a_title_and_a_last_line(count, offset, way):
    texts, last = (
        [BODY, OTHER, BODY][:count],
        "and then we can all go home to sleep" + " for a very long time" * (count - 2),
    )
    strokes = write("Notes for the trip", 200, 0, TITLE)
    for number, text in enumerate(texts):
        strokes += write(text, 570 * number, 170 + offset * (number % 2))
    board = BOARDS[way](strokes + write(last, 0, 520))
    assert [block.text for block in board.blocks] == ["Notes for the trip", *texts, last]


def test_wide_spaces_that_line_up_are_no_gutter():
    assert Board(write("the ferry     leaves\n" * 4)).text == "\n".join(["the ferry leaves"] * 4)


def test_space_parts_paragraphs_whichever_was_written_first():
    assert outline(Board(write(OTHER, 0, 330) + write(BODY))) == [("paragraph", BODY), ("paragraph", OTHER)]


def test_a_nested_list_with_an_item_of_two_lines():
    items = [
        (dot, 0, "buy some food\nfor the trip"),
        (dash, 1, "bread"),
        (dash, 1, "milk"),
        (dot, 2, "not cold"),
        (dot, 0, "call home"),
    ]
    board = Board(listed(items) + write("that is all", 0, 490))
    found = [(block.marker, block.level, block.text) for block in board.blocks]
    assert found == [*(("-", level, text) for _, level, text in items), ("", 0, "that is all")]


def test_numbers_and_check_boxes():
    assert [each for each, _ in outline(Board(write("1. buy milk\n2. call home\n3. rest")))] == ["1.", "2.", "3."]
    boxes = listed([(check_box, 0, "buy milk"), (lambda x, y: check_box(x, y, True), 0, "call home")])
    assert outline(Board(boxes)) == [("[ ]", "buy milk"), ("[x]", "call home")]


@pytest.mark.parametrize(
    "text", ["-5 is cold\n-9 is colder", "we went home\n- or so he said\nand had tea", "3.5 is more"]
)
def test_a_minus_a_dash_and_a_decimal_make_no_list(text):
    assert [block.kind for block in Board(write(text)).blocks] == ["paragraph"]


@pytest.mark.parametrize("border", ["lines", "box", None])
@pytest.mark.parametrize(
    ("rows", "width"),
    [([["name", "room", "day"], ["Anna", "", "Monday"], ["", "42", "never"]], 260), ([["3", "6"], ["4", "8"]], 90)],
)
def test_a_table(rows, width, border):
    board = Board(table(rows, border, width))
    assert outline(board) == [("cell", text) for row in rows for text in row if text]
    assert board.to_markdown().splitlines()[2] == f"| {' | '.join(rows[1])} |"


def test_a_table_with_no_rules_between_its_rows():
    strokes = [rule((0, 70), (500, 70)), rule((250, 0), (250, 260)), *write("good", 20, 10), *write("bad", 280, 10)]
    markdown = Board(strokes + write("warm\nnear", 20, 100) + write("dark\nsmall", 280, 100)).to_markdown()
    assert markdown == "| good | bad |\n| --- | --- |\n| warm | dark |\n| near | small |\n"


def test_boxes_that_lines_join_are_a_diagram_and_no_table():
    strokes = [box(0, 0, 220, 100), box(340, 0, 560, 100), rule((221, 50), (339, 50))]
    board = Board(strokes + write("start", 40, 30) + write("done", 380, 30))
    assert (outline(board), "n1 --- n2" in board.to_markdown()) == ([("label", "start"), ("label", "done")], True)


def test_ruled_paper_is_neither_text_nor_a_table_nor_underlines():
    paper = [*(rule((-100, 44 + 80 * row), (900, 44 + 80 * row)) for row in range(6)), rule((-40, -40), (-40, 500))]
    assert (Board(paper).text, outline(Board(paper + write(BODY)))) == ("", [("paragraph", BODY)])
    assert Board(paper + write(BODY)).to_excalidraw().count('"points"') == len(paper)


@pytest.mark.parametrize("place", [(480, 0), (100, 260), (-220, 0), (3000, 3000)])
def test_a_doodle_gives_no_text(place):
    assert outline(Board(write(BODY) + flower(*place))) == [("paragraph", BODY)]


def test_a_ring_round_a_word_leaves_it_in_its_line():
    strokes = write("we must leave now")
    left, top, right, bottom = Board(strokes).find("leave")[0].box
    loop = (ring(0, 0, 1) * ((right - left) / 2 + 16, 42)) + ((left + right) / 2, (top + bottom) / 2)
    assert Board([*strokes, loop]).text == "we must leave now"


@pytest.mark.parametrize("x", [-420, 560])
def test_a_paragraph_beside_a_diagram(x):
    blocks = [("paragraph", BODY)], [("label", text) for text in ("start", "test", "yes", "done")]
    assert outline(Board(write(BODY, 0, 100) + flowchart(x, 0))) == blocks[x < 0] + blocks[x > 0]
