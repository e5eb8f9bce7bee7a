"""A whiteboard in Tkinter: draw, and hold the pen still to snap the stroke. Move on to take the snap back."""

import math
import tkinter as tk

import squiggle

HOLD, TREMBLE = 500, 4  # milliseconds for which the pen must stay within so many pixels


class Whiteboard(tk.Canvas):
    def __init__(self, root: tk.Tk) -> None:
        super().__init__(root, width=640, height=480, background="white")
        self.create_text(16, 16, anchor="nw", fill="gray", text="Draw a shape, and hold still before you let go.")
        self.ink: list[tuple[int, int]] = []
        self.rest, self.timer = (0, 0), ""
        self.bind("<Button-1>", self.move)
        self.bind("<B1-Motion>", self.move)
        self.bind("<ButtonRelease-1>", self.release)

    def show(self, strokes: list, colour: str) -> None:
        self.delete("wet")
        for stroke in strokes:
            self.create_line([stroke[0], *stroke], fill=colour, width=3, capstyle="round", tags="wet")

    def move(self, event: tk.Event) -> None:
        self.ink.append((event.x, event.y))
        if not self.timer or math.dist(self.rest, self.ink[-1]) > TREMBLE:
            self.stop_waiting()
            self.rest, self.timer = self.ink[-1], self.after(HOLD, self.hold)
            self.show([self.ink], "black")

    def hold(self) -> None:
        if shape := squiggle.snap(self.ink):
            self.show([stroke.tolist() for stroke in shape.strokes], "#3d6df2")
            print(shape.kind, flush=True)

    def release(self, _: tk.Event) -> None:
        self.stop_waiting()
        self.dtag("wet")
        self.ink.clear()

    def stop_waiting(self) -> None:
        if self.timer:
            self.after_cancel(self.timer)
        self.timer = ""


window = tk.Tk()
window.title("Squiggle's whiteboard")
Whiteboard(window).pack(fill="both", expand=True)
window.mainloop()
