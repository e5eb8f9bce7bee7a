"""Each labelled trace group is a glyph, and a file without them is one glyph."""

import re
from collections.abc import Iterator
from functools import cache

import numpy as np

from .._pen import Mask
from .._source import Layout, Source, Stroke, quoted, tidy
from .._xml import Event, Start
from ._document import INK_TAGS, Document, Element
from ._points import Points
from ._views import Piece, Views

LABEL_TYPES = ("truth", "label", "transcription")
WRITER_TYPES = ("writer", "writerid", "author")
VIEW = re.compile(rb"[Rr][Ee][Ff](?<=(?i:dataref))")  # finds traceDataRef in any case, and fast
PARSING_SHARE = 0.2  # of the progress bar, for parsing the XML; decoding the traces is the rest


def _annotation(element: Element, types: tuple[str, ...]) -> str | None:
    texts = {
        child.attributes.get("type", "").strip().lower(): "".join(child.text)
        for child in element.children
        if child.tag == "annotation"
    }
    return next(filter(None, (tidy(texts.get(kind)) for kind in types)), None)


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


def _highlights(document: Document) -> set[Element]:
    """The traces and groups that a highlighter drew. Word and OneNote give its brush the rasterOp maskPen."""
    brushes = {
        brush.attributes.get("xml:id")
        for brush in document.elements
        if brush.tag == "brush" and any(child.attributes.get("value") == "maskPen" for child in brush.children)
    }
    found = set()
    for element in document.elements if brushes else ():
        if element in found or element.attributes.get("brushref", "").strip().removeprefix("#") in brushes:
            found |= {element, *(child for child in element.children if "brushref" not in child.attributes)}
    return found


def _count(pieces: list[Piece]) -> int:
    return sum(piece.stop - piece.start for piece in pieces)


class _Glyphs:
    """Turns one document's traces into samples, and keeps count of the points that no glyph has yet."""

    def __init__(self, document: Document, source: Source) -> None:
        self._document = document
        self._source = source
        self._points = Points(document, source)
        self._views = Views(document, self._points.sizes, source)
        highlights = _highlights(document)
        self._sizes = {
            trace: size
            for trace, size in self._points.sizes.items()
            if size and not trace.is_hover and trace not in highlights
        }
        self._unused: dict[Element, Mask] = {}
        self._numbers = {trace: number for number, trace in enumerate(self._sizes)}
        self._order: list[tuple[int, ...]] = []  # for each stroke so far, where it lies in the document

    def _drawn(self, element: Element) -> list[Piece]:
        return [piece for piece in self._views.pieces(element) if piece.trace in self._sizes]

    def _strokes(self, pieces: list[Piece], place: str) -> list[Stroke]:
        self._source.check_size(_count(pieces), place)
        joined: list[list[Piece]] = []
        ending_in: dict[Element | None, list[Piece]] = {}
        for piece in pieces:
            trace, start, stop = piece
            self._unused[trace][start:stop] = False
            continues = start == 0 and "priorref" in trace.attributes
            prior = self._document.target(trace, "priorref", INK_TAGS) if continues else None
            if not (stroke := ending_in.pop(prior, [])):
                joined.append(stroke)
            stroke.append(piece)
            ending_in[trace] = stroke
        strokes = []
        for run in joined:
            strokes += (parts := self._points.strokes(run))
            if self._source.wants_pages:
                span = [number for trace, start, stop in run for number in (self._numbers[trace], start, stop)]
                self._order += [(*span, part) for part in range(len(parts))]
        return strokes

    def _loose_pieces(self) -> list[Piece]:
        """The ink that is in no labelled group, with each point once."""
        loose = []
        for trace, start, stop in self._drawn(self._document.root):
            unused = self._unused[trace][start:stop]
            if unused.any():
                edges = start + np.flatnonzero(np.diff(unused, prepend=False, append=False))
                loose += [Piece(trace, first, last) for first, last in edges.reshape(-1, 2).tolist()]
                unused[:] = False
        return loose

    def add_all(self) -> None:
        root, source = self._document.root, self._source
        writer, first = _annotation(root, WRITER_TYPES), len(source.samples)
        groups = [(group, label, self._drawn(group)) for group, label in _labelled_groups(self._document)]
        grouped = [_count(pieces) for _, _, pieces in groups]
        fewest_loose = sum(size for trace, size in self._sizes.items() if not trace.defined) - sum(grouped)
        source.check_size(fewest_loose, root.place)
        for (group, _, _), count in zip(groups, grouped, strict=True):  # before any time goes into decoding
            source.check_size(count, group.place)
        self._unused = {trace: np.ones(size, bool) for trace, size in self._sizes.items()}
        for group, label, pieces in groups:
            if strokes := self._strokes(pieces, group.place):
                source.add(group.place, strokes, label, _annotation(group, WRITER_TYPES) or writer)
            else:
                source.doubt("empty", group.place, f"the group {quoted(label)} has no ink, so it was left out")
        loose = self._loose_pieces()
        if strokes := self._strokes(loose, root.place):
            place = loose[0].trace.place
            if groups and not source.wants_pages:
                source.doubt("loose", place, "ink in no labelled group was read as one more glyph, without a label")
            source.add(place, strokes, None if groups else _annotation(root, LABEL_TYPES), writer)
        if source.wants_pages and self._order:
            source.layouts[first] = Layout(len(source.samples) - first, self._order, _annotation(root, LABEL_TYPES))
        for trace, unused in self._unused.items():
            if unused.all():
                source.doubt("undrawn", trace.place, "a trace that is defined but never used was not read")


def read(events: Iterator[Event], source: Source, data: bytes) -> None:
    has_views = cache(lambda: bool(VIEW.search(data)))
    source.stage = (0.0, PARSING_SHARE)
    documents = []
    for event in events:
        if isinstance(event, Start) and event.tag == "ink":
            documents.append(Document(event, events, source, has_views))
        elif isinstance(event, Start) and event.tag in ("gesture", "trace"):
            source.doubt("outside", f"line {event.line}", "ink outside any ink element was not read")
    share = (1 - PARSING_SHARE) / len(documents)
    for number, document in enumerate(documents):
        source.stage = (PARSING_SHARE + number * share, min(1.0, PARSING_SHARE + (number + 1) * share))
        _Glyphs(document, source).add_all()
        for element in document.elements:
            if element.tag == "mapping" and element.attributes.get("type", "unknown") not in ("identity", "unknown"):
                source.doubt("mapping", element.place, "mappings are not applied: coordinates are as recorded")
    if not source.samples:
        raise source.fault(documents[0].root.place, "the InkML has no trace that the pen drew")
