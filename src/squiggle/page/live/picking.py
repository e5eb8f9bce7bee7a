"""What a press picks. People aim at what they see, so the tidied lines are tested."""

from collections.abc import Iterator

from .boxes import holds, widened
from .figures import gap_to, is_inside, places_of
from .sheet import Entry, Sheet

REACH = 12  # pixels from a line, within which a press picks it


def _gaps(sheet: Sheet, entry: Entry, place: complex, reach: float) -> Iterator[float]:
    if entry.outline is not None:
        yield gap_to(places_of(entry.outline), place)
        return
    for stroke in map(sheet.ink.__getitem__, entry.strokes):
        if holds(stroke.box, place, reach):
            yield gap_to(places_of(stroke.points), place) if stroke.size else abs(stroke.tail - place)


def picked(sheet: Sheet, place: complex) -> Entry | None:
    """Return the entry whose line is nearest to a place and within reach, or else the smallest loop round the place."""
    reach = REACH * sheet.unit
    entries = sheet.entries.near(widened((place.real, place.imag, place.real, place.imag), reach))
    near = [(gap, entry.key) for entry in entries for gap in _gaps(sheet, entry, place, reach) if gap <= reach]
    around = [
        (entry.shape.width * entry.shape.height, entry.key)
        for entry in entries
        if entry.shape and entry.is_loop and is_inside(places_of(entry.outline), place)
    ]
    return sheet.entries[min(near or around)[1]] if near or around else None
