"""Train the model that reads print, and write its weights. It needs `pip install --group train`.

The four networks have 460,000 weights, stored as bytes in a .npz of 424 KB, and take about six minutes of one core. The
run is seeded, though another processor or version of PyTorch rounds differently. To choose the prices, train with
--hold-out, run `python -m bench.tune DATA --job text`, and train again without it.

The networks are fitted only to generated ink, and to the UNIPEN writers in `letters` and `lines` who are not measured.
They learn which character is which from lines of random text, put together from those writers' characters and from
generated school forms. Recorded lines teach only cuts, spaces and where each character sits, so none of their language
is learnt. The grades of letter pairs are written in squiggle/text/_letter_pairs.py, and count no text.
"""

from argparse import ArgumentParser
from pathlib import Path

import numpy as np
import torch

import squiggle.text
from squiggle.text._weights import FILE_NAME

from .examples import make_examples
from .fitting import GAP_WIDTHS, PAIR_WIDTHS, as_arrays, fit_characters, fit_question
from .hands import Hands
from .recordings import fittable, held_out_writers

GENERATED_LINES, RECORDED_REPEATS, STEPS = 36_000, 8, 21_000


def main() -> None:
    parser = ArgumentParser(prog="python -m bench.text.train", description=__doc__)
    parser.add_argument("data", type=Path, help="a folder of data sets, as docs/figures.md describes")
    parser.add_argument("--out", type=Path, default=Path(squiggle.text.__file__).with_name(FILE_NAME))
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--effort", type=float, default=1, help="scales the examples and the steps")
    parser.add_argument("--hold-out", action="store_true", help="leave out the writers that constants are chosen on")
    arguments = parser.parse_args()
    rng, effort = np.random.default_rng(arguments.seed), arguments.effort
    torch.manual_seed(arguments.seed)
    torch.set_num_threads(1)  # so that sums come in one order
    torch.set_flush_denormal(True)

    letters, lines = fittable(arguments.data, "letters"), fittable(arguments.data, "lines")
    left_out = held_out_writers(lines) if arguments.hold_out else set()
    letters, lines = ([row for row in rows if row.writer not in left_out] for rows in (letters, lines))
    repeats, steps = max(round(RECORDED_REPEATS * effort), 1), round(STEPS * effort)
    examples = make_examples(Hands(letters, lines, rng), lines, round(GENERATED_LINES * effort), repeats, rng)
    form, character = fit_characters(examples["forms"], examples["places"], examples["classes"], steps)
    pair = fit_question(examples["pairs"], examples["linked"], PAIR_WIDTHS, 2 * steps // 3)
    gap = fit_question(examples["gaps"], examples["spaced"], GAP_WIDTHS, steps // 3)
    np.savez_compressed(arguments.out, **as_arrays({"form": form, "character": character, "pair": pair, "gap": gap}))
    print(f"{arguments.out} has {arguments.out.stat().st_size:,} bytes")


if __name__ == "__main__":
    main()
