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
from squiggle import builtin_templates
from squiggle.pad import InkCanvas
from squiggle.pad.reading import Mode
from squiggle.pad.theme import LIGHT

WIDTH, HEIGHT = 640, 250
FRAME_MS, HOLD_MS, POINTS_A_FRAME = 40, 1300, 3
LEFT = Qt.MouseButton.LeftButton
Frame = tuple[Image.Image, int]  # and its milliseconds


def rough(name: str, centre: float, size: tuple[float, float], points: int) -> list[np.ndarray]:
    glyph = next(template for template in builtin_templates() if template.name == name).glyph
    strokes = redrawn(glyph, np.random.default_rng(3), points)
    middle = (np.vstack(strokes).min(axis=0) + np.vstack(strokes).max(axis=0)) / 2
    return [(stroke - middle) * size + (centre, HEIGHT / 2 + 10) for stroke in strokes]


def grab(canvas: InkCanvas) -> Image.Image:
    image = canvas.grab().toImage().convertToFormat(QImage.Format.Format_RGBX8888)
    return Image.frombytes("RGBX", (image.width(), image.height()), bytes(image.constBits())).convert("RGB")


def scene(canvas: InkCanvas, mode: Mode, strokes: list[np.ndarray]) -> Iterator[Frame]:
    canvas.set_mode(mode)
    for stroke in strokes:
        points = [QPoint(round(x), round(y)) for x, y in stroke]
        QTest.mousePress(canvas, LEFT, pos=points[0])
        for number, point in enumerate(points):
            QTest.mouseMove(canvas, point)
            if number % POINTS_A_FRAME == 0:
                yield grab(canvas), FRAME_MS
        QTest.mouseRelease(canvas, LEFT, pos=points[-1])
    canvas.finish()
    yield grab(canvas), HOLD_MS


if __name__ == "__main__":
    application = QApplication([])
    canvas = InkCanvas(pause_ms=10**6)
    canvas.theme = LIGHT
    canvas.setFixedSize(WIDTH, HEIGHT)
    canvas.show()
    row = [
        s for i, name in enumerate(("plus", "check", "heart", "X")) for s in rough(name, 125 + 130 * i, (0.6, 0.6), 36)
    ]
    pictures, times = zip(
        *scene(canvas, "glyph", rough("star", WIDTH / 2, (1.5, 1.5), 150)),
        *scene(canvas, "shapes", rough("rectangle", WIDTH / 2, (2.8, 1.4), 100)),
        *scene(canvas, "split", row),
        strict=True,
    )
    path = Path(__file__).parent / "images/drawing.gif"
    pictures[0].save(path, save_all=True, append_images=pictures[1:], duration=times, loop=0)
