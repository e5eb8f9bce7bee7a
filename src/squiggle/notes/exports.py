"""The formats that pages are exported in, by the suffixes of their files."""

from collections.abc import Callable, Iterable

from .document import Notes
from .excalidraw import excalidraw
from .graphs import dot
from .markdown import markdown

EXPORTS: dict[str, Callable[[Iterable[Notes]], str]] = {
    ".md": lambda pages: "\n---\n\n".join(filter(None, map(markdown, pages))),
    ".dot": lambda pages: "".join(map(dot, pages)),
    ".excalidraw": excalidraw,
}
