"""Draw on the real canvas, and save the README's moving picture: python -m docs.make_animation"""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
from PIL import Image
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from bench.data import redrawn
from bench.diagrams import Hand
from bench.joining import joined
from bench.printing import printed
from squiggle import builtin_templates, read
from squiggle.pad import InkCanvas
from squiggle.pad.reading import Mode
from squiggle.pad.theme import LIGHT

WIDTH, HEIGHT = 640, 300
WRITING_CENTRE = (WIDTH / 2, 212)  # below the text bar
COLOURS = 128  # in one palette for all frames, so that the file stores only what changes
FRAME_MS, PAUSE_MS, HOLD_MS = 40, 250, 1600
LEFT = Qt.MouseButton.LeftButton
Strokes = list[np.ndarray]
Frame = tuple[Image.Image, int]  # and its milliseconds


def rough(name: str, centre: tuple[float, float], size: tuple[float, float], points: int) -> Strokes:
    strokes = redrawn(builtin_templates(name)[0].glyph, np.random.default_rng(3), points)
    return centred([stroke * size for stroke in strokes], centre)


def centred(strokes: Strokes, centre: tuple[float, float]) -> Strokes:
    middle = (np.vstack(strokes).min(axis=0) + np.vstack(strokes).max(axis=0)) / 2
    return [stroke - middle + centre for stroke in strokes]


def diagram() -> list[Strokes]:
    """What is drawn between each two pauses."""
    hand = Hand(np.random.default_rng(1))
    hand.wobble, hand.step = 2.2, 6

    def drawn(*paths: list[tuple[int, int]]) -> Strokes:
        return [hand.traced(np.array(path, dtype=float)) for path in paths]

    return [
        drawn([(38, 88), (42, 178)], [(36, 92), (182, 85), (186, 174), (34, 180)]),
        centred(printed("ink", 34), (110, 132)),
        drawn([(325, 70), (395, 133), (322, 196), (256, 130), (330, 68)]),
        drawn([(190, 130), (250, 133)], [(235, 121), (251, 133), (234, 144)]),
        rough("circle", (540, 132), (1.1, 1.05), 54),
        centred(printed("text", 30), (540, 132)),
        drawn([(400, 134), (474, 130)], [(458, 119), (475, 130), (459, 142)]),
    ]


def grab(canvas: InkCanvas) -> Image.Image:
    image = canvas.grab().toImage().convertToFormat(QImage.Format.Format_RGBX8888)
    return Image.frombytes("RGBX", (image.width(), image.height()), bytes(image.constBits())).convert("RGB")


def scene(canvas: InkCanvas, mode: Mode, turns: list[Strokes], points_a_frame: int) -> Iterator[Frame]:
    canvas.set_mode(mode)
    canvas.clear()
    for strokes in turns:
        for stroke in strokes:
            points = [QPoint(round(x), round(y)) for x, y in stroke]
            QTest.mousePress(canvas, LEFT, pos=points[0])
            for number, point in enumerate(points, 1):
                QTest.mouseMove(canvas, point)
                if number % points_a_frame == 0:
                    yield grab(canvas), FRAME_MS
            QTest.mouseRelease(canvas, LEFT, pos=points[-1])
        yield grab(canvas), FRAME_MS
        canvas.finish()
        yield grab(canvas), PAUSE_MS
    yield grab(canvas), HOLD_MS


def save(frames: list[Frame], path: Path) -> None:
    sample = Image.fromarray(np.vstack([np.asarray(picture) for picture, _ in frames[::8]]))
    palette = sample.quantize(COLOURS, Image.Quantize.MAXCOVERAGE)
    first, *rest = (picture.quantize(palette=palette, dither=Image.Dither.NONE) for picture, _ in frames)
    first.save(path, save_all=True, append_images=rest, duration=[ms for _, ms in frames], loop=0)


if __name__ == "__main__":
    application = QApplication([])
    canvas = InkCanvas(pause_ms=10**6)
    canvas.theme = LIGHT
    canvas.setFixedSize(WIDTH, HEIGHT)
    canvas.show()
    (formula,) = read(Path(__file__).parents[1] / "examples/formula.csv")
    frames = list(scene(canvas, "glyph", [rough("star", (WIDTH / 2, HEIGHT / 2 + 10), (1.9, 1.9), 120)], 5))
    frames += scene(canvas, "text", [centred(joined("joined up words", 7.5), WRITING_CENTRE)], 22)
    canvas.set_reads_formula(True)
    frames += scene(canvas, "text", [centred([0.8 * stroke for stroke in formula.glyph], WRITING_CENTRE)], 7)
    frames += scene(canvas, "shapes", [[stroke + np.array([0, 25]) for stroke in turn] for turn in diagram()], 9)
    save(frames, Path(__file__).parent / "images/drawing.gif")
