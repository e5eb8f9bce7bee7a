# Engine: the compiled base of Recognizer. The calls that must be fast are here, with no Python frame before them.
# Takes Shelf from shelf.pxi, Template from template.pxi, Pen from pen.pxi, `read_ink` from glyph.pxi, `kind_of` and
# `explain_steps` from explain.pxi, and all of arguments.pxi, leases.pxi, locks.pxi and lending.pxi.

cimport cython
from cpython.exc cimport PyErr_CheckSignals

from ._kernels.catalog cimport Settings, Work
from ._kernels.triangle.ntm cimport MAX_MILESTONES, MIN_MILESTONES
from ._kernels.triangle.regularize cimport regularize
from ._kernels.triangle.search cimport take_ntm

cdef enum:
    MAX_TRIANGLES = MAX_MILESTONES * (MAX_MILESTONES - 1) * (MAX_MILESTONES - 2) // 6


cdef inline object answer_from(Shelf shelf, glyph, int wanted, bint as_list, Workspace workspace):
    """For a reader."""
    read_ink(glyph, &workspace.ink, shelf.catalog.settings.pixel)
    shelf.search(&workspace.ink, False, wanted, &workspace.work)
    if as_list:
        return shelf.matches(&workspace.work, workspace.ink.origin)
    return shelf.best_match(&workspace.work, workspace.ink.origin)


@cython.auto_pickle(False)
cdef class Engine:
    cdef Shelf shelf
    cdef Lock lock  # for `shelf`, which a call must not touch without it unless it is among that shelf's readers
    cdef Desk[DESKS] desks

    def __dealloc__(self):
        revoke_leases(self.desks)

    def __cinit__(self):
        cdef Settings settings = Settings(elastic=True, pixel=1, min_score=0, min_size=0, milestones=16, triangles=8)
        self.shelf = empty_shelf(&settings)

    def __init__(self, *, method, pixel, min_score, milestones, triangles, min_size=0.0):
        cdef Settings settings
        if not isinstance(method, str) or method not in ("elastic", "triangle"):
            raise ValueError(f"method must be 'elastic' or 'triangle', not {method!r}")
        settings.elastic = method == "elastic"
        settings.pixel = checked_pixel(pixel)
        settings.min_score, settings.min_size = checked_score(min_score), checked_size(min_size)
        settings.milestones = checked_count("milestones", milestones, MIN_MILESTONES, MAX_MILESTONES + 1)
        if settings.milestones > MAX_MILESTONES:
            raise ValueError(f"milestones must be from {MIN_MILESTONES} to {MAX_MILESTONES}, not {milestones}")
        settings.triangles = checked_count("triangles", triangles, 1, MAX_TRIANGLES)
        cdef Shelf shelf = empty_shelf(&settings)
        take_lock(&self.lock)
        revoke_leases(self.desks)
        self.shelf = shelf
        drop_lock(&self.lock)

    cdef Shelf copied(self):
        cdef Shelf copy = Shelf.__new__(Shelf)
        self.shelf.copy_to(copy)
        self.shelf = copy
        return copy

    cdef inline Shelf current(self):
        """With the lock."""
        return self.copied() if self.shelf.removed else self.shelf

    cdef inline Shelf writable(self):
        """With the lock."""
        revoke_leases(self.desks)
        return self.copied() if self.shelf.removed or count_of(&self.shelf.readers) else self.shelf

    cdef inline Shelf held(self):
        """The templates as they stand, until the caller lets go of them."""
        take_lock(&self.lock)
        try:
            return self.current().hold()
        finally:
            drop_lock(&self.lock)

    cdef inline Shelf held_with_prefixes(self, Workspace workspace):
        while True:
            take_lock(&self.lock)
            try:
                if self.current().prefixed < self.shelf.catalog.templates:
                    self.writable().add_prefixes(workspace)
                if self.shelf.prefixed == self.shelf.catalog.templates:
                    return self.shelf.hold()
            finally:
                drop_lock(&self.lock)
            PyErr_CheckSignals()

    cdef inline Settings copy_settings(self) noexcept:
        take_lock(&self.lock)
        cdef Settings settings = self.shelf.catalog.settings
        drop_lock(&self.lock)
        return settings

    cdef inline Lease leased(self, Desk* desk):
        cdef Lease lease = use_lease(desk)
        if lease is not None:
            return lease
        take_lock(&self.lock)
        try:
            grant_lease(desk, self.current())
            return use_lease(desk)
        finally:
            drop_lock(&self.lock)

    cdef object answer(self, glyph, int wanted, bint as_list):
        cdef Workspace workspace = borrow_workspace()
        cdef Shelf shelf
        cdef Lease lease
        if FREE_THREADED:
            lease = self.leased(&self.desks[workspace.number % DESKS])
            try:
                found = answer_from(lease.shelf, glyph, wanted, as_list, workspace)
            finally:
                count_down(&lease.calls)
        else:
            shelf = self.held()
            try:
                found = answer_from(shelf, glyph, wanted, as_list, workspace)
            finally:
                shelf.let_go()
        return_workspace(workspace)
        return found

    def recognize(self, glyph):
        """The best `Match`, or None where nothing reaches `min_score` or no template is eligible."""
        return self.answer(glyph, 1, False)

    def rank(self, glyph, k=5):
        """The best `k` names that reach `min_score`, best first, one `Match` a name."""
        return self.answer(glyph, checked_count("k", k, 0, MAX_TEMPLATES), True)

    def kind(self, glyph):
        """The paper's class of the glyph: "tap", "line" or "shape"."""
        cdef Workspace workspace = borrow_workspace()
        cdef Settings settings = self.copy_settings()
        cdef Work* work = &workspace.work
        read_ink(glyph, &workspace.ink, settings.pixel)
        require(regularize(&work.path, &workspace.ink) and take_ntm(&work.analysis, &work.path, settings.milestones))
        kind = kind_of(work, &workspace.ink, settings.min_size)
        return_workspace(workspace)
        return kind

    def add_template(self, Template template not None):
        """Add a `Template` that is already made, and return it."""
        cdef Workspace workspace = borrow_workspace()
        take_lock(&self.lock)
        try:
            self.writable().put(template, workspace)
        finally:
            drop_lock(&self.lock)
        return_workspace(workspace)
        return template

    def remove(self, name_or_template):
        """Remove one template, or all of a name. Raise KeyError if there is none."""
        cdef bint found
        cdef str name = None
        if isinstance(name_or_template, str):
            name = str.__str__(name_or_template)
        elif not isinstance(name_or_template, Template):
            raise TypeError(f"remove takes a name or a Template, not {type(name_or_template).__name__}")
        take_lock(&self.lock)
        try:
            revoke_leases(self.desks)
            found = self.shelf.mark(self.shelf.find(name_or_template)) if name is None else self.shelf.mark_all(name)
        finally:
            drop_lock(&self.lock)
        if not found:
            raise KeyError(name_or_template)

    def pen(self):
        """A `Pen`, to recognize a glyph while it is drawn."""
        return Pen(self)

    def _explain(self, glyph):
        return explain_steps(glyph, self.templates, self.copy_settings())

    def __len__(self):
        take_lock(&self.lock)
        cdef int count = self.shelf.catalog.templates - self.shelf.removed
        drop_lock(&self.lock)
        return count

    @property
    def templates(self):
        """A new list of the templates, in the order added."""
        cdef Shelf shelf = self.held()
        try:
            return list(shelf.templates)
        finally:
            shelf.let_go()

    @property
    def method(self):
        return "elastic" if self.copy_settings().elastic else "triangle"

    @property
    def pixel(self):
        return self.copy_settings().pixel

    @property
    def min_score(self):
        return self.copy_settings().min_score

    @property
    def min_size(self):
        return self.copy_settings().min_size

    @property
    def milestones(self):
        return self.copy_settings().milestones

    @property
    def triangles(self):
        return self.copy_settings().triangles
