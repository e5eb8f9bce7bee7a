"""A copy of the package whose constants are variables, so that trying new values needs no compiler."""

import ctypes
import os
import shutil
import subprocess
import sys
from collections.abc import Mapping
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import NoReturn

import squiggle
from squiggle._dispatch import USES_AVX2, core
from squiggle.text._extension import compiled

from ..constants import REAL, files_in

ROOT = Path(__file__).resolve().parents[2]
FOLDER = ROOT / "build/tunable"
KERNELS = ROOT / "src/squiggle/_kernels"


def array_of(folder: str) -> str:
    return f"squiggle_{folder}_constants"


def with_variables(text: str, folder: str) -> str:
    """Each constant becomes an item of an array that the extension exports."""
    values, numbers = ", ".join(match[2] for match in REAL.finditer(text)), count()
    text = REAL.sub(lambda match: f'const float {match[1]} "{array_of(folder)}[{next(numbers)}]"  # ', text)
    declaration = f'extern "C" {{ Py_EXPORTED_SYMBOL float {array_of(folder)}[] = {{{values}}}; }}'
    text = text.replace("cdef extern from *:\n", f'cdef extern from *:\n    """\n    {declaration}\n    """\n', 1)
    return "\n".join(line.partition("#")[0].rstrip() for line in text.splitlines()) + "\n"


def copy_sources() -> None:
    """Only what has changed is written, so only then is an extension compiled again."""
    FOLDER.mkdir(parents=True, exist_ok=True)
    for name in ("setup.py", "pyproject.toml", "README.md", "LICENSE", "NOTICE"):
        shutil.copy2(ROOT / name, FOLDER)
    for source in (ROOT / "src/squiggle").rglob("*.*"):
        if source.suffix not in (".so", ".pyd", ".pyc"):
            target, data = FOLDER / source.relative_to(ROOT), source.read_bytes()
            if source.name == "constants.pxd":
                data = with_variables(data.decode(), source.parent.name).encode()
            if not target.exists() or target.read_bytes() != data:
                target.parent.mkdir(parents=True, exist_ok=True)
                target.write_bytes(data)


def build() -> Path:
    """Return the folder to import it from."""
    copy_sources()
    environment = os.environ | ({"SQUIGGLE_BUILD": "avx2"} if USES_AVX2 else {})
    command = [sys.executable, "setup.py", "--quiet", "build_ext", "--inplace"]
    subprocess.run(command, cwd=FOLDER, env=environment, check=True)
    return FOLDER / "src"


def is_loaded() -> bool:
    return Path(squiggle.__file__).is_relative_to(FOLDER)


def run_again(module: str) -> NoReturn:
    """Build the copy, and run the command again with the copy in place of the package."""
    print("Building a core whose constants can change", file=sys.stderr)
    environment = os.environ | {"PYTHONPATH": str(build())}
    sys.exit(subprocess.call([sys.executable, "-m", module, *sys.argv[1:]], env=environment))


def set_constants(values: Mapping[str, float]) -> None:
    """Set all of them, given in the files' order. Recognizers that were made before must be made again."""
    # A public class names the package as its module, so each extension is found through something else of its own.
    members = core.Engine, squiggle.snap, compiled.TextModel, squiggle.erased_by, squiggle.find_repeats
    extensions = [ctypes.CDLL(sys.modules[member.__module__].__file__) for member in members]
    for folder in files_in(KERNELS):
        own = [value for name, value in values.items() if name.startswith(f"{folder}.")]
        for extension in extensions:
            with suppress(ValueError):  # this extension has none of the folder's kernels
                (ctypes.c_float * len(own)).in_dll(extension, array_of(folder))[:] = own


def write_constants(values: Mapping[str, float]) -> None:
    for folder, path in files_in(KERNELS).items():
        text = path.read_text("utf-8")
        for name, old, *_ in REAL.findall(text):
            new = values[f"{folder}.{name}"]
            text = text.replace(f' {name} "{old}f"', f' {name} "{new}f"')
        path.write_text(text, "utf-8")
