# Splitting a canvas, a step at a time so that the caller can stop between steps: segment, join and classify.
# A function that returns False ran out of memory.

from libc.string cimport memset

from ..catalog cimport Catalog, Work
from ..common.box cimport Box
from ..common.buffer cimport Buffer, release, reserve, total_size
from ..ink.points cimport Ink, release_ink
from .constants cimport MAX_GROUP, SPARE_STROKES
from .costs cimport Survey
from .cuts cimport Segmentation, decide_cut, find_segmentation
from .gather cimport Drawing
from .joins cimport Joiner, take_run
from .judge cimport Judge, Lone, classify_part
from .layout cimport Group, Sheet, note_gaps
from .parts cimport BATCH, Found, Parts, members_of
from .skeleton cimport Skeleton, take_skeleton

cdef enum:
    ARRAYS = 8


cdef struct Splitter:
    const Ink* ink  # the canvas in pixels
    Judge judge
    Sheet sheet
    Segmentation* prefixes  # the best for each prefix of the strokes, from the empty one to all
    Parts parts
    int longest  # the most strokes in a run
    int reached, decided, classified  # the longest prefix segmented, the last cut decided, and the parts so far
    Buffer[ARRAYS] memory


cdef inline void release_splitter(Splitter* s) noexcept nogil:
    cdef int i
    release_ink(&s.judge.ink)
    for i in range(ARRAYS):
        release(&s.memory[i])


cdef inline size_t memory_of(const Splitter* s) noexcept nogil:
    return s.judge.ink.points.size + total_size(s.memory, ARRAYS)


cdef inline void* room_for(Buffer* buffer, size_t count, size_t size) noexcept nogil:
    return buffer.data if reserve(buffer, count * size) else NULL


cdef inline bint make_arrays(Splitter* s, int count) noexcept nogil:
    s.sheet.skeletons = <Skeleton*>room_for(&s.memory[0], count, sizeof(Skeleton))
    s.sheet.gaps = <float*>room_for(&s.memory[1], count, s.longest * sizeof(float))
    s.prefixes = <Segmentation*>room_for(&s.memory[2], count + 1, sizeof(Segmentation))
    s.parts.found = <Found*>room_for(&s.memory[3], count, sizeof(Found))
    s.parts.boxes = <Box*>room_for(&s.memory[4], count, sizeof(Box))
    s.parts.next_stroke = <int*>room_for(&s.memory[5], count, sizeof(int))
    s.judge.lones = <Lone*>room_for(&s.memory[6], count, sizeof(Lone))
    s.parts.batch_boxes = <Box*>room_for(&s.memory[7], count // BATCH + 1, sizeof(Box))
    return not (
        s.sheet.skeletons == NULL or s.sheet.gaps == NULL or s.prefixes == NULL or s.parts.found == NULL
        or s.parts.boxes == NULL or s.parts.next_stroke == NULL or s.judge.lones == NULL or s.parts.batch_boxes == NULL
    )


cdef inline bint open_splitter(
    Splitter* s, const Ink* ink, Drawing canvas, const Catalog* catalog, Survey survey, Work* work
) noexcept nogil:
    """`canvas` is `ink` in the caller's units."""
    s.judge.canvas, s.judge.catalog, s.judge.survey, s.judge.work = canvas, catalog, survey, work
    s.ink, s.longest = ink, min(survey.most_strokes + SPARE_STROKES, <int>MAX_GROUP)
    s.reached = s.decided = s.classified = s.parts.count = 0
    s.sheet.count, s.sheet.band = ink.strokes, s.longest
    if not make_arrays(s, ink.strokes):
        return False
    memset(s.judge.lones, 0, ink.strokes * sizeof(Lone))
    s.prefixes[0].cost = 0
    return take_skeleton(ink, 0, work, s.sheet.skeletons)


cdef inline bint reach_further(Splitter* s) noexcept nogil:
    """A run's cost looks at the stroke after it."""
    s.reached += 1
    if s.reached < s.sheet.count:
        if not take_skeleton(s.ink, s.reached, s.judge.work, s.sheet.skeletons + s.reached):
            return False
        note_gaps(&s.sheet, s.reached)
    return find_segmentation(&s.judge, &s.sheet, s.prefixes, s.reached, s.longest)


cdef inline bint decide_next(Splitter* s) noexcept nogil:
    s.decided += 1
    if s.decided < s.reached and not decide_cut(s.prefixes, s.decided, s.reached):
        return True
    cdef const Segmentation* found = s.prefixes + s.decided
    cdef Joiner joiner = Joiner(&s.judge, &s.sheet, &s.parts, s.longest)
    return take_run(&joiner, found.start, s.decided, found.likeness, found.outer_gap)


cdef inline bint classify_next(Splitter* s) noexcept nogil:
    cdef Found* found = s.parts.found + s.classified
    cdef Group group
    members_of(&s.parts, s.classified, &group)
    s.classified += 1
    return classify_part(&s.judge, &group, found.likeness.doubt, &found.answer)


cdef inline bint is_split(const Splitter* s) noexcept nogil:
    return s.decided == s.sheet.count and s.classified == s.parts.count


cdef inline bint split_some(Splitter* s, double effort) noexcept nogil:
    """Go on for about `effort` nanoseconds."""
    cdef bint enough_memory = True
    s.judge.effort = 0
    while enough_memory and s.judge.effort < effort and not is_split(s):
        if s.reached < s.sheet.count and s.reached - s.decided <= s.longest:
            enough_memory = reach_further(s)
        elif s.decided < s.sheet.count:
            enough_memory = decide_next(s)
        else:
            enough_memory = classify_next(s)
    return enough_memory
