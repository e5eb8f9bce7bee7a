"""The core's quick reading of a library's strokes, held against Python's parser."""

import json
from unittest import mock

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from squiggle import builtin_templates
from squiggle._types import pack_json_glyph
from squiggle.library import Library, _json

NUMBERS = st.from_regex(r"-?(0|[1-9][0-9]{0,18})(\.[0-9]{1,18})?([eE][+-]?[0-9]{1,2})?", fullmatch=True)
SMALL = """{"format": "squiggle-library", "version": 2, "settings": {}, "templates": [
{"name": "a", "strokes": [[[0, -0], [50.5, 1e2]], [[100, 0]]]}, {"strokes": [[[1, 2], [90, 40]]], "name": "é"}]}"""
SPLICES = [*'[],{}"\\.-+eE015 \t\f\0', "", "NaN", "e999", "[]", "[7, 8], ", '"strokes": 1, ', '"strokes": [[[3, 4]]], ']


def outcome(data):
    try:
        return _json.parse(data, "name")
    except ValueError as error:
        return str(error)


def slow_outcome(data):
    with mock.patch.object(_json, "_parse_plain", return_value=None):
        return outcome(data)


@pytest.mark.parametrize("layout", [None, {"indent": "\t"}, {"separators": (",", ":"), "sort_keys": True}])
def test_a_saved_library_takes_the_quick_way_in_any_layout(layout):
    saved = Library({}, builtin_templates(), {"comment": '"strokes": none', 'my "strokes': 1})
    data = b"".join(_json.chunks(saved))
    data = json.dumps(json.loads(data), **layout).encode("utf-8-sig") if layout else data
    with mock.patch.object(_json, "_parse_packed", side_effect=AssertionError):
        assert outcome(data) == saved


@given(NUMBERS, NUMBERS)
@example("-0", "-0.0")
@example("9007199254740993", "0.000000000000001")
@example("-0e0", "5e-324")
def test_numbers_come_out_bit_for_bit_as_pythons(x, y):
    text = f"[[[{x},{y}]]]"
    glyph, end = pack_json_glyph(f"x {text} ,".encode(), 1)
    assert (glyph.points, end) == (np.array([*map(float, json.loads(text)[0][0])]).tobytes(), 2 + len(text))


def test_every_small_change_gives_the_same_library_or_the_same_error():
    changed = [
        (SMALL[:at] + splice + SMALL[at + cut :]).encode()
        for at in range(SMALL.index('"templates"'), len(SMALL))
        for splice in SPLICES
        for cut in (0, 1)
    ]
    assert 100 < sum(_json._parse_plain(data) is not None for data in changed) < len(changed) / 2
    assert [data for data in changed if outcome(data) != slow_outcome(data)] == []


@settings(max_examples=300)
@given(st.lists(st.tuples(st.integers(0, len(SMALL)), st.sampled_from(SPLICES), st.integers(0, 9)), max_size=3))
def test_so_do_several(changes):
    text = SMALL
    for at, splice, cut in changes:
        text = text[:at] + splice + text[at + cut :]
    assert outcome(text.encode()) == slow_outcome(text.encode())


def test_no_part_of_a_glyph_is_taken_for_the_whole():
    data = b"[[[1, -2.5e1], [3, 4]], [[5, 6]]]"
    assert [pack_json_glyph(data[:end], 0) for end in range(len(data))] == [None] * len(data)
    assert pack_json_glyph(data, 0)[0].ends == np.array([2, 3], np.intc).tobytes()


def test_a_glyph_of_too_many_points_is_refused():
    data = SMALL.replace("[100, 0]", "[1,1]," * 999_998 + "[1,1]").encode()
    assert outcome(data) == "name: template 0: the glyph is over the limit of 1,000,000 points"


@pytest.mark.parametrize("start", [-1, 3])
def test_a_start_outside_the_data_is_refused(start):
    with pytest.raises(IndexError):
        pack_json_glyph(b"[]", start)
