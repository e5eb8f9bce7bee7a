"""The `search` command, and `tidy`'s exports."""

import gzip
import json
from pathlib import Path
from xml.etree import ElementTree

import pytest

from squiggle import Board
from squiggle.cli import main, terminal
from squiggle.notes.lines import Reading

from ..notes.pages import meeting, write


def notebook(*pages):
    strokes = (
        "".join(f'<stroke tool="pen">{" ".join(map(str, s.ravel().round(2)))}</stroke>' for s in p) for p in pages
    )
    return gzip.compress(
        f"<xournal>{''.join(f'<page><layer>{each}</layer></page>' for each in strokes)}</xournal>".encode()
    )


@pytest.fixture(autouse=True)
def _files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("books").mkdir()
    Path("books/a.xopp").write_bytes(
        notebook(write("the ferry leaves\nbefore nine"), [], write("buy milk\nmiss the Ferry"))
    )
    Path("books/c.xopp").write_bytes(notebook(write("a late ferry")))
    Path("books/blank.xopp").write_bytes(notebook([]))
    Path("books/readme.md").write_text("No ink.")
    Path("page.json").write_text(json.dumps({"strokes": [stroke.tolist() for stroke in meeting()]}))


HITS = [
    f"{Path('books', hit)}" for hit in ("a.xopp:1:the ferry leaves", "a.xopp:3:miss the Ferry", "c.xopp:1:a late ferry")
]


def test_a_hit_has_its_file_its_page_and_its_line(run):
    assert run("search FERRY books") == HITS


def test_no_hit(capsys):
    assert (main(["search", "zebra", "books", "-o", "hits.svg"]), *capsys.readouterr()) == (1, "", "")
    assert not Path("hits.svg").exists()


def test_several_words_in_a_row(capsys):
    assert (main(["search", "the ferry", "books"]), capsys.readouterr().out.splitlines()) == (0, HITS[:2])


def test_json_has_boxes_and_the_picture_has_highlights(run):
    (row,) = map(json.loads, run("search milk books/a.xopp --json -o hits.svg"))
    (word,) = Board(write("buy milk")).find("milk")
    assert (row["page"], row["text"], row["hits"][0]["box"]) == (3, "buy milk", pytest.approx(word.box, abs=0.01))
    assert len([each for each in ElementTree.parse("hits.svg").findall(".//{*}rect") if each.get("rx") == "4"]) == 1


DAMAGE = {
    "cut short": lambda data: data[:-200],
    "cut before it was packed": lambda data: gzip.compress(gzip.decompress(data)[:-300]),
    "overwritten": lambda data: bytes(20) + data[20:],
    "text": lambda _: b"not a notebook",
    "emptied": lambda _: b"",
}


@pytest.mark.parametrize("damage", DAMAGE.values(), ids=DAMAGE)
def test_a_damaged_file_gives_one_line_and_the_rest_are_searched(capsys, damage):
    Path("books/b.xopp").write_bytes(damage(Path("books/a.xopp").read_bytes()))
    assert main(["search", "ferry", "books"]) == 2
    out, error = capsys.readouterr()
    assert (out.splitlines(), len(error.splitlines()), "b.xopp" in error) == (HITS, 1, True)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("ferry absent.xopp", "absent.xopp"),
        ("ferry books/readme.md", "readme.md"),
        ("ferry books -o books/a.xopp", "would overwrite an input"),
        ("ferry books -o hits.md", "the picture is SVG"),
        ("ferry books --json -o -", "cannot both"),
        ("ferry books --pixel 0", "pixel must be"),
    ],
)
def test_refusals(run, line, message):
    (error,) = run(f"search {line}", status=2)
    assert message in error


def test_long_work_shows_progress(capsys, monkeypatch):
    monkeypatch.setattr(terminal, "PATIENCE", 0)
    monkeypatch.setattr("sys.stderr.isatty", lambda: True)
    assert (main(["search", "ferry", "books"]), "searching [" in capsys.readouterr().err) == (0, True)


@pytest.mark.parametrize(
    ("suffix", "export"), [("md", "to_markdown"), ("dot", "to_dot"), ("EXCALIDRAW", "to_excalidraw")]
)
def test_tidy_exports_by_the_suffix(run, suffix, export):
    assert run(f"tidy page.json -o out.{suffix}") == [f"wrote out.{suffix}"]
    assert Path(f"out.{suffix}").read_text("utf-8") == getattr(Board(meeting()), export)()


def test_pages_follow_each_other(run):
    run("tidy books/a.xopp -o out.md")
    assert Path("out.md").read_text() == "the ferry leaves\nbefore nine\n\n---\n\nbuy milk\nmiss the Ferry\n"
    run("tidy books/a.xopp -o out.excalidraw")
    first, second = json.loads(Path("out.excalidraw").read_text())["elements"]
    assert second["y"] > first["y"] + first["height"]


@pytest.mark.parametrize("output", ["out.svg", "out.md"])
def test_tidy_reads_each_line_once(run, monkeypatch, output):
    lines, read = [], Reading.__call__
    monkeypatch.setattr(Reading, "__call__", lambda self, strokes: lines.append(tuple(strokes)) or read(self, strokes))
    run(f"tidy page.json --text --json -o {output}")
    assert len(set(lines)) == len(lines) >= 13


def test_tidy_names_the_formats_that_it_writes(run):
    assert run("tidy page.json -o out.pdf", status=1)[0].endswith("ends in .svg, .md, .dot, .excalidraw")
