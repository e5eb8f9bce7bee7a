"""Changing a library loses nothing that was in it, or in the library that it is taught from."""

import io
import json
import sys
from pathlib import Path

import pytest

from squiggle import Recognizer, Template
from squiggle.cli import main
from squiggle.gestures import library

from ..shapes import HOOK, V

TEMPLATES = [Template("v", V / 100, pixel=0.01, rotate=True, stretch=True), Template("hook", HOOK, skew=False)]
COMPOSED, DECOMPOSED = "\u00e9", "e\u0301"
each_format = pytest.mark.parametrize("mine", ["mine.json", "mine.npz"])


@pytest.fixture(autouse=True)
def _files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("v.json").write_text(str(V.tolist()))


def templates(path):
    return Recognizer.load(path).templates


@each_format
@pytest.mark.parametrize("given_as", ["a file", "a folder", "standard input"])
def test_teaching_from_a_library_keeps_symmetries_and_units(run, monkeypatch, mine, given_as):
    Path("folder").mkdir()
    Recognizer(TEMPLATES).save(source := Path("folder", mine))
    Recognizer(pixel=3).save("other.json")
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(source.read_bytes())))
    run(f"teach other.json { ({'a file': source, 'a folder': 'folder'}.get(given_as, '-')) }")
    assert templates("other.json") == TEMPLATES


def test_flags_override_a_librarys_own(run):
    Recognizer(TEMPLATES).save("mine.json")
    run("teach other.json mine.json --mirror --no-skew --pixel 0.5")
    assert templates("other.json") == [t.replace(mirror=True, skew=False, stretch=False, pixel=0.5) for t in TEMPLATES]


def test_a_template_with_no_pixel_is_taught_with_its_librarys(run):
    Recognizer(TEMPLATES[:1], pixel=0.01).save("mine.json")
    Path("mine.json").write_text(Path("mine.json").read_text().replace('"v", "pixel": 0.01', '"v"'))
    Recognizer().save("other.json")
    run("teach other.json mine.json")
    assert templates("other.json") == TEMPLATES[:1]


def test_a_bad_symmetry_in_a_library_gives_one_line(run):
    Recognizer(TEMPLATES).save("mine.json")
    Path("mine.json").write_text(Path("mine.json").read_text().replace('"rotate": true', '"rotate": "yes"'))
    assert run("teach other.json mine.json", status=1) == [
        "squiggle: mine.json: glyph 0: rotate must be True or False, not str"
    ]


def test_teaching_a_new_library_converts_one(run):
    settings = Recognizer(method="triangle", pixel=0.01, min_score=0.5).settings
    library.write_library("mine.json", library.Library(settings, TEMPLATES, {"comment": "mine"}))
    run("teach mine.npz mine.json")
    run("teach again.json mine.npz")
    assert Path("again.json").read_bytes() == Path("mine.json").read_bytes()


@each_format
def test_unknown_keys_outlast_teach_and_remove(run, mine):
    extras = {"comment": "mine", "retired": [{"name": "old", "strokes": [V.tolist()]}]}
    library.write_library(mine, library.Library({}, TEMPLATES, extras))
    run(f"teach {mine} v.json --name new")
    run(f"remove {mine} hook")
    assert library.read_library(mine) == (Recognizer().settings, [TEMPLATES[0], Template("new", V)], extras)
    assert run(f"teach other.json {mine}") == ["taught 2 glyphs; other.json has 2 templates"]


@pytest.mark.parametrize("stored", [COMPOSED, DECOMPOSED])
@pytest.mark.parametrize("typed", [COMPOSED, DECOMPOSED])
def test_a_name_is_one_however_its_accent_is_encoded(run, stored, typed):
    Recognizer([Template(stored, V)]).save("mine.json")
    Path("labelled.json").write_text(json.dumps({"label": typed, "strokes": [V.tolist()]}))
    run("teach mine.json labelled.json")
    run(f"teach mine.json v.json --name {typed}")
    assert [template.name for template in templates("mine.json")] == [stored] * 3
    assert run(f"remove mine.json {typed}") == ["removed 3 templates; mine.json has 0 left"]


def test_every_command_takes_an_npz_library(run):
    run("teach mine.npz v.json --name vee")
    for line in (
        "list mine.npz",
        "recognize v.json --library mine.npz",
        "recognize mine.npz --library mine.npz",
        "show mine.npz -o -",
    ):
        assert "vee" in "".join(run(line))
    assert run("check mine.npz") == ["no likely confusions among 1 template"]
    assert "would overwrite a library" in run("show v.json -o mine.npz", status=1)[0]


@pytest.mark.parametrize(("others", "warnings"), [(0, 1), (2, 0)])
def test_the_units_of_what_is_taught_are_judged_together(capsys, others, warnings):
    rows = [{"label": "v", "strokes": [glyph.tolist()]} for glyph in (V / 800, *[V] * others)]
    Path("ink.json").write_text(json.dumps(rows))
    assert main(["teach", "mine.json", "ink.json"]) == 0
    assert capsys.readouterr().err.count("such as 'v'") == warnings
