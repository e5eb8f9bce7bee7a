# The network for lines: a dense layer, residual blocks of gated depthwise convolution, and a dense layer.
# training/handwriting/network.py defines it, and bench/twins/convolutions.py is the same in NumPy.

from libc.string cimport memset

from ...common.buffer cimport Buffer, reserve
from .layers cimport MOST_INPUTS, TAPS, TILE_ROWS, Dense, Rounded, apply_dense, gate_row, round_row, round_rows

cdef enum:
    MOST_BLOCKS = 16
    REACH = TAPS // 2  # frames on each side that one block sees


cdef struct Block:
    Dense widen  # to twice the hidden width: what is convolved, and its gate
    const float* taps
    Dense narrow


cdef struct Convolutions:
    Dense first, last
    Block[MOST_BLOCKS] blocks
    int depth
    int widest  # of any layer's inputs or outputs
    int classes


cdef inline const float* run_window(
    const Convolutions* network, const float* features, int count, int first, int end, Buffer* memory
) noexcept nogil:
    """Return the outputs for a line's frames from `first` to `end`, or NULL if memory ran out.

    It also runs on the frames round them that they depend on, so the outputs are those for the whole line.
    """
    cdef int start = max(first - REACH * network.depth, 0), rows = min(end + REACH * network.depth, count) - start, i
    cdef Py_ssize_t room = rows + 2 * REACH + TILE_ROWS, width = network.first.outputs, row
    if not reserve(memory, sizeof(float) * room * (width + network.widest + network.widest // 2 + 1)):
        return NULL
    cdef float* stream = <float*>memory.data
    cdef float* wide = stream + room * width
    cdef Rounded rounded = Rounded(<int*>(wide + room * network.widest), NULL)
    cdef float[MOST_INPUTS] gated
    cdef const Block* block
    cdef Py_ssize_t hidden
    rounded.steps = <float*>(rounded.pairs + room * (network.widest // 2))
    round_rows(features + <size_t>start * network.first.inputs, rows, network.first.inputs, False, rounded)
    apply_dense(&network.first, rounded, rows, False, stream)
    for i in range(network.depth):
        block = &network.blocks[i]
        hidden = block.narrow.inputs
        round_rows(stream, rows, width, True, rounded)
        memset(wide, 0, sizeof(float) * REACH * 2 * hidden)
        memset(wide + (REACH + rows) * 2 * hidden, 0, sizeof(float) * REACH * 2 * hidden)
        apply_dense(&block.widen, rounded, rows, False, wide + REACH * 2 * hidden)
        for row in range(rows):
            gate_row(block.taps, wide + (REACH + row) * 2 * hidden, hidden, gated)
            round_row(gated, hidden, False, rounded.pairs + row * (hidden // 2), rounded.steps + row)
        apply_dense(&block.narrow, rounded, rows, True, stream)
    round_rows(stream + (first - start) * width, end - first, width, True, rounded)
    apply_dense(&network.last, rounded, end - first, False, wide)
    return wide
