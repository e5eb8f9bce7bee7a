"""From a transcriber's alphabet and templates to the kernels' grammar, and from their parse to a Formula."""

import unicodedata
from typing import TypeAlias

from .._types import Glyph, Template
from ._extension import compiled
from ._labels import heir_of
from ._latex import latex_of
from ._linear import text_of
from ._notation import SPELLED, SYMBOLS, Node, Role, Symbol, splits
from ._readings import alternatives_to
from ._weights import shipped_symbol_networks, symbol_model
from .formula import Formula
from .transcript import Box, Character

# A number; that of the symbol that it follows or belongs to; their relation; its term, strokes, box, chance and rivals
ReadSymbol: TypeAlias = tuple[int, int, int, int, tuple[int, ...], Box, float, list[int]]

UPPER, LOWER, INSIDE, RIGHT = range(4)  # the relations of the kernels' grammar.pxd
SCRIPTS = 1 << UPPER | 1 << LOWER
SLOTS = dict.fromkeys([role for role in Role if not Role.OPENING <= role <= Role.DOT], SCRIPTS) | {
    Role.ROOT: SCRIPTS | 1 << INSIDE,
    Role.LIMIT: 1 << LOWER,
}
BRACKETS = {text: kind for kind, pair in enumerate(("()", "[]", "{}", "|"), 1) for text in pair}
LOOKALIKES = {
    "c": "C(",
    "o": "O0",
    "s": "S5",
    "l": "1|IL",
    "i": "I1",
    "n": "N",
    "t": "T+",
    "a": "A",
    "g": "9qG",
    "m": "M",
}
SPLITS = [(text, split) for text, word in SPELLED.items() for split in splits(word)]
FRAGMENTS = ["-", *sorted({fragment for _, split in SPLITS for fragment in split})]
ENTRIES = {symbol: entry for entry, symbol in enumerate(SYMBOLS.values())}


def _padded(numbers: list[int], length: int, filler: int) -> list[int]:
    return numbers + [filler] * (length - len(numbers))


def _model_for(name: str) -> Symbol:
    """Return the built-in symbol that a template of another name behaves as."""
    is_sign = len(name) == 1 and unicodedata.category(name) == "Sm"
    return SYMBOLS[name] if len(name) == 1 and name in SYMBOLS else SYMBOLS["≤" if is_sign else "θ"]


def _slots(symbol: Symbol) -> int:
    return 0 if symbol.form in ("/", "!") else SLOTS.get(symbol.role, 0)


class FormulaReader:
    def __init__(self, allowed: set[str], templates: list[Template], y_up: bool, pixel: float) -> None:
        # A fraction is layout, as a power is, so no alphabet forbids it.
        like = {each: each for each in SYMBOLS.values() if each.text in allowed or each.role == Role.FRACTION}
        forms = {each.form for each in like if each.text != "…"}
        for name in dict.fromkeys(each.name for each in templates if each.name not in forms):
            like[Symbol(name, _model_for(name).role, name)] = _model_for(name)
        self._symbols = list(like)
        splits = [(self._symbols.index(SYMBOLS[text]), split) for text, split in SPLITS if text in allowed]
        labels = sorted({*forms, *(each.name for each in templates), *(part for _, split in splits for part in split)})
        numbers, known = {text: number for number, text in enumerate(labels)}, set(labels)
        networks, classes, costs = shipped_symbol_networks()
        terms = [
            (numbers.get(each.form, -1), ENTRIES[model], each.role, _slots(each), BRACKETS.get(each.text, 0))
            for each, model in like.items()
        ]
        fragments = [
            _padded([numbers.get(text, -1) for text in (fragment, *LOOKALIKES.get(fragment, ""))], 5, -1)
            for fragment in FRAGMENTS
        ]
        spellings = [
            (term, len(split), *_padded([*map(FRAGMENTS.index, split)], 3, 0)) for term, split in splits if split[1:]
        ]
        heirs = {text: heir_of(text, known) for text in classes if len(text) == 1}
        symbols = symbol_model(labels, heirs, templates)
        self._model = compiled.FormulaModel(networks, symbols, costs, terms, fragments, spellings, y_up, pixel)

    def read(self, strokes: Glyph) -> Formula:
        score, found = self._model.read(strokes)
        children = {(each[1], each[2]): each for each in found}
        characters = []

        def row(parent: int, relation: int) -> tuple[Node, ...]:
            nodes = []
            while child := children.get((parent, relation)):
                parent, _, _, term, own, box, chance, rivals = child
                symbol, relation = self._symbols[term], RIGHT
                alternatives = alternatives_to(symbol.text, [self._symbols[rival].text for rival in rivals])
                characters.append(Character(symbol.text, own, max(chance, score), alternatives, box))
                order = (UPPER, LOWER, INSIDE) if symbol.role == Role.FRACTION else (LOWER, INSIDE, UPPER)
                rows = {slot: row(parent, slot) for slot in order}
                nodes.append(Node(symbol, rows[UPPER], rows[LOWER], rows[INSIDE]))
            return tuple(nodes)

        tree = row(-1, RIGHT)
        return Formula(latex_of(tree), text_of(tree), tuple(characters), score)
