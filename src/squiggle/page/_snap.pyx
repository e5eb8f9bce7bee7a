# cython: freethreading_compatible=True
"""The extension for snapping and tidying, which need no templates and so are compiled apart from the core."""

cimport numpy as cnp

cnp.import_array()

include "../_boundary/inputs.pxi"
include "../_boundary/lending.pxi"
include "../_boundary/page.pxi"
include "_boundary/shape.pxi"
include "_boundary/snap.pxi"
include "_boundary/tidy.pxi"

publish(Shape, "squiggle.Shape")
