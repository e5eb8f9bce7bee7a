# Leases: without the GIL, how threads read one shelf and write to no memory that they share. A shared lock, count of
# readers and reference count would pass between the cores on every call, which costs more than the search.
# Each thread uses one of an engine's desks, which keeps a lease until the templates change.
# Take a desk's lock after its engine's. Takes Shelf and UNSHARED from shelf.pxi, and all of locks.pxi.

cimport cython
from cpython.object cimport PyObject
from cpython.ref cimport Py_INCREF, Py_XDECREF

cdef extern from *:
    enum:
        DESKS "(FREE_THREADED ? 32 : 1)"  # more threads than this share them


cdef struct Desk:
    Lock lock
    PyObject* lease
    char[UNSHARED] apart


@cython.final
@cython.internal
@cython.no_gc
cdef class Lease:
    """One of a shelf's readers, on behalf of the calls at a desk."""

    cdef char[UNSHARED] apart
    cdef Shelf shelf
    cdef Count calls
    cdef bint ended
    cdef char[UNSHARED] after

    def __dealloc__(self):
        if not self.ended:
            self.shelf.let_go()


cdef inline Lease use_lease(Desk* desk):
    """The desk's lease, or None. The caller must count its `calls` down."""
    cdef Lease lease = None
    take_lock(&desk.lock)
    if desk.lease != NULL:
        lease = <Lease>desk.lease
        count_up(&lease.calls)
    drop_lock(&desk.lock)
    return lease


cdef int grant_lease(Desk* desk, Shelf shelf) except -1:
    """With the engine's lock, which all who change a desk have."""
    if desk.lease != NULL:
        return 0
    cdef Lease lease = Lease.__new__(Lease)
    lease.shelf = shelf.hold()
    Py_INCREF(lease)
    take_lock(&desk.lock)
    desk.lease = <PyObject*>lease
    drop_lock(&desk.lock)
    return 0


cdef void revoke_leases(Desk* desks) noexcept:
    """With the engine's lock. An idle lease ends now, so that the shelf need not be copied; any other, when freed."""
    cdef PyObject* lease
    cdef int i
    for i in range(DESKS):
        lease = desks[i].lease
        if lease != NULL:
            take_lock(&desks[i].lock)
            desks[i].lease = NULL
            drop_lock(&desks[i].lock)
            if count_of(&(<Lease>lease).calls) == 0:
                (<Lease>lease).ended = True
                (<Lease>lease).shelf.let_go()
            Py_XDECREF(lease)
