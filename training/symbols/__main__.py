"""Train the networks for symbols, and write their weights. It needs `pip install --group train`, and `make dev`.

The three networks have 450,000 weights, and take about six minutes of one core. The run is seeded, though another
processor or version of PyTorch rounds differently.

They are fitted only to generated ink, and to the UNIPEN writers in `letters` and `lines` who are not measured. They
learn which character is which from lines of random text, put together from those writers' characters and from
generated school forms. Recorded lines teach only which strokes are one character, so none of their language is learnt.
"""

from argparse import ArgumentParser
from pathlib import Path

import numpy as np
import torch

from bench.text.recordings import fittable

from ..english import SHIPPED
from .examples import make_examples
from .fitting import PAIR_WIDTHS, as_arrays, fit_characters, fit_question
from .hands import Hands

GENERATED_LINES, RECORDED_REPEATS, STEPS = 36_000, 8, 21_000


def main() -> None:
    parser = ArgumentParser(prog="python -m training.symbols", description=__doc__)
    parser.add_argument("data", type=Path, help="a folder of data sets, as docs/figures.md describes")
    parser.add_argument("--out", type=Path, default=SHIPPED.with_name("symbols.npz"))
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--effort", type=float, default=1, help="scales the examples and the steps")
    arguments = parser.parse_args()
    rng, effort = np.random.default_rng(arguments.seed), arguments.effort
    torch.manual_seed(arguments.seed)
    torch.set_num_threads(1)  # so that sums come in one order
    torch.set_flush_denormal(True)

    letters, lines = fittable(arguments.data, "letters"), fittable(arguments.data, "lines")
    repeats, steps = max(round(RECORDED_REPEATS * effort), 1), round(STEPS * effort)
    examples = make_examples(Hands(letters, lines, rng), lines, round(GENERATED_LINES * effort), repeats, rng)
    form, character = fit_characters(examples["forms"], examples["places"], examples["classes"], steps)
    pair = fit_question(examples["pairs"], examples["linked"], PAIR_WIDTHS, 2 * steps // 3)
    np.savez_compressed(arguments.out, **as_arrays({"form": form, "character": character, "pair": pair}))
    print(f"{arguments.out} has {arguments.out.stat().st_size:,} bytes")


if __name__ == "__main__":
    main()
