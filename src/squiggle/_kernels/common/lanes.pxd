# Vectors as wide as this build allows. A kernel steps by FLOAT_LANES or DOUBLE_LANES, which divide MAX_LANES.

cdef extern from "lanes.h" nogil:
    const char* LANES_NAME
    const float* LANE_NUMBERS
    enum:
        FLOAT_LANES
        DOUBLE_LANES

    cppclass floats:
        floats operator+(floats)
        floats operator-(floats)
        floats operator*(floats)
        floats operator/(floats)

    cppclass doubles:
        doubles operator+(doubles)
        doubles operator-(doubles)
        doubles operator*(doubles)
        doubles operator/(doubles)

    cppclass wholes:
        pass

    floats all_floats(float)
    floats load_floats(const float*)
    void load_across(const float** rows, int at, floats* to)
    void store(float*, floats)
    void load_pairs(const double* pairs, double x0, double y0, floats* x, floats* y)
    floats least(floats, floats)
    floats most(floats, floats)
    floats root(floats)
    floats rough_root_minus(floats, floats)
    floats rough_inverse_root(floats)
    floats magnitude(floats)
    floats mul_add(floats, floats, floats)
    floats if_below(floats, floats, floats)
    int below(floats, floats)
    float sum_floats(floats)
    floats running_sums(floats)
    floats all_last(floats)
    float last_lane(floats)
    float smallest(floats)
    float greatest(floats)

    wholes whole_part(floats)
    floats as_floats(wholes)
    wholes count_below(floats, floats, wholes)
    void store_wholes(int*, wholes)

    doubles all_doubles(double)
    doubles load_doubles(const double*)
    void store(double*, doubles)
    void split_pairs(const double* pairs, doubles* x, doubles* y)
    doubles all_of_lane(doubles, int lane)
    double first_double(doubles)
    doubles most(doubles, doubles)
    doubles root(doubles)
    doubles pair_before(doubles, doubles)
    doubles magnitude(doubles)
    int below(doubles, doubles)

    int first_lane(int bits)
    void fetch_soon(const void*)

cdef enum:
    MAX_LANES = 8
    CACHE_LINE = 64  # bytes


cdef inline void fetch_all(const void* start, size_t size) noexcept nogil:
    """Start fetching these bytes, so that the waits for several far records overlap."""
    cdef size_t line
    for line in range(size // CACHE_LINE + 1):
        fetch_soon(<const char*>start + min(line * CACHE_LINE, size - 1))


cdef inline floats hypot_floats(floats x, floats y) noexcept nogil:
    return root(mul_add(x, x, y * y))


cdef inline floats only_first(int count, floats vector) noexcept nogil:
    """Return the vector with its lanes from `count` on set to 0, even if they held NaN."""
    return if_below(load_floats(LANE_NUMBERS), all_floats(count), vector)


cdef inline void copy_vectors(const void* source, size_t size, void* copy) noexcept nogil:
    """Copy `size` bytes, which are whole vectors, a vector at a time.

    A compiler would copy half vectors, and a later load that spans two recent stores would wait for both.
    """
    cdef int part
    for part in range(<int>(size // sizeof(floats))):
        store(<float*>copy + part * FLOAT_LANES, load_floats(<const float*>source + part * FLOAT_LANES))


cdef inline void transpose(const floats* vectors, floats* lanes) noexcept nogil:
    """Lane `l` of `lanes[i]` becomes lane `i` of `vectors[l]`. Each has FLOAT_LANES, and `lanes` room for MAX_LANES."""
    cdef const float* rows[MAX_LANES]
    cdef int i
    for i in range(FLOAT_LANES):
        rows[i] = <const float*>(vectors + i)
    lanes[0] = vectors[0]
    for i in range(FLOAT_LANES // 4):
        load_across(rows, 4 * i, lanes + 4 * i)


cdef inline double sum_doubles(doubles vector) noexcept nogil:
    cdef double[MAX_LANES] lanes
    cdef double total = 0
    cdef int lane
    store(lanes, vector)
    for lane in range(DOUBLE_LANES):
        total += lanes[lane]
    return total
