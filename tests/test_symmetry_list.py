"""The list of symmetries, held against the core."""

import inspect
from itertools import product

import pytest

from squiggle import Recognizer, Template
from squiggle.gestures._symmetries import SYMMETRIES, switched

from .shapes import V

DEFAULTS = {symmetry.name: symmetry.default for symmetry in SYMMETRIES}


def test_names_order_and_defaults_are_the_cores():
    assert list(Template("v", V).symmetries.items()) == list(DEFAULTS.items())
    parameters = inspect.signature(Recognizer.add).parameters.values()
    assert {p.name: p.default for p in parameters if p.kind is p.KEYWORD_ONLY} == DEFAULTS


def test_the_core_refuses_just_the_listed_conflicts_and_switching_avoids_them():
    for values in product([False, True], repeat=len(DEFAULTS)):
        allowed = dict(zip(DEFAULTS, values, strict=True))
        if any(allowed[symmetry.name] and not allowed[symmetry.needs] for symmetry in SYMMETRIES if symmetry.needs):
            with pytest.raises(ValueError, match="choose one"):
                Template("v", V, **allowed)
            continue
        for name, on in allowed.items():
            assert Template("v", V, **allowed).replace(**switched(name, not on)).symmetries[name] != on
