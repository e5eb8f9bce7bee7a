"""A whiteboard in Tkinter, which tidies shapes and the arrows between them as you draw, and leaves writing alone.

A circle round things may be meant as a circle, so it selects them only if the pen is held still at its end.
Give a file's name to open that board, or to save a new one there.
"""

import math
import sys
import tkinter as tk
from pathlib import Path
from tkinter import filedialog, messagebox

import squiggle

HINT = "Scratch to erase. Circle and hold still to select, then drag. Right-click or Ctrl+Z to undo."
HOLD, TREMBLE = 500, 4  # milliseconds for which the pen must stay within so many pixels


class Whiteboard(tk.Canvas):
    def __init__(self, root: tk.Tk, path: str) -> None:
        super().__init__(root, width=640, height=440, background="white")
        self.create_text(12, 12, anchor="nw", fill="gray", text=HINT)
        self.history = [squiggle.Board()]  # the page, after each change
        self.path = path
        self.selected: tuple[int, ...] = ()
        self.ink: list[tuple[int, int]] = []
        self.rest, self.timer, self.dragging = (0, 0), "", False
        self.bind("<Button-1>", self.press)
        self.bind("<B1-Motion>", lambda event: self.ink and self.draw(event))  # the press may have been elsewhere
        self.bind("<ButtonRelease-1>", lambda _: self.ink and self.release())
        for keys in ("<Button-2>", "<Button-3>", "<Control-z>"):
            root.bind(keys, lambda _: self.undo())
        root.bind("<Control-s>", lambda _: self.save())
        root.bind("<Control-o>", lambda _: self.open(filedialog.askopenfilename()))
        self.add_buttons(root)
        if Path(path).is_file():
            self.open(path)

    def add_buttons(self, root: tk.Tk) -> None:
        bar = tk.Frame(root)
        bar.pack(side="bottom", fill="x")
        kinds = tk.Menubutton(bar, text="Make it a…", relief="raised", direction="above")
        kinds["menu"] = menu = tk.Menu(kinds, tearoff=False)
        for kind in (*squiggle.SHAPE_KINDS, None):
            menu.add_command(label=(kind or "piece of ink").replace("_", " "), command=lambda k=kind: self.correct(k))
        kinds.pack(side="left", fill="y")
        tk.Button(bar, text="Undo", command=self.undo).pack(side="left")
        tk.Button(bar, text="Open…", command=lambda: self.open(filedialog.askopenfilename())).pack(side="right")
        tk.Button(bar, text="Save", command=self.save).pack(side="right")

    def show(self, board: squiggle.Board | None = None) -> None:
        self.delete("ink")
        for line in (board or self.history[-1]).lines:
            chosen = line.strokes[0] in self.selected
            colour = "#e8792b" if chosen else "#3d6df2" if line.shape else "black"
            self.paint(line.points.tolist(), colour, "selected" if chosen else "")

    def paint(self, line: list, colour: str, tag: str) -> None:
        self.create_line([line[0], *line], fill=colour, width=3, capstyle="round", tags=("ink", tag))

    def choose(self, strokes: tuple[int, ...]) -> None:
        if strokes != self.selected:
            self.selected = strokes
            self.show()
            self.paint(self.ink, "black", "")

    def press(self, event: tk.Event) -> None:
        left, top, right, bottom = self.bbox("selected") or (0, 0, 0, 0)
        self.ink, self.dragging = [(event.x, event.y)], bool(self.selected)
        if not (left < event.x < right and top < event.y < bottom):  # which drops a selection, and draws nothing
            self.choose(())
        self.draw(event)

    def draw(self, event: tk.Event) -> None:
        (x, y), here = self.ink[-1], (event.x, event.y)
        self.ink.append(here)
        if self.dragging:  # arrows follow as the selection moves
            self.show(self.history[-1].moved(self.selected, event.x - self.ink[0][0], event.y - self.ink[0][1]))
            return
        self.paint([(x, y), here], "black", "")
        if not self.timer or math.dist(self.rest, here) > TREMBLE:
            self.stop_waiting()
            self.choose(())
            self.rest = here
            self.timer = self.after(HOLD, lambda: self.choose(self.history[-1].enclosed_by(self.ink)))

    def release(self) -> None:
        self.stop_waiting()
        board, (x, y), (end_x, end_y) = self.history[-1], self.ink[0], self.ink[-1]
        if self.dragging and self.selected and self.ink[0] != self.ink[-1]:
            self.history.append(board.moved(self.selected, end_x - x, end_y - y))
        elif not (self.dragging or self.selected):
            self.history.append(board.after(self.ink))
        self.ink = []
        self.show()
        self.report()

    def turn_to(self, history: list[squiggle.Board]) -> None:
        self.history, self.selected = history, ()
        self.show()
        self.report()

    def undo(self) -> None:
        self.turn_to(self.history[:-1] or self.history)

    def correct(self, kind: str | None) -> None:
        """Change the first item of the selection, or else the one that was drawn last."""
        board = self.history[-1]
        stroke = self.selected[0] if self.selected else len(board.strokes) - 1
        for item in (item for item in board.items if stroke in item.strokes):
            self.turn_to([*self.history, board.with_kind(item, kind)])

    def save(self) -> None:
        if path := self.path or filedialog.asksaveasfilename(initialfile="board.json"):
            try:
                self.history[-1].save(path)
            except (OSError, ValueError) as error:
                messagebox.showerror("Not saved", str(error))
            else:
                self.path = path
                print("saved", flush=True)

    def open(self, path: str) -> None:
        try:
            if path:
                self.turn_to([*self.history, squiggle.Board.load(path)])
                self.path = path
        except (OSError, ValueError) as error:
            self.path = ""  # so that saving does not replace a file that is no board
            messagebox.showerror("Not opened", str(error))

    def report(self) -> None:
        """Print the page as an app would use it, such as "rectangle, circle, arrow 0 to 1"."""
        items = self.history[-1].items
        names = [item.shape.kind if item.shape else "writing" for item in items]
        links = ["" if None in item.ends else " {} to {}".format(*item.ends) for item in items]
        print(", ".join(map(str.__add__, names, links)), flush=True)

    def stop_waiting(self) -> None:
        if self.timer:
            self.after_cancel(self.timer)
        self.timer = ""


window = tk.Tk()
window.title("Squiggle's whiteboard")
Whiteboard(window, sys.argv[1] if sys.argv[1:] else "").pack(fill="both", expand=True)
window.mainloop()
