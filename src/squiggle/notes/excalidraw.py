"""Pages as an Excalidraw file: shapes, arrows that are bound to them, text, and all other ink as freehand strokes."""

import json
from collections.abc import Iterable
from itertools import count
from math import radians, tau
from typing import Any, TypeAlias

import numpy as np

from .._printable import text_width
from .._types import Array
from ..page.live.boxes import box_of
from ..page.live.figures import HEADS, along, fields_of, points_of, shaft_of
from ..page.live.sheet import Entry
from .diagrams import Edge
from .document import Notes
from .flow import Passage
from .islands import Chart, Table
from .typesetting import LINE_HEIGHT, Run, Setting, typeset

Element: TypeAlias = dict[str, Any]
TYPES = {
    "square": "rectangle",
    "rectangle": "rectangle",
    "rounded_rectangle": "rectangle",
    "circle": "ellipse",
    "ellipse": "ellipse",
    "diamond": "diamond",
}
HELVETICA, PROPORTIONAL, ADAPTIVE = 2, 2, 3  # Excalidraw's numbers for a font, and for two ways to round corners
CURVE_POINTS = 7  # that a curve is drawn through
PAGE_GAP = 200.0  # pixels
STYLE = {
    "strokeColor": "#1e1e1e",
    "backgroundColor": "transparent",
    "fillStyle": "solid",
    "strokeWidth": 2,
    "strokeStyle": "solid",
    "roughness": 0,
    "opacity": 100,
    "roundness": None,
    "angle": 0,
}
STATE = {"version": 1, "versionNonce": 0, "index": None, "isDeleted": False, "frameId": None, "updated": 1}


class _Scene:
    def __init__(self) -> None:
        self.elements: list[Element] = []
        self._numbers = count(1)

    def add(self, kind: str, x: float, y: float, width: float, height: float, **fields: Any) -> Element:
        number = next(self._numbers)
        place = {"x": round(x, 2), "y": round(y, 2), "width": round(width, 2), "height": round(height, 2)}
        links: Element = {"groupIds": [], "boundElements": [], "link": None, "locked": False}
        self.elements.append(
            {"id": f"e{number}", "type": kind, "seed": number} | place | STYLE | STATE | links | fields
        )
        return self.elements[-1]

    def add_path(self, kind: str, points: Array, **fields: Any) -> Element:
        size = np.ptp(points, axis=0).tolist()
        return self.add(kind, *points[0].tolist(), *size, points=(points - points[0]).round(2).tolist(), **fields)

    def add_line(self, kind: str, points: Array, heads: int = 0, **fields: Any) -> Element:
        ends = {"startArrowhead": "arrow" if heads > 1 else None, "endArrowhead": "arrow" if heads else None}
        own = {"elbowed": False} if kind == "arrow" else {"polygon": False}
        return self.add_path(kind, points, startBinding=None, endBinding=None, **ends | own | fields)

    def add_ink(self, points: Array) -> None:
        """Excalidraw drops a stroke that does not move."""
        points = points if np.ptp(points, axis=0).any() else points[0] + np.array([(0, 0), (0.01, 0.01)])
        self.add_path("freedraw", points, strokeWidth=0.5, pressures=[0.5] * len(points), simulatePressure=False)

    def add_shape(self, entry: Entry, scale: Array, is_edge: bool) -> Element:
        """Return the element that arrows and text are bound to."""
        shape = entry.shape
        assert shape is not None
        if not entry.is_loop:
            is_curved = shape.kind == "arc" or fields_of(shape).smooth
            points = points_of(along(shaft_of(shape), np.linspace(0, 1, CURVE_POINTS))) if is_curved else shape.vertices
            kind, heads = "arrow" if is_edge or HEADS[shape.kind] else "line", HEADS[shape.kind]
            return self.add_line(kind, points * scale, heads, roundness={"type": PROPORTIONAL} if is_curved else None)
        if shape.kind in TYPES:
            (x, y), width, height = (shape.centre * scale).tolist(), shape.width * scale[0], shape.height * scale[0]
            rounding = (
                {"type": ADAPTIVE, "value": shape.radius * scale[0]} if shape.kind == "rounded_rectangle" else None
            )
            angle = radians(shape.angle * np.sign(scale[1])) % tau
            return self.add(
                TYPES[shape.kind], x - width / 2, y - height / 2, width, height, angle=angle, roundness=rounding
            )
        # Nothing can be bound to a polygon, so it is grouped with an unseen box.
        outline = self.add_line("line", points := shape.strokes[0] * scale, polygon=True)
        left, top, right, bottom = box_of(points)
        outline["groupIds"] = groups = [f"g{outline['id']}"]
        return self.add("rectangle", left, top, right - left, bottom - top, strokeColor="transparent", groupIds=groups)

    def add_text(self, runs: list[Run], setting: Setting, container: Element | None) -> Element:
        """Excalidraw centres text in its container, with the usual spacing."""
        text, size = "\n".join(run.text for run in runs), setting.size
        pitch = setting.pitch if len(runs) > 1 and not container else LINE_HEIGHT * size
        width, height = max(text_width(run.text, size) for run in runs), pitch * len(runs)
        x, y = runs[0].x - width / 2 * setting.is_centred, runs[0].y - pitch / 2
        if container and container["type"] != "arrow":
            x, y = (
                container["x"] + (container["width"] - width) / 2,
                container["y"] + (container["height"] - height) / 2,
            )
        element = self.add("text", x, y, width, height, text=text, originalText=text, autoResize=True)
        element |= {"fontSize": round(size, 2), "fontFamily": HELVETICA, "lineHeight": round(pitch / size, 3)}
        element["textAlign"] = "center" if container or setting.is_centred else "left"
        element |= {"verticalAlign": "middle" if container else "top", "containerId": container and container["id"]}
        if container:
            container["boundElements"].append({"id": element["id"], "type": "text"})
        return element


def _bind(arrow: Element, side: int, node: Element) -> None:
    """Newer versions read `fixedPoint` and `mode`, and older ones `focus` and `gap`."""
    end = complex(arrow["x"], arrow["y"]) + complex(*arrow["points"][-side])
    size = complex(max(node["width"], 1), max(node["height"], 1))
    offset = (end - complex(node["x"], node["y"]) - size / 2) * np.exp(-1j * node["angle"])
    shares = [round(min(max(0.5 + share, 0), 1), 4) for share in (offset.real / size.real, offset.imag / size.imag)]
    binding = {"elementId": node["id"], "fixedPoint": shares, "mode": "orbit", "focus": 0, "gap": 1}
    arrow["endBinding" if side else "startBinding"] = binding
    if (bound := {"id": arrow["id"], "type": "arrow"}) not in node["boundElements"]:
        node["boundElements"].append(bound)


def _add_page(scene: _Scene, notes: Notes) -> None:
    edges: dict[int, Edge] = {e.entry.key: e for p, _ in notes.parts if isinstance(p, Chart) for e in p.diagram.edges}
    made: dict[int | None, Element] = {}
    for entry, ink in notes.unwritten():
        for points in ink:
            scene.add_ink(points)
        if not ink:
            made[entry.key] = scene.add_shape(entry, notes.scale, entry.key in edges)
    owned: dict[int | None, list[Passage]] = {}
    for part, passages in notes.parts:
        for passage in passages:
            owned.setdefault(None if isinstance(part, Table) else passage.owner, []).append(passage)
    settings = typeset(notes)
    for owner, passages in owned.items():
        container = made.get(owner) if len(passages) == 1 and not passages[0].marker else None
        for passage in passages:
            setting = settings[passage]
            is_whole = len(setting.runs) == len(passage.words)
            for runs in [setting.runs] if is_whole else [[run] for run in setting.runs]:
                text = scene.add_text(runs, setting, container if is_whole else None)
                if owner is not None:
                    made.setdefault(owner, text)
    for key, edge in edges.items():
        for side, end in enumerate(edge.ends):
            if key in made and end in made:
                _bind(made[key], side, made[end])


def excalidraw(pages: Iterable[Notes]) -> str:
    """Each page after the first is put under the one before."""
    scene, bottom = _Scene(), None
    for notes in pages:
        first = len(scene.elements)
        _add_page(scene, notes)
        if notes.islands:
            shift = 0 if bottom is None else bottom + PAGE_GAP - min(island.box[1] for island in notes.islands)
            bottom = shift + max(island.box[3] for island in notes.islands)
            for element in scene.elements[first:]:
                element["y"] = round(element["y"] + shift, 2)
    head = {"type": "excalidraw", "version": 2, "source": "squiggle"}
    return (
        json.dumps(head | {"elements": scene.elements, "appState": {"viewBackgroundColor": "#ffffff"}, "files": {}})
        + "\n"
    )
