"""SVG: shapes, transforms, what is not drawn, and what is refused."""

import sys

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from squiggle.drawing.svg import document, line
from squiggle.formats import read
from squiggle.formats.svg import EXTRA

from .helpers import INK, assert_refused, found, needs_the_svg_extra, outcome, samples

needs_the_svg_extra()

LINE = '<path d="M1.5 2L3 4"/>'
RED = '<path d="M1.5 2L3 4" stroke="red"/>'
OTHER = 'd="M7 7L9 9"'


def svg(body, attributes=""):
    return f'<svg xmlns="http://www.w3.org/2000/svg" {attributes}>{body}</svg>'


def strokes(body, attributes=""):
    (sample,) = samples(svg(body, attributes))
    return [stroke.round(9).tolist() for stroke in sample.glyph]


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ('<path d="m1 1 2 0v2H1zm5 5l1-1M9 9"/>', [[[1, 1], [3, 1], [3, 3], [1, 3], [1, 1]], [[6, 6], [7, 5]]]),
        ('<line x1="1" x2="1in" y2="50%"/>', [[[1, 0], [96, 75]]]),
        ('<polyline points="0,0 1,2 3,4"/>', [[[0, 0], [1, 2], [3, 4]]]),
        ('<polygon points="0 0 1 2 3 4"/>', [[[0, 0], [1, 2], [3, 4], [0, 0]]]),
        ('<rect x="1" width="2" height="3"/><rect/><circle r="0"/>', [[[1, 0], [3, 0], [3, 3], [1, 3], [1, 0]]]),
    ],
)
def test_straight_shapes(body, expected):
    assert strokes(body) == expected


@pytest.mark.parametrize(
    ("body", "radii"), [('<circle cx="5" cy="7" r="3"/>', (3, 3)), ('<ellipse cx="5" cy="7" rx="4" ry="2"/>', (4, 2))]
)
def test_round_shapes_run_clockwise_from_the_right(body, radii):
    turn = np.linspace(0, 2 * np.pi, 65)
    np.testing.assert_allclose(strokes(body)[0], np.c_[np.cos(turn), np.sin(turn)] * radii + (5, 7), atol=1e-6)


def test_curves():
    (cubic,) = strokes('<path d="M0 0C0 8 8 8 8 0"/>')
    assert (cubic[0], cubic[8], cubic[-1]) == ([0, 0], [4, 6], [8, 0])
    (rounded,) = np.array(strokes('<rect width="20" height="10" rx="2"/>'))
    np.testing.assert_allclose(np.hypot(*(rounded - rounded.clip(2, (18, 8))).T), 2, atol=1e-6)


@pytest.mark.parametrize(
    ("transform", "end"),
    [
        ("translate(5)", [6, 2]),
        ("scale(2) , translate(1 -1)", [4, 2]),
        ("scale(2,-1)", [2, -2]),
        ("rotate(90)", [-2, 1]),
        ("rotate(90 1 0)", [-1, 0]),
        ("skewX(45)", [3, 2]),
        ("skewY(45)", [1, 3]),
        ("matrix(1 2 3 4 5 6)", [12, 16]),
    ],
)
def test_transforms(transform, end):
    inner = f'<g transform="{transform}"><path transform="scale(.5)" d="M0 0L2 4"/></g>'
    assert strokes(inner)[0][-1] == end


@pytest.mark.parametrize(
    ("attributes", "end"),
    [
        ('viewBox="0 0 10 10"', [10, 10]),
        ('width="25.4mm" height="25.4mm" viewBox="0 0 10 10"', [96, 96]),
        ('height="20" viewBox="5,5,10,10"', [10, 10]),
        ('width="40" height="20" viewBox="0 0 10 10"', [30, 20]),
        ('width="40" height="20" viewBox="0 0 10 10" preserveAspectRatio="none"', [40, 20]),
        ('width="40" height="20" viewBox="0 0 10 10" preserveAspectRatio="xMinYMax slice"', [40, 20]),
    ],
)
def test_coordinates_are_the_pixels_of_a_viewer(attributes, end):
    assert strokes('<path d="M0 0L10 10"/>', attributes)[0][-1] == end


def test_clones():
    body = (
        '<use xlink:href="#pair" x="10"/><use href="#mark" width="4" height="4"/>'
        '<defs><path id="bar" d="M0 0H1"/><g id="pair"><use href="#bar"/><use href="#bar" y="1"/></g></defs>'
        '<symbol id="mark" viewBox="0 0 1 1"><use href="#bar"/></symbol>'
    )
    assert strokes(body) == [[[10, 0], [11, 0]], [[10, 1], [11, 1]], [[0, 0], [4, 0]]]


@pytest.mark.parametrize(
    "unseen",
    [
        f'<g style="display: none"><path {OTHER}/></g>',
        f'<g visibility="hidden"><path {OTHER}/></g>',
        f'<path opacity="0" {OTHER}/><path fill="none" {OTHER}/>',
        f"<defs><path {OTHER}/></defs><clipPath><path {OTHER}/></clipPath><marker><path {OTHER}/></marker>",
        '<rect width="100%" height="100%" fill="white"/>',
        f'<path opacity="0.0" {OTHER}/><g style="opacity: 0%"><path {OTHER}/></g>',
        f'<g fill="none" stroke="red"><path stroke-opacity="0" {OTHER}/><path stroke-width="0px" {OTHER}/></g>',
        f'<path fill="transparent" stroke="#0000" {OTHER}/><path fill-opacity="0" stroke="rgba(1,2,3,0)" {OTHER}/>',
        '<path d="M0 150H300V0H0z" fill="#fff" stroke="white"/><circle r="9" fill="rgb(255, 255, 255)"/>',
        '<polygon points="0 0 30 0 30 15 0 15" transform="scale(10)" fill="navy"/>',
        '<rect width="100%" height="100%" rx="5" fill="red"/>',
        '<text>a</text><image href="a.png"/><sodipodi:namedview/><script>a()</script>',
    ],
)
@pytest.mark.parametrize("sheet", ["", "<style>* { stroke-linejoin: round }</style>"])
def test_what_is_not_drawn_is_no_ink(unseen, sheet):
    assert found(svg(sheet + unseen + LINE)) == [(None, INK)]


@pytest.mark.parametrize(
    ("sheet", "attributes", "shows"),
    [
        (".a { display: none }", "", False),
        (".A, text { display: none }", "", True),
        ("text, svg > g path#p { opacity: 0 }", "", False),
        ("svg > path { display: none }", "", True),
        (":root .group { visibility: hidden }", "", False),
        ("#p { display: inline } .a.b { display: none }", "", True),
        (".a { display: none } .b { display: inline }", "", True),
        ("PATH { /* no ink */ STROKE: none; fill: none }", 'stroke="red"', False),
        ("#p { display: none }", 'style="/* ; */ display: inline"', True),
        ("* { display: inline !important } #p { display: none }", 'style="display: none"', True),
        ("#p { display: none ! important }", 'style="display: inline !important; display: none"', True),
        (f"@font-face {{ src: url(data:font/woff2;base64,{'A' * 2**21}) }} }} {{", "", True),
    ],
    ids=range(12),
)
def test_the_cascade(sheet, attributes, shows):
    body = (
        f'<g class="group"><path id="p" class="a b" {attributes} d="M7 7L9 9V7"/></g><style><![CDATA[{sheet}]]></style>'
    )
    assert len(strokes(f'<line x2="1" stroke="red"/>{body}')) == 1 + shows


def test_a_clone_is_styled_where_it_is_defined():
    sheet = "<style>.hidden path { display: none } defs path { stroke: red }</style>"
    assert strokes(f'{sheet}<defs><path id="a" fill="none" {OTHER}/></defs><use class="hidden" href="#a"/>{RED}') == [
        [[7, 7], [9, 9]],
        *INK,
    ]


@pytest.mark.parametrize(
    ("body", "count"),
    [
        ('<style>.a { fill: none }</style><path d="M0 0H9V9z"/>', 1),
        ('<rect width="100%" height="100%" fill="white"/><circle r="9" fill="red"/><circle r="5" fill="white"/>', 2),
        ('<path d="M0 0H24V24H0z" fill="none"/><circle r="9" fill="white"/>', 1),
        ('<path d="M0 0H300L150 150z" fill="red"/>', 1),
        ('<rect width="900" height="900" transform="scale(.1)" fill="red"/>', 1),
    ],
)
def test_a_fill_that_shows_gives_its_outline(body, count):
    with pytest.warns(UserWarning, match="read as its outline"):
        assert len(strokes(body)) == count


@pytest.mark.parametrize(
    ("body", "message"),
    [
        (f"<style>{'g ' * 8}a {{ fill: red }}</style>{'<g>' * 900}<a/>{'</g>' * 900}", "too many rules"),
        (f"<style>{'a{fill:red}' * 100_000}</style>", "over the limit of 1 MB of style sheets"),
        (f"<style>a{{fill:{'(' * 5000}}}</style>", "nested too deeply"),
        (f"<style>a{{opacity:{'9' * 5000}}}</style>", "too many digits"),
    ],
    ids=["deep", "long", "nested", "digits"],
)
def test_style_sheets_have_limits(body, message):
    assert_refused(svg(body + LINE), message)


def test_a_sheet_reaches_the_deepest_element():
    deep = f"{'<g>' * 990}<path class='a' {OTHER}/>{'</g>' * 990}"
    assert strokes(f"<style>svg .a {{ display: none }}</style>{deep}{LINE}") == INK


@pytest.mark.parametrize(
    ("body", "doubt"),
    [
        (f'<g fill="red">{LINE}</g>', "read as its outline"),
        (f'<g style="marker-end:url(#a)">{LINE}</g>', "'marker-end' was not applied"),
        (f'<g style="transform:translate(50%)">{LINE}</g>', "'transform' was not applied"),
        ("<style>g + path { display: none }</style>" + LINE, "only simple style rules are applied, and not 'g . path'"),
        ("<style>@media print { path { stroke: none } }</style>" + LINE, "and not '@media print'"),
        ("<style media='print'>path { display: none }</style>" + LINE, "and not '@media print'"),
        ("<style>path { transform: rotateX(9deg) }</style>" + LINE, "'transform' was not applied"),
        ("<style>| { fill: red }</style>" + LINE, "only simple style rules"),
        ("<style>path { fill: red }</style>" + LINE, "read as its outline"),
        (f'<style>text {{ font-family: serif }}</style><g fill="red">{LINE}</g>', "read as its outline"),
    ],
)
def test_doubts(body, doubt):
    with pytest.warns(UserWarning, match=doubt):
        assert found(svg(body)) == [(None, INK)]


@pytest.mark.parametrize(
    ("body", "message"),
    [
        *((f'\n<path d="{d}"/>', "line 2: the path") for d in ("L1 1", "M1", "M0 0 1 1 x 2 2", "M0 0A1 1 0 1", "Mé")),
        ('<polyline points="1 2 3"/>', "damaged"),
        ('<path d="M0 0L1e999 0"/>', "not a finite number"),
        ('<circle r="big"/>', "r is 'big', not a length"),
        (f'<g transform="spin(3)">{LINE}</g>', "'spin(3)' is not understood"),
        ('<svg viewBox="0 0 0 0"/>', "viewBox"),
        ("<text>a</text>", "draws no path or shape"),
        (f'<g id="a">{LINE}<use href="#a"/></g>', "in a circle"),
    ],
)
def test_faults(body, message, monkeypatch):
    monkeypatch.setattr("squiggle.formats.svg._picture.MAX_CLONED", 10_000)
    assert_refused(svg(body), message)


def test_clones_cannot_multiply_without_bound():
    pairs = "".join(f'<g id="g{i + 1}">' + f'<use href="#g{i}"/>' * 2 + "</g>" for i in range(60))
    assert_refused(svg(f'<defs><g id="g0"/>{pairs}</defs><use href="#g60"/>'), "repeat too much")


def test_a_harmless_doctype():
    declarations = '<!ENTITY data "M1.5 2L3 4"><!ATTLIST path kind CDATA #IMPLIED xmlns:a CDATA #FIXED "b">'
    assert found(f'<!DOCTYPE svg PUBLIC "a" "b.dtd" [{declarations}]>' + svg('<path d="&data;"/>')) == [(None, INK)]


@pytest.mark.parametrize(
    ("declarations", "message"),
    [
        ('<!ENTITY b "1"><!ENTITY a "&b;&b;">', "declares entities"),
        ('<!ENTITY a "&#38;a;">', "declares entities"),
        ('<!ENTITY a "<g/>">', "declares entities"),
        ('<!ENTITY a SYSTEM "other.svg">', "declares entities"),
        ('<!ENTITY % a "b">', "declares entities"),
        (f'<!ENTITY a "{"1" * 20_000}">', "could add over 16 MB"),
        (f'<!ATTLIST g b CDATA "{"1" * 20_000}">', "could add over 16 MB"),
        ("<!ATTLIST g b CDATA #IMPLIED>" * 201, "over 200 declarations"),
    ],
    ids=range(8),
)
def test_a_harmful_doctype(declarations, message):
    assert_refused(f"<!DOCTYPE svg [{declarations}]>" + svg('<g a="&a;"/>' * 1000), message)


def test_no_other_file_is_read(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "other.svg").write_text(svg(f'<path id="a" {OTHER}/>'))
    (tmp_path / "other.dtd").write_text('<!ATTLIST path transform CDATA "scale(2)">')
    with pytest.warns(UserWarning, match="'other.svg#a' names nothing in this file"):
        assert found('<!DOCTYPE svg SYSTEM "other.dtd">' + svg('<use href="other.svg#a"/>' + LINE)) == [(None, INK)]


def test_a_picture_that_carries_inkml_is_read_by_that():
    assert found(svg(f"<metadata><ink><trace>1.5 2,3 4</trace></ink></metadata><path {OTHER}/>")) == [(None, INK)]


def test_in_a_folder(tmp_path):
    (tmp_path / "ink.svg").write_text(svg(LINE))
    (tmp_path / "shadows.svg").write_text(document([line(np.array(INK[0]), "red", 1)], 9, 9))
    (tmp_path / "torn.svg").write_text(svg('<path d="M"/>'))
    with pytest.warns(UserWarning, match=r"'shadows.svg', 'torn.svg' \(line 1: the path"):
        assert len(read(tmp_path)) == 1


@pytest.mark.parametrize("module", EXTRA)
def test_without_the_extra(tmp_path, monkeypatch, module):
    monkeypatch.setitem(sys.modules, module, None)
    assert_refused(svg(LINE), 'pip install ".[svg]"')
    (tmp_path / "a.svg").write_text(svg(LINE))
    (tmp_path / "b.csv").write_text("1,2\n")
    with pytest.warns(UserWarning, match="a.svg.*pip install"):
        assert len(read(tmp_path)) == 1


def test_a_picture_does_not_spoil_a_labelled_folder(tmp_path):
    (tmp_path / "logo.svg").write_text(svg('<circle r="5" fill="red"/>'))
    (tmp_path / "v.csv").write_text("v,1,2\n")
    with pytest.warns(UserWarning, match=r"'logo.svg' \(a picture among labelled ink\)$") as caught:
        assert [sample.label for sample in read(tmp_path)] == ["v"]
    assert len(caught) == 1
    (tmp_path / "w.csv").write_text("1,2\n")
    with pytest.warns(UserWarning, match="outline"):
        assert [sample.label for sample in read(tmp_path)] == [None, "v", None]


@pytest.mark.parametrize("paint", ["", 'stroke="black"'])
def test_a_square_that_fills_its_picture_is_still_ink(paint):
    assert strokes(f'<rect width="9" height="9" {paint}/>', 'viewBox="0 0 9 9"') == [
        [[0, 0], [9, 0], [9, 9], [0, 9], [0, 0]]
    ]


CSS = [*"{}()[];:,>*|\\'\"#.@!/ \n", "path", ".a", "fill:", "url(", "rgb(", "@media", "1e999", "9" * 5000, "none", "/*"]


@settings(max_examples=300)
@given(
    st.lists(st.sampled_from(CSS), max_size=6).map("".join), st.sampled_from(["X", "X{fill:red}", "*{fill:X}", "@a{X}"])
)
def test_any_style_sheet_gives_ink_or_one_line(damage, sheet):
    result = outcome(svg(f'<style><![CDATA[{sheet.replace("X", damage)} ]]></style><path stroke="red" {OTHER}/>'))
    assert result.startswith("ink: line ") if isinstance(result, str) else result[0] == [(None, [[[7, 7], [9, 9]]])]


@pytest.mark.parametrize("canvas", ['width="200" height="100"', 'width="8in" height="1in" viewBox="-9 -9 200 100"'])
@pytest.mark.parametrize(
    "rectangle",
    [
        '<rect x="500" width="200" height="100" fill="red"/>',
        '<rect y="-300" width="900" height="200" fill="red"/>',
        '<path d="M0 0H200V100H0z" transform="translate(-400)" fill="red"/>',
        '<rect x="-9" y="-9" width="209" height="109" fill="white"/>',
        '<rect x="-500" y="-500" width="1000" height="1000" transform="rotate(30) scale(-1 1)" fill="white"/>',
    ],
)
def test_neither_a_background_nor_a_panel_off_the_canvas_is_ink_or_hides_it(canvas, rectangle):
    assert strokes(rectangle + RED, canvas) == strokes(RED, canvas)


@pytest.mark.parametrize("place", ['x="100"', 'y="-50"', 'transform="rotate(20 100 50)"'])
def test_a_rectangle_that_covers_part_of_the_canvas_is_no_background(place):
    with pytest.warns(UserWarning, match="read as its outline"):
        assert len(strokes(f'<rect width="200" height="100" {place} fill="red"/>{RED}', 'viewBox="0 0 200 100"')) == 2


@pytest.mark.parametrize(
    "body",
    [
        f'<switch><path requiredExtensions="urn:a" {OTHER}/>{LINE}<path {OTHER}/></switch>',
        f'<switch><title/><path systemLanguage="fr,eng" {OTHER}/><g systemLanguage="de, en-GB">{LINE}</g></switch>',
        f'<switch><foreignObject requiredExtensions="urn:a"/><g requiredFeatures="a">{LINE}</g></switch>',
        f"<switch><text>a</text><path {OTHER}/></switch>{LINE}",
        f'<switch><g display="none"/><path {OTHER}/></switch>{LINE}',
        f'<path systemLanguage="" {OTHER}/><path requiredExtensions="" {OTHER}/>{LINE}',
        f'<defs><g id="a">{LINE}</g><path id="b" {OTHER}/></defs><use xlink:href="#b" href="#a"/>',
        f'<g color="transparent" fill="none"><path stroke="currentColor" color="currentColor" {OTHER}/></g>{RED}',
        f'<g stroke="currentColor" color="red"><path style="color: transparent" {OTHER}/>{LINE}</g>',
        f'<g stroke="red"><path stroke="initial" {OTHER}/><g stroke="unset">{LINE}</g></g>',
        f'<line x2="9" y2="9"/><polyline points="0 0 1 2 3 6" transform="rotate(7)"/><path d="M0 9H9"/>{RED}',
        f"<!-- <ink><trace> --><metadata><gesture/><trace/><ink/></metadata>{LINE}",
        '<path d="M-1.25 1L-.5 2" transform="scale(9)" style="transform: translateX(4px) rotate(0deg) scale(2)"/>',
    ],
    ids=range(13),
)
def test_what_a_viewer_shows_is_read(body):
    assert strokes(body) == INK


@pytest.mark.parametrize(
    ("signed", "plain"),
    [
        ('<path d="M0 0A-5 -4 0 0 1 8 0"/>', '<path d="M0 0A5 4 0 0 1 8 0"/>'),
        ('<path d="M0 0a5-4-30 01-8-1-5-5 0 10-3-3l-1-1"/>', '<path d="M0 0a5 4-30 01-8-1 5 5 0 10-3-3l-1-1"/>'),
        ('<ellipse rx="-1" ry="3"/>', '<circle r="3"/>'),
    ],
)
def test_negative_radii(signed, plain):
    assert strokes(signed) == strokes(plain)


@pytest.mark.parametrize(
    ("body", "sizes"),
    [
        ('<line x2="1"/><line x1="1" x2="1" y2="1"/><polyline points="1 1 2 2 3 2"/><line x1="5"/>', [5, 2]),
        ('<path d="M0 0C1 1 2 1 3 0"/><path d="M3 0C4 1 5 1 6 0"/><path d="M6 0L7 7"/>', [34]),
        ('<line x2="1"/><line x1="1" x2="2" stroke="blue"/>', [2, 2]),
        ('<polygon points="0 0 1 0 1 1"/><line x2="-1"/><path d="M-1 0V1H5"/>', [4, 2, 3]),
        ('<path d="M0 0H1M1 0H2"/>', [2, 2]),
    ],
)
def test_pieces_that_follow_on_are_one_stroke(body, sizes):
    assert list(map(len, strokes(f'<g stroke="red" fill="none">{body}</g>'))) == sizes
