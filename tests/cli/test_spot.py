"""`squiggle spot`, and `squiggle check --spot`."""

import json
from pathlib import Path
from xml.etree import ElementTree

import pytest

from squiggle import Recognizer, builtin_templates
from squiggle.cli import spotting

from ..spot.streams import drawn, rested, spells

STROKES = [rested(drawn("star")), drawn("circle", 100) + 300]  # the second is found only by the lift


@pytest.fixture(autouse=True)
def _files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("track.json").write_text(json.dumps({"strokes": [stroke.tolist() for stroke in STROKES]}))
    spells().save("spells.json")


def captions(picture):
    return [text.text for text in ElementTree.fromstring(picture).findall(".//{*}text")]


def test_the_table_and_the_picture(run):
    header, star, circle, wrote = run("spot track.json --library spells.json -o out.svg")
    assert header.split() == ["file", "index", "start", "end", "name", "score"]
    assert (star.split()[4], circle.split()[:5]) == ("star", ["track.json", "0", "120", "180", "circle"])
    assert wrote == "wrote out.svg"
    assert {"star", "circle", "120 to 180"} <= set(captions(Path("out.svg").read_text()))


def test_what_a_program_reads_comes_alone(run):
    rows = [json.loads(line) for line in run("spot track.json --json -o out.svg")]
    assert [row["name"] for row in rows] == ["star", "circle"]
    assert list(rows[0]) == ["file", "index", "start", "end", "name", "score"]
    assert run("spot track.json -o -") == Path("out.svg").read_text().splitlines()


def test_settings(run):
    assert [line.split()[4] for line in run("spot track.json --min-size 150")[1:]] == ["star"]
    assert run("spot track.json --pixel 10") == run("spot track.json --min-score 1") == ["no gestures in 1 track"]


def test_a_picture_has_a_limit(run, monkeypatch):
    monkeypatch.setattr(spotting, "MOST_SHOWN", 2)
    assert {"star", "circle"} & set(captions("".join(run("spot track.json -o -")))) == {"star"}


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("track.json -o track.json", "would overwrite an input"),
        ("track.json --library spells.json -o spells.json", "would overwrite an input"),
        ("track.json -o spells.json", "would overwrite a library"),
        ("track.json --method triangle -o out.svg", "elastic method"),
        ("track.json --min-size -1", "min_size"),
        ("track.json --pixel 1e-9 -o out.svg", "track.json: glyph 0: the path is too long"),
    ],
)
def test_a_refusal_changes_no_file(run, line, message):
    before = {path: path.read_bytes() for path in Path().iterdir()}
    (error,) = run(f"spot {line}", status=1)
    assert message in error
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


def test_a_name_cannot_act_on_the_terminal(run):
    recognizer = Recognizer()
    recognizer.add("\x1b[2J", STROKES[0])
    recognizer.add("\x1b[1J", [(0, 0)])
    recognizer.save("evil.json")
    assert r"\x1b[2J" in run("spot track.json --library evil.json")[-1]
    assert r"\x1b[1J" in run("check evil.json --spot")[-1]


def test_check_names_what_is_too_simple(run):
    Recognizer(builtin_templates("star", "check", "flick_up")).save("mixed.json")
    assert [line.split()[0] for line in run("check mixed.json --spot")[3:]] == ["check", "flick_up"]
    Recognizer(builtin_templates("star")).save("star.json")
    assert run("check star.json --spot")[-1] == "no template is too simple to spot"
