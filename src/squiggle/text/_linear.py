"""A formula's tree on one line, as a calculator or SymPy takes it. What is unfinished in the ink is so in the text."""

import re
import unicodedata
from keyword import iskeyword

from ._infix import NOTHING, ONE, SIGNS, Kind, Level, Part, call, power, product, total, within
from ._labels import DIVIDED_BY, TIMES
from ._notation import SYMBOLS, Node, Role
from ._operators import FUNCTION_NAMES, applied, evaluated
from ._rows import Row, all_nodes, partners, with_primes_lowered

PARTS = {
    **{sign: Part(sign, Kind.SIGN) for sign in SIGNS},
    **dict.fromkeys(("*", "·", TIMES), Part("*", Kind.TIMES)),
    **dict.fromkeys(("/", DIVIDED_BY), Part("/", Kind.TIMES)),
    **{sign: Part(text, Kind.OTHER) for sign, text in zip("≤≥≠→,", ("<=", ">=", "!=", "->", ", "), strict=True)},
    **{sign: Part(sign, Kind.OTHER) for sign in "!':%°"},
    **dict.fromkeys(")]}", Part(")", Kind.OTHER)),
    **{name: Part(text, Kind.FUNCTION) for name, text in FUNCTION_NAMES.items()},
    **{sign: Part(name, Kind.LARGE) for sign, name in (("∑", "Sum"), ("∫", "Integral"), ("lim", "Limit"))},
    **{name: Part(name, Kind.CALLEE) for name in "fgh"},
    ".": Part(".", Kind.POINT),
    "π": Part("pi", Kind.LETTER),
    "∞": Part("oo"),
    "…": Part("..."),
}
D = SYMBOLS["d"]
MOST_PRIMES = 4
NAMES, NUMBERS = (Kind.LETTER, Kind.CALLEE), (Kind.WHOLE, Kind.DECIMAL)
RAISED_CALLEE = re.compile(r"(.+)\^(\d+)")


def _part_for(text: str) -> Part:
    """A template's name that would not read as one operand or one sign is quoted."""
    if text in PARTS:
        return PARTS[text]
    if text.isascii() and text.isdigit():
        return Part(text, Kind.WHOLE)
    if text.isidentifier() and text.isprintable() and not iskeyword(text):
        return Part(text, Kind.LETTER)
    if len(text) == 1 and unicodedata.category(text) == "Sm":
        return Part(text, Kind.OTHER)
    return call("Symbol", repr(text))


def _digits(row: Row) -> int | None:
    """Return the row's value, if it is a whole number and nothing else."""
    is_whole = row and all(node.symbol.role == Role.DIGIT and node == Node(node.symbol) for node in row)
    return int("".join(node.symbol.text for node in row)) if is_whole else None


def _is_differential(row: Row) -> bool:
    return len(row) == 2 and row[0] == Node(D) and _part_for(row[1].symbol.text).kind in NAMES


def _awaits_differential(parts: list[Part]) -> bool:
    return sum(part[:2] == PARTS["∫"][:2] for part in parts) > sum(part.kind == Kind.DIFFERENTIAL for part in parts)


def _add_digit(parts: list[Part], digit: Part) -> None:
    before, last = [NOTHING._replace(kind=Kind.OTHER)] * max(2 - len(parts), 0) + parts[-2:]
    if last.kind in NUMBERS:
        is_padding = last.text == "0" and before != PARTS[","]  # Python has no number 07
        parts[-1] = last._replace(text=digit.text if is_padding else last.text + digit.text)
    elif last.kind == Kind.POINT and before.kind == Kind.WHOLE:
        parts[-2:] = [Part(f"{before.text}.{digit.text}", Kind.DECIMAL)]
    elif last.kind == Kind.POINT and not before.is_operand:
        parts[-1] = Part(f"0.{digit.text}", Kind.DECIMAL)
    else:
        parts.append(digit)


def _add_symbol(parts: list[Part], text: str) -> None:
    part, last = _part_for(text), parts[-1] if parts else PARTS[","]
    if part.kind == Kind.WHOLE:
        _add_digit(parts, part)
    elif text == "!" and last.is_operand:  # as a call, since 3!=6 would be an inequality
        parts[-1] = call("factorial2", last.lower.text) if last.lower else _factorial(last)
    elif text in ("'", "%", "°") and last.is_operand:
        kind = Kind.CALLEE if text == "'" and last.kind in NAMES else Kind.VALUE
        parts[-1] = Part(within(last, Level.ATOM) + text, kind)
    elif part.kind in NAMES and last == Part("Δ", Kind.LETTER):
        parts[-1] = Part(last.text + part.text, Kind.LETTER)
    elif part.kind in NAMES and last == Part("d", Kind.LETTER) and _awaits_differential(parts):
        parts[-1] = Part(part.text, Kind.DIFFERENTIAL)
    else:
        parts.append(part)


def _factorial(operand: Part) -> Part:
    """It keeps its operand, as a second ! makes it a double factorial."""
    return call("factorial", operand.text)._replace(lower=operand)


def _add_group(parts: list[Part], opening: str, inside: Part, closing: str) -> None:
    """`closing` is empty for a bracket that is still open."""
    last = parts[-1] if parts else NOTHING
    is_called = last.kind in (Kind.FUNCTION, Kind.CALLEE)
    if opening == "|":
        parts.append(call("abs", inside.text))
    elif not closing:
        parts[len(parts) - is_called :] = [Part(f"{last.text * is_called}({inside.text}")]
    elif last.kind == Kind.FUNCTION:
        parts[-1] = applied(last, inside)
    elif last.kind == Kind.CALLEE:
        raised = RAISED_CALLEE.fullmatch(last.text)
        parts[-1] = power(call(raised[1], inside.text), Part(raised[2])) if raised else call(last.text, inside.text)
    elif inside.level == Level.LOOSE:  # a list's brackets say whether it is a point, an interval or a set
        parts.append(Part(opening + inside.text + closing if ", " in inside.text else f"({inside.text})", Kind.GROUP))
    else:
        parts.append(inside._replace(kind=Kind.GROUP))


class _Writer:
    def __init__(self, tree: Row) -> None:
        large = (node for node in all_nodes(tree) if node.symbol.role in (Role.SUM, Role.LIMIT) and node.lower)
        self._bound = {node.lower[0].symbol.text for node in large}

    def row(self, row: Row) -> Part:
        row = with_primes_lowered(row, MOST_PRIMES)
        pairs = partners(row)
        opened: list[tuple[str, list[Part]]] = []  # each open bracket, with the parts before it
        parts: list[Part] = []
        for place, node in enumerate(row):
            text, role = node.symbol.text, node.symbol.role
            if role == Role.OPENING and (place in pairs or text != "|"):
                opened, parts = [*opened, (text, parts)], []
            elif role == Role.FRACTION:
                self._add_fraction(parts, node)
            elif role == Role.ROOT:
                parts.append(self._root(node))
            else:
                if place in pairs:
                    inside, (opening, parts) = evaluated(parts), opened.pop()
                    _add_group(parts, opening, inside, text)
                else:
                    _add_symbol(parts, text)
                parts[-1] = self._scripted(parts[-1], node)
        while opened:
            inside, (opening, parts) = evaluated(parts), opened.pop()
            _add_group(parts, opening, inside, "")
        return evaluated(parts)

    def _scripted(self, part: Part, node: Node) -> Part:
        upper, lower = (self.row(row) if row else None for row in (node.upper, node.lower))
        if part.kind in (Kind.FUNCTION, Kind.LARGE):
            return part._replace(upper=upper, lower=lower)
        if not (upper or lower):
            return part
        is_named = part.kind in (*NAMES, Kind.DIFFERENTIAL)
        kind = part.kind if is_named or part.kind in (Kind.GROUP, Kind.APPLIED) else Kind.VALUE
        kind = kind if is_named or part.is_operand else Kind.OTHER
        if lower:
            # A subscript is part of a name, unless it must be worked out: SymPy reads x_(i) as a function of i.
            texts = [each.symbol.text for each in node.lower]
            is_plain = all(each == Node(each.symbol) for each in node.lower) and self._bound.isdisjoint(texts)
            is_plain = is_plain and is_named and f"x{''.join(texts)}".isidentifier() and "".join(texts).isprintable()
            part = Part(f"{within(part, Level.ATOM)}_{''.join(texts) if is_plain else f'({lower.text})'}")
        return (power(part, upper) if upper else part)._replace(kind=kind)

    def _root(self, node: Node) -> Part:
        inside = self.row(node.inside)
        root = power(inside, product(ONE, "/", self.row(node.lower))) if node.lower else call("sqrt", inside.text)
        return power(root, self.row(node.upper)) if node.upper else root

    def _derivative(self, node: Node) -> Part | None:
        """Return Leibniz's dy/dx or d/dx, of any order, whose d's must not cancel."""
        if not (_is_differential(node.lower) and node.upper[:1] == (Node(D, node.lower[1].upper),)):
            return None
        variable, order = self.row((node.lower[1]._replace(upper=()),)), node.upper[0].upper
        by = Part(f"({variable.text}, {self.row(order).text})") if order else variable
        if not node.upper[1:]:
            return Part("Derivative", Kind.LARGE, lower=by)
        if node.upper[1].symbol.role in (Role.OPERATOR, Role.FLAT):
            return None
        return call("Derivative", self.row(node.upper[1:]).text, by.text, kind=Kind.REDUCED)

    def _add_fraction(self, parts: list[Part], node: Node) -> None:
        if derivative := self._derivative(node):
            parts.append(derivative)
        elif _is_differential(node.upper[-2:]) and _awaits_differential(parts):
            numerator = self.row(node.upper[:-2]) if node.upper[:-2] else ONE
            differential = Part(self.row(node.upper[-1:]).text, Kind.DIFFERENTIAL)
            parts += [product(numerator, "/", self.row(node.lower)), differential]
        else:
            fraction = product(self.row(node.upper), "/", self.row(node.lower))
            if parts and parts[-1].kind == Kind.WHOLE and 0 < (_digits(node.upper) or 0) < (_digits(node.lower) or 0):
                parts[-1] = total(parts[-1], "+", fraction)  # a mixed number
            else:
                parts.append(fraction)


def text_of(tree: Row) -> str:
    return _Writer(tree).row(tree).text
