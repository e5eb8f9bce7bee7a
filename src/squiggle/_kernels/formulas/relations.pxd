# How one symbol lies towards an earlier one, by a small network that sees their boxes and roles.

from libc.math cimport expf, fabsf, logf, sqrtf
from libc.stdint cimport int64_t
from libc.string cimport memset

from ..common.box cimport Box, height_of, middle_of, width_of
from ..text.constants cimport DOT_SIZE, FLAT_SHARE
from ..text.symbols.dense cimport WIDEST, run_network
from .candidates cimport Candidate
from .constants cimport RELATION_LIMIT, ROLE_WEIGHT
from .grammar cimport APART, RELATIONS, ROLES, Grammar

cdef enum:
    OFFSETS = 10  # between the two boxes' edges and middles
    ROLES_AT = 2 * OFFSETS + 6
    RELATION_FEATURES = ROLES_AT + 2 * ROLES
    MEMO_SIZE = 2048


cdef struct Fit:
    float[RELATIONS] costs


cdef struct Memo:  # Many parses ask about the same two symbols. A new pair takes the place of an old one.
    int64_t[MEMO_SIZE] keys  # zeroed, it is empty
    Fit[MEMO_SIZE] fits
    int misses  # runs of the network, since the caller last zeroed it


cdef inline float squashed(double ratio) noexcept nogil:
    """Keep the detail of small ratios, and let large ones grow slowly."""
    return <float>(2 * ratio) / sqrtf(1 + 2 * fabsf(<float>ratio))


cdef inline double size_of(Box box, double height) noexcept nogil:
    return max(height_of(box), FLAT_SHARE * min(width_of(box), 2 * height), DOT_SIZE * height)


cdef inline void describe_relation(Box a, int a_role, Box b, int b_role, double height, float* out) noexcept nogil:
    """Offsets are given in the formula's height of writing, and again in the two symbols' own size."""
    cdef double own = sqrtf(<float>(size_of(a, height) / height * size_of(b, height) / height)) * height
    cdef double[OFFSETS] offsets = [
        b.low.y - a.low.y, b.high.y - a.high.y, middle_of(b).y - middle_of(a).y, b.low.y - a.high.y, b.high.y - a.low.y,
        b.low.x - a.high.x, b.low.x - a.low.x, b.high.x - a.high.x, middle_of(b).x - a.high.x, middle_of(b).x - a.low.x,
    ]
    cdef double[4] sides = [width_of(a), height_of(a), width_of(b), height_of(b)]
    cdef int i
    for i in range(OFFSETS):
        out[2 * i], out[2 * i + 1] = squashed(offsets[i] / height) / 2, squashed(offsets[i] / own)
    for i in range(4):
        out[2 * OFFSETS + i] = logf(<float>(sides[i] / height) + DOT_SIZE / 4)
    out[ROLES_AT - 2] = 2 * logf(<float>(size_of(b, height) / size_of(a, height)))
    out[ROLES_AT - 1] = squashed(offsets[2] / size_of(a, height))
    memset(out + ROLES_AT, 0, 2 * ROLES * sizeof(float))
    out[ROLES_AT + a_role] = out[ROLES_AT + ROLES + b_role] = 1


cdef inline Fit weigh_relation(const Grammar* grammar, const float* features) noexcept nogil:
    """The network's last output says that the two are related, but that their boxes do not fit their roles."""
    cdef float[WIDEST] values
    cdef float greatest, total = 0
    cdef Fit fit
    cdef int i
    run_network(&grammar.relation, features, False, values)
    greatest = values[0]
    for i in range(RELATIONS):
        greatest = max(greatest, values[i])
    for i in range(RELATIONS):
        total += expf(values[i] - greatest)
    total = greatest + logf(total)
    cdef float misnamed = ROLE_WEIGHT * logf(1 + expf(min(values[<int>RELATIONS] - total, RELATION_LIMIT)))
    for i in range(RELATIONS):
        fit.costs[i] = min(total - values[i] + (misnamed if i != APART else 0), RELATION_LIMIT)
    return fit


cdef inline Fit relate(
    const Grammar* grammar, const Candidate* a, const Candidate* b, double height, Memo* memo
) noexcept nogil:
    cdef float[RELATION_FEATURES] features
    cdef int a_role = grammar.terms[a.term].role, b_role = grammar.terms[b.term].role
    cdef int64_t first = a.ink * ROLES + a_role + 1, second = b.ink * ROLES + b_role
    cdef int at = (first * 67 + second * 5) % MEMO_SIZE
    if memo.keys[at] != first << 32 | second:
        describe_relation(a.box, a_role, b.box, b_role, height, features)
        memo.keys[at], memo.fits[at] = first << 32 | second, weigh_relation(grammar, features)
        memo.misses += 1
    return memo.fits[at]
