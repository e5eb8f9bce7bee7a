# cython: freethreading_compatible=True
"""The extension for snapping again, under a name that setup.py compiles for AVX2 and FMA."""

include "_snap.pyx"
