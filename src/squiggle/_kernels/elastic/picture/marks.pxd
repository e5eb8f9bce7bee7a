# Ink as short even segments, called marks. Where the pen passes n times, each pass has a weight of 1/n. A scribbled
# fill or an overdrawn line then counts as the area that it covers, whatever its length.

from libc.string cimport memset

from ...common.affine cimport Affine, point, scaling
from ...common.buffer cimport Buffer, release, reserve
from ...common.lanes cimport FLOAT_LANES, MAX_LANES, all_floats, floats, load_floats, only_first, store
from ...ink.polyline cimport Polyline
from ...ink.resample cimport resample
from ...ink.strokes cimport Stroke
from ..constants cimport DOT_SIZE, FULLY_OVERDRAWN, MARK_STEP, MOST_MARKS, OVERDRAWN

cdef enum:
    GROUND = 20  # cells along the glyph's diagonal, in the grid that counts passes: those within a cell overlap
    GROUND_WIDTH = GROUND + 4  # with a border, so that every cell with ink has neighbours
    MARK_ARRAYS = 9


cdef struct Marks:  # each array has a spare vector before and after it
    Buffer memory
    float* x  # each mark's midpoint and chord, in units of the glyph's size, from the line's origin
    float* y
    float* dx
    float* dy
    float* begins  # 1 for a stroke's first mark, and for the spare one after the last
    float* extent  # from 0 for a dot towards 1 for a stroke that has a direction
    float* share  # its weight: 1/n where n passes overlap
    float* filled  # from 0 to 1: how far it is inside a fill, where direction means nothing
    int* cell
    int count
    float overdrawn  # from 0 to 1: how much of the whole glyph is drawn over itself


cdef inline void release_marks(Marks* marks) noexcept nogil:
    release(&marks.memory)


cdef inline Affine to_marks(const Polyline* line) noexcept nogil:
    """Return the map from the line's pixels to its marks."""
    return scaling(1 / (line.size + <float>1e-6), line.origin, point(0, 0))


cdef inline bint open_marks(Marks* m, size_t most) noexcept nogil:
    cdef size_t room = most + 3 * MAX_LANES
    if not reserve(&m.memory, MARK_ARRAYS * room * sizeof(float)):
        return False
    memset(m.memory.data, 0, MARK_ARRAYS * room * sizeof(float))
    m.x = <float*>m.memory.data + MAX_LANES
    m.y, m.dx, m.dy, m.begins = m.x + room, m.x + 2 * room, m.x + 3 * room, m.x + 4 * room
    m.extent, m.share, m.filled, m.cell = m.x + 5 * room, m.x + 6 * room, m.x + 7 * room, <int*>(m.x + 8 * room)
    m.count = 0
    return True


cdef inline int marks_in(const Stroke* stroke, float step) noexcept nogil:
    return <int>(stroke.length / step + <float>0.013) + 1  # the offset avoids ties in typed coordinates


cdef inline void mark_stroke(const Polyline* line, const Stroke* stroke, int count, float dot, Marks* m) noexcept nogil:
    """Append a stroke's marks.

    Their endpoints are first written to the arrays of midpoints. Entries left after the last mark have no weight.
    """
    cdef float scale = 1 / (line.size + <float>1e-6)
    cdef float extent = stroke.length * stroke.length / (stroke.length * stroke.length + dot * dot)
    cdef floats half = all_floats(scale / 2), x, y, next_x, next_y
    cdef int i = m.count
    resample(line, stroke.first, stroke.end, count + 1, m.x + i, m.y + i)
    m.begins[i], m.count = 1, m.count + count
    while i < m.count:
        x, y = load_floats(m.x + i), load_floats(m.y + i)
        next_x, next_y = load_floats(m.x + i + 1), load_floats(m.y + i + 1)
        store(m.x + i, (x + next_x) * half)
        store(m.y + i, (y + next_y) * half)
        store(m.dx + i, only_first(m.count - i, (next_x - x) * all_floats(scale)))
        store(m.dy + i, only_first(m.count - i, (next_y - y) * all_floats(scale)))
        store(m.extent + i, only_first(m.count - i, all_floats(extent)))
        i += FLOAT_LANES


cdef inline int ground_cell(float offset) noexcept nogil:
    return <int>min(offset * GROUND + <float>1.37, <float>(GROUND + 2))  # typed points then miss cell borders


cdef inline int sideways(float dx, float dy) noexcept nogil:
    """Return the step from a cell to its neighbour across this direction."""
    if dx * dx > 6 * dy * dy or dy * dy > 6 * dx * dx:  # within 22 degrees of an axis
        return GROUND_WIDTH if dx * dx > dy * dy else 1
    return GROUND_WIDTH - 1 if dx * dy > 0 else GROUND_WIDTH + 1


cdef inline void share_ground(Marks* m) noexcept nogil:
    cdef int[GROUND_WIDTH * GROUND_WIDTH] passes
    cdef float left = m.x[0], top = m.y[0], covered = 0, whole = 1e-6
    cdef int cell, side, sides, i
    memset(passes, 0, sizeof(passes))
    for i in range(m.count):
        left, top = min(left, m.x[i]), min(top, m.y[i])
    for i in range(m.count):
        m.cell[i] = cell = ground_cell(m.y[i] - top) * GROUND_WIDTH + ground_cell(m.x[i] - left)
        passes[cell] += (m.begins[i] > 0) | (cell != m.cell[i - 1])
    for i in range(m.count):
        cell, m.share[i] = m.cell[i], 1
        if passes[cell] > 1:
            side, m.share[i] = sideways(m.dx[i], m.dy[i]), <float>1 / passes[cell]
            sides = (passes[cell - side] > 0) + (passes[cell + side] > 0)
            m.filled[i] = sides * <float>0.5 if sides + passes[cell] > 3 else 0
        covered, whole = covered + m.share[i] * m.extent[i], whole + m.extent[i]
    m.overdrawn = min(max(((whole - covered) / (whole + 1) - OVERDRAWN) / (FULLY_OVERDRAWN - OVERDRAWN), 0), 1)


cdef inline bint take_marks(const Polyline* line, const Stroke* strokes, float radius, Marks* marks) noexcept nogil:
    """`strokes` and `radius` are from `list_strokes`. False means that memory ran out."""
    cdef float length = 0
    cdef size_t total = 0
    cdef int count = line.strokes, i
    for i in range(count):
        length += strokes[i].length
    cdef float step = max(MARK_STEP * line.size, length / MOST_MARKS, <float>1e-6)
    for i in range(count):
        total += marks_in(strokes + i, step)
    if not open_marks(marks, total):
        return False
    for i in range(count):
        mark_stroke(line, strokes + i, marks_in(strokes + i, step), DOT_SIZE * radius, marks)
    marks.begins[marks.count] = 1
    share_ground(marks)
    return True
