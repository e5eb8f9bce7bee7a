"""What the networks are fitted to."""

import numpy as np

from bench.text.examples import ANY_CHARACTER, NO_CHARACTER, make_examples
from bench.text.hands import Hands
from bench.text.recordings import fittable, read_writings

from .printing import printed


def test_no_writer_that_is_measured_is_fitted_to(shared):
    fitted, measured = set(), set()
    for name in ("letters", "lines"):
        fitted |= {(row.source, row.writer) for row in fittable(shared / "data", name)}
        measured |= {(row.source, row.writer) for row in read_writings(shared / "data", name) if row.check}
    assert fitted
    assert measured
    assert not fitted & measured


def test_a_recorded_line_teaches_no_characters_names():
    examples = make_examples(None, [printed("the cat\nsat down")], 0, 5, np.random.default_rng(0))
    assert set(examples["classes"].flat) == {ANY_CHARACTER, NO_CHARACTER}
    assert (examples["spaced"].sum(), len(examples["gaps"])) == (5 * 2, 5 * 11)


def test_a_seed_gives_the_same_examples(shared):
    letters, lines = (fittable(shared / "data", name) for name in ("letters", "lines"))
    hands = Hands(letters[::9], lines, np.random.default_rng(0))
    first, again, other = (make_examples(hands, [], 30, 0, np.random.default_rng(seed)) for seed in (1, 1, 2))
    assert all(np.array_equal(first[name], again[name]) and np.isfinite(first[name]).all() for name in first)
    assert not np.array_equal(first["forms"], other["forms"])
