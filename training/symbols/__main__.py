"""Train the networks and the language model for formulas. It needs `pip install --group train`, and `make dev`.

They are fitted only to generated formulas and lines, whose ink is UNIPEN's characters and generated signs. The run is
seeded, though another processor or version of PyTorch rounds differently. Run the same command again to go on from the
last checkpoint.
"""

from argparse import ArgumentParser
from pathlib import Path
from random import Random

import numpy as np
import torch

from ..english import SHIPPED
from ..handwriting.corpus import cached_corpus
from .examples import make_examples
from .fitting import fit_networks
from .hands import CLASSES, Hands
from .language import COST_STEP, fit_language

DRAWINGS, EXAMPLES, COUNTED, STEPS = 1500, 120_000, 200_000, 40_000


def main() -> None:
    parser = ArgumentParser(prog="python -m training.symbols", description=__doc__)
    parser.add_argument("unipen", type=Path, help="a tar archive of UNIPEN's train_r01_v07, or of a part of it")
    parser.add_argument("--work", type=Path, default=Path("build/handwriting"), help="for the corpus and checkpoints")
    parser.add_argument("--out", type=Path, default=SHIPPED.with_name("symbols.npz"))
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--effort", type=float, default=1, help="scales the examples and the steps")
    arguments = parser.parse_args()
    rng = Random(arguments.seed)
    drawings, count, counted, steps = (round(each * arguments.effort) for each in (DRAWINGS, EXAMPLES, COUNTED, STEPS))
    torch.manual_seed(arguments.seed)
    torch.set_num_threads(1)  # so that sums come in one order
    torch.set_flush_denormal(True)

    examples = make_examples(Hands(cached_corpus(arguments.unipen, arguments.work), drawings, rng), count, rng)
    (work := arguments.work / f"symbols-seed-{arguments.seed}-steps-{steps}").mkdir(exist_ok=True)
    language = {"language": fit_language(counted, rng), "language.step": COST_STEP}
    np.savez_compressed(arguments.out, classes=CLASSES, **language, **fit_networks(examples, steps, work))
    print(f"{arguments.out} has {arguments.out.stat().st_size:,} bytes")


if __name__ == "__main__":
    main()
