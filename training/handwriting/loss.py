"""The loss: CTC, with each letter steered on to its own strokes, and the errors of the two outputs beside it."""

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from .alphabet import BLANK, CHARACTERS, SPACE

GAP_FEATURE = 3  # which is 1 in a frame between strokes
STRAY_PENALTY = 6.0  # for a letter on another letter's ink; finite, as sorting the strokes may put one out of turn
CENTRE_WEIGHT, RAISED_WEIGHT = 0.15, 0.5


def log_chances(outputs: Tensor, features: Tensor) -> Tensor:
    """A gap can only be a space or blank, and ink is never a space. So no stroke is in two words."""
    classes = torch.arange(len(CHARACTERS), device=outputs.device)
    barred = ((classes == SPACE) != (features[:, GAP_FEATURE, None] > 0)) & (classes != BLANK)
    return outputs[:, : len(CHARACTERS)].masked_fill(barred, -50).log_softmax(1)


def loss_of(outputs: Tensor, batch: dict[str, Tensor], spans: np.ndarray) -> Tensor:
    """Return the loss for each character. `spans` has each line's first frame, its frames and its characters."""
    steered = log_chances(outputs, batch["features"]) - STRAY_PENALTY * ~batch["expected"]
    kept = steered.logsumexp(1)  # PyTorch's CTC needs chances that add up to 1, so their total is charged apart
    frames = batch["spans"][:, 0] + torch.arange(spans[:, 1].max(), device=outputs.device)[:, None]
    by_line = functional.embedding(frames % len(outputs), steered - kept[:, None])
    lengths, sizes = spans[:, 1].tolist(), spans[:, 2].tolist()
    total = functional.ctc_loss(by_line, batch["classes"], lengths, sizes, reduction="sum", zero_infinity=True)
    total = total - (kept * (batch["lines"] >= 0)).sum()
    for output, wanted, error, weight in (
        (outputs[:, -2], batch["centres"], functional.smooth_l1_loss, CENTRE_WEIGHT),
        (outputs[:, -1], batch["raised"], functional.binary_cross_entropy_with_logits, RAISED_WEIGHT),
    ):
        total = total + weight * (error(output, wanted.nan_to_num(), reduction="none") * ~wanted.isnan()).sum()
    return total / sum(sizes)
