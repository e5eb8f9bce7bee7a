# A cloud: the ink as CLOUD short segments, without their order or direction. Each is a midpoint, and a tangent at
# twice its angle. The cloud is centred, partly rounded (its long axis shrunk) and scaled to unit RMS radius.

from libc.math cimport INFINITY, pow, sqrt
from libc.stdlib cimport qsort

from ..common.affine cimport Affine, Point, apply, between, centroid, dot, minus, pinned, point
from ..common.buffer cimport Buffer, reserve
from ..ink.points cimport Ink, along_of, points_of, stroke_end, stroke_start
from ..ink.resample cimport point_at, points_at

cdef enum:
    CLOUD = 32

# Weights without a source were chosen together, as docs/figures.md describes.
cdef extern from *:
    const double TANGENT_WEIGHT "0.54"  # against a midpoint
    const double ROUNDING "0.8"  # the power to which the cloud's elongation is undone
    const double ROUNDING_FLOOR "0.16"  # so that a line's wobble is not blown up
    const double STROKE_BONUS "0.3"  # radii added to each stroke's length when sharing out segments: dots count
    const double DOT_SIZE "0.3"  # radii; a much shorter stroke has no direction
    const double BOUNCE_SIZE "0.2"  # radii; see drop_bounces


cdef struct Cloud:
    float[CLOUD] x, y, u, v
    float[CLOUD] size  # the sum of those four's squares
    float aspect, shear  # its elongation before rounding, along the axes and along the diagonals
    int strokes  # without bounces


cdef struct Stroke:
    double start, length, place


cdef inline int compare_places(const void* first, const void* second) noexcept nogil:
    cdef double a = (<const Stroke*>first).place, b = (<const Stroke*>second).place
    return <int>(a > b) - <int>(a < b)


cdef inline double measure_strokes(const Ink* ink, Stroke* strokes) noexcept nogil:
    """Fill in the strokes, and return the glyph's radius, judged by their ends and middles."""
    cdef Point[3] marks
    cdef Point total = point(0, 0), mark
    cdef double squares = 0
    cdef int i, j, first, last
    for i in range(ink.strokes):
        first, last = stroke_start(ink, i), stroke_end(ink, i) - 1
        strokes[i].start, strokes[i].length = along_of(ink)[first], along_of(ink)[last] - along_of(ink)[first]
        marks[0], marks[1] = points_of(ink)[first], points_of(ink)[last]
        marks[2] = point_at(ink, strokes[i].start + strokes[i].length / 2)
        mark = centroid(marks, 3)
        strokes[i].place = mark.x + 0.618 * mark.y + 0.0137 * strokes[i].length  # odd slopes, so that ties are rare
        for j in range(3):
            mark = minus(marks[j], points_of(ink)[0])
            total = point(total.x + mark.x, total.y + mark.y)
            squares += dot(mark, mark)
    return sqrt(max(squares - dot(total, total) / (3 * ink.strokes), 1e-12) / (3 * ink.strokes))


cdef inline int drop_bounces(Stroke* strokes, int count, double reach) noexcept nogil:
    """A speck right after a real stroke, or right before one, is the pen bouncing. Return how many strokes stay."""
    cdef int kept = 0, i
    cdef double end, real_end = -INFINITY
    for i in range(count):
        end = strokes[i].start + strokes[i].length
        if strokes[i].length > reach:
            real_end = end
        elif end - real_end <= reach:
            continue
        elif i + 1 < count and strokes[i + 1].start - strokes[i].start <= reach < strokes[i + 1].length:
            continue
        strokes[kept] = strokes[i]
        kept += 1
    return kept


cdef inline void cut_strokes(
    const Ink* ink, const Stroke* strokes, int count, double radius, Point* ends, double* weights
) noexcept nogil:
    """Share the segments out by length, one at least to each stroke if there are enough. `ends` has two each."""
    cdef double[2 * CLOUD] lengths
    cdef double bonus = STROKE_BONUS * radius, total = 0, so_far = 0, length
    cdef int i, j, done = 0, upto
    for i in range(count):
        total += strokes[i].length + bonus
    for i in range(count):
        length = strokes[i].length
        so_far += length + bonus
        upto = min(<int>(CLOUD * so_far / total + 0.501), <int>CLOUD)  # off the half, where equal strokes would tie
        if count <= CLOUD:
            upto = min(max(upto, done + 1), CLOUD - (count - 1 - i))
        for j in range(done, upto):
            lengths[2 * j] = strokes[i].start + length * (j - done) / (upto - done)
            lengths[2 * j + 1] = strokes[i].start + length * (j + 1 - done) / (upto - done)
            weights[j] = TANGENT_WEIGHT * length * length / (length * length + DOT_SIZE * radius * DOT_SIZE * radius)
        done = upto
    points_at(ink, lengths, 2 * CLOUD, ends)


cdef inline Affine rounding_map(const Point* middles, Cloud* cloud) noexcept nogil:
    cdef Point centre = centroid(middles, CLOUD), p
    cdef double xx = 1e-12, xy = 0, yy = 1e-12
    cdef int i
    for i in range(CLOUD):
        p = minus(middles[i], centre)
        xx, xy, yy = xx + p.x * p.x, xy + p.x * p.y, yy + p.y * p.y
    cdef double aspect = (xx - yy) / (xx + yy), shear = 2 * xy / (xx + yy)
    cdef double elongation = sqrt(aspect * aspect + shear * shear) + 1e-12
    cdef double long_share = (1 + elongation) / 2, short_share = max(1 - long_share, 0.0)
    cdef double widen = pow((long_share + ROUNDING_FLOOR) / (short_share + ROUNDING_FLOOR), ROUNDING / 2)
    cdef double scale = 1 / sqrt((xx + yy) / CLOUD * (long_share + short_share * widen * widen))
    cdef double mean = scale * (1 + widen) / 2, bias = scale * (1 - widen) / 2 / elongation
    cloud.aspect, cloud.shear = <float>aspect, <float>shear
    return pinned(mean + bias * aspect, bias * shear, bias * shear, mean - bias * aspect, centre, point(0, 0))


cdef inline bint take_cloud(const Ink* ink, Buffer* scratch, Cloud* cloud, Affine* from_ink) noexcept nogil:
    cdef Point[2 * CLOUD] ends
    cdef Point[CLOUD] middles
    cdef double[CLOUD] weights
    cdef Point middle, chord
    cdef double scale
    cdef int i
    if not reserve(scratch, ink.strokes * sizeof(Stroke)):
        return False
    cdef Stroke* strokes = <Stroke*>scratch.data
    cdef double radius = measure_strokes(ink, strokes)
    cloud.strokes = drop_bounces(strokes, ink.strokes, BOUNCE_SIZE * radius)
    qsort(strokes, cloud.strokes, sizeof(Stroke), compare_places)  # an order that owes nothing to the drawing's
    cut_strokes(ink, strokes, cloud.strokes, radius, ends, weights)
    for i in range(CLOUD):
        middles[i] = between(ends[2 * i], ends[2 * i + 1], 0.5)
    from_ink[0] = rounding_map(middles, cloud)
    for i in range(CLOUD):
        middle = apply(from_ink, middles[i])
        chord = minus(apply(from_ink, ends[2 * i]), middle)
        scale = weights[i] / (dot(chord, chord) + 1e-9)
        cloud.x[i], cloud.y[i] = <float>middle.x, <float>middle.y
        cloud.u[i] = <float>((chord.x * chord.x - chord.y * chord.y) * scale)
        cloud.v[i] = <float>(2 * chord.x * chord.y * scale)
    for i in range(CLOUD):
        cloud.size[i] = (
            cloud.x[i] * cloud.x[i] + cloud.y[i] * cloud.y[i] + cloud.u[i] * cloud.u[i] + cloud.v[i] * cloud.v[i]
        )
    return True


cdef inline void pose_cloud(const Cloud* cloud, const Affine* pose, Cloud* posed) noexcept nogil:
    """Apply a rotation or a reflection. What is kept at twice its angle goes through the map's square."""
    cdef double cos = pose.xx * pose.xx - pose.yx * pose.yx, sin = 2 * pose.xx * pose.yx
    cdef double hand = pose.xx * pose.yy - pose.xy * pose.yx
    cdef Affine twice = Affine(cos, -hand * sin, 0, sin, hand * cos, 0)
    cdef Point p
    cdef int i
    posed[0] = cloud[0]
    for i in range(CLOUD):
        p = apply(pose, point(cloud.x[i], cloud.y[i]))
        posed.x[i], posed.y[i] = <float>p.x, <float>p.y
        p = apply(&twice, point(cloud.u[i], cloud.v[i]))
        posed.u[i], posed.v[i] = <float>p.x, <float>p.y
    p = apply(&twice, point(cloud.aspect, cloud.shear))
    posed.aspect, posed.shear = <float>p.x, <float>p.y
