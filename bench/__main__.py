"""Run the benchmarks and print their tables. Compare figures within one run only."""

import platform
from argparse import ArgumentParser
from pathlib import Path

import squiggle

from . import (
    board,
    canvas,
    costs,
    detail,
    live,
    reading,
    resources,
    scaling,
    splitting,
    spotting,
    stages,
    teaching,
    untidy,
)
from .accuracy import accuracy
from .chart import draw_chart
from .data import load_workload
from .erasing import erasing
from .formulas import formula_accuracy, formula_scores, formula_speed
from .gallery import gallery_cost
from .paper_tables import paper_tables
from .peers import against_peers
from .snapping import snapping
from .spotting_accuracy import controller_accuracy, spotting_accuracy
from .text.figures import text_accuracy, text_scores, text_speed
from .text.peers import against_ocr
from .tidying import tidying_accuracy, tidying_cost
from .zinnia import against_zinnia

SECTIONS = {
    "twins": [stages.against_python, stages.builds],
    "costs": [costs.call_costs],
    "peers": [against_peers],
    "scaling": [scaling.by_templates, scaling.by_points, scaling.by_strokes, scaling.by_triangle_settings],
    "adding": [scaling.adding, scaling.library_files],
    "pen": [live.pen_cost, live.warm_start],
    "spotter": [spotting.move_cost, spotting.long_stream],
    "splitting": [splitting.by_canvas_strokes],
    "tidying": [tidying_cost],
    "board": [board.pen_up_cost, board.pen_up_with_text],
    "canvas": [canvas.paint_cost],
    "reading": [reading.tables],
    "threads": [resources.python_threads],
    "resources": [resources.threads, resources.memory, resources.import_time],
}
ON_DATA = {
    "accuracy": [accuracy],
    "snapping": [snapping],
    "untidy": [untidy.rough_ink, untidy.sample_rates, untidy.half_drawn, untidy.backwards, untidy.built_in],
    "detail": [
        detail.fine_detail,
        detail.damaged_kanji,
        detail.guessed_kanji,
        detail.paired_kanji,
        detail.marked_kanji,
    ],
    "spotting": [spotting_accuracy, controller_accuracy],
    "teaching": [teaching.choosing, teaching.repeats, teaching.correcting],
    "pages": [splitting.splitting_accuracy],
    "diagrams": [tidying_accuracy],
    "steadiness": [board.steadiness],
    "erasing": [erasing],
    "gallery": [gallery_cost],
    "text": [text_accuracy, text_scores, text_speed],
    "formulas": [formula_accuracy, formula_scores, formula_speed],
    "zinnia": [against_zinnia],
    "ocr": [against_ocr],
}
NEED_DATA = ("paper", *ON_DATA)


def main() -> None:
    names = [*SECTIONS, *NEED_DATA]
    parser = ArgumentParser(prog="python -m bench", description=__doc__)
    parser.add_argument("--only", nargs="+", choices=names, metavar="SECTION", help=", ".join(names))
    parser.add_argument("--data", type=Path, help="a folder of data sets, as bench/data.py describes")
    parser.add_argument("--chart", type=Path, help="write the chart to this SVG file")
    arguments = parser.parse_args()
    if arguments.data and not any(arguments.data.glob("*.jsonl.gz")):
        parser.error(f"{arguments.data} has no .jsonl.gz data sets")
    chosen, workload, entries = arguments.only or names, load_workload(arguments.data), []
    print(f"Python {platform.python_version()}, {platform.machine()}, {squiggle.INSTRUCTIONS}; on {workload.source}")

    for run in (run for name in chosen for run in SECTIONS.get(name, [])):
        entries += run(workload) or []
    if "paper" in chosen and workload.recorded:
        paper_tables(workload)
    for run_on in (run for name in chosen for run in ON_DATA.get(name, []) if arguments.data):
        entries += run_on(arguments.data) or []
    if not arguments.data and set(chosen) & set(NEED_DATA):
        print("\nThe paper's tables and accuracy need recorded strokes: give --data, or DATA= to make.")
    if arguments.chart and entries:
        arguments.chart.write_text(draw_chart(entries) + "\n", encoding="utf-8")
        print(f"\nThe chart is in {arguments.chart}")


main()
