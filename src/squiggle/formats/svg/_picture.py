"""The shapes that an SVG picture draws, through its groups and its clones, at a bounded cost."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain
from typing import NamedTuple

import numpy as np

from .._source import FileFault, Source, Stroke, quoted
from .._xml import Event, Start
from ._geometry import Size, Transform, length, read_transform, read_viewport
from ._shapes import SHAPES, count_points, path_data, subpaths

MAX_ELEMENTS = 200_000
MAX_CLONED = 10_000_000  # characters of attributes that `use` may repeat
ELEMENT_COST = 100  # what visiting an element costs, counted in such characters
DRAWN = (*SHAPES, "svg", "g", "a", "switch", "use")
INHERITED = ("fill", "stroke", "visibility")
NOT_APPLIED = ("clip-path", "mask", "marker", "marker-start", "marker-mid", "marker-end", "transform-origin")
SHEET_THAT_MATTERS = re.compile(r"(?<![\w-])(display|visibility|transform)\s*+:")


@dataclass(eq=False, slots=True)
class Element:
    tag: str
    attributes: dict[str, str]
    line: int
    children: list["Element"] = field(default_factory=list)


class Visit(NamedTuple):
    """An element to draw, and what it inherits."""

    element: Element
    transform: Transform
    viewport: Size | None
    paint: dict[str, str]
    use: Element | None = None  # the nearest that it is drawn through


class Shape(NamedTuple):
    data: str
    transform: Transform
    line: int


def _style(attributes: dict[str, str]) -> dict[str, str]:
    declarations = (text.partition(":") for text in attributes.get("style", "").lower().split(";"))
    return {name.strip(): value.removesuffix("!important").strip() for name, _, value in declarations}


class _Picture:
    def __init__(self, root: Start, events: Iterator[Event], source: Source) -> None:
        self._source = source
        self._root = Element(*root)
        self._ids: dict[str, Element] = {}
        self._has_sheet = False
        self._painted: list[Shape] = []
        self._unpainted: list[Shape] = []
        self._points = self._cloned = 0
        self._build(events)

    def _build(self, events: Iterator[Event]) -> None:
        path, count = [self._root], 0
        for event in events:
            if isinstance(event, Start):
                element = Element(*event)
                if (count := count + 1) > MAX_ELEMENTS:
                    raise self._source.fault(f"line {event.line}", f"over the limit of {MAX_ELEMENTS:,} elements")
                if name := element.attributes.get("id") or element.attributes.get("xml:id"):
                    self._ids.setdefault(name, element)
                path[-1].children.append(element)
                path.append(element)
            elif not isinstance(event, str):
                path.pop()
            elif path and path[-1].tag == "style":
                self._has_sheet = True
                if rule := SHEET_THAT_MATTERS.search(event):
                    self._doubt(path[-1], "sheet", f"style sheets are not applied, and this one sets {rule[1]!r}")

    def _doubt(self, element: Element, kind: str, cause: str) -> None:
        self._source.doubt(kind, f"line {element.line}", cause)

    def _target(self, use: Element) -> Element | None:
        """Only an element of this file: nothing is opened or fetched."""
        reference = next((text for name, text in use.attributes.items() if name.rpartition(":")[2] == "href"), "")
        target = self._ids.get(reference.strip()[1:]) if reference.lstrip().startswith("#") else None
        if not target:
            self._doubt(use, "use", f"{quoted(reference)} names nothing in this file, so its clone was left out")
        return target

    def _is_background(self, element: Element, viewport: Size) -> bool:
        sides = zip(Size._fields, viewport, strict=True)
        return element.tag == "rect" and all(length(element.attributes, name, full) >= full for name, full in sides)

    def _draw(self, element: Element, transform: Transform, viewport: Size, paint: dict[str, str]) -> None:
        has_stroke, fill = paint.get("stroke", "none") != "none", paint.get("fill")
        if paint.get("visibility") in ("hidden", "collapse"):
            return
        if fill and not has_stroke and self._is_background(element, viewport):
            return
        if not (data := path_data(element.tag, element.attributes, viewport)):
            return
        for count in count_points(data):
            self._points += count
            self._source.check_size(self._points, f"line {element.line}")
        is_styled = has_stroke or self._has_sheet
        (self._painted if is_styled or fill != "none" else self._unpainted).append(Shape(data, transform, element.line))
        if not is_styled and fill not in (None, "none"):
            self._doubt(element, "fill", "a shape that is filled and has no stroke was read as its outline")

    def _visit(self, visit: Visit) -> list[Visit]:
        """Draw an element, or give what it holds."""
        element, transform, viewport, paint, use = visit
        tag, attributes, style = element.tag, element.attributes, _style(element.attributes)
        properties = attributes | style
        if properties.get("display", "").strip() == "none" or properties.get("opacity") == "0":
            return []
        for name in (*NOT_APPLIED, "transform"):
            if (style if name == "transform" else properties).get(name, "none").strip() != "none":
                self._doubt(element, name, f"{name!r} was not applied")
        given = {name: properties.get(name, "").strip() for name in INHERITED}
        paint = paint | {name: value for name, value in given.items() if value not in ("", "inherit")}
        transform = transform.around(read_transform(attributes.get("transform", "")))
        if viewport and tag in SHAPES:
            self._draw(element, transform, viewport, paint)
            return []
        if viewport and tag in ("use", "svg", "symbol"):
            x, y = length(attributes, "x", viewport.width), length(attributes, "y", viewport.height)
            transform = transform.around(Transform(e=x, f=y))
        if tag == "use":
            target = self._target(element)
            if not target or target.tag not in (*DRAWN, "symbol"):
                return []
            return [Visit(target, transform, viewport, paint, element)]
        if tag in ("svg", "symbol"):
            is_cloned = use is not None and self._target(use) is element
            sizes = {k: v for k, v in use.attributes.items() if k in Size._fields} if use and is_cloned else {}
            fit, viewport = read_viewport(attributes | sizes, viewport)
            transform = transform.around(fit)
        children = [child for child in element.children if child.tag in DRAWN]
        return [Visit(child, transform, viewport, paint, use) for child in children[: 1 if tag == "switch" else None]]

    def _charge(self, visit: Visit) -> None:
        """Clones of clones multiply, and a clone of what holds it never ends."""
        if visit.use:
            texts = chain(*visit.element.attributes.items(), *visit.use.attributes.items())
            self._cloned += ELEMENT_COST + len(visit.element.children) + sum(map(len, texts))
            if self._cloned > MAX_CLONED:
                raise ValueError("use elements repeat too much of the picture, or refer to each other in a circle")

    def _traced(self, shapes: list[Shape]) -> list[Stroke]:
        strokes = []
        for data, transform, line in shapes:
            try:
                strokes += (traced := [transform.applied(points) for points in subpaths(data)])
            except ValueError as error:
                raise self._source.fault(f"line {line}", str(error)) from None
            if not all(np.isfinite(stroke).all() for stroke in traced):
                raise self._source.fault(f"line {line}", "a coordinate is not a finite number")
        return strokes

    def strokes(self) -> list[Stroke]:
        """All shapes are counted before any is parsed, which is far slower."""
        stack = [Visit(self._root, Transform(), None, {})]
        while stack:
            visit = stack.pop()
            try:
                self._charge(visit)
                stack += reversed(self._visit(visit))
            except FileFault:
                raise
            except ValueError as error:
                raise self._source.fault(f"line {visit.element.line}", str(error)) from None
        return self._traced(self._painted) or self._traced(self._unpainted)


def read_picture(root: Start, events: Iterator[Event], source: Source) -> None:
    if not (strokes := _Picture(root, events, source).strokes()):
        raise source.not_ink(f"line {root.line}", "the SVG draws no path or shape")
    source.add(f"line {root.line}", strokes, None, None)
