"""The twin of `_kernels/text/sequence/convolutions.pxd`: the network for lines, in floating point."""

from collections.abc import Mapping
from itertools import count, takewhile

import numpy as np


def outputs_of(arrays: Mapping[str, np.ndarray], features: np.ndarray) -> np.ndarray:
    """`arrays` are those of the shipped file, and `features` has a row for each frame of one line."""

    def dense(name: str, inputs: np.ndarray) -> np.ndarray:
        return inputs @ (arrays[f"{name}.weights"] * arrays[f"{name}.scales"]) + arrays[f"{name}.biases"]

    def normalized(rows: np.ndarray) -> np.ndarray:
        return rows / np.sqrt(np.mean(rows**2, axis=1, keepdims=True) + 1e-5)

    stream = dense("first", features)
    for block in takewhile(lambda block: f"taps{block}" in arrays, count()):
        values, gates = np.split(dense(f"widen{block}", normalized(stream)), 2, axis=1)
        *taps, biases = arrays[f"taps{block}"]
        padded = np.pad(values, ((len(taps) // 2,) * 2, (0, 0)))
        values = biases + sum(padded[i : i + len(values)] * tap for i, tap in enumerate(taps))
        stream = stream + dense(f"narrow{block}", values.clip(0) * gates)
    return dense("last", normalized(stream))
