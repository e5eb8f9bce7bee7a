"""The recorded ink that snapping is measured on, each drawing with the answer that it should get."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from .data import read_lines, read_rows

SIZE = 200  # pixels: every drawing is scaled to this diagonal
FAMILIES = {"circle": "round", "ellipse": "round", "square": "box", "rectangle": "box", None: "none"}
SHAPES = {  # the labels of the gesture sets that are shapes
    "dollar1": {"circle": "round", "rectangle": "box", "triangle": "triangle", "star": "star", "arrow": "arrow"},
    "mmg": {"line": "line", "arrowhead": "arrow"},
    "sign": dict.fromkeys(("left", "right", "diagonal_downLeft", "diagonal_upRight"), "line"),
}
FURTHER_SHAPES = {
    "dollar1": {},
    "eds1": {"circle": "round", "rectangle": "box", "triangle": "triangle"},
    "mmg": {"five_point_star": "star"},
    "sign": {"circle_left": "round", "circle_right": "round"},
}
LETTERS_LIKE_SHAPES = {"o", "0", "1", "l", "hline", "left_parenthesis", "right_parenthesis", "integral"}  # of laviola
SYMBOLS_LIKE_SHAPES = {"o", "0", "1", "l", "-", "/", "|", ",", ".", r"\prime", r"\rightarrow"}  # of formulas


class Case(NamedTuple):
    source: str
    family: str  # the right answer; the data sets do not tell a circle from an ellipse, or a square from a rectangle
    strokes: list[np.ndarray]
    second_half: bool  # every second writer, or every second drawing where no writers are named


def family_of(kind: str | None) -> str:
    return FAMILIES.get(kind) or str(kind)


def diagonal(strokes: list[np.ndarray]) -> float:
    return float(np.hypot(*np.ptp(np.vstack(strokes), axis=0)))


def scaled(strokes: list[Any]) -> list[np.ndarray]:
    arrays = [np.array(stroke, float) for stroke in strokes if len(stroke)]
    scale = SIZE / (diagonal(arrays) + 1e-9)
    return [stroke * scale for stroke in arrays]


def _task(folder: Path, name: str) -> Iterator[tuple[dict[str, Any], bool]]:
    if (path := folder / f"tasks/{name}.jsonl.gz").exists():
        rows = read_lines(path)
        writers = [row.get("writer", number) for number, row in enumerate(rows)]
        second_half = set(sorted(set(writers))[1::2])
        yield from ((row, writer in second_half) for row, writer in zip(rows, writers, strict=True))


def _gestures(folder: Path, name: str) -> Iterator[tuple[str, list[np.ndarray], bool]]:
    rows = read_rows(path) if (path := folder / f"{name}.jsonl.gz").exists() else []
    second_half = set(sorted({str(row.writer) for row in rows})[1::2])
    return ((row.label, row.strokes, str(row.writer) in second_half) for row in rows)


def main_cases(folder: Path) -> list[Case]:
    cases = [Case(row["source"], row["label"], scaled(row["strokes"]), half) for row, half in _task(folder, "shapes")]
    for name, families in SHAPES.items():
        rows = _gestures(folder, name)
        cases += [Case(name, families[label], scaled(ink), half) for label, ink, half in rows if label in families]
    letters = (row for row in _gestures(folder, "laviola") if row[0] not in LETTERS_LIKE_SHAPES)
    return cases + [Case("laviola", "none", scaled(ink), half) for _, ink, half in letters]


def further_cases(folder: Path) -> list[Case]:
    """The gesture sets' other labels, and writing."""
    cases = [
        Case(name, families.get(label, "none"), scaled(ink), half)
        for name, families in FURTHER_SHAPES.items()
        for label, ink, half in _gestures(folder, name)
        if label not in SHAPES.get(name, ())
    ]
    for name in ("alphabets", "kanji"):
        cases += [Case(name, "none", scaled(row["strokes"]), half) for row, half in _task(folder, name)]
    for page, half in _task(folder, "formulas"):
        for glyph in (glyph for glyph in page["glyphs"] if glyph["label"] not in SYMBOLS_LIKE_SHAPES):
            source = "formulas, ( and )" if glyph["label"] in ("(", ")") else "formulas, the rest"
            cases.append(Case(source, "none", scaled([page["strokes"][i] for i in glyph["strokes"]]), half))
    return cases
