# What one group of strokes may say: the network's chances, with the user's templates and alphabet applied.

from libc.float cimport FLT_MIN
from libc.math cimport INFINITY, expf, logf
from libc.string cimport memcpy

from .constants cimport HEIR_SHARE, MOST_TAUGHT, OPTIONS, UNKNOWN_PRICE
from .form cimport FORM_FEATURES, describe_form
from .groups cimport Group, Zones, list_members
from .likeness cimport EMBEDDING, weigh_templates
from .model cimport Label, Model
from .network cimport WIDEST, run_network
from .place cimport PLACE_FEATURES
from .strokes cimport Line, Stroke


cdef struct Option:
    int label
    float cost


cdef struct Naming:
    Option[OPTIONS] options  # the likeliest first; their chances are shares of `legible`
    int count
    float legible  # the chance that it is a character of the alphabet
    float taught  # the log odds from the template of the likeliest option
    Zones zones


cdef inline void add_option(Naming* naming, int label, float cost) noexcept nogil:
    cdef int i = naming.count
    if i == OPTIONS and not cost < naming.options[OPTIONS - 1].cost:
        return
    naming.count, i = min(i + 1, <int>OPTIONS), min(i, OPTIONS - 1)
    while i and cost < naming.options[i - 1].cost:
        naming.options[i], i = naming.options[i - 1], i - 1
    naming.options[i] = Option(label, cost)


cdef inline float learned_chances(const Model* model, const float* outputs, float* chances) noexcept nogil:
    """Fill in each label's chance, and return that of no character."""
    cdef float greatest = -INFINITY, total = 0
    cdef int i
    for i in range(model.learned_count + 1):
        greatest = max(greatest, outputs[i])
    cdef float nothing = expf(outputs[model.learned_count] - greatest)
    for i in range(model.label_count):
        chances[i] = expf(outputs[i] - greatest) if i < model.learned_count else 0
        total += chances[i]
    for i in range(model.learned_count):
        chances[i] /= total + nothing
    return nothing / (total + nothing)


cdef inline void choose_options(const Model* model, float* chances, float nothing, Naming* out) noexcept nogil:
    cdef const Label* label
    cdef float allowed = 0, inherited = 0, forbidden = nothing
    cdef int i
    out.count, out.zones = 0, Zones(0, 0, 0)
    for i in range(model.label_count):
        if model.labels[i].heir >= 0:
            chances[model.labels[i].heir] += HEIR_SHARE * chances[i]
            inherited += (1 - HEIR_SHARE) * chances[i]
        elif not model.labels[i].allowed:
            forbidden += chances[i]
    for i in range(model.label_count):
        if model.labels[i].allowed:
            chances[i] = max(chances[i], FLT_MIN)
            allowed += chances[i]
    for i in range(model.label_count):
        label = model.labels + i
        if label.allowed:
            add_option(out, i, -chances[i])
            out.zones.low += label.zones.low * (chances[i] / allowed)
            out.zones.tall += label.zones.tall * (chances[i] / allowed)
            out.zones.standing += label.zones.standing * (chances[i] / allowed)
    for i in range(out.count):
        out.options[i].cost = logf(allowed) - logf(-out.options[i].cost)
    out.legible = max((allowed + inherited) / (allowed + inherited + forbidden), FLT_MIN)


cdef inline void take_form(const Line* line, const Group* group, float* form) noexcept nogil:
    cdef const Stroke* members[MOST_TAUGHT]
    describe_form(members, list_members(line, group, members), group.box, line.height, form)


cdef inline void embed_group(const Model* model, const Line* line, const Group* group, float* embedding) noexcept nogil:
    """This is most of the work of naming, and owes nothing to the group's place."""
    cdef float[FORM_FEATURES] form
    cdef float[WIDEST] outputs
    take_form(line, group, form)
    run_network(&model.form, form, True, outputs)
    memcpy(embedding, outputs, EMBEDDING * sizeof(float))


cdef inline void name_group(
    const Model* model, const Line* line, const Group* group, const float* embedding, const float* place,
    float* scratch, Naming* out,
) noexcept nogil:
    """`scratch` has two floats for each label."""
    cdef float[FORM_FEATURES] form
    cdef float[WIDEST] inputs, outputs
    cdef float* chances = scratch
    cdef float* odds = scratch + model.label_count
    cdef int i
    memcpy(inputs, embedding, EMBEDDING * sizeof(float))
    for i in range(PLACE_FEATURES):
        inputs[EMBEDDING + i] = place[i]
    run_network(&model.character, inputs, False, outputs)
    cdef float nothing = learned_chances(model, outputs, chances)
    if model.taught.count:
        take_form(line, group, form)
        weigh_templates(model, form, embedding, odds)
        for i in range(model.label_count):
            if odds[i] > 0:
                chances[i] += (chances[i] + expf(-UNKNOWN_PRICE)) * (expf(odds[i]) - 1)
    choose_options(model, chances, nothing, out)
    out.taught = odds[out.options[0].label] if model.taught.count else 0
