# The beam search. A stage has the best parses of one number of strokes, and each is extended by the next symbol.
#
# That is one with the leftmost free stroke. It may also be a bar or a large operator further right, as a numerator or a
# limit may start before its owner.

from libc.math cimport INFINITY, expf
from libc.stdint cimport uint64_t
from libc.string cimport memcpy, memset

from ..common.box cimport Box
from ..common.sorting cimport Keyed, sort_keyed
from ..text.constants cimport WINDOW
from ..text.strokes cimport Line
from .candidates cimport Candidate
from .constants cimport (
    ENCLOSING_WEIGHT, FORMULA_DEPTH, GUIDE_WEIGHT, JUMP_REACH, LATE_COST, OPEN_ROWS, OWNER_WEIGHT, PARENT_WEIGHT,
    PARSES, PARSE_WIDTH, REPEAT_BONUS, RIVALRY, RIVAL_WEIGHT, ROW_BONUS, UNFINISHED_COST,
)
from .grammar cimport APART, FRACTION, IN_ROW, LONG_LETTER, NUMERAL, RIGHT, Term
from .relations cimport MEMO_SIZE, Fit, Memo, relate
from .rows cimport (
    NO_SYMBOL, Parse, Row, Sentence, begin_row, doubt_of, end_row, extend_row, order_cost, outlook_of, term_of,
    used_size,
)
from .stroke_sets cimport add_strokes, has_stroke, share_a_stroke


cdef struct Stage:
    uint64_t[PARSES] outlooks
    int count, worst
    float best, limit  # a new parse must cost less than the limit


cdef struct Parser:
    Sentence sentence
    const Line* line
    const int* starts  # of each stroke's candidates
    Stage* stages  # for each number of strokes, from 0
    Parse* parses  # PARSES for each stage
    Memo* memo


cdef inline void offer(Parser* parser, Parse* parse) noexcept nogil:
    """Keep it if it is among its stage's best. Of two with one outlook, the cheaper takes the chance of both."""
    cdef Stage* stage = parser.stages + parse.size
    if not parse.cost < stage.limit:
        return
    cdef Parse* parses = parser.parses + parse.size * PARSES
    cdef uint64_t outlook = outlook_of(parse)
    cdef int at = 0, i
    while at < stage.count and stage.outlooks[at] != outlook:
        at += 1
    if at < stage.count:
        if parses[at].cost <= parse.cost:
            parses[at].rivals += parse.rivals * expf(RIVALRY * (parses[at].cost - parse.cost))
            return
        parse.rivals += parses[at].rivals * expf(RIVALRY * (parse.cost - parses[at].cost))
    elif stage.count < PARSES:
        stage.count += 1
    else:
        at = stage.worst
    memcpy(parses + at, parse, used_size(parse))
    stage.outlooks[at], stage.best = outlook, min(stage.best, parse.cost)
    stage.limit = stage.best + PARSE_WIDTH
    if stage.count == PARSES:
        for i in range(PARSES):
            stage.worst = i if parses[i].cost > parses[stage.worst].cost else stage.worst
        stage.limit = min(stage.limit, parses[stage.worst].cost)


cdef inline Fit fit_to(Parser* parser, int earlier, int symbol) noexcept nogil:
    cdef const Candidate* candidates = parser.sentence.candidates
    return relate(parser.sentence.grammar, candidates + earlier, candidates + symbol, parser.line.height, parser.memo)


cdef inline void attach(
    Parser* parser, int origin, int symbol, int at, int relation, float cost, float misfit
) noexcept nogil:
    """Offer the parse `origin` with the symbol after the row `at`, or in a slot of its last symbol."""
    cdef const Candidate* candidate = parser.sentence.candidates + symbol
    cdef int entry = term_of(&parser.sentence, symbol).entry
    cdef Parse parse
    memcpy(&parse, parser.parses + origin, used_size(parser.parses + origin))
    parse.previous, parse.symbol, parse.parent, parse.relation = origin, symbol, parse.rows[at].last, relation
    parse.cost, parse.doubt, parse.size = cost, parse.doubt + doubt_of(misfit), parse.size + candidate.size
    parse.waits = candidate.first != parse.first_free
    parse.used[entry >> 6] |= (<uint64_t>1) << (entry & 63)
    add_strokes(&parse.strokes, &candidate.strokes)
    while parse.first_free < parser.line.count and has_stroke(&parse.strokes, parse.first_free):
        parse.first_free += 1
    if relation == RIGHT:
        extend_row(&parser.sentence, &parse, at, symbol)
    else:
        begin_row(&parser.sentence, &parse, at, relation, symbol)
    if not parse.waits or has_room(&parse, parse.rows[at].depth + (relation != RIGHT)):
        offer(parser, &parse)


cdef inline bint has_room(const Parse* parse, int depth) noexcept nogil:
    """Say whether a row this deep can hold another. One level past the limit is parsed, so that it can be refused."""
    return parse.row_count < OPEN_ROWS and depth <= FORMULA_DEPTH


cdef inline void weigh_rows(Parser* parser, const Parse* parse, int symbol, Fit* fits, float* costs) noexcept nogil:
    """Find how the symbol lies towards each row's last, and what the other rows say of it being in that row."""
    cdef int[FORMULA_DEPTH + 2] path  # the row at each depth that leads to this one
    cdef float[OPEN_ROWS] exposed  # the chance that no fraction's bar lies between the row and the symbol
    cdef const Row* row
    cdef float apart = 0, outside, claim
    cdef int outer, i
    for i in range(parse.row_count):
        row = &parse.rows[i]
        fits[i], path[row.depth], costs[i], exposed[i] = fit_to(parser, row.last, symbol), i, 0, 1
        if row.depth:
            outer, outside = path[row.depth - 1], fit_to(parser, row.owner, symbol).costs[row.slot]
            costs[i] = costs[outer] + outside * (ENCLOSING_WEIGHT if row.context == IN_ROW else OWNER_WEIGHT)
            costs[i] += LATE_COST if row.owner != parse.rows[outer].last else 0
            exposed[i] = exposed[outer]
            if term_of(&parser.sentence, row.owner).role == FRACTION:
                exposed[i] *= expf(-outside)
        claim = RIVAL_WEIGHT * exposed[i] * fits[i].costs[<int>APART]
        apart, costs[i] = apart + claim, costs[i] - claim
    for i in range(parse.row_count):
        costs[i] += apart


cdef inline void try_symbol(Parser* parser, int origin, int symbol) noexcept nogil:
    """Offer the parse `origin` with the symbol in each place that it could have."""
    cdef const Parse* parse = parser.parses + origin
    cdef const Candidate* candidate = parser.sentence.candidates + symbol
    if share_a_stroke(&parse.strokes, &candidate.strokes):
        return
    cdef const Term* term = term_of(&parser.sentence, symbol)
    cdef const Stage* stage = parser.stages + parse.size + candidate.size
    cdef float base = parse.cost + candidate.cost, cost, misfit
    if term.role <= LONG_LETTER and term.role != NUMERAL and parse.used[term.entry >> 6] >> (term.entry & 63) & 1:
        base -= REPEAT_BONUS
    if not parse.size:
        attach(parser, origin, symbol, 0, RIGHT, base + order_cost(&parser.sentence, parse.rows, RIGHT, term.entry), 0)
    if not (parse.size and base < stage.limit):
        return
    cdef Fit[OPEN_ROWS] fits
    cdef float[OPEN_ROWS] row_costs
    cdef const Row* row
    cdef int allowed, relation, at
    weigh_rows(parser, parse, symbol, fits, row_costs)
    for at in range(parse.row_count):
        row = &parse.rows[at]
        allowed = term_of(&parser.sentence, row.last).slots & ~row.filled if has_room(parse, row.depth) else 0
        allowed = allowed | 1 << RIGHT if not parse.waits else allowed if row.last == parse.symbol else 0
        for relation in range(RIGHT + 1):
            misfit = row_costs[at] + PARENT_WEIGHT * fits[at].costs[relation]
            if allowed >> relation & 1 and base + misfit < stage.limit:
                cost = base + misfit + order_cost(&parser.sentence, row, relation, term.entry)
                cost -= ROW_BONUS if relation != RIGHT else 0
                if relation == RIGHT and row.guide not in (NO_SYMBOL, row.last) and cost < stage.limit:
                    cost += GUIDE_WEIGHT * fit_to(parser, row.guide, symbol).costs[<int>RIGHT]
                if cost < stage.limit:
                    attach(parser, origin, symbol, at, relation, cost, misfit)


cdef inline bint is_overworked(const Parser* parser) noexcept nogil:
    """Ink that could nest in countless ways, such as a pile of bars, narrows its stage's beam to bound the time."""
    return parser.memo.misses > MEMO_SIZE // 2


cdef inline void extend_parse(Parser* parser, int origin) noexcept nogil:
    cdef int free = parser.parses[origin].first_free, symbol
    cdef Box box = parser.line.strokes[free].box
    for symbol in range(parser.starts[free], parser.starts[free + 1]):
        try_symbol(parser, origin, symbol)
    for symbol in range(parser.starts[free + 1], parser.starts[min(free + WINDOW, parser.line.count)]):
        if term_of(&parser.sentence, symbol).role >= FRACTION and not is_overworked(parser):
            if parser.sentence.candidates[symbol].box.low.x < box.high.x + JUMP_REACH * parser.sentence.height:
                try_symbol(parser, origin, symbol)


cdef inline int find_best_parse(Parser* parser) noexcept nogil:
    """Return the number of the best whole parse, whose `rivals` then has the chance of them all."""
    cdef int strokes = parser.line.count, size, best, at, i
    cdef Keyed[PARSES] order
    cdef Stage* stage
    cdef Parse* parses = parser.parses
    memset(parser.memo.keys, 0, sizeof(parser.memo.keys))
    memset(parses, 0, sizeof(Parse))
    parses.rivals, parses.row_count, parses.rows[0] = 1, 1, Row(NO_SYMBOL, NO_SYMBOL, NO_SYMBOL, IN_ROW, 0, 0, 0, 0)
    for size in range(strokes + 1):
        stage = parser.stages + size
        stage.count, stage.worst, stage.best, stage.limit = size == 0, 0, INFINITY, INFINITY
    for size in range(strokes):
        stage = parser.stages + size
        for i in range(stage.count):
            order[i] = Keyed(parses[size * PARSES + i].cost, size * PARSES + i)
        sort_keyed(order, stage.count)  # the best go first, so that the limits tighten early
        parser.memo.misses = 0
        for i in range(stage.count):
            if order[i].key <= stage.limit and not is_overworked(parser):
                extend_parse(parser, order[i].number)
    parses, best = parses + strokes * PARSES, 0
    for i in range(parser.stages[strokes].count):
        for at in range(parses[i].row_count):
            end_row(&parser.sentence, &parses[i].rows[at], UNFINISHED_COST, parses + i)
        best = i if parses[i].cost < parses[best].cost else best
    for i in range(parser.stages[strokes].count):
        if i != best:
            parses[best].rivals += parses[i].rivals * expf(RIVALRY * (parses[best].cost - parses[i].cost))
    return strokes * PARSES + best
