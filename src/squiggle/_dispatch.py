"""Pick the build of the extensions that this processor runs fastest."""

import os
from importlib.util import find_spec
from typing import TYPE_CHECKING

from ._cpu import has_avx2

__all__ = ["USES_AVX2", "core"]


def _uses_avx2() -> bool:
    asked = os.environ.get("SQUIGGLE_CPU", "")
    if asked not in ("", "baseline"):
        raise ImportError(f"SQUIGGLE_CPU is {asked!r}: set it to 'baseline', or leave it unset")
    return not asked and has_avx2() and find_spec("squiggle._core_avx2") is not None


USES_AVX2 = _uses_avx2()

# Each build is named in a plain import, so that tools that freeze an app, such as PyInstaller, find it.
if not TYPE_CHECKING and USES_AVX2:
    from . import _core_avx2 as core
else:
    from . import _core as core
