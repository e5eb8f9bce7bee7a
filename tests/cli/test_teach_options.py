"""`teach --choose`, `teach --repeats` and `evaluate --library`."""

import json
import sys
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

from bench.data import redrawn
from squiggle import Recognizer, Template, choose_templates, find_repeats
from squiggle.cli import main, terminal

from ..shapes import CARET, HOOK, SQUARE, V
from ..teach.tracks import repeated

RNG = np.random.default_rng(0)
SAMPLES = [(label, redrawn([glyph], RNG), who) for label, glyph in (("v", V), ("hook", HOOK)) for who in "aabbcc"]
TRACK = repeated("star").points.round()


def write(name, samples):
    rows = ({"label": label, "writer": who, "strokes": [s.tolist() for s in glyph]} for label, glyph, who in samples)
    Path(name).write_text("\n".join(map(json.dumps, rows)))


def templates(path):
    return Recognizer.load(path).templates


@pytest.fixture(autouse=True)
def _files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write("data.jsonl", SAMPLES)
    write("track.jsonl", [("star", [TRACK], None)])
    Recognizer([Template("v", V), Template("square", SQUARE)], min_score=0.5).save("mine.json")


def test_choose_adds_what_the_function_chooses(run):
    before = templates("mine.json")
    assert run("teach mine.json data.jsonl --choose 2 --mirror") == ["taught 4 of 12 glyphs; mine.json has 6 templates"]
    chosen = choose_templates(SAMPLES, per_name=2, symmetries={"mirror": True}, min_score=0.5)
    assert templates("mine.json") == before + chosen


def test_choosing_from_a_library_keeps_each_templates_units_and_symmetries(run):
    hooks = [Template("a", glyph[0] / 512, pixel=1 / 512, rotate=True) for _, glyph, _ in SAMPLES[6:]]
    Recognizer([Template("a", V), Template("a", V * 2), *hooks]).save("large.npz")
    run("teach small.json large.npz --choose 1")
    (chosen,) = templates("small.json")
    assert chosen in hooks


def test_choosing_shows_its_progress(capsys, monkeypatch):
    monkeypatch.setattr(terminal, "PATIENCE", 0)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    main(["teach", "new.json", "data.jsonl", "--choose", "1"])
    assert "choosing [" in capsys.readouterr().err


@pytest.mark.parametrize("pixel", [1, 2**-10])
def test_repeats_teaches_each_take(run, pixel):
    write("track.jsonl", [(None, [TRACK * pixel], None)])
    said = run(f"teach new.json track.jsonl --repeats 3 --name spell --pixel {pixel}")
    assert said == ["taught 3 glyphs; new.json has 3 templates"]
    assert templates("new.json") == [Template("spell", TRACK[a:b] * pixel, pixel=pixel) for a, b in find_repeats(TRACK)]


def test_repeats_in_a_track_with_gaps_and_choose_together(run):
    write("track.jsonl", [("star", np.array_split(TRACK, 2), None)])
    assert run("teach new.json track.jsonl --repeats 3 --choose 1")[0].startswith("taught 1 of 3 glyphs")
    assert len(run("spot track.jsonl --library new.json")) > 2


def test_a_track_without_repeats_changes_nothing(run):
    before = Path("mine.json").read_bytes()
    (error,) = run("teach mine.json track.jsonl data.jsonl --repeats 3", status=1)
    assert error.endswith("data.jsonl: glyph 0: no gesture is repeated 3 times in it")
    assert Path("mine.json").read_bytes() == before


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--repeats 1", "at least 2"),
        ("--repeats 101", "at most 100"),
        ("--repeats x", "invalid"),
        ("--choose 0", "least"),
    ],
)
def test_bad_counts(flags, message, capsys):
    with pytest.raises(SystemExit, match="2"):
        main(f"teach mine.json track.jsonl {flags}".split())
    assert message in capsys.readouterr().err


def test_a_library_is_scored_as_it_is(capsys):
    odd = [("v", [SQUARE + 1], "d"), ("v", [CARET], "d"), ("v", [V], "d")]
    write("data.jsonl", SAMPLES + odd)
    assert main(["evaluate", "data.jsonl", "--library", "mine.json", "--matrix", "matrix.svg"]) == 0
    out, err = capsys.readouterr()
    assert [" ".join(line.split()) for line in out.splitlines()] == [
        "15 glyphs, 2 labels, 4 writers",
        "",
        "labels tests right wrong no match",
        "in the library 8 75.00% 12.50% 12.50%",
        "not in it 6 0.00% 0.00% 100.00%",
        "",
        "drawn taken for times",
        "v square 1",
        "v (no match) 1",
        "wrote matrix.svg",
    ]
    assert "left out 1 glyph that the library was taught" in err
    assert "no drawings to test: square" in err
    assert {"hook", "square", "(no match)"} <= {
        text.text for text in ElementTree.parse("matrix.svg").findall(".//{*}text")
    }


def test_flags_override_the_settings_of_a_library_that_is_scored(run):
    assert run("evaluate data.jsonl --library mine.json --min-score 0")[4].split()[-3:] == ["0.00%", "100.00%", "0.00%"]


def test_a_label_matches_a_name_however_its_accents_are_encoded(run):
    Recognizer([Template("e\u0301", V)]).save("mine.json")
    write("data.jsonl", [("\u00e9", [V * 2], None)])
    assert run("evaluate data.jsonl --library mine.json")[3].split()[-4:-2] == ["1", "100.00%"]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("data.jsonl --examples 2", "do not apply"),
        ("data.jsonl --rotate", "do not apply"),
        ("data.jsonl -o mine.json", "would overwrite an input"),
        ("mine.json", "every drawing is a template"),
        ("bare.jsonl", "bare.jsonl: glyph 0: it has no label"),
    ],
)
def test_what_cannot_be_scored(run, line, message):
    write("bare.jsonl", [(None, [V], None)])
    assert message in run(f"evaluate {line} --library mine.json", status=1)[0]
