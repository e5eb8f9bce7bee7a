# Recognizing any group of a canvas's strokes. Segmenting asks about many groups, so it searches each without rescoring,
# and gives up at the distance beyond which the group has lost anyway.
# A function that returns False ran out of memory.

from libc.limits cimport INT_MAX
from libc.math cimport INFINITY

from ..catalog cimport Catalog, Work, describe, effort_of, search
from ..common.affine cimport Point
from ..common.hits cimport Hit, hits_of, ratio_at, score_at
from ..elastic.api cimport BOTH_STAGES, FIRST_STAGE, Options, distance_at, rescoring_may_help
from ..ink.points cimport Ink
from .constants cimport FIRST_STAGE_POINTS, NO_LIKENESS
from .costs cimport Likeness, Survey
from .gather cimport Drawing, gather
from .layout cimport Group


cdef struct Answer:
    Hit hit  # with a template and a score of -1 where nothing was found
    Point origin
    bint tap
    bint may_improve  # whether rescoring could find a good match where this search did not; set by `look_fully`


cdef struct Lone:  # the cached search of one stroke alone, which segmenting, joining and classifying share
    bint taken
    Answer answer


cdef struct Judge:
    Drawing canvas
    const Catalog* catalog
    Survey survey
    Lone* lones  # for each stroke
    Work* work
    Ink ink
    double effort  # roughly the nanoseconds spent


cdef inline bint search_group(Judge* judge, const Group* group, Options options, Answer* out) noexcept nogil:
    cdef Work* work = judge.work
    if not (
        gather(&judge.canvas, group, INT_MAX if options.depth == BOTH_STAGES else FIRST_STAGE_POINTS, &judge.ink)
        and describe(&judge.catalog.settings, &judge.ink, work) and search(judge.catalog, &options, work)
    ):
        return False
    judge.effort += effort_of(judge.catalog, &judge.ink, False, 1) + 10_000
    out.hit.template, out.hit.score, out.origin, out.tap = -1, -1, judge.ink.origin, work.tap
    if work.hits.count:
        out.hit = hits_of(&work.hits)[0]
    return True


cdef inline bint look_fully(Judge* judge, const Group* group, Answer* out) noexcept nogil:
    """Search with no limit on distance, and without rescoring. Each stroke alone is searched only once."""
    cdef Lone* lone = judge.lones + group.strokes[0]
    if group.count == 1 and lone.taken:
        out[0] = lone.answer
        return True
    out.may_improve = False
    if not search_group(judge, group, Options(FIRST_STAGE, False, 1, INFINITY), out):
        return False
    if not (out.tap or rescoring_may_help(&judge.catalog.index, &judge.work.query, &out.may_improve)):
        return False
    if group.count == 1:
        lone[0] = Lone(True, out[0])
    return True


cdef inline bint classify_part(Judge* judge, const Group* group, float doubt, Answer* out) noexcept nogil:
    """Classify a part as `recognize` would.

    Ink that is like nothing is the slowest to search, and rescoring only swaps one poor name for another, so it is
    skipped there.
    """
    if doubt == 1 and not look_fully(judge, group, out):
        return False
    if (doubt < 1 or out.may_improve) and not search_group(judge, group, Options(BOTH_STAGES, False, 1, INFINITY), out):
        return False
    if out.hit.score < judge.catalog.settings.min_score:
        out.hit.template = -1
    return True


cdef inline bint find_likeness(Judge* judge, const Group* group, float most_doubt, Likeness* likeness) noexcept nogil:
    """Find how like a template the group is. A doubt over `most_doubt` may come out as 1."""
    cdef Options options = Options(FIRST_STAGE, False, 1, distance_at(score_at(NO_LIKENESS * most_doubt)))
    cdef Answer found
    if not (look_fully(judge, group, &found) if group.count == 1 else search_group(judge, group, options, &found)):
        return False
    likeness[0] = Likeness(1, 0, found.tap)
    if found.hit.score > score_at(NO_LIKENESS):
        likeness.doubt = <float>(ratio_at(found.hit.score) / NO_LIKENESS)
        likeness.template_gap = judge.survey.gaps[found.hit.template]
    return True
