# Reading a page of writing, and turning what was read into Python's objects. Takes `require` from lending.pxi.

cimport cython
from cpython.exc cimport PyErr_Occurred

from squiggle._kernels.common.box cimport Box, around, box_of, height_of, width_of
from squiggle._kernels.formulas.parsed cimport Parsed, parsed_size, release_parsed
from squiggle._kernels.ink.points cimport Ink, points_of, release_ink, stroke_end, stroke_start
from squiggle._kernels.text.constants cimport CHOICES
from squiggle._kernels.text.model cimport Model
from squiggle._kernels.text.reader cimport Reader, lay_out_page, memory_of, read_lines, release_reader
from squiggle._kernels.text.rules cimport RULE, STRUCK, UNDERLINED
from squiggle._kernels.text.sequence.words cimport Letter, Reading, Word, letters_of

cdef extern from "Python.h":
    int run_signal_handlers "PyErr_CheckSignals" ()  # it leaves their exception set

cdef enum:
    MAX_TEXT_STROKES = 10_000  # several full pages
    MAX_TEXT_PIECES = 300_000  # of those strokes: about 100,000 letters, and a few seconds of work
    LOST_POWER = 4  # times less sure is a word whose power the alphabet cannot show


cdef bint interrupted() noexcept nogil:
    with gil:
        return run_signal_handlers() != 0


cdef int check_finished(bint finished) except -1:
    """Raise what stopped a kernel: a signal handler's exception, or else a lack of memory."""
    return -1 if PyErr_Occurred() != NULL else require(finished)


cdef str spelt(const Letter* letters, int first, int end, list texts, bint writes_powers):
    """Return the text of some of a word's letters."""
    cdef list parts = []
    cdef int i
    for i in range(first, end):
        if writes_powers and letters[i].raised and not letters[i - 1].raised:
            parts.append("^")
        parts.append(texts[letters[i].label])
    return "".join(parts)


@cython.final
@cython.internal
cdef class Workspace:
    cdef Ink ink
    cdef Reader reader
    cdef Parsed formula
    cdef bint flipped  # whether `ink` has been turned over, from the caller's y that grows upwards

    def __dealloc__(self):
        release_ink(&self.ink)
        release_reader(&self.reader)
        release_parsed(&self.formula)

    cdef inline size_t size(self) noexcept:
        # The network's and the parser's buffers are large for any line.
        return self.ink.points.size + (memory_of(&self.reader) + parsed_size(&self.formula)) // 4

    cdef void begin(self, bint y_up) noexcept nogil:
        cdef int i
        self.reader.pace.interrupted, self.flipped = interrupted, y_up
        for i in range(self.ink.count if y_up else 0):
            points_of(&self.ink)[i].y *= -1

    cdef int read(self, const Model* model, bint y_up) except -1:
        cdef bint finished = False
        cdef int pieces
        with nogil:
            self.begin(y_up)
            pieces = lay_out_page(&self.reader, &self.ink)
            if 0 <= pieces <= MAX_TEXT_PIECES:
                finished = read_lines(&self.reader, model)
        if pieces > MAX_TEXT_PIECES:
            letters = f"{MAX_TEXT_PIECES // 3:,} letters"
            raise ValueError(f"the writing has too much ink: the limit is that of about {letters}")
        return check_finished(finished)

    cdef Box box_round(self, list strokes) except *:
        cdef Box box = box_of(points_of(&self.ink) + stroke_start(&self.ink, strokes[0]), 1)
        cdef int stroke, start
        for stroke in strokes:
            start = stroke_start(&self.ink, stroke)
            box = around(box, box_of(points_of(&self.ink) + start, stroke_end(&self.ink, stroke) - start))
        return box

    cdef tuple place_of(self, list strokes, list indices):
        """Return the caller's indices for some strokes, and their box in the caller's units."""
        cdef Box box = self.box_round(strokes)
        cdef double across = self.ink.pixel, down = -across if self.flipped else across
        cdef double x = self.ink.origin.x, y = self.ink.origin.y
        return (
            tuple([index for stroke in strokes for index in indices[stroke]]),
            (x + across * box.low.x, y + down * box.low.y, x + across * box.high.x, y + down * box.high.y),
        )

    cdef bint is_marked(self, list strokes, int mark) except -1:
        """Say whether a line marks most of these strokes, by their sizes."""
        cdef double balance = 0
        cdef Box box
        cdef int stroke
        for stroke in strokes:
            if self.reader.marks.data[stroke] & mark:
                break
        else:
            return False
        for stroke in strokes:
            box = self.box_round([stroke])
            balance += (width_of(box) + height_of(box)) * (1 if self.reader.marks.data[stroke] & mark else -1)
        return balance > 0

    cdef list describe_characters(self, Reading reading, dict owned, list indices, list texts, bint writes_powers):
        """Return each character's text, strokes and box, and the other texts that the network saw for a lone letter."""
        cdef const Letter* letters = letters_of(&self.reader.words) + reading.first
        cdef list characters = [], strokes, others
        cdef int first = 0, end, i
        while first < reading.count:
            end, strokes = first + 1, owned.get(reading.first + first, [])
            while end < reading.count and letters[end].joined:
                strokes, end = strokes + owned.get(reading.first + end, []), end + 1
            others = []
            for i in range(CHOICES if end == first + 1 else 0):
                if letters[first].choices[i].chance > 0:
                    others.append(texts[letters[first].choices[i].label])
            text = spelt(letters, first, end, texts, writes_powers)
            characters.append((text, *self.place_of(sorted(strokes), indices), others))
            first = end
        return characters

    cdef list describe_words(self, list indices, list texts, bint writes_powers):
        """Return a tuple for each word: whether it starts a line, its strokes, its box, whether it is underlined and
        struck, its legibility, its readings as (text, chance), and its characters.
        """
        cdef const Letter* letters = letters_of(&self.reader.words)
        cdef const Word* word
        cdef Reading reading
        cdef dict owned = {}
        cdef list words = [], readings, strokes
        cdef float legibility
        cdef int number, i
        for i in range(self.ink.strokes):
            owned.setdefault((<int*>self.reader.words.owners.data)[i], []).append(i)
        for number in range(self.reader.words.count):
            word, readings, strokes = <Word*>self.reader.words.words.data + number, [], []
            for i in range(word.count):
                reading = word.readings[i]
                text = spelt(letters + reading.first, 0, reading.count, texts, writes_powers)
                readings.append((text, reading.chance))
            reading, legibility = word.readings[0], word.legibility
            for i in range(reading.first, reading.first + reading.count):
                strokes += owned.get(i, ())
                legibility /= LOST_POWER if letters[i].raised and not writes_powers else 1
            strokes.sort()
            words.append((
                word.starts_line, *self.place_of(strokes, indices), self.is_marked(strokes, UNDERLINED),
                self.is_marked(strokes, STRUCK), legibility, readings,
                self.describe_characters(reading, owned, indices, texts, writes_powers),
            ))
        return words

    cdef tuple list_rules(self, list indices):
        cdef int i
        cdef const char* marks = self.reader.marks.data
        return tuple([index for i in range(self.ink.strokes) if marks[i] & RULE for index in indices[i]])
