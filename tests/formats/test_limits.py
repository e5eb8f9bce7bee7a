"""A glyph with too many points is refused before the rest of it is read, in every form."""

import pytest

from .helpers import assert_refused, needs_the_svg_extra, samples

TEN = "[1,2]," * 9 + "[1,2]"
LONG_GLYPHS = {  # the start, a part to repeat, and the end
    "table": ("x,y\n", "1,2\n", ""),
    "table, quoted": ("label,x,y\n", '"a",1,2\n', ""),
    "table, commented": ("x,y\n", "1,2\n# c\n", ""),
    "table, empty rows": ("x,y\n", "1,2\n,\n", ""),
    "table of strokes": ("stroke,x,y\n", "0,1,2\n1,1,2\n", ""),
    "table, row numbers": ("id,x,y\n", "".join(f"{row},1,2\n" for row in range(99)), ""),
    "points": ("[", "[1,2],", "[1,2]]"),
    "strokes": ("[", f"[{TEN}],", "[[1,2]]]"),
    "record": ('{"strokes":[[', "[1,2],", "[1,2]]]}"),
    "record of strokes": ('{"all":[{"strokes":[', f"[{TEN}],", "[[1,2]]]}]}"),
    "stroke objects": ('{"strokes":[', f'{{"points":[{TEN}]}},', '{"points":[]}]}'),
    "list of glyphs": ("[[[", "[1,2],", "[1,2]]]]"),
    "point objects": ('{"points":[', '{"x":1,"y":2},', '{"x":1,"y":2}]}'),
    "labelled points": ("[", '{"label":"a","x":1,"y":2},', '{"label":"a","x":1,"y":2}]'),
    "a point a line": ("", '{"x":1,"y":2}\n', ""),
    "quickdraw": ('{"word":"a","drawing":[[[', "1,", "1],[2]]]}"),
    "signature_pad": ("[", f'{{"penColor":"red","points":[{TEN}]}},', '{"penColor":"red","points":[]}]'),
    "excalidraw": ('{"type":"excalidraw","elements":[', f'{{"type":"freedraw","x":0,"y":0,"points":[{TEN}]}},', "{}]}"),
    "pressures": ('{"type":"excalidraw","elements":[{"pressures":[', "1,", '1],"points":[[1,2]]}]}'),
    "logger": ("<Gesture>", '<Point X="1" Y="2"/>', "</Gesture>"),
    "inkml": ("<ink><trace>", "1 2,", "</trace></ink>"),
    "inkml of traces": ("<ink>", f"<trace>{'1 2,' * 50}</trace>", "</ink>"),
    "inkml of dots": ("<ink>", "<trace>1 2</trace>", "</ink>"),
    "xournal": ("<xournal><page><stroke>", "1 2 ", "</stroke></page></xournal>"),
    "xournal of strokes": ("<xournal><page>", f"<stroke>{'1 2 ' * 10}</stroke>", "</page></xournal>"),
    "svg": ("<svg>", f'<polyline points="{"1 2 " * 50}"/>', "</svg>"),
}
PARSED_FIRST = ("inkml", "svg")  # as text, which is cheap, but not as points


@pytest.fixture(autouse=True)
def _small_limits(monkeypatch):
    for name, value in {
        "formats._source.MAX_POINTS": 200,
        "formats.inkml._document.MAX_POINTS": 200,
        "formats._rows.ROW_NUMBER_EVIDENCE": 20,
        "formats.json_ink._documents.BLOCK_POINTS": 20,
        "formats.table._body.BLOCK_CHARACTERS": 100,
        "formats._xml.CHUNK_BYTES": 100,
        "_storage.decoding.CHUNK_BYTES": 100,
        "_storage.decoding.MAX_JSON_COMMAS": 800,
        "_storage.decoding.MAX_JSON_BRACKETS": 400,
    }.items():
        monkeypatch.setattr(f"squiggle.{name}", value)


@pytest.mark.parametrize("form", LONG_GLYPHS)
def test_refused_before_the_damage_at_its_end(form):
    if form == "svg":
        needs_the_svg_extra()
    start, part, end = LONG_GLYPHS[form]
    assert_refused(start + part * 1000 + (end if form in PARSED_FIRST else "<<"), "points a glyph")


@pytest.mark.parametrize(
    ("start", "glyph", "end"),
    [
        ("label,x,y\n", "a,1,2\n" * 150 + "b,1,2\n" * 150, ""),
        ("", f"[[{TEN}]]\n" * 30, ""),
        ("[", f'{{"strokes":[{{"penColor":"red","points":[{TEN}]}}]}},' * 30, '{"points":[[1,2]]}]'),
        ('{"elements":[', f'{{"points":[{TEN}]}},' * 30, '{"points":[[1,2]]}]}'),
        (
            "<ink>",
            f'<traceGroup><trace>{"1 2," * 150}</trace><annotation type="truth">a</annotation></traceGroup>',
            "</ink>",
        ),
        ("<xournal>", f"<page><stroke>{'1 2 ' * 150}</stroke></page>", "</xournal>"),
    ],
    ids=["table", "lines", "stroke objects", "records", "inkml", "xournal"],
)
def test_the_limit_is_not_on_a_file(start, glyph, end):
    assert sum(len(stroke) for sample in samples(start + glyph * 3 + end) for stroke in sample.glyph) >= 450


def test_views_may_part_what_would_be_too_long():
    traces = "".join(f'<trace id="{name}">{"1 2," * 150}</trace>' for name in "ab")
    group = '<traceGroup><annotation type="truth">a</annotation><traceView traceDataRef="a"/></traceGroup>'
    with pytest.warns(UserWarning, match="no labelled group"):
        assert len(samples(f"<ink>{traces}{group}</ink>")) == 2
    assert_refused(f"<ink>{traces}{traces.replace('id', 'a')}{group}</ink>", "points a glyph")


def test_svg_is_counted_before_it_is_parsed():
    needs_the_svg_extra()
    assert_refused(f'<svg><path d="M damaged"/><path d="M{"1 2 " * 300}"/></svg>', "points a glyph")
