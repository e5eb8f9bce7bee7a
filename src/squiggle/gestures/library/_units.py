"""Whether a library's units look like pixels. One small mark, such as a full stop, says nothing about that."""

import warnings
from collections.abc import Sequence

from ..._types import PathLike, Template


def warn_of_units(templates: Sequence[Template], path: PathLike) -> None:
    """At the line that called the caller."""
    tiny = [template for template in templates if template._needs_pixel]
    if 2 * len(tiny) > len(templates):
        warnings.warn(
            f"{path}: {len(tiny):,} of {len(templates):,} templates, such as {tiny[0].name!r}, are only a few units "
            "across, so they may count as taps; if their units are not pixels, set pixel, in the file or when "
            "teaching, to the size of one screen pixel in them, such as 0.00125 for coordinates from 0 to 1",
            stacklevel=3,
        )
