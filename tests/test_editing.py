"""Several writers of one library."""

import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from itertools import count

import pytest
from filelock import FileLock

from squiggle import Recognizer, Template
from squiggle._storage import locking
from squiggle._storage.locking import locked
from squiggle.cli import main
from squiggle.gestures._editing import edit_library
from squiggle.gestures.library import Library

from .disks import UNSUPPORTED, failing_with
from .shapes import V

TEACH = ["teach", "library.json", "v.json", "--name"]


@pytest.fixture(autouse=True)
def _files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "v.json").write_text(str(V.tolist()))


def names():
    return sorted(template.name for template in Recognizer.load("library.json").templates)


def add(name, path="library.json", **options):
    def change(library):
        return library._replace(templates=[*library.templates, Template(name, V)])

    return edit_library(path, change, if_missing=Library({}, []), **options).templates


def python(program, *arguments):
    command = [sys.executable, "-c", program, *arguments]
    return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)


def test_twelve_commands_at_once_are_all_kept():
    program = "import sys; from squiggle.cli import main; print(flush=True); sys.stdin.read(); sys.exit(main())"
    Recognizer([Template(name, V) for name in ("x", "y", "z")]).save("library.json")
    lines = [[*TEACH, name] for name in "abcdefghij"] + [["remove", "library.json", name] for name in "xy"]
    with ExitStack() as stack:
        commands = [stack.enter_context(python(program, *line)) for line in lines]
        for command in commands:
            command.stdout.readline()
        for command in commands:
            command.stdin.close()
        assert [command.wait() for command in commands] == [0] * 12
    assert names() == list("abcdefghijz")


def test_threads_that_all_find_no_library_are_all_kept():
    taught = [f"{number:02}" for number in range(40)]
    with ThreadPoolExecutor(8) as pool:
        list(pool.map(add, taught))
    assert names() == taught


def test_writers_of_an_npz_library_take_turns_too():
    with ThreadPoolExecutor(8) as pool:
        list(pool.map(lambda name: add(name, "library.npz"), "abcdefghijklmnop"))
    assert len(Recognizer.load("library.npz")) == 16


def test_a_killed_writer_blocks_nobody():
    program = "from squiggle._storage.locking import locked\nwith locked('library.json'): print(flush=True); input()"
    with python(program) as holder:
        holder.stdout.readline()
        with pytest.raises(TimeoutError):
            add("early", patience=0)
        holder.kill()
    add("late")
    assert names() == ["late"]


def test_a_stuck_writer_gives_one_line_and_no_hang(monkeypatch, capsys):
    monkeypatch.setattr(locking, "PATIENCE", 0.03)
    with locked("library.json"):
        assert main([*TEACH, "v"]) == 1
        assert len(add("v", "other.json", patience=0)) == 1
    assert capsys.readouterr().err == "squiggle: library.json: another program is changing it, and has not finished\n"


def test_waiting_goes_on_while_others_are_saving(monkeypatch):
    add("first")
    seconds, holder, last_saved = count(1), ExitStack(), locking._last_saved

    def saved_again(path):
        if (second := next(seconds)) == 10:
            holder.close()
        os.utime(path, (second, second))
        return last_saved(path)

    holder.enter_context(locked("library.json"))
    monkeypatch.setattr(locking, "_last_saved", saved_again)
    assert len(add("second", patience=0)) == 2


@pytest.mark.parametrize("code", ["ENOLCK", *UNSUPPORTED])
def test_a_disk_without_locks_still_saves_and_warns(monkeypatch, code):
    monkeypatch.setattr(FileLock, "acquire", failing_with(code))
    with pytest.warns(UserWarning, match="no locks"):
        add("v")
    assert names() == ["v"]


def test_a_lock_that_fails_in_another_way_changes_nothing(monkeypatch):
    monkeypatch.setattr(FileLock, "acquire", failing_with("EIO"))
    with pytest.raises(OSError, match=r"EIO.*library\.json"):
        add("v")
    assert os.listdir() == ["v.json"]


def test_a_mistyped_folder_is_not_made():
    with pytest.raises(FileNotFoundError, match=r"missing.library\.json"):
        add("v", "missing/library.json")
    assert os.listdir() == ["v.json"]


if os.name == "posix":

    def test_every_path_to_a_library_shares_its_lock(tmp_path):
        os.mkdir("elsewhere")
        os.symlink(tmp_path / "library.json", "elsewhere/link.json")
        with locked("library.json"), pytest.raises(TimeoutError):
            add("v", "elsewhere/link.json", patience=0)

    def test_the_longest_name_can_be_locked():
        assert len(add("v", "n" * 255)) == 1

    @pytest.mark.parametrize("ending", ["SIGTERM", "SIGKILL"])
    def test_a_teach_that_is_killed_while_it_saves_loses_nothing_and_blocks_nobody(ending):
        program = f"""
import os, signal
from squiggle.cli import main
os.fsync = lambda _: signal.raise_signal(signal.{ending})
main()"""
        add("old")
        with python(program, *TEACH, "new") as command:
            assert command.wait() == -getattr(signal, ending)
        add("later", patience=0)
        assert names() == ["later", "old"]
