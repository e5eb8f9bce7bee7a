"""`transcribe` beside Tesseract and TrOCR, which read pictures, on the same recorded lines and on one thread."""

import io
import os
import shutil
import subprocess
import tempfile
import time
from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np

from squiggle import Transcriber

from ..chart import Entry
from ..data import resampled
from ..timing import table
from .exams import error_rate, unspaced_signs, words_of
from .figures import sentences, whiteboard_lines
from .recordings import Strokes, Writing

LINES = 30  # of each kind, as TrOCR takes seconds for one
PEN_RADIUS, MARGIN = 2, 20  # pixels
SCALES = {"Tesseract": 0.7, "TrOCR": 1.5}  # of the few sizes tried on other lines, each read this one best
TROCR = "microsoft/trocr-base-handwritten"

Reader = Callable[[Sequence[Strokes], Sequence[bytes]], list[str]]  # takes the lines as ink and as pictures


def picture(strokes: Strokes, scale: float) -> bytes:
    """Return the ink in black on white, as a PGM file."""
    corner = np.vstack(strokes).min(axis=0)
    placed = [(stroke - corner) * scale + MARGIN for stroke in strokes]
    width, height = np.vstack(placed).max(axis=0).astype(int) + MARGIN
    pixels = np.full((height, width), 255, np.uint8)
    dabs = np.vstack([resampled(s, 2 + 2 * int(np.hypot(*np.diff(s, axis=0).T).sum())) for s in placed]).round()
    for offset in np.ndindex(2 * PEN_RADIUS + 1, 2 * PEN_RADIUS + 1):
        if np.hypot(*np.subtract(offset, PEN_RADIUS)) <= PEN_RADIUS + 0.3:
            x, y = (dabs.astype(int) + offset - PEN_RADIUS).T
            pixels[y, x] = 0
    return f"P5 {width} {height} 255\n".encode() + pixels.tobytes()


def squiggle() -> Reader:
    transcriber = Transcriber()
    return lambda inks, _: [transcriber.transcribe(ink).text for ink in inks]


def tesseract() -> Reader:
    if not shutil.which("tesseract"):
        raise FileNotFoundError("it is not installed; on Debian or Ubuntu, its package is tesseract-ocr")

    def read(_: Sequence[Strokes], pictures: Sequence[bytes]) -> list[str]:
        """Start the program only once. Its mode 7 takes each picture for one line."""
        with tempfile.TemporaryDirectory() as folder:
            names = [f"{number}.pgm" for number in range(len(pictures))]
            for name, data in zip(names, pictures, strict=True):
                Path(folder, name).write_bytes(data)
            Path(folder, "pictures.txt").write_text("\n".join(names) + "\n")
            command, one_thread = ["tesseract", "pictures.txt", "stdout", "--psm", "7"], {"OMP_THREAD_LIMIT": "1"}
            run = subprocess.run(command, cwd=folder, env=os.environ | one_thread, capture_output=True, check=True)
        return run.stdout.decode().split("\f")[: len(pictures)]

    return read


def trocr() -> Reader:
    import torch
    from PIL import Image
    from transformers import TrOCRProcessor, VisionEncoderDecoderModel

    torch.set_num_threads(1)
    processor, model = TrOCRProcessor.from_pretrained(TROCR), VisionEncoderDecoderModel.from_pretrained(TROCR)

    def read_one(data: bytes) -> str:
        """The model's own settings turn its cache of keys and values off, which only makes it slower."""
        pixels = processor(images=Image.open(io.BytesIO(data)).convert("RGB"), return_tensors="pt").pixel_values
        return processor.decode(model.generate(pixels, max_new_tokens=64, use_cache=True)[0], skip_special_tokens=True)

    return lambda _, pictures: [read_one(data) for data in pictures]


READERS = {"Squiggle": squiggle, "Tesseract": tesseract, "TrOCR": trocr}


def processor_seconds() -> float:
    """Return the time that this process and its finished children have computed for."""
    return time.process_time() + os.times().children_user + os.times().children_system


def marks(read: Reader, lines: Sequence[Writing], scale: float) -> list[float]:
    """Return microseconds a character, and the percentages of characters and of words wrong. Drawing is not timed."""
    inks, pictures = [line.strokes for line in lines], [picture(line.strokes, scale) for line in lines]
    read(inks[:1], pictures[:1])  # so that nothing is still to be loaded
    start = processor_seconds()
    texts = read(inks, pictures)
    microseconds = 1e6 * (processor_seconds() - start) / sum(len(line.label) for line in lines)
    pairs = [(text, line.label) for text, line in zip(texts, lines, strict=True)]
    return [microseconds, error_rate(pairs, unspaced_signs), error_rate(pairs, words_of)]


def is_one_line(text: Writing) -> bool:
    """Say whether the pen never goes far back to the left. TrOCR reads only one line."""
    lefts = np.array([text.strokes[strokes[0]][:, 0].min() for strokes in text.characters])
    return bool(np.diff(lefts).min() > -np.ptp(lefts) / 4)


def against_ocr(folder: Path) -> list[Entry]:
    readers, entries = {}, []
    for name, make in READERS.items():
        try:
            readers[name] = make()
        except (ImportError, OSError) as error:
            print(f"\n{name} is left out: {error}")
    kinds = {"joined-up": whiteboard_lines(folder), "printed": list(filter(is_one_line, sentences(folder)))}
    for kind, lines in kinds.items():
        sample = [lines[i] for i in np.random.default_rng(0).choice(len(lines), LINES, replace=False)]
        rows = [[name, *marks(read, sample, SCALES.get(name, 1))] for name, read in readers.items()]
        title = f"{LINES} {kind} lines, with {sum(len(line.label) for line in sample)} characters"
        table(title, ["reader", "µs a character", "% of characters wrong", "% of words wrong"], rows)
        entries += [Entry(f"A {kind} character, in a line", *row[:2], f"{row[2]:.0f}% wrong") for row in rows]
    return entries
