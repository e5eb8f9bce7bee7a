# Filing a template for the elastic method: a trace for each pose, its prefixes for a pen, and its clouds.

from libc.math cimport cos, sin

from ..common.affine cimport Affine, Point, apply, compose
from ..common.buffer cimport Buffer
from .cloud cimport Cloud, pose_cloud, take_cloud
from .cloud_scan cimport CloudRow, add_cloud_row
from ..ink.points cimport Ink, along_of, stroke_start
from .path_scan cimport add_path_row
from ..ink.poses cimport Pose, Symmetries, flip_count, flip_of, pose_at, pose_count, sample_pose
from ..common.table cimport RowHead, Table
from .trace cimport POINTS

cdef enum:
    ANGLES = 24  # clouds of a template that may turn: none is then over 7.5 degrees off
    PREFIX_STEPS = 24  # a prefix ends at each of these even steps along the path,
    FIRST_PREFIX = 5  # from this one on: shorter ones are all alike

cdef extern from *:
    const double FULL_TURN "6.283185307179586"  # MSVC has no M_PI by default


cdef inline int strokes_within(const Ink* ink, const Pose* pose, double part) noexcept nogil:
    cdef double reach = pose.start + pose.span * part
    cdef int begun = 0, stroke
    if part == 1 or pose.period > 0:
        return ink.strokes
    for stroke in range(ink.strokes):
        begun += along_of(ink)[stroke_start(ink, stroke)] <= reach
    return begun if pose.span > 0 else ink.strokes + 1 - begun


cdef inline bint add_path_rows(
    Table* table, RowHead head, const Ink* ink, const Symmetries* allowed, bint prefixes
) noexcept nogil:
    cdef Point[POINTS] samples
    cdef Pose pose
    cdef double part
    cdef int index, step, i
    for index in range(pose_count(allowed)):
        pose = pose_at(ink, allowed, index)
        head.from_template = flip_of(&pose)
        for step in range(FIRST_PREFIX if prefixes else PREFIX_STEPS, PREFIX_STEPS + 1):
            part = <double>step / PREFIX_STEPS
            sample_pose(ink, &pose, part, POINTS, samples)
            for i in range(POINTS):
                samples[i] = apply(&head.from_template, samples[i])
            if not add_path_row(table, head, samples, allowed, part, strokes_within(ink, &pose, part)):
                return False
    return True


cdef inline bint add_cloud_rows(
    Table* table, RowHead head, const Ink* ink, const Symmetries* allowed, Buffer* scratch
) noexcept nogil:
    cdef Cloud cloud
    cdef CloudRow row
    cdef Affine from_ink, posed
    cdef Pose pose
    cdef double angle
    cdef int flip, step
    if not take_cloud(ink, scratch, &cloud, &from_ink):
        return False
    row.head, row.rigid, row.joint = head, not allowed.skew, ink.strokes > 1
    for flip in range(flip_count(allowed)):
        pose = pose_at(ink, allowed, flip)
        for step in range(ANGLES if allowed.rotate else 1):
            angle = FULL_TURN * step / ANGLES
            posed = compose(Affine(cos(angle), -sin(angle), 0, sin(angle), cos(angle), 0), flip_of(&pose))
            pose_cloud(&cloud, &posed, &row.cloud)
            row.head.from_template = compose(posed, from_ink)
            if not add_cloud_row(table, &row):
                return False
    return True
