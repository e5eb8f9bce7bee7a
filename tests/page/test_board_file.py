"""Saving a board and loading it."""

import gzip
import json
import os

import numpy as np
import pytest

from squiggle import Board, Recognizer, Transcriber

from ..edit.inks import ring
from .test_board import PAGE, kinds_on

TEXT = 'é "\n\ud800\x1b[31m'


@pytest.fixture
def board():
    return Board([*PAGE, [(0.1, -0.0)]]).moved([3], 0, 200 / 3).with_kind(0, "ellipse").with_text(3, TEXT)


@pytest.fixture
def path(tmp_path, board):
    board.save(tmp_path / "board.json")
    return tmp_path / "board.json"


@pytest.mark.parametrize("name", ["board.json", "board.json.gz"])
def test_it_comes_back_whole_and_can_be_edited_as_before(tmp_path, board, name):
    board.save(tmp_path / name)
    loaded = Board.load(tmp_path / name)
    assert (loaded, loaded.items, loaded.lines, loaded.items[3].text) == (board, board.items, board.lines, TEXT)
    assert not any(stroke.flags.writeable for stroke in loaded.strokes)
    assert loaded.after(ring(140, 170, 150)).items == board.after(ring(140, 170, 150)).items
    assert kinds_on(loaded.after(ring(140, 170, 150)))[0] == "ellipse"


def test_the_settings_a_blank_board_and_short_strokes(tmp_path):
    short = [np.array([(0.0, 5), (100, 7)]), np.array([(3.0, 4)])]
    for board in (Board(), Board(short, kinds=["line"], pixel=0.25)):
        board.save(tmp_path / "board.json")
        assert Board.load(str(tmp_path / "board.json")) == board
    transcriber = Transcriber()
    assert Board.load(tmp_path / "board.json", transcriber=transcriber).transcriber is transcriber


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_that_an_editor_has_laid_out_again(path, board, encoding):
    path.write_text(json.dumps(json.loads(path.read_bytes()), indent=1, sort_keys=True), encoding, newline="\r\n")
    assert Board.load(path).items == board.items


def test_a_failed_save_leaves_the_old_file(path, monkeypatch):
    before = path.read_bytes()

    def fail(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(OSError, match=r"board\.json"):
        Board().save(path)
    assert (path.read_bytes(), os.listdir(path.parent)) == (before, ["board.json"])


def test_the_limits(path, board, monkeypatch):
    monkeypatch.setattr("squiggle.page.live.file.MAX_JSON_BRACKETS", 50)
    with pytest.raises(ValueError, match="more values than a page"):
        Board.load(path)
    monkeypatch.setattr("squiggle._storage.decoding.MAX_BYTES", 1000)
    with pytest.raises(ValueError, match="not saved, as it would be over the limit"):
        board.save(path)
    path.write_bytes(gzip.compress(path.read_bytes()))
    with pytest.raises(ValueError, match="over the limit"):
        Board.load(path)


def test_a_file_that_is_cut_short_or_is_something_else(path):
    data = path.read_bytes()
    for size in range(0, len(data) - 2, 97):
        path.write_bytes(data[:size])
        with pytest.raises(ValueError, match=r"board\.json: .*(damaged|not a Squiggle board)"):
            Board.load(path)
    path.write_bytes(data[:40] + b'"x": ' + b"[" * 100_000)
    with pytest.raises(ValueError, match="damaged"):
        Board.load(path)
    Recognizer().save(path)
    with pytest.raises(ValueError, match="not a Squiggle board"):
        Board.load(path)


@pytest.mark.parametrize(
    ("keys", "value", "message"),
    [
        (["version"], 2, "newer than this Squiggle reads"),
        (["version"], "1", "whole number"),
        (["kinds"], ["blob"], "no kind 'blob'"),
        (["pixel"], 0, "pixel"),
        (["items"], None, "lists of"),
        (["items"], [], "exactly one item"),
        (["strokes", 1], [], "one or more"),
        (["strokes", 1], [1, 2], "one or more"),
        (["strokes", 1, 0, 0], float("nan"), "stroke 1"),
        (["items", 0], 7, "item 0: it must be an object"),
        (["items", 0, "colour"], "red", "item 0: unknown"),
        (["items", 1, "strokes"], [0], "exactly one item"),
        (["items", 1, "strokes"], [99], "item 1: a stroke must be an index"),
        (["items", 2, "ends"], [0, -1], "item 2: an end or an owner"),
        (["items", 2, "ends"], [0], "pair"),
        (["items", 0, "ends"], [1, 2], "only a connector"),
        (["items", 0, "owner"], 1, "only a block"),
        (["items", 3, "text"], 5, "must be a string"),
        (["items", 2, "shape"], {}, "a shape must be an object"),
        (["items", 2, "shape", "vertices"], 9, "cannot have 9 vertices"),
        (["items", 2, "shape", "vertices"], 10**30, "item 2"),
        (["items", 2, "shape", "width"], float("inf"), "finite"),
        (["items", 2, "shape", "corners"], "abc", "item 2"),
    ],
)
def test_a_fault_is_named(path, keys, value, message):
    part = document = json.loads(path.read_bytes())
    for key in keys[:-1]:
        part = part[key]
    part[keys[-1]] = value
    path.write_text(json.dumps(document))
    with pytest.raises(ValueError, match=rf"board\.json: .*{message}"):
        Board.load(path)
