# Letting a user's templates speak in the network's frames.
#
# The line is segmented into symbols, and each is compared with the templates. Where one is alike, some of the chance
# in that symbol's frames goes to the reading "this label, and nothing else". The beam search then weighs it as usual.

from libc.math cimport expf

from ..common.buffer cimport reserve
from .constants cimport MOST_SWALLOWED, MOST_TAUGHT, UNKNOWN_COST
from .sequence.chances cimport add_choice
from .sequence.frames cimport GAP, Frame
from .sequence.labels cimport Label
from .strokes cimport Line, Stroke
from .symbols.classifying cimport compare_with_templates
from .symbols.dense cimport WIDEST
from .symbols.groups cimport Group, list_members
from .symbols.lattice cimport Lattice
from .symbols.symbols cimport Symbols


cdef struct Span:  # the frames of one symbol
    int first, last
    int anchor  # the one that is likeliest to give a label
    float quiet  # the chance that all the others are blank
    float share  # of each frame's chance, which goes to the templates


cdef inline void find_spans(const Frame* frames, int count, const int* symbol_of, Span* spans) noexcept nogil:
    cdef Span* span
    cdef int i
    for i in range(count):
        if frames[i].stroke != GAP:
            span = spans + symbol_of[frames[i].stroke]
            if span.first < 0:
                span.first = span.anchor = i
            else:
                span.quiet *= max(frames[i].blank, frames[span.anchor].blank)
                span.anchor = i if frames[i].blank < frames[span.anchor].blank else span.anchor
            span.last = i


cdef inline void scale_frame(Frame* frame, float scale) noexcept nogil:
    cdef int i
    frame.blank *= scale
    for i in range(frame.count):
        frame.choices[i].chance *= scale


cdef inline float boost_anchor(const Label* labels, int count, float* odds, float quiet, Frame* anchor) noexcept nogil:
    """Add the templates' labels to a frame, and return their share of its chance."""
    cdef float total = 0, known
    cdef int label, i
    for label in range(count):
        if odds[label] > 0 and labels[label].allowed:
            known = expf(-UNKNOWN_COST)
            for i in range(anchor.count):
                known += anchor.choices[i].chance if anchor.choices[i].label == label else 0
            odds[label] = (expf(odds[label]) - 1) * known * max(quiet, expf(-MOST_SWALLOWED))
            total += odds[label]
    scale_frame(anchor, 1 / (1 + total))
    for label in range(count):
        if odds[label] > 0 and labels[label].allowed:
            add_choice(anchor, label, odds[label] / (1 + total))
    return total / (1 + total)


cdef inline bint apply_templates(
    const Symbols* model, const Label* labels, const Line* line, Lattice* lattice, int* symbol_of,
    Frame* frames, int count,
) noexcept nogil:
    """`lattice` has the line's symbols, and `symbol_of` has room for the page's strokes. False means no memory."""
    cdef const Group* symbols = <Group*>lattice.chosen.data
    cdef const Stroke* members[MOST_TAUGHT]
    cdef float[WIDEST] embedding
    cdef float* odds = <float*>lattice.odds.data
    cdef int symbol = 0, i
    if not reserve(&lattice.states, lattice.count * sizeof(Span)):
        return False
    cdef Span* spans = <Span*>lattice.states.data
    for symbol in range(lattice.count):
        spans[symbol] = Span(-1, -1, -1, 1, 0)
        for i in range(list_members(line, symbols + symbol, members)):
            symbol_of[members[i].number] = symbol
    find_spans(frames, count, symbol_of, spans)
    for symbol in range(lattice.count):
        compare_with_templates(model, line, symbols + symbol, embedding, odds)
        spans[symbol].share = boost_anchor(
            labels, model.label_count, odds, spans[symbol].quiet, frames + spans[symbol].anchor
        )
    for i in range(count):  # a gap inside a symbol is silenced with it
        symbol = symbol if frames[i].stroke == GAP else symbol_of[frames[i].stroke]
        if i != spans[symbol].anchor and i <= spans[symbol].last:
            scale_frame(frames + i, 1 - spans[symbol].share)
            frames[i].blank += spans[symbol].share
    return True
