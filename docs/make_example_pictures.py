"""Draw what three of the manual's examples do, by running them: python -m docs.make_example_pictures"""

from pathlib import Path
from typing import Any

from squiggle import enclosed_by, erased_by
from squiggle.drawing import draw_pairings, draw_spots
from squiggle.drawing.canvas import Boxed, boxed_canvas, framed
from squiggle.drawing.style import SHADOWS

DOCS = Path(__file__).parent


def first_example(page: str) -> dict[str, Any]:
    """Run a page's first example, and return its variables."""
    names: dict[str, Any] = {}
    exec((DOCS / f"{page}.md").read_text("utf-8").split("```python\n")[1].partition("```")[0], names)
    return names


def draw_edits(page: list, scratch: list, loop: list) -> str:
    """Draw the page under a scratch and a loop, with a box round what each takes."""
    boxes = [
        Boxed((*erased_by(scratch, page), len(page)), "erased", SHADOWS[1]),
        Boxed((*enclosed_by(loop, page), len(page) + 1), "enclosed", SHADOWS[0]),
    ]
    return framed([boxed_canvas([*page, scratch, loop], boxes)])


erasing, kanji, spotting = map(first_example, ("erasing", "kanji", "spotting"))
pictures = {
    "erasing": draw_edits(erasing["page"], erasing["scratch"], erasing["loop"]),
    "kanji": draw_pairings(kanji["drawn"], kanji["eye"], kanji["pairings"]),
    "spotting": draw_spots([(spotting["track"], spotting["spots"])]),
}
for name, picture in pictures.items():
    (DOCS / "images" / f"{name}.svg").write_text(picture + "\n", encoding="utf-8")
