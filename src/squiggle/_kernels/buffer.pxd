# Memory that is kept from call to call and only grows, so that a glyph of ordinary size allocates nothing.
# A zeroed Buffer is an empty one.

cdef extern from "Python.h" nogil:
    # These need no GIL, and tracemalloc sees them.
    void* PyMem_RawRealloc(void*, size_t)
    void PyMem_RawFree(void*)


cdef struct Buffer:
    char* data
    size_t size


cdef inline bint reserve(Buffer* buffer, size_t size) noexcept nogil:
    """Make room for `size` bytes, keeping the contents. False means that memory ran out."""
    if size <= buffer.size:
        return True
    size += size // 4 + 64  # geometric, so that appending is constant work
    cdef void* grown = PyMem_RawRealloc(buffer.data, size)
    if grown == NULL:
        return False
    buffer.data = <char*>grown
    buffer.size = size
    return True


cdef inline void release(Buffer* buffer) noexcept nogil:
    PyMem_RawFree(buffer.data)
    buffer.data = NULL
    buffer.size = 0
