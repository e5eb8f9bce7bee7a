"""Exports, as the programs that open them see them."""

import html
import json
import re
import shutil
import subprocess
from xml.etree import ElementTree

import numpy as np
import pytest
from markdown_it import MarkdownIt

from squiggle import Board, Transcriber
from squiggle.drawing import draw_page

from ..edit.inks import ring
from .pages import arrow, check_box, dash, dot, flowchart, flower, listed, meeting, rule, write

AWKWARD = [
    *('say "hi" | there', "`a` ``b`` ```", "<b>x</b> &amp; <!-- -->", "a\\b \\n \\N \\| \\", "a --> b; %% #35; #"),
    *("# not *a* _title_", "- no", "1. no", "+ [x](y) ![z]", "> ~~no~~ $x$", "---", "===", ":-:", "é 中 direction TB"),
]
MEETING = """\
# Monday notes

the ferry leaves
before nine

- buy milk
- call home

| name | room |
| --- | --- |
| Anna | 42 |

```mermaid
flowchart TD
    n1["start"]
    n2{"test"}
    n3[/"done"/]
    n1 --> n2
    n2 -->|"yes"| n3
```
"""
# The fields that Excalidraw's type definitions require, for every element and for each type.
COMMON = """id type x y width height angle strokeColor backgroundColor fillStyle strokeWidth strokeStyle roundness
    roughness opacity seed version versionNonce index isDeleted groupIds frameId boundElements updated link locked"""
LINEAR = "points startBinding endBinding startArrowhead endArrowhead"
FIELDS = dict.fromkeys(["rectangle", "diamond", "ellipse"], "") | {
    "text": "fontSize fontFamily text textAlign verticalAlign containerId originalText autoResize lineHeight",
    "line": f"{LINEAR} polygon",
    "arrow": f"{LINEAR} elbowed",
    "freedraw": "points pressures simulatePressure",
}


@pytest.fixture(scope="module")
def board():
    return Board(meeting())


def parsed(markdown):
    return ElementTree.fromstring(f"<page>{MarkdownIt().enable(['table', 'strikethrough']).render(markdown)}</page>")


def graphviz(dot):
    if not shutil.which("dot"):
        pytest.skip("needs graphviz")
    return json.loads(subprocess.run(["dot", "-Tjson"], input=dot.encode(), capture_output=True, check=True).stdout)


def shown(part):
    return [step["text"] for step in part.get("_ldraw_", ()) if step["op"] == "T"]


def elements_of(board, kind=None):
    return [each for each in json.loads(board.to_excalidraw())["elements"] if kind in (None, each["type"])]


def test_markdown(board):
    assert board.to_markdown() == MEETING
    assert [part.tag for part in parsed(MEETING)] == ["h1", "p", "ul", "table", "pre"]


def test_markdowns_lists_nest():
    numbers = [lambda x, y, text=text: write(text, x, y) for text in ("1.", "2.")]
    items = [
        (numbers[0], 0, "buy some food\nfor the trip"),
        (dash, 1, "bread"),
        (dash, 1, "milk"),
        (numbers[1], 0, "rest"),
    ]
    page = parsed(Board(listed(items)).to_markdown())
    assert [each.text.strip() for each in page.findall("ol/li")] == ["buy some food\nfor the trip", "rest"]
    assert [each.text for each in page.findall("ol/li/ul/li")] == ["bread", "milk"]
    assert Board(listed([(check_box, 0, "buy milk")])).to_markdown() == "- [ ] buy milk\n"


def test_a_struck_word():
    strokes = write("we must leave now")
    left, _, right, _ = Board(strokes).find("leave")[0].box
    board = Board([*strokes, rule((left - 4, 29), (right + 4, 28))])
    assert (board.to_markdown(), parsed(board.to_markdown()).find("p/s").text) == ("we must ~~leave~~ now\n", "leave")
    (struck,) = (each for each in elements_of(board, "text") if each["text"] == "leave")
    assert (struck["x"], len(elements_of(board))) == (pytest.approx(left, abs=0.1), 4)


@pytest.mark.parametrize("text", AWKWARD)
def test_a_users_text_stays_text(board, text):
    for number in (0, 1, 2, 4, 8, 10):
        board = board.with_text(board.blocks[number], f"{text}\n{text}" if number == 1 else text)
    page = parsed(board.to_markdown())
    assert [part.tag for part in page] == ["h1", "p", "ul", "table", "pre"]
    assert [page.find(place).text for place in ("h1", "p", "ul/li", ".//th")] == [text, f"{text}\n{text}", text, text]

    # In Mermaid, a quoted label holds anything as a numbered entity.
    labels = re.findall(r'"([^"]*)"', page.find("pre/code").text)
    assert not re.search(r"[\"`<>|\\*_%&$]|direction ", "".join(labels))
    assert [html.unescape(label.replace("#", "&#")) for label in labels] == [text, "test", "done", text]

    assert [each["text"] for each in elements_of(board, "text")].count(text) == 5
    picture = ElementTree.fromstring(draw_page(board.strokes, board.items, Transcriber()))
    assert [each.text for each in picture.findall(".//{*}text")].count(text) == 7
    graph = graphviz(board.to_dot())
    assert (shown(graph["objects"][0]), shown(graph["edges"][1])) == ([text], [text])


def test_control_characters_break_no_file(board):
    board = board.with_text(board.blocks[8], "a\x00b\ud800\r\x1b").with_text(board.blocks[1], "\x00    a\ud800")
    assert [part.tag for part in parsed(board.to_markdown().encode().decode())] == ["h1", "p", "ul", "table", "pre"]
    assert len(graphviz(board.to_dot())["objects"]) == 3


def test_graphviz_has_the_diagram_alone(board):
    graph = graphviz(board.to_dot())
    nodes = [(node["shape"], *shown(node)) for node in graph["objects"]]
    assert nodes == [("box", "start"), ("diamond", "test"), ("parallelogram", "done")]
    assert [(edge["tail"], edge["head"], *shown(edge)) for edge in graph["edges"]] == [(0, 1), (1, 2, "yes")]
    assert "objects" not in graphviz(Board().to_dot())


def test_a_state_machine_has_a_start_and_a_double_circle():
    strokes = [
        ring(0, 0, 70),
        ring(400, 0, 70),
        ring(400, 0, 56),
        *arrow((-220, 0), (-72, 0)),
        *arrow((72, 0), (328, 0)),
    ]
    graph = graphviz(Board(strokes + write("on", -25, -28) + write("off", 365, -20)).to_dot())
    nodes = [(node["shape"], *shown(node)) for node in graph["objects"]]
    assert (nodes, graph["rankdir"]) == ([("circle", "on"), ("doublecircle", "off"), ("point",)], "LR")


def test_an_arrow_between_two_words_is_a_diagram():
    board = Board(write("rain") + arrow((110, 25), (400, 120)) + write("flood", 420, 105))
    assert board.to_markdown() == '```mermaid\nflowchart LR\n    n1("rain")\n    n2("flood")\n    n1 --> n2\n```\n'
    (link,), texts = elements_of(board, "arrow"), elements_of(board, "text")
    assert [link[end]["elementId"] for end in ("startBinding", "endBinding")] == [text["id"] for text in texts]


def test_excalidraws_elements_are_whole_and_bound_both_ways(board):
    elements = {each["id"]: each for each in elements_of(board)}
    links = set()
    for each in elements.values():
        assert set(each) == set(f"{COMMON} {FIELDS[each['type']]}".split())
        ends = [each[end]["elementId"] for end in ("startBinding", "endBinding") if each.get(end)]
        links |= {(other, each["id"]) for other in [*ends, each.get("containerId")] if other}
    assert links == {(key, bound["id"]) for key, each in elements.items() for bound in each["boundElements"]}
    labels = {each["containerId"]: each["text"] for each in elements.values() if each.get("containerId")}
    arrows = [
        [each["id"], *(each[end]["elementId"] for end in ("startBinding", "endBinding"))]
        for each in elements_of(board, "arrow")
    ]
    assert [list(map(labels.get, each)) for each in arrows] == [[None, "start", "test"], ["yes", "test", "done"]]


@pytest.mark.parametrize(("pixel", "y_up"), [(1, False), (0.01, False), (1, True)])
def test_excalidraw_is_upright_and_in_pixels(pixel, y_up):
    strokes = [stroke * (pixel, -pixel if y_up else pixel) for stroke in flowchart()]
    board = Board(strokes, pixel=pixel, transcriber=Transcriber(y_up=y_up))
    (diamond,) = elements_of(board, "diamond")
    assert [diamond[key] for key in ("x", "y", "width", "height", "angle")] == pytest.approx(
        [-40, 220, 320, 200, 0], abs=5
    )
    assert elements_of(board, "arrow")[0]["endBinding"]["fixedPoint"] == pytest.approx([0.5, 0], abs=0.03)


def test_bullets_and_doodles_stay_ink():
    doodle = flower(600, 0)
    board = Board(listed([(dot, 0, "buy milk"), (dash, 0, "call home")]) + doodle)
    drawn = [np.add(each["points"], (each["x"], each["y"])) for each in elements_of(board) if "points" in each]
    assert [each["text"] for each in elements_of(board, "text")] == ["buy milk", "call home"]
    for stroke in (*dot(0, 0), *dash(0, 80), *doodle):
        assert min(abs(points[0] - stroke[0]).max() for points in drawn) < 3


def test_the_cells_of_a_table_share_a_size(board):
    assert len({each["fontSize"] for each in elements_of(board, "text") if each["text"] in ("name", "Anna", "42")}) == 1


def test_a_block_is_set_in_one_size_at_one_margin():
    board = Board(write("the ferry leaves", 0, 0, 44) + write("as soon as we", 9, 80, 36) + write("go", -6, 160))
    texts = ElementTree.fromstring(draw_page(board.strokes, board.items, Transcriber())).findall(".//{*}text")
    assert (len(texts), len({(text.get("x"), text.get("font-size")) for text in texts})) == (3, 1)
