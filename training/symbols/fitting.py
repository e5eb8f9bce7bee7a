"""Fitting the four networks with PyTorch, and storing their weights as bytes."""

import time
from collections.abc import Callable
from itertools import pairwise
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn

from ..quantizing import as_bytes
from .examples import MISNAMED, NO_SYMBOL

FORM_WIDTHS, CHARACTER_WIDTH = (512, 192), 256  # the kernels expect the second
PAIR_WIDTHS, RELATION_WIDTHS = (128, 64), (96, 64)
BATCH, LEARNING_RATE, WEIGHT_DECAY = 512, 3e-3, 0.2
DROPOUT, SMOOTHING = 0.2, 0.005  # these keep it from being sure of a hand that it has not seen
CHECKPOINT_SECONDS = 60


def _network(*widths: int) -> nn.Sequential:
    layers = [part for a, b in pairwise(widths) for part in (nn.Linear(a, b), nn.ReLU())]
    return nn.Sequential(*layers[:-1])


def _fit(model: nn.Module, loss_of: Callable[[Tensor], Tensor], count: int, steps: int, checkpoint: Path) -> None:
    """Go on from the checkpoint if there is one."""
    optimizer = torch.optim.AdamW(model.parameters(), LEARNING_RATE, weight_decay=WEIGHT_DECAY, fused=True)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimizer, LEARNING_RATE, total_steps=steps, pct_start=0.1)
    parts, recent, saved_at = (model, optimizer, schedule), 0.0, time.monotonic()
    if checkpoint.exists():
        *states, random_state = torch.load(checkpoint)
        torch.set_rng_state(random_state)
        for part, state in zip(parts, states, strict=True):
            part.load_state_dict(state)
    for step in range(schedule.last_epoch, steps):
        with torch.autocast("cpu", torch.bfloat16):
            loss = loss_of(torch.randint(count, (BATCH,)))
        optimizer.zero_grad()
        loss.backward()
        optimizer.step()
        schedule.step()
        recent += (loss.item() - recent) / 100
        if time.monotonic() > saved_at + CHECKPOINT_SECONDS or step + 1 == steps:
            torch.save([*(part.state_dict() for part in parts), torch.get_rng_state()], checkpoint.with_suffix(".part"))
            checkpoint.with_suffix(".part").replace(checkpoint)
            print(
                f"{checkpoint.stem}: {count:,} examples, step {step + 1:,} of {steps:,}, loss {recent:.4f}", flush=True
            )
            saved_at = time.monotonic()


def _fit_question(
    inputs: np.ndarray, answers: np.ndarray, widths: tuple[int, ...], steps: int, checkpoint: Path
) -> nn.Sequential:
    """The last width is 1 for a question of yes or no."""
    model, x, y = _network(inputs.shape[1], *widths), torch.from_numpy(inputs), torch.from_numpy(answers)

    def loss_of(rows: Tensor) -> Tensor:
        outputs = model(x.index_select(0, rows).float()).float()
        return nn.functional.cross_entropy(nn.functional.pad(outputs, (int(widths[-1] == 1), 0)), y[rows])

    _fit(model, loss_of, len(x), steps, checkpoint)
    return model


def _fit_classes(examples: dict[str, np.ndarray], steps: int, checkpoint: Path) -> tuple[nn.Sequential, nn.Sequential]:
    """The last output is the log odds that a group is no symbol. The others say which it is, if it is one."""
    x, place, y = (torch.from_numpy(examples[name]) for name in ("forms", "places", "classes"))
    form = _network(x.shape[1], *FORM_WIDTHS)
    character = _network(FORM_WIDTHS[-1] + place.shape[1], CHARACTER_WIDTH, NO_SYMBOL + 1)
    # The loss adds each class's share of the examples to its output, so that the network learns no frequencies.
    counts = torch.bincount(y, minlength=NO_SYMBOL + 1)[:NO_SYMBOL] + 1.0
    shares = (counts / counts.mean()).log()
    # Dropout's masks are drawn once, as drawing them is slow.
    kept = ((torch.rand(8 * BATCH, x.shape[1]) > DROPOUT) / (1 - DROPOUT)).bfloat16()

    def loss_of(rows: Tensor) -> Tensor:
        first = int(torch.randint(7 * BATCH, ()))
        embedding = form(x.index_select(0, rows).bfloat16() * kept[first : first + BATCH]).relu()
        outputs = character(torch.cat([embedding, place[rows].bfloat16()], 1)).float()
        names, answers = outputs[:, :-1], y[rows]
        naming = nn.functional.cross_entropy(names + shares, answers, ignore_index=NO_SYMBOL)
        refusing = nn.functional.binary_cross_entropy_with_logits(outputs[:, -1], (answers == NO_SYMBOL).float())
        return naming + refusing - SMOOTHING * names.log_softmax(1).mean()

    _fit(nn.ModuleList([form, character]), loss_of, len(x), steps, checkpoint)
    return form, character


def fit_networks(examples: dict[str, np.ndarray], steps: int, work: Path) -> dict[str, np.ndarray]:
    """Return the layers that squiggle.text._weights reads. `work` is a folder for checkpoints."""
    form, character = _fit_classes(examples, steps, work / "classes.pt")
    pair = _fit_question(examples["pairs"], examples["linked"], (*PAIR_WIDTHS, 1), steps, work / "pairs.pt")
    widths = *RELATION_WIDTHS, MISNAMED + 1
    relation = _fit_question(examples["relations"], examples["related"], widths, steps, work / "relations.pt")
    arrays: dict[str, np.ndarray] = {}
    for name, model in {"form": form, "character": character, "pair": pair, "relation": relation}.items():
        for i, layer in enumerate(model[::2]):
            arrays |= as_bytes(f"{name}{i}", layer.weight, layer.bias)
    return arrays
