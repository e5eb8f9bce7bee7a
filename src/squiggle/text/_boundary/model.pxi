# The model that reads text: its network, labels, words and templates, as the kernels see them.
# Takes all of weights.pxi, reading.pxi, teaching.pxi and lending.pxi; and `checked_pixel` from arguments.pxi.

cimport cython

from squiggle._kernels.text.model cimport Model
from squiggle._kernels.text.sequence.labels cimport SPACE, Label
from squiggle._kernels.text.sequence.spelling cimport Vocabulary

import numpy as np


@cython.final
cdef class TextModel(Tables):
    """`labels` are those of text/_labels.py. `taught` has the user's templates under those labels, or is None."""

    cdef Model model
    cdef list texts
    cdef bint writes_powers, y_up
    cdef readonly double pixel

    def __cinit__(
        self, LineNetwork network not None, labels, WordList language not None, WordList words not None,
        SymbolModel taught, bint y_up, pixel,
    ):
        self.pixel, self.y_up, self.model.network = checked_pixel(pixel), y_up, network.network
        self.arrays += [network, language, words, taught]
        if language.lexicon.count and language.trigrams == NULL:
            raise ValueError("a language must have pairs of words")
        self.model.words = Vocabulary(language.lexicon, words.lexicon, language.pairs, language.trigrams)
        self.set_labels(list(labels))
        if taught is not None:
            if taught.symbols.label_count != len(self.texts):
                raise ValueError("the templates must have the model's labels")
            self.model.symbols = taught.symbols

    cdef int set_labels(self, list given) except -1:
        cdef int count = len(given), i
        cdef Label* labels = <Label*>self.keep(np.zeros(count * sizeof(Label)), np.uint8)
        cdef list spellings = [str.__str__(label.spelling) for label in given]
        cdef const unsigned int* letters = <unsigned int*>self.keep(code_points("".join(spellings)), np.uint32)
        for i, label in enumerate(given):
            labels[i] = Label(
                label.kind, bool(label.allowed), label.rare, label.heir, min(max(<int>label.nesting, -1), 1),
                len(spellings[i]), letters,
            )
            letters += labels[i].length
            if labels[i].heir >= count:
                raise ValueError("a label refers to one that is not there")
            if labels[i].allowed and i > SPACE:
                self.model.fallback = self.model.fallback or i
                self.writes_powers = self.writes_powers or label.text == "^"
        if count < self.model.network.classes:
            raise ValueError("the labels must include the network's")
        self.texts, self.model.labels = [label.text for label in given], labels
        return 0

    def read(self, strokes, pixel=None, list ids=None):
        """Return the words, as `describe_words` gives them, and the indices of the rules.

        A board gives its `pixel`, and `ids` to stand for the strokes' indices.
        """
        cdef double unit = self.pixel if pixel is None else checked_pixel(pixel)
        if not self.model.fallback:
            raise ValueError("the alphabet has only symbols of formulas, which transcribe_formula reads")
        cdef Workspace workspace = borrow_workspace()
        cdef list indices = read_page_strokes(strokes, &workspace.ink, unit, "the writing", MAX_TEXT_STROKES)
        if ids is not None:
            indices = [[ids[index] for index in own] for own in indices]
        workspace.read(&self.model, self.y_up)
        found = workspace.describe_words(indices, self.texts, self.writes_powers), workspace.list_rules(indices)
        return_workspace(workspace)
        return found
