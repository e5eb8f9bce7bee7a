"""A note app in Tkinter. Write on the left, and the text appears on the right, where a search can find it."""

import tkinter as tk
from pathlib import Path
from tkinter import filedialog, messagebox

import squiggle

HINT = "Write a title, a list, a table or a diagram. Scratch to erase. Ctrl+Z to undo."
EXPORTS = {
    ".md": squiggle.Board.to_markdown,
    ".excalidraw": squiggle.Board.to_excalidraw,
    ".dot": squiggle.Board.to_dot,
}
FILE_TYPES = [("Markdown", "*.md"), ("Excalidraw", "*.excalidraw"), ("Graphviz", "*.dot")]


class Notes:
    def __init__(self, root: tk.Tk) -> None:
        self.history = [squiggle.Board()]  # the page, after each change
        self.ink: list[tuple[int, int]] = []
        self.query = tk.StringVar()
        self.page = tk.Canvas(root, width=640, height=480, background="white")
        self.page.pack(side="left", fill="both", expand=True)
        self.page.create_text(12, 12, anchor="nw", fill="gray", text=HINT)
        bar = tk.Frame(root)
        bar.pack(fill="x")
        tk.Label(bar, text="Search").pack(side="left")
        tk.Button(bar, text="Export…", command=self.export).pack(side="right")
        (search := tk.Entry(bar, textvariable=self.query)).pack(fill="x", expand=True)
        self.text = tk.Text(root, width=40, wrap="word", state="disabled")
        self.text.pack(fill="both", expand=True)
        search.focus()
        self.query.trace_add("write", lambda *_: self.highlight())
        self.page.bind("<Button-1>", self.draw)
        self.page.bind("<B1-Motion>", self.draw)
        self.page.bind("<ButtonRelease-1>", lambda _: self.ink and self.release())
        root.bind("<Control-z>", lambda _: self.show(self.history[:-1] or self.history))

    def draw(self, event: tk.Event) -> None:
        self.ink.append((event.x, event.y))
        self.paint([self.ink[-2:][0], self.ink[-1]])

    def paint(self, points: list) -> None:
        self.page.create_line(points, width=3, capstyle="round", tags="ink")

    def release(self) -> None:
        stroke, self.ink = self.ink, []
        self.show([*self.history, self.history[-1].after(stroke)])

    def show(self, history: list[squiggle.Board]) -> None:
        """Only the line that has changed is read again, so the text can be asked for at every pen-up."""
        self.history, board = history, history[-1]
        self.page.delete("ink")
        for line in board.lines:
            self.paint(line.points.tolist())
        self.text["state"] = "normal"
        self.text.replace("1.0", "end", board.to_markdown())
        self.text["state"] = "disabled"
        self.highlight()

    def highlight(self) -> None:
        self.page.delete("hit")
        for word in self.history[-1].find(self.query.get()):
            self.page.create_rectangle(word.box, fill="#ffe066", outline="#ffe066", width=6, tags="hit")
        self.page.tag_lower("hit")

    def export(self) -> None:
        if name := filedialog.asksaveasfilename(filetypes=FILE_TYPES, defaultextension=".md"):
            try:
                if (export := EXPORTS.get(Path(name).suffix.lower())) is None:
                    raise ValueError(f"Give a name that ends in {', '.join(EXPORTS)}.")
                Path(name).write_text(export(self.history[-1]), "utf-8")
            except (OSError, ValueError) as error:
                messagebox.showerror("Not exported", str(error))


if __name__ == "__main__":
    window = tk.Tk()
    window.title("Squiggle's notes")
    Notes(window)
    window.mainloop()
