"""The symmetries that a template may allow, for all that stores, shows or switches them."""

from typing import NamedTuple


class Symmetry(NamedTuple):
    name: str
    default: bool
    meaning: str
    """What the glyph may be, as in "it may be reflected"."""
    needs: str | None = None
    """Another symmetry, without which this one cannot be allowed."""

    @property
    def label(self) -> str:
        return self.name.replace("_", " ")

    @property
    def departure(self) -> str:
        """In words, the choice that is not the default."""
        return f"no {self.label}" if self.default else self.label


SYMMETRIES = (
    Symmetry("rotate", False, "drawn at any angle"),
    Symmetry("mirror", False, "reflected"),
    Symmetry("skew", True, "stretched or sheared"),
    Symmetry("reverse", False, "drawn from its other end"),
    Symmetry("any_start", False, "started anywhere, if it is a closed shape"),
    Symmetry("stretch", False, "drawn in any proportions", needs="skew"),
)


def switched(name: str, on: bool) -> dict[str, bool]:
    """The arguments for `Template.replace` that switch a symmetry, and any other that must go with it."""
    if on:
        companions = [symmetry.needs for symmetry in SYMMETRIES if symmetry.name == name and symmetry.needs]
    else:
        companions = [symmetry.name for symmetry in SYMMETRIES if symmetry.needs == name]
    return dict.fromkeys([name, *companions], on)
