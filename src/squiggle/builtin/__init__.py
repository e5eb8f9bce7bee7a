"""The built-in templates, which are generated from lines and curves."""

from .._types import Template
from .digits import digits
from .starter import SHAPES, starter_set


def builtin_templates(*names: str, y_up: bool = False) -> list[Template]:
    """The starter set, or the templates of these names and groups. They work in a recognizer of any `pixel`.

    The groups are "shapes", "flicks" and "digits". The digits, "0" to "9", come only when asked for.
    With `y_up`, the templates suit coordinates whose y grows upwards.
    """
    templates = _chosen(names) if names else starter_set()
    if y_up:
        return [t.replace(glyph=[stroke * (1, -1) + (0, 100) for stroke in t.glyph]) for t in templates]
    return templates


def _chosen(names: tuple[str, ...]) -> list[Template]:
    templates = [*starter_set(), *digits()]
    known = list(dict.fromkeys(template.name for template in templates))
    groups = {
        "shapes": SHAPES,
        "flicks": tuple(name for name in known if name.startswith("flick_")),
        "digits": tuple(name for name in known if name.isdigit()),
    }
    for name in names:
        if not isinstance(name, str):
            raise TypeError(f"give each name as text, in an argument of its own, not as {type(name).__name__}")
        if name not in known and name not in groups:
            raise ValueError(
                f"no built-in template is named {name!r}: the groups are {', '.join(groups)}, "
                f"and the names are {', '.join(known)}"
            )
    wanted = {member for name in names for member in groups.get(name, [name])}
    return [template for template in templates if template.name in wanted]
