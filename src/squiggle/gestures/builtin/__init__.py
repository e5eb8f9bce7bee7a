"""The built-in templates, which are generated from lines and curves."""

from ..._types import Template, turned_over
from .digits import digits
from .lowercase import lowercase
from .signs import signs
from .starter import SHAPES, starter_set
from .uppercase import uppercase

CHARACTER_GROUPS = {"digits": digits, "lowercase": lowercase, "uppercase": uppercase, "signs": signs}
GROUPS = ("shapes", "flicks", *CHARACTER_GROUPS)
PAD_GROUPS = ("starter", *GROUPS)  # in the pad and its command, the starter set needs a name too


def builtin_templates(*names: str, y_up: bool = False) -> list[Template]:
    """The starter set, or the templates of these names and groups. They work in a recognizer of any `pixel`.

    The groups are "shapes", "flicks", "digits", "lowercase", "uppercase" and "signs". The last four come only when
    asked for, and each of their names is its character. A name that the starter set has too, such as "v", means the
    starter's. With `y_up`, the templates suit coordinates whose y grows upwards.
    """
    templates = _chosen(names) if names else starter_set()
    return list(map(turned_over, templates)) if y_up else templates


def _chosen(names: tuple[str, ...]) -> list[Template]:
    for name in names:
        if not isinstance(name, str):
            raise TypeError(f"give each name as text, in an argument of its own, not as {type(name).__name__}")
    starters = starter_set()
    starter_names = list(dict.fromkeys(template.name for template in starters))
    groups = {"shapes": SHAPES, "flicks": tuple(name for name in starter_names if name.startswith("flick_"))}
    wanted = {member for name in names for member in groups.get(name, [name])}
    templates = [template for template in starters if template.name in wanted]

    characters = wanted.difference(starter_names, GROUPS)
    for group, generate in CHARACTER_GROUPS.items():
        if group in names or characters.difference(template.name for template in templates):
            templates += [template for template in generate() if group in names or template.name in characters]
    if unknown := characters.difference(template.name for template in templates):
        raise _unknown(next(name for name in names if name in unknown), starter_names)
    return templates


def _unknown(name: str, starter_names: list[str]) -> ValueError:
    characters = dict.fromkeys(template.name for generate in CHARACTER_GROUPS.values() for template in generate())
    return ValueError(
        f"no built-in template is named {name!r}: the groups are {', '.join(GROUPS)}, "
        f"and the names are {', '.join(starter_names)} and each of {''.join(characters)}"
    )
