"""Telling a writer's own characters from the starter set, as a library from the pad holds both."""

from collections.abc import Iterable

import numpy as np

from .._types import Template
from .starter import starter_set


def gesture_names() -> set[str]:
    """The starter set's names that describe a glyph, such as "circle", and so are no text that it stands for."""
    return {template.name for template in starter_set() if len(template.name) > 1}


def own_forms(templates: Iterable[Template]) -> list[Template]:
    """Those that a `Transcriber` should be given: with the starter set, it would read an o as "circle"."""
    gestures, letters = gesture_names(), [template for template in starter_set() if len(template.name) == 1]

    def is_starter(template: Template) -> bool:
        namesakes = (letter for letter in letters if letter.name == template.name)
        return any(np.array_equal(np.vstack(template.glyph), np.vstack(letter.glyph)) for letter in namesakes)

    return [template for template in templates if template.name not in gestures and not is_starter(template)]
