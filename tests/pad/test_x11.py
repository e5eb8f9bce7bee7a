"""Whole programs on a virtual X server, with a real pointer."""

import json
import os
import re
import select
import signal
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest

from . import pointing  # noqa: F401  It skips these tests where Qt is missing.

# isort: split
from squiggle import Recognizer, builtin_templates
from squiggle.pad.system import QT_LIBRARIES, X11_LIBRARIES

from ..conftest import PATIENCE
from ..shapes import arc

PAD = [sys.executable, "-m", "squiggle", "pad"]
POINTS = (arc(sweep=330, radius=100, count=53) + 230).round().astype(int).tolist()
REPORTING = """
import sys
from PySide6.QtCore import QPoint, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

def report(window, canvas):
    QTest.qWaitForWindowExposed(window)
    canvas.recognized.connect(lambda _: print([stroke.tolist() for stroke in canvas.glyph], flush=True))
    print(list(canvas.mapToGlobal(QPoint()).toTuple()), flush=True)
"""
SOMEONES_APPLICATION = """
from PySide6.QtWidgets import QVBoxLayout, QWidget
application = QApplication([])
from squiggle.pad import InkCanvas
window, canvas = QWidget(), InkCanvas(pause_ms=1)
QVBoxLayout(window).addWidget(canvas)
window.show()
report(window, canvas)
sys.stdin.read()  # busy, while the whole stroke queues up
application.exec()
"""
OUR_PAD = """
from squiggle.cli import main
from squiggle.pad import PadWindow

def teach(window):
    window.name.setText("arc")
    window.teach_button.click()

def show(window, show=PadWindow.show):
    window.resize(1200, 720)  # so that the canvas fills the small screen
    show(window)
    window.canvas.recognized.connect(lambda _: teach(window))
    report(window, window.canvas)

PadWindow.show = show
main(["pad", sys.argv[1]])
"""

SITTING_DOWN = """
import json
from PySide6.QtGui import QShortcut
from squiggle.cli import main
from squiggle.pad import PadWindow

def middle(widget):
    return widget.mapToGlobal(widget.rect().center()).toTuple()

def bring_up(window, show=PadWindow.show):
    window.setGeometry(0, 0, 640, 480)
    show(window)
    QTest.qWaitForWindowExposed(window)
    window.activateWindow()  # there is no window manager
    QTest.qWaitForWindowActive(window)
    QShortcut("Ctrl+W", window).activated.connect(window.close)
"""
A_SITTING = """
import os, signal, time

def show(window):
    bring_up(window)
    window.document.changed.connect(lambda: print(len(window.document.recognizer), flush=True))
    places = {"canvas": window.canvas, "gallery": window.gallery, "clear": window.clear_button}
    print(json.dumps({name: middle(widget) for name, widget in places.items()}), flush=True)

os.fsync = lambda _: time.sleep(0.3)  # a slow disk, so that the end comes during a save
signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job inherits SIG_IGN
PadWindow.show = show
sys.exit(main(["pad", sys.argv[1]]))
"""
A_LIBRARY_SITTING = """
from squiggle.pad.group_panel import GroupPanel

def tell(window):
    rows = window.groups.rows
    places = {"groups": window.groups_button, "slider": window.threshold.slider, "canvas": window.canvas}
    places |= {"no starter": rows["starter"].remove, "digits": rows["digits"].add}
    places = {name: middle(widget) for name, widget in places.items()}
    print(json.dumps(places | {"threshold": window.canvas.min_score}), flush=True)

def show(window):
    bring_up(window)
    window.document.counted.connect(lambda more: print(more, flush=True))
    window.groups_button.clicked.connect(lambda: QTest.qWaitForWindowExposed(window.groups) and tell(window))
    tell(window)

GroupPanel.hideEvent = lambda *_: QTimer.singleShot(0, lambda: print('"closed"', flush=True))
PadWindow.show = show
sys.exit(main(["pad", *sys.argv[1:]]))
"""


@pytest.fixture
def x11(screen):
    return screen | {"QT_QPA_PLATFORM": "xcb", "QT_SCALE_FACTOR": "1", "QT_ENABLE_HIGHDPI_SCALING": "0"}


@contextmanager
def running(x11, program, *arguments):
    command = [sys.executable, "-c", REPORTING + program, *arguments]
    with subprocess.Popen(command, env=x11, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0) as app:
        try:
            yield app
        finally:
            app.kill()


def reply(app):
    assert select.select([app.stdout], [], [], PATIENCE)[0]
    return json.loads(app.stdout.readline())


def draw(x11, corner, pause):
    moves = [["mousemove", str(corner[0] + x), str(corner[1] + y), "sleep", str(pause)] for x, y in POINTS]
    words = [*moves[0], "mousedown", "1", *(word for move in moves[1:] for word in move), "mouseup", "1"]
    subprocess.run(["xdotool", *words], env=x11, check=True)


def test_a_busy_application_of_someone_elses_keeps_every_point(x11):
    with running(x11, SOMEONES_APPLICATION) as app:
        draw(x11, reply(app), pause=0)
        app.stdin.close()
        assert reply(app) == [POINTS]


def test_the_pad_teaches_every_point_of_a_fast_mouse(x11, tmp_path):
    with running(x11, OUR_PAD, tmp_path / "library.json") as app:
        draw(x11, reply(app), pause=0.004)
        assert reply(app) == [POINTS]
        app.terminate()
        assert app.wait(PATIENCE) == -signal.SIGTERM
    assert Recognizer.load(tmp_path / "library.json").templates[-1].glyph[0].tolist() == POINTS


@pytest.mark.parametrize("ending", ["close", "SIGINT"])
def test_a_whole_sitting(x11, tmp_path, ending):
    def xdotool(*words):
        subprocess.run(["xdotool", *map(str, words)], env=x11, check=True)

    def teach(name):
        x, y = places["canvas"]
        path = [("mousemove", x + dx, y + dy) for dx, dy in ((-40, -30), (len(name), 30), (40, -30))]
        xdotool(*path[0], "mousedown", 1, *path[1], *path[2], "mouseup", 1, "type", name)
        xdotool("key", "Return")
        return reply(app)

    library, starters = tmp_path / "library.json", builtin_templates()
    with running(x11, SITTING_DOWN + A_SITTING, library) as app:
        places = reply(app)
        counts = [teach("one"), teach("circle too")]
        xdotool("key", "Delete", "mousemove", *places["gallery"], "click", 1)
        counts.append(teach("star again"))
        xdotool("key", "Delete", "mousemove", *places["clear"], "click", 1)
        counts += [teach("four"), teach("a slip")]
        xdotool("key", "ctrl+z")
        counts += [reply(app), teach("five")]
        xdotool("key", "ctrl+w") if ending == "close" else app.send_signal(signal.SIGINT)
        assert app.wait(PATIENCE) == (0 if ending == "close" else -signal.SIGINT)
    assert [count - len(starters) for count in counts] == [1, 2, 3, 4, 5, 4, 5]
    templates = Recognizer.load(library).templates
    assert templates[:-5] == starters
    assert [(template.name, len(template.glyph)) for template in templates[-5:]] == [
        (name, 1) for name in ("one", "circle too", "star again", "four", "five")
    ]
    assert [name for name in os.listdir(tmp_path) if not name.endswith(".lock")] == ["library.json"]


def test_a_sitting_that_makes_a_library_of_digits(x11, tmp_path):
    def xdotool(*words):
        subprocess.run(["xdotool", *map(str, words)], env=x11, check=True)

    def click(name):
        xdotool("mousemove", *places[name], "click", 1)
        return reply(app)

    library, digits = tmp_path / "library.json", builtin_templates("digits")
    sevens = sum(template.name == "7" for template in digits)
    with running(x11, SITTING_DOWN + A_LIBRARY_SITTING, library) as app:
        places = reply(app)
        places = click("groups")
        assert [click("no starter"), click("digits")] == [-len(builtin_templates()), len(digits)]
        xdotool("key", "Escape")
        assert reply(app) == "closed"  # until then, the panel has the keys
        xdotool("key", "ctrl+f", "7", "Return", "Delete")
        assert reply(app) == -sevens
        xdotool("key", "Escape", "ctrl+a", "Delete")
        assert reply(app) == sevens - len(digits)
        xdotool("key", "ctrl+z")
        assert reply(app) == len(digits) - sevens
        x, y = places["canvas"]
        xdotool("mousemove", x, y - 30, "mousedown", 1, "mousemove", x + 40, y - 30, "mousemove", x, y + 30)
        xdotool("mouseup", 1, "key", "7", "Return")
        assert reply(app) == 1
        x, y = places["slider"]
        xdotool("mousemove", x, y, "mousedown", 1, "mousemove", 0, y, "mouseup", 1, "key", "ctrl+w")
        assert app.wait(PATIENCE) == 0
    with running(x11, SITTING_DOWN + A_LIBRARY_SITTING, library, "--start", "empty") as app:
        assert reply(app)["threshold"] == 0
        xdotool("key", "ctrl+w")
        assert app.wait(PATIENCE) == 0
    *kept, taught = Recognizer.load(library).templates
    assert (kept, taught.name) == ([template for template in digits if template.name != "7"], "7")


def complaint(environment, folder):
    result = subprocess.run(
        [*PAD, folder / "l.json"], env=environment, capture_output=True, text=True, timeout=PATIENCE
    )
    (line,) = result.stderr.splitlines()
    assert result.returncode == 1
    return line


@pytest.mark.parametrize(
    "missing", [["libxcb-icccm.so.4", "libxcb-keysyms.so.1"], ["libEGL.so.1", "libxcb-cursor.so.0"]]
)
def test_missing_system_libraries_are_named_in_one_line(x11, tmp_path, missing):
    for library in missing:
        (tmp_path / library).touch()  # it is found before the real one, and does not load
    packages = " ".join((QT_LIBRARIES | X11_LIBRARIES)[library] for library in missing)
    advice = complaint(x11 | {"LD_LIBRARY_PATH": str(tmp_path)}, tmp_path).partition(" apt install ")[2]
    assert set(packages.split()) <= set(advice.split())


def test_any_other_failure_to_open_a_window_is_one_line(tmp_path):
    assert "cannot open a window" in complaint(os.environ | {"QT_QPA_PLATFORM": "unheard-of"}, tmp_path)


def test_ci_installs_what_the_pad_asks_for():
    script = Path(__file__).parents[2] / ".ci" / "install-system-packages"
    if not script.exists():
        pytest.skip("needs the repository")
    assert {*QT_LIBRARIES.values(), *X11_LIBRARIES.values()} <= set(re.findall(r"[\w.-]+", script.read_text()))
