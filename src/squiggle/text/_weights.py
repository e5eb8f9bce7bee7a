"""The learned networks' file. A layer is a matrix of bytes, a scale for each of its columns, and its biases."""

from functools import cache
from importlib.resources import files
from typing import IO

import numpy as np

from ._extension import Weights

NETWORKS = ("form", "character", "pair", "gap")
FILE_NAME = "weights.npz"


def read_weights(file: IO[bytes]) -> Weights:
    with np.load(file, allow_pickle=False) as arrays:
        names = sorted({name.rpartition(".")[0] for name in arrays})
        layers = {name: [arrays[f"{name}.{part}"] for part in ("weights", "scales", "biases")] for name in names}
    return Weights(*([layers[name] for name in names if name.startswith(network)] for network in NETWORKS))


@cache
def shipped_weights() -> Weights:
    with (files("squiggle.text") / FILE_NAME).open("rb") as file:
        return read_weights(file)
