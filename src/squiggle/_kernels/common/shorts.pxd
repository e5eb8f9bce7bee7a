# Vectors of sixteen-bit numbers, a pair in each of FLOAT_LANES lanes. shorts.h explains the steps.

from .lanes cimport floats

cdef extern from "shorts.h" nogil:
    cppclass shorts:
        pass

    cppclass pair_sums:
        pair_sums operator+(pair_sums)
        pair_sums operator-(pair_sums)

    shorts load_shorts(const void*)
    void store_shorts(void*, shorts)
    shorts all_pairs(const void*)
    shorts rounded_pairs(floats first, floats second)
    void pair_bytes(const signed char* first, const signed char* second, shorts* two)
    pair_sums no_sums()
    pair_sums add_pair_products(pair_sums, shorts, shorts)
    floats sums_as_floats(pair_sums)
