"""Adding up a comparison's misfit and its penalties, in plain Python."""

from math import hypot

from ..constants import K
from .cloud import Cloud
from .ink import Linear
from .loops import enclosed_area
from .path import Fit, Path
from .views import Filed, Glyph, Row, View


def turned_by(direction: complex) -> float:
    return 1 - direction.real / (abs(direction) + 1e-100)


def axis_turn_penalty(laid: Linear) -> float:
    return K.AXIS_TURN_PENALTY * (turned_by(laid(1)) + turned_by(laid(1j) / 1j))


def skew_penalty(laid: Linear, skew: bool) -> float:
    return min(abs(laid.unlike) / (abs(laid.alike) + 1e-100), 1) ** 2 * (
        K.SKEW_PENALTY if skew else K.RIGID_SKEW_PENALTY
    )


def widening_penalty(g: Glyph) -> float:
    return K.STRETCH_PENALTY + K.WIDENING_PENALTY * g.rounding[1] ** 2


def path_total(g: Glyph, row: Row, h: Path, fit: Fit, whole: Linear, gap: float) -> float:
    """`whole` maps the template, as it is flipped, to the input. `gap` is that of the input's lap, for a loop."""
    allowed, total = row.h.allowed, fit.distance
    if row.view == "round":
        turn = K.LOOP_TURN_PENALTY * turned_by(whole.alike) ** 2 if row.closed else axis_turn_penalty(whole)
        total = K.STRETCHED_WEIGHT * total + K.OPEN_PENALTY * gap + turn * (not allowed.rotate)
        total += widening_penalty(g) if allowed.stretch else skew_penalty(whole, allowed.skew)
    elif row.view == "legs":
        total = K.STRETCHED_WEIGHT * total + K.STRETCH_PENALTY + axis_turn_penalty(fit.laid) / 2 * (not allowed.rotate)
    elif allowed.stretch and row.closed:  # a thin loop is left to the round view
        total += skew_penalty(whole, True)
    elif allowed.stretch:  # a shear must not pass off one direction as another
        total = max(total, axis_turn_penalty(whole) * (not allowed.rotate))
    elif h.leniency <= 1 and h.spread[0] * h.spread[3] - h.spread[1] ** 2 <= K.FLAT_SPREAD:
        # Only its area tells a thin loop from a line that goes there and back.
        total += K.AREA_PENALTY * max(enclosed_area(g.path("plain").trace) - enclosed_area(h.trace), 0)
    if allowed.stretch and not (row.closed or allowed.any_start):
        total += K.LEG_STRAY_PENALTY * fit.stray
    return total + row.h.penalty


def backwards_total(distance: float) -> float:
    return K.BACKWARDS_FLOOR * K.HALF_SCORE + K.BACKWARDS_WEIGHT * distance


def cloud_total(g: Glyph, h: Filed, view: View, posed: Cloud, path: float, apart: float) -> float:
    """A cloud counts for less where the strokes' order and number agree too. For single strokes it is a fallback."""
    drawn, factor, floor = g.cloud(view), K.CLOUD_WEIGHT, 0.0
    path, base = min(path, K.ORDER_FLOOR if h.allowed.any_start else K.ORDER_CAP), h.penalty
    if g.strokes != h.strokes:
        factor, path = factor * K.STROKES_WEIGHT, max(path, K.ORDER_FLOOR)
        floor = K.DOT_PENALTY * max((drawn.dot - posed.dot) * (1 if g.strokes > h.strokes else -1), 0)
    if g.strokes == 1 and h.strokes > 1:
        floor = max(floor, K.JOINED_FLOOR * K.HALF_SCORE)
    elif g.strokes == 1:
        base, factor = base + K.LONE_FLOOR * K.HALF_SCORE, factor * K.LONE_WEIGHT
    return (
        base
        + (widening_penalty(g) if view == "round" else 0)
        + hypot(factor * (1 + K.ORDER_WEIGHT * path) * apart, floor)
    )


def pairing_total(distance: float) -> float:
    """It levels off, since the same glyph can be cut into strokes in many ways."""
    return K.PAIRING_SCALE / hypot(1, K.UNPAIRED / (distance + K.PAIRING_FLOOR))


def blend(first: float, second: float, share: float) -> float:
    return first ** (1 - share) * second**share
