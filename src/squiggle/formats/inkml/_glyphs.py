"""Each labelled trace group is a glyph, and a file without them is one glyph."""

from collections.abc import Iterator

import numpy as np

from .._source import Source, Stroke, quoted, tidy
from .._xml import Event, Start
from ._document import INK_TAGS, Document, Element
from ._trace import decode
from ._views import Piece, Views

LABEL_TYPES = ("truth", "label", "transcription")
WRITER_TYPES = ("writer", "writerid", "author")
PARSING_SHARE = 0.2  # of the progress; decoding the traces is the rest


def _annotation(element: Element, types: tuple[str, ...]) -> str | None:
    texts = {
        child.attributes.get("type", "").strip().lower(): "".join(child.text)
        for child in element.children
        if child.tag == "annotation"
    }
    return next(filter(None, (tidy(texts.get(kind)) for kind in types)), None)


def _is_hover(trace: Element) -> bool:
    return trace.attributes.get("type", "").strip() == "penUp"


def _decode(trace: Element, document: Document, source: Source) -> Stroke:
    layout = document.trace_format(trace)
    try:
        decoded = decode("".join(trace.text), layout)
    except ValueError as error:
        raise source.fault(trace.place, str(error)) from None
    trace.text.clear()
    if decoded.odd_count:
        cause = f"points have {decoded.odd_count} values for {layout.regular} channels; they were read in that order"
        source.doubt("channels", trace.place, cause)
    if np.isnan(decoded.points).any():
        source.doubt("unknown", trace.place, "points whose position is unknown ('?') were left out")
    return decoded.points


def _labelled_groups(document: Document) -> list[tuple[Element, str]]:
    """The innermost ones: CROHME wraps its symbols in a group whose own label only says what they are."""
    groups, above_a_label = [], set()
    for element in reversed(document.elements):
        if any(child in above_a_label for child in element.children):
            above_a_label.add(element)
        elif element.tag in INK_TAGS and (label := _annotation(element, LABEL_TYPES)):
            above_a_label.add(element)
            groups.append((element, label))
    return groups[::-1]


class _Glyphs:
    """Turns one document's traces into samples, and keeps count of the points that no glyph has yet."""

    def __init__(self, document: Document, points: dict[Element, Stroke], source: Source) -> None:
        self._document = document
        self._points = points
        self._source = source
        self._views = Views(document, points, source)
        self._unused = {trace: np.full(len(stroke), not _is_hover(trace)) for trace, stroke in points.items()}

    def _strokes(self, pieces: list[Piece]) -> list[Stroke]:
        strokes: list[list[Stroke]] = []
        stroke_ending_in: dict[Element | None, list[Stroke]] = {}
        for trace, start, stop in pieces:
            if _is_hover(trace):
                continue
            self._unused[trace][start:stop] = False
            continues = start == 0 and "priorref" in trace.attributes
            prior = self._document.target(trace, "priorref", INK_TAGS) if continues else None
            if not (stroke := stroke_ending_in.pop(prior, [])):
                strokes.append(stroke)
            stroke.append(self._points[trace][start:stop])
            stroke_ending_in[trace] = stroke
        known = (points[~np.isnan(points).any(axis=1)] for points in map(np.concatenate, strokes))
        return [points for points in known if len(points)]

    def _loose_pieces(self) -> list[Piece]:
        """What the document draws and no glyph has, each point once."""
        loose = []
        for trace, start, stop in self._views.pieces(self._document.root):
            unused = self._unused[trace][start:stop]
            if unused.any():
                edges = start + np.flatnonzero(np.diff(unused, prepend=False, append=False))
                loose += [Piece(trace, first, last) for first, last in edges.reshape(-1, 2).tolist()]
                unused[:] = False
        return loose

    def add_all(self) -> None:
        root, source = self._document.root, self._source
        writer = _annotation(root, WRITER_TYPES)
        groups = _labelled_groups(self._document)
        for group, label in groups:
            if strokes := self._strokes(self._views.pieces(group)):
                source.add(group.place, strokes, label, _annotation(group, WRITER_TYPES) or writer)
            else:
                source.doubt("empty", group.place, f"the group {quoted(label)} has no ink, so it is no glyph")
        loose = self._loose_pieces()
        if strokes := self._strokes(loose):
            place = loose[0].trace.place
            if groups:
                source.doubt("loose", place, "ink in no labelled group was read as one more glyph, without a label")
            source.add(place, strokes, None if groups else _annotation(root, LABEL_TYPES), writer)
        for trace, unused in self._unused.items():
            if unused.size and unused.all():
                source.doubt("undrawn", trace.place, "a trace that is defined but never used was not read")


def read(events: Iterator[Event], source: Source) -> None:
    source.stage = (0.0, PARSING_SHARE)
    documents = []
    for event in events:
        if isinstance(event, Start) and event.tag == "ink":
            documents.append(Document(event, events, source))
        elif isinstance(event, Start) and event.tag in ("gesture", "trace"):
            source.doubt("outside", f"line {event.line}", "ink outside any ink element was not read")
    source.stage = (PARSING_SHARE, 1.0)
    done, total = 0, sum(len(document.elements) for document in documents)
    for document in documents:
        points = {}
        for element in document.elements:
            done += 1
            if element.tag == "trace":
                points[element] = _decode(element, document, source)
                source.advance(done, total)
            elif element.tag == "mapping" and element.attributes.get("type", "unknown") not in ("identity", "unknown"):
                source.doubt("mapping", element.place, "mappings are not applied: coordinates are as recorded")
        _Glyphs(document, points, source).add_all()
    if not source.samples:
        raise source.fault(documents[0].root.place, "the InkML has no trace that the pen drew")
