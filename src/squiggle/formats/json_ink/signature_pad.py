"""What the signature_pad library's toData() gives: one drawing, as a list with an object for each stroke."""

from typing import Any

from ._values import Record

ERASING = "destination-out"


def is_stroke(fields: dict[str, Any]) -> bool:
    """Version 3 has a color and nothing else. From version 4 it is penColor, among other options."""
    return fields.keys() == {"color"} or ("pencolor" in fields and fields.keys().isdisjoint(("label", "name")))


def as_drawn(stroke: Record) -> Record:
    stroke.is_stroke = True
    stroke.doubts.pop("pressure", None)  # signature_pad draws points of no pressure too
    if stroke.fields.get("compositeoperation") == ERASING:
        stroke.as_points = stroke.as_columns = []
        stroke.doubt("eraser", "the eraser's strokes were left out, and the ink under them was kept")
    return stroke
