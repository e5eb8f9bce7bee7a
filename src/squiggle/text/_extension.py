"""The extension for text under names that do not depend on the build."""

from typing import TYPE_CHECKING

from .._dispatch import USES_AVX2

if not TYPE_CHECKING and USES_AVX2:
    from ._text_avx2 import TextModel, Weights, line_features
else:
    from ._text import TextModel, Weights, line_features

__all__ = ["TextModel", "Weights", "line_features"]
