# The scan of a table of paths: roughly how well a stiff affine map lays each row on the input, in its best pose.
# Poses are not stored. A flip only changes signs in the sums of products. A row's features are those that reversal
# keeps and then those that it negates, so the same two sums serve both directions.

from libc.math cimport powf

from ..common.folded cimport (
    all_folded, folded, folded_root, halves_of, halves_swapped, load_ends, store_ends, sum_folded, times_plus,
    turn_fours,
)
from ..common.lanes cimport FLOAT_LANES, all_floats, below, floats, if_below, least, load_floats, mul_add, store
from ..common.table cimport BLOCK, RowHead, Table, append_row, columns_of
from ..ink.symmetries cimport FLIP_X, FLIP_Y, REVERSED, Symmetries
from .constants cimport HEADING_FLOOR, HEADING_WEIGHT, POINTS, SCAN_LENIENCY, SHORTLIST_STIFFNESS
from .fit cimport Matrix, Spread, add_products, clear_matrix, fit_cost, second_moments, take_out_rotation
from .trace cimport SEGMENTS, Trace, leniency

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


cdef inline folded take_places(const float* values) noexcept nogil:
    """Each half's last lane is 0."""
    cdef folded[4] fours
    cdef int i
    for i in range(PLACES // 2):
        fours[i] = load_ends(values + 4 * i, values + SEGMENTS - 4 * i)
    fours[PLACES // 2] = all_folded(0)
    turn_fours(fours)
    return ((fours[0] + fours[1]) + (fours[2] + fours[3])) * all_folded(HALF_ROOT / 4)


cdef inline folded take_chords(const float* values) noexcept nogil:
    cdef folded[4] fours
    cdef int i
    for i in range(HEADINGS // 2):
        fours[i] = load_ends(values + 3 * i, values + SEGMENTS - 3 * i)
    turn_fours(fours)
    return fours[2] - fours[0]


cdef inline folded store_features(folded places, folded headings, float times, float* features) noexcept nogil:
    """Of one coordinate: the sums of the two halves, and then their differences. Return their squares."""
    places = times_plus(places, halves_of(1, -1), halves_swapped(places))
    headings = times_plus(headings, halves_of(1, -1), halves_swapped(headings))
    store_ends(features, features + FEATURES - 1, places * all_folded(times))
    store_ends(features + PLACES // 2, features + FEATURES - 1 - PLACES // 2, headings * all_folded(times))
    return times_plus(places, places, headings * headings)


cdef inline float take_features(const Trace* trace, float times, float* features) noexcept nogil:
    """Write all the x and then all the y, multiplied by `times`. Return the sum of their own squares."""
    cdef folded dx = take_chords(trace.x), dy = take_chords(trace.y)
    cdef folded lengths = folded_root(times_plus(dx, dx, times_plus(dy, dy, all_folded(HEADING_FLOOR))))
    cdef folded scale = all_folded(HEADING_WEIGHT * HALF_ROOT) / lengths
    return sum_folded(
        store_features(take_places(trace.x), dx * scale, times, features)
        + store_features(take_places(trace.y), dy * scale, times, features + FEATURES)
    )


cdef inline RowHead* append_path(Table* table, const Trace* trace, Symmetries allowed) noexcept nogil:
    """Add a row and return its record to fill in, or NULL if memory ran out."""
    cdef float[PATH_COLUMNS] columns
    cdef float[3] moments
    take_features(trace, 1, columns)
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
    cdef const float* columns = columns_of(table, 0)
    cdef floats freedom, may_reverse
    cdef Matrix kept, negated, cross
    cdef Posing p
    cdef float size = take_features(g, 1.0 / FEATURES, features) * <float>(1.0 / FEATURES)
    cdef floats constant = all_floats(2 * SHORTLIST_STIFFNESS + size)
    cdef int row = 0, i, j
    while row < table.rows:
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
        columns += FLOAT_LANES + (0 if row & (BLOCK - 1) else BLOCK * (PATH_COLUMNS - 1))
