# cython: freethreading_compatible=True
"""The core again, under a name that setup.py compiles for AVX2 and FMA."""

include "_core.pyx"
