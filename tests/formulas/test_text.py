"""A formula's `text` means what its tree means."""

import re
from random import Random

import pytest

from squiggle.text._linear import text_of

from .trees import Expressions, jumble, pairs, tree, value_of

ARITHMETIC = """
    3^6  3^6
    frac{3}{2}  3/2
    frac{1+2}{3}  (1+2)/3
    frac{(1+2)}{3×4}  (1+2)/(3*4)
    frac{-1}{2^3}  -1/2^3
    √{4}  sqrt(4)
    6÷frac{1}{2}  6/(1/2)
    6×frac{1}{2}  6*1/2
    (frac{1}{2})^3  (1/2)^3
    √^2{3}  sqrt(3)^2
    √_3^2{8}  (8^(1/3))^2
    √_3{2}  2^(1/3)
    √_{n+1}{1+x}  (1+x)^(1/(n+1))
    x^{y^z}  x^(y^z)
    (x^y)^z  (x^y)^z
    12^2 3  12^2*3
    2^{-1}  2^(-1)
    -2^2  -2^2
    (-2)^2  (-2)^2
    2×-3  2*(-3)
    2--3  2-(-3)
    2-(3+4)+(5-6)  2-(3+4)+5-6
    ⦃[1+2]×3⦄^2  ((1+2)*3)^2
    2πr·h*2  2*pi*r*h*2
    6÷2(1+2)  6/2*(1+2)
    2frac{1}{2}  2+1/2
    3-12frac{3}{14}  3-(12+3/14)
    2frac{3}{2}  2*3/2
    2frac{x}{3}  2*x/3
    1.5frac{1}{2}  1.5*1/2
    0.05+.5+007  0.05+0.5+7
    2.x+x.2  2*x+x*2
    x=2.  x=2
    3!=6  factorial(3)=6
    (n+1)!+n!!+(n!)!  factorial(n+1)+factorial2(n)+factorial(factorial(n))
    2⟨x-⟨y⟩⟩^2  2*abs(x-abs(y))^2
    1+2=  1+2=
    a≤b≠c≥-∞  a<=b!=c>=-oo
    -b±√{Δ}  -b±sqrt(Δ)
    x∈[0,1)  x∈[0, 1)
    1,000  1, 000
    1+…+n  1+...+n
"""
NAMES = """
    x_1^2  x_1^2
    a_{ij}b_{12}  a_ij*b_12
    x_{n+1}  x_(n+1)
    101_2  101_(2)
    λβΔx  λ*β*Δx
    f(x)g(x,y)a(x)  f(x)*g(x, y)*a*x
    fx  f*x
    y'(0)+f^{''}(x)  y'(0)+f''(x)
    f_1^2(x)  f_1(x)^2
    f^{-1}(x)  f^(-1)(x)
    x^2'  (x^2)'
    sin^2 x  sin(x)^2
    sin(x)^2  sin(x)^2
    sin x^2  sin(x^2)
    sin 2x+1  sin(2*x)+1
    sin 2(x+1)  sin(2*(x+1))
    2 sin x cos -y  2*sin(x)*cos(-y)
    sin x(1+x)  sin(x)*(1+x)
    sin x/2  sin(x)/2
    tan^{-1}x  atan(x)
    log_2 8  log(8, 2)
    ln ln⟨x⟩  ln(ln(abs(x)))
    «cot»x+«arcsin»(1)  cot(x)+asin(1)
    2«snow»«≈»«ω»  2*snow≈ω
    «a+b»«if»«\x1b»  Symbol('a+b')*Symbol('if')*Symbol('\\x1b')
"""
CALCULUS = """
    ∑_{i=1}^n 2i^2+1  Sum(2*i^2, (i, 1, n))+1
    ∑_{i=1}^n i^2+1+i=s  Sum(i^2+1+i, (i, 1, n))=s
    ∑_{i=1}^n x_i-∑_{i=0}^∞ i  Sum(x_(i), (i, 1, n))-Sum(i, (i, 0, oo))
    ∑x  Sum(x)
    ∫_0^1 x^2+1dx+2  Integral(x^2+1, (x, 0, 1))+2
    ∫sin x dx  Integral(sin(x), x)
    ∫∫xy dx dy  Integral(Integral(x*y, x), y)
    ∫frac{dx}{1+x}  Integral(1/(1+x), x)
    ∫dt  Integral(1, t)
    ∫dt t^2  Integral(t^2, t)
    lim_{x→0}frac{sin x}{x}  Limit(sin(x)/x, x, 0, '+-')
    lim_{x→0^+}x  Limit(x, x, 0, '+')
    lim_{n→∞}a_n  Limit(a_(n), n, oo)
    frac{dy}{dx}  Derivative(y, x)
    frac{d^2}{dx^2}x^3  Derivative(x^3, (x, 2))
"""
UNFINISHED = """
    frac{}{2}  ()/2
    frac{1}{}  1/()
    √{}  sqrt()
    1+2×  1+2*
    (1+2)×  (1+2)*
    2××3  2*()*3
    frac{3/}{2}  (3/)/2
    2(1+2  2*(1+2
    sin(x  sin(x
    1+2]^2  1+2)^2
    a⟨b  a|b
    sin  sin()
    -  -
    ∫_0 x  Integral(x, ((), 0, ()))
"""


@pytest.mark.parametrize(("written", "text"), pairs(ARITHMETIC) + pairs(NAMES) + pairs(CALCULUS) + pairs(UNFINISHED))
def test_spelling(written, text):
    assert text_of(tree(written)) == text


@pytest.mark.parametrize(
    ("written", "value"),
    [
        ("∑_{i=1}^4 i^2+i", 40),
        ("∫_0^3 2t+1dt", 12),
        ("∫_0^1∫_0^2 uv du dv", 1),
        ("lim_{t→0}frac{sin 2t}{t}", 2),
        ("lim_{t→0^-}frac{⟨t⟩}{t}", -1),
        ("lim_{k→∞}frac{3k}{k+1}", 3),
        ("frac{d^2}{dt^2}t^2", 2),
        ("5!!+3!", 21),
        ("βγλ-λγβ", 0),
    ],
)
def test_sympy_reads_its_own_spellings(sympy, written, value):
    assert value_of(text_of(tree(written)), sympy) == value


@pytest.mark.parametrize("seed", range(4))
def test_a_generated_expression_keeps_its_value(sympy, seed):
    expressions = Expressions(Random(seed), sympy, plain=False)
    for number in range(100):
        written, value, _ = expressions.make(1 + number % 4)
        text = text_of(tree(written))
        assert complex(value_of(text, sympy)) == pytest.approx(complex(value), rel=1e-9, abs=1e-9), (written, text)


def test_brackets_that_change_nothing_are_left_out():
    for written in ("((1+2))", "(2×3)+(4)", "frac{(2×3)}{(4)}", "√{(1+2)}", "2^{(3)}", "sin((x))", "(2^3)×(4^5)"):
        assert not re.search(r"(?<![a-z])\(", text_of(tree(written))), written


def test_any_tree_gives_one_printable_line_and_no_operator_that_was_not_written():
    rng = Random(0)
    for _ in range(1500):
        text = text_of(jumble(rng, ["a\nb", "\u200d", "12", "%"]))
        assert text.isprintable()
        assert not re.search(r"^$|\*\*|//|\d_\d", re.sub(r"[^\W\d]\w*", "x", text)), text


@pytest.mark.parametrize("written", ["(" * 256, "(" * 128 + ")" * 128, "sin" * 256, "∫" * 256, "-" * 255 + "1"])
def test_the_longest_rows_do_not_exhaust_the_stack(written):
    assert len(text_of(tree(written))) >= 2
