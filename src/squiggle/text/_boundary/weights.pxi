# The shipped networks and word lists, from NumPy's arrays to the kernels' tables. Takes nothing from the other parts.

cimport cython

from squiggle._kernels.formulas.grammar cimport RELATIONS
from squiggle._kernels.formulas.relations cimport RELATION_FEATURES
from squiggle._kernels.text.sequence.chances cimport EXTRA_OUTPUTS
from squiggle._kernels.text.sequence.convolutions cimport MOST_BLOCKS, Block, Convolutions
from squiggle._kernels.text.sequence.frames cimport FEATURES
from squiggle._kernels.text.sequence.layers cimport MOST_INPUTS, PANEL, TAPS, Dense
from squiggle._kernels.text.sequence.lexicon cimport Lexicon, Pairs
from squiggle._kernels.text.sequence.spelling cimport TRIGRAM_SYMBOLS
from squiggle._kernels.text.symbols.dense cimport BLOCK, MOST_LAYERS, WIDEST, Layer, Network
from squiggle._kernels.text.symbols.form cimport FORM_FEATURES
from squiggle._kernels.text.symbols.likeness cimport EMBEDDING
from squiggle._kernels.text.symbols.pairs cimport PAIR_FEATURES
from squiggle._kernels.text.symbols.place cimport PLACE_FEATURES

import numpy as np

cdef enum:
    ALIGNMENT = 64  # bytes, so that no vector of weights lies across two lines of the cache


cdef class Tables:
    """Owns the memory that a kernel's structure points into."""

    cdef list arrays

    def __cinit__(self, *arguments):
        self.arrays = []

    cdef void* keep(self, values, dtype) except NULL:
        values = np.asarray(values)
        memory = np.empty(values.size * np.dtype(dtype).itemsize + ALIGNMENT, np.uint8)
        cdef size_t start = ALIGNMENT - <size_t>cnp.PyArray_DATA(memory) % ALIGNMENT
        np.ndarray(values.shape, dtype, memory, start)[...] = values
        self.arrays.append(memory)
        return <char*>cnp.PyArray_DATA(memory) + start


cdef tuple padded_layer(layer, int inputs, int most_outputs, int multiple):
    """Check a dense layer's bytes, its columns' scales and its biases, and add columns up to a multiple."""
    weights, scales, biases = map(np.array, layer)
    if weights.ndim != 2 or len(weights) != inputs or not 1 <= weights.shape[1] <= most_outputs:
        raise ValueError(f"a layer with {inputs} inputs cannot have the shape {weights.shape}")
    if weights.dtype != np.int8 or not scales.shape == biases.shape == weights.shape[1:]:
        raise ValueError("a layer must have a matrix of bytes, and a scale and a bias for each of its columns")
    if not np.abs([127 * scales, biases]).max() < WIDEST:  # so that no sum can overflow
        raise ValueError("a layer's weights are too large, or not finite")
    more = 0, (multiple - len(biases) % multiple) % multiple
    return np.pad(weights, ((0, 0), more)), np.pad(scales, more), np.pad(biases, more)


@cython.final
cdef class LineNetwork(Tables):
    """A layer is (bytes, columns' scales, biases). A block is (a layer, its convolution's taps, a layer)."""

    cdef Convolutions network

    def __cinit__(self, first, blocks, last):
        cdef Block* block
        cdef int width = self.lay_out(&self.network.first, first, FEATURES)
        blocks = list(blocks)
        if len(blocks) > MOST_BLOCKS:
            raise ValueError(f"a network may have {MOST_BLOCKS} blocks of layers")
        for widen, taps, narrow in blocks:
            block, taps = &self.network.blocks[self.network.depth], np.array(taps)
            hidden = self.lay_out(&block.widen, widen, width) // 2
            if hidden % PANEL or taps.shape != (TAPS + 1, hidden) or not np.abs(taps).max() < WIDEST:
                raise ValueError("a block's convolution does not fit its layers")
            if self.lay_out(&block.narrow, narrow, hidden) != width:
                raise ValueError("a block's layers must give as many outputs as they take")
            block.taps, self.network.depth = <float*>self.keep(taps, np.float32), self.network.depth + 1
        self.lay_out(&self.network.last, last, width)
        self.network.classes = min(len(last[2]), self.network.last.outputs) - EXTRA_OUTPUTS
        if self.network.classes < 2:
            raise ValueError("the last layer has too few outputs")

    cdef int lay_out(self, Dense* dense, layer, int inputs) except -1:
        """Return the number of outputs, with their padding."""
        weights, scales, biases = padded_layer(layer, inputs, MOST_INPUTS, PANEL)
        dense.weights = <short*>self.keep(weights.reshape(2, inputs // 2, -1, PANEL).transpose(2, 1, 3, 0), np.int16)
        dense.scales, dense.biases = <float*>self.keep(scales, np.float32), <float*>self.keep(biases, np.float32)
        dense.inputs, dense.outputs = inputs, len(biases)
        self.network.widest = max(self.network.widest, dense.inputs, dense.outputs)
        return dense.outputs


@cython.final
cdef class SymbolNetworks(Tables):
    """Each network is a list of layers: (bytes, columns' scales, biases)."""

    cdef Network form, character, pair, relation
    cdef int classes

    def __cinit__(self, form, character, pair, relation):
        if self.lay_out(&self.form, form, FORM_FEATURES) != EMBEDDING:
            raise ValueError(f"the last layer for forms must have {EMBEDDING} outputs")
        self.classes = self.lay_out(&self.character, character, EMBEDDING + PLACE_FEATURES) - 1
        self.lay_out(&self.pair, pair, PAIR_FEATURES)
        if self.lay_out(&self.relation, relation, RELATION_FEATURES) != RELATIONS + 1:
            raise ValueError(f"the last layer for relations must have {RELATIONS + 1} outputs")

    cdef int lay_out(self, Network* network, layers, int inputs) except -1:
        """Return the number of outputs."""
        layers = list(layers)
        if not 1 <= len(layers) <= MOST_LAYERS:
            raise ValueError(f"a network must have from 1 to {MOST_LAYERS} layers")
        for layer in layers:
            weights, scales, biases = padded_layer(layer, inputs, WIDEST, BLOCK)
            network.layers[network.depth] = Layer(
                <signed char*>self.keep(weights.reshape(inputs, -1, BLOCK).swapaxes(0, 1), np.int8),
                <float*>self.keep(scales, np.float32), <float*>self.keep(biases, np.float32), inputs, len(biases),
            )
            network.depth, inputs = network.depth + 1, min(len(layer[2]), len(biases))
        return inputs


cdef code_points(str text):
    if len(text) >= 2**31:
        raise ValueError("the words are too long: they have over 2,000 million letters")
    return np.frombuffer(text.encode("utf-32-le", "surrogatepass"), "<u4")


@cython.final
cdef class WordList(Tables):
    """`words` has a newline after each of the sorted words, and `chances` has one number for each.

    A language also has a trigram's costs, and `pairs`: how many words often follow each, their numbers and chances.
    """

    cdef Lexicon lexicon
    cdef Pairs pairs
    cdef const float* trigrams

    def __cinit__(self, str words not None, chances, trigrams=None, pairs=None):
        letters, chances = code_points(words), np.array(chances, float)
        ends = np.flatnonzero(letters == ord("\n"))
        if chances.shape != ends.shape or not (chances >= 0).all():
            raise ValueError("a word list must have a chance for each word")
        self.lexicon = Lexicon(
            <unsigned int*>self.keep(np.delete(letters, ends), np.uint32),
            <int*>self.keep(np.append(0, ends - np.arange(len(ends))), np.intc),
            <double*>self.keep(np.append(0, np.cumsum(chances)), float), len(ends),
        )
        if trigrams is not None:
            self.trigrams = <float*>self.keep(np.reshape(trigrams, [TRIGRAM_SYMBOLS] * 3), np.float32)
            self.set_pairs(np.array(pairs[0], np.intc), np.array(pairs[1], np.intc), np.array(pairs[2], float))

    cdef int set_pairs(self, counts, followers, chances) except -1:
        fits = counts.shape == (self.lexicon.count,) and (counts.sum(),) == followers.shape == chances.shape
        if not fits or counts.min() < 0:
            raise ValueError("a word list's pairs do not fit its words")
        starts = np.append(0, np.cumsum(counts))
        rests = 1 - np.diff(np.append(0, np.cumsum(chances))[starts])
        self.pairs = Pairs(
            <int*>self.keep(starts, np.intc), <int*>self.keep(followers, np.intc),
            <float*>self.keep(chances, np.float32), <float*>self.keep(rests.clip(0.1), np.float32),
        )
        return 0
