"""The time that each of the recognizer's calls takes."""

from functools import partial

from squiggle import Pen, Recognizer, Template, builtin_templates

from .data import Workload, as_tuples, generated, spread_out
from .timing import each, race, table, trained

GLYPHS, PEN_STROKES = 1000, 50


def follow(pen: Pen, strokes: list) -> None:
    for points in strokes:
        pen.clear()
        for x, y in points:
            pen.move(x, y)
            pen.guess()


def call_costs(workload: Workload) -> None:
    arrays, plain, built_in = spread_out(workload.arrays, GLYPHS), trained(workload.templates), builtin_templates()
    loops = Recognizer(template.replace(any_start=True, reverse=True) for template in plain.templates)
    symbols = [template for template in built_in if len(template.glyph) > 1]
    joint = Recognizer(Template(row.label, row.strokes) for row in generated(symbols, 16, seed=1))
    strokes = [as_tuples(points) for points in spread_out(arrays, PEN_STROKES)]
    times = race(
        {
            "recognize": each(plain.recognize, arrays),
            "recognize, then score": each(lambda glyph: plain.recognize(glyph).score, arrays),
            "recognize, then shadow": each(lambda glyph: plain.recognize(glyph).shadow, arrays),
            "rank": each(plain.rank, arrays),
            "any_start and reverse on every template": each(loops.recognize, arrays),
            "the built-in templates": each(Recognizer(built_in).recognize, arrays),
            "several strokes, generated": each(joint.recognize, [row.strokes for row in generated(symbols, GLYPHS)]),
            "a pen's move and guess, built-in": (
                partial(follow, Recognizer(built_in).pen(), strokes),
                sum(map(len, strokes)),
            ),
        }
    )
    table("The time of each call", ["call", "µs"], times.items())
