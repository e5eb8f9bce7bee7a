"""Compile and link the extensions for another system, through setup.py: with Zig's clang, or with Emscripten.

Those systems' Pythons are not here. A stand-in library exports what CPython's headers declare, so that the linker
can refuse any other missing name. WebAssembly finds its names only on loading, so Node.js checks those modules.
"""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

HERE = Path(__file__).parent
BUILD = Path("build").resolve()
CPYTHON = BUILD / "cpython" / "source"
ZIG = [sys.executable, "-m", "ziglang"]
EXPORTED = re.compile(r"PyAPI_(FUNC|DATA)\([^;{]*?\)\s*(?:_Py_NO_RETURN\s+)?(_?Py\w+)")


class Target(NamedTuple):
    triple: str
    wheel: str
    extensions: set[str]


PLAIN = {"_core", "_snap", "_text", "_edit", "_teach"}
WITH_AVX2 = {*PLAIN, "_core_avx2", "_snap_avx2", "_text_avx2"}
TARGETS = {
    "windows": [
        Target("x86_64-windows-gnu", "win_amd64", WITH_AVX2),
        Target("aarch64-windows-gnu", "win_arm64", PLAIN),
    ],
    "macos": [
        Target("x86_64-macos", "macosx_14_0_x86_64", WITH_AVX2),
        Target("aarch64-macos", "macosx_14_0_arm64", PLAIN),
    ],
    "emscripten": [Target("wasm32-emscripten", "pyemscripten_2026_0_wasm32", PLAIN)],
}


def fetch_numpy_headers(target: Target, folder: Path) -> Path:
    wheel = ["--platform", target.wheel, "--python-version", "3.14", "--only-binary", ":all:", "numpy"]
    install = [sys.executable, "-m", "pip", "install", "--quiet", "--no-compile", "--root-user-action=ignore"]
    subprocess.run([*install, "--target", folder, *wheel], check=True)
    return folder / "numpy" / "_core" / "include"


def build_stand_in(system: str, target: Target, folder: Path) -> Path:
    """Return the file to link against."""
    headers = "".join(path.read_text("utf-8") for path in (CPYTHON / "Include").rglob("*.h"))
    kinds = {name: kind for kind, name in EXPORTED.findall(headers)}
    source = folder / "python313.c"
    source.write_text(
        "".join(
            f"void {name}(void) {{}}\n" if kind == "FUNC" else f"char {name} = 1;\n" for name, kind in kinds.items()
        )
    )
    library = source.with_suffix(".dll" if system == "windows" else ".dylib")
    subprocess.run([*ZIG, "cc", "-target", target.triple, "-shared", source, "-o", library], check=True)
    return library.with_suffix(".lib") if system == "windows" else library


def build_extensions(system: str, target: Target, source: Path) -> None:
    folder = source.parent / target.triple
    folder.mkdir()
    windows = system == "windows"
    shutil.copy(CPYTHON / "PC" / "pyconfig.h.in" if windows else HERE / "unix-pyconfig.h", folder / "pyconfig.h")
    suffix = ".pyd" if windows else ".so"
    headers = [folder, CPYTHON / "Include", fetch_numpy_headers(target, folder / "packages")]
    if system == "emscripten":
        compiler, shared, link = "em++", "-sSIDE_MODULE", []  # the kind of library that Pyodide loads
    else:
        compiler = shlex.join([*ZIG, "c++", "-target", target.triple])
        shared = "-shared -nostdlib++"  # the core uses none of it
        link = ["--link-objects", build_stand_in(system, target, folder)]
    tools = {
        **dict.fromkeys(["CC", "CXX"], compiler),
        **dict.fromkeys(["LDSHARED", "LDCXXSHARED"], f"{compiler} {shared}"),
        **dict.fromkeys(["CFLAGS", "CXXFLAGS"], shlex.join(["-DNDEBUG", *(f"-I{path}" for path in headers)])),
        "_PYTHON_HOST_PLATFORM": target.wheel,
        "SETUPTOOLS_EXT_SUFFIX": suffix,
    }
    places = ["--build-lib", folder, "--build-temp", folder / "objects"]
    command = [sys.executable, "setup.py", "--quiet", "build_ext", *places, *link]
    subprocess.run(command, cwd=source, env=os.environ | tools, check=True)
    built = sorted((folder / "squiggle").rglob(f"*{suffix}"))
    if {path.stem for path in built} != target.extensions:
        sys.exit(f"{target.triple}: setup.py built {[path.name for path in built]}, not {sorted(target.extensions)}")
    subprocess.run(["file", *(path.relative_to(Path.cwd()) for path in built)], check=True)
    if system == "emscripten":
        subprocess.run(["node", HERE / "check_wasm.mjs", *built], check=True)


def main(system: str) -> None:
    folder = BUILD / system
    shutil.rmtree(folder, ignore_errors=True)
    source = shutil.copytree(BUILD / "release" / "translated", folder / "source")
    for target in TARGETS[system]:
        build_extensions(system, target, source)


if __name__ == "__main__":
    main(*sys.argv[1:])
