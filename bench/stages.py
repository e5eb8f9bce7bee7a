"""The core against its plain-Python twins, stage by stage and whole, and one build against the other."""

from functools import partial

import squiggle
from squiggle import _core
from squiggle._dispatch import core

from .chart import Entry
from .data import Workload, as_tuples, spread_out
from .timing import Job, each, race, table, trained
from .twins import elastic as twin_elastic
from .twins import triangle as twin_triangle
from .twins.cleaning import read

TWIN_STROKES = 60


def triangle_stages(workload: Workload, strokes: list) -> dict[str, Job]:
    twin = twin_triangle.TriangleTwin()
    for row in workload.templates:
        twin.add(row.label, as_tuples(row.strokes[0]))
    paths = [twin_triangle.regularize(stroke) for stroke in strokes]
    outlines = [twin.outline(stroke) for stroke in strokes]
    selected = [(outline, twin_triangle.select_triangles(outline.ntm, 8)) for outline in outlines]
    return {
        "regularize": each(twin_triangle.regularize, strokes),
        "milestones and NTM": each(
            lambda path: twin_triangle.build_ntm(twin_triangle.take_milestones(path, 16)), paths
        ),
        "pivot select": each(lambda outline: twin_triangle.select_triangles(outline.ntm, 8), outlines),
        "search": each(lambda pair: twin.search(*pair), selected),
        "whole call": each(twin.recognize, strokes),
    }


def elastic_stages(workload: Workload, strokes: list) -> dict[str, Job]:
    twin = twin_elastic.ElasticTwin()
    for row in workload.templates:
        twin.add(row.label, [as_tuples(row.strokes[0])])
    glyphs = [[stroke] for stroke in strokes]
    return {
        "clean": each(read, glyphs),
        "search": each(twin.search, list(map(read, glyphs))),
        "whole call": each(twin.recognize, glyphs),
    }


def against_python(workload: Workload) -> list[Entry]:
    """The chart gets the default method's time in pure Python."""
    if not hasattr(core, "run_stages"):
        raise SystemExit("Timing each stage needs a build with hooks, such as `make bench` makes")
    arrays, whole = workload.arrays, {}
    strokes = [as_tuples(points) for points in spread_out(arrays, TWIN_STROKES)]
    for method, make_stages in (("elastic", elastic_stages), ("triangle", triangle_stages)):
        recognizer, python = trained(workload.templates, method=method), make_stages(workload, strokes)
        cut_short = {
            n: (partial(core.run_stages, recognizer, arrays, n), len(arrays)) for n in range(1, len(python) + 1)
        }
        scored = each(lambda glyph, call=recognizer.recognize: (match := call(glyph)) and match.score, arrays)
        times = race({**python, **cut_short, "core": scored})  # with the score, which the twins always work out
        compiled = [*(times[n + 1] - times[n] for n in range(1, len(python))), times["core"]]
        rows = [[stage, times[stage], time, times[stage] / time] for stage, time in zip(python, compiled, strict=True)]
        header = ["stage", "Python, µs", "Cython, µs", "times as fast"]
        table(f"The {method} method against pure Python", header, [["read the points", "", times[1], ""], *rows])
        whole[method] = times["whole call"]
    return [Entry(workload.job, "Its twin in pure Python", whole["elastic"])]


def builds(workload: Workload) -> None:
    arrays, rows = workload.arrays, []
    tuples = [as_tuples(points) for points in arrays]
    for method in ("elastic", "triangle"):
        best = trained(workload.templates, method=method)
        baseline = _core.Engine(**best.settings)
        for row in workload.templates:
            baseline.add_template(_core.Template(row.label, row.strokes))
        times = race(
            {0: each(baseline.recognize, arrays), 1: each(best.recognize, arrays), 2: each(best.recognize, tuples)}
        )
        rows.append([method, times[0], times[1], times[0] / times[1], times[2]])
    best_name = squiggle.INSTRUCTIONS
    header = [
        "method",
        f"baseline ({_core.INSTRUCTIONS}), µs",
        f"{best_name}, µs",
        "speed-up",
        f"{best_name} on tuples, µs",
    ]
    table("Builds and inputs", header, rows)
