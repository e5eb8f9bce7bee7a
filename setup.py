"""Compile the extensions: once for the platform's baseline, and on x86-64 once more for AVX2.

SQUIGGLE_BUILD=baseline or avx2 compiles just that build, and quick just the baseline, with little optimizing.
A build in place has the hooks that tests, benchmarks and training call. A wheel has them only with SQUIGGLE_HOOKS=1.
"""

import copy
import os
import re
import subprocess
import sys
import sysconfig
from glob import glob
from importlib.util import find_spec
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

# The regularizer must round as the paper's listing does, so no compiler may fuse a multiply and an add by itself.
# For MSVC, lanes.h says so in a pragma.
GNU_FLAGS = ["-std=c++17", "-O3", "-g0", "-ffp-contract=off", "-fno-math-errno", "-fno-strict-aliasing"]
GNU_FLAGS += ["-fno-wrapv"]  # Python asks for -fwrapv, which stops the compiler from widening loop counters
MSVC_FLAGS = ["/std:c++17", "/O2", "/fp:precise"]
GNU_AVX2_FLAGS = ["-mavx2", "-mfma"]
MSVC_AVX2_FLAGS = ["/arch:AVX2"]
GNU_PROCESSOR_FLAGS = {
    "x86": ["-msse2", "-mfpmath=sse"],  # the x87 unit keeps extra digits, and so rounds otherwise than the paper
    "wasm32": ["-msimd128", "-msse2"],  # Emscripten turns the SSE2 intrinsics into WebAssembly's SIMD
}
# The longest builds come first, so that the cores finish together.
JOBS = ["squiggle._core", "squiggle.page._snap", "squiggle.text._text"]
BUILT_ONCE = ["squiggle.page._edit", "squiggle.gestures._teach"]
ASKED = os.environ.get("SQUIGGLE_BUILD")
NUMPY = Path(find_spec("numpy").origin).parent  # not imported, as a build for iOS has the phone's NumPy
SOURCE_URL = os.environ.get("SQUIGGLE_SOURCE_URL")  # where GitHub shows this version's files; a release sets it

# Cython is not thread-safe, so each extension is translated in a process of its own, unless its C++ is up to date.
TRANSLATE = """
import gc, os, sys
gc.disable()  # Cython frees little, and looking for garbage would take a quarter of its time

from Cython.Build import cythonize
from setuptools import Extension

annotate = bool(os.environ.get("SQUIGGLE_ANNOTATE"))
directives = {"language_level": 3, "cdivision": True, "auto_pickle": False, "emit_code_comments": annotate}
extension = Extension(sys.argv[1], sys.argv[2:], language="c++")
cythonize(extension, build_dir="build", include_path=["src"], annotate=annotate, compiler_directives=directives)
"""


def target_processor() -> str:
    """Ask about the target and not this machine, which differ in a cross build. Any other processor gives ""."""
    if architectures := os.environ.get("ARCHFLAGS"):
        return "" if "arm64" in architectures else "x86_64"
    platform = sysconfig.get_platform()
    if platform.endswith(("x86_64", "amd64")):
        return "x86_64" if sys.maxsize > 2**32 else "x86"  # a 32-bit Python on Linux gives the kernel's processor
    if platform.endswith(("i386", "i686")):
        return "x86"
    return "wasm32" if platform.endswith("wasm32") else ""


class BuildWithFlags(build_ext):
    def finalize_options(self) -> None:
        super().finalize_options()
        self.parallel = self.parallel or os.cpu_count()

    def run(self) -> None:
        # setuptools clears `inplace` while it builds, so it is read first.
        hooks = self.inplace or self.editable_mode or os.environ.get("SQUIGGLE_HOOKS") == "1"
        self.define = [*(self.define or ()), ("WITH_HOOKS", "1" if hooks else "0")]
        super().run()

    def build_extension(self, extension: Extension) -> None:
        """Translate and then compile, so that one extension's translation overlaps the others' compiling."""
        subprocess.run([sys.executable, "-c", TRANSLATE, extension.name, *extension.sources], check=True)
        translated = copy.copy(extension)
        translated.sources = [str(Path("build", source).with_suffix(".cpp")) for source in extension.sources]
        translated.extra_compile_args = self.flags(extension.name)
        super().build_extension(translated)

    def flags(self, name: str) -> list[str]:
        avx2 = name.endswith("_avx2")
        if self.compiler.compiler_type == "msvc":
            return MSVC_FLAGS + (MSVC_AVX2_FLAGS if avx2 else [])
        flags = GNU_FLAGS + (GNU_AVX2_FLAGS if avx2 else GNU_PROCESSOR_FLAGS.get(target_processor(), []))
        return flags + (["-Og"] if ASKED == "quick" else [])


def extension(name: str) -> Extension:
    return Extension(
        name,
        [f"src/{name.replace('.', '/')}.pyx"],
        language="c++",  # for the operators of lanes.h
        include_dirs=[str(NUMPY / "_core/include"), "src/squiggle/_kernels/common"],
        define_macros=[("NPY_NO_DEPRECATED_API", "NPY_1_7_API_VERSION")],
        depends=glob("src/squiggle/_kernels/common/*.h"),  # Cython follows its own files
    )


def chosen_suffixes() -> list[str]:
    possible = {"quick": "", "baseline": ""} | ({"avx2": "_avx2"} if target_processor() == "x86_64" else {})
    if ASKED and ASKED not in possible:
        raise SystemExit(f"SQUIGGLE_BUILD is {ASKED!r}: set it to {' or '.join(possible)}, or leave it unset")
    return [possible[ASKED]] if ASKED else sorted(set(possible.values()))


def description() -> str:
    """Return the README for PyPI, where relative links lead nowhere. With no address they become plain text."""
    text = Path("README.md").read_text("utf-8")
    text = re.sub(r'<img src="(.*?)".*? alt="(.*?)">', r"![\2](\1)", text)

    def placed(link: re.Match[str]) -> str:
        picture, label, path = link.groups()
        if SOURCE_URL:
            return f"{picture}[{label}]({SOURCE_URL}/{path}{'?raw=true' if picture else ''})"
        return "" if picture else label

    text = re.sub(r"(!?)\[([^][]*)\]\((?!https?:)([^)]*)\)", placed, text)
    return text if SOURCE_URL else f"{text}\nThe pages named here are in the source distribution, under `docs/`.\n"


names = [*(job + suffix for job in JOBS for suffix in chosen_suffixes()), *BUILT_ONCE]
pages = {"Source": "", "Documentation": "/docs", "Changelog": "/CHANGELOG.md"}
setup(
    cmdclass={"build_ext": BuildWithFlags},
    ext_modules=[extension(name) for name in names],
    long_description=description(),
    long_description_content_type="text/markdown",
    project_urls={name: SOURCE_URL + path for name, path in pages.items()} if SOURCE_URL else {},
)
