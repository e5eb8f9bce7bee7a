# For bench/: a call cut short after a given stage, so that the stages can be timed.
# Takes Engine from engine.pxi, Snapshot from snapshot.pxi, `read_ink` from glyph.pxi, and all of lending.pxi.

from ._kernels.catalog cimport Settings, Work, answer, describe
from ._kernels.triangle.regularize cimport regularize
from ._kernels.triangle.search cimport take_ntm


def run_stages(Engine engine not None, glyphs, int stages):
    """Triangle: read, regularize, NTM, pivot, search. Elastic: read, clean, search."""
    cdef Workspace workspace = borrow_workspace()
    cdef Work* work = &workspace.work
    cdef Snapshot snapshot = engine.held()
    cdef const Settings* settings = &snapshot.catalog.settings
    try:
        for glyph in glyphs:
            read_ink(glyph, &workspace.ink, settings.pixel)
            if stages >= (3 if settings.elastic else 5):
                require(answer(&snapshot.catalog, &workspace.ink, False, 1, work))
            elif stages == (2 if settings.elastic else 4):
                require(describe(settings, &workspace.ink, work))
            elif stages > 1:
                require(regularize(&work.path, &workspace.ink))
                require(stages == 2 or take_ntm(&work.analysis, &work.path, settings.milestones))
    finally:
        snapshot.let_go()
    return_workspace(workspace)
