# Choosing each character's text, and the spaces, for a whole line at once: a beam search over what follows what.
# It may also take two neighbours as one character, since only the words round it can tell "cl" from "d".

from libc.math cimport INFINITY, expf
from libc.string cimport memmove

from .constants cimport BEAM, BEAM_WIDTH, GAP_WEIGHT, MOST_TAUGHT, OPTIONS
from .lexicon cimport Prefix, empty_prefix, extended, prefix_refund, word_refund
from .model cimport Label, Model
from .naming cimport Naming, Option, add_option
from .prices cimport Context, context_after, is_sign, line_end_price, line_start, price_of, same_context


cdef struct Character:
    Naming naming  # once it is decoded, the chosen option is the first
    float space  # the log odds of one before it
    float cost  # of taking these strokes as one character, whichever it is
    float score, gap_score  # the chances that its text is right, and that the space or none before it is
    bint starts_word, starts_line
    int stroke_count
    int[MOST_TAUGHT] strokes


cdef struct Reading:  # of a line, as far as some character
    double cost
    double promise  # the cost, less what the unfinished word may yet earn
    Context context
    Prefix prefix
    int earlier, option  # its place in the beam before, and the character's option
    bint spaced, merged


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
    const Model* model, const Reading* before, Reading reading, const Character* character, Beam* beam
) noexcept nogil:
    """Offer each of the character's options. `reading` has its `earlier`, `spaced` and `merged`."""
    cdef double cost = before.cost + character.cost
    cdef bint spaced = reading.spaced
    cdef Prefix prefix = before.prefix
    cdef const Label* label
    cdef int i
    if spaced:
        cost -= GAP_WEIGHT * character.space + word_refund(&model.lexicon, prefix)
        prefix = empty_prefix(&model.lexicon)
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


cdef inline void extend_beam(
    const Model* model, const Beam* before, const Character* character, bint merged, bint may_space, Beam* beam
) noexcept nogil:
    cdef Reading reading = before.readings[0]
    cdef int earlier, spaced
    for earlier in range(before.count):
        for spaced in range(1 + may_space):
            reading.earlier, reading.spaced, reading.merged = earlier, spaced, merged
            extend_reading(model, &before.readings[earlier], reading, character, beam)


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
    character.gap_score = 1
    if not character.starts_line:
        character.gap_score /= 1 + expf(-character.space if character.starts_word else character.space)


cdef inline int cheapest_ending(const Model* model, const Beam* beam) noexcept nogil:
    cdef const Reading* reading
    cdef double least = INFINITY, cost
    cdef int best = 0, i
    for i in range(beam.count):
        reading = &beam.readings[i]
        cost = reading.cost + line_end_price(reading.context) - word_refund(&model.lexicon, reading.prefix)
        if cost < least:
            least, best = cost, i
    return best


cdef inline int decode_line(
    const Model* model, Character* characters, const Character* merged, int count, Beam* beams
) noexcept nogil:
    """Leave the chosen characters at the start of `characters`, and return how many they are.

    `merged[i]` is characters i - 1 and i as one, or has no strokes. `beams` has `count` and one more.
    """
    cdef const Reading* reading
    cdef Character* character
    cdef int first = count, i
    beams[0].count = 1
    beams[0].readings[0] = Reading(0, 0, line_start(), empty_prefix(&model.lexicon), 0, 0, False, False)
    for i in range(count):
        beams[i + 1].count, beams[i + 1].worst, beams[i + 1].least = 0, 0, INFINITY
        extend_beam(model, beams + i, characters + i, False, i > 0, beams + i + 1)
        if merged[i].stroke_count:
            extend_beam(model, beams + i - 1, merged + i, True, i > 1, beams + i + 1)
    cdef int best = cheapest_ending(model, beams + count)
    i = count
    while i:
        reading, first = &beams[i].readings[best], first - 1
        character = characters + first
        character[0] = merged[i - 1] if reading.merged else characters[i - 1]
        best, i = reading.earlier, i - 1 - reading.merged
        character.starts_line, character.starts_word = i == 0, reading.spaced or i == 0
        settle(
            model, character, beams[i].readings[best].context, reading.option,
            character + 1 if first + 1 < count else NULL,
        )
    memmove(characters, characters + first, (count - first) * sizeof(Character))
    return count - first
