"""The elastic method's first stage in plain Python: paths in every view and pose, clouds, and one stroke backwards."""

from collections.abc import Callable, Iterable
from functools import cached_property
from heapq import nsmallest
from math import inf, sqrt
from typing import NamedTuple, TypeVar

from ..constants import K
from .cloud import Cloud, cloud_distance
from .ink import SAME, Linear, centred
from .loops import Lap, find_lap, one_lap, squared_up
from .path import Path, fit_cost, fit_homes, fit_path
from .totals import backwards_total, cloud_total, path_total
from .views import Filed, Glyph, Row, View

T = TypeVar("T")
Pose = tuple[Linear, bool]  # a flip, and whether it is reversed


class Candidate(NamedTuple):
    distance: float
    h: Filed
    shadow: Linear


def cheapest(items: Iterable[T], cost: Callable[[T], float], count: int) -> dict[T, float]:
    return dict(nsmallest(count, ((item, cost(item)) for item in items), lambda pair: pair[1]))


class Scan:
    """The input's path in each view, from its start or its end, and each scanned row's cost in its best pose."""

    def __init__(self, g: Glyph, templates: list[Filed], backwards: bool) -> None:
        self.g, self.backwards, self.lap = g, backwards, Lap(1, 1, 0)
        self.costs: dict[Row, float] = {}
        self.poses: dict[Row, Pose] = {}
        self.paths: dict[View, Path] = {}
        for row in (row for h in templates for row in h.rows if row.view == "plain" or g.strokes == 1):
            self.scan(row, self.path(row.view))
        self.waiting = [row for h in templates for row in h.loops]
        if g.strokes > 1 or (self.waiting and find_lap(self.path("plain").trace).gap >= K.OPEN_LIMIT):
            self.waiting = []
        if backwards or min(self.costs.values()) >= K.CLEAR_PATH * K.BOUND_SHARE:
            self.scan_loops()

    def path(self, view: View) -> Path:
        if view not in self.paths:
            self.paths[view] = self.g.path(view).posed(SAME, self.backwards)
        return self.paths[view]

    def scan(self, row: Row, g: Path, extra: float = 0) -> None:
        costs = {pose: fit_cost(g.coarse, h, row.h.allowed.rotate) + extra for pose, h in row.poses.items()}
        self.poses[row] = min(costs, key=costs.__getitem__)
        self.costs[row] = costs[self.poses[row]]

    def scan_loops(self) -> None:
        """Loops have many rows, so they wait where a plain path looks good enough."""
        rows, self.waiting = self.waiting, []
        if rows:
            self.lap = find_lap(self.path("round").trace)
            closed = Path(one_lap(self.path("round").trace, self.lap))
            for row in rows if self.lap.gap <= K.OPEN_LIMIT else ():
                self.scan(row, closed, K.OPEN_PENALTY * self.lap.gap)

    def first(self) -> Row:
        return min(self.costs, key=self.costs.__getitem__)

    def clear_row(self) -> Row | None:
        """The row that wins whatever its distance, because it is cheap and far ahead of the rest."""
        row = self.first()
        h, reach = row.h, max(self.costs[row], 0) * K.REACH_FACTOR + K.CLEAR_LEAD
        ordinary = row.view == "plain" and h.strokes == 1 and h.allowed.skew and not (h.allowed.stretch or h.penalty)
        alone = not self.waiting and all(cost >= reach for other, cost in self.costs.items() if other is not row)
        return row if ordinary and alone and self.costs[row] < K.CLEAR_COST else None

    def unrolled(self, row: Row, start: int) -> Path:
        """A loop for as many laps as the input has, begun at the bottom of the parabola through three starts' costs."""
        three = [row.h.loops[(start + way) % K.STARTS] for way in (-1, 0, 1)]
        (before, here, after), (flip, reverse) = (self.costs[other] for other in three), self.poses[row]
        curve, slide, laps = before - 2 * here + after, 0.0, max(self.lap.laps, K.LEAST_LAP)
        if curve > 0 and all(self.poses[other] == self.poses[row] for other in three):
            slide = min(max((before - after) / curve, -1), 1) / 2
        return Path(row.h.outline.cut((start + slide) / K.STARTS - laps * reverse, laps), laps).posed(flip, reverse)


class FirstStage:
    def __init__(self, g: Glyph, templates: list[Filed], margin: float) -> None:
        self.g, self.templates = g, templates
        self.margin = margin  # a rival within this many times the best distance has a chance in rescoring
        self.noted: dict[Filed, float] = {}  # the distances of plain paths, which clouds take into account
        self.candidates: dict[Filed, Candidate] = {}
        self.best, self.floor = inf, 0.0

    @cached_property
    def forwards(self) -> Scan:
        return Scan(self.g, self.templates, False)

    def enter(self, candidate: Candidate) -> None:
        candidate = candidate._replace(distance=max(candidate.distance, self.floor))
        if candidate.distance < self.nearest(candidate.h):
            self.candidates[candidate.h], self.best = candidate, min(candidate.distance, self.best)

    def nearest(self, h: Filed) -> float:
        return self.candidates[h].distance if h in self.candidates else inf

    def winner(self) -> Candidate:
        return min(self.candidates.values(), key=lambda candidate: candidate.distance)

    def fit_row(self, row: Row, scan: Scan | None = None) -> Candidate:
        """With no `scan`, the row is laid as it was drawn."""
        g, h, (flip, reverse) = self.g, row.h, scan.poses[row] if scan else (SAME, False)
        drawn, backwards = scan.path(row.view) if scan else g.path("plain"), bool(scan and scan.backwards)
        loop = scan if row.start is not None else None
        posed = loop.unrolled(row, row.start or 0) if loop else row.poses[flip, reverse]
        free = row.view == "round"  # rounding hides a shear and leaves a turn, so both are judged on the whole map
        fit = fit_path(drawn, posed, free or h.allowed.rotate, not (free or h.allowed.skew))
        if row.view == "plain" and not backwards:
            self.noted.setdefault(h, fit.distance)

        def whole(laid: Linear) -> Linear:
            return g.to_view(row.view).inverse() @ laid @ flip @ row.to_view

        distance, laid = path_total(g, row, posed, fit, whole(fit.laid) @ flip, loop.lap.gap if loop else 0), fit.laid
        distance = backwards_total(distance) if backwards else distance
        if row.view == "legs":
            drawn_home, home = (centred(glyph.legs[1].resampled(K.POINTS)) for glyph in (g, h))
            laid = fit_homes(drawn_home, Path(home).posed(flip, reverse != backwards), laid)
        elif loop and distance < K.HALF_SCORE:
            laid = squared_up(drawn.trace, posed.trace, laid)
        return Candidate(distance, h, whole(laid))

    def enter_row(self, row: Row, scan: Scan | None = None) -> None:
        """A glyph of several strokes is only noted, for the clouds to enter."""
        candidate = self.fit_row(row, scan)
        if self.g.strokes == row.h.strokes == 1:
            self.enter(candidate)

    def reach(self, scan: Scan) -> float:
        limit = self.best * self.margin
        limit = max(limit - backwards_total(0), 0) / K.BACKWARDS_WEIGHT if scan.backwards else limit
        return limit * (K.BOUND + limit)

    def search_paths(self, scan: Scan) -> None:
        """The cheapest row goes first, since its distance rules out most of the others."""
        first = scan.first() if self.g.strokes == 1 and scan.costs[scan.first()] < self.reach(scan) else None
        if first:
            self.enter_row(first, scan)
        if self.best > K.CLEAR_PATH:
            scan.scan_loops()
        reach = min(self.reach(scan), max(min(scan.costs.values()), 0) * K.REACH_FACTOR + K.REACH)
        for view in ("plain", "round", "legs"):
            shortlist: dict[Filed, Row] = {}
            for row in sorted((r for r in scan.costs if r.view == view and scan.costs[r] < reach), key=scan.costs.get):
                shortlist.setdefault(row.h, row)
            for row in list(shortlist.values())[: K.SHORTLIST]:
                if row is not first:
                    self.enter_row(row, scan)

    def cloud_may_beat(self, rival: float) -> bool:
        joint = any(h.strokes > 1 for h in self.templates)
        gate = K.JOINED_FLOOR * K.JOINED_GATE if joint else K.LONE_FLOOR * K.LONE_GATE
        return rival > K.HALF_SCORE * gate or self.g.strokes > 1

    def enter_cloud(self, h: Filed, view: View, posed: Cloud, limit: float) -> None:
        drawn = self.g.cloud(view)
        apart = cloud_distance(drawn, posed)
        apart += K.RIGID_CLOUD_PENALTY * abs(drawn.axis - posed.axis) ** 2 * (not h.allowed.skew)
        distance = cloud_total(self.g, h, view, posed, self.noted.get(h, inf), apart)
        to_input = (self.g.cloud(view).from_ink @ self.g.to_view(view)).inverse()
        if distance <= limit:
            self.enter(Candidate(distance, h, to_input @ posed.from_ink @ h.to_view(view)))

    def sketch_may_pass(self, h: Filed, view: View, posed: Cloud, limit: float) -> bool:
        """A costly sketch rules a cloud out, before the path of several strokes is known."""
        nearest = sqrt(max(self.g.cloud(view).cost_of(posed) - K.SKETCH_SLACK, 0) / K.SKETCH_BOUND)
        path = 0 if self.g.strokes > 1 and h in self.noted else self.noted.get(h, inf)
        return cloud_total(self.g, h, view, posed, path, nearest) <= limit

    def search_clouds(self) -> None:
        g, stretching = self.g, [h for h in self.templates if h.allowed.stretch and self.g.strokes > 1]
        shortlists = {}
        for view, templates in (("plain", self.templates), ("round", stretching)):
            poses = {h: cheapest(h.posed_clouds(view), g.cloud(view).cost_of, 1).popitem() for h in templates}
            rows = [(cost + K.LONE_HANDICAP * (h.strokes == 1), h, posed) for h, (posed, cost) in poses.items()]
            shortlists[view] = nsmallest(K.CLOUD_SHORTLIST, rows, lambda row: row[0])
        reach = min(rows[0][0] for rows in shortlists.values() if rows) * K.SKETCH_REACH_FACTOR + K.SKETCH_REACH
        for view, rows in shortlists.items():
            for _, h, posed in (row for row in rows if row[0] < reach):
                if self.sketch_may_pass(h, view, posed, self.best * self.margin):
                    self.enter_cloud(h, view, posed, self.best * self.margin)

    def check_winner(self, scan: Scan) -> None:
        """A middling winner is overruled if another template fits far better from the stroke's end."""
        row = scan.first()
        is_cheaper = scan.costs[row] < min(self.forwards.costs.values())
        if is_cheaper and row.h.strokes == 1 and row.h.name != self.winner().h.name:
            candidate = self.fit_row(row, scan)
            if candidate.distance < backwards_total(self.best / K.BACKWARDS_MARGIN):
                self.candidates, self.best, self.floor = {row.h: candidate}, candidate.distance, candidate.distance

    def run(self) -> None:
        self.search_paths(self.forwards)
        if self.cloud_may_beat(self.best):
            self.search_clouds()
        if self.g.strokes == 1 and self.best > backwards_total(0):
            self.search_paths(Scan(self.g, self.templates, True))
        elif self.g.strokes == 1 and self.best > K.MIDDLING * K.HALF_SCORE:
            self.check_winner(Scan(self.g, self.templates, True))
