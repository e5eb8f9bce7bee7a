"""The elastic method's constants, read from the one file of the core that holds them."""

import re
from pathlib import Path
from types import SimpleNamespace
from typing import NamedTuple

import squiggle

FILE = Path("_kernels/elastic/constants.pxd")  # within the package
WHOLE = re.compile(r"^ +(\w+) = (\d+)  #", re.MULTILINE)
REAL = re.compile(r'const float (\w+) "([\d.]+)f"  # (?:\[([\d.]+), ([\d.]+)\])?')
FIXED = re.compile(r'const double (\w+) "([\d.]+)"')


class Constant(NamedTuple):
    value: float
    bounds: tuple[float, float] | None  # where the tuner may move it


def read_constants(text: str) -> dict[str, Constant]:
    """Those that can change without the sizes of arrays or the meaning of a score changing."""
    return {
        name: Constant(float(value), (float(low), float(high)) if low else None)
        for name, value, low, high in REAL.findall(text)
    }


TEXT = (Path(squiggle.__file__).parent / FILE).read_text("utf-8")
K = SimpleNamespace(
    **{name: int(value) for name, value in WHOLE.findall(TEXT)},
    **{name: float(value) for name, value in FIXED.findall(TEXT)},
    **{name: constant.value for name, constant in read_constants(TEXT).items()},
)
