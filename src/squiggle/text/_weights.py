"""The networks' files. A dense layer is a matrix of bytes, a scale for each of its columns, and its biases."""

from collections.abc import Mapping
from functools import cache
from importlib.resources import files

import numpy as np

from ._extension import compiled

Arrays = Mapping[str, np.ndarray]


def shipped_arrays(name: str) -> Arrays:
    with (files("squiggle.text") / f"{name}.npz").open("rb") as file, np.load(file) as arrays:
        return dict(arrays)


def _layer(arrays: Arrays, name: str) -> list[np.ndarray]:
    return [arrays[f"{name}.{part}"] for part in ("weights", "scales", "biases")]


def _numbers(arrays: Arrays, name: str) -> range:
    return range(sum(key.startswith(name) and key.endswith(".weights") for key in arrays))


def _characters(arrays: Arrays) -> str:
    return "".join(map(chr, arrays["characters"]))


def line_network(arrays: Arrays) -> compiled.LineNetwork:
    blocks = [
        (_layer(arrays, f"widen{i}"), arrays[f"taps{i}"], _layer(arrays, f"narrow{i}"))
        for i in _numbers(arrays, "widen")
    ]
    return compiled.LineNetwork(_layer(arrays, "first"), blocks, _layer(arrays, "last"))


def symbol_networks(arrays: Arrays) -> compiled.SymbolNetworks:
    names = "form", "character", "pair"
    return compiled.SymbolNetworks(*([_layer(arrays, f"{name}{i}") for i in _numbers(arrays, name)] for name in names))


@cache
def shipped_line_network() -> tuple[compiled.LineNetwork, str]:
    """Return it with its classes, of which the first is CTC's blank and the second is the space."""
    arrays = shipped_arrays("handwriting")
    return line_network(arrays), _characters(arrays)


@cache
def shipped_symbol_networks() -> tuple[compiled.SymbolNetworks, str]:
    """Return them with their classes."""
    arrays = shipped_arrays("symbols")
    return symbol_networks(arrays), _characters(arrays)
