# Strokes simplified to the few points that give them their form, and joined end to end. Arrows, polylines, arcs and
# free polygons are fitted to these paths, since they need the order of the ink.

from libc.math cimport INFINITY

from ..common.affine cimport Point, between, squared_distance
from ..common.box cimport Box, around, diagonal_of
from ..common.edges cimport nearest_on
from ..common.lanes cimport MAX_LANES
from ..common.path cimport Path, at, backwards, extent_of, travel_of
from ..common.simplifying cimport simplify
from ..common.vectors cimport distance
from ..ink.polyline cimport Polyline, first_of, point_at
from .constants cimport JOINT_OVERLAP, MOST_LINKED, PATH_POINTS, PATH_TOLERANCE

cdef enum:
    CHAIN_POINTS = MOST_LINKED * PATH_POINTS + 2


cdef struct Paths:  # a glyph's strokes
    int count
    Path[MOST_LINKED] paths
    Point[MOST_LINKED * PATH_POINTS] points


cdef struct Chain:  # up to MOST_LINKED paths that have been joined
    int count
    Point[CHAIN_POINTS] points
    double gaps  # at the joints, each as a share of the shorter of its two sides


cdef inline Path path_of(const Chain* chain) noexcept nogil:
    return Path(&chain.points[0], chain.count, 1)


cdef inline int simplify_path(Path path, double tolerance, int room, int* kept) noexcept nogil:
    """Call `simplify` on a path of no more than CHAIN_POINTS."""
    cdef float[CHAIN_POINTS + MAX_LANES] x, y
    cdef int i
    for i in range(path.count):
        x[i], y[i] = <float>(at(path, i).x - at(path, 0).x), <float>(at(path, i).y - at(path, 0).y)
    return simplify(x, y, path.count, <float>tolerance, room, kept)


cdef inline Path cut_down(Path stroke, Point* room) noexcept nogil:
    """Return the stroke's path, whose points are put in `room`. They hardly depend on the rate of sampling.

    The stroke has no more than CHAIN_POINTS.
    """
    cdef int[PATH_POINTS] kept
    cdef int count = simplify_path(stroke, PATH_TOLERANCE * extent_of(stroke), PATH_POINTS, kept), i
    for i in range(count):
        room[i] = at(stroke, kept[i])
    return Path(room, count, 1)


cdef inline void take_paths(const Polyline* line, Paths* out) noexcept nogil:
    """Simplify each stroke of a line that has no more than MOST_LINKED."""
    cdef int[PATH_POINTS] kept
    cdef Point* room
    cdef Box box
    cdef int stroke, first, count, i
    out.count = line.strokes
    for stroke in range(line.strokes):
        first, room = first_of(line, stroke), out.points + stroke * PATH_POINTS
        count = line.ends[stroke] - first
        box = Box(point_at(line, first), point_at(line, first))
        for i in range(first + 1, first + count):
            box = around(box, Box(point_at(line, i), point_at(line, i)))
        count = simplify(line.x + first, line.y + first, count, PATH_TOLERANCE * diagonal_of(box), PATH_POINTS, kept)
        for i in range(count):
            room[i] = point_at(line, first + kept[i])
        out.paths[stroke] = Path(room, count, 1)


cdef inline int cut_back(Point* points, int count, Point target, double reach) noexcept nogil:
    """Trim the path's last `reach` of length to where it comes nearest to `target`. Return its new count."""
    cdef Point end = points[count - 1], near, start
    cdef double length
    cdef int i = count - 1
    while i > 0 and reach > 0:
        length = distance(points[i], points[i - 1]) + 1e-30
        start = between(points[i], points[i - 1], min(reach / length, 1.0))
        near = nearest_on(target, start, points[i])
        if squared_distance(near, target) < squared_distance(end, target):
            end, count = near, i + 1
        reach, i = reach - length, i - 1
    points[count - 1] = end
    return count


cdef inline void append(Chain* chain, Path path) noexcept nogil:
    cdef int i
    for i in range(path.count):
        chain.points[chain.count + i] = at(path, i)
    chain.count += path.count


cdef inline void begin_chain(Chain* chain, Path path) noexcept nogil:
    chain.count, chain.gaps = 0, 0
    append(chain, path)


cdef inline void join(Chain* chain, Path path) noexcept nogil:
    """Add a path at the end. Where the two overlap or cross, each is cut back to the other."""
    cdef Point[PATH_POINTS] turned
    cdef double shorter = min(travel_of(path), travel_of(path_of(chain))) + 1e-9, reach = JOINT_OVERLAP * shorter
    cdef double apart = distance(at(path, 0), chain.points[chain.count - 1])
    cdef int i
    for i in range(path.count):
        turned[i] = at(path, path.count - 1 - i)
    chain.count = cut_back(chain.points, chain.count, at(path, 0), reach)
    cdef int count = cut_back(turned, path.count, chain.points[chain.count - 1], reach)
    chain.gaps += (apart + distance(turned[count - 1], chain.points[chain.count - 1])) / 2 / shorter
    append(chain, backwards(Path(&turned[0], count, 1)))


cdef inline void turn_round(Chain* chain) noexcept nogil:
    cdef int last = chain.count - 1, i
    for i in range(chain.count // 2):
        chain.points[i], chain.points[last - i] = chain.points[last - i], chain.points[i]


cdef inline void link_paths(const Paths* ink, int unused, bint at_both_ends, Chain* chain) noexcept nogil:
    """Join to the chain each path that has a bit in `unused`, the one with the nearest end first."""
    cdef Path path
    cdef double least, gap
    cdef int best, way
    while unused:
        least, best = INFINITY, 0
        for way in range(4 * ink.count):  # each path, either way round, at either end of the chain
            if unused >> way // 4 & 1 and (at_both_ends or not way & 2):
                path = backwards(ink.paths[way // 4]) if way & 1 else ink.paths[way // 4]
                gap = distance(at(path, 0), chain.points[0 if way & 2 else chain.count - 1])
                if gap < least:
                    least, best = gap, way
        path, unused = ink.paths[best // 4], unused & ~(1 << best // 4)
        if best & 2:
            turn_round(chain)
        join(chain, backwards(path) if best & 1 else path)
        if best & 2:
            turn_round(chain)


cdef inline void link_all(const Paths* ink, Chain* chain) noexcept nogil:
    """Join all the paths into one that runs the way that the first was drawn."""
    begin_chain(chain, ink.paths[0])
    link_paths(ink, (1 << ink.count) - 2, True, chain)
