"""Laying out a formula as a hand does. Lengths are in x-heights, with y down and a row's baseline at 0.

The ranges are meant to be a little wider than people's.
"""

import math
from dataclasses import dataclass
from random import Random

import numpy as np

from squiggle.text._formula_reader import INSIDE, LOWER, UPPER
from squiggle.text._notation import SPELLED, Node, Role, Symbol, splits

from .hands import Hands, Strokes
from .redrawing import redrawn, root_sign

BRACKETS = {Role.OPENING: 1, Role.CLOSING: -1}
SIGNS = (Role.OPERATOR, Role.FLAT, Role.DOT)


@dataclass(eq=False)
class Written:
    """A symbol's ink. A function's name has several pieces."""

    role: Role
    pieces: list[tuple[str, Strokes]]  # with their forms
    box: list[float]
    owner: "Written | None" = None
    slot: int = 0
    x: float = 0
    y: float = 0


class Block:
    """Symbols that move together, in the order drawn."""

    def __init__(self, symbols: list[Written]) -> None:
        self.symbols = symbols
        lefts, tops, rights, bottoms = zip(*(each.box for each in symbols), strict=True)
        self.left, self.top, self.right, self.bottom = min(lefts), min(tops), max(rights), max(bottoms)
        self.width, self.height = self.right - self.left, self.bottom - self.top

    def moved(self, x: float, y: float) -> list[Written]:
        for each in self.symbols:
            left, top, right, bottom = each.box
            each.x, each.y, each.box = each.x + x, each.y + y, [left + x, top + y, right + x, bottom + y]
        return self.symbols


def _written(role: Role, pieces: list[tuple[str, Strokes]]) -> Written:
    points = np.concatenate([stroke for _, strokes in pieces for stroke in strokes])
    return Written(role, pieces, [*points.min(axis=0).tolist(), *points.max(axis=0).tolist()])


class Setter:
    """One writer's habits, which stay the same through a formula."""

    def __init__(self, hands: Hands, rng: Random, arrays: np.random.Generator, prose: bool = False) -> None:
        self.hands, self.rng, self.arrays, uniform = hands, rng, arrays, rng.uniform
        self.hand = hands.by_writer[rng.choice(list(hands.by_writer))]
        self.schooled, self.unsteadiness = rng.choice([0.08, 0.3, 0.55]), uniform(0.6, 1.6)
        self.wobble = uniform(0.4, 1.5) / (1 + prose)
        self.gap = uniform(0.03, 0.6) if prose or rng.random() < 0.7 else uniform(0.4, 1.2)
        self.sign_gap = 0 if prose else rng.choice([0.3, 0.8, 1.8]) * rng.random()
        self.small, self.small_rise = 1 + 0.6 * rng.random() ** (1 + 2 * prose), 0.3 * rng.random() ** 2 * (not prose)
        self.sign_size, self.axis, self.bracket = self._about(0.25) * 1.1, uniform(0.55, 1.0), uniform(0, 0.6)
        self.script, self.rise, self.drop = uniform(0.42, 0.95), uniform(-0.2, 0.55), uniform(-0.4, 0.5)
        self.part, self.clearance = uniform(0.7, 1), uniform(0.15, 0.75)

    def _about(self, spread: float) -> float:
        return math.exp(self.rng.gauss(0, spread))

    def _noise(self, spread: float) -> float:
        return self.rng.gauss(0, spread * self.wobble)

    def _ink(self, form: str) -> Strokes:
        rng, hands = self.rng, self.hands
        if form in hands.generated and rng.random() < self.schooled * (1.3 if form in "x1" else 0.8):
            ink = rng.choice(hands.generated[form])
        else:
            ink = rng.choice(self.hand[form]) if form in self.hand and rng.random() < 0.6 else hands.anyones(form, rng)
        return redrawn(ink, self.unsteadiness, rng, self.arrays)

    def _plain(self, symbol: Symbol, scale: float) -> Written:
        role, rng = symbol.role, self.rng
        size, y, strokes = scale * math.exp(self._noise(0.11)), self._noise(0.11) * scale, self._ink(symbol.form)
        if role in SIGNS:
            size *= self.sign_size * self._about(0.13) * scale**-0.2
            y += 0.72 * size * (role != Role.DOT) - (self.axis + self._noise(0.13)) * scale
        elif role == Role.SMALL:
            grown = max(self.small, rng.uniform(1.3, 2)) if rng.random() < 0.12 else self.small
            size, y = size * grown * scale**-0.15, y - self.small_rise * scale
        elif role == Role.DESCENDING:
            size, y = size * self.small**0.6, y - rng.random() ** 1.7 * scale
        elif role in (Role.SUM, Role.INTEGRAL):
            size *= rng.uniform(0.6, 1.7)
            y += 0.8 * (size - scale) + self._noise(0.25) * scale
        elif role in (Role.LOW, Role.PRIME):
            size *= self._about(0.35) * (1.5 if symbol.form in ",'" else 1)
        return _written(role, [(symbol.form, [stroke * size + [0, y] for stroke in strokes])])

    def _spelled(self, symbol: Symbol, scale: float) -> Written:
        ways, pieces, x = splits(SPELLED[symbol.text]), [], 0.0
        size = scale * self._about(0.12) * self.small**0.5
        for form in ways[0] if self.rng.random() < 0.55 else self.rng.choice(ways):
            own, y = size * self._about(0.12), self._noise(0.08) - (form == ".") * self.small_rise * 2
            strokes = [stroke * own + [0, y * size] for stroke in self._ink(form)]
            left, _, right, _ = _written(symbol.role, [(form, strokes)]).box
            pieces.append((form, [stroke + np.array([x - left, 0]) for stroke in strokes]))
            x += right - left + size * (self.gap / 2 + self.rng.gauss(0, 0.12) + 0.5 * (form == "."))
        return _written(symbol.role, pieces)

    def _stretched(self, symbol: Symbol, width: float | None, top: float, bottom: float) -> Written:
        """Return a bracket that reaches from `top` to `bottom`, or a bar of a `width` between them."""
        strokes = self._ink(symbol.form)
        left, high, right, low = _written(symbol.role, [(symbol.form, strokes)]).box
        grown = (width / max(right - left, 0.3)) if width else (bottom - top) / max(low - high, 0.5)
        scale = np.array([grown, grown**0.3 * 0.8] if width else [grown**0.6 * self._about(0.25), grown])
        middle = np.array([left, (high + low) / 2])
        placed = [(stroke - middle) * scale + [0, (top + bottom) / 2] for stroke in strokes]
        return _written(symbol.role, [(symbol.form, placed)])

    def _inner(self, nodes: tuple[Node, ...], scale: float, owner: Written | None, slot: int) -> Block:
        block = self.row(nodes, max(scale, 0.33))
        for each in block.symbols:
            if each.owner is None:
                each.owner, each.slot = owner, slot
        return block

    def _scripts(self, base: Written, node: Node, scale: float) -> list[Written]:
        _, top, right, bottom = base.box
        symbols, middle, rng = [], (top + bottom) / 2, self.rng
        for slot, nodes in rng.sample([(UPPER, node.upper), (LOWER, node.lower)], 2):
            if not nodes:
                continue
            size = max(scale * self.script * self._about(0.13), 0.33)
            block, side = self._inner(nodes, size, base, slot), -1 if slot == UPPER else 1
            edge = top if slot == UPPER else bottom
            if base.role in ((Role.ASCENDING, Role.LONG) if slot == UPPER else (Role.DESCENDING, Role.LONG)):
                edge -= side * 0.5 * rng.random() * scale
            y = edge + side * scale * ((self.rise if slot == UPPER else self.drop) + self._noise(0.2))
            y = side * max(side * y, side * middle + 0.4 * scale) + 0.75 * size
            y += min(middle + 0.4 * scale - block.bottom - y, 0) if slot == UPPER else 0
            x = right + scale * (
                self.gap * rng.uniform(0.3, 1.1)
                + rng.gauss(0, 0.2)
                - 0.6 * rng.random() * (base.role == Role.INTEGRAL) * slot
            )
            symbols += block.moved(max(x, base.box[0] + 0.15 * scale) - block.left, y)
        return [base, *symbols]

    def _stacked(self, block: Block, base: Written, slot: int, scale: float) -> list[Written]:
        """Put a row over or under a bar or a large operator."""
        left, top, right, bottom = base.box
        spare = right - left - block.width
        x = left + spare * min(max(self.rng.gauss(0.45, 0.2), 0), 1) + self._noise(0.2) * scale
        gap = scale * (self.clearance * self._about(0.35) - 0.12)
        return block.moved(x - block.left, top - gap - block.bottom if slot == UPPER else bottom + gap - block.top)

    def _fraction(self, node: Node, scale: float) -> list[Written]:
        rng, bar = self.rng, Written(Role.FRACTION, [], [])
        parts = [
            self._inner(node[1 + slot], scale * self.part * self._about(0.07), bar, slot) for slot in (UPPER, LOWER)
        ]
        width = max(part.width for part in parts) * rng.uniform(0.88, 1.12) + scale * rng.uniform(0, 1.4)
        y = -(self.axis + self._noise(0.2)) * scale
        drawn = self._stretched(node.symbol, max(width, 0.9 * scale), y, y)
        bar.pieces, bar.box = drawn.pieces, drawn.box
        upper, lower = (self._stacked(part, bar, slot, scale) for slot, part in enumerate(parts))
        return rng.choices([[*upper, bar, *lower], [bar, *upper, *lower], [*upper, *lower, bar]], [7, 2, 1])[0]

    def _root(self, node: Node, scale: float) -> list[Written]:
        rng, root = self.rng, Written(Role.ROOT, [], [])
        block = self._inner(node.inside, scale * rng.uniform(0.72, 1), root, INSIDE)
        top = min(block.top, -scale * rng.uniform(1, 1.7)) - scale * (self.clearance * self._about(0.4))
        bottom, margin = max(block.bottom + scale * rng.gauss(0.1, 0.3), top + scale), scale * rng.uniform(0.05, 0.9)
        reach = (margin + block.width) * (rng.uniform(0.5, 1) if rng.random() < 0.1 else 1) / scale + rng.gauss(
            0.2, 0.45
        )
        strokes = root_sign(max(reach, 0.6), (bottom - top) / scale, rng)
        drawn = _written(Role.ROOT, [("√", [stroke * scale + [0, top] for stroke in strokes])])
        root.pieces, root.box = drawn.pieces, drawn.box
        inside, index = block.moved(margin - block.left, 0), []
        inside += self._scripts(root, node._replace(lower=()), scale)[1:]
        if node.lower:
            degree = self._inner(node.lower, scale * self.script * 0.8, root, LOWER)
            x, y = -scale * rng.uniform(0.2, 0.7), top + (bottom - top) * rng.uniform(0.05, 0.45)
            index = degree.moved(x - degree.right, y - degree.bottom)
        return [root, *inside, *index] if rng.random() < 0.8 else [*inside, *index, root]

    def _node(self, node: Node, scale: float) -> list[Written]:
        role = node.symbol.role
        if role in (Role.FRACTION, Role.ROOT):
            return self._fraction(node, scale) if role == Role.FRACTION else self._root(node, scale)
        base = (self._spelled if node.symbol.text in SPELLED else self._plain)(node.symbol, scale)
        if self.rng.random() > {Role.SUM: 0.8, Role.INTEGRAL: 0.4, Role.LIMIT: 0.95}.get(role, 0):
            return self._scripts(base, node, scale)
        size = scale * self.script
        rows = [(slot, self._inner(node[1 + slot], size, base, slot)) for slot in (LOWER, UPPER) if node[1 + slot]]
        return [base, *(each for slot, block in rows for each in self._stacked(block, base, slot, scale))]

    def _bracket(self, nodes: tuple[Node, ...], at: int, blocks: dict[int, Block], scale: float) -> list[Written]:
        step = depth = BRACKETS[nodes[at].symbol.role]
        top, bottom, i = -1.45 * scale, 0.0, at + step
        while 0 <= i < len(nodes) and (depth := depth + BRACKETS.get(nodes[i].symbol.role, 0)):
            if i in blocks:
                top, bottom = min(top, blocks[i].top), max(bottom, blocks[i].bottom)
            i += step
        cover = self.rng.uniform(0.6, 1) if bottom - top > 2.5 * scale and self.rng.random() < 0.4 else 1
        top, bottom = (
            edge * cover
            + side * scale * max(self.bracket + 0.15 * (nodes[at].symbol.form == "|") + self._noise(0.18), -0.2)
            for side, edge in ((-1, top), (1, bottom))
        )
        return self._scripts(self._stretched(nodes[at].symbol, None, top, bottom), nodes[at], scale)

    def row(self, nodes: tuple[Node, ...], scale: float = 1) -> Block:
        """A symbol whose text is a space leaves a gap."""
        blocks = {
            i: Block(self._node(node, scale))
            for i, node in enumerate(nodes)
            if node.symbol.role not in BRACKETS and node.symbol.text != " "
        }
        symbols, x, y, before = [], 0.0, 0.0, None
        for i, node in enumerate(nodes):
            if node.symbol.text == " ":
                x += self.rng.uniform(0.6, 2)
                continue
            block, role = blocks.get(i) or Block(self._bracket(nodes, i, blocks, scale)), node.symbol.role
            gap = self.gap + self.rng.gauss(0, 0.12 + self.gap / 4)
            if role in SIGNS or before in SIGNS or max(role, before or 0) >= Role.FRACTION:
                gap += self.sign_gap * self._about(0.35) * scale
            elif role == before == Role.DIGIT:
                gap *= 0.7
            x += max(gap, -0.15) * scale
            symbols += block.moved(x - block.left, y)
            x, y, before = x + max(block.width, 0.2 * scale), y + self._noise(0.06) * scale, role
        return Block(symbols)
