"""What the pad's gallery costs with a library of all the kanji, from the event to the end of the repaint."""

import os
import tempfile
import time
import warnings
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path

import numpy as np

import squiggle

from .timing import table

ROUNDS, SCROLLS = 5, 20


def sitting(library: Path, times: dict[str, list[float]]) -> None:
    from PySide6.QtCore import QPoint, Qt
    from PySide6.QtTest import QTest
    from PySide6.QtWidgets import QApplication

    from squiggle.pad import PadWindow

    application, left = QApplication.instance() or QApplication([]), Qt.MouseButton.LeftButton

    @contextmanager
    def timed(action: str) -> Iterator[None]:
        """In the window's own thread, as saving goes on in another."""
        start = time.thread_time()
        yield
        application.processEvents()
        times[action].append(1000 * (time.thread_time() - start))
        window.document.save()
        application.processEvents()

    with timed("open the pad"):
        window = PadWindow(library)
        window.show()
        QTest.qWaitForWindowExposed(window)
    gallery, count = window.gallery, len(window.gallery.templates)
    bar = gallery.verticalScrollBar()
    for place in np.random.default_rng(len(times["open the pad"])).integers(bar.maximum(), size=SCROLLS).tolist():
        with timed("scroll to a screen of new tiles"):
            bar.setValue(place)
    with timed("search"):
        window.search.setText(gallery.tiles[count // 2].name)
    with timed("clear the search"):
        window.search.setText("")
    QTest.mousePress(window.canvas, left, pos=QPoint(100, 100))
    QTest.mouseMove(window.canvas, QPoint(200, 300))
    QTest.mouseRelease(window.canvas, left, pos=QPoint(300, 100))
    with timed("teach"):
        QTest.keyClicks(window.name, "v\r")
    gallery.select(gallery.templates[count // 2 :][:1])
    with timed("delete one"):
        window.inspector.delete.click()
    with timed("undo that"):
        window.undo.click()
    with timed("select all"):
        gallery.selectAll()
    with timed("set a symmetry of all"):
        window.inspector.switches["reverse"].click()
    with timed("delete all"):
        window.inspector.delete.click()
    assert not gallery.templates
    with timed("undo deleting all"):
        window.undo.click()
    assert len(gallery.templates) == count + 1
    window.close()


def gallery_cost(data: Path) -> None:
    """Off screen, unless QT_QPA_PLATFORM names a platform."""
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    try:
        import_module("squiggle.pad")
        samples = squiggle.read(data / "tasks" / "kanji-templates.jsonl.gz")
    except (ImportError, FileNotFoundError) as error:
        print(f"\nThe gallery is not measured: {error}")
        return
    with warnings.catch_warnings(action="ignore"):  # the full stop is as small as a tap
        recognizer = squiggle.Recognizer(squiggle.Template(sample.label, sample.glyph) for sample in samples)
    times: dict[str, list[float]] = defaultdict(list)
    with tempfile.TemporaryDirectory() as folder:
        for _ in range(ROUNDS):
            recognizer.save(library := Path(folder, "kanji.npz"))
            sitting(library, times)
    rows = [[action, np.median(spent), max(spent)] for action, spent in times.items()]
    table(f"The pad with {len(recognizer):,} templates", ["action", "median, ms", "slowest, ms"], rows)
