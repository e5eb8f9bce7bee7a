# Running a small network of dense layers, with a rectifier between each two.
# The weights stay bytes, as they are shipped, so that they fit in the cache. A layer's inputs are rounded to 15 bits.

from ...common.lanes cimport (
    FLOAT_LANES, MAX_LANES, all_floats, floats, greatest, load_floats, magnitude, most, mul_add, store,
)
from ...common.shorts cimport (
    add_pair_products, all_pairs, no_sums, pair_bytes, pair_sums, rounded_pairs, shorts, store_shorts, sums_as_floats,
)

cdef enum:
    MOST_LAYERS = 3
    WIDEST = 640  # the most inputs or outputs of a layer
    BLOCK_VECTORS = 4  # sums that are kept in registers
    BLOCK = BLOCK_VECTORS * MAX_LANES  # a layer's outputs are padded to a multiple of this
    INPUT_STEPS = 16384  # to a layer's largest input: WIDEST products of that and a byte fit in 32 bits


cdef struct Layer:
    const signed char* weights  # [outputs / BLOCK][inputs][BLOCK]
    const float* scales  # of each output's weights
    const float* biases
    int inputs, outputs


cdef struct Network:
    Layer[MOST_LAYERS] layers
    int depth


cdef struct Active:  # The few inputs that are not zero. The others' weights are never read.
    int[WIDEST + 1] rows  # where their weights lie in a block
    int[WIDEST] pairs  # of shorts: pair `i` has the inputs of `rows[i]` and `rows[count + i]`
    Py_ssize_t count  # of pairs
    float step


cdef inline void find_active(const float* inputs, Py_ssize_t count, Active* active) noexcept nogil:
    cdef float[WIDEST + MAX_LANES] values
    cdef floats largest = all_floats(1e-20), first, second
    cdef Py_ssize_t used = 0, i
    for i in range(count):
        active.rows[used], values[used] = <int>(i * BLOCK), inputs[i]
        used += inputs[i] != 0
    active.rows[used], active.count = 0, (used + 1) // 2
    store(values + used, all_floats(0))
    for i in range((used + FLOAT_LANES - 1) // FLOAT_LANES):
        largest = most(largest, magnitude(load_floats(values + i * FLOAT_LANES)))
    active.step = greatest(largest) / INPUT_STEPS
    cdef floats per_step = all_floats(1 / active.step)
    for i in range((active.count + FLOAT_LANES - 1) // FLOAT_LANES):
        first, second = load_floats(values + i * FLOAT_LANES), load_floats(values + active.count + i * FLOAT_LANES)
        store_shorts(active.pairs + i * FLOAT_LANES, rounded_pairs(first * per_step, second * per_step))


cdef inline void sum_block(const signed char* weights, const Active* active, pair_sums* sums) noexcept nogil:
    cdef const signed char* first
    cdef const signed char* second
    cdef shorts[2] paired
    cdef shorts values
    cdef Py_ssize_t i, part
    for part in range(BLOCK // FLOAT_LANES):
        sums[part] = no_sums()
    for i in range(active.count):
        first, second = weights + active.rows[i], weights + active.rows[active.count + i]
        values = all_pairs(active.pairs + i)
        for part in range(BLOCK // FLOAT_LANES // 2):
            pair_bytes(first + 2 * part * FLOAT_LANES, second + 2 * part * FLOAT_LANES, paired)
            sums[2 * part] = add_pair_products(sums[2 * part], values, paired[0])
            sums[2 * part + 1] = add_pair_products(sums[2 * part + 1], values, paired[1])


cdef inline void run_layer(const Layer* layer, const float* inputs, bint rectified, float* outputs) noexcept nogil:
    cdef pair_sums[BLOCK] sums  # only the first few, unless a vector is one float
    cdef Active active
    cdef floats value
    cdef Py_ssize_t block, part, i
    find_active(inputs, layer.inputs, &active)
    for block in range(layer.outputs // BLOCK):
        sum_block(layer.weights + block * layer.inputs * BLOCK, &active, sums)
        for part in range(BLOCK // FLOAT_LANES):
            i, value = block * BLOCK + part * FLOAT_LANES, sums_as_floats(sums[part]) * all_floats(active.step)
            value = mul_add(value, load_floats(layer.scales + i), load_floats(layer.biases + i))
            store(outputs + i, most(value, all_floats(0)) if rectified else value)


cdef inline void run_network(const Network* network, const float* inputs, bint rectified, float* out) noexcept nogil:
    """`out` has room for WIDEST. `rectified` is about the last layer."""
    cdef int i
    for i in range(network.depth):  # a layer copies its inputs first, so it may write over them
        run_layer(&network.layers[i], <const float*>out if i else inputs, rectified or i + 1 < network.depth, out)


cdef inline float log_odds(const Network* network, const float* inputs) noexcept nogil:
    """Run a network that answers one question."""
    cdef float[WIDEST] out
    run_network(network, inputs, False, out)
    return out[0]
