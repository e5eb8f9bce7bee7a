"""`transcribe` beside Tesseract, which reads pictures, on the same recorded lines."""

import os
import shutil
import subprocess
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from squiggle import Transcriber

from .chart import Entry
from .data import resampled, spread_out
from .text.exams import bare, edits, readable, spaced
from .text.recordings import FORMS, Writing, read_writings
from .timing import each, race, table

LINES = 120  # a few seconds of Tesseract's time
SCALE, PEN_RADIUS, MARGIN = 0.7, 2, 20  # of the few tried on other lines, Tesseract read these best
SEGMENTATION = "6"  # one block of text, as some have several lines


def picture(strokes: Sequence[np.ndarray]) -> bytes:
    """The ink in black on white, as a PGM file."""
    corner = np.vstack(strokes).min(axis=0)
    placed = [(stroke - corner) * SCALE + MARGIN for stroke in strokes]
    width, height = np.vstack(placed).max(axis=0).astype(int) + MARGIN
    pixels = np.full((height, width), 255, np.uint8)
    dabs = np.vstack([resampled(s, 2 + 2 * int(np.hypot(*np.diff(s, axis=0).T).sum())) for s in placed]).round()
    for offset in np.ndindex(2 * PEN_RADIUS + 1, 2 * PEN_RADIUS + 1):
        if np.hypot(*np.subtract(offset, PEN_RADIUS)) <= PEN_RADIUS + 0.3:
            x, y = (dabs.astype(int) + offset - PEN_RADIUS).T
            pixels[y, x] = 0
    return f"P5 {width} {height} 255\n".encode() + pixels.tobytes()


def read_by_tesseract(lines: Sequence[Writing]) -> tuple[list[str], float]:
    """The texts, and the seconds of one run on one thread. It starts only once, and drawing is not counted."""
    with tempfile.TemporaryDirectory() as folder:
        names = [f"{number}.pgm" for number in range(len(lines))]
        for name, line in zip(names, lines, strict=True):
            Path(folder, name).write_bytes(picture(line.strokes))
        Path(folder, "pictures.txt").write_text("\n".join(names) + "\n")
        command, start = ["tesseract", "pictures.txt", "stdout", "--psm", SEGMENTATION], time.perf_counter()
        environment = os.environ | {"OMP_THREAD_LIMIT": "1"}
        run = subprocess.run(command, cwd=folder, env=environment, capture_output=True, check=True, encoding="utf-8")
        return run.stdout.split("\f")[: len(lines)], time.perf_counter() - start


def percent_wrong(texts: Sequence[str], lines: Sequence[Writing], forms: bool) -> float:
    """Of the characters in the forms, whose labels say nothing of case or spaces, or else of those in the rest."""
    folded = bare if forms else spaced
    read = zip(texts, lines, strict=True)
    pairs = [(folded(text), folded(line.label)) for text, line in read if (line.source in FORMS) == forms]
    return 100 * sum(edits(*pair) for pair in pairs) / sum(len(label) for _, label in pairs)


def against_tesseract(folder: Path) -> list[Entry]:
    if not (folder / "tasks/lines.jsonl.gz").exists():
        print(f"\n{folder} has no tasks/lines.jsonl.gz to transcribe")
        return []
    checked = [line for line in readable(read_writings(folder, "lines")) if line.check]
    lines, transcriber = spread_out(checked, min(LINES, len(checked))), Transcriber()
    inks, characters = [line.strokes for line in lines], sum(len(line.characters) for line in lines)
    seconds = race({"Squiggle": each(transcriber.transcribe, inks)})["Squiggle"] * len(lines) / 1e6
    results = {"Squiggle": ([transcriber.transcribe(ink).text for ink in inks], seconds)}
    if not shutil.which("tesseract"):
        print("\nTesseract is not installed: on Debian or Ubuntu, its package is tesseract-ocr")
    else:
        try:
            results["Tesseract"] = read_by_tesseract(lines)
        except subprocess.CalledProcessError as error:
            print(f"\nTesseract failed: {' '.join(error.stderr.split())}")
    rows = [
        [name, 1e6 * taken / characters, taken / seconds, *(percent_wrong(texts, lines, f) for f in (False, True))]
        for name, (texts, taken) in results.items()
    ]
    header = ["reader", "µs a character", "times Squiggle's", "sentences, % wrong", "forms, % wrong"]
    table(f"{len(lines)} printed lines from UNIPEN, by writers that the model has not seen", header, rows)
    return [Entry("A printed character, in a line", row[0], row[1], f"{row[3]:.0f}% wrong") for row in rows]
