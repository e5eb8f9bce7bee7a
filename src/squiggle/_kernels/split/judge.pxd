# Recognizing any group of a canvas's strokes. Cutting asks about many groups, so it takes only a glimpse of each: the
# elastic method's first look, given up at the distance beyond which the group has lost anyway.
# A function that returns False ran out of memory.

from ..catalog cimport Catalog, Work, answer, effort_of
from ..common.affine cimport Point
from ..common.hits cimport Hit, hits_of, ratio_at, score_at
from ..ink.points cimport Ink
from .constants cimport GLIMPSED_POINTS, NO_LIKENESS
from .costs cimport Likeness, Survey
from .gather cimport Drawing, gather
from .layout cimport Group


cdef struct Answer:
    Hit hit  # with a template and a score of -1 where nothing was found
    Point origin
    bint tap


cdef struct Lone:  # the glimpse of one stroke alone, which cutting, joining and naming share
    bint taken
    Answer answer


cdef struct Judge:
    Drawing canvas
    Catalog catalog  # a copy that shares the tables, so that each search can set its own `min_score`
    double min_score  # the caller's, which moves no cut
    Survey survey
    Lone* lones  # for each stroke
    Work* work
    Ink ink
    double effort  # roughly the nanoseconds spent


cdef inline bint search_ink(Judge* judge, bint hasty, double min_score, Answer* out) noexcept nogil:
    judge.catalog.settings.min_score, judge.work.elastic.hasty = min_score, hasty
    cdef bint done = answer(&judge.catalog, &judge.ink, False, 1, judge.work)
    judge.work.elastic.hasty = False
    judge.effort += effort_of(&judge.catalog, &judge.ink, False, 1) + 10_000
    out.hit.template, out.hit.score, out.origin, out.tap = -1, -1, judge.ink.origin, judge.work.tap
    if done and judge.work.hits.count:
        out.hit = hits_of(&judge.work.hits)[0]
    return done


cdef inline bint glimpse(Judge* judge, const Group* group, double min_score, Answer* out) noexcept nogil:
    """One stroke is searched only once, and so as far as anyone will ask."""
    if group.count > 1:
        return gather(&judge.canvas, group, GLIMPSED_POINTS, &judge.ink) and search_ink(judge, True, min_score, out)
    cdef Lone* lone = judge.lones + group.strokes[0]
    lone.taken = lone.taken or (
        gather(&judge.canvas, group, GLIMPSED_POINTS, &judge.ink)
        and search_ink(judge, True, min(judge.min_score, score_at(NO_LIKENESS)), &lone.answer)
    )
    out[0] = lone.answer
    return lone.taken


cdef inline bint find_likeness(Judge* judge, const Group* group, float most_doubt, Likeness* likeness) noexcept nogil:
    """A doubt over `most_doubt` may come out as 1."""
    cdef Answer found
    if not glimpse(judge, group, score_at(NO_LIKENESS * most_doubt), &found):
        return False
    likeness[0] = Likeness(1, 0, found.tap)
    if found.hit.score > score_at(NO_LIKENESS):
        likeness.doubt = <float>(ratio_at(found.hit.score) / NO_LIKENESS)
        likeness.template_gap = judge.survey.gaps[found.hit.template]
    return True
