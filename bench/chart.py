"""The README's chart."""

import math

from squiggle.drawing import svg
from squiggle.drawing.style import INK, LINE, MUTED, SHADOWS

from .timing import figure

WIDTH, LEFT, RIGHT, TOP, ROW = 720, 190, 90, 46, 30  # pixels


def draw_chart(times: dict[str, float], title: str) -> str:
    """Dots on a logarithmic scale of microseconds."""
    low, high = math.floor(math.log10(min(times.values()))), math.ceil(math.log10(max(times.values())))
    bottom = TOP + ROW * len(times)

    def across(time: float) -> float:
        return LEFT + (WIDTH - LEFT - RIGHT) * (math.log10(time) - low) / max(high - low, 1)

    parts = [svg.text(title, 16, 26, WIDTH, 14, font_weight=600)]
    for power in range(low, high + 1):
        x, tick = across(10**power), f"{10**power:g} µs" if power < 3 else f"{10 ** (power - 3):,} ms"
        parts.append(svg.element("path", d=f"M{x:.1f} {TOP}V{bottom}", stroke=LINE))
        parts.append(svg.text(tick, x, bottom + 18, 80, fill=MUTED, text_anchor="middle"))
    for row, (name, time) in enumerate(sorted(times.items(), key=lambda item: item[1])):
        y, colour = TOP + ROW * (row + 0.5), SHADOWS[0] if name.startswith("Squiggle") else MUTED
        parts.append(svg.text(name, LEFT - 12, y + 4, LEFT, 13, text_anchor="end"))
        parts.append(svg.element("path", d=f"M{LEFT} {y}H{across(time):.1f}", stroke=colour, stroke_width=2))
        parts.append(svg.dot((across(time), y), 6, colour))
        parts.append(svg.text(f"{figure(time)} µs", across(time) + 12, y + 4, 100, fill=INK))
    return svg.document(parts, WIDTH, bottom + 32)
