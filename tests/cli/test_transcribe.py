"""`squiggle transcribe`."""

import gzip
import io
import json
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

from bench.printing import printed
from squiggle import Recognizer, Template, Transcriber, builtin_templates
from squiggle.cli import main, transcribing

from ..formulas.hand import ink as formula_ink
from ..shapes import builtin

NOTE, STAR = printed("hand made\n42"), builtin("star").glyph[0] * 0.5


def as_json(strokes, scale=1):
    return json.dumps([(stroke * scale).tolist() for stroke in strokes])


def as_table(drawings):
    rows = (f"{i},{j},{x},{y}" for i, ink in enumerate(drawings) for j, stroke in enumerate(ink) for x, y in stroke)
    return "\n".join(["id,stroke,x,y", *rows])


@pytest.fixture(autouse=True)
def _files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("note.json").write_text(as_json(NOTE))
    Path("star.json").write_text(as_json([STAR]))
    Path("words.txt").write_text("hand\nmade\n42\n")
    Path("empty.txt").write_text(" \n")
    Path("words.xlsx").write_bytes(b"PK\x03\x04" + bytes(20) + b"xl/")
    Recognizer([*builtin_templates(), Template("★\x1b<", STAR)]).save("mine.json")


def test_it_prints_the_text_of_each_file_and_of_standard_input(run, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(as_json(printed("73")).encode())))
    assert run("transcribe note.json -") == ["hand made", "42", "", "73"]


def test_json_has_the_words_and_characters(run):
    (row,) = map(json.loads, run("transcribe note.json --json -o out.svg"))
    transcript = Transcriber().transcribe(NOTE)
    assert (row["file"], row["index"], row["text"]) == ("note.json", 0, "hand made\n42")
    for listed, pieces in ((row["words"], transcript.words), (row["characters"], transcript.characters)):
        assert [list(item.values())[:5] for item in listed] == [
            [piece.text, list(piece.strokes), round(piece.score, 4), list(piece.alternatives), list(piece.box)]
            for piece in pieces
        ]


def test_joined_up_writing_its_underline_and_no_language(run):
    example = Path(__file__).parents[2] / "examples/joined.csv"
    Path("joined.csv").write_bytes(example.read_bytes())
    (row,), (bare,) = (map(json.loads, run(f"transcribe joined.csv --json {more}")) for more in ("", "--language none"))
    assert (row["text"], len(row["rules"])) == ("meet at the little bridge", 1)
    assert [(word["underlined"], word["struck"]) for word in row["words"]] == [(False, False)] * 4 + [(True, False)]
    assert bare["words"][0]["score"] != row["words"][0]["score"]


def test_formulas_are_printed_as_latex_one_a_line(run):
    Path("sums.csv").write_text(as_table([formula_ink("frac{a+b}{2}"), formula_ink("3^6")]))
    assert run("transcribe sums.csv --formula") == [r"\frac{a+b}{2}", "3^{6}"]


def test_a_formulas_json_and_picture(run):
    strokes = formula_ink("√{49}+x^2")
    Path("sum.json").write_text(as_json(strokes))
    (row,), formula = (
        map(json.loads, run("transcribe sum.json --formula --json -o out.svg")),
        Transcriber().transcribe_formula(strokes),
    )
    assert list(row.values())[:6] == [
        "sum.json",
        0,
        row["label"],
        r"\sqrt{49}+x^{2}",
        "sqrt(49)+x^2",
        round(formula.score, 4),
    ]
    assert [(each["text"], tuple(each["strokes"])) for each in row["characters"]] == [
        (each.text, each.strokes) for each in formula.characters
    ]
    for picture in (Path("out.svg").read_text("utf-8"), "\n".join(run("transcribe sum.json --formula -o -"))):
        texts = [element.text for element in ElementTree.fromstring(picture).findall(".//{*}text")]
        assert texts == [*"√49+x2", "sqrt(49)+x^2"]


def test_a_formula_past_the_limit_is_blamed_on_its_file(capsys):
    Path("long.json").write_text(as_json(printed("7" * 300)))
    assert main(["transcribe", "long.json", "--formula"]) == 1
    assert "long.json: glyph 0: the formula has" in capsys.readouterr().err


def test_an_alphabet_limits_it(run):
    assert set("".join(run("transcribe note.json --alphabet 0123456789"))) <= set("0123456789 ")


def test_a_library_adds_characters_but_not_the_starter_sets_gestures(run):
    Path("loops.json").write_text(as_json(printed("not so")))
    assert run("transcribe star.json loops.json --library mine.json") == ["★\\x1b<", "", "not so"]
    picture = ElementTree.fromstring("\n".join(run("transcribe star.json --library mine.json -o -")))
    assert "★\\x1b<" in "".join(picture.itertext())


def test_other_units(run):
    Path("small.json").write_text(as_json(NOTE, 0.001))
    Recognizer(pixel=0.001).save("fine.json")
    assert run("transcribe small.json --pixel 0.001") == ["hand made", "42"]
    assert run("transcribe small.json --library fine.json") == ["hand made", "42"]


def test_the_words_reach_the_transcriber(run, monkeypatch):
    made = []
    monkeypatch.setattr(transcribing, "Transcriber", lambda *a, **k: made.append(Transcriber(*a, **k)) or made[0])
    run("transcribe note.json --words words.txt")
    assert made[0].words == ("hand", "made", "42")


@pytest.mark.parametrize(
    "data",
    [
        "café\ndon't\n".encode(),
        "\ufeffcafe\u0301 \r\n\r\ndon’t\r\n\x1a".encode(),
        '"café";"don\'t";;'.encode("utf-16"),
        "1\tcafé\t0.25\r2\tdon't\t1e-3".encode(),
        gzip.compress("café, don't".encode()),
    ],
)
def test_words_as_people_save_them(data):
    Path("words.txt").write_bytes(data)
    assert transcribing.read_words("words.txt", None) == ["café", "don't"]


@pytest.mark.parametrize("name", ["en.dic", "words.txt"])
def test_a_hunspell_dictionary_gives_its_stems(name):
    entries = [
        "6",
        "\tA licence",
        "# a comment",
        "cat/SM",
        "Haus/12,34",
        "km\\/h/X",
        "drank st:drink",
        "feet\tis:plural",
    ]
    Path(name).write_text("\r\n".join([*entries, "*teh", "a lot"]), newline="")
    assert transcribing.read_words(name, None) == ["cat", "Haus", "km/h", "drank", "feet", "a", "lot"]


def test_a_slash_ends_a_word_in_a_personal_dictionary_but_not_in_a_plain_list():
    for name, words in (("mine.dic", ["TCP", "km"]), ("words.txt", ["TCP/IP", "km/h"])):
        Path(name).write_text("TCP/IP\nkm/h\n")
        assert transcribing.read_words(name, None) == words


def test_a_page_is_read_whole_and_drawings_on_one_spot_are_read_apart(run):
    letters = [[stroke] for stroke in printed("hand")]
    Path("letters.csv").write_text(as_table(letters))
    Path("piled.csv").write_text(as_table([printed("hand"), printed("made"), printed("42")]))
    traces = (", ".join(f"{x} {y}" for x, y in np.round(stroke, 2)) for (stroke,) in letters)
    groups = (f'<traceGroup><annotation type="truth">?</annotation><trace>{t}</trace></traceGroup>' for t in traces)
    Path("page.inkml").write_text(f"<ink>{''.join(groups)}</ink>")
    assert "\n".join(run("transcribe letters.csv page.inkml piled.csv")) == "hand\n\nhand\n\nhand\n\nmade\n\n42"


def test_a_picture_leaves_the_text_alone(run):
    assert run("transcribe note.json -o out.svg") == ["hand made", "42"]
    assert ElementTree.parse("out.svg").findall(".//{*}polyline")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--words missing.txt", "missing.txt: No such file"),
        ("--words empty.txt", "empty.txt: it has no words"),
        ("--words words.xlsx", "words.xlsx: not a text file"),
        ("--alphabet Ж", "alphabet has 'Ж'"),
        ("--alphabet Δ", "only symbols of formulas"),
        ("--formula --alphabet @", "no symbol of formulas"),
        ("--formula --words words.txt", "--words applies only to text"),
        ("--formula --json -o -", "cannot both have standard output"),
        ("--alphabet=", "alphabet has no characters"),
        ("--pixel 0", "pixel"),
        ("--json -o -", "cannot both have standard output"),
        ("--words words.txt -o words.txt", "would overwrite an input"),
        ("-o mine.json", "would overwrite a library"),
    ],
)
def test_refusals(capsys, options, message):
    before = {path: path.read_bytes() for path in Path().iterdir()}
    assert main(["transcribe", "note.json", *options.split()]) == 1
    printed_out, errors = capsys.readouterr()
    assert (printed_out, message in errors, errors.count("\n")) == ("", True, 1)
    assert {path: path.read_bytes() for path in Path().iterdir()} == before
