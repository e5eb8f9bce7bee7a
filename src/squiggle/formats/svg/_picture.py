"""The shapes that an SVG picture draws, through its groups and its clones, at a bounded cost."""

from collections.abc import Hashable, Iterator
from itertools import chain
from typing import NamedTuple

import numpy as np

from .._source import FileFault, Source, Stroke, quoted
from .._xml import Event, Start
from ._elements import Element, Tree
from ._geometry import Size, Transform, length, read_transform, read_viewport
from ._paint import INHERITED, is_zero, paint_of
from ._shapes import SHAPES, count_points, is_closed, is_upright_rectangle, path_data, subpaths
from ._styles import NOT_APPLIED, Styles

MAX_CLONED = 10_000_000  # characters of attributes that `use` may repeat
ELEMENT_COST = 100  # what visiting an element costs, counted in such characters
DRAWN = (*SHAPES, "svg", "g", "a", "switch", "use")
COVERED = 0.99  # of the picture's width and of its height, by a background whose size was rounded
RECTANGLE_POINTS = 6  # with a return to its first corner, and then a close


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


class _Picture:
    def __init__(self, tree: Tree, source: Source) -> None:
        self._source = source
        self._tree, self._styles = tree, Styles(tree, source)
        self._size = Size(0, 0)  # in pixels, once the root is visited
        self._ground: Hashable | None = None  # the colour of the background, until a filled shape lies on it
        self._sets_paint = bool(tree.sheets)
        self._outlined: Element | None = None  # the first shape that is filled and has no stroke
        self._painted: list[Shape] = []
        self._unpainted: list[Shape] = []  # ink only if nothing else is: a sheet in another file may paint them
        self._points = self._cloned = 0

    def _doubt(self, element: Element, kind: str, cause: str) -> None:
        self._source.doubt(kind, f"line {element.line}", cause)

    def _target(self, use: Element) -> Element | None:
        """Only an element of this file: nothing is opened or fetched."""
        reference = next((text for name, text in use.attributes.items() if name.rpartition(":")[2] == "href"), "")
        target = self._tree.ids.get(reference.strip()[1:]) if reference.lstrip().startswith("#") else None
        if not target:
            self._doubt(use, "use", f"{quoted(reference)} names nothing in this file, so its clone was left out")
        return target

    def _covers_picture(self, element: Element, shape: Shape, points: int) -> bool:
        if element.tag != "rect" and not (points <= RECTANGLE_POINTS and is_upright_rectangle(shape.data)):
            return False
        strokes = self._traced([shape])
        with np.errstate(over="ignore"):
            return bool(strokes and (np.ptp(strokes[0], axis=0) >= np.multiply(COVERED, self._size)).all())

    def _draw(self, element: Element, transform: Transform, viewport: Size, properties: dict[str, str]) -> None:
        if properties.get("visibility") in ("hidden", "collapse"):
            return
        if not (data := path_data(element.tag, element.attributes, viewport)):
            return
        before = self._points
        for count in count_points(data):
            self._points += count
            self._source.check_size(self._points, f"line {element.line}")
        shape, (stroke, fill) = Shape(data, transform, element.line), paint_of(properties)
        self._sets_paint |= "fill" in properties or "stroke" in properties
        is_plain = fill and (stroke is None or (stroke == fill and "fill" in properties))
        if is_plain and self._covers_picture(element, shape, self._points - before):
            if "fill" in properties:
                self._ground = fill
            else:
                self._unpainted.append(shape)
        elif {stroke, fill} - {None, self._ground}:
            self._painted.append(shape)
            if fill not in (None, self._ground) and ("fill" in properties or is_closed(element.tag, data)):
                if stroke is None:
                    self._outlined = self._outlined or element
                self._ground = None
        elif fill is None and "stroke" not in properties:
            self._unpainted.append(shape)

    def _visit(self, visit: Visit) -> list[Visit]:
        """Draw an element, or give what it holds."""
        element, transform, viewport, paint, use = visit
        tag, attributes, properties = element.tag, element.attributes, self._styles.of(element)
        if properties.get("display") == "none" or is_zero(properties.get("opacity", "")):
            return []
        for name in (*NOT_APPLIED, "transform"):
            if properties.get(name, "none") != "none":
                self._doubt(element, name, f"{name!r} was not applied")
        paint = paint | {
            name: properties[name] for name in INHERITED if properties.get(name, "") not in ("", "inherit")
        }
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
            if not visit.viewport:
                self._size = Size(fit.a * viewport.width, fit.d * viewport.height)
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
        stack = [Visit(self._tree.root, Transform(), None, {})]
        while stack:
            visit = stack.pop()
            try:
                self._charge(visit)
                stack += reversed(self._visit(visit))
            except FileFault:
                raise
            except ValueError as error:
                raise self._source.fault(f"line {visit.element.line}", str(error)) from None
        if self._outlined and self._sets_paint:  # a picture that sets no paint at all is meant as lines
            self._doubt(self._outlined, "fill", "a shape that is filled and has no stroke was read as its outline")
        return self._traced(self._painted) or self._traced(self._unpainted)


def read_picture(root: Start, events: Iterator[Event], source: Source) -> None:
    if not (strokes := _Picture(Tree(root, events, source), source).strokes()):
        raise source.not_ink(f"line {root.line}", "the SVG draws no path or shape")
    source.add(f"line {root.line}", strokes, None, None)
