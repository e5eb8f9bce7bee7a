# Fitting an ellipse to whitened ink of radius 1, by least squares on its equation,
#     x^2 + y^2 = a (x^2 - y^2) + 2 b x y + 2 c x + 2 d y + e,
# which needs no first guess and is not led astray by a gap or by half a lap more.

from libc.math cimport sqrt

from ..common.affine cimport Affine, Point, inverse, point
from ..common.lanes cimport (
    FLOAT_LANES, all_floats, floats, hypot_floats, if_below, load_floats, mul_add, store, sum_floats,
)
from ..common.least_squares cimport solve
from ..common.vectors cimport norm
from .constants cimport LEAST_CONIC, LEAST_DETERMINANT, MOST_CONIC
from .misfit cimport Nearest
from .pieces cimport PIECE_ROOM, Pieces
from .polygon cimport mean_power, trusted

cdef enum:
    TERMS = 5


cdef inline void sum_products(const Pieces* ink, const double* terms, double[TERMS + 1]* sums) noexcept nogil:
    """Form the normal equations. A piece weighs less the further it is from the ellipse that `terms` holds."""
    cdef floats[TERMS][TERMS + 1] products
    cdef floats[TERMS + 1] row
    cdef floats x, y, weight, excess
    cdef int i = 0, j, k
    for j in range(TERMS):
        for k in range(j, TERMS + 1):
            products[j][k] = all_floats(0)
    while i < ink.count:
        x, y = load_floats(ink.x + i), load_floats(ink.y + i)
        row[0], row[1], row[2], row[3], row[4] = x * x - y * y, (x + x) * y, x + x, y + y, all_floats(1)
        excess = row[TERMS] = mul_add(x, x, y * y)
        for j in range(TERMS):
            excess = excess - all_floats(terms[j]) * row[j]
        weight = trusted(load_floats(ink.weight + i), excess * excess * all_floats(0.25))
        for j in range(TERMS):
            for k in range(j, TERMS + 1):
                products[j][k] = mul_add(weight * row[j], row[k], products[j][k])
        i += FLOAT_LANES
    for j in range(TERMS):
        for k in range(TERMS + 1):
            sums[j][k] = sum_floats(products[j][k]) if k >= j else sums[k][j]


cdef inline bint solve_terms(const Pieces* ink, double* terms) noexcept nogil:
    """Improve the equation's terms. False means that the ink does not determine them."""
    cdef double[TERMS][TERMS + 1] sums
    sum_products(ink, terms, sums)
    return solve(<double*>sums, TERMS, terms)


cdef inline bint fit_ellipse(const Pieces* ink, Affine* map) noexcept nogil:
    """Find the map from the unit circle to the ellipse. False means that the best conic is far from round."""
    cdef double[TERMS] terms = [0, 0, 0, 0, 1]
    for _ in range(2):
        if not solve_terms(ink, terms):
            return False
    cdef double a = terms[0], b = terms[1], c = terms[2], d = terms[3], determinant = 1 - a * a - b * b
    if not determinant > LEAST_DETERMINANT:
        return False
    cdef Point centre = point(((1 + a) * c + b * d) / determinant, (b * c + (1 - a) * d) / determinant)
    cdef double level = terms[4] + c * centre.x + d * centre.y, root = sqrt(determinant)
    if not LEAST_CONIC < level < MOST_CONIC:
        return False
    cdef double scale = sqrt(level / (2 + 2 * root)) / root
    map[0] = Affine((1 + a + root) * scale, b * scale, centre.x, b * scale, (1 - a + root) * scale, centre.y)
    return True


cdef inline void find_offsets(const Pieces* ink, const Affine* map, Nearest* nearest) noexcept nogil:
    """Find each piece's distance and angle from the ellipse, measured where the ellipse is the unit circle."""
    cdef Affine back = inverse(map[0])
    cdef floats xx = all_floats(back.xx), xy = all_floats(back.xy), yy = all_floats(back.yy), x, y, dx, dy, radius, sine
    cdef int i = 0
    while i < ink.count:
        x, y = load_floats(ink.x + i) - all_floats(map.x0), load_floats(ink.y + i) - all_floats(map.y0)
        dx, dy = load_floats(ink.dx + i), load_floats(ink.dy + i)
        x, y = mul_add(xx, x, xy * y), mul_add(xy, x, yy * y)
        dx, dy = mul_add(xx, dx, xy * dy), mul_add(xy, dx, yy * dy)
        radius = hypot_floats(x, y)
        sine = mul_add(x, dx, y * dy) / mul_add(radius, hypot_floats(dx, dy), all_floats(1e-9))
        store(nearest.offset + i, (radius - all_floats(1)) * (radius - all_floats(1)))
        store(nearest.heading + i, sine * sine)
        i += FLOAT_LANES


cdef inline double facets_of(const Pieces* ink) noexcept nogil:
    """Return about 0 for a circle, and about 1 for a pentagon or a hexagon, whose ink has few directions."""
    cdef float[PIECE_ROOM] onward_x, onward_y  # the directions, all going the same way round
    cdef floats dx, dy, turning, sign
    cdef int i = 0
    while i < ink.count:
        dx, dy = load_floats(ink.dx + i), load_floats(ink.dy + i)
        turning = load_floats(ink.x + i) * dy - load_floats(ink.y + i) * dx
        sign = all_floats(1) - if_below(turning, all_floats(0), all_floats(2))
        store(onward_x + i, dx * sign)
        store(onward_y + i, dy * sign)
        i += FLOAT_LANES
    return max(norm(mean_power(ink, onward_x, onward_y, 5)), norm(mean_power(ink, onward_x, onward_y, 6)))
