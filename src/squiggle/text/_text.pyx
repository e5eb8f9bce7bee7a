# cython: freethreading_compatible=True
"""The extension for reading text, which has its own model and so is compiled apart from the core."""

cimport numpy as cnp

cnp.import_array()

include "../_boundary/inputs.pxi"
include "../_boundary/lending.pxi"
include "../_boundary/page.pxi"
include "text_page.pxi"
include "text_model.pxi"
include "text_features.pxi"
