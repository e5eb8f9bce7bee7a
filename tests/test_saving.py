"""Replacing a file whole, whatever goes wrong."""

import errno
import json
import os
import subprocess
import sys
import time

import pytest

from squiggle import Recognizer
from squiggle._storage import saving
from squiggle._storage.saving import write_atomically
from squiggle.gestures import library

from .disks import UNSUPPORTED, failing_with
from .shapes import V, taught

NOBODY = 65534


def refuse(*_, **__):
    raise PermissionError(errno.EACCES, "Access is denied")


@pytest.fixture
def path(tmp_path):
    (tmp_path / "library.json").write_bytes(b"old")
    return tmp_path / "library.json"


def contents(folder):
    return [path.read_bytes() for path in folder.iterdir()]


@pytest.mark.parametrize("name", ["library.json", "library.npz"])
def test_a_failed_save_leaves_the_old_file_whole(path, monkeypatch, name):
    path = path.rename(path.with_name(name))

    def disk_full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", disk_full)
    with pytest.raises(OSError, match=f"No space.*{name}"):
        taught("elastic", v=V).save(path)
    assert contents(path.parent) == [b"old"]


@pytest.mark.parametrize("code", UNSUPPORTED)
def test_a_share_without_modes_owners_or_syncing_can_be_saved_to(path, monkeypatch, code):
    for call in ("fchmod", "fchown", "fsync"):
        monkeypatch.setattr(os, call, failing_with(code), raising=False)
    write_atomically(path, b"new")
    assert contents(path.parent) == [b"new"]


def test_a_read_only_file_is_not_replaced_even_by_root(path):
    path.chmod(0o444)
    with pytest.raises(PermissionError, match=r"read-only.*library\.json"):
        taught("elastic", v=V).save(path)
    assert contents(path.parent) == [b"old"]


def refusing_twice(action):
    turns = [action, refuse, refuse]
    return lambda *arguments: turns.pop()(*arguments)


def test_a_file_in_use_is_tried_again_as_windows_needs(path, monkeypatch):
    monkeypatch.setattr(saving, "SHARING_PATIENCE", 60)
    monkeypatch.setattr(os, "replace", refusing_twice(os.replace))
    monkeypatch.setattr(library, "open", refusing_twice(open), raising=False)
    taught("elastic", v=V).save(path)
    assert (len(Recognizer.load(path)), len(contents(path.parent))) == (1, 1)


def test_but_not_for_ever(path, monkeypatch):
    monkeypatch.setattr(saving, "SHARING_PATIENCE", 0.03)
    monkeypatch.setattr(os, "replace", refuse)
    with pytest.raises(PermissionError, match=r"denied.*library\.json"):
        write_atomically(path, b"new")
    assert contents(path.parent) == [b"old"]


@pytest.mark.parametrize("delay", [0.01, 0.05, 0.13])
def test_a_process_killed_while_saving_leaves_a_whole_library(tmp_path, delay):
    program = """
import sys, squiggle
template = squiggle.Template("zigzag", [(x, x % 7) for x in range(60)])
libraries = [squiggle.Recognizer([template] * copies) for copies in (200, 300)]
while True:
    for library in libraries:
        library.save(sys.argv[1])
    print(flush=True)"""
    path = tmp_path / "library.json"
    with subprocess.Popen([sys.executable, "-c", program, path], stdout=subprocess.PIPE) as saver:
        saver.stdout.readline()
        time.sleep(delay)
        saver.kill()
    assert len(json.loads(path.read_text("utf-8"))["templates"]) == len(Recognizer.load(path)) in (200, 300)


if os.name == "posix":

    def test_saving_keeps_links_permissions_and_the_owner(path):
        owner = (NOBODY, NOBODY - 1) if os.geteuid() == 0 else (os.geteuid(), path.stat().st_gid)
        os.chown(path, *owner)
        path.chmod(0o640)
        link = path.with_name("link.json")
        link.symlink_to(path)
        write_atomically(link, b"new")
        status = path.stat()
        assert (status.st_uid, status.st_gid, status.st_mode & 0o777) == (*owner, 0o640)
        assert (link.is_symlink(), contents(path.parent)) == (True, [b"new"] * 2)

    def test_a_new_file_has_the_usual_permissions(path):
        write_atomically(path.with_name("new"), b"new")
        assert path.with_name("new").stat().st_mode == path.stat().st_mode

    def test_one_who_may_not_give_a_file_away_can_still_save_it(path, monkeypatch):
        monkeypatch.setattr(os, "fchown", refuse)
        write_atomically(path, b"new")
        assert contents(path.parent) == [b"new"]
