# What the models of text and of formulas share: the networks for symbols, their labels, and a user's templates.
# Takes all of weights.pxi, reading.pxi and lending.pxi; `read_glyph` and `scale_ink` from glyph.pxi; and
# `checked_pixel` from arguments.pxi.

cimport cython
from cpython.exc cimport PyErr_CheckSignals

from squiggle._kernels.common.box cimport Box, around
from squiggle._kernels.text.constants cimport MOST_TAUGHT
from squiggle._kernels.text.reader cimport take_strokes
from squiggle._kernels.text.strokes cimport Stroke
from squiggle._kernels.text.symbols.dense cimport WIDEST, run_network
from squiggle._kernels.text.symbols.form cimport FORM_FEATURES, describe_form
from squiggle._kernels.text.symbols.likeness cimport SIGNATURE, take_signature
from squiggle._kernels.text.symbols.symbols cimport Symbols, Taught

import numpy as np

cdef enum:
    TEMPLATE_HEIGHT = 32  # pixels: a template has no line, so it is taken for writing of this usual height


cdef int* keep_numbers(Tables owner, numbers, least, end) except NULL:
    """Keep a table of ints, each of whose columns is from `least` up to `end`."""
    numbers = np.array(numbers, np.int64)
    if numbers.size and not ((least <= numbers) & (numbers < end)).all():
        raise ValueError("a table refers to something that is not there")
    return <int*>owner.keep(numbers, np.intc)


cdef int take_template(const Symbols* symbols, Workspace workspace, float* signature) except -1:
    cdef const Stroke* strokes = take_strokes(&workspace.reader, &workspace.ink)
    cdef const Stroke* members[MOST_TAUGHT]
    cdef float[FORM_FEATURES] form
    cdef float[WIDEST] embedding
    cdef int i
    require(strokes != NULL)
    cdef Box box = strokes[0].box
    for i in range(workspace.ink.strokes):
        members[i], box = strokes + i, around(box, strokes[i].box)
    describe_form(members, workspace.ink.strokes, box, TEMPLATE_HEIGHT, form)
    run_network(&symbols.form, form, True, embedding)
    take_signature(form, embedding, signature)
    return 0


@cython.final
cdef class SymbolModel(Tables):
    """`twins` has the next label of the same form for each label, and `labels` has each class's label, or -1.

    A template is (label, name, glyph, pixel), with y down.
    """

    cdef Symbols symbols

    def __cinit__(self, SymbolNetworks networks not None, twins, labels, templates):
        twins, labels = [int(each) for each in twins], [int(each) for each in labels]
        if not twins or len(labels) != networks.classes:
            raise ValueError("each class of symbol must have a label")
        self.arrays.append(networks)
        self.symbols = Symbols(
            networks.form, networks.character, networks.pair, keep_numbers(self, labels, -1, len(twins)),
            keep_numbers(self, twins, 0, len(twins)), networks.classes, len(twins), Taught(NULL, NULL, 0, 0),
        )
        self.teach(list(templates))

    cdef int teach(self, list templates) except -1:
        cdef const int* labels = keep_numbers(self, [int(each[0]) for each in templates], 0, self.symbols.label_count)
        cdef float* signatures = <float*>self.keep(np.broadcast_to(0, (len(templates), SIGNATURE)), np.float32)
        cdef Workspace workspace = borrow_workspace()
        cdef unsigned int stroke_counts = 0
        cdef Py_ssize_t i
        for i, (_, name, glyph, pixel) in enumerate(templates):
            read_glyph(glyph, &workspace.ink)
            scale_ink(&workspace.ink, checked_pixel(pixel))
            if workspace.ink.strokes > MOST_TAUGHT:
                raise ValueError(
                    f"the template {name!r} has {workspace.ink.strokes} strokes, "
                    f"over the limit of {MOST_TAUGHT} for a character"
                )
            take_template(&self.symbols, workspace, signatures + i * SIGNATURE)
            stroke_counts |= 1u << workspace.ink.strokes
            PyErr_CheckSignals()
        self.symbols.taught = Taught(signatures, labels, len(templates), stroke_counts)
        return return_workspace(workspace)
