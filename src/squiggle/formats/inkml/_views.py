"""The ink that an InkML trace, group or view selects, at a cost bounded by the document's size."""

import re
from typing import NamedTuple, TypeAlias

from .._source import Source, quoted
from ._document import INK_TAGS, Document, Element

MAX_REUSE = 32  # how many times views may repeat a document's ink; real files do so once or twice
FREE_WORK = 100_000
ELEMENT_WORK = 16  # an array's overhead, counted in points
INDEX_PATH = re.compile(r"\s*+[0-9]{1,9}(?:\s*+:\s*+[0-9]{1,9}){0,31}\s*+")


class Piece(NamedTuple):
    trace: Element
    start: int
    stop: int


Selection: TypeAlias = "Piece | list[Selection]"


class Views:
    def __init__(self, document: Document, sizes: dict[Element, int], source: Source) -> None:
        self._document = document
        self._source = source
        self._selections: dict[Element, Selection] = {t: Piece(t, 0, size) for t, size in sizes.items()}
        size = ELEMENT_WORK * len(document.elements) + sum(sizes.values())
        self._work_left = FREE_WORK + MAX_REUSE * size

    def _spend(self, work: int, element: Element) -> None:
        self._work_left -= work
        if self._work_left < 0:
            raise self._source.fault(element.place, f"traceViews repeat the file's ink over {MAX_REUSE} times")

    def _parts(self, element: Element) -> list[Element]:
        parts = [child for child in element.children if child.tag in INK_TAGS]
        if "tracedataref" in element.attributes:
            target = self._document.target(element, "tracedataref", INK_TAGS)
            return [target, *parts] if target else parts
        return parts

    def _path(self, view: Element, attribute: str) -> list[int]:
        text = view.attributes.get(attribute)
        if text is not None and not INDEX_PATH.fullmatch(text):
            raise self._source.fault(view.place, f"{attribute} is {quoted(text)}, not indices such as 2 or 1:5")
        return [int(index.strip()) for index in text.split(":")] if text else []

    def _cut(self, selection: Selection, first: list[int], last: list[int], view: Element) -> Selection:
        """From one path of indices to another, counted from 1 and both included."""
        if not first and not last:
            return selection
        size = selection.stop - selection.start if isinstance(selection, Piece) else len(selection)
        start, stop = first[0] - 1 if first else 0, last[0] if last else size
        if not 0 <= start < stop <= size or (isinstance(selection, Piece) and (first[1:] or last[1:])):
            raise self._source.fault(view.place, "the traceView's from and to lie outside what it refers to")
        if isinstance(selection, Piece):
            return Piece(selection.trace, selection.start + start, selection.start + stop)
        self._spend(stop - start, view)
        kept = selection[start:stop]
        if len(kept) == 1:
            return [self._cut(kept[0], first[1:], last[1:], view)]
        kept[0], kept[-1] = self._cut(kept[0], first[1:], [], view), self._cut(kept[-1], [], last[1:], view)
        return kept

    def _select(self, top: Element) -> Selection:
        """Each element is resolved once and then shared, however often it is referred to."""
        stack, waiting = [top], set()
        while stack:
            element = stack[-1]
            if element in self._selections:
                stack.pop()
                continue
            parts = self._parts(element)
            if missing := [part for part in parts if part not in self._selections]:
                if element in waiting:
                    raise self._source.fault(element.place, "traceViews refer to each other in a circle")
                waiting.add(element)
                stack += missing
                continue
            selected = [self._selections[part] for part in parts]
            whole = selected[0] if "tracedataref" in element.attributes and len(selected) == 1 else selected
            self._selections[element] = self._cut(
                whole, self._path(element, "from"), self._path(element, "to"), element
            )
        return self._selections[top]

    def pieces(self, element: Element) -> list[Piece]:
        found, stack = [], [self._select(element)]
        while stack:
            selection = stack.pop()
            if isinstance(selection, Piece):
                self._spend(selection.stop - selection.start, element)
                found.append(selection)
            else:
                self._spend(ELEMENT_WORK * len(selection), element)
                stack += reversed(selection)
        return found
