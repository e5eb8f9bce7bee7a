"""How often `tidy` is right on recorded flowcharts, generated diagrams and pages of writing, and what it costs."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np

from squiggle import Item, tidy

from .data import Workload, read_lines, spread_out, strokes_of
from .diagrams import STYLES, Diagram, Symbol, diagram, with_late_sides
from .timing import race, table

ROUND = {"circle", "ellipse"}
FLOWCHART_KINDS = {
    "process": {"rectangle", "square"},
    "decision": {"diamond"},
    "data": {"parallelogram"},
    "connection": ROUND,
    "terminator": ROUND | {"rounded_rectangle"},
    "arrow": {"arrow", "bent_arrow"},
    "text": set(),
}
CONNECTORS = {"arrow", "bent_arrow", "line", "polyline", "arc", "curve", "double_arrow"}
GROUPS = ("loops", "connectors", "writing", "pages")
WRITING = {
    "lines": "printed lines",
    "cursive": "joined-up words",
    "formulas": "formulas",
    "kanji": "rows of five kanji",
}
SEEDS = 40  # of each style, in each half


def read_set(folder: Path, name: str) -> list[dict]:
    return read_lines(folder / f"tasks/{name}.jsonl.gz")


def half_of(rows: list[dict], parity: int) -> list[dict]:
    """Those of every second writer, or every second one where the writers are not told apart."""
    writers = sorted({str(row.get("writer")) for row in rows})
    return [row for row in rows if row["writer"] in writers[parity::2]] if len(writers) > 2 else rows[parity::2]


def flowcharts(folder: Path, parity: int) -> list[Diagram]:
    return [
        Diagram(
            strokes_of(row),
            [Symbol(frozenset(FLOWCHART_KINDS[g["label"]]), tuple(g["strokes"]), g.get("ends")) for g in row["glyphs"]],
        )
        for row in half_of(read_set(folder, "pages"), parity)
    ]


def all_writing(strokes: list[np.ndarray]) -> Diagram:
    return Diagram(strokes, [Symbol(frozenset(), tuple(range(len(strokes))))])


def in_a_row(glyphs: list[list[np.ndarray]]) -> list[np.ndarray]:
    boxes = [(np.vstack(glyph).min(axis=0), np.ptp(np.vstack(glyph), axis=0).max()) for glyph in glyphs]
    return [
        (stroke - corner) * 60 / size + (70 * i, 0)
        for i, (glyph, (corner, size)) in enumerate(zip(glyphs, boxes, strict=True))
        for stroke in glyph
    ]


def writing_alone(folder: Path, name: str, parity: int, most: int = 300) -> list[Diagram]:
    rows = half_of(read_set(folder, name), parity)
    pages = [strokes_of(row) for row in spread_out(rows, min(most, len(rows)))]
    if name == "kanji":
        pages = [in_a_row(pages[i : i + 5]) for i in range(0, len(pages), 5)]
    return list(map(all_writing, pages))


def short_words(folder: Path, parity: int, most: int = 300) -> list[Diagram]:
    """Two or three letters from the start of a line, as a page has after its first few strokes."""
    rows = spread_out(half_of(read_set(folder, "lines"), parity), most)
    words = [
        [strokes_of(row)[i] for glyph in row["glyphs"][: 2 + number % 2] for i in glyph["strokes"]]
        for number, row in enumerate(rows)
    ]
    return list(map(all_writing, words))


def generated(style: str, parity: int, count: int = SEEDS) -> list[Diagram]:
    return [diagram(style, 2 * seed + parity) for seed in range(count)]


def verdicts(page: Diagram, items: list[Item]) -> Iterator[tuple[str, bool]]:
    """A shape is right with exactly its strokes, its kind and its ends, and writing if none of it is in a shape."""
    shapes = {item.strokes: item for item in items if item.shape}
    snapped = {stroke for strokes in shapes for stroke in strokes}
    for symbol in page.symbols:
        if not symbol.kinds:
            yield "writing", snapped.isdisjoint(symbol.strokes)
            continue
        item = shapes.get(symbol.strokes)
        right = item is not None and item.shape.kind in symbol.kinds
        if right and symbol.ends:
            found = [() if end is None else items[end].strokes for end in item.ends]
            joined = [
                [not set(strokes).isdisjoint(page.symbols[end].strokes) for end in symbol.ends] for strokes in found
            ]
            right = (joined[0][0] and joined[1][1]) or (
                "arrow" not in item.shape.kind and joined[0][1] and joined[1][0]
            )
        yield "connectors" if symbol.kinds <= CONNECTORS else "loops", right


def per_cent_right(pages: Iterable[Diagram]) -> dict[str, float]:
    right = defaultdict(list)
    for page in pages:
        found = list(verdicts(page, tidy(page.strokes)))
        for group, verdict in found:
            right[group].append(verdict)
        right["pages"].append(all(verdict for _, verdict in found))
    return {group: 100 * float(np.mean(values)) for group, values in right.items()}


def tidying_accuracy(folder: Path) -> None:
    sets = {"flowcharts, fitted writers": flowcharts(folder, 0), "flowcharts, other writers": flowcharts(folder, 1)}
    sets["the same, with late sides"] = list(map(with_late_sides, sets["flowcharts, other writers"]))
    sets |= {f"generated: {style}": generated(style, 1) for style in STYLES}
    sets |= {title: writing_alone(folder, name, 1, 1000) for name, title in WRITING.items()}
    sets["two or three letters"] = short_words(folder, 1)
    results = {name: per_cent_right(pages) for name, pages in sets.items()}
    rows = [[name, *(result.get(group, "") for group in GROUPS)] for name, result in results.items()]
    table("Per cent right", ["pages", *GROUPS], rows)


def tidying_cost(_: Workload) -> None:
    """Pages of all the styles, laid side by side."""
    pages = [diagram(style, seed).strokes for seed in range(60) for style in STYLES]
    strokes = [stroke + np.array(divmod(i, 20)) * 6000 for i, page in enumerate(pages) for stroke in page]
    jobs = {count: (lambda count=count: tidy(strokes[:count]), count) for count in (100, 1000, 10_000)}
    rows = [[count, time * count / 1000, time] for count, time in race(jobs).items()]
    table("Tidying generated pages", ["strokes", "ms a page", "µs a stroke"], rows)
