"""A formula's tree as LaTeX. Any tree gives text that parses, however unfinished its formula is."""

import re

from .._printable import printable
from ._notation import SPELLED, SYMBOL_TEXTS, Node, Role
from ._rows import PRIME, Row, partners, with_primes_lowered

_NAMES = """
    α alpha β beta γ gamma δ delta ε varepsilon ϵ epsilon ζ zeta η eta θ theta ι iota κ kappa λ lambda μ mu ν nu ξ xi
    π pi ρ rho σ sigma τ tau υ upsilon φ phi χ chi ψ psi ω omega
    Γ Gamma Δ Delta Θ Theta Λ Lambda Ξ Xi Π Pi Σ Sigma Φ Phi Ψ Psi Ω Omega
    × times ÷ div · cdot ± pm ∓ mp ∘ circ ∪ cup ∩ cap ∧ wedge ∨ vee ⊕ oplus ⊗ otimes ¬ neg
    ≤ leq ≥ geq ≠ neq ≈ approx ≡ equiv ∼ sim ∝ propto ⊥ perp ∥ parallel ≪ ll ≫ gg
    ∈ in ∉ notin ⊂ subset ⊃ supset ⊆ subseteq ⊇ supseteq
    → rightarrow ← leftarrow ↔ leftrightarrow ⇒ Rightarrow ⇔ Leftrightarrow ↦ mapsto
    ∞ infty ∀ forall ∃ exists ∂ partial ∇ nabla ∅ emptyset ∠ angle ℓ ell ℏ hbar … ldots ∑ sum ∏ prod ∫ int ∮ oint
    { { } } % %
""".split()  # noqa: RUF001, SIM905
COMMANDS = {name: name for name in SPELLED} | dict(zip(_NAMES[::2], _NAMES[1::2], strict=True))
_IN_WORDS = {"\\": "backslash", "^": "asciicircum", "~": "asciitilde", "<": "less", ">": "greater", "|": "bar"}
ESCAPES = str.maketrans(
    {sign: "\\" + sign for sign in "{}$&#%_"} | {sign: rf"\text{name}{{}}" for sign, name in _IN_WORDS.items()}
)
LIGATURE = re.compile(r"(?<=[-`'!?,])(?=[-`',])")  # TeX would join -- into a dash, and '' into a quotation mark
COMMAND_AT_END = re.compile(r"\\[a-zA-Z]+$")
TALL = (Role.FRACTION, Role.SUM, Role.INTEGRAL)


def _name(text: str) -> str:
    if text in COMMANDS:
        return "\\" + COMMANDS[text]
    if text in SYMBOL_TEXTS:
        return text
    return rf"\text{{{LIGATURE.sub('{}', printable(text).translate(ESCAPES))}}}"


def _is_tall(row: Row) -> bool:
    return any(node.symbol.role in TALL or _is_tall(node.inside) for node in row)


def _stacked(node: Node) -> str:
    lower = latex_of(node.lower)
    if node.symbol.role == Role.FRACTION:
        return rf"\frac{{{latex_of(node.upper)}}}{{{lower}}}"
    if "]" in lower or lower.startswith("{"):  # TeX ends an index at any bare ], and KaTeX strips a first brace
        lower = f"{{{lower}}}"
    index = f"[{lower}]" if lower else ""
    return rf"\sqrt{index}{{{latex_of(node.inside)}}}" + _scripts(node._replace(lower=()))


def _scripts(node: Node) -> str:
    upper = r"\prime" * len(node.upper) if set(node.upper) == {PRIME} else latex_of(node.upper)
    return (f"_{{{latex_of(node.lower)}}}" if node.lower else "") + (f"^{{{upper}}}" if upper else "")


def _prime(node: Node, before: Row) -> str:
    """TeX takes a prime for a superscript of the atom before. Where that would be its second, {} begins a new atom."""
    last = before[-1] if before else None
    is_free = last and (
        last.symbol.role == Role.FRACTION or not (last.upper or (last.symbol == PRIME.symbol and last.lower))
    )
    base = next((each for each in reversed(before) if each != PRIME), None)
    clashes = node.lower and (node.upper or (base and base.lower))
    return ("'" if is_free else "{}'") + ("{}" if clashes else "") + _scripts(node)


def latex_of(row: Row) -> str:
    row = with_primes_lowered(row, 1)
    pairs, pieces = partners(row), [""]
    for place, node in enumerate(row):
        if node.symbol.role in (Role.FRACTION, Role.ROOT):
            piece = _stacked(node)
        elif node.symbol.role == Role.PRIME:
            piece = _prime(node, row[:place])
        else:
            start, end = sorted((place, pairs.get(place, place)))
            size = "" if not _is_tall(row[start:end]) else r"\left" if place == start else r"\right"
            piece = size + _name(node.symbol.text) + _scripts(node)
        runs_on = (piece[0].isalnum() or piece[0] == "*") and COMMAND_AT_END.search(pieces[-1])
        pieces.append(" " + piece if runs_on else piece)
    return "".join(pieces)
