"""The networks' inputs and right answers, as the kernels describe generated formulas and lines of random text."""

import string
import warnings
from collections import defaultdict
from random import Random

import numpy as np

from squiggle.text._extension import compiled
from squiggle.text._notation import SYMBOLS, Node, Role, Symbol

from .expressions import random_formula
from .hands import CLASSES, RECORDED, SCRIBBLE, WORD, Hands, Strokes
from .setting import Setter, Written

NO_SYMBOL = len(CLASSES)
RIGHT, APART, MISNAMED = range(3, 6)  # the relations after a symbol's three rows, as in the kernels' grammar.pxd
PROSE = 0.2  # the share of examples that are text, which a user's templates are found in
MOST_SYMBOLS = 45
WRONG_GROUPS, WRONG_ROLES = 0.3, 0.25  # for each symbol, and for each related pair

_CLASS_OF = {form: number for number, form in enumerate(CLASSES)}
_SIGNS = [label for label in RECORDED if not label.isalnum()]


def _prose(rng: Random) -> tuple[Node, ...]:
    """Its letters follow no language. Thin ones come more often, as two of them are easily taken for one."""
    forms = []
    for _ in range(rng.randint(1, 4)):
        word = "".join(rng.choices(string.ascii_lowercase + "iill", k=rng.randint(1, 7)))
        word = rng.choices([word, word.upper(), word.title(), [WORD], [SCRIBBLE]], [5, 2, 2, 1.5, 2.5])[0]
        forms += [*word, *rng.choices([*_SIGNS, *".,'"], k=rng.choice([0, 0, 1, 2, 2])), " "]
    return tuple(Node(SYMBOLS.get(form) or Symbol(form, Role.CAPITAL, form)) for form in forms)


def on_a_device(symbols: list[Written], rng: Random) -> Strokes:
    """Return the strokes in pixels, slanted and sloping, with a device's rounding."""
    strokes = [(stroke, each.x, each.y) for each in symbols for _, piece in each.pieces for stroke in piece]
    counts = [len(stroke) for stroke, _, _ in strokes]
    points = np.concatenate([each[0] for each in strokes]) + np.repeat([each[1:] for each in strokes], counts, axis=0)
    x, y = points.T
    y = y + rng.gauss(0, 0.2) * np.sin(x / rng.uniform(3, 9) + rng.uniform(0, 7))
    x = x * np.exp(rng.gauss(0, 0.15)) + np.tanh(y / 4) * 4 * rng.gauss(-0.04, 0.13)
    turned = (x + 1j * y) * np.exp(rng.uniform(2.4, 4) + 1j * rng.gauss(0, rng.choice([0.03, 0.08])))
    points = np.column_stack([turned.real, turned.imag]).round(rng.choice([0, 2]))
    return np.split(points, np.cumsum(counts)[:-1])


def _order(groups: list[list[int]], rng: Random) -> list[int]:
    """Return the strokes in the order drawn: mostly symbol by symbol, with some dots and bars late."""
    times, chance = [float(number) for group in groups for number in group], rng.random()
    for group in groups:
        if len(group) > 1 and rng.random() < (0.4 if chance > 0.8 else 0.01):
            times[group[-1]] += rng.uniform(1, 7)
    return sorted(range(len(times)), key=lambda number: rng.random() if chance < 0.08 else times[number])


def _wrong_groups(groups: list[list[int]], strokes: Strokes, rng: Random) -> list[list[int]]:
    """Return parts of symbols, and strokes of two symbols together, the nearer the likelier."""
    boxes = np.array(
        [[*(p := np.concatenate([strokes[i] for i in each])).min(axis=0), *p.max(axis=0)] for each in groups]
    )
    gaps = np.maximum(boxes[:, None, :2] - boxes[:, 2:], boxes[:, :2] - boxes[:, None, 2:]).clip(0).sum(axis=2)
    chances = np.triu(np.exp(-3 * gaps / (np.median(boxes[:, 3] - boxes[:, 1]) + 1)), 1)
    wrong = [rng.sample(own, rng.randrange(1, len(own))) for own in groups if own[1:] and rng.random() < WRONG_GROUPS]
    for a, b in np.argwhere(chances > 0.05).tolist():
        if rng.random() < 2 * WRONG_GROUPS * chances[a, b]:
            third = groups[chances[b].argmax()] if chances[b].max() > 0.2 and rng.random() < 0.3 else []
            first, second = (own if rng.random() < 0.5 else [rng.choice(own)] for own in (groups[a], groups[b]))
            wrong.append([*first, *second, *third][:5])
    return wrong


def _relation(a: Written, b: Written) -> int:
    if (a.owner, a.slot) == (b.owner, b.slot):
        return RIGHT
    while b.owner is not None and b.owner is not a:
        b = b.owner
    return b.slot if b.owner else APART


def _relations(symbols: list[Written], rng: Random) -> list[tuple[int, int, int, int, int]]:
    """Return the pairs that the search would weigh, and a few more: two symbols with roles, and their relation."""
    numbers, found = {each: number for number, each in enumerate(symbols)}, []
    ordered = sorted(symbols, key=lambda each: each.box[0])
    for place, b in enumerate(ordered):
        earlier = ordered[:place]
        others, owner = earlier[-2:] + [a for a in earlier[-6:-2] if rng.random() < 0.25], b
        others += [a for a in earlier if _relation(a, b) == RIGHT][rng.choice([-1, -2]) :]
        while owner := owner.owner:
            others.append(owner)
        others += [a for a in ordered[place + 1 : place + 4] if a.role >= Role.FRACTION]  # these may go out of turn
        for a in dict.fromkeys(others):
            roles, relation = [a.role, b.role], _relation(a, b)
            if _relation(b, a) < RIGHT or (relation == RIGHT and a.box[0] > b.box[0]):
                relation = APART
            if rng.random() < WRONG_ROLES:
                side, role = rng.randrange(2), rng.choice(symbols).role
                relation = relation if relation == APART or roles[side] == role else MISNAMED
                roles[side] = role
            found.append((numbers[a], roles[0], numbers[b], roles[1], relation))
    return found


def _add(tables: dict[str, list], symbols: list[Written], prose: bool, rng: Random) -> None:
    strokes, numbers = on_a_device(symbols, rng), iter(range(MOST_SYMBOLS**2))
    pieces = [[[next(numbers) for _ in piece] for _, piece in each.pieces] for each in symbols]
    groups = [group for own in pieces for group in own]
    wrong, order = _wrong_groups(groups, strokes, rng), _order(groups, rng)
    drawn = {number: place for place, number in enumerate(order)}
    wholes = [[drawn[number] for group in own for number in group] for own in pieces]
    related = [] if prose else _relations(symbols, rng)
    forms, places, near, pairs, relations = compiled.symbol_features(
        [strokes[number] for number in order],
        [[drawn[number] for number in group] for group in groups + wrong],
        [(wholes[a], first, wholes[b], second) for a, first, b, second, _ in related],
    )
    owners = {drawn[number]: i for i, group in enumerate(groups) for number in group}
    classes = [_CLASS_OF.get(form, NO_SYMBOL) for each in symbols for form, _ in each.pieces]
    examples = {
        "forms": forms.astype(np.float16), "places": places, "classes": np.array(classes + [NO_SYMBOL] * len(wrong)),
        "pairs": pairs.astype(np.float16), "linked": np.array([owners[a] == owners[b] for a, b in near], int),
        "relations": relations.astype(np.float16), "related": np.array([each[-1] for each in related], int),
    }  # fmt: skip
    for name, table in examples.items():
        tables[name].append(table)


def make_examples(hands: Hands, count: int, rng: Random) -> dict[str, np.ndarray]:
    tables: dict[str, list] = defaultdict(list)
    arrays = np.random.default_rng(rng.getrandbits(32))
    while len(tables["forms"]) < count:
        prose = rng.random() < PROSE
        nodes = _prose(rng) if prose else random_formula(rng, rng.choice([0.1, 0.7]))
        if repr(nodes).count("Node") <= rng.uniform(0.3, 1) * MOST_SYMBOLS:
            with warnings.catch_warnings(action="ignore"):  # a lone dot looks like ink in the wrong units
                _add(tables, Setter(hands, rng, arrays, prose).row(nodes).symbols, prose, rng)
    return {name: np.concatenate(tables.pop(name)) for name in list(tables)}
