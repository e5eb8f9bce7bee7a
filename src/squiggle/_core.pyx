# cython: freethreading_compatible=True
"""The extension for the jobs that use templates. Its parts are in _boundary/, one job a file."""

cimport numpy as cnp

from ._kernels.common.lanes cimport LANES_NAME

cnp.import_array()

INSTRUCTIONS = LANES_NAME.decode()

include "_boundary/inputs.pxi"
include "_boundary/workspace.pxi"
include "_boundary/lending.pxi"
include "_boundary/packed.pxi"
include "_boundary/template.pxi"
include "_boundary/match.pxi"
include "_boundary/snapshot.pxi"
include "_boundary/batch.pxi"
include "_boundary/explain.pxi"
include "_boundary/shards.pxi"
include "_boundary/engine.pxi"
include "_boundary/pen.pxi"
include "_boundary/spot.pxi"
include "_boundary/spotter.pxi"
include "_boundary/page.pxi"
include "_boundary/split.pxi"
include "_boundary/pairing.pxi"
include "_boundary/stages.pxi"
