# The model that reads formulas, and turning its parse into Python's objects.
# Takes all of weights.pxi, reading.pxi, teaching.pxi and lending.pxi; and `checked_pixel` from arguments.pxi.

cimport cython
from libc.math cimport exp
from libc.string cimport memcpy

from squiggle._kernels.common.sorting cimport Keyed
from squiggle._kernels.formulas.axis cimport level_formula
from squiggle._kernels.formulas.candidates cimport Candidate, estimate_of
from squiggle._kernels.formulas.constants cimport FORMULA_DEPTH, FORMULA_STROKES, LIKELY_ENOUGH
from squiggle._kernels.formulas.grammar cimport (
    CONTEXTS, FRACTION, LONGEST_SPELLING, LOOKALIKES, MOST_ENTRIES, MOST_FRAGMENTS, RIGHT, ROLES, Grammar, Spelling,
    Term,
)
from squiggle._kernels.formulas.parsed cimport Parsed, read_formula
from squiggle._kernels.formulas.rows cimport BRACKET_BITS, Parse
from squiggle._kernels.formulas.strays cimport without_strays
from squiggle._kernels.formulas.stroke_sets cimport has_stroke
from squiggle._kernels.text.reader cimport take_strokes
from squiggle._kernels.text.strokes cimport Line, Stroke

import numpy as np


cdef bint formula_line(Workspace workspace, bint drops_strays, Line* line) noexcept nogil:
    cdef Stroke* strokes = take_strokes(&workspace.reader, &workspace.ink)
    cdef Keyed* keys = <Keyed*>workspace.reader.keys.data
    cdef int count = workspace.ink.strokes
    if strokes != NULL:
        count = without_strays(strokes, count, keys) if drops_strays else count
        line[0] = level_formula(strokes, count, keys, <Stroke*>workspace.reader.writing.data)
    return strokes != NULL


cdef int adopt_strays(const Line* line, list indices) except -1:
    """A stroke that is not in the line goes with the one drawn before it, or at the start with the first."""
    cdef set kept = {line.strokes[i].number for i in range(line.count)}
    cdef int owner = min(kept), number
    for number in range(len(indices)):
        if number in kept:
            owner = number
        else:
            indices[owner] = sorted(indices[owner] + indices[number])
    return 0


@cython.final
cdef class FormulaModel(Tables):
    """The tables are those of the kernels' grammar.pxd, with a row for each structure."""

    cdef Grammar grammar
    cdef bint y_up
    cdef double pixel

    def __cinit__(
        self, SymbolNetworks networks not None, SymbolModel symbols not None, costs, terms, fragments, spellings,
        bint y_up, pixel,
    ):
        costs, terms, fragments = np.array(costs, float), np.array(terms, np.int64), np.array(fragments, np.int64)
        spellings = np.array(spellings, np.int64).reshape(-1, 2 + LONGEST_SPELLING)
        cdef int edge = costs.shape[-1] - 1 if costs.size > 1 else 0, labels = symbols.symbols.label_count
        if costs.shape != (CONTEXTS, edge + 1, edge + 1) or edge >= MOST_ENTRIES or not np.abs(costs).max() < WIDEST:
            raise ValueError("the language model's table has the wrong shape, or costs that are not finite")
        if terms.shape[1:] != (sizeof(Term) // sizeof(int),) or fragments.shape[1:] != (LOOKALIKES,):
            raise ValueError("the table of terms or of fragments has the wrong shape")
        if ((terms[:, 2] >= FRACTION) & (terms[:, 3] == 0)).any():  # the search would wait for one of its rows
            raise ValueError("a bar, a root or a large operator must have a slot")
        if not ((terms[:, 0] >= 0) & (terms[:, 2] != FRACTION)).any():
            raise ValueError("the alphabet has no symbol of formulas")
        self.pixel, self.y_up, self.arrays = checked_pixel(pixel), y_up, [networks, symbols]
        self.grammar.symbols, self.grammar.relation = symbols.symbols, networks.relation
        self.grammar.costs, self.grammar.edge = <float*>self.keep(costs, np.float32), edge
        self.grammar.term_count, self.grammar.spelling_count = len(terms), len(spellings)
        self.grammar.terms = <Term*>keep_numbers(
            self, terms, [-1, 0, 0, 0, 0], [labels, edge, ROLES, 1 << RIGHT, 1 << BRACKET_BITS]
        )
        self.grammar.spellings = <Spelling*>keep_numbers(
            self, spellings, [0, 1, 0, 0, 0], [len(terms), LONGEST_SPELLING + 1, *[MOST_FRAGMENTS] * LONGEST_SPELLING]
        )
        fragments = np.pad(fragments, ((0, MOST_FRAGMENTS - len(fragments)), (0, 0)), constant_values=-1)
        memcpy(self.grammar.fragments, keep_numbers(self, fragments, -1, labels), sizeof(self.grammar.fragments))

    cdef tuple describe_symbol(self, Workspace workspace, const Line* line, int symbol, list indices):
        """Return its term, strokes and box, its chance apart from the parse, and the other terms for its strokes."""
        cdef const Parsed* parsed = &workspace.formula
        cdef const Candidate* candidates = <Candidate*>parsed.candidates.kept.data
        cdef const Candidate* own = candidates + symbol
        cdef list strokes = [], others = []
        cdef double total = 0
        cdef int i
        for i in range(own.first, own.last + 1):
            if has_stroke(&own.strokes, i):
                strokes.append(line.strokes[i].number)
        for i in range(parsed.candidates.starts[own.first], parsed.candidates.starts[own.first + 1]):
            if candidates[i].ink == own.ink:
                total += exp(estimate_of(&self.grammar, own) - estimate_of(&self.grammar, candidates + i))
                others.append(candidates[i].term)
        cdef double chance = min(own.chance / LIKELY_ENOUGH, 1) / total
        return own.term, *workspace.place_of(sorted(strokes), indices), chance, others

    def read(self, strokes):
        """Return the score, and the symbols. Each is a number, that of the symbol that it follows or belongs to, their
        relation, and what `describe_symbol` gives. A symbol comes before those that it refers to.
        """
        cdef Workspace workspace = borrow_workspace()
        cdef list indices = read_page_strokes(strokes, &workspace.ink, self.pixel, "the formula", FORMULA_STROKES)
        cdef Parsed* parsed = &workspace.formula
        cdef Line line
        cdef bint finished
        with nogil:
            workspace.begin(self.y_up)
            finished = formula_line(workspace, True, &line) and read_formula(
                &self.grammar, &line, &workspace.reader.lattice, parsed, &workspace.reader.pace
            )
        check_finished(finished)
        adopt_strays(&line, indices)
        cdef const Parse* parses = <Parse*>parsed.parses.data
        cdef const Parse* parse = parses + parsed.best
        cdef list symbols = []
        cdef int i
        while parse != parses:
            for i in range(parse.row_count):
                if parse.rows[i].depth > FORMULA_DEPTH:
                    raise ValueError(f"the formula's parts lie within one another more than {FORMULA_DEPTH} deep")
            described = self.describe_symbol(workspace, &line, parse.symbol, indices)
            symbols.append((parse.symbol, parse.parent, parse.relation, *described))
            parse = parses + parse.previous
        found = parsed.score, symbols
        return_workspace(workspace)
        return found
