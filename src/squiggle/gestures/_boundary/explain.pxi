# The triangle method with every step recorded. Nothing is skipped, so the multiply-adds (MACs) match the paper's count.
# Takes Template from template.pxi, `make_match` from match.pxi, `read_ink` from glyph.pxi, and all of lending.pxi.

from cpython.exc cimport PyErr_CheckSignals
from libc.string cimport memset

from squiggle._kernels.catalog cimport Settings, Work
from squiggle._kernels.common.affine cimport Affine, Point, apply, point, scaling
from squiggle._kernels.common.hits cimport Hit
from squiggle._kernels.common.table cimport RowHead, Table, release_table
from squiggle._kernels.ink.points cimport Ink, measure_path, points_of, size_of
from squiggle._kernels.ink.taps cimport is_tap
from squiggle._kernels.triangle.ntm cimport ENTRY_MACS, Triangle, is_line
from squiggle._kernels.triangle.project cimport OTHER_KIND, PROJECTED, Projection
from squiggle._kernels.triangle.regularize cimport path_is_tap, regularize
from squiggle._kernels.triangle.rows cimport add_triangle_rows, keep_better, open_triangle_table, ways_of
from squiggle._kernels.triangle.search cimport Analysis, analyse, project_row, triangle_score

import numpy as np

cdef tuple EXCLUSIONS = ("kind", "degenerate", "mirror", "orientation")  # in the order of the kernels' Outcome


cdef bint counts_as_tap(const Work* work, const Ink* ink, double min_size) noexcept:
    return path_is_tap(&work.path) or size_of(ink) < min_size


cdef str kind_of(const Work* work, const Ink* ink, double min_size):
    return "tap" if counts_as_tap(work, ink, min_size) else "line" if is_line(&work.analysis.ntm) else "shape"


cdef Projection project_template(Template template, const Analysis* g, Workspace scratch) except *:
    """The best projection over the template's poses, with a map from the template's own pixels."""
    cdef Table table
    cdef Projection best, found
    cdef Work* work = &scratch.work
    cdef int row, way
    memset(&table, 0, sizeof(Table))
    memset(&best, 0, sizeof(Projection))
    open_triangle_table(&table, g.count)
    measure_path(&scratch.ink)
    try:
        require(regularize(&work.path, &scratch.ink))
        require(
            add_triangle_rows(&table, RowHead(0, 0), &scratch.ink, &work.path, template.allowed, &work.analysis.ntm)
        )
        for row in range(table.rows):
            for way in range(ways_of(&table, row)):
                found = project_row(&table, row, way, g)
                keep_better(&best, &found)
    finally:
        release_table(&table)
    return best


cdef tuple explain_template(Template template, Workspace g, Workspace scratch, double pixel, bint tap):
    """Return the template's match or None, the test that excluded it or None, and the MACs spent."""
    cdef Projection found
    cdef Hit hit
    template.fill(&scratch.ink)
    if tap != is_tap(&scratch.ink):
        return None, EXCLUSIONS[OTHER_KIND], 0
    hit.progress = 1
    if tap:
        hit.distance, hit.score, hit.map = 0, 1, scaling(1, points_of(&scratch.ink)[0], points_of(&g.ink)[0])
        return make_match(template, &hit, g.ink.origin, pixel), None, 0
    found = project_template(template, &g.work.analysis, scratch)
    if found.outcome != PROJECTED:
        return None, EXCLUSIONS[found.outcome], found.macs
    hit.distance, hit.score, hit.map = found.metric, triangle_score(&g.work.analysis, found.metric), found.map
    return make_match(template, &hit, g.ink.origin, pixel), None, found.macs


cdef dict explain_steps(glyph, list templates, Settings settings):
    cdef Workspace g = Workspace.__new__(Workspace), scratch = Workspace.__new__(Workspace)
    cdef Analysis* analysis = &g.work.analysis
    cdef Point milestone
    cdef Triangle triangle
    cdef int i
    read_ink(glyph, &g.ink, settings.pixel)
    require(regularize(&g.work.path, &g.ink))
    cdef bint tap = counts_as_tap(&g.work, &g.ink, settings.min_size)
    if not tap:
        require(analyse(analysis, &g.work.path, settings.milestones, settings.triangles, 0))

    cdef Affine to_caller = scaling(settings.pixel, point(0, 0), g.ink.origin)
    milestones, triangles, outcomes = np.empty((analysis.count, 2)), [], []
    for i in range(analysis.count):
        milestone = apply(&to_caller, analysis.milestones[i])
        milestones[i] = milestone.x, milestone.y
    for i in range(analysis.selection.count):
        triangle = (<Triangle*>analysis.selection.triangles.data)[i]
        triangles.append((triangle.a, triangle.b, triangle.c, triangle.area))
    macs = ENTRY_MACS * analysis.ntm.count
    for template in templates:
        match, excluded, spent = explain_template(template, g, scratch, settings.pixel, tap)
        outcomes.append((template, match, excluded))
        macs += spent
        PyErr_CheckSignals()
    return {
        "kind": kind_of(&g.work, &g.ink, settings.min_size),
        "regularized": g.work.path.count + 1,
        "milestones": milestones,
        "ntm": np.array([(<double*>analysis.ntm.entries.data)[i] for i in range(analysis.ntm.count)]),
        "pivot": analysis.selection.pivot,
        "passes": analysis.selection.steps,
        "triangles": triangles,
        "outcomes": outcomes,
        "macs": macs,
    }
