# Reading a page of print:
#
#     clean and cut down each stroke, turn the page level, and find its lines       strokes, slope, lines
#     for each line, turned level and sorted from left to right:
#         propose groups of strokes that may be one character                       pairs, proposing
#         name each by its form, and by its place among the strokes round it        form, place, naming, likeness
#         choose the cheapest groups that hold each stroke once                     grouping
#         name those again, now by their places among the characters round them
#         weigh each gap as a space                                                 gaps
#         choose the texts and spaces, and merge neighbours                         prices, lexicon, decoding
#
# A function that returns False ran out of memory, or was interrupted.

from libc.math cimport logf

from ..common.box cimport middle_of
from ..common.buffer cimport Buffer, release, reserve, total_size
from ..ink.cleaning cimport Cleaned
from ..ink.points cimport Ink
from ..ink.polyline cimport release_polyline
from .constants cimport CHARACTER_FEE, DOUBT_WEIGHT, MOST_TAUGHT, SLOPE_REACH, TAUGHT_REFUND
from .decoding cimport Beam, Character, decode_line
from .gaps cimport GAP_FEATURES, Gap, describe_gap, measure_gap
from .grouping cimport Arrival, choose_groups
from .groups cimport Group, list_members
from .likeness cimport EMBEDDING
from .lines cimport find_lines
from .model cimport Model
from .naming cimport Naming, embed_group, name_group
from .network cimport log_odds
from .place cimport PLACE_FEATURES, describe_place, describe_zones
from .proposing cimport MOST_PROPOSED, SUBSETS, Links, link_cost, link_stroke, propose_groups, propose_merger
from .slope cimport level_line, page_slope, turn_level
from ..common.sorting cimport Keyed, sort_keyed
from .strokes cimport Line, Stroke, take_stroke

cdef enum:
    NAMING_EFFORT = 200  # comparisons with a template that take as long as the network does
    HEEDED_EFFORT = 1_000_000  # of those between two looks for Ctrl-C: about a twentieth of a second
    ZONE_PASSES = 2  # the second gains from the neighbours that the first put right

cdef enum:  # a reader's buffers
    CLEANING
    STROKES
    KEYS
    BY_LINE
    LINE_STROKES
    STEP_MEMORY  # which one step at a time uses
    LINKS
    PROPOSED
    CHOSEN
    EMBEDDINGS  # of the groups of one line that have been named, as most are again
    CHANCES
    CHARACTERS
    MERGED
    BUFFERS


cdef struct Reader:  # zeroed memory is an empty one
    Buffer[BUFFERS] buffers
    Cleaned cleaned
    const Model* model
    bint (*interrupted)() noexcept nogil
    Py_ssize_t effort
    int character_count, embedding_count


cdef inline void* room(Reader* reader, int buffer, size_t size) noexcept nogil:
    """Return the buffer with at least this size, which is not 0, or NULL."""
    return reader.buffers[buffer].data if reserve(&reader.buffers[buffer], size) else NULL


cdef inline Character* characters_of(const Reader* reader) noexcept nogil:
    return <Character*>reader.buffers[<int>CHARACTERS].data


cdef inline size_t memory_of(const Reader* reader) noexcept nogil:
    return reader.cleaned.line.memory.size + total_size(reader.buffers, BUFFERS)


cdef inline void release_reader(Reader* reader) noexcept nogil:
    cdef int i
    for i in range(BUFFERS):
        release(&reader.buffers[i])
    release_polyline(&reader.cleaned.line)


cdef inline Stroke* take_strokes(Reader* reader, const Ink* ink) noexcept nogil:
    cdef Stroke* strokes = <Stroke*>room(reader, STROKES, ink.strokes * sizeof(Stroke))
    cdef int i
    for i in range(ink.strokes if strokes else 0):
        if not take_stroke(ink, i, &reader.cleaned, &reader.buffers[<int>CLEANING], strokes + i):
            return NULL
    return strokes


cdef inline const float* embedding_of(Reader* reader, const Line* line, Group* group) noexcept nogil:
    """Return NULL if memory ran out."""
    cdef size_t size = EMBEDDING * sizeof(float)
    cdef Buffer* kept = &reader.buffers[<int>EMBEDDINGS]
    if group.embedding < 0:
        if not reserve(kept, (reader.embedding_count + 1) * size):
            return NULL
        group.embedding, reader.embedding_count = reader.embedding_count, reader.embedding_count + 1
        embed_group(reader.model, line, group, <float*>(kept.data + group.embedding * size))
    return <const float*>(kept.data + group.embedding * size)


cdef inline bint name_in_turn(
    Reader* reader, const Line* line, Group* group, const float* place, Naming* out
) noexcept nogil:
    cdef float* scratch = <float*>room(reader, CHANCES, 2 * sizeof(float) * reader.model.label_count)
    cdef const float* embedding = embedding_of(reader, line, group)
    if scratch == NULL or embedding == NULL:
        return False
    name_group(reader.model, line, group, embedding, place, scratch, out)
    group.zones = out.zones
    reader.effort += NAMING_EFFORT + reader.model.taught.count
    if reader.effort < HEEDED_EFFORT:
        return True
    reader.effort = 0
    return not reader.interrupted()


cdef inline float legibility_cost(const Naming* naming, int strokes) noexcept nogil:
    return CHARACTER_FEE - logf(naming.legible) - TAUGHT_REFUND * naming.taught * (strokes - 1)


cdef inline int price_groups(Reader* reader, const Line* line) noexcept nogil:
    """Fill PROPOSED, and return how many they are, or 0 on failure."""
    cdef Links* links = <Links*>room(reader, LINKS, line.count * sizeof(Links))
    cdef const Stroke* members[MOST_TAUGHT]
    cdef float[PLACE_FEATURES] place
    cdef Group* groups
    cdef Naming naming
    cdef int count = 0, first, i
    if links == NULL:
        return 0
    for first in range(line.count):
        link_stroke(reader.model, line, first, links + first)
    for first in range(line.count):
        groups = <Group*>room(reader, PROPOSED, (count + MOST_PROPOSED) * sizeof(Group))
        if groups == NULL:
            return 0
        for i in range(count, count + propose_groups(reader.model, line, links, first, groups + count)):
            describe_place(line, groups + i, place)
            if not name_in_turn(reader, line, groups + i, place, &naming):
                return 0
            groups[i].cost += legibility_cost(&naming, list_members(line, groups + i, members))
            groups[i].cost += DOUBT_WEIGHT * naming.options[0].cost
            count += 1
    return count


cdef inline int find_characters(Reader* reader, const Line* line) noexcept nogil:
    """Fill CHOSEN from left to right, and return how many they are, or 0 on failure."""
    cdef int count = price_groups(reader, line), i
    cdef Arrival* states = <Arrival*>room(reader, STEP_MEMORY, (line.count + 1) * sizeof(Arrival) * SUBSETS)
    cdef Group* chosen = <Group*>room(reader, CHOSEN, line.count * sizeof(Group))
    cdef Group* groups = <Group*>reader.buffers[<int>PROPOSED].data
    cdef Keyed* keys = <Keyed*>reader.buffers[<int>KEYS].data
    if not (count and states and chosen):
        return 0
    count = choose_groups(groups, count, line.count, states, chosen)
    for i in range(count):
        groups[i], keys[i] = chosen[i], Keyed(middle_of(chosen[i].box).x, i)
    sort_keyed(keys, count)
    for i in range(count):
        chosen[i] = groups[keys[i].number]
    return count


cdef inline bint weigh_gaps(
    Reader* reader, const Line* line, const Group* groups, int count, Character* characters
) noexcept nogil:
    cdef Gap* gaps = <Gap*>room(reader, STEP_MEMORY, count * sizeof(Gap))
    cdef float[GAP_FEATURES] gap
    cdef int i
    if gaps == NULL:
        return False
    characters[0].space = 0
    for i in range(1, count):
        gaps[i] = measure_gap(line, groups + i - 1, groups + i)
    for i in range(1, count):
        describe_gap(line, groups, gaps, count, i, gap)
        characters[i].space = log_odds(&reader.model.gap, gap)
    return True


cdef inline bint name_character(
    Reader* reader, const Line* line, Group* groups, int count, int which, Character* out
) noexcept nogil:
    cdef const Links* links = <Links*>reader.buffers[<int>LINKS].data
    cdef const Stroke* members[MOST_TAUGHT]
    cdef float[PLACE_FEATURES] place
    cdef int i
    describe_place(line, groups + which, place)
    describe_zones(line, groups, count, which, place)
    if not name_in_turn(reader, line, groups + which, place, &out.naming):
        return False
    out.cost = link_cost(links + groups[which].first, groups[which].members, &out.stroke_count)
    out.cost += legibility_cost(&out.naming, out.stroke_count)
    for i in range(list_members(line, groups + which, members)):
        out.strokes[i] = members[i].number
    return True


cdef inline bint name_mergers(
    Reader* reader, const Line* line, Group* groups, int count, const Character* characters, Character* merged
) noexcept nogil:
    cdef const Links* links = <Links*>reader.buffers[<int>LINKS].data
    cdef Group alone
    cdef int i
    for i in range(count):
        alone, merged[i].stroke_count = groups[i], 0
        if i and propose_merger(line, links, groups + i - 1, &alone, groups + i):
            if not name_character(reader, line, groups, count, i, merged + i):
                return False
            merged[i].space = characters[i - 1].space
        groups[i] = alone
    return True


cdef inline bint read_line(Reader* reader, const Line* line) noexcept nogil:
    reader.embedding_count = 0
    cdef int count = find_characters(reader, line), i
    if not count or room(reader, CHARACTERS, (reader.character_count + count) * sizeof(Character)) == NULL:
        return False
    cdef Character* characters = characters_of(reader) + reader.character_count
    cdef Character* merged = <Character*>room(reader, MERGED, count * sizeof(Character))
    cdef Group* groups = <Group*>reader.buffers[<int>CHOSEN].data
    for i in range(ZONE_PASSES * count):
        if not name_character(reader, line, groups, count, i % count, characters + i % count):
            return False
    if merged == NULL or not weigh_gaps(reader, line, groups, count, characters):
        return False
    cdef Beam* beams = <Beam*>room(reader, STEP_MEMORY, (count + 1) * sizeof(Beam))
    if beams == NULL or not name_mergers(reader, line, groups, count, characters, merged):
        return False
    reader.character_count += decode_line(reader.model, characters, merged, count, beams)
    return True


cdef inline bint read_page(Reader* reader, const Ink* ink) noexcept nogil:
    """Fill CHARACTERS in reading order. The reader has its `model` and `interrupted`."""
    cdef int count = ink.strokes, first = 0, end
    cdef Stroke* strokes = take_strokes(reader, ink)
    cdef Keyed* keys = <Keyed*>room(reader, KEYS, count * sizeof(Keyed) * SLOPE_REACH)
    cdef Keyed* by_line = <Keyed*>room(reader, BY_LINE, count * sizeof(Keyed))
    cdef Stroke* gathered = <Stroke*>room(reader, LINE_STROKES, 2 * sizeof(Stroke) * count)
    cdef Line line
    if not (strokes and keys and by_line and gathered):
        return False
    reader.character_count = reader.effort = 0
    turn_level(strokes, count, page_slope(strokes, count, keys))
    if not find_lines(strokes, count, &reader.buffers[<int>STEP_MEMORY], by_line):
        return False
    while first < count:
        end = first
        while end < count and by_line[end].key == by_line[first].key:
            gathered[end - first], end = strokes[by_line[end].number], end + 1
        line = level_line(gathered, end - first, keys, gathered + count)
        if not read_line(reader, &line):
            return False
        first = end
    return True
