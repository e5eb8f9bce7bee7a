# Where marks go in a picture. They are centred, deslanted and brought towards equal width and height; then each
# axis is spread out where the ink is crowded, so that parallel strokes fall into cells of their own.

from libc.math cimport powf, sqrtf

from ...common.affine cimport Affine, compose, pinned, point
from ...common.lanes cimport (
    FLOAT_LANES, all_floats, floats, hypot_floats, least, load_floats, magnitude, most, mul_add, sum_floats,
)
from ..constants cimport BAND_FLOOR, BAND_REACH, DOT_INK, FRAME_FLOOR, FRAME_REACH, SPREADING, SQUARING, UPRIGHTING
from .marks cimport Marks

cdef enum:
    BANDS = 8  # across each axis


cdef struct Frame:
    Affine map  # from the marks to a square from -1 to 1
    float[BANDS] widths, heights  # of the bands once they are spread out; each set adds up to 1


cdef cppclass MarkLanes:
    floats x, y, dx, dy


cdef inline void map_chords(const Marks* m, int i, const Affine* map, floats* dx, floats* dy) noexcept nogil:
    cdef floats x = load_floats(m.dx + i), y = load_floats(m.dy + i)
    dx[0] = mul_add(all_floats(map.xx), x, all_floats(map.xy) * y)
    dy[0] = mul_add(all_floats(map.yx), x, all_floats(map.yy) * y)


cdef inline void map_marks(const Marks* m, int i, const Affine* map, MarkLanes* to) noexcept nogil:
    cdef floats x = load_floats(m.x + i), y = load_floats(m.y + i)
    to.x = mul_add(all_floats(map.xx), x, mul_add(all_floats(map.xy), y, all_floats(map.x0)))
    to.y = mul_add(all_floats(map.yx), x, mul_add(all_floats(map.yy), y, all_floats(map.y0)))
    map_chords(m, i, map, &to.dx, &to.dy)


cdef inline floats ink_of(const Marks* m, int i, floats length) noexcept nogil:
    """Return the marks' amounts of ink. A dot has a little, so that no picture is blank."""
    cdef floats dot = (all_floats(1) - load_floats(m.extent + i)) * all_floats(DOT_INK)
    return (length + dot) * load_floats(m.share + i)


cdef inline Affine square_up(const Marks* marks, const Affine* pose) noexcept nogil:
    cdef floats mass, sum_x, sum_y, sum_xx, sum_xy, sum_yy, ink
    cdef MarkLanes m
    cdef int i = 0
    mass = sum_x = sum_y = sum_xx = sum_xy = sum_yy = all_floats(0)
    while i < marks.count:
        map_marks(marks, i, pose, &m)
        ink = ink_of(marks, i, hypot_floats(m.dx, m.dy))
        mass, sum_x, sum_y = mass + ink, mul_add(ink, m.x, sum_x), mul_add(ink, m.y, sum_y)
        sum_xx, sum_yy = mul_add(ink * m.x, m.x, sum_xx), mul_add(ink * m.y, m.y, sum_yy)
        sum_xy = mul_add(ink * m.x, m.y, sum_xy)
        i += FLOAT_LANES
    cdef float share = 1 / (sum_floats(mass) + <float>1e-20)
    cdef float x = sum_floats(sum_x) * share, y = sum_floats(sum_y) * share, xy = sum_floats(sum_xy) * share - x * y
    cdef float xx = max(sum_floats(sum_xx) * share - x * x, 1e-6), yy = max(sum_floats(sum_yy) * share - y * y, 1e-6)
    cdef float floor = FRAME_FLOOR * (xx + yy), lean = UPRIGHTING * xy / (yy + floor)
    xx = max(xx - lean * (2 * xy - lean * yy), 1e-6)
    cdef float widen = powf((yy + floor) / (xx + floor), SQUARING / 2)
    cdef float scale = sqrtf(2 / (xx * widen * widen + yy)) / FRAME_REACH
    return compose(pinned(scale * widen, -lean * scale * widen, 0, scale, point(x, y), point(0, 0)), pose[0])


cdef inline floats band_of(floats place) noexcept nogil:
    return mul_add(place, all_floats(BANDS / 2), all_floats(BANDS / 2))


cdef inline void add_to_bands(floats place, floats ink, floats* bands) noexcept nogil:
    cdef floats band = band_of(least(most(place, all_floats(-1)), all_floats(1))), near
    cdef int i
    for i in range(BANDS):
        near = most(all_floats(BAND_REACH) - magnitude(band - all_floats(i + 0.5)), all_floats(0))
        bands[i] = mul_add(near, ink, bands[i])


cdef inline void share_bands(const floats* bands, float* widths) noexcept nogil:
    cdef float total = 0
    cdef int i
    for i in range(BANDS):
        widths[i] = sum_floats(bands[i]) + BAND_FLOOR
        total += widths[i]
    for i in range(BANDS):
        widths[i] = widths[i] * (SPREADING / total) + (1 - SPREADING) / BANDS


cdef inline void find_frame(const Marks* marks, const Affine* pose, Frame* frame) noexcept nogil:
    """Frame the marks as `pose` turns or flips them. An axis is crowded by the ink that crosses it."""
    cdef floats[BANDS] across, down
    cdef floats share
    cdef MarkLanes m
    cdef int i
    frame.map = square_up(marks, pose)
    for i in range(BANDS):
        across[i] = down[i] = all_floats(0)
    i = 0
    while i < marks.count:
        map_marks(marks, i, &frame.map, &m)
        share = load_floats(marks.share + i)
        add_to_bands(m.x, magnitude(m.dy) * share, across)
        add_to_bands(m.y, magnitude(m.dx) * share, down)
        i += FLOAT_LANES
    share_bands(across, frame.widths)
    share_bands(down, frame.heights)


cdef inline floats spread_out(floats place, const float* widths) noexcept nogil:
    """Map a coordinate in the frame's square to one from 0 to 1, through the spread-out bands."""
    cdef floats band = band_of(place), total = all_floats(0)
    cdef int i
    for i in range(BANDS):
        total = mul_add(least(most(band - all_floats(i), all_floats(0)), all_floats(1)), all_floats(widths[i]), total)
    return total
