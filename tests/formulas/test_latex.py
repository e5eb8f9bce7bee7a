"""A formula's `latex` is tidy, and parses whatever its tree is."""

import runpy
from random import Random
from xml.etree import ElementTree

import pytest

from squiggle._printable import printable
from squiggle.text._latex import COMMANDS, latex_of
from squiggle.text._notation import SPELLED, SYMBOLS, Node, Role

from .trees import jumble, pairs, taught, tree

HOSTILE = [
    r"\input{/etc/passwd}", "}", "a}{b", "$x$", "100% #1 & co", "a_b^c~", "\\", "<b>|", "]", "a\n\nb", "^^5c",
    "\x1b[2J", "--", "''", "\u202e", "\ud800", "é", "_", "$", "#", "&", "~", "^", '"',
]  # fmt: skip
SPELLINGS = r"""
    x^2+12y  x^{2}+12y
    frac{1}{2}  \frac{1}{2}
    sin x+cos 2θ  \sin x+\cos 2\theta
    2πr×3  2\pi r\times 3
    x^2_1  x_{1}^{2}
    √{x}+√_3{8}  \sqrt{x}+\sqrt[3]{8}
    ∑_{i=1}^∞ i  \sum_{i=1}^{\infty}i
    lim_{x→0}ln(x)  \lim_{x\rightarrow 0}\ln(x)
    ⦃1,…⦄  \{1,\ldots\}
    (frac{1}{2})^3(x^2)  \left(\frac{1}{2}\right)^{3}(x^{2})
    ⟨√{frac{1}{2}}⟩  \left|\sqrt{\frac{1}{2}}\right|
    [(1),frac{1}{2})  \left[(1),\frac{1}{2}\right)
    ⦃∫x⦄  \left\{\int x\right\}
    (frac{1}{2}  (\frac{1}{2}
    (⟨frac{1}{2})  \left(|\frac{1}{2}\right)
    frac{}{}√{}  \frac{}{}\sqrt{}
    √^2{3}  \sqrt{3}^{2}
    √_]{2}  \sqrt[{]}]{2}
    √_{√_3{2}}{2}  \sqrt[{\sqrt[3]{2}}]{2}
    f''(x)  f''(x)
    f'^2  f'^{2}
    f_1^'  f_{1}'
    f^{''}  f^{\prime\prime}
    x^2'  x^{2}{}'
    f'_1'  f'_{1}{}'
    f'_1^2  f'{}_{1}^{2}
    f_1'_2  f_{1}'{}_{2}
    «ω»t«≈»«snow»  \omega t\approx\text{snow}
    «a_b»^2  \text{a\_b}^{2}
"""


@pytest.mark.parametrize(("written", "latex"), pairs(SPELLINGS))
def test_spelling(typeset, written, latex):
    assert latex_of(tree(written)) == latex
    typeset(latex)


@pytest.mark.parametrize("latex", [r"x^{2}^{3}", r"x^{2}'", r"x_{1}_{2}", r"\frac{1}", r"\left(x", "{x", r"\pir", "x}"])
def test_the_parser_is_strict(typeset, latex):
    with pytest.raises(Exception, match=r"(?i)error|expected|unknown|duplicate|unmatched"):
        typeset(latex)


def test_each_symbol_and_each_known_sign_parses(typeset):
    for symbol in (*SYMBOLS.values(), *map(taught, COMMANDS)):
        latex = latex_of((Node(symbol), Node(SYMBOLS["x"])))
        assert (latex.isascii(), "text" in latex) == (True, False)
        typeset(latex)


@pytest.mark.parametrize("name", HOSTILE, ids=ascii)
def test_a_templates_name_is_typeset_as_that_text(typeset, name):
    shown = ElementTree.fromstring(typeset(latex_of((Node(taught(name)),))))
    plain = str.maketrans("ˆ˜’”", "^~'\"", " \xa0")  # the parser gives the forms that a font has
    assert "".join(shown.itertext()).translate(plain) == printable(name).translate(plain)


def test_any_tree_parses(typeset):
    rng = Random(0)
    for _ in range(1500):
        typeset(latex_of(jumble(rng, HOSTILE)))


def spelled_plainly(row):
    """Each symbol by itself, with no thought for whether TeX would take it."""
    words = []
    for symbol, *rows in row:
        upper, lower, inside = (f"{{{spelled_plainly(each)}}}" for each in rows)
        if symbol.role == Role.FRACTION:
            words += [r"\frac", upper, lower]
        elif symbol.role == Role.ROOT:
            words += [r"\sqrt", f"[{lower}]" * bool(rows[1]), inside, f"^{upper}" * bool(rows[0])]
        else:
            name = "\\" + COMMANDS[symbol.text] if symbol.text in (*COMMANDS, *SPELLED) else symbol.text
            words += [name, f"_{lower}" * bool(rows[1]), f"^{upper}" * bool(rows[0])]
    return " ".join(words)


def test_tidying_changes_no_symbol_and_no_place(shared):
    canonical, rng = runpy.run_path(str(shared / "measure/latex.py"))["canonical"], Random(1)
    for _ in range(1000):
        row = jumble(rng)
        assert canonical(latex_of(row)) == canonical(spelled_plainly(row))
