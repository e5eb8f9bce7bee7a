# CTC's prefix beam search over some frames, with the language model.
#
# A hypothesis is a text, with the summed chances of all the alignments that spell it up to this frame. Two hypotheses
# are the same if their hashes are.

from libc.math cimport expf

from ...common.sorting cimport Keyed, keep_least
from ..constants cimport BEAM, BEAM_WIDTH, CHOICES, LEAST_CHANCE
from .frames cimport Frame
from .labels cimport BLANK, SPACE, Label
from .language cimport Context, ending_cost, follow
from .spelling cimport Vocabulary

ctypedef unsigned long long Hash

cdef enum:
    NO_NODE = -1


cdef struct Node:  # a label of a hypothesis
    int parent, label, frame


cdef struct Hypothesis:
    Hash hash
    float blank, labelled  # the chances of its alignments that end in a blank, and in its last label
    float onset  # the chance with which its last label came, which decides the frame that the label is placed at
    int label  # its last
    int node  # of its last label, or of the one before while `is_new`
    bint is_new
    Context context


cdef struct Beam:
    const Vocabulary* words
    const Label* labels
    Node* nodes  # BEAM for each frame
    int node_count, count
    bint recombines  # whether texts that differ only before their last word count as one
    Hypothesis[BEAM * (CHOICES + 1)] hypotheses  # the first `count` are kept, the likeliest first


cdef inline Hash hashed(Hash hash, int label) noexcept nogil:
    hash = (hash + <Hash>(label + 2)) * 0x9E3779B97F4A7C15ULL
    return hash ^ hash >> 29


cdef inline float chance_of(const Hypothesis* hypothesis) noexcept nogil:
    return hypothesis.blank + hypothesis.labelled


cdef inline int extend(Beam* beam, int count, const Hypothesis* parent, int label, float chance) noexcept nogil:
    """Add the parent's text and this label to the first `count` hypotheses. Return their new count."""
    cdef Hypothesis* child = &beam.hypotheses[count]
    cdef Hypothesis* same
    cdef int i
    child.context = parent.context
    chance *= expf(-max(follow(beam.words, &child.context, beam.labels + label), -BEAM_WIDTH))
    child.hash = hashed(parent.hash, label)
    if label == SPACE and beam.recombines:
        child.hash = hashed(hashed(child.context.depth + 8 * child.context.capitals, child.context.before), label)
    child.blank, child.labelled, child.onset = 0, chance, chance
    child.label, child.node, child.is_new = label, parent.node, True
    for i in range(count if label == SPACE else beam.count):
        same = &beam.hypotheses[i]
        if same.hash == child.hash:
            child.blank, child.labelled = same.blank, same.labelled + chance
            if chance > same.onset:
                same[0] = child[0]
            same.labelled = child.labelled
            return count
    return count + 1


cdef inline void keep_likeliest(Beam* beam, int count, int frame, Hypothesis* spare) noexcept nogil:
    """Prune the beam, give each new label a node, and scale the chances so that the best is 1."""
    cdef Keyed[BEAM] best
    cdef Hypothesis* kept
    cdef int found = 0, i
    for i in range(count):
        found = keep_least(best, found, BEAM, Keyed(-chance_of(&beam.hypotheses[i]), i))
    while found > 1 and best[found - 1].key >= best[0].key * expf(-BEAM_WIDTH):
        found -= 1
    for i in range(found):
        spare[i] = beam.hypotheses[best[i].number]
    cdef float scale = <float>(1 / max(-best[0].key, 1e-30))
    for i in range(found):
        kept = &beam.hypotheses[i]
        kept[0] = spare[i]
        kept.blank, kept.labelled, kept.onset = kept.blank * scale, kept.labelled * scale, kept.onset * scale
        if kept.is_new:
            beam.nodes[beam.node_count] = Node(kept.node, kept.label, frame)
            kept.node, kept.is_new, beam.node_count = beam.node_count, False, beam.node_count + 1
    beam.count = found


cdef inline void advance(Beam* beam, const Frame* frame, int number) noexcept nogil:
    cdef Hypothesis[BEAM] parents
    cdef Hypothesis* stays
    cdef float chance, least = expf(-BEAM_WIDTH) * max(frame.blank, frame.choices[0].chance)
    cdef int count = beam.count, choices = 0, choice, i
    while choices < frame.count and frame.choices[choices].chance > LEAST_CHANCE * frame.blank:
        choices += 1
    if not choices:  # most frames are plainly blank, which changes no ranking
        for i in range(count):
            stays = &beam.hypotheses[i]
            stays.blank, stays.labelled = chance_of(stays), 0
        return
    for i in range(count):
        stays = &beam.hypotheses[i]
        parents[i], chance = stays[0], 0
        for choice in range(choices):
            chance += frame.choices[choice].chance if frame.choices[choice].label == stays.label else 0
        stays.blank, stays.labelled = chance_of(stays) * frame.blank, stays.labelled * chance
        stays.onset *= frame.blank + chance
    for i in range(beam.count):
        for choice in range(choices):
            chance = parents[i].blank if frame.choices[choice].label == parents[i].label else chance_of(&parents[i])
            chance *= frame.choices[choice].chance
            if chance > least:
                count = extend(beam, count, &parents[i], frame.choices[choice].label, chance)
    keep_likeliest(beam, count, number, parents)


cdef inline void search(Beam* beam, const Frame* frames, int first, int end, Context context) noexcept nogil:
    """Leave the beam with the likeliest texts of these frames. If it recombines, they are taken for a whole line."""
    cdef Hypothesis[BEAM] spare
    cdef Hypothesis* each
    cdef int i
    beam.hypotheses[0], beam.count, beam.node_count = Hypothesis(0, 1, 0, 1, BLANK, NO_NODE, False, context), 1, 0
    for i in range(first, end):
        advance(beam, frames + i, i)
    for i in range(beam.count):
        each = &beam.hypotheses[i]
        each.blank = chance_of(each) * expf(-max(ending_cost(beam.words, each.context, beam.recombines), -BEAM_WIDTH))
        each.labelled = 0
    keep_likeliest(beam, beam.count, end, spare)
