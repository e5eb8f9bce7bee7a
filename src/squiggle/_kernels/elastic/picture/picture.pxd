# A picture: a glyph's marks on a small grid, with no trace of their order or direction. Four planes hold the ink by
# its orientation. Two more hold its bends, as vectors that point out of corners and ends: where one stroke goes on
# from another's end they cancel, so it does not matter where the pen was lifted.

from libc.string cimport memset

from ...common.affine cimport Affine
from ...common.lanes cimport (
    FLOAT_LANES, MAX_LANES, all_floats, floats, hypot_floats, least, load_across, load_floats, magnitude, most, mul_add,
    rough_inverse_root, store, sum_floats,
)
from ..constants cimport BEND_INK, CELLS, FAINT_INK, PICTURE_BLUR
from .framing cimport Frame, MarkLanes, find_frame, ink_of, map_chords, map_marks, spread_out
from .marks cimport Marks

cdef enum:
    ORIENTATIONS = 4
    PLANES = ORIENTATIONS + 2
    ROW = CELLS + 1  # a spare cell keeps each row from the next
    PLANE = (CELLS * ROW + MAX_LANES - 1) // MAX_LANES * MAX_LANES
    BORDER = 2 * MAX_LANES  # of zeros, so that a vector may be loaded from a row and a cell away


cdef struct Plane:
    float[BORDER] before
    float[PLANE] cells
    float[BORDER] after


cdef struct Picture:
    Plane[PLANES] planes
    Plane squares  # each cell's, summed over the planes
    float energy  # their sum


cdef struct Batch:  # of MAX_LANES marks
    float[MAX_LANES][MAX_LANES] amounts  # for each plane
    float[MAX_LANES] x, y


cdef inline void set_borders(Plane* plane, float value) noexcept nogil:
    cdef int part
    for part in range(BORDER // FLOAT_LANES):
        store(plane.before + part * FLOAT_LANES, all_floats(value))
        store(plane.after + part * FLOAT_LANES, all_floats(value))


cdef inline floats blurred(const float* cells, int step) noexcept nogil:
    cdef floats own = all_floats(1 / (1 + 2 * PICTURE_BLUR)), other = all_floats(PICTURE_BLUR / (1 + 2 * PICTURE_BLUR))
    return mul_add(load_floats(cells - step) + load_floats(cells + step), other, load_floats(cells) * own)


cdef inline void heading_of(const Marks* marks, int i, const Affine* map, floats* x, floats* y) noexcept nogil:
    map_chords(marks, i, map, x, y)
    cdef floats scale = all_floats(1) / (hypot_floats(x[0], y[0]) + all_floats(1e-3))
    x[0], y[0] = x[0] * scale, y[0] * scale


cdef inline void weigh_bends(const Marks* marks, int i, const Affine* map, Batch* batch, int lane) noexcept nogil:
    """Compute the marks' bend vectors. At a stroke's end, the pen is taken to turn straight back."""
    cdef floats[2] own, before, after
    cdef floats begins = load_floats(marks.begins + i), ends = load_floats(marks.begins + i + 1), bend
    cdef floats share = load_floats(marks.share + i)
    cdef floats weight = share * share * load_floats(marks.extent + i) * all_floats(BEND_INK / 2)
    cdef int axis
    heading_of(marks, i, map, &own[0], &own[1])
    heading_of(marks, i - 1, map, &before[0], &before[1])
    heading_of(marks, i + 1, map, &after[0], &after[1])
    for axis in range(2):
        bend = before[axis] - (before[axis] + own[axis]) * begins - after[axis] + (after[axis] + own[axis]) * ends
        store(batch.amounts[ORIENTATIONS + axis] + lane, bend * weight)


cdef inline floats cell_of(floats place, const float* widths) noexcept nogil:
    place = mul_add(spread_out(place, widths), all_floats(CELLS), all_floats(-0.5))
    return least(most(place, all_floats(0)), all_floats(CELLS - 1.001))


cdef inline void weigh_marks(const Marks* marks, int i, const Frame* frame, Batch* batch, int lane) noexcept nogil:
    """Share each mark's ink between the two nearest orientations, or for a dot or a fill among all four."""
    cdef MarkLanes m
    map_marks(marks, i, &frame.map, &m)
    store(batch.x + lane, cell_of(m.x, frame.widths))
    store(batch.y + lane, cell_of(m.y, frame.heights))
    cdef floats ink = ink_of(marks, i, hypot_floats(m.dx, m.dy)) * all_floats(CELLS / 2.0), zero = all_floats(0)
    cdef floats directed = ink * load_floats(marks.extent + i) * (all_floats(1) - load_floats(marks.filled + i))
    cdef floats even = (ink - directed) * all_floats(1.0 / ORIENTATIONS)
    cdef floats level = m.dx * m.dx - m.dy * m.dy, falling = (m.dx + m.dx) * m.dy
    directed = directed / (magnitude(level) + magnitude(falling) + all_floats(1e-9))
    store(batch.amounts[0] + lane, mul_add(most(level, zero), directed, even))
    store(batch.amounts[1] + lane, mul_add(most(falling, zero), directed, even))
    store(batch.amounts[2] + lane, mul_add(most(zero - level, zero), directed, even))
    store(batch.amounts[3] + lane, mul_add(most(zero - falling, zero), directed, even))
    weigh_bends(marks, i, &frame.map, batch, lane)


cdef inline void add_to(float* cell, floats amounts, float share) noexcept nogil:
    store(cell, mul_add(amounts, all_floats(share), load_floats(cell)))


cdef inline void drop_batch(const Batch* batch, float* grid) noexcept nogil:
    """Share each mark among four cells. In `grid` a cell's planes lie together, so that they fill vectors."""
    cdef const float* rows[MAX_LANES]
    cdef floats[MAX_LANES] amounts
    cdef float* cell
    cdef float right, down
    cdef int part, i
    for i in range(MAX_LANES):
        rows[i] = batch.amounts[min(i, PLANES - 1)]
    for part in range((PLANES + FLOAT_LANES - 1) // FLOAT_LANES):
        load_across(rows + part * FLOAT_LANES, 0, amounts)
        load_across(rows + part * FLOAT_LANES, 4, amounts + 4)
        for i in range(MAX_LANES):
            right, down = batch.x[i] - <int>batch.x[i], batch.y[i] - <int>batch.y[i]
            cell = grid + (<int>batch.y[i] * ROW + <int>batch.x[i]) * MAX_LANES + part * FLOAT_LANES
            add_to(cell, amounts[i], (1 - right) * (1 - down))
            add_to(cell + MAX_LANES, amounts[i], right * (1 - down))
            add_to(cell + ROW * MAX_LANES, amounts[i], (1 - right) * down)
            add_to(cell + (ROW + 1) * MAX_LANES, amounts[i], right * down)


cdef inline void part_planes(const float* grid, Picture* picture) noexcept nogil:
    cdef const float* rows[MAX_LANES]
    cdef floats[MAX_LANES] planes
    cdef int part, i
    for i in range(FLOAT_LANES):
        rows[i] = grid + i * MAX_LANES
    for part in range(PLANE // FLOAT_LANES):
        load_across(rows, part * FLOAT_LANES * MAX_LANES, planes)
        load_across(rows, part * FLOAT_LANES * MAX_LANES + 4, planes + 4)
        for i in range(PLANES):
            store(picture.planes[i].cells + part * FLOAT_LANES, planes[i])


cdef inline void soften(Plane* plane) noexcept nogil:
    """Blur a plane and take square roots, so that whether there is ink counts for more than how much."""
    cdef Plane half
    cdef floats amount
    cdef int part
    set_borders(plane, 0)
    set_borders(&half, 0)
    for part in range(PLANE // FLOAT_LANES):
        store(half.cells + part * FLOAT_LANES, blurred(plane.cells + part * FLOAT_LANES, 1))
    for part in range(PLANE // FLOAT_LANES):
        amount = blurred(half.cells + part * FLOAT_LANES, ROW)
        store(plane.cells + part * FLOAT_LANES, amount * rough_inverse_root(magnitude(amount) + all_floats(FAINT_INK)))


cdef inline void add_squares(Picture* picture) noexcept nogil:
    cdef floats total = all_floats(0), squares, amount
    cdef int part, i
    set_borders(&picture.squares, 0)
    for part in range(PLANE // FLOAT_LANES):
        squares = all_floats(0)
        for i in range(PLANES):
            amount = load_floats(picture.planes[i].cells + part * FLOAT_LANES)
            squares = mul_add(amount, amount, squares)
        store(picture.squares.cells + part * FLOAT_LANES, squares)
        total = total + squares
    picture.energy = sum_floats(total)


cdef inline Affine draw_picture(const Marks* marks, const Affine* pose, Picture* picture) noexcept nogil:
    """Draw the marks in this pose, and return the map from the marks to the frame."""
    cdef float[PLANE * MAX_LANES] grid
    cdef Frame frame
    cdef Batch batch
    cdef int first, part
    find_frame(marks, pose, &frame)
    memset(grid, 0, sizeof(grid))
    for first in range((marks.count + MAX_LANES - 1) // MAX_LANES):
        for part in range(MAX_LANES // FLOAT_LANES):
            weigh_marks(marks, first * MAX_LANES + part * FLOAT_LANES, &frame, &batch, part * FLOAT_LANES)
        drop_batch(&batch, grid)
    part_planes(grid, picture)
    for part in range(PLANES):
        soften(&picture.planes[part])
    add_squares(picture)
    return frame.map
