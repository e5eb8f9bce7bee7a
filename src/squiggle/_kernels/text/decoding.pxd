# Choosing each character's text, and the spaces, for a whole line at once: a beam search over what follows what.

from libc.math cimport INFINITY, expf

from .constants cimport BEAM, BEAM_WIDTH, GAP_WEIGHT, MOST_TAUGHT, OPTIONS
from .lexicon cimport Prefix, empty_prefix, extended, prefix_refund, word_refund
from .model cimport Label, Model
from .naming cimport Naming, Option, add_option
from .prices cimport Context, context_after, is_sign, line_end_price, line_start, price_of, same_context


cdef struct Character:
    Naming naming  # once it is decoded, the chosen option is the first
    float space  # the log odds of one before it
    float score
    bint starts_word, starts_line
    int stroke_count
    int[MOST_TAUGHT] strokes


cdef struct Reading:  # of a line, as far as some character
    double cost
    double promise  # the cost, less what the unfinished word may yet earn
    Context context
    Prefix prefix
    int earlier, option  # its place in the beam before, and the character's option
    bint spaced


cdef struct Beam:
    Reading[BEAM] readings
    int count, worst
    double least  # of their promises


cdef inline bint same_future(const Reading* a, const Reading* b) noexcept nogil:
    return (
        same_context(a.context, b.context)
        and a.prefix.low == b.prefix.low and a.prefix.high == b.prefix.high and a.prefix.length == b.prefix.length
    )


cdef inline void offer(const Model* model, Beam* beam, Reading reading) noexcept nogil:
    cdef int place = beam.count if beam.count < BEAM else beam.worst, i
    reading.promise = reading.cost - prefix_refund(&model.lexicon, reading.prefix)
    beam.least = min(beam.least, reading.promise)
    if reading.promise > beam.least + BEAM_WIDTH:
        return
    if beam.count == BEAM and reading.promise >= beam.readings[beam.worst].promise:
        return
    for i in range(beam.count):
        if same_future(&beam.readings[i], &reading):
            if reading.cost >= beam.readings[i].cost:
                return
            place = i
            break
    beam.readings[place], beam.count = reading, max(beam.count, place + 1)
    if beam.count == BEAM:
        for i in range(BEAM):
            if beam.readings[i].promise > beam.readings[beam.worst].promise:
                beam.worst = i


cdef inline void extend_reading(
    const Model* model, const Reading* before, int earlier, const Character* character, bint spaced, Beam* beam
) noexcept nogil:
    cdef double cost = before.cost
    cdef Prefix prefix = before.prefix
    cdef const Label* label
    cdef Reading reading
    cdef int i
    if spaced:
        cost -= GAP_WEIGHT * character.space + word_refund(&model.lexicon, prefix)
        prefix = empty_prefix(&model.lexicon)
    reading.earlier, reading.spaced = earlier, spaced
    for i in range(character.naming.count):
        label = model.labels + character.naming.options[i].label
        reading.cost = cost + character.naming.options[i].cost + price_of(model, before.context, label, spaced)
        reading.option, reading.context = i, context_after(before.context, label, spaced)
        reading.prefix = extended(&model.lexicon, prefix, model.letters + label.first, label.length)
        if reading.prefix.length or not is_sign(label.kind):
            offer(model, beam, reading)
        if is_sign(label.kind):  # it may end a word of the list, as well as be part of one
            reading.cost -= word_refund(&model.lexicon, prefix)
            reading.prefix = empty_prefix(&model.lexicon)
            offer(model, beam, reading)


cdef inline void settle(
    const Model* model, Character* character, Context before, int chosen, const Character* following
) noexcept nogil:
    """Put the chosen option first and the rest in order, given both neighbours, and score it against them."""
    cdef Naming* naming = &character.naming
    cdef Option[OPTIONS] options
    cdef const Label* label
    cdef Context after
    cdef float total = 0, least = INFINITY, kept = 0
    cdef int count = naming.count, i
    for i in range(count):
        options[i], label = naming.options[i], model.labels + naming.options[i].label
        kept += expf(-options[i].cost)
        after = context_after(before, label, character.starts_word and not character.starts_line)
        options[i].cost += price_of(model, before, label, character.starts_word and not character.starts_line)
        if following == NULL:
            options[i].cost += line_end_price(after)
        else:
            label = model.labels + following.naming.options[0].label
            options[i].cost += price_of(model, after, label, following.starts_word)
        least = min(least, options[i].cost)
    options[chosen].cost, naming.count = least, 0  # a word of the list may have lifted it past the others
    add_option(naming, options[chosen].label, least)
    for i in range(count):
        total += expf(least - options[i].cost)
        if i != chosen:
            add_option(naming, options[i].label, options[i].cost)
    character.score = naming.legible * min(kept, 1) / total


cdef inline void decode_line(const Model* model, Character* characters, int count, Beam* beams) noexcept nogil:
    """`beams` has one for each character and one more."""
    cdef const Reading* reading
    cdef double least = INFINITY, cost
    cdef int best = 0, i, j
    beams[0].count = 1
    beams[0].readings[0] = Reading(0, 0, line_start(), empty_prefix(&model.lexicon), 0, 0, False)
    for i in range(count):
        beams[i + 1].count, beams[i + 1].worst, beams[i + 1].least = 0, 0, INFINITY
        for j in range(beams[i].count):
            extend_reading(model, &beams[i].readings[j], j, characters + i, False, beams + i + 1)
            if i:
                extend_reading(model, &beams[i].readings[j], j, characters + i, True, beams + i + 1)
    for j in range(beams[count].count):
        reading = &beams[count].readings[j]
        cost = reading.cost + line_end_price(reading.context) - word_refund(&model.lexicon, reading.prefix)
        if cost < least:
            least, best = cost, j
    for i in range(count - 1, -1, -1):
        reading = &beams[i + 1].readings[best]
        best, characters[i].starts_line, characters[i].starts_word = reading.earlier, i == 0, reading.spaced or i == 0
        settle(
            model, characters + i, beams[i].readings[best].context, reading.option,
            characters + i + 1 if i + 1 < count else NULL,
        )
