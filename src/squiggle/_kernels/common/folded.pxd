# Vectors for working along a sequence from both of its ends at once, four items at each. folded.h explains the steps.

cdef extern from "folded.h" nogil:
    cppclass folded:
        folded operator+(folded)
        folded operator-(folded)
        folded operator*(folded)
        folded operator/(folded)

    folded all_folded(float)
    folded both_halves(float, float, float, float)
    folded halves_of(float front, float back)
    folded load_folded(const float*)
    folded load_ends(const float* front, const float* back)
    void store_folded "store" (float*, folded)
    void store_ends(float* front, float* back, folded)
    folded folded_root "root" (folded)
    folded lesser "least" (folded, folded)
    folded times_plus "mul_add" (folded, folded, folded)
    folded rough_root_less "rough_root_minus" (folded, folded)
    folded slid_1(folded, folded)
    folded slid_2(folded, folded)
    folded slid_3(folded, folded)
    folded lanes_up(folded)
    folded lanes_down(folded)
    folded halves_reversed(folded)
    folded halves_swapped(folded)
    void turn_fours(folded* four)
    float sum_folded(folded)
    float smallest_folded "smallest" (folded)

cdef enum:
    FOLDED_LANES = 8
