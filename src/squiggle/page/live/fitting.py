"""A shape of the kind that a user asks for, however badly the ink fits it."""

from cmath import phase, rect
from math import degrees, radians, tau

import numpy as np

from ..._types import Array, ShapeKind
from .._shape import Shape, snap
from .figures import (
    HEADS,
    Fields,
    Places,
    along,
    connector,
    fields_of,
    gap_to,
    heads_of,
    is_loop,
    lengths_along,
    places_of,
    points_of,
    shaft_of,
)

FAIR_SCORE = 0.2  # of a fit by `snap`, under which the plain constructions here are used
LEAST_SIZE = 8.0  # pixels, so that a shape made of a dot or a flat line can be seen
BARB_SHARE, LONGEST_BARB, BARB_ANGLE = 0.25, 20.0, radians(150)  # of the shaft; in pixels; from the heading
ROUNDING = 0.25  # of a rounded rectangle's shorter side
LEAST_BOW = 0.05  # of an arc's chord
BEND = 0.05  # of a path's length: a polyline keeps each corner that stands out further
SMOOTH = frozenset({"curve", "bent_arrow", "double_arrow"})  # the kinds that may be a spline

_BOX = np.array([-1 - 1j, 1 - 1j, 1 + 1j, -1 + 1j])
_TRIANGLES = [np.array([-1 + 1j, 1 + 1j, apex - 1j]) * 1j**turn for turn in range(4) for apex in (0, -1, 1)]
_LEANING = np.array([-0.6 - 1j, 1 - 1j, 0.6 + 1j, -1 + 1j])
_STAR = np.array([rect(0.382 if k % 2 else 1, tau * k / 10 - tau / 4) for k in range(10)])
_HEXAGON = np.array([-0.5 - 1j, 0.5 - 1j, 1, 0.5 + 1j, -0.5 + 1j, -1])
FORMS: dict[str, list[Places]] = {  # the vertices that each closed kind may have, in a box from -1 to 1
    "circle": [_BOX[:0]],
    "ellipse": [_BOX[:0]],
    "square": [_BOX],
    "rectangle": [_BOX],
    "rounded_rectangle": [_BOX],
    "diamond": [np.array([-1j, 1, 1j, -1])],
    "parallelogram": [_LEANING, -_LEANING.conj()[[1, 0, 3, 2]]],
    "triangle": _TRIANGLES,
    "star": [_STAR],
    "polygon": [_HEXAGON, _HEXAGON * 1j],
}


def _loop(kind: ShapeKind, ink: Places, angle: float, least: float) -> Shape:
    """Return the kind's form that is nearest to the ink, stretched over the ink's box at this angle."""
    axis = rect(1, radians(angle))
    own = points_of(ink / axis)
    centre = complex(*(own.min(axis=0) + own.max(axis=0)) / 2) * axis
    width, height = np.maximum(np.ptp(own, axis=0), least).tolist()
    if kind in ("circle", "square"):
        width = height = (width + height) / 2
    forms = [centre + (form.real * width + 1j * form.imag * height) / 2 * axis for form in FORMS[kind]]
    samples = ink[:: 1 + len(ink) // 32]
    best = forms[0]
    if len(forms) > 1:
        best = min(forms, key=lambda form: sum(gap_to(np.append(form, form[0]), place) for place in samples))
    radius = ROUNDING * min(width, height) if kind == "rounded_rectangle" else 0
    middle, angle = (centre.real, centre.imag), 0 if kind == "circle" else angle
    return Fields(kind, 1, middle, width, height, angle, points_of(best), len(best), radius, False).shape()


def _corners(path: Places, most: int) -> Places:
    """Return the path's ends, and from one to `most - 2` of the places between that stand out furthest."""
    places, least = along(path, np.linspace(0, 1, 65)), BEND * lengths_along(path)[-1]
    kept = [0, len(places) - 1]
    while len(kept) < most:
        gaps = [gap_to(places[kept], place) for place in places]
        if max(gaps) <= least:
            break
        kept = sorted([*kept, int(np.argmax(gaps))])
    return places[kept if len(kept) > 2 else [0, len(places) // 2, -1]]


def _arc(path: Places) -> Shape:
    """Return the arc between the path's ends that bows as far as the path's middle does."""
    middle, half = (path[0] + path[-1]) / 2, (path[-1] - path[0]) / 2
    bow = ((along(path, [0.5])[0] - middle) / half).imag  # in half chords
    bow = float(np.copysign(max(abs(bow), 2 * LEAST_BOW), bow))
    offset = (bow * bow - 1) / (2 * bow)
    centre, radius = middle + 1j * offset * half, abs((bow - offset) * half)
    corners, width = (
        points_of([path[0], middle + 1j * bow * half, path[-1]]),
        2 * (abs(half) if abs(bow) < 1 else radius),
    )
    place, angle = (centre.real, centre.imag), degrees(phase(half))
    return Fields("arc", 1, place, width, abs(bow * half), angle, corners, 3, radius, False).shape()


def _connector(kind: ShapeKind, path: Places, old: Shape | None, pixel: float) -> Shape:
    """Return a connector along a path. It keeps the vertices and the head of the `old` one where its kind allows."""
    if abs(path[-1] - path[0]) < LEAST_SIZE * pixel:  # a closed path is cut where it is furthest from its start
        far = int(abs(path - path[0]).argmax())
        is_dot = abs(path[far] - path[0]) < LEAST_SIZE * pixel
        path, old = path[0] + np.array([0, LEAST_SIZE * pixel]) if is_dot else path[: far + 1], None
    if kind == "arc":
        return _arc(path)
    was_smooth = old is not None and (old.kind == "arc" or fields_of(old).smooth)
    smooth = kind in SMOOTH and (was_smooth or not HEADS[kind])
    if kind in ("line", "arrow") or (HEADS[kind] == 2 and (old is None or len(old.vertices) == 2)):
        vertices = path[[0, -1]]
    elif old and len(old.vertices) > 2 and old.kind != "arc" and smooth == was_smooth:
        vertices = places_of(old.vertices)
    else:
        vertices = along(path, np.linspace(0, 1, 5)) if smooth else _corners(path, 8)
    barb = rect(min(BARB_SHARE * lengths_along(path)[-1], LONGEST_BARB * pixel), BARB_ANGLE)
    head = [place for side, place in (heads_of(old) if old else ()) if side] or [barb, barb.conjugate()]
    sides = (1, 0)[: HEADS[kind]]
    return connector(kind, 1, vertices, smooth, [(side, place) for side in sides for place in head])


def fitted(kind: ShapeKind, ink: list[Array], old: Shape | None, is_fixed: bool, pixel: float) -> Shape:
    """Return a shape of this kind for ink that was shown as `old`. A user vouches for it, so it scores 1.

    A connector is made from the old one, whose ends are on what it joins, and which may have left its ink behind.
    """
    if old and not is_loop(old.kind):
        if not is_loop(kind):
            return _connector(kind, shaft_of(old), old, pixel)
        ink = old.strokes if is_fixed else ink
    found = snap(ink, kinds=[kind], pixel=pixel, min_size=0, min_score=FAIR_SCORE) if len(ink) <= 24 else None
    if found and found.kind == kind:
        return fields_of(found)._replace(score=1).shape()
    if is_loop(kind):
        is_boxy = old is not None and old.kind in ("ellipse", "rectangle", "square", "rounded_rectangle")
        return _loop(kind, places_of(np.concatenate(ink)), old.angle if old and is_boxy else 0, LEAST_SIZE * pixel)
    return _connector(kind, max(map(places_of, ink), key=lambda path: lengths_along(path)[-1]), None, pixel)
