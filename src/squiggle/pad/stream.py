"""Feeding a spotter from a pointer that only reports when it moves."""

from collections import deque
from itertools import islice

import numpy as np
from PySide6.QtCore import QObject, QTimer, Signal

from .. import Recognizer, Spot
from .._types import Array

KEPT_POINTS = 10_000  # ten seconds of the fastest mouse
TRAIL_POINTS, LESSON_TRAIL_POINTS = 150, 600
LESSON_POINTS = 60_000  # a minute of the fastest mouse
REST_MS, REST_TICKS = 16, 40  # a resting pointer is reported as a tracker would, until any spot must have come

Track = deque[tuple[float, float]]


class Stream(QObject):
    found = Signal(object, object)
    """A `Spot`, and its points in pixels."""
    moved = Signal()

    def __init__(self, recognizer: Recognizer, min_score: float, parent: QObject) -> None:
        self._spotter, self._pixel = recognizer.spotter(min_score=min_score), recognizer.pixel
        super().__init__(parent)
        self.lesson: Track | None = None
        """While this is set, it takes the points, and nothing is spotted."""
        self._points: Track = deque(maxlen=KEPT_POINTS)
        self._taken = self._trail_start = self._ticks = 0
        self._rest = QTimer(self, interval=REST_MS)
        self._rest.timeout.connect(self._tick)

    @property
    def trail(self) -> list[Array]:
        """The last of the path that is in no gesture yet."""
        most = TRAIL_POINTS if self.lesson is None else LESSON_TRAIL_POINTS
        points = self._since(max(self._trail_start, self._taken - most))
        return [points] if len(points) > 1 else []

    def move(self, x: float, y: float) -> None:
        self._ticks = 0
        self._rest.start()
        self._take(x, y)

    def lift(self) -> None:
        self._rest.stop()
        self._trail_start = self._taken
        self._report(self._spotter.lift())

    def close(self) -> None:
        self._rest.stop()
        self.deleteLater()

    def _tick(self) -> None:
        self._ticks += 1
        if self._ticks == REST_TICKS:
            self._rest.stop()
        self._take(*self._points[-1])

    def _take(self, x: float, y: float) -> None:
        spot = self._spotter.move(x * self._pixel, y * self._pixel)
        self._points.append((x, y))
        self._taken += 1
        if self.lesson is not None:
            self.lesson.append((x, y))
        self._report(spot)

    def _since(self, start: int) -> Array:
        return np.array(list(islice(reversed(self._points), self._taken - start))[::-1]).reshape(-1, 2)

    def _report(self, spot: Spot | None) -> None:
        if spot and self.lesson is None:
            self._trail_start, points = max(self._trail_start, spot.end), self._since(spot.start)
            self.found.emit(spot, points[: max(len(points) - (self._taken - spot.end), 1)])
        self.moved.emit()
