"""The `tidy` command."""

import json
from argparse import Namespace
from itertools import groupby
from typing import Any

import numpy as np

from .._types import Array
from ..board import Board
from ..drawing.page import draw_notes, draw_pages
from ..formats import Sample
from ..notes.document import Notes
from ..notes.exports import EXPORTS
from ..page.tidying import Item, tidy
from .inputs import answered, read_samples
from .pictures import check_one_use_of_stdout, check_output, first_shown, suffix_of, write_picture
from .snapping import length_cells, shape_fields
from .terminal import say, table

HEADER = [
    "file",
    ">index",
    ">item",
    "kind",
    ">score",
    ">x",
    ">y",
    ">width",
    ">height",
    ">from",
    ">to",
    ">in",
    "strokes",
]

Read = list[tuple[Item, str | None]]  # a page's items, each with its text if that was read


def _read(board: Board, with_text: bool) -> Read:
    return [
        (item, board.transcript(i).text if with_text and not item.shape else None) for i, item in enumerate(board.items)
    ]


def _as_object(item: Item, text: str | None) -> dict[str, Any]:
    """A curved arrow cannot be drawn from its vertices, so the outline is given too."""
    shape = item.shape and shape_fields(item.shape, radius=True)
    if item.shape and shape:
        shape["outline"] = [line.tolist() for line in item.shape.strokes]
    return {"strokes": item.strokes, "shape": shape, "ends": item.ends, "owner": item.owner, "text": text}


def _as_json(sample: Sample, page: Read) -> str:
    items = [_as_object(item, text) for item, text in page]
    return json.dumps({"file": sample.file, "index": sample.index, "label": sample.label, "items": items})


def _as_ranges(numbers: tuple[int, ...]) -> str:
    """The numbers as ranges, such as 0-3,7."""
    runs = ([number for _, number in run] for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0]))
    return ",".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else f"{run[0]}" for run in runs)


def _as_cells(item: Item, strokes: list[Array], pixel: float) -> list[str]:
    if shape := item.shape:
        named, lengths = [shape.kind, f"{shape.score:.2f}"], (*shape.centre, shape.width, shape.height)
    else:
        points = np.vstack([strokes[i] for i in item.strokes])
        low, high = points.min(axis=0), points.max(axis=0)
        named, lengths = ["(ink)", ""], (*(low / 2 + high / 2), *(high - low))
    links = ["" if index is None else str(index) for index in (*item.ends, item.owner)]
    return [*named, *length_cells(lengths, pixel), *links, _as_ranges(item.strokes)]


def _print_table(pages: list[tuple[Sample, Read]], pixel: float, with_text: bool) -> None:
    """A page in inches, say, may come with no `pixel`, so its lengths get decimals by its size."""
    units = [min(pixel, np.ptp(np.vstack(sample.glyph), axis=0).max() / 100 or pixel) for sample, _ in pages]
    rows = [
        [sample.file, sample.index, number, *_as_cells(item, sample.glyph, unit)]
        + [(text or "").replace("\n", " ")] * with_text
        for (sample, page), unit in zip(pages, units, strict=True)
        for number, (item, text) in enumerate(page)
    ]
    table([*HEADER, *["text"] * with_text], rows)


def tidy_files(arguments: Namespace) -> None:
    kinds, pixel = arguments.kinds, 1.0 if arguments.pixel is None else arguments.pixel
    tidy([(0, 0)], kinds=kinds, pixel=pixel)  # so that a bad option is not blamed on a file
    check_one_use_of_stdout(arguments.json, arguments.output)
    samples, output = read_samples(arguments.files, arguments.encoding, sheets=True), arguments.output
    export = None if output is None else EXPORTS.get(suffix_of(output))
    if output is not None:
        check_output(output, arguments.files, samples, EXPORTS)

    def tidied(strokes: list[Array]) -> tuple[Board, Read, Notes | None]:
        board = Board(strokes, kinds=kinds, pixel=pixel)
        return board, _read(board, arguments.text), board._notes if export or arguments.text else None

    answers = answered(samples, "tidying", tidied)
    pages = [(sample, page) for sample, (_, page, _) in answers]
    if arguments.json:
        for sample, page in pages:
            say(_as_json(sample, page))
    elif output != "-" and not export:
        _print_table(pages, pixel, arguments.text)
    if output is None:
        return
    notes = [each for _, (*_, each) in answers if each]
    if export:
        content = export(notes).removesuffix("\n")
    elif arguments.text:
        content = draw_notes(first_shown(notes, "page"))
    else:
        content = draw_pages((board.strokes, board.items) for _, (board, *_) in first_shown(answers, "page"))
    write_picture(content, output, quietly=arguments.json)
