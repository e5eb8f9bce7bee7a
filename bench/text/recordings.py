"""The recorded characters and lines, and which of them the model may be fitted to."""

import gzip
import json
from pathlib import Path
from typing import NamedTuple

import numpy as np

FORMS = ("apb", "ced")  # sources whose labels follow the prompt's case and spacing, and not the writer's
HELD_OUT = 3  # every third writer of each source of lines, when constants are being chosen

Strokes = list[np.ndarray]


class Writing(NamedTuple):
    label: str
    strokes: Strokes
    characters: list[list[int]]  # the strokes of each character of the label but its spaces
    writer: str = ""
    source: str = ""
    check: bool = False


def read_writings(folder: Path, name: str) -> list[Writing]:
    with gzip.open(folder / f"tasks/{name}.jsonl.gz", "rt", encoding="utf-8") as lines:
        rows = [json.loads(line) for line in lines]
    return [
        Writing(
            row["label"],
            [np.array(stroke, dtype=float) for stroke in row["strokes"]],
            [glyph["strokes"] for glyph in row.get("glyphs", [])],
            row.get("writer", ""),
            row.get("source", ""),
            row.get("check", True),
        )
        for row in rows
    ]


def fittable(folder: Path, name: str) -> list[Writing]:
    """Return the UNIPEN rows that are not kept for checking."""
    return [row for row in read_writings(folder, name) if not row.check and row.source != "digilets"]


def held_out_writers(lines: list[Writing]) -> set[str]:
    sources = {row.source for row in lines}
    by_source = [sorted({row.writer for row in lines if row.source == source}) for source in sources]
    return {writer for writers in by_source for writer in writers[1::HELD_OUT]}
