# Checking settings and flags. Takes nothing from the other parts.

from libc.float cimport DBL_MIN
from libc.math cimport isfinite

from numbers import Integral, Real

import numpy as np


cdef double checked_number(str name, value) except? -1:
    if not isinstance(value, Real):
        raise TypeError(f"{name} must be a number, not {type(value).__name__}")
    try:
        return value
    except OverflowError:
        raise ValueError(f"{name} is too large for a float") from None


cdef double checked_pixel(value) except -1:
    cdef double pixel = checked_number("pixel", value)
    if not (isfinite(pixel) and pixel >= DBL_MIN):  # so that its inverse is finite too
        raise ValueError(f"pixel must be a finite number above 0, not {pixel}")
    return pixel


cdef double checked_size(value) except -1:
    cdef double size = checked_number("min_size", value)
    if not (isfinite(size) and size >= 0):
        raise ValueError(f"min_size must be a finite number of pixels, 0 or more, not {size}")
    return size


cdef double checked_score(value) except -1:
    cdef double score = checked_number("min_score", value)
    if not 0 <= score <= 1:
        raise ValueError(f"min_score must be from 0 to 1, not {score}")
    return score


cdef inline bint checked_flag(str name, value) except -1:
    if not isinstance(value, (int, np.bool_)):
        raise TypeError(f"{name} must be True or False, not {type(value).__name__}")
    return bool(value)


cdef inline int checked_count(str name, value, int least, int enough) except -1:
    """Return a count that has been checked. Any count above `enough` is returned as `enough`."""
    if type(value) is not int and not isinstance(value, Integral):
        raise TypeError(f"{name} must be a whole number, not {type(value).__name__}")
    if value < least:
        raise ValueError(f"{name} must be at least {least}, not {value}")
    return max(least, <int>min(int(value), enough))
