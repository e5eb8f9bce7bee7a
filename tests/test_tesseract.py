"""The comparison with Tesseract is fair in its counting, and says when it cannot be made."""

import numpy as np

from bench import tesseract
from bench.text.recordings import Writing


def test_forms_are_counted_apart_and_without_case_or_spaces():
    lines = [Writing("Ab cd", [], [], source=source) for source in ("tos", "apb")]
    assert [tesseract.percent_wrong(["abcx\n"] * 2, lines, forms) for forms in (False, True)] == [60, 25]


def test_a_picture_has_unbroken_lines_and_dots():
    header, data = tesseract.picture([np.array([[0.0, 0], [100, 0]]), np.array([[50.0, 40]])]).split(b"\n", 1)
    pixels = np.frombuffer(data, np.uint8).reshape(-1, int(header.split()[1]))
    ink = pixels[tesseract.MARGIN :, tesseract.MARGIN :] == 0
    assert (ink[0, : round(100 * tesseract.SCALE)].all(), ink.any(axis=1).sum()) == (True, 3 * tesseract.PEN_RADIUS + 2)


def test_it_says_that_tesseract_is_missing(shared, tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr(tesseract, "race", lambda jobs: dict.fromkeys(jobs, 1.0))
    tesseract.against_tesseract(shared / "data")
    report = capsys.readouterr().out
    assert ("Tesseract is not installed" in report, "| Squiggle" in report, "| Tesseract" in report) == (1, 1, 0)
