# cython: freethreading_compatible=True
"""The extension for reading text, which has its own model and so is compiled apart from the core."""

cimport numpy as cnp

cnp.import_array()

include "../_boundary/inputs.pxi"
include "../_boundary/lending.pxi"
include "../_boundary/page.pxi"
include "_boundary/reading.pxi"
include "_boundary/weights.pxi"
include "_boundary/teaching.pxi"
include "_boundary/model.pxi"
include "_boundary/formula.pxi"
include "_boundary/sketches.pxi"
include "_boundary/hooks.pxi"
