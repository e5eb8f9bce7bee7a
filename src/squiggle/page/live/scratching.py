"""What a stroke erases or encloses. People aim at what they see, so the tidied lines are tested."""

from collections.abc import Callable

from ..._types import Array
from .._edit import coloured_by, enclosed_by, erased_by, is_scratch
from .boxes import Box, around, box_of, diagonal_of, gap_between, widened
from .sheet import Sheet

SCRATCH_REACH = 6  # diagonals of a scratch: its letters' dots, and the kept letters that rival for those, are nearer


def _taken(by: Callable[..., tuple[int, ...]], sheet: Sheet, new: list[Array], region: Box) -> tuple[int, ...]:
    """Return the ids behind the lines in a region that `by` picks. A shape is taken with all of its strokes."""
    lines: list[tuple[Array, tuple[int, ...]]] = []
    for entry in sheet.entries.near(region):
        if entry.outline is not None:
            lines.append((entry.outline, entry.strokes))
        else:
            strokes = [sheet.ink[number] for number in entry.strokes]
            lines += [(stroke.points, (stroke.id,)) for stroke in strokes if gap_between(stroke.box, region) <= 0]
    found = by(new, [points for points, _ in lines], pixel=sheet.pixel)
    return tuple(sorted(number for index in found for number in lines[index][1]))


def scratched(sheet: Sheet, new: list[Array]) -> tuple[int, ...]:
    """Tidying may move an arrowhead, so colouring in the head where it was drawn must erase nothing either."""
    if not (new and sheet.count and is_scratch(new, pixel=sheet.pixel)):
        return ()
    box = around(map(box_of, new))
    region = widened(box, SCRATCH_REACH * diagonal_of(box))
    if erased := _taken(erased_by, sheet, new, region):
        ink = sheet.ink.near(region)
        coloured = coloured_by(new, [stroke.points for stroke in ink], pixel=sheet.pixel)
        if set(erased).isdisjoint(ink[index].id for index in coloured):
            return erased
    return ()


def enclosed(sheet: Sheet, new: list[Array]) -> tuple[int, ...]:
    return _taken(enclosed_by, sheet, new, around(map(box_of, new))) if new else ()
