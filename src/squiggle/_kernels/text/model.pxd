# All that a transcriber knows. It never changes, so any number of threads may read it.

from .sequence.convolutions cimport Convolutions
from .sequence.labels cimport Label
from .sequence.spelling cimport Vocabulary
from .symbols.symbols cimport Symbols


cdef struct Model:
    Convolutions network
    const Label* labels  # the network's classes, and then the names of templates that it lacks
    int fallback  # an allowed label
    Vocabulary words
    Symbols symbols
