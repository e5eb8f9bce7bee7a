# What an extension shows to Python: the public names of its classes, and whether it has the hooks for development.

from cpython.object cimport PyTypeObject

cdef extern from *:
    # Hooks are functions that only tests, benchmarks and training call. Each is defined under `if WITH_HOOKS`, so the
    # C++ compiler leaves it out of a released wheel. setup.py defines the macro.
    const bint WITH_HOOKS


cdef inline void publish(type kind, const char* name) noexcept:
    """Give a class the name by which users import it, whichever build defines it. `name` must be a literal.

    A compiled class's `__module__` cannot be assigned. Python reads it from this name.
    """
    (<PyTypeObject*>kind).tp_name = name
