"""The practice app as a learner runs it, on a virtual screen with a real pointer."""

import runpy
import select
import subprocess
import sys
import time
from pathlib import Path

import pytest

from squiggle import Pairing

from ..conftest import PATIENCE

pytest.importorskip("tkinter", reason="needs tkinter", exc_type=ImportError)

APP = Path(__file__).parents[2] / "examples/practice.py"
AGAIN = ["mousemove", "520", "395", "click", "1"]
TEN = """<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 109 109"><g style="fill:none;stroke:#000000">
<path d="M12,52c20,-1,60,-4,85,-3"/><path d="M54,12c1,20,1,60,0,88"/></g></svg>"""


def test_each_fault_is_put_in_words():
    remarks = runpy.run_path(str(APP))["remarks"]
    pairings = [Pairing(0, False, 0.9), Pairing(3, True, 0.9), Pairing(None, False, 0), Pairing(1, False, 0.2)]
    lines = ["Stroke 4 is backwards.", "There is an extra stroke.", "Stroke 2 is out of order: it comes before 4."]
    assert remarks(pairings, 5) == ([*lines, "Stroke 2 is badly formed.", "Missing: 3, 5."], {1, 2, 3})
    assert remarks(pairings[:1], 1) == (["Well done."], set())
    pairings = [Pairing(0, False, 0.9), Pairing(1, False, 0.3, "crosses", 0)]
    assert remarks(pairings, 2) == (["Stroke 2 should not poke through stroke 1."], {1})


@pytest.mark.parametrize(("folder", "last"), [(False, " Missing: 3."), (True, "")], ids=["its own", "a folder"])
def test_writing_in_the_window(screen, tmp_path, folder, last):
    if folder:
        pytest.importorskip("svg.path", reason="needs the svg extra")
        (tmp_path / "05341.svg").write_text(TEN)
    downwards = [(220, 50), (220, 390)] if folder else [(215, 45), (210, 180), (170, 295), (55, 395)]
    gesture = list(AGAIN)
    for stroke in (downwards, [(385, 165), (60, 180)]):
        first, *rest = (["mousemove", str(x), str(y), "sleep", "0.02"] for x, y in stroke)
        gesture += [*first, "mousedown", "1", *(word for move in rest for word in move), "mouseup", "1"]
    answer = f"Stroke 1 is out of order: it comes before 2. Stroke 1 is backwards.{last}".encode()
    command, printed = [sys.executable, APP, *[tmp_path] * folder], b""
    with subprocess.Popen(command, env=screen, stdout=subprocess.PIPE, stderr=subprocess.PIPE, bufsize=0) as app:
        deadline = time.monotonic() + PATIENCE
        while printed.splitlines()[-1:] != [answer] and app.poll() is None and time.monotonic() < deadline:
            subprocess.run(["xdotool", *gesture], env=screen, check=True)  # it may not be up yet
            while app.poll() is None and select.select([app.stdout], [], [], 0.5)[0]:
                printed += app.stdout.read(1000)
        app.kill()
        assert (printed.splitlines()[-1:], b"Traceback" in app.stderr.read()) == ([answer], False)


def test_a_folder_without_characters_is_reported(tmp_path):
    run = subprocess.run([sys.executable, APP, tmp_path], capture_output=True, text=True, check=False)
    assert (run.returncode, "no ink" in run.stderr, "Traceback" in run.stderr) == (1, True, False)
