"""The `tidy` command."""

import json
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

from bench.printing import printed
from squiggle import tidy

from ..test_whiteboard import ARROW, BOX, CIRCLE

LABEL = [stroke + (95, 155) for stroke in printed("Yes", 32)]
PAGE = [*BOX[:2], CIRCLE, BOX[2], *ARROW, *LABEL]


@pytest.fixture(autouse=True)
def _files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, scale in (("page", 1), ("small", 0.001), ("huge", 1e30)):
        Path(f"{name}.json").write_text(json.dumps({"strokes": [(stroke * scale).tolist() for stroke in PAGE]}))


def cells(header, row):
    """Of the columns from `from` on, which may be blank."""
    ends = [header.index(f" {name} ") + len(name) + 1 for name in ("height", "from", "to", "in")]
    return [row[start:end].strip() for start, end in zip(ends, [*ends[1:], None], strict=True)]


def test_a_table(run):
    header, *rows = run("tidy page.json")
    assert " ".join(header.split()) == "file index item kind score x y width height from to in strokes"
    assert [row.split()[3] for row in rows] == ["rectangle", "circle", "arrow", "(ink)"]
    assert list(map(float, rows[0].split()[5:9])) == pytest.approx([140, 170, 160, 100], abs=2)
    assert [cells(header, row) for row in rows] == [
        ["", "", "", "0-1,3"],
        ["", "", "", "2"],
        ["0", "1", "", "4-5"],
        ["", "", "0", f"6-{len(PAGE) - 1}"],
    ]


def test_the_table_keeps_the_digits_of_a_page_in_small_units(run):
    assert len(run("tidy small.json")[1].split()[-2].partition(".")[2]) == 4


def test_json_has_all_that_tidy_gives(run):
    (page,) = map(json.loads, run("tidy page.json --json -o out.svg"))
    for found, item in zip(page["items"], tidy(PAGE), strict=True):
        assert (found["strokes"], found["ends"], found["owner"]) == (list(item.strokes), list(item.ends), item.owner)
        assert (found["text"], found["shape"] and found["shape"]["kind"]) == (None, item.shape and item.shape.kind)
        assert not item.shape or np.allclose(np.vstack(found["shape"]["outline"]), np.vstack(item.shape.strokes))


@pytest.mark.parametrize("source", ["page.json", "small.json --pixel 0.001"])
def test_text_is_read_in_any_units(run, source):
    assert run(f"tidy {source} --text")[-1].endswith(" Yes")
    assert json.loads(run(f"tidy {source} --text --json")[0])["items"][-1]["text"] == "Yes"


def test_kinds(run):
    assert {row.split()[3] for row in run("tidy page.json --kinds ellipse")[1:]} == {"ellipse", "(ink)"}


def test_the_picture_has_the_writing_as_ink_or_as_text(run):
    assert run("tidy page.json page.json -o out.svg")[-1] == "wrote out.svg"
    inked, typed = ElementTree.parse("out.svg"), ElementTree.fromstring("\n".join(run("tidy page.json --text -o -")))
    assert (len(inked.findall(".//{*}polyline")), inked.findall(".//{*}text")) == (2 * (4 + len(LABEL)), [])
    assert (len(typed.findall(".//{*}polyline")), [text.text for text in typed.findall(".//{*}text")]) == (4, ["Yes"])


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("page.json -o page.json", "would overwrite an input"),
        ("page.json --json -o -", "cannot both"),
        ("page.json --pixel 0", "squiggle: pixel must be"),
        ("page.json huge.json -o out.svg", "huge.json: glyph 0"),
        ("absent.json", "absent.json"),
    ],
)
def test_refusals(run, line, message):
    (error,) = run(f"tidy {line}", status=1)
    assert (message in error, Path("out.svg").exists()) == (True, False)


def as_table(glyphs):
    rows = (f"{i},{j},{x},{y}" for i, ink in enumerate(glyphs) for j, stroke in enumerate(ink) for x, y in stroke)
    return "\n".join(["id,stroke,x,y", *rows])


def as_inkml(glyphs):
    traces = ("".join(f"<trace>{','.join(f'{x:f} {y:f}' for x, y in s)}</trace>" for s in ink) for ink in glyphs)
    groups = (f'<traceGroup><annotation type="truth">a</annotation>{text}</traceGroup>' for text in traces)
    return f"<ink>{''.join(groups)}</ink>"


DIAMOND = [np.array([(40, 170), (140, 110), (240, 170), (140, 230), (40, 170)])]
FRAME = [np.array([(20, 80), (260, 80), (260, 260), (20, 260), (20, 80)])]
OVERFLOWING = [stroke + (55, 155) for stroke in printed("Yes and no", 32)]


@pytest.mark.parametrize("written", [as_table, as_inkml])
@pytest.mark.parametrize("scale", [0.01, 1, 50])
@pytest.mark.parametrize(
    ("glyphs", "pages"),
    [
        ([BOX, LABEL], 1),
        ([LABEL, DIAMOND], 1),
        ([FRAME, BOX, LABEL], 1),
        ([BOX, OVERFLOWING], 1),
        ([BOX, DIAMOND], 2),
        ([BOX, [0.9 * stroke + (14, 17) for stroke in BOX], BOX], 3),
    ],
)
def test_nesting_is_not_piling(run, written, scale, glyphs, pages):
    Path("ink").write_text(written([[stroke * scale for stroke in glyph] for glyph in glyphs]))
    assert len(run(f"tidy ink --json --pixel {scale}")) == pages
