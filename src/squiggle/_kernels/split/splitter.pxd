# Splitting a canvas, a step at a time so that the caller can stop between steps: cut, make parts, and name them.
# A function that returns False ran out of memory.

from ..catalog cimport Catalog, Work
from ..common.buffer cimport Buffer, release, reserve
from ..common.hits cimport hits_of
from ..ink.points cimport Ink
from .constants cimport MAX_GROUP, SPARE_STROKES
from .cuts cimport Way, decide_cut, find_way
from .joins cimport Joiner, take_run
from .judge cimport Drawing, Judge, Model, open_judge, release_judge, search_group, skeleton_of
from .layout cimport Group, Sheet, note_gaps
from .parts cimport Found, Parts, members_of
from .skeleton cimport Box, Skeleton


cdef struct Splitter:
    const Ink* ink  # the canvas in pixels
    Judge judge
    Sheet sheet
    Way* ways  # to each place from 0 to the number of strokes
    Parts parts
    int longest  # run
    int reached, decided, named  # the last place with a way, the last place decided, and the parts named
    Buffer[6] memory


cdef inline void release_splitter(Splitter* s) noexcept nogil:
    cdef int i
    release_judge(&s.judge)
    for i in range(6):
        release(&s.memory[i])


cdef inline void* room_for(Buffer* buffer, size_t count, size_t size) noexcept nogil:
    return buffer.data if reserve(buffer, count * size) else NULL


cdef inline bint open_splitter(
    Splitter* s, const Ink* ink, Drawing canvas, const Catalog* catalog, Work* work
) noexcept nogil:
    """`s.judge.models` is filled in. `canvas` is `ink` in the caller's units."""
    cdef int count = ink.strokes, most = 1, i
    for i in range(catalog.templates):
        most = max(most, (<Model*>s.judge.models.data)[i].drawing.strokes)
    open_judge(&s.judge, canvas, catalog, work)
    s.ink, s.longest = ink, min(most + SPARE_STROKES, <int>MAX_GROUP)
    s.reached = s.decided = s.named = s.parts.count = 0
    s.sheet.count, s.sheet.band = count, s.longest
    s.sheet.skeletons = <Skeleton*>room_for(&s.memory[0], count, sizeof(Skeleton))
    s.sheet.gaps = <float*>room_for(&s.memory[1], count, s.longest * sizeof(float))
    s.ways = <Way*>room_for(&s.memory[2], count + 1, sizeof(Way))
    s.parts.found = <Found*>room_for(&s.memory[3], count, sizeof(Found))
    s.parts.boxes = <Box*>room_for(&s.memory[4], count, sizeof(Box))
    s.parts.next_stroke = <int*>room_for(&s.memory[5], count, sizeof(int))
    if not (s.sheet.skeletons and s.sheet.gaps and s.ways and s.parts.found and s.parts.boxes and s.parts.next_stroke):
        return False
    s.ways[0].cost = 0
    skeleton_of(ink, 0, s.sheet.skeletons)
    return True


cdef inline bint reach_further(Splitter* s) noexcept nogil:
    """A run's cost looks at the stroke after it."""
    s.reached += 1
    if s.reached < s.sheet.count:
        skeleton_of(s.ink, s.reached, s.sheet.skeletons + s.reached)
        note_gaps(&s.sheet, s.reached)
    return find_way(&s.judge, &s.sheet, s.ways, s.reached, s.longest)


cdef inline bint decide_next(Splitter* s) noexcept nogil:
    s.decided += 1
    if s.decided < s.reached and not decide_cut(s.ways, s.decided, s.reached):
        return True
    cdef const Way* way = s.ways + s.decided
    cdef Joiner joiner = Joiner(&s.judge, &s.sheet, &s.parts, s.longest)
    return take_run(&joiner, way.start, s.decided, way.likeness, way.outer_gap)


cdef inline bint name_next(Splitter* s) noexcept nogil:
    cdef Found* found = s.parts.found + s.named
    cdef Group group
    members_of(&s.parts, s.named, &group)
    s.named += 1
    if not search_group(&s.judge, s.judge.catalog, &group):
        return False
    found.hit.template, found.origin = -1, s.judge.ink.origin
    if s.judge.work.hits.count:
        found.hit = hits_of(&s.judge.work.hits)[0]
    return True


cdef inline bint is_split(const Splitter* s) noexcept nogil:
    return s.decided == s.sheet.count and s.named == s.parts.count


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
            enough_memory = name_next(s)
    return enough_memory
