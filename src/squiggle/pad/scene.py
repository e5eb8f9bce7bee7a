"""What the canvas shows, and which part of it a change repaints."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QPointF, QRect, QRectF
from PySide6.QtGui import QFont, QPainter, QRegion

from .._types import Array
from ..gestures.explanation import Explanation
from . import captions, painting, shadows, text_bar
from .diagram import Diagram
from .ink import DiagramLayer, InkLayer, Stroke
from .reading import Answer
from .theme import Theme

REACH = shadows.WIDTH  # pixels: nothing is painted further than this from its points
FAR = 1e6  # pixels: off any screen, and still within Qt's integers


def around(strokes: Sequence[Array]) -> QRect:
    """All that painting them may touch."""
    if not any(map(len, strokes)):
        return QRect()
    points = np.concatenate(strokes).clip(-FAR, FAR)
    box = QRectF(QPointF(*points.min(axis=0)), QPointF(*points.max(axis=0)))
    return box.toAlignedRect().adjusted(-REACH, -REACH, REACH, REACH)


class Scene:
    def __init__(self) -> None:
        self._ink, self._answer, self._shadows = InkLayer(), Answer(), shadows.Shadows([])
        self._page = DiagramLayer()
        self._explanation: Explanation | None = None
        self._trail: list[Array] = []
        self._pixel = 1.0
        self._bar: tuple[QRect, text_bar.TextBar] | None = None
        self._legend = QRect(), QRect()  # a size of the canvas, and the legend's place in that
        self._segments: tuple[object, Array] = None, np.empty((0, 4))  # a diagram, and the boxes of its lines
        self._covered, self._stale = QRegion(), QRegion()  # by this answer, and by earlier ones

    def set_answer(self, answer: Answer, explanation: Explanation | None, pixel: float, box: QRect) -> None:
        """Labels and outlines come only when the pointer lifts, and all is painted then."""
        self._answer, self._explanation, self._pixel = answer, explanation, pixel
        self._bar, self._legend = None, (QRect(), QRect())
        self._shadows = shadows.Shadows(answer.shadows)
        self._stale |= self._covered
        milestones = [explanation.milestones / pixel] if explanation else []
        self._covered = QRegion(around(self._shadows.strokes + milestones)) | QRegion(self.legend_box(box))
        if explanation:
            self._covered |= QRegion(painting.footer_box(box))

    def legend_box(self, box: QRect) -> QRect:
        """The shapes mode's ink stays on the page, so there the legend keeps out of its way."""
        answer = self._answer
        if not answer.diagram:
            return captions.legend_box(box)
        if self._legend[0] != box:
            new = captions.segment_boxes([*answer.new_ink, *self._shadows.strokes])
            self._legend = box, captions.clear_legend_box(box, np.vstack([self._segments_of(answer.diagram), new]))
        return self._legend[1]

    def _segments_of(self, diagram: Diagram) -> Array:
        if self._segments[0] != (look := (diagram, diagram.board.items)):
            self._segments = look, captions.segment_boxes([line for lines, _ in diagram.lines() for line in lines])
        return self._segments[1]

    def bar(self, font: QFont, box: QRect) -> text_bar.TextBar | None:
        """The text mode's, as it is laid out in a canvas of this size."""
        if self._answer.line is None:
            return None
        if self._bar is None or self._bar[0] != box:
            self._bar = box, text_bar.TextBar(self._answer.line, font, box)
        return self._bar[1]

    def set_trail(self, trail: list[Array]) -> QRect:
        """Return where it was and will be."""
        before, self._trail = self._trail, trail
        return around(before + trail)

    def take_changes(self) -> QRegion:
        """Where the answers since the last call were, and where the new one will be."""
        changes, self._stale = self._stale | self._covered, QRegion()
        return changes

    def paint(
        self,
        painter: QPainter,
        box: QRect,
        dirty: QRect,
        strokes: Sequence[Stroke],
        theme: Theme,
        hint: str,
        *,
        draft: bool,
    ) -> None:
        """The ink goes over all the words, so that it is never hidden."""
        answer, bar = self._answer, self.bar(painter.font(), box)
        painting.paint_paper(painter, box, dirty, theme)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setClipRect(box.adjusted(4, 4, -4, -4) & dirty.adjusted(-1, -1, 1, 1))
        if bar and dirty.top() <= text_bar.HEIGHT:
            bar.paint(painter, theme)
        self._shadows.paint(painter, theme, draft)
        if dirty.intersects(legend := self.legend_box(box)):
            captions.paint_legend(painter, legend, answer, theme)
        captions.paint_labels(painter, answer.labels, theme)
        self._paint_ink(painter, box, strokes, theme, hint)
        painting.paint_hairlines(painter, self._trail, theme.muted)
        if self._explanation:
            painting.paint_steps(painter, box, self._explanation, self._pixel, theme)

    def _paint_ink(self, painter: QPainter, box: QRect, strokes: Sequence[Stroke], theme: Theme, hint: str) -> None:
        """Ink that has just gone onto the page shows faintly under it, unless it was a scratch."""
        diagram, is_on_page, scale = self._answer.diagram, self._answer.is_on_page, painter.device().devicePixelRatio()
        if self._answer.was_scratched:
            strokes = []
        if strokes:
            colour = theme.faint if is_on_page else theme.ink
            painter.drawPixmap(0, 0, self._ink.picture(strokes, box.size(), scale, colour))
        if diagram and diagram.board.strokes:
            painter.drawPixmap(0, 0, self._page.picture(diagram, box.size(), scale, theme))
        elif not strokes:
            painting.paint_text(painter, QRectF(box), hint, theme.muted, 16, painting.CENTRE)
