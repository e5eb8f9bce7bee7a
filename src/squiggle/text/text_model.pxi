# A transcriber's model, from Python's objects to the kernels' tables, and its reading of a page back.
# Takes Workspace and `read_page_strokes` from page.pxi, `read_glyph` and `scale_ink` from glyph.pxi, `checked_pixel`
# from arguments.pxi, and all of lending.pxi.

cimport cython
from cpython.exc cimport PyErr_CheckSignals, PyErr_Occurred

from squiggle._kernels.common.box cimport Box, around
from squiggle._kernels.text.constants cimport MOST_TAUGHT
from squiggle._kernels.text.decoding cimport Character
from squiggle._kernels.text.form cimport FORM_FEATURES, describe_form
from squiggle._kernels.text.gaps cimport GAP_FEATURES
from squiggle._kernels.text.groups cimport Zones
from squiggle._kernels.text.likeness cimport EMBEDDING, SIGNATURE, take_signature
from squiggle._kernels.text.model cimport EDGE, Followers, Label, Lexicon, Model, Taught
from squiggle._kernels.text.network cimport BLOCK, MOST_LAYERS, WIDEST, Layer, Network, run_network
from squiggle._kernels.text.pairs cimport PAIR_FEATURES
from squiggle._kernels.text.place cimport PLACE_FEATURES
from squiggle._kernels.text.reader cimport characters_of, read_page, take_strokes
from squiggle._kernels.text.strokes cimport Stroke

from itertools import accumulate

import numpy as np

cdef extern from "Python.h":
    int run_signal_handlers "PyErr_CheckSignals" ()  # it leaves their exception set

cdef enum:
    TEMPLATE_HEIGHT = 32  # pixels: a template has no line, so it is taken for writing of this usual height
    ALIGNMENT = 64  # bytes, so that no vector of weights lies across two lines of the cache


cdef bint interrupted() noexcept nogil:
    with gil:
        return run_signal_handlers() != 0


cdef Followers followers_from(given) except *:
    letter, often, possible = given
    return Followers(min(<int>letter, <int>EDGE), often, possible)


@cython.final
cdef class Weights:
    """The four networks, laid out for the kernels. Each is a list of layers: (bytes, columns' scales, biases)."""

    cdef Network form, character, pair, gap
    cdef int outputs  # of the network for characters
    cdef list arrays

    def __cinit__(self, form, character, pair, gap):
        self.arrays = []
        if self.lay_out(&self.form, form, FORM_FEATURES) != EMBEDDING:
            raise ValueError(f"the network for forms must have {EMBEDDING} outputs")
        self.outputs = self.lay_out(&self.character, character, EMBEDDING + PLACE_FEATURES)
        self.lay_out(&self.pair, pair, PAIR_FEATURES)
        self.lay_out(&self.gap, gap, GAP_FEATURES)

    cdef void* keep_aligned(self, array) except NULL:
        memory = np.empty(array.nbytes + ALIGNMENT, np.uint8)
        cdef size_t start = ALIGNMENT - <size_t>cnp.PyArray_DATA(memory) % ALIGNMENT
        memory[start : start + array.nbytes] = np.frombuffer(array.tobytes(), np.uint8)
        self.arrays.append(memory)
        return <char*>cnp.PyArray_DATA(memory) + start

    cdef int lay_out(self, Network* network, layers, int inputs) except -1:
        """Return the number of outputs."""
        cdef int outputs, padded
        cdef Layer* layer
        layers = list(layers)
        if not 1 <= len(layers) <= MOST_LAYERS:
            raise ValueError(f"a network must have from 1 to {MOST_LAYERS} layers")
        for weights, scales, biases in layers:
            weights, scales, biases = np.array(weights), np.array(scales, np.float32), np.array(biases, np.float32)
            if weights.ndim != 2 or len(weights) != inputs or not 1 <= weights.shape[1] <= WIDEST:
                raise ValueError(f"a layer with {inputs} inputs cannot have the shape {weights.shape}")
            if weights.dtype != np.int8 or not scales.shape == biases.shape == weights.shape[1:]:
                raise ValueError("a layer must have a matrix of bytes, and a scale and a bias for each of its columns")
            if not np.abs(np.vstack([weights * scales, biases])).max() < WIDEST:  # so that no sum can overflow
                raise ValueError("a layer's weights are too large, or not finite")
            outputs, layer = weights.shape[1], &network.layers[network.depth]
            padded = (outputs + BLOCK - 1) // BLOCK * BLOCK
            blocks = np.pad(weights, ((0, 0), (0, padded - outputs))).reshape(inputs, -1, BLOCK).swapaxes(0, 1)
            layer.weights, layer.inputs, layer.outputs = <signed char*>self.keep_aligned(blocks), inputs, padded
            layer.scales = <float*>self.keep_aligned(np.pad(scales, (0, padded - outputs)))
            layer.biases = <float*>self.keep_aligned(np.pad(biases, (0, padded - outputs)))
            network.depth, inputs = network.depth + 1, outputs
        return inputs


@cython.final
cdef class TextModel:
    """`labels` are those of text/_labels.py, `words` are sorted, and `templates` are (label, glyph, pixel)."""

    cdef Model model
    cdef Weights weights
    cdef list texts, arrays
    cdef readonly double pixel

    def __cinit__(self, Weights weights not None, labels, initials, words, templates, pixel):
        self.pixel, self.weights, self.arrays = checked_pixel(pixel), weights, []
        self.model.form, self.model.character = weights.form, weights.character
        self.model.pair, self.model.gap, self.model.learned_count = weights.pair, weights.gap, weights.outputs - 1
        self.set_labels(list(labels))
        self.model.initials = followers_from(initials)
        self.set_words(list(words))
        self.set_templates(list(templates))

    cdef void* keep(self, array) except NULL:
        self.arrays.append(array)
        return cnp.PyArray_DATA(array)

    cdef const unsigned int* keep_letters(self, list texts) except NULL:
        letters = np.frombuffer("".join(texts).encode("utf-32-le", "surrogatepass"), "<u4")
        if len(letters) >= 2**31:
            raise ValueError("the words are too long: they have over 2,000 million letters")
        return <unsigned int*>self.keep(letters.astype(np.uint32))

    cdef int set_labels(self, list given) except -1:
        cdef Label* labels = <Label*>self.keep(np.zeros(len(given) * sizeof(Label), np.uint8))
        cdef int count = len(given), first = 0, i
        cdef list spellings = [str.__str__(label.spelling) for label in given]
        cdef bint any_allowed = False
        for i, label in enumerate(given):
            labels[i] = Label(
                label.kind, bool(label.allowed), label.rare, label.stands_alone, label.twin, label.heir, first,
                len(spellings[i]), min(max(<int>label.nesting, -1), 1), followers_from(label.followers),
                Zones(bool(label.low), bool(label.tall), bool(label.standing)),
            )
            if not 0 <= labels[i].twin < count or labels[i].heir >= count:
                raise ValueError("a label refers to one that is not there")
            first, any_allowed = first + labels[i].length, any_allowed or labels[i].allowed
        if count < self.model.learned_count or not any_allowed:
            raise ValueError("the labels must include the network's, and allow one")
        self.texts = [label.text for label in given]
        self.model.labels, self.model.label_count, self.model.letters = labels, count, self.keep_letters(spellings)
        return 0

    cdef int set_words(self, list words) except -1:
        cdef const unsigned int* letters = self.keep_letters(words)
        starts = np.fromiter(accumulate(map(str.__len__, words), initial=0), np.intc)
        self.model.lexicon = Lexicon(letters, <int*>self.keep(starts), len(words))
        return 0

    cdef int set_templates(self, list templates) except -1:
        cdef float* signatures = <float*>self.keep(np.zeros((len(templates), SIGNATURE), np.float32))
        cdef int* labels = <int*>self.keep(np.zeros(len(templates), np.intc))
        cdef Workspace workspace = borrow_workspace()
        cdef unsigned int stroke_counts = 0
        cdef Py_ssize_t i
        for i, (label, glyph, pixel) in enumerate(templates):
            labels[i] = label
            if not 0 <= labels[i] < self.model.label_count:
                raise ValueError("a template has a label that is not there")
            read_glyph(glyph, &workspace.ink)
            scale_ink(&workspace.ink, checked_pixel(pixel))
            if workspace.ink.strokes > MOST_TAUGHT:
                raise ValueError(
                    f"the template {self.texts[label]!r} has {workspace.ink.strokes} strokes, "
                    f"over the limit of {MOST_TAUGHT} for a character"
                )
            self.sign(workspace, signatures + i * SIGNATURE)
            stroke_counts |= 1u << workspace.ink.strokes
            PyErr_CheckSignals()
        self.model.taught = Taught(signatures, labels, len(templates), stroke_counts)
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
        run_network(&self.model.form, form, True, embedding)
        take_signature(form, embedding, signature)
        return 0

    cdef tuple describe(self, const Character* character, list indices):
        cdef list strokes = [], options = []
        cdef int i
        for i in range(character.stroke_count):
            strokes += indices[character.strokes[i]]
        for i in range(character.naming.count):
            options.append((
                self.texts[character.naming.options[i].label],
                character.naming.options[i].cost - character.naming.options[0].cost,
            ))
        return (
            character.starts_line, character.starts_word, tuple(strokes), character.score, character.gap_score, options,
        )

    cdef int read_ink(self, Workspace workspace) except -1:
        cdef bint finished
        workspace.reader.model, workspace.reader.interrupted = &self.model, interrupted
        with nogil:
            finished = read_page(&workspace.reader, &workspace.ink)
        return -1 if PyErr_Occurred() != NULL else require(finished)

    def read(self, strokes):
        """Return a tuple for each character: whether it starts a line and a word, its strokes, scores and options."""
        cdef Workspace workspace = borrow_workspace()
        cdef list indices = read_page_strokes(strokes, &workspace.ink, self.pixel, "the writing", MAX_TEXT_STROKES)
        self.read_ink(workspace)
        cdef const Character* found = characters_of(&workspace.reader)
        characters = [self.describe(found + i, indices) for i in range(workspace.reader.character_count)]
        return_workspace(workspace)
        return characters
