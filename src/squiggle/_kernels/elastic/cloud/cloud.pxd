# A cloud: the ink as CLOUD short segments, without their order or direction. Each is a midpoint, and a tangent whose
# angle is doubled so that opposite directions are equal. The cloud is centred, partly whitened (its long axis is
# shrunk) and scaled to unit RMS radius.

from libc.math cimport INFINITY, powf, sqrtf

from ...common.affine cimport Affine, inverse, pinned, point
from ...common.lanes cimport FLOAT_LANES, MAX_LANES, all_floats, floats, load_floats, mul_add, store, sum_floats
from ...ink.polyline cimport Polyline
from ...ink.resample cimport resample
from ...ink.strokes cimport Stroke
from ..constants cimport CLOUD, DOT_GAP, DOT_SIZE, ROUNDING, ROUNDING_FLOOR, SIMPLE_LENGTH, STROKE_BONUS, TANGENT_WEIGHT


cdef struct Cloud:
    float[CLOUD] x, y, u, v
    float[CLOUD] size  # each segment's squared norm, over its midpoint and its tangent
    float aspect, shear  # its elongation before rounding, along the axes and along the diagonals
    float dot  # from 0 to 1: how important an isolated dot is to the glyph
    int strokes


cdef inline void cut_strokes(const Polyline* line, Stroke* strokes, float radius, Cloud* cloud) noexcept nogil:
    """Share the segments out by length, one at least to each stroke if there are enough.

    Each gets its midpoint in (x, y), its chord in (u, v), and in `size` how much its direction counts.
    """
    cdef float[CLOUD + MAX_LANES] x, y
    cdef float bonus = STROKE_BONUS * radius, dot = DOT_SIZE * radius, total = 0, so_far = 0, length
    cdef int count = cloud.strokes, done = 0, upto, i, j
    for i in range(count):
        total += strokes[i].length + bonus
    for i in range(count):
        length = strokes[i].length
        so_far += length + bonus
        upto = min(<int>(CLOUD * so_far / total + <float>0.501), <int>CLOUD)  # not 0.5, where equal strokes tie
        if count <= CLOUD:
            upto = min(max(upto, done + 1), CLOUD - (count - 1 - i))
        strokes[i].segment, strokes[i].extent = done, length * length / (length * length + dot * dot)
        if upto > done:
            resample(line, strokes[i].first, strokes[i].end, upto - done + 1, x, y)
        for j in range(upto - done):
            cloud.x[done + j], cloud.y[done + j] = (x[j] + x[j + 1]) * <float>0.5, (y[j] + y[j + 1]) * <float>0.5
            cloud.u[done + j], cloud.v[done + j] = x[j + 1] - x[j], y[j + 1] - y[j]
            cloud.size[done + j] = TANGENT_WEIGHT * strokes[i].extent
        done = upto


cdef inline float mean_of(const float* values) noexcept nogil:
    cdef floats total = all_floats(0)
    cdef int part
    for part in range(CLOUD // FLOAT_LANES):
        total = total + load_floats(values + part * FLOAT_LANES)
    return sum_floats(total) / CLOUD


cdef inline Affine rounding_map(Cloud* cloud) noexcept nogil:
    cdef float centre_x = mean_of(cloud.x), centre_y = mean_of(cloud.y)
    cdef floats x, y, sum_xx = all_floats(1e-12), sum_xy = all_floats(0), sum_yy = all_floats(1e-12)
    cdef int part
    for part in range(CLOUD // FLOAT_LANES):
        x = load_floats(cloud.x + part * FLOAT_LANES) - all_floats(centre_x)
        y = load_floats(cloud.y + part * FLOAT_LANES) - all_floats(centre_y)
        sum_xx, sum_xy, sum_yy = mul_add(x, x, sum_xx), mul_add(x, y, sum_xy), mul_add(y, y, sum_yy)
    cdef float xx = sum_floats(sum_xx), xy = sum_floats(sum_xy), yy = sum_floats(sum_yy)
    cdef float aspect = (xx - yy) / (xx + yy), shear = 2 * xy / (xx + yy)
    cdef float elongation = sqrtf(aspect * aspect + shear * shear) + <float>1e-12
    cdef float long_share = (1 + elongation) / 2, short_share = max(1 - long_share, <float>0)
    cdef float widen = powf((long_share + ROUNDING_FLOOR) / (short_share + ROUNDING_FLOOR), ROUNDING / 2)
    cdef float scale = 1 / sqrtf((xx + yy) / CLOUD * (long_share + short_share * widen * widen))
    cdef float mean = scale * (1 + widen) / 2, bias = scale * (1 - widen) / 2 / elongation
    cloud.aspect, cloud.shear = aspect, shear
    return pinned(
        mean + bias * aspect, bias * shear, bias * shear, mean - bias * aspect, point(centre_x, centre_y), point(0, 0)
    )


cdef inline void map_pairs(float* xs, float* ys, const Affine* map, bint shift) noexcept nogil:
    cdef floats x, y, x0 = all_floats(map.x0 if shift else 0), y0 = all_floats(map.y0 if shift else 0)
    cdef int part
    for part in range(CLOUD // FLOAT_LANES):
        x, y = load_floats(xs + part * FLOAT_LANES), load_floats(ys + part * FLOAT_LANES)
        store(xs + part * FLOAT_LANES, mul_add(all_floats(map.xx), x, mul_add(all_floats(map.xy), y, x0)))
        store(ys + part * FLOAT_LANES, mul_add(all_floats(map.yx), x, mul_add(all_floats(map.yy), y, y0)))


cdef inline void take_tangents(Cloud* cloud) noexcept nogil:
    cdef floats x, y, u, v, scale
    cdef int part, i
    for part in range(CLOUD // FLOAT_LANES):
        i = part * FLOAT_LANES
        x, y = load_floats(cloud.u + i), load_floats(cloud.v + i)
        scale = load_floats(cloud.size + i) / mul_add(x, x, mul_add(y, y, all_floats(4e-9)))
        u, v = (x * x - y * y) * scale, (x + x) * y * scale
        x, y = load_floats(cloud.x + i), load_floats(cloud.y + i)
        store(cloud.u + i, u)
        store(cloud.v + i, v)
        store(cloud.size + i, mul_add(x, x, mul_add(y, y, mul_add(u, u, v * v))))


cdef inline float weigh_dots(const Cloud* cloud, const Stroke* strokes, float radius) noexcept nogil:
    cdef float most = 0, length = 0, nearest, dx, dy
    cdef int first, end, i, j
    if not 1 < cloud.strokes <= CLOUD:
        return 0
    for i in range(cloud.strokes):
        length += strokes[i].length
        if strokes[i].extent > 0.5:
            continue
        first, end, nearest = strokes[i].segment, strokes[i + 1].segment if i + 1 < cloud.strokes else CLOUD, INFINITY
        for j in range(CLOUD):
            dx, dy = cloud.x[j] - cloud.x[first], cloud.y[j] - cloud.y[first]
            nearest = min(nearest, INFINITY if first <= j < end else dx * dx + dy * dy)
        most = max(most, min(2 - 4 * strokes[i].extent, <float>1) * min(sqrtf(nearest) / DOT_GAP - 1, <float>1))
    return most * SIMPLE_LENGTH / max(length / radius, SIMPLE_LENGTH)


cdef inline void take_cloud(
    const Polyline* line, Stroke* strokes, float radius, Cloud* cloud, Affine* to_pixels
) noexcept nogil:
    """`strokes` and `radius` are from `list_strokes`."""
    cloud.strokes = line.strokes
    cut_strokes(line, strokes, radius, cloud)
    cdef Affine map = rounding_map(cloud)
    map_pairs(cloud.x, cloud.y, &map, True)
    map_pairs(cloud.u, cloud.v, &map, False)
    take_tangents(cloud)
    cloud.dot = weigh_dots(cloud, strokes, radius)
    to_pixels[0] = inverse(map)
    to_pixels.x0, to_pixels.y0 = to_pixels.x0 + line.origin.x, to_pixels.y0 + line.origin.y


cdef inline void pose_cloud(Cloud* cloud, const Affine* pose) noexcept nogil:
    """Apply a rotation or a reflection. Values whose angle is doubled are turned by twice the angle."""
    cdef double cos = pose.xx * pose.xx - pose.yx * pose.yx, sin = 2 * pose.xx * pose.yx
    cdef double hand = pose.xx * pose.yy - pose.xy * pose.yx
    cdef Affine twice = Affine(cos, -hand * sin, 0, sin, hand * cos, 0)
    map_pairs(cloud.x, cloud.y, pose, False)
    map_pairs(cloud.u, cloud.v, &twice, False)
    cloud.aspect, cloud.shear = (
        <float>(twice.xx * cloud.aspect + twice.xy * cloud.shear),
        <float>(twice.yx * cloud.aspect + twice.yy * cloud.shear),
    )
