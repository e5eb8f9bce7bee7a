"""A whiteboard in Tkinter, which tidies shapes and the arrows between them as you draw, and leaves writing alone.

A circle round things may be meant as a circle, so it selects them only if the pen is held still at its end.
"""

import math
import tkinter as tk
from collections.abc import Callable

import numpy as np

import squiggle

HINT = "Scratch to erase. Circle and hold still to select, then drag. Right-click or Ctrl+Z to undo."
HOLD, TREMBLE = 500, 4  # milliseconds for which the pen must stay within so many pixels


class Whiteboard(tk.Canvas):
    def __init__(self, root: tk.Tk) -> None:
        super().__init__(root, width=640, height=480, background="white")
        self.create_text(12, 12, anchor="nw", fill="gray", text=HINT)
        self.history: list[list[np.ndarray]] = [[]]  # the page's strokes, after each change
        self.shown: list[tuple[np.ndarray, tuple[int, ...]]] = []  # each line on show, and the strokes behind it
        self.selected: set[int] = set()
        self.ink: list[tuple[int, int]] = []
        self.rest, self.timer, self.dragging = (0, 0), "", False
        self.bind("<Button-1>", self.press)
        self.bind("<B1-Motion>", lambda event: self.ink and self.draw(event))  # the press may have been elsewhere
        self.bind("<ButtonRelease-1>", lambda _: self.ink and self.release())
        for keys in ("<Button-2>", "<Button-3>", "<Control-z>"):
            root.bind(keys, self.undo)

    def show(self) -> list[squiggle.Item]:
        page, self.shown = self.history[-1], []
        items = squiggle.tidy(page) if page else []
        self.delete("ink")
        for item in items:
            if item.shape:
                self.shown.append((np.vstack(item.shape.strokes), item.strokes))
            else:
                self.shown += [(page[i], (i,)) for i in item.strokes]
            for line, strokes in self.shown[-1 if item.shape else -len(item.strokes) :]:
                chosen = not self.selected.isdisjoint(strokes)
                colour = "#e8792b" if chosen else "#3d6df2" if item.shape else "black"
                self.paint(line.tolist(), colour, "selected" if chosen else "")
        return items

    def paint(self, line: list, colour: str, tag: str) -> None:
        self.create_line([line[0], *line], fill=colour, width=3, capstyle="round", tags=("ink", tag))

    def taken(self, by: Callable[..., tuple[int, ...]]) -> set[int]:
        """People aim at what they see, so a shape goes whole, however many strokes it was drawn in."""
        return {i for found in by(self.ink, [line for line, _ in self.shown]) for i in self.shown[found][1]}

    def choose(self, strokes: set[int]) -> None:
        if strokes != self.selected:
            self.selected = strokes
            self.show()
            self.paint(self.ink, "black", "")

    def press(self, event: tk.Event) -> None:
        left, top, right, bottom = self.bbox("selected") or (0, 0, 0, 0)
        self.ink, self.dragging = [(event.x, event.y)], bool(self.selected)
        if not (left < event.x < right and top < event.y < bottom):  # which drops a selection, and draws nothing
            self.choose(set())
        self.draw(event)

    def draw(self, event: tk.Event) -> None:
        (x, y), here = self.ink[-1], (event.x, event.y)
        self.ink.append(here)
        if self.dragging:
            self.move("selected", event.x - x, event.y - y)
            return
        self.paint([(x, y), here], "black", "")
        if not self.timer or math.dist(self.rest, here) > TREMBLE:
            self.stop_waiting()
            self.choose(set())
            self.rest, self.timer = here, self.after(HOLD, lambda: self.choose(self.taken(squiggle.enclosed_by)))

    def release(self) -> None:
        self.stop_waiting()
        page, shift = self.history[-1], np.subtract(self.ink[-1], self.ink[0])
        if self.dragging and self.selected and shift.any():
            self.history.append([stroke + shift * (i in self.selected) for i, stroke in enumerate(page)])
        elif not (self.dragging or self.selected):
            erased = self.taken(squiggle.erased_by)
            kept = [stroke for i, stroke in enumerate(page) if i not in erased]
            self.history.append(kept if erased else [*page, np.array(self.ink)])
        self.ink = []
        self.report(self.show())

    def undo(self, _: tk.Event) -> None:
        self.history, self.selected = self.history[:-1] or [[]], set()
        self.report(self.show())

    def report(self, items: list[squiggle.Item]) -> None:
        """Print the page as an app would use it, such as "rectangle, circle, arrow 0 to 1"."""
        names = [item.shape.kind if item.shape else "writing" for item in items]
        links = ["" if None in item.ends else " {} to {}".format(*item.ends) for item in items]
        print(", ".join(map(str.__add__, names, links)), flush=True)

    def stop_waiting(self) -> None:
        if self.timer:
            self.after_cancel(self.timer)
        self.timer = ""


window = tk.Tk()
window.title("Squiggle's whiteboard")
Whiteboard(window).pack(fill="both", expand=True)
window.mainloop()
