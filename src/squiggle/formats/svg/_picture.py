"""The shapes that an SVG picture draws, through its groups and its clones, at a bounded cost."""

from collections.abc import Hashable, Iterator
from itertools import chain
from typing import NamedTuple

import numpy as np

from .._source import FileFault, Source, Stroke, quoted
from .._xml import Event, Start
from ._canvas import Canvas
from ._elements import Element, Tree
from ._geometry import Size, Transform, length, read_css_transform, read_transform, read_viewport
from ._paint import inherit, is_zero, paint_of
from ._shapes import SHAPES, count_points, is_closed, is_piece, is_upright_rectangle, path_data, subpaths
from ._strokes import Shape, strokes_of
from ._styles import NOT_APPLIED, Styles

MAX_CLONED = 10_000_000  # characters of attributes that `use` may repeat
ELEMENT_COST = 100  # what visiting an element costs, counted in such characters
DRAWN = (*SHAPES, "svg", "g", "a", "switch", "use")
SWITCHED = (*DRAWN, "text", "image", "foreignobject")  # the children that a switch chooses among
LANGUAGE = "en"  # for systemLanguage: it is fixed, so that a file reads the same everywhere
RECTANGLE_POINTS = 6  # with a return to its first corner, and then a close


class Visit(NamedTuple):
    """An element to draw, and what it inherits."""

    element: Element
    transform: Transform
    viewport: Size | None
    paint: dict[str, str]
    use: Element | None = None  # the nearest use element that clones it


def _meets_conditions(element: Element) -> bool:
    """No extension is supported here. SVG 2 has dropped requiredFeatures, so that always holds."""
    languages = element.attributes.get("systemlanguage", LANGUAGE).lower().split(",")
    is_spoken = any(language.strip().partition("-")[0] == LANGUAGE for language in languages)
    return is_spoken and "requiredextensions" not in element.attributes


def _shown_children(element: Element) -> list[Element]:
    children = element.children
    if element.tag == "switch":
        children = [child for child in children if child.tag in SWITCHED and _meets_conditions(child)][:1]
    return [child for child in children if child.tag in DRAWN]


class _Picture:
    def __init__(self, tree: Tree, source: Source) -> None:
        self._source = source
        self._tree, self._styles = tree, Styles(tree, source)
        self._canvas = Canvas(0, 0, is_stated=False)  # until the root is visited
        self._ground: Hashable | None = None  # the background's colour, which is no ink until another fill covers it
        self._sets_paint = bool(tree.sheets)
        self._outlined: Element | None = None  # the first shape that is filled and has no stroke
        self._painted: list[Shape] = []
        self._unpainted: list[Shape] = []  # shapes that do not show, and are read only if no other shape does
        self._points = self._cloned = 0

    def _doubt(self, element: Element, kind: str, cause: str) -> None:
        self._source.doubt(kind, f"line {element.line}", cause)

    def _target(self, use: Element) -> Element | None:
        """Only an element of this file: nothing is opened or fetched."""
        xlink = next((text for name, text in use.attributes.items() if name.endswith(":href")), "")
        reference = use.attributes.get("href", xlink)
        target = self._tree.ids.get(reference.strip()[1:]) if reference.lstrip().startswith("#") else None
        if not target:
            self._doubt(use, "use", f"{quoted(reference)} names nothing in this file, so its clone was left out")
        return target

    def _draw(self, element: Element, transform: Transform, viewport: Size, properties: dict[str, str]) -> None:
        if properties.get("visibility") in ("hidden", "collapse"):
            return
        if not (data := path_data(element.tag, element.attributes, viewport)):
            return
        before = self._points
        for count in count_points(data):
            self._points += count
            self._source.check_size(self._points, f"line {element.line}")
        points, (stroke, fill) = self._points - before, paint_of(properties)
        shape = Shape(data, transform, element.line, stroke, is_piece(element.tag, data, points))
        self._sets_paint |= "fill" in properties or "stroke" in properties
        is_plain = fill and (stroke is None or (stroke == fill and "fill" in properties))
        is_panel = is_plain and (element.tag == "rect" or (points <= RECTANGLE_POINTS and is_upright_rectangle(data)))
        if is_panel and self._canvas.is_missed_by(outline := subpaths(data)[0], transform):
            self._unpainted.append(shape)
        elif is_panel and self._canvas.is_covered_by(outline, transform):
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
        """Draw a shape, or return the children to visit next."""
        element, transform, viewport, paint, use = visit
        tag, attributes, properties = element.tag, element.attributes, self._styles.of(element)
        if (
            properties.get("display") == "none"
            or is_zero(properties.get("opacity", ""))
            or not _meets_conditions(element)
        ):
            return []
        for name in NOT_APPLIED:
            if properties.get(name, "none") != "none":
                self._doubt(element, name, f"{name!r} was not applied")
        paint = inherit(paint, properties)
        own = read_css_transform(properties["transform"]) if "transform" in properties else None
        if not own and "transform" in properties:
            self._doubt(element, "transform", "'transform' was not applied")
        transform = transform.around(own or read_transform(attributes.get("transform", "")))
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
            inside = read_viewport(attributes | sizes, viewport)
            transform, viewport = transform.around(inside.fit), inside.inner
            if not visit.viewport:
                self._canvas = Canvas.of(attributes, inside)
        return [Visit(child, transform, viewport, paint, use) for child in _shown_children(element)]

    def _charge(self, visit: Visit) -> None:
        """Bound the work of use elements, which can multiply each other or refer to themselves."""
        if visit.use:
            texts = chain(*visit.element.attributes.items(), *visit.use.attributes.items())
            self._cloned += ELEMENT_COST + len(visit.element.children) + sum(map(len, texts))
            if self._cloned > MAX_CLONED:
                raise ValueError("use elements repeat too much of the picture, or refer to each other in a circle")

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
        return strokes_of(self._painted, self._source) or strokes_of(self._unpainted, self._source)


def read_picture(root: Start, events: Iterator[Event], source: Source) -> None:
    with np.errstate(all="ignore"):  # a coordinate that overflows is refused once it has been computed
        strokes = _Picture(Tree(root, events, source), source).strokes()
    if not strokes:
        raise source.not_ink(f"line {root.line}", "the SVG draws no path or shape")
    source.add(f"line {root.line}", strokes, None, None)
