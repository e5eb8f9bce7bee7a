"""The comparison with Tesseract and TrOCR is fair in its counting, and says when it cannot be made."""

import sys

import numpy as np

from bench.text import peers
from bench.text.recordings import Writing

BAR_AND_DOT = [np.array([[0.0, 0], [100, 0]]), np.array([[50.0, 40]])]


def test_spaces_beside_signs_are_no_errors():
    lines = [Writing("Ab, cd", BAR_AND_DOT, [])]
    assert peers.marks(lambda *_: ["Ab , cx\n"], lines, 1)[1:] == [20, 50]


def test_a_picture_has_unbroken_lines_and_dots():
    header, data = peers.picture(BAR_AND_DOT, 0.7).split(b"\n", 1)
    pixels = np.frombuffer(data, np.uint8).reshape(-1, int(header.split()[1]))
    ink = pixels[peers.MARGIN :, peers.MARGIN :] == 0
    assert (ink[0, :70].all(), ink.any(axis=1).sum()) == (True, 3 * peers.PEN_RADIUS + 2)


def test_a_text_that_goes_back_to_the_margin_is_not_one_line():
    def written_at(*lefts):
        return Writing("", [np.array([[left, 0.0]]) for left in lefts], [[i] for i in range(len(lefts))])

    assert peers.is_one_line(written_at(0, 50, 45, 150))
    assert not peers.is_one_line(written_at(0, 50, 150, 10))


def test_it_says_which_readers_are_missing(shared, tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setitem(sys.modules, "torch", None)
    entries = peers.against_ocr(shared / "data")
    report = capsys.readouterr().out
    assert ("Tesseract is left out" in report, "TrOCR is left out" in report) == (True, True)
    assert [entry.name for entry in entries] == ["Squiggle"] * 2
