# The steps of a network over many frames at once. Each frame is a row.
#
# A dense layer's weights are bytes, widened to 16 bits so that one instruction multiplies a pair. Its inputs are
# rounded to 15 bits, each row by its own step.

from libc.math cimport sqrtf

from ...common.lanes cimport (
    FLOAT_LANES, MAX_LANES, all_floats, floats, greatest, load_floats, magnitude, most, mul_add, store, sum_floats,
)
from ...common.shorts cimport (
    add_pair_products, all_pairs, load_shorts, no_sums, pair_sums, rounded_pairs, shorts, store_shorts, sums_as_floats,
)

cdef enum:
    PANEL = 2 * MAX_LANES  # a layer's inputs and outputs are padded to a multiple of this
    TILE_ROWS = 5  # whose sums for one panel fill the registers
    MOST_INPUTS = 1024
    INPUT_STEPS = 16384  # to a row's largest input: MOST_INPUTS products of that and a byte fit in 32 bits
    TAPS = 7  # of a depthwise convolution


cdef struct Dense:
    const short* weights  # [outputs / PANEL][inputs / 2][PANEL][2]: pair `i` is for inputs `i` and `inputs / 2 + i`
    const float* scales  # of each output's weights
    const float* biases
    int inputs, outputs


cdef struct Rounded:  # rows of a dense layer's inputs, and room for TILE_ROWS more
    int* pairs  # [rows][inputs / 2]
    float* steps  # [rows]


cdef inline void round_row(const float* values, int count, bint normalized, int* pairs, float* step) noexcept nogil:
    """If `normalized`, the row is first divided by its root mean square."""
    cdef floats largest = all_floats(1e-20), squares = all_floats(0), value
    cdef Py_ssize_t half = count // 2, i
    for i in range(count // FLOAT_LANES):
        value = load_floats(values + i * FLOAT_LANES)
        largest, squares = most(largest, magnitude(value)), mul_add(value, value, squares)
    step[0] = greatest(largest) / INPUT_STEPS
    cdef floats per_step = all_floats(1 / step[0])
    for i in range(half // FLOAT_LANES):
        value = load_floats(values + half + i * FLOAT_LANES) * per_step
        store_shorts(pairs + i * FLOAT_LANES, rounded_pairs(load_floats(values + i * FLOAT_LANES) * per_step, value))
    if normalized:
        step[0] /= sqrtf(sum_floats(squares) / count + <float>1e-5)


cdef inline void round_rows(const float* values, int rows, int count, bint normalized, Rounded out) noexcept nogil:
    cdef Py_ssize_t row
    for row in range(rows):
        round_row(values + row * count, count, normalized, out.pairs + row * (count // 2), out.steps + row)


cdef inline void sum_tile(const short* weights, const int* pairs, Py_ssize_t half, floats* out) noexcept nogil:
    """Sum two vectors of outputs for each of TILE_ROWS rows."""
    cdef pair_sums[2 * TILE_ROWS] sums
    cdef shorts left, right, values
    cdef Py_ssize_t row, i
    for row in range(2 * TILE_ROWS):
        sums[row] = no_sums()
    for i in range(half):
        left, right = load_shorts(weights + 2 * PANEL * i), load_shorts(weights + 2 * PANEL * i + 2 * FLOAT_LANES)
        for row in range(TILE_ROWS):
            values = all_pairs(pairs + row * half + i)
            sums[2 * row] = add_pair_products(sums[2 * row], values, left)
            sums[2 * row + 1] = add_pair_products(sums[2 * row + 1], values, right)
    for row in range(2 * TILE_ROWS):
        out[row] = sums_as_floats(sums[row])


cdef inline void apply_dense(const Dense* layer, Rounded inputs, int rows, bint adds, float* out) noexcept nogil:
    """Write the outputs, or if `adds` add them to what is there."""
    cdef floats[2 * TILE_ROWS] sums
    cdef floats value
    cdef float* place
    cdef Py_ssize_t half = layer.inputs // 2, column, first, part, tile, row, side
    for part in range(layer.outputs // (2 * FLOAT_LANES)):
        first = part * 2 * FLOAT_LANES
        for tile in range((rows + TILE_ROWS - 1) // TILE_ROWS):
            sum_tile(
                layer.weights + 2 * (first // PANEL * PANEL * half + first % PANEL),
                inputs.pairs + tile * TILE_ROWS * half, half, sums,
            )
            for row in range(min(<Py_ssize_t>TILE_ROWS, rows - tile * TILE_ROWS)):
                for side in range(2):
                    column = first + side * FLOAT_LANES
                    place = out + (tile * TILE_ROWS + row) * layer.outputs + column
                    value = sums[2 * row + side] * all_floats(inputs.steps[tile * TILE_ROWS + row])
                    value = mul_add(value, load_floats(layer.scales + column), load_floats(layer.biases + column))
                    store(place, value + load_floats(place) if adds else value)


cdef inline void gate_row(const float* taps, const float* both, int count, float* out) noexcept nogil:
    """Convolve the first half of the rows round this one, rectify that, and multiply it by this row's second half.

    `taps` is [TAPS + 1][count], and ends with the biases.
    """
    cdef floats total, value
    cdef Py_ssize_t part, tap, i
    for part in range(count // FLOAT_LANES):
        i = part * FLOAT_LANES
        total = load_floats(taps + TAPS * count + i)
        for tap in range(TAPS):
            value = load_floats(both + (tap - TAPS // 2) * 2 * count + i)
            total = mul_add(load_floats(taps + tap * count + i), value, total)
        store(out + i, most(total, all_floats(0)) * load_floats(both + count + i))
