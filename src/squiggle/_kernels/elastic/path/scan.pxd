# The scan of a table of paths: roughly how well a regularized affine map fits each row to the input, when posed.
#
# With s the stiffness, L L' the inverse of mean(h h') + s I, and D = mean(g h') L, the fit of fit.pxd leaves
#     mean |g|^2 + s (2 - s |L|^2) - |D|^2 - 2 s tr(D L').
# A row holds its features times L, so that their products with the input's give D. L is lower triangular.
# Poses are not stored. A turn or a flip changes only the last term, and reversal only the sign of half the products.

from libc.math cimport INFINITY, sqrtf

from ...common.lanes cimport (
    FLOAT_LANES, all_floats, below, floats, hypot_floats, if_below, load_floats, magnitude, most, mul_add, store,
)
from ...common.shorts cimport add_pair_products, all_pairs, load_shorts, no_sums, pair_sums, shorts, sums_as_floats
from ...common.table cimport BLOCK, RowHead, Table, append_row, columns_of
from ...ink.symmetries cimport FLIP_X, FLIP_Y, REVERSED, Symmetries
from ..constants cimport BOUND, SHORTLIST_STIFFNESS
from .features cimport FEATURE_LANES, FEATURE_UNIT, FEATURES, KEPT_PAIRS, PAIRS, Features, pack_features, take_features
from .fit cimport Matrix, second_moments
from .trace cimport Trace

cdef enum:
    PRODUCT_UNIT = FEATURES * FEATURE_UNIT * FEATURE_UNIT  # of D

cdef enum:  # the columns after the pairs of x and those of y
    PULL_XX = 2 * PAIRS  # 2 s L, in the unit of D
    PULL_YX
    PULL_YY
    WEIGHT
    BASE  # the part of the cost that does not depend on the input
    FREEDOM  # the sum of the row's symmetry flags, which are defined below
    PATH_COLUMNS

cdef enum:
    MAY_REVERSE = 1
    MAY_TURN = 2
    MAY_FLIP = 4


cdef cppclass Products:  # of the input's coordinates with those of the row in each lane
    pair_sums xx, xy, yx, yy


cdef inline float cost_within(double distance) noexcept nogil:
    """Return the scan cost above which a row is almost never within this distance."""
    return <float>(distance * (BOUND + distance))


cdef inline RowHead* append_path(
    Table* table, const Trace* trace, Symmetries allowed, float weight, float penalty
) noexcept nogil:
    """Add a row and return its record to fill in, or NULL if memory ran out.

    `weight` is the trace's leniency, and `penalty` is a penalty that its distance will include.
    """
    cdef float[PATH_COLUMNS] columns
    cdef float[3] moments
    cdef Features h
    cdef int i
    take_features(trace, &h)
    second_moments(h.x, h.y, FEATURE_LANES, moments)
    cdef float stiffness = SHORTLIST_STIFFNESS, filled = <float>FEATURE_LANES / FEATURES
    cdef float pull = 2 * stiffness * PRODUCT_UNIT
    cdef float xx = moments[0] * filled + stiffness, xy = moments[1] * filled, yy = moments[2] * filled + stiffness
    cdef float l_xx = sqrtf(yy / (xx * yy - xy * xy)), l_yx = -l_xx * xy / yy, l_yy = 1 / sqrtf(yy)
    for i in range(FEATURE_LANES):
        h.x[i], h.y[i] = h.x[i] * l_xx + h.y[i] * l_yx, h.y[i] * l_yy
    pack_features(h.x, columns)
    pack_features(h.y, columns + PAIRS)
    columns[<int>PULL_XX], columns[<int>PULL_YX], columns[<int>PULL_YY] = pull * l_xx, pull * l_yx, pull * l_yy
    columns[<int>WEIGHT] = weight
    columns[<int>BASE] = weight * stiffness * (2 - stiffness * (l_xx * l_xx + l_yx * l_yx + l_yy * l_yy))
    columns[<int>BASE] += cost_within(penalty)
    columns[<int>FREEDOM] = MAY_REVERSE * allowed.reverse + MAY_TURN * allowed.rotate + MAY_FLIP * allowed.mirror
    return append_row(table, columns, 1)


cdef inline floats column(const float* columns, int which) noexcept nogil:
    return load_floats(columns + which * BLOCK)


cdef inline void take_products(const int* g, const float* columns, int first, int end, Products* d) noexcept nogil:
    cdef shorts g_x, g_y, h_x, h_y
    cdef int i
    d.xx = d.xy = d.yx = d.yy = no_sums()
    for i in range(first, end):
        g_x, h_x = all_pairs(g + i), load_shorts(columns + i * BLOCK)
        g_y, h_y = all_pairs(g + PAIRS + i), load_shorts(columns + (PAIRS + i) * BLOCK)
        d.xx, d.xy = add_pair_products(d.xx, g_x, h_x), add_pair_products(d.xy, g_x, h_y)
        d.yx, d.yy = add_pair_products(d.yx, g_y, h_x), add_pair_products(d.yy, g_y, h_y)


cdef inline floats combined(pair_sums kept, pair_sums negated, bint reverse) noexcept nogil:
    return sums_as_floats(kept - negated if reverse else kept + negated)


cdef inline void combine(const Products* kept, const Products* negated, bint reverse, Matrix* d) noexcept nogil:
    d.xx, d.xy = combined(kept.xx, negated.xx, reverse), combined(kept.xy, negated.xy, reverse)
    d.yx, d.yy = combined(kept.yx, negated.yx, reverse), combined(kept.yy, negated.yy, reverse)


cdef inline floats upright_bonus(const float* columns, const Matrix* d) noexcept nogil:
    """Return the amount by which the fit reduces a row's cost, with no turn or flip."""
    return (
        mul_add(d.xx, d.xx + column(columns, PULL_XX), d.xy * d.xy)
        + mul_add(d.yx, d.yx + column(columns, PULL_YX), d.yy * (d.yy + column(columns, PULL_YY)))
    )


cdef inline floats turned_trace(floats along, floats across, floats may_turn) noexcept nogil:
    """Return the greatest trace that a matrix can have under the rotations that each row allows.

    Its trace is `along`, and would be `across` after a quarter turn.
    """
    cdef floats unit = all_floats(PRODUCT_UNIT), per_unit = all_floats(1.0 / PRODUCT_UNIT)  # or the squares overflow
    return mul_add(hypot_floats(along * per_unit, across * per_unit) * unit - along, may_turn, along)


cdef inline floats posed_bonus(
    const float* columns, const Matrix* d, floats may_turn, floats may_flip, floats* flip
) noexcept nogil:
    """Return the amount by which the fit reduces a row's cost, in the row's best turn and flip."""
    cdef floats l_xx = column(columns, PULL_XX), l_yx = column(columns, PULL_YX), l_yy = column(columns, PULL_YY)
    cdef floats xx = d.xx * l_xx, xy = mul_add(d.xx, l_yx, d.xy * l_yy), zero = all_floats(0)
    cdef floats yx = d.yx * l_xx, yy = mul_add(d.yx, l_yx, d.yy * l_yy)
    cdef floats trace = turned_trace(xx + yy, yx - xy, may_turn), flipped, upright
    flip[0] = zero
    if below(zero, may_flip):
        upright = all_floats(1) - may_turn  # a half turn makes either flip the other, so a row that may turn tries one
        flipped = (turned_trace(magnitude(xx - yy), yx + xy, may_turn) - trace) * may_flip
        flip[0] = all_floats(FLIP_X) + if_below(yy, xx, all_floats(FLIP_Y - FLIP_X) * upright)
        flip[0], trace = if_below(zero, flipped, flip[0]), trace + most(flipped, zero)
    return trace + (mul_add(d.xx, d.xx, d.xy * d.xy) + mul_add(d.yx, d.yx, d.yy * d.yy))


cdef inline floats take_flag(floats* freedom, int flag) noexcept nogil:
    """Return 1 in the lanes that have the flag, and clear it. It must be the highest flag left."""
    cdef floats has = if_below(all_floats(flag - 0.5), freedom[0], all_floats(1))
    freedom[0] = freedom[0] - has * all_floats(flag)
    return has


cdef inline floats bonus_in_best_pose(
    const float* columns, const Products* kept, const Products* negated, floats* pose
) noexcept nogil:
    cdef floats freedom = column(columns, FREEDOM), zero = all_floats(0), other_pose = zero
    cdef floats may_turn = zero, may_flip = zero, bonus, other
    cdef bint upright = not below(all_floats(MAY_REVERSE), freedom)
    cdef Matrix d
    combine(kept, negated, False, &d)
    if upright:
        bonus, pose[0] = upright_bonus(columns, &d), zero
    else:
        may_flip = take_flag(&freedom, MAY_FLIP)
        may_turn = take_flag(&freedom, MAY_TURN)
        bonus = posed_bonus(columns, &d, may_turn, may_flip, pose)
    if not below(zero, freedom):
        return bonus
    combine(kept, negated, True, &d)
    other = upright_bonus(columns, &d) if upright else posed_bonus(columns, &d, may_turn, may_flip, &other_pose)
    other = other - if_below(freedom, all_floats(MAY_REVERSE), all_floats(INFINITY))
    pose[0] = pose[0] + if_below(bonus, other, other_pose + all_floats(REVERSED) - pose[0])
    return most(bonus, other)


cdef inline void scan_paths(const Table* table, const Trace* g, float extra, float* costs, float* poses) noexcept nogil:
    """Find each row's cost and best pose. `extra` is added to every cost."""
    cdef int[2 * PAIRS] pairs
    cdef Features features
    cdef const float* columns = columns_of(table, 0)
    cdef floats size = all_floats(take_features(g, &features)), weight, cost, pose
    cdef floats per_bonus = all_floats(-1.0 / PRODUCT_UNIT / PRODUCT_UNIT)
    cdef Products kept, negated
    cdef Py_ssize_t row = 0, rows = table.rows
    pack_features(features.x, pairs)
    pack_features(features.y, pairs + PAIRS)
    while row < rows:
        take_products(pairs, columns, 0, KEPT_PAIRS, &kept)
        take_products(pairs, columns, KEPT_PAIRS, PAIRS, &negated)
        weight = column(columns, WEIGHT)
        cost = mul_add(size, weight, column(columns, BASE) + all_floats(extra))
        store(costs + row, mul_add(bonus_in_best_pose(columns, &kept, &negated, &pose), weight * per_bonus, cost))
        store(poses + row, pose)
        row += FLOAT_LANES
        columns += FLOAT_LANES + (0 if row & (BLOCK - 1) else BLOCK * (PATH_COLUMNS - 1))
