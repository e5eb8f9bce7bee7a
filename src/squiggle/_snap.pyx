# cython: freethreading_compatible=True
"""The extension for snapping, which needs no templates and so is compiled apart from the core."""

cimport numpy as cnp

cnp.import_array()

include "_boundary/inputs.pxi"
include "_boundary/lending.pxi"
include "_boundary/shape.pxi"
include "_boundary/snap.pxi"
