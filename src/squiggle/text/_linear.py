"""A formula's tree on one line."""

from ._notation import Node


def text_of(row: tuple[Node, ...]) -> str:
    return "".join(node.symbol.text for node in row)
