"""The elastic method in plain Python: the short way to learn it. Start here, and go on to rescoring.py.

It gives `recognize`'s name and distance, with every symmetry. It leaves out taps, a pen's prefixes, the places behind
the winner, and the shadow's position. Points are complex numbers. `K` holds the constants of the kernels.
"""

from collections.abc import Sequence

from ..constants import K
from .cleaning import LONGEST_TAP, Readings, read
from .ink import Stroke
from .rescoring import find_winner
from .reshaping import find_shaft, usual_arrow
from .views import Filed, Glyph, Symmetries


class ElasticTwin:
    def __init__(self) -> None:
        self.templates: list[Filed] = []

    def add(self, name: str, strokes: Sequence[Stroke], **symmetries: bool) -> None:
        """File it as it was drawn, without any leaps that may be glitches, and as an arrow of the usual length."""
        allowed, readings = Symmetries(**symmetries), read(strokes)
        inks = [readings.likeliest]
        if readings.other:
            inks.insert(0 if readings.other_keeps else 1, readings.other)
            inks = inks[: 1 + (readings.oblique and inks[1].size > LONGEST_TAP)]
        shaft = find_shaft(inks[0]) if allowed.stretch else None
        if shaft and len(inks[0].ends) == 1:  # it stretches by its shaft, and needs no other view
            allowed = allowed._replace(stretch=False)
        if shaft and shaft.unusual:
            inks.append(usual_arrow(inks[0], shaft))
        self.templates += [
            Filed(ink, name, allowed, K.DOUBT_PENALTY * (i > 0), bool(shaft)) for i, ink in enumerate(inks)
        ]

    def search(self, readings: Readings) -> tuple[str, float]:
        ink, arrows = readings.likeliest, any(h.arrow for h in self.templates)
        winner = find_winner(Glyph(ink), self.templates, only_reading=not (readings.other or arrows))
        if readings.other:
            rival = find_winner(Glyph(readings.other), self.templates)
            if rival.distance < min(winner.distance, K.HALF_SCORE) - K.DOUBT_PENALTY:
                ink, winner = readings.other, rival
        # A line's trace hides a small head, so any fair arrow overrules it.
        limit = max(winner.distance, K.HALF_SCORE) if winner.h.straight else winner.distance - K.DOUBT_PENALTY
        worth_trying = limit > K.CLEAR_PATH and ink.length >= ink.size + 2 * LONGEST_TAP
        if worth_trying and arrows and (shaft := find_shaft(ink)) and shaft.unusual:
            rival = find_winner(Glyph(usual_arrow(ink, shaft)), self.templates)
            winner = rival if rival.h.arrow and rival.distance < limit else winner
        return winner.h.name, winner.distance

    def recognize(self, strokes: Sequence[Stroke]) -> tuple[str, float]:
        """The best template's name and distance."""
        return self.search(read(strokes))
