"""Pages to split: recorded formulas, and single glyphs laid out side by side."""

from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from squiggle import Template, builtin_templates

from .data import Row, read_lines, read_rows, redrawn, resampled, strokes_of

SIZE = 100  # pixels across a set's median glyph, once it is laid out
HEADINGS = [(1, 0), (1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (1, -1)]
GLYPHS_A_PAGE = 8
SIGNS = {"plus": "+", "flick_right": "-", "equals": "=", "X": "\\times"}  # as the formulas label them


class Page(NamedTuple):
    strokes: list[np.ndarray]
    glyphs: dict[tuple[int, ...], str]  # the label of each set of strokes


class Trial(NamedTuple):
    templates: list[Template]
    pages: list[Page]


def size_of(strokes: Sequence[np.ndarray]) -> float:
    return float(np.hypot(*np.ptp(np.vstack(strokes), axis=0)))


def laid_out(rows: Sequence[Row], heading: tuple[int, int], spaces: Sequence[float]) -> Page:
    """In a line. A space lies between two glyphs' bounding boxes, and is a share of their mean size."""
    page, centre, along = Page([], {}), np.zeros(2), np.array(heading, float)
    last_half, last_size = np.zeros(2), 0.0
    for row, space in zip(rows, spaces, strict=True):
        points = np.vstack(row.strokes)
        half, size = np.ptp(points, axis=0) / 2, size_of(row.strokes)
        centre = centre + along * ((half + last_half)[along != 0].min() + space * (size + last_size) / 2)
        page.glyphs[tuple(range(len(page.strokes), len(page.strokes) + len(row.strokes)))] = row.label
        page.strokes.extend(stroke - points.min(axis=0) - half + centre for stroke in row.strokes)
        last_half, last_size = half, size
    return page


def pages_of(rows: Sequence[Row], rng: np.random.Generator, spread: float = 2, tightest: float = 0.2) -> list[Page]:
    """In every direction, from tight to loose. On every second page, glyphs grow or shrink by up to `spread` times."""
    scale, pages = SIZE / np.median([size_of(row.strokes) for row in rows]), []
    for number, chosen in enumerate(np.array_split(rng.permutation(len(rows)), len(rows) // GLYPHS_A_PAGE)):
        scales = scale * spread ** (rng.uniform(-1, 1, len(chosen)) * (number % 2))
        sized = [Row(rows[i].label, [s * k for s in rows[i].strokes]) for i, k in zip(chosen, scales, strict=True)]
        spaces = tightest * rng.uniform(1, 3) * rng.uniform(0.6, 1.4, len(chosen))
        pages.append(laid_out(sized, HEADINGS[rng.integers(len(HEADINGS))], spaces))
    return pages


def _templates(rows: Sequence[Row]) -> list[Template]:
    return [Template(row.label, row.strokes) for row in rows]


def _first_examples(pages: list[Page], most: int) -> list[Template]:
    templates, taught = [], Counter[str]()
    for page in pages:
        for strokes, label in page.glyphs.items():
            taught[label] += 1
            if taught[label] <= most:
                templates.append(Template(label, [page.strokes[i] for i in strokes]))
    return templates


def dotted_last(page: Page) -> Page:
    """The dots of i and j, and the bar of t, wait until the rest of the page is written."""
    letters = [(own, label) for own, label in page.glyphs.items() if label in ("i", "j", "t") and len(own) == 2]
    late = [own[1] if label == "t" else min(own, key=lambda i: size_of([page.strokes[i]])) for own, label in letters]
    order = [i for i in range(len(page.strokes)) if i not in late] + late
    glyphs = {tuple(sorted(map(order.index, own))): label for own, label in letters}
    return Page([page.strokes[i] for i in order], glyphs)


def read_formulas(path: Path) -> Iterator[tuple[str, Page]]:
    """Each with its writer."""
    for line in read_lines(path):
        yield (
            line["writer"],
            Page(strokes_of(line), {tuple(glyph["strokes"]): glyph["label"] for glyph in line["glyphs"]}),
        )


def formulas(folder: Path) -> Iterator[tuple[str, list[Trial]]]:
    by_writer: dict[str, list[Page]] = {}
    for writer, page in read_formulas(folder / "tasks/formulas.jsonl.gz"):
        by_writer.setdefault(writer, []).append(page)
    writers = list(by_writer.values())
    yield "formulas, own3", [Trial(_first_examples(pages[::2], 3), pages[1::2]) for pages in writers]
    yield "formulas, own1", [Trial(_first_examples(pages[1::2], 1), pages[::2]) for pages in writers]
    late = [[page for page in map(dotted_last, pages[1::2]) if page.glyphs] for pages in writers]
    yield (
        "formulas, i, j and t finished last",
        [Trial(_first_examples(w[::2], 3), p) for w, p in zip(writers, late, strict=True)],
    )
    others = [_first_examples(pages, 3) for pages in writers]
    yield "formulas, other3", [Trial(others[i - 2], pages[1::2]) for i, pages in enumerate(writers)]
    sums = [t.replace(name=SIGNS.get(t.name, t.name)) for t in builtin_templates("digits", *SIGNS)]
    yield "formulas, built-in digits and signs", [Trial(sums, pages[1::2]) for pages in writers]


def gestures(folder: Path, name: str) -> Iterator[tuple[str, list[Trial]]]:
    rows, rng = read_rows(folder / f"{name}.jsonl.gz"), np.random.default_rng(0)
    writers = [[row for row in rows if row.writer == writer] for writer in sorted({row.writer for row in rows})]
    taught = [_templates([row for row in own if row.rep == 0]) for own in writers]
    pages = [pages_of([row for row in own if 3 <= row.rep < 7], rng) for own in writers]
    yield f"{name}, own1", list(map(Trial, taught, pages))
    yield f"{name}, other1", [Trial(taught[i - 2], own) for i, own in enumerate(pages)]
    yield f"{name}, half taught", [Trial(taught[i][i // 2 % 2 :: 2], own) for i, own in enumerate(pages)]


def alphabets(folder: Path) -> Iterator[tuple[str, list[Trial]]]:
    drawn: dict[tuple[str, int], list[Row]] = {}
    for line in read_lines(folder / "tasks/alphabets.jsonl.gz"):
        drawn.setdefault((line["alphabet"], line["writer"]), []).append(Row(line["label"], strokes_of(line)))
    rng, trials = np.random.default_rng(0), []
    for (alphabet, writer), rows in sorted(drawn.items()):
        if teacher := drawn.get((alphabet, writer - 2)):
            trials.append(Trial(_templates(teacher), pages_of(rows, rng)))
    yield "alphabets, other1", trials


def kanji(folder: Path) -> Iterator[tuple[str, list[Trial]]]:
    """The characters that were drawn, among every tenth of the others."""
    rows, rng = read_rows(folder / "tasks/kanji.jsonl.gz"), np.random.default_rng(0)
    labels, known = {row.label for row in rows}, read_rows(folder / "tasks/kanji-templates.jsonl.gz")
    templates = _templates([row for i, row in enumerate(known) if row.label in labels or i % 10 == 0])
    yield "kanji", [Trial(templates, pages_of(rows[half::2], rng)) for half in range(2)]


def redrawings(templates: list[Template], count: int, rng: np.random.Generator) -> list[Row]:
    """Those of several strokes come three times as often."""
    choice = [t for t in templates for _ in range(3 if len(t.glyph) > 1 else 1) if size_of(t.glyph)]
    drawn = (choice[i] for i in rng.integers(len(choice), size=count))
    return [Row(t.name, redrawn(t.glyph, rng, 30)) for t in drawn]


def scribbles(count: int, rng: np.random.Generator) -> list[Row]:
    """Tangles of one to four strokes."""
    corners = ([rng.uniform(0, SIZE, (rng.integers(4, 9), 2)) for _ in range(rng.integers(1, 5))] for _ in range(count))
    return [Row("scribble", [resampled(stroke, 40) for stroke in strokes]) for strokes in corners]


def built_in() -> Iterator[tuple[str, list[Trial]]]:
    """Generated ink, set tighter than the recorded glyphs and in more sizes, with a scribble for every five glyphs."""
    signs = ("plus", "equals", "X", "asterisk", "exclamation_mark", "arrow", "v", "flicks")
    sums = ("digits", "plus", "equals", "X", "flick_right")
    for name, drawn, known in (("starter set", (), ()), ("signs", signs, ()), ("digits and signs", sums, sums)):
        trials = []
        for rng in map(np.random.default_rng, range(2)):
            rows = redrawings(builtin_templates(*drawn), 600, rng) + scribbles(120, rng)
            trials.append(Trial(builtin_templates(*known), pages_of(rows, rng, spread=3, tightest=0.15)))
        yield f"built-in {name}", trials


def exams(folder: Path | None) -> Iterator[tuple[str, list[Trial]]]:
    """Those that the folder has the data for. Each trial of recorded ink is one writer's, except among the kanji."""
    for source in (formulas, alphabets, kanji):
        if folder and (folder / f"tasks/{source.__name__}.jsonl.gz").exists():
            yield from source(folder)
    for name in ("mmg", "laviola"):
        if folder and (folder / f"{name}.jsonl.gz").exists():
            yield from gestures(folder, name)
    yield from built_in()
