"""InkML: trace values, contexts, groups and views."""

import pytest

from .helpers import INK, assert_refused, found, samples

YX = '<channel name="Y"/><channel name="X"/>'
GROUP = '<traceGroup xml:id="g"><trace xml:id="a">1 1,2 2,3 3</trace><trace xml:id="b">4 4,5 5</trace></traceGroup>'


def ink(body):
    return f'<ink xmlns="http://www.w3.org/2003/InkML">{body}</ink>'


def labelled(label, body):
    return f'<traceGroup><annotation type="truth">{label}</annotation>{body}</traceGroup>'


@pytest.mark.parametrize(
    ("trace", "points"),
    [
        ("10 20,'1'2,3-4", [[10, 20], [11, 22], [14, 18]]),
        ("0 0,'1'1,\"1\"2,**,!9*", [[0, 0], [1, 1], [3, 4], [6, 9], [9, 16]]),
        ("1 2,* 3,'2 *,* *", [[1, 2], [1, 3], [3, 3], [5, 3]]),
        ("#A-#1F, 1e2 - 3, 0.5.25,", [[10, -31], [100, -3], [0.5, 0.25]]),
    ],
)
def test_values(trace, points):
    assert found(ink(f"<trace>{trace}</trace>")) == [(None, [points])]


def test_intermittent_channels_and_orientation():
    channels = '<channel name="Y" orientation="-ve"/><intermittentChannels><channel name="X" default="7"/>'
    layout = f'<traceFormat>{channels}<channel name="B1" type="boolean"/></intermittentChannels></traceFormat>'
    assert found(ink(layout + "<trace>1, 2 8T, 3, 4*?</trace>")) == [(None, [[[7, -1], [8, -2], [8, -3], [8, -4]]])]


@pytest.mark.parametrize(
    "body",
    [
        '<trace contextRef="#byFormat">2 1</trace>',
        '<trace contextRef="#bySource">2 1</trace>',
        '<traceGroup contextRef="#heir"><traceGroup><trace>2 1</trace></traceGroup></traceGroup>',
        '<context traceFormatRef="#f"/><context brushRef="#b"/><trace>2 1</trace>',
        '<context contextRef="#heir"/><context contextRef="#DefaultContext"/><trace>1 2</trace>',
        '<trace>1 2</trace><context contextRef="#heir"/>',
    ],
)
def test_contexts(body):
    definitions = (
        f'<definitions><traceFormat xml:id="f">{YX}</traceFormat><context xml:id="heir" contextRef="#bySource"/>'
        f'<inkSource xml:id="s"><traceFormat>{YX}</traceFormat></inkSource>'
        '<context xml:id="byFormat" traceFormatRef="#f"/><context xml:id="bySource" inkSourceRef="#s"/></definitions>'
    )
    assert found(ink(definitions + body)) == [(None, [[[1, 2]]])]


def test_hovering_is_no_ink_and_continuations_are_joined():
    body = (
        '<trace xml:id="a" continuation="begin">1 1</trace><trace continuation="end" priorRef="#a">2 2</trace>'
        '<trace type="penUp">3 3</trace><trace>4 4</trace><annotationXML><trace>text</trace></annotationXML>'
    )
    assert found(ink(body)) == [(None, [[[1, 1], [2, 2]], [[4, 4]]])]


def test_ink_outside_the_groups_is_one_more_glyph():
    view = '<traceView traceDataRef="#g" from="1:2" to="2:1"/>'
    with pytest.warns(UserWarning, match="no labelled group"):
        result = found(ink(GROUP + labelled("Segmentation", labelled("v", view))))
    assert result == [("v", [[[2, 2], [3, 3]], [[4, 4]]]), (None, [[[1, 1]], [[5, 5]]])]


def test_a_view_does_not_double_the_ink():
    (sample,) = samples(ink(f'<annotation type="writer">w</annotation>{GROUP}<traceView traceDataRef="#a"/>'))
    assert (sample.writer, [len(stroke) for stroke in sample.glyph]) == ("w", [3, 2])


@pytest.mark.parametrize(
    ("body", "doubt"),
    [
        ("<trace>1 2 9</trace>", "3 values for 2 channels"),
        ("<trace>1 2,? ?</trace>", "left out"),
        ("<trace>1 2</trace>" + labelled("a", ""), "has no ink|no labelled group"),
        ("<definitions><trace>3 4</trace></definitions><trace>1 2</trace>", "never used"),
    ],
)
def test_doubts(body, doubt):
    with pytest.warns(UserWarning, match=doubt):
        assert found(ink(body)) == [(None, [[[1, 2]]])]


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("\n<trace>1 2,3</trace>", "line 2: point 1: 1 values, where 2 were expected"),
        ("<trace>'1 2</trace>", "a difference comes before"),
        ("<trace>T F</trace>", "not a number"),
        ("<trace>#" + "F" * 400 + " 1</trace>", "not a finite number"),
        ('<traceView traceDataRef="#gone"/>', "'#gone' names no trace"),
        ('<traceGroup xml:id="g"><traceView traceDataRef="#g"/></traceGroup>', "in a circle"),
        ('<context xml:id="c" contextRef="#c"/><trace>1 2</trace>', "in a circle"),
        (GROUP + '<traceView traceDataRef="#a" to="4"/>', "lie outside"),
        (GROUP * 2 + '<traceView traceDataRef="#a"/>', "is the id of both"),
        ('<traceFormat><channel name="X"/></traceFormat><trace>1</trace>', "one channel named Y"),
        ("", "no trace"),
    ],
)
def test_faults(body, message):
    assert_refused(ink(body), message)


def test_views_cannot_multiply_without_bound():
    views = (f'<traceView traceDataRef="v{level}"/>' * 2 for level in range(60))
    groups = "".join(f'<traceGroup id="v{level}">{pair}</traceGroup>' for level, pair in enumerate(views, 1))
    assert_refused(ink('<trace id="v0">1 2</trace>' + groups), "repeat the file's ink")


def test_a_long_chain_of_views_needs_no_stack():
    chain = "".join(f'<traceView id="v{link}" traceDataRef="v{link + 1}"/>' for link in range(3000))
    assert found(ink(chain + '<trace id="v3000">1 2</trace>')) == [(None, [[[1, 2]]])]


def channels(*names, intermittent=""):
    regular = "".join(f'<channel name="{name}"/>' for name in names)
    return f"<traceFormat>{regular}<intermittentChannels>{intermittent}</intermittentChannels></traceFormat>"


@pytest.mark.parametrize(
    "body",
    [
        channels(*"XYS") + "<trace>0 0 F,1 1 T,2 2 *,3 3 F,4 4 ?,5 5T</trace>",
        channels(*"SXY") + "<trace>1 1 1,1 2 2,0 3 3,1 5 5</trace><trace>0 9 9</trace>",
        channels(*"XY", intermittent='<channel name="S"/>') + "<trace>1 1,'1'1,1 1 F,1 1,1 1 T</trace>",
        channels(*"XYS") + '<trace id="a">1 1 T</trace><trace priorRef="a">2 2 T,3 3 F,5 5 T</trace>',
    ],
)
def test_the_tip_switch(body):
    assert found(ink(body)) == [(None, [[[1, 1], [2, 2]], [[5, 5]]])]


def device(name, **resolutions):
    properties = "".join(
        '<channelProperty channel="{}" name="resolution" value="{}" units="{}"/>'.format(axis, *resolution.split())
        for axis, resolution in resolutions.items()
    )
    source = f"<inkSource>{channels(*'XY')}<channelProperties>{properties}</channelProperties></inkSource>"
    return f'<context xml:id="{name}">{source}</context>'


@pytest.mark.parametrize(
    ("context", "corner"),
    [
        (device("c", X="20 1/cm", Y="50 1/cm"), "20 50"),
        (device("c", X="20 1/cm", Y="5 1/mm"), "20 50"),
        (device("c", X="2 1/dev", Y="5 1/dev") + f"<context>{channels(*'YX')}</context>", "50 20"),
        (device("c", X="0 1/cm", Y="0 1/cm"), "20 20"),
        ('<traceFormat><channel name="X" units="mm"/><channel name="Y" units="cm"/></traceFormat>', "20 2"),
    ],
)
def test_y_is_brought_to_the_scale_of_x(context, corner):
    assert found(ink(f"{context}<trace>{corner}</trace>")) == [(None, [[[20, 20]]])]


def test_two_devices_share_the_first_ones_scale():
    body = device("a", X="1 1/mm", Y="1 1/mm") + "<trace>3 4</trace>" + device("b", X="2 1/mm", Y="4 1/mm")
    assert found(ink(body + "<trace>6 16</trace>")) == [(None, [[[3, 4]], [[3, 4]]])]


@pytest.mark.parametrize(
    ("body", "doubt"),
    [
        (channels("X", "Y", "F", "Eraser") + "<trace>1 2 3 1</trace>", "not understood, and ignored: 'ERASER'$"),
        ('<trace type="indeterminate">1 2</trace>', "may hold hovering"),
        (device("c", X="20 1/cm") + "<trace>1 2</trace>", "proportions may be wrong"),
    ],
)
def test_channels_that_may_change_the_meaning(body, doubt):
    with pytest.warns(UserWarning, match=doubt):
        assert found(ink(body)) == [(None, [[[1, 2]]])]


def test_a_resolution_must_be_a_number():
    assert_refused(ink(device("c", X="-1 1/cm", Y="1 1/cm") + "<trace>1 2</trace>"), "resolution of X")


def test_a_highlighter_is_no_ink():
    brush = '<brush xml:id="{}"><brushProperty name="rasterOp" value="{}"/></brush>'
    brushes = f"<definitions>{brush.format('pen', 'copyPen')}{brush.format('marker', 'maskPen')}</definitions>"
    group = '<traceGroup brushRef="#marker"><trace>7 7</trace><trace brushRef="#pen">1.5 2,3 4</trace></traceGroup>'
    assert found(f'<ink>{brushes}<trace brushRef="#marker">9 9,8 8</trace>{group}</ink>') == [(None, INK)]
