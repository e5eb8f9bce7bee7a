"""Which values of a JSON file are glyphs, and with what labels."""

from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import Any

from ...gestures import library
from ...gestures._symmetries import SYMMETRIES
from .._columns import TAG_ROLES
from .._rows import Block, Rows
from .._source import Sample, Source, composed, quoted
from ._glyph import read_glyph
from ._layout import read_layout
from ._parser import NO_INK, Document, documents
from ._points import MAX_FIELDS, PointFault, cells, extra_names, field_names, read_points
from ._values import CONTAINERS, Record, are_strokes, as_tag, describe, has_records, keys_of_roles, point_depth, tag

BLOCK_POINTS = 4096
STROKE_STYLES = ("pencolor", "brushcolor", "strokecolor", "brushradius", "strokewidth")


def _are_glyphs(items: object) -> bool:
    return has_records(items) or (isinstance(items, list) and any(map(are_strokes, items[:1])))


def _holds_ink(value: object) -> bool:
    if isinstance(value, dict):
        return value.get("format") == library.FORMAT or any(map(_are_glyphs, value.values()))
    return isinstance(value, Record) or _are_glyphs(value) or bool(point_depth(value))


def _options(template: dict[str, Any]) -> dict[str, Any]:
    return {key: template[key] for key in ("pixel", *(symmetry.name for symmetry in SYMMETRIES)) if key in template}


def _is_row(point: object) -> bool:
    """Whether a point says which glyph it belongs to. A bare "id" names a stroke."""
    roles = keys_of_roles(tuple(point)) if isinstance(point, dict) else {}
    return "label" in roles or "writer" in roles or roles.get("glyph", "id") not in ("id", "sample")


def _add_rows(points: Iterable[tuple[int, Any]], unit: str, source: Source) -> None:
    """Points that each carry their label, as a table does when it is saved as records."""
    rows, remaining = Rows(source, unit, as_tag), iter(points)
    names: tuple[str, ...] = ()
    while block := list(islice(remaining, BLOCK_POINTS)):
        places, values = [place for place, _ in block], [value for _, value in block]
        try:
            stroke = read_points(values, lambda kind, cause: source.doubt(kind, f"{unit} {block[0][0]}", cause))
        except PointFault as error:
            raise source.fault(f"{unit} {places[error.index]}", error.cause) from None
        names = tuple(dict.fromkeys(names + field_names(values)))[:MAX_FIELDS]
        keys = {role: key for role, key in keys_of_roles(names).items() if role in TAG_ROLES}
        for key in keys.values():
            for place, value in block:
                if isinstance(value, dict) and isinstance(value.get(key), CONTAINERS):
                    raise source.fault(f"{unit} {place}", f"{quoted(key)} is {describe(value[key])}, not text")
        tags = {role: cells(values, key) for role, key in keys.items()}
        extras = {name: cells(values, name) for name in extra_names(names) if name not in keys.values()}
        rows.extend(Block(places, stroke, tags, extras))
    rows.finish()


class _Glyphs:
    def __init__(self, source: Source) -> None:
        self._source = source
        self._unsure: list[tuple[Sample, Record, str]] = []  # ink that may be [x, y] points or [xs, ys]
        self._sure_of_columns: set[bool] = set()  # for the unambiguous ink: True if [xs, ys], False if points

    def _add(
        self, item: object, place: str, writer: str | None = None, *, inherited: dict[str, Any] | None = None
    ) -> None:
        """`inherited` is what a template takes from its library, and None for any other glyph."""
        source, record = self._source, read_glyph({}, item) if isinstance(item, list) else item
        if not isinstance(record, Record):
            raise source.fault(place, NO_INK)
        if record.fault:
            raise (source.not_ink if record.is_blank and not source.samples else source.fault)(place, record.fault)
        name = record.fields.get("name")
        is_name = inherited is not None and name and isinstance(name, str)
        label = composed(str(name)) if is_name else tag(record.fields, "label", place, source)
        options = None if inherited is None else inherited | _options(record.fields)
        source.add(place, record.strokes, label, tag(record.fields, "writer", place, source) or writer, options)
        if source.wants_pages and has_records(glyphs := record.fields.get("glyphs")):
            source.layouts[len(source.samples) - 1] = read_layout(record, glyphs, label, place, source)
        for kind, cause in record.doubts.items():
            source.doubt(kind, place, cause)
        if not label and len(source.samples) > 1 and (style := record.fields.keys() & STROKE_STYLES):
            cause = f"each object was read as a glyph, though its {quoted(min(style))} suggests a stroke"
            source.doubt("styled", place, f'{cause}; to make one glyph, list them under "strokes"')
        if record.as_points is None or record.as_columns is None:
            self._sure_of_columns.add(record.prefers_columns)
        if record.is_close_call or (record.as_points and record.as_columns):
            self._unsure.append((source.samples[-1], record, place))

    def _add_collection(self, fields: dict[str, Any], place: str) -> None:
        """An object with lists of records in it, such as a library."""
        source = self._source
        inherited = None
        if fields.get("format") == library.FORMAT:
            settings = fields.get("settings")
            inherited = {"pixel": settings.get("pixel", 1.0) if isinstance(settings, dict) else 1.0}
            version, templates = fields.get("version"), fields.get("templates")
            if isinstance(version, int) and version > library.VERSION:
                raise source.fault(place, "the library is newer than this Squiggle reads: upgrade Squiggle")
            if templates == []:
                raise source.not_ink(place, "the library has no templates")
            if not has_records(templates):
                raise source.fault(place, 'the library has no "templates" with "strokes"')
        writer = tag(fields, "writer", place, source)
        for key, items in fields.items() if inherited is None else [("templates", fields["templates"])]:
            if are_strokes(items):
                self._add(read_glyph(fields, items), quoted(key))
            elif _are_glyphs(items):
                for index, item in enumerate(items):
                    self._add(item, f"{quoted(key)}, item {index}", writer, inherited=inherited)

    def add_document(self, document: Document) -> None:
        value, place = document.value, f"line {document.line}"
        if not _holds_ink(value):
            raise self._source.fault(place, NO_INK)
        if isinstance(value, dict):
            return self._add_collection(value, place)
        if isinstance(value, Record):
            return self._add(value, place)
        depth = point_depth(value) or 0
        if (_are_glyphs(value) or depth > 2) and not are_strokes(value):
            for index, item in enumerate(value):
                self._add(item, f"{place}, item {index}")
        elif depth == 1 and _is_row(value[0]):
            _add_rows(enumerate(value), f"{place}, point", self._source)
        else:
            self._add(value, place)

    def settle(self) -> None:
        """Read short strokes the way that the file's other strokes are written."""
        for sample, record, place in self._unsure:
            if len(self._sure_of_columns) == 1 and record.as_points and record.as_columns:
                sample.glyph[:] = record.as_columns if True in self._sure_of_columns else record.as_points
            elif record.is_close_call:
                taken = "[xs, ys, ...]" if record.prefers_columns else "lists of points"
                cause = f"the strokes may be lists of points or [xs, ys, ...], and were read as {taken}"
                self._source.doubt("columns", place, f"{cause}; to be sure, write each point as [x, y]")


def _read(values: Iterator[Document], source: Source) -> None:
    first = next(values)
    if _holds_ink(first.value):
        glyphs = _Glyphs(source)
        for document in chain([first], values):
            glyphs.add_document(document)
        glyphs.settle()
    elif point_depth(first.value) == 0 and (second := next(values, None)):
        _add_rows(chain([first, second], values), "line", source)
    elif any(_holds_ink(document.value) for document in values):
        raise source.fault(f"line {first.line}", NO_INK)
    else:
        raise source.unknown(f"line {first.line}", f"the JSON has {NO_INK}, and is not a list of points")


def read(text: str, source: Source) -> None:
    try:
        _read(documents(text, source), source)
    except RecursionError:
        raise source.fault("line 1", "the JSON is nested too deeply") from None
