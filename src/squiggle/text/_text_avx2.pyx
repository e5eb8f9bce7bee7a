# cython: freethreading_compatible=True
"""The extension for reading text again, under a name that setup.py compiles for AVX2 and FMA."""

include "_text.pyx"
