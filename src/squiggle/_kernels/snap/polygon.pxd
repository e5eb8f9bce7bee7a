# Fitting a polygon to whitened ink of radius 1. The polygon starts regular, at the rotation that the ink suggests. Then
# each side moves to the pieces that are nearest to it, and the corners follow. A rounded or overshot corner does no
# harm.

from ..common.affine cimport Affine, Point, apply, centroid, dot, point, squared_distance
from ..common.lanes cimport FLOAT_LANES, all_floats, floats, if_below, load_floats, magnitude, mul_add, sum_floats
from ..common.vectors cimport angle_of, from_axes, heading, squared
from .constants cimport OUTLIER, SIDE_FLOOR, SIDE_STIFFNESS, SINE_FLOOR
from .figure cimport MOST_CORNERS
from .misfit cimport Nearest, Side, side_between
from .pieces cimport Pieces


cdef struct Shift:  # of a side's two ends, across it
    double start, end


cdef inline Point mean_power(const Pieces* ink, const float* xs, const float* ys, int power) noexcept nogil:
    """Return the mean `power`th power of one vector for each piece, taken as complex numbers.

    Vectors that are a `power`th of a turn apart then point one way, so the mean is long if the ink has that symmetry.
    """
    cdef floats sum_x = all_floats(0), sum_y = all_floats(0), x, y, real, imaginary
    cdef int i = 0
    while i < ink.count:
        x, y, real, imaginary = load_floats(xs + i), load_floats(ys + i), load_floats(ink.weight + i), all_floats(0)
        for _ in range(power):
            real, imaginary = real * x - imaginary * y, mul_add(real, y, imaginary * x)
        sum_x, sum_y = sum_x + real, sum_y + imaginary
        i += FLOAT_LANES
    return point(sum_floats(sum_x), sum_floats(sum_y))


cdef inline double turn_of(const Pieces* ink, int symmetry) noexcept nogil:
    """Return the direction of one corner of ink that has `symmetry` corners, which are its furthest parts."""
    return angle_of(mean_power(ink, ink.x, ink.y, symmetry)) / symmetry


cdef inline void regular(Point* chain, int count, double turn, double step, double radius, double notch) noexcept nogil:
    """Make `count` corners `step` degrees apart, and the first again. Odd ones are at `notch` times the radius."""
    cdef Point p = heading(turn), onward = heading(step)
    cdef int i
    for i in range(count):
        chain[i] = from_axes(point(radius * (notch if i % 2 else 1), 0), p, point(0, 0))
        p = from_axes(p, onward, point(0, 0))
    chain[count] = chain[0]


cdef inline floats trusted(floats weight, floats offset) noexcept nogil:
    """Return the weights of pieces at these squared distances, lowered so that outliers do not drag the fit."""
    return weight / mul_add(offset, all_floats(1 / squared(OUTLIER)), all_floats(1))


cdef inline Shift fit_side(const Pieces* ink, const Nearest* nearest, const Side* side, int number) noexcept nogil:
    """Regress the offsets of a side's pieces on their places along it, and return how far its ends should move."""
    cdef floats dx = all_floats(side.dx), dy = all_floats(side.dy), x, y, place, offset, weight
    cdef floats masses, places, squares, offsets, products
    cdef int i = 0
    masses = places = squares = offsets = products = all_floats(0)
    while i < ink.count:
        x, y = load_floats(ink.x + i) - all_floats(side.x), load_floats(ink.y + i) - all_floats(side.y)
        place, offset = mul_add(x, dx, y * dy) * all_floats(1 / (side.half + SIDE_FLOOR)), y * dx - x * dy
        weight = load_floats(ink.weight + i) * (all_floats(1) - load_floats(nearest.heading + i))
        weight = trusted(weight, load_floats(nearest.offset + i))
        weight = if_below(magnitude(load_floats(nearest.side + i) - all_floats(number)), all_floats(0.5), weight)
        masses, places, offsets = masses + weight, mul_add(weight, place, places), mul_add(weight, offset, offsets)
        squares, products = mul_add(weight * place, place, squares), mul_add(weight * place, offset, products)
        i += FLOAT_LANES
    cdef double mass = sum_floats(masses) + SIDE_STIFFNESS, spread = sum_floats(squares) + SIDE_STIFFNESS
    cdef double bias = sum_floats(places), off = sum_floats(offsets), lever = sum_floats(products)
    cdef double per = 1 / max(mass * spread - bias * bias, squared(SIDE_STIFFNESS))
    cdef double middle = (off * spread - lever * bias) * per, slope = (lever * mass - off * bias) * per
    return Shift(middle - slope, middle + slope)


cdef inline double move_corners(const Pieces* ink, const Nearest* nearest, Point* chain, int count) noexcept nogil:
    """Fit each side to its pieces, move the corners to where the sides meet, and return the longest move squared."""
    cdef Side[MOST_CORNERS] sides
    cdef Shift[MOST_CORNERS] shifts
    cdef Point move
    cdef double sine, per, longest = 0
    cdef int before = count - 1, k
    for k in range(count):
        sides[k] = side_between(chain[k], chain[k + 1])
        shifts[k] = fit_side(ink, nearest, &sides[k], k)
    for k in range(count):
        sine = sides[before].dx * sides[k].dy - sides[before].dy * sides[k].dx
        per = sine / (sine * sine + SINE_FLOOR)  # 1 / sine, but sides that are all but parallel cannot fling it away
        move.x = (shifts[before].end * sides[k].dx - shifts[k].start * sides[before].dx) * per
        move.y = (shifts[before].end * sides[k].dy - shifts[k].start * sides[before].dy) * per
        chain[k], longest, before = point(chain[k].x + move.x, chain[k].y + move.y), max(longest, dot(move, move)), k
    chain[count] = chain[0]
    return longest


cdef inline Affine fit_ideal(const Point* ideal, const Point* chain, int count) noexcept nogil:
    """Return the least-squares affine map from a regular figure about the origin to the chain."""
    cdef Point centre = centroid(chain, count)
    cdef Affine map = Affine(0, 0, centre.x, 0, 0, centre.y)
    cdef double spread = 0
    cdef int i
    for i in range(count):
        spread += dot(ideal[i], ideal[i]) / 2
    for i in range(count):
        map.xx, map.xy = map.xx + chain[i].x * ideal[i].x / spread, map.xy + chain[i].x * ideal[i].y / spread
        map.yx, map.yy = map.yx + chain[i].y * ideal[i].x / spread, map.yy + chain[i].y * ideal[i].y / spread
    return map


cdef inline double warp_of(const Affine* map, const Point* ideal, const Point* chain, int count) noexcept nogil:
    """Return the corners' mean squared distance from where the map puts them, which is large for a trapezium."""
    cdef double total = 0
    cdef int i
    for i in range(count):
        total += squared_distance(apply(map, ideal[i]), chain[i])
    return total / count
