"""Compile the extensions: once for the platform's baseline, and on x86-64 once more for AVX2.

For development, SQUIGGLE_BUILD=quick compiles just the baseline, with little optimizing, and avx2 just that build.
A build in place has the hooks that tests, benchmarks and training call. A wheel has them only with SQUIGGLE_HOOKS=1.
"""

import os
import sysconfig
from glob import glob

import numpy as np
from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

# The regularizer must round as the paper's listing does, so no compiler may fuse a multiply and an add by itself.
# For MSVC, lanes.h says so in a pragma.
GNU_FLAGS = ["-std=c++17", "-O3", "-g0", "-ffp-contract=off", "-fno-math-errno", "-fno-strict-aliasing"]
GNU_FLAGS += ["-fno-wrapv"]  # Python asks for -fwrapv, which stops the compiler from widening loop counters
MSVC_FLAGS = ["/std:c++17", "/O2", "/fp:precise"]
GNU_AVX2_FLAGS = ["-mavx2", "-mfma"]
MSVC_AVX2_FLAGS = ["/arch:AVX2"]
JOBS = ["squiggle._core", "squiggle.page._snap", "squiggle.text._text"]
BUILT_ONCE = ["squiggle.page._edit", "squiggle.gestures._teach"]
ASKED = os.environ.get("SQUIGGLE_BUILD")


def targets_x86_64() -> bool:
    """Ask about the target and not this machine, which differ in a cross build."""
    if architectures := os.environ.get("ARCHFLAGS"):
        return "arm64" not in architectures
    return sysconfig.get_platform().endswith(("x86_64", "amd64"))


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
        msvc = self.compiler.compiler_type == "msvc"
        extension.extra_compile_args = list(MSVC_FLAGS if msvc else GNU_FLAGS)
        if extension.name.endswith("_avx2"):
            extension.extra_compile_args += MSVC_AVX2_FLAGS if msvc else GNU_AVX2_FLAGS
        if ASKED == "quick" and not msvc:
            extension.extra_compile_args.append("-Og")
        super().build_extension(extension)


def extension(name: str) -> Extension:
    return Extension(
        name,
        [f"src/{name.replace('.', '/')}.pyx"],
        language="c++",  # for the operators of lanes.h
        include_dirs=[np.get_include(), "src/squiggle/_kernels/common"],
        define_macros=[("NPY_NO_DEPRECATED_API", "NPY_1_7_API_VERSION")],
        depends=glob("src/squiggle/_kernels/common/*.h"),  # Cython follows its own files
    )


def chosen_suffixes() -> list[str]:
    possible = {"quick": "", "avx2": "_avx2"} if targets_x86_64() else {"quick": ""}
    if ASKED and ASKED not in possible:
        raise SystemExit(f"SQUIGGLE_BUILD is {ASKED!r}: set it to {' or '.join(possible)}, or leave it unset")
    return [possible[ASKED]] if ASKED else list(possible.values())


names = [*(job + suffix for job in JOBS for suffix in chosen_suffixes()), *BUILT_ONCE]
setup(
    cmdclass={"build_ext": BuildWithFlags},
    ext_modules=cythonize(
        [extension(name) for name in names],
        build_dir="build",
        include_path=["src"],
        annotate=bool(os.environ.get("SQUIGGLE_ANNOTATE")),
        compiler_directives={"language_level": 3, "cdivision": True},
    ),
)
