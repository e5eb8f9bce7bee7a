"""`recognize --split` and `show --split`."""

import json
from pathlib import Path
from xml.etree import ElementTree

import pytest

from squiggle import Recognizer, Template, builtin_templates
from squiggle.cli import main

from ..shapes import HOOK, V


@pytest.fixture(autouse=True)
def _files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    plus = builtin_templates("plus")[0]
    Path("row.json").write_text(json.dumps([stroke.tolist() for stroke in (*plus.glyph, V + 200, HOOK + 400)]))
    Recognizer([plus, Template("v\x1b", V)], min_score=0.5).save("mine.json")


def test_a_table_has_a_row_for_each_part(capsys):
    assert main(["recognize", "row.json", "--split", "--library", "mine.json"]) == 0
    assert capsys.readouterr().out.splitlines() == [
        "file      index  label  strokes  name        score",
        "row.json      0         0,1      plus         1.00",
        r"row.json      0         2        v\x1b        1.00",
        "row.json      0         3        (no match)",
    ]


def test_json_with_the_best_few(capsys):
    assert main(["recognize", "row.json", "--split", "--json", "--top", "2"]) == 0
    rows = list(map(json.loads, capsys.readouterr().out.splitlines()))
    assert [(row["strokes"], row["name"], len(row["top"])) for row in rows[:2]] == [([0, 1], "plus", 2), ([2], "v", 2)]


def test_show():
    assert main(["show", "row.json", "--split", "--library", "mine.json", "-o", "row.svg"]) == 0
    assert [text.text for text in ElementTree.parse("row.svg").findall(".//{*}text")] == ["plus", r"v\x1b", "no match"]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("recognize row.json --split --method triangle", "--split needs the elastic method"),
        ("show mine.json --split -o out.svg", "--split needs a file of ink"),
    ],
)
def test_refusals(line, message, capsys):
    assert main(line.split()) == 1
    assert message in capsys.readouterr().err
    assert not Path("out.svg").exists()
