"""How far a function, a sum, an integral or a limit reaches along its row, and how SymPy spells it."""

import re
from collections.abc import Sequence

from ._infix import HOLE, ONE, Kind, Part, call, joined, power

TRIGONOMETRIC = ("sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh")
# The built-in names, and others that a template may have.
FUNCTION_NAMES = {name: name for name in (*TRIGONOMETRIC, "log", "ln", "exp")} | {
    "arc" + name: "a" + name for name in TRIGONOMETRIC
}
START = re.compile(r"(\w+)=(.+)")
APPROACH = re.compile(r"(\w+)->(.+?)(?:\^\(([-+])\))?")  # as in x->0^(+)
FACTORS = (Kind.SIGN, Kind.TIMES, Kind.POINT)


def applied(function: Part, argument: Part) -> Part:
    """A function's subscript is its second argument, which is a logarithm's base."""
    name, exponent = function.text, function.upper
    if exponent and exponent.text == "-1" and name in TRIGONOMETRIC:
        name, exponent = "a" + name, None
    value = call(name, *(each.text for each in (argument, function.lower) if each))
    return (power(value, exponent) if exponent else value)._replace(kind=Kind.APPLIED)


def _argument_length(parts: Sequence[Part]) -> int:
    """An argument with no brackets is a run of factors, as in sin 2x. It ends before another function."""
    start = end = int(bool(parts) and parts[0].kind == Kind.SIGN)
    while end < len(parts) and parts[end].is_operand:
        multiplies = parts[end].kind == Kind.GROUP and parts[end - 1].kind not in (Kind.WHOLE, Kind.DECIMAL)
        if end > start and (multiplies or parts[end].kind in (Kind.APPLIED, Kind.REDUCED)):
            break
        end += 1
    return end


def _term_end(parts: Sequence[Part], start: int) -> int:
    """A term runs up to a plus or a minus that follows an operand."""
    for end in range(start, len(parts)):
        adds = parts[end].kind == Kind.SIGN and end > start and parts[end - 1].is_operand
        if adds or not (parts[end].is_operand or parts[end].kind in FACTORS):
            return end
    return len(parts)


def _body_length(parts: Sequence[Part], variable: str | None) -> int:
    """A body is one term, and any later ones up to the last that has the variable, which means nothing outside it."""
    length = end = _term_end(parts, 0)
    while variable and end < len(parts) and parts[end].kind == Kind.SIGN:
        start, end = end, _term_end(parts, end)
        if any(part.kind == Kind.REDUCED for part in parts[start:end]):
            break
        if any(variable in re.findall(r"\w+", part.text) for part in parts[start:end]):
            length = end
    return length


def _bounds(variable: str, lower: Part | None, upper: Part | None) -> str:
    return f"({variable}, {(lower or HOLE).text}, {(upper or HOLE).text})" if lower or upper else variable


def _integral(operator: Part, parts: Sequence[Part]) -> tuple[Part, int]:
    end = next((i for i, part in enumerate(parts) if part.kind == Kind.DIFFERENTIAL), None)
    if end is None:
        length = _term_end(parts, 0)
        body, variable = parts[:length], HOLE.text * bool(operator.lower or operator.upper)
    elif not end and parts[1:] and parts[1].is_operand:  # the differential may come first
        length = _term_end(parts, 1)
        body, variable = parts[1:length], parts[0].text
    else:
        dotted = end > 0 and parts[end - 1].text == "*"
        length, body, variable = end + 1, parts[: end - dotted] or [ONE], parts[end].text
    bounds = [_bounds(variable, operator.lower, operator.upper)] if variable else []
    return call("Integral", joined(body).text, *bounds, kind=Kind.REDUCED), length


def _reduced(operator: Part, parts: Sequence[Part]) -> tuple[Part, int]:
    """Return the operator with its body, and the number of the parts after it that it took."""
    if operator.kind == Kind.FUNCTION:
        length = _argument_length(parts)
        return applied(operator, joined(parts[:length])), length
    if operator.text == "Integral":
        return _integral(operator, parts)
    variable, lower = None, operator.lower.text if operator.lower else ""
    if operator.text == "Limit" and (approach := APPROACH.fullmatch(lower)):
        variable, target, side = approach.groups()
        # SymPy's limit is from the right unless it is told otherwise.
        arguments = [variable, target] if target.lstrip("+-") == "oo" else [variable, target, repr(side or "+-")]
    elif operator.text == "Sum" and (start := START.fullmatch(lower)):
        variable, arguments = start[1], [_bounds(start[1], Part(start[2]), operator.upper)]
    else:
        arguments = [each.text for each in (operator.lower, operator.upper) if each]
    length = _body_length(parts, variable)
    return call(operator.text, joined(parts[:length]).text, *arguments, kind=Kind.REDUCED), length


def evaluated(parts: Sequence[Part]) -> Part:
    """Join a row's parts. The last operator takes its body first, so that no length of row can exhaust the stack."""
    parts = list(parts[: -1 if parts[1:] and parts[-1].kind == Kind.POINT else None])  # that was a full stop
    for place in reversed(range(len(parts))):
        if parts[place].kind in (Kind.FUNCTION, Kind.LARGE):
            value, length = _reduced(parts[place], parts[place + 1 :])
            parts[place : place + 1 + length] = [value]
    return joined(parts)
