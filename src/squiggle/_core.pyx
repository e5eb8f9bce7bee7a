# cython: freethreading_compatible=True
"""The extension for the jobs that use templates. Its parts are in gestures/_boundary/, one job a file."""

cimport numpy as cnp

from ._kernels.common.lanes cimport LANES_NAME

cnp.import_array()

INSTRUCTIONS = LANES_NAME.decode()

include "_boundary/inputs.pxi"
include "gestures/_boundary/workspace.pxi"
include "_boundary/lending.pxi"
include "gestures/_boundary/packed.pxi"
include "gestures/_boundary/template.pxi"
include "gestures/_boundary/match.pxi"
include "gestures/_boundary/snapshot.pxi"
include "gestures/_boundary/batch.pxi"
include "gestures/_boundary/explain.pxi"
include "gestures/_boundary/shards.pxi"
include "gestures/_boundary/engine.pxi"
include "gestures/_boundary/pen.pxi"
include "gestures/_boundary/spot.pxi"
include "gestures/_boundary/spotter.pxi"
include "_boundary/page.pxi"
include "gestures/_boundary/split.pxi"
include "gestures/_boundary/pairing.pxi"
include "gestures/_boundary/stages.pxi"

publish(Match, "squiggle.Match")
publish(Pen, "squiggle.Pen")
publish(Spot, "squiggle.Spot")
publish(Spotter, "squiggle.Spotter")
publish(Template, "squiggle.Template")
