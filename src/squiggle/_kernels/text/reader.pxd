# Reading a page of handwriting:
#
#     clean each stroke, and turn the page level                              strokes, slope
#     set aside underlines, strike-throughs and ruled lines                   rules
#     find the lines of writing                                               lines
#     for each line:
#         cut it into frames, and run the network on them                     sequence/
#         if the user has templates, compare its symbols with them            symbols/, own_forms
#         search for its words                                                sequence/
#
# A function that returns False ran out of memory, or was interrupted.

from ..common.affine cimport Affine, Point
from ..common.box_tree cimport BoxTree
from ..common.buffer cimport Buffer, release, reserve
from ..common.sorting cimport Keyed
from ..ink.cleaning cimport Cleaned
from ..ink.points cimport Ink, stroke_start
from .constants cimport FRAME_EFFORT, SLOPE_REACH, WINDOW_FRAMES
from .lines cimport find_lines
from .model cimport Model
from .own_forms cimport apply_templates
from .rules cimport RULE, find_rules
from .sequence.beam cimport Beam
from .sequence.chances cimport take_chances
from .sequence.convolutions cimport run_window
from .sequence.frames cimport Frame, Frames, count_pieces, make_frames
from .sequence.levelling cimport levelling_of
from .sequence.words cimport Words, read_words
from .slope cimport level_line, level_page
from .strokes cimport Line, Pace, Stroke, keep_going, take_stroke
from .symbols.lattice cimport Lattice, segment_line

cdef enum:
    READER_BUFFERS = 29


cdef struct Reader:  # zeroed memory is an empty one
    Cleaned cleaned
    Buffer cleaning, points, strokes, keys, by_line, bands, activations, symbol_of
    Buffer writing  # Stroke[writing_count]: those that are no rules, line by line; and as much spare room
    Buffer marks  # char for each stroke: what `find_rules` found
    BoxTree tree
    Frames frames
    Lattice lattice
    Words words
    int writing_count
    Pace pace


cdef inline void list_buffers(Reader* r, Buffer** out) noexcept nogil:
    out[:READER_BUFFERS] = [
        &r.cleaned.line.memory, &r.cleaning, &r.points, &r.strokes, &r.keys, &r.by_line, &r.bands, &r.activations,
        &r.symbol_of, &r.writing, &r.marks, &r.tree.branches, &r.tree.boxes, &r.tree.keys, &r.frames.pieces,
        &r.frames.keys, &r.frames.grid, &r.frames.features, &r.frames.frames, &r.lattice.links, &r.lattice.proposed,
        &r.lattice.states, &r.lattice.odds, &r.lattice.chosen, &r.words.words, &r.words.letters, &r.words.nodes,
        &r.words.path, &r.words.owners,
    ]


cdef inline size_t memory_of(Reader* reader) noexcept nogil:
    cdef Buffer* buffers[READER_BUFFERS]
    cdef size_t total = 0
    cdef int i
    list_buffers(reader, buffers)
    for i in range(READER_BUFFERS):
        total += buffers[i].size
    return total


cdef inline void release_reader(Reader* reader) noexcept nogil:
    cdef Buffer* buffers[READER_BUFFERS]
    cdef int i
    list_buffers(reader, buffers)
    for i in range(READER_BUFFERS):
        release(buffers[i])


cdef inline Stroke* take_strokes(Reader* reader, const Ink* ink) noexcept nogil:
    """Return the cleaned strokes, or NULL."""
    if not (
        reserve(&reader.strokes, ink.strokes * sizeof(Stroke)) and reserve(&reader.points, ink.count * sizeof(Point))
        and reserve(&reader.keys, ink.strokes * sizeof(Keyed) * SLOPE_REACH)
        and reserve(&reader.writing, 2 * sizeof(Stroke) * ink.strokes)
    ):
        return NULL
    cdef Stroke* strokes = <Stroke*>reader.strokes.data
    cdef int i
    for i in range(ink.strokes):
        strokes[i].points = <Point*>reader.points.data + stroke_start(ink, i)
        if not take_stroke(ink, i, &reader.cleaned, &reader.cleaning, strokes + i):
            return NULL
    return strokes


cdef inline int line_end(const Reader* reader, int first) noexcept nogil:
    cdef const Keyed* by_line = <Keyed*>reader.by_line.data
    cdef int end = first
    while end < reader.writing_count and by_line[end].key == by_line[first].key:
        end += 1
    return end


cdef inline int lay_out_page(Reader* reader, const Ink* ink) noexcept nogil:
    """Fill `marks` and `writing`. Return the number of pieces that the writing has, or -1 if memory ran out."""
    cdef Stroke* strokes = take_strokes(reader, ink)
    if not (
        strokes and reserve(&reader.marks, ink.strokes) and reserve(&reader.by_line, ink.strokes * sizeof(Keyed))
        and reserve(&reader.words.owners, ink.strokes * sizeof(int))
        and reserve(&reader.symbol_of, ink.strokes * sizeof(int))
    ):
        return -1
    cdef Keyed* keys = <Keyed*>reader.keys.data
    cdef Keyed* by_line = <Keyed*>reader.by_line.data
    cdef Stroke* writing = <Stroke*>reader.writing.data
    cdef int count = 0, first = 0, pieces = 0, end, i
    level_page(strokes, ink.strokes, keys)
    if not find_rules(strokes, ink.strokes, &reader.tree, keys, reader.marks.data):
        return -1
    for i in range(ink.strokes):
        (<int*>reader.words.owners.data)[i] = -1
        if not reader.marks.data[i] & RULE:
            strokes[count], count = strokes[i], count + 1
    if not find_lines(strokes, count, &reader.bands, by_line):
        return -1
    for i in range(count):
        writing[i] = strokes[by_line[i].number]
    reader.writing_count = count
    cdef Affine levelling
    while first < count:
        end = line_end(reader, first)
        levelling = levelling_of(writing + first, end - first)
        first, pieces = end, pieces + count_pieces(writing + first, end - first, &levelling)
    return pieces


cdef inline bint classify_frames(Reader* reader, const Model* model) noexcept nogil:
    """The network takes a window of frames at a time, so that its memory stays in the cache."""
    cdef Frame* frames = <Frame*>reader.frames.frames.data
    cdef const float* outputs
    cdef int first = 0, end, i
    while first < reader.frames.count:
        end = min(first + WINDOW_FRAMES, reader.frames.count)
        outputs = run_window(
            &model.network, <float*>reader.frames.features.data, reader.frames.count, first, end, &reader.activations
        )
        if outputs == NULL or not keep_going(&reader.pace, FRAME_EFFORT * (end - first)):
            return False
        for i in range(first, end):
            take_chances(model.labels, model.network.classes, outputs, frames + i)
            outputs += model.network.last.outputs
        first = end
    return True


cdef inline bint read_line(Reader* reader, const Model* model, Stroke* strokes, int count) noexcept nogil:
    if not (make_frames(strokes, count, &reader.frames) and classify_frames(reader, model)):
        return False
    cdef Frame* frames = <Frame*>reader.frames.frames.data
    cdef Line line
    if model.symbols.taught.count:
        line = level_line(strokes, count, <Keyed*>reader.keys.data, <Stroke*>reader.writing.data + reader.writing_count)
        if not (
            segment_line(&model.symbols, &line, &reader.lattice, &reader.pace)
            and apply_templates(
                &model.symbols, model.labels, &line, &reader.lattice, <int*>reader.symbol_of.data,
                frames, reader.frames.count,
            )
        ):
            return False
    cdef Beam beam
    beam.words, beam.labels = &model.words, model.labels
    return read_words(&reader.words, &beam, frames, reader.frames.count)


cdef inline bint read_lines(Reader* reader, const Model* model) noexcept nogil:
    """Fill `words` in reading order, for a page that has been laid out."""
    cdef int first = 0, end
    reader.words.count, reader.words.letter_count, reader.words.fallback = 0, 0, model.fallback
    while first < reader.writing_count:
        end = line_end(reader, first)
        if not read_line(reader, model, <Stroke*>reader.writing.data + first, end - first):
            return False
        first = end
    return True
