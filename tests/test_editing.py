"""Several writers of one library."""

import errno
import os
import runpy
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from itertools import count
from types import SimpleNamespace

import pytest

from squiggle import Recognizer, Template
from squiggle._editing import edit_library
from squiggle._storage import locking
from squiggle._storage.locking import locked
from squiggle.cli import main
from squiggle.library import Library

from .disks import UNSUPPORTED, failing_with
from .shapes import V

TEACH = ["teach", "library.json", "v.json", "--name"]


@pytest.fixture(autouse=True)
def _files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "v.json").write_text(str(V.tolist()))


def names():
    return sorted(template.name for template in Recognizer.load("library.json").templates)


def hidden_files():
    return [name for name in os.listdir() if name.startswith(".")]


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
    assert (names(), hidden_files()) == (["late"], [])


def test_a_stuck_writer_gives_one_line_and_no_hang(monkeypatch, capsys):
    monkeypatch.setattr(locking, "PATIENCE", 0.03)
    with locked("library.json"):
        assert main([*TEACH, "v"]) == 1
        assert len(add("v", "other.json", patience=0)) == 1
    assert capsys.readouterr().err == "squiggle: library.json: another program is changing it, and has not finished\n"


def test_waiting_goes_on_while_others_are_saving(monkeypatch):
    add("first")
    seconds, holder = count(1), ExitStack()

    def sleep(_):
        clock.now = next(seconds)
        os.utime("library.json", (clock.now, clock.now))
        if clock.now == 10:
            holder.close()

    clock = SimpleNamespace(now=0, monotonic=lambda: clock.now, sleep=sleep)
    monkeypatch.setattr(locking, "time", clock)
    holder.enter_context(locked("library.json"))
    assert len(add("second", patience=3)) == 2


def test_a_lock_on_a_file_since_deleted_is_no_turn(monkeypatch):
    first, second, take = ExitStack(), ExitStack(), locking._take

    def overtaken(descriptor):
        monkeypatch.setattr(locking, "_take", take)
        first.close()
        second.enter_context(locked("library.json"))
        take(descriptor)

    first.enter_context(locked("library.json"))
    monkeypatch.setattr(locking, "_take", overtaken)
    with second, pytest.raises(TimeoutError):
        add("v", patience=0)


@pytest.mark.parametrize("code", ["ENOLCK", *UNSUPPORTED])
def test_a_disk_without_locks_still_saves_and_warns(monkeypatch, code):
    monkeypatch.setattr(locking, "_take", failing_with(code, monkeypatch))
    with pytest.warns(UserWarning, match="no locks"):
        add("v")
    assert (names(), hidden_files()) == (["v"], [])


def test_a_lock_that_fails_in_another_way_is_not_left_behind(monkeypatch):
    monkeypatch.setattr(locking, "_take", failing_with("EIO", monkeypatch))
    with pytest.raises(OSError, match=r"EIO.*library\.json"):
        add("v")
    assert os.listdir() == ["v.json"]


def test_the_windows_code_against_a_stand_in_for_its_locks(monkeypatch):
    modes, answers = [], [None, None, PermissionError(errno.EACCES, "Permission denied")]

    def lock_bytes(_, mode, length):
        modes.append((mode, length))
        if answer := answers.pop():
            raise answer

    with monkeypatch.context() as windows:
        windows.setattr(sys, "platform", "win32")
        windows.setitem(sys.modules, "msvcrt", SimpleNamespace(locking=lock_bytes, LK_NBLCK="take", LK_UNLCK="free"))
        with runpy.run_path(locking.__file__, run_name="squiggle._storage.windows_locking")["locked"]("library.json"):
            assert modes == [("take", 1)] * 2
    assert (modes[2:], hidden_files()) == ([("free", 1)], [])


if os.name == "posix":

    def test_every_path_to_a_library_shares_its_lock(tmp_path):
        os.mkdir("elsewhere")
        os.symlink(tmp_path / "library.json", "elsewhere/link.json")
        with locked("library.json"), pytest.raises(TimeoutError):
            add("v", "elsewhere/link.json", patience=0)

    def test_the_longest_name_can_be_locked():
        assert len(add("v", "n" * 255)) == 1

    @pytest.mark.parametrize(
        ("ending", "line"),
        [("SIGTERM", [*TEACH, "new"]), ("SIGHUP", [*TEACH, "new"]), ("SIGTERM", ["show", "-o", "out.svg"])],
    )
    def test_a_signal_during_a_save_leaves_nothing_behind(ending, line):
        program = f"""
import os, signal
from squiggle.cli import main
vars(os).pop("O_TMPFILE", None)  # as where a draft must have a name
signal.signal(signal.{ending}, signal.SIG_DFL)
os.fsync = lambda _: signal.raise_signal(signal.{ending})
main()"""
        add("old")
        with python(program, *line) as command:
            assert command.wait() == -getattr(signal, ending)
        assert (names(), sorted(os.listdir())) == (["old"], ["library.json", "v.json"])

    def test_a_programs_own_signal_handling_is_left_as_it_was():
        numbers = (signal.SIGTERM, signal.SIGINT, signal.SIGHUP)
        before = list(map(signal.getsignal, numbers))
        add("v")
        assert list(map(signal.getsignal, numbers)) == before
