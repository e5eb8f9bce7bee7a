"""What a spotter finds, and when."""

import numpy as np
import pytest

from bench.data import generated
from bench.spotting_accuracy import judge, mouse_trials, read_people
from bench.tracks import joined, reports
from squiggle import Recognizer, builtin_templates, too_simple_to_spot

from ..shapes import HOOK, LINE, V, arc, builtin, taught, turned
from .streams import REST, SPELLS, drawn, feed, in_passing, names, rested, spells, spots

W = np.vstack([V, V[1:] + (100, 0)])


@pytest.mark.parametrize("around", [rested, in_passing])
@pytest.mark.parametrize("name", SPELLS)
def test_a_gesture_is_reported_once_and_soon(name, around):
    ((spot, count),) = reports(spells().spotter(), around(drawn(name)))
    assert spot.match.name == name
    assert (spot.start, spot.end) == pytest.approx((REST, REST + 60), abs=8)
    assert spot.end <= count <= REST + 60 + 25


@pytest.mark.parametrize("seed", range(3))
def test_a_tour_of_unsteady_gestures(seed):
    """With no triangle, which a v and the way to the next gesture can really make."""
    templates = builtin_templates(*(name for name in SPELLS if name != "triangle"))
    rows = generated(templates, 28, seed=seed)
    track = joined(rows, np.random.default_rng(seed))
    found = spots(Recognizer(templates), track.points)
    assert [spot.match.name for spot in found] == [row.label for row in rows]
    assert all(gesture.is_found_by(spot) for gesture, spot in zip(track.gestures, found, strict=True))


@pytest.mark.parametrize("count", [25, 60, 600])
@pytest.mark.parametrize("size", [42, 100, 1000, 30_000])
def test_any_size_and_speed(size, count):
    assert [names(spells(), rested(drawn(name, size, count))) for name in SPELLS] == [[name] for name in SPELLS]


@pytest.mark.parametrize("least", [15, 40, 300])
def test_min_size(least):
    assert names(spells(), rested(drawn("star", least * 1.04)), min_size=least) == ["star"]
    assert names(spells(), rested(drawn("star", least * 0.99)), min_size=least) == []


def test_min_score():
    points = rested(drawn("x") @ [[1, 0.25], [0.3, 0.7]])
    recognizer = Recognizer(builtin_templates("x"))  # alone, since an x that is refused still holds a triangle
    (spot,) = spots(recognizer, points)
    assert 0.5 <= spot.match.score < 0.99
    assert spots(recognizer, points, min_score=(1 + spot.match.score) / 2) == []


def test_gestures_with_nothing_between_them():
    found = spots(spells(), np.vstack([drawn("circle", count=40)] * 4))
    assert [spot.match.name for spot in found] == ["circle"] * 4
    assert [spot.start for spot in found] == pytest.approx([0, 40, 80, 120], abs=4)
    assert all(found[i].end <= found[i + 1].start for i in range(3))


@pytest.mark.parametrize("around", [rested, in_passing])
def test_a_glyph_inside_a_longer_one_is_not_reported(around):
    recognizer = taught("elastic", v=V, w=W, caret=-V)
    assert names(recognizer, around(drawn(W))) == ["w"]
    assert names(recognizer, around(drawn(V))) == ["v"]
    recognizer.remove("w")
    assert "v" in names(recognizer, around(drawn(W)))


def test_a_short_pause_does_not_end_the_longer_glyph():
    points = drawn(W, count=81)
    assert names(taught("elastic", v=V, w=W), rested(np.insert(points, [40] * 6, points[40], axis=0))) == ["w"]


def test_the_way_to_a_star_makes_no_v_with_it():
    star = drawn("star", count=100)
    assert names(spells(), rested(np.vstack([np.linspace(star[19] * (-1, 1), (0, 0), 20), star]))) == ["star"]


@pytest.mark.parametrize("name", SPELLS)
def test_jitter_and_glitches_hide_nothing(name):
    rng = np.random.default_rng(0)
    points = np.vstack([np.zeros((REST, 2)), rested(drawn(name, 250))])
    points += rng.normal(0, 3, points.shape)
    points[[20, 75, 100, 101]] += (300, -400)
    assert names(spells(), points) == [name]


@pytest.mark.parametrize("jitter", [0, 1.5, 6, 30])
@pytest.mark.parametrize("pace", [0, 4])
def test_jitter_and_glitches_make_nothing(jitter, pace):
    rng = np.random.default_rng(0)
    points = np.outer(np.arange(2000), [pace, 0]) + rng.normal(300, jitter, (2000, 2))
    points[50::97] += rng.normal(0, 200, points[50::97].shape)
    assert names(Recognizer(builtin_templates()), points) == []


@pytest.mark.parametrize(
    ("symmetry", "glyph", "changed"),
    [
        ("rotate", HOOK, turned(HOOK, 120)),
        ("mirror", HOOK, HOOK * (-1, 1)),
        ("reverse", HOOK, HOOK[::-1]),
        ("any_start", arc(), arc(start=170)),
        ("stretch", HOOK, HOOK * (8, 1)),
    ],
)
def test_symmetries(symmetry, glyph, changed):
    points = rested(drawn(changed, 300))
    assert names(taught("elastic", it=glyph), points) == []
    assert names(taught("elastic", {symmetry: True}, it=glyph), points) == ["it"]


def test_flicks_and_taps_are_ignored_and_strokes_are_joined():
    recognizer = Recognizer(builtin_templates("flicks", "tap", "asterisk"))
    assert names(recognizer, rested(drawn(LINE))) == []
    (spot,) = spots(recognizer, rested(drawn("asterisk")))
    assert (spot.match.name, len(spot.match.shadow)) == ("asterisk", 3)


def test_templates_too_simple_to_spot():
    simple = too_simple_to_spot(map(builtin, ["star", "tap", "flick_up", "circle", "v", "Z", "plus"]))
    assert [(template.name, kind) for template, kind in simple] == [("tap", "tap"), ("flick_up", "line"), ("v", "bend")]


def test_lift_gives_what_was_waiting_and_parts_the_path():
    spotter, star = spells().spotter(), drawn("star")
    assert (spotter.lift(), feed(spotter, star)) == (None, [])
    first = spotter.lift()
    assert (first.match.name, first.start, first.end, spotter.lift()) == ("star", 0, 60, None)
    for part in np.split(drawn("circle"), 3):
        assert (feed(spotter, part), spotter.lift()) == ([], None)
    feed(spotter, star + 500)
    again = spotter.lift()
    assert (again.start, again.end) == (120, 180)


def test_guess():
    spotter, star = spells().spotter(), drawn("star")
    assert spotter.guess() == []
    feed(spotter, in_passing(star)[: REST + 40])
    (guess,) = spotter.guess()
    assert (guess.name, guess.progress) == ("star", pytest.approx(40 / 60, abs=0.1))
    assert np.hypot(*(guess.shadow[0][-1] - star[-1])) < 30
    assert (spotter.guess(3)[0], spotter.guess(0)) == (guess, [])
    assert len(feed(spotter, rested(star)[REST + 40 :])) == 1
    assert spotter.guess() == []


def test_guessing_changes_no_spot():
    points = joined(generated(builtin_templates(*SPELLS), 7), np.random.default_rng(0)).points
    spotter, found = spells().spotter(), []
    for point in points:
        found += feed(spotter, [point])
        spotter.guess(3)
    assert found == feed(spells().spotter(), points) != []


def test_recorded_mouse_movement(shared):
    _, by_person = next(mouse_trials(read_people(shared / "data/tasks/streams.jsonl.gz")))
    f1, *_, delay = judge(trials[0] for trials in by_person)
    assert f1 >= 95
    assert delay <= 15
