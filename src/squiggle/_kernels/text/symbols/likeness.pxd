# How like a user's templates a character is: the cosine between their maps, and between what the network makes of them.

from libc.math cimport sqrtf
from libc.string cimport memset

from ...common.lanes cimport FLOAT_LANES, MAX_LANES, all_floats, floats, load_floats, mul_add, sum_floats
from ..constants cimport FORM_SHARE, LEAST_LIKENESS, LIKENESS_WEIGHT, TWIN_SHARE
from .form cimport COUNT_AT
from .symbols cimport MOST_TWINS, Symbols

cdef enum:
    EMBEDDING = 192  # the outputs of the network for forms
    SIGNATURE = (COUNT_AT + EMBEDDING + MAX_LANES - 1) // MAX_LANES * MAX_LANES


cdef inline void scale_to(const float* values, int count, float squared_length, float* out) noexcept nogil:
    cdef float total = 0
    cdef int i
    for i in range(count):
        total += values[i] * values[i]
    total = sqrtf(squared_length / total) if total > 0 else 0
    for i in range(count):
        out[i] = values[i] * total


cdef inline void take_signature(const float* form, const float* embedding, float* out) noexcept nogil:
    memset(out, 0, SIGNATURE * sizeof(float))
    scale_to(form, COUNT_AT, FORM_SHARE, out)
    scale_to(embedding, EMBEDDING, 1 - FORM_SHARE, out + COUNT_AT)


cdef inline float likeness(const float* a, const float* b) noexcept nogil:
    cdef floats total = all_floats(0)
    cdef int i
    for i in range(SIGNATURE // FLOAT_LANES):
        total = mul_add(load_floats(a + i * FLOAT_LANES), load_floats(b + i * FLOAT_LANES), total)
    return sum_floats(total)


cdef inline void weigh_templates(
    const Symbols* model, const float* form, const float* embedding, float* odds
) noexcept nogil:
    """Find the log odds, 0 or more, that the templates give to each label."""
    cdef float[SIGNATURE] signature
    cdef float bonus
    cdef int label, twin, i
    take_signature(form, embedding, signature)
    memset(odds, 0, model.label_count * sizeof(float))
    for i in range(model.taught.count):
        bonus = likeness(signature, model.taught.signatures + <size_t>i * SIGNATURE) - LEAST_LIKENESS
        bonus *= LIKENESS_WEIGHT * max(bonus, 0)  # so that only a close match can overrule a network that is sure
        label = model.taught.labels[i]
        odds[label], twin = max(odds[label], bonus), model.twins[label]
        for _ in range(MOST_TWINS):  # a template has no size, so the line must still tell an o from an O
            odds[twin], twin = max(odds[twin], TWIN_SHARE * bonus), model.twins[twin]
