# The symmetries that the paper lacks, spelled out as poses: the ways that a path may be drawn. Pose 0 is as drawn.
# Flips are not among them, nor a loop's other direction: those are made from a pose's milestones when they are needed.

from libc.math cimport INFINITY, floor, sqrt

from ..common.affine cimport Point, between, squared_distance
from ..ink.points cimport Ink, along_of, length_of, points_of
from ..ink.symmetries cimport Symmetries

cdef enum:
    STARTS = 24  # places to begin a loop: a multiple of 3, 4, 6 and 8, so that polygons can begin at each corner
    LAPS = 3  # ends that leave a gap, that meet, and that overlap
    CLOSING_TRIES = 64

cdef extern from *:
    const double LAP_SLACK "0.125"  # of a lap: 45 degrees, and whole starts, so that a loop reversed is another of them
    const double CLOSING_STRETCH "0.3"  # a loop's end is sought in this last part of its path


cdef struct Pose:
    double start, span  # in pixels along the path; the span is negative when it is drawn backwards
    double loop_end, period  # a loop leaves the path at `loop_end` and is back at the start after `period`; else 0


cdef inline Point point_at(const Ink* ink, double length) noexcept nogil:
    cdef const double* along = along_of(ink)
    cdef int first = 0, left = ink.count - 1, half
    while left > 1:
        half = left // 2
        first += half if along[first + half] <= length else 0
        left -= half
    cdef double part = (length - along[first]) / (along[first + left] - along[first] + 1e-100)
    return between(points_of(ink)[first], points_of(ink)[first + left], min(max(part, 0.0), 1.0))


cdef inline void close_loop(const Ink* ink, Pose* pose) noexcept nogil:
    """End the loop where the path comes nearest to its start, which cuts off any overlap."""
    cdef double nearest = INFINITY, length, gap
    cdef int i
    for i in range(CLOSING_TRIES):
        length = length_of(ink) * (1 - CLOSING_STRETCH * i / CLOSING_TRIES)
        gap = sqrt(squared_distance(point_at(ink, length), points_of(ink)[0]))
        if gap < nearest:
            nearest = gap
            pose.loop_end, pose.period = length, length + gap


cdef inline int pose_count(const Symmetries* allowed) noexcept nogil:
    return (2 if allowed.reverse else 1) + (STARTS * LAPS if allowed.any_start else 0)


cdef inline Pose pose_at(const Ink* ink, const Symmetries* allowed, int index) noexcept nogil:
    cdef int lap = index - (2 if allowed.reverse else 1)
    cdef Pose pose = Pose(0, length_of(ink), 0, 0)
    if lap >= 0:
        close_loop(ink, &pose)
        pose.start = pose.period * (lap % STARTS) / STARTS
        pose.span = pose.period * (1 + LAP_SLACK * (lap // STARTS - 1))
    elif index:
        pose.start, pose.span = pose.span, -pose.span
    return pose


cdef inline void sample_pose(const Ink* ink, const Pose* pose, int count, Point* samples) noexcept nogil:
    """Evenly spaced points on a pose."""
    cdef double length, bridged
    cdef int i
    for i in range(count):
        length = pose.start + pose.span * i / (count - 1)
        if pose.period > 0:
            length -= pose.period * floor(length / pose.period)
        if pose.period > pose.loop_end and length > pose.loop_end:
            bridged = (length - pose.loop_end) / (pose.period - pose.loop_end)
            samples[i] = between(point_at(ink, pose.loop_end), points_of(ink)[0], bridged)
        else:
            samples[i] = point_at(ink, length)
