"""Squiggle in Tkinter: draw with the mouse, and see the shadow of what it is going to be."""

import tkinter as tk

import squiggle

pen = squiggle.Recognizer(squiggle.builtin_templates(), min_score=0.5).pen()
root = tk.Tk()
root.title("Squiggle in Tkinter")
canvas = tk.Canvas(root, width=640, height=480, background="white")
canvas.pack(fill="both", expand=True)
ink: list[tuple[int, int]] = []


def show(match: squiggle.Match | None) -> None:
    canvas.delete("all")
    for stroke in match.shadow if match else []:
        canvas.create_line([stroke[0].tolist(), *stroke.tolist()], fill="#b9cbfb", width=12, capstyle="round")
    canvas.create_line([ink[0], *ink], fill="black", width=3, capstyle="round")
    canvas.create_text(16, 16, anchor="nw", fill="black", text=f"{match.name} {match.score:.2f}" if match else "")


def move(event: tk.Event) -> None:
    ink.append((event.x, event.y))
    pen.move(event.x, event.y)
    show(next(iter(pen.guess()), None))


def release(_: tk.Event) -> None:
    match = pen.finish()
    if ink:
        show(match)
        print(match.name if match else "nothing", flush=True)
        ink.clear()


canvas.bind("<Button-1>", move)
canvas.bind("<B1-Motion>", move)
canvas.bind("<ButtonRelease-1>", release)
root.mainloop()
