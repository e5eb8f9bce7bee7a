"""A calculator to write in. Write a sum such as 12+7= from left to right; a right click clears the page."""

import math
import re
import tkinter as tk

import squiggle

SIGNS = {"plus": "+", "flick_right": "-", "X": "*", "equals": "="}
# A hand is seldom as neat as the built-in digits, and here a doubtful reading does no harm.
recognizer = squiggle.Recognizer(squiggle.builtin_templates("digits", *SIGNS), min_score=0.2)
strokes: list[list[tuple[int, int]]] = []


def symbol_of(part: squiggle.Part) -> str:
    return SIGNS.get(part.match.name, part.match.name) if part.match else "?"


def worked_out(text: str) -> str:
    """The answer to a finished sum, or nothing."""
    if not re.fullmatch(r"-?\d+([-+*]\d+)*=", text):
        return ""
    terms = re.findall(r"-?\d+(?:\*\d+)*", text)
    return str(sum(math.prod(map(int, term.split("*"))) for term in terms))


def press(event: tk.Event) -> None:
    strokes.append([(event.x, event.y)])
    move(event)


def move(event: tk.Event) -> None:
    if strokes:  # the page may have been cleared with the button down
        canvas.create_line(strokes[-1][-1], (event.x, event.y), fill="black", width=3, capstyle="round")
        strokes[-1].append((event.x, event.y))


def release(_: tk.Event) -> None:
    parts = recognizer.split(strokes) if strokes else []
    parts.sort(key=lambda part: min(x for i in part.strokes for x, _ in strokes[i]))
    canvas.delete("reading")
    for part in parts:
        for stroke in part.match.shadow if part.match else []:
            canvas.create_line(stroke.tolist(), fill="#b9cbfb", width=12, capstyle="round", tags="reading")
    canvas.tag_lower("reading")
    text = "".join(map(symbol_of, parts))
    text += worked_out(text)
    canvas.create_text(16, 16, anchor="nw", fill="black", font=("Helvetica", 24), text=text, tags="reading")
    print(text, flush=True)


def clear(_: tk.Event) -> None:
    strokes.clear()
    canvas.delete("all")


root = tk.Tk()
root.title("Write a sum, such as 12+7=")
canvas = tk.Canvas(root, width=640, height=320, background="white")
canvas.pack(fill="both", expand=True)
canvas.bind("<Button-1>", press)
canvas.bind("<B1-Motion>", move)
canvas.bind("<ButtonRelease-1>", release)
canvas.bind("<Button-2>", clear)  # the right button on a Mac
canvas.bind("<Button-3>", clear)
root.mainloop()
