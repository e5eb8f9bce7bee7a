"""Standard streams that are closed or full."""

import os
import subprocess
import sys

import pytest

from squiggle import Recognizer

from ..shapes import V

CLOSED, FULL = "Bad file descriptor", "No space left on device"

if sys.platform == "linux":

    @pytest.fixture
    def shell(tmp_path):
        (tmp_path / "v.json").write_text(str(V.tolist()))
        (tmp_path / "vs.jsonl").write_text(f'{{"label": "v", "strokes": [{V.tolist()}]}}\n' * 2)

        def shell(line, unbuffered=""):
            command = ["sh", "-c", f'"$0" -m squiggle {line}', sys.executable]
            environment = os.environ | {"PYTHONUNBUFFERED": unbuffered}
            result = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
            return result.returncode, result.stdout, result.stderr

        return shell

    @pytest.mark.parametrize(
        ("line", "unbuffered", "complaint"),
        [
            ("list >&-", "", f"standard output: {CLOSED}"),
            ("list >/dev/full", "", f"standard output: {FULL}"),
            ("recognize v.json --json >/dev/full", "1", f"standard output: {FULL}"),
            ("show -o - >/dev/full", "", f"standard output: {FULL}"),
            ("evaluate vs.jsonl --matrix m.svg >/dev/full", "", f"standard output: {FULL}"),
            ("--help >/dev/full", "", f"standard output: {FULL}"),
            ("recognize - <&-", "", f"standard input: {CLOSED}"),
        ],
    )
    def test_a_stream_that_is_needed_and_fails_gives_one_line(shell, line, unbuffered, complaint):
        assert shell(line, unbuffered) == (1, "", f"squiggle: {complaint}\n")

    @pytest.mark.parametrize(
        ("line", "status"), [("list absent 2>&-", 1), ("list absent 2>/dev/full", 1), ("unknown 2>/dev/full", 2)]
    )
    def test_without_standard_error_the_status_still_tells(shell, line, status):
        assert shell(line) == (status, "", "")

    @pytest.mark.parametrize(
        ("streams", "told"), [("<&- >&- 2>&-", ""), (">/dev/full", "squiggle: taught 1 glyph; l.json has 1 template\n")]
    )
    def test_a_change_that_was_saved_is_a_success(shell, tmp_path, streams, told):
        assert shell(f"teach l.json v.json --name v {streams}") == (0, "", told)
        assert len(Recognizer.load(tmp_path / "l.json")) == 1
