# Warning the app of ink that may be misread. Takes nothing from the other parts.

import sys
import warnings


cdef int warn_caller(str message) except -1:
    """Warn at the app's line. Python shows a warning once for each line, so a line of ours would hide later ones."""
    cdef int level = 1
    try:
        while str(sys._getframe(level - 1).f_globals.get("__name__")).startswith("squiggle."):
            level += 1
    except ValueError:  # a worker thread has no such line
        level = 1
    warnings.warn(message, UserWarning, stacklevel=level)
    return 0
