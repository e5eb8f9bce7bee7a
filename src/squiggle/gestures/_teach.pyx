# cython: freethreading_compatible=True
"""The extension for finding repeats, which needs no templates. It is quick enough without a build for AVX2."""

cimport numpy as cnp

cnp.import_array()

include "../_boundary/inputs.pxi"
include "../_boundary/lending.pxi"
include "_boundary/repeats.pxi"
