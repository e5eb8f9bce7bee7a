# A path: a view of some points that are joined by straight segments, which can be reversed or shortened without a copy.

from .affine cimport Point, between, squared_distance
from .box cimport box_of, diagonal_of
from .edges cimport nearest_on
from .vectors cimport distance


cdef struct Path:
    const Point* points
    int count
    int step  # 1, or -1 to take them backwards


cdef inline Point at(Path path, int i) noexcept nogil:
    return path.points[i * path.step]


cdef inline Point end_of(Path path) noexcept nogil:
    return at(path, path.count - 1)


cdef inline Path backwards(Path path) noexcept nogil:
    return Path(path.points + (path.count - 1) * path.step, path.count, -path.step)


cdef inline Path part_of(Path path, int first, int last) noexcept nogil:
    return Path(path.points + first * path.step, last - first + 1, path.step)


cdef inline double travel_of(Path path) noexcept nogil:
    """Return the length along the path."""
    cdef double total = 0
    cdef int i
    for i in range(1, path.count):
        total += distance(at(path, i - 1), at(path, i))
    return total


cdef inline double extent_of(Path path) noexcept nogil:
    """Return the diagonal of the path's bounding box."""
    return diagonal_of(box_of(path.points if path.step > 0 else backwards(path).points, path.count))


cdef inline Point closest_on(Path path, Point p) noexcept nogil:
    cdef Point found = at(path, 0), near
    cdef int i
    for i in range(1, path.count):
        near = nearest_on(p, at(path, i - 1), at(path, i))
        if squared_distance(p, near) < squared_distance(p, found):
            found = near
    return found


cdef inline double distance_to_path(Path path, Point p) noexcept nogil:
    return distance(p, closest_on(path, p))


cdef inline void sample_evenly(Path path, double first, double step, int count, Point* out) noexcept nogil:
    """Take the places that are `first`, `first + step` and so on along it, and its end for any that lie beyond."""
    cdef double passed = 0, length = distance(at(path, 0), at(path, min(1, path.count - 1))), place, share
    cdef int i = 0, k
    for k in range(count):
        place = first + k * step
        while passed + length < place and i + 2 < path.count:
            i, passed = i + 1, passed + length
            length = distance(at(path, i), at(path, i + 1))
        share = min((place - passed) / (length + 1e-30), 1.0)
        out[k] = between(at(path, i), at(path, min(i + 1, path.count - 1)), share)


cdef inline double squared_reach(Path path, Point p) noexcept nogil:
    """Return the squared distance from `p` to the furthest point of the path."""
    cdef double reach = 0
    cdef int i
    for i in range(path.count):
        reach = max(reach, squared_distance(at(path, i), p))
    return reach
