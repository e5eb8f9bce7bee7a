"""A picture's tree of elements."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from .._source import Source
from .._xml import Event, Start

MAX_ELEMENTS = 200_000


@dataclass(eq=False, slots=True)
class Element:
    tag: str
    attributes: dict[str, str]
    line: int
    children: list["Element"] = field(default_factory=list)
    text: list[str] = field(default_factory=list)  # of a style sheet


class Tree:
    def __init__(self, root: Start, events: Iterator[Event], source: Source) -> None:
        self.root = Element(*root)
        self.ids: dict[str, Element] = {}
        self.sheets: list[Element] = []
        path, count = [self.root], 0
        for event in events:
            if isinstance(event, Start):
                element = Element(*event)
                if (count := count + 1) > MAX_ELEMENTS:
                    raise source.fault(f"line {event.line}", f"over the limit of {MAX_ELEMENTS:,} elements")
                if name := element.attributes.get("id") or element.attributes.get("xml:id"):
                    self.ids.setdefault(name, element)
                if element.tag == "style":
                    self.sheets.append(element)
                path[-1].children.append(element)
                path.append(element)
            elif not isinstance(event, str):
                path.pop()
            elif path and path[-1].tag == "style":
                path[-1].text.append(event)
