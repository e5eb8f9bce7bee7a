"""`recognize` beside Zinnia, with Tegaki's Japanese model, on the same recorded kanji."""

import shutil
import subprocess
import time
import warnings
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from .chart import Entry
from .data import Row, read_rows
from .timing import each, race, table, trained

MODEL = Path("/usr/share/tegaki/models/zinnia/handwriting-ja.model")  # where Debian's package puts it
SIDE, MARGIN = 1000, 100  # of the square that Zinnia is told a character was drawn in
SETS = {"kanji": "neat", "kanji-rough": "rough"}


def as_expression(strokes: Sequence[np.ndarray]) -> str:
    """The character in Zinnia's own notation, in the middle of its square, since Zinnia counts size and place."""
    points = np.vstack(strokes)
    middle, scale = (
        (points.min(axis=0) + points.max(axis=0)) / 2,
        (SIDE - 2 * MARGIN) / (np.ptp(points, axis=0).max() or 1),
    )
    placed = (((stroke - middle) * scale + SIDE / 2).round().astype(int) for stroke in strokes)
    written = "".join(f"({''.join(f'({x} {y})' for x, y in stroke)})" for stroke in placed)
    return f"(character (width {SIDE})(height {SIDE})(strokes {written}))"


def named_by_zinnia(rows: Sequence[Row]) -> tuple[list[str], float]:
    """The names, and the seconds of one run. It starts only once."""
    text, start = "".join(as_expression(row.strokes) + "\n" for row in rows), time.perf_counter()
    command = ["zinnia", "--model", str(MODEL), "--nbest", "1"]
    run = subprocess.run(command, input=text, capture_output=True, check=True, encoding="utf-8")
    return [answer.split()[0] for answer in run.stdout.split("Answer:")[1:]], time.perf_counter() - start


def against_zinnia(folder: Path) -> list[Entry]:
    paths = [folder / f"tasks/{name}.jsonl.gz" for name in ("kanji-templates", *SETS)]
    if missing := [path.name for path in paths if not path.exists()]:
        print(f"\n{folder} has no tasks/{missing[0]}")
        return []
    warnings.filterwarnings("ignore", "the glyph is under")  # a character that is a dot
    templates, *sets = map(read_rows, paths)
    recognizer, rows = trained(templates), [row for drawn in sets for row in drawn]
    inks = [row.strokes for row in rows]
    seconds = race({0: each(recognizer.recognize, inks)})[0] * len(rows) / 1e6
    results = {"Squiggle": ([match and match.name for match in recognizer.recognize_many(inks)], seconds)}
    if not (shutil.which("zinnia") and MODEL.exists()):
        print(
            "\nZinnia is not installed: on Debian or Ubuntu, its packages are zinnia-utils and tegaki-zinnia-japanese"
        )
    else:
        try:
            results["Zinnia"] = named_by_zinnia(rows)
        except subprocess.CalledProcessError as error:
            print(f"\nZinnia failed: {' '.join(error.stderr.split())}")
    lines, entries = [], []
    for name, (names, taken) in results.items():
        right = np.array([found == row.label for found, row in zip(names, rows, strict=True)])
        neat, rough = (100 * float(part.mean()) for part in np.split(right, [len(sets[0])]))
        lines.append([name, 1e6 * taken / len(rows), taken / seconds, neat, rough])
        entries.append(
            Entry("A kanji, among thousands", name, lines[-1][1], f"{neat:.0f}% right; {rough:.0f}% if rough")
        )
    header = ["recognizer", "µs", "times Squiggle's", *(f"{quality}, % right" for quality in SETS.values())]
    table(f"{len(rows):,} kanji", header, lines)
    return entries
