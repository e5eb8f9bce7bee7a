# Hooks for bench/ and the tests: a call that stops after a given stage, so that each can be timed and checked.
# Takes Engine from engine.pxi, Snapshot from snapshot.pxi, `read_ink` from glyph.pxi, and all of lending.pxi.

from libc.math cimport INFINITY

from squiggle._kernels.catalog cimport Catalog, Settings, Work, answer, describe, search
from squiggle._kernels.common.hits cimport hits_of
from squiggle._kernels.elastic.api cimport (
    BOTH_STAGES, FIRST_STAGE, PATHS_ONLY, Inspection, Options, cleaned_glyph, inspect_glyph, scan_index,
)
from squiggle._kernels.ink.polyline cimport Polyline, first_of
from squiggle._kernels.triangle.regularize cimport regularize
from squiggle._kernels.triangle.search cimport take_ntm


cdef inline list cleaned_strokes(const Polyline* line):
    return [
        [
            complex(line.origin.x + line.x[i], line.origin.y + line.y[i])
            for i in range(first_of(line, stroke), line.ends[stroke])
        ]
        for stroke in range(line.strokes)
    ]


if WITH_HOOKS:
    def run_stages(Engine engine not None, glyphs, int stages):
        """Run the first `stages` stages on each glyph.

        The triangle method has five: read, regularize, NTM, pivot, search. The elastic has three: read, clean, search.
        """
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

    def inspect_stages(Engine engine not None, glyph):
        """What each stage of the elastic method makes of the glyph, in pixels.

        `depths` has the nearest template's distance at each Depth of the search.
        """
        cdef Workspace workspace = borrow_workspace()
        cdef Work* work = &workspace.work
        cdef const Polyline* line = &cleaned_glyph(&work.query).line
        cdef Snapshot snapshot = engine.held()
        cdef const Catalog* catalog = &snapshot.catalog
        cdef Inspection inspection
        cdef Options options = Options(PATHS_ONLY, False, 1, INFINITY)
        cdef double cost = INFINITY
        depths = []
        try:
            read_ink(glyph, &workspace.ink, catalog.settings.pixel)
            require(describe(&catalog.settings, &workspace.ink, work))
            if work.tap or not catalog.settings.elastic:
                raise ValueError("only the elastic method has these stages, and not for a tap")
            require(inspect_glyph(&work.query, &inspection))
            require(scan_index(&catalog.index, &work.query, line, False, &cost))
            for options.depth in (PATHS_ONLY, FIRST_STAGE, BOTH_STAGES):
                require(search(catalog, &options, work))
                depths.append(hits_of(&work.hits).distance if work.hits.count else INFINITY)
        finally:
            snapshot.let_go()
        stages = dict(<object>inspection, cleaned=cleaned_strokes(line), scan=cost, depths=depths)
        return_workspace(workspace)
        return stages
