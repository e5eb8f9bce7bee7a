"""The triangle method in plain Python: the short way to learn it.

It covers one stroke, with `rotate` and with `rotate` plus `mirror`, as the paper does, and mends what the core mends.
"""

from collections.abc import Sequence
from itertools import combinations
from math import dist, hypot, inf, sqrt
from typing import NamedTuple

Point = tuple[float, float]
Corners = tuple[int, int, int]

STEP = 3
TAP_POINTS = 4
LINE_AREA = 0.004
DEGENERATE_AREA = 1e-8
UPRIGHT_SIMILARITY = 2.12
ALLOWANCE = 2


class Outline(NamedTuple):
    milestones: list[Point]
    ntm: dict[Corners, float]
    line: bool


def regularize(points: Sequence[Point]) -> list[Point]:
    """Walk towards each point in turn, in steps of 3 pixels, which irons out jitter."""
    x, y = points[0]
    path = [(x, y)]
    for to_x, to_y in points:
        while (gap := (to_x - x) * (to_x - x) + (to_y - y) * (to_y - y)) > STEP * STEP:
            t = STEP / sqrt(gap)
            x, y = x * (1 - t) + to_x * t, y * (1 - t) + to_y * t
            path.append((x, y))
    return [*path, points[-1]]


def take_milestones(path: list[Point], count: int) -> list[Point]:
    milestones = []
    for i in range(count - 1):
        whole, t = divmod((len(path) - 1) * i / (count - 1), 1)
        (x, y), (to_x, to_y) = path[int(whole)], path[int(whole) + 1]
        milestones.append((x * (1 - t) + to_x * t, y * (1 - t) + to_y * t))
    return [*milestones, path[-1]]


def build_ntm(milestones: list[Point]) -> Outline:
    """The signed area of every triangle of milestones, on a scale that does not depend on the glyph's size."""
    reach = sum(dist(milestones[0], milestone) for milestone in milestones)
    scale = 4 / (reach * reach) if reach else 0
    areas = [
        ((bx - ax) * (cy - ay) - (cx - ax) * (by - ay)) * scale
        for (ax, ay), (bx, by), (cx, cy) in combinations(milestones, 3)
    ]
    ntm = dict(zip(combinations(range(len(milestones)), 3), areas, strict=True))
    return Outline(milestones, ntm, max(map(abs, areas)) < LINE_AREA)


def select_triangles(ntm: dict[Corners, float], wanted: int) -> list[Corners]:
    """Bisect for a pivot that about `wanted` triangles reach, which is cheaper than sorting them."""
    if len(ntm) <= wanted:
        return list(ntm)
    low, high = 0.0, 1.0
    above_low = [(abs(area), corners) for corners, area in ntm.items()]
    while high - low >= 1e-8:
        pivot = (low + high) / 2
        chosen = [entry for entry in above_low if entry[0] >= pivot]
        if len(chosen) > wanted + ALLOWANCE:
            low, above_low = pivot, chosen
        elif len(chosen) < max(1, wanted - ALLOWANCE):
            high = pivot
        else:
            return [corners for _, corners in chosen]
    untied = [corners for area, corners in above_low if area >= high]
    return untied or [corners for _, corners in above_low[: wanted if low else 0]]


def is_upright(g: list[Point], h: list[Point], corners: Corners) -> bool:
    """Whether the two triangles' edges point about the same way."""
    a, b, c = corners
    similarity = 0.0
    for start, end in ((a, b), (b, c), (c, a)):
        gx, gy = g[end][0] - g[start][0], g[end][1] - g[start][1]
        hx, hy = h[end][0] - h[start][0], h[end][1] - h[start][1]
        similarity += (gx * hx + gy * hy) / (hypot(gx, gy) * hypot(hx, hy))
    return similarity > UPRIGHT_SIMILARITY


def projected_error(g: list[Point], h: list[Point], corners: Corners) -> float:
    """Map the template `h` so that its triangle lies on that of the input `g`, and sum what is left over."""
    (gx, gy), (gbx, gby), (gcx, gcy) = (g[i] for i in corners)
    (hx, hy), (hbx, hby), (hcx, hcy) = (h[i] for i in corners)
    gbx, gby, gcx, gcy = gbx - gx, gby - gy, gcx - gx, gcy - gy
    hbx, hby, hcx, hcy = hbx - hx, hby - hy, hcx - hx, hcy - hy
    area = hbx * hcy - hcx * hby
    xx, xy = (gbx * hcy - gcx * hby) / area, (gcx * hbx - gbx * hcx) / area
    yx, yy = (gby * hcy - gcy * hby) / area, (gcy * hbx - gby * hcx) / area
    x0, y0 = gx - xx * hx - xy * hy, gy - yx * hx - yy * hy
    metric = 0.0
    for (to_x, to_y), (x, y) in zip(g, h, strict=True):
        dx, dy = xx * x + xy * y + x0 - to_x, yx * x + yy * y + y0 - to_y
        metric += dx * dx + dy * dy
    return metric


def line_error(g: list[Point], h: list[Point], rotate: bool) -> float:
    """A line has no triangle to trust, so scale it by least squares, and turn it only if it may turn."""
    gs, hs = [complex(*p) for p in g], [complex(*p) for p in h]
    g_centre, h_centre = sum(gs) / len(gs), sum(hs) / len(hs)
    pairs = [(p - g_centre, q - h_centre) for p, q in zip(gs, hs, strict=True)]
    factor = sum(p * q.conjugate() for p, q in pairs) / sum(abs(q) ** 2 for _, q in pairs)
    if not rotate and factor.real <= abs(factor.imag):
        return inf
    return sum(abs(p - q * (factor if rotate else factor.real)) ** 2 for p, q in pairs)


def template_error(g: Outline, triangles: list[Corners], h: Outline, rotate: bool, mirror: bool) -> float:
    if g.line != h.line:
        return inf
    if g.line and not rotate:
        return line_error(g.milestones, h.milestones, rotate)
    best = inf
    for corners in triangles:
        g_area, h_area = g.ntm[corners], h.ntm[corners]
        if abs(g_area) < DEGENERATE_AREA or abs(h_area) < DEGENERATE_AREA:
            continue
        if g_area * h_area < 0 and not (mirror or g.line):
            continue
        if rotate or is_upright(g.milestones, h.milestones, corners):
            best = min(best, projected_error(g.milestones, h.milestones, corners))
    return line_error(g.milestones, h.milestones, rotate) if g.line and best == inf else best


class TriangleTwin:
    def __init__(self, milestones: int = 16, triangles: int = 8) -> None:
        self.milestones, self.triangles = milestones, triangles
        self.templates: list[tuple[str, Outline, bool, bool]] = []

    def outline(self, points: Sequence[Point]) -> Outline | None:
        """None for a tap."""
        path = regularize(points)
        return build_ntm(take_milestones(path, self.milestones)) if len(path) > TAP_POINTS else None

    def add(self, name: str, points: Sequence[Point], rotate: bool = False, mirror: bool = False) -> None:
        if outline := self.outline(points):
            self.templates.append((name, outline, rotate, mirror))

    def search(self, g: Outline, triangles: list[Corners]) -> tuple[str, float] | None:
        answer, least = None, inf
        for name, h, rotate, mirror in self.templates:
            if (metric := template_error(g, triangles, h, rotate, mirror)) < least:
                answer, least = (name, metric), metric
        return answer

    def recognize(self, points: Sequence[Point]) -> tuple[str, float] | None:
        """The best template's name and metric."""
        g = self.outline(points)
        return self.search(g, select_triangles(g.ntm, self.triangles)) if g else None
