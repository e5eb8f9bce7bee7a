"""The README's chart."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from squiggle.drawing import svg
from squiggle.drawing.style import INK, LINE, MUTED, SHADOWS

from .timing import figure

WIDTH, LEFT, RIGHT, TOP, ROW = 840, 190, 250, 10, 24  # pixels


class Entry(NamedTuple):
    job: str
    name: str
    microseconds: float
    accuracy: str = ""


def draw_chart(entries: Sequence[Entry]) -> str:
    """Dots on a logarithmic scale of microseconds, under a heading for each job."""
    times, jobs = [entry.microseconds for entry in entries], dict.fromkeys(entry.job for entry in entries)
    low, high = math.floor(math.log10(min(times)) + 0.3), math.ceil(math.log10(max(times)))
    bottom, y, parts = TOP + ROW * (len(entries) + 1.3 * len(jobs)), float(TOP), []

    def across(time: float) -> float:
        return LEFT + 24 + (WIDTH - LEFT - RIGHT) * (math.log10(time) - low) / max(high - low, 1)

    for power in range(low, high + 1):
        x, tick = across(10**power), f"{10**power:g} µs" if power < 3 else f"{10 ** (power - 3):,} ms"
        parts.append(svg.element("path", d=f"M{x:.1f} {TOP}V{bottom:.1f}", stroke=LINE))
        parts.append(svg.text(tick, x, bottom + 18, 80, fill=MUTED, text_anchor="middle"))
    for job in jobs:
        parts.append(svg.text(job, 16, (y := y + 1.3 * ROW) - 8, WIDTH, 14, font_weight=600))
        for _, name, time, accuracy in sorted((each for each in entries if each.job == job), key=lambda each: each[2]):
            middle, colour, y = y + ROW / 2, SHADOWS[0] if name.startswith("Squiggle") else MUTED, y + ROW
            label = f"{figure(time)} µs" + f", {accuracy}" * bool(accuracy)
            parts.append(svg.text(name, LEFT - 12, middle + 4, LEFT, 13, text_anchor="end"))
            parts.append(
                svg.element("path", d=f"M{LEFT} {middle:.1f}H{across(time):.1f}", stroke=colour, stroke_width=2)
            )
            parts.append(svg.dot((across(time), middle), 5, colour))
            parts.append(svg.text(label, across(time) + 12, middle + 4, WIDTH - across(time) - 12, fill=INK))
    return svg.document(parts, WIDTH, round(bottom) + 32)
