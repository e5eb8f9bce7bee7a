"""Practice at writing, in Tkinter: trace the character, and be told what was wrong with each stroke.

With no argument it has a few characters of its own. Or give it a folder of KanjiVG's files, which needs the svg extra.
"""

import sys
import tkinter as tk
from itertools import cycle

import numpy as np

import squiggle

CHARACTERS = {  # each stroke's x and y in turn
    "big": [[16, 42, 93, 38], [53, 12, 52, 44, 42, 72, 14, 96], [53, 44, 68, 74, 96, 96]],
    "tree": [[16, 36, 93, 34], [54, 10, 54, 100], [52, 37, 36, 62, 12, 82], [56, 37, 74, 62, 98, 80]],
    "moon": [[34, 14, 34, 60, 30, 82, 18, 98], [35, 16, 78, 14, 78, 98, 66, 91], [35, 40, 77, 38], [35, 63, 77, 61]],
    "earth": [[27, 50, 81, 48], [53, 17, 54, 86], [14, 87, 98, 85]],
    "field": [[18, 24, 22, 88], [19, 25, 90, 23, 86, 88], [54, 25, 54, 83], [21, 54, 87, 53], [22, 85, 86, 84]],
}
SIDE, MOST_STROKES = 440, 64  # the canvas's pixels, and pair_strokes' limit
ADVICE = {  # for each fault between two strokes
    "crosses": "should not poke through",
    "does not cross": "should poke through",
    "touches": "should not touch",
    "does not touch": "should touch",
    "longer than": "should be shorter than",
    "shorter than": "should be longer than",
}


def remarks(pairings: list[squiggle.Pairing], strokes: int) -> tuple[list[str], set[int]]:
    """What to tell the learner, and which of the drawn strokes are at fault. People count strokes from 1."""
    lines, faulty, done = [], set(), []
    for drawn, pairing in enumerate(pairings):
        if pairing.stroke is None:
            faults = ["There is an extra stroke."]
        else:
            number = pairing.stroke + 1
            ahead = min((other for other in done if other > number), default=None)
            form = "is badly formed"
            if pairing.fault and pairing.against is not None:
                form = f"{ADVICE[pairing.fault]} stroke {pairing.against + 1}"
            tests = {
                f"is out of order: it comes before {ahead}": ahead is not None,
                "is backwards": pairing.backwards,
                form: pairing.score < 0.5,
            }
            faults = [f"Stroke {number} {fault}." for fault, holds in tests.items() if holds]
            done.append(number)
        lines += faults
        faulty |= {drawn} if faults else set()
    if missing := [str(number) for number in range(1, strokes + 1) if number not in done]:
        lines.append(f"Missing: {', '.join(missing)}.")
    return lines or ["Well done."], faulty


class Practice(tk.Frame):
    def __init__(self, root: tk.Tk, templates: list[squiggle.Template]) -> None:
        super().__init__(root)
        self.templates, self.ink = cycle(templates), list[list[tuple[int, int]]]()
        self.canvas = tk.Canvas(self, width=SIDE, height=SIDE, background="white")
        self.canvas.pack(side="left")
        self.label = tk.Label(self, width=20, wraplength=160, justify="left", anchor="nw")
        self.label.pack(fill="both", expand=True, padx=8, pady=8)
        tk.Button(self, text="Again", command=self.again).pack(fill="x")
        tk.Button(self, text="Next", command=self.next).pack(fill="x")
        self.canvas.bind("<Button-1>", self.press)
        self.canvas.bind("<B1-Motion>", self.move)
        self.canvas.bind("<ButtonRelease-1>", self.release)
        self.next()

    def next(self) -> None:
        self.template = next(self.templates)
        self.again()

    def again(self) -> None:
        self.ink.clear()
        self.canvas.delete("all")
        whole = np.vstack(self.template.glyph)
        middle, scale = (whole.min(axis=0) + whole.max(axis=0)) / 2, 0.8 * SIDE / (np.ptp(whole, axis=0).max() or 1)
        for number, stroke in enumerate(self.template.glyph, 1):
            points = ((stroke - middle) * scale + SIDE / 2).tolist()
            self.canvas.lower(self.canvas.create_line([points[0], *points], fill="#e2e5ec", width=20, capstyle="round"))
            onward = stroke[min(1, len(stroke) - 1)] - stroke[0]  # so that strokes from one corner are told apart
            x, y = points[0] + 22 * onward / (np.hypot(*onward) + 1e-9)
            self.canvas.create_text(x, y, text=str(number), fill="#3d6df2")
        self.label["text"] = f"Write {self.template.name}."

    def press(self, event: tk.Event) -> None:
        if len(self.ink) == MOST_STROKES:
            self.again()
        self.ink.append([(event.x, event.y)])
        self.move(event)

    def move(self, event: tk.Event) -> None:
        if not self.ink:  # the button went down elsewhere
            return
        last, tag = self.ink[-1][-1], f"stroke{len(self.ink) - 1}"
        self.ink[-1].append((event.x, event.y))
        self.canvas.create_line(*last, event.x, event.y, fill="black", width=4, capstyle="round", tags=tag)

    def release(self, _: tk.Event) -> None:
        if not self.ink:
            return
        lines, faulty = remarks(squiggle.pair_strokes(self.ink, self.template), len(self.template.glyph))
        for drawn in range(len(self.ink)):
            self.canvas.itemconfigure(f"stroke{drawn}", fill="#c62f3b" if drawn in faulty else "black")
        self.label["text"] = "\n\n".join(lines)
        print(*lines, flush=True)


def characters() -> list[squiggle.Template]:
    if len(sys.argv) == 1:
        return [squiggle.Template(name, [np.reshape(s, (-1, 2)) for s in glyph]) for name, glyph in CHARACTERS.items()]
    try:
        return [squiggle.Template(sample.label or "this", sample.glyph) for sample in squiggle.read(sys.argv[1])]
    except (OSError, ValueError) as error:
        sys.exit(str(error))


if __name__ == "__main__":
    templates, window = characters(), tk.Tk()
    window.title("Squiggle's writing practice")
    Practice(window, templates).pack(fill="both", expand=True)
    window.mainloop()
