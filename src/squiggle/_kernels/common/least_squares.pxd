# Solving the normal equations of a fit with a few unknowns.


cdef inline void add_equation(double* sums, int count, const double* row, double weight) noexcept nogil:
    """Add one to the sums that `solve` takes. `row` has `count` factors, and then the value that they should give."""
    cdef int j, k
    cdef double factor
    for j in range(count):
        factor = weight * row[j]
        for k in range(count + 1):
            sums[j * (count + 1) + k] += factor * row[k]


cdef inline bint solve(double* sums, int count, double* unknowns) noexcept nogil:
    """`sums` has `count` rows of `count + 1`. False means that they do not fix the unknowns."""
    cdef int width = count + 1, i, j, k
    cdef double weight
    for i in range(count):  # the matrix is positive definite, so no row need be swapped
        if not sums[i * width + i] > 1e-5:
            return False
        for j in range(count):
            weight = sums[j * width + i] / sums[i * width + i] if j != i else 0
            for k in range(i, width):
                sums[j * width + k] -= weight * sums[i * width + k]
    for i in range(count):
        unknowns[i] = sums[i * width + count] / sums[i * width + i]
    return True
