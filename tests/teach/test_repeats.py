"""Finding a gesture that was made several times in a track."""

from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bench import repeating
from bench.data import resampled
from bench.spotting_accuracy import as_from_a_webcam, read_people
from bench.tracks import Gesture, Track, joined, reports
from squiggle import Recognizer, Template, find_repeats

from ..shapes import HOOK, LINE, arc, seeds
from .tracks import drawings, is_found, repeated

STAR = repeated("star")
NAMES = ["star", "heart", "pigtail", "infinity", "triangle", "Z", "x"]


@pytest.mark.parametrize("name", NAMES)
def test_each_take_is_found(name):
    assert sum(is_found(repeated(name, seed=seed)) for seed in range(5)) >= 4


@pytest.mark.parametrize("name", [*NAMES, "v", "check"])
def test_the_way_back_to_the_start_is_left_out(name):
    tracks = [repeating.in_place(drawings([name] * 3, seed), np.random.default_rng(seed), 40) for seed in range(5)]
    assert sum(map(is_found, tracks)) >= 4


@pytest.mark.parametrize("times", [2, 4, 7, 20, 100])
def test_any_number_of_times(times):
    track = repeated("star", times)
    assert np.mean(np.array(repeating.shares_found(track, find_repeats(track.points, times))) >= 0.8) >= 0.95


@pytest.mark.parametrize("laps", [2, 3, 5, 12])
def test_laps_need_no_pause_between_them(laps):
    assert is_found(repeating.circled(np.random.default_rng(laps), laps))


@pytest.mark.parametrize("size", [0.15, 0.5, 4, 300])
def test_any_size(size):
    track = repeated("heart", jitter=0)
    assert is_found(track, find_repeats((track.points * size).round()))


@pytest.mark.parametrize("rate", [0.25, 0.5, 3, 20])
def test_any_sample_rate(rate):
    track = repeated("heart", jitter=0, hover=24)
    times = np.arange(0, len(track.points) - 1, 1 / rate)
    points = np.column_stack([np.interp(times, range(len(column)), column) for column in track.points.T])
    cuts = find_repeats(points.round())
    assert is_found(track, [(int(start / rate), int((end - 1) / rate) + 1) for start, end in cuts])


@pytest.mark.parametrize("pixel", [2.0**-10, 64])
def test_pixel_sets_the_units(pixel):
    assert find_repeats(STAR.points * pixel, pixel=pixel) == find_repeats(STAR.points) != []


def test_a_track_in_other_units_gives_a_warning():
    with pytest.warns(UserWarning, match="set pixel"):
        assert find_repeats(STAR.points / 1000) == []


def test_jitter_and_glitches():
    rng = np.random.default_rng(0)
    tracks = [joined(drawings(["star"] * 3, seed, 210), rng, hover=40) for seed in range(10)]
    assert sum(is_found(as_from_a_webcam(track, rng)) for track in tracks) >= 8


def test_takes_may_differ_in_size_and_lie_among_much_else():
    rng = np.random.default_rng(0)
    rows = drawings(["star"] * 3)
    takes = [
        joined([row._replace(strokes=[row.strokes[0] * k])], rng) for row, k in zip(rows, (1, 1.6, 0.8), strict=True)
    ]
    pieces = [piece for take in takes for piece in (Track(repeating.wandering(rng, 15), []), take)]
    assert is_found(repeating.end_to_end(pieces))


def test_a_track_may_be_the_takes_alone():
    take = resampled(HOOK, 50)
    gestures = [Gesture("hook", 50 * i, 50 * i + 50) for i in range(3)]
    assert is_found(Track(np.vstack([take, take + (30, 200), take + (300, 0)]), gestures))


def test_strokes_are_counted_through():
    take = resampled(HOOK, 50)
    assert find_repeats([take, [], take + (30, 200), take + (300, 0)]) == [(0, 50), (50, 100), (100, 150)]


def test_a_long_rest_is_in_no_take():
    track = repeating.in_place(drawings(["heart"] * 3), np.random.default_rng(0), hover=2000)
    cuts = find_repeats(track.points.round())
    assert is_found(track, cuts)
    assert max(end - start for start, end in cuts) < 100


def test_one_take_too_many_does_no_harm():
    track = repeated("star", 4)
    assert sum(share >= repeating.FOUND for share in repeating.shares_found(track, find_repeats(track.points))) == 3


@pytest.mark.parametrize("times", [2, 3, 5])
def test_wandering_has_no_repeats(times):
    rng = np.random.default_rng(times)
    assert sum(bool(find_repeats(repeating.wandering(rng), times)) for _ in range(20)) <= 1


@pytest.mark.parametrize("names", [["star", "heart", "infinity"], ["heart", "heart"], ["heart", "Z", "heart"]])
def test_too_few_takes_are_none(names):
    assert find_repeats(joined(drawings(names), np.random.default_rng(0)).points) == []


@pytest.mark.parametrize(
    "track",
    [
        [(3, 4)],
        [(3, 4)] * 500,
        LINE,
        resampled(LINE * 30, 900),
        arc(),
        np.random.default_rng(0).normal(99, 3, (900, 2)),
    ],
    ids=["a point", "a rest", "two points", "a line", "one lap", "a hover"],
)
def test_nothing_repeats_in(track):
    assert find_repeats(track) == []


def test_a_take_teaches_a_spotter():
    start, end = find_repeats(STAR.points)[1]
    spotter = Recognizer([Template("mine", STAR.points[start:end])]).spotter()
    track = joined(drawings(["heart", "star", "Z", "star"], 1), np.random.default_rng(1))
    assert [spot.match.name for spot, _ in reports(spotter, track.points)] == ["mine", "mine"]


def test_recorded_takes_are_found_and_idle_movement_is_mostly_empty(shared):
    tracks = [track for _, track in read_people(shared / "data/tasks/streams.jsonl.gz")]
    takes = [repeating.with_slack(track, group) for track in tracks for group in repeating.by_label(track)]
    assert repeating.per_cent_right(takes) >= 88
    assert repeating.per_cent_right(piece for track in tracks for piece in repeating.idle(track)) >= 85


def test_every_form_of_ink_gives_one_answer():
    points = STAR.points.round()
    forms = [points.astype("i2"), points.tolist(), map(tuple, points), [points], np.c_[points, points[:, 0]]]
    assert [find_repeats(form) for form in forms] == [find_repeats(points)] * len(forms)


@pytest.mark.parametrize(
    "track",
    [[], None, "text", [(0, 0), (np.nan, 1)], [(0, 0), (1,)], HOOK * 1e30, np.zeros((1_000_001, 2))],
    ids=range(7),
)
def test_bad_ink_gets_the_errors_of_recognize(track):
    with pytest.raises((TypeError, ValueError)) as expected:
        Recognizer().recognize(track)
    with pytest.raises(expected.type) as raised:
        find_repeats(track)
    assert str(raised.value) == str(expected.value)


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"times": 1}, ValueError, "at least 2"),
        ({"times": 101}, ValueError, "at most 100"),
        ({"times": 10**30}, ValueError, "at most 100"),
        ({"times": 3.0}, TypeError, "whole number"),
        ({"pixel": 0}, ValueError, "pixel must be"),
    ],
)
def test_bad_arguments(options, error, message):
    with pytest.raises(error, match=message):
        find_repeats(STAR.points, **options)


def test_the_longest_track():
    slowly = 1_000_000 // len(STAR.points)
    cuts = find_repeats(np.repeat(STAR.points, slowly, axis=0))
    assert is_found(STAR, [(start // slowly, (end - 1) // slowly + 1) for start, end in cuts])


@given(seeds, st.integers(2, 6), st.integers(1, 12), st.sampled_from([1, 3, 20]), st.integers(1, 4))
def test_takes_are_in_order_and_apart(seed, times, corners, steps, strokes):
    rng = np.random.default_rng(seed)
    points = np.tile(resampled(rng.integers(0, 4, (corners, 2)) * 60, corners * steps), (rng.integers(1, 8), 1))
    cuts = find_repeats(np.array_split(points, strokes), times)
    assert len(cuts) in (0, times)
    assert all(a <= b for a, b in pairwise([0, *np.ravel(cuts), len(points)]))
    assert all(end - start > 1 for start, end in cuts)


def test_threads_do_not_disturb_each_other():
    tracks = [repeated(name).points for name in NAMES]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(find_repeats, tracks)) == [find_repeats(track) for track in tracks]
