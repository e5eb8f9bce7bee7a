"""Samples that a program makes for itself."""

import pickle

import squiggle

V, CARET = [(0, 0), (50, 100), (100, 0)], [(0, 100), (50, 0), (100, 100)]


def test_a_sample_needs_only_ink_and_a_label():
    sample = pickle.loads(pickle.dumps(squiggle.Sample(V, "v")))
    assert (sample.glyph, sample.label, sample.writer, sample.file, sample.index) == (V, "v", None, "", 0)


def test_such_samples_can_be_evaluated():
    (result,) = squiggle.evaluate([squiggle.Sample(V, "v"), squiggle.Sample(CARET, "caret")] * 2).results
    assert set(result.answers) == {("v", "v"), ("caret", "caret")}
