"""Tracks in which a gesture is made several times, and tracks in which none is, for each person of each data set."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from pathlib import Path

import numpy as np

from squiggle import find_repeats

from .data import Row, read_rows
from .spotting_accuracy import STRAIGHT, as_from_a_webcam, read_people
from .tracks import Gesture, Track, circling, joined, travel

Exam = tuple[str, list[list[Track]]]  # its name, and its tracks for each person
TIMES = 3
SLACK = 135  # samples at each end of a take, which is a second and a half
FOUND = 0.8  # the share of their length that a take and its cut must have in common
IDLE_SAMPLES = 900  # ten seconds
JOINED_SETS = ("dollar1", "eds1", "mmg")


def end_to_end(tracks: Iterable[Track]) -> Track:
    """Each is moved so that it begins where the last one ended."""
    points, gestures = np.zeros((1, 2)), []
    for track in tracks:
        gestures += [Gesture(label, start + len(points), end + len(points)) for label, start, end in track.gestures]
        points = np.vstack([points, track.points - track.points[0] + points[-1]])
    return Track(points, gestures)


def with_slack(track: Track, gestures: Iterable[Gesture], slack: int = SLACK) -> Track:
    """The gestures, each with the recorded movement before and after it."""
    pieces = []
    for label, start, end in gestures:
        before = min(slack, start)
        pieces.append(Track(track.points[start - before : end + slack], [Gesture(label, before, before + end - start)]))
    return end_to_end(pieces)


def by_label(track: Track) -> list[list[Gesture]]:
    return [[g for g in track.gestures if g.label == label] for label in sorted({g.label for g in track.gestures})]


def idle(track: Track) -> list[Track]:
    """All the movement between its gestures and failed tries, in equal pieces."""
    gaps = pairwise(sorted([*track.gestures, *track.botched], key=lambda gesture: gesture.start))
    points = end_to_end(Track(track.points[a.end : b.start], []) for a, b in gaps if a.end < b.start).points
    return [Track(piece, []) for piece in np.array_split(points, len(points) // IDLE_SAMPLES)]


def one_short(track: Track) -> list[Track]:
    """Two takes of a gesture, and one of another."""
    groups = by_label(track)
    mixed = (with_slack(track, [own[0], other[1], own[2]]) for own, other in pairwise([*groups, groups[0]]))
    return [Track(one.points, []) for one in mixed]


def in_place(rows: Sequence[Row], rng: np.random.Generator, hover: int = 20) -> Track:
    """After each take, the pointer hovers and goes back to about where it began, so its way back repeats too."""
    parts, gestures = [np.zeros((1, 2))], []
    for row in rows:
        points = np.vstack(row.strokes) - row.strokes[0][0] + rng.normal(0, 10, 2)
        parts += [travel(parts[-1][-1], points[0], rng), points[[0] * rng.integers(hover // 2, hover + 1)]]
        start = sum(map(len, parts))
        gestures.append(Gesture(row.label, start, start + len(points)))
        parts += [points, points[[-1] * rng.integers(hover // 2, hover + 1)]]
    points = np.vstack([*parts, travel(parts[-1][-1], np.zeros(2), rng)])
    return Track(points + rng.normal(0, 0.5, points.shape), gestures)


def joined_short(groups: list[list[Row]], rng: np.random.Generator) -> Iterator[Track]:
    for own, other in pairwise(groups):
        yield Track(joined([own[0], other[1], own[2]], rng).points, [])


def circled(rng: np.random.Generator, laps: int = TIMES) -> Track:
    """Laps with no pause between them."""
    points = circling(laps, rng.uniform(30, 90), rng.uniform(30, 200), rng)
    before = np.vstack([travel(points[0] + rng.normal(0, 200, 2), points[0], rng), points[[0] * 15]])
    after = np.vstack([points[[-1] * 15], travel(points[-1], points[-1] + rng.normal(0, 200, 2), rng)])
    ends = np.linspace(len(before), len(before) + len(points), laps + 1).astype(int).tolist()
    return Track(np.vstack([before, points, after]), [Gesture("circle", *lap) for lap in pairwise(ends)])


def wandering(rng: np.random.Generator, moves: int = 30) -> np.ndarray:
    """Generated moves between random places, with a hover after about half of them."""
    parts = [rng.uniform(0, 600, (1, 2))]
    for place in rng.uniform(0, 600, (moves, 2)):
        parts += [travel(parts[-1][-1], place, rng), np.tile(place, (max(1, rng.integers(-20, 20)), 1))]
    points = np.vstack(parts)
    return points + rng.normal(0, 0.5, points.shape)


def drawings_by_writer(path: Path) -> list[list[list[Row]]]:
    writers: dict[str | None, dict[str, list[Row]]] = {}
    for row in read_rows(path):
        if row.label not in STRAIGHT and row.rep < TIMES:
            writers.setdefault(row.writer, {}).setdefault(row.label, []).append(row)
    return [list(writers[writer].values()) for writer in sorted(writers)]


def exams(folder: Path) -> Iterator[Exam]:
    rng = np.random.default_rng(0)
    if (path := folder / "tasks/streams.jsonl.gz").exists():
        people = [track for _, track in read_people(path)]
        takes = [[with_slack(track, group) for group in by_label(track)] for track in people]
        yield "mouse", takes
        yield "mouse, 4 s of slack", [[with_slack(track, group, 360) for group in by_label(track)] for track in people]
        yield "mouse as a webcam", [[as_from_a_webcam(track, rng) for track in own] for own in takes]
        yield "mouse, idle", [idle(track) for track in people]
        yield "mouse, one repetition short", [one_short(track) for track in people]
    for name in JOINED_SETS:
        if (path := folder / f"{name}.jsonl.gz").exists():
            writers = drawings_by_writer(path)
            yield f"{name}, joined", [[joined(rows, rng) for rows in own] for own in writers]
            if name == "dollar1":
                yield f"{name}, in place", [[in_place(rows, rng) for rows in own] for own in writers]
                yield f"{name}, one repetition short", [list(joined_short(own, rng)) for own in writers]
    yield "generated circling", [[circled(rng) for _ in range(20)] for _ in range(2)]
    yield "generated wandering", [[Track(wandering(rng), []) for _ in range(50)] for _ in range(2)]


def shares_found(track: Track, cuts: Sequence[tuple[int, int]]) -> list[float]:
    """For each take, the length that it has in common with its best cut, over the length that the two span."""
    padded = np.pad(track.points, ((1, 1), (0, 0)), "edge")
    steady = np.median([padded[:-2], padded[1:-1], padded[2:]], axis=0)  # a glitch is no length
    along = np.r_[0, np.cumsum(np.hypot(*np.diff(steady, axis=0).T))]

    def share(a: int, b: int, c: int, d: int) -> float:
        return (along[min(b, d) - 1] - along[max(a, c)]) / (along[max(b, d) - 1] - along[min(a, c)])

    return [max([0.0, *(share(start, end, *cut) for cut in cuts)]) for _, start, end in track.gestures]


def per_cent_right(tracks: Iterable[Track], times: int = TIMES) -> float:
    """Of the takes, found; or of tracks that have none, left empty."""
    right: list[bool] = []
    for track in tracks:
        cuts = find_repeats(track.points, times)
        right += [share >= FOUND for share in shares_found(track, cuts)] if track.gestures else [not cuts]
    return 100 * sum(right) / len(right)
