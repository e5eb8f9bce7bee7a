"""Pictures of tidied pages, and of their items."""

from xml.etree import ElementTree

import numpy as np
import pytest

from bench.printing import printed
from squiggle import Item, Template, Transcriber, snap
from squiggle.drawing import draw_page

from ..edit.inks import path, zigzag
from ..shapes import HOOK

BOX = path((0, 0), (300, 4), (302, 120), (-3, 118), (0, 0))
LABEL = [stroke + (40, 40) for stroke in printed("Go left", 40)]
ITEMS = [Item((0,), snap(BOX)), Item(tuple(range(1, 1 + len(LABEL))), None, owner=0)]


def found(picture, tag):
    return ElementTree.fromstring(picture).findall(f".//{{*}}{tag}")


def test_a_shape_stands_in_for_its_ink_and_writing_stays():
    box, *writing = found(draw_page([BOX, *LABEL], ITEMS), "polyline")
    assert (len(box.get("points").split()), len(writing)) == (5, len(LABEL))


@pytest.mark.parametrize("pixel", [1, 0.001])
def test_text_is_set_where_it_was_written(pixel):
    page = [stroke * pixel for stroke in (BOX, *LABEL)]
    picture = draw_page(page, [Item((0,), snap(page[0], pixel=pixel)), ITEMS[1]], Transcriber(pixel=pixel))
    (box,), (text,) = found(picture, "polyline"), found(picture, "text")
    corners = np.array([pair.split(",") for pair in box.get("points").split()], dtype=float)
    place = (np.array([text.get("x"), text.get("y")], dtype=float) - corners.min(axis=0)) / np.ptp(corners, axis=0)
    assert (text.text, list(place)) == ("Go left", pytest.approx([0.45, 0.6], abs=0.12))


def test_ink_that_cannot_be_read_stays_as_ink():
    picture = draw_page([zigzag(0, 0, 90, 60, 17)], [Item((0,), None)], Transcriber())
    assert (len(found(picture, "polyline")), found(picture, "text")) == (1, [])


def test_a_taught_character_stays_text():
    transcriber = Transcriber([Template("<&>", HOOK)], alphabet="<&>")
    assert [text.text for text in found(draw_page([HOOK], [Item((0,), None)], transcriber), "text")] == ["<&>"]


def test_empty_strokes_and_a_lone_dot():
    assert len(found(draw_page([[], [(5, 5)], []], [Item((0, 1, 2), None)]), "circle")) == 1


def test_the_items_of_another_page_are_refused():
    with pytest.raises(ValueError, match="not those of this"):
        draw_page([BOX], ITEMS)


def test_an_item_draws_itself():
    line = Item((2, 3), snap([(0, 0), (200, 0)]), ends=(0, None))
    assert [text.text for text in found(line._repr_svg_(), "text")] == ["line", "1.00", "2 strokes", "from item 0"]
    assert found(ITEMS[1]._repr_svg_(), "text")[-1].text == "belongs to item 0"
