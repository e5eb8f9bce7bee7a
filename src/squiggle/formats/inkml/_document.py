"""An InkML document's elements and its references."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from ..._storage.decoding import MAX_POINTS, TOO_MANY_POINTS
from .._source import Source, quoted
from .._xml import End, Event, Start
from ._trace import count_points

INK_TAGS = ("trace", "tracegroup", "traceview")
ID_ATTRIBUTES = ("xml:id", "id")  # CROHME uses both, and numbers them apart
DEFAULT_REFERENCES = ("DefaultContext", "DefaultTraceFormat")


@dataclass(eq=False, slots=True)
class Element:
    tag: str
    attributes: dict[str, str]
    line: int
    children: list["Element"] = field(default_factory=list)
    text: list[str] = field(default_factory=list)
    defined: bool = False  # inside <definitions>, so not drawn unless something refers to it
    points: int = 0  # a trace's count; for a group, the count that no annotation assigns to a glyph
    context: "Element | None" = None  # the nearest ancestor with a contextRef, or else the current context

    @property
    def place(self) -> str:
        return f"line {self.line}"

    @property
    def is_hover(self) -> bool:
        return self.attributes.get("type", "").strip() == "penUp"

    def child(self, tag: str) -> "Element | None":
        return next((child for child in self.children if child.tag == tag), None) if self.children else None


class Document:
    """One <ink> element, built from the events that follow its start."""

    def __init__(self, start: Start, events: Iterator[Event], source: Source, has_views: Callable[[], bool]) -> None:
        self._source = source
        self._has_views = has_views  # This searches the whole file, so it is called only for a large one.
        self.root = Element(*start)
        self.elements: list[Element] = []  # in document order
        self._ids: dict[tuple[str, str], list[Element]] = {}
        self._build(events)

    def _build(self, events: Iterator[Event]) -> None:
        path, current_context, foreign_depth = [self.root], None, 0
        for event in events:
            parent = path[-1]
            if isinstance(event, str):
                if parent.tag in ("trace", "annotation"):
                    parent.text.append(event)
            elif foreign_depth or event.tag == "annotationxml":
                foreign_depth += 1 if isinstance(event, Start) else -1
            elif isinstance(event, End):
                path.pop()
                if not path:
                    return
                self._count(parent, path[-1])
            else:
                if event.tag in INK_TAGS and parent.tag not in ("ink", "definitions", "tracegroup", "traceview"):
                    raise self._source.fault(f"line {event.line}", f"ink cannot be inside {quoted(parent.tag)}")
                if event.tag == "ink":
                    raise self._source.fault(f"line {event.line}", "an ink element inside another")
                element = Element(*event, defined=parent.defined or event.tag == "definitions")
                if parent is not self.root:
                    element.context = parent if "contextref" in parent.attributes else parent.context
                elif not element.defined:
                    element.context = current_context
                    if element.tag in ("context", "traceformat"):
                        current_context = element
                for attribute in ID_ATTRIBUTES:
                    if attribute in element.attributes:
                        self._ids.setdefault((attribute, element.attributes[attribute].strip()), []).append(element)
                if len(self.elements) == MAX_POINTS:  # glyph sizes are known only at the end, so bound the memory
                    raise self._source.fault(element.place, f"{TOO_MANY_POINTS}, or of as many elements a document")
                parent.children.append(element)
                self.elements.append(element)
                path.append(element)

    def _count(self, element: Element, parent: Element) -> None:
        """Refuse a glyph that is too long as early as that can be known."""
        if element.tag == "trace":
            element.points = count_points("".join(element.text))
        if element.points and not (element.defined or element.is_hover or element.child("annotation")):
            parent.points += element.points
            if parent.points > MAX_POINTS and not self._has_views():
                raise self._source.fault(parent.place, TOO_MANY_POINTS)

    def target(self, element: Element, attribute: str, tags: tuple[str, ...]) -> Element | None:
        """What a reference names, or None for one of the specification's defaults."""
        reference = element.attributes[attribute].strip()
        name = reference.removeprefix("#")
        for id_attribute in ID_ATTRIBUTES if reference != name else reversed(ID_ATTRIBUTES):
            found = self._ids.get((id_attribute, name), [])
            if len(found) > 1:
                cause = f"{quoted(reference)} is the id of both {found[0].place} and {found[1].place}"
                raise self._source.fault(element.place, cause)
            if found and found[0].tag in tags:
                return found[0]
        if name in DEFAULT_REFERENCES and tags != INK_TAGS:
            return None
        raise self._source.fault(element.place, f"{quoted(reference)} names no {tags[0]} in this file")
