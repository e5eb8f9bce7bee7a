"""The examples as a user runs them; those with a window, on a virtual screen with a real pointer."""

import re
import runpy
import select
import subprocess
import sys
import time
from pathlib import Path
from types import SimpleNamespace
from xml.etree import ElementTree

import pytest

from bench.data import resampled

from .conftest import PATIENCE
from .formulas.hand import ink as formula_ink
from .shapes import builtin
from .teach.tracks import repeated

EXAMPLES = Path(__file__).parent.parent / "examples"


def test_demo(tmp_path):
    run = subprocess.run(
        [sys.executable, "-X", "utf8", EXAMPLES / "demo.py"],
        cwd=tmp_path,
        capture_output=True,
        encoding="utf-8",
        check=True,
    )
    lines = run.stdout.splitlines()
    *answers, speed = [re.split(r"  +|, \d+ by ", line[38:].strip())[0] for line in lines if line.startswith(" ")]
    assert len(lines) < 24  # so that the prompt fits too
    assert max(len(line) for line in lines[:-3]) <= 80
    assert answers == [
        *("star", "asterisk", "no match", "star zap heart", "X plus heart equals", "1 2 4 3 (backwards) 5"),
        *("Meet at 4:25", "meet at the little bridge", "sqrt(x^2+9)/2+3^6", r"\frac{\sqrt{x^{2}+9}}{2}+3^{6}"),
        *("ellipse", "flowchart LR", 'n1["Yes"]', 'n2((" "))', "n1 --> n2", "erases strokes [8, 9]"),
    ]
    assert re.fullmatch(r"[\d.]+ µs in Squiggle: \d+ times as fast", speed)
    assert ElementTree.parse(tmp_path / "demo.svg").findall(".//{*}polyline")


@pytest.mark.parametrize(
    ("example", "toolkit", "hold"),
    [
        ("tkinter_pad", "tkinter", "0"),
        ("pygame_pad", "pygame", "0"),
        ("whiteboard", "tkinter", "1"),
        ("wand", "pygame", None),  # which needs no button
    ],
)
@pytest.mark.filterwarnings("ignore")
def test_drawing_in_an_example(screen, example, toolkit, hold):
    pytest.importorskip(toolkit, reason=f"needs {toolkit}", exc_type=ImportError)
    points = resampled(builtin("star").glyph[0], 41) * 2.5 + 120
    moves = [["mousemove", f"{x:.0f}", f"{y:.0f}", "sleep", "0.01"] for x, y in points]
    gesture = [word for move in moves for word in move]
    if hold is not None:
        gesture = [*moves[0], "mousedown", "1", *gesture, "sleep", hold, "mouseup", "1"]
    command, answer = [sys.executable, EXAMPLES / f"{example}.py"], None
    with subprocess.Popen(command, env=screen, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as app:
        deadline = time.monotonic() + PATIENCE
        while answer != "star" and app.poll() is None and time.monotonic() < deadline:  # it may not be up yet
            subprocess.run(["xdotool", *gesture], env=screen, check=True)
            if select.select([app.stdout], [], [], 1.5)[0]:
                answer = app.stdout.readline().strip()
        app.kill()
        assert (answer, "Traceback" in app.stderr.read()) == ("star", False)


@pytest.mark.filterwarnings("ignore")
def test_teaching_the_wand_a_spell(monkeypatch, capsys):
    """The pointer is scripted frame by frame, since a slow machine would see a real one at other times."""
    monkeypatch.setenv("SDL_VIDEODRIVER", "dummy")
    monkeypatch.setenv("SDL_AUDIODRIVER", "dummy")
    pygame = pytest.importorskip("pygame", reason="needs pygame", exc_type=ImportError)
    lesson, cast = ((repeated("Z", times, seed=times).points * 0.6 + 160).round().tolist() for times in (3, 1))
    space = pygame.event.Event(pygame.KEYDOWN, key=pygame.K_SPACE)
    script, place = iter([space, *cast, space, space, *lesson, space, *cast, *cast[-1:] * 60]), [0, 0]

    def next_frame(_):
        step = next(script, pygame.event.Event(pygame.QUIT))
        if isinstance(step, list):
            place[:] = step
        else:
            pygame.event.post(step)

    monkeypatch.setattr(pygame.time, "Clock", lambda: SimpleNamespace(tick=next_frame))
    monkeypatch.setattr(pygame.mouse, "get_focused", lambda: True)
    monkeypatch.setattr(pygame.mouse, "get_pos", lambda: tuple(place))
    capsys.readouterr()
    runpy.run_path(str(EXAMPLES / "wand.py"))
    pygame.quit()
    assert capsys.readouterr().out.splitlines() == ["nothing was made three times", "learnt spell 1", "spell 1"]


@pytest.mark.parametrize(
    ("line", "answer"),
    [
        ("2+3*4=", "14"),
        ("8-3-2=", "3"),
        ("8/4/2=", "1"),
        ("-2*(3+4)*(1-(-1))=", "-28"),
        ("0.1+0.2-0.3=", "0"),
        ("1/3=", "0.3333333333"),
        ("6/(1/2)=", "12"),
        ("-2^2+(1/2)^(-3)=", "4"),
        ("2^(3^2)=", "512"),
        ("2^100=", "1.2676506e+30"),
        ("10^400/10^399=", "10"),
        ("sqrt(49)+(-27)^(1/3)=", "4"),
        ("sqrt(2)^2=", "2"),
        ("(-8)^(2/3)=", "4"),
        ("2*pi=", "6.283185307"),
        ("(-1)^(9^9)=", "-1"),
        ("(1/2)^(9^9)=", "0"),
        ("1+2", ""),
        *((line, " too large") for line in ("9^(9^9)=", "9^(9^(9^9))=", "((9^999)^999)^999=", "pi*10^300*10^300=")),
        *((line, " no answer") for line in ("1/(2-2)=", "0^(-1)=", "0^(-1/2)=", "sqrt(-4)=", "2^(1/0)=")),
        *((line, " not a sum") for line in ("=", "1+=", "(1=", "1)=", "1=1=", "()/2=", "sqrt()=", "(" * 2000 + "=")),
        *((line, " not a sum") for line in ("exit()=", "2_(1)=", "True=", "1//2=")),
    ],
    ids=lambda text: text[:20],
)
def test_the_calculators_arithmetic(line, answer):
    pytest.importorskip("tkinter", reason="needs tkinter", exc_type=ImportError)
    assert runpy.run_path(str(EXAMPLES / "calculator.py"))["worked_out"](line) == answer


def test_writing_a_sum_in_the_calculator(screen):
    pytest.importorskip("tkinter", reason="needs tkinter", exc_type=ImportError)
    gesture = ["mousemove", "300", "60", "click", "3"]
    for stroke in formula_ink("frac{√{49}+2^3}{6}="):
        moves = [["mousemove", f"{x:.0f}", f"{y:.0f}", "sleep", "0.005"] for x, y in stroke + (40, 40)]
        gesture += [*moves[0], "mousedown", "1", *(word for move in moves for word in move), "mouseup", "1"]
    answer = b"(sqrt(49)+2^3)/6=2.5"
    command, printed = [sys.executable, EXAMPLES / "calculator.py"], b""
    with subprocess.Popen(command, env=screen, stdout=subprocess.PIPE, stderr=subprocess.PIPE, bufsize=0) as app:
        deadline = time.monotonic() + PATIENCE
        while answer not in printed and app.poll() is None and time.monotonic() < deadline:  # it may not be up yet
            subprocess.run(["xdotool", *gesture], env=screen, check=True)
            while app.poll() is None and select.select([app.stdout], [], [], 0.5)[0]:
                printed += app.stdout.read(1000)
        app.kill()
        assert (printed.splitlines()[-1:], b"Traceback" in app.stderr.read()) == ([answer], False)


NOTE_TAKING = """
import runpy, sys, tkinter
from tests.notes.pages import dot, listed, moved

example, root = runpy.run_path(sys.argv[1]), tkinter.Tk()
app = example["Notes"](root)
root.update()
for stroke in moved(listed([(dot, 0, "buy milk"), (dot, 0, "call home")]), 40, 60):
    for number, (x, y) in enumerate(stroke.round().astype(int).tolist()):
        app.page.event_generate("<B1-Motion>" if number else "<Button-1>", x=x, y=y)
    app.page.event_generate("<ButtonRelease-1>")
app.query.set("MILK")
example["filedialog"].asksaveasfilename = lambda **_: sys.argv[2]
app.export()
print(app.text.get("1.0", "end").strip(), len(app.page.find_withtag("hit")))
"""


def test_taking_notes(screen, tmp_path):
    pytest.importorskip("tkinter", reason="needs tkinter", exc_type=ImportError)
    command = [sys.executable, "-c", NOTE_TAKING, EXAMPLES / "notes.py", tmp_path / "notes.md"]
    run = subprocess.run(command, cwd=EXAMPLES.parent, env=screen, capture_output=True, text=True, check=True)
    assert (run.stdout, run.stderr) == ("- buy milk\n- call home 1\n", "")
    assert (tmp_path / "notes.md").read_text() == "- buy milk\n- call home\n"
