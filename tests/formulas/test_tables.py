"""The compiled models refuse a table that would lead their kernels outside its memory."""

import numpy as np
import pytest

from squiggle import Transcriber
from squiggle.text import _formula_reader
from squiggle.text._extension import compiled
from squiggle.text._notation import Role
from squiggle.text._weights import shipped_symbol_networks

from .hand import ink

NAMES = ("networks", "symbols", "costs", "terms", "fragments", "spellings", "y_up", "pixel")


@pytest.fixture
def tables(monkeypatch):
    """The arguments that a transcriber gives to FormulaModel."""
    given = {}

    class Spy:
        @staticmethod
        def FormulaModel(*arguments):
            given.update(zip(NAMES, arguments, strict=True))
            return compiled.FormulaModel(*arguments)

    monkeypatch.setattr(_formula_reader, "compiled", Spy)
    Transcriber().transcribe_formula(ink("3"))
    return given


def with_cell(column, value):
    def damage(table):
        table = np.array(table)
        table[(0,) * (table.ndim - 1) + (column,)] = value
        return table

    return damage


@pytest.mark.parametrize(
    ("name", "damage"),
    [
        ("networks", lambda _: None),
        ("symbols", lambda _: None),
        ("costs", lambda table: table[1:]),
        ("costs", lambda table: table[:, 1:]),
        ("costs", lambda table: table[:, :9, :9]),
        ("costs", lambda table: np.zeros((len(table), 200, 200))),
        ("costs", lambda table: table[:, :0, :0]),
        ("costs", lambda _: 1.0),
        *(("costs", with_cell(0, value)) for value in (np.nan, np.inf, -1e30)),
        ("terms", lambda _: []),
        ("terms", lambda table: np.array(table)[:, 1:]),
        ("terms", lambda table: np.array(table)[:9]),
        *(("terms", with_cell(column, value)) for column in range(5) for value in (-2, 1000, 2**32)),
        ("terms", lambda table: np.array(table) * [1, 1, 1, 0, 1]),
        ("fragments", lambda table: np.array(table)[:, 1:]),
        ("fragments", lambda table: table * 9),
        *(("fragments", with_cell(4, value)) for value in (-2, 1000)),
        ("spellings", lambda table: np.ravel(table)[1:]),
        *(("spellings", with_cell(column, value)) for column in range(5) for value in (-1, 1000)),
        *(("spellings", with_cell(1, value)) for value in (0, 4)),
        ("pixel", lambda _: 0),
    ],
)
def test_a_bad_table_of_the_grammar_is_refused(tables, name, damage):
    with pytest.raises((ValueError, TypeError)):
        compiled.FormulaModel(*(tables | {name: damage(tables[name])}).values())


def test_any_tables_that_are_taken_read_every_stroke_once(tables):
    rng, strokes, read = np.random.default_rng(0), ink("frac{√{x}}{sin 2}"), 0
    for _ in range(60):
        terms = np.array(tables["terms"])[: rng.choice([1, 2, 5, 100])]
        terms[:, 2:] = rng.integers([0, 1, 0], [len(Role), 8, 8], terms[:, 2:].shape)
        spellings = rng.integers([0, 1, 0, 0, 0], [len(terms), 4, 32, 32, 32], (9, 5))
        costs = rng.uniform(-50, 50, tables["costs"].shape)
        try:
            model = compiled.FormulaModel(*(tables | {"terms": terms, "spellings": spellings, "costs": costs}).values())
            score, symbols = model.read(strokes)
        except ValueError:
            continue
        assert sorted(stroke for symbol in symbols for stroke in symbol[4]) == list(range(len(strokes)))
        assert 0 <= score <= 1
        read += 1
    assert read > 40


@pytest.mark.parametrize(
    "change",
    [
        {"networks": None},
        {"twins": []},
        {"twins": [0, 2]},
        {"twins": [-1, 0]},
        {"labels": [0]},
        {"label": 2},
        {"label": -2},
        {"templates": [(2, "a", ink("a"), 1)]},
        {"templates": [(-1, "a", ink("a"), 1)]},
        {"templates": [(0, "a", [], 1)]},
        {"templates": [(0, "a", ink("a"), 0)]},
        {"templates": [(0, "a", ink("a") * 40, 1)]},
        {"templates": [(0, "a")]},
    ],
    ids=lambda change: next(iter(change)),
)
def test_a_bad_table_of_symbols_is_refused(change):
    networks, classes, _ = shipped_symbol_networks()

    def make(networks=networks, twins=(1, 0), label=0, labels=None, templates=()):
        return compiled.SymbolModel(networks, twins, labels or [label] * len(classes), templates)

    make(templates=[(1, "a", ink("a"), 1)])
    with pytest.raises((ValueError, TypeError)):
        make(**change)
