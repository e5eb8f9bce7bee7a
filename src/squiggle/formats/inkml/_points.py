"""The points of a document's traces: decoded when first needed, on one scale, and without the hovering."""

import numpy as np

from .._pen import Contact
from .._source import Source, Stroke, quoted
from ._contexts import Contexts, Step
from ._document import Document, Element
from ._trace import Decoded, decode
from ._views import Piece

MOST_NAMED = 10  # channels in one warning


class Points:
    def __init__(self, document: Document, source: Source) -> None:
        self._source = source
        self._contexts = Contexts(document, source)
        self._decoded: dict[Element, Decoded] = {}
        self._scale: Step | None = None  # the unit of the first trace's x, to which all others are converted
        self.sizes = {trace: trace.points for trace in document.elements if trace.tag == "trace"}

    def _rescale(self, points: Stroke, trace: Element) -> None:
        steps = self._contexts.steps(trace)
        scale = self._scale = self._scale or steps[0]
        if any(step.unit != scale.unit for step in steps):
            cause = "the units or resolutions of X and Y cannot all be compared, so proportions may be wrong"
            self._source.doubt("resolution", trace.place, cause)
            scale = steps[0]
        factors = [step.length / scale.length if step.unit == scale.unit else 1.0 for step in steps]
        if factors != [1, 1]:
            with np.errstate(over="ignore"):
                points *= factors
            if np.isinf(points).any():
                raise self._source.fault(trace.place, "a coordinate is not a finite number")

    def _decode(self, trace: Element) -> Decoded:
        source, layout = self._source, self._contexts.trace_format(trace)
        source.check_size(self.sizes[trace], trace.place)
        try:
            decoded = decode("".join(trace.text), layout)
        except ValueError as error:
            raise source.fault(trace.place, str(error)) from None
        trace.text.clear()
        self._rescale(decoded.points, trace)
        if count := decoded.odd_count:
            cause = f"points have {count} values for {layout.regular} channels; they were read in that order"
            source.doubt("channels", trace.place, cause)
        if layout.unknown:
            names = ", ".join(map(quoted, layout.unknown[:MOST_NAMED]))
            source.doubt("unknown channel", trace.place, f"channels not understood, and ignored: {names}")
        if not layout.tip and trace.attributes.get("type", "").strip() == "indeterminate":
            cause = "the trace may hold hovering, and has no channel S to tell; all of it was read as ink"
            source.doubt("indeterminate", trace.place, cause)
        if np.isnan(decoded.points).any():
            source.doubt("unknown", trace.place, "points whose position is unknown ('?') were left out")
        source.advance(len(self._decoded) + 1, len(self.sizes))
        return decoded

    def strokes(self, pieces: list[Piece]) -> list[Stroke]:
        """The ink of pieces that continue each other: one stroke, unless the pen lifts."""
        parts, touches = [], []
        for trace, start, stop in pieces:
            if trace not in self._decoded:
                self._decoded[trace] = self._decode(trace)
            decoded = self._decoded[trace]
            parts.append(decoded.points[start:stop])
            touches.append(np.ones(stop - start, bool) if decoded.touching is None else decoded.touching[start:stop])
        points, touching = np.concatenate(parts), np.concatenate(touches)
        strokes = [points] if touching.all() else Contact.where(touching).strokes(points)
        known = (stroke[~np.isnan(stroke).any(axis=1)] for stroke in strokes)
        return [stroke for stroke in known if len(stroke)]
