"""Telling a writer's own characters from the starter set, as a library from the pad holds both."""

from collections.abc import Iterable
from functools import cache

from ..._types import Template, turned_over
from .starter import starter_set


def form_of(template: Template) -> tuple[str, bytes]:
    """A built-in template with other symmetries is still the built-in one. With another name it is the user's."""
    return template.name, template._packed.points


@cache
def _starter_forms() -> frozenset[tuple[str, bytes]]:
    return frozenset(form_of(form) for template in starter_set() for form in (template, turned_over(template)))


def gesture_names() -> set[str]:
    """The starter set's names that describe a glyph, such as "circle", and so are no text that it stands for."""
    return {name for name, _ in _starter_forms() if len(name) > 1}


def own_forms(templates: Iterable[Template]) -> list[Template]:
    """Return the templates without the starter set, with which a transcriber would read an o as "circle".

    Where the starter set is, a template that was taught under one of its gestures' names is that gesture too.
    """
    given = list(templates)
    own = [template for template in given if form_of(template) not in _starter_forms()]
    gestures = gesture_names() if len(own) < len(given) else set()
    return [template for template in own if template.name not in gestures]
