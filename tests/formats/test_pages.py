"""A labelled page whole."""

import gzip
import json

import pytest

import squiggle


@pytest.fixture
def pages(tmp_path):
    def pages(text):
        (tmp_path / "ink").write_text(text)
        return [
            (page.label, [stroke[0, 0] for stroke in page.strokes], list(page.glyphs))
            for page in squiggle.read_pages(tmp_path / "ink")
        ]

    return pages


def group(label, *traces):
    views = "".join(f'<traceView traceDataRef="{trace}"/>' for trace in traces)
    return f'<traceGroup><annotation type="truth">{label}</annotation>{views}</traceGroup>'


def ink(*groups):
    traces = "".join(f'<trace id="{number}">{number} 0, {number} 9</trace>' for number in range(4))
    return f'<ink><annotation type="truth">it</annotation>{traces}{"".join(groups)}</ink>'


def test_inkml_keeps_a_late_dot_in_its_place_and_ink_in_no_glyph(pages):
    assert pages(ink(group("t", 1), group("i", 3, 0))) == [("it", [0, 1, 2, 3], [("i", (0, 3)), ("t", (1,))])]


def test_a_stroke_that_two_glyphs_share_is_there_once(pages):
    assert pages(ink(group("t", 0, 2), group("t", 1, 2))) == [("it", [0, 1, 2, 3], [("t", (0, 2)), ("t", (1, 2))])]


def test_each_inkml_document_is_a_page(pages):
    second = "<ink><trace>7 0</trace><trace type='penUp'>8 0</trace><trace>9 0</trace></ink>"
    assert pages(f"<all>{ink()}{second}</all>") == [("it", [0, 1, 2, 3], [("it", (0, 1, 2, 3))]), (None, [7, 9], [])]


def test_a_table_is_one_page(pages):
    with pytest.warns(UserWarning, match="appears again"):
        found = pages("id,label,x,y\n1,i,0,0\n1,i,0,9\n2,t,1,0\n2,t,1,9\n1,i,2,0\n")
    assert found == [(None, [0, 1, 2], [("i", (0, 2)), ("t", (1,))])]


def test_json_may_give_glyphs_as_indices(pages):
    strokes = [[[number, 0], [number, 9]] for number in range(3)]
    glyphs = [{"label": "t", "strokes": [1]}, {"label": "i", "strokes": [2, 0]}]
    rows = [{"label": "it", "strokes": strokes, "glyphs": glyphs}, {"label": "l", "strokes": strokes[:1]}]
    assert pages("\n".join(map(json.dumps, rows))) == [
        ("it", [0, 1, 2], [("i", (0, 2)), ("t", (1,))]),
        ("l", [0], [("l", (0,))]),
    ]


@pytest.mark.parametrize(
    ("strokes", "indices", "message"),
    [
        *(([[[0, 0]], [[1, 1]]], bad, "glyph 0: .* indices from 0 to 1") for bad in ([2], [-1], [], [0.5], ["0"])),
        ([[], [[0, 0]], [[1, 1]]], [1], "a stroke is empty"),
    ],
)
def test_indices_that_cannot_be_followed(pages, strokes, indices, message):
    with pytest.raises(ValueError, match=f"line 1.*{message}"):
        pages(json.dumps({"strokes": strokes, "glyphs": [{"label": "a", "strokes": indices}]}))


def test_a_folder_gives_each_files_pages(tmp_path):
    (tmp_path / "a.inkml").write_text(ink('<annotation type="writer">ann</annotation>'))
    (tmp_path / "b.jsonl").write_text("[[0, 0]]\n[[1, 1]]\n")
    found = [(page.file[-7:], page.index, page.writer) for page in squiggle.read_pages(tmp_path)]
    assert found == [("a.inkml", 0, "ann"), ("b.jsonl", 0, None), ("b.jsonl", 1, None)]


def test_a_real_formula_has_the_glyphs_that_read_gives(shared):
    path = shared / "samples" / "crohme-formula.inkml"
    (page,) = squiggle.read_pages(path)
    assert sorted(index for glyph in page.glyphs for index in glyph.strokes) == list(range(12))
    assert sorted(
        (label, sorted(page.strokes[i].tolist() for i in indices)) for label, indices in page.glyphs
    ) == sorted((sample.label, sorted(stroke.tolist() for stroke in sample.glyph)) for sample in squiggle.read(path))


def test_real_lines(shared, tmp_path):
    with gzip.open(shared / "data" / "tasks" / "lines.jsonl.gz", "rt", encoding="utf-8") as file:
        lines = [next(file) for _ in range(20)]
    (tmp_path / "lines").write_text("".join(lines), "utf-8")
    for page, row in zip(squiggle.read_pages(tmp_path / "lines"), map(json.loads, lines), strict=True):
        assert [stroke.tolist() for stroke in page.strokes] == row["strokes"]
        assert set(page.glyphs) == {(glyph["label"], tuple(sorted(glyph["strokes"]))) for glyph in row["glyphs"]}
