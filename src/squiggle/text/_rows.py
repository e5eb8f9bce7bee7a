"""What both of a formula's spellings need to know of a row: which brackets are partners, and where its primes are."""

from collections.abc import Iterator
from typing import TypeAlias

from ._notation import SYMBOLS, Node, Role

Row: TypeAlias = tuple[Node, ...]

PRIME = Node(SYMBOLS["'"])


def partners(row: Row) -> dict[int, int]:
    """Map the place of each matched bracket to its partner's. A bar matches only a bar, but [0, 1) is a pair."""
    pairs: dict[int, int] = {}
    opened: list[int] = []
    for place, node in enumerate(row):
        if node.symbol.role == Role.OPENING:
            opened.append(place)
        elif node.symbol.role == Role.CLOSING:
            is_bar = node.symbol.text == "|"
            fitting = [i for i in opened[-1 if is_bar else 0 :] if (row[i].symbol.text == "|") == is_bar]
            if fitting:
                pairs |= {place: fitting[-1], fitting[-1]: place}
                del opened[opened.index(fitting[-1]) :]
    return pairs


def with_primes_lowered(row: Row, most: int) -> Row:
    """A prime lies as high as a power, so it may be parsed as one. Move a power of up to `most` primes into the row."""
    lowered: list[Node] = []
    for node in row:
        primed = node.symbol.role != Role.FRACTION and len(node.upper) <= most and set(node.upper) == {PRIME}
        lowered += [node._replace(upper=()), *node.upper] if primed else [node]
    return tuple(lowered)


def all_nodes(row: Row) -> Iterator[Node]:
    for node in row:
        yield node
        yield from all_nodes(node.upper + node.lower + node.inside)
