# cython: freethreading_compatible=True
"""The extension for scratching out and circling. It has no vector loops to speak of, and so only one build."""

cimport numpy as cnp

cnp.import_array()

include "../_boundary/inputs.pxi"
include "../_boundary/lending.pxi"
include "../_boundary/page.pxi"
include "_boundary/edit.pxi"
