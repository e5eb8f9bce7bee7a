"""Many swaps at once, and taking them back."""

from hypothesis import given
from hypothesis import strategies as st

from . import pointing  # noqa: F401  It skips these tests where Qt is missing.

# isort: split
from squiggle import Template
from squiggle.pad.edits import Swap, applied, places_of

from ..shapes import V

TEMPLATES = st.sampled_from("abcd").map(lambda name: Template(name, V))  # so that many are equal
FATES = st.one_of(st.just("kept"), st.none(), TEMPLATES)


@given(st.lists(st.tuples(TEMPLATES, FATES), max_size=12), st.lists(TEMPLATES, max_size=3))
def test_an_edit_does_what_it_says_and_is_taken_back_exactly(fates, added):
    before = [old for old, _ in fates]
    changes = [(old, new) for old, new in fates if new != "kept"] + [(None, new) for new in added]
    places = places_of([old for old, _ in changes], before)
    after, undoing = applied([Swap(*pair, place) for pair, place in zip(changes, places, strict=True)], before)
    assert after == [old if new == "kept" else new for old, new in fates if new] + added
    again, redoing = applied(undoing, after)
    assert (again, applied(redoing, again)[0]) == (before, after)


def test_an_edit_follows_templates_that_another_program_moved_or_removed():
    a, b, c, d, theirs = (Template(name, V) for name in "abcdt")
    edit = [Swap(a, None, 0), Swap(b, d, 1), Swap(c, None, 2), Swap(None, a)]
    assert applied(edit, [theirs, theirs, b, c])[0] == [theirs, theirs, d, a]
    assert applied(edit, [theirs])[0] == [theirs, d, a]
