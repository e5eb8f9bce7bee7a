"""A character of Make Me a Hanzi. Its "strokes" are outlines, and its "medians" are the paths of the pen."""

from typing import Any

from .._source import Stroke
from ._glyph import each_stroke
from ._points import read_points
from ._values import Record

TOP = 900  # its y grows upwards, and this is the top of a character's square


def is_character(fields: dict[str, Any]) -> bool:
    outlines = fields.get("strokes")
    has_outlines = isinstance(outlines, list) and any(isinstance(outline, str) for outline in outlines[:1])
    return isinstance(fields.get("medians"), list) and (has_outlines or ("character" in fields and not outlines))


def read_character(fields: dict[str, Any]) -> Record:
    medians = fields.pop("medians")
    record = Record({"label": fields.get("character")} | fields)

    def read(median: object) -> list[Stroke]:
        if not isinstance(median, list):
            raise ValueError("a median must be a list of points")
        return [read_points(median, record.doubt) * (1, -1) + (0, TOP)]

    try:
        record.as_points = each_stroke(medians, read)
    except ValueError as error:
        record.fault = str(error)
    return record
