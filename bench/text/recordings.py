"""The recorded characters and lines."""

from pathlib import Path
from typing import NamedTuple

import numpy as np

from ..data import each_line, read_lines

FORMS = ("apb", "ced")  # sources whose labels follow the prompt's case and spacing, and not the writer's

Strokes = list[np.ndarray]


class Writing(NamedTuple):
    label: str
    strokes: Strokes
    characters: list[list[int]]  # the strokes of each character of the label but its spaces
    writer: str = ""
    source: str = ""
    check: bool = False


def read_writings(folder: Path, name: str) -> list[Writing]:
    return [
        Writing(
            row["label"],
            [np.array(stroke, dtype=float) for stroke in row["strokes"]],
            [glyph["strokes"] for glyph in row.get("glyphs", [])],
            row.get("writer", ""),
            row.get("source", ""),
            row.get("check", True),
        )
        for row in each_line(folder / f"tasks/{name}.jsonl.gz")
    ]


def read_paragraphs(folder: Path, parity: int) -> list[tuple[Writing, list[Writing]]]:
    """Return every second whiteboard page, with its lines. Constants are chosen on the even ones."""
    pages = []
    for row in read_lines(folder / "tasks/paragraphs.jsonl.gz")[parity::2]:
        strokes = [np.array(stroke, dtype=float) for stroke in row["strokes"]]
        lines = [Writing(line["label"], [strokes[i] for i in line["strokes"]], []) for line in row["lines"]]
        pages.append((Writing("\n".join(line.label for line in lines), strokes, []), lines))
    return pages
