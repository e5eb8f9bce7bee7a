"""Columns that tell where the pen was down, and columns that are not understood."""

import pytest

from .helpers import TEE, found, samples

PATH = [*TEE[0], [30, 3], *TEE[1]]  # the fourth point hovers


def table(name, cells):
    return f"x,y,{name}\n" + "".join(f"{x},{y},{cell}\n" for (x, y), cell in zip(PATH, cells.split(","), strict=True))


@pytest.mark.parametrize(
    ("name", "cells"),
    [
        ("pen_down", "1,1,1,0,1,1,1"),
        ("isDrawing", "TRUE,TRUE,TRUE,FALSE,TRUE,TRUE,TRUE"),
        ("buttons", "1.0,1.0,1.0,0.0,1.0,1.0,1.0"),
        ("hover", "no,no,no,yes,no,no,no"),
        ("pen_up", "0,0,0,1,0,0,0"),
        ("Pen state", "down,down,down,up,down,down,down"),
        ("event", "pressed,move,released,move,pressed,move,released"),
        ("event", "move,move,up,move,down,move,move"),
        ("event", "down,,up,,down,,up"),
        ("type", "mousedown,mousemove,mouseup,mousemove,mousedown,mousemove,mouseup"),
        ("action", "ACTION_DOWN,ACTION_MOVE,ACTION_UP,ACTION_HOVER_MOVE,ACTION_DOWN,ACTION_MOVE,ACTION_UP"),
        ("state", "drag,drag,drag,move,drag,drag,drag"),
    ],
)
def test_hovering_is_no_ink(name, cells):
    assert found(table(name, cells)) == [(None, TEE)]


@pytest.mark.parametrize("cells", ["down,move,move,move,down,move,move", "move,move,move,up,move,move,up"])
def test_events_of_one_kind_part_strokes(cells):
    assert found(table("phase", cells)) == [(None, [PATH[:4], PATH[4:]])]


def test_hovering_rows_need_no_label_or_stroke():
    text = "label,stroke,down,x,y\na,1,1,0,0\na,1,1,1,1\na,,0,2,2\na,2,1,3,3\n,,0,4,4\na,1,1,5,5\na,1,1,6,6\n"
    assert found(text) == [("a", [[[0, 0], [1, 1]], [[3, 3]]]), ("a", [[[5, 5], [6, 6]]])]


def test_no_pressure_is_hovering():
    with pytest.warns(UserWarning, match="'Pressure' is 0 were taken for hovering"):
        assert found(table("Pressure", "0.4,0.5,0.3,0,0.4,0.5,0.3")) == [(None, TEE)]


def test_no_pressure_is_ink_from_a_mouse_and_in_a_stroke():
    assert [len(s.glyph[0]) for s in samples("label,x,y,force\na,0,0,0\na,1,1,0\nb,0,0,5\nb,1,1,5\n")] == [2, 2]
    assert found("stroke,x,y,pressure\n1,0,0,0\n1,1,1,5\n") == [(None, [[[0, 0], [1, 1]]])]
    with pytest.warns(UserWarning, match="'pressure' is 0 were read as ink"):
        samples("stroke,x,y,pressure\n1,0,0,0\n1,0,0,0\n1,1,1,5\n")


@pytest.mark.parametrize(
    ("name", "cells"),
    [
        ("flag", "1,1,1,0,1,1,1"),
        ("pen", "1,1,1,0,1,1,1"),  # either value may be the one that draws
        ("pen_down", "1,1,1,,1,1,1"),
        ("event", "down,move,up,scroll,down,move,up"),
        ("type", "up,up,up,up,down,down,down"),  # these may be swipes
        ("index", "0,0,0,0,1,1,1"),
        ("tool", "pen,pen,pen,pen,eraser,eraser,eraser"),
    ],
)
def test_a_column_that_is_not_understood_is_named(name, cells):
    with pytest.warns(UserWarning, match=f"not understood.*'{name}'"):
        assert found(table(name, cells)) == [(None, [PATH])]


@pytest.mark.parametrize(
    ("name", "cells"),
    [("Time (ms)", "0,0,8,8,16,16,24"), ("tiltX", "1,1,1,0,1,1,1"), ("", "0,1,2,3,4,5,6"), ("device", "a,a,a,a,a,a,a")],
)
def test_a_column_that_cannot_matter_is_passed_over(name, cells):
    assert found(table(name, cells)) == [(None, [PATH])]


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        (table("pen_up", "0,0,1,0,0,0,1"), "'pen_up' were left out, though they may end their strokes"),
        (table("buttons", "0,0,0,0,0,0,0"), "'buttons' says that the pen is never down"),
        ("label,down,x,y\na,1,0,0\na,1,1,1\nb,0,2,2\n", "line 4: the pen is never down in 'b'"),
    ],
)
def test_doubts(text, doubt):
    with pytest.warns(UserWarning, match=doubt):
        assert len(samples(text)) == 1
