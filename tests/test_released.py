"""Files that earlier releases wrote load whole. Never write those in released/ again.

Those numbered 1 came from commit 3f8bdd4, and those numbered 2 from db29233. library-3.npz is the first .npz, and
objects-3.pickle came from ae51700. board-1.json is the first file of a board, and board-1.pickle is the same board.
"""

import json
import pickle
from pathlib import Path

import pytest

import squiggle
from squiggle import Match, Recognizer, Template
from squiggle.gestures import library

from .shapes import SQUARE

RELEASED = Path(__file__).parent / "released"
SETTINGS = {"method": "triangle", "pixel": 0.5, "min_score": 0.25, "min_size": 0, "milestones": 12, "triangles": 6}
ACUTE = Template("é", [[(0, 0), (50.5, 100)], [(100, 0)]], pixel=0.5, rotate=True, mirror=True, stretch=False)
BOX = Template("box", SQUARE, skew=False, reverse=True, any_start=True, stretch=False)


def test_a_library_of_version_1_loads_and_is_saved_as_the_newest(tmp_path):
    path = tmp_path / "library.json"
    Recognizer.load(RELEASED / "library-1.json").save(path)
    assert json.loads(path.read_bytes())["version"] == library.VERSION
    for loaded in map(Recognizer.load, (RELEASED / "library-1.json", path)):
        assert (loaded.settings, loaded.templates) == (SETTINGS, [ACUTE, BOX])
        assert loaded.recognize(SQUARE).name == "box"
    assert [sample.label for sample in squiggle.read(RELEASED / "library-1.json")] == ["é", "box"]


def test_a_fault_in_version_1_is_still_named(tmp_path):
    path = tmp_path / "library.json"
    path.write_bytes((RELEASED / "library-1.json").read_bytes().replace(b'"templates": [', b'"templates": [7,'))
    with pytest.raises(ValueError, match="template 0: it must be an object"):
        Recognizer.load(path)


def test_every_older_version_has_a_migration():
    assert sorted(library.MIGRATIONS) == list(range(1, library.VERSION))


def test_pickles():
    objects = pickle.loads((RELEASED / "objects-1.pickle").read_bytes())
    recognizer = objects["recognizer"]
    assert (recognizer.settings, recognizer.templates, recognizer.note) == (SETTINGS, [ACUTE, BOX], "kept")
    assert recognizer.recognize(SQUARE).name == "box"
    assert objects["template"] == BOX
    assert objects["match"] == Match(BOX, 0.75, 0.125, [[2, 0, 10], [0, 2, 20]], 0.5)


class Skipped:
    def __init__(self, *fields):
        pass

    def __setstate__(self, state):
        pass


class WithoutResults(pickle.Unpickler):
    """A Shape, a Spot and a Part can be worked out again from the user's ink, so their old pickles need not load."""

    def find_class(self, module, name):
        return Skipped if name in ("restore_shape", "restore_spot", "Part") else super().find_class(module, name)


def test_the_library_and_pickles_of_the_second_release():
    with open(RELEASED / "objects-2.pickle", "rb") as file:
        objects = WithoutResults(file).load()
    box = Template("box", SQUARE, any_start=True, stretch=True)
    settings = {**SETTINGS, "method": "elastic", "min_size": 12, "milestones": 16, "triangles": 8}
    for recognizer in (objects["recognizer"], Recognizer.load(RELEASED / "library-2.json")):
        assert (recognizer.settings, recognizer.templates) == (settings, [ACUTE, box])
    assert objects["sample"].options is None
    assert (objects["sample"].label, objects["sample"].glyph[0].tolist()) == ("box", box.glyph[0].tolist())


def test_the_first_npz_library():
    loaded = Recognizer.load(RELEASED / "library-3.npz")
    assert loaded.settings == SETTINGS | {"min_size": 12}
    assert loaded.templates == [ACUTE, BOX, Template("box", SQUARE, stretch=True)]
    assert library.read_library(RELEASED / "library-3.npz").extras == {"comment": "kept"}


def test_the_pickles_of_the_third_release():
    objects = pickle.loads((RELEASED / "objects-3.pickle").read_bytes())
    box = Template("box", SQUARE, any_start=True, stretch=True)
    recognizer, transcriber = objects["recognizer"], objects["transcriber"]
    assert (objects["template"], recognizer.templates, recognizer.min_score) == (box, [box], 0.25)
    assert (list(transcriber.templates), transcriber.pixel) == ([Template("o", SQUARE)], 0.5)
    assert (set(transcriber.alphabet), set(transcriber.words)) == (set("abco"), {"cab", "cob"})
    board = squiggle.Board([SQUARE, [(300, 0), (304, 5), (301, 9)]], kinds=["square", "line"], pixel=0.5)
    assert objects["board"] == board


def test_the_first_file_and_pickle_of_a_live_board():
    for board in (
        squiggle.Board.load(RELEASED / "board-1.json"),
        pickle.loads((RELEASED / "board-1.pickle").read_bytes()),
    ):
        box, diamond, arrow, word = board.items
        assert [item.shape.kind for item in (box, diamond, arrow)] == ["rectangle", "diamond", "arrow"]
        assert (arrow.ends, word.owner, word.text, board.pixel, len(board.kinds)) == ((0, 1), 0, "é", 0.5, 15)
        assert (len(board.strokes), board.strokes[3].tolist()) == (5, [[200, 28], [215, 40], [200, 52]])
        assert arrow.shape.vertices[1] == pytest.approx(diamond.shape.vertices[3], abs=1)
        assert board.moved(diamond.strokes, 0, 50).items[2].shape.vertices[1, 1] == arrow.shape.vertices[1, 1] + 50
