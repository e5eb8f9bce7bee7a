"""A calculator to write in, with fractions, powers and roots. End a sum with = for its answer."""

import ast
import math
import operator
import tkinter as tk
from fractions import Fraction

import squiggle

Number = Fraction | float  # exact until a root or pi comes into it, so that 0.1+0.2-0.3 is 0
MOST_BITS = 10_000  # of an exact power: 9^9^9 would have over a thousand million

transcriber = squiggle.Transcriber(alphabet="0123456789.+-/()=√π\N{MULTIPLICATION SIGN}\N{DIVISION SIGN}")
strokes: list[list[tuple[int, int]]] = []


def power(base: Number, exponent: Number) -> Number:
    base, exponent = Fraction(base), Fraction(exponent)
    bits = max(base.numerator.bit_length(), base.denominator.bit_length())
    if exponent.denominator == 1 and abs(exponent) * bits <= MOST_BITS:
        return base**exponent.numerator
    if base < 0 and exponent.denominator % 2 == 0:
        raise ArithmeticError("a negative number has no even root")
    return (-1 if base < 0 and exponent.numerator % 2 else 1) * float(abs(base)) ** float(exponent)


OPERATIONS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: power,
}


def value_of(node: ast.expr, source: str) -> Number:
    """Python's parser finds the structure, and only arithmetic is ever done with it."""
    match node:
        case ast.Constant(int() | float()):
            return Fraction(source[node.col_offset : node.end_col_offset])
        case ast.Name("pi"):
            return math.pi
        case ast.UnaryOp(ast.UAdd() | ast.USub() as sign, operand):
            return value_of(operand, source) * (-1 if isinstance(sign, ast.USub) else 1)
        case ast.BinOp(left, sign, right) if type(sign) in OPERATIONS:
            return OPERATIONS[type(sign)](value_of(left, source), value_of(right, source))
        case ast.Call(ast.Name("sqrt"), [radicand], []):
            return power(value_of(radicand, source), Fraction(1, 2))
    raise ValueError("not arithmetic")


def worked_out(text: str) -> str:
    """The answer to a formula's text, or nothing if it is not finished."""
    if not text.endswith("="):
        return ""
    source = text[:-1].replace("^", "**")
    try:
        value = Fraction(value_of(ast.parse(source, mode="eval").body, source))
        return str(value) if value.denominator == 1 and abs(value) < 10**15 else f"{float(value):.10g}"
    except OverflowError:
        return " too large"
    except ArithmeticError:
        return " no answer"
    except (SyntaxError, ValueError, RecursionError):
        return " not a sum"


def show_reading() -> None:
    try:
        text = transcriber.transcribe_formula(strokes).text if strokes else ""
        text += worked_out(text)
    except ValueError as error:  # it has too many strokes, or is nested too deep
        text = str(error)
    reading.config(text=text)
    print(text, flush=True)


def press(event: tk.Event) -> None:
    strokes.append([(event.x, event.y)])
    move(event)


def move(event: tk.Event) -> None:
    if strokes:  # the page may have been cleared with the button down
        ends = (strokes[-1][-1], (event.x, event.y))
        canvas.create_line(ends, fill="black", width=3, capstyle="round", tags=f"stroke{len(strokes)}")
        strokes[-1].append((event.x, event.y))


def take_back(count: int) -> None:
    for _ in range(min(count, len(strokes))):
        canvas.delete(f"stroke{len(strokes)}")
        strokes.pop()
    show_reading()


if __name__ == "__main__":
    root = tk.Tk()
    root.title("Write a sum, with fractions, powers and roots, and then =")
    canvas = tk.Canvas(root, width=800, height=320, background="white", highlightthickness=0)
    reading = tk.Label(root, font=("Helvetica", 24), anchor="w", justify="left", width=1, padx=16, pady=8)
    tk.Label(root, text="Backspace takes back a stroke. A right click clears the page.", pady=4).pack(side="bottom")
    reading.pack(side="bottom", fill="x")
    canvas.pack(fill="both", expand=True)
    canvas.bind("<Button-1>", press)
    canvas.bind("<B1-Motion>", move)
    canvas.bind("<ButtonRelease-1>", lambda _: show_reading())
    for right_button in ("<Button-2>", "<Button-3>"):  # the first is a Mac's
        canvas.bind(right_button, lambda _: take_back(len(strokes)))
    root.bind("<BackSpace>", lambda _: take_back(1))
    root.mainloop()
