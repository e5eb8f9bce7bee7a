"""The check on how deeply JSON is nested."""

import json
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from squiggle._storage import nesting

from .helpers import INK, assert_refused, found

TEXTS = st.text('[]{}"\\é丸', max_size=6)
VALUES = st.recursive(TEXTS, lambda inner: st.lists(inner, max_size=3) | st.dictionaries(TEXTS, inner, max_size=3))


def depth(value):
    if isinstance(value, str):
        return 0
    return 1 + max(map(depth, value.values() if isinstance(value, dict) else value), default=0)


@given(value=VALUES, window=st.integers(1, 20), limit=st.integers(0, 3))
def test_brackets_in_strings_do_not_count(value, window, limit):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(nesting, "WINDOW", window)
        patch.setattr(nesting, "MAX_DEPTH", limit)
        assert (nesting.too_deep_at(json.dumps(value, ensure_ascii=False)) is not None) == (depth(value) > limit)


def test_the_limit_is_not_the_interpreters():
    def nested(levels):
        return f'{{"points": {INK[0]}, "more": {"[" * (levels - 1)}{"]" * (levels - 1)}}}'

    before = sys.getrecursionlimit()
    sys.setrecursionlimit(10**6)
    try:
        assert found(nested(500)) == [(None, INK)]
        assert_refused(nested(501), "nested too deeply, over 500 levels")
        assert_refused(nested(500_000), "nested too deeply, over 500 levels")
    finally:
        sys.setrecursionlimit(before)


def test_an_earlier_fault_is_the_one_reported():
    assert_refused('{"points": [[1, 2]]\n' * 600, "line 2, column 1: not valid JSON")
