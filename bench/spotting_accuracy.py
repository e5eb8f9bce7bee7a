"""How well gestures are spotted, apart for the people on whom the constants were chosen and for the others."""

from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np

from squiggle import Recognizer, builtin_templates

from .data import Row, read_lines, read_rows, strokes_of
from .timing import table, trained
from .tracks import Gesture, Track, joined, reports

Trial = tuple[list[Row], Track]  # templates, and where to look for them
Person = tuple[list[Row], Track]  # all of their drawings, and their recording
JOINED_SETS = ("dollar1", "eds1", "mmg")
STRAIGHT = ("line", "exclamation_point")  # labels that a spotter ignores
BY_CHANCE = ("v", "left_sq_bracket", "circle", "triangle", "Z", "x", "pigtail", "heart", "star")
SAMPLES_A_MINUTE = 90 * 60  # of the recorded mouse
TESTED_REPS = range(3, 10)  # as for accuracy
METRES_A_PIXEL, ARM, DEPTH_WANDER = 0.0005, 0.7, 0.02  # a screen becomes about a metre of air; the others are metres
CONTROLLERS = {  # the degrees by which the player has turned, and those that the projection allows for
    "not turned": (0, 0),
    "turned by 80 degrees, x and y alone": (80, 0),
    "turned by 80 degrees, projected": (80, 80),
    "the same, with the facing 20 degrees out": (80, 60),
}


def read_people(path: Path) -> list[Person]:
    def gestures(events: list[dict]) -> list[Gesture]:
        return [Gesture(event["label"], event["start"], event["end"]) for event in events]

    return [
        (
            [Row(row["label"], strokes_of(row), rep=row["rep"]) for row in one["templates"]],
            Track(np.array(one["points"]), gestures(one["events"]), gestures(one["botched"])),
        )
        for one in read_lines(path)
    ]


def as_from_a_webcam(track: Track, rng: np.random.Generator) -> Track:
    """Every third sample, with 2 pixels of jitter, and one in a hundred far off."""
    points = track.points[::3] + rng.normal(0, 2, track.points[::3].shape)
    points += rng.normal(0, 200, points.shape) * (rng.random((len(points), 1)) < 0.01)
    gestures, botched = ([Gesture(g.label, g.start // 3, g.end // 3) for g in some] for some in track[1:])
    return Track(points, gestures, botched)


def of_rep(rows: list[Row], rep: int) -> list[Row]:
    return [row for row in rows if row.rep == rep]


def mouse_trials(people: list[Person]) -> Iterator[tuple[str, list[list[Trial]]]]:
    """Each exam's name, and its trials for each person."""
    rng = np.random.default_rng(0)
    own = [[(of_rep(rows, rep), track) for rep in range(5)] for rows, track in people]
    teachers = [of_rep(rows, 0) for rows, _ in people] * 2
    yield "mouse, own templates", own
    yield "mouse, another's", [[(rows, track) for rows in teachers[i + 1 :][:3]] for i, (_, track) in enumerate(people)]
    yield "mouse as a webcam, own", [[(rows, as_from_a_webcam(track, rng)) for rows, track in some] for some in own]


def joined_trials(rows: list[Row]) -> list[list[Trial]]:
    """For each writer."""
    rng, trials = np.random.default_rng(0), []
    for writer in sorted({row.writer for row in rows}):
        own = [row for row in rows if row.writer == writer and row.label not in STRAIGHT]
        tests = [row for row in own if row.rep in TESTED_REPS]
        trials.append([(of_rep(own, 0), joined((tests[i] for i in rng.permutation(len(tests))), rng))])
    return trials


def judge(trials: Iterable[Trial]) -> tuple[float, int, int, int, float]:
    """F1, the counts of gestures found, missed and false, and the median delay in points."""
    delays, missed, false = [], 0, 0
    for templates, track in trials:
        unfound = list(track.gestures)
        for spot, count in reports(trained(templates).spotter(), track.points):
            if found := [gesture for gesture in unfound if gesture.is_found_by(spot)]:
                unfound.remove(found[0])
                delays.append(count - found[0].end)
            elif not any(gesture.is_found_by(spot) for gesture in track.botched):
                false += 1
        missed += len(unfound)
    return 200 * len(delays) / (2 * len(delays) + missed + false), len(delays), missed, false, float(np.median(delays))


def found_by_chance(tracks: list[Track]) -> None:
    """What is found inside a recorded gesture does not count: a house really does hold a triangle."""
    minutes, rows = sum(len(track.points) for track in tracks) / SAMPLES_A_MINUTE, []
    for name in BY_CHANCE:
        recognizer = Recognizer(builtin_templates(name))
        strays = sum(
            all(spot.end <= start or end <= spot.start for _, start, end in [*track.gestures, *track.botched])
            for track in tracks
            for spot, _ in reports(recognizer.spotter(), track.points)
        )
        rows.append([name, strays / minutes])
    table("Found in other mouse movement, each taught alone", ["template", "times a minute"], rows)


def seen_by_a_controller(track: Track, turn: float, facing: float, rng: np.random.Generator) -> Track:
    """The track is made in the air by a player who has turned by `turn` degrees, and projected as for `facing`.

    The hand keeps to a sphere round the shoulder, and its depth wanders, so the path is not flat.
    """
    across, down = (track.points - track.points.mean(axis=0)).T * METRES_A_PIXEL
    wander = DEPTH_WANDER * np.sin(np.arange(len(across))[:, None] / rng.uniform(20, 90, 2)).sum(axis=1)
    depth = np.sqrt(np.maximum(ARM**2 - across**2 - down**2, 0)) + wander

    def forward_and_right(degrees: float) -> np.ndarray:
        sine, cosine = np.sin(np.radians(degrees)), np.cos(np.radians(degrees))
        return np.array([(sine, 0, -cosine), (cosine, 0, sine)])

    hand = np.c_[depth, across] @ forward_and_right(turn) + np.outer(down, (0, -1, 0))
    return track._replace(points=np.c_[hand @ forward_and_right(facing)[1], -hand[:, 1]] / METRES_A_PIXEL)


def controller_accuracy(folder: Path) -> None:
    """The projection is that of docs/spotting.md."""
    if not (path := folder / "tasks/streams.jsonl.gz").exists():
        return
    people, rows = read_people(path), []
    for name, (turn, facing) in CONTROLLERS.items():
        rng = np.random.default_rng(0)
        trials = [(of_rep(own, 0), seen_by_a_controller(track, turn, facing, rng)) for own, track in people]
        rows.append([name, *(judge(trials[parity::2])[0] for parity in (0, 1))])
    table("The mouse tracks made in the air, taught once: F1", ["player", "even people", "odd people"], rows)


def exams(folder: Path) -> Iterator[tuple[str, list[list[Trial]]]]:
    if (path := folder / "tasks/streams.jsonl.gz").exists():
        yield from mouse_trials(read_people(path))
    for name in JOINED_SETS:
        if (path := folder / f"{name}.jsonl.gz").exists():
            yield f"{name}, joined, own", joined_trials(read_rows(path))


def spotting_accuracy(folder: Path) -> None:
    rows = [
        [name, who, *judge(trial for trials in by_person[parity::2] for trial in trials)]
        for name, by_person in exams(folder)
        for parity, who in enumerate(("even", "odd"))
    ]
    table("Spotting, taught once", ["track", "people", "F1", "found", "missed", "false", "points late"], rows)
    if (path := folder / "tasks/streams.jsonl.gz").exists():
        found_by_chance([track for _, track in read_people(path)])
