"""What a `Board`'s pen-up costs as the page fills, and how steady its items are as flowcharts are drawn."""

import tracemalloc
from itertools import accumulate, count, islice, pairwise
from pathlib import Path

import numpy as np

from squiggle import Board, tidy

from .data import Workload
from .diagrams import STYLES, Diagram, diagram
from .printing import printed
from .tidying import flowcharts, verdicts
from .timing import race, table

SIZES = (100, 1000, 10_000)  # strokes
SENTENCE = "the ferry leaves before nine"
SPACING = 4000  # pixels between the corners of two pages


def filled(size: int) -> Board:
    """Generated pages of all the styles, which leave the place at the origin free."""
    pages = (diagram(style, seed).strokes for seed in count(1) for style in STYLES)
    strokes = (stroke + np.array(divmod(i, 20)) * SPACING for i, page in enumerate(pages, 1) for stroke in page)
    return Board(list(islice(strokes, size)))


def draw(board: Board, strokes: list[np.ndarray]) -> list[Board]:
    """Return the history, with the lines of each board read as an app would read them."""
    return [each for each in accumulate(strokes, Board.after, initial=board) if each.lines]


def kept_bytes(board: Board, strokes: list[np.ndarray]) -> float:
    tracemalloc.start()
    steps = len(history := draw(board, strokes)) - 1
    kept = tracemalloc.get_traced_memory()[0]
    tracemalloc.stop()
    del history
    return kept / steps


def pen_up_cost(_: Workload) -> None:
    strokes, boards = diagram(next(iter(STYLES)), 0).strokes, {size: filled(size) for size in SIZES}
    times = race({size: (lambda board=board: draw(board, strokes), len(strokes)) for size, board in boards.items()})
    rows = [[size, times[size] / 1000, kept_bytes(board, strokes) / 1000] for size, board in boards.items()]
    table("A pen-up and its lines", ["strokes on the board", "ms", "KB kept for undo"], rows)


def pen_up_with_text(_: Workload) -> None:
    """One more line is written under a column of paragraphs, whose lines have been read."""
    line, rows = printed(SENTENCE, 40), []
    paragraph = [stroke + np.array((0, 80 * row)) for row in range(8) for stroke in line]
    for size in SIZES:
        above = (stroke - np.array((0, 720 * number)) for number in count(1) for stroke in paragraph)
        first = Board(list(islice(above, size)))

        def write(board: Board = first) -> None:
            for each in accumulate(line, Board.after, initial=board):
                _ = each.text

        write()
        rows.append([size, race({size: (write, len(line))})[size] / 1000])
    table("A pen-up and the page's text", ["strokes on the board", "ms"], rows)


def finished_shapes(page: Diagram, board: Board) -> set[int]:
    """Return the numbers of the page's shapes that the board has with exactly their strokes and their kind."""
    kinds = {item.strokes: item.shape.kind for item in board.items if item.shape}
    return {number for number, symbol in enumerate(page.symbols) if kinds.get(symbol.strokes) in symbol.kinds}


def steadiness(folder: Path) -> None:
    spoiled, live, at_once = [], [], []
    for page in flowcharts(folder, 0) + flowcharts(folder, 1):
        boards = list(accumulate(page.strokes, Board.after, initial=Board()))
        spoiled += [bool(old - new) for old, new in pairwise(finished_shapes(page, board) for board in boards)]
        live.append(list(verdicts(page, list(boards[-1].items))))
        at_once.append(list(verdicts(page, tidy(page.strokes))))
    rows: list[list[object]] = [["pen-ups in 1,000 that spoil a shape", 1000 * np.mean(spoiled)]]
    for name, pages in (("on a board", live), ("tidied at once", at_once)):
        shapes = [right for page in pages for group, right in page if group != "writing"]
        faultless = [all(right for _, right in page) for page in pages]
        rows.append([f"% of shapes right, {name}", 100 * np.mean(shapes)])
        rows.append([f"% of pages without a fault, {name}", 100 * np.mean(faultless)])
    table("Flowcharts drawn stroke by stroke", ["figure", "value"], rows)
