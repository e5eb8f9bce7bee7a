"""Generated pages of notes. A line of writing is 40 pixels high, and is placed by its top left corner."""

import numpy as np

from bench.printing import printed
from squiggle import Board

from ..edit.inks import path

TITLE = 76  # pixels high


def write(text, x=0, y=0, height=40):
    return [stroke + (x, y) for stroke in printed(text, height)]


def rule(*corners):
    return path(*corners, count=40)


def box(left, top, right, bottom):
    return rule((left, top), (left, bottom), (right, bottom), (right, top), (left, top))


def arrow(start, end):
    back = 22 * (complex(*start) - complex(*end)) / abs(complex(*start) - complex(*end))
    barbs = [complex(*end) + back * np.exp(turn) for turn in (0.55j, -0.55j)]
    return [rule(start, end), rule((barbs[0].real, barbs[0].imag), end, (barbs[1].real, barbs[1].imag))]


def dot(x, y):
    return [np.array([(x, y + 28), (x + 1, y + 29)], float)]


def dash(x, y):
    return [rule((x, y + 28), (x + 22, y + 28))]


def check_box(x, y, ticked=False):
    return [box(x, y + 4, x + 36, y + 40), *[rule((x + 7, y + 22), (x + 16, y + 33), (x + 44, y - 4))] * ticked]


def listed(items, y=0):
    """Each item is a function that draws its marker, its level, and its text."""
    strokes = []
    for marker, level, text in items:
        strokes += marker(70 * level, y) + write(text, 70 * level + 66, y)
        y += 80 * (text.count("\n") + 1)
    return strokes


def table(rows, border="lines", width=240, height=90):
    across, down, skip = len(rows[0]), len(rows), border != "lines"
    strokes = [box(0, 0, across * width, down * height)] * (border == "box")
    strokes += [rule((0, k * height), (across * width, k * height)) for k in range(skip, down + 1 - skip)]
    strokes += [rule((k * width, 0), (k * width, down * height)) for k in range(skip, across + 1 - skip)]
    for row, column in np.ndindex(down, across):
        strokes += write(rows[row][column], column * width + 28, row * height + 22)
    return strokes


def flowchart(x=0, y=0):
    """A box, a diamond and a parallelogram in a column, whose second arrow has a label."""
    strokes = [box(0, 0, 240, 100), *write("start", 55, 30), *arrow((120, 102), (120, 218))]
    strokes += [rule((120, 220), (-40, 320), (120, 420), (280, 320), (120, 220)), *write("test", 70, 300)]
    strokes += [*arrow((120, 422), (120, 598)), *write("yes", 145, 480)]
    strokes += [rule((30, 600), (-20, 700), (220, 700), (270, 600), (30, 600)), *write("done", 65, 630)]
    return moved(strokes, x, y)


def flower(x, y):
    turns = np.linspace(0, 2 * np.pi, 200)
    petals = 70 * abs(np.cos(2.5 * turns)) * np.exp(1j * turns)
    stalk = [rule((0, 0), (12, 90), (0, 170)), rule((6, 130), (50, 95), (62, 120), (6, 135))]
    return moved([np.column_stack([petals.real, petals.imag]), *stalk], x + 70, y + 70)


def moved(strokes, x, y):
    return [stroke + (x, y) for stroke in strokes]


def meeting():
    """A page with something of everything."""
    strokes = write("Monday notes", 0, 0, TITLE) + write("the ferry leaves\nbefore nine", 0, 160)
    strokes += listed([(dot, 0, "buy milk"), (dot, 0, "call home")], 380)
    strokes += moved(table([["name", "room"], ["Anna", "42"]]), 0, 600)
    return strokes + flower(100, 880) + flowchart(800, 160)


def outline(board):
    return [(block.marker or block.kind, block.text) for block in board.blocks]


def drawn(strokes, **settings):
    board = Board(**settings)
    for stroke in strokes:
        board = board.after(stroke)
    return board
