"""What all the readers share: real files, encodings, folders, limits and progress."""

import gzip
import os

import pytest
from hypothesis import given
from hypothesis import strategies as st

import squiggle
from squiggle._storage import decoding
from squiggle.formats import read

from .helpers import INK, assert_refused, found, samples

FORMS = {
    "csv": "label,x,y\nLABEL,1.5,2\nLABEL,3,4\n",
    "json": '{"label": "LABEL",\n"points": [[1.5, 2], [3, 4]]}\n',
    "logger": '<Gesture Name="LABEL~01">\n<Point X="1.5" Y="2"/><Point X="3" Y="4"/></Gesture>\n',
    "inkml": '<ink>\n<annotation type="truth">LABEL</annotation><trace>1.5 2, 3 4</trace></ink>\n',
}
PNG = b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\1\0\0\0\1\x08\x02"
each_form = pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)


def test_real_files(shared):
    files = {}
    for sample in read(shared / "samples"):
        files.setdefault(os.path.basename(sample.file), []).append(sample)
    shapes = {name: [(s.label, [len(stroke) for stroke in s.glyph]) for s in file] for name, file in files.items()}
    assert shapes["dollar1-arrow01.xml"] == [("arrow", [66])]
    assert shapes["mmg-X-01.xml"] == [("X", [21, 23])]
    assert shapes["arrow.csv"] == [("arrow", [53])]
    assert files["arrow.csv"][0].glyph[0][0].tolist() == [109, 245]
    assert shapes["word-ink.xml"] == [(None, [237])]
    assert shapes["onenote-ink.xml"] == [(None, [59, 40, 62, 58, 4, 58])]
    assert [label for label, _ in shapes["crohme-formula.inkml"]] == ["Y", "(", "x", r"\prime", ",", "t", "i", "="]
    assert [len(strokes) for _, strokes in shapes["crohme-formula.inkml"]] == [2, 1, 2, 1, 1, 2, 2, 1]
    assert files["word-ink.xml"][0].glyph[0][[0, 1, 2, -1]].tolist() == [
        [2561, 1],
        [2532, 36],
        [2505, 73],
        [7273, 3939],
    ]
    recognizer = squiggle.Recognizer(squiggle.builtin_templates())
    assert [recognizer.recognize(files[n][0].glyph).name for n in ("arrow.csv", "dollar1-arrow01.xml")] == ["arrow"] * 2


def test_real_data_set(shared):
    glyphs = read(shared / "data" / "mmg.jsonl.gz")
    assert (len(glyphs), len({s.label for s in glyphs}), len({s.writer for s in glyphs})) == (3040, 16, 19)


@each_form
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_unicode_forms(form, encoding, newline):
    data = ("\n" + form).replace("LABEL", "丸é").replace("\n", newline).encode(encoding)
    assert found(data) == found(gzip.compress(data)) == [("丸é", INK)]


@each_form
@pytest.mark.parametrize("label", ["NA", "null", "01", "=1+1", "#", "nan"])
def test_labels_stay_text(form, label):
    assert found(form.replace("LABEL", label)) == [(label, INK)]


@each_form
def test_code_pages(form):
    for label, encoding in (("flèche", "cp1252"), ("表", "cp932"), ("表", "utf-16-be")):
        data = form.replace("LABEL", label).encode(encoding)
        assert_refused(data, "its encoding")
        assert found(data, encoding=encoding) == [(label, INK)]


def test_encoding_faults():
    assert_refused(FORMS["json"].replace("LABEL", "表ギオ").encode("cp932"), "give its encoding")
    assert_refused("label,x,y\néé,1,2\n".encode() + b"\xe9,3,4\n", "line 3: not valid utf-8")
    for encoding in ("klingon", "zlib"):
        with pytest.raises(ValueError, match="not a known text encoding"):
            samples(FORMS["csv"], encoding=encoding)


def declaring(encoding):
    return f'<?xml version="1.0" encoding="{encoding}"?>' + FORMS["logger"].replace("LABEL", "Ж")


@pytest.mark.parametrize(("declared", "actual"), [("windows-1251", "cp1251"), ("utf-8", "utf-16"), ("utf-8", "utf-8")])
def test_xml_declaration(declared, actual):
    assert found(declaring(declared).encode(actual)) == [("Ж", INK)]


@pytest.mark.parametrize(
    ("declared", "actual"), [("Shift_JIS", "shift_jis"), ("utf-16", "utf-8"), ("utf-8", "cp1251"), ("none", "utf-8")]
)
def test_an_xml_declaration_that_cannot_be_followed(declared, actual):
    assert_refused(declaring(declared).encode(actual), "give its encoding")
    assert found(declaring(declared).encode(actual), encoding=actual) == [("Ж", INK)]


@each_form
@pytest.mark.parametrize("value", ["NaN", "Infinity", "1e999"])
def test_coordinates_must_be_finite(form, value):
    assert_refused(form.replace("1.5", value), "finite number")


@each_form
@pytest.mark.filterwarnings("ignore::UserWarning")
@given(data=st.data())
def test_damage_gives_ink_or_one_line(form, data):
    start = data.draw(st.integers(0, len(form)))
    damaged = form[:start].encode() + data.draw(st.binary(max_size=3)) + form[start + 2 :].encode()
    try:
        outcome = all(len(stroke) for sample in samples(damaged) for stroke in sample.glyph)
    except ValueError as error:
        outcome = str(error).startswith("ink: ") and str(error).isprintable()
    assert outcome


def test_limits(monkeypatch):
    assert_refused("[" * 100_000, "nested too deeply")
    assert_refused("<ink>" + "<traceGroup>" * 100_000, "nested too deeply")
    assert_refused('<!DOCTYPE ink [<!ENTITY a "1 2">]><ink><trace>&a;</trace></ink>', "declares entities")
    assert_refused('<!DOCTYPE ink SYSTEM "a.dtd"><ink><trace>&a;</trace></ink>', "external entities")
    assert_refused("<ink><!--" + "-x" * 10 * 2**20, "over the limit of 16 MB")
    assert_refused("<ink><trace>" + "1 2," * 1_000_001 + "</trace></ink>", "1,000,000 points")
    assert_refused(gzip.compress(FORMS["csv"].encode())[:-9], "truncated")
    monkeypatch.setattr(decoding, "MAX_BYTES", 2**20)
    assert_refused(gzip.compress(b" " * 2**22), "over the limit of 1 MB")


@each_form
def test_point_limit(form, monkeypatch):
    monkeypatch.setattr("squiggle.formats._source.MAX_POINTS", 1)
    assert_refused(form, "points a glyph")


@pytest.mark.parametrize(
    "text",
    [
        "x,y\n" + "1,2\n" * 100_000,
        "[" + ",".join([FORMS["json"]] * 100) + "]",
        "<ink>" + "<trace>1 2</trace>" * 100 + "</ink>",
    ],
    ids=["table", "json", "inkml"],
)
def test_progress_inside_a_file(text):
    fractions = []
    samples(text, progress=fractions.append)
    assert fractions == sorted(fractions)
    assert 0 < fractions[0] < 0.5
    assert fractions[-1] == 1


def test_folder(tmp_path):
    (tmp_path / "a").mkdir()
    (tmp_path / "b.csv").write_text(FORMS["csv"].replace("LABEL", "b"))
    (tmp_path / "a" / "z").write_text(FORMS["json"].replace("LABEL", "z") * 2)
    (tmp_path / ".hidden").write_text(FORMS["csv"])
    (tmp_path / "README.md").write_text("Files look like\nx,y\n1,2\nand so on.\n")
    (tmp_path / "ink.png").write_bytes(PNG)
    (tmp_path / "scores.json").write_text('{"paper": 97.9}')
    fractions = []
    with pytest.warns(UserWarning, match=r"'README.md', 'ink.png', 'scores.json'$") as caught:
        result = read(tmp_path, progress=fractions.append)
    assert len(caught) == 1
    assert [(s.label, os.path.basename(s.file), s.index) for s in result] == [
        ("z", "z", 0),
        ("z", "z", 1),
        ("b", "b.csv", 0),
    ]
    assert fractions == sorted(fractions)
    assert fractions[-1] == 1


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs FIFOs")
def test_folder_with_a_loop_and_a_fifo(tmp_path):
    (tmp_path / "ink").write_text(FORMS["csv"])
    (tmp_path / "loop").symlink_to(tmp_path)
    (tmp_path / "self").symlink_to("self")
    os.mkfifo(tmp_path / "pipe")
    with pytest.warns(UserWarning, match="'pipe', 'self'"):
        assert len(read(tmp_path)) == 1


@each_form
def test_damaged_ink_in_a_folder_is_an_error(form, tmp_path):
    (tmp_path / "good").write_text(form)
    (tmp_path / "torn").write_text(form[:-4])
    with pytest.raises(ValueError, match=r"torn: line \d"):
        read(tmp_path)


def test_nothing_to_read(tmp_path):
    with pytest.raises(ValueError, match="no ink"):
        read(tmp_path)
    with pytest.raises(FileNotFoundError):
        read(tmp_path / "missing")
    assert_refused("", "empty")
    assert_refused(PNG, "binary")
    assert_refused("<drawing/>", "Squiggle reads JSON, CSV")
