# What stands in for the GIL on a free-threaded Python. With the GIL, a Lock is nothing and the rest are plain numbers.
# No Python code may run while a Lock is held: it could ask for the same Lock, or with the GIL let another thread in.
# Formatting a number runs signal handlers and finalizers, so a refusal is worded after the Lock is dropped.
# Unlike a critical section, a Lock stays held while its thread waits for another, so take an engine's after a
# spotter's and never before. Zeroed memory is an open Lock, and a Count of 0. Takes nothing from the other parts.

cdef extern from *:
    """
    #ifdef Py_GIL_DISABLED
    #include <atomic>
    #define FREE_THREADED 1
    typedef PyMutex Lock;
    typedef std::atomic<int> Count;
    typedef std::atomic<float> SharedFloat;
    #define take_lock PyMutex_Lock
    #define drop_lock PyMutex_Unlock
    #else
    #define FREE_THREADED 0
    typedef char Lock;
    typedef int Count;
    typedef float SharedFloat;
    #define take_lock(lock) ((void)0)
    #define drop_lock(lock) ((void)0)
    #endif
    static inline void count_up(Count* count) { ++*count; }
    static inline void count_down(Count* count) { --*count; }
    static inline unsigned int take_number(Count* count) { return *count = (*count + 1) % 65536; }
    static inline int count_of(const Count* count) { return *count; }
    static inline void share_float(SharedFloat* shared, float value) { *shared = value; }
    static inline float float_of(const SharedFloat* shared) { return *shared; }
    """
    const bint FREE_THREADED

    ctypedef struct Lock:
        pass

    ctypedef struct Count:
        pass

    ctypedef struct SharedFloat:
        pass

    void take_lock(Lock* lock)
    void drop_lock(Lock* lock)
    void count_up(Count* count)
    void count_down(Count* count)
    unsigned int take_number(Count* count)  # two threads can get the same one
    int count_of(const Count* count)
    void share_float(SharedFloat* shared, float value)
    float float_of(const SharedFloat* shared)
