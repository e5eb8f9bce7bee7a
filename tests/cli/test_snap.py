"""The `snap` command. Its refusals are with the other commands', in test_cli.py."""

import json
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

from squiggle.cli import main

from ..shapes import V

BOX = [(0, 0), (200, 0), (200, 100), (0, 100), (0, 0)]


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    rows = [{"label": "box", "strokes": [BOX]}, {"label": "v", "strokes": [V.tolist()]}]
    Path("ink.jsonl").write_text("\n".join(map(json.dumps, rows)))

    def run(options=""):
        assert main(["snap", "ink.jsonl", *options.split()]) == 0
        return capsys.readouterr().out

    return run


def test_a_table(run):
    header, box, other = (line.split() for line in run().splitlines())
    assert header == ["file", "index", "label", "kind", "score", "x", "y", "width", "height", "angle"]
    assert box[:4] == ["ink.jsonl", "0", "box", "rectangle"]
    assert list(map(float, box[4:])) == pytest.approx([1, 100, 50, 200, 100, 0], abs=0.5)
    assert other == ["ink.jsonl", "1", "v", "(no", "shape)"]


def test_json(run):
    box, other = map(json.loads, run("--json").splitlines())
    assert (box["kind"], other["kind"], box.keys()) == ("rectangle", None, other.keys())
    assert box["vertices"] == [pytest.approx(corner, abs=0.5) for corner in BOX[:4]]


@pytest.mark.parametrize(
    ("options", "kind"),
    [("--kinds line,parallelogram", "parallelogram"), ("--min-size 300", None), ("--pixel 10", None)],
)
def test_options(run, options, kind):
    assert json.loads(run(f"--json {options}").splitlines()[0])["kind"] == kind


def test_an_unknown_kind_lists_the_known(run, capsys):
    with pytest.raises(SystemExit):
        run("--kinds box")
    assert "the kinds are line, arrow" in capsys.readouterr().err


def test_a_picture_goes_to_a_file_or_alone_to_standard_output(run):
    assert "rectangle" in run("-o out.svg")
    assert run("-o -") == Path("out.svg").read_text("utf-8")
    assert len(ElementTree.parse("out.svg").findall(".//{*}polyline")) == 3


def test_new_kinds_and_their_radius_come_only_when_asked_for(run):
    turn = np.linspace(-np.pi / 2, np.pi / 2, 20)
    end = np.c_[100 + 40 * np.cos(turn), 40 * np.sin(turn)]
    inks = [[*end.tolist(), *(-end).tolist(), end[0].tolist()], [(0, 0), (0, 150), (200, 150)]]
    Path("ink.jsonl").write_text("\n".join(json.dumps({"strokes": [ink]}) for ink in inks))
    assert not any(word in run() + run("--json") for word in ("radius", "rounded", "polyline"))
    header, pill, bend = (line.split() for line in run("--kinds all").splitlines())
    assert (header[-1], pill[2], bend[2], len(bend)) == ("radius", "rounded_rectangle", "polyline", len(pill) - 1)
    assert float(pill[-1]) == pytest.approx(40, abs=2)
    pill, bend = map(json.loads, run("--kinds rounded_rectangle,polyline --json").splitlines())
    assert (pill["radius"], len(bend["vertices"])) == (pytest.approx(40, abs=2), 3)
    assert ">rounded_rectangle<" in run("--kinds all -o -")
