"""The API, under each method."""

import pickle
import platform
import subprocess
import sys
import weakref
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import squiggle
from bench.data import resampled
from squiggle import Match, Recognizer, Template, builtin_templates
from squiggle._dispatch import _has_avx2

from .shapes import CARET, HOOK, LINE, SQUARE, ZIGZAG, V, arc, draw, scribble, seeds, taught, turned


def test_add_and_remove(method):
    recognizer = Recognizer(method=method)
    first, second, caret = recognizer.add("v", V), recognizer.add("v", V), recognizer.add("caret", CARET)
    assert (len(recognizer), recognizer.templates) == (3, [first, second, caret])
    recognizer.remove(first)
    assert recognizer.recognize(V).template is second
    recognizer.add("v", V * 2)
    recognizer.remove("v")
    assert (len(recognizer), recognizer.templates) == (1, [caret])
    assert "v" not in [match.name for match in recognizer.rank(V)]
    for absent in ("v", first, "never"):
        with pytest.raises(KeyError):
            recognizer.remove(absent)
    recognizer.remove(Template("caret", CARET))
    assert recognizer.recognize(CARET) is None


def test_no_templates(method):
    recognizer = Recognizer(method=method)
    assert (recognizer.recognize(V), recognizer.rank(V), recognizer.recognize_many([V])) == (None, [], [None])


def test_a_template_is_immutable_and_keeps_its_own_points(method):
    points = V.copy()
    template = Recognizer(method=method).add("v", points, rotate=True)
    points[:] = 0
    np.testing.assert_array_equal(template.glyph, [V])
    with pytest.raises(ValueError, match="read-only"):
        template.glyph[0][0] = 1
    with pytest.raises(AttributeError):
        template.name = "w"
    assert template.replace(name="w") == Template("w", V, rotate=True) != template


@given(seed=seeds, k=st.sampled_from([0, 1, 2, 5, 12, 33, 10**30]))
def test_rank_starts_with_recognize_and_repeats_no_name(method, seed, k):
    rng = np.random.default_rng(seed)
    recognizer = Recognizer(method=method)
    for _ in range(150):
        recognizer.add(f"name{rng.integers(50)}", scribble(rng), rotate=rng.random() < 0.3)
    glyph = scribble(rng)
    ranked = recognizer.rank(glyph, k)
    assert ranked[:1] == [match for match in [recognizer.recognize(glyph)][:k] if match]
    assert len({match.name for match in ranked}) == len(ranked) <= k
    assert [match.score for match in ranked] == sorted((match.score for match in ranked), reverse=True)


@pytest.mark.parametrize("workers", [1, 2, 1000])
def test_recognize_many_is_recognize_on_each(method, workers):
    rng = np.random.default_rng(1)
    recognizer = Recognizer(builtin_templates(), method=method, min_score=0.1)
    glyphs = [*(scribble(rng) for _ in range(1500)), [(1, 1)], LINE, [V, LINE]]
    assert recognizer.recognize_many(iter(glyphs), workers) == [recognizer.recognize(glyph) for glyph in glyphs]
    assert recognizer.recognize_many([], workers) == []


def test_min_score_drops_poor_matches(method):
    recognizer = Recognizer([Template("hook", HOOK, rotate=True, mirror=True)], method=method, min_score=0.5)
    assert recognizer.recognize(HOOK).score == pytest.approx(1, abs=1e-3)
    assert (recognizer.recognize(ZIGZAG), recognizer.rank(ZIGZAG)) == (None, [])


@pytest.mark.parametrize(("pixel", "offset"), [(1, 0), (0.001, 0.2), (1, 1e12), (1e290, 1e293), (1e-300, 0)])
def test_transform_and_shadow_map_the_template_onto_the_input(method, pixel, offset):
    recognizer = Recognizer([Template("hook", HOOK * 7 + 40, rotate=True, pixel=2)], method=method, pixel=pixel)
    glyph = turned(HOOK * 3, 70) * pixel + offset
    match = recognizer.recognize(glyph)
    np.testing.assert_allclose(match.shadow, [glyph], rtol=0, atol=6 * pixel)
    np.testing.assert_allclose(np.c_[HOOK * 7 + 40, np.ones(5)] @ match.transform.T, match.shadow[0])


@pytest.mark.parametrize(
    ("glyph", "kind"),
    [
        ([(3, 3)], "tap"),
        ([(3, 3)] * 500, "tap"),
        ([(0, 0), (9, 0)], "tap"),
        ([(0, 0), (9.5, 0)], "line"),
        ([(0, 0), (0, 90), (0, 0)], "line"),
        (arc(0, 15, 400), "line"),
        (V, "shape"),
    ],
)
def test_kind(method, glyph, kind):
    recognizer = taught(method, {"rotate": True}, tap=[(0, 0), (1, 1)], line=LINE, shape=V)
    assert recognizer.kind(glyph) == recognizer.explain(glyph).kind == kind
    assert (recognizer.recognize(glyph).name == "tap") == (kind == "tap")


def test_a_glyph_under_min_size_is_a_tap(method):
    recognizer = Recognizer([Template("tap", [(0, 0)]), Template("v", V / 5)], method=method, min_size=50)
    for glyph, name in ((V * 0.35 + 99, "tap"), (V * 0.36 + 99, "v")):
        pen = draw(recognizer.pen(), glyph)
        assert recognizer.recognize(glyph).name == pen.guess()[0].name == pen.finish().name == name
        assert (recognizer.kind(glyph) == "tap") == (recognizer.explain(glyph).kind == "tap") == (name == "tap")
    assert Recognizer(recognizer.templates, method=method, min_size=50, pixel=0.5).recognize(V * 0.2).name == "v"


@pytest.mark.parametrize("workers", [1, 2])
@pytest.mark.parametrize(("count", "points"), [(20_000, 3), (40, 100_000)])
def test_recognize_many_holds_only_a_batch_of_an_iterator(workers, count, points):
    recognizer, made, most = taught("elastic", v=V), weakref.WeakValueDictionary(), 0
    stroke = resampled(V * 30, points)

    def glyphs():
        nonlocal most
        for number in range(count):
            made[number] = glyph = stroke.copy()
            most = max(most, len(made))
            yield glyph
        recognizer.remove("v")  # too late for this call

    assert [match.name for match in recognizer.recognize_many(glyphs(), workers)] == ["v"] * count
    assert most < count / 2


def test_recognize_many_counts_a_bad_glyph_across_batches():
    with pytest.raises(ValueError, match="glyph 5000: the glyph has no points"):
        Recognizer().recognize_many(iter([V] * 5000 + [[]]))


def test_taps_match_tap_templates_only(method):
    assert taught(method, v=V, line=LINE).recognize([(3, 3)]) is None
    assert taught(method, tap=[(0, 0)]).recognize(V) is None
    np.testing.assert_array_equal(taught(method, tap=[(7, 7)]).recognize([(30, 40)]).shadow, [[(30, 40)]])


@pytest.mark.parametrize("count", [2, 30])
@pytest.mark.parametrize("error", [-17, 0, 17])
def test_flicks_in_eight_directions_are_eight_glyphs(method, count, error):
    flicks = {f"at{degrees}": turned(LINE, degrees) for degrees in range(0, 360, 45)}
    recognizer = taught(method, **flicks)
    for name, flick in flicks.items():
        assert recognizer.recognize(resampled(turned(flick * 2, error), count).round()).name == name


@pytest.mark.parametrize("rotate", [False, True])
@pytest.mark.parametrize("jitter", [0, 0.6])
def test_a_line_drawn_once_twice_and_three_times_is_three_glyphs(method, rotate, jitter):
    lines = {f"times{n}": np.array([(100 * (i % 2), 0) for i in range(n + 1)]) for n in (1, 2, 3)}
    recognizer = taught(method, {"rotate": rotate}, square=SQUARE, **lines)
    rng = np.random.default_rng(0)
    for name, line in lines.items():
        drawn = resampled(turned(line * 1.7, 65 * rotate), 43) + rng.normal(0, jitter, (43, 2))
        assert recognizer.recognize(drawn).name == name


def test_matches_and_templates_pickle_without_naming_a_build(method):
    match = taught(method, {"reverse": True}, hook=HOOK).recognize(HOOK * 2)
    assert pickle.loads(pickle.dumps(match)) == match
    assert b"_core" not in pickle.dumps(match)


def test_import_loads_nothing_but_numpy():
    program = """
import sys, numpy
before = set(sys.modules)
from squiggle import Recognizer, builtin_templates, snap
print(*{name.split(".")[0] for name in set(sys.modules) - before} - sys.stdlib_module_names)"""
    loaded = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True).stdout.split()
    assert [name for name in loaded if "cython" not in name] == ["squiggle"]


def test_every_public_name_is_there_after_a_bare_import():
    program = """
import squiggle
assert squiggle.recognizer.Recognizer is squiggle.Recognizer and not hasattr(squiggle, "absent")
print(*(name for name in dir(squiggle) if name in squiggle.__all__ and getattr(squiggle, name)))"""
    found = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True).stdout.split()
    assert found == sorted(squiggle.__all__)


def test_the_baseline_build_can_be_forced(monkeypatch):
    monkeypatch.setenv("SQUIGGLE_CPU", "baseline")
    program = "import squiggle; print(squiggle.INSTRUCTIONS)"
    forced = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True).stdout.strip()
    assert forced == {"avx2": "sse2"}.get(squiggle.INSTRUCTIONS, squiggle.INSTRUCTIONS)


if sys.platform == "linux":

    def test_avx2_is_found_where_the_system_lists_it():
        """NumPy has renamed its features before, and the baseline build would then run unnoticed."""
        listed = set(Path("/proc/cpuinfo").read_text().split())
        assert _has_avx2() == (platform.machine() == "x86_64" and {"avx2", "fma"} <= listed)


def test_every_public_class_names_a_public_module_that_has_it():
    classes = [kind for name in squiggle.__all__ if isinstance(kind := getattr(squiggle, name), type)]
    assert Match in classes
    assert [kind for kind in classes if "._" in kind.__module__] == []
    assert pickle.loads(pickle.dumps(classes)) == classes
