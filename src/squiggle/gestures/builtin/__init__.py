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
    """Return a list of built-in templates. They work in a recognizer with any `pixel`.

    Args:
        names: Names of templates or groups, as in `builtin_templates("shapes", "check", "7")`. With none, the result is
            the starter set of gestures. The groups "shapes" and "flicks" are parts of that set. The groups "digits",
            "lowercase", "uppercase" and "signs" hold characters, each named by its own text. A name that is also in the
            starter set, such as "v", means the starter set's template.
        y_up: Whether to flip the templates to suit ink whose y grows upwards.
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
