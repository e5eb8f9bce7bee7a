"""The `tidy` command."""

import json
from argparse import Namespace
from itertools import groupby
from typing import Any

import numpy as np

from .._types import Array
from ..drawing.page import draw_pages
from ..formats import Sample
from ..page.tidying import Item, scaled_to_pixels, tidy
from ..text import Transcriber
from .inputs import answered, read_samples
from .pictures import check_one_use_of_stdout, check_output, first_shown, write_picture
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


def _read(strokes: list[Array], items: list[Item], transcriber: Transcriber | None) -> Read:
    if transcriber is None:
        return [(item, None) for item in items]
    inks = scaled_to_pixels([[strokes[i] for i in item.strokes] for item in items], transcriber.pixel)
    return [
        (item, None if item.shape else transcriber.transcribe(ink).text) for item, ink in zip(items, inks, strict=True)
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
    transcriber = Transcriber(pixel=pixel) if arguments.text else None
    samples = read_samples(arguments.files, arguments.encoding, sheets=True)
    if arguments.output is not None:
        check_output(arguments.output, arguments.files, samples)
    pages = answered(samples, "tidying", lambda ink: _read(ink, tidy(ink, kinds=kinds, pixel=pixel), transcriber))

    if arguments.json:
        for sample, page in pages:
            say(_as_json(sample, page))
    elif arguments.output != "-":
        _print_table(pages, pixel, arguments.text)
    if arguments.output is not None:
        shown = ((sample.glyph, [item for item, _ in page]) for sample, page in first_shown(pages, "page"))
        write_picture(draw_pages(shown, transcriber), arguments.output, quietly=arguments.json)
