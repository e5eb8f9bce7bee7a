"""Draw in the real pad, and save the screenshots that the docs show: python -m docs.make_screenshots"""

import tempfile
from pathlib import Path

import numpy as np
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from bench.data import redrawn
from bench.joining import joined
from bench.printing import printed
from squiggle import builtin_templates
from squiggle.pad import PadWindow
from squiggle.pad.canvas import ANSWER_MS
from squiggle.pad.reading import Mode
from squiggle.pad.window import HEIGHT, WIDTH

from .inks import flowchart, placed

IMAGES = Path(__file__).parent / "images"


def screenshot(file: str, name: str, part: float, paper_view: bool) -> None:
    template = next(template for template in builtin_templates() if template.name == name)
    (stroke,) = redrawn(template.glyph, np.random.default_rng(3), 140)
    points = [QPoint(round(x), round(y)) for x, y in (stroke - stroke.mean(axis=0)) * 2.6 + (400, 250)]
    with tempfile.TemporaryDirectory() as folder:
        window = PadWindow(Path(folder, "library.json"))
        window.paper_view.setChecked(paper_view)
        window.dark.setChecked(paper_view)
        window.resize(WIDTH, HEIGHT)  # whatever the screen
        window.show()
        QTest.qWaitForWindowExposed(window)
        window.gallery.select([template])
        QTest.mousePress(window.canvas, Qt.MouseButton.LeftButton, pos=points[0])
        for point in points[: round(part * len(points))]:
            QTest.mouseMove(window.canvas, point)
        QTest.qWait(3 * ANSWER_MS)  # for the gallery to catch up
        window.grab().save(str(IMAGES / file))
        QTest.mouseRelease(window.canvas, Qt.MouseButton.LeftButton, pos=point)
        window.close()


def page_screenshot(file: str, mode: Mode, strokes: list[np.ndarray]) -> None:
    with tempfile.TemporaryDirectory() as folder:
        window = PadWindow(Path(folder, "library.json"))
        window.resize(WIDTH, HEIGHT)
        window.show()
        QTest.qWaitForWindowExposed(window)
        window.modes.by_mode[mode].click()
        for stroke in strokes:
            points = [QPoint(round(x), round(y)) for x, y in stroke]
            QTest.mousePress(window.canvas, Qt.MouseButton.LeftButton, pos=points[0])
            for point in points:
                QTest.mouseMove(window.canvas, point)
            QTest.mouseRelease(window.canvas, Qt.MouseButton.LeftButton, pos=points[-1])
            if mode == "shapes":
                window.canvas.finish()
        if mode == "text":
            window.canvas.choose_character(6)
        QApplication.processEvents()  # for the layout to settle
        window.grab().save(str(IMAGES / file))
        window.close()


if __name__ == "__main__":
    application = QApplication([])
    screenshot("pad.png", "star", 0.68, paper_view=False)
    screenshot("pad-paper.png", "question_mark", 1, paper_view=True)
    writing = placed(printed("Meet at gate 42, and\nbring a pen. The ferry\nleaves before 9:30", 42), 40, 155)
    page_screenshot(
        "pad-text.png", "text", writing + placed(joined("and returns at noon\nwith the whole team", 5.5), 40, 405)
    )
    page_screenshot("pad-shapes.png", "shapes", placed(flowchart(), 24, 22))
