"""The extension for text under a name that does not depend on the build."""

from typing import TYPE_CHECKING

from .._dispatch import USES_AVX2

if not TYPE_CHECKING and USES_AVX2:
    from . import _text_avx2 as compiled
else:
    from . import _text as compiled

__all__ = ["compiled"]
