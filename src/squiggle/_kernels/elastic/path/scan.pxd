# The scan of a table of paths: roughly how well a stiff affine map lays each row on the input, in its best pose.
#
# With C = mean(g h'), M the inverse of mean(h h') + s I, and s the stiffness, the fit of fit.pxd leaves
#     mean |g|^2 + s (2 - s tr M) - tr(C M C') - 2 s tr(C M).
# Poses are not stored. A turn or a flip changes only the last term. A row's features are those that reversal keeps and
# then those that it negates, so the same two sums serve both directions.

from ...common.folded cimport (
    all_folded, folded, folded_root, halves_of, halves_swapped, load_ends, store_ends, sum_folded, times_plus,
    turn_fours,
)
from ...common.lanes cimport (
    FLOAT_LANES, all_floats, below, floats, hypot_floats, if_below, load_floats, magnitude, most, mul_add, store,
)
from ...common.table cimport BLOCK, RowHead, Table, append_row, columns_of
from ...ink.symmetries cimport FLIP_X, FLIP_Y, REVERSED, Symmetries
from ..constants cimport BOUND, HEADING_FLOOR, HEADING_WEIGHT, POINTS, SHORTLIST_STIFFNESS
from .fit cimport Matrix, Spread, add_products, clear_matrix, second_moments
from .trace cimport SEGMENTS, Trace, leniency

cdef enum:
    PLACES = POINTS // 4  # a row has this many averaged points,
    HEADINGS = POINTS // 3  # and this many directions, which an affine map acts on just as it does on points
    FEATURES = PLACES + HEADINGS
    KEPT = FEATURES // 2

cdef enum:  # the columns after the features' x and y
    INVERSE_XX = 2 * FEATURES  # M, times the weight
    INVERSE_XY
    INVERSE_YY
    WEIGHT
    BASE  # the part of the cost that owes nothing to the input
    FREEDOM  # the sum of those below that the row has
    PATH_COLUMNS

cdef enum:
    MAY_TURN = 1
    MAY_FLIP = 2
    MAY_REVERSE = 4

cdef extern from *:
    const float HALF_ROOT "0.70710678f"


cdef inline float cost_within(double distance) noexcept nogil:
    """A row that costs more than this in the scan is as good as never that near."""
    return <float>(distance * (BOUND + distance))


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
    """Store one coordinate's sums of the two halves, and then their differences. Return their squares."""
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


cdef inline RowHead* append_path(Table* table, const Trace* trace, Symmetries allowed, float price) noexcept nogil:
    """Add a row and return its record to fill in, or NULL if memory ran out. Its distance will include `price`."""
    cdef float[PATH_COLUMNS] columns
    cdef float[3] moments
    take_features(trace, 1, columns)
    second_moments(columns, columns + FEATURES, FEATURES, moments)
    cdef float stiffness = SHORTLIST_STIFFNESS, weight = leniency(trace, 1)
    cdef float xx = moments[0] + stiffness, xy = moments[1], yy = moments[2] + stiffness
    cdef float scale = weight / (xx * yy - xy * xy)
    columns[<int>INVERSE_XX], columns[<int>INVERSE_XY], columns[<int>INVERSE_YY] = yy * scale, -xy * scale, xx * scale
    columns[<int>WEIGHT] = weight
    columns[<int>BASE] = stiffness * (2 * weight - stiffness * (xx + yy) * scale) + cost_within(price)
    columns[<int>FREEDOM] = MAY_TURN * allowed.rotate + MAY_FLIP * allowed.mirror + MAY_REVERSE * allowed.reverse
    return append_row(table, columns, 1)


cdef cppclass Posing:  # of the rows in the lanes
    Spread inverse
    floats may_turn, may_flip
    int any_turn, any_flip


cdef inline floats turned_trace(const Posing* p, floats along, floats across) noexcept nogil:
    """A matrix's trace is `along`, and a quarter turn makes it `across`. Return the most that the rows may make it."""
    return mul_add(hypot_floats(along, across) - along, p.may_turn, along) if p.any_turn else along


cdef inline floats best_gain(const Posing* p, const Matrix* cross, floats* flip) noexcept nogil:
    """Return what the fit takes off a row's cost, in its best turn and flip."""
    cdef floats xx = mul_add(cross.xx, p.inverse.xx, cross.xy * p.inverse.xy)
    cdef floats xy = mul_add(cross.xx, p.inverse.xy, cross.xy * p.inverse.yy)
    cdef floats yx = mul_add(cross.yx, p.inverse.xx, cross.yy * p.inverse.xy)
    cdef floats yy = mul_add(cross.yx, p.inverse.xy, cross.yy * p.inverse.yy)
    cdef floats trace = turned_trace(p, xx + yy, yx - xy), flipped, upright
    flip[0] = all_floats(0)
    if p.any_flip:
        upright = all_floats(1) - p.may_turn  # a turn makes either flip the other, so such a row keeps to one
        flipped = (turned_trace(p, magnitude(xx - yy), yx + xy) - trace) * p.may_flip
        flip[0] = all_floats(FLIP_X) + if_below(yy, xx, all_floats(FLIP_Y - FLIP_X) * upright)
        flip[0], trace = if_below(all_floats(0), flipped, flip[0]), trace + most(flipped, all_floats(0))
    cdef floats explained = mul_add(xx, cross.xx, xy * cross.xy) + mul_add(yx, cross.yx, yy * cross.yy)
    return mul_add(trace, all_floats(2 * SHORTLIST_STIFFNESS), explained)


cdef inline floats take_flag(floats* freedom, int flag) noexcept nogil:
    """Return 1 in the lanes that have the flag, and clear it. It must be the highest flag left."""
    cdef floats has = if_below(all_floats(flag - 0.5), freedom[0], all_floats(1))
    freedom[0] = freedom[0] - has * all_floats(flag)
    return has


cdef inline void combine(const Matrix* kept, const Matrix* negated, float sign, Matrix* cross) noexcept nogil:
    cdef floats times = all_floats(sign)
    cross.xx, cross.xy = mul_add(negated.xx, times, kept.xx), mul_add(negated.xy, times, kept.xy)
    cross.yx, cross.yy = mul_add(negated.yx, times, kept.yx), mul_add(negated.yy, times, kept.yy)


cdef inline floats gain_in_best_pose(
    const float* columns, const Matrix* kept, const Matrix* negated, floats* pose
) noexcept nogil:
    cdef floats freedom = load_floats(columns + FREEDOM * BLOCK), zero = all_floats(0), other_pose
    cdef Matrix cross
    cdef Posing p
    p.inverse.xx, p.inverse.xy = load_floats(columns + INVERSE_XX * BLOCK), load_floats(columns + INVERSE_XY * BLOCK)
    p.inverse.yy, p.any_turn, p.any_flip = load_floats(columns + INVERSE_YY * BLOCK), 0, 0
    combine(kept, negated, 1, &cross)
    if not below(zero, freedom):
        return best_gain(&p, &cross, pose)
    cdef floats may_reverse = take_flag(&freedom, MAY_REVERSE)
    p.may_flip = take_flag(&freedom, MAY_FLIP)
    p.may_turn, p.any_turn, p.any_flip = freedom, below(zero, freedom), below(zero, p.may_flip)
    cdef floats gain = best_gain(&p, &cross, pose)
    if not below(zero, may_reverse):
        return gain
    combine(kept, negated, -1, &cross)
    cdef floats more = most(best_gain(&p, &cross, &other_pose) - gain, zero) * may_reverse
    pose[0] = pose[0] + if_below(zero, more, other_pose + all_floats(REVERSED) - pose[0])
    return gain + more


cdef inline void scan_paths(const Table* table, const Trace* g, float extra, float* costs, float* poses) noexcept nogil:
    """`extra` is added to every cost."""
    cdef float[2 * FEATURES] features
    cdef const float* columns = columns_of(table, 0)
    cdef floats size = all_floats(take_features(g, 1.0 / FEATURES, features) * <float>(1.0 / FEATURES)), cost, pose
    cdef Matrix kept, negated
    cdef int row = 0, rows = table.rows, i, j
    while row < rows:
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
        cost = mul_add(size, load_floats(columns + WEIGHT * BLOCK), load_floats(columns + BASE * BLOCK))
        store(costs + row, cost + all_floats(extra) - gain_in_best_pose(columns, &kept, &negated, &pose))
        store(poses + row, pose)
        row += FLOAT_LANES
        columns += FLOAT_LANES + (0 if row & (BLOCK - 1) else BLOCK * (PATH_COLUMNS - 1))
