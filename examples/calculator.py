"""A calculator to write in. Write a sum such as (12+7.5)/3=, or several, one a line."""

import re
import tkinter as tk
from fractions import Fraction

import squiggle

TIMES, DIVIDED_BY = "\N{MULTIPLICATION SIGN}", "\N{DIVISION SIGN}"
transcriber = squiggle.Transcriber(alphabet="0123456789.+-/()=" + TIMES + DIVIDED_BY)
strokes: list[list[tuple[int, int]]] = []


def take_sum(tokens: list[str]) -> Fraction:
    """Each of these three takes its part from the front of the tokens, which end with "="."""
    value = take_product(tokens)
    while tokens[0] in ("+", "-"):
        value += take_product(tokens) if tokens.pop(0) == "+" else -take_product(tokens)
    return value


def take_product(tokens: list[str]) -> Fraction:
    value = take_factor(tokens)
    while tokens[0] in (TIMES, DIVIDED_BY, "/", "("):
        sign = TIMES if tokens[0] == "(" else tokens.pop(0)  # 2(3+4) is a product
        value = value * take_factor(tokens) if sign == TIMES else value / take_factor(tokens)
    return value


def take_factor(tokens: list[str]) -> Fraction:
    token = tokens.pop(0)
    if token in ("+", "-"):
        return take_factor(tokens) if token == "+" else -take_factor(tokens)
    if token != "(":
        return Fraction(token)
    value = take_sum(tokens)
    if tokens.pop(0) != ")":
        raise ValueError("a bracket is left open")
    return value


def worked_out(line: str) -> str:
    """The answer to a finished sum, or nothing. Fractions keep 0.1+0.2 exact."""
    if not line.endswith("="):
        return ""
    tokens = re.findall(r"[\d.]+|.", line)
    try:
        value = take_sum(tokens)
        if tokens != ["="]:
            return " not a sum"
        return str(value) if value.denominator == 1 else f"{float(value):.10g}"
    except ZeroDivisionError:
        return " no answer"
    except (ValueError, OverflowError, RecursionError):
        return " not a sum"


def show_reading() -> None:
    lines = transcriber.transcribe(strokes).text.replace(" ", "").splitlines() if strokes else []
    text = "\n".join(line + worked_out(line) for line in lines)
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
    root.title("Write a sum, such as (12+7.5)/3=")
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
