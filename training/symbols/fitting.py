"""Fitting the three networks with PyTorch, and storing their weights as bytes."""

from collections.abc import Callable
from itertools import pairwise

import numpy as np
import torch
from torch import Tensor, nn

from ..quantizing import as_bytes
from .examples import ANY_CHARACTER, NO_CHARACTER
from .hands import LEARNED

FORM_WIDTHS, CHARACTER_WIDTH = (512, 192), 224  # as wide as 500 KB allows; the kernels expect the second
PAIR_WIDTHS = 96, 64
BATCH, LEARNING_RATE, WEIGHT_DECAY = 512, 3e-3, 0.2
DROPOUT, SMOOTHING = 0.25, 0.01  # these keep it from being sure of a hand that it has not seen


def network(*widths: int) -> nn.Sequential:
    layers = [part for a, b in pairwise(widths) for part in (nn.Linear(a, b), nn.ReLU())]
    return nn.Sequential(*layers[:-1])


def _fit(model: nn.Module, loss_of: Callable[[Tensor], Tensor], count: int, steps: int) -> None:
    optimizer = torch.optim.AdamW(model.parameters(), LEARNING_RATE, weight_decay=WEIGHT_DECAY, fused=True)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimizer, LEARNING_RATE, total_steps=steps, pct_start=0.1)
    recent = 0.0
    for _ in range(steps):
        with torch.autocast("cpu", torch.bfloat16):
            loss = loss_of(torch.randint(count, (BATCH,)))
        optimizer.zero_grad()
        loss.backward()
        optimizer.step()
        schedule.step()
        recent += (loss.item() - recent) / 100
    print(f"{count:,} examples, {steps:,} steps, loss {recent:.4f}", flush=True)


def fit_question(inputs: np.ndarray, answers: np.ndarray, widths: tuple[int, ...], steps: int) -> nn.Sequential:
    model, x, y = network(inputs.shape[1], *widths, 1), torch.from_numpy(inputs), torch.from_numpy(answers).float()
    loss = nn.BCEWithLogitsLoss()
    _fit(model, lambda rows: loss(model(x[rows].float())[:, 0].float(), y[rows]), len(x), steps)
    return model


def fit_characters(
    forms: np.ndarray, places: np.ndarray, classes: np.ndarray, steps: int
) -> tuple[nn.Sequential, nn.Sequential]:
    form = network(forms.shape[1], *FORM_WIDTHS)
    character = network(FORM_WIDTHS[-1] + places.shape[1], CHARACTER_WIDTH, NO_CHARACTER + 1)
    x, place, y = torch.from_numpy(forms).bfloat16(), torch.from_numpy(places).bfloat16(), torch.from_numpy(classes)
    # The loss adds each class's share of the examples to its output, so that the network learns no frequencies.
    counts = torch.bincount(y[:, 0], minlength=ANY_CHARACTER + 1)[:NO_CHARACTER].float()
    shares = torch.cat([(counts / counts.mean()).log(), torch.zeros(1)])
    right = torch.cat([torch.eye(NO_CHARACTER + 1), 1 - torch.eye(NO_CHARACTER + 1)[-1:]])
    # Dropout's masks are drawn once, as drawing them is slow.
    kept = ((torch.rand(8 * BATCH, forms.shape[1]) > DROPOUT) / (1 - DROPOUT)).bfloat16()

    def loss_of(rows: Tensor) -> Tensor:
        answers, first = y[rows], int(torch.randint(7 * BATCH, ()))
        embedding = form(x.index_select(0, rows) * kept[first : first + BATCH]).relu()
        outputs = character(torch.cat([embedding, place[rows]], 1)).float()
        logs = (outputs + shares).log_softmax(1)
        either = torch.maximum(right.index_select(0, answers[:, 0]), right.index_select(0, answers[:, 1]))
        return -((logs.exp() * either).sum(1) + 1e-12).log().mean() - SMOOTHING * logs.mean()

    _fit(nn.ModuleList([form, character]), loss_of, len(x), steps)
    return form, character


def as_arrays(networks: dict[str, nn.Sequential]) -> dict[str, np.ndarray]:
    """Return what squiggle.text._weights reads."""
    arrays = {"characters": np.array([*map(ord, LEARNED)], np.int32)}
    for name, model in networks.items():
        for i, layer in enumerate(model[::2]):
            arrays |= as_bytes(f"{name}{i}", layer.weight, layer.bias)
    return arrays
