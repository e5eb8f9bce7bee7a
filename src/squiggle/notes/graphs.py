"""Diagrams as text for Graphviz and for Mermaid."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from .._printable import printable
from ..page.live.figures import HEADS
from ..page.live.sheet import Entry
from .diagrams import Diagram, Edge
from .document import Notes
from .flow import Passage
from .islands import Chart, Table

NODES = {  # the attributes for Graphviz, and the brackets for Mermaid
    "circle": ("shape=circle", "((", "))"),
    "double": ("shape=doublecircle", "(((", ")))"),
    "ellipse": ("shape=ellipse", "([", "])"),
    "triangle": ("shape=triangle", "[/", "\\]"),
    "square": ("shape=box", "[", "]"),
    "rectangle": ("shape=box", "[", "]"),
    "rounded_rectangle": ("shape=box, style=rounded", "(", ")"),
    "diamond": ("shape=diamond", "{", "}"),
    "parallelogram": ("shape=parallelogram", "[/", "/]"),
    "star": ("shape=star", "{{", "}}"),
    "polygon": ("shape=hexagon", "{{", "}}"),
    "writing": ("shape=plaintext", "(", ")"),
    "point": ("shape=point", "((", "))"),
}
LINKS = (("dir=none", "---"), ("", "-->"), ("dir=both", "<-->"))  # by the number of heads
# Mermaid reads Markdown and HTML even in quotes, and takes "direction" anywhere on a line for its keyword.
MERMAID_MARKUP = re.compile(r"[^\w ,.?'\n]|_|(?<=[0-9])\.(?![0-9])|(?<=direction) ")


class _Graph(NamedTuple):
    nodes: list[tuple[str, str, str]]
    """Each one's name, its key in NODES, and its label."""
    links: list[tuple[str, str, int, str]]
    """Each one's tail, its tip, its number of heads, and its label."""
    is_across: bool


def plain(text: str) -> str:
    """Return a line of a user's text with no character that would break it or could not be written."""
    return printable(re.sub(r"[\t\r]", " ", text))


def _graph(notes: Notes, nodes: Iterable[Entry], edges: Iterable[Edge], passages: Iterable[Passage]) -> _Graph:
    """An end that joins nothing gets a point for a node, as the start of a state machine has."""
    labels: dict[int | None, list[str]] = {}
    for passage in passages:
        labels.setdefault(passage.owner, []).extend(plain(line).strip() for line in passage.text.split("\n"))
    double = {key for island in notes.islands for key in island.double}
    names, listed, links, lean = {}, list[tuple[str, str, str]](), [], 0
    for node in sorted(nodes, key=lambda node: node.key):
        kind = node.shape.kind if node.shape else "writing"
        names[node.key] = f"n{len(listed) + 1}"
        is_double = node.key in double and kind in ("circle", "ellipse")
        listed.append((names[node.key], "double" if is_double else kind, "\n".join(labels.get(node.key, ()))))
    for entry, ends in edges:
        assert entry.shape is not None
        tail, tip = (f"n{len(listed) + 1}" if end is None else names[end] for end in ends)
        listed += [(f"n{len(listed) + 1}", "point", "")] * (None in ends)
        links.append((tail, tip, HEADS[entry.shape.kind], "\n".join(labels.get(entry.key, ()))))
        wide, tall = abs(entry.shape.vertices[-1] - entry.shape.vertices[0])
        lean += 1 if wide > tall else -1
    return _Graph(listed, links, lean > 0)


def _for_mermaid(label: str) -> str:
    return '"' + (MERMAID_MARKUP.sub(lambda match: f"#{ord(match[0])};", label).replace("\n", "<br>") or " ") + '"'


def mermaid(notes: Notes, diagram: Diagram, passages: list[Passage]) -> str:
    nodes, links, is_across = _graph(notes, diagram.nodes, diagram.edges, passages)
    lines = [f"{name}{NODES[kind][1]}{_for_mermaid(label)}{NODES[kind][2]}" for name, kind, label in nodes]
    for tail, tip, heads, label in links:
        lines.append(f"{tail} {LINKS[heads][1]}{f'|{_for_mermaid(label)}|' * bool(label)} {tip}")
    return "\n    ".join([f"flowchart {'LR' if is_across else 'TD'}", *lines])


def _for_dot(label: str) -> str:
    """Graphviz reads HTML's entities in every label."""
    return 'label="' + re.sub(r'[\\"]', r"\\\g<0>", label).replace("&", "&amp;").replace("\n", "\\n") + '"'


def _statements(graph: _Graph) -> Iterator[str]:
    yield from ["rankdir=LR"] * graph.is_across
    for name, kind, label in graph.nodes:
        yield f"{name} [{NODES[kind][0]}, {_for_dot(label)}]"
    for tail, tip, heads, label in graph.links:
        attributes = ", ".join(filter(None, [LINKS[heads][0], label and _for_dot(label)]))
        yield f"{tail} -> {tip}" + f" [{attributes}]" * bool(attributes)


def dot(notes: Notes) -> str:
    """Return one graph of all the page's diagrams, and of its other closed shapes."""
    diagrams = [part.diagram for part, _ in notes.parts if isinstance(part, Chart)]
    taken = notes.written.union(*(passage.rules for passage in notes.passages if passage.marker))
    nodes = {key: loop for each in notes.islands for key, loop in each.loops.items() if taken.isdisjoint(loop.strokes)}
    nodes |= {node.key: node for diagram in diagrams for node in diagram.nodes}
    passages = (passage for part, own in notes.parts if not isinstance(part, Table) for passage in own)
    graph = _graph(notes, nodes.values(), [edge for diagram in diagrams for edge in diagram.edges], passages)
    return "digraph {\n" + "".join(f"    {statement};\n" for statement in _statements(graph)) + "}\n"
