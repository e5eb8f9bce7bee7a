"""The networks' files. A dense layer is a matrix of bytes, a scale for each of its columns, and its biases."""

from collections.abc import Mapping
from functools import cache
from importlib.resources import files

import numpy as np

from .._types import Template
from ._extension import compiled
from ._labels import TWINS

Arrays = Mapping[str, np.ndarray]


def shipped_arrays(name: str) -> Arrays:
    with (files("squiggle.text") / f"{name}.npz").open("rb") as file, np.load(file) as arrays:
        return dict(arrays)


def _layer(arrays: Arrays, name: str) -> list[np.ndarray]:
    return [arrays[f"{name}.{part}"] for part in ("weights", "scales", "biases")]


def _numbers(arrays: Arrays, name: str) -> range:
    return range(sum(key.startswith(name) and key.endswith(".weights") for key in arrays))


def line_network(arrays: Arrays) -> compiled.LineNetwork:
    blocks = [
        (_layer(arrays, f"widen{i}"), arrays[f"taps{i}"], _layer(arrays, f"narrow{i}"))
        for i in _numbers(arrays, "widen")
    ]
    return compiled.LineNetwork(_layer(arrays, "first"), blocks, _layer(arrays, "last"))


def symbol_networks(arrays: Arrays) -> compiled.SymbolNetworks:
    names = "form", "character", "pair", "relation"
    return compiled.SymbolNetworks(*([_layer(arrays, f"{name}{i}") for i in _numbers(arrays, name)] for name in names))


@cache
def shipped_line_network() -> tuple[compiled.LineNetwork, str]:
    """Return it with its classes, of which the first is CTC's blank and the second is the space."""
    arrays = shipped_arrays("handwriting")
    return line_network(arrays), "".join(map(chr, arrays["characters"]))


@cache
def shipped_symbol_networks() -> tuple[compiled.SymbolNetworks, list[str], np.ndarray]:
    """Return them with their classes, and with the costs of the language model for formulas."""
    arrays = shipped_arrays("symbols")
    return symbol_networks(arrays), arrays["classes"].tolist(), arrays["language"] * arrays["language.step"]


def symbol_model(labels: list[str], heirs: Mapping[str, str | None], templates: list[Template]) -> compiled.SymbolModel:
    """Return the shipped networks with these labels. A class that is not among them counts for its heir, if any."""
    networks, classes, _ = shipped_symbol_networks()
    numbers: dict[str | None, int] = {text: number for number, text in enumerate(labels)}
    return compiled.SymbolModel(
        networks,
        [numbers.get(TWINS.get(text), number) for number, text in enumerate(labels)],
        [numbers.get(text, numbers.get(heirs.get(text), -1)) for text in classes],
        [(numbers[each.name], each.name, each.glyph, each.pixel) for each in templates],
    )
