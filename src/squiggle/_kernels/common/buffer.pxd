# Memory that is kept from call to call and only grows, so that a glyph of ordinary size allocates nothing.
# A zeroed Buffer is an empty one.

from libc.string cimport memset

cdef extern from "Python.h" nogil:
    # These need no GIL, and tracemalloc sees them.
    void* PyMem_RawRealloc(void*, size_t)
    void PyMem_RawFree(void*)

cdef extern from * nogil:  # so that AddressSanitizer treats a buffer's spare room as out of bounds
    """
    #ifdef __SANITIZE_ADDRESS__
    #include <sanitizer/asan_interface.h>
    #else
    #define ASAN_POISON_MEMORY_REGION(start, size)
    #define ASAN_UNPOISON_MEMORY_REGION(start, size)
    #endif
    """
    void ASAN_POISON_MEMORY_REGION(void*, size_t)
    void ASAN_UNPOISON_MEMORY_REGION(void*, size_t)


cdef struct Buffer:
    char* data
    size_t size, capacity


cdef inline bint reserve(Buffer* buffer, size_t size) noexcept nogil:
    """Make room for `size` bytes, keeping the contents. False means that memory ran out."""
    if size <= buffer.size:
        return True
    cdef size_t capacity = size + size // 8 + 64  # geometric, so that appending is constant work
    cdef void* grown
    if size > buffer.capacity:
        grown = PyMem_RawRealloc(buffer.data, capacity)
        if grown == NULL:
            return False
        buffer.data, buffer.capacity = <char*>grown, capacity
        ASAN_POISON_MEMORY_REGION(buffer.data + size, capacity - size)
    ASAN_UNPOISON_MEMORY_REGION(buffer.data + buffer.size, size - buffer.size)
    buffer.size = size
    return True


cdef inline bint reserve_zeroed(Buffer* buffer, size_t size) noexcept nogil:
    """As `reserve`, but any new room is filled with zeros."""
    cdef size_t old = buffer.size
    if not reserve(buffer, size):
        return False
    if size > old:
        memset(buffer.data + old, 0, size - old)
    return True


cdef inline void release(Buffer* buffer) noexcept nogil:
    PyMem_RawFree(buffer.data)
    buffer[0] = Buffer(NULL, 0, 0)


cdef inline size_t total_size(const Buffer* buffers, int count) noexcept nogil:
    cdef size_t total = 0
    cdef int i
    for i in range(count):
        total += buffers[i].size
    return total
