# What segmenting and classifying symbols needs to know: three networks, and the user's templates.

from .dense cimport Network

cdef enum:
    MOST_TWINS = 2  # of a label


cdef struct Taught:  # the user's templates
    const float* signatures  # [count][SIGNATURE]
    const int* labels
    int count
    unsigned int stroke_counts  # a bit for each number of strokes that one has


cdef struct Symbols:
    Network form, character, pair  # after its classes, the second has the log odds of "no symbol"
    const int* labels  # of the character network's classes, or -1
    const int* twins  # for each label, the next in a ring of those with one form, such as o, O and 0; or itself
    int class_count, label_count
    Taught taught
