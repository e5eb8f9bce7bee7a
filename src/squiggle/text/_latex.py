"""A formula's tree as LaTeX."""

from ._notation import SPELLED, Node, Role

COMMANDS = dict(zip(
    "αβγθλμπσφΔ∞∀∃∈±≤≥≠→·…∑∫×÷{}",
    "alpha beta gamma theta lambda mu pi sigma phi Delta infty forall exists in pm leq geq neq rightarrow cdot ldots sum int times div { }".split(),
    strict=True,
))  # fmt: skip


def _node(node: Node) -> str:
    text, role = node.symbol.text, node.symbol.role
    upper, lower, inside = map(latex_of, node[1:])
    if role == Role.FRACTION:
        return rf"\frac{{{upper}}}{{{lower}}}"
    if role == Role.ROOT:
        return rf"\sqrt[{upper}]{{{inside}}}" if upper else rf"\sqrt{{{inside}}}"
    name = "\\" + COMMANDS.get(text, text) if text in COMMANDS or text in SPELLED else text
    return name + (f"_{{{lower}}}" if lower else "") + (f"^{{{upper}}}" if upper else "")


def latex_of(row: tuple[Node, ...]) -> str:
    return " ".join(map(_node, row))
