# A transcriber's model: its networks, labels, words and templates, as the kernels see them.
# Takes all of weights.pxi, reading.pxi and lending.pxi; `read_glyph` and `scale_ink` from glyph.pxi; and
# `checked_pixel` from arguments.pxi.

cimport cython
from cpython.exc cimport PyErr_CheckSignals

from squiggle._kernels.common.box cimport Box, around
from squiggle._kernels.text.constants cimport MOST_TAUGHT
from squiggle._kernels.text.model cimport Model
from squiggle._kernels.text.reader cimport take_strokes
from squiggle._kernels.text.sequence.labels cimport SPACE, Label
from squiggle._kernels.text.sequence.spelling cimport Vocabulary
from squiggle._kernels.text.strokes cimport Stroke
from squiggle._kernels.text.symbols.dense cimport WIDEST, run_network
from squiggle._kernels.text.symbols.form cimport FORM_FEATURES, describe_form
from squiggle._kernels.text.symbols.likeness cimport SIGNATURE, take_signature
from squiggle._kernels.text.symbols.symbols cimport Taught

import numpy as np

cdef enum:
    TEMPLATE_HEIGHT = 32  # pixels: a template has no line, so it is taken for writing of this usual height


@cython.final
cdef class TextModel(Tables):
    """`labels` are those of text/_labels.py. `taught` is None, or the symbols' networks, the label of each of their
    classes, and the templates as (label, glyph, pixel) with y down.
    """

    cdef Model model
    cdef list texts
    cdef bint writes_powers, y_up
    cdef readonly double pixel

    def __cinit__(
        self, LineNetwork network not None, labels, WordList language not None, WordList words not None, taught,
        bint y_up, pixel,
    ):
        self.pixel, self.y_up, self.model.network = checked_pixel(pixel), y_up, network.network
        self.arrays += [network, language, words]
        if language.lexicon.count and language.trigrams == NULL:
            raise ValueError("a language must have pairs of words")
        self.model.words = Vocabulary(language.lexicon, words.lexicon, language.pairs, language.trigrams)
        self.set_labels(list(labels))
        if taught is not None:
            self.set_symbols(taught[0], list(taught[1]))
            self.set_templates(list(taught[2]))

    cdef int set_labels(self, list given) except -1:
        cdef int count = len(given), i
        cdef Label* labels = <Label*>self.keep(np.zeros(count * sizeof(Label)), np.uint8)
        cdef int* twins = <int*>self.keep(np.zeros(count), np.intc)
        cdef list spellings = [str.__str__(label.spelling) for label in given]
        cdef const unsigned int* letters = <unsigned int*>self.keep(code_points("".join(spellings)), np.uint32)
        for i, label in enumerate(given):
            labels[i] = Label(
                label.kind, bool(label.allowed), label.rare, label.heir, min(max(<int>label.nesting, -1), 1),
                len(spellings[i]), letters,
            )
            twins[i], letters = label.twin, letters + labels[i].length
            if not 0 <= twins[i] < count or labels[i].heir >= count:
                raise ValueError("a label refers to one that is not there")
            if labels[i].allowed and i > SPACE:
                self.model.fallback = self.model.fallback or i
                self.writes_powers = self.writes_powers or label.text == "^"
        if count < self.model.network.classes or not self.model.fallback:
            raise ValueError("the labels must include the network's, and allow one")
        self.texts, self.model.labels = [label.text for label in given], labels
        self.model.symbols.twins, self.model.symbols.label_count = twins, count
        return 0

    cdef const int* keep_labels(self, list numbers) except NULL:
        if not all([SPACE < number < len(self.texts) for number in numbers]):
            raise ValueError("a symbol has a label that is not there")
        return <int*>self.keep(numbers, np.intc)

    cdef int set_symbols(self, SymbolNetworks networks, list labels) except -1:
        if networks is None or len(labels) != networks.classes - 1:
            raise ValueError("each class of symbol must have a label")
        self.arrays.append(networks)
        self.model.symbols.form, self.model.symbols.pair = networks.form, networks.pair
        self.model.symbols.character, self.model.symbols.class_count = networks.character, networks.classes
        self.model.symbols.labels = self.keep_labels(labels)
        return 0

    cdef int set_templates(self, list templates) except -1:
        cdef const int* labels = self.keep_labels([template[0] for template in templates])
        cdef float* signatures = <float*>self.keep(np.broadcast_to(0, (len(templates), SIGNATURE)), np.float32)
        cdef Workspace workspace = borrow_workspace()
        cdef unsigned int stroke_counts = 0
        cdef Py_ssize_t i
        for i, (_, glyph, pixel) in enumerate(templates):
            read_glyph(glyph, &workspace.ink)
            scale_ink(&workspace.ink, checked_pixel(pixel))
            if workspace.ink.strokes > MOST_TAUGHT:
                raise ValueError(
                    f"the template {self.texts[labels[i]]!r} has {workspace.ink.strokes} strokes, "
                    f"over the limit of {MOST_TAUGHT} for a character"
                )
            self.sign(workspace, signatures + i * SIGNATURE)
            stroke_counts |= 1u << workspace.ink.strokes
            PyErr_CheckSignals()
        self.model.symbols.taught = Taught(signatures, labels, len(templates), stroke_counts)
        return return_workspace(workspace)

    cdef int sign(self, Workspace workspace, float* signature) except -1:
        cdef const Stroke* strokes = take_strokes(&workspace.reader, &workspace.ink)
        cdef const Stroke* members[MOST_TAUGHT]
        cdef float[FORM_FEATURES] form
        cdef float[WIDEST] embedding
        cdef int i
        require(strokes != NULL)
        cdef Box box = strokes[0].box
        for i in range(workspace.ink.strokes):
            members[i], box = strokes + i, around(box, strokes[i].box)
        describe_form(members, workspace.ink.strokes, box, TEMPLATE_HEIGHT, form)
        run_network(&self.model.symbols.form, form, True, embedding)
        take_signature(form, embedding, signature)
        return 0

    def read(self, strokes):
        """Return the words, as `describe_words` gives them, and the indices of the rules."""
        cdef Workspace workspace = borrow_workspace()
        cdef list indices = read_page_strokes(strokes, &workspace.ink, self.pixel, "the writing", MAX_TEXT_STROKES)
        workspace.read(&self.model, self.y_up)
        found = workspace.describe_words(indices, self.texts, self.writes_powers), workspace.list_rules(indices)
        return_workspace(workspace)
        return found
