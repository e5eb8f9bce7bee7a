"""Glyphs from one row a point: which columns there are, and where strokes and glyphs begin."""

import re
from array import array
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ._source import Source, Stroke, quoted

ROLES = {  # the names of each column, the likeliest first
    "x": ("x", "posx", "xpos", "positionx", "xcoord", "xcoordinate"),
    "y": ("y", "posy", "ypos", "positiony", "ycoord", "ycoordinate"),
    "label": ("label", "gesture", "class", "symbol", "name"),
    "writer": ("writer", "writerid", "subject", "subjectid", "participant", "user", "userid"),
    "glyph": ("glyphid", "gestureid", "sampleid", "id", "glyph", "sample", "rep", "trial"),
    "stroke": ("stroke", "strokeid", "strokeindex", "strokenumber"),
}
NAME_NOISE = re.compile(r"[(\[].*|[\s_#.\ufeff-]", re.DOTALL)  # a unit in brackets, and what joins words


def plain_name(name: str) -> str:
    return NAME_NOISE.sub("", name).casefold()


def find_roles(names: Iterable[str]) -> dict[str, int]:
    """The position of each column that has a meaning."""
    positions = {plain_name(name): position for position, name in enumerate(names)}
    found = {role: [positions[name] for name in aliases if name in positions] for role, aliases in ROLES.items()}
    return {role: candidates[0] for role, candidates in found.items() if candidates}


class Tags(NamedTuple):
    """What a row says besides its point."""

    label: str | None
    writer: str | None
    glyph: str | None
    stroke: str | None
    table: int = 0  # counts the tables of a file that joins several


class Rows:
    """Points in the order of their rows, in runs that have the same tags."""

    def __init__(self, source: Source, unit: str) -> None:
        self._source = source
        self._unit = unit  # what places are counted in
        self.values = array("d")
        self._runs: list[tuple[int, int, Tags]] = []  # first point, place, tags

    def tag(self, place: int, tags: Tags) -> None:
        """Set the tags of the points that are appended to `values` from now on."""
        last = self._runs[-1][2] if self._runs else None
        if last and tags.glyph is not None and tags.glyph == last.glyph and tags.table == last.table:
            tags = tags._replace(label=tags.label or last.label, writer=tags.writer or last.writer)
        if tags != last:
            self._runs.append((len(self.values) // 2, place, tags))

    def _drop_row_numbers(self) -> None:
        """An id that changes on every row numbers points, not glyphs."""
        runs = self._runs
        if len(runs) < len(self.values) // 2:
            return
        untagged = [tags._replace(glyph=None) for _, _, tags in runs]
        if len(set(untagged)) < len(runs) and all(
            runs[i - 1][2].glyph != runs[i][2].glyph for i in range(1, len(runs))
        ):
            cause = "the id changes with every point, so it was taken for a row number and not for a glyph's id"
            self._source.doubt("row numbers", f"{self._unit} {runs[0][1]}", cause)
            self._runs = [(start, place, tags) for (start, place, _), tags in zip(runs, untagged, strict=True)]

    def finish(self) -> None:
        self._drop_row_numbers()
        points = np.array(self.values).reshape(-1, 2)
        ends = [start for start, _, _ in self._runs[1:]] + [len(points)]
        glyphs: list[tuple[str, Tags, list[list[Stroke]]]] = []
        by_id: dict[Tags, list[list[Stroke]]] = {}
        strokes: list[list[Stroke]] = []  # of the current glyph, each in pieces
        seen_strokes: set[str | None] = set()
        last_key = last_stroke = None
        for (start, number, tags), end in zip(self._runs, ends, strict=True):
            place, key = f"{self._unit} {number}", tags._replace(stroke=None)
            if key != last_key:
                if last_key and (last_key.label and not key.label and not key.glyph):
                    self._source.doubt("no label", place, "the label is empty, so an unlabelled glyph begins here")
                elif last_key and last_key.glyph and not key.glyph:
                    self._source.doubt("no id", place, "the id is empty, so another glyph begins here")
                if key in by_id:
                    cause = f"the id {quoted(key.glyph)} comes again; its rows were gathered into one glyph"
                    self._source.doubt("id again", place, cause)
                    strokes = by_id[key]
                else:
                    glyphs.append((place, key, strokes := []))
                    if key.glyph is not None:
                        by_id[key] = strokes
                seen_strokes = set()
            if key != last_key or tags.stroke != last_stroke:
                if tags.stroke in seen_strokes:
                    cause = f"stroke {quoted(tags.stroke)} comes again in one glyph; to part glyphs, add an id column"
                    self._source.doubt("stroke again", place, cause)
                seen_strokes.add(tags.stroke)
                strokes.append([])
            strokes[-1].append(points[start:end])
            last_key, last_stroke = key, tags.stroke
        for place, key, strokes in glyphs:
            if len(glyphs) > 1 and key.label and len(strokes) == len(strokes[0]) == len(strokes[0][0]) == 1:
                cause = f"{quoted(key.label)} is a glyph of one point; if it is no tap, check this row's spelling"
                self._source.doubt("one point", place, cause)
            self._source.add(place, map(np.concatenate, strokes), key.label, key.writer)
