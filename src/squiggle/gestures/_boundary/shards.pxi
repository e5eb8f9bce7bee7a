# A sharded count of a snapshot's readers, so that threads without the GIL can search it and write to no shared memory.
# A shared lock and reference count would pass between the cores on every call, which costs more than the search.
# Each thread uses one of an engine's shards, which stays a reader of the snapshot until the templates change.
# Take a shard's lock after its engine's. Takes Snapshot and UNSHARED from snapshot.pxi, and all of locks.pxi.

cimport cython
from cpython.object cimport PyObject
from cpython.ref cimport Py_INCREF, Py_XDECREF

cdef extern from *:
    enum:
        SHARDS "(FREE_THREADED ? 32 : 1)"  # more threads than this share them


cdef struct Shard:
    Lock lock
    PyObject* reader
    char[UNSHARED] apart


@cython.final
@cython.internal
@cython.no_gc
cdef class Reader:
    """One of a snapshot's readers, on behalf of the calls at a shard."""

    cdef char[UNSHARED] apart
    cdef Snapshot snapshot
    cdef Count calls
    cdef bint ended
    cdef char[UNSHARED] after

    def __dealloc__(self):
        if not self.ended:
            self.snapshot.let_go()


cdef inline Reader use_reader(Shard* shard):
    """Return the shard's reader, or None. The caller must count its `calls` down."""
    cdef Reader reader = None
    take_lock(&shard.lock)
    if shard.reader != NULL:
        reader = <Reader>shard.reader
        count_up(&reader.calls)
    drop_lock(&shard.lock)
    return reader


cdef int give_reader(Shard* shard, Snapshot snapshot) except -1:
    """Give the shard a reader if it has none. The caller has the engine's lock, as all who change a shard do."""
    if shard.reader != NULL:
        return 0
    cdef Reader reader = Reader.__new__(Reader)
    reader.snapshot = snapshot.hold()
    Py_INCREF(reader)
    take_lock(&shard.lock)
    shard.reader = <PyObject*>reader
    drop_lock(&shard.lock)
    return 0


cdef void drop_readers(Shard* shards) noexcept:
    """The caller has the engine's lock. An idle reader ends now, which saves a copy; a busy one ends when freed."""
    cdef PyObject* reader
    cdef int i
    for i in range(SHARDS):
        reader = shards[i].reader
        if reader != NULL:
            take_lock(&shards[i].lock)
            shards[i].reader = NULL
            drop_lock(&shards[i].lock)
            if count_of(&(<Reader>reader).calls) == 0:
                (<Reader>reader).ended = True
                (<Reader>reader).snapshot.let_go()
            Py_XDECREF(reader)
