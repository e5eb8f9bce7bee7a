"""The `snap` command."""

import json
import math
from argparse import ArgumentTypeError, Namespace
from collections.abc import Iterable
from typing import Any

from ..drawing import draw_shapes
from ..formats import Sample
from ..page._shape import SHAPE_KINDS, Shape, snap
from .inputs import answered, read_samples
from .pictures import check_one_use_of_stdout, check_output, first_shown, write_picture
from .terminal import say, table

OPTIONS = ("kinds", "pixel", "min_size", "min_score")
FIELDS = ("kind", "score", "centre", "width", "height", "angle", "vertices")


def kind_names(text: str) -> list[str]:
    if text == "all":
        return list(SHAPE_KINDS)
    names = [name.strip() for name in text.split(",")]
    for name in names:
        if name not in SHAPE_KINDS:
            raise ArgumentTypeError(f"there is no kind {name!r}: the kinds are {', '.join(SHAPE_KINDS)}")
    return names


def shape_fields(shape: Shape | None, *, radius: bool) -> dict[str, Any]:
    fields = {name: getattr(shape, name, None) for name in [*FIELDS, *["radius"] * radius]}
    return fields | {"score": round(shape.score, 4), "vertices": shape.vertices.tolist()} if shape else fields


def length_cells(lengths: Iterable[float], pixel: float) -> list[str]:
    """The lengths as text, with enough decimals to show a tenth of a pixel."""
    decimals = max(0, 1 - math.floor(math.log10(pixel)))
    return [f"{length:z.{decimals}f}" for length in lengths]


def _as_json(sample: Sample, shape: Shape | None, radius: bool) -> str:
    source = {"file": sample.file, "index": sample.index, "label": sample.label}
    return json.dumps(source | shape_fields(shape, radius=radius))


def _as_cells(sample: Sample, shape: Shape | None, pixel: float, radius: bool) -> list[object]:
    source: list[object] = [sample.file, sample.index, sample.label or ""]
    if shape is None:
        return [*source, "(no shape)", *[""] * (6 + radius)]
    lengths = length_cells((*shape.centre, shape.width, shape.height), pixel)
    corner = length_cells([shape.radius], pixel) if shape.kind == "rounded_rectangle" else [""] * radius
    return [*source, shape.kind, f"{shape.score:.2f}", *lengths, f"{shape.angle:z.1f}", *corner]


def snap_files(arguments: Namespace) -> None:
    options = {name: value for name in OPTIONS if (value := getattr(arguments, name)) is not None}
    snap([(0, 0)], **options)  # so that a bad option is not blamed on a file
    check_one_use_of_stdout(arguments.json, arguments.output)
    samples = read_samples(arguments.files, arguments.encoding)
    if arguments.output is not None:
        check_output(arguments.output, arguments.files, samples)
    snapped = answered(samples, "snapping", lambda glyph: snap(glyph, **options))

    radius = "rounded_rectangle" in options.get("kinds", ())  # a script that asks for no such kind gets no new column
    if arguments.json:
        for sample, shape in snapped:
            say(_as_json(sample, shape, radius))
    elif arguments.output != "-":
        header = ["file", ">index", "label", "kind", ">score", ">x", ">y", ">width", ">height", ">angle"]
        rows = [_as_cells(sample, shape, options.get("pixel", 1), radius) for sample, shape in snapped]
        table([*header, *[">radius"] * radius], rows)
    if arguments.output is not None:
        shown = ((sample.glyph, shape) for sample, shape in first_shown(snapped, "glyph"))
        write_picture(draw_shapes(shown), arguments.output, quietly=arguments.json)
