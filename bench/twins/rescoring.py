"""Rescoring in plain Python: where the first stage leaves doubt, pictures and pairings count too."""

from math import isqrt

from ..constants import K
from .first_stage import Candidate, FirstStage, cheapest
from .ink import FLIPS, SAME, Linear
from .pairing import MOST_PAIRED, framed, order_cost, paired_distance
from .picture import Picture, glance_distance, picture_distance, thumbnail_cost
from .totals import blend, pairing_total
from .views import Filed, Glyph, Symmetries


def picture_share(g: Glyph) -> float:
    share = K.LEAST_PICTURE_SHARE + K.PICTURE_SHARE_BY_INK * max(g.sizes - 1, 0)
    return min(share + K.JOINT_PICTURE_SHARE * (g.strokes > 1), K.MOST_PICTURE_SHARE)


def is_intricate(g: Glyph) -> bool:
    return g.strokes > 1 and g.sizes > K.INTRICATE


def is_crowded(g: Glyph, templates: list[Filed]) -> bool:
    posed = any(h.allowed.rotate or h.allowed.mirror or h.allowed.stretch for h in templates)
    return g.strokes > 1 and len(templates) > K.CROWD and not posed


def finalists(stage: FirstStage) -> list[Filed]:
    return [h for h in stage.candidates if stage.nearest(h) <= (stage.best + 1e-9) * stage.margin]


def is_in_doubt(stage: FirstStage) -> bool:
    if len({h.name for h in finalists(stage)}) != 1 or is_intricate(stage.g):
        return True
    suspects = [stage.g] * (stage.g.sizes > K.RETRACED) + stage.templates
    return stage.best > K.HALF_SCORE and any(glyph.picture.overdrawn > 0 for glyph in suspects)


def can_be_paired(g: Glyph) -> bool:
    return 1 < g.strokes <= MOST_PAIRED


def strokes_distance(g: Glyph, h: Filed, pose: Linear) -> float:
    squaring = 1 if h.allowed.stretch else K.STROKE_SQUARING
    return paired_distance(framed(g.samples, pose, squaring), framed(h.samples, SAME, squaring))


def lookalikes(g: Glyph, templates: list[Filed]) -> list[Filed]:
    """The templates whose strokes in order or whose pictures are nearest, which the first stage may have missed."""
    count = min(1 + isqrt(len(templates)) // 3, K.THUMB_SHORTLIST)
    as_many = [h for h in templates if h.strokes == g.strokes and can_be_paired(g)]
    found = list(cheapest(as_many, lambda h: order_cost(g.samples, h.samples), min(count // 4, K.IN_ORDER)))
    if found and g.strokes >= K.MANY_STROKES and strokes_distance(g, found[0], SAME) < K.CLEAR_PAIRING:
        return found

    def cost(h: Filed) -> int:
        miscount = min(abs(h.strokes - g.strokes), K.MISCOUNT) * (g.strokes > 1)
        return thumbnail_cost(g.picture, h.picture) * (K.MISCOUNT + miscount)

    glances = {h: glance_distance(g.picture, h.picture.packed) for h in cheapest(templates, cost, count)}
    within = [h for h, glance in glances.items() if glance <= min(glances.values()) * K.GLANCE_REACH and h not in found]
    return [
        *found,
        *cheapest(within, lambda h: picture_distance(g.picture, h.picture.packed), K.FINALISTS - len(found)),
    ]


def pose_for(allowed: Symmetries, shadow: Linear) -> Linear:
    """What stands the input as the template stands, among the turns and flips that the template allows."""
    if abs(shadow.alike) >= abs(shadow.unlike):
        return Linear(shadow.alike.conjugate() / abs(shadow.alike), 0) if allowed.rotate else SAME
    if allowed.mirror:
        return Linear(0, shadow.unlike / abs(shadow.unlike)) if allowed.rotate else FLIPS[shadow.unlike.real > 0]
    return SAME


def weigh(g: Glyph, candidate: Candidate) -> tuple[float, Candidate]:
    """The blend that decides who wins, and the candidate as it is if it does."""
    first, h, usual = max(candidate.distance, 1e-9), candidate.h, picture_share(g)
    pose = pose_for(h.allowed, candidate.shadow)
    second = K.PICTURE_SCALE * (
        picture_distance(g.picture if pose == SAME else Picture(g.ink, pose), h.picture.packed) + K.PICTURE_FLOOR
    )
    second = min(second, first) if h.allowed.stretch else second
    both, either = sorted((g.picture.overdrawn, h.picture.overdrawn))
    share = either if g.strokes > 1 else both
    share += usual * (1 - share) * is_intricate(g)
    distance = blend(first, second, share) if h.allowed.skew or second > first else first
    blended = blend(first, second, usual + (1 - usual) * either)
    if can_be_paired(g):
        weight = K.PAIRING_WEIGHT * (g.strokes - K.IDLE_STROKES)
        blended = blend(blended, pairing_total(strokes_distance(g, h, pose)), weight / (weight + g.strokes))
    return blended, candidate._replace(distance=distance)


def find_winner(g: Glyph, templates: list[Filed], only_reading: bool = False) -> Candidate:
    stage = FirstStage(g, templates, 1 + K.DOUBT_MARGIN * picture_share(g))
    if only_reading and g.strokes == 1 and (row := stage.forwards.clear_row()):
        return stage.fit_row(row, stage.forwards)
    if not is_crowded(g, templates):
        stage.run()
    if not is_in_doubt(stage):
        return stage.winner()
    alike = lookalikes(g, templates) if g.strokes > 1 or stage.best > K.HALF_SCORE else []
    for h in alike:
        stage.enter_row(h.rows[0])
    for h in alike:
        if stage.cloud_may_beat(stage.nearest(h)):
            stage.enter_cloud(h, "plain", h.cloud("plain"), stage.nearest(h))
    chosen = cheapest(dict.fromkeys(finalists(stage) + alike), stage.nearest, K.FINALISTS * (2 if alike else 1))
    return min((weigh(g, stage.candidates[h]) for h in chosen), key=lambda pair: pair[0])[1]
