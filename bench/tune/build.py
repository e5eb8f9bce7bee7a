"""A copy of the package whose constants are variables, so that trying new values needs no compiler."""

import ctypes
import shutil
import subprocess
import sys
from collections.abc import Mapping
from itertools import count
from pathlib import Path

from squiggle._dispatch import core

from ..constants import FILE, REAL, read_constants

ROOT = Path(__file__).resolve().parents[2]
FOLDER = ROOT / "build/tunable"
SOURCE = ROOT / "src/squiggle" / FILE
ARRAY = "squiggle_constants"


def with_variables(text: str) -> str:
    numbers, size = count(), len(read_constants(text))
    text = REAL.sub(lambda match: f'const float {match[1]} "{ARRAY}[{next(numbers)}]"  # ', text)
    declaration = f'extern "C" {{ Py_EXPORTED_SYMBOL float {ARRAY}[{size}]; }}'
    text = text.replace("cdef extern from *:\n", f'cdef extern from *:\n    """\n    {declaration}\n    """\n', 1)
    return "\n".join(line.partition("#")[0].rstrip() for line in text.splitlines()) + "\n"


def copy_sources() -> None:
    """Only what has changed is written, so only then is the core compiled again."""
    FOLDER.mkdir(parents=True, exist_ok=True)
    for name in ("setup.py", "pyproject.toml", "README.md", "LICENSE"):
        shutil.copy2(ROOT / name, FOLDER)
    for source in (ROOT / "src/squiggle").rglob("*.*"):
        if source.suffix not in (".so", ".pyd", ".pyc"):
            target = FOLDER / source.relative_to(ROOT)
            data = with_variables(source.read_text("utf-8")).encode() if source == SOURCE else source.read_bytes()
            if not target.exists() or target.read_bytes() != data:
                target.parent.mkdir(parents=True, exist_ok=True)
                target.write_bytes(data)


def build() -> Path:
    """Return the folder to import it from."""
    copy_sources()
    subprocess.run([sys.executable, "setup.py", "--quiet", "build_ext", "--inplace"], cwd=FOLDER, check=True)
    return FOLDER / "src"


def is_loaded() -> bool:
    return Path(core.__file__).is_relative_to(FOLDER)


def set_constants(values: Mapping[str, float]) -> None:
    """All of them, in the file's order. Recognizers that were made before must be made again."""
    (ctypes.c_float * len(values)).in_dll(ctypes.CDLL(core.__file__), ARRAY)[:] = list(values.values())


def write_constants(values: Mapping[str, float]) -> None:
    text = SOURCE.read_text("utf-8")
    text = REAL.sub(lambda match: match[0].replace(f'"{match[2]}f"', f'"{values[match[1]]}f"'), text)
    SOURCE.write_text(text, "utf-8")
