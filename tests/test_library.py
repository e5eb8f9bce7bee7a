"""Saving, loading and pickling."""

import copy
import json
import os
import pickle
import subprocess
import sys
import time

import numpy as np
import pytest

from squiggle import Recognizer, _text, builtin_templates

from .shapes import HOOK, V, scribble, taught

VERSION_2 = """{
  "format": "squiggle-library",
  "version": 2,
  "settings": {"method": "triangle", "pixel": 0.5, "min_score": 0.25, "min_size": 8.0, "milestones": 12, "triangles": 6},
  "templates": [
    {"name": "é", "pixel": 0.5, "rotate": true, "mirror": false, "skew": true, "reverse": false, "any_start": false, \
"stretch": true, "strokes": [
      [[0, 0], [50.5, 100]],
      [[100, 0]]
    ]}
  ]
}
"""


@pytest.fixture
def path(tmp_path):
    return tmp_path / "library.json"


def test_version_2_is_read_and_written(path):
    recognizer = Recognizer(method="triangle", pixel=0.5, min_score=0.25, min_size=8, milestones=12, triangles=6)
    recognizer.add("é", [[(0, 0), (50.5, 100)], [(100, 0)]], rotate=True, stretch=True)
    recognizer.save(path)
    assert path.read_text("utf-8") == VERSION_2
    loaded = Recognizer.load(str(path))
    assert (loaded.settings, loaded.templates) == (recognizer.settings, recognizer.templates)


def test_round_trips_give_identical_answers(method, path):
    rng = np.random.default_rng(0)
    recognizer = Recognizer(builtin_templates(), method=method, pixel=1 / 3, min_size=2.5)
    for name in ('</text>"\\\n\x1b', "\ud800", "丸\u2028"):
        recognizer.add(name, [scribble(rng), [(-0.0, 1e-300)]], mirror=True, skew=False, any_start=True)
    recognizer.save(path)
    glyphs = [scribble(rng) for _ in range(50)]
    for twin in (Recognizer.load(path), pickle.loads(pickle.dumps(recognizer)), copy.deepcopy(recognizer)):
        assert (twin.settings, twin.templates) == (recognizer.settings, recognizer.templates)
        assert twin.recognize_many(glyphs) == recognizer.recognize_many(glyphs)


def test_a_library_too_large_to_load_is_not_saved(path, monkeypatch):
    monkeypatch.setattr(_text, "MAX_BYTES", 2**20)
    with pytest.raises(ValueError, match="over the limit of 1 MB"):
        taught("elastic", **{"v" * 2**20: V}).save(path)
    assert list(path.parent.iterdir()) == []


def test_an_empty_library(path):
    Recognizer().save(path)
    assert Recognizer.load(path).templates == []


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_a_library_that_an_editor_saved_again(path, encoding):
    path.write_bytes(VERSION_2.replace("\n", "\r\n").encode(encoding))
    assert Recognizer.load(path).templates[0].name == "é"


def test_every_truncation_is_called_one(path):
    data = VERSION_2.encode()
    for length in range(len(data) - 1):
        path.write_bytes(data[:length])
        with pytest.raises(ValueError, match=r"library\.json: .*truncated"):
            Recognizer.load(path)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x,y\n1,2", "not a Squiggle library"),
        ("[[1, 2]]", "not a Squiggle library"),
        ("[" * 100_000, "not a Squiggle library"),
        ("\0\1\2", "not a Squiggle library"),
        (VERSION_2.replace('"version": 2', '"version": 3'), "version 3 is newer"),
        (VERSION_2.replace('"version": 2', '"version": "1"'), "whole number"),
        (VERSION_2.replace("[100, 0]", "[100, NaN]"), "template 0: point 0 of stroke 1"),
        (VERSION_2.replace("[100, 0]", "[100 0]"), "line 8, column 13: the library is damaged"),
        (VERSION_2.replace('"rotate"', '"spin"'), "template 0: .*spin"),
        (VERSION_2.replace('"rotate"', '"a\\nb"'), r"template 0: unknown \['a\\nb'\]"),
        (VERSION_2.replace('"name"', '"title"'), 'template 0: .*"name"'),
        (VERSION_2.replace('"milestones": 12', '"milestones": 1'), "milestones must be"),
        (VERSION_2.replace('"milestones"', '"miles"'), "unknown .'miles'"),
    ],
    ids=range(13),
)
def test_other_faults_are_named(path, text, message):
    path.write_text(text, "utf-8")
    with pytest.raises(ValueError, match=rf"library\.json: .*{message}"):
        Recognizer.load(path)


def test_a_failed_save_leaves_the_old_file_whole(path, monkeypatch):
    def disk_full(_):
        raise OSError(28, "No space left on device")

    path.write_text(VERSION_2, "utf-8")
    monkeypatch.setattr(os, "fsync", disk_full)
    with pytest.raises(OSError, match=r"No space.*library\.json"):
        taught("elastic", v=V).save(path)
    assert (path.read_text("utf-8"), list(path.parent.iterdir())) == (VERSION_2, [path])


if os.name == "posix":

    def test_saving_keeps_links_and_permissions(path):
        path.write_text(VERSION_2, "utf-8")
        path.chmod(0o640)
        link = path.with_name("link.json")
        link.symlink_to(path)
        taught("elastic", hook=HOOK).save(link)
        assert (link.is_symlink(), path.stat().st_mode & 0o777, len(Recognizer.load(path))) == (True, 0o640, 1)


@pytest.mark.parametrize("delay", [0.01, 0.05, 0.13])
def test_a_process_killed_while_saving_leaves_a_whole_library(path, delay):
    program = """
import sys, squiggle
libraries = [squiggle.Recognizer(squiggle.builtin_templates()[:10] * copies) for copies in (20, 30)]
while True:
    for library in libraries:
        library.save(sys.argv[1])
    print(flush=True)"""
    with subprocess.Popen([sys.executable, "-c", program, path], stdout=subprocess.PIPE) as saver:
        saver.stdout.readline()
        time.sleep(delay)
        saver.kill()
    assert len(json.loads(path.read_text("utf-8"))["templates"]) == len(Recognizer.load(path)) in (200, 300)
