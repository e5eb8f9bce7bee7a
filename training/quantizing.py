"""Storing a dense layer as the package reads it."""

import numpy as np
from torch import Tensor


def as_bytes(name: str, weights: Tensor, biases: Tensor) -> dict[str, np.ndarray]:
    """Each output has its own scale, so that its largest weight is 127."""
    matrix = weights.detach().cpu().numpy().T
    scales = np.abs(matrix).max(axis=0).clip(1e-6) / 127
    return {
        f"{name}.weights": np.round(matrix / scales).astype(np.int8),
        f"{name}.scales": scales,
        f"{name}.biases": biases.detach().cpu().numpy(),
    }
