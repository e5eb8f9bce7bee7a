# How well a group of strokes reads as one symbol, by the networks and by the user's templates.

from libc.float cimport FLT_MIN
from libc.math cimport INFINITY, expf, logf

from ..constants cimport CHARACTER_COST, MOST_TAUGHT, TAUGHT_BONUS, UNKNOWN_COST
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


cdef inline float symbol_cost(
    const Symbols* model, const Line* line, const Group* group, float* scratch
) noexcept nogil:
    """Return the cost of reading the group as its likeliest symbol. `scratch` has two floats for each label."""
    cdef float[WIDEST] values
    cdef float* odds = scratch
    cdef float* chances = scratch + model.label_count
    cdef float greatest = -INFINITY, total = 0, boosted = 1, best = FLT_MIN, best_odds = 0, boost
    cdef int strokes = compare_with_templates(model, line, group, values, odds), i
    describe_place(line, group, &values[EMBEDDING])
    run_network(&model.character, values, False, values)
    for i in range(model.class_count):
        greatest = max(greatest, values[i])
    for i in range(model.class_count):
        values[i] = expf(values[i] - greatest)
        total += values[i]
    for i in range(model.label_count):
        chances[i] = 0
    for i in range(model.class_count - 1):
        chances[model.labels[i]] = values[i] / total
    for i in range(model.label_count):
        boost = (chances[i] + expf(-UNKNOWN_COST)) * (expf(odds[i]) - 1) if odds[i] > 0 else 0
        boosted += boost
        if chances[i] + boost > best:
            best, best_odds = chances[i] + boost, odds[i]
    return CHARACTER_COST - logf(best / boosted) - TAUGHT_BONUS * best_odds * (strokes - 1)
