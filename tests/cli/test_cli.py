"""The command line."""

import gzip
import io
import json
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

from squiggle import Recognizer, Template
from squiggle.cli import main, terminal
from squiggle.cli.arguments import EXAMPLES
from squiggle.gestures._symmetries import SYMMETRIES

from ..shapes import CARET, HOOK, V

COMMAND = [sys.executable, "-m", "squiggle"]
HOSTILE = "\x1b]0;owned\x07\x9b2J\n=1+1"


def write_rows(name, *rows):
    lines = (json.dumps({"label": label, "writer": who, "strokes": [glyph.tolist()]}) for label, glyph, who in rows)
    Path(name).write_text("\n".join(lines))


@pytest.fixture(autouse=True)
def _files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_rows("two.jsonl", ("down", V, None), ("up", CARET, None))
    Path("hook.csv").write_text("x,y\n" + "\n".join(f"{x},{y}" for x, y in HOOK))
    Path("bad.csv").write_text("x,y\n1,2\n3,oops\n")
    Path("huge.csv").write_text("label,x,y\na,0,0\na,1e30,0\n")


def test_recognize_prints_a_table(run):
    Recognizer([Template("v", V), Template("caret", CARET)]).save("mine.json")
    assert run("recognize two.jsonl --library mine.json") == [
        "file       index  label  name   score",
        "two.jsonl      0  down   v       1.00",
        "two.jsonl      1  up     caret   1.00",
    ]
    assert len(run("recognize two.jsonl --top 3 --method triangle")) > 3


def test_recognize_json_from_standard_input(run, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(Path("two.jsonl").read_bytes())))
    first, _, third = map(json.loads, run("recognize - hook.csv --json --min-score 0.95"))
    assert first == {"file": "<stdin>", "index": 0, "label": "down", "name": "v", "score": pytest.approx(1, abs=0.01)}
    assert third == {"file": "hook.csv", "index": 0, "label": None, "name": None, "score": None}


def test_normalized_coordinates_get_a_hint_and_work_with_pixel(capsys):
    Path("small.json").write_text(json.dumps([[i / 20, 0.5 - abs(i - 5) / 10] for i in range(11)]))
    assert main(["recognize", "small.json"]) == 0
    assert "pixel" in capsys.readouterr().err
    assert main(["recognize", "small.json", "--pixel", "0.002", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["name"] == "v"


def test_both_recorded_arrows(run, shared, monkeypatch):
    monkeypatch.chdir(shared / "samples")
    assert [json.loads(row)["name"] for row in run("recognize arrow.csv dollar1-arrow01.xml --json")] == ["arrow"] * 2


def test_teach_list_check_and_remove(run):
    assert run("teach mine.json two.jsonl --mirror") == ["taught 2 glyphs; mine.json has 2 templates"]
    run("teach mine.json hook.csv --name hook --rotate --no-skew")
    assert [line.split(None, 3) for line in run("list mine.json")[1:]] == [
        ["down", "1", "3", "mirror"],
        ["up", "1", "3", "mirror"],
        ["hook", "1", "5", "rotate, no skew"],
    ]
    assert json.loads(run("recognize hook.csv --library mine.json --json")[0])["name"] == "hook"
    assert run("check mine.json")[1].endswith("allows mirror")
    run("remove mine.json up")
    assert run("check mine.json") == ["no likely confusions among 2 templates"]


@pytest.mark.parametrize("symmetry", SYMMETRIES, ids=lambda symmetry: symmetry.name)
def test_each_symmetry_has_a_flag(run, symmetry):
    flag = "--no-skew" if symmetry.name == "skew" else f"--{symmetry.name.replace('_', '-')}"
    run(f"teach mine.json hook.csv --name hook {flag}")
    assert Recognizer.load("mine.json").templates == [Template("hook", HOOK, **{symmetry.name: not symmetry.default})]
    assert run("list mine.json")[1].endswith(flag[2:].replace("-", " "))


@pytest.mark.parametrize("command", ["teach mine.json", "evaluate"])
def test_stretch_and_no_skew_exclude_each_other(command, capsys):
    with pytest.raises(SystemExit, match="2"):
        main(f"{command} two.jsonl --stretch --no-skew".split())
    assert "--no-skew: not allowed with argument --stretch" in capsys.readouterr().err


@pytest.mark.parametrize("command", ["recognize", "evaluate", "show -o out.svg"])
def test_min_size_reaches_the_recognizer(run, command):
    assert "min_size must be" in run(f"{command} two.jsonl --min-size -1", status=1)[0]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("teach mine.json two.jsonl bad.csv", "bad.csv: line 3"),
        ("teach mine.json two.jsonl hook.csv", "hook.csv: glyph 0: it has no label"),
        ("teach mine.json two.jsonl huge.csv", "huge.csv: glyph 0: the path is too long"),
        ("teach mine.json two.jsonl absent.csv", "absent.csv: No such file"),
        ("teach mine.json two.jsonl --name both", "2 different labels"),
        ("teach two.jsonl hook.csv --name hook", "not a Squiggle library"),
        ("teach absent/mine.json two.jsonl", "mine.json: No such file"),
        ("remove mine.json up sideways", "no template is named 'sideways'"),
        ("recognize two.jsonl --pixel 0", "pixel must be"),
        ("evaluate two.jsonl", "too few samples"),
        ("show mine.json -o mine.json", "would overwrite an input"),
        ("show -o mine.json", "would overwrite a library"),
        ("show hook.csv -o ./mine.json", "would overwrite a library"),
        ("show hook.csv -o packed.json.gz", "would overwrite a library"),
        ("show ink -o ink/two.jsonl", "would overwrite an input"),
        ("evaluate two.jsonl two.jsonl --matrix mine.json", "would overwrite a library"),
        ("evaluate ink two.jsonl --matrix ink/two.jsonl", "would overwrite an input"),
        ("snap hook.csv -o hook.csv", "would overwrite an input"),
        ("snap ink -o ink/two.jsonl", "would overwrite an input"),
        ("snap hook.csv -o mine.json", "would overwrite a library"),
        ("snap hook.csv --json -o -", "cannot both"),
        ("snap hook.csv --min-score 2", "min_score must be"),
        ("snap huge.csv -o out.svg", "huge.csv: glyph 0"),
        ("show -o ink", "not a regular file"),
        ("teach ink two.jsonl", "not a regular file"),
        ("teach locked.json two.jsonl", "locked.json: the file is read-only"),
        ("remove locked.json up", "locked.json: the file is read-only"),
        ("remove absent.json up", "absent.json: No such file"),
        ("show two.jsonl --index 2 -o out.svg", "no glyph 2"),
    ],
)
def test_bad_input_gives_one_line_and_changes_no_file(run, line, message):
    def files():
        return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}

    for name in ("mine.json", "packed.json.gz", "locked.json"):
        run(f"teach {name} two.jsonl")
    Path("locked.json").chmod(0o444)
    Path("ink").mkdir()
    shutil.copy("two.jsonl", "ink")
    before = files()
    (error,) = run(line, status=1)
    assert message in error
    assert files() == before


DRAWING_COMMANDS = ["show", "snap", "spot", "tidy", "transcribe", "evaluate two.jsonl"]


@pytest.mark.parametrize("command", DRAWING_COMMANDS)
def test_a_picture_is_not_saved_under_another_formats_name(run, command):
    Path("other.xopp").write_text("notes")
    for name in ("other.xopp", "a.PNG", "a.svg.pdf", "a.csv.gz", "a.3mf"):
        assert "the picture is SVG, not ." in run(f"{command} two.jsonl -o {name}", status=1)[0]
    assert (Path("other.xopp").read_text(), list(Path().glob("a.*"))) == ("notes", [])
    assert ElementTree.fromstring("\n".join(run(f"{command} two.jsonl -o -"))).tag.endswith("svg")


@pytest.mark.parametrize("name", ["a.SVG", "a.csv.svg", "a.svg.gz", "a.gz", "picture", "figure.2"])
def test_the_names_that_a_picture_may_have(run, name):
    assert run(f"show two.jsonl -o {name}") == [f"wrote {name}"]


@pytest.mark.parametrize("command", DRAWING_COMMANDS)
def test_a_picture_does_not_overwrite_a_file_that_was_skipped_in_an_input_folder(run, command):
    Path("ink/more").mkdir(parents=True)
    shutil.copy("two.jsonl", "ink")
    Path("ink/more/logo.svg").write_text("<svg/>")
    assert "would overwrite an input" in run(f"{command} ink -o ink/more/logo.svg", status=1)[-1]


@pytest.mark.parametrize("command", ["snap", "spot", "tidy", "transcribe"])
def test_json_has_standard_output_to_itself(run, command):
    assert all(line.startswith("{") for line in run(f"{command} two.jsonl --json -o out.svg"))
    assert "cannot both" in run(f"{command} two.jsonl --json -o -", status=1)[0]


def test_a_picture_does_not_overwrite_the_file_on_standard_input(run, monkeypatch):
    with open("hook.csv") as ink:
        monkeypatch.setattr(sys, "stdin", ink)
        assert "would overwrite an input" in run("show - -o hook.csv", status=1)[0]


def test_gzipped_libraries_and_pictures(run):
    for name in ("mine.json", "mine.json.gz") * 2:
        run(f"teach {name} two.jsonl")
    assert gzip.decompress(Path("mine.json.gz").read_bytes()) == Path("mine.json").read_bytes()
    for _ in range(2):  # a picture may replace a picture
        run("show mine.json -o plain.svg")
        run("show mine.json.gz -o packed.svgz")
    assert gzip.decompress(Path("packed.svgz").read_bytes()) == Path("plain.svg").read_bytes()


@pytest.mark.parametrize("name", ["picture.svg", "picture.svgz"])
@pytest.mark.parametrize(("command", "labelled"), [("evaluate", True), ("show", True), ("show", False)])
def test_a_picture_among_its_inputs_is_not_ink(run, command, labelled, name):
    Path("ink").mkdir()
    write_rows("ink/data.jsonl", *[("down", V, None), ("up" if labelled else None, CARET, None)] * 2)
    line, picture = f"{command} ink -o ink/{name}", Path("ink", name)
    first = run(line), picture.read_bytes()
    assert (run(line), picture.read_bytes()) == first
    assert "a picture that Squiggle drew" in run(f"teach mine.json {picture} --name v", status=1)[0]


def test_evaluate(run):
    drawings = (("down", V), ("up", CARET), ("odd", V))
    write_rows("data.jsonl", *((label, g * size, who) for label, g in drawings for who in "ab" for size in (1, 2)))
    lines = run("evaluate data.jsonl --matrix matrix.svg")
    assert lines[0] == "12 glyphs, 3 labels, 2 writers"
    assert [line.split()[-3:] for line in lines[3:5]] == [["1", "12", "66.67%"]] * 2
    assert lines[7].split() == ["odd", "down", "8"]
    assert ElementTree.parse("matrix.svg").findall(".//{*}rect")


@pytest.mark.parametrize(
    ("line", "caption"),
    [("two.jsonl", "caret"), ("hook.csv --explain", "16 milestones"), ("mine.json", "down"), ("", "infinity")],
)
def test_show(run, line, caption):
    run("teach mine.json two.jsonl")
    assert run(f"show {line} -o out.svg") == ["wrote out.svg"]
    assert caption in [text.text for text in ElementTree.parse("out.svg").findall(".//{*}text")]


def test_a_label_cannot_act_on_the_terminal(run):
    write_rows("evil.jsonl", *[(HOSTILE, V, None)] * 2, *[(HOSTILE + "2", V, None)] * 2)
    run("teach evil.json evil.jsonl")
    for line in (
        "recognize evil.jsonl --library evil.json",
        "list evil.json",
        "check evil.json",
        "evaluate evil.jsonl",
        "snap evil.jsonl",
    ):
        lines = run(line)
        assert all(map(str.isprintable, lines))
        assert r"\x1b]0;owned\x07\x9b2J\n=1+1" in lines[-1]
    row = run("recognize evil.jsonl --json")[0]
    assert (row.isprintable(), json.loads(row)["label"]) == (True, HOSTILE)


def test_wide_letters_line_up(capsys):
    terminal.table(["name", ">n"], [["丸丸丸", 1], ["e\u0301", 22]])
    assert capsys.readouterr().out.splitlines() == ["name     n", "丸丸丸   1", "e\u0301       22"]


@pytest.mark.parametrize("on_terminal", [True, False])
def test_progress_shows_only_on_a_terminal(capsys, monkeypatch, on_terminal):
    monkeypatch.setattr(terminal, "PATIENCE", 0)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: on_terminal)
    main(["recognize", "two.jsonl"])
    assert ("reading [" in capsys.readouterr().err) == on_terminal


@pytest.mark.parametrize("command", EXAMPLES)
def test_help_has_an_example(command, capsys):
    with pytest.raises(SystemExit):
        main([command, "--help"])
    assert f"example:\n  squiggle {command} " in capsys.readouterr().out


def test_without_qt_the_pad_says_how_to_install_it():
    program = "import sys; sys.modules['PySide6'] = None; from squiggle.cli import main; sys.exit(main(['pad']))"
    result = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert (result.returncode, result.stderr.count("\n"), 'pip install ".[pad]"' in result.stderr) == (1, 1, True)


def test_an_ascii_terminal(run, monkeypatch):
    write_rows("wide.jsonl", ("丸", V, None))
    monkeypatch.setenv("PYTHONIOENCODING", "ascii")
    assert b"\\u4e38" in subprocess.run([*COMMAND, "recognize", "wide.jsonl"], capture_output=True, check=True).stdout


if os.name == "posix":

    def test_a_closed_pipe_ends_quietly():
        with subprocess.Popen([*COMMAND, "list"], stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
            process.stdout.close()
            assert (process.stderr.read(), process.wait()) == (b"", 141)

    def test_ctrl_c_ends_quietly():
        os.mkfifo("slow.csv")
        restore = lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)  # noqa: E731  A background job inherits SIG_IGN.
        command = [*COMMAND, "recognize", "slow.csv"]
        with subprocess.Popen(command, stderr=subprocess.PIPE, preexec_fn=restore) as process, open("slow.csv", "w"):
            process.send_signal(signal.SIGINT)
            assert (process.stderr.read(), process.wait()) == (b"", 130)

    @pytest.mark.parametrize("module", ["numpy", "datetime", "squiggle._dispatch", "argparse", "PySide6"])
    def test_ctrl_c_during_an_import_ends_quietly(module):
        program = f"""
import runpy, signal, sys
signal.signal(signal.SIGINT, signal.default_int_handler)
sys.addaudithook(lambda event, what: event == "import" and what[0] == {module!r} and signal.raise_signal(signal.SIGINT))
runpy.run_module("squiggle", run_name="__main__")"""
        result = subprocess.run([sys.executable, "-c", program, "pad", "two.jsonl"], capture_output=True, timeout=60)
        assert (result.stderr, result.returncode) == (b"", 130)
