"""Pick the build of the extensions that this processor runs fastest."""

import os
from importlib.util import find_spec
from typing import TYPE_CHECKING

import numpy as np

__all__ = ["USES_AVX2", "core"]


def _has_avx2() -> bool:
    """Whether the processor and the system support AVX2 and FMA. From NumPy 2.4, those are part of X86_V3."""
    extensions = np.show_config(mode="dicts").get("SIMD Extensions", {})
    usable = {*extensions.get("baseline", ()), *extensions.get("found", ())}
    return "X86_V3" in usable or {"AVX2", "FMA3"} <= usable


def _uses_avx2() -> bool:
    asked = os.environ.get("SQUIGGLE_CPU", "")
    if asked not in ("", "baseline"):
        raise ImportError(f"SQUIGGLE_CPU is {asked!r}: set it to 'baseline', or leave it unset")
    return not asked and _has_avx2() and find_spec("squiggle._core_avx2") is not None


USES_AVX2 = _uses_avx2()

# Each build is named in a plain import, so that tools that freeze an app, such as PyInstaller, find it.
if not TYPE_CHECKING and USES_AVX2:
    from . import _core_avx2 as core
else:
    from . import _core as core
