# A character's form, as the network's inputs: maps of where the ink runs in each direction, maps of where strokes
# start and end, and the pen's path. They say nothing of its size or place.

from libc.math cimport fabsf, sqrtf
from libc.string cimport memset

from ...common.affine cimport Point
from ...common.box cimport Box, height_of, middle_of, width_of
from ..constants cimport DOT_SIZE, KEPT_ASPECT, MOST_JOINED, MOST_TAUGHT, SEGMENTS
from ..strokes cimport POINTS, Stroke

cdef enum:
    DIRECTIONS = 8
    MAP_SIDE = 7
    END_SIDE = 5
    PATH_STEPS = 20
    STEP_FEATURES = 5  # x, y, the heading's two parts, and whether the pen is up
    ENDS_AT = DIRECTIONS * MAP_SIDE * MAP_SIDE
    PATH_AT = ENDS_AT + 2 * END_SIDE * END_SIDE
    COUNT_AT = PATH_AT + PATH_STEPS * STEP_FEATURES
    ASPECT_AT = COUNT_AT + MOST_JOINED
    FORM_FEATURES = ASPECT_AT + 2


cdef inline void spread(float* cells, int side, float x, float y, float amount) noexcept nogil:
    """Share an amount among the four cells round a point of the unit square."""
    x, y = min(max(x, 0), 1) * (side - 1), min(max(y, 0), 1) * (side - 1)
    cdef int column = min(<int>x, side - 2), row = min(<int>y, side - 2)
    x, y, cells = x - column, y - row, cells + row * side + column
    cells[0] += amount * (1 - x) * (1 - y)
    cells[1] += amount * x * (1 - y)
    cells[side] += amount * (1 - x) * y
    cells[side + 1] += amount * x * y


cdef inline void map_step(float* maps, float x, float y, float dx, float dy) noexcept nogil:
    """A step is the sum of one along an axis and one along a diagonal."""
    cdef float across = fabsf(dx), down = fabsf(dy), slanted = min(across, down)
    cdef int axis = (dx < 0) if across > down else 2 + (dy < 0), diagonal = 4 + (dx < 0) + 2 * (dy < 0)
    spread(maps + axis * MAP_SIDE * MAP_SIDE, MAP_SIDE, x, y, fabsf(across - down) * MAP_SIDE)
    spread(maps + diagonal * MAP_SIDE * MAP_SIDE, MAP_SIDE, x, y, sqrtf(2) * slanted * MAP_SIDE)


cdef inline void trace_path(const float* x, const float* y, int count, float* out) noexcept nogil:
    """Take even steps along all the points, with the jumps between strokes."""
    cdef float[MOST_TAUGHT * POINTS] along
    cdef float wanted, length, share, dx, dy
    cdef int end = 1, i
    along[0] = 0
    for i in range(1, count):
        along[i] = along[i - 1] + sqrtf((x[i] - x[i - 1]) * (x[i] - x[i - 1]) + (y[i] - y[i - 1]) * (y[i] - y[i - 1]))
    for i in range(PATH_STEPS):
        wanted = along[count - 1] * i / (PATH_STEPS - 1)
        while end + 1 < count and along[end] < wanted:
            end += 1
        length, dx, dy = along[end] - along[end - 1], x[end] - x[end - 1], y[end] - y[end - 1]
        if length > 0:
            share = min((wanted - along[end - 1]) / length, 1)
            out[0], out[1] = 2 * (x[end - 1] + share * dx) - 1, 2 * (y[end - 1] + share * dy) - 1
            out[2], out[3], out[4] = dx / length / 2, dy / length / 2, end % POINTS == 0
        out += STEP_FEATURES


cdef inline void describe_form(const Stroke** strokes, int count, Box box, double height, float* out) noexcept nogil:
    """`height` is the writing's, and only tells a dot from a character."""
    cdef float[MOST_TAUGHT * POINTS] xs, ys
    cdef double size = max(width_of(box), height_of(box), DOT_SIZE * height)
    cdef float per_x = <float>(1 / (width_of(box) + KEPT_ASPECT * (size - width_of(box))))
    cdef float per_y = <float>(1 / (height_of(box) + KEPT_ASPECT * (size - height_of(box))))
    cdef Point middle = middle_of(box)
    cdef float* x
    cdef float* y
    cdef int stroke, i
    memset(out, 0, FORM_FEATURES * sizeof(float))
    for stroke in range(count):
        x, y = &xs[stroke * POINTS], &ys[stroke * POINTS]
        for i in range(POINTS):
            x[i] = (strokes[stroke].x[i] + <float>(strokes[stroke].origin.x - middle.x)) * per_x + 0.5
            y[i] = (strokes[stroke].y[i] + <float>(strokes[stroke].origin.y - middle.y)) * per_y + 0.5
        for i in range(SEGMENTS):
            map_step(out, (x[i] + x[i + 1]) / 2, (y[i] + y[i + 1]) / 2, x[i + 1] - x[i], y[i + 1] - y[i])
        spread(out + ENDS_AT, END_SIDE, x[0], y[0], 1)
        spread(out + ENDS_AT + END_SIDE * END_SIDE, END_SIDE, x[SEGMENTS], y[SEGMENTS], 1)
    for i in range(PATH_AT):  # the root evens out the spread of faint and heavy cells
        out[i] = sqrtf(out[i])
    trace_path(xs, ys, count * POINTS, out + PATH_AT)
    out[COUNT_AT + min(count, <int>MOST_JOINED) - 1] = 1
    out[ASPECT_AT], out[ASPECT_AT + 1] = <float>(width_of(box) / size), <float>(height_of(box) / size)
