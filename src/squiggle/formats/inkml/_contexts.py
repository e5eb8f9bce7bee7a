"""What is in force at each InkML trace: its channels, and the resolution of the device."""

import math
import re
from typing import NamedTuple

from .._numbers import number
from .._source import Source
from ._document import Document, Element
from ._trace import Axis, TraceFormat

# The specification's channels for force, time, buttons, the pen's angles, colour and width. Height may mean hovering.
KNOWN_CHANNELS = re.compile(r"[XYSFTAW]|B\d+|O(?:T[XY]|[AER])|C[RGBCMYK]?|B[WH]")
MILLIMETRES = {"m": 1000, "cm": 10, "mm": 1, "himetric": 0.01, "in": 25.4, "pt": 25.4 / 72, "pc": 25.4 / 6}


class Step(NamedTuple):
    """The length of one unit of a coordinate."""

    length: float
    unit: str  # "mm" if it is a known one, and empty if the file gives none


def _step(resolution: float, unit: str) -> Step:
    unit = unit.strip().removeprefix("1/")
    return Step(MILLIMETRES[unit] / resolution, "mm") if unit in MILLIMETRES else Step(1 / resolution, unit)


def _channel_name(element: Element, attribute: str) -> str:
    return element.attributes.get(attribute, "").strip().upper()


class Contexts:
    def __init__(self, document: Document, source: Source) -> None:
        self._document = document
        self._source = source
        self._found: dict[str, dict[Element, Element | None]] = {"traceformat": {}, "inksource": {}}
        self._formats: dict[Element | None, TraceFormat] = {None: TraceFormat()}
        self._resolutions: dict[Element | None, dict[str, tuple[float, str]]] = {None: {}}

    def _giver(self, element: Element, wanted: str) -> Element | None:
        """The next link in the chain of contexts that leads to the `wanted` tag, or None for the default."""
        if element.tag in ("context", "inksource"):
            for tag in (wanted, "inksource"):
                if child := element.child(tag):
                    return child
                if f"{tag}ref" in element.attributes:
                    return self._document.target(element, f"{tag}ref", (tag,))
        if "contextref" in element.attributes:
            return self._document.target(element, "contextref", ("context",))
        return element.context

    def _in_force(self, trace: Element, wanted: str) -> Element | None:
        found, asked = self._found[wanted], set()
        element = self._giver(trace, wanted)
        while element and element.tag != wanted and element not in found:
            if element in asked:
                raise self._source.fault(element.place, "contexts refer to each other in a circle")
            asked.add(element)
            element = self._giver(element, wanted)
        element = found.get(element, element) if element else None
        found.update(dict.fromkeys(asked, element))
        return element

    def trace_format(self, trace: Element) -> TraceFormat:
        element = self._in_force(trace, "traceformat")
        if element and element not in self._formats:
            self._formats[element] = self._read_format(element)
        return self._formats[element]

    def _read_format(self, element: Element) -> TraceFormat:
        regular = [child for child in element.children if child.tag == "channel"]
        intermittent = element.child("intermittentchannels")
        channels = regular + [c for c in (intermittent.children if intermittent else ()) if c.tag == "channel"]
        names = [_channel_name(channel, "name") for channel in channels]
        axes, units = [], []
        for name in "XY":
            if names.count(name) != 1:
                raise self._source.fault(element.place, f"the traceFormat must have one channel named {name}")
            channel = channels[names.index(name)]
            default = number(channel.attributes.get("default", "0"))
            if default is None or not math.isfinite(default):
                raise self._source.fault(channel.place, "the channel's default is not a finite number")
            sign = -1.0 if channel.attributes.get("orientation", "").strip() == "-ve" else 1.0
            axes.append(Axis(names.index(name), sign, default))
            units.append(channel.attributes.get("units", ""))
        tip = None
        if "S" in names:
            starts_up = _channel_name(channels[names.index("S")], "default") in ("F", "FALSE", "0")
            tip = Axis(names.index("S"), default=not starts_up)
        unknown = tuple(name for name in names if not KNOWN_CHANNELS.fullmatch(name))
        return TraceFormat(axes[0], axes[1], len(regular), len(channels), tip, (units[0], units[1]), unknown)

    def steps(self, trace: Element) -> list[Step]:
        """The length of a unit of x and of y, from the device's resolution, or else from the channel's units."""
        device = self._in_force(trace, "inksource")
        if device and device not in self._resolutions:
            self._resolutions[device] = self._read_resolutions(device)
        resolutions, steps = self._resolutions[device], []
        for name, channel_unit in zip("XY", self.trace_format(trace).units, strict=True):
            resolution, unit = resolutions.get(name, (1.0, "unknown" if resolutions else ""))
            steps.append(_step(resolution, unit or channel_unit))
        return steps

    def _read_resolutions(self, device: Element) -> dict[str, tuple[float, str]]:
        properties, resolutions = device.child("channelproperties"), {}
        for element in properties.children if properties else ():
            name, value = _channel_name(element, "channel"), number(element.attributes.get("value", ""))
            if name not in ("X", "Y") or _channel_name(element, "name") != "RESOLUTION" or value == 0:  # 0 is unknown
                continue
            if value is None or not 1e-100 < value < 1e100:
                raise self._source.fault(element.place, f"the resolution of {name} is not a usable positive number")
            resolutions[name] = value, element.attributes.get("units", "")
        return resolutions
