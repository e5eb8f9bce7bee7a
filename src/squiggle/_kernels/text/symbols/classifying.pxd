# The chance that a group of strokes is each symbol, by the networks and by the user's templates.

from libc.float cimport FLT_MIN
from libc.math cimport INFINITY, expf, logf

from ..constants cimport ILLEGIBLE_LIMIT, MOST_TAUGHT, TAUGHT_BONUS, UNKNOWN_COST
from ..strokes cimport Line, Stroke
from .dense cimport WIDEST, run_network
from .form cimport FORM_FEATURES, describe_form
from .groups cimport Group, list_members
from .likeness cimport EMBEDDING, weigh_templates
from .place cimport describe_place
from .symbols cimport Symbols


cdef inline int compare_with_templates(
    const Symbols* model, const Line* line, const Group* group, float* embedding, float* odds
) noexcept nogil:
    """Find the group's embedding, and the log odds that the templates give to each label. Return its stroke count."""
    cdef const Stroke* members[MOST_TAUGHT]
    cdef float[FORM_FEATURES] form
    cdef int count = list_members(line, group, members)
    describe_form(members, count, group.box, line.height, form)
    run_network(&model.form, form, True, embedding)
    weigh_templates(model, form, embedding, odds)
    return count


cdef inline int classify(
    const Symbols* model, const Line* line, const Group* group, float* chances, float* odds
) noexcept nogil:
    """Find the chance of each label, and the log odds that the templates give to it. Return the group's stroke count.

    The chances sum to less than 1, by the chance that the group is no symbol or one without a label.
    """
    cdef float[WIDEST] values
    cdef float greatest = -INFINITY, total = 0, boosted = 1, boost
    cdef int strokes = compare_with_templates(model, line, group, values, odds), i
    describe_place(line, group, &values[EMBEDDING])
    run_network(&model.character, values, False, values)
    for i in range(model.class_count):
        greatest = max(greatest, values[i])
    for i in range(model.class_count):
        values[i] = expf(values[i] - greatest)
        total += values[i]
    total *= 1 + expf(min(values[model.class_count], ILLEGIBLE_LIMIT))
    for i in range(model.label_count):
        chances[i] = FLT_MIN
    for i in range(model.class_count):
        if model.labels[i] >= 0:
            chances[model.labels[i]] += values[i] / total
    for i in range(model.label_count):
        if odds[i] > 0:
            boost = (chances[i] + expf(-UNKNOWN_COST)) * (expf(odds[i]) - 1)
            chances[i], boosted = chances[i] + boost, boosted + boost
    for i in range(model.label_count if boosted > 1 else 0):
        chances[i] = max(chances[i] / boosted, FLT_MIN)
    return strokes


cdef inline float label_cost(float chance, float odds, int strokes) noexcept nogil:
    return -logf(chance) - TAUGHT_BONUS * odds * (strokes - 1)
