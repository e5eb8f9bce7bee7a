"""The kernels' constants, read from the constants.pxd of each folder that has one."""

import re
from pathlib import Path
from types import SimpleNamespace
from typing import NamedTuple

import squiggle

KERNELS = Path(squiggle.__file__).parent / "_kernels"
WHOLE = re.compile(r"^ +(\w+) = (\d+)  #", re.MULTILINE)
REAL = re.compile(r'const float (\w+) "([\d.]+)f"  # (?:(\*)|\[([\d.]+), ([\d.]+)\])?')
FIXED = re.compile(r'const double (\w+) "([\d.]+)"')
USUAL_RANGE = 1.5  # times each way, for a constant that gives no range of its own


class Constant(NamedTuple):
    value: float
    bounds: tuple[float, float]  # where the tuner may move it
    tuned: bool  # whether it does so unasked: the comment begins with a range or a star


def files_in(kernels: Path) -> dict[str, Path]:
    return {path.parent.name: path for path in sorted(kernels.glob("*/constants.pxd"))}


def read_constants(kernels: Path = KERNELS) -> dict[str, Constant]:
    """Those that can change without the sizes of arrays or the meaning of a score changing, as "folder.NAME"."""
    return {
        f"{folder}.{name}": Constant(
            float(value),
            (float(low), float(high)) if low else (float(value) / USUAL_RANGE, float(value) * USUAL_RANGE),
            bool(low or star),
        )
        for folder, path in files_in(kernels).items()
        for name, value, star, low, high in REAL.findall(path.read_text("utf-8"))
    }


def values_in(*folders: str) -> SimpleNamespace:
    text = "".join(files_in(KERNELS)[folder].read_text("utf-8") for folder in folders)
    return SimpleNamespace(
        **{name: int(value) for name, value in WHOLE.findall(text)},
        **{name: float(value) for name, value, *_ in FIXED.findall(text) + REAL.findall(text)},
    )


K = values_in("ink", "elastic")  # for the twins
