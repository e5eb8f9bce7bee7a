"""How the cost grows with templates, points, strokes, milestones and triangles."""

import itertools
import tempfile
from functools import partial
from pathlib import Path

from squiggle import Recognizer, Template, builtin_templates

from .data import Workload, generated, resampled, spread_out
from .timing import each, race, table, trained

METHODS = ("elastic", "triangle")
STROKES = 300
SAVED = 5_000


def by_templates(workload: Workload) -> None:
    examples, arrays = workload.tests[::2], spread_out(workload.arrays[1::2], STROKES)
    counts, columns = (1, 15, 100, 1_000, 10_000, 100_000), []
    for method in METHODS:
        jobs = {}
        for count in counts:
            recognizer = trained(spread_out(examples, count), method=method)
            jobs[count] = each(recognizer.recognize, arrays if count < 10_000 else arrays[::15])
        columns.append(race(jobs))
    table("By templates, µs a call", ["templates", *METHODS], [[n, *(times[n] for times in columns)] for n in counts])


def adding(workload: Workload) -> None:
    rows = []
    for method in METHODS:
        drawn = [list(itertools.islice(itertools.cycle(workload.tests), count)) for count in (10_000, 100_000)]
        few, many = race({len(some): (partial(trained, some, method=method), 1000) for some in drawn}).values()
        rows.append([method, few, many, many / few])
    table("Adding templates", ["method", "10,000, ms", "100,000, ms", "ratio"], rows)


def library_files(workload: Workload) -> None:
    recognizer, rows = trained(itertools.islice(itertools.cycle(workload.tests), SAVED)), []
    with tempfile.TemporaryDirectory() as folder:
        for suffix in (".json", ".npz"):
            path = Path(folder, "library" + suffix)
            jobs = {"save": (partial(recognizer.save, path), SAVED), "load": (partial(Recognizer.load, path), SAVED)}
            rows.append([suffix, *race(jobs).values()])
    table(f"A library of {SAVED:,} templates, in µs a template", ["format", "save", "load"], rows)


def by_points(workload: Workload) -> None:
    counts, rows = (8, 64, 512, 4_096, 32_768), []
    recognizers = [trained(workload.templates, method=method) for method in METHODS]
    for count in counts:
        glyphs = [resampled(points, count) for points in spread_out(workload.arrays, 60)]
        rows.append([count, *race({r.method: each(r.recognize, glyphs) for r in recognizers}).values()])
    table("By points, on paths of the same length, µs a call", ["points", *METHODS], rows)


def by_strokes(_: Workload) -> None:
    single = builtin_templates()[:16]
    several = [template for template in builtin_templates() if len(template.glyph) > 1]
    jobs = {}
    for shapes, count in ((single, 16), (several, 16), (several, 1000)):
        recognizer = Recognizer(Template(row.label, row.strokes) for row in generated(shapes, count, seed=1))
        glyphs = [row.strokes if shapes is several else row.strokes[0] for row in generated(shapes, STROKES)]
        jobs["several" if shapes is several else "one", count] = each(recognizer.recognize, glyphs)
    times = race(jobs)
    ratios = ["", *(after / before for before, after in itertools.pairwise(times.values()))]
    rows = [[*key, time, ratio] for (key, time), ratio in zip(times.items(), ratios, strict=True)]
    table("By strokes, elastic, on generated glyphs", ["strokes", "templates", "µs", "over the row above"], rows)


def by_triangle_settings(workload: Workload) -> None:
    """MACs are those of the plain loop, some of which `recognize` skips."""
    arrays = spread_out(workload.arrays, STROKES)
    settings = [(4, 8), (8, 8), (16, 8), (32, 8), (64, 8), (16, 1), (16, 4), (16, 16), (16, 64)]
    recognizers = {
        (m, t): trained(workload.templates, method="triangle", milestones=m, triangles=t) for m, t in settings
    }
    times, rows = race({key: each(r.recognize, arrays) for key, r in recognizers.items()}), []
    for key, recognizer in recognizers.items():
        macs = sum(recognizer.explain(glyph).macs for glyph in arrays) / len(arrays)
        rows.append([*key, times[key], macs, macs / times[key]])
    header = ["milestones", "triangles", "µs", "the paper's MACs", "million MACs a second"]
    table("By the triangle method's settings", header, rows)
