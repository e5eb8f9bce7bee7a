"""The Kivy example on a virtual screen with a real pointer, and what the docs say of Kivy's own gesture classes."""

import importlib.util
import select
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pytest

from bench.data import resampled

from .conftest import PATIENCE
from .shapes import CARET, V, builtin

pytestmark = pytest.mark.skipif(not importlib.util.find_spec("kivy"), reason="needs kivy")

EXAMPLE = Path(__file__).parent.parent / "examples" / "kivy_pad.py"
LEFT, RIGHT, WHEEL = 1, 3, 4

# Kivy reports one position a frame, so the test waits for each, and a slow machine sees the same ink as a fast one.
IN_STEP = """
import runpy, sys
from kivy.config import Config

Config.remove_option("input", "%(name)s")  # or it would open the machine's real touch screens
Config.setall("graphics", {"width": 640, "height": 480, "position": "custom", "left": 0, "top": 0, "multisamples": 0})

from kivy.clock import Clock
from kivy.core.window import Window

def report(_, phase, touch):
    if touch.is_touch:
        Clock.schedule_once(lambda _: print("#", phase, flush=True))  # after the example has had its turn

Window.bind(on_motion=report)
Clock.schedule_once(lambda _: Clock.schedule_once(lambda _: print("# ready", flush=True), 0.1))
runpy.run_path(sys.argv[1], run_name="__main__")
"""
KIVYS_OWN = """
from types import SimpleNamespace
import squiggle
from kivy.gesture import Gesture
from kivy.multistroke import Recognizer
from kivy.uix.gesturesurface import GestureContainer
from kivy.vector import Vector

v, caret = [(0, 100), (50, 0), (100, 100)], [(0, 0), (50, 100), (100, 0)]
gesture, old = Gesture(), Recognizer()
gesture.add_stroke(v)
gesture.normalize()
old.add_gesture("caret", [[Vector(point) for point in caret]])

recognizer = squiggle.Recognizer()
recognizer.add("v", [[(100 * p.x, 100 * p.y) for p in stroke.points] for stroke in gesture.strokes])
for each in old.db:
    recognizer.add(each.name, each.strokes)
for points in (v, caret):
    touch = SimpleNamespace(uid=1, x=0, y=0)
    container = GestureContainer(touch)
    container.add_stroke(touch, SimpleNamespace(points=[number for point in points for number in point]))
    print(recognizer.recognize(container.get_vectors()).name)
"""


@pytest.fixture
def kivy(screen, tmp_path):
    return screen | {"KIVY_HOME": str(tmp_path), "KIVY_NO_ARGS": "1", "SDL_VIDEODRIVER": "x11"}


class Hand:
    def __init__(self, app, environment):
        self.app, self.environment, self.answers = app, environment, []

    def wait_for(self, phase):
        while True:
            assert select.select([self.app.stdout], [], [], 2 * PATIENCE)[0], f"no {phase}"
            line = self.app.stdout.readline().decode().strip()
            assert line, "the example has ended"
            if line == f"# {phase}":
                return
            if not line.startswith("#"):
                self.answers.append(line)

    def do(self, *words, until=None):
        subprocess.run(["xdotool", *map(str, words)], env=self.environment, check=True)
        if until:
            self.wait_for(until)

    def drag(self, points, button=LEFT, pressed="begin", released="end"):
        first, *others = np.round(points).astype(int).tolist()
        self.do("mousemove", *first, "mousedown", button, until=pressed)
        for point in others:
            self.do("mousemove", *point, until="update")
        self.do("mouseup", button, until=released)


@contextmanager
def example(environment, density):
    environment = environment | {"KIVY_METRICS_DENSITY": str(density)}
    command = [sys.executable, "-c", IN_STEP, EXAMPLE]
    with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, bufsize=0) as app:
        try:
            hand = Hand(app, environment)
            hand.wait_for("ready")
            yield hand
        finally:
            app.kill()


def test_two_fingers_draw_a_glyph_each_the_right_way_up(kivy):
    star = resampled(builtin("star").glyph[0], 21) * 2 + 60
    with example(kivy, density=1) as hand:
        hand.do("mousemove", 300, 300, "click", WHEEL, until="end")
        hand.drag(star[:11], RIGHT, released=None)  # Kivy leaves a finger where the right button is let go
        hand.drag(resampled(V, 9) + (400, 200))
        hand.drag(star[10:], pressed=None)
        hand.drag(resampled(CARET, 9) + (400, 200))
        assert hand.answers == ["v", "star", "caret"]


def test_on_a_dense_screen_a_few_pixels_are_a_tap(kivy):
    with example(kivy, density=4) as hand:
        hand.drag([(100, 100), (110, 120), (120, 100)])
        hand.drag(resampled(V, 9) * 3 + 100)
        assert hand.answers == ["tap", "v"]


def test_kivys_own_gestures_are_brought_over_as_the_docs_say(kivy):
    run = subprocess.run([sys.executable, "-c", KIVYS_OWN], env=kivy, stdout=subprocess.PIPE, text=True, check=True)
    assert run.stdout.split() == ["v", "caret"]
