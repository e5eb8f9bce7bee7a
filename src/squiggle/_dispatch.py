"""Pick the build of the core that this processor runs fastest."""

import os
from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING

from ._cpu import has_avx2

__all__ = ["core"]


def _best_build() -> str:
    asked = os.environ.get("SQUIGGLE_CPU", "")
    if asked not in ("", "baseline"):
        raise ImportError(f"SQUIGGLE_CPU is {asked!r}: set it to 'baseline', or leave it unset")
    if not asked and has_avx2() and find_spec("squiggle._core_avx2"):
        return "squiggle._core_avx2"
    return "squiggle._core"


if TYPE_CHECKING:
    from . import _core as core
else:
    core = import_module(_best_build())
