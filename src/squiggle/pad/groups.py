"""The built-in groups as parts of a library. Nothing here needs Qt."""

from collections.abc import Iterable
from functools import cache

from .._types import Template
from ..gestures.builtin import PAD_GROUPS, builtin_templates
from ..gestures.builtin.forms import form_of


@cache
def members(group: str) -> tuple[Template, ...]:
    if group not in PAD_GROUPS:
        raise ValueError(f"no built-in group is named {group!r}: they are {', '.join(PAD_GROUPS)}")
    return tuple(builtin_templates() if group == "starter" else builtin_templates(group))


def present(group: str, templates: list[Template]) -> list[Template]:
    """Those that are the group's. One that was taught under a name of the group is not."""
    forms, names = set(map(form_of, members(group))), {template.name for template in members(group)}
    return [template for template in templates if template.name in names and form_of(template) in forms]


def absent(group: str, templates: list[Template]) -> list[Template]:
    forms = set(map(form_of, present(group, templates)))
    return [template for template in members(group) if form_of(template) not in forms]


def templates_of(groups: Iterable[str]) -> list[Template]:
    """Each comes once, though the starter set holds the shapes and the flicks."""
    if isinstance(groups, str):
        raise TypeError(f"give the groups as a list, such as [{groups!r}]")
    templates: list[Template] = []
    for group in groups:
        templates += absent(group, templates)
    return templates
