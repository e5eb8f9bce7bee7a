"""The elastic method's cleaning in plain Python: glitches, a screen's stairs, noise, rests and bounces."""

from collections.abc import Sequence
from itertools import accumulate, groupby, pairwise
from typing import NamedTuple

from ..constants import K
from .ink import Ink, Stroke, Strokes, dot, size_of

SIDE, LONGEST_TAP = 3, 9


class Doubt(NamedTuple):
    """A leap that may be a glitch or be real."""

    kept: bool
    typed: bool  # exactly level or upright


class Readings(NamedTuple):
    likeliest: Ink
    other: Ink | None = None  # with every leap that is in doubt, or with none
    other_keeps: bool = False
    oblique: bool = False


def flat(strokes: Strokes) -> list[complex]:
    return [p for stroke in strokes for p in stroke]


def steps_of(stroke: list[complex]) -> list[float]:
    return [abs(q - p) for p, q in pairwise(stroke)]


def pixel_weight(strokes: Strokes) -> float:
    """How far wiggles of a pixel or two are noise: if most reverse the last, with samples to spare, or in a tap."""
    if size_of(flat(strokes)) <= LONGEST_TAP:
        return 1
    bends = [[p[i - 1] - 2 * p[i] + p[i + 1] for i in range(1, len(p) - 1)] for p in strokes]
    reversals = [dot(a, b) < -1e-4 for stroke in bends for a, b in pairwise(stroke)]
    roughness = (sum(reversals) / (len(reversals) + K.FEWEST_SAMPLES / 2) - 0.5) / (K.NOISY_REVERSALS - 0.5)
    return min(max(roughness, max(map(len, strokes)) / K.SPARSE_SAMPLES - 1, 0), 1)


def stair_size(strokes: Strokes) -> float:
    """The device's least step if the ink is made of such steps, or else 0."""
    moves = [q - p for stroke in strokes for p, q in pairwise(stroke) if q != p]
    if sum(map(abs, moves)) > K.STAIR_PACE * len(flat(strokes)):
        return 0
    sides = [sorted((abs(move.real), abs(move.imag))) for move in moves]
    stairs = [longer for shorter, longer in sides if shorter in (0, longer) and longer < K.STAIR_STEP]
    return min(stairs) if len(stairs) > K.STAIR_SHARE * len(moves) else 0


def pull_straight(drawn: list[complex], reach: float) -> list[complex]:
    """Smooth a stroke, while every point stays within its own pixel."""
    p = drawn
    for _ in range(K.STAIR_ITERATIONS * (len(p) > 2)):
        moves = [sum(p[i - 1 : i + 2]) / 3 - drawn[i] for i in range(1, len(p) - 1)]
        moves = [complex(*(min(max(part, -reach), reach) for part in (move.real, move.imag))) for move in moves]
        p = [q + move for q, move in zip(drawn, [0, *moves, 0], strict=True)]
    return p


def examine(strokes: Strokes) -> tuple[bool, bool, bool]:
    """Whether the ink leaps, is noisy, and idles."""
    size, longest, idle, wiggles = size_of(flat(strokes)), 0.0, 0.0, []
    reach = max(K.IDLE_REACH * size, 8 * K.REST_PIXELS)
    for p in (stroke for stroke in strokes if len(stroke) >= K.FEWEST_SAMPLES):
        steps = steps_of(p)
        longest = max(longest, *steps)
        for i in range(len(p) - K.IDLE_STEPS):
            path = sum(steps[i : i + K.IDLE_STEPS])
            if path < reach and abs(p[i + K.IDLE_STEPS] - p[i]) < K.IDLE_CHORD * path:
                idle += path / K.IDLE_STEPS
        for i in range(len(p) - 8):
            chord, bump = p[i + 8] - p[i], 0.12 * (p[i] - 4 * p[i + 2] + 6 * p[i + 4] - 4 * p[i + 6] + p[i + 8])
            wiggles.append(abs(dot(chord * 1j, bump)) > K.NOISY_WIGGLE * size * abs(chord))
    leaps = longest * (1 + K.GLITCH_SIZE) > K.GLITCH_SIZE * size
    return leaps, sum(wiggles) > K.NOISY_SHARE * len(wiggles), idle > K.IDLE_LIMIT * size


def find_leaps(p: list[complex], far: float) -> list[float]:
    """How far each lone sample lies from its neighbours, and 0 for the others."""
    leaps, steps = [0.0] * len(p), steps_of(p)
    if len(p) < K.FEWEST_SAMPLES:
        return leaps
    short = [b - a for a, b in pairwise(p) if abs(b - a) * K.GLITCH_RATIO < max(steps)]
    if size_of([0j, *accumulate(short)]) * len(short) <= K.GLITCH_TRAVEL * sum(map(abs, short)):
        return leaps
    for end, inward in ((0, steps), (-1, steps[::-1])):
        leaps[end] = inward[0] if inward[0] > max(far, K.GLITCH_RATIO * max(inward[1:3])) else 0
    for i in range(1, len(p) - 1):
        leap = min(steps[i - 1], steps[i])
        beside = min(steps[i - 2] if i > 1 else leap, steps[i + 1] if i + 2 < len(p) else leap)
        if steps[i - 1] > far and leap > K.GLITCH_RATIO * beside and 2 * leap > 3 * abs(p[i + 1] - p[i - 1]):
            leaps[i] = leap
    return leaps


def is_glitch(p: list[complex], i: int, leap: float, keep: bool | None, doubts: list[Doubt]) -> bool:
    """Judge a lone sample, whose `leap` is in sizes of the rest. If it is in doubt, `keep` overrules what is likely."""
    at_end, inward = i in (0, len(p) - 1), p[::-1] if i else p
    if leap <= (K.END_GLITCH_SIZE if at_end else K.GLITCH_SIZE):
        return False
    typed, real = all((q - p[i]).real * (q - p[i]).imag == 0 for q in p[max(i - 1, 0) : i + 2]), False
    step, onward = inward[1] - inward[0], inward[1 + K.HEADING_STEPS] - inward[1]
    if leap > K.SURE_GLITCH:
        real = at_end and dot(step, inward[-1] - inward[1]) > K.STRAIGHT_ON * abs(step) * sum(steps_of(inward[1:]))
        if not (real or (at_end and typed)):
            return True
    elif at_end:
        cosine = min((leap - K.END_GLITCH_SIZE) * K.STRAIGHTENING, K.STRAIGHT_ON)
        real = typed or dot(step, onward) > cosine * abs(step * onward)
    doubts.append(Doubt(real if keep is None else keep, typed))
    return not doubts[-1].kept


def drop_glitches(strokes: Strokes, keep: bool | None, doubts: list[Doubt]) -> Strokes:
    far = size_of(flat(strokes)) * K.GLITCH_SIZE / (1 + K.GLITCH_SIZE) / 8
    pairs = [(stroke, find_leaps(stroke, far)) for stroke in strokes]
    size = size_of([p for stroke, leaps in pairs for p, leap in zip(stroke, leaps, strict=True) if not leap]) + 1e-6
    return [
        [p for i, p in enumerate(stroke) if not is_glitch(stroke, i, leaps[i] / size, keep, doubts)]
        for stroke, leaps in pairs
    ]


def reflected(p: list[complex]) -> list[complex]:
    return [2 * p[0] - q for q in p[SIDE:0:-1]] + p + [2 * p[-1] - q for q in p[-2 : -2 - SIDE : -1]]


def wiggles_of(p: list[complex]) -> list[complex]:
    padded = reflected(p)
    return [q - (sum(padded[i + 1 : i + 6]) + (padded[i] + padded[i + 6]) / 2) / 6 for i, q in enumerate(p)]


def smooth(strokes: Strokes, size: float, pixel: float) -> tuple[Strokes, float]:
    """The smoothed strokes, and their noise."""
    offsets, fine = {}, []
    for number, p in enumerate(strokes):
        if len(p) >= K.FEWEST_SAMPLES:
            once = wiggles_of(p)
            twice, steady = wiggles_of(once), reflected([q - w for q, w in zip(p, once, strict=True)])
            offsets[number] = [b + (a - b) * K.FIRMNESS for a, b in zip(once, twice, strict=True)]
            for i, wiggle in enumerate(twice):
                heading = steady[SIDE + i + 2] - steady[SIDE + i - 2]
                fine.append((abs(wiggle), (dot(wiggle, heading) / (abs(wiggle) * abs(heading) + 1e-12)) ** 2))
    limit = max(K.NOISE_LIMIT * size, K.NOISE_PIXELS * pixel)
    noise = 2 * limit
    for _ in range(K.NOISE_ITERATIONS):
        clipped = [(min(wiggle, K.NOISE_CLIP * noise), forward) for wiggle, forward in fine]
        noise = sum(wiggle for wiggle, _ in clipped) / max(len(fine), 1)
    if noise > limit or sum(wiggle * forward for wiggle, forward in clipped) < K.ZIGZAG_SHARE * noise * len(fine):
        return strokes, 0
    step = sum(sum(steps_of(strokes[number])) for number in offsets) / max(len(fine), 1)
    noise = min(max(2 * (noise - K.QUICK_PACE * step), 0), noise)
    return [
        [q - w * min(K.NOISE_REACH * noise / (abs(w) + 1e-12), 1) for q, w in zip(p, offsets[number], strict=True)]
        if number in offsets
        else p
        for number, p in enumerate(strokes)
    ], noise


def merge_rests(p: list[complex], steps: list[float], radius: float, noisy: bool) -> list[complex]:
    merged, start = [], 0
    while start < len(p):
        total, stop = p[start], start + 1
        while stop < len(p) and abs(p[stop] - total / (stop - start)) <= radius:
            total, stop = total + p[stop], stop + 1
        if sum(steps[start : stop - 1]) > K.REST_TRAVEL * radius or (noisy and start > 0 and stop < len(p)):
            merged.append(total / (stop - start))
        else:
            merged += [p[i] for i in range(start, stop) if not noisy or i in (0, len(p) - 1)]
        start = stop
    return merged


def drop_bounces(strokes: Strokes) -> Strokes:
    """A tap that lies at an end of a real stroke is the pen bouncing."""
    if not 1 < len(strokes) <= K.MOST_BOUNCING:
        return strokes
    reach, lengths = max(K.BOUNCE_SIZE * size_of(flat(strokes)), K.NOISE_PIXELS), [sum(steps_of(s)) for s in strokes]
    ends = [
        p for stroke, length in zip(strokes, lengths, strict=True) if length > reach for p in (stroke[0], stroke[-1])
    ]
    return [
        stroke
        for stroke, length in zip(strokes, lengths, strict=True)
        if length > LONGEST_TAP or all(abs(p - q) > reach - length for p in ends for q in (stroke[0], stroke[-1]))
    ]


def clean(strokes: Strokes, keep: bool | None, doubts: list[Doubt]) -> Strokes:
    leaps, noisy, idle = examine(strokes)
    if not (leaps or noisy or idle or stair_size(strokes)):
        return strokes
    strokes = [[p for p, _ in groupby(stroke)] for stroke in strokes]
    for _ in range(K.GLITCH_ITERATIONS):
        examined = len(flat(strokes))
        strokes = drop_glitches(strokes, keep, doubts) if leaps else strokes
        leaps, noisy, idle = examine(strokes)
        if len(flat(strokes)) == examined:
            break
    pixel = pixel_weight(strokes)
    if stair := stair_size(strokes):
        strokes = [pull_straight(stroke, stair / 2) for stroke in strokes]
        _, noisy, idle = examine(strokes)
    size = size_of(flat(strokes))
    smoothed, noise = smooth(strokes, size, pixel) if noisy or idle else (strokes, 0)
    if not (noise or idle):
        return strokes
    radius = max(K.REST_RADIUS * size, K.REST_PIXELS * pixel)
    radius = max(radius, K.NOISE_REACH * noise * (noise > K.NOISE_LIMIT * size))
    return [
        merge_rests(after, steps_of(before), radius, noise > K.NOISE_FLOOR * size)
        for before, after in zip(strokes, smoothed, strict=True)
    ]


def read(drawn: Sequence[Stroke]) -> Readings:
    """Where some leaps stayed and some went, several strokes are likelier to have had a glitch in each."""
    strokes, doubts = [[complex(x, y) for x, y in stroke] for stroke in drawn], []
    likeliest = Ink(drop_bounces(clean(strokes, None, doubts)))
    if not doubts:
        return Readings(likeliest)
    kept = [doubt.kept for doubt in doubts]
    keep = not any(kept) or (len(likeliest.ends) == 1 and not all(kept))
    other = Ink(drop_bounces(clean(strokes, keep, [])))
    return Readings(likeliest, other, keep, not all(doubt.typed for doubt in doubts))
