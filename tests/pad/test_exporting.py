"""Copying a page's text from the pad, and exporting the page."""

import pytest

from .pointing import shown

# isort: split
from PySide6.QtWidgets import QApplication, QFileDialog

from squiggle.pad.window import PadWindow

from ..notes.pages import dot, listed, moved
from .test_diagram import draw


@pytest.fixture
def window(qtbot, tmp_path):
    return shown(qtbot, PadWindow(tmp_path / "library.json"))


def written(window, mode):
    window.canvas.set_mode(mode)
    draw(window.canvas, moved(listed([(dot, 0, "buy milk"), (dot, 0, "call home")]), 40, 160))
    return window.export_button


def export(window, monkeypatch, path, chosen="Markdown (*.md)"):
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(path), chosen))
    window.export_button.export.trigger()
    return window.status.text()


@pytest.mark.parametrize("mode", ["text", "shapes"])
def test_copying_and_exporting(window, mode, monkeypatch, tmp_path):
    assert not window.export_button.isVisible()
    written(window, mode).copy.trigger()
    assert (window.export_button.isVisible(), QApplication.clipboard().text()) == (True, "buy milk\n\ncall home")
    assert "exported page.md" in export(window, monkeypatch, tmp_path / "page")
    assert (tmp_path / "page.md").read_text() == "- buy milk\n- call home\n"
    export(window, monkeypatch, tmp_path / "page.svg")
    assert ">buy milk<" in (tmp_path / "page.svg").read_text()


def test_a_correction_is_copied(window):
    button = written(window, "text")
    window.canvas.choose_word(len(window.canvas.transcript.words) - 1)
    window.canvas.correct("Rome")
    button.copy.trigger()
    assert QApplication.clipboard().text() == "buy milk\n\ncall Rome"


def test_nothing_is_replaced_unasked(window, monkeypatch, tmp_path):
    window.canvas.set_mode("shapes")
    QApplication.clipboard().setText("kept")
    window.export_button.copy.trigger()
    assert (QApplication.clipboard().text(), "is blank" in export(window, monkeypatch, tmp_path / "a.md")) == (
        "kept",
        True,
    )
    written(window, "shapes")
    (tmp_path / "page.md").write_text("kept")
    for name in ("page", "library.json"):
        assert "not exported" in export(window, monkeypatch, tmp_path / name)
    assert (tmp_path / "page.md").read_text() == "kept"
