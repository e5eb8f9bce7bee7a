"""The cost of a move on the pad's canvas, from the pointer's event to the end of the repaint."""

import os
import time

import numpy as np

from squiggle import Recognizer, Template, builtin_templates

from .data import Workload, resampled, spread_out
from .timing import table

WIDTH, HEIGHT = 1900, 1150  # a canvas that fills a large screen
GLYPH_SIDES = (300, 1000)
RATE = 250  # moves a second
STROKES, POINTS, TAUGHT_POINTS = 6, 120, 400


def fitted(points: np.ndarray, side: float, count: int) -> np.ndarray:
    """In whole pixels, as from a mouse, about the middle of the canvas."""
    low, high = points.min(axis=0), points.max(axis=0)
    centred = resampled((points - (low + high) / 2) * side / (high - low).max(), count)
    return (centred + np.array([WIDTH, HEIGHT]) / 2).round()


def move_times(recognizer: Recognizer, strokes: list[np.ndarray], paper_view: bool) -> np.ndarray:
    """Each move's milliseconds, with whatever repainting fell due at it."""
    from PySide6.QtCore import QEvent, QPointF, Qt
    from PySide6.QtGui import QMouseEvent
    from PySide6.QtTest import QTest
    from PySide6.QtWidgets import QApplication

    from squiggle.pad import InkCanvas

    application = QApplication.instance() or QApplication([])
    canvas, left, times = InkCanvas(recognizer), Qt.MouseButton.LeftButton, []
    canvas.set_paper_view(paper_view)
    canvas.setFixedSize(WIDTH, HEIGHT)
    canvas.show()
    QTest.qWaitForWindowExposed(canvas)

    def send(kind: QEvent.Type, point: np.ndarray) -> float:
        event = QMouseEvent(kind, QPointF(*point), QPointF(*point), left, left, Qt.KeyboardModifier.NoModifier)
        start = time.perf_counter()
        application.sendEvent(canvas, event)
        application.processEvents()
        spent = time.perf_counter() - start
        time.sleep(max(0.0, 1 / RATE - spent))
        return spent

    for points in strokes:
        send(QEvent.Type.MouseButtonPress, points[0])
        times += [send(QEvent.Type.MouseMove, point) for point in points[1:]]
        send(QEvent.Type.MouseButtonRelease, points[-1])
        canvas.clear()
    canvas.close()
    return np.array(times) * 1000


def paint_cost(workload: Workload) -> None:
    """Off screen, unless QT_QPA_PLATFORM names a platform."""
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    try:
        import squiggle.pad  # noqa: F401
    except ImportError as error:
        print(f"\nThe canvas is not measured: {error}")
        return
    arrays = spread_out(workload.arrays, STROKES)
    builtin = Recognizer(builtin_templates())
    taught = Recognizer(Template(str(i), fitted(points, 400, TAUGHT_POINTS)) for i, points in enumerate(arrays))
    cases = {"built-in": (builtin, False), "taught with a mouse": (taught, False), "paper's view": (builtin, True)}
    rows = []
    for name, (recognizer, paper_view) in cases.items():
        for side in GLYPH_SIDES:
            times = move_times(recognizer, [fitted(points, side, POINTS) for points in arrays], paper_view)
            rows.append([name, side, np.median(times), times.mean(), np.percentile(times, 99)])
    header = ["templates", "glyph, pixels", "median, ms", "mean, ms", "99th percentile, ms"]
    table(f"A move with its guess and repaint, at {RATE} a second on a canvas of {WIDTH} x {HEIGHT}", header, rows)
