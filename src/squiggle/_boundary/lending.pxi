# Lending scratch memory to one call at a time, and keeping it for the next.
# Takes FREE_THREADED from locks.pxi. Each extension has its own class Workspace, with a method `size`.

cimport cython
from cpython.dict cimport PyDict_GetItem, PyDict_SetItem
from cpython.object cimport PyObject

cdef extern from "Python.h":
    PyObject* PyThreadState_GetDict()

cdef enum:
    KEPT_BYTES = 1 << 20  # a workspace that a huge glyph has grown past this is given back


@cython.final
@cython.internal
cdef class Spares:
    """What is kept between calls: one set for all threads with the GIL, and one for each thread without."""

    cdef Workspace workspace
    cdef object canvas  # the recognizer's scratch memory for splitting; other extensions leave it None


cdef Spares shared_spares = Spares.__new__(Spares)


cdef PyObject* spares_of_thread() except NULL:
    """Return this thread's Spares, which are freed when the thread ends."""
    cdef PyObject* kept = PyThreadState_GetDict()
    require(kept != NULL)
    cdef PyObject* found = PyDict_GetItem(<object>kept, Spares)
    if found != NULL:
        return found
    made = Spares.__new__(Spares)
    PyDict_SetItem(<object>kept, Spares, made)
    return <PyObject*>made


cdef inline PyObject* spares() except NULL:
    return spares_of_thread() if FREE_THREADED else <PyObject*>shared_spares


cdef inline Workspace borrow_workspace():
    """Take the spare workspace, or make one. A call that fails never returns it, and the next call makes another."""
    cdef PyObject* kept = spares()
    cdef Workspace workspace = (<Spares>kept).workspace
    (<Spares>kept).workspace = None
    return Workspace.__new__(Workspace) if workspace is None else workspace


cdef inline int return_workspace(Workspace workspace) except -1:
    if workspace.size() <= KEPT_BYTES:
        (<Spares>spares()).workspace = workspace
    return 0


cdef inline int require(bint enough_memory) except -1:
    if not enough_memory:
        raise MemoryError
    return 0
