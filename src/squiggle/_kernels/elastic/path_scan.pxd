# The scan of a table of paths: roughly how well a stiff affine map lays each row on the input, in its best pose.
# Poses are not stored. A flip only changes signs in the sums of products. A row's features are those that reversal
# keeps and then those that it negates, so the same two sums serve both directions.

from libc.math cimport powf

from ..common.lanes cimport FLOAT_LANES, all_floats, below, floats, if_below, least, load_floats, mul_add, root, store
from ..common.table cimport BLOCK, RowHead, Table, append_row, columns_of
from ..ink.symmetries cimport FLIP_X, FLIP_Y, REVERSED, Symmetries
from .constants cimport HEADING_FLOOR, HEADING_WEIGHT, POINTS, SCAN_LENIENCY, SHORTLIST_STIFFNESS
from .fit cimport Matrix, Spread, add_products, clear_matrix, fit_cost, second_moments, take_out_rotation
from .trace cimport Trace, leniency

cdef enum:
    PLACES = POINTS // 4  # a row has this many averaged points,
    HEADINGS = POINTS // 3  # and this many directions, which an affine map acts on just as it does on points
    FEATURES = PLACES + HEADINGS
    KEPT = FEATURES // 2

cdef enum:  # the columns after the features' x and y
    INVERSE_XX = 2 * FEATURES
    INVERSE_XY
    INVERSE_YY
    WEIGHT
    FREEDOM  # the sum of those below that the row has
    PATH_COLUMNS

cdef enum:
    MAY_TURN = 1
    MAY_FLIP = 2
    MAY_REVERSE = 4

cdef extern from *:
    const float HALF_ROOT "0.70710678f"
    const float BARRED "1e9f"


cdef inline void coarsen(const float* values, const float* scales, float* features) noexcept nogil:
    """One coordinate's features."""
    cdef float[PLACES] places
    cdef float[HEADINGS] headings
    cdef int i
    for i in range(PLACES):
        places[i] = ((values[4 * i] + values[4 * i + 1]) + (values[4 * i + 2] + values[4 * i + 3])) * (HALF_ROOT / 4)
    for i in range(HEADINGS):
        headings[i] = (values[3 * i + 2] - values[3 * i]) * scales[i]
    for i in range(PLACES // 2):
        features[i], features[KEPT + i] = places[i] + places[PLACES - 1 - i], places[i] - places[PLACES - 1 - i]
    for i in range(HEADINGS // 2):
        features[PLACES // 2 + i] = headings[i] - headings[HEADINGS - 1 - i]
        features[KEPT + PLACES // 2 + i] = headings[i] + headings[HEADINGS - 1 - i]


cdef inline void take_features(const Trace* trace, float* features) noexcept nogil:
    """All the x, and then all the y."""
    cdef float[HEADINGS] scales
    cdef float dx, dy
    cdef int i
    for i in range(HEADINGS):
        dx, dy = trace.x[3 * i + 2] - trace.x[3 * i], trace.y[3 * i + 2] - trace.y[3 * i]
        scales[i] = dx * dx + dy * dy + HEADING_FLOOR
    for i in range(HEADINGS // FLOAT_LANES):
        store(
            scales + i * FLOAT_LANES,
            all_floats(HEADING_WEIGHT * HALF_ROOT) / root(load_floats(scales + i * FLOAT_LANES)),
        )
    coarsen(trace.x, scales, features)
    coarsen(trace.y, scales, features + FEATURES)


cdef inline RowHead* append_path(Table* table, const Trace* trace, Symmetries allowed) noexcept nogil:
    """Add a row and return its record to fill in, or NULL if memory ran out."""
    cdef float[PATH_COLUMNS] columns
    cdef float[3] moments
    take_features(trace, columns)
    second_moments(columns, columns + FEATURES, FEATURES, moments)
    cdef float xx = moments[0] + SHORTLIST_STIFFNESS, xy = moments[1], yy = moments[2] + SHORTLIST_STIFFNESS
    cdef float area = xx * yy - xy * xy
    columns[<int>INVERSE_XX], columns[<int>INVERSE_XY], columns[<int>INVERSE_YY] = yy / area, -xy / area, xx / area
    columns[<int>WEIGHT] = powf(leniency(trace, 1), SCAN_LENIENCY)
    columns[<int>FREEDOM] = MAY_TURN * allowed.rotate + MAY_FLIP * allowed.mirror + MAY_REVERSE * allowed.reverse
    return append_row(table, columns, 1)


cdef cppclass Posing:  # of the rows in the lanes
    Spread inverse
    floats may_turn, may_flip
    floats cost, pose  # the best so far


cdef inline void try_pose(Posing* p, Matrix cross, int pose, floats allowed) noexcept nogil:
    cdef floats cos, sin, cost
    take_out_rotation(&cross, p.may_turn, &cos, &sin)
    cost = fit_cost(&cross, &p.inverse, all_floats(SHORTLIST_STIFFNESS))
    cost = cost + if_below(allowed, all_floats(1), all_floats(BARRED))
    p.pose = p.pose + if_below(cost, p.cost, all_floats(pose) - p.pose)
    p.cost = least(cost, p.cost)


cdef inline void try_flips(Posing* p, const Matrix* cross, int pose, floats allowed) noexcept nogil:
    cdef Matrix flipped = cross[0]
    cdef floats zero = all_floats(0)
    try_pose(p, flipped, pose, allowed)
    if below(zero, p.may_flip):
        flipped.xx, flipped.xy = zero - cross.xx, zero - cross.xy
        try_pose(p, flipped, pose | FLIP_X, allowed * p.may_flip)
        flipped.xx, flipped.xy, flipped.yx, flipped.yy = cross.xx, cross.xy, zero - cross.yx, zero - cross.yy
        try_pose(p, flipped, pose | FLIP_Y, allowed * p.may_flip)


cdef inline floats take_flag(floats* freedom, int flag) noexcept nogil:
    """1 in the lanes that have it. It must be the highest flag left."""
    cdef floats has = if_below(all_floats(flag - 0.5), freedom[0], all_floats(1))
    freedom[0] = freedom[0] - has * all_floats(flag)
    return has


cdef inline void combine(const Matrix* kept, const Matrix* negated, float sign, Matrix* cross) noexcept nogil:
    cdef floats times = all_floats(sign)
    cross.xx, cross.xy = mul_add(negated.xx, times, kept.xx), mul_add(negated.xy, times, kept.xy)
    cross.yx, cross.yy = mul_add(negated.yx, times, kept.yx), mul_add(negated.yy, times, kept.yy)


cdef inline void scan_paths(const Table* table, const Trace* g, float extra, float* costs, float* poses) noexcept nogil:
    """`extra` is added to every cost."""
    cdef float[2 * FEATURES] features
    cdef const float* columns
    cdef floats freedom, may_reverse
    cdef Matrix kept, negated, cross
    cdef Posing p
    cdef float size_x = 0, size_y = 0, share = 1.0 / FEATURES
    cdef int row = 0, i, j
    take_features(g, features)
    for i in range(KEPT):
        j = KEPT + i
        size_x += features[i] * features[i] + features[j] * features[j]
        size_y += features[FEATURES + i] * features[FEATURES + i] + features[FEATURES + j] * features[FEATURES + j]
    for i in range(2 * FEATURES):
        features[i] *= share
    cdef floats constant = all_floats(2 * SHORTLIST_STIFFNESS + (size_x + size_y) * share)
    while row < table.rows:
        columns = columns_of(table, row)
        clear_matrix(&kept)
        clear_matrix(&negated)
        for i in range(KEPT):
            j = KEPT + i
            add_products(
                &kept, all_floats(features[i]), all_floats(features[FEATURES + i]),
                load_floats(columns + i * BLOCK), load_floats(columns + (FEATURES + i) * BLOCK),
            )
            add_products(
                &negated, all_floats(features[j]), all_floats(features[FEATURES + j]),
                load_floats(columns + j * BLOCK), load_floats(columns + (FEATURES + j) * BLOCK),
            )
        p.inverse.xx = load_floats(columns + INVERSE_XX * BLOCK)
        p.inverse.xy = load_floats(columns + INVERSE_XY * BLOCK)
        p.inverse.yy, freedom = load_floats(columns + INVERSE_YY * BLOCK), load_floats(columns + FREEDOM * BLOCK)
        combine(&kept, &negated, 1, &cross)
        p.pose = all_floats(0)
        if not below(all_floats(0), freedom):
            p.cost = fit_cost(&cross, &p.inverse, all_floats(SHORTLIST_STIFFNESS))
        else:
            may_reverse = take_flag(&freedom, MAY_REVERSE)
            p.may_flip = take_flag(&freedom, MAY_FLIP)
            p.may_turn, p.cost = freedom, all_floats(BARRED)
            try_flips(&p, &cross, 0, all_floats(1))
            if below(all_floats(0), may_reverse):
                combine(&kept, &negated, -1, &cross)
                try_flips(&p, &cross, REVERSED, may_reverse)
        store(costs + row, mul_add(p.cost + constant, load_floats(columns + WEIGHT * BLOCK), all_floats(extra)))
        store(poses + row, p.pose)
        row += FLOAT_LANES
