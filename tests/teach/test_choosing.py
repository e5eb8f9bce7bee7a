"""Choosing a few templates out of many drawings."""

import string
from collections import Counter
from itertools import count, repeat

import numpy as np
import pytest

from bench.data import generated, read_rows, redrawn
from bench.teaching import at_random, per_cent_right
from squiggle import Recognizer, Sample, Template, builtin_templates, choose_templates
from squiggle.gestures import choosing
from squiggle.gestures.choosing import _drawings

from ..interrupts import ctrl_c_soon, needs_timer
from ..shapes import CARET, HOOK, SQUARE, ZIGZAG, V, name_of, turned


def drawn(label, glyph, times, writer=None, seed=0):
    rng = np.random.default_rng(seed)
    return [(label, redrawn([glyph], rng, 30), writer) for _ in range(times)]


def ways_of(templates):
    """Which of the plain glyphs each was drawn from."""
    plain = {"v": V, "caret": CARET, "hook": HOOK, "square": SQUARE, "zigzag": ZIGZAG}
    recognizer = Recognizer(Template(name, glyph) for name, glyph in plain.items())
    return sorted((template.name, recognizer.recognize(template.glyph).name) for template in templates)


def test_each_way_of_drawing_gets_a_template(method):
    samples = drawn("a", ZIGZAG, 30) + drawn("a", HOOK, 4) + drawn("b", SQUARE, 20) + drawn("b", CARET, 3)
    chosen = choose_templates(samples, per_name=2, method=method)
    assert ways_of(chosen) == [("a", "hook"), ("a", "zigzag"), ("b", "caret"), ("b", "square")]


def test_one_label_needs_no_rivals():
    chosen = choose_templates(drawn("a", V, 3) + drawn("a", HOOK, 9), per_name=1)
    assert ways_of(chosen) == [("a", "hook")]


def test_a_way_that_takes_more_from_another_label_than_it_gains_is_not_chosen():
    samples = drawn("a", HOOK, 10) + drawn("a", V, 3, seed=1) + drawn("b", V, 30, seed=2)
    assert ways_of(choose_templates(samples, per_name=2)) == [("a", "hook")] * 2 + [("b", "v")] * 2


def test_a_way_that_many_writers_share_beats_one_that_a_busy_writer_has():
    shared_way = [sample for seed, who in enumerate("bcde") for sample in drawn("a", V, 1, who, seed)]
    samples = drawn("a", HOOK, 20, "a") + shared_way
    assert ways_of(choose_templates(samples, per_name=1)) == [("a", "v")]
    assert ways_of(choose_templates([sample[:2] for sample in samples], per_name=1)) == [("a", "hook")]


def test_copies_of_a_drawing_count_once():
    samples = [("a", HOOK)] * 20 + drawn("a", V, 3)
    assert ways_of(choose_templates(samples, per_name=1)) == [("a", "v")]
    assert len(choose_templates(samples)) == 4


@pytest.mark.parametrize("per_name", [2, 3, 10**30])
def test_a_label_with_few_drawings_keeps_them_all_in_order(per_name):
    few = [("b", V), ("c", HOOK), ("b", CARET)]
    chosen = choose_templates(few + drawn("a", SQUARE, 4), per_name=per_name)
    assert chosen[:3] == [Template("b", V), Template("b", CARET), Template("c", HOOK)]
    assert len(chosen) == 3 + min(per_name, 4)


def test_no_samples_give_no_templates():
    assert choose_templates([]) == []


def test_taps_are_chosen_too(method):
    samples = [("dot", [(x, 50)]) for x in range(40, 46)] + drawn("dot", HOOK, 3) + drawn("v", V, 5)
    recognizer = Recognizer(choose_templates(samples, per_name=2, method=method), method=method)
    assert [name_of(recognizer.recognize(glyph)) for glyph in ([(70, 70)], HOOK, V)] == ["dot", "dot", "v"]


def test_symmetries_decide_what_one_template_covers(method):
    samples = [("a", turned(HOOK, degrees)) for degrees in range(0, 360, 60)] + drawn("a", ZIGZAG, 4)
    (upright,) = choose_templates(samples, per_name=1, method=method)
    (free,) = choose_templates(samples, per_name=1, method=method, symmetries={"rotate": True})
    assert (len(upright.glyph[0]), upright.rotate) == (30, False)
    assert (len(free.glyph[0]), free.rotate) == (len(HOOK), True)


def test_pixel_sets_the_units():
    samples = drawn("a", V, 6) + drawn("b", HOOK, 6)
    small = choose_templates([(label, glyph[0] / 1024) for label, glyph, _ in samples], per_name=2, pixel=1 / 1024)
    chosen = choose_templates(samples, per_name=2)
    assert small == [template.replace(glyph=template.glyph[0] / 1024, pixel=1 / 1024) for template in chosen]


def test_the_choice_is_the_same_each_time_and_for_each_form_of_sample(monkeypatch):
    monkeypatch.setattr(_drawings, "CANDIDATES", 6)  # so that some are left out by chance
    rows = generated(builtin_templates("digits"), 300, 30)
    chosen = choose_templates([(row.label, row.strokes) for row in rows], per_name=2)
    assert choose_templates((Sample(row.strokes, row.label) for row in rows), per_name=2) == chosen
    assert Counter(template.name for template in chosen) == dict.fromkeys(string.digits, 2)


def test_the_comparisons_grow_as_the_samples_do(monkeypatch):
    monkeypatch.setattr(_drawings, "CANDIDATES", 10)
    rank, sizes = Recognizer.rank, []
    monkeypatch.setattr(Recognizer, "rank", lambda self, *given: sizes.append(len(self)) or rank(self, *given))

    def comparisons(times):
        sizes.clear()
        choose_templates(drawn("a", V, times) + drawn("b", HOOK, times))
        return sum(sizes)

    assert 0 < comparisons(160) <= 4.1 * comparisons(40)


def test_progress_rises_to_one():
    done = []
    choose_templates(drawn("a", V, 9) + drawn("b", HOOK, 9), progress=done.append)
    assert (done == sorted(done), done[0] < 0.1, done[-1]) == (True, True, 1)


@needs_timer
def test_ctrl_c_stops_it():
    samples, done = [(str(i % 20), glyph) for i, (_, glyph, _) in enumerate(drawn("a", V, 3000))], []
    with ctrl_c_soon(), pytest.raises(KeyboardInterrupt):
        choose_templates(samples, progress=done.append)
    assert 1 not in done


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"per_name": 0}, ValueError, "per_name must be at least 1"),
        ({"per_name": 2.0}, TypeError, "per_name must be a whole number"),
        ({"method": "magic"}, ValueError, "method"),
        ({"symmetries": {"stretch": True, "skew": False}}, ValueError, "^stretch=True allows"),
        ({"samples": [("v", V), (None, V)]}, ValueError, "sample 1 has no label"),
        ({"samples": [("v", V), ("v", [(0, np.nan)])]}, ValueError, "sample 1: "),
        ({"samples": [("v", V, ["ann"])]}, TypeError, "sample 0: "),
    ],
)
def test_bad_input(options, error, message):
    with pytest.raises(error, match=message):
        choose_templates(**{"samples": [("v", V)], **options})


def test_an_endless_iterator_is_an_error(monkeypatch):
    monkeypatch.setattr(choosing, "MOST_SAMPLES", 50)
    with pytest.raises(ValueError, match="more than 50 samples"):
        choose_templates(zip(map(str, count()), repeat(V)))


def test_chosen_drawings_name_other_writers_better_than_random_ones(shared):
    rows = [row for row in read_rows(shared / "data/laviola.jsonl.gz") if row.rep < 3]
    writers = sorted({row.writer for row in rows})[::2]
    offered, tests = ([row for row in rows if (row.writer in writers) == side] for side in (True, False))
    chosen = choose_templates([(row.label, row.strokes, row.writer) for row in offered], per_name=1)
    chance = at_random(offered, 1, np.random.default_rng(0))
    assert per_cent_right(Recognizer(chosen), tests) > per_cent_right(chance, tests) + 4
