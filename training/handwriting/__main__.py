"""Train the network that reads a line of handwriting, and write its weights. It needs `pip install --group train`.

It is fitted only to UNIPEN's ink and to generated ink. The run is seeded, though another processor or version of
PyTorch rounds differently. Run the same command again to go on from the last checkpoint.
"""

import os
from argparse import ArgumentParser
from pathlib import Path

import numpy as np
import torch

from ..english import SHIPPED
from .composing import Composer
from .corpus import cached_corpus
from .fitting import Plan, fit


def main() -> None:
    parser = ArgumentParser(prog="python -m training.handwriting", description=__doc__)
    parser.add_argument("unipen", type=Path, help="a tar archive of UNIPEN's train_r01_v07, or of a part of it")
    parser.add_argument("--work", type=Path, default=Path("build/handwriting"), help="for the corpus and checkpoints")
    parser.add_argument("--out", type=Path, default=SHIPPED.with_name("handwriting.npz"))
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--steps", type=int, default=15_000)
    parser.add_argument("--rows", type=int, default=8, help="of 512 frames, in a batch")
    parser.add_argument("--workers", type=int, default=(os.cpu_count() or 1) - 1, help="processes that make batches")
    arguments = parser.parse_args()
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)

    plan = Plan(arguments.seed, arguments.steps, arguments.rows)
    checkpoint = arguments.work / f"seed-{plan.seed}-steps-{plan.steps}-rows-{plan.rows}.pt"
    composer = Composer(cached_corpus(arguments.unipen, arguments.work), plan.seed)
    network = fit(composer, plan, checkpoint, arguments.workers)
    np.savez_compressed(arguments.out, **network.arrays())
    print(f"{arguments.out} has {arguments.out.stat().st_size:,} bytes")


if __name__ == "__main__":
    main()
