"""The training loop, with checkpoints."""

import time
from pathlib import Path
from typing import NamedTuple

import numpy as np
import torch
from torch.utils.data import DataLoader, Dataset

from .batches import make_batch
from .composing import Composer
from .loss import loss_of
from .network import Network

LEARNING_RATE, WEIGHT_DECAY = 3e-3, 0.05
WARM_UP, COOL_DOWN = 200, 0.7  # steps in which the rate rises, and the share of the run in which it falls to 0
CHECKPOINT_SECONDS = 60


class Plan(NamedTuple):
    seed: int
    steps: int
    rows: int  # of 512 frames, in a batch


class _Batches(Dataset):
    def __init__(self, composer: Composer, plan: Plan) -> None:
        self.composer, self.plan = composer, plan

    def __getitem__(self, step: int) -> dict[str, np.ndarray]:
        return make_batch(self.composer, self.plan.rows, self.plan.seed, step)


def _optimizers(network: Network) -> list[torch.optim.Optimizer]:
    """Muon takes the blocks' matrices, on which it learns faster than AdamW."""
    matrices = {name: each for name, each in network.named_parameters() if "blocks" in name and each.ndim == 2}
    others = [each for name, each in network.named_parameters() if name not in matrices]
    return [
        torch.optim.Muon(list(matrices.values()), weight_decay=WEIGHT_DECAY, adjust_lr_fn="match_rms_adamw"),
        torch.optim.AdamW(others, betas=(0.9, 0.98), weight_decay=WEIGHT_DECAY, fused=True),
    ]


def fit(composer: Composer, plan: Plan, checkpoint: Path, workers: int) -> Network:
    """Train on a GPU if there is one, and go on from the checkpoint if there is one."""
    device = "cuda" if torch.cuda.is_available() else "cpu"
    torch.manual_seed(plan.seed)
    network = Network().to(device)
    for block in network.blocks:
        block.compile()
    optimizers, done = _optimizers(network), 0
    if checkpoint.exists():
        saved = torch.load(checkpoint, map_location=device)
        for part, state in zip((network, *optimizers), saved["states"], strict=True):
            part.load_state_dict(state)
        done = saved["done"]
    steps = range(done, plan.steps)
    loader = DataLoader(_Batches(composer, plan), None, sampler=steps, num_workers=workers, pin_memory=device == "cuda")
    losses, saved_at = [], time.monotonic()
    for step, batch in zip(steps, loader, strict=True):
        spans = batch["spans"].numpy()
        batch = {name: values.to(device, non_blocking=True) for name, values in batch.items()}
        loss = loss_of(network(batch["features"], batch["lines"]), batch, spans)
        loss.backward()
        torch.nn.utils.clip_grad_norm_(network.parameters(), 1)
        for optimizer in optimizers:
            share = min((step + 1) / WARM_UP, 1, (1 - step / plan.steps) / COOL_DOWN)
            optimizer.param_groups[0]["lr"] = LEARNING_RATE * share
            optimizer.step()
            optimizer.zero_grad()
        losses.append(loss.detach())
        if time.monotonic() > saved_at + CHECKPOINT_SECONDS or step == steps[-1]:
            draft = checkpoint.with_suffix(".part")
            torch.save({"done": step + 1, "states": [part.state_dict() for part in (network, *optimizers)]}, draft)
            draft.replace(checkpoint)
            print(f"step {step + 1:,} of {plan.steps:,}: loss {torch.stack(losses).mean():.4f}", flush=True)
            losses, saved_at = [], time.monotonic()
    return network
