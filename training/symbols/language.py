"""A bigram model of symbols, counted in generated formulas."""

from random import Random

import numpy as np

from squiggle.text._formula_reader import ENTRIES
from squiggle.text._notation import SYMBOLS, Node, Role

from .expressions import random_formula

EDGE = len(SYMBOLS)  # stands for the start and the end of a row
IN_ROW, IN_SCRIPT = 3, 4  # the contexts after those that begin a symbol's three rows
BACK_OFF = 300  # counts' worth of trust in what follows any symbol of the same role
SURPRISE = 0.01  # the share of symbols that follow no rule
COST_STEP = 0.125  # of a stored cost, which is a byte


def _note(row: tuple[Node, ...], first: tuple[int, int], context: int, seen: list[tuple[int, int, int]]) -> None:
    before = first
    for node in row:
        number = ENTRIES[node.symbol]
        seen.append((*before, number))
        is_script = node.symbol.role not in (Role.FRACTION, Role.ROOT)
        for slot, inner in enumerate(node[1:]):
            _note(inner, (slot, number), IN_SCRIPT if is_script else IN_ROW, seen)
        before = context, number
    seen.append((*before, EDGE))


def fit_language(formulas: int, rng: Random) -> np.ndarray:
    """Return the cost of each symbol, or of the row's end, by its context and by the symbol before or its owner."""
    seen: list[tuple[int, int, int]] = []
    for _ in range(formulas):
        _note(random_formula(rng), (IN_ROW, EDGE), IN_ROW, seen)
    counts = np.zeros((IN_SCRIPT + 1, EDGE + 1, EDGE + 1))
    np.add.at(counts, tuple(np.array(seen).T), 1)
    overall = counts[IN_ROW:].sum(axis=(0, 1)) + 1
    overall /= overall.sum()
    roles = np.array([*(max(symbol.role, Role.CAPITAL) for symbol in SYMBOLS.values()), -1])  # letters are alike
    shared = (roles[:, None] == roles) @ counts + overall
    chances = counts + BACK_OFF * shared / shared.sum(axis=2, keepdims=True)
    chances /= chances.sum(axis=2, keepdims=True)
    chances[IN_ROW:] += SURPRISE * overall
    chances[:IN_ROW] += SURPRISE / 10 * overall
    chances[0, EDGE] = overall  # the formula's start has no upper row, so the symbols' own frequencies are kept there
    return np.rint(-np.log(chances) / COST_STEP).clip(0, 255).astype(np.uint8)
