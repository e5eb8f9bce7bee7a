"""Formulas' trees for tests: from a short notation, at random, and with a known value."""

import re
from fractions import Fraction

from squiggle.text._formula_reader import LOWER, UPPER, _model_for, _slots
from squiggle.text._notation import SYMBOLS, Node, Role, Symbol

TOKEN = re.compile(r"«[^»]*»|frac|sin|cos|tan|log|lim|ln|\S")
BARS = {"⟨": "(|", "⟩": "|)"}


def pairs(table):
    return [tuple(re.split(r"\s{2,}", line.strip())) for line in table.strip().splitlines()]


def taught(name):
    return Symbol(name, _model_for(name).role, name)


def tree(text):
    """The notation is like LaTeX: frac{1}{2}, √_3{8}, x_1^{n+1}. ⟨x⟩ is in bars, ⦃x⦄ in braces, and «name» taught."""
    tokens = TOKEN.findall(text)[::-1]

    def argument():
        if tokens[-1] != "{":
            return (Node(symbol(tokens.pop())),)
        tokens.pop()
        return row()

    def symbol(token):
        return taught(token[1:-1]) if token[0] == "«" else SYMBOLS[(BARS | {"⦃": "{", "⦄": "}"}).get(token, token)]

    def row():
        nodes = []
        while tokens and (token := tokens.pop()) != "}":
            node = Node(symbol(token))
            if token == "frac":
                node = node._replace(upper=argument(), lower=argument())
            while tokens and tokens[-1] in ("^", "_"):
                node = node._replace(**{"upper" if tokens.pop() == "^" else "lower": argument()})
            nodes.append(node._replace(inside=argument()) if token == "√" else node)
        return tuple(nodes)

    return row()


AWKWARD = [SYMBOLS[key] for key in ("'", "'", "frac", "√", "(|", "|)", *"([{}])", *"∑∫d.!-×/,=2fx", "lim", "sin")]


def jumble(rng, names=(), depth=3):
    """Any tree that the parser could give, with many of the symbols that are hard to write out."""
    nodes = []
    for _ in range(rng.randint(1, 2 * depth + 2)):
        symbol = rng.choice(rng.choice([AWKWARD, AWKWARD, [*SYMBOLS.values(), *map(taught, names)]]))
        chance = 0.7 if symbol.role in (Role.FRACTION, Role.ROOT) else 0.25
        rows = [
            jumble(rng, names, depth - 1) if depth and _slots(symbol) >> slot & 1 and rng.random() < chance else ()
            for slot in (UPPER, LOWER, 2)
        ]
        nodes.append(Node(symbol, *rows))
    return tuple(nodes)


SUM, PRODUCT, STACK, POWER, ATOM = range(5)  # how tightly written mathematics holds together
LETTERS = {"x": Fraction(7, 5), "a": Fraction(-2, 3), "n": Fraction(3), "x_1": Fraction(5, 7)}


class Expressions:
    """Random expressions as a person writes them. Each is its notation, its value as a SymPy number, and its level."""

    def __init__(self, rng, sympy, *, plain):
        """`plain` keeps to the symbols of arithmetic, and to scripts of one level."""
        self.rng, self.sympy, self.plain = rng, sympy, plain

    def bracketed(self, part, level):
        text, _, own = part
        if own >= level and (self.plain or self.rng.random() < 0.95):
            return text
        opening, closing = "()" if self.plain else self.rng.choice(["()", "()", "[]", "⦃⦄"])
        return opening + text + closing

    def leaf(self):
        rng, number = self.rng, self.sympy.Rational
        kind, whole = rng.randrange(3 if self.plain else 7), rng.choice([2, 3, 4, 5, 6, 7, 8, 23, 36, 47])
        if kind < 3:
            return str(whole), number(whole), ATOM
        if kind == 3:
            return f"{whole}.25", number(4 * whole + 1, 4), ATOM
        if kind == 4:
            return f"{whole}frac{{2}}{{7}}", whole + number(2, 7), STACK
        name = rng.choice([*LETTERS, "π"])
        return name, self.sympy.pi if name == "π" else number(LETTERS[name]), ATOM

    def make(self, depth):
        rng, sympy, wrap = self.rng, self.sympy, self.bracketed
        if not depth:
            return self.leaf()
        left, right = self.make(depth - 1), self.make(rng.randrange(depth))
        left, right = (left, right) if rng.random() < 0.5 else (right, left)
        a, b, small = left[1], right[1], rng.choice([2, 3])
        kinds = ["+", "-", "×", "÷", "frac", "frac", "^", "√", "beside"]
        kinds += [] if self.plain else ["·", "/", "minus", "abs", "sin", "cos^", "root", "log", "^-", "^row", "∑"]
        match rng.choice(kinds):
            case "+":
                return f"{wrap(left, SUM)}+{wrap(right, PRODUCT)}", a + b, SUM
            case "-":
                return f"{wrap(left, SUM)}-{wrap(right, PRODUCT)}", a - b, SUM
            case ("×" | "·") as sign:
                return wrap(left, PRODUCT) + sign + wrap(right, STACK), a * b, PRODUCT
            case ("÷" | "/") as sign if b:
                return wrap(left, PRODUCT) + sign + wrap(right, STACK), a / b, PRODUCT
            case "frac" if b:
                return f"frac{{{wrap(left, SUM)}}}{{{wrap(right, SUM)}}}", a / b, STACK
            case "^":
                return f"{wrap(left, ATOM)}^{small}", a**small, POWER
            case "^-" if a:
                return f"{wrap(left, ATOM)}^{{-{small}}}", a**-small, POWER
            case "^row" if abs(b) < 9:
                return f"{small}^{{{right[0]}}}", small**b, POWER
            case "√" if a > 0:
                return f"√{{{left[0]}}}", sympy.sqrt(a), POWER
            case "root" if a > 0:
                return f"√_{{n+2}}{{{left[0]}}}", sympy.root(a, 5), POWER
            case "minus":
                return f"-{wrap(left, PRODUCT)}", -a, SUM
            case "abs":
                return f"⟨{left[0]}⟩", abs(a), ATOM
            case "sin" if abs(a) < 1000:
                return f"sin({left[0]})", sympy.sin(a), POWER
            case "cos^":
                return f"(cos^2 {small}x)", sympy.cos(small * sympy.Rational(LETTERS["x"])) ** 2, ATOM
            case "log" if a > 0.001:
                return f"log_{small}({left[0]})", sympy.log(a, small), POWER
            case "∑":
                return f"(∑_{{k=1}}^{small} k^2({left[0]}))", (5, 14)[small - 2] * a, ATOM
        return f"{wrap(left, PRODUCT)}({right[0]})", a * b, PRODUCT


def value_of(text, sympy):
    """What SymPy makes of a formula's text."""
    return sympy.sympify(text, rational=True).doit().subs(LETTERS)
