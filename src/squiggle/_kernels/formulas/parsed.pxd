# Reading a formula's strokes: find the candidates, and then the best parse.

from libc.math cimport expf

from ..common.buffer cimport Buffer, release, reserve
from ..text.constants cimport CLASSIFYING_EFFORT
from ..text.strokes cimport Line, Pace, keep_going
from ..text.symbols.groups cimport Group
from ..text.symbols.lattice cimport Lattice, propose_line
from .candidates cimport Candidate, Candidates, Piece, keep_likeliest, name_group
from .compounds cimport Compounding, lengthen_bars, spell_names
from .constants cimport COMPOUNDS_EACH, LAYOUT_DOUBT, LIKELY_ENOUGH, NAMES_EACH, PARSES
from .grammar cimport Grammar
from .parsing cimport Parser, Stage, find_best_parse
from .relations cimport Memo
from .rows cimport Parse, Sentence


cdef struct Parsed:  # zeroed, it is empty
    Candidates candidates
    Buffer stages, memo
    Buffer parses  # Parse[]: `best` and the chain of its `previous` have the formula's symbols, back to number 0
    int best
    float score


cdef inline size_t parsed_size(const Parsed* parsed) noexcept nogil:
    """Return the size of the largest buffers. The others grow in step with them."""
    return parsed.parses.size + parsed.candidates.found.size


cdef inline void release_parsed(Parsed* parsed) noexcept nogil:
    release(&parsed.candidates.pieces)
    release(&parsed.candidates.found)
    release(&parsed.candidates.keys)
    release(&parsed.candidates.kept)
    release(&parsed.stages)
    release(&parsed.memo)
    release(&parsed.parses)


cdef inline bint find_candidates(
    const Grammar* grammar, const Line* line, Lattice* lattice, Candidates* out, Pace* pace
) noexcept nogil:
    cdef int groups = propose_line(&grammar.symbols, line, lattice), room = line.count * COMPOUNDS_EACH, i
    if not (
        groups and reserve(&out.pieces, groups * sizeof(Piece))
        and reserve(&out.found, (groups * NAMES_EACH + room) * sizeof(Candidate))
    ):
        return False
    out.count = 0
    for i in range(groups):
        name_group(grammar, line, <Group*>lattice.proposed.data + i, i, <float*>lattice.odds.data, out)
        if not keep_going(pace, CLASSIFYING_EFFORT + grammar.symbols.taught.count):
            return False
    cdef Compounding job = Compounding(line, <Piece*>out.pieces.data, groups, out, out.count, out.count + room)
    lengthen_bars(grammar, &job)
    spell_names(grammar, &job)
    return keep_likeliest(grammar, line.count, out)


cdef inline float score_of(const Parse* parses, int best, const Candidate* candidates) noexcept nogil:
    """Return the parse's share of all the parses' chance, less the doubt that any of them is right."""
    cdef float score = expf(-LAYOUT_DOUBT * parses[best].doubt) / parses[best].rivals
    while best:
        score *= min(candidates[parses[best].symbol].chance / LIKELY_ENOUGH, 1)
        best = parses[best].previous
    return score


cdef inline bint read_formula(
    const Grammar* grammar, const Line* line, Lattice* lattice, Parsed* out, Pace* pace
) noexcept nogil:
    """The line has from 1 to FORMULA_STROKES. False means that memory ran out, or that the call was interrupted."""
    if not (
        find_candidates(grammar, line, lattice, &out.candidates, pace) and reserve(&out.memo, sizeof(Memo))
        and reserve(&out.stages, (line.count + 1) * sizeof(Stage))
        and reserve(&out.parses, (line.count + 1) * sizeof(Parse) * PARSES)
    ):
        return False
    cdef Parser parser = Parser(
        Sentence(grammar, <Candidate*>out.candidates.kept.data, line.height), line, &out.candidates.starts[0],
        <Stage*>out.stages.data, <Parse*>out.parses.data, <Memo*>out.memo.data,
    )
    out.best = find_best_parse(&parser)
    out.score = score_of(parser.parses, out.best, parser.sentence.candidates)
    return True
