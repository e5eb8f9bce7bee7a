# Running a small network of dense layers, with a rectifier between each two.

from ..common.lanes cimport FLOAT_LANES, MAX_LANES, all_floats, floats, load_floats, most, mul_add, store

cdef enum:
    MOST_LAYERS = 3
    WIDEST = 640  # the most inputs or outputs of a layer
    BLOCK_VECTORS = 4  # sums that are kept in registers
    BLOCK = BLOCK_VECTORS * MAX_LANES  # a layer's outputs are padded to a multiple of this


cdef struct Layer:
    const float* weights  # [outputs / BLOCK][inputs + 1][BLOCK], where the last row of each block is its biases
    int inputs, outputs


cdef struct Network:
    Layer[MOST_LAYERS] layers
    int depth


cdef inline void run_layer(const Layer* layer, const float* inputs, bint rectified, float* outputs) noexcept nogil:
    """Most inputs are zero, and their weights are never read."""
    cdef int[WIDEST] rows
    cdef float[WIDEST] values
    cdef floats[BLOCK] sums  # only the first few, unless a vector is one float
    cdef const float* weights
    cdef floats value
    cdef Py_ssize_t used = 0, block, i, part
    for i in range(layer.inputs):
        rows[used], values[used] = <int>(i * BLOCK), inputs[i]
        used += inputs[i] != 0
    for block in range(layer.outputs // BLOCK):
        weights = layer.weights + block * (layer.inputs + 1) * BLOCK
        for part in range(BLOCK // FLOAT_LANES):
            sums[part] = load_floats(weights + layer.inputs * BLOCK + part * FLOAT_LANES)
        for i in range(used):
            value = all_floats(values[i])
            for part in range(BLOCK // FLOAT_LANES):
                sums[part] = mul_add(value, load_floats(weights + rows[i] + part * FLOAT_LANES), sums[part])
        for part in range(BLOCK // FLOAT_LANES):
            value = most(sums[part], all_floats(0)) if rectified else sums[part]
            store(outputs + block * BLOCK + part * FLOAT_LANES, value)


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
