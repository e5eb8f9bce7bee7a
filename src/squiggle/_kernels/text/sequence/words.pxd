# From a line's frames to its words: their letters, scores and other readings, and the strokes of each letter.

from libc.math cimport fabsf, powf

from ...common.buffer cimport Buffer, reserve
from ..constants cimport BEAM, CHOICES, DOUBT_POWER, LEGIBLE_POWER, LETTER_REACH, POWER_BONUS, READINGS, SCORE_POWER
from .beam cimport NO_NODE, Beam, Hash, Node, chance_of, hashed, search
from .frames cimport GAP, Choice, Frame
from .labels cimport CASELESS, DIGIT, SPACE
from .language cimport Context, follow, line_start


cdef struct Letter:
    int label, frame
    bint raised  # whether it is a digit of a power
    bint joined  # whether it shares a stroke with the letters before it
    Choice[CHOICES] choices  # of its frame; the unused ones have no chance


cdef struct Reading:
    int first, count  # its letters
    float chance


cdef struct Word:
    bint starts_line
    float legibility  # from 0 to 1: how sure its two gaps are, and how well its best reading fits the ink
    int count
    Reading[READINGS] readings  # the first is the one that the line chose


cdef struct Words:  # zeroed, it is empty
    Buffer words, letters, nodes, path
    Buffer owners  # int for each stroke of the page: a letter of its character
    int count, letter_count
    int fallback  # an allowed label, for ink in which the network sees none


cdef inline Letter* letters_of(const Words* out) noexcept nogil:
    return <Letter*>out.letters.data


cdef inline int trace_back(const Node* nodes, int node, Node* path) noexcept nogil:
    """Copy the labels that lead to a node, the first one first. Return how many they are."""
    cdef int count = 0, at = node, i
    while at != NO_NODE:
        count, at = count + 1, nodes[at].parent
    for i in range(count - 1, -1, -1):
        path[i], node = nodes[node], nodes[node].parent
    return count


cdef inline bint add_reading(
    Words* out, const Beam* beam, const Frame* frames, const Node* path, int count, Word* word
) noexcept nogil:
    if not reserve(&out.letters, (out.letter_count + count) * sizeof(Letter)):
        return False
    cdef Letter* letter = letters_of(out) + out.letter_count
    cdef const Frame* frame
    cdef bint has_base = False
    cdef int choice, i
    for i in range(count):
        frame = frames + path[i].frame
        letter.label, letter.frame, letter.joined = path[i].label, path[i].frame, False
        letter.raised = has_base and beam.labels[letter.label].kind == DIGIT and frame.raised > -POWER_BONUS
        for choice in range(CHOICES):
            letter.choices[choice] = frame.choices[choice] if choice < frame.count else Choice(0, 0)
        has_base = beam.labels[letter.label].kind <= CASELESS or beam.labels[letter.label].nesting < 0
        letter += 1
    word.readings[word.count] = Reading(out.letter_count, count, 0)
    word.count, out.letter_count = word.count + 1, out.letter_count + count
    return True


cdef inline Node likeliest_label(const Frame* frames, int first, int end, int fallback) noexcept nogil:
    """Return a label for frames that the search left blank, as every stroke must be in some character."""
    cdef Node best = Node(NO_NODE, fallback, first)
    cdef float chance = 0
    cdef int i
    for i in range(first, end):
        if frames[i].stroke != GAP and frames[i].choices[0].chance > chance:
            best, chance = Node(NO_NODE, frames[i].choices[0].label, i), frames[i].choices[0].chance
    return best


cdef inline float legibility_of(const Frame* frames, int frame_count, int first, int end) noexcept nogil:
    """Return how sure the spaces round a word are, lowered where the network doubts or the alphabet forbids."""
    cdef float sure = 1, allowed = 1, plain = 1, total
    cdef int choice, i
    for i in range(max(first - 1, 0), min(end + 1, frame_count)):
        total = frames[i].blank
        for choice in range(frames[i].count):
            total += frames[i].choices[choice].chance
        allowed *= min(total, 1)
        if first <= i < end:
            plain *= max(frames[i].blank, frames[i].choices[0].chance) / total
        else:
            sure *= 1 - frames[i].blank
    return powf(max(sure, 0) * allowed, LEGIBLE_POWER) * powf(min(plain, 1), DOUBT_POWER)


cdef inline bint add_other_readings(
    Words* out, Beam* beam, const Frame* frames, int first, int end, Context context, Word* word
) noexcept nogil:
    """Search the word's frames alone, which finds more of its readings than the line's beam had room for."""
    cdef Node* path = <Node*>out.path.data
    cdef Hash chosen = 0
    cdef float total = 0, chance
    cdef int count, i
    for i in range(word.readings[0].count):
        chosen = hashed(chosen, letters_of(out)[word.readings[0].first + i].label)
    search(beam, frames, first, end, context)
    for i in range(beam.count):
        total += powf(chance_of(&beam.hypotheses[i]), SCORE_POWER)
    for i in range(beam.count):
        chance = powf(chance_of(&beam.hypotheses[i]), SCORE_POWER) / max(total, 1)
        if beam.hypotheses[i].hash == chosen:
            word.readings[0].chance = chance
        elif word.count < READINGS and (count := trace_back(beam.nodes, beam.hypotheses[i].node, path)):
            if path[0].label != SPACE and path[count - 1].label != SPACE:
                if not add_reading(out, beam, frames, path, count, word):
                    return False
                word.readings[word.count - 1].chance = chance
    return True


cdef inline void assign_strokes(Words* out, const Frame* frames, int first, int end, Reading reading) noexcept nogil:
    """Give each stroke to the letters that were read on it, or else to the letter with the nearest middle."""
    cdef int* owners = <int*>out.owners.data
    cdef Letter* letters = letters_of(out)
    cdef int last = reading.first + reading.count - 1, near = reading.first, stroke, letter, i
    for letter in range(reading.first, last + 1):
        stroke = frames[letters[letter].frame].stroke
        for i in range(owners[stroke] + 1 if owners[stroke] >= 0 else letter + 1, letter + 1):
            letters[i].joined = True
        owners[stroke] = letter
    for i in range(first, end):
        while near < last and letters[near].frame < i:
            near += 1
        stroke = frames[i].stroke
        if stroke != GAP and owners[stroke] < 0:
            owners[stroke] = near
            for letter in range(max(near - LETTER_REACH, reading.first), min(near + LETTER_REACH - 1, last) + 1):
                if fabsf(frames[letters[letter].frame].x - frames[i].x) < fabsf(
                    frames[letters[owners[stroke]].frame].x - frames[i].x
                ):
                    owners[stroke] = letter


cdef inline bint read_words(Words* out, Beam* beam, const Frame* frames, int frame_count) noexcept nogil:
    """Add a line's words. `owners` is negative for its strokes. False means that memory ran out."""
    if not (
        reserve(&out.nodes, sizeof(Node) * BEAM * frame_count) and reserve(&out.path, 2 * sizeof(Node) * frame_count)
    ):
        return False
    cdef Context context = line_start(beam.words)
    cdef Node* path = <Node*>out.path.data + frame_count  # the first half is for one word's readings
    cdef Node forced
    cdef Word* word
    beam.nodes, beam.recombines = <Node*>out.nodes.data, True
    search(beam, frames, 0, frame_count, context)
    cdef int length = trace_back(beam.nodes, beam.hypotheses[0].node, path), first = 0, at = 0, count, end, i
    beam.recombines = False
    while first < frame_count:
        count = 0
        while at + count < length and path[at + count].label != SPACE:
            count += 1
        end = path[at + count].frame if at + count < length else frame_count
        if not reserve(&out.words, (out.count + 1) * sizeof(Word)):
            return False
        word, out.count = <Word*>out.words.data + out.count, out.count + 1
        word.starts_line, word.legibility, word.count = first == 0, legibility_of(frames, frame_count, first, end), 0
        forced = likeliest_label(frames, first, first if count else end, out.fallback)
        if not (
            add_reading(out, beam, frames, path + at if count else &forced, max(count, 1), word)
            and add_other_readings(out, beam, frames, first, end, context, word)
        ):
            return False
        assign_strokes(out, frames, first, end, word.readings[0])
        for i in range(at, min(at + count + 1, length)):
            follow(beam.words, &context, beam.labels + path[i].label)
        first, at = end + 1, at + count + 1
    return True
