# Telling a scratch from writing. A scratch goes to and fro along one axis, and a leg is its run from one turn to the
# next. Each leg is about as long as the others, and is a copy of the last but one, moved on a little. That holds for
# sharp legs and for coils, and for few letters.

from libc.math cimport INFINITY, cos, fabs, sin, sqrt

from ..common.affine cimport FULL_TURN, Point, between, cross, dot, point, squared_distance
from ..common.buffer cimport Buffer, release, reserve
from ..common.path cimport Path, travel_of
from ..ink.points cimport Ink, points_of, size_of, stroke_start
from .constants cimport (
    ARCHING_COST, AXES, CHANGE_COST, FEW_COST, FEWEST_LEGS, HOLLOW, LEAST_HOLE, LEAST_LEG, LEAST_SCRATCHED,
    LEAST_WINDING, LEG_END, LONGEST_END, LOOP_WEIGHT, MOST_ARCHING, MOST_COST, MOST_LIFTED, REST_RADIUS, SURE_COST,
    TURN_BACK, UNEVEN_COST,
)

cdef enum:
    LEVELS = 3  # at which a leg's form is taken: near each end, and in the middle


cdef struct Legs:
    Buffer memory
    Point* points  # the stroke's, less those where the pen rests
    double* heights  # of each point, along the axis
    int* turns  # the points between which the legs run: one more than there are legs
    int point_count, count
    Point axis
    double length  # of the usual leg, along the axis


cdef inline void release_legs(Legs* legs) noexcept nogil:
    release(&legs.memory)


cdef inline double length_between(const Point* points, int first, int last) noexcept nogil:
    return travel_of(Path(points + first, last - first + 1, 1))


cdef inline bint load_legs(Legs* legs, const Ink* ink) noexcept nogil:
    """Copy the ink's points, less those where the pen rests. False means that memory ran out."""
    cdef const Point* points = points_of(ink)
    cdef int kept = 1, i
    if not reserve(&legs.memory, ink.count * (sizeof(Point) + sizeof(double) + sizeof(int))):
        return False
    legs.points = <Point*>legs.memory.data
    legs.heights = <double*>(legs.points + ink.count)
    legs.turns = <int*>(legs.heights + ink.count)
    legs.points[0] = points[0]
    for i in range(1, ink.count):
        if squared_distance(points[i], legs.points[kept - 1]) > REST_RADIUS * REST_RADIUS:
            legs.points[kept] = points[i]
            kept += 1
    legs.point_count = kept
    return True


cdef inline void find_turns(Legs* legs, double least) noexcept nogil:
    """A turn is an extreme of height from which the pen comes back by more than `least`."""
    cdef const double* heights = legs.heights
    cdef int low = 0, high = 0, way = 0, count = 0, i
    for i in range(1, legs.point_count):
        high = i if heights[i] > heights[high] else high
        low = i if heights[i] < heights[low] else low
        if way <= 0 and heights[i] > heights[low] + least:
            legs.turns[count] = low
            count, way, high = count + 1, 1, i
        elif way >= 0 and heights[i] < heights[high] - least:
            legs.turns[count] = high
            count, way, low = count + 1, -1, i
    legs.turns[count], legs.count = high if way > 0 else low, count


cdef inline double leg_length(const Legs* legs, int leg) noexcept nogil:
    return fabs(legs.heights[legs.turns[leg + 1]] - legs.heights[legs.turns[leg]])


cdef inline double chord_length(const Legs* legs, int leg) noexcept nogil:
    return sqrt(squared_distance(legs.points[legs.turns[leg]], legs.points[legs.turns[leg + 1]]))


cdef inline Point leg_middle(const Legs* legs, int leg) noexcept nogil:
    return between(legs.points[legs.turns[leg]], legs.points[legs.turns[leg + 1]], 0.5)


cdef inline double usual_length(const Legs* legs) noexcept nogil:
    """Return the inner legs' mean length, each weighted by its length, so that tremor counts for little."""
    cdef double total = 0, squares = 0
    cdef int leg
    for leg in range(1, legs.count - 1):
        total += leg_length(legs, leg)
        squares += leg_length(legs, leg) * leg_length(legs, leg)
    return squares / total


cdef inline void drop_leads(Legs* legs) noexcept nogil:
    """Drop the first leg and the last, if they only bring the pen to the scratch or take it away."""
    cdef double longest = LONGEST_END * max(legs.length, chord_length(legs, legs.count // 2))
    cdef int leg
    if chord_length(legs, legs.count - 1) > longest:
        legs.count -= 1
    if chord_length(legs, 0) > longest:
        legs.count -= 1
        for leg in range(legs.count + 1):
            legs.turns[leg] = legs.turns[leg + 1]


cdef inline bint find_legs(Legs* legs, int axis) noexcept nogil:
    """Split the stroke into legs along this axis. False means that there are too few."""
    cdef int i
    legs.axis = point(cos(FULL_TURN * axis / (2 * AXES)), sin(FULL_TURN * axis / (2 * AXES)))
    for i in range(legs.point_count):
        legs.heights[i] = dot(legs.axis, legs.points[i])
    find_turns(legs, LEAST_LEG)
    if legs.count < FEWEST_LEGS:
        return False
    find_turns(legs, max(LEAST_LEG, TURN_BACK * usual_length(legs)))
    if legs.count < FEWEST_LEGS:
        return False
    legs.length = usual_length(legs)
    drop_leads(legs)
    return legs.count >= FEWEST_LEGS


cdef inline void take_form(const Legs* legs, int leg, double* form) noexcept nogil:
    """Find how far across the axis the leg is when it first passes each level."""
    cdef const double* heights = legs.heights
    cdef int i = legs.turns[leg], last = legs.turns[leg + 1], level
    cdef double start = heights[i], rise = heights[last] - start, height, part
    for level in range(LEVELS):
        height = start + rise * (LEG_END + (1 - 2 * LEG_END) * level / (LEVELS - 1))
        while i + 1 < last and (heights[i + 1] - height) * rise < 0:
            i += 1
        part = (height - heights[i]) / (heights[i + 1] - heights[i])
        form[level] = cross(legs.axis, between(legs.points[i], legs.points[i + 1], part))


cdef inline double cost_of(const Legs* legs) noexcept nogil:
    """Return a cost that rises as the legs are fewer, less even in length, and less alike in form."""
    cdef double[3][LEVELS] forms  # of the last three legs
    cdef double total = 0, uneven = 0, change = 0, advance, before = 0
    cdef int leg, level
    for leg in range(legs.count):
        total += min(leg_length(legs, leg), legs.length)
        if 0 < leg < legs.count - 1:
            uneven += fabs(leg_length(legs, leg) - legs.length)
        take_form(legs, leg, forms[leg % 3])
        for level in range(LEVELS if leg >= 2 else 0):
            advance = forms[leg % 3][level] - forms[(leg - 2) % 3][level]
            change += fabs(advance - before) if leg > 2 or level else 0
            before = advance
    cdef double faults = (UNEVEN_COST * uneven + CHANGE_COST * change) / ((legs.count - 2) * legs.length)
    return FEW_COST * legs.length / total + faults


cdef inline bint is_hollow(const Legs* legs) noexcept nogil:
    """Whether the legs that go one way all keep well to one side of those that come back, as laps of a loop do."""
    cdef double[LEVELS] form
    cdef double[2] low = [INFINITY, INFINITY], high = [-INFINITY, -INFINITY]
    cdef int leg
    for leg in range(legs.count):
        if leg_length(legs, leg) < legs.length / 2:  # as where it begins or ends, short of the hole
            continue
        take_form(legs, leg, form)
        low[leg % 2], high[leg % 2] = min(low[leg % 2], form[LEVELS // 2]), max(high[leg % 2], form[LEVELS // 2])
    cdef double hole = max(low[0] - high[1], low[1] - high[0])
    return hole > LEAST_HOLE and hole > HOLLOW * (max(high[0], high[1]) - min(low[0], low[1]))


cdef inline double arching_of(const Legs* legs) noexcept nogil:
    """Return how far the legs pair up into arches, as in an m or a u, in legs' lengths.

    Halfway up, the gaps between a zigzag's legs are all alike, and a coil's go forwards and backwards by turns. Both
    give 0. Writing goes back over one leg and then leaves a wide gap, which gives half of that gap.
    """
    cdef double[LEVELS] form
    cdef double total = 0, place = 0, gap = 0, before, step, narrow
    cdef int leg
    for leg in range(legs.count):
        take_form(legs, leg, form)
        before, gap, place = gap, form[LEVELS // 2] - place, form[LEVELS // 2]
        if leg >= 2:
            step, narrow = fabs(gap + before) / 2, min(fabs(gap), fabs(before))
            total += max(0.0, step - (narrow if gap * before > 0 else LOOP_WEIGHT * narrow))
    return total / ((legs.count - 2) * legs.length)


cdef inline bint may_be_writing(const Legs* legs, double cost) noexcept nogil:
    """Whether a scratch of this cost could as well be an M, a W, or a joined-up word such as "mum"."""
    cdef double arching = arching_of(legs)
    return legs.count == FEWEST_LEGS or arching > MOST_ARCHING or cost + ARCHING_COST * arching >= SURE_COST


cdef inline double lifted_length(const Ink* ink) noexcept nogil:
    """Return how far the pen moves between the ink's strokes."""
    cdef double total = 0
    cdef int stroke
    for stroke in range(1, ink.strokes):
        total += length_between(points_of(ink), stroke_start(ink, stroke) - 1, stroke_start(ink, stroke))
    return total


cdef inline double scratch_cost(Legs* legs, const Ink* ink) noexcept nogil:
    """Return the least cost along any axis, and leave its legs in `legs`, or return infinity if it is no scratch.

    `load_legs` must have been called with the same ink.
    """
    cdef double whole = length_between(legs.points, 0, legs.point_count - 1), least = MOST_COST, cost
    cdef int best = -1, tried, axis
    cdef bint has_legs = False
    if whole < LEAST_WINDING * size_of(ink) or lifted_length(ink) > MOST_LIFTED * whole:
        return INFINITY
    for tried in range(AXES):  # every other one first, which is enough to find that most ink has too few legs
        if tried == AXES // 2 and not has_legs:
            break
        axis = 2 * tried % AXES + 2 * tried // AXES
        if find_legs(legs, axis):
            has_legs, cost = True, cost_of(legs)
            if cost < least:
                least, best = cost, axis
    if best < 0:
        return INFINITY
    find_legs(legs, best)
    if is_hollow(legs) or length_between(legs.points, legs.turns[0], legs.turns[legs.count]) < LEAST_SCRATCHED * whole:
        return INFINITY
    return least
