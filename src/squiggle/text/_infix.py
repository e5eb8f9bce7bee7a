"""Joining the parts of a formula on one line, with the brackets that precedence calls for.

A power of a power, and a sign after an operator, are always bracketed, as calculators disagree about them.
"""

from collections.abc import Callable, Sequence
from enum import IntEnum, auto
from typing import NamedTuple

SIGNS = ("+", "-", "±")


class Level(IntEnum):
    """How tightly a part's text holds together."""

    LOOSE = auto()  # an equation, a list, or something unfinished
    SUM = auto()
    PRODUCT = auto()
    POWER = auto()
    ATOM = auto()


class Kind(IntEnum):
    """What a part is to its neighbours. Those up to VALUE are operands."""

    WHOLE = auto()  # digits, to which more may be added
    DECIMAL = auto()
    LETTER = auto()
    CALLEE = auto()  # a letter that is a function if a bracket follows
    GROUP = auto()  # what was written in brackets
    APPLIED = auto()  # a function with its argument
    REDUCED = auto()  # a sum, an integral, a limit or a derivative with its body
    VALUE = auto()
    SIGN = auto()
    TIMES = auto()  # or divided by
    POINT = auto()  # a low dot that is no decimal point, so far
    FUNCTION = auto()  # one that awaits its argument
    LARGE = auto()  # an operator that awaits its body
    DIFFERENTIAL = auto()  # the variable that ends an integral
    OTHER = auto()  # a relation, a comma, or a symbol that is out of place


class Part(NamedTuple):
    text: str
    kind: Kind = Kind.VALUE
    level: Level = Level.ATOM
    upper: "Part | None" = None  # the scripts of a FUNCTION or a LARGE operator
    lower: "Part | None" = None  # also a factorial's operand

    @property
    def is_operand(self) -> bool:
        return self.kind <= Kind.VALUE


NOTHING, HOLE, ONE = Part("", level=Level.LOOSE), Part("()"), Part("1")


def within(part: Part, level: Level) -> str:
    return part.text if part.level >= level else f"({part.text})"


def _after_operator(part: Part, level: Level) -> str:
    return within(part, Level.ATOM if part.text.startswith(SIGNS) else level)


def call(name: str, *arguments: str, kind: Kind = Kind.VALUE) -> Part:
    return Part(f"{name}({', '.join(arguments)})", kind)


def power(base: Part, exponent: Part) -> Part:
    return Part(f"{within(base, Level.ATOM)}^{within(exponent, Level.ATOM)}", level=Level.POWER)


def product(left: Part, sign: str, right: Part) -> Part:
    least = Level.POWER if sign == "/" else Level.PRODUCT
    start = within(left, Level.PRODUCT)
    start += HOLE.text * start.endswith(("*", "/"))  # a bracket was left open after an operator
    return Part(start + sign + _after_operator(right, least), level=Level.PRODUCT)


def total(left: Part, sign: str, right: Part) -> Part:
    least = Level.SUM if sign == "+" else Level.PRODUCT
    return Part(within(left, Level.SUM) + sign + _after_operator(right, least), level=Level.SUM)


def _with_operands(parts: Sequence[Part]) -> list[Part]:
    """Give each operator two operands, blank if need be. A lone sign joins its operand, and neighbours get a *."""
    done: list[Part] = []  # from the right
    for place in reversed(range(len(parts))):
        part, follows = parts[place], place > 0 and parts[place - 1].is_operand
        leads = bool(done) and done[-1].is_operand
        if part.kind == Kind.SIGN and leads and not follows:
            done[-1] = Part(part.text + _after_operator(done[-1], Level.PRODUCT), level=Level.PRODUCT)
        elif part.kind in (Kind.SIGN, Kind.TIMES, Kind.POINT):
            after_operator = place > 0 and parts[place - 1].kind in (Kind.SIGN, Kind.TIMES, Kind.POINT)
            done += [Part("")] * (not leads)
            done.append(Part("*", Kind.TIMES) if part.kind == Kind.POINT else part)
            done += [HOLE if after_operator else Part("")] * (not follows)  # or two stars would read as a power
        else:
            done += [Part("*", Kind.TIMES), part] if part.is_operand and leads else [part]
    return done[::-1]


def _folded(parts: list[Part], kind: Kind, join: Callable[[Part, str, Part], Part]) -> list[Part]:
    done: list[Part] = []
    for part in parts:
        if done and done[-1].kind == kind:
            done[-2:] = [join(done[-2], done[-1].text, part)]
        else:
            done.append(part)
    return done


def joined(parts: Sequence[Part]) -> Part:
    """Multiplication, written or not, and division go from left to right. No part may still await an argument."""
    parts = _with_operands(parts)
    is_finished = all(part.text for part in parts)
    parts = _folded(_folded(parts, Kind.TIMES, product), Kind.SIGN, total)
    if len(parts) == 1 and parts[0].is_operand and is_finished:
        return Part(parts[0].text, level=parts[0].level)
    return Part("".join(within(part, Level.SUM) for part in parts).rstrip(), level=Level.LOOSE)
